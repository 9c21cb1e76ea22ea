// No known matrix makes gesdd fail on every processor, so the addon's drivers are wrapped before the library loads it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { test } from "vitest";
import { assertClose } from "../support/assertions.js";

const PROGRAM = `
  const gyp = require("node-gyp-build");
  const addon = gyp(process.cwd());
  const calls = [];
  let faults = {};
  const wrapped = (spectral, name) => ({
    float64(...args) {
      calls.push(name);
      const converged = spectral[name].float64(...args);
      if (faults[name]) args[3].fill(faults[name] === "NaN" ? NaN : -1);
      return converged && faults[name] !== "stall";
    },
  });
  require.cache[require.resolve("node-gyp-build")].exports = () => ({
    open(makeError) {
      const sections = addon.open(makeError);
      const drivers = ["svdByDivision", "svdByIteration"].map((name) => [name, { value: wrapped(sections.spectral, name) }]);
      return Object.create(sections, { spectral: { value: Object.create(sections.spectral, Object.fromEntries(drivers)) } });
    },
  });
  const o = require("octavo");
  const outcomes = JSON.parse(process.argv[1]).map((given) => {
    faults = given;
    try {
      const [U, S, V] = o.svd.all([[3, 0], [4, 5]]);
      return { product: o.mtimes(U, S, o.transpose(V)).toArray(), calls: calls.splice(0) };
    } catch ({ code }) {
      return { code, calls: calls.splice(0) };
    }
  });
  console.log(JSON.stringify(outcomes));`;

test("gesvd takes over when gesdd stalls or gives NaN, and its own failure is an error", () => {
  const faults = [
    {},
    { svdByDivision: "stall" },
    { svdByDivision: "NaN" },
    { svdByDivision: "stall", svdByIteration: "stall" },
  ];
  const cwd = fileURLToPath(new URL("../..", import.meta.url));
  const [sound, stalled, spoilt, hopeless] = JSON.parse(
    execFileSync(process.execPath, ["-e", PROGRAM, JSON.stringify(faults)], { cwd, encoding: "utf8" }),
  );
  assert.deepEqual(sound.calls, ["svdByDivision"]);
  for (const { product, calls } of [stalled, spoilt]) {
    assert.deepEqual(calls, ["svdByDivision", "svdByIteration"]);
    assertClose(product, sound.product);
  }
  assert.equal(hopeless.code, "ERR_OCTAVO_CONVERGENCE");
});

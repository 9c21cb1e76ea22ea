import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused, warningsOf } from "../support/assertions.js";
import { scratchFolder } from "../support/scratch.mjs";
import { noise } from "../support/signals.js";

const path = scratchFolder();

test("waveforms are the same on long arrays as one number at a time", () => {
  const t = o.times(noise(50_000), 20);
  const calls = {
    chirp: [1, 2, 3, "logarithmic"],
    gauspuls: [0.3],
    sawtooth: [0.3],
    square: [],
    diric: [6],
    tripuls: [9],
  };
  for (const [name, args] of Object.entries(calls)) {
    const whole = o[name](t, ...args);
    for (let k = 1; k <= t.size; k += 499) assertClose(whole.get(k), o[name](t.get(k), ...args));
  }
  assertClose(o.chirp(0.3, 2, 1, 2, "logarithmic"), Math.cos(2 * Math.PI * 0.6));
});

test("buffering block by block gives the frames of the whole signal", () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1, maxLength: 8 });
  const property = fc.property(sizes, fc.integer({ min: -6, max: 4 }), fc.boolean(), (lengths, p, noDelay) => {
    const start = noDelay && p > 0 ? "nodelay" : [];
    let rest = [];
    let opt = start;
    let sent = 0;
    const frames = lengths.flatMap((length) => {
      const [y, z, next] = o.buffer.all([...rest, ...o.colon(sent + 1, sent + length)], 5, p, opt);
      [rest, opt, sent] = [z, next, sent + length];
      return [...y];
    });
    assert.deepEqual(frames, [...o.buffer.all(o.colon(1, sent), 5, p, start)[0]]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("pulstran takes functions, and times in any order", () => {
  const t = o.colon(0, 0.125, 8);
  const d = [
    [1, 2],
    [1.5, -1],
    [20, 1],
  ];
  const expected = o.pulstran(t, d, (time, width) => o.tripuls(time, width), 2);
  assertClose(o.pulstran(t, d, "tripuls", 2), expected);
  assert.equal(o.pulstran(t, Float32Array.of(1), "tripuls").dtype, "float32");
  assertClose(o.pulstran(o.fliplr(t), d, "tripuls", 2), o.fliplr(expected));
  assertClose(o.pulstran(o.plus(t, 1), d, [0, 1, 0]), expected);
  assertRefused(() => o.pulstran(t, d, () => [1, 2]), "SHAPE", /the result of func/);
});

test("unshiftdata undoes shiftdata", () => {
  for (const shape of [
    [1, 3, 2],
    [1, 1, 3, 2],
    [2, 3, 4],
  ]) {
    const x = o.randn(shape);
    for (const dim of [[], 2, 5]) assert.deepEqual(o.unshiftdata(...o.shiftdata(x, dim)), x);
  }
});

test("schtrig keeps its state between calls unless it is reset", () => {
  const x = o.times(noise(40, 3), 4);
  const whole = o.schtrig(x, 1.5);
  const parts = [
    { from: 1, to: 17 },
    { from: 18, to: 40 },
  ].map((rows, k) => o.schtrig(o.index(x, rows, ":"), 1.5, k === 0));
  assert.deepEqual(o.vertcat(...parts), whole);
  o.schtrig(2, 1);
  assertClose(o.schtrig([[0], [NaN]], 1, false), [1, 1]);
  assertClose(o.schtrig([[0], [NaN]], 1), [0, 0]);
});

test("primitive adapts to hard integrands, and warns when it cannot", () => {
  assertClose(
    o.primitive((t) => Math.sin(50 * t), [0, 3]),
    [0, (1 - Math.cos(150)) / 50],
    1e-10,
  );
  assertClose(
    o.primitive((t) => 1 / Math.sqrt(t), [0, 4], 1),
    [1, 5],
    1e-10,
  );
  assert.equal(warningsOf(() => o.primitive((t) => Math.sin(1e9 * t), [0, 1])).length, 1);
  assertRefused(() => o.primitive(() => "1", [0, 1]), "ARGUMENT", /the result of f/);
});

test("data2fun interpolates, and writes a module that does the same by itself", async () => {
  assertClose(o.data2fun([0, 1, 2], [0, 1, 4])(3), 9);
  const ti = [0, 1, 2.5, 4, 5];
  const yi = noise(5, 2);
  const t = [-1, 0, 0.4, 1, 3.7, 5, 6];
  for (const method of ["linear", "nearest", "previous", "next", "pchip", "spline"]) {
    const [f, fullname] = o.data2fun.all(ti, yi, "interp", method, "file", path(method));
    assert.equal(fullname, path(`${method}.mjs`));
    assertClose(f(t), o.interp1(ti, yi, t, method, "extrap"));
    assertClose((await import(pathToFileURL(fullname))).default(t), f(t));
  }
});

test("data2fun's file name never becomes code, and a failed write leaves nothing", async () => {
  const [, fullname] = o.data2fun.all([0, 1], [0, 2], "file", path("a\"; throw `oops`;\n'"));
  assert.doesNotMatch(readFileSync(fullname, "utf8"), /oops/);
  assert.equal(createRequire(import.meta.url)(fullname).default(0.25), 0.5);
  const before = readdirSync(path("."));
  assertRefused(() => o.data2fun([0, 1], [0, 2], "file", path("missing/f")), "IO");
  assertRefused(() => o.data2fun([0, 1], [0, 2], "file", path("f".repeat(300))), "IO");
  assert.deepEqual(readdirSync(path(".")), before);
});

test("sinc is exact at integers and accurate between them", () => {
  assert.deepEqual([...o.sinc([0, 1, -7, 2 ** 60])], [1, 0, 0, 0]);
  const x = o.times(noise(1000), 20).data;
  assertClose(
    o.sinc(x),
    x.map((value) => Math.sin(Math.PI * value) / (Math.PI * value)),
    1e-15,
  );
});

import assert from "node:assert/strict";
import { cpSync, rmSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { test } from "vitest";
import { inFreshProcess } from "../support/processes.js";
import { scratchFolder } from "../support/scratch.mjs";

test("an area and the addon load at the first call that needs them", async () => {
  const stages = await inFreshProcess(async () => {
    const loaded = () => Object.keys(require.cache).flatMap((file) => /\w+(?=-area\.cjs$|\.node$)/.exec(file) ?? []);
    const { eig, fft } = await load("octavo");
    return [loaded(), fft([1, 2]) && loaded(), eig.all([[2]]) && loaded()];
  });
  assert.deepEqual(stages, [[], ["fft", "octavo"], ["fft", "octavo", "linalg", "array"]]);
});

test("a first call works while other entry points are being imported", async () => {
  const sums = await inFreshProcess(async () => {
    const octavo = require("octavo");
    const imports = Promise.all([load("octavo/async"), load("octavo/algae"), load("octavo/stream")]);
    const sums = [];
    for (const name of ["hamming", "fft", "pinv", "gamma", "poly", "boxcar"]) {
      sums.push(octavo.numel(octavo[name](1)));
      await new Promise(setImmediate);
    }
    return imports.then(() => sums);
  });
  assert.deepEqual(sums, [1, 1, 1, 1, 2, 1]);
});

test("a setting travels between threads that have not loaded its area", async () => {
  const modes = await inFreshProcess(async () => {
    const { createPool } = await load("octavo/async");
    const first = createPool({ size: 1 });
    const second = createPool({ size: 1 });
    await first.pwelch("R12+");
    const modes = [await second.pwelch("psd"), require("octavo").pwelch([]), await second.pwelch([])];
    await Promise.all([first.close(), second.close()]);
    return modes;
  });
  assert.deepEqual(modes, ["R12+", "psd", []]);
});

test("the planner applies on a worker that has run no function of its area", async () => {
  const learnt = await inFreshProcess(async () => {
    const { fftw } = require("octavo");
    const { hilbert } = require("octavo/async");
    const plansKnown = () => fftw("dwisdom").split("\n").length;
    await hilbert(new Float64Array(48));
    const estimated = plansKnown();
    fftw("planner", "measure");
    await hilbert(new Float64Array(48));
    return plansKnown() > estimated;
  });
  assert.ok(learnt);
});

test("code that is missing from the package gives a coded error", async () => {
  const inCopy = scratchFolder();
  cpSync(new URL("../../dist", import.meta.url), inCopy("dist"), {
    recursive: true,
    filter: (path) => !/(types|reference)$/.test(path),
  });
  cpSync(new URL("../../package.json", import.meta.url), inCopy("package.json"));
  rmSync(inCopy("dist/special-area.cjs"));
  const [code, message] = await inFreshProcess(
    async (url) => {
      const { gamma } = await load(url);
      return Promise.resolve(1)
        .then(gamma)
        .catch(({ code, message }) => [code, message]);
    },
    { args: [pathToFileURL(inCopy("dist/index.js")).href] },
  );
  assert.equal(code, "ERR_OCTAVO_IO");
  assert.match(message, /^gamma: cannot load .*special-area/);
});

// Streams, files and plots have no recorded cases to start from, so each awkward value takes each place in a sound call.
import assert from "node:assert/strict";
import { OctavoError, onWarning, setLimits } from "octavo";
import * as io from "octavo/io";
import * as plot from "octavo/plot";
import * as stream from "octavo/stream";
import { test } from "vitest";
import { scratchFolder } from "../support/scratch.mjs";
import { AWKWARD, CALLBACK_ERROR } from "./awkward.mjs";

// An awkward string in the place of a path names a file.
process.chdir(scratchFolder()());
setLimits({ maxArrayBytes: 2 ** 22 });
onWarning(() => {});

const X = [1, 4, 2, 8, 5, 7, 1, 4, 2, 8, 5, 7];
const A = [X.slice(0, 2), X.slice(2, 4)];
const ONE = { channels: 1 };
const LABELS = { title: "t", xLabel: "x", yLabel: "y" };
const LINES = { ...LABELS, xScale: "log", yScale: "log", xLimits: [1, 9], yLimits: [1, 9], legend: ["a"] };
const CSV = { delimiter: ",", decimal: ".", header: true, textColumns: [], encoding: "utf-8", missing: [] };

/** The arguments of a sound call of each function. A reader follows its writer. */
const CALLS = {
  createFilter: [[1, 2], [1, 0.5], [0], ONE],
  createSosFilter: [[[1, 2, 1, 1, 0.5, 0.25]], [], ONE],
  createFftFilter: [X, ONE],
  createResampler: [2, 3, [], ONE],
  createSpectrogram: [8, 2, 4, 1, ONE],
  createWelch: [4, 0.5, 8, 2, "half", ONE],
  writeCsv: ["a.csv", A, { names: ["a", "b"], delimiter: "," }],
  readCsv: ["a.csv", { ...CSV, complex: true, onProgress: null }],
  writeWav: ["a.wav", A, 8000, { format: "float32" }],
  readWav: ["a.wav", { onProgress: null }],
  writeMat: ["a.mat", { A }, { compress: false }],
  readMat: ["a.mat"],
  writeNpy: ["a.npy", A],
  readNpy: ["a.npy"],
  writeNpz: ["a.npz", { A }, { compress: true }],
  readNpz: ["a.npz"],
  writeMatrixMarket: ["a.mtx", A],
  readMatrixMarket: ["a.mtx"],
  line: [X, X, LINES],
  stem: [X, X, LINES],
  image: [A, { ...LABELS, x: [1, 2], y: [1, 2], colorLabel: "c", colorLimits: [0, 9] }],
  scatter: [X, X, { ...LINES, marker: "cross" }],
  bar: [X, X, LINES],
  errorbar: [X, X, X, { ...LINES, above: X }],
  histogram: [X, 4, { ...LINES, normalization: "pdf" }],
  contour: [[1, 2], [1, 2], A, { ...LABELS, levels: [2, 3], colorLabel: "c" }],
  spy: [A, LABELS],
  stack: [plot.line(X), plot.stem(X)],
  overlay: [plot.line(X), plot.stem(X), { ...LABELS, legend: ["a", "b"] }],
  grid: [[plot.line(X), plot.stem(X)], 2],
};

const FUNCTIONS = { ...stream, ...io, ...plot };

/** Yields the name of each argument and option, with a function that gives the arguments with a value put there. */
function* placesIn(args) {
  for (const [k, arg] of args.entries()) {
    yield [`argument ${k + 1}`, (value) => args.with(k, value)];
    if (arg.constructor !== Object) continue;
    for (const key of Object.keys(arg)) yield [key, (value) => args.with(k, { ...arg, [key]: value })];
  }
}

/** Makes the call, and feeds what it returns if that is a processor. */
async function use(name, args, block = X) {
  const result = await FUNCTIONS[name](...args);
  if (!result?.flush) return;
  for (const each of [block, X, block]) result.process(each);
  result.flush();
}

test("every function of these entry points has a call here", () => {
  assert.deepEqual([...Object.keys(CALLS), "Figure"].sort(), Object.keys(FUNCTIONS).sort());
});

for (const [name, args] of Object.entries(CALLS)) {
  test(`${name} returns or gives a coded error on awkward arguments`, async () => {
    const attempts = [...placesIn(args)].map(([place, put]) => [place, (value) => use(name, put(value))]);
    if (name in stream) attempts.push(["block", (value) => use(name, args, value)]);
    const faults = [];
    for (const [place, attempt] of attempts) {
      for (const [label, make] of Object.entries(AWKWARD)) {
        const value = make();
        await attempt(value).catch((error) => {
          const isCoded = error instanceof OctavoError && error.code !== "ERR_OCTAVO_NATIVE";
          if (error !== CALLBACK_ERROR && !(isCoded && /^(?!octavo:)[\w.]+: \S/.test(error.message)))
            faults.push(`${place} = ${label}: ${error}`);
        });
      }
    }
    assert.deepEqual(faults, []);
    await use(name, args);
  });
}

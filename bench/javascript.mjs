// Times Octavo beside numpy-ts, ml-matrix and fft.js, where they do the same job.
// Usage: node bench/javascript.mjs [REGEX on the name]
// Each library gets its input in its own form beforehand. The run fails if results disagree.
import FFT from "fft.js";
import * as ml from "ml-matrix";
import * as np from "numpy-ts";
import * as o from "octavo";
import { inputMakers } from "./engines.mjs";
import { cell, leastSeconds, normOf } from "./measure.mjs";

// numpy-ts frees its own temporaries only when the event loop turns, and a timing loop would fill its default heap.
np.configureWasm({ maxMemory: 2 ** 30 });

const { R, V, C, SPD } = inputMakers(o);

function toNumpy(x) {
  const shape = x.shape[1] === 1 ? [x.size] : [...x.shape];
  const array = np.zeros(shape, x.dtype);
  array.data.set(o.transpose(x).data);
  return array;
}

/** fft.js plans once and writes into an array that it is given. */
function fftJs(x) {
  const plan = new FFT(x.size);
  const input = Array.from(x.data);
  const output = plan.createComplexArray();
  return () => {
    if (x.dtype === "complex128") plan.transform(output, input);
    else {
      plan.realTransform(output, input);
      plan.completeSpectrum(output);
    }
    return output;
  };
}

/** For each library, how it takes an array, and how it gives back the elements of a result, row by row. */
const libraries = {
  octavo: { take: (x) => x, elements: (y) => o.transpose(y).data },
  "numpy-ts": { take: toNumpy, elements: (y) => y.copy().data },
  "ml-matrix": {
    take: (x) => ml.Matrix.from1DArray(...x.shape, o.transpose(x).data),
    elements: (y) => y.to1DArray?.() ?? y,
  },
  "fft.js": { take: fftJs, elements: (y) => y },
};

const square = (n) => () => [R(n, n, 1), R(n, n, 2)];
const system = (n) => () => [R(n, n, 1), V(n, 3)];
const run = (transform) => transform();
const singularValues = (A) =>
  new ml.SVD(A, { computeLeftSingularVectors: false, computeRightSingularVectors: false }).diagonal;

// The name, the inputs, and the call in each library, in the order above.
const jobs = [
  ["plus 1000x1000", square(1000), o.plus, np.add, (A, B) => ml.Matrix.add(A, B)],
  ["sin 1000x1000", () => [R(1000, 1000, 1)], o.sin, np.sin, (A) => ml.Matrix.sin(A)],
  ["sum 1000x1000", () => [R(1000, 1000, 1)], o.sum, (A) => np.sum(A, 0), (A) => A.sum("column")],
  ["sort 1e6", () => [V(1e6, 1)], o.sort, np.sort],
  ["mtimes 4x4", square(4), o.mtimes, np.matmul, (A, B) => A.mmul(B)],
  ["mtimes 100", square(100), o.mtimes, np.matmul, (A, B) => A.mmul(B)],
  ["mtimes 500", square(500), o.mtimes, np.matmul, (A, B) => A.mmul(B)],
  ["mldivide 8x8", system(8), o.mldivide, np.linalg.solve, ml.solve],
  ["mldivide 100", system(100), o.mldivide, np.linalg.solve, ml.solve],
  ["mldivide 500", system(500), o.mldivide, np.linalg.solve, ml.solve],
  ["inv 300", () => [R(300, 300, 1)], o.inv, np.linalg.inv, ml.inverse],
  [
    "chol 500",
    () => [SPD(500)],
    (A) => o.chol(A, "lower"),
    np.linalg.cholesky,
    (A) => new ml.CHO(A).lowerTriangularMatrix,
  ],
  ["eig symmetric 100", () => [SPD(100)], o.eig, np.linalg.eigvalsh, (A) => new ml.EVD(A).realEigenvalues],
  ["singular values 100", () => [R(100, 100, 1)], o.svd, np.linalg.svdvals, singularValues],
  ["fft complex 64", () => [C(64, 1, 1)], o.fft, np.fft.fft, undefined, run],
  ["fft complex 128", () => [C(128, 1, 1)], o.fft, np.fft.fft, undefined, run],
  ["fft complex 1000", () => [C(1000, 1, 1)], o.fft, np.fft.fft],
  ["fft complex 1024", () => [C(1024, 1, 1)], o.fft, np.fft.fft, undefined, run],
  ["fft complex 65536", () => [C(65536, 1, 1)], o.fft, np.fft.fft, undefined, run],
  ["fft real 2^20", () => [V(2 ** 20, 1)], o.fft, np.fft.fft, undefined, run],
  ["fft2 512x512", () => [C(512, 512, 1)], o.fft2, np.fft.fft2],
];

function measure({ take, elements }, call, inputs) {
  const args = inputs.map(take);
  const values = Float64Array.from(elements(call(...args)));
  // Batches outlast the clock's resolution. numpy-ts frees its WebAssembly memory promptly only when told to.
  const calls = inputs[0].size <= 1024 ? 100 : 1;
  const batch = () => {
    for (let k = 0; k < calls; k++) call(...args).dispose?.();
  };
  const seconds = leastSeconds(batch) / calls;
  for (const argument of args) argument.dispose?.();
  return { values, seconds };
}

const matches = (values, expected) =>
  values.length === expected.length && normOf(values.map((x, k) => x - expected[k])) <= 1e-8 * normOf(expected);

const chosen = new RegExp(process.argv[2] ?? "");
const names = Object.keys(libraries);
console.log(`${"microseconds a call".padEnd(24)}${names.map((name) => name.padStart(10)).join("")}  speed-up`);
for (const [name, makeInputs, ...calls] of jobs.filter(([name]) => chosen.test(name))) {
  const inputs = makeInputs();
  const results = names.map((library, k) => calls[k] && measure(libraries[library], calls[k], inputs));
  const [ours, ...peers] = results.filter(Boolean);
  const differing = names.filter((_, k) => results[k] && !matches(results[k].values, ours.values));
  const cells = results.map((result) => cell(result && 1e6 * result.seconds)).join("");
  const speedUp = Math.min(...peers.map((peer) => peer.seconds)) / ours.seconds;
  console.log(`${name.padEnd(24)}${cells}${cell(speedUp)}${differing.length ? `  DIFFERS from ${differing}` : ""}`);
  if (differing.length) process.exitCode = 1;
}

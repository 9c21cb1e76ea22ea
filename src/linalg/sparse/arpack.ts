// ARPACK in all its modes. A run is plain arrays, so it may be abandoned, nested in another, or run on any thread.
import type { Complex } from "../../core/complex.js";
import { asType } from "../../core/convert.js";
import { partsOf } from "../../core/dtype.js";
import { badArgument, badShape, failure } from "../../core/errors.js";
import { NDArray } from "../../core/ndarray.js";
import { requireFinite } from "../../core/read-arrays.js";
import { readInteger, readOption } from "../../core/read-scalars.js";
import type { DoubleDType } from "../../core/sparse-matrix.js";
import { zeroedData } from "../../core/storage.js";
import {
  type ArpackProblem,
  type ArpackReport,
  type ArpackRun,
  arpackRoutines,
  type Chain,
} from "../../native/sparse-solvers.js";
import { readImage, vectorAt } from "./callbacks.js";
import { fixedRandom } from "./one-norm.js";
import type { DoubleArray } from "./steps.js";

/** Takes a column that it may keep, and gives any array of as many elements. */
export type VectorFunction = (x: DoubleArray) => unknown;

export interface ArpackOptions {
  /** Real symmetric, real general, or complex. */
  readonly kind: "symmetric" | "general" | "complex";
  readonly n: number;
  /** 1 regular, 2 regular inverse, 3 shift-invert, 4 buckling, 5 Cayley. The last two need a symmetric problem. */
  readonly mode?: number;
  /** "LM", "SM", and "LA", "SA", "BE" if symmetric, else "LR", "SR", "LI", "SI". It refers to the mode's operator. */
  readonly which: string;
  /** The number of eigenvalues, and of basis vectors. */
  readonly nev: number;
  readonly ncv: number;
  readonly maxIterations: number;
  /** Zero or less means the machine's precision. */
  readonly tolerance?: number;
  readonly start?: NDArray | undefined;
  readonly shift?: Complex;
  /** The mode's whole operator: a function, or for a standard problem native steps and a factor to scale them by. */
  readonly op: VectorFunction | { readonly chain: Chain; readonly scale: number };
  /** The product with the matrix of the inner product. With it the problem is a generalized one. */
  readonly b?: VectorFunction | undefined;
  readonly wantVectors: boolean;
}

/** The eigenpairs that converged. A real general problem may give one more than `nev`, to complete a pair. */
export interface ArpackResult {
  readonly values: NDArray<"complex128">;
  /** Real unless the problem or an eigenvalue is complex. No columns unless vectors were wanted. */
  readonly vectors: DoubleArray;
  /** Schur vectors: an orthonormal basis of the same space. */
  readonly basis: DoubleArray;
  /** The number of restarts, the last residual, and all `ncv` basis vectors as the run left them. */
  readonly iterations: number;
  readonly residual: DoubleArray;
  readonly krylovBasis: DoubleArray;
}

const WEIGH = 2;
const DONE = 99;
const NO_STARTING_VECTOR = -9;
const NO_BASIS = -9999;

/** The work array starts with the residual and three working vectors. */
const COLUMNS_BEFORE_BASIS = 4;

function checkedProblem(options: ArpackOptions): ArpackProblem {
  const { kind, b, tolerance = 0 } = options;
  const symmetric = kind === "symmetric";
  const spare = symmetric ? 1 : 2;
  const n = readInteger("n", options.n, { min: 1 + spare, max: 2 ** 29 });
  const mode = readInteger("mode", options.mode, { min: 1, max: symmetric ? 5 : 3, fallback: 1 });
  if (mode !== 3 && (mode === 1) === (b !== undefined)) {
    throw failure("ARGUMENT", `mode ${mode} is for ${mode === 1 ? "standard" : "generalized"} problems`);
  }
  const parts = symmetric ? ["LA", "SA", "BE"] : ["LR", "SR", "LI", "SI"];
  const which = readOption("which", options.which, ["LM", "SM", ...parts]);
  const nev = readInteger("nev", options.nev, { min: which === "BE" ? 2 : 1, max: n - spare });
  // For a complex problem ARPACK documents one spare vector and runs with it, but extracts values only with two.
  const ncv = Math.max(readInteger("ncv", options.ncv, { min: nev + 1, max: n }), nev + spare);
  const iterations = Math.min(readInteger("the most iterations", options.maxIterations, { min: 1 }), 2 ** 31 - 2);
  return [
    symmetric,
    b !== undefined,
    mode,
    which,
    n,
    nev,
    ncv,
    iterations,
    tolerance > 0 ? tolerance : Number.EPSILON / 2,
  ];
}

/** Vectors stored as ARPACK stores those of a real matrix: a conjugate pair as its real and imaginary parts. */
function unpackPairs(packed: DoubleArray, values: Float64Array): DoubleArray {
  const [n, count] = packed.shape;
  if (values.every((part, k) => k % 2 === 0 || part === 0)) return packed;
  const vectors = asType(packed, "complex128");
  for (let j = 0; j + 1 < count; j++) {
    if (values[2 * j + 1] === 0) continue;
    for (let k = j * n; k < (j + 1) * n; k++) {
      vectors.data[2 * (k + n)] = packed.data[k];
      vectors.data[2 * k + 1] = packed.data[k + n];
      vectors.data[2 * (k + n) + 1] = -packed.data[k + n];
    }
    j++;
  }
  return vectors;
}

function answer(options: ArpackOptions, op: VectorFunction, report: ArpackReport, work: Float64Array): void {
  const { kind, n, mode, b = (x: DoubleArray) => x } = options;
  const dtype = kind === "complex" ? "complex128" : "float64";
  const call = (name: string, f: VectorFunction, from: number, to: number): void => {
    const x = vectorAt(work, dtype, from, n);
    const y = readImage(name, f(x), x.shape);
    if (dtype === "float64" && y.dtype !== dtype)
      throw badArgument(`the result of ${name}`, "real values in a real problem", y);
    work.set(asType(y, dtype).data, partsOf(dtype) * to);
  };
  const { request, input, output } = report;
  if (request === WEIGH) call("the function for B", b, input, output);
  else call("the operator", op, input, output);
  // This mode wants A * x in the place of x, and B * inv(B) * A * x is that.
  if (request !== WEIGH && kind === "symmetric" && mode === 2) call("the function for B", b, output, input);
}

function startingVector({ n, start }: ArpackOptions, dtype: DoubleDType): Float64Array {
  if (!start) return fixedRandom(n, partsOf(dtype)).data;
  if (start.size !== n) throw badShape("the starting vector", `${n} elements`, start);
  return asType(requireFinite("the starting vector", start), dtype).data;
}

export function arpack(options: ArpackOptions): ArpackResult {
  const { kind, n, op, wantVectors, shift = { re: 0, im: 0 } } = options;
  const dtype = kind === "complex" ? "complex128" : "float64";
  if (kind !== "complex" && shift.im !== 0) throw badArgument("the shift", "a real number in a real problem", shift);
  const problem = checkedProblem(options);
  const lengths = arpackRoutines.lengths(...problem);
  const work = zeroedData(dtype, lengths.work);
  work.set(startingVector(options, dtype));
  const run: ArpackRun = [...problem, zeroedData("int32", lengths.progress), zeroedData("uint8", lengths.saved), work];

  let report: ArpackReport;
  do {
    if (typeof op !== "function") report = arpackRoutines.advance[dtype](...run, ...op.chain, op.scale);
    else {
      report = arpackRoutines.advance[dtype](...run, null, 1);
      if (report.request !== DONE) answer(options, op, report, work);
    }
  } while (report.request !== DONE);

  const { status, converged, iterations } = report;
  if (status === NO_STARTING_VECTOR)
    throw failure("ARGUMENT", "the starting vector is zero, or the operator makes it so");
  if (status === NO_BASIS) throw failure("CONVERGENCE", "ARPACK could not build a basis; try fewer basis vectors");
  if (status < 0) throw failure("CONVERGENCE", `ARPACK stopped with code ${status}`);
  const none = new Float64Array(0);
  const found =
    converged > 0
      ? arpackRoutines.extract[dtype](...run, wantVectors, shift.re, shift.im)
      : { values: none, vectors: none, basis: none };
  const shape = [n, wantVectors ? converged : 0];
  const vectors = new NDArray(found.vectors, shape, dtype);
  const length = n * partsOf(dtype);
  const workColumns = (first: number, count: number): DoubleArray =>
    new NDArray(work.subarray(first * length, (first + count) * length), [n, count], dtype);
  return {
    values: new NDArray(found.values, [converged, 1], "complex128"),
    vectors: kind === "general" ? unpackPairs(vectors, found.values) : vectors,
    basis: new NDArray(found.basis, shape, dtype),
    iterations,
    residual: workColumns(0, 1),
    krylovBasis: workColumns(COLUMNS_BEFORE_BASIS, options.ncv),
  };
}

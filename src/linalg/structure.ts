// Bands, symmetry, and the parts of a matrix on and below its diagonal.
import { transpose } from "../array/index.js";
import { diagonalOf, sparseBandwidths } from "../array/sparse/structure.js";
import { sum } from "../array/sums.js";
import * as cx from "../core/complex.js";
import { partsOf } from "../core/dtype.js";
import type { Element } from "../core/elements.js";
import { badShape } from "../core/errors.js";
import type { ArrayInput, DTypeOf, MatrixInput, Optional, Promote } from "../core/inputs.js";
import { allocate, type NDArray } from "../core/ndarray.js";
import { isSkipped, readArray, readFloat, readMatrix } from "../core/read-arrays.js";
import { readInteger, readOption } from "../core/read-scalars.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { patterns } from "../native/lapack.js";
import { readTolerance } from "./arguments.js";
import { addTo, adjoint, diagonalEntries, scalarOf, view } from "./dense/matrix.js";
import { bandwidthOf, fitsBand, infinityNorm, type Side } from "./dense/measures.js";
import { sparseMirrorsItself } from "./sparse/norm.js";

/**
 * How far below and above the main diagonal the nonzeros reach.
 *
 * @param type "lower" or "upper", to get that number alone.
 * @returns The numbers of diagonals below and above the main one.
 * @see {@link isbanded}, {@link symrcm}
 * @example
 * bandwidth([[1, 2, 0], [0, 3, 4], [0, 0, 5]]); // => [0, 1]
 * bandwidth([[1, 2, 0], [0, 3, 4], [0, 0, 5]], "upper"); // => 1
 */
export function bandwidth(A: MatrixInput): [lower: number, upper: number];
export function bandwidth(A: MatrixInput, type: Side): number;
export function bandwidth(A: unknown, type?: unknown): number | number[] {
  const matrix = A instanceof SparseMatrix ? A : readMatrix("A", A);
  const width = (side: Side): number =>
    matrix instanceof SparseMatrix ? sparseBandwidths(matrix)[side] : bandwidthOf(matrix, side);
  return isSkipped(type) ? [width("lower"), width("upper")] : width(readOption("type", type, ["lower", "upper"]));
}

function isWithinBand(A: unknown, lower: number, upper: number): boolean {
  if (A instanceof SparseMatrix) {
    const widths = sparseBandwidths(A);
    return widths.lower <= lower && widths.upper <= upper;
  }
  const matrix = readFloat("A", A);
  return matrix.shape.length === 2 && fitsBand(matrix, "lower", lower) && fitsBand(matrix, "upper", upper);
}

/**
 * Whether `A` is a matrix whose nonzeros lie within `lower` subdiagonals and `upper` superdiagonals.
 *
 * @see {@link isdiag}, {@link istril}, {@link istriu}, {@link bandwidth}
 * @example
 * isbanded([[1, 2, 0], [3, 4, 5], [0, 6, 7]], 1, 1); // => true
 */
export function isbanded(A: MatrixInput, lower: number, upper: number): boolean {
  const rules = { min: 0, infinite: true };
  return isWithinBand(A, readInteger("lower", lower, rules), readInteger("upper", upper, rules));
}

/**
 * Whether `A` is a matrix with only zeros off its main diagonal.
 *
 * @see {@link isbanded}, {@link istril}, {@link istriu}, {@link bandwidth}
 * @example
 * isdiag([[1, 0], [0, 2]]); // => true
 */
export function isdiag(A: MatrixInput): boolean {
  return isWithinBand(A, 0, 0);
}

/**
 * Whether `A` is a matrix with only zeros above its main diagonal.
 *
 * @see {@link isbanded}, {@link isdiag}, {@link istriu}, {@link bandwidth}
 * @example
 * istril([[1, 0], [2, 3]]); // => true
 */
export function istril(A: MatrixInput): boolean {
  return isWithinBand(A, Infinity, 0);
}

/**
 * Whether `A` is a matrix with only zeros below its main diagonal.
 *
 * @see {@link isbanded}, {@link isdiag}, {@link istril}, {@link bandwidth}
 * @example
 * istriu([[1, 2], [0, 3]]); // => true
 */
export function istriu(A: MatrixInput): boolean {
  return isWithinBand(A, 0, Infinity);
}

export type Skewness = "skew" | "nonskew";

function mirrorsItself(A: unknown, [first, second]: unknown[], conjugated: boolean): boolean {
  const [kind, tol] = typeof first === "string" || isSkipped(first) ? [first, second] : [second, first];
  const isSkew = readOption("kind", kind, ["skew", "nonskew"], "nonskew") === "skew";
  const tolerance = readTolerance("tol", tol) ?? 0;
  if (A instanceof SparseMatrix) return sparseMirrorsItself(A, conjugated, isSkew, tolerance);
  const matrix = readFloat("A", A);
  if (matrix.shape.length > 2 || matrix.shape[0] !== matrix.shape[1]) return false;
  if (patterns.isSymmetric[matrix.dtype](...view(matrix), conjugated, isSkew)) return true;
  if (tolerance === 0) return false;
  const defect = addTo(conjugated ? adjoint(matrix) : transpose(matrix), [isSkew ? 1 : -1, matrix]);
  return infinityNorm(defect) / infinityNorm(matrix) <= tolerance;
}

/**
 * Whether `A` equals its transpose, or with "skew" the negative of it.
 *
 * @param tol The largest difference allowed, in the infinity norm and relative to `A`. 0 by default.
 * @see {@link ishermitian}, {@link transpose}
 * @example
 * issymmetric([[1, 2], [2.001, 1]], 0.01); // => true
 */
export function issymmetric(A: MatrixInput, tol?: Optional<number>): boolean;
export function issymmetric(A: MatrixInput, kind: Skewness, tol?: Optional<number>): boolean;
export function issymmetric(A: unknown, ...options: unknown[]): boolean {
  return mirrorsItself(A, options, false);
}

/**
 * Whether `A` equals its conjugate transpose, or with "skew" the negative of it.
 *
 * @param tol The largest difference allowed, in the infinity norm and relative to `A`. 0 by default.
 * @see {@link issymmetric}, {@link ctranspose}
 * @example
 * ishermitian([[1, { re: 0, im: 2 }], [{ re: 0, im: -2 }, 3]]); // => true
 */
export function ishermitian(A: MatrixInput, tol?: Optional<number>): boolean;
export function ishermitian(A: MatrixInput, kind: Skewness, tol?: Optional<number>): boolean;
export function ishermitian(A: unknown, ...options: unknown[]): boolean {
  return mirrorsItself(A, options, true);
}

/**
 * The sum of the main diagonal.
 *
 * @returns A number, or `{ re, im }` for a complex matrix.
 * @see {@link diag}, {@link det}
 * @example
 * trace([[1, 2], [3, 4]]); // => 5
 */
export function trace<A extends MatrixInput>(A: A): Element<Promote<A>>;
export function trace(A: unknown): number | cx.Complex | boolean {
  if (A instanceof SparseMatrix) return sum(diagonalOf(A), 1).get(1);
  const matrix = readMatrix("A", A);
  return scalarOf(matrix.dtype, diagonalEntries(matrix).reduce(cx.add, cx.ZERO));
}

/**
 * The elements on and below the diagonal of a square matrix, column after column, as one column.
 *
 * @see {@link tril}, {@link duplication_matrix}
 * @example
 * vech([[1, 2], [3, 4]]); // => [1, 3, 4]
 */
export function vech<A extends ArrayInput>(A: A): NDArray<DTypeOf<A>>;
export function vech(A: unknown): NDArray {
  const matrix = readArray("A", A);
  const { data, shape, dtype } = matrix;
  if (shape.length > 2 || shape[0] !== shape[1]) throw badShape("A", "a square matrix", matrix);
  const n = shape[0];
  const parts = partsOf(dtype);
  const result = allocate([(n * (n + 1)) / 2, 1], dtype);
  for (let j = 0, filled = 0; j < n; filled += n - j, j++) {
    result.data.set(data.subarray((j * n + j) * parts, (j + 1) * n * parts), filled * parts);
  }
  return result;
}

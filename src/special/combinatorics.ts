import { broadcast, scalarIfAllScalars } from "../array/broadcast.js";
import { asType, rowOf } from "../core/convert.js";
import { badShape } from "../core/errors.js";
import type { ArrayInput, DTypeOf, Optional, RealInput } from "../core/inputs.js";
import { allocate, allocateZeros, type NDArray } from "../core/ndarray.js";
import { readArray } from "../core/read-arrays.js";
import { readInteger } from "../core/read-scalars.js";
import { isVectorShape } from "../core/shape.js";
import { warn } from "../core/warnings.js";
import { special } from "../native/special.js";
import { deliver, readPair, type SpecialReal } from "./operands.js";

/**
 * The binomial coefficient n (n - 1) ... (n - k + 1) / k! for any real `n`. It is NaN unless `k` is whole and at
 * least 0. Whole results are exact up to 2^53. The arguments are scalars or of one size.
 *
 * @see {@link nchoosek}, {@link factorial}
 * @example
 * bincoeff(4, [0, 1, 2, 3, 4]); // => [1, 4, 6, 4, 1]
 * bincoeff(0.5, 2); // => -0.125
 */
export function bincoeff<N extends RealInput, K extends RealInput>(n: N, k: K): SpecialReal<N, K>;
export function bincoeff(n: unknown, k: unknown): unknown {
  const [top, bottom] = readPair("n", n, "k", k);
  return deliver(broadcast(special.bincoeff, top.values, bottom.values, "float64"), top, bottom);
}

/**
 * For a number `n`, how many ways there are to choose `k` of `n` things, with a warning if that is too large to be
 * exact. For a vector, every choice of `k` of its elements, one to a row.
 *
 * @see {@link bincoeff}, {@link factorial}, {@link randperm}
 * @example
 * nchoosek(52, 5); // => 2598960
 * nchoosek([1, 2, 3], 2); // => [[1, 2], [1, 3], [2, 3]]
 */
export function nchoosek(n: number, k: number): number;
export function nchoosek<S extends ArrayInput>(set: S, k: number): NDArray<DTypeOf<S>>;
export function nchoosek(n: unknown, k: unknown): unknown {
  const set = readArray("n", n);
  if (!isVectorShape(set.shape)) throw badShape("n", "a number or a vector", n);
  const chosen = readInteger("k", k, { min: 0 });
  if (set.size === 1) {
    const count = bincoeff(readInteger("n", n, { min: chosen }), chosen);
    const stored = asType(rowOf([count]), set.dtype === "bool" ? "float64" : set.dtype);
    if (count > Number.MAX_SAFE_INTEGER || stored.data[0] !== count)
      warn("ACCURACY", "the result is too large to be exact");
    return scalarIfAllScalars(stored, n);
  }
  const count = bincoeff(set.size, chosen);
  const rows = allocate([count, chosen], set.dtype);
  if (count > 0) special.subsets[set.dtype](set.data, rows.data, count, chosen);
  return rows;
}

/** The matrix that moves element `source(i, j)` of a vector to the place of (i, j) in a stacked matrix. */
function selection(
  rows: number,
  columns: number,
  sources: number,
  source: (i: number, j: number) => number,
): NDArray<"float64"> {
  const size = rows * columns;
  const matrix = allocateZeros([size, sources], "float64");
  for (let j = 0; j < columns; j++) {
    for (let i = 0; i < rows; i++) matrix.data[i + j * rows + source(i, j) * size] = 1;
  }
  return matrix;
}

/**
 * The permutation matrix K for which K vec(A) = vec(A') for every `m` by `n` matrix A, where vec stacks the columns.
 *
 * @param n The number of columns. By default `m`.
 * @returns A square matrix of order m n.
 * @see {@link duplication_matrix}, {@link kron}
 * @example
 * mtimes(commutation_matrix(2, 3), [1, 2, 3, 4, 5, 6]); // => [1, 3, 5, 2, 4, 6]
 */
export function commutation_matrix(m: number, n?: Optional<number>): NDArray<"float64"> {
  const rows = readInteger("m", m, { min: 1 });
  const columns = readInteger("n", n, { min: 1, fallback: rows });
  return selection(columns, rows, rows * columns, (i, j) => j + i * rows);
}

/**
 * The matrix D for which D vech(A) = vec(A) for every symmetric matrix A of order `n`, where vec stacks the columns and
 * vech their parts from the diagonal down.
 *
 * @returns A matrix of n^2 rows and n (n + 1) / 2 columns.
 * @see {@link vech}, {@link commutation_matrix}
 * @example
 * duplication_matrix(2); // => [[1, 0, 0], [0, 1, 0], [0, 1, 0], [0, 0, 1]]
 */
export function duplication_matrix(n: number): NDArray<"float64"> {
  const order = readInteger("n", n, { min: 1 });
  const inLowerTriangle = (i: number, j: number) => i + j * order - (j * (j + 1)) / 2;
  return selection(order, order, (order * (order + 1)) / 2, (i, j) => inLowerTriangle(Math.max(i, j), Math.min(i, j)));
}

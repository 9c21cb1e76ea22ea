// The matrices of polynomial least squares.
import { minus, rdivide } from "../array/index.js";
import type { FloatDType } from "../core/dtype.js";
import { allocate, allocateZeros, type NDArray, sliceOf } from "../core/ndarray.js";
import { polynomials } from "../native/polynomials.js";

type Matrix = NDArray<FloatDType>;

/** (x - mu(1)) / mu(2). */
export function standardized(x: Matrix, mu: Matrix): Matrix {
  return rdivide(minus(x, sliceOf(mu, 0, 1)), sliceOf(mu, 1, 2));
}

/** A row for each element of `x`, of its powers from `columns` - 1 down to 0. */
export function vandermonde(x: Matrix, columns: number): Matrix {
  const powers = allocate([x.size, columns], x.dtype);
  polynomials.vandermonde[x.dtype](x.data, powers.data, x.size, columns);
  return powers;
}

export function columnAt(matrix: Matrix, column: number): Matrix {
  return sliceOf(matrix, column * matrix.shape[0], (column + 1) * matrix.shape[0]);
}

/** The given columns, counted from 0. */
export function gatherColumns(matrix: Matrix, columns: readonly number[]): Matrix {
  if (columns.length === matrix.shape[1]) return matrix;
  const result = allocate([matrix.shape[0], columns.length], matrix.dtype);
  for (const [k, column] of columns.entries()) columnAt(result, k).data.set(columnAt(matrix, column).data);
  return result;
}

/** Undoes `gatherColumns`, with zeros in the other columns. */
export function scatterColumns(matrix: Matrix, columns: readonly number[], width: number): Matrix {
  if (columns.length === width) return matrix;
  const result = allocateZeros([matrix.shape[0], width], matrix.dtype);
  for (const [k, column] of columns.entries()) columnAt(result, column).data.set(columnAt(matrix, k).data);
  return result;
}

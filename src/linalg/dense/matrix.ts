// The vocabulary that the dense algorithms are written in. Nothing here checks its arguments, and indices count from 0.
import { ctranspose, rdivide } from "../../array/index.js";
import { matrixProduct, productOfForms } from "../../array/products.js";
import type { Complex } from "../../core/complex.js";
import { asType, complexAt } from "../../core/convert.js";
import { type FloatDType, isComplexType, isSingleType, partsOf } from "../../core/dtype.js";
import { allocate, allocateZeros, type NDArray } from "../../core/ndarray.js";
import type { Shape } from "../../core/shape.js";
import { blocks, type View } from "../../native/lapack.js";

export type Matrix = NDArray<FloatDType>;

export function view(A: NDArray): View {
  return [A.data, A.shape[0], A.shape[1]];
}

export function elementAt(A: Matrix, i: number, j: number): Complex {
  return complexAt(A, i + j * A.shape[0]);
}

/** A real matrix takes the real part. */
export function setElement(A: Matrix, i: number, j: number, { re, im }: Complex): void {
  const offset = (i + j * A.shape[0]) * partsOf(A.dtype);
  A.data[offset] = re;
  if (isComplexType(A.dtype)) A.data[offset + 1] = im;
}

/** A scalar result, rounded to the precision of the matrix that it describes. */
export function roundedTo(dtype: FloatDType, value: number): number {
  return isSingleType(dtype) ? Math.fround(value) : value;
}

/** The same for one that is complex if the matrix is. */
export function scalarOf(dtype: FloatDType, { re, im }: Complex): number | Complex {
  return isComplexType(dtype) ? { re: roundedTo(dtype, re), im: roundedTo(dtype, im) } : roundedTo(dtype, re);
}

/** Adds a multiple of the identity, in place. */
export function shiftDiagonal(A: Matrix, shift: number): Matrix {
  const step = (A.shape[0] + 1) * partsOf(A.dtype);
  for (let k = Math.min(A.shape[0], A.shape[1]) - 1; k >= 0; k--) A.data[k * step] += shift;
  return A;
}

export function identity(rows: number, columns: number, dtype: FloatDType): Matrix {
  return shiftDiagonal(allocateZeros([rows, columns], dtype), 1);
}

export function diagonalMatrix(values: Matrix, shape: Shape = [values.size, values.size]): Matrix {
  const result = allocateZeros(shape, values.dtype);
  for (let k = 0; k < values.size; k++) setElement(result, k, k, complexAt(values, k));
  return result;
}

export function diagonalEntries(A: Matrix): Complex[] {
  const entries: Complex[] = [];
  for (let k = 0; k < Math.min(A.shape[0], A.shape[1]); k++) entries.push(elementAt(A, k, k));
  return entries;
}

export function hasZeroOnDiagonal(A: Matrix): boolean {
  for (let k = Math.min(A.shape[0], A.shape[1]) - 1; k >= 0; k--) {
    const { re, im } = elementAt(A, k, k);
    if (re === 0 && im === 0) return true;
  }
  return false;
}

function cut(A: Matrix, top: number, left: number, shape: Shape, below: number, above: number): Matrix {
  const result = allocate(shape, A.dtype);
  blocks.copyBand[A.dtype](...view(A), top, left, below, above, ...view(result));
  return result;
}

/** The block whose corner is at (top, left). Where it reaches past the matrix it holds zeros. */
export function block(A: Matrix, top: number, left: number, rows: number, columns: number): Matrix {
  return cut(A, top, left, [rows, columns], rows, columns);
}

/** The upper triangle, cut or padded to `shape`, with any subdiagonals asked for. */
export function upperPart(A: Matrix, shape = A.shape, subdiagonals = 0): Matrix {
  return cut(A, 0, 0, shape, subdiagonals, shape[1]);
}

export function lowerPart(A: Matrix, shape = A.shape): Matrix {
  return cut(A, 0, 0, shape, shape[0], 0);
}

/** Writes `part` into `A` with its corner at (top, left). */
export function paste(part: Matrix, top: number, left: number, A: Matrix): void {
  blocks.paste[A.dtype](...view(asType(part, A.dtype)), top, left, ...view(A));
}

export function adjoint(A: Matrix): Matrix {
  return ctranspose(A);
}

/** Makes a matrix exactly Hermitian from its upper triangle, in place. */
export function mirrorUpper(A: Matrix): Matrix {
  blocks.mirrorUpper[A.dtype](...view(A));
  return A;
}

/** A * diag(factors), in place. */
export function scaleColumns(A: Matrix, factors: NDArray): Matrix {
  blocks.scaleColumns[A.dtype](...view(A), asType(factors, A.dtype).data);
  return A;
}

/** A * B. */
export const product = (A: Matrix, B: Matrix): Matrix => matrixProduct(A, B);
/** A' * B. */
export const adjointTimes = (A: Matrix, B: Matrix): Matrix => productOfForms(A, "C", B, "N");
/** A * B'. */
export const timesAdjoint = (A: Matrix, B: Matrix): Matrix => productOfForms(A, "N", B, "C");

export type Term = readonly [weight: number, matrix: Matrix];

/** A += weight * term, for matrices of one shape and dtype. */
export function addTo(A: Matrix, ...terms: Term[]): Matrix {
  for (const [weight, term] of terms) blocks.accumulate[A.dtype](term.data, weight, false, A.data);
  return A;
}

/** weight * A, into a new matrix unless given another. */
export function scaled(weight: number, A: Matrix, into: Matrix = allocate(A.shape, A.dtype)): Matrix {
  blocks.accumulate[A.dtype](A.data, weight, true, into.data);
  return into;
}

export function combination(...terms: Term[]): Matrix {
  return addTo(scaled(...terms[0]), ...terms.slice(1));
}

/** x / size, in place, even where 1 / size would overflow. */
export function divideBy(x: Matrix, size: number): Matrix {
  return rdivide.inPlace(x, size);
}

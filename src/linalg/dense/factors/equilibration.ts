// Scaling of rows and columns by powers of two, for a matrix whose elements are in unlike units.
import { isSingleType } from "../../../core/dtype.js";
import { copyOf } from "../../../core/ndarray.js";
import { allocateData } from "../../../core/storage.js";
import { scales } from "../../../native/lapack.js";
import { type Matrix, view } from "../matrix.js";

/** Element (i, j) is multiplied by 2 ^ (rows[i] + columns[j]). */
export interface Exponents {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
}

/** Scales within this many binary places of one another are alike. */
const LIKE_SCALES = 12;

export const negated = (exponents: Int32Array): Int32Array => exponents.map((exponent) => -exponent);

/** What the scales multiply the determinant by, as a power of two. */
export const totalExponent = ({ rows, columns }: Exponents): number =>
  rows.reduce((sum, exponent, k) => sum + exponent + columns[k], 0);

/** Whether the largest elements of the rows and columns are more than `places` binary places apart. */
export function hasUnlikeScales(A: Matrix, places = LIKE_SCALES): boolean {
  return scales.scaleSpread[A.dtype](...view(A), 0) > places;
}

/** Whether some row or column is so large or small that the product of two elements may leave the range. */
export function hasExtremeScale(A: Matrix): boolean {
  return scales.scaleSpread[A.dtype](...view(A), 1) > (isSingleType(A.dtype) ? 40 : 400);
}

/** A scaled copy. Nothing overflows or underflows unless the result does. */
export function withExponents(A: Matrix, { rows, columns }: Exponents): Matrix {
  const result = copyOf(A);
  scales.shiftExponents[A.dtype](...view(result), rows, columns);
  return result;
}

/** The scales that bring the 1-norm of each row and column of a square matrix near 1. */
export function equilibrationOf(A: Matrix): Exponents {
  const rows = allocateData("int32", A.shape[0]);
  const columns = allocateData("int32", A.shape[1]);
  scales.equilibrate[A.dtype](...view(A), rows, columns);
  return { rows, columns };
}

/** Scales the rows as given, and then each column to about 1. */
export function withLevelColumns(A: Matrix, rows: Int32Array): [level: Matrix, columns: Int32Array] {
  const columns = allocateData("int32", A.shape[1]);
  scales.levelColumns[A.dtype](...view(A), rows, columns);
  return [withExponents(A, { rows, columns }), columns];
}

// Linear least squares whose columns differ in size by many orders, as powers do.
import { concatenate } from "../array/concatenate.js";
import { abs, horzcat, max, rdivide } from "../array/index.js";
import { sliceAlong } from "../array/strided.js";
import { allFinite, asType } from "../core/convert.js";
import { commonType, type FloatDType } from "../core/dtype.js";
import { allocate, type NDArray, viewAs } from "../core/ndarray.js";
import { block } from "../linalg/dense/matrix.js";
import { mldivide, qr } from "../linalg/index.js";

type Matrix = NDArray<FloatDType>;

/** R \ B, judging and warning of singularity only after the columns of R are brought to one size. */
export function solveScaled(R: Matrix, B: Matrix): Matrix {
  if (!allFinite(R)) {
    const unknown = allocate([R.shape[1], B.shape[1]], commonType(R, B));
    unknown.data.fill(NaN);
    return unknown;
  }
  const sizes = max(abs(R), [], 1);
  sizes.data.forEach((size, k) => {
    sizes.data[k] = size > 0 ? 2 ** Math.floor(Math.log2(size)) : 1;
  });
  return rdivide(mldivide(rdivide(R, sizes), B), viewAs(sizes, [sizes.size, 1]));
}

/** The rows that are factored at a time, few enough to stay in the cache. */
const BAND_ROWS = 4096;

/** The triangular factor of [A, y]. That of a tall matrix is the factor of its bands' factors, stacked. */
function triangularFactor(A: Matrix, y: Matrix): NDArray {
  const [rows, columns] = A.shape;
  if (rows <= 2 * BAND_ROWS || 16 * columns > BAND_ROWS) return qr.r(horzcat(A, y), 0);
  const factors = Array.from({ length: Math.ceil(rows / BAND_ROWS) }, (_, band) => {
    const [first, count] = [band * BAND_ROWS, Math.min(BAND_ROWS, rows - band * BAND_ROWS)];
    return triangularFactor(sliceAlong(A, 0, first, count), sliceAlong(y, 0, first, count));
  });
  return qr.r(concatenate(0, factors), 0);
}

/** The column x that minimises norm(A x - y), and the triangular factor of A. Q is never formed. */
export function leastSquares(A: Matrix, y: Matrix): { x: Matrix; R: Matrix } {
  const [rows, columns] = A.shape;
  const factor = asType(triangularFactor(A, viewAs(y, [rows, 1])), commonType(A, y));
  const rank = Math.min(rows, columns);
  const R = block(factor, 0, 0, rank, columns);
  return { x: solveScaled(R, block(factor, 0, columns, rank, 1)), R };
}

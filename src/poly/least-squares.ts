// Linear least squares whose columns differ in size by many orders, as powers do.
import { abs, horzcat, max, rdivide } from "../array/index.js";
import { allFinite, asType } from "../core/convert.js";
import { commonType, type FloatDType } from "../core/dtype.js";
import { allocate, asColumn, type NDArray, viewAs } from "../core/ndarray.js";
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
  return rdivide(mldivide(rdivide(R, sizes), B), asColumn(sizes));
}

/** The column x that minimises norm(A x - y), and the triangular factor of A. Q is never formed. */
export function leastSquares(A: Matrix, y: Matrix): { x: Matrix; R: Matrix } {
  const [rows, columns] = A.shape;
  const factor = asType(qr.r(horzcat(A, viewAs(y, [rows, 1])), 0), commonType(A, y));
  const rank = Math.min(rows, columns);
  const R = block(factor, 0, 0, rank, columns);
  return { x: solveScaled(R, block(factor, 0, columns, rank, 1)), R };
}

import { epsilonOf, type FloatDType } from "../../../core/dtype.js";
import { warn } from "../../../core/warnings.js";
import type { Matrix } from "../matrix.js";

export type Method = "triangular" | "chol" | "lu" | "qr" | "svd";

/** A factored matrix A. Its fields are plain data: no native memory, and no other factorization. */
export interface Factorization {
  readonly method: Method;
  /**
   * An estimate of the reciprocal condition number of A, at the cost of a few solves. A rough one mostly costs one,
   * and is good only for telling whether A is singular to machine precision.
   */
  rcond(rough?: boolean): number;
  /** A \ B, or A' \ B, in the dtype of arithmetic between A and B. Leaves B as it is. */
  solve(B: Matrix, adjoint?: boolean): Matrix;
}

export interface InvertibleFactorization extends Factorization {
  /** Whether a pivot is exactly zero, so that `solve` would divide by it and `inverse` means nothing. */
  isSingular(): boolean;
  inverse(): Matrix;
}

export function isWellConditioned(rcond: number, dtype: FloatDType): boolean {
  return rcond >= epsilonOf(dtype);
}

export function warnIfSingular(rcond: number, dtype: FloatDType): void {
  if (isWellConditioned(rcond, dtype)) return;
  if (rcond === 0) warn("SINGULAR", "the matrix is singular to machine precision, rcond = 0");
  else warn("NEARLY_SINGULAR", `the matrix is singular to machine precision, rcond = ${rcond.toPrecision(6)}`);
}

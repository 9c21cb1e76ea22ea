// A = L * D * L' for a Hermitian matrix that need not be definite, by Bunch and Kaufman's pivoting.

import { asType, copyAs } from "../../../core/convert.js";
import type { NDArray } from "../../../core/ndarray.js";
import { doubleTypeOf } from "../../../core/precision.js";
import type { DoubleDType } from "../../../core/sparse-matrix.js";
import { allocateData } from "../../../core/storage.js";
import { factorizations } from "../../../native/lapack.js";
import { lowerPart, type Matrix, view } from "../matrix.js";

/** As LAPACK's `sytrf` leaves them, from the lower triangle. */
export interface LdlFactors {
  readonly packed: Matrix;
  readonly pivots: Int32Array;
}

/** Takes the 1-norm of A, which must be finite. `rcond` is 0 if A is singular. */
export function ldlFactor(A: NDArray<DoubleDType>, norm: number): LdlFactors & { readonly rcond: number } {
  const packed = lowerPart(A);
  const pivots = allocateData("int32", A.shape[0]);
  return { packed, pivots, rcond: factorizations.ldlFactor[A.dtype](...view(packed), pivots, norm) };
}

export function ldlSolve({ packed, pivots }: LdlFactors, B: Matrix): Matrix {
  const X = copyAs(B, doubleTypeOf(packed, B));
  factorizations.ldlSolve[X.dtype](...view(asType(packed, X.dtype)), pivots, ...view(X));
  return X;
}

// Inverses and determinants of dense square matrices.

import type { Complex } from "../../core/complex.js";
import { allFinite } from "../../core/convert.js";
import { invert, solveIfSmall } from "./factors/choose.js";
import { hasExtremeScale, hasUnlikeScales } from "./factors/equilibration.js";
import { warnIfSingular } from "./factors/factorization.js";
import { EquilibratedLu, Lu, safeProduct } from "./factors/lu.js";
import { Triangular } from "./factors/triangular.js";
import { declaredStructure, partThatCounts } from "./marks.js";
import type { Matrix } from "./matrix.js";
import { diagonalEntries, identity, mirrorUpper, scalarOf } from "./matrix.js";
import { isHermitian, isLower, isUpper } from "./measures.js";

/** Up to this order, solving for each column of the identity beats LAPACK's inverse. */
const LARGEST_QUICK_INVERSE = 8;

export function invertAsDeclared(A: Matrix): [X: Matrix, rcond: number] {
  const declared = declaredStructure(A);
  return invert(partThatCounts(A, declared), declared);
}

/** `inv` for a dense square matrix. */
export function inverseOf(A: Matrix): Matrix {
  const n = A.shape[0];
  const quick = n <= LARGEST_QUICK_INVERSE && !declaredStructure(A) && solveIfSmall(A, identity(n, n, A.dtype));
  if (quick) return isHermitian(A) ? mirrorUpper(quick) : quick;
  const [X, rcond] = invertAsDeclared(A);
  warnIfSingular(rcond, A.dtype);
  return X;
}

/** The determinant, and a way to estimate the reciprocal condition number. */
export function determinantOf(A: Matrix): [d: number | Complex, rcond: () => number] {
  const side = isUpper(A) ? "upper" : isLower(A) ? "lower" : undefined;
  if (side) return [scalarOf(A.dtype, safeProduct(diagonalEntries(A))), () => new Triangular(A, side).rcond()];
  const needsScaling = (hasUnlikeScales(A) || hasExtremeScale(A)) && allFinite(A);
  const lu = (needsScaling ? EquilibratedLu : Lu).of(A);
  const { re, im } = lu.determinant();
  // A singular matrix has the determinant 0, not -0.
  return [scalarOf(A.dtype, { re: re + 0, im: im + 0 }), () => (needsScaling ? Lu.of(A) : lu).rcond()];
}

// The choice of a factorization by what a matrix looks like and how well it is conditioned.

import { filled } from "../../../array/constant.js";
import { allFinite } from "../../../core/convert.js";
import { epsilonOf, isComplexType } from "../../../core/dtype.js";
import { allocate } from "../../../core/ndarray.js";
import { factorizations } from "../../../native/lapack.js";
import { adjoint, lowerPart, type Matrix, mirrorUpper, roundedTo, scaleColumns, scaled, upperPart } from "../matrix.js";
import { columnScales, isTiny, moderatingScale, oneNorm, type Structure, structureOf } from "../measures.js";
import { Cholesky } from "./cholesky.js";
import { hasExtremeScale, hasUnlikeScales } from "./equilibration.js";
import { type Factorization, type InvertibleFactorization, isWellConditioned } from "./factorization.js";
import { EquilibratedLu, Lu } from "./lu.js";
import { Qr, WideQr } from "./qr.js";
import { Rescaled } from "./stored.js";
import { numericalRank, Pseudoinverse, svdOf } from "./svd.js";
import { Triangular } from "./triangular.js";

/** The native limit. */
const LARGEST_SMALL_ORDER = 32;
/** Beyond this many elements, LAPACK's faster substitution repays its overhead. */
const LARGEST_SMALL_RESULT = 128;

/** A \ B in one native call, if A is small, square, not triangular and clearly regular. They share a dtype. */
export function solveIfSmall(A: Matrix, B: Matrix): Matrix | undefined {
  const n = A.shape[0];
  if (n < 2 || n > LARGEST_SMALL_ORDER || A.shape[1] !== n || n * B.shape[1] > LARGEST_SMALL_RESULT) return undefined;
  const X = allocate(B.shape, B.dtype);
  return factorizations.solveSmall[A.dtype](A.data, n, n, B.data, X.data) ? X : undefined;
}

/** The determinant in one native call, if A is small, real and of moderate scale; otherwise NaN. */
export function determinantIfSmall({ data, shape: [n], dtype }: Matrix): number {
  if (isComplexType(dtype) || n > LARGEST_SMALL_ORDER) return NaN;
  return roundedTo(dtype, factorizations.smallDeterminant[dtype](data, n, n));
}

/** The cheapest factorization that suits a square matrix, singular or not. */
export function factorSquare(A: Matrix, structure = structureOf(A)): InvertibleFactorization {
  if (structure === "upper" || structure === "lower") return new Triangular(A, structure);
  return (structure === "positive definite" && Cholesky.of(A)) || Lu.of(A);
}

/** Whether the factors of a square matrix may have suffered from the scales of its rows and columns. */
function needsScaling(A: Matrix, { method }: Factorization, rcond: number): boolean {
  const epsilon = epsilonOf(A.dtype);
  if (rcond > Math.cbrt(epsilon)) return false;
  // Without a choice of pivots, only underflow and overflow can do harm.
  return ((method === "lu" && hasUnlikeScales(A)) || (rcond < epsilon && hasExtremeScale(A))) && allFinite(A);
}

function inverseBy(factors: InvertibleFactorization, A: Matrix): [X: Matrix, rcond: number] {
  if (factors.isSingular()) return [filled(A.shape, A.dtype, A.size === 1 ? 1 / A.data[0] : Infinity), 0];
  const X = factors.inverse();
  const norm = oneNorm(A);
  return [X, Number.isNaN(norm) ? NaN : roundedTo(A.dtype, 1 / (norm * oneNorm(X)) || 0)];
}

/** The inverse, all Inf if there is none, and the exact reciprocal condition number. Does not warn. */
export function invert(A: Matrix, structure?: Structure): [X: Matrix, rcond: number] {
  const factors = factorSquare(A, structure);
  const [X, rcond] = inverseBy(factors, A);
  if (!needsScaling(A, factors, rcond) || (factors.method === "triangular" && factors.isSingular())) return [X, rcond];
  const [Y, trueRcond] = inverseBy(EquilibratedLu.of(A), A);
  if (factors instanceof Triangular) return [(factors.side === "upper" ? upperPart : lowerPart)(Y), trueRcond];
  return [factors.method === "chol" ? mirrorUpper(Y) : Y, trueRcond];
}

/** The relative size that rounding gives to singular values that should be zero. */
export function noiseLevel(A: Matrix): number {
  return epsilonOf(A.dtype) * (Math.min(...A.shape) + 2 * Math.sqrt(Math.max(...A.shape)));
}

/** Whether a finite square matrix is singular to within rounding, however its rows and columns are scaled. */
export function isSingularAtAnyScale(A: Matrix): boolean {
  return !(Lu.of(A).rcond() > noiseLevel(A) || EquilibratedLu.of(A).rcond() > noiseLevel(A));
}

export function factorSingular(A: Matrix): Factorization {
  const svd = svdOf(A, "economy");
  return new Pseudoinverse(svd, numericalRank(A, svd.values, noiseLevel(A) * svd.values.data[0]));
}

/** QR where the matrix has full rank whatever the scale of its columns, and otherwise the SVD. */
export function factorRectangular(A: Matrix): Factorization {
  const isWide = A.shape[0] < A.shape[1];
  const qr = Qr.of(isWide ? adjoint(A) : A);
  const R = qr.r(true);
  const hasFullRank = new Triangular(scaleColumns(R, columnScales(R))).rcond(true) > noiseLevel(A);
  if (!hasFullRank && allFinite(A)) return factorSingular(A);
  return isWide ? new WideQr(qr.packed, qr.panels) : qr;
}

export interface Solver {
  readonly factors: Factorization;
  /** The estimate for the matrix as it was given. */
  readonly rcond: number;
}

/** BLAS multiplies by the reciprocals of pivots, and QR by norms of columns. Neither may overflow. */
function solvingScale(A: Matrix): number {
  if (isTiny(A)) return moderatingScale(A);
  if (A.shape[0] === A.shape[1]) return 1;
  return Number.isFinite(roundedTo(A.dtype, oneNorm(A) * 4)) || !allFinite(A) ? 1 : 2 ** -20;
}

/** What `mldivide` solves with, for a matrix of any shape and rank. Does not warn. */
export function solverFor(A: Matrix, structure = structureOf(A), roughRcond = false): Solver {
  const scale = solvingScale(A);
  if (scale !== 1) {
    const { factors, rcond } = solverFor(scaled(scale, A), structure, roughRcond);
    return { factors: new Rescaled(factors, scale), rcond };
  }
  const isSingular = structure === "singular" && allFinite(A);
  if (isSingular || A.shape[0] !== A.shape[1]) {
    const factors = isSingular ? factorSingular(A) : factorRectangular(A);
    return { factors, rcond: factors.rcond(roughRcond) };
  }
  const factors = factorSquare(A, structure);
  const rcond = factors.rcond(roughRcond);
  if (isWellConditioned(rcond, A.dtype)) {
    return {
      factors: factors.method === "lu" && needsScaling(A, factors, rcond) ? EquilibratedLu.of(A) : factors,
      rcond,
    };
  }
  if (!allFinite(A)) return { factors, rcond };
  if (factors.method === "triangular") return { factors: factors.isSingular() ? factorSingular(A) : factors, rcond };
  const equilibrated = EquilibratedLu.of(A);
  return { factors: equilibrated.rcond() > noiseLevel(A) ? equilibrated : factorSingular(A), rcond };
}

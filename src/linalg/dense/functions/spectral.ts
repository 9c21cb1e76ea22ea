// Functions that are analytic off the negative real axis, reduced to their values on a diagonal or a triangle.

import { filled } from "../../../array/constant.js";
import type { Complex } from "../../../core/complex.js";
import { allFinite, asType, fromComplexList, realIfPossible, toComplexList } from "../../../core/convert.js";
import { complexTypeOf, isComplexType } from "../../../core/dtype.js";
import { copyOf } from "../../../core/ndarray.js";
import { balancingOf, exponentsOfScale } from "../factors/balancing.js";
import { isSingularAtAnyScale, noiseLevel } from "../factors/choose.js";
import { hermitianEigen } from "../factors/eigen.js";
import { negated, withExponents } from "../factors/equilibration.js";
import { type Similarity, schurEigenvalues, schurOf, toComplexSchur, transformBack } from "../factors/schur.js";
import { diagonalEntries, diagonalMatrix, type Matrix, mirrorUpper, scaleColumns, timesAdjoint } from "../matrix.js";
import { isDiagonal, isHermitian, isLower, isUpper, oneNorm, vectorNorm } from "../measures.js";
import { clearZeroBlock } from "./zeros.js";

export interface MatrixFunction {
  ofScalar(z: Complex): Complex;
  /** May overwrite T. */
  ofTriangle(T: Matrix): Matrix;
  /** Whether f(0) is 0, so that an eigenvalue that is negative only through rounding may be taken as zero. */
  readonly vanishesAtZero: boolean;
  /** Whether `ofTriangle` copes with the 2x2 blocks of a nonsingular real Schur form. */
  readonly takesBlocks?: boolean;
  /** Told if the matrix is singular to within rounding, unless its zero eigenvalues can be made exact. */
  onHiddenZeros(): void;
}

/** Balancing can do harm, so it must shrink the norm by this much. */
const WORTH_BALANCING = 2 ** 10;

/** f of each value, as a column in the precision of A, and real if it can be. */
function valuesOf(f: (z: Complex) => Complex, values: Complex[], A: Matrix): Matrix {
  return realIfPossible(asType(fromComplexList(values.map(f), [values.length, 1]), complexTypeOf(A.dtype)));
}

export function ofDiagonal(f: (z: Complex) => Complex, A: Matrix): Matrix {
  const values = valuesOf(f, diagonalEntries(A), A);
  return diagonalMatrix(isComplexType(A.dtype) ? asType(values, A.dtype) : values);
}

function ofHermitian(f: MatrixFunction, A: Matrix): Matrix {
  const { values, V } = hermitianEigen(A, { right: true });
  const noise = noiseLevel(A) * vectorNorm(values, Infinity);
  const isSingular = values.data.some((value) => Math.abs(value) <= noise) && isSingularAtAnyScale(A);
  if (isSingular && !f.vanishesAtZero) f.onHiddenZeros();
  const isZero = (value: number) => f.vanishesAtZero && Math.abs(value) <= noise && (isSingular || value < 0);
  const cleaned = toComplexList(values).map(({ re }) => ({ re: isZero(re) ? 0 : re, im: 0 }));
  const images = valuesOf(f.ofScalar, cleaned, A);
  if (!isComplexType(images.dtype)) return mirrorUpper(timesAdjoint(scaleColumns(copyOf(V), images), V));
  return timesAdjoint(scaleColumns(copyOf(asType(V, images.dtype)), images), V);
}

function ofSchurForm(f: MatrixFunction, A: Matrix, form: Similarity): Matrix {
  const values = schurEigenvalues(form.T);
  const hasNegative = values.some(({ re, im }) => im === 0 && re < 0);
  const hasZero = values.some(({ re, im }) => im === 0 && re === 0);
  const needsSplitting = values.some(({ im }) => im !== 0) && (hasZero || !f.takesBlocks);
  const { U, T } = hasNegative || needsSplitting ? toComplexSchur(form) : form;
  const F = transformBack(U, f.ofTriangle(T));
  return hasNegative ? F : asType(F, A.dtype);
}

/** f(A), which is real if A is real and has no negative eigenvalue. */
export function applyFunction(f: MatrixFunction, A: Matrix): Matrix {
  if (isDiagonal(A)) return ofDiagonal(f.ofScalar, A);
  if (!allFinite(A)) return filled(A.shape, A.dtype, NaN);
  if (isHermitian(A)) return ofHermitian(f, A);
  // The eigenvalues of a triangle are exact.
  if (isUpper(A) || isLower(A)) return ofSchurForm(f, A, schurOf(A));
  const { balanced, scale } = balancingOf(A, "S");
  if (oneNorm(balanced) < oneNorm(A) / WORTH_BALANCING) {
    const rows = exponentsOfScale(scale);
    return withExponents(applyFunction(f, balanced), { rows, columns: negated(rows) });
  }
  const form = schurOf(A);
  if (isSingularAtAnyScale(A) && !(f.vanishesAtZero && clearZeroBlock(form))) f.onHiddenZeros();
  return ofSchurForm(f, A, form);
}

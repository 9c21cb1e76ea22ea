// Real powers of a square matrix.

import { filled } from "../../../array/constant.js";
import * as cx from "../../../core/complex.js";
import { asType } from "../../../core/convert.js";
import { epsilonOf } from "../../../core/dtype.js";
import { allocateZeros, copyOf } from "../../../core/ndarray.js";
import { warn } from "../../../core/warnings.js";
import { reorderSchur, solveSchurSylvester, transformBack } from "../factors/schur.js";
import { Triangular } from "../factors/triangular.js";
import { inverseOf } from "../inverse.js";
import {
  addTo,
  block,
  diagonalEntries,
  hasZeroOnDiagonal,
  identity,
  type Matrix,
  paste,
  product,
  scaled,
  shiftDiagonal,
} from "../matrix.js";
import { isUpper, oneNorm, vectorNorm } from "../measures.js";
import { rootsUntilNearIdentity, takeSquareRoot } from "./roots.js";
import { powerFunction, setExactBands } from "./scalars.js";
import { applyFunction } from "./spectral.js";

/** By repeated squaring. */
export function integerPower(A: Matrix, p: number): Matrix {
  if (p === 0) return identity(A.shape[0], A.shape[1], A.dtype);
  let square = p < 0 ? inverseOf(A) : A;
  let result: Matrix | undefined;
  for (let left = Math.abs(p); left > 1; left = Math.floor(left / 2)) {
    if (left % 2 === 1) result = result ? product(result, square) : square;
    square = product(square, square);
  }
  return result ? product(result, square) : square === A ? copyOf(A) : square;
}

/** The Padé approximant of (I + X)^p, from the bottom of its continued fraction. */
function padePower(X: Matrix, p: number, degree: number): Matrix {
  const coefficient = (k: number) =>
    k === 1 ? p : k % 2 === 0 ? (k / 2 - p) / (2 * k - 2) : ((k - 1) / 2 + p) / (2 * k);
  let Y = scaled(coefficient(2 * degree), X);
  for (let k = 2 * degree - 1; k >= 1; k--) Y = new Triangular(shiftDiagonal(Y, 1)).solve(scaled(coefficient(k), X));
  return shiftDiagonal(Y, 1);
}

/** T^p for a nonsingular triangle and p between -1 and 1. */
function fractionalPower(T: Matrix, p: number): Matrix {
  const { X, roots, degree } = rootsUntilNearIdentity(T);
  let F = padePower(X, p, degree);
  for (let left = roots; left >= 0; left--) {
    setExactBands(F, T, powerFunction(p * 2 ** -left));
    if (left > 0) F = product(F, F);
  }
  return F;
}

function nonsingularPower(T: Matrix, p: number): Matrix {
  if (p === 0.5) return takeSquareRoot(copyOf(T));
  const whole = Math.trunc(p);
  const F = fractionalPower(T, p - whole);
  return whole === 0 ? F : product(integerPower(T, whole), F);
}

/**
 * Moves the zero eigenvalues last. The power of their nilpotent block N is zero if N^ceil(p) is, and otherwise does
 * not exist; the block above it follows from T^p commuting with T.
 */
function singularPower(T: Matrix, p: number): Matrix | undefined {
  const n = T.shape[0];
  const isNonzero = diagonalEntries(T).map((z) => cx.abs(z) !== 0);
  const k = isNonzero.filter(Boolean).length;
  const U = identity(n, n, T.dtype);
  reorderSchur({ U, T }, isNonzero);
  const leading = block(T, 0, 0, k, k);
  const N = block(T, k, k, n - k, n - k);
  const remnant = p > 0 ? oneNorm(integerPower(scaled(1 / oneNorm(T), N), Math.min(Math.ceil(p), n))) : Infinity;
  if (!(remnant <= (n * epsilonOf(T.dtype)) ** Math.min(Math.ceil(p), 2))) {
    return undefined;
  }
  const F = allocateZeros(T.shape, T.dtype);
  const corner = nonsingularPower(leading, p);
  paste(corner, 0, 0, F);
  paste(solveSchurSylvester(leading, scaled(-1, N), product(corner, block(T, 0, k, k, n - k))), 0, k, F);
  return transformBack(U, F);
}

/** norm(X * X - A, "fro") / norm(A, "fro"). */
export function rootResidual(X: Matrix, A: Matrix): number {
  const residual = vectorNorm(addTo(product(X, X), [-1, asType(A, X.dtype)]));
  return residual === 0 ? 0 : residual / vectorNorm(A);
}

/** The residual is about eps * norm(X)^2, so only a root that is large for its matrix needs the product. */
function warnIfPoorRoot(X: Matrix, A: Matrix): void {
  const allowed = Math.sqrt(epsilonOf(A.dtype));
  if (!((vectorNorm(X) / Math.sqrt(vectorNorm(A))) ** 2 * allowed * A.shape[0] > 1)) return;
  const residual = rootResidual(X, A);
  if (residual > allowed)
    warn("ACCURACY", `the square root is ill-conditioned: its residual is ${residual.toPrecision(2)}`);
}

/** The principal power, for a finite p that is not an integer. */
export function realPower(A: Matrix, p: number): Matrix {
  let fault: string | undefined;
  const ofTriangle = (T: Matrix): Matrix => {
    // A 2x2 block may have zeros on its diagonal, but comes only in a nonsingular form.
    const F = (hasZeroOnDiagonal(T) && isUpper(T) ? singularPower : nonsingularPower)(T, p);
    if (!F) fault = "is singular, and has";
    return F ?? filled(T.shape, T.dtype, NaN);
  };
  const onHiddenZeros = (): void => {
    fault = "is singular to machine precision, and may have";
  };
  const X = applyFunction(
    { ofScalar: powerFunction(p).value, ofTriangle, onHiddenZeros, vanishesAtZero: p > 0, takesBlocks: p === 0.5 },
    A,
  );
  if (fault) warn("SINGULAR", `the matrix ${fault} no principal power ${p}`);
  else if (p === 0.5) warnIfPoorRoot(X, A);
  return X;
}

// Powers, roots, exponentials and logarithms of square matrices.

import { filled } from "../array/constant.js";
import { power, times } from "../array/index.js";
import { fromDense } from "../array/sparse/csc.js";
import { asType, complexAt } from "../core/convert.js";
import { complexTypeOf, isComplexType, joinTypes, realTypeOf } from "../core/dtype.js";
import { badShape } from "../core/errors.js";
import type { ArrayInput, FloatResult, Optional, RealOrComplexResult } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { readSquare } from "../core/read-arrays.js";
import { readComplex, readInteger } from "../core/read-scalars.js";
import type { DoubleDType } from "../core/sparse-matrix.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { exponentialOf } from "./dense/functions/expm.js";
import { logarithmOf } from "./dense/functions/logm.js";
import { integerPower, realPower, rootResidual } from "./dense/functions/powers.js";
import { type Matrix, roundedTo } from "./dense/matrix.js";
import { sparsePower } from "./sparse/divide.js";

/** expm(logm(base) * exponent), where one of them is a scalar. */
function throughLogarithm(base: Matrix, exponent: Matrix): Matrix {
  return exponentialOf(times(logarithmOf(base)[0], exponent));
}

/** `mpower` for dense square matrices, of which one is a scalar. */
function matrixPower(x: Matrix, y: Matrix): NDArray {
  if (x.size === 1 && y.size === 1) return power(x, y);
  const dtype = joinTypes(x.dtype, y.dtype);
  const base = asType(x, isComplexType(x.dtype) ? complexTypeOf(dtype) : realTypeOf(dtype));
  if (x.size === 1) return throughLogarithm(base, y);
  if (y.size !== 1) throw badShape("y", "a scalar when x is a matrix", y);
  const p = complexAt(y, 0);
  if (!Number.isFinite(p.re + p.im)) return filled(x.shape, dtype, NaN);
  const result =
    p.im !== 0 ? throughLogarithm(base, y) : (Number.isInteger(p.re) ? integerPower : realPower)(base, p.re);
  return asType(result, joinTypes(result.dtype, dtype));
}

/**
 * x ^ y: a square matrix to a scalar power, or a scalar to the power of a square matrix. Integer powers come from
 * repeated squaring. Other real powers are principal, right for defective matrices too, and come from Higham and Lin,
 * "An improved Schur-Padé algorithm for fractional powers of a matrix and their Fréchet derivatives" (2013).
 *
 * @returns A matrix of the size of whichever argument is one.
 * @see {@link power}, {@link sqrtm}, {@link expm}
 * @example
 * // The powers of this matrix hold the Fibonacci numbers.
 * mpower([[1, 1], [1, 0]], 10); // => [[89, 55], [55, 34]]
 * mpower([[1, 1], [0, 1]], 0.25); // => [[1, 0.25], [0, 1]]
 */
export function mpower<X extends ArrayInput, Y extends ArrayInput>(x: X, y: Y): RealOrComplexResult<X, Y>;
export function mpower(x: SparseMatrix, y: ArrayInput): SparseMatrix<DoubleDType>;
export function mpower(x: unknown, y: unknown): NDArray | SparseMatrix {
  if (x instanceof SparseMatrix) {
    const { re, im } = readComplex("y", y);
    return im === 0 && Number.isInteger(re)
      ? sparsePower(x, re)
      : fromDense(matrixPower(readSquare("x", x), readSquare("y", y)));
  }
  return matrixPower(readSquare("x", x), readSquare("y", y));
}

/**
 * The principal square root: the X with X * X = A whose eigenvalues lie in the right half-plane. It is complex if `A`
 * has a negative eigenvalue. The method is that of Deadman, Higham and Ralha, "Blocked Schur algorithms for computing
 * the matrix square root" (2013). It warns if a singular matrix has no such root, or if X * X is far from `A`.
 *
 * @param A A square matrix.
 * @returns A matrix of the size of `A`.
 * @see {@link expm}, {@link logm}, {@link mpower}
 * @example
 * sqrtm([[4, 1], [0, 9]]); // => [[2, 0.2], [0, 3]]
 */
export function sqrtm<A extends ArrayInput>(A: A): RealOrComplexResult<A>;
export function sqrtm(A: unknown): NDArray {
  return realPower(readSquare("A", A), 0.5);
}

export namespace sqrtm {
  /** Adds the relative residual, norm(X * X - A, "fro") / norm(A, "fro"). */
  export function all<A extends ArrayInput>(A: A): [X: RealOrComplexResult<A>, error_estimate: number];
  export function all(A: unknown): [NDArray, number] {
    const matrix = readSquare("A", A);
    const X = realPower(matrix, 0.5);
    return [X, roundedTo(X.dtype, rootResidual(X, matrix))];
  }
}

/**
 * The matrix exponential, I + A + A^2 / 2! + ... The method is that of Al-Mohy and Higham, "A new scaling and squaring
 * algorithm for the matrix exponential" (2009). The solution of x' = A x is expm(A t) x(0). For the exponential of each
 * element, use `exp`.
 *
 * @param A A square matrix.
 * @returns A matrix of the size of `A`.
 * @see {@link sqrtm}, {@link logm}, {@link mpower}
 * @example
 * // A quarter turn.
 * expm([[0, -Math.PI / 2], [Math.PI / 2, 0]]); // => [[0, -1], [1, 0]]
 */
export function expm<A extends ArrayInput>(A: A): FloatResult<A>;
export function expm(A: unknown): NDArray {
  return exponentialOf(readSquare("A", A));
}

function readLogarithm(A: unknown, opt_iters: unknown): [L: Matrix, roots: number] {
  return logarithmOf(
    readSquare("A", A),
    readInteger("opt_iters", opt_iters, { fallback: 100, min: 0, infinite: true }),
  );
}

/**
 * The principal matrix logarithm: expm(logm(A)) = A. It is complex if `A` has a negative eigenvalue. The method is that
 * of Al-Mohy and Higham, "Improved inverse scaling and squaring algorithms for the matrix logarithm" (2012).
 *
 * @param A A square matrix.
 * @param opt_iters The most square roots to take, 100 by default.
 * @returns A matrix of the size of `A`.
 * @see {@link sqrtm}, {@link expm}, {@link mpower}
 * @example
 * logm([[1, 1], [0, 1]]); // => [[0, 1], [0, 0]]
 */
export function logm<A extends ArrayInput>(A: A, opt_iters?: Optional<number>): RealOrComplexResult<A>;
export function logm(A: unknown, opt_iters?: unknown): NDArray {
  return readLogarithm(A, opt_iters)[0];
}

export namespace logm {
  /** Adds the number of square roots taken. A Hermitian matrix needs none. */
  export function all<A extends ArrayInput>(
    A: A,
    opt_iters?: Optional<number>,
  ): [L: RealOrComplexResult<A>, iters: number];
  export function all(A: unknown, opt_iters?: unknown): [NDArray, number] {
    return readLogarithm(A, opt_iters);
  }
}

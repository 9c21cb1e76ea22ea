// Inverses, determinants and the estimate of condition.

import type { StoredLike } from "../array/sparse/types.js";
import type { Complex } from "../core/complex.js";
import type { Element } from "../core/elements.js";
import type { MatrixInput, Promote } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { readSquare } from "../core/read-arrays.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { determinantIfSmall, factorSquare, invert, solveIfSmall } from "./dense/factors/choose.js";
import { type Factorization, warnIfSingular } from "./dense/factors/factorization.js";
import { Lu, safeProduct } from "./dense/factors/lu.js";
import { Triangular } from "./dense/factors/triangular.js";
import { diagonalEntries, identity, type Matrix, mirrorUpper, scalarOf } from "./dense/matrix.js";
import { isHermitian, isLower, isUpper, moderated } from "./dense/measures.js";
import { declaredStructure, partThatCounts } from "./matrix-type.js";
import { sparseCondition, sparseDeterminant, sparseInverse, sparseInverseAndCondition } from "./sparse/divide.js";

/** Up to this order, solving for each column of the identity beats LAPACK's inverse. */
const LARGEST_QUICK_INVERSE = 8;

function invertAsDeclared(A: Matrix): [X: Matrix, rcond: number] {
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

/**
 * The inverse of a square matrix. Warns if it is singular to machine precision, and gives Inf throughout if it is
 * exactly so. To solve a system, `mldivide` is faster and more accurate.
 *
 * @example
 * inv([[1, 2], [3, 4]]);
 */
export function inv<A extends MatrixInput>(A: A): StoredLike<Promote<A>, A>;
export function inv(A: unknown): NDArray | SparseMatrix {
  if (A instanceof SparseMatrix) return sparseInverse(A);
  return inverseOf(readSquare("A", A));
}

export namespace inv {
  /** Adds the reciprocal condition number in the 1-norm, in place of a warning. */
  export function all<A extends MatrixInput>(A: A): [X: StoredLike<Promote<A>, A>, rcond: number];
  export function all(A: unknown): [NDArray | SparseMatrix, number] {
    if (A instanceof SparseMatrix) return sparseInverseAndCondition(A);
    return invertAsDeclared(readSquare("A", A));
  }
}

function determinantOf(A: Matrix): [d: number | Complex, factors: Factorization] {
  const side = isUpper(A) ? "upper" : isLower(A) ? "lower" : undefined;
  if (side) return [scalarOf(A.dtype, safeProduct(diagonalEntries(A))), new Triangular(A, side)];
  const lu = Lu.of(A);
  const { re, im } = lu.determinant();
  // A singular matrix has the determinant 0, not -0.
  return [scalarOf(A.dtype, { re: re + 0, im: im + 0 }), lu];
}

/**
 * The determinant. Its size says little about singularity: ask `rcond` or `cond` instead.
 *
 * @example
 * det([[1, 2], [3, 4]]); // -2
 */
export function det<A extends MatrixInput>(A: A): Element<Promote<A>>;
export function det(A: unknown): number | Complex | boolean {
  if (A instanceof SparseMatrix) return sparseDeterminant(A);
  const matrix = readSquare("A", A);
  return determinantIfSmall(matrix) || determinantOf(matrix)[0];
}

export namespace det {
  /** Adds an estimate of the reciprocal condition number. */
  export function all<A extends MatrixInput>(A: A): [d: Element<Promote<A>>, rcond: number];
  export function all(A: unknown): [number | Complex | boolean, number] {
    if (A instanceof SparseMatrix) return [sparseDeterminant(A), sparseCondition(A)];
    const matrix = readSquare("A", A);
    const [d, factors] = determinantOf(matrix);
    return [determinantIfSmall(matrix) || d, factors.rcond()];
  }
}

/**
 * An estimate of 1 / (norm(A, 1) * norm(inv(A), 1)): near 1 for a well-conditioned matrix, and 0 for a singular one.
 * The method is that of Higham, "FORTRAN codes for estimating the one-norm of a real or complex matrix" (1988).
 *
 * @example
 * rcond([[1, 2], [3, 4]]); // 0.0476
 */
export function rcond(A: MatrixInput): number {
  if (A instanceof SparseMatrix) return sparseCondition(A);
  return factorSquare(moderated(readSquare("A", A))).rcond();
}

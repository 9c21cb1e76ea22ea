// Inverses, determinants and the estimate of condition.

import type { StoredLike } from "../array/sparse/types.js";
import type { Complex } from "../core/complex.js";
import type { Element } from "../core/elements.js";
import type { MatrixInput, Promote } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { readSquare } from "../core/read-arrays.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { determinantIfSmall, factorSquare } from "./dense/factors/choose.js";
import { determinantOf, inverseOf, invertAsDeclared } from "./dense/inverse.js";
import { moderated } from "./dense/measures.js";
import { sparseCondition, sparseDeterminant, sparseInverse, sparseInverseAndCondition } from "./sparse/divide.js";

/**
 * The inverse of a square matrix. Warns if it is singular to machine precision, and gives Inf throughout if it is
 * exactly so. To solve a system, `mldivide` is faster and more accurate.
 *
 * @param A A square matrix, dense or sparse.
 * @returns The matrix X for which A * X = I.
 * @see {@link mldivide}, {@link pinv}, {@link rcond}, {@link pageinv}
 * @example
 * inv([[1, 2], [3, 4]]); // => [[-2, 1], [1.5, -0.5]]
 */
export function inv<A extends MatrixInput>(A: A): StoredLike<Promote<A>, A>;
export function inv(A: unknown): NDArray | SparseMatrix {
  if (A instanceof SparseMatrix) return sparseInverse(A);
  return inverseOf(readSquare("A", A));
}

export namespace inv {
  /**
   * Adds the reciprocal condition number in the 1-norm, in place of a warning.
   *
   * @example
   * const [X, rcond] = inv.all([[2, 0], [0, 4]]); // => [[[0.5, 0], [0, 0.25]], 0.5]
   */
  export function all<A extends MatrixInput>(A: A): [X: StoredLike<Promote<A>, A>, rcond: number];
  export function all(A: unknown): [NDArray | SparseMatrix, number] {
    if (A instanceof SparseMatrix) return sparseInverseAndCondition(A);
    return invertAsDeclared(readSquare("A", A));
  }
}

/**
 * The determinant. Its size says little about singularity: ask `rcond` or `cond` instead.
 *
 * @param A A square matrix, dense or sparse.
 * @returns A number, or `{ re, im }` for a complex matrix.
 * @see {@link rcond}, {@link lu}, {@link trace}
 * @example
 * det([[1, 2], [3, 4]]); // => -2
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
    const [d, estimateRcond] = determinantOf(matrix);
    return [determinantIfSmall(matrix) || d, estimateRcond()];
  }
}

/**
 * An estimate of 1 / (norm(A, 1) * norm(inv(A), 1)): near 1 for a well-conditioned matrix, and 0 for a singular one.
 * The method is that of Higham, "FORTRAN codes for estimating the one-norm of a real or complex matrix" (1988).
 *
 * @param A A square matrix, dense or sparse.
 * @returns A number from 0 to 1. A solve with `A` may lose about -log10(rcond(A)) digits.
 * @see {@link cond}, {@link condest}
 * @example
 * rcond([[1, 2], [3, 4]]); // => 0.0476
 */
export function rcond(A: MatrixInput): number {
  if (A instanceof SparseMatrix) return sparseCondition(A);
  return factorSquare(moderated(readSquare("A", A))).rcond();
}

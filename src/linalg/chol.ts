import { filled } from "../array/constant.js";
import type { SparseResult, StoredLike } from "../array/sparse/types.js";
import type { MatrixInput, Optional, Promote } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { readSquare } from "../core/read-arrays.js";
import { readWords } from "../core/read-words.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { choleskyTriangle, inverseFromCholesky, notPositiveDefinite } from "./dense/factors/cholesky.js";
import { warnIfSingular } from "./dense/factors/factorization.js";
import { hasZeroOnDiagonal } from "./dense/matrix.js";
import type { Side } from "./dense/measures.js";
import type { PermutationForm } from "./lu.js";
import { sparseCholeskyInverse, sparseInverseFromCholesky } from "./sparse/divide.js";
import { factorSparseCholesky, type SparsePermutation, sparsePermutation } from "./sparse/factorizations.js";

function factor(A: unknown, options: unknown[]): [R: NDArray | SparseMatrix, failedAt: number] {
  const side = readWords(options, ["upper", "lower"]).words.at(-1) ?? "upper";
  const [R, failedAt] =
    A instanceof SparseMatrix ? factorSparseCholesky(A, side) : choleskyTriangle(readSquare("A", A), side);
  return [R, failedAt];
}

function definite<R>([factor, failedAt]: [R, number]): R {
  if (failedAt > 0) throw notPositiveDefinite("A", failedAt);
  return factor;
}

/**
 * The Cholesky factor of a Hermitian positive definite matrix: the upper triangular R for which R' * R = A.
 *
 * @param A A square matrix, dense or sparse. Only one triangle is read.
 * @param triangle The triangle of `A` to read, and to return. It is "upper" by default; with "lower", L * L' = A.
 * @returns A triangular matrix of the size of `A`, with a positive diagonal.
 * @throws ERR_OCTAVO_NOT_POSITIVE_DEFINITE if `A` is not positive definite. `chol.all` reports that instead.
 * @see {@link cholinv}, {@link cholupdate}, {@link decomposition}, {@link lu}, {@link ichol}
 * @example
 * chol([[4, 2], [2, 5]]); // => [[2, 1], [0, 2]]
 * // The second pivot of this matrix is not positive.
 * const [R, p] = chol.all([[1, 2], [2, 1]]); // => [1, 2]
 */
export function chol<A extends MatrixInput>(A: A, triangle?: Optional<Side>): StoredLike<Promote<A>, A>;
export function chol(A: unknown, ...options: unknown[]): NDArray | SparseMatrix {
  return definite(factor(A, options));
}

export namespace chol {
  /** Never refuses: p is 0 if `A` is positive definite, and otherwise R factors its first p - 1 rows and columns. A sparse R keeps all its columns. */
  export function all<A extends MatrixInput>(
    A: A,
    triangle?: Optional<Side>,
  ): [R: StoredLike<Promote<A>, A>, p: number];
  export function all(A: unknown, ...options: unknown[]): [NDArray | SparseMatrix, number] {
    return factor(A, options);
  }

  /** R' * R = Q' * S * Q, where Q keeps R sparse; or with "vector", R' * R = S(Q, Q). p is as in `chol.all`. */
  export function permuted<S extends SparseMatrix, O extends (Side | PermutationForm)[]>(
    S: S,
    ...options: O
  ): [R: SparseResult<S>, p: number, Q: SparsePermutation<O>];
  export function permuted(S: unknown, ...options: unknown[]): [SparseMatrix, number, NDArray | SparseMatrix] {
    const { words } = readWords(options, ["upper", "lower", "matrix", "vector"]);
    const side = words.findLast((word) => word === "upper" || word === "lower") ?? "upper";
    const [R, failedAt, order] = factorSparseCholesky(S, side, { reorder: true });
    return [R, failedAt, sparsePermutation(order, "columns", words.includes("vector") && "row")];
  }
}

/**
 * The inverse of a Hermitian positive definite matrix, through its Cholesky factor.
 *
 * @throws ERR_OCTAVO_NOT_POSITIVE_DEFINITE if `A` is not positive definite.
 * @see {@link chol}, {@link chol2inv}, {@link inv}
 * @example
 * cholinv([[4, 2], [2, 5]]); // => [[0.3125, -0.125], [-0.125, 0.25]]
 */
export function cholinv<A extends MatrixInput>(A: A): StoredLike<Promote<A>, A>;
export function cholinv(A: unknown): NDArray | SparseMatrix {
  if (A instanceof SparseMatrix) return sparseCholeskyInverse(A);
  return inverseFromCholesky(definite(choleskyTriangle(readSquare("A", A), "upper")));
}

/**
 * The inverse of a matrix from its Cholesky factor: inv(R' * R).
 *
 * @param R The factor, of which only the upper triangle is read.
 * @returns A Hermitian matrix, which is sparse if `R` is. If `R` is dense and singular, it is Inf throughout, with a
 *   warning.
 * @see {@link chol}, {@link cholinv}
 * @example
 * chol2inv(chol([[4, 2], [2, 5]])); // => [[0.3125, -0.125], [-0.125, 0.25]]
 */
export function chol2inv<R extends MatrixInput>(R: R): StoredLike<Promote<R>, R>;
export function chol2inv(R: unknown): NDArray | SparseMatrix {
  if (R instanceof SparseMatrix) return sparseInverseFromCholesky(R);
  const triangle = readSquare("R", R);
  if (!hasZeroOnDiagonal(triangle)) return inverseFromCholesky(triangle);
  warnIfSingular(0, triangle.dtype);
  return filled(triangle.shape, triangle.dtype, Infinity);
}

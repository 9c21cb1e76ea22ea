import type { SparsePromote, SparseResult, StoredLike } from "../array/sparse/types.js";
import { asType } from "../core/convert.js";
import { joinTypes } from "../core/dtype.js";
import { badArgument } from "../core/errors.js";
import type { ArrayInput, FloatResult, MatrixInput, Optional } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { isSkipped, readColumns, readMatrix } from "../core/read-arrays.js";
import { readWords } from "../core/read-words.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { Qr } from "./dense/factors/qr.js";
import { block } from "./dense/matrix.js";
import { orderVector, permutationMatrix } from "./dense/permutations.js";
import { sparseDivide } from "./sparse/divide.js";
import type { QrRequest } from "./sparse/factorizations.js";
import { factorSparseQr, type SparsePermutation, sparsePermutation } from "./sparse/factorizations.js";

/** 0, "0" and "econ" drop the rows of R that must be zero, and the columns of Q that they multiply. */
export type QrOption = 0 | "0" | "econ" | "matrix" | "vector";

/** Reads whatever follows the matrix. */
function readQrRequest(rest: unknown[], isSparse = false): QrRequest & { readonly asVector: boolean } {
  const hasB = !isSkipped(rest[0]) && rest[0] !== 0 && typeof rest[0] !== "string";
  const options = rest.slice(hasB ? 1 : 0).map((option) => (option === 0 ? "0" : option));
  const flags = readWords(options, ["0", "econ", "matrix", "vector"]).words;
  return {
    B: hasB ? rest[0] : undefined,
    economy: flags.includes("0") || flags.includes("econ"),
    asVector: flags.includes("vector") || (!isSparse && flags.includes("0") && !flags.includes("matrix")),
  };
}

/**
 * The QR factorization A = Q * R, with Q unitary and R upper triangular. Given `B`, it returns C = Q' * B in place of
 * Q, so that R \ C solves the least-squares problem. Of a sparse matrix, R is sparse but Q is not.
 *
 * @param A An m-by-n matrix, dense or sparse.
 * @param B Right-hand sides, with m rows.
 * @param options "econ" or 0 drops the rows of R that must be zero, and the columns of Q that they multiply. "vector"
 *   is for `qr.pivoted`.
 * @returns `Q`, which is m-by-m, and `R`, which is m-by-n. With "econ" they are m-by-k and k-by-n, where k is min(m,
 *   n). The diagonal of `R` may be negative.
 * @see {@link mldivide}, {@link svd}, {@link orth}, {@link qrupdate}
 * @example
 * const A = [[3, 1], [4, 2], [0, 2]];
 * const [Q, R] = qr(A, "econ");
 * abs(R); // => [[5, 2.2], [0, 2.0396]]
 * mtimes(Q, R); // => [[3, 1], [4, 2], [0, 2]]
 * const [C, R1] = qr(A, [5, 8, 4], "econ");
 * mldivide(R1, C); // => [1, 2]
 */
export function qr<A extends ArrayInput>(
  A: A,
  ...options: Optional<QrOption>[]
): [Q: FloatResult<A>, R: FloatResult<A>];
export function qr<A extends ArrayInput, B extends ArrayInput>(
  A: A,
  B: B,
  ...options: Optional<QrOption>[]
): [C: FloatResult<A, B>, R: FloatResult<A, B>];
export function qr<S extends SparseMatrix>(
  S: S,
  ...options: Optional<QrOption>[]
): [Q: FloatResult<S>, R: SparseResult<S>];
export function qr<S extends SparseMatrix, B extends MatrixInput>(
  S: S,
  B: B,
  ...options: Optional<QrOption>[]
): [C: NDArray<SparsePromote<S, B>>, R: SparseResult<S, B>];
export function qr(A: unknown, ...rest: unknown[]): (NDArray | SparseMatrix)[] {
  if (A instanceof SparseMatrix) {
    const { C, R } = factorSparseQr(A, readQrRequest(rest));
    return [C, R];
  }
  const matrix = readMatrix("A", A);
  const { B, economy } = readQrRequest(rest);
  if (B === undefined) {
    const factors = Qr.of(matrix);
    return [factors.q(economy), factors.r(economy)];
  }
  const sides = readColumns("B", B, matrix.shape[0]);
  const factors = Qr.of(asType(matrix, joinTypes(matrix.dtype, sides.dtype)));
  return [block(factors.apply(sides, true), 0, 0, factors.innerSize(economy), sides.shape[1]), factors.r(economy)];
}

export namespace qr {
  /** R alone, which saves forming Q. Given a sparse matrix and `B`, it is instead the solution S \ B. @oneOutput */
  export function r<A extends ArrayInput>(A: A, ...options: Optional<QrOption>[]): FloatResult<A>;
  export function r<S extends SparseMatrix>(S: S, ...options: Optional<QrOption>[]): SparseResult<S>;
  export function r<S extends SparseMatrix, B extends MatrixInput>(S: S, B: B): StoredLike<SparsePromote<S, B>, B>;
  export function r(A: unknown, ...rest: unknown[]): NDArray | SparseMatrix {
    const request = readQrRequest(rest);
    if (!(A instanceof SparseMatrix)) return Qr.of(readMatrix("A", A)).r(request.economy);
    return request.B === undefined
      ? factorSparseQr(A, request, { wantsQ: false }).R
      : sparseDivide(A, request.B, false);
  }

  /** A * P = Q * R, with the diagonal of R decreasing in magnitude. With "vector" or 0, A(:, P) = Q * R. For a sparse matrix, P instead keeps R sparse, and only "vector" makes it one. */
  export function pivoted<A extends ArrayInput>(
    A: A,
    ...options: Optional<QrOption>[]
  ): [Q: FloatResult<A>, R: FloatResult<A>, P: NDArray<"float64">];
  export function pivoted<S extends SparseMatrix, O extends Optional<QrOption>[]>(
    S: S,
    ...options: O
  ): [Q: FloatResult<S>, R: SparseResult<S>, P: SparsePermutation<O>];
  export function pivoted<S extends SparseMatrix, B extends MatrixInput, O extends Optional<QrOption>[]>(
    S: S,
    B: B,
    ...options: O
  ): [C: NDArray<SparsePromote<S, B>>, R: SparseResult<S, B>, P: SparsePermutation<O>];
  export function pivoted(A: unknown, ...rest: unknown[]): (NDArray | SparseMatrix)[] {
    const { B, economy, asVector } = readQrRequest(rest, A instanceof SparseMatrix);
    if (A instanceof SparseMatrix) {
      const { C, R, columnOrder } = factorSparseQr(A, { B, economy }, { reorder: true });
      return [C, R, sparsePermutation(columnOrder, "columns", asVector && "column")];
    }
    if (B !== undefined) throw badArgument("the second argument", "an option when A is dense", B);
    const [factors, order] = Qr.pivoted(readMatrix("A", A));
    const P = asVector ? orderVector(order, [1, order.length]) : permutationMatrix(order, "columns");
    return [factors.q(economy), factors.r(economy), P];
  }
}

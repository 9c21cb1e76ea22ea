import { rdivide } from "../array/arithmetic.js";
import { sparseProduct } from "../array/sparse/arithmetic.js";
import { sparseDiagonal } from "../array/sparse/structure.js";
import type { SparseResult } from "../array/sparse/types.js";
import { columnOf } from "../core/convert.js";
import { badArgument } from "../core/errors.js";
import type { ArrayInput, FloatResult, Optional } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { isSkipped, readMatrix, readNumbers } from "../core/read-arrays.js";
import { readWords } from "../core/read-words.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { Lu } from "./dense/factors/lu.js";
import { orderVector, permutationMatrix, restoreRows } from "./dense/permutations.js";
import { factorSparseLu, packedTriangles, type SparsePermutation, sparsePermutation } from "./sparse/factorizations.js";
import { scattering } from "./sparse/steps.js";

/** How a permutation is returned. */
export type PermutationForm = "matrix" | "vector";

/** For a sparse matrix: the least size of a pivot against the largest in its column, and of one on the diagonal. */
type Thresholds = number | readonly [general: number, diagonal: number];
type SparseOptions =
  [form?: Optional<PermutationForm>] | [thresh: Optional<Thresholds>, form?: Optional<PermutationForm>];

function factor(A: unknown, options: unknown[]): [factors: Lu, asVector: boolean] {
  const asVector = readWords(options, ["matrix", "vector"]).words.includes("vector");
  return [Lu.of(readMatrix("A", A)), asVector];
}

function readThresholds(value: unknown): readonly [general: number, diagonal: number] {
  if (value === undefined) return [0.1, 0.001];
  const given = readNumbers("thresh", value);
  if (given.length < 1 || given.length > 2 || !given.every((threshold) => threshold >= 0 && threshold <= 1)) {
    throw badArgument("thresh", "one or two numbers from 0 to 1", value);
  }
  return [given[0], given[given.length - 1]];
}

function factorSparse(S: unknown, options: unknown[], { reorder = false, scale = false } = {}) {
  const given = options.filter((option) => !isSkipped(option));
  const { words, values } = readWords(given, ["matrix", "vector"], { mostValues: 1 });
  const factors = factorSparseLu(S, { thresholds: readThresholds(values[0]), reorder, scale });
  const vector = words.includes("vector") && "column";
  const P = sparsePermutation(factors.rowOrder, "rows", vector);
  return { ...factors, P, Q: sparsePermutation(factors.columnOrder, "columns", vector) };
}

/**
 * The LU factorization A = L * U of a matrix of any shape, with partial pivoting. The factors of a sparse matrix are
 * sparse, but far more so in `lu.permuted`, which also orders the columns.
 *
 * @param A An m-by-n matrix, dense or sparse.
 * @param thresh For a sparse matrix, the pivoting thresholds, which trade stability for sparsity. By default
 *   `[0.1, 0.001]`.
 * @param form "matrix", the default, or "vector": how the forms that return a permutation give it.
 * @returns `L`, which is m-by-k and unit lower triangular with its rows permuted, and `U`, which is k-by-n and upper
 *   triangular. Here k is min(m, n).
 * @see {@link decomposition}, {@link mldivide}, {@link chol}, {@link qr}, {@link luupdate}
 * @example
 * const [L, U] = lu([[1, 2], [4, 4]]); // => [[[0.25, 1], [1, 0]], [[4, 4], [0, 1]]]
 */
export function lu<A extends ArrayInput>(
  A: A,
  form?: Optional<PermutationForm>,
): [L: FloatResult<A>, U: FloatResult<A>];
export function lu<S extends SparseMatrix>(S: S, ...options: SparseOptions): [L: SparseResult<S>, U: SparseResult<S>];
export function lu(A: unknown, ...options: unknown[]): (NDArray | SparseMatrix)[] {
  if (A instanceof SparseMatrix) {
    const { lower, upper, rowOrder } = factorSparse(A, options);
    return [sparseProduct(scattering(rowOrder).matrix, lower), upper];
  }
  const [factors] = factor(A, options);
  return [restoreRows(factors.lower(), factors.order()), factors.upper()];
}

export namespace lu {
  /**
   * P * A = L * U with a triangular L; or with "vector", A(P, :) = L * U.
   *
   * @example
   * const [L, U, P] = lu.pivoted([[1, 2], [4, 4]]); // => [[[1, 0], [0.25, 1]], [[4, 4], [0, 1]], [[0, 1], [1, 0]]]
   */
  export function pivoted<A extends ArrayInput>(
    A: A,
    form?: Optional<PermutationForm>,
  ): [L: FloatResult<A>, U: FloatResult<A>, P: NDArray<"float64">];
  export function pivoted<S extends SparseMatrix, O extends SparseOptions>(
    S: S,
    ...options: O
  ): [L: SparseResult<S>, U: SparseResult<S>, P: SparsePermutation<O>];
  export function pivoted(A: unknown, ...options: unknown[]): (NDArray | SparseMatrix)[] {
    if (A instanceof SparseMatrix) {
      const { lower, upper, P } = factorSparse(A, options);
      return [lower, upper, P];
    }
    const [factors, asVector] = factor(A, options);
    const order = factors.order();
    const P = asVector ? orderVector(order, [order.length, 1]) : permutationMatrix(order, "rows");
    return [factors.lower(), factors.upper(), P];
  }

  /** P * S * Q = L * U, where Q keeps the factors sparse; or with "vector", S(P, Q) = L * U. */
  export function permuted<S extends SparseMatrix, O extends SparseOptions>(
    S: S,
    ...options: O
  ): [L: SparseResult<S>, U: SparseResult<S>, P: SparsePermutation<O>, Q: SparsePermutation<O>];
  export function permuted(S: unknown, ...options: unknown[]): (NDArray | SparseMatrix)[] {
    const { lower, upper, P, Q } = factorSparse(S, options, { reorder: true });
    return [lower, upper, P, Q];
  }

  /** P * (R \ S) * Q = L * U, where the diagonal matrix R evens out the rows. */
  export function scaled<S extends SparseMatrix, O extends SparseOptions>(
    S: S,
    ...options: O
  ): [
    L: SparseResult<S>,
    U: SparseResult<S>,
    P: SparsePermutation<O>,
    Q: SparsePermutation<O>,
    R: SparseMatrix<"float64">,
  ];
  export function scaled(S: unknown, ...options: unknown[]): (NDArray | SparseMatrix)[] {
    const { lower, upper, P, Q, rowScale } = factorSparse(S, options, { reorder: true, scale: true });
    return [lower, upper, P, Q, sparseDiagonal(rdivide(1, columnOf(rowScale)))];
  }

  /** L + U - I in one matrix. The permutation is lost. @oneOutput */
  export function packed<A extends ArrayInput>(A: A, form?: Optional<PermutationForm>): FloatResult<A>;
  export function packed<S extends SparseMatrix>(S: S, ...options: SparseOptions): SparseResult<S>;
  export function packed(A: unknown, ...options: unknown[]): NDArray | SparseMatrix {
    if (A instanceof SparseMatrix) return packedTriangles(factorSparse(A, options));
    return factor(A, options)[0].packed;
  }
}

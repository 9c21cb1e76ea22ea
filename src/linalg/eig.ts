import type { ArrayInput, Optional, RealOrComplexResult } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { isSkipped } from "../core/read-arrays.js";
import { readWords } from "../core/read-words.js";
import { readFiniteSquare, readPair, type Spectrum } from "./arguments.js";
import type { Eigen, Wanted } from "./dense/factors/eigen.js";
import { eigenOf, pencilEigenOf, scaledPencilEigen } from "./dense/factors/wide-spectra.js";
import { diagonalMatrix } from "./dense/matrix.js";

/** "vector" and "matrix" give the eigenvalues as a column or a diagonal matrix. "nobalance" skips `balance`. */
export type EigOption = "vector" | "matrix" | "balance" | "nobalance";
/** "qz" uses the QZ algorithm even for a Hermitian pair with a positive definite B, where "chol" is the default. */
export type EigPairOption = "vector" | "matrix" | "chol" | "qz";

function solve(A: unknown, rest: unknown[], wanted: Wanted): Eigen {
  const isPair = !isSkipped(rest[0]) && typeof rest[0] !== "string";
  const flags = isPair
    ? readWords(rest.slice(1), ["vector", "matrix", "chol", "qz"]).words
    : readWords(rest, ["vector", "matrix", "balance", "nobalance"]).words;
  const has = (flag: EigOption | EigPairOption) => flags.some((given) => given === flag);
  const found = isPair
    ? (has("qz") ? scaledPencilEigen : pencilEigenOf)(...readPair(A, rest[0]), wanted)
    : eigenOf(readFiniteSquare("A", A), wanted, !has("nobalance"));
  return has("matrix") || (wanted.right && !has("vector")) ? { ...found, values: diagonalMatrix(found.values) } : found;
}

/**
 * The eigenvalues of a matrix, A * x = lambda * x, or of a pair, A * x = lambda * B * x, as a column. Those of a
 * Hermitian matrix, or a Hermitian pair with a positive definite B, are real and ascend; others come in no set order.
 *
 * @param A A square matrix.
 * @param B A second matrix of the same size, for the generalized problem.
 * @param options "vector" or "matrix" gives the eigenvalues as a column or a diagonal matrix. For one matrix,
 *   "nobalance" skips `balance`. For a definite pair, "qz" uses the QZ algorithm in place of the default "chol".
 * @returns The eigenvalues alone, which are complex if any is. For the eigenvectors too, call `eig.all`.
 * @see {@link eigs}, {@link svd}, {@link schur}, {@link qz}, {@link pageeig}
 * @example
 * eig([[2, 1], [1, 2]]); // => [1, 3]
 * eig([[2, 1], [1, 2]], [[2, 0], [0, 2]]); // => [0.5, 1.5]
 */
export function eig<A extends ArrayInput>(A: A, ...options: Optional<EigOption>[]): Spectrum<A>;
export function eig<A extends ArrayInput, B extends ArrayInput>(
  A: A,
  B: B,
  ...options: Optional<EigPairOption>[]
): Spectrum<A, B>;
export function eig(A: unknown, ...rest: unknown[]): NDArray {
  return solve(A, rest, {}).values;
}

export namespace eig {
  /**
   * The eigenvectors and eigenvalues, for which A * V = B * V * D. Without `B` it is the identity.
   *
   * @returns `V` has an eigenvector in each column, and `D` has the eigenvalues on its diagonal. One matrix's vectors
   *   have length 1, and a definite pair's have V' * B * V = I. The sign of each vector is arbitrary.
   * @example
   * const A = [[2, 1], [1, 2]];
   * const [V, D] = eig.all(A);
   * D; // => [[1, 0], [0, 3]]
   * mtimes(V, D, transpose(V)); // => [[2, 1], [1, 2]]
   */
  export function all<A extends ArrayInput>(
    A: A,
    ...options: Optional<EigOption>[]
  ): [V: RealOrComplexResult<A>, D: Spectrum<A>];
  export function all<A extends ArrayInput, B extends ArrayInput>(
    A: A,
    B: B,
    ...options: Optional<EigPairOption>[]
  ): [V: RealOrComplexResult<A, B>, D: Spectrum<A, B>];
  export function all(A: unknown, ...rest: unknown[]): NDArray[] {
    const { V, values } = solve(A, rest, { right: true });
    return [V, values];
  }

  /** Adds the left eigenvectors: W' * A = D * W' * B. */
  export function left<A extends ArrayInput>(
    A: A,
    ...options: Optional<EigOption>[]
  ): [V: RealOrComplexResult<A>, D: Spectrum<A>, W: RealOrComplexResult<A>];
  export function left<A extends ArrayInput, B extends ArrayInput>(
    A: A,
    B: B,
    ...options: Optional<EigPairOption>[]
  ): [V: RealOrComplexResult<A, B>, D: Spectrum<A, B>, W: RealOrComplexResult<A, B>];
  export function left(A: unknown, ...rest: unknown[]): NDArray[] {
    const { V, values, W } = solve(A, rest, { right: true, left: true });
    return [V, values, W];
  }
}

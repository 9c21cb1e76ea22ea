import type { ArrayInput, FloatResult, Optional } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { readMatrix } from "../../core/read-arrays.js";
import { readFlags } from "./arguments.js";
import { Lu } from "./factors/lu.js";
import { orderVector, permutationMatrix, restoreRows } from "./permutations.js";

/** How a permutation is returned. */
export type PermutationForm = "matrix" | "vector";

function factor(A: unknown, options: unknown[]): [factors: Lu, asVector: boolean] {
  const asVector = readFlags(options, ["matrix", "vector"]).includes("vector");
  return [Lu.of(readMatrix("A", A)), asVector];
}

/**
 * The LU factorization A = L * U of a matrix of any shape, with partial pivoting. U is upper triangular, and L is unit
 * lower triangular with its rows permuted.
 *
 * @example
 * const [L, U] = lu([[1, 2], [3, 4]]);
 * const [L1, U1, P] = lu.pivoted([[1, 2], [3, 4]]);
 */
export function lu<A extends ArrayInput>(
  A: A,
  form?: Optional<PermutationForm>,
): [L: FloatResult<A>, U: FloatResult<A>];
export function lu(A: unknown, ...options: unknown[]): NDArray[] {
  const [factors] = factor(A, options);
  return [restoreRows(factors.lower(), factors.order()), factors.upper()];
}

export namespace lu {
  /** P * A = L * U with a triangular L; or with "vector", A(P, :) = L * U. */
  export function pivoted<A extends ArrayInput>(
    A: A,
    form?: Optional<PermutationForm>,
  ): [L: FloatResult<A>, U: FloatResult<A>, P: NDArray<"float64">];
  export function pivoted(A: unknown, ...options: unknown[]): NDArray[] {
    const [factors, asVector] = factor(A, options);
    const order = factors.order();
    const P = asVector ? orderVector(order, [order.length, 1]) : permutationMatrix(order, "rows");
    return [factors.lower(), factors.upper(), P];
  }

  /** L + U - I in one matrix. The permutation is lost. */
  export function packed<A extends ArrayInput>(A: A, form?: Optional<PermutationForm>): FloatResult<A>;
  export function packed(A: unknown, ...options: unknown[]): NDArray {
    return factor(A, options)[0].packed;
  }
}

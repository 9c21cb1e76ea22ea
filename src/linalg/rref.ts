import { rowOf } from "../core/convert.js";
import { epsilonOf } from "../core/dtype.js";
import type { ArrayInput, FloatResult, Optional } from "../core/inputs.js";
import { copyOf, type NDArray } from "../core/ndarray.js";
import { readMatrix } from "../core/read-arrays.js";
import { allocateData } from "../core/storage.js";
import { factorizations } from "../native/lapack.js";
import { readTolerance } from "./arguments.js";
import { view } from "./dense/matrix.js";
import { infinityNorm, moderated } from "./dense/measures.js";

function reduce(A: unknown, tol: unknown): [R: NDArray, k: NDArray] {
  const matrix = readMatrix("A", A);
  const given = readTolerance("tol", tol);
  const R = copyOf(given === undefined ? moderated(matrix) : matrix);
  const tolerance = given ?? epsilonOf(R.dtype) * Math.max(...R.shape) * infinityNorm(R);
  const pivots = allocateData("float64", Math.min(...R.shape));
  const count = factorizations.reduceRows[R.dtype](...view(R), tolerance, pivots);
  return [R, rowOf(pivots.slice(0, count))];
}

/**
 * The reduced row echelon form, by Gauss-Jordan elimination with partial pivoting.
 *
 * @param tol A pivot up to this size counts as zero. By default, eps * max(size(A)) * norm(A, Inf).
 * @returns A matrix of the shape of `A`.
 * @see {@link rank}, {@link nullspace}, {@link lu}
 * @example
 * rref([[1, 2, 3], [4, 5, 6]]); // => [[1, 0, -1], [0, 1, 2]]
 */
export function rref<A extends ArrayInput>(A: A, tol?: Optional<number>): FloatResult<A>;
export function rref(A: unknown, tol?: unknown): NDArray {
  return reduce(A, tol)[0];
}

export namespace rref {
  /**
   * Adds the columns that hold the pivots.
   *
   * @example
   * const [R, k] = rref.all([[1, 2, 3], [2, 4, 7]]); // => [[[1, 2, 0], [0, 0, 1]], [1, 3]]
   */
  export function all<A extends ArrayInput>(A: A, tol?: Optional<number>): [R: FloatResult<A>, k: NDArray<"float64">];
  export function all(A: unknown, tol?: unknown): NDArray[] {
    return reduce(A, tol);
  }
}

// The singular value decomposition, and what follows from it.
import { filled } from "../array/constant.js";
import { allFinite } from "../core/convert.js";
import type { ArrayInput, FloatResult, Optional, RealResult } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { isSkipped, readMatrix, requireFinite } from "../core/read-arrays.js";
import { readFlag, readFunction, readOption } from "../core/read-scalars.js";
import { readTolerance } from "./arguments.js";
import {
  numericalRank,
  Pseudoinverse,
  SVD_DRIVERS,
  type SvdDriver,
  singularValues,
  svdDriver,
  svdOf,
} from "./dense/factors/svd.js";
import { block, diagonalMatrix, type Matrix, scaled } from "./dense/matrix.js";
import { moderated, moderatingScale } from "./dense/measures.js";

/** "econ", true or a number other than 0 keeps one column of U and V for each singular value. 0 trims only U. */
export type SvdSize = "econ" | number | boolean;

const readFinite = (A: unknown): Matrix => requireFinite("A", readMatrix("A", A));

/** The default tolerance is relative, so the matrix may then be scaled clear of underflow and overflow. */
function readRankQuestion(A: unknown, tol: unknown): [matrix: Matrix, tolerance: number | undefined] {
  const matrix = readFinite(A);
  const tolerance = readTolerance("tol", tol);
  return [tolerance === undefined ? moderated(matrix) : matrix, tolerance];
}

function readEconomy(econ: unknown, [rows, columns]: Matrix["shape"]): boolean {
  if (isSkipped(econ) || econ === false) return false;
  const trimsBoth =
    typeof econ === "string" ? readOption("econ", econ, ["econ", "0"]) === "econ" : readFlag("econ", econ);
  return trimsBoth || rows > columns;
}

/**
 * The singular values of a matrix, which are the square roots of the eigenvalues of A' * A.
 *
 * @param A An m-by-n matrix of finite values.
 * @param econ For `svd.all`, "econ" keeps only the first min(m, n) columns of U and V, and makes S square.
 * @returns A column of min(m, n) values in descending order. For the singular vectors too, call `svd.all`.
 * @see {@link svds}, {@link pinv}, {@link rank}, {@link cond}, {@link svd_driver}
 * @example
 * svd([[3, 0], [4, 5]]); // => [6.7082, 2.2361]
 */
export function svd<A extends ArrayInput>(A: A, econ?: Optional<SvdSize>): RealResult<A>;
export function svd(A: unknown, econ?: unknown): NDArray {
  const matrix = readFinite(A);
  readEconomy(econ, matrix.shape);
  return singularValues(matrix);
}

export namespace svd {
  /**
   * The singular value decomposition A = U * S * V'.
   *
   * @returns The unitary m-by-m `U`, the diagonal m-by-n `S` and the unitary n-by-n `V`, or with "econ" their leading
   *   parts. Note that it gives V, not V'.
   * @example
   * const [U, S, V] = svd.all([[1, 2], [3, 4], [5, 6]], "econ");
   * [U.shape, S.shape, V.shape]; // => [[3, 2], [2, 2], [2, 2]]
   * mtimes(U, S, ctranspose(V)); // => [[1, 2], [3, 4], [5, 6]]
   */
  export function all<A extends ArrayInput>(
    A: A,
    econ?: Optional<SvdSize>,
  ): [U: FloatResult<A>, S: RealResult<A>, V: FloatResult<A>];
  export function all(A: unknown, econ?: unknown): NDArray[] {
    const matrix = readFinite(A);
    const { U, values, V } = svdOf(matrix, readEconomy(econ, matrix.shape) ? "economy" : "full");
    return [U, diagonalMatrix(values, [U.shape[1], V.shape[1]]), V];
  }
}

function chooseDriver(name: unknown): SvdDriver {
  const previous = svdDriver.value;
  svdDriver.set(readOption("name", name, SVD_DRIVERS));
  return previous;
}

/**
 * Reads or sets the LAPACK driver behind `svd` on this thread, and returns the one that was in use. "gesdd", the
 * default, divides and conquers; "gesvd" is slower and takes less memory; "gejsv" is slowest, and finds the tiny
 * singular values of a badly scaled matrix accurately. If a driver fails, "gesvd" is tried next.
 *
 * @param name The driver to use from now on. Without it nothing changes.
 * @param scope With "local" the result is for a `using` declaration, which restores the driver when its block ends.
 * @see {@link svd}
 * @onCaller @programsOnly
 * @example
 * svd_driver(); // => "gesdd"
 * svd_driver.local("gejsv", () => svd([[1, 2], [3, 4]])); // => [5.4650, 0.3660]
 */
export function svd_driver(name?: Optional<SvdDriver>): SvdDriver;
export function svd_driver(name: SvdDriver, scope: "local"): { [Symbol.dispose](): void };
export function svd_driver(name?: unknown, scope?: unknown): SvdDriver | Disposable {
  if (isSkipped(scope)) return isSkipped(name) ? svdDriver.value : chooseDriver(name);
  readOption("scope", scope, ["local"]);
  const previous = chooseDriver(name);
  return { [Symbol.dispose]: () => svdDriver.set(previous) };
}

export namespace svd_driver {
  /** Uses the driver until `body` returns or throws, and gives what it returns. */
  export function local<T>(name: SvdDriver, body: () => T): T {
    readFunction("body", body);
    const previous = chooseDriver(name);
    try {
      return body();
    } finally {
      svdDriver.set(previous);
    }
  }
}

/**
 * The rank of a matrix: the number of its singular values that are greater than `tol`.
 *
 * @param tol By default, max(size(A)) * norm(A) * eps.
 * @see {@link svd}, {@link nullspace}, {@link orth}, {@link sprank}
 * @example
 * rank([[1, 2, 3], [4, 5, 6], [7, 8, 9]]); // => 2
 */
export function rank(A: ArrayInput, tol?: Optional<number>): number {
  const [matrix, tolerance] = readRankQuestion(A, tol);
  return numericalRank(matrix, singularValues(matrix), tolerance);
}

/**
 * The Moore-Penrose pseudoinverse, from the singular value decomposition. pinv(A) * b is the least-squares solution of
 * A * x = b that has the least norm.
 *
 * @param A An m-by-n matrix.
 * @param tol Singular values less than this count as zero. By default, max(size(A)) * norm(A) * eps.
 * @returns An n-by-m matrix, which is NaN throughout if `A` is not finite.
 * @see {@link inv}, {@link mldivide}, {@link svd}
 * @example
 * pinv([[1, 2], [2, 4]]); // => [[0.04, 0.08], [0.08, 0.16]]
 */
export function pinv<A extends ArrayInput>(A: A, tol?: Optional<number>): FloatResult<A>;
export function pinv(A: unknown, tol?: unknown): NDArray {
  const matrix = readMatrix("A", A);
  const tolerance = readTolerance("tol", tol);
  if (!allFinite(matrix)) return filled(matrix.shape.toReversed(), matrix.dtype, NaN);
  const scale = tolerance === undefined ? moderatingScale(matrix) : 1;
  const factors = svdOf(scale === 1 ? matrix : scaled(scale, matrix), "economy");
  const kept = tolerance
    ? factors.values.data.filter((value) => value >= tolerance).length
    : numericalRank(matrix, factors.values, tolerance);
  const X = new Pseudoinverse(factors, kept).matrix();
  return scale === 1 ? X : scaled(scale, X, X);
}

/**
 * An orthonormal basis of the null space, as columns. Also exported as `null`.
 *
 * @param tol Singular values up to this count as zero. By default, max(size(A)) * norm(A) * eps.
 * @returns A matrix N for which A * N = 0, with a column for each dimension of the null space. Each column's sign is
 *   arbitrary.
 * @see {@link orth}, {@link rank}, {@link svd}
 * @alias nullspace
 * @example
 * const N = nullspace([[3, 4], [6, 8]]);
 * abs(N); // => [0.8, 0.6]
 * mtimes([[3, 4], [6, 8]], N); // => [0, 0]
 */
export function nullspace<A extends ArrayInput>(A: A, tol?: Optional<number>): FloatResult<A>;
export function nullspace(A: unknown, tol?: unknown): NDArray {
  const [matrix, tolerance] = readRankQuestion(A, tol);
  const [rows, columns] = matrix.shape;
  const { values, V } = svdOf(matrix, rows < columns ? "full" : "economy");
  const used = numericalRank(matrix, values, tolerance);
  return block(V, 0, used, columns, columns - used);
}

/**
 * An orthonormal basis of the range, as columns.
 *
 * @param tol Singular values up to this count as zero. By default, max(size(A)) * norm(A) * eps.
 * @returns A matrix with the rows of `A` and rank(A) columns. Each column's sign is arbitrary.
 * @see {@link nullspace}, {@link rank}, {@link qr}
 * @example
 * abs(orth([[3, 6], [4, 8]])); // => [0.6, 0.8]
 */
export function orth<A extends ArrayInput>(A: A, tol?: Optional<number>): FloatResult<A>;
export function orth(A: unknown, tol?: unknown): NDArray {
  const [matrix, tolerance] = readRankQuestion(A, tol);
  const { U, values } = svdOf(matrix, "economy");
  return block(U, 0, 0, U.shape[0], numericalRank(matrix, values, tolerance));
}

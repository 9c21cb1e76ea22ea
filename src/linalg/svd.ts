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
 * The singular values, as a column in descending order.
 *
 * @example
 * svd([[3, 0], [4, 5]]);
 * const [U, S, V] = svd.all([[1, 2], [3, 4], [5, 6]], "econ");
 */
export function svd<A extends ArrayInput>(A: A, econ?: Optional<SvdSize>): RealResult<A>;
export function svd(A: unknown, econ?: unknown): NDArray {
  const matrix = readFinite(A);
  readEconomy(econ, matrix.shape);
  return singularValues(matrix);
}

export namespace svd {
  /** A = U * S * V', with U and V unitary and S diagonal. */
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
 * @param scope With "local" the result is for a `using` declaration, which restores the driver when its block ends.
 * @onCaller @programsOnly
 * @example
 * svd_driver(); // "gesdd"
 * svd_driver.local("gejsv", () => svd([[1, 2], [3, 4]]));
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
 * The number of singular values greater than `tol`.
 *
 * @param tol By default, max(size(A)) * norm(A) * eps.
 * @example
 * rank([[1, 2, 3], [4, 5, 6], [7, 8, 9]]); // 2
 */
export function rank(A: ArrayInput, tol?: Optional<number>): number {
  const [matrix, tolerance] = readRankQuestion(A, tol);
  return numericalRank(matrix, singularValues(matrix), tolerance);
}

/**
 * The Moore-Penrose pseudoinverse.
 *
 * @param tol Singular values less than this count as zero. By default, max(size(A)) * norm(A) * eps.
 * @example
 * pinv([[1, 2], [2, 4], [3, 6]]);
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
 * @alias nullspace
 * @example
 * nullspace([[1, 2], [2, 4]]);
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
 * @example
 * orth([[1, 2], [2, 4]]);
 */
export function orth<A extends ArrayInput>(A: A, tol?: Optional<number>): FloatResult<A>;
export function orth(A: unknown, tol?: unknown): NDArray {
  const [matrix, tolerance] = readRankQuestion(A, tol);
  const { U, values } = svdOf(matrix, "economy");
  return block(U, 0, 0, U.shape[0], numericalRank(matrix, values, tolerance));
}

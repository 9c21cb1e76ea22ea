// Changes to a Cholesky factor in O(n^2) time.
import { asType, complexAt } from "../../core/convert.js";
import { joinTypes } from "../../core/dtype.js";
import { badArgument, failure } from "../../core/errors.js";
import type { ArrayInput, FloatResult, Optional } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { readSquare, requireNonEmpty } from "../../core/read-arrays.js";
import { readOption } from "../../core/read-scalars.js";
import { updates } from "../../native/lapack.js";
import { readPlace, readVectorOf } from "../arguments.js";
import { type Matrix, upperPart, view } from "../dense/matrix.js";

/** 0 for success, 1 if the changed matrix is not positive definite, 2 if the given factor is singular. */
export type UpdateInfo = 0 | 1 | 2;

type Outcome = [R1: Matrix, info: UpdateInfo];

function outcome(R1: Matrix, info: number): Outcome {
  return [R1, info === 0 || info === 2 ? info : 1];
}

function successful([R1, info]: Outcome): Matrix {
  if (info === 1) throw failure("NOT_POSITIVE_DEFINITE", "u makes the matrix lose its positive definiteness");
  if (info === 2) throw failure("SINGULAR", "expected a nonsingular factor for R, got one with a zero on its diagonal");
  return R1;
}

/** A copy of the factor with `extra` more rows and columns, and a vector to match, in one dtype. */
function readChange(R: unknown, u: unknown, extra: number): [R1: Matrix, u: Matrix] {
  const factor = readSquare("R", R);
  const n = factor.shape[0] + extra;
  const vector = readVectorOf("u", u, n);
  const dtype = joinTypes(factor.dtype, vector.dtype);
  return [upperPart(asType(factor, dtype), [n, n]), asType(vector, dtype)];
}

function update(R: unknown, u: unknown, op: unknown): Outcome {
  const [R1, vector] = readChange(R, u, 0);
  const isDowndate = readOption("op", op, ["+", "-"], "+") === "-";
  return outcome(R1, updates.choleskyUpdate[R1.dtype](...view(R1), vector.data, isDowndate));
}

function insert(R: unknown, j: unknown, u: unknown): Outcome {
  const [R1, vector] = readChange(R, u, 1);
  const place = readPlace("j", j, vector.size);
  const corner = complexAt(vector, place - 1);
  if (corner.im !== 0) throw badArgument("u(j)", "a real number", corner);
  return outcome(R1, updates.choleskyInsert[R1.dtype](...view(R1), place, vector.data));
}

/**
 * The Cholesky factor of R' * R + u * u', or with "-" of R' * R - u * u'.
 *
 * @param R An upper triangular factor, as `chol` gives it.
 * @param u A vector with an element for each row of `R`.
 * @param op "+", the default, or "-".
 * @throws ERR_OCTAVO_NOT_POSITIVE_DEFINITE if a downdate leaves a matrix that is not. `cholupdate.all` reports that
 *   instead.
 * @see {@link chol}, {@link cholinsert}, {@link choldelete}, {@link cholshift}
 * @example
 * cholupdate(chol([[4, 2], [2, 5]]), [1, 1]); // => [[2.2361, 1.3416], [0, 2.0494]]
 */
export function cholupdate<R extends ArrayInput, U extends ArrayInput>(
  R: R,
  u: U,
  op?: Optional<"+" | "-">,
): FloatResult<R, U>;
export function cholupdate(R: unknown, u: unknown, op?: unknown): NDArray {
  return successful(update(R, u, op));
}

export namespace cholupdate {
  /**
   * Also `info`, in place of a refusal. It is 0 for success, 1 if the changed matrix is not positive definite, and 2 if
   * `R` is singular.
   */
  export function all<R extends ArrayInput, U extends ArrayInput>(
    R: R,
    u: U,
    op?: Optional<"+" | "-">,
  ): [R1: FloatResult<R, U>, info: UpdateInfo];
  export function all(R: unknown, u: unknown, op?: unknown): [NDArray, UpdateInfo] {
    return update(R, u, op);
  }
}

/**
 * The Cholesky factor of R' * R with `u` inserted as column `j`, and u' as row `j`.
 *
 * @param R An upper triangular factor, as `chol` gives it.
 * @param u A vector with one more element than `R` has rows.
 * @throws ERR_OCTAVO_NOT_POSITIVE_DEFINITE if the larger matrix is not. `cholinsert.all` reports that instead.
 * @see {@link chol}, {@link cholupdate}, {@link choldelete}, {@link cholshift}
 * @example
 * cholinsert(chol([[4, 2], [2, 5]]), 3, [1, 1, 6]); // => [[2, 1, 0.5], [0, 2, 0.25], [0, 0, 2.3848]]
 */
export function cholinsert<R extends ArrayInput, U extends ArrayInput>(R: R, j: number, u: U): FloatResult<R, U>;
export function cholinsert(R: unknown, j: unknown, u: unknown): NDArray {
  return successful(insert(R, j, u));
}

export namespace cholinsert {
  /**
   * Also `info`, in place of a refusal. It is 0 for success, 1 if the changed matrix is not positive definite, and 2 if
   * `R` is singular.
   */
  export function all<R extends ArrayInput, U extends ArrayInput>(
    R: R,
    j: number,
    u: U,
  ): [R1: FloatResult<R, U>, info: UpdateInfo];
  export function all(R: unknown, j: unknown, u: unknown): [NDArray, UpdateInfo] {
    return insert(R, j, u);
  }
}

const readFactor = (R: unknown): Matrix => upperPart(requireNonEmpty("R", readSquare("R", R)));

/**
 * The Cholesky factor of R' * R without its row and column `j`.
 *
 * @param R An upper triangular factor, as `chol` gives it.
 * @see {@link chol}, {@link cholupdate}, {@link cholinsert}, {@link cholshift}
 * @example
 * choldelete(chol([[4, 2], [2, 5]]), 1); // => 2.2361
 */
export function choldelete<R extends ArrayInput>(R: R, j: number): FloatResult<R>;
export function choldelete(R: unknown, j: unknown): NDArray {
  const R1 = readFactor(R);
  const n = R1.shape[0];
  updates.choleskyDelete[R1.dtype](...view(R1), readPlace("j", j, n));
  return upperPart(R1, [n - 1, n - 1]);
}

/**
 * The Cholesky factor of R' * R with its row and column `i` moved to place `j`.
 *
 * @param R An upper triangular factor, as `chol` gives it.
 * @see {@link chol}, {@link cholupdate}, {@link cholinsert}, {@link choldelete}
 * @example
 * const R = cholshift(chol([[4, 2], [2, 5]]), 1, 2);
 * mtimes(transpose(R), R); // => [[5, 2], [2, 4]]
 */
export function cholshift<R extends ArrayInput>(R: R, i: number, j: number): FloatResult<R>;
export function cholshift(R: unknown, i: unknown, j: unknown): NDArray {
  const R1 = readFactor(R);
  const n = R1.shape[0];
  updates.choleskyShift[R1.dtype](...view(R1), readPlace("i", i, n), readPlace("j", j, n));
  return R1;
}

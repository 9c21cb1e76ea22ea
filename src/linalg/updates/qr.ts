// Changes to a QR factorization in O(n^2) time. It is full, with a square Q, or economy, with a square R.

import { takesIndices } from "../../core/beside-integers.js";
import { ONE } from "../../core/complex.js";
import { asType, copyAs } from "../../core/convert.js";
import { commonType, epsilonOf } from "../../core/dtype.js";
import { badArgument, badShape } from "../../core/errors.js";
import type { ArrayInput, FloatResult, Optional, RealInput } from "../../core/inputs.js";
import { allocateZeros, copyOf, type NDArray } from "../../core/ndarray.js";
import { readColumns, readMatrix, readNumbers } from "../../core/read-arrays.js";
import { readOption } from "../../core/read-scalars.js";
import { updates } from "../../native/lapack.js";
import { readOuterProduct, readPlace, readVectorOf } from "../arguments.js";
import {
  addTo,
  adjoint,
  adjointTimes,
  block,
  divideBy,
  identity,
  type Matrix,
  paste,
  product,
  setElement,
  timesAdjoint,
  upperPart,
  view,
} from "../dense/matrix.js";
import { columnNorms, moderated, vectorNorm } from "../dense/measures.js";

export type Orientation = "col" | "row";

type Factors = [Q: Matrix, R: Matrix];
type Updated<Q, R, X = number, Y = number> = [Q1: FloatResult<Q, R, X, Y>, R1: FloatResult<Q, R, X, Y>];

function readFactors(first: unknown, second: unknown): Factors {
  const Q = readMatrix("Q", first);
  const R = readMatrix("R", second);
  const [m, k] = Q.shape;
  if (R.shape[0] !== k) throw badShape("R", `as many rows as Q has columns, ${k},`, R);
  if (k > m || (k < m && R.shape[1] !== k)) throw badShape("Q", "a square matrix, or a tall one with a square R,", Q);
  return [Q, R];
}

/** Copies to work in, of the dtype that they and the changes need. */
function workingCopies([Q, R]: Factors, ...changes: Matrix[]): Factors {
  const dtype = commonType(Q, R, ...changes);
  return [copyAs(Q, dtype), upperPart(asType(R, dtype))];
}

function readIsRow(orient: unknown, [Q]: Factors): boolean {
  const isRow = readOption("orient", orient, ["col", "row"], "col") === "row";
  if (isRow && Q.shape[0] !== Q.shape[1]) throw badShape("Q", "a square matrix when a row changes", Q);
  return isRow;
}

/** Distinct places, each with its position in the list, in ascending order. */
function readPlaces(j: unknown, limit: (count: number) => number): [place: number, position: number][] {
  const given = readNumbers("j", j);
  const count = limit(given.length);
  const sorted = given.toSorted();
  sorted.forEach((place, k) => {
    if (readPlace("j", place, count) === sorted[k - 1]) throw badArgument("j", "distinct places", j);
  });
  return Array.from(given, (place, position): [number, number] => [place, position]).sort(([a], [b]) => a - b);
}

/**
 * The QR factorization of Q * R + u * v'.
 *
 * @param Q With `R`, the factors that `qr` gives.
 * @param u A column, or a matrix with as many columns as `v` for an update of higher rank.
 * @returns The new factors.
 * @see {@link qr}, {@link qrinsert}, {@link qrdelete}, {@link qrshift}
 * @example
 * const [Q, R] = qr([[1, 2], [3, 4], [5, 6]]);
 * const [Q1, R1] = qrupdate(Q, R, [1, 0, 0], [0, 1]);
 * mtimes(Q1, R1); // => [[1, 3], [3, 4], [5, 6]]
 */
export function qrupdate<Q extends ArrayInput, R extends ArrayInput, U extends ArrayInput, V extends ArrayInput>(
  Q: Q,
  R: R,
  u: U,
  v: V,
): Updated<Q, R, U, V>;
export function qrupdate(Q: unknown, R: unknown, u: unknown, v: unknown): NDArray[] {
  const given = readFactors(Q, R);
  const [left, right] = readOuterProduct(["u", "v"], u, v, [given[0].shape[0], given[1].shape[1]]);
  let factors = workingCopies(given, left, right);
  const { dtype, size } = factors[1];
  const column = (X: Matrix, k: number) => asType(block(X, 0, k, X.shape[0], 1), dtype);
  for (let k = 0; size > 0 && k < left.shape[1]; k++)
    factors = addOuterProduct(factors, column(left, k), column(right, k));
  return factors;
}

/** May overwrite the factors. */
function addOuterProduct([Q, R]: Factors, u: Matrix, v: Matrix): Factors {
  const [m, n] = Q.shape;
  if (n === m || vectorNorm(adjointTimes(Q, u)) < 0.9 * vectorNorm(u)) {
    updates.qrUpdate[R.dtype](...view(Q), ...view(R), u.data, v.data);
    return [Q, R];
  }
  // The library would lose orthogonality to a u so near the span of Q. In the factors of [u A], only one row changes.
  const [Q1, R1] = insertEconomyColumn([Q, R], 1, u);
  paste(addTo(block(R1, 0, 1, 1, n), [1, timesAdjoint(block(R1, 0, 0, 1, 1), v)]), 0, 1, R1);
  updates.qrDeleteColumn[R.dtype](...view(Q1), ...view(R1), 1);
  return [block(Q1, 0, 0, m, n), upperPart(R1, [n, n])];
}

/** The part of x orthogonal to a basis, made unit; undefined if it is within rounding error. */
function newDirection(basis: Matrix, x: Matrix): Matrix | undefined {
  const rest = copyOf(moderated(x));
  const noise = 4 * epsilonOf(x.dtype) * vectorNorm(rest);
  // A second pass restores the orthogonality that cancellation cost the first.
  for (let pass = 0; pass < 2; pass++) addTo(rest, [-1, product(basis, adjointTimes(basis, rest))]);
  const length = vectorNorm(rest);
  return length > noise ? divideBy(rest, length) : undefined;
}

/** A unit column orthogonal to those of a tall Q that, with them, spans x. */
function extension(Q: Matrix, x: Matrix): Matrix {
  const direction = newDirection(Q, x);
  if (direction) return direction;
  const weights = columnNorms(adjoint(Q), 2);
  const axis = allocateZeros(x.shape, Q.dtype);
  setElement(axis, Math.max(0, weights.data.indexOf(vectorNorm(weights, -Infinity))), 0, ONE);
  return newDirection(Q, axis) ?? axis;
}

/** The library orthogonalizes only once, which fails for a nearly dependent x; so x is appended here, then moved. */
function insertEconomyColumn([Q, R]: Factors, place: number, x: Matrix): Factors {
  const [m, n] = Q.shape;
  const Q1 = block(Q, 0, 0, m, n + 1);
  const R1 = upperPart(R, [n + 1, n + 1]);
  paste(extension(Q, x), 0, n, Q1);
  paste(adjointTimes(Q1, x), 0, n, R1);
  updates.qrShift[R.dtype](...view(Q1), ...view(R1), n + 1, place);
  return [Q1, R1];
}

function insertColumn([Q, R]: Factors, place: number, x: Matrix): Factors {
  const [m, basis] = Q.shape;
  if (basis < m) return insertEconomyColumn([Q, R], place, x);
  const R1 = upperPart(R, [m, R.shape[1] + 1]);
  if (m > 0) updates.qrInsertColumn[R.dtype](...view(Q), ...view(R1), place, x.data);
  return [Q, R1];
}

function insertRow(given: Factors, j: unknown, x: unknown): Factors {
  const [m, n] = given[1].shape;
  const place = readPlace("j", j, m + 1);
  const row = readVectorOf("x", x, n);
  const [Q, R] = workingCopies(given, row);
  const Q1 = block(Q, 0, 0, m + 1, m + 1);
  const R1 = upperPart(R, [m + 1, n]);
  if (n === 0) return [identity(m + 1, m + 1, R.dtype), R1];
  updates.qrInsertRow[R.dtype](...view(Q1), ...view(R1), place, asType(row, R.dtype).data);
  return [Q1, R1];
}

/**
 * The QR factorization of Q * R with `x` inserted as column `j`, or with "row" as row `j`.
 *
 * @param Q With `R`, the factors that `qr` gives.
 * @param j With several columns in `x`, the place that each is to have in the result.
 * @param orient "col", the default, or "row".
 * @returns The new factors.
 * @see {@link qr}, {@link qrupdate}, {@link qrdelete}, {@link qrshift}
 * @example
 * const [Q, R] = qr([[1, 2], [3, 4], [5, 6]]);
 * const [Q1, R1] = qrinsert(Q, R, 1, [7, 8], "row");
 * mtimes(Q1, R1); // => [[7, 8], [1, 2], [3, 4], [5, 6]]
 */
export function qrinsert<Q extends ArrayInput, R extends ArrayInput, X extends ArrayInput>(
  Q: Q,
  R: R,
  j: RealInput,
  x: X,
  orient?: Optional<Orientation>,
): Updated<Q, R, X>;
export function qrinsert(Q: unknown, R: unknown, j: unknown, x: unknown, orient?: unknown): NDArray[] {
  const given = readFactors(Q, R);
  if (readIsRow(orient, given)) return insertRow(given, j, x);
  const m = given[0].shape[0];
  const columns = readColumns("x", x, m);
  const places = readPlaces(j, (count) => {
    if (count !== columns.shape[1]) throw badShape("x", `a column for each of the ${count} places in j`, columns);
    return given[1].shape[1] + count;
  });
  return places.reduce(
    (factors, [place, position]) =>
      insertColumn(factors, place, asType(block(columns, 0, position, m, 1), factors[0].dtype)),
    workingCopies(given, columns),
  );
}
takesIndices(qrinsert, 2);

function deleteColumn([Q, R]: Factors, place: number): Factors {
  const [m, basis] = Q.shape;
  if (m > 0) updates.qrDeleteColumn[R.dtype](...view(Q), ...view(R), place);
  const kept = basis < m ? basis - 1 : basis;
  return [kept < basis ? block(Q, 0, 0, m, kept) : Q, upperPart(R, [kept, R.shape[1] - 1])];
}

function deleteRow([Q, R]: Factors, place: number): Factors {
  const [m, n] = R.shape;
  updates.qrDeleteRow[R.dtype](...view(Q), ...view(R), place);
  return [block(Q, 0, 0, m - 1, m - 1), upperPart(R, [m - 1, n])];
}

/**
 * The QR factorization of Q * R without its columns `j`, or with "row" without its rows `j`.
 *
 * @param Q With `R`, the factors that `qr` gives.
 * @param orient "col", the default, or "row".
 * @returns The new factors.
 * @see {@link qr}, {@link qrupdate}, {@link qrinsert}, {@link qrshift}
 * @example
 * const [Q, R] = qr([[1, 2], [3, 4], [5, 6]]);
 * const [Q1, R1] = qrdelete(Q, R, 2, "row");
 * mtimes(Q1, R1); // => [[1, 2], [5, 6]]
 */
export function qrdelete<Q extends ArrayInput, R extends ArrayInput>(
  Q: Q,
  R: R,
  j: RealInput,
  orient?: Optional<Orientation>,
): Updated<Q, R>;
export function qrdelete(Q: unknown, R: unknown, j: unknown, orient?: unknown): NDArray[] {
  const given = readFactors(Q, R);
  const isRow = readIsRow(orient, given);
  return readPlaces(j, () => given[1].shape[isRow ? 0 : 1]).reduceRight(
    (factors, [place]) => (isRow ? deleteRow : deleteColumn)(factors, place),
    workingCopies(given),
  );
}
takesIndices(qrdelete, 2);

/**
 * The QR factorization of Q * R with its column `i` moved to place `j`.
 *
 * @param Q With `R`, the factors that `qr` gives.
 * @returns The new factors.
 * @see {@link qr}, {@link qrupdate}, {@link qrinsert}, {@link qrdelete}
 * @example
 * const [Q, R] = qr([[1, 2], [3, 4], [5, 6]]);
 * const [Q1, R1] = qrshift(Q, R, 1, 2);
 * mtimes(Q1, R1); // => [[2, 1], [4, 3], [6, 5]]
 */
export function qrshift<Q extends ArrayInput, R extends ArrayInput>(Q: Q, R: R, i: number, j: number): Updated<Q, R>;
export function qrshift(Q: unknown, R: unknown, i: unknown, j: unknown): NDArray[] {
  const [Q1, R1] = workingCopies(readFactors(Q, R));
  const from = readPlace("i", i, R1.shape[1]);
  const to = readPlace("j", j, R1.shape[1]);
  if (R1.size > 0) updates.qrShift[R1.dtype](...view(Q1), ...view(R1), from, to);
  return [Q1, R1];
}

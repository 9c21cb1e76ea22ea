import { transpose } from "../../array/index.js";
import { allFinite, asType } from "../../core/convert.js";
import { commonType } from "../../core/dtype.js";
import { badArgument, badShape } from "../../core/errors.js";
import type { ArrayInput, FloatResult, RealInput } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { readMatrix, readReal } from "../../core/read-arrays.js";
import { isVectorShape, sameShape } from "../../core/shape.js";
import { updates } from "../../native/lapack.js";
import { readOuterProduct } from "../arguments.js";
import { Lu, unitLowerPart } from "../dense/factors/lu.js";
import { addTo, type Matrix, product, upperPart, view } from "../dense/matrix.js";
import { isLower, vectorNorm } from "../dense/measures.js";
import { isPermutation, naturalOrder, orderVector, permutationMatrix, restoreRows } from "../dense/permutations.js";

/** The order of the rows, from a permutation matrix or vector. */
function readRowOrder(P: Matrix, rows: number): Int32Array {
  const isMatrix = sameShape(P.shape, [rows, rows]);
  const given = asType(P, "float64");
  const places = asType(isMatrix ? product(given, orderVector(naturalOrder(rows), [rows, 1])) : given, "float64").data;
  const hasOnlyOnes = vectorNorm(P, 0) === rows && vectorNorm(P, 1) === rows && vectorNorm(P, Infinity) <= 1;
  if (!(isMatrix ? hasOnlyOnes : isVectorShape(P.shape) && P.size === rows) || !isPermutation(places)) {
    throw badArgument("P", `a permutation matrix or vector of order ${rows}`, P);
  }
  return Int32Array.from(places);
}

/**
 * The LU factorization of L * U + x * y.', in O(n^2) time for each column of `x` and `y`. Given the `P` of
 * `lu.pivoted`, it factors P' * L * U + x * y.' and pivots, which is slower but stable.
 *
 * @see {@link lu}, {@link qrupdate}
 * @example
 * const [L, U, P] = lu.pivoted([[1, 2], [3, 4]]);
 * const [L1, U1, P1] = luupdate(L, U, P, [1, 0], [0, 1]);
 * mtimes(transpose(P1), L1, U1); // => [[1, 3], [3, 4]]
 */
export function luupdate<L extends ArrayInput, U extends ArrayInput, X extends ArrayInput, Y extends ArrayInput>(
  L: L,
  U: U,
  x: X,
  y: Y,
): [L1: FloatResult<L, U, X, Y>, U1: FloatResult<L, U, X, Y>];
export function luupdate<L extends ArrayInput, U extends ArrayInput, X extends ArrayInput, Y extends ArrayInput>(
  L: L,
  U: U,
  P: RealInput,
  x: X,
  y: Y,
): [L1: FloatResult<L, U, X, Y>, U1: FloatResult<L, U, X, Y>, P1: NDArray<"float64">];
export function luupdate(L: unknown, U: unknown, ...rest: unknown[]): NDArray[] {
  const lower = readMatrix("L", L);
  const upper = readMatrix("U", U);
  const m = lower.shape[0];
  const n = upper.shape[1];
  const k = Math.min(m, n);
  if (lower.shape[1] !== k) throw badShape("L", `${k} columns`, lower);
  if (upper.shape[0] !== k) throw badShape("U", `${k} rows`, upper);
  if (!isLower(lower)) throw badArgument("L", "a lower triangular matrix, as lu.pivoted gives,", lower);
  const P = rest[2] === undefined ? undefined : readReal("P", rest.shift());
  const order = P ? readRowOrder(P, m) : null;
  const [x, y] = readOuterProduct(["x", "y"], rest[0], rest[1], [m, n]);
  const dtype = commonType(lower, upper, x, y);
  const L1 = unitLowerPart(asType(lower, dtype), k);
  const U1 = upperPart(asType(upper, dtype));
  if (k > 0) {
    updates.luUpdate[dtype](...view(L1), ...view(U1), order, ...view(asType(x, dtype)), ...view(asType(y, dtype)));
  }
  if (!P || !order) return [L1, U1];
  const likeP = (rows: Int32Array) =>
    P.shape[0] === P.shape[1] ? permutationMatrix(rows, "rows") : orderVector(rows, P.shape);
  if (allFinite(L1) && allFinite(U1)) return [L1, U1, likeP(order)];
  // The library divides by zero and subnormal pivots, so a matrix that has them is factored afresh.
  const A = restoreRows(product(unitLowerPart(lower, k), upperPart(upper)), readRowOrder(P, m));
  const fresh = Lu.of(addTo(asType(A, dtype), [1, asType(product(x, transpose(y)), dtype)]));
  return [fresh.lower(), fresh.upper(), likeP(fresh.order())];
}

import * as engine from "../../../array/index.js";
import { combineEntries, mapEntries } from "../../../array/sparse/arithmetic.js";
import type { NDArray } from "../../../core/ndarray.js";
import { SparseMatrix } from "../../../core/sparse-matrix.js";
import {
  badValue,
  denseStore,
  describe,
  finite,
  type Integer,
  isArray,
  Matrix,
  matchLabels,
  type NumericStore,
  type NumericValue,
  type RealInput,
  realPart,
  type SameClass,
  storeOf,
  toNumericMatrix,
  toNumericVector,
  Vector,
} from "../../values/index.js";
import { standard } from "../standard.js";
import { toRealValued } from "./each-element.js";

/** The class of an element-wise result of two operands: the larger of theirs. */
type Paired<Y, X> = Y extends number | boolean | Integer
  ? SameClass<X, "real">
  : SameClass<X, "real"> extends Matrix
    ? Matrix<"real">
    : SameClass<Y, "real">;

const ofDense = (y: NDArray, x: NDArray): NDArray => engine.atan2(y as NDArray<"float64">, x as NDArray<"float64">);

/** Sparse where two zeros, or a zero and a scalar that is not negative, give the angle 0. */
function angles(y: NumericValue, x: NumericValue): NumericStore {
  const [rise, run] = [y, x].map((side) => (isArray(side) ? side : toNumericVector("a side", side)).store);
  if (rise instanceof SparseMatrix) {
    if (run instanceof SparseMatrix) return storeOf(combineEntries(rise, run, ofDense));
    if (!isArray(x) && Math.atan2(0, realPart(x)) === 0) return storeOf(mapEntries(rise, (v) => ofDense(v, run)));
  }
  return storeOf(ofDense(denseStore(rise), denseStore(run)));
}

/**
 * The angle of the point (x, y), from -pi to pi. Unlike `atan(y / x)` it tells the quadrants apart, and x may be zero.
 * A scalar pairs with each element of an array. Two arrays must agree in size, and in labels if both have them.
 *
 * @example
 * atan2([1, -1], -1); // => [2.3562, -2.3562]
 */
export const atan2: <Y extends RealInput, X extends RealInput>(y: Y, x: X) => Paired<Y, X> = standard(
  "atan2",
  2,
  (first, second) => {
    const given = [toRealValued("y", first), toRealValued("x", second)];
    const hasMatrix = given.some((side) => side instanceof Matrix);
    const [y, x] = given.map((side) => (hasMatrix && side instanceof Vector ? toNumericMatrix("a side", side) : side));
    if (!isArray(y) && !isArray(x)) return finite(Math.atan2(realPart(y), realPart(x)));
    const [a, b = a] = [y, x].filter((side) => isArray(side));
    if (a.store.shape.some((length, axis) => length !== b.store.shape[axis])) {
      throw badValue("x", `a scalar or the size of y, ${describe(y)},`, second, "SHAPE");
    }
    if (!(a instanceof Matrix && b instanceof Matrix)) {
      return finite(new Vector("real", angles(y, x), matchLabels((a as Vector).eid, (b as Vector).eid)));
    }
    const symmetry = a.symmetry === b.symmetry ? a.symmetry : "general";
    const rid = matchLabels(a.rid, b.rid);
    const cid = matchLabels(a.cid, b.cid);
    return finite(new Matrix("real", angles(y, x), { rid, cid, symmetry }));
  },
);

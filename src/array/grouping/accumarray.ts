import { takesIndices } from "../../core/beside-integers.js";
import { catalogue } from "../../core/catalogue.js";
import { asType, complexAt, realIfPossible } from "../../core/convert.js";
import { isComplexType } from "../../core/dtype.js";
import { loadElement, type Scalar, storeElement } from "../../core/elements.js";
import { badShape, failure } from "../../core/errors.js";
import type { ArrayInput, DTypeOf, FloatResult, Optional, Promote, RealInput, Skip } from "../../core/inputs.js";
import { asColumn, NDArray, viewAs } from "../../core/ndarray.js";
import { doubleTypeOf, inPrecisionOf } from "../../core/precision.js";
import { isFlatList, isSkipped, readArray } from "../../core/read-arrays.js";
import { readComplex, readFlag, readFunction, readOption, readShape } from "../../core/read-scalars.js";
import { elementCount, isVectorShape, MOST_DIMENSIONS, type Shape } from "../../core/shape.js";
import type { SparseMatrix } from "../../core/sparse-matrix.js";
import { accumulating } from "../../native/everyday.js";
import { rdivide } from "../arithmetic.js";
import type { mean } from "../averages.js";
import { linearIndices, readIndices } from "../building/subscripts.js";
import { gt, lt } from "../comparison.js";
import { concatenate } from "../concatenate.js";
import { filled } from "../constant.js";
import { max } from "../extremes.js";
import { readPlane } from "../reshape.js";
import { groupRows, type Indices, occurrences, pickRows, rowOrder } from "../sets/rows.js";
import { nnz } from "../sparse/construct.js";
import { asMatrixShape } from "../sparse/csc.js";
import { assemble } from "../sparse/triplets.js";
import type { SparseOf } from "../sparse/types.js";
import { sliceAlong } from "../strided.js";
import type { prod, sum } from "../sums.js";

/** The first four are in the order that the native loop counts them. */
const COMBINATIONS = ["sum", "prod", "max", "min", "mean"] as const;

export type Combination = (typeof COMBINATIONS)[number];
/** One of the library's reductions, whose overloads do not match the type of a callback. */
type Reduction = typeof max | typeof sum | typeof prod | typeof mean;
type Reducer<V> = Optional<Combination | ((values: NDArray<DTypeOf<V>>) => ArrayInput)>;
type Subscripts = RealInput | readonly NDArray[];
type Combiner = Combination | ((values: NDArray) => unknown);

function readCombiner(func: unknown): Combiner {
  if (typeof func === "string" || isSkipped(func)) return readOption("func", func, COMBINATIONS, "sum");
  return COMBINATIONS.find((name) => catalogue().get(name)?.call === func) ?? readFunction("func", func);
}

/** Octave's rule for the functions `max` and `min`: a fill of 0 stands only if no value loses to it, and any other is NaN. */
function fillOfExtremes(fill: NDArray, values: NDArray, largest: boolean): NDArray {
  const isZero = fill.data.every((part) => part === 0);
  const stands = isZero && nnz(largest ? lt(values, 0) : gt(values, 0)) === 0;
  return filled([1, 1], "float64", stands ? 0 : NaN);
}

/** A matrix with one row of subscripts for each value. */
function readSubscriptRows(subs: unknown, valueCount: number): Indices {
  if (Array.isArray(subs) && subs[0] instanceof NDArray && subs.length <= MOST_DIMENSIONS) {
    return readIndices(
      "subs",
      concatenate(
        1,
        Array.from(subs, (one) => asColumn(readArray("subs", one))),
      ),
      Number.MAX_SAFE_INTEGER,
    );
  }
  const rows = readIndices("subs", readPlane("subs", subs), Number.MAX_SAFE_INTEGER);
  const isList = isFlatList(subs) || rows.size === 0 || (rows.shape[0] === 1 && valueCount > 1);
  if (isList && (rows.size > 0 || rows.shape[1] === 0)) return asColumn(rows);
  if (rows.shape[1] > MOST_DIMENSIONS) throw badShape("subs", `at most ${MOST_DIMENSIONS} columns`, rows);
  return rows;
}

function readResultShape(sz: unknown, subscripts: Indices): Shape {
  const [count, rank] = subscripts.shape;
  if (isSkipped(sz)) {
    if (count === 0) return [0, 0];
    const largest = max(subscripts, [], 1).data;
    return rank === 1 ? [largest[0], 1] : Array.from(largest);
  }
  const shape = readShape("sz", sz);
  if (rank === 1 ? isVectorShape(shape) || count === 0 : shape.length === rank) return shape;
  throw badShape("sz", rank === 1 ? "the size of a vector" : `${rank} lengths`, sz);
}

/** Calls `f` on the values of each group in their order, and stores what it returns. */
function callOnGroups(f: (values: NDArray) => unknown, groups: Indices, values: NDArray, totals: NDArray): void {
  const order = rowOrder(groups);
  const sorted = pickRows(groups, order).data;
  const inOrder =
    values.size === 1
      ? filled(order.shape, values.dtype, loadElement(values.data, values.dtype, 0))
      : pickRows(values, order);
  for (let first = 0, end = 0; first < sorted.length; first = end) {
    while (sorted[end] === sorted[first]) end++;
    const total = readComplex("the result of func", f(sliceAlong(inOrder, 0, first, end - first)));
    storeElement(totals.data, totals.dtype, sorted[first] - 1, total);
  }
}

/** A column of `count` totals in double precision, with `fill` for the groups that have no values. */
function totalsOf(combiner: Combiner, groups: Indices, values: NDArray, count: number, fill: NDArray): NDArray {
  const dtype = typeof combiner === "function" ? "complex128" : doubleTypeOf(values, fill);
  const totals = filled([count, 1], dtype, complexAt(fill, 0));
  if (typeof combiner === "function") {
    callOnGroups(combiner, groups, values, totals);
    return isComplexType(values.dtype) ? totals : realIfPossible(totals);
  }
  const combination = combiner === "mean" ? 0 : COMBINATIONS.indexOf(combiner);
  accumulating.byGroup[dtype](groups.data, asType(values, dtype).data, combination, totals.data);
  if (combiner !== "mean") return totals;
  const counts = filled([count, 1], "float64", 1);
  accumulating.byGroup.float64(groups.data, Float64Array.of(1), 0, counts.data);
  return rdivide.inPlace(totals, counts);
}

function sparseTotals(combiner: Combiner, subscripts: Indices, values: NDArray, shape: Shape): SparseMatrix {
  const sides = asMatrixShape(shape);
  const { groups, count } = groupRows(subscripts);
  const totals = totalsOf(combiner, groups, values, count, filled([1, 1], "float64", 0));
  const places = pickRows(subscripts, occurrences(groups, count));
  const along = (axis: number, side: number): Int32Array => {
    const indices = readIndices("subs", sliceAlong(places, 1, axis, 1), side).data;
    return new Int32Array(indices).map((index) => index - 1);
  };
  const isVector = subscripts.shape[1] === 1;
  const rows = isVector && sides[0] === 1 ? new Int32Array(count) : along(0, sides[0]);
  const columns = !isVector ? along(1, sides[1]) : sides[0] === 1 ? along(0, sides[1]) : new Int32Array(count);
  return assemble({ rows, columns, values: asType(totals, doubleTypeOf(totals)) }, sides);
}

/**
 * Builds an array by combining the values that share a subscript: sums, counts or any other statistic by group.
 *
 * @param subs A matrix with one row of subscripts for each value, or a list of `NDArray`s with one for each dimension.
 * A flat list is a column, which makes the result a vector.
 * @param vals One value for each row of `subs`, or one for all. With 1 the result counts the subscripts.
 * @param sz The size of the result. By default, the largest subscript in each dimension.
 * @param func `"sum"`, the default, `"prod"`, `"max"`, `"min"`, `"mean"`, or a function from a column of values, in
 * their given order, to one number. Those five run in one native pass, whether by name or as Octavo's own functions.
 * @param fillval The value where no subscript points. It is 0 by default. As in Octave, the functions `max` and `min`
 * leave NaN there instead, unless `fillval` is 0 and no value is negative (for `min`, positive). The names `"max"` and
 * `"min"` always leave `fillval`.
 * @param issparse True gives a sparse matrix, which costs only its entries. `fillval` must then be 0.
 * @returns An array of size `sz`, in the precision of `vals`. It is accumulated in double precision.
 * @see {@link unique}, {@link sparse}
 * @example
 * accumarray([1, 3, 1], [10, 20, 5]); // => [[15], [0], [20]]
 * accumarray([1, 3, 1], [10, 20, 5], [1, 4], "max", -1); // => [10, -1, 20, -1]
 * accumarray([[1, 1], [2, 2], [1, 1]], 1); // => [[2, 0], [0, 1]]
 */
export function accumarray<V extends ArrayInput, F extends Scalar | Skip = number>(
  subs: Subscripts,
  vals: V,
  sz?: Optional<RealInput>,
  func?: Reducer<V>,
  fillval?: F,
  issparse?: Optional<false>,
): FloatResult<V, F>;
export function accumarray<V extends ArrayInput>(
  subs: Subscripts,
  vals: V,
  sz: Optional<RealInput>,
  func: Reducer<V>,
  fillval: Optional<0>,
  issparse: true,
): SparseMatrix<SparseOf<Promote<V>>>;
export function accumarray<V extends ArrayInput, F extends Scalar | Skip = number>(
  subs: Subscripts,
  vals: V,
  sz: Optional<RealInput>,
  func: Reduction,
  fillval?: F,
  issparse?: Optional<false>,
): FloatResult<V, F>;
export function accumarray<V extends ArrayInput>(
  subs: Subscripts,
  vals: V,
  sz: Optional<RealInput>,
  func: Reduction,
  fillval: Optional<0>,
  issparse: true,
): SparseMatrix<SparseOf<Promote<V>>>;
export function accumarray(
  subs: unknown,
  vals: unknown,
  sz?: unknown,
  func?: unknown,
  fillval?: unknown,
  issparse?: unknown,
): NDArray | SparseMatrix {
  const values = asColumn(readArray("vals", vals));
  const subscripts = readSubscriptRows(subs, values.size);
  const [count, rank] = subscripts.shape;
  if (values.size !== 1 && values.size !== count) throw badShape("vals", `one value or ${count}`, vals);
  const shape = readResultShape(sz, subscripts);
  const combiner = readCombiner(func);
  const fill = readArray("fillval", isSkipped(fillval) ? 0 : fillval);
  if (fill.size !== 1) throw badShape("fillval", "one number", fillval);
  if (readFlag("issparse", issparse, false)) {
    if (fill.data.some((part) => part !== 0)) throw failure("ARGUMENT", "a sparse result needs a fillval of 0");
    if (rank > 2) throw badShape("subs", "one or two columns for a sparse result", subscripts);
    return sparseTotals(combiner, subscripts, values, shape);
  }
  const columns = Array.from({ length: rank }, (_, axis) =>
    rank === 1 ? subscripts : sliceAlong(subscripts, 1, axis, 1),
  );
  const groups = count === 0 ? asColumn(subscripts) : linearIndices(shape, columns);
  const isExtreme = typeof func === "function" && (combiner === "max" || combiner === "min");
  const gap = isExtreme ? fillOfExtremes(fill, values, combiner === "max") : fill;
  return viewAs(inPrecisionOf(values.dtype, totalsOf(combiner, groups, values, elementCount(shape), gap)), shape);
}
takesIndices(accumarray, 0, 2);

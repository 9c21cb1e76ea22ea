// Quantiles, and the measures of spread that come from the order of the data.
import { minus } from "../array/arithmetic.js";
import { isnan } from "../array/classes.js";
import { diff } from "../array/differences.js";
import { max, min } from "../array/extremes.js";
import { nanWhere } from "../array/missing.js";
import { progression } from "../array/ranges.js";
import {
  type Along,
  asDense,
  type Dims,
  type NanFlag,
  type OverAll,
  type Reducer,
  readScope,
  reduceOver,
  type Scope,
  type Total,
} from "../array/reduction.js";
import { sortAlong } from "../array/sort.js";
import { any } from "../array/sums.js";
import type { RealDType } from "../core/dtype.js";
import { badArgument } from "../core/errors.js";
import type { FloatResult, MatrixInput, Optional, Promote, RealInput, RealResult } from "../core/inputs.js";
import { allocate, asColumn, asRow, type NDArray } from "../core/ndarray.js";
import { isSkipped, readArray, readNumbers, readReal } from "../core/read-arrays.js";
import { readInteger } from "../core/read-scalars.js";
import { isVectorShape, lanesAlong, lengthAlong, withLength } from "../core/shape.js";
import { describing } from "../native/statistics.js";
import { asLanes } from "./lanes.js";

const DEFAULT_METHOD = 5;
const QUARTILES = Float64Array.of(0.25, 0.75);
const FIVE_NUMBERS = Float64Array.of(0, 0.25, 0.5, 0.75, 1);

/** Selection beats a sort for this few quantiles of lanes this long. */
const MOST_SELECTED = 6;
const SHORTEST_SELECTED = 2 ** 15;

type Method = Optional<number>;
type Options = [dim?: Dims | "all", method?: Method | NanFlag, nanflag?: NanFlag] | [nanflag: NanFlag];
type OneOverAll = [all: "all", method?: Method | NanFlag, nanflag?: NanFlag];

function quantilesAlong(
  x: NDArray<RealDType>,
  axis: number,
  p: Float64Array,
  method: number,
  { nanFlag }: Scope,
): NDArray {
  const sorts = p.length > MOST_SELECTED || lengthAlong(x.shape, axis) < SHORTEST_SELECTED;
  const { data } = sorts ? sortAlong(x, axis, false) : x;
  const result = allocate(withLength(x.shape, axis, p.length), x.dtype);
  describing.quantiles[x.dtype](data, ...lanesAlong(x.shape, axis), sorts, p, method, result.data);
  return nanFlag === "includenan" ? asDense(nanWhere(any(isnan(x), axis + 1), result)) : result;
}

/** @param whole What `p` is out of. */
function readProbabilities(given: unknown, whole: number): Float64Array {
  if (isSkipped(given)) return FIVE_NUMBERS;
  const p = readNumbers("p", given);
  const [count] = p;
  if (whole === 1 && p.length === 1 && count > 1 && Number.isInteger(count))
    return progression(1, 1, count).data.map((k) => k / (count + 1));
  const stray = p.find((value) => !(value >= 0 && value <= whole));
  if (stray !== undefined) throw badArgument("p", `values from 0 to ${whole}`, stray);
  return p.map((value) => value / whole);
}

function quantilesOf(x: unknown, p: unknown, args: readonly unknown[], whole: number): unknown {
  const probabilities = readProbabilities(p, whole);
  const [dim, second, ...words] = args;
  const hasMethod = typeof second !== "string";
  const method = readInteger("method", hasMethod ? second : undefined, { min: 1, max: 9, fallback: DEFAULT_METHOD });
  const scope = readScope(hasMethod ? [dim, ...words] : args);
  const values = readReal("x", x);
  const lanes = asLanes(values, scope, true);
  const result = lanes.reduced(quantilesAlong(lanes.values, lanes.axis, probabilities, method, scope));
  if (!scope.overAll) {
    if (!isVectorShape(values.shape) || result.size !== probabilities.length) return result;
    return !isSkipped(p) && readArray("p", p).shape[0] > 1 ? asColumn(result) : asRow(result);
  }
  if (typeof p !== "number") return result;
  if (result.size > 1) throw badArgument("p", 'a probability, or a list such as [4], beside "all"', p);
  return result.item();
}

/**
 * The quantiles: the values below which the fractions `p` of the data lie. A few of a long sample are found without
 * sorting it. The methods are numbered as by Hyndman and Fan, "Sample quantiles in statistical packages" (1996).
 *
 * @param x The sample, or one in each column. It must be real.
 * @param p Probabilities from 0 to 1; by default [0, 0.25, 0.5, 0.75, 1]. One integer N above 1 asks for the N evenly
 * spaced quantiles (1:N) / (N + 1).
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param method 1 inverts the empirical distribution, 2 also averages at its steps, and 3 takes the nearest even rank.
 * The rest interpolate, placing element k of N at k / N (4), (k - 0.5) / N (5, the default), k / (N + 1) (6),
 * (k - 1) / (N - 1) (7, NumPy's and R's default), (k - 1/3) / (N + 1/3) (8) or (k - 3/8) / (N + 1/4) (9).
 * @param nanflag "omitnan", the default, leaves out NaN. With "includenan", NaN makes its quantiles NaN.
 * @returns An array like `x` with one element for each `p` along `dim`, or along the first of several. For a vector it
 * lies as `p` does. For "all" it is a column, or a JavaScript number if `p` is one.
 * @see {@link prctile}, {@link median}, {@link iqr}
 * @example
 * quantile([1, 2, 3, 4], [0.25, 0.5]); // => [1.5, 2.5]
 * quantile([1, 2, 3, 4], 0.25, "all", 7); // => 1.75
 */
export function quantile(x: MatrixInput, p: number, ...args: OneOverAll): number;
export function quantile<X extends MatrixInput>(x: X, p?: Optional<RealInput>, ...args: Options): RealResult<X>;
export function quantile(x: unknown, p?: unknown, ...args: unknown[]): unknown {
  return quantilesOf(x, p, args, 1);
}

/**
 * The percentiles: the values below which `p` percent of the data lie.
 *
 * @param x The sample, or one in each column. It must be real.
 * @param p Percentages from 0 to 100; by default [0, 25, 50, 75, 100].
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param method One of the nine methods of `quantile`; by default 5.
 * @param nanflag "omitnan", the default, leaves out NaN. With "includenan", NaN makes its percentiles NaN.
 * @returns An array like `x` with one element for each `p` along `dim`, or along the first of several. For a vector it
 * lies as `p` does. For "all" it is a column, or a JavaScript number if `p` is one.
 * @see {@link quantile}
 * @example
 * prctile([1, 2, 3, 4, NaN], [25, 50]); // => [1.5, 2.5]
 */
export function prctile(x: MatrixInput, p: number, ...args: OneOverAll): number;
export function prctile<X extends MatrixInput>(x: X, p?: Optional<RealInput>, ...args: Options): RealResult<X>;
export function prctile(x: unknown, p?: unknown, ...args: unknown[]): unknown {
  return quantilesOf(x, p, args, 100);
}

function quartileRange(x: unknown, args: readonly unknown[]): [range: unknown, quartiles: NDArray] {
  const scope = readScope(args);
  const lanes = asLanes(readReal("x", x), scope, true);
  const quartiles = quantilesAlong(lanes.values, lanes.axis, QUARTILES, DEFAULT_METHOD, scope);
  const spread = lanes.reduced(diff(quartiles, 1, lanes.axis + 1));
  return [scope.overAll ? spread.item() : spread, lanes.reduced(quartiles)];
}

/**
 * The interquartile range: the third quartile less the first, as `quantile` gives them.
 *
 * @usage iqr(x, [dim], [nanflag])
 * @usage iqr(x, "all", [nanflag])
 * @param x The sample, or one in each column. It must be real.
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param nanflag "omitnan", the default, leaves out NaN. With "includenan", NaN makes its range NaN.
 * @returns An array like `x` with a length of 1 along `dim`, or for "all" a JavaScript number.
 * @see {@link quantile}, {@link range}, {@link std}
 * @example
 * iqr([1, 2, 3, 4], "all"); // => 2
 */
export function iqr(x: MatrixInput, ...args: OverAll): number;
export function iqr<X extends MatrixInput>(x: X, ...args: Along): RealResult<X>;
export function iqr(x: unknown, ...args: unknown[]): unknown {
  return quartileRange(x, args)[0];
}

export namespace iqr {
  /**
   * The range, and the two quartiles along the dimension.
   *
   * @usage [r, q] = iqr.all(x, [dim], [nanflag])
   * @example
   * iqr.all([1, 2, 3, 4])[1]; // => [1.5, 3.5]
   */
  export function all<X extends MatrixInput>(x: X, ...args: OverAll): [r: number, q: RealResult<X>];
  export function all<X extends MatrixInput>(x: X, ...args: Along): [r: RealResult<X>, q: RealResult<X>];
  export function all(x: unknown, ...args: unknown[]): unknown[] {
    return quartileRange(x, args);
  }
}

/**
 * The range: the largest element less the smallest.
 *
 * @usage range(x, [dim], [nanflag])
 * @usage range(x, "all", [nanflag])
 * @param x The sample, or one in each column.
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param nanflag "omitnan", the default, leaves out NaN. With "includenan", NaN makes its range NaN.
 * @returns A dense array like `x` with a length of 1 along `dim`, or for "all" a JavaScript number.
 * @see {@link iqr}, {@link max}, {@link min}
 * @example
 * range([[1, 7], [4, 2]]); // => [3, 5]
 */
export function range<X extends MatrixInput>(x: X, ...args: OverAll): Total<Promote<X>, X>;
export function range<X extends MatrixInput>(x: X, ...args: Along): FloatResult<X>;
export function range(x: unknown, ...args: unknown[]): unknown {
  const scope = readScope(args);
  const span: Reducer = (values, axis) =>
    asDense(minus(max(values, [], axis + 1, scope.nanFlag), min(values, [], axis + 1, scope.nanFlag)));
  return reduceOver(x, scope, span, true);
}

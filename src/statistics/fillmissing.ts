import { minus } from "../array/arithmetic.js";
import { mean, median } from "../array/averages.js";
import { isnan } from "../array/classes.js";
import { gt } from "../array/comparison.js";
import { filled } from "../array/constant.js";
import { assign, index } from "../array/indexing.js";
import { and, not, or } from "../array/logic.js";
import { nanWhere, replaceNan } from "../array/missing.js";
import { progression } from "../array/ranges.js";
import { asDense } from "../array/reduction.js";
import { nonzeroMask } from "../array/storing.js";
import { asType, rowOf } from "../core/convert.js";
import { type FloatDType, isComplexType } from "../core/dtype.js";
import { badShape } from "../core/errors.js";
import type { ArrayInput, FloatResult, MatrixInput, Optional, RealInput } from "../core/inputs.js";
import { allocate, type NDArray, viewAs } from "../core/ndarray.js";
import { inDouble } from "../core/precision.js";
import { isSkipped, readArray, readFloat, readReal } from "../core/read-arrays.js";
import { readAxis, readNumber, readOption } from "../core/read-scalars.js";
import { readWords } from "../core/read-words.js";
import { elementCount, lanesAlong, lengthAlong, sameShape, shapeText, withLength } from "../core/shape.js";
import { moving } from "../native/statistics.js";
import { interp1 } from "../poly/interp1.js";
import { mode } from "./mode.js";
import { readReach, readSamplePoints, slide } from "./windows.js";

const FROM_NEIGHBORS = ["previous", "next", "nearest", "linear"] as const;
const PLAIN_METHODS = [...FROM_NEIGHBORS, "spline", "pchip", "mean", "median", "mode"] as const;
const VALUED_METHODS = ["constant", "movmean", "movmedian"] as const;
const END_VALUES = ["extrap", "none", "previous", "next", "nearest"] as const;
const NAMES = ["EndValues", "SamplePoints", "MaxGap", "MissingLocations"] as const;

type Method = (typeof PLAIN_METHODS | typeof VALUED_METHODS)[number];
type Option = Optional<ArrayInput> | (typeof NAMES | typeof END_VALUES)[number];
type Arguments =
  | [method: (typeof PLAIN_METHODS)[number], ...options: Option[]]
  | [method: "constant", value: ArrayInput, ...options: Option[]]
  | [method: "movmean" | "movmedian", wlen: RealInput, ...options: Option[]];

interface Series {
  readonly x: NDArray<FloatDType>;
  readonly axis: number;
  readonly times: Float64Array;
}

const withNanAt = (mask: NDArray, x: NDArray): NDArray<FloatDType> => readFloat("x", asDense(nanWhere(mask, x)));

function fromNeighbors(method: (typeof FROM_NEIGHBORS)[number], { x, axis, times }: Series): NDArray {
  const { data, dtype } = inDouble(x);
  const result = allocate(x.shape, dtype);
  moving.fillGaps[dtype](data, ...lanesAlong(x.shape, axis), FROM_NEIGHBORS.indexOf(method), times, result.data);
  return result;
}

function byCubics(method: "spline" | "pchip", { x, axis, times }: Series): NDArray {
  const [stride, length, blocks] = lanesAlong(x.shape, axis);
  const lanes = viewAs(x, [stride, length, blocks]);
  const result = filled(lanes.shape, x.dtype, NaN);
  for (let lane = 0; x.size > 0 && lane < stride * blocks; lane++) {
    const row = 1 + (lane % stride);
    const page = 1 + Math.floor(lane / stride);
    const values = index(lanes, row, ":", page);
    const isMissing = isnan(values);
    const isKnown = not(isMissing);
    const known = index(values, isKnown);
    if (known.size < 2 || known.size === length) continue;
    assign(
      result,
      row,
      isMissing,
      page,
      interp1(index(times, isKnown), known, index(times, isMissing), method, "extrap"),
    );
  }
  return viewAs(result, x.shape);
}

/** One constant, or one for each lane. */
function readConstants(name: string, given: unknown, { x, axis }: Series): NDArray {
  const values = isComplexType(x.dtype) ? readFloat(name, given) : readReal(name, given);
  if (values.size === 1) return values;
  const shape = withLength(x.shape, axis, 1);
  if (values.size !== elementCount(shape)) throw badShape(name, `one value, or ${elementCount(shape)}`, given);
  return viewAs(values, shape);
}

/** What the method would put in each place, in a shape that broadcasts. NaN where it has nothing. */
function candidates(method: Method, value: unknown, series: Series, points: Float64Array | null): NDArray {
  const { x, axis } = series;
  switch (method) {
    case "constant":
      return readConstants("the constant", value, series);
    case "movmean":
      return slide("mean", x, axis, readReach(value, points), true);
    case "movmedian":
      return slide("median", readReal("x", x), axis, readReach(value, points), true);
    case "mean":
      return mean(x, axis + 1, "omitnan");
    case "median":
      return median(x, axis + 1, "omitnan");
    case "mode":
      return mode(x, axis + 1);
    case "spline":
    case "pchip":
      return byCubics(method, series);
    default:
      return fromNeighbors(method, series);
  }
}

/** For each element, the times of the known elements before and after it, or NaN where there is none. */
function timesAround({ x, axis, times }: Series): NDArray[] {
  const laidOut = viewAs(rowOf(times), withLength([1, 1], axis, times.length));
  const known = { x: withNanAt(isnan(x), laidOut), axis, times };
  return [fromNeighbors("previous", known), fromNeighbors("next", known)];
}

function withEndValues(inner: NDArray, given: unknown, series: Series): NDArray {
  const word =
    typeof given === "string" || isSkipped(given) ? readOption("EndValues", given, END_VALUES, "extrap") : undefined;
  if (word === "extrap") return inner;
  const [earlier, later] = timesAround(series);
  const isAtEnd = or(isnan(earlier), isnan(later));
  const inside = withNanAt(isAtEnd, inner);
  if (word === "none") return inside;
  const outer = word ? fromNeighbors(word, series) : readConstants("EndValues", given, series);
  return replaceNan(asType(inside, series.x.dtype), withNanAt(not(isAtEnd), outer));
}

function withinMaxGap(values: NDArray, given: unknown, series: Series): NDArray {
  if (isSkipped(given)) return values;
  const widest = readNumber("MaxGap", given, { above: 0, infinite: true });
  const [earlier, later] = timesAround(series);
  const widths = minus(replaceNan(later, series.times.at(-1) ?? 0), replaceNan(earlier, series.times[0] ?? 0));
  return withNanAt(gt(widths, widest), values);
}

function readLocations(given: unknown, x: NDArray): NDArray<"bool"> {
  if (isSkipped(given)) return isnan(x);
  const mask = nonzeroMask(readArray("MissingLocations", given));
  if (!sameShape(mask.shape, x.shape)) throw badShape("MissingLocations", `a ${shapeText(x.shape)} mask`, given);
  return mask;
}

function fill(given: unknown, givenMethod: unknown, args: readonly unknown[]): [F: NDArray, TF: NDArray] {
  const original = readFloat("x", given);
  const method = readOption("method", givenMethod, [...PLAIN_METHODS, ...VALUED_METHODS]);
  const takesValue = VALUED_METHODS.some((valued) => valued === method);
  const { values, named } = readWords(args.slice(Number(takesValue)), [], { mostValues: 1, named: NAMES });
  const axis = readAxis("dim", values[0], original.shape);
  const length = lengthAlong(original.shape, axis);
  const points = readSamplePoints(named.SamplePoints, length);
  const isMissing = readLocations(named.MissingLocations, original);
  const x = isSkipped(named.MissingLocations) ? original : withNanAt(isMissing, original);
  const series = { x, axis, times: points ?? progression(1, 1, length).data };

  const proposed = candidates(method, args[0], series, points);
  const offered = withinMaxGap(withEndValues(proposed, named.EndValues, series), named.MaxGap, series);
  const wasFilled = and(isMissing, not(isnan(offered)));
  const result = replaceNan(x, offered);
  if (x === original) return [result, wasFilled];
  return [replaceNan(withNanAt(not(wasFilled), result), original), wasFilled];
}

/**
 * Replaces NaN by values taken from the rest of the data. A NaN that the method cannot fill stays.
 *
 * @param x The series, or one in each column.
 * @param method "previous", "next" or "nearest" copies a neighbour, the later of two equally near. "linear", "spline"
 * and "pchip" interpolate, and extrapolate at the ends. "mean", "median" and "mode" use that of the series. "constant"
 * is followed by one value, or one for each series. "movmean" and "movmedian" are followed by a window, as those
 * functions take it.
 * @param options First the dimension, by default the first whose length is not 1. Then names, each followed by its
 * value. "SamplePoints" are the increasing times of the elements, by default 1, 2, 3... "EndValues" fills gaps at the
 * ends another way: "extrap" (the default, by the method), "previous", "next", "nearest", "none" or a constant.
 * "MaxGap" leaves a gap whose known neighbours are further apart than this. "MissingLocations" is a mask of the
 * elements to fill, in place of those that are NaN.
 * @returns An array of the shape of `x`.
 * @see {@link interp1}, {@link movmean}, {@link isnan}
 * @example
 * fillmissing([1, NaN, NaN, 7], "linear"); // => [1, 3, 5, 7]
 * fillmissing([NaN, 2, NaN], "previous", "EndValues", 0); // => [0, 2, 0]
 */
export function fillmissing<X extends MatrixInput>(x: X, ...args: Arguments): FloatResult<X>;
export function fillmissing(x: unknown, method: unknown, ...args: unknown[]): NDArray {
  return fill(x, method, args)[0];
}

export namespace fillmissing {
  /**
   * The filled array, and a mask of the elements that were filled.
   *
   * @example
   * fillmissing.all([NaN, 2, NaN], "previous")[1]; // => [false, false, true]
   */
  export function all<X extends MatrixInput>(x: X, ...args: Arguments): [F: FloatResult<X>, TF: NDArray<"bool">];
  export function all(x: unknown, method: unknown, ...args: unknown[]): NDArray[] {
    return fill(x, method, args);
  }
}

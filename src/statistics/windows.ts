// The windows of the moving statistics: their arguments, their ends, and the kernels behind them.
import { cat } from "../array/concatenate.js";
import { filled } from "../array/constant.js";
import { index } from "../array/indexing.js";
import { progression } from "../array/ranges.js";
import { NAN_FLAGS, type NanFlag } from "../array/reduction.js";
import { asType } from "../core/convert.js";
import { type FloatDType, isComplexType, realTypeOf } from "../core/dtype.js";
import { badArgument, badShape } from "../core/errors.js";
import { allocate, type NDArray } from "../core/ndarray.js";
import { inDouble } from "../core/precision.js";
import { isSkipped, readFloat, readNumbers, readReal } from "../core/read-arrays.js";
import { readAxis, readInteger, readNumber, readOption } from "../core/read-scalars.js";
import { readWords } from "../core/read-words.js";
import { lanesAlong, lengthAlong, withLength } from "../core/shape.js";
import { filtering } from "../native/filtering.js";
import { moving } from "../native/statistics.js";

const STATISTICS = ["sum", "mean", "sampleDeviation", "deviation", "max", "min", "median"] as const;
const ENDS = ["shrink", "discard", "fill", "same", "periodic"] as const;

export type Statistic = (typeof STATISTICS)[number];
export type Ends = (typeof ENDS)[number];

/** How far a window goes each way, in steps or in the units of the points. */
export interface Reach {
  readonly before: number;
  readonly after: number;
  readonly points: Float64Array | null;
  /** Whether a point exactly `after` ahead is outside. */
  readonly isOpen: boolean;
}

export function readSamplePoints(given: unknown, length: number): Float64Array | null {
  if (isSkipped(given)) return null;
  const points = readNumbers("SamplePoints", given);
  if (points.length !== length) throw badShape("SamplePoints", `${length} values`, given);
  if (!points.every((point, k) => Number.isFinite(point) && (k === 0 || point > points[k - 1])))
    throw badArgument("SamplePoints", "finite values that increase", given);
  return points;
}

export function readReach(given: unknown, points: Float64Array | null): Reach {
  const lengths = readNumbers("wlen", given);
  if (lengths.length === 2) {
    const [before, after] = Array.from(lengths, (length) => readNumber("each of wlen", length, { min: 0 }));
    return points
      ? { before, after, points, isOpen: false }
      : { before: Math.floor(before), after: Math.floor(after), points, isOpen: false };
  }
  if (lengths.length !== 1) throw badShape("wlen", "a length, or the lengths before and after", given);
  const half = readNumber("wlen", lengths[0], { above: 0 }) / 2;
  if (points) return { before: half, after: half, points, isOpen: true };
  return { before: Math.floor(half), after: Math.max(Math.ceil(half) - 1, 0), points, isOpen: true };
}

/** The statistic of each window, which shrinks at the ends. */
export function slide(
  statistic: Statistic,
  x: NDArray<FloatDType>,
  axis: number,
  reach: Reach,
  omitsNan: boolean,
): NDArray<FloatDType> {
  const { before, after, points, isOpen } = reach;
  const lanes = lanesAlong(x.shape, axis);
  const isCentered = !points && (before === after || before === after + 1);
  if (statistic === "median" && isCentered && !isComplexType(x.dtype)) {
    const medians = allocate(x.shape, x.dtype);
    const width = Math.min(before + after + 1, 2 * lanes[1] + 1);
    filtering.runningMedian[x.dtype](x.data, ...lanes, width, omitsNan, true, medians.data);
    return medians;
  }
  const { data, dtype } = inDouble(x);
  const result = allocate(x.shape, dtype);
  moving.statistics[dtype](
    data,
    ...lanes,
    STATISTICS.indexOf(statistic),
    before,
    after,
    points,
    isOpen,
    omitsNan,
    result.data,
  );
  return asType(result, statistic === "deviation" || statistic === "sampleDeviation" ? realTypeOf(x.dtype) : x.dtype);
}

/** The elements at the given positions, from 1, along an axis. */
function pick(x: NDArray<FloatDType>, axis: number, positions: NDArray): NDArray<FloatDType> {
  const rank = Math.max(x.shape.length, axis + 1);
  return index(x, ...Array.from({ length: rank }, (_, k) => (k === axis ? positions : (":" as const))));
}

function padded(
  x: NDArray<FloatDType>,
  axis: number,
  { before, after }: Reach,
  ends: Ends | number,
): NDArray<FloatDType> {
  const length = lengthAlong(x.shape, axis);
  const padding = (first: number, count: number): NDArray<FloatDType> => {
    if (ends !== "same" && ends !== "periodic")
      return filled(withLength(x.shape, axis, count), x.dtype, typeof ends === "number" ? ends : NaN);
    const positions = progression(first, 1, count);
    positions.data.forEach((k, place, all) => {
      all[place] = 1 + (ends === "same" ? Math.min(Math.max(k, 0), length - 1) : ((k % length) + length) % length);
    });
    return pick(x, axis, positions);
  };
  return cat(axis + 1, padding(-before, before), x, padding(length, after));
}

function readEnds(given: unknown): Ends | number {
  if (typeof given === "string" || isSkipped(given)) return readOption("Endpoints", given, ENDS, "shrink");
  return Number.isNaN(given) ? "fill" : readNumber("Endpoints", given, { infinite: true });
}

/** Reads the arguments of a moving statistic, and computes it. */
export function movingStatistic(
  statistic: Statistic,
  given: unknown,
  wlen: unknown,
  args: readonly unknown[],
): NDArray {
  const takesOpt = statistic === "sampleDeviation";
  const { values, words, named } = readWords(args, NAN_FLAGS, {
    mostValues: takesOpt ? 2 : 1,
    named: ["dim", "Endpoints", "SamplePoints", "nancond"],
  });
  const isBiased = takesOpt && readInteger("opt", values.shift(), { min: 0, max: 1, fallback: 0 }) === 1;
  const x = statistic === "median" ? readReal("x", given) : readFloat("x", given);
  const axis = readAxis("dim", named.dim ?? values[0], x.shape);
  const length = lengthAlong(x.shape, axis);
  const reach = readReach(wlen, readSamplePoints(named.SamplePoints, length));
  const ends = readEnds(named.Endpoints);
  const usual: NanFlag = statistic === "max" || statistic === "min" ? "omitnan" : "includenan";
  const omitsNan = readOption("nancond", named.nancond, NAN_FLAGS, words.at(-1) ?? usual) === "omitnan";
  if (reach.points && ends !== "shrink") throw badArgument("Endpoints", '"shrink" beside SamplePoints', ends);

  const compute = (values: NDArray<FloatDType>) =>
    slide(isBiased ? "deviation" : statistic, values, axis, reach, omitsNan);
  if (ends === "shrink" || (x.size === 0 && ends !== "discard")) return compute(x);
  const whole = compute(ends === "discard" ? x : padded(x, axis, reach, ends));
  const count = ends === "discard" ? Math.max(length - reach.before - reach.after, 0) : length;
  return pick(whole, axis, progression(reach.before + 1, 1, count));
}

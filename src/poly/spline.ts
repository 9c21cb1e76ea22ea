import { copySlices, sliceAlong } from "../array/strided.js";
import { allFinite, asType, fromNumbers, rowOf } from "../core/convert.js";
import { partsOf } from "../core/dtype.js";
import { failure } from "../core/errors.js";
import type { ArrayInput, FloatResult, Promote, RealInput } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { consecutive } from "../core/numbers.js";
import { doubleTypeOf } from "../core/precision.js";
import { allocateData } from "../core/storage.js";
import { warn } from "../core/warnings.js";
import { piecewise } from "../native/polynomials.js";
import { evaluatePieces, hermitePieces, linearPieces, type Pieces, type PiecewisePolynomial } from "./pieces.js";
import { valuesOrPolynomial } from "./ppval.js";
import {
  byPoint,
  curveCount,
  pickSamples,
  readSamples,
  requireDistinct,
  type Samples,
  sortSamples,
} from "./samples.js";

/** The parts of the slopes at the lowest and the highest point. */
type EndSlopes = readonly Float64Array[];

function withoutEmptyPoints(samples: Samples, isEmpty: (value: Float64Array) => boolean): Samples {
  const curves = curveCount(samples);
  const kept = consecutive(samples.x.length).filter((k) => !isEmpty(samples.y.subarray(k * curves, (k + 1) * curves)));
  return pickSamples(samples, kept.length, (k) => kept[k]);
}

/**
 * Every piece depends on every sample, so one NaN would spoil them all. A gap that only some elements of the value
 * have is filled from the spline through that element's other samples, which leaves that spline as it is.
 */
function withoutGaps(given: Samples, endSlopes?: EndSlopes): Samples {
  if (allFinite(rowOf(given.y)) || !given.y.includes(NaN)) return given;
  const parts = partsOf(given.dtype);
  const isGap = (value: Float64Array, at: number): boolean =>
    Number.isNaN(value[at]) || Number.isNaN(value[at + parts - 1]);
  const samples = withoutEmptyPoints(given, (value) => value.every((_, at) => isGap(value, at - (at % parts))));
  const { x, y } = samples;
  if (x.length < 2) throw failure("ARGUMENT", `expected at least 2 points where y is not NaN, got ${x.length}`);
  warn("ARGUMENT", "the points where y is NaN are left out");
  const values = fromNumbers(y, [curveCount(samples), x.length]);
  for (let first = 0; first < values.shape[0]; first += parts) {
    const element = { x, y: sliceAlong(values, 0, first, parts).data, dim: [1], dtype: doubleTypeOf(samples) };
    const known = withoutEmptyPoints(element, (value) => isGap(value, 0));
    if (known.x.length < 2 || known.x.length === x.length) continue;
    const slopes = endSlopes?.map((slope) => slope.subarray(first, first + parts));
    const filled = asType(evaluatePieces(splinePieces(known, slopes), rowOf(x)), element.dtype);
    copySlices(fromNumbers(filled.data, [parts, x.length]), 0, values, first, parts, 0);
  }
  return samples;
}

/** The first of two cubic pieces that are one parabola, stretched over both. */
function asParabola(cubics: Pieces): Pieces {
  const curves = curveCount(cubics);
  const coefs = allocateData("float64", 3 * curves);
  for (let k = 0; k < 3; k++) coefs.set(cubics.coefs.subarray((2 * k + 2) * curves, (2 * k + 3) * curves), k * curves);
  return { ...cubics, breaks: Float64Array.of(cubics.breaks[0], cubics.breaks[2]), coefs, order: 3 };
}

/** The cubic spline through samples whose x increases strictly: clamped if it has `endSlopes`, else not-a-knot. */
export function splinePieces(given: Samples, endSlopes?: EndSlopes): Pieces {
  const samples = withoutGaps(given, endSlopes);
  if (!endSlopes && samples.x.length === 2) return linearPieces(samples);
  const slopes = allocateData("float64", samples.y.length);
  if (endSlopes) {
    slopes.set(endSlopes[0]);
    slopes.set(endSlopes[1], slopes.length - endSlopes[1].length);
  }
  piecewise.splineSlopes(samples.x, ...byPoint(samples), endSlopes !== undefined, ...byPoint(samples, slopes));
  const cubics = hermitePieces(samples, slopes);
  return !endSlopes && samples.x.length === 3 && cubics.breaks.length === 3 ? asParabola(cubics) : cubics;
}

/**
 * The cubic spline through (x, y) at the points `xi`, or without `xi` as a polynomial for `ppval`.
 * Its first two derivatives are continuous, and so is the third at the second and last but one points ("not-a-knot").
 *
 * @param x Distinct points, in any order.
 * @param y A vector, or an array whose last dimension runs along `x`. If it has two more values than `x`, its first and
 *   last are the slopes at the lowest and highest points. Each curve leaves out the points where it is NaN, with a
 *   warning.
 * @param xi The points at which to evaluate. Beyond the ends, the end pieces continue.
 * @returns The values, in the shape of `xi` if `y` is a vector; or without `xi`, a piecewise polynomial.
 * @see {@link pchip}, {@link interp1}, {@link ppval}
 * @example
 * spline([0, 1, 2, 3], [0, 1, 8, 27], 1.5); // => 3.375
 * // From 0 to 1, and level at both ends.
 * spline([0, 1], [0, 0, 1, 0], 0.25); // => 0.15625
 */
export function spline<X extends RealInput, Y extends ArrayInput>(x: X, y: Y): PiecewisePolynomial<Promote<X, Y>>;
export function spline<X extends RealInput, Y extends ArrayInput, Q extends RealInput>(
  x: X,
  y: Y,
  xi: Q,
): FloatResult<X, Y, Q>;
export function spline(x: unknown, y: unknown, xi?: unknown): NDArray | PiecewisePolynomial {
  const given = readSamples(x, y, 2);
  const curves = curveCount(given);
  const isClamped = given.y.length > curves * given.x.length;
  const samples = isClamped ? { ...given, y: given.y.subarray(curves, -curves) } : given;
  const endSlopes = isClamped ? ([given.y.subarray(0, curves), given.y.subarray(-curves)] as const) : undefined;
  return valuesOrPolynomial(splinePieces(requireDistinct(sortSamples(samples)), endSlopes), xi);
}

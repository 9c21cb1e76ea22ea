import { allFinite, rowOf } from "../core/convert.js";
import { failure } from "../core/errors.js";
import type { ArrayInput, FloatResult, Promote, RealInput } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { allocateData } from "../core/storage.js";
import { warn } from "../core/warnings.js";
import { piecewise } from "../native/polynomials.js";
import { hermitePieces, linearPieces, type Pieces, type PiecewisePolynomial } from "./pieces.js";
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

/** Every piece depends on every sample, so one NaN would spoil them all. */
function withoutGaps(samples: Samples): Samples {
  if (allFinite(rowOf(samples.y))) return samples;
  const curves = curveCount(samples);
  const kept = samples.x
    .map((_, k) => k)
    .filter((k) => !samples.y.subarray(k * curves, (k + 1) * curves).includes(NaN));
  if (kept.length < 2) throw failure("ARGUMENT", `expected at least 2 points where y is not NaN, got ${kept.length}`);
  if (kept.length < samples.x.length) warn("ARGUMENT", "the points where y is NaN are left out");
  return pickSamples(samples, kept.length, (k) => kept[k]);
}

/** The first of two cubic pieces that are one parabola, stretched over both. */
function asParabola(cubics: Pieces): Pieces {
  const curves = curveCount(cubics);
  const coefs = allocateData("float64", 3 * curves);
  for (let k = 0; k < 3; k++) coefs.set(cubics.coefs.subarray((2 * k + 2) * curves, (2 * k + 3) * curves), k * curves);
  return { ...cubics, breaks: Float64Array.of(cubics.breaks[0], cubics.breaks[2]), coefs, order: 3 };
}

/** The cubic spline through samples whose x increases strictly: clamped if it has `endSlopes`, else not-a-knot. */
export function splinePieces(given: Samples, endSlopes?: readonly [Float64Array, Float64Array]): Pieces {
  const samples = withoutGaps(given);
  if (!endSlopes && samples.x.length === 2) return linearPieces(samples);
  const slopes = allocateData("float64", samples.y.length);
  if (endSlopes) {
    slopes.set(endSlopes[0]);
    slopes.set(endSlopes[1], slopes.length - endSlopes[1].length);
  }
  piecewise.splineSlopes(samples.x, ...byPoint(samples), endSlopes !== undefined, ...byPoint(samples, slopes));
  const cubics = hermitePieces(samples, slopes);
  return !endSlopes && samples.x.length === 3 ? asParabola(cubics) : cubics;
}

/**
 * The cubic spline through (x, y) at the points `xi`, or without `xi` as a polynomial for `ppval`.
 * Its first two derivatives are continuous, and so is the third at the second and last but one points ("not-a-knot").
 *
 * @param x Distinct points, in any order.
 * @param y A vector, or an array whose last dimension runs along `x`. If it has two more values than `x`, its first and
 *   last are the slopes at the lowest and highest points. Points where it is NaN are left out.
 * @example
 * spline([0, 1, 2, 3], [0, 1, 8, 27], 1.5); // 3.375
 * spline([0, 1], [0, 0, 1, 0], 0.25); // 0.15625, level at both ends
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

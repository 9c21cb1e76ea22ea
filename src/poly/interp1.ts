import { transpose } from "../array/index.js";
import { asType } from "../core/convert.js";
import { commonType, epsilonOf, type FloatDType, isComplexType } from "../core/dtype.js";
import type { Scalar } from "../core/elements.js";
import { badArgument, badShape, failure } from "../core/errors.js";
import type { ArrayInput, FloatResult, Optional, Promote, RealInput } from "../core/inputs.js";
import { type NDArray, viewAs } from "../core/ndarray.js";
import { inDouble } from "../core/precision.js";
import { isSkipped, readFloat, readReal } from "../core/read-arrays.js";
import { readComplex, readOption } from "../core/read-scalars.js";
import { isVectorShape } from "../core/shape.js";
import { allocateData } from "../core/storage.js";
import { warnOfIgnored } from "../core/surplus.js";
import { warn } from "../core/warnings.js";
import { piecewise } from "../native/polynomials.js";
import { pchipPieces } from "./pchip.js";
import {
  evaluatePieces,
  linearPieces,
  type Pieces,
  type PiecewisePolynomial,
  toPiecewisePolynomial,
} from "./pieces.js";
import { readSites, requireDistinct, reverseSamples, type Samples, sortSamples } from "./samples.js";
import { splinePieces } from "./spline.js";

const METHODS = ["linear", "nearest", "previous", "next", "pchip", "cubic", "spline"] as const;
const WORDS = [...METHODS, "extrap", "left", "right", "pp"] as const;

type Method = (typeof METHODS)[number];

/** A leading `*` promises that `x` is evenly spaced. */
export type InterpolationMethod = Method | `*${Method}`;
export type InterpolationOption = Optional<InterpolationMethod | "extrap" | "left" | "right">;

/** A method by itself, for functions that pass it on to `interp1`. */
export function readMethod(name: string, value: unknown, fallback?: Method): Method {
  return readOption(name, typeof value === "string" ? value.replace(/^\*/, "") : value, METHODS, fallback);
}

interface Options {
  method: Method;
  isUniform?: boolean;
  side?: "left" | "right";
  extrap?: true;
  pp?: true;
  fill?: unknown;
}

function readInterpolationOptions(values: readonly unknown[]): Options {
  const options: Options = { method: "linear" };
  for (const value of values) {
    if (isSkipped(value)) continue;
    if (typeof value !== "string") {
      warnOfIgnored([options.fill]);
      options.fill = value;
      continue;
    }
    if (value.startsWith("*")) options.isUniform = true;
    const word = value.startsWith("*")
      ? readOption("method", value.slice(1), METHODS)
      : readOption("an option", value, WORDS);
    if (word === "left" || word === "right") options.side = word;
    else if (word === "extrap" || word === "pp") options[word] = true;
    else options.method = word;
  }
  return options;
}

function evenlySpaced(first: number, step: number, count: number): Float64Array {
  const x = allocateData("float64", count);
  for (let k = 0; k < count; k++) x[k] = first + k * step;
  return x;
}

/** The grid that starts as `x` does. Where it ends as `x` does but for rounding, it ends exactly so. */
function uniformGrid(x: Float64Array, count: number, epsilon: number): Float64Array {
  const step = x[1] - x[0];
  const last = x[count - 1];
  // Far from the origin the first step is coarsely rounded, and its error would add up along the grid.
  const slack = 1e-3 * Math.abs(step) + count * epsilon * Math.abs(x[0]);
  if (!(Math.abs(x[0] + (count - 1) * step - last) < slack)) return evenlySpaced(x[0], step, count);
  return evenlySpaced(x[0], (last - x[0]) / (count - 1), count).fill(last, -1);
}

/** Reads points, by default 1, 2, ..., and values that run along the first dimension of `y`. */
function readColumnSamples(x: unknown, y: unknown, isUniform = false): Samples {
  const values = readFloat("y", y);
  const [count, ...dim] = isVectorShape(values.shape) ? [values.size, 1] : values.shape;
  if (count < 2 || values.size === 0) throw badShape("y", "values at 2 or more points", values);
  const sites = isSkipped(x) ? undefined : readSites(x);
  if (sites && sites.size !== count && !isUniform)
    throw badShape("y", `${sites.size} values or rows, as x has`, values);
  const given = sites ? asType(sites, "float64").data : evenlySpaced(1, 1, count);
  const columns = viewAs(inDouble(values), [count, values.size / count]);
  return {
    x: isUniform ? uniformGrid(given, count, epsilonOf(sites?.dtype ?? "float64")) : given,
    y: (columns.shape[1] > 1 ? transpose(columns) : columns).data,
    dim,
    dtype: commonType(values, sites ?? values),
  };
}

/** Each value holds until the next point. */
function heldPieces({ x, y, dim, dtype }: Samples): Pieces {
  const breaks = allocateData("float64", x.length + 1);
  breaks.set(x);
  breaks[x.length] = 2 * x[x.length - 1] - x[x.length - 2];
  return { breaks, coefs: y, order: 1, dim, dtype };
}

function nearestPieces({ x, y, dim, dtype }: Samples): Pieces {
  const breaks = allocateData("float64", x.length + 1);
  for (let k = 1; k < x.length; k++) breaks[k] = x[k - 1] / 2 + x[k] / 2;
  [breaks[0], breaks[x.length]] = [x[0], x[x.length - 1]];
  return { breaks, coefs: y, order: 1, dim, dtype };
}

function warnOfTriples(x: Float64Array): void {
  const point = piecewise.countSteps(x).ties > 1 ? x.find((at, k) => at === x[k + 2]) : undefined;
  if (point !== undefined) warn("ARGUMENT", `x has ${point} more than twice; only the outer two of its values count`);
}

/** A break belongs to the piece that starts at it, so running the pieces backward makes them left-continuous. */
function interpolant(sorted: Samples, wasDecreasing: boolean, { method, side }: Options): Pieces {
  const backwardIf = (backward: boolean): Samples => (backward ? reverseSamples(sorted) : sorted);
  if (method === "linear" || method === "nearest") {
    if (sorted.x[0] === sorted.x.at(-1)) throw failure("ARGUMENT", "expected 2 or more distinct points for x, got 1");
    warnOfTriples(sorted.x);
    return (method === "linear" ? linearPieces : nearestPieces)(backwardIf(side ? side === "left" : wasDecreasing));
  }
  requireDistinct(sorted);
  if (method === "previous" || method === "next")
    return heldPieces(backwardIf(wasDecreasing === (method === "previous")));
  return method === "spline" ? splinePieces(sorted) : pchipPieces(sorted);
}

/** The parts of the value beyond the ends, or null to extrapolate. */
function readFill({ fill, extrap }: Options, dtype: FloatDType): Float64Array | null {
  if (fill === undefined) return extrap ? null : Float64Array.of(NaN);
  const { re, im } = readComplex("extrap", fill);
  if (isComplexType(dtype)) return Float64Array.of(re, im);
  if (im !== 0) throw badArgument("extrap", "a real number, since y is real", fill);
  return Float64Array.of(re);
}

/**
 * Interpolates the samples (x, y) at the points `xi`. Without `x`, the samples are at 1, 2, ... The options follow in
 * any order:
 *
 * - A method: "linear" (the default), "nearest", "previous", "next", "pchip" or its synonym "cubic", or "spline".
 *   With a leading `*`, `x` is taken as evenly spaced, with the step of its first two points.
 * - "extrap" to continue the end pieces beyond the ends, or a number to give there. The default is NaN.
 * - "left" or "right": the side whose value holds at a jump, which a repeated point makes for "linear" and "nearest".
 *   The default is "right", or "left" if `x` decreases. A point given more than twice draws a warning.
 * - "pp", in place of `xi`, to get a piecewise polynomial for `ppval`.
 *
 * @param x The points of the samples, in any order.
 * @param y A vector, or an array whose first dimension runs along `x`. A NaN is a gap that reaches up to, but
 *   not onto, the samples beside it. Only "spline" bridges it, with a warning.
 * @param xi The points at which to interpolate.
 * @returns For a vector `y`, an array of the shape of `xi`. For a matrix, a row for each point of `xi` and a column for
 *   each column of `y`.
 * @see {@link interp2}, {@link spline}, {@link pchip}, {@link ppval}, {@link resample}
 * @example
 * interp1([0, 1, 2], [0, 10, 40], [0.5, 1.5, 3]); // => [5, 25, NaN]
 * interp1([0, 1, 2], [0, 10, 40], [0.5, 3], "spline", "extrap"); // => [2.5, 90]
 * ppval(interp1([0, 1, 2], [0, 10, 40], "nearest", "pp"), 1.4); // => 10
 */
export function interp1<X extends RealInput, Y extends ArrayInput, Q extends RealInput>(
  x: X,
  y: Y,
  xi: Q,
  ...options: (InterpolationOption | Scalar)[]
): FloatResult<X, Y, Q>;
export function interp1<Y extends ArrayInput, Q extends RealInput>(
  y: Y,
  xi: Q,
  ...options: (InterpolationOption | Scalar)[]
): FloatResult<Y, Q>;
export function interp1<X extends RealInput, Y extends ArrayInput>(
  x: X,
  y: Y,
  ...options: (InterpolationOption | "pp")[]
): PiecewisePolynomial<Promote<X, Y>>;
export function interp1<Y extends ArrayInput>(
  y: Y,
  ...options: (InterpolationOption | "pp")[]
): PiecewisePolynomial<Promote<Y>>;
export function interp1(...args: unknown[]): NDArray | PiecewisePolynomial {
  const end = args.findIndex((value) => typeof value === "string" || value == null);
  const arrays = args.slice(0, Math.min(3, end < 0 ? args.length : end));
  const options = readInterpolationOptions(args.slice(arrays.length));
  if (arrays.length < (options.pp ? 1 : 2))
    throw badArgument(arrays.length ? "xi" : "y", "an array", args[arrays.length]);
  const xi = options.pp && arrays.length < 3 ? undefined : arrays.pop();
  const samples = readColumnSamples(arrays.at(-2), arrays.at(-1), options.isUniform);
  const sorted = sortSamples(samples);
  const wasDecreasing = sorted !== samples && piecewise.countSteps(samples.x).rises === 0;
  const pieces = { ...interpolant(sorted, wasDecreasing, options), pointsFirst: true };
  if (options.pp) return toPiecewisePolynomial(pieces);
  const fill = readFill(options, pieces.dtype);
  return evaluatePieces(pieces, readReal("xi", xi), [fill, sorted.x[0], sorted.x[sorted.x.length - 1]]);
}

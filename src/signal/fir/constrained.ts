// Least squares with bounds on the ripples.
import { columnOf } from "../../core/convert.js";
import { badArgument } from "../../core/errors.js";
import type { Optional, RealInput } from "../../core/inputs.js";
import { allocateZeros, type NDArray } from "../../core/ndarray.js";
import { readInteger, readNumber } from "../../core/read-scalars.js";
import { warn } from "../../core/warnings.js";
import { readValues } from "../read-frequencies.js";
import { cosineIntegral, sampleCosineSeries, tapsOfCosineSeries } from "./cosine-series.js";
import { NearestPoint } from "./nearest-point.js";

const MOST_DEGREE = 1000;
const MOST_EXCHANGES = 300;
const MOST_OPERATIONS = 1e11;
/** The part of the narrowest gap between the bounds by which a ripple may pass them. */
const TOLERANCE = 1e-6;

/** The condition sign * amplitude <= limit, at one step of the grid. */
type Bound = readonly [step: number, sign: number, limit: number];

interface Limits {
  /** The edges of the pass band, in steps of the grid. */
  readonly first: number;
  readonly last: number;
  readonly upper: readonly number[];
  readonly lower: readonly number[];
}

/** A bound for each peak and trough, and one that keeps the pass band from sinking away as a whole. */
function boundsAtRipples(amplitude: Float64Array, { first, last, upper, lower }: Limits): Bound[] {
  const steps = amplitude.length - 1;
  const bounds: Bound[] = [];
  let summit = Math.round((first + last) / 2);
  for (let step = 0; step <= steps; step++) {
    const band = step < first ? 0 : step <= last ? 1 : 2;
    if (band === 1 && amplitude[step] > amplitude[summit]) summit = step;
    const sign = Math.sign(amplitude[step] - amplitude[Math.abs(step - 1)]);
    if (sign !== 0 && sign * (amplitude[step] - amplitude[step < steps ? step + 1 : step - 1]) >= 0) {
      bounds.push([step, sign, sign > 0 ? upper[band] : -lower[band]]);
    }
  }
  return [...bounds, [summit, -1, -lower[1]]];
}

/** Enforces the bounds that the series breaks, until there are none. Undefined if that fails. */
function nearestWithin(
  ideal: Float64Array,
  steps: number,
  limits: Limits,
  tolerance: number,
): Float64Array | undefined {
  // The constant term counts twice in the squared error, which this scale turns into a plain distance.
  const scaleOf = (k: number): number => (k === 0 ? Math.SQRT1_2 : 1);
  const nearest = new NearestPoint(ideal.map((term, k) => term / scaleOf(k)));
  const cosines = new Float64Array(2 * steps).map((_, k) => Math.cos((Math.PI * k) / steps));
  const normal = new Float64Array(ideal.length);
  for (let exchange = 0; exchange < MOST_EXCHANGES; exchange++) {
    const series = nearest.point.map((term, k) => term * scaleOf(k));
    if (!series.every(Number.isFinite)) return undefined;
    const amplitude = sampleCosineSeries(series, steps);
    const broken = boundsAtRipples(amplitude, limits).filter(
      ([step, sign, limit]) => sign * amplitude[step] > limit + tolerance,
    );
    if (broken.length === 0) return series;
    for (const [step, sign, limit] of broken) {
      for (let k = 0; k < normal.length; k++) normal[k] = sign * scaleOf(k) * cosines[(k * step) % cosines.length];
      if (!nearest.confine(normal, limit) || nearest.operations > MOST_OPERATIONS) return undefined;
    }
  }
  return undefined;
}

/**
 * The band-pass filter of `2m + 1` taps with the least squared error whose ripples stay within bounds, as a column.
 * It needs no transition bands. If no such filter is found, it warns and the result is empty. Selesnick, Lang and
 * Burrus, "A modified algorithm for constrained least square design of multiband FIR filters without specified
 * transition bands", 1998.
 *
 * @param m Half the order.
 * @param w1 The lower edge of the pass band, in radians a sample.
 * @param w2 The upper edge, at most pi.
 * @param up The upper bounds in the lower stop band, the pass band and the upper stop band.
 * @param lo The lower bounds.
 * @param gridsize The number of steps on which ripples are sought. By default 2048, or more for a long filter.
 * @see {@link firls}, {@link firpm}
 * @example
 * const h = cl2bp(30, 0.3 * Math.PI, 0.6 * Math.PI, [0.02, 1.02, 0.02], [-0.02, 0.98, -0.02]);
 * abs(freqz(h, 1, [0.1, 0.45, 0.9], 2)[0]); // => [0.0194, 0.9858, 0.0196]
 */
export function cl2bp(
  m: number,
  w1: number,
  w2: number,
  up: RealInput,
  lo: RealInput,
  gridsize?: Optional<number>,
): NDArray<"float64"> {
  const degree = readInteger("m", m, { min: 1, max: MOST_DEGREE });
  const low = readNumber("w1", w1, { min: 0, below: Math.PI }) / Math.PI;
  const high = readNumber("w2", w2, { above: low * Math.PI, max: Math.PI }) / Math.PI;
  const upper = readValues("up", up, 3);
  const lower = readValues("lo", lo, 3);
  const narrowest = Math.min(...upper.map((bound, k) => bound - lower[k]));
  if (narrowest < 0) throw badArgument("lo", "bounds no higher than those of up", lo);
  const steps = readInteger("gridsize", gridsize, { fallback: Math.max(2048, 32 * degree), min: degree + 1, max: 1e6 });
  const ideal = Float64Array.from({ length: degree + 1 }, (_, k) => (k > 0 ? 2 : 1) * cosineIntegral(k, low, high));
  const limits = { first: low * steps, last: high * steps, upper, lower };
  const series = nearestWithin(ideal, steps, limits, TOLERANCE * narrowest + 1e-14);
  if (series) return columnOf(tapsOfCosineSeries(series));
  warn("CONVERGENCE", "found no filter within the bounds; widen them, or raise m");
  return allocateZeros([0, 0], "float64");
}

// The window method: the impulse response of an ideal filter, tapered to a finite length.

import { linspace } from "../../array/index.js";
import { asType, rowOf } from "../../core/convert.js";
import { badArgument, badShape, failure } from "../../core/errors.js";
import type { Optional, RealInput, RealResult } from "../../core/inputs.js";
import { powerOfTwoFrom } from "../../core/numbers.js";
import { isSkipped, readNumbers } from "../../core/read-arrays.js";
import { readInteger, readNumber, readOption } from "../../core/read-scalars.js";
import { allocateData, requireWithinLimit } from "../../core/storage.js";
import { warnOfIgnored } from "../../core/surplus.js";
import { warn } from "../../core/warnings.js";
import { spline } from "../../poly/index.js";
import { precisionOf } from "../precision.js";
import { readFrequencies, readValues } from "../read-frequencies.js";
import { symmetricWindow } from "../windows/symmetric.js";
import { isWindowName, readWindowFunction, WINDOW_NAMES, type WindowInput } from "../windows/window.js";
import { cosineIntegral, sampleCosineSeries } from "./cosine-series.js";

const TYPES = ["low", "stop", "DC-1", "high", "pass", "bandpass", "DC-0"] as const;
const PASSING_ZERO: readonly FirType[] = ["low", "stop", "DC-1"];

/** Which bands pass. With "low", "stop" and "DC-1" the first does, and with the others the second. */
export type FirType = (typeof TYPES)[number];

export type PassBand = readonly [low: number, high: number];

const MOST_TERMS = 2 ** 30;

function readOrder(n: unknown): number {
  const order = readInteger("n", n, { min: 0 });
  requireWithinLimit(8 * (order + 1));
  return order;
}

const isWindowMaker = (value: unknown): boolean => typeof value === "string" || typeof value === "function";

/** Hamming's by default. Weights made for `askedLength` taps are stretched if the filter has had to grow. */
function readWindow(value: unknown, length: number, askedLength = length): Float64Array {
  const given = isSkipped(value) ? "hamming" : value;
  const weights = readNumbers("window", isWindowMaker(given) ? readWindowFunction("window", given)(length) : given);
  if (weights.length === length) return weights;
  if (weights.length !== askedLength) throw badShape("window", `${length} weights`, weights);
  return asType(spline(linspace(0, 1, askedLength), weights, linspace(0, 1, length)), "float64").data;
}

/** The ideal filter that passes `bands`, times `window`. */
export function windowedIdeal(bands: readonly PassBand[], window: Float64Array): Float64Array {
  const ideal = (t: number): number => {
    let sum = 0;
    for (let k = 0; k < bands.length; k++) sum += cosineIntegral(t, bands[k][0], bands[k][1]);
    return sum;
  };
  const taps = symmetricWindow(window.length, ideal, 2).data;
  for (let k = 0; k < taps.length; k++) taps[k] *= window[k];
  return taps;
}

/** The magnitude of the response at `f`, where 1 is the Nyquist frequency. */
export function gainAt(taps: Float64Array, f: number): number {
  const cos = Math.cos(Math.PI * f);
  const sin = Math.sin(Math.PI * f);
  let re = 0;
  let im = 0;
  for (let k = 0; k < taps.length; k++) {
    const turned = re * cos - im * sin;
    im = re * sin + im * cos;
    re = turned + taps[k];
  }
  return Math.hypot(re, im);
}

export function scaleToUnitGain(taps: Float64Array, f: number): Float64Array {
  const gain = gainAt(taps, f);
  if (gain === 0) throw failure("ARGUMENT", "cannot scale a filter whose window leaves it no gain");
  for (let k = 0; k < taps.length; k++) taps[k] /= gain;
  return taps;
}

function passBands(edges: readonly number[], passesZero: boolean): PassBand[] {
  const bounds = [...(passesZero ? [0] : []), ...edges, 1];
  return bounds.flatMap((low, k): PassBand[] => (k % 2 === 0 && low < bounds[k + 1] ? [[low, bounds[k + 1]]] : []));
}

/**
 * A linear-phase filter of order `n` by the window method. Its gain is 1/2 at each edge, and 1 in the middle of the
 * first pass band. A filter that passes the Nyquist frequency needs an even order, so an odd one is raised by 1.
 *
 * @param n The order, which is one less than the number of taps.
 * @param w The edges of the bands in increasing order, where 1 is the Nyquist frequency.
 * @param options In any order: the type; a window of `n + 1` weights, or a window function, by default `hamming`; and
 *   "noscale" to leave the gain as the window makes it. The type is "low" (the default for one edge), "high", "pass"
 *   (the default for more) or "stop". For many bands, "DC-0" stops the first and "DC-1" passes it.
 * @returns A row of the n + 1 taps, for `filter(b, 1, x)`. They delay a signal by n / 2 samples.
 * @see {@link kaiserord}, {@link fir2}, {@link firpm}, {@link butter}
 * @example
 * const b = fir1(40, 0.3);
 * abs(freqz(b, 1, [0, 0.3, 0.6], 2)[0]); // => [1, 0.50, 0.00]
 * fir1(60, [0.2, 0.5], "stop", kaiser(61, 6)).shape; // => [1, 61]
 */
export function fir1<W extends RealInput>(
  n: number,
  w: W,
  ...options: Optional<FirType | "scale" | "noscale" | WindowInput>[]
): RealResult<W> {
  const asked = readOrder(n);
  const edges = readFrequencies("w", w);
  let passesZero = edges.length === 1;
  let scales = true;
  let window: unknown;
  for (const option of options.filter((given) => !isSkipped(given))) {
    const word =
      typeof option === "string"
        ? readOption("an option", option, [...TYPES, "scale", "noscale", ...WINDOW_NAMES])
        : undefined;
    if (word === undefined || isWindowName(word)) {
      warnOfIgnored([window]);
      window = word ?? option;
    } else if (word === "scale" || word === "noscale") scales = word === "scale";
    else passesZero = PASSING_ZERO.includes(word);
  }
  const bands = passBands(edges, passesZero);
  if (bands.length === 0) throw badArgument("w", "edges that leave a pass band", w);
  if (asked * bands.length > MOST_TERMS) throw failure("LIMIT", `handles n times the bands up to ${MOST_TERMS}`);
  const order = asked + (bands[bands.length - 1][1] === 1 ? asked % 2 : 0);
  if (order > asked) warn("ARGUMENT", `a filter that passes the Nyquist frequency needs an even order; using ${order}`);
  const taps = windowedIdeal(bands, readWindow(window, order + 1, asked + 1));
  const [low, high] = bands[0];
  const middle = low === 0 ? 0 : high === 1 ? 1 : (low + high) / 2;
  return asType(rowOf(scales ? scaleToUnitGain(taps, middle) : taps), precisionOf(w));
}

/** Straight lines through the points, sampled at increasing `places`. At a jump, the value after it. */
function brokenLine(f: readonly number[], m: readonly number[]): (place: number) => number {
  let k = 0;
  return (place) => {
    while (k + 1 < f.length && f[k + 1] <= place) k++;
    return k + 1 < f.length ? m[k] + ((m[k + 1] - m[k]) * (place - f[k])) / (f[k + 1] - f[k]) : m[k];
  };
}

/** Turns each jump into a ramp that ends where the jump was. */
function withRamps(f: readonly number[], m: readonly number[], width: number): [f: number[], m: number[]] {
  if (width === 0) return [[...f], [...m]];
  const corners = f.flatMap((edge, k) => (edge === f[k + 1] ? [edge - width, edge + width] : [edge]));
  const places = [...new Set([0, 1, ...corners])].filter((x) => x >= 0 && x <= 1).sort((x, y) => x - y);
  return [places, places.map(brokenLine(f, m))];
}

/**
 * A linear-phase filter of order `n` whose magnitude follows straight lines through the points (f, m), by frequency
 * sampling and a window.
 *
 * @param n The order, which is one less than the number of taps.
 * @param f Frequencies from 0 to 1, the Nyquist frequency. Repeat one to make a jump.
 * @param m The magnitude at each frequency in `f`.
 * @param gridN The number of steps at which the lines are sampled, rounded up to a power of 2. By default 512, or
 * more for a long filter.
 * @param rampN A jump becomes a ramp half this many steps wide. By default `gridN / 25`, rounded down.
 * @param window `n + 1` weights or a window function, by default `hamming`. It may take the place of `gridN` or `rampN`.
 * @returns The n + 1 taps, for `filter(b, 1, x)`.
 * @see {@link fir1}, {@link firls}
 * @example
 * const b = fir2(100, [0, 0.3, 0.3, 0.6, 0.6, 1], [0, 0, 1, 0.5, 0, 0]);
 * abs(freqz(b, 1, [0.1, 0.45, 0.8], 2)[0]); // => [0.00, 0.75, 0.00]
 */
export function fir2<F extends RealInput, M extends RealInput>(
  n: number,
  f: F,
  m: M,
  gridN?: Optional<WindowInput>,
  rampN?: Optional<WindowInput>,
  window?: Optional<WindowInput>,
): RealResult<F, M> {
  const order = readOrder(n);
  const edges = readFrequencies("f", f);
  if (edges[0] !== 0 || edges.at(-1) !== 1) throw badArgument("f", "frequencies that start at 0 and end at 1", f);
  const magnitudes = readValues("m", m, edges.length);
  const isWindow = (value: unknown): boolean =>
    !isSkipped(value) && (isWindowMaker(value) || readNumbers("gridN or rampN", value).length > 1);
  const [grid, ramp] = [gridN, rampN].map((value) => (isWindow(value) ? undefined : value));
  const weights = readWindow([gridN, rampN].find(isWindow) ?? window, order + 1);
  const steps = powerOfTwoFrom(readNumber("gridN", grid, { fallback: order < 1023 ? 512 : order + 1, above: 0 }));
  if (2 * steps < order + 1) throw badArgument("gridN", `a number that rounds up to at least ${(order + 1) / 2}`, grid);
  const rampWidth = readNumber("rampN", ramp, { fallback: Math.floor(steps / 25), min: 0 }) / steps / 2;
  const magnitudeAt = brokenLine(...withRamps(edges, magnitudes, rampWidth));
  const trapezoids = allocateData("float64", steps + 1);
  for (let k = 0; k <= steps; k++) trapezoids[k] = magnitudeAt(k / steps) / (k % steps ? steps : 2 * steps);
  const atHalfSamples = sampleCosineSeries(trapezoids, 2 * steps);
  const taps = weights.map((weight, k) => weight * atHalfSamples[Math.abs(2 * k - order)]);
  return asType(rowOf(taps), precisionOf(f, m));
}

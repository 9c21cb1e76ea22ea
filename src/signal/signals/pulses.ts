// Single pulses, centred on time 0.

import { scalarIfAllScalars } from "../../array/broadcast.js";
import { sin, times } from "../../array/index.js";
import { asType } from "../../core/convert.js";
import type { Optional, RealInput } from "../../core/inputs.js";
import { readReal } from "../../core/read-arrays.js";
import { readNumber, readOption } from "../../core/read-scalars.js";
import { warnOfIgnored } from "../../core/surplus.js";
import { waveforms } from "../../native/signals.js";
import { type Sampled, sampleAt, sampled } from "./sampling.js";

/** The natural logarithm of an amplitude that is given in decibels below 0. */
function readLevel(name: string, value: unknown, fallback: number): number {
  return (readNumber(name, value, { below: 0, fallback }) / 20) * Math.LN10;
}

const asksForCutoff = (t: unknown): boolean => typeof t === "string" && readOption("t", t, ["cutoff"]) === "cutoff";

const readFrequency = (fc: unknown): number => readNumber("fc", fc, { min: 0, fallback: 1000 });

export const readHalfWidth = (w: unknown): number => readNumber("w", w, { min: 0, fallback: 1 }) / 2;

/** The factor of -t^2 in the exponent of a Gaussian pulse's envelope. */
function readDecay(fc: unknown, bw: unknown, bwr: unknown): number {
  const width = readFrequency(fc) * readNumber("bw", bw, { above: 0, fallback: 0.5 });
  return (Math.PI * width) ** 2 / (-4 * readLevel("bwr", bwr, -6));
}

/**
 * A cosine under a Gaussian envelope of height 1.
 *
 * @param t The times. Or "cutoff", to get the time at which the envelope has fallen to `tpe`.
 * @param fc Its frequency. By default 1000.
 * @param bw The width of its spectrum, as a fraction of `fc`. By default 0.5.
 * @param bwr The level in decibels, below 0, at which that width is measured. By default -6.
 * @param tpe With "cutoff", a level in decibels below 0. By default -60.
 * @returns Values in the shape of `t`, or one time.
 * @see {@link gmonopuls}, {@link pulstran}
 * @example
 * gauspuls(1, 1, 0.5, -20); // => 0.76499
 * gauspuls("cutoff", 1); // => 2.7813
 */
export function gauspuls(
  t: "cutoff",
  fc?: Optional<number>,
  bw?: Optional<number>,
  bwr?: Optional<number>,
  tpe?: Optional<number>,
): number;
export function gauspuls<T extends RealInput>(
  t: T,
  fc?: Optional<number>,
  bw?: Optional<number>,
  bwr?: Optional<number>,
): Sampled<T>;
export function gauspuls(t: unknown, fc?: unknown, bw?: unknown, bwr?: unknown, tpe?: unknown): unknown {
  const decay = readDecay(fc, bw, bwr);
  if (asksForCutoff(t)) return Math.sqrt(-readLevel("tpe", tpe, -60) / decay);
  warnOfIgnored([tpe]);
  return sampled(t, waveforms.gaussian, 1, 0, 0, decay, 2 * Math.PI * readFrequency(fc));
}

export namespace gauspuls {
  /** Also the sine under the same envelope, and the envelope. */
  export function all<T extends RealInput>(
    t: T,
    fc?: Optional<number>,
    bw?: Optional<number>,
    bwr?: Optional<number>,
  ): [yi: Sampled<T>, yq: Sampled<T>, ye: Sampled<T>];
  export function all(t: unknown, fc?: unknown, bw?: unknown, bwr?: unknown): unknown[] {
    const instants = readReal("t", t);
    const decay = readDecay(fc, bw, bwr);
    const rate = 2 * Math.PI * readFrequency(fc);
    const inPhase = sampleAt(instants, waveforms.gaussian, 1, 0, 0, decay, rate);
    const envelope = sampleAt(instants, waveforms.gaussian, 1, 0, 0, decay, 0);
    const quadrature = times(envelope, sin(times(asType(instants, "float64"), rate)));
    return [inPhase, quadrature, envelope].map((y) => scalarIfAllScalars(asType(y, instants.dtype), t));
  }
}

/**
 * The Gaussian monopulse 2 sqrt(e) pi fc t exp(-2 (pi fc t)^2), which peaks at 1.
 *
 * @param t The times. Or "cutoff", to get the time from its trough to its peak, 1 / (pi fc).
 * @param fc The frequency at which its spectrum peaks. By default 1000.
 * @returns Values in the shape of `t`, or one time.
 * @see {@link gauspuls}, {@link pulstran}
 * @example
 * gmonopuls([0, 0.5], 1 / Math.PI); // => [0, 1]
 * gmonopuls("cutoff", 2); // => 0.159155
 */
export function gmonopuls(t: "cutoff", fc?: Optional<number>): number;
export function gmonopuls<T extends RealInput>(t: T, fc?: Optional<number>): Sampled<T>;
export function gmonopuls(t: unknown, fc?: unknown): unknown {
  const rate = Math.PI * readFrequency(fc);
  if (asksForCutoff(t)) return 1 / rate;
  return sampled(t, waveforms.gaussian, 0, 2 * Math.sqrt(Math.E) * rate, 0, 2 * rate ** 2, 0);
}

/**
 * 1 from -w / 2 up to, but not at, w / 2, and 0 elsewhere.
 *
 * @param w The width. By default 1.
 * @see {@link tripuls}, {@link gauspuls}, {@link pulstran}
 * @example
 * rectpuls([-1, -0.5, 0, 0.5]); // => [0, 1, 1, 0]
 */
export function rectpuls<T extends RealInput>(t: T, w?: Optional<number>): Sampled<T>;
export function rectpuls(t: unknown, w?: unknown): unknown {
  return sampled(t, waveforms.rectangle, readHalfWidth(w));
}

/**
 * A triangle of height 1 from -w / 2 to w / 2, and 0 elsewhere.
 *
 * @param w The width. By default 1.
 * @param skew Where the peak is, from -1 for the start to 1 for the end. By default 0.
 * @see {@link rectpuls}, {@link gauspuls}, {@link pulstran}
 * @example
 * tripuls([-1, -0.5, 0, 0.5, 1], 2); // => [0, 0.5, 1, 0.5, 0]
 */
export function tripuls<T extends RealInput>(t: T, w?: Optional<number>, skew?: Optional<number>): Sampled<T>;
export function tripuls(t: unknown, w?: unknown, skew?: unknown): unknown {
  const half = readHalfWidth(w);
  return sampled(t, waveforms.triangle, half, half * readNumber("skew", skew, { min: -1, max: 1, fallback: 0 }));
}

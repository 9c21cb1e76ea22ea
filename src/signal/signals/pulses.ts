// Single pulses, centred on time 0.
import type { Optional, RealInput } from "../../core/inputs.js";
import { readNumber } from "../../core/read-scalars.js";
import { waveforms } from "../../native/signals.js";
import { type Sampled, sampled } from "./sampling.js";

/** The logarithm of the level, -6 dB, at which the bandwidth of a Gaussian pulse is measured. */
const BAND_EDGE = (-6 / 20) * Math.LN10;

const readFrequency = (fc: unknown): number => readNumber("fc", fc, { min: 0, fallback: 1000 });

export const readHalfWidth = (w: unknown): number => readNumber("w", w, { min: 0, fallback: 1 }) / 2;

/**
 * A cosine under a Gaussian envelope of height 1.
 *
 * @param fc Its frequency. By default 1000.
 * @param bw The width of its spectrum at -6 dB, as a fraction of `fc`. By default 0.5.
 * @example
 * gauspuls(linspace(-0.002, 0.002, 101), 1000, 0.6);
 */
export function gauspuls<T extends RealInput>(t: T, fc?: Optional<number>, bw?: Optional<number>): Sampled<T>;
export function gauspuls(t: unknown, fc?: unknown, bw?: unknown): unknown {
  const frequency = readFrequency(fc);
  const decay = (Math.PI * frequency * readNumber("bw", bw, { above: 0, fallback: 0.5 })) ** 2 / (-4 * BAND_EDGE);
  return sampled(t, waveforms.gaussian, 1, 0, 0, decay, 2 * Math.PI * frequency);
}

/**
 * The Gaussian monopulse 2 sqrt(e) pi fc t exp(-2 (pi fc t)^2), which peaks at 1.
 *
 * @param fc The frequency at which its spectrum peaks. By default 1000.
 * @example
 * gmonopuls(linspace(-0.001, 0.001, 101));
 */
export function gmonopuls<T extends RealInput>(t: T, fc?: Optional<number>): Sampled<T>;
export function gmonopuls(t: unknown, fc?: unknown): unknown {
  const rate = Math.PI * readFrequency(fc);
  return sampled(t, waveforms.gaussian, 0, 2 * Math.sqrt(Math.E) * rate, 0, 2 * rate ** 2, 0);
}

/**
 * 1 from -w / 2 up to, but not at, w / 2, and 0 elsewhere.
 *
 * @param w By default 1.
 * @example
 * rectpuls([-1, -0.5, 0, 0.5]); // 0 1 1 0
 */
export function rectpuls<T extends RealInput>(t: T, w?: Optional<number>): Sampled<T>;
export function rectpuls(t: unknown, w?: unknown): unknown {
  return sampled(t, waveforms.rectangle, readHalfWidth(w));
}

/**
 * A triangle of height 1 from -w / 2 to w / 2, and 0 elsewhere.
 *
 * @param w By default 1.
 * @param skew Where the peak is, from -1 for the start to 1 for the end. By default 0.
 * @example
 * tripuls([-1, -0.5, 0, 0.5, 1], 2); // 0 0.5 1 0.5 0
 */
export function tripuls<T extends RealInput>(t: T, w?: Optional<number>, skew?: Optional<number>): Sampled<T>;
export function tripuls(t: unknown, w?: unknown, skew?: unknown): unknown {
  const half = readHalfWidth(w);
  return sampled(t, waveforms.triangle, half, half * readNumber("skew", skew, { min: -1, max: 1, fallback: 0 }));
}

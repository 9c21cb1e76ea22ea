// Periodic and swept waveforms.
import { cos, cumsum, plus, times } from "../../array/index.js";
import { progression } from "../../array/ranges.js";
import { asType } from "../../core/convert.js";
import { badArgument } from "../../core/errors.js";
import type { Optional, RealInput, RealResult } from "../../core/inputs.js";
import { type NDArray, viewAs } from "../../core/ndarray.js";
import { isSkipped, readReal } from "../../core/read-arrays.js";
import { readInteger, readNumber, readOption } from "../../core/read-scalars.js";
import { defaultAxis, withLength } from "../../core/shape.js";
import { maps } from "../../native/elementwise.js";
import { waveforms } from "../../native/signals.js";
import { readValues } from "../read-frequencies.js";
import { type Sampled, sampled } from "./sampling.js";

export type ChirpShape = "linear" | "quadratic" | "logarithmic";

/**
 * A cosine whose frequency sweeps with time.
 *
 * @param t The times, in seconds if the frequencies are in hertz.
 * @param f0 The frequency at time 0. By default 0.
 * @param t1 A later time. By default 1.
 * @param f1 The frequency at `t1`. By default 100.
 * @param shape The frequency is f0 + (f1 - f0) t / t1 if "linear" (the default), f0 + (f1 - f0) (t / t1)^2 if
 * "quadratic", and f0 (f1 / f0)^(t / t1) if "logarithmic".
 * @param phase The phase at time 0, in degrees. By default 0.
 * @returns An array of the shape of `t`.
 * @see {@link vco}, {@link specgram}
 * @example
 * // From 0 to 2 Hz in a second: cos(2 pi t^2).
 * chirp([0, 0.5, 1], 0, 1, 2); // => [1, 0, 1]
 */
export function chirp<T extends RealInput>(
  t: T,
  f0?: Optional<number>,
  t1?: Optional<number>,
  f1?: Optional<number>,
  shape?: Optional<ChirpShape>,
  phase?: Optional<number>,
): Sampled<T>;
export function chirp(t: unknown, f0?: unknown, t1?: unknown, f1?: unknown, shape?: unknown, phase?: unknown): unknown {
  const start = readNumber("f0", f0, { fallback: 0 });
  const end = readNumber("f1", f1, { fallback: 100 });
  const span = readNumber("t1", t1, { fallback: 1 });
  if (span === 0) throw badArgument("t1", "a time other than 0", t1);
  const angle = (readNumber("phase", phase, { fallback: 0 }) * Math.PI) / 180;
  switch (readOption("shape", shape, ["linear", "quadratic", "logarithmic"], "linear")) {
    case "linear":
      return sampled(t, waveforms.polynomialSweep, start, (end - start) / span, 0, angle);
    case "quadratic":
      return sampled(t, waveforms.polynomialSweep, start, 0, (end - start) / span ** 2, angle);
    case "logarithmic":
      if (!(start * end > 0)) throw badArgument("f0 and f1", "frequencies of one sign, and not 0,", [start, end]);
      return sampled(t, waveforms.exponentialSweep, start, Math.log(end / start) / span, angle);
  }
}

/**
 * The Dirichlet kernel sin(n x / 2) / (n sin(x / 2)), with its limits at the multiples of 2 pi.
 *
 * @see {@link sinc}
 * @example
 * diric([0, Math.PI, 2 * Math.PI], 4); // => [1, 0, -1]
 */
export function diric<T extends RealInput>(x: T, n: number): Sampled<T>;
export function diric(x: unknown, n: unknown): unknown {
  return sampled(x, waveforms.dirichlet, readInteger("n", n, { min: 1 }));
}

/**
 * A wave of period 2 pi that rises from -1 to 1 and falls back.
 *
 * @param t The phases, in radians. For a frequency f, use 2 pi f times the time.
 * @param width The fraction of the period that it rises for: by default 1, and 0.5 for a triangle.
 * @returns An array of the shape of `t`.
 * @see {@link square}, {@link pulstran}
 * @example
 * sawtooth([0, Math.PI / 2, Math.PI], 0.5); // => [-1, 0, 1]
 */
export function sawtooth<T extends RealInput>(t: T, width?: Optional<number>): Sampled<T>;
export function sawtooth(t: unknown, width?: unknown): unknown {
  return sampled(t, waveforms.sawtooth, readNumber("width", width, { min: 0, max: 1, fallback: 1 }));
}

/**
 * A wave of period 2 pi that is 1 and then -1.
 *
 * @param t The phases, in radians. For a frequency f, use 2 pi f times the time.
 * @param duty The percentage of the period that it is 1 for. By default 50.
 * @returns An array of the shape of `t`.
 * @see {@link sawtooth}, {@link pulstran}
 * @example
 * square([0, 1, 2, 6], 25); // => [1, 1, -1, -1]
 */
export function square<T extends RealInput>(t: T, duty?: Optional<number>): Sampled<T>;
export function square(t: unknown, duty?: unknown): unknown {
  return sampled(t, waveforms.square, readNumber("duty", duty, { fallback: 50 }) / 100);
}

/**
 * A voltage-controlled oscillator: a cosine whose frequency follows a vector, or each column, with values from -1 to 1.
 *
 * @param fc The frequency for 0, which doubles at 1; or the frequencies for -1 and 1. By default fs / 4.
 * @param fs The sampling rate. By default 1.
 * @returns An array of the shape of `x`.
 * @see {@link chirp}
 * @example
 * vco([0, 0, 0, 0, 0], 2, 8); // => [1, 0, -1, 0, 1]
 */
export function vco<X extends RealInput>(x: X, fc?: Optional<RealInput>, fs?: Optional<number>): RealResult<X>;
export function vco(x: unknown, fc?: unknown, fs?: unknown): NDArray {
  const control = readReal("x", x);
  if (maps.anyOutside[control.dtype](control.data, -1, 1)) throw badArgument("x", "values from -1 to 1", x);
  const rate = readNumber("fs", fs, { above: 0, fallback: 1 });
  const given = isSkipped(fc) ? [rate / 4] : readValues("fc", fc, 1, 2);
  const [low, high] = given.length === 2 ? given : [0, 2 * given[0]];
  if (low > high) throw badArgument("fc", "a frequency of at least 0, or two that increase,", fc);
  const axis = defaultAxis(control.shape);
  const length = control.shape[axis];
  const carrier = viewAs(progression(0, (Math.PI * (high + low)) / rate, length), withLength([1, 1], axis, length));
  const deviation = times(cumsum(asType(control, "float64"), axis + 1), (Math.PI * (high - low)) / rate);
  return asType(cos(plus(carrier, deviation)), control.dtype);
}

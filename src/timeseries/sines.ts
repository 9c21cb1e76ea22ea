import { rdivide, sin, times } from "../array/index.js";
import { progression } from "../array/ranges.js";
import { asType, rowOf } from "../core/convert.js";
import { badArgument, badShape } from "../core/errors.js";
import type { Optional, RealInput, RealResult } from "../core/inputs.js";
import { asColumn, type NDArray } from "../core/ndarray.js";
import { isSkipped, readNumbers } from "../core/read-arrays.js";
import { readInteger, readNumber } from "../core/read-scalars.js";
import { precisionOf } from "../signal/precision.js";

/**
 * A column of ampl sin(2 pi freq k / rate), for k from 1, for each frequency.
 *
 * @param freq One frequency in hertz, or several.
 * @param rate The sampling rate. By default 8000.
 * @param sec The duration. By default 1.
 * @param ampl One amplitude, or one for each frequency. By default 64.
 * @returns A matrix of rate * sec rows.
 * @see {@link sinewave}, {@link chirp}
 * @example
 * sinetone(1, 4, 1, 2); // => [2, 0, -2, 0]
 */
export function sinetone<F extends RealInput, A extends RealInput = number>(
  freq: F,
  rate?: Optional<number>,
  sec?: Optional<number>,
  ampl?: Optional<A>,
): RealResult<F, A>;
export function sinetone(freq: unknown, rate?: unknown, sec?: unknown, ampl?: unknown): NDArray {
  const frequencies = rowOf(readNumbers("freq", freq));
  const amplitudes = rowOf(isSkipped(ampl) ? [64] : readNumbers("ampl", ampl));
  if (amplitudes.size !== frequencies.size && amplitudes.size !== 1 && frequencies.size !== 1) {
    throw badShape("ampl", `1 or ${frequencies.size} amplitudes`, ampl);
  }
  const Fs = readNumber("rate", rate, { above: 0, fallback: 8000 });
  const length = Math.round(Fs * readNumber("sec", sec, { min: 0, fallback: 1 }));
  const angles = times(asColumn(progression(1, 1, length)), times(frequencies, (2 * Math.PI) / Fs));
  return asType(times(sin(angles), amplitudes), precisionOf(freq, ampl));
}

/**
 * A row of sin(2 pi (k + d) / n) for k from 0 to m - 1.
 *
 * @param n The period. By default `m`.
 * @param d The shift, in samples. By default 0.
 * @see {@link sinetone}
 * @example
 * sinewave(4); // => [0, 1, 0, -1]
 */
export function sinewave(m: number, n?: Optional<number>, d?: Optional<number>): NDArray<"float64"> {
  const length = readInteger("m", m, { min: 0 });
  const period = readNumber("n", n, { fallback: length || 1 });
  if (period === 0) throw badArgument("n", "a period other than 0", n);
  return sin(rdivide(times(progression(readNumber("d", d, { fallback: 0 }), 1, length), 2 * Math.PI), period));
}

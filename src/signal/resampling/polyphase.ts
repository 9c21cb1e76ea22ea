// Changing a signal's rate by a ratio of integers.
import { rdivide, times } from "../../array/index.js";
import { progression } from "../../array/ranges.js";
import { resize } from "../../array/strided.js";
import { asType } from "../../core/convert.js";
import type { FloatDType } from "../../core/dtype.js";
import { allocate, asColumn, type NDArray } from "../../core/ndarray.js";
import { readInteger } from "../../core/read-scalars.js";
import { withLength } from "../../core/shape.js";
import { convolveAlong, type Stretch } from "../../fft/convolve.js";
import { operandsOf } from "../../fft/operands.js";
import { filtering } from "../../native/filtering.js";
import { sinc } from "../signals/sinc.js";
import { kaiser } from "../windows/index.js";

export interface Ratio {
  readonly up: number;
  readonly down: number;
}

const REJECTION_DB = 60;

/** Kaiser's formula for the shape of a window with that rejection. */
export const KAISER_BETA = 0.1102 * (REJECTION_DB - 8.7);

/** The taps on each side of the centre of a filter whose transition is a tenth of its cutoff, 1 / `factor`. */
export function halfLengthFor(factor: number): number {
  return Math.ceil(((REJECTION_DB - 8) * 20 * factor) / 28.714);
}

export function readFactor(name: string, value: unknown, fallback?: number): number {
  return readInteger(name, value, { min: 1, max: 2 ** 31, fallback });
}

export function inLowestTerms({ up, down }: Ratio): Ratio {
  let divisor = up;
  let rest = down;
  while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  return { up: up / divisor, down: down / divisor };
}

/** The low-pass filter, as a column, that removes the images and aliases of a change of rate. */
export function resamplingFilter({ up, down }: Ratio): NDArray<"float64"> {
  const factor = Math.max(up, down);
  const half = halfLengthFor(factor);
  const ideal = sinc(rdivide(asColumn(progression(-half, 1, 2 * half + 1)), factor));
  return times(times(ideal, up / factor), kaiser(ideal.size, KAISER_BETA));
}

/**
 * For each lane, `count` outputs y[k] = sum of x[j] h[first + k down - j up]. `first` is a time at the upsampled rate,
 * so a stream can pass its recent samples and continue where it left off.
 */
export function polyphaseAlong(
  x: NDArray,
  h: NDArray,
  axis: number,
  { up, down }: Ratio,
  [first, count]: Stretch,
): NDArray<FloatDType> {
  if (up === 1 && down === 1) return convolveAlong(x, h, axis, [first, count]);
  const { dtype, variant, lanes } = operandsOf(x, h, axis);
  const y = allocate(withLength(x.shape, axis, count), dtype);
  filtering.polyphase[variant](...lanes, asType(h, variant).data, up, down, first, y.data);
  return y;
}

/** The position of a filter's centre, which is its delay. */
export function centreOf(h: NDArray): number {
  return Math.floor((h.size - 1) / 2);
}

/**
 * The taps for a change of rate, and the time of its first output. A filter of even length has no middle tap, and as
 * in Octave the outputs then start `down - 1` steps before its centre.
 */
export function alignedFilter(h: NDArray, { down }: Ratio): [taps: NDArray, first: number] {
  const first = centreOf(h) - (h.size % 2 === 0 ? down - 1 : 0);
  return first >= 0 ? [h, first] : [resize(asColumn(h), 0, h.size - first, -first), 0];
}

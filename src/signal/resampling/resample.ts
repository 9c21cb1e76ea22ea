import type { ArrayInput, FloatResult, Optional } from "../../core/inputs.js";
import { copyOf, type NDArray } from "../../core/ndarray.js";
import { isSkipped, readFloat, readVector, requireNonEmpty } from "../../core/read-arrays.js";
import { defaultAxis } from "../../core/shape.js";
import { alignedFilter, inLowestTerms, polyphaseAlong, readFactor, resamplingFilter } from "./polyphase.js";

/**
 * Puts p - 1 zeros between the samples of a vector, or of each column, convolves with `h` and keeps every q-th result,
 * without computing the others.
 *
 * @param h The taps of an FIR filter.
 * @param p The factor by which the rate rises. By default 1.
 * @param q The factor by which it then falls. By default 1.
 * @returns ceil(((N - 1) p + numel(h)) / q) samples for each signal of N.
 * @see {@link resample}, {@link upsample}, {@link downsample}
 * @example
 * upfirdn([1, 2, 3], [1, 1], 2, 1); // => [1, 1, 2, 2, 3, 3]
 */
export function upfirdn<X extends ArrayInput, H extends ArrayInput>(
  x: X,
  h: H,
  p?: Optional<number>,
  q?: Optional<number>,
): FloatResult<X, H>;
export function upfirdn(x: unknown, h: unknown, p?: unknown, q?: unknown): NDArray {
  const signal = readFloat("x", x);
  const taps = requireNonEmpty("h", readVector("h", h));
  const ratio = { up: readFactor("p", p, 1), down: readFactor("q", q, 1) };
  const axis = defaultAxis(signal.shape);
  const length = signal.shape[axis];
  const count = length === 0 ? 0 : Math.ceil(((length - 1) * ratio.up + taps.size) / ratio.down);
  return polyphaseAlong(signal, taps, axis, ratio, [0, count]);
}

function resampleWithFilter(x: unknown, p: unknown, q: unknown, h: unknown): [NDArray, NDArray] {
  const signal = readFloat("x", x);
  const ratio = inLowestTerms({ up: readFactor("p", p), down: readFactor("q", q) });
  const taps = isSkipped(h) ? resamplingFilter(ratio) : copyOf(requireNonEmpty("h", readVector("h", h)));
  if (isSkipped(h) && ratio.up === ratio.down) return [copyOf(signal), taps];
  const axis = defaultAxis(signal.shape);
  const count = Math.ceil((signal.shape[axis] * ratio.up) / ratio.down);
  const [aligned, first] = alignedFilter(taps, ratio);
  return [polyphaseAlong(signal, aligned, axis, ratio, [first, count]), taps];
}

/**
 * Changes the sampling rate of a vector, or of each column, by the factor p / q, without delay. N samples become
 * ceil(N p / q), and the signal is taken as zero beyond its ends.
 *
 * @param x A vector, or a matrix with a signal in each column.
 * @param p The new rate, a positive integer.
 * @param q The old rate, a positive integer.
 * @param h The low-pass filter, at p times the input rate with p / q in lowest terms. By default a Kaiser-windowed sinc
 * with 60 dB of rejection. One of even length leaves a delay of less than one output sample.
 * @returns The signal at the new rate, which lies as `x` does.
 * @see {@link decimate}, {@link interp}, {@link upfirdn}, {@link interp1}, {@link createResampler}
 * @example
 * // A tone of 1000 Hz, from 44100 to 48000 samples a second.
 * const y = resample(sinewave(441, 44.1), 48000, 44100);
 * y.shape; // => [1, 480]
 * index(y, [241, 253, 265]); // => [0.00, 1.00, 0.00]
 */
export function resample<X extends ArrayInput, H extends ArrayInput = number>(
  x: X,
  p: number,
  q: number,
  h?: Optional<H>,
): FloatResult<X, H>;
export function resample(x: unknown, p: unknown, q: unknown, h?: unknown): NDArray {
  return resampleWithFilter(x, p, q, h)[0];
}

export namespace resample {
  /** Also the low-pass filter `h`, which can be passed back to save designing it again. */
  export function all<X extends ArrayInput, H extends ArrayInput = number>(
    x: X,
    p: number,
    q: number,
    h?: Optional<H>,
  ): [y: FloatResult<X, H>, h: FloatResult<H>];
  export function all(x: unknown, p: unknown, q: unknown, h?: unknown): [NDArray, NDArray] {
    return resampleWithFilter(x, p, q, h);
  }
}

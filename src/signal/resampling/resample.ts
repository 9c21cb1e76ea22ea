import type { ArrayInput, FloatResult, Optional } from "../../core/inputs.js";
import { copyOf, type NDArray } from "../../core/ndarray.js";
import { isSkipped, readFloat, readVector, requireNonEmpty } from "../../core/read-arrays.js";
import { defaultAxis } from "../../core/shape.js";
import { alignedFilter, inLowestTerms, polyphaseAlong, readFactor, resamplingFilter } from "./polyphase.js";

/**
 * Puts p - 1 zeros between the samples of a vector, or of each column, convolves with `h` and keeps every q-th result,
 * without computing the others.
 *
 * @param p By default 1.
 * @param q By default 1.
 * @example
 * upfirdn([1, 2, 3], [1, 1], 2, 1); // 1 1 2 2 3 3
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
 * @param h The low-pass filter, at p times the input rate with p / q in lowest terms. By default a Kaiser-windowed sinc
 * with 60 dB of rejection. One of even length leaves a delay of less than one output sample.
 * @example
 * const tone = Array.from({ length: 441 }, (_, k) => Math.sin(k / 7));
 * resample(tone, 48000, 44100); // 480 samples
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
  /** Also gives the filter. */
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

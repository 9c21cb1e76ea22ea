import { times } from "../../array/index.js";
import type { ArrayInput, FloatResult, Optional } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { readFloat } from "../../core/read-arrays.js";
import { readInteger, readNumber } from "../../core/read-scalars.js";
import { fir1 } from "../fir/index.js";
import { growingAxis } from "../growing-axis.js";
import { polyphaseAlong, readFactor } from "./polyphase.js";

/**
 * Raises the sampling rate of a vector, or of each column, by the factor `q`, with the filter
 * `fir1(2 q n + 1, wc / q)`. Its even length leaves the result half an output sample early; `resample` does not.
 *
 * @param q The factor, a positive integer.
 * @param n The input samples that the filter reaches on each side. By default 4.
 * @param wc The cutoff, as a fraction of the input's Nyquist frequency. By default 0.5.
 * @returns The signal at the higher rate, with `q` times as many samples.
 * @see {@link resample}, {@link upsample}, {@link decimate}, {@link interp1}
 * @example
 * interp(sinewave(20, 10), 4).shape; // => [1, 80]
 */
export function interp<X extends ArrayInput>(
  x: X,
  q: number,
  n?: Optional<number>,
  wc?: Optional<number>,
): FloatResult<X>;
export function interp(x: unknown, q: unknown, n?: unknown, wc?: unknown): NDArray {
  const signal = readFloat("x", x);
  const up = readFactor("q", q);
  const reach = up * readInteger("n", n, { min: 1, fallback: 4 });
  const taps = times(fir1(2 * reach + 1, readNumber("wc", wc, { above: 0, below: up, fallback: 0.5 }) / up), up);
  const axis = growingAxis(signal);
  return polyphaseAlong(signal, taps, axis, { up, down: 1 }, [reach + 1, signal.shape[axis] * up]);
}

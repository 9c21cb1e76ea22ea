import type { ArrayInput, FloatResult, Optional } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { isSkipped, readMatrix, readVector } from "../core/read-arrays.js";
import { readNumber } from "../core/read-scalars.js";
import { defaultAxis } from "../core/shape.js";
import { emptyConvolution, orientedLike } from "./conv.js";
import { convolveAlong, convolveVectors } from "./convolve.js";

const LONGEST_TRANSFORM = 2 ** 40;

/** Zero if the choice is left to the library. */
function readTransformLength(n: unknown): number {
  return isSkipped(n) ? 0 : Math.min(Math.max(Math.ceil(readNumber("n", n)), 1), LONGEST_TRANSFORM);
}

/**
 * The convolution of two vectors by FFTs, or by the defining sum where that is faster. It lies as `y` does.
 *
 * @param n The length of the FFTs, as for `fftfilt`. By default the fastest is chosen.
 * @returns A vector of numel(x) + numel(y) - 1 values.
 * @see {@link conv}, {@link fftfilt}
 * @example
 * fftconv([1, 2, 3], [1, -1]); // => [1, 1, 1, -3]
 */
export function fftconv<X extends ArrayInput, Y extends ArrayInput>(
  x: X,
  y: Y,
  n?: Optional<number>,
): FloatResult<X, Y>;
export function fftconv(x: unknown, y: unknown, n?: unknown): NDArray {
  const a = readVector("x", x);
  const b = readVector("y", y);
  const length = readTransformLength(n);
  return emptyConvolution(a, b) ?? orientedLike(convolveVectors(a, b, undefined, length), b.size === 1 ? a : b);
}

/**
 * Applies the FIR filter `b` to a vector, or to each column of a matrix, by FFTs of overlapping blocks.
 * The result is that of `filter(b, 1, x)`, and a NaN reaches no further than it does there.
 *
 * @param b The taps of the filter.
 * @param n The length of the FFTs, raised to a power of 2 that is at least twice the length of `b`. By default the
 * fastest is chosen, or the defining sum if that is faster.
 * @returns An array of the shape of `x`.
 * @see {@link filter}, {@link fftconv}, {@link createFftFilter}
 * @example
 * fftfilt([1, 1], [1, 2, 3, 4]); // => [1, 3, 5, 7]
 */
export function fftfilt<B extends ArrayInput, X extends ArrayInput>(
  b: B,
  x: X,
  n?: Optional<number>,
): FloatResult<B, X>;
export function fftfilt(b: unknown, x: unknown, n?: unknown): NDArray {
  const taps = readVector("b", b);
  const signal = readMatrix("x", x);
  const axis = defaultAxis(signal.shape);
  return convolveAlong(signal, taps, axis, [0, signal.shape[axis]], readTransformLength(n));
}

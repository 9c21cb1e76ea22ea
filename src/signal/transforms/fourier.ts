// Near relatives of the Fourier transform.
import { eye } from "../../array/index.js";
import { asType, realIfPossible } from "../../core/convert.js";
import { complexTypeOf, isComplexType, realTypeOf } from "../../core/dtype.js";
import type { ArrayInput, ComplexResult, FloatResult, Optional } from "../../core/inputs.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import { readInteger } from "../../core/read-scalars.js";
import { lanesAlong, lengthAlong } from "../../core/shape.js";
import { warn } from "../../core/warnings.js";
import { spectrumAlong } from "../../fft/transform.js";
import { realTransforms } from "../../native/signals.js";
import { readResized, transformParts } from "./along.js";

/**
 * The n x n matrix D for which D x is `fft(x)`.
 *
 * @see {@link fft}, {@link dctmtx}
 * @example
 * dftmtx(2); // => [[1, 1], [1, -1]]
 */
export function dftmtx(n: number): NDArray<"complex128">;
export function dftmtx(n: unknown): NDArray {
  return spectrumAlong(eye(readInteger("n", n, { min: 0 })), 0);
}

/**
 * The Hartley transform: y(k) = sum of x(j) (cos + sin)(2 pi j k / N), with j and k from 0.
 *
 * @param n The length to cut `x` to, or to pad it to with zeros. By default, the length of `x`.
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @returns An array like `x`, with `n` values for each signal.
 * @see {@link ifht}, {@link fft}
 * @example
 * fht([1, 2, 3, 4]); // => [10, -4, -2, 0]
 */
export function fht<X extends ArrayInput>(x: X, n?: Optional<number>, dim?: Optional<number>): FloatResult<X>;
export function fht(x: unknown, n?: unknown, dim?: unknown): NDArray {
  return transformParts(realTransforms.hartley, ...readResized(x, n, dim), 1);
}

/**
 * The inverse of `fht`, which is `fht` over N. The arguments are the same.
 *
 * @param n The length to cut `x` to, or to pad it to with zeros. By default, the length of `x`.
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @returns An array like `x`, with `n` values for each signal.
 * @see {@link fht}, {@link fft}
 * @example
 * ifht([10, -4, -2, 0]); // => [1, 2, 3, 4]
 */
export function ifht<X extends ArrayInput>(x: X, n?: Optional<number>, dim?: Optional<number>): FloatResult<X>;
export function ifht(x: unknown, n?: unknown, dim?: unknown): NDArray {
  const [signal, axis] = readResized(x, n, dim);
  return transformParts(realTransforms.hartley, signal, axis, 1 / lengthAlong(signal.shape, axis));
}

/**
 * The analytic signal, which has no negative frequencies. Its real part is `x`, its imaginary part the Hilbert
 * transform of `x`, and its magnitude the envelope.
 *
 * @param x A real signal. An imaginary part is ignored, with a warning.
 * @param n The length to cut `x` to, or to pad it to with zeros. By default, the length of `x`.
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @returns A complex array like `x`, with `n` values for each signal.
 * @see {@link fft}, {@link unwrap}
 * @example
 * imag(hilbert([1, 0, -1, 0])); // => [0, 1, 0, -1]
 * abs(hilbert([2, 0, -2, 0])); // => [2, 2, 2, 2]
 */
export function hilbert<X extends ArrayInput>(x: X, n?: Optional<number>, dim?: Optional<number>): ComplexResult<X>;
export function hilbert(x: unknown, n?: unknown, dim?: unknown): NDArray {
  const [signal, axis] = readResized(x, n, dim);
  if (isComplexType(realIfPossible(signal).dtype)) warn("ARGUMENT", "ignores the imaginary part of x");
  const { data, dtype, shape } = asType(signal, realTypeOf(signal.dtype));
  const analytic = allocate(shape, complexTypeOf(dtype));
  if (analytic.size > 0) realTransforms.analytic[dtype](data, ...lanesAlong(shape, axis), analytic.data);
  return analytic;
}

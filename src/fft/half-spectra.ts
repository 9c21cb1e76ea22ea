// Transforms of real signals, whose negative frequencies need be neither computed nor stored.
import { resizedAlong } from "../array/strided.js";
import { asType } from "../core/convert.js";
import { complexTypeOf } from "../core/dtype.js";
import { badShape } from "../core/errors.js";
import type { ArrayInput, ComplexResult, Optional, RealInput, RealResult } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { readFloat, readReal } from "../core/read-arrays.js";
import { readAxis, readInteger } from "../core/read-scalars.js";
import { lengthAlong } from "../core/shape.js";
import { halfLength, halfSpectrumAlong, realSignalAlong } from "./transform.js";

/**
 * The first floor(n / 2) + 1 bins of the Fourier transform of a real vector, or of each column. The other bins are
 * their conjugates, and are not computed.
 *
 * @param x Real values.
 * @param n The length of the transform, at least 1: `x` is cut short or padded with zeros. By default, its length.
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @returns A complex array. Bin k, counting from 0, is at k / n cycles a sample.
 * @see {@link irfft}, {@link fft}
 * @example
 * real(rfft([1, 2, 3, 4])); // => [10, -2, -2]
 */
export function rfft<X extends RealInput>(x: X, n?: Optional<number>, dim?: Optional<number>): ComplexResult<X>;
export function rfft(x: unknown, n?: unknown, dim?: unknown): NDArray {
  const values = readReal("x", x);
  const axis = readAxis("dim", dim, values.shape);
  const length = readInteger("n", n, { min: 1, fallback: lengthAlong(values.shape, axis) });
  if (length === 0) throw badShape("x", "at least one sample", values);
  return halfSpectrumAlong(resizedAlong(values, axis, length), axis);
}

/**
 * The inverse of `rfft`: the real signal whose spectrum starts with the given bins. The imaginary parts at frequency 0,
 * and for an even length at the Nyquist frequency, are ignored.
 *
 * @param X The m bins from frequency 0 up. They are cut short or padded with zeros to floor(n / 2) + 1.
 * @param n The length of the signal. By default 2 (m - 1), or 1 for one bin, so an odd length must be given.
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @returns A real array of length `n` along `dim`.
 * @see {@link rfft}, {@link ifft}
 * @example
 * irfft(rfft([1, 2, 3, 4, 5]), 5); // => [1, 2, 3, 4, 5]
 */
export function irfft<X extends ArrayInput>(X: X, n?: Optional<number>, dim?: Optional<number>): RealResult<X>;
export function irfft(X: unknown, n?: unknown, dim?: unknown): NDArray {
  const bins = readFloat("X", X);
  const axis = readAxis("dim", dim, bins.shape);
  const count = lengthAlong(bins.shape, axis);
  const length = readInteger("n", n, { min: 1, fallback: Math.max(2 * (count - 1), Math.min(count, 1)) });
  if (length === 0) throw badShape("X", "at least one bin", bins);
  const half = resizedAlong(bins, axis, halfLength(length));
  return realSignalAlong(asType(half, complexTypeOf(bins.dtype)), axis, length);
}

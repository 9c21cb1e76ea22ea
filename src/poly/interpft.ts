import { complex, imag, real, times } from "../array/index.js";
import { copySlices, resizedAlong, sliceAlong } from "../array/strided.js";
import { asType } from "../core/convert.js";
import { isComplexType, type RealDType } from "../core/dtype.js";
import { badShape } from "../core/errors.js";
import type { ArrayInput, FloatResult, Optional } from "../core/inputs.js";
import { copyOf, type NDArray } from "../core/ndarray.js";
import { readFloat } from "../core/read-arrays.js";
import { readAxis, readInteger } from "../core/read-scalars.js";
import { lengthAlong } from "../core/shape.js";
import { halfLength, halfSpectrumAlong, realSignalAlong } from "../fft/transform.js";

function resampled(x: NDArray<RealDType>, axis: number, count: number): NDArray<RealDType> {
  const length = lengthAlong(x.shape, axis);
  if (count === length) return copyOf(x);
  if (count < length) {
    const step = Math.ceil(length / count);
    return sliceAlong(resampled(x, axis, step * count), axis, 0, count, step);
  }
  const bins = resizedAlong(halfSpectrumAlong(x, axis), axis, halfLength(count));
  if (length % 2 === 0) {
    // The Nyquist bin stood for a positive and a negative frequency, which now part.
    const shared = times(sliceAlong(bins, axis, length / 2, 1), 0.5);
    copySlices(asType(shared, bins.dtype), 0, bins, length / 2, 1, axis);
  }
  return realSignalAlong(bins, axis, count, length);
}

/**
 * Resamples one period of a periodic signal at `n` evenly spaced points, by the trigonometric polynomial of lowest
 * degree through its samples. Fewer points sample that same polynomial: nothing is filtered out.
 *
 * @param x Evenly spaced samples: a vector, or an array of them.
 * @param n The number of points, of which the first is at the first sample.
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @returns An array of length `n` along `dim`.
 * @see {@link interp1}, {@link resample}
 * @example
 * interpft([2, 0], 4); // => [2, 1, 0, 1]
 */
export function interpft<X extends ArrayInput>(x: X, n: number, dim?: Optional<number>): FloatResult<X>;
export function interpft(x: unknown, n: unknown, dim?: unknown): NDArray {
  const values = readFloat("x", x);
  const count = readInteger("n", n, { min: 1 });
  const axis = readAxis("dim", dim, values.shape);
  if (lengthAlong(values.shape, axis) === 0) throw badShape("x", "at least one sample", values);
  if (!isComplexType(values.dtype)) return resampled(asType(values, values.dtype), axis, count);
  return complex(resampled(real(values), axis, count), resampled(imag(values), axis, count));
}

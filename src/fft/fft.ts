import { resizedAlong } from "../array/strided.js";
import { takesIndices } from "../core/beside-integers.js";
import type { FloatDType } from "../core/dtype.js";
import { badShape } from "../core/errors.js";
import type { ArrayInput, ComplexResult, Optional, RealInput, RealResult } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { isSkipped, readFloat } from "../core/read-arrays.js";
import { readAxis, readInteger, readShape } from "../core/read-scalars.js";
import { createPlan, type FftPlan, type FftPlanOptions, type PlanOutput } from "./plan.js";
import { signalAlong, signalOver, spectrumAlong, spectrumOver } from "./transform.js";

/** An inverse transform: real if the spectrum is conjugate-symmetric. */
type Inverse<X> = RealResult<X> | ComplexResult<X>;

function withGivenLength(x: NDArray<FloatDType>, axis: number, name: string, length: unknown): NDArray<FloatDType> {
  return isSkipped(length) ? x : resizedAlong(x, axis, readInteger(name, length, { min: 0 }));
}

function readPages(A: unknown, m: unknown, n: unknown): NDArray<FloatDType> {
  return withGivenLength(withGivenLength(readFloat("A", A), 0, "m", m), 1, "n", n);
}

function readWithSize(A: unknown, size: unknown): NDArray<FloatDType> {
  const x = readFloat("A", A);
  if (isSkipped(size)) return x;
  const shape = readShape("size", size);
  if (shape.length !== x.shape.length) throw badShape("size", `${x.shape.length} lengths, as A has`, size);
  const trimmed = shape.reduce((part, length, axis) => resizedAlong(part, axis, Math.min(length, x.shape[axis])), x);
  return shape.reduce((part, length, axis) => resizedAlong(part, axis, length), trimmed);
}

/**
 * The discrete Fourier transform, X(k + 1) = sum of x(j + 1) exp(-2 pi i j k / n), of a vector or of each column.
 *
 * @param x The signal, real or complex. Its length may be any number.
 * @param n The length of the transform: `x` is cut short or padded with zeros. By default, the length of `x`.
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @returns A complex array like `x`, with length `n` along the dimension. At a sampling rate Fs, element k + 1 is the
 *   frequency k Fs / n, and the second half holds the negative frequencies. The result is not scaled.
 * @see {@link ifft}, {@link rfft}, {@link fft2}, {@link fftshift}, {@link pwelch}
 * @example
 * fft([1, 2, 3, 4]); // => [10, { re: -2, im: 2 }, -2, { re: -2, im: -2 }]
 * // A cosine of two cycles in eight samples.
 * abs(fft([1, 0, -1, 0, 1, 0, -1, 0])); // => [0, 0, 4, 0, 0, 0, 4, 0]
 */
export function fft<X extends ArrayInput>(x: X, n?: Optional<number>, dim?: Optional<number>): ComplexResult<X>;
export function fft(x: unknown, n?: unknown, dim?: unknown): NDArray {
  const values = readFloat("x", x);
  const axis = readAxis("dim", dim, values.shape);
  return spectrumAlong(withGivenLength(values, axis, "n", n), axis);
}

export namespace fft {
  /**
   * Prepares transforms of length `n` that write into an array of the caller's, so that a loop allocates nothing.
   *
   * @param n The length of each transform.
   * @param options `dtype` is that of the signal, "complex128" by default. `inverse` computes `ifft`. `onesided` keeps
   *   only the first floor(n / 2) + 1 bins of a real signal. `planner` is by default that of `fftw`.
   * @returns A plan, with `createOutput` and `execute`.
   * @onCaller @programsOnly
   * @example
   * const plan = fft.plan(8, { dtype: "float64", onesided: true });
   * const spectrum = plan.createOutput();
   * plan.execute([1, 0, -1, 0, 1, 0, -1, 0], spectrum);
   * spectrum; // => [0, 0, 4, 0, 0]
   */
  export function plan<const O extends FftPlanOptions = { dtype: "complex128" }>(
    n: number,
    options?: Optional<O>,
  ): FftPlan<PlanOutput<O>>;
  export function plan(n: unknown, options?: unknown): FftPlan {
    return createPlan(n, options);
  }
}

/**
 * The inverse of `fft`, x(j + 1) = sum of X(k + 1) exp(2 pi i j k / n) / n. It is real if every vector that it
 * transforms is exactly conjugate-symmetric, as the transform of real data is.
 *
 * @param x The spectrum.
 * @param n The length of the transform: `x` is cut short or padded with zeros. By default, the length of `x`.
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @returns An array like `x`, with length `n` along the dimension.
 * @see {@link fft}, {@link irfft}, {@link ifft2}
 * @example
 * ifft(fft([1, 2, 3, 4])); // => [1, 2, 3, 4]
 */
export function ifft<X extends ArrayInput>(x: X, n?: Optional<number>, dim?: Optional<number>): Inverse<X>;
export function ifft(x: unknown, n?: unknown, dim?: unknown): NDArray {
  const values = readFloat("x", x);
  const axis = readAxis("dim", dim, values.shape);
  return signalAlong(withGivenLength(values, axis, "n", n), axis);
}

/**
 * The two-dimensional Fourier transform of a matrix, or of each page of an array.
 *
 * @param m The rows to use: `A` is cut short or padded with zeros. By default, all.
 * @param n The columns to use. By default, all.
 * @returns An array of `m` rows and `n` columns.
 * @see {@link ifft2}, {@link fft}, {@link fftn}
 * @example
 * fft2([[1, 2], [3, 4]]); // => [[10, -2], [-4, 0]]
 */
export function fft2<X extends ArrayInput>(A: X, m?: Optional<number>, n?: Optional<number>): ComplexResult<X>;
export function fft2(A: unknown, m?: unknown, n?: unknown): NDArray {
  return spectrumOver(readPages(A, m, n), 2);
}

/**
 * The inverse of `fft2`. It is real if every page is exactly conjugate-symmetric.
 *
 * @param m The rows to use: `A` is cut short or padded with zeros. By default, all.
 * @param n The columns to use. By default, all.
 * @returns An array of `m` rows and `n` columns.
 * @see {@link fft2}, {@link fft}, {@link fftn}
 * @example
 * ifft2([[10, -2], [-4, 0]]); // => [[1, 2], [3, 4]]
 */
export function ifft2<X extends ArrayInput>(A: X, m?: Optional<number>, n?: Optional<number>): Inverse<X>;
export function ifft2(A: unknown, m?: unknown, n?: unknown): NDArray {
  return signalOver(readPages(A, m, n), 2);
}

/**
 * The Fourier transform along every dimension.
 *
 * @param size A length for each dimension: `A` is cut short or padded with zeros. By default, the size of `A`.
 * @returns An array of that size.
 * @see {@link ifftn}, {@link fft2}
 * @example
 * fftn([[1, 2], [3, 4]]); // => [[10, -2], [-4, 0]]
 */
export function fftn<X extends ArrayInput>(A: X, size?: Optional<RealInput>): ComplexResult<X>;
export function fftn(A: unknown, size?: unknown): NDArray {
  const x = readWithSize(A, size);
  return spectrumOver(x, x.shape.length);
}
takesIndices(fftn, 1);

/**
 * The inverse of `fftn`. It is real if `A` is exactly conjugate-symmetric.
 *
 * @param size A length for each dimension: `A` is cut short or padded with zeros. By default, the size of `A`.
 * @returns An array of that size.
 * @see {@link fftn}, {@link fft2}
 * @example
 * ifftn(fftn([[1, 2], [3, 4]])); // => [[1, 2], [3, 4]]
 */
export function ifftn<X extends ArrayInput>(A: X, size?: Optional<RealInput>): Inverse<X>;
export function ifftn(A: unknown, size?: unknown): NDArray {
  const x = readWithSize(A, size);
  return signalOver(x, x.shape.length);
}
takesIndices(ifftn, 1);

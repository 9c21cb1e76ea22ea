import { eye, horzcat, minus, rdivide } from "../array/index.js";
import { asType, copyAs } from "../core/convert.js";
import { commonType, partsOf } from "../core/dtype.js";
import { badArgument } from "../core/errors.js";
import type { ArrayInput, FloatResult } from "../core/inputs.js";
import { allocateZeros, asColumn, type NDArray, sliceOf } from "../core/ndarray.js";
import { inDouble } from "../core/precision.js";
import { readVector, requireNonEmpty } from "../core/read-arrays.js";
import { deconvolveAlong } from "../fft/deconvolve.js";
import { conv } from "../fft/index.js";
import { type Coefficients, withoutLeadingZeros } from "./coefficients.js";

/** The quotient of y / a as a row, empty if `y` is the shorter. a(1) is not zero. */
export function quotientOf(y: Coefficients, a: Coefficients): Coefficients {
  const length = y.size - a.size + 1;
  if (length < 1) return allocateZeros([0, 0], commonType(y, a));
  const head = asType(sliceOf(y, 0, length), commonType(y, a));
  const divisor = inDouble(sliceOf(a, 0, Math.min(a.size, length)));
  const lead = sliceOf(divisor, 0, 1);
  if (divisor.size === 1) return asType(rdivide(head, lead), head.dtype);
  const stage = rdivide(horzcat(eye(1, divisor.size), divisor), lead);
  return deconvolveAlong(asColumn(inDouble(stage)), head, 1)[0];
}

/** The last numel(a) - 1 coefficients of y - conv(a, quotient), which are all that can differ from zero. */
export function remainderOf(y: Coefficients, a: Coefficients, quotient: Coefficients): Coefficients {
  if (quotient.size === 0) return y;
  const product = conv(a, sliceOf(quotient, Math.max(0, quotient.size - a.size)));
  return minus(sliceOf(y, quotient.size), sliceOf(product, product.size - a.size + 1));
}

/**
 * Polynomial division, the inverse of convolution: y = conv(a, b) + r. Both results lie as `y` does, and `r` is as
 * long as `y`.
 *
 * @param y The dividend's coefficients, highest power first.
 * @param a The divisor's coefficients, of which the first must not be zero.
 * @returns The quotient `b` and the remainder `r`.
 * @see {@link conv}, {@link residue}, {@link filter}
 * @example
 * const [b, r] = deconv([1, 3, 5], [1, 1]); // => [[1, 2], [0, 0, 3]]
 */
export function deconv<Y extends ArrayInput, A extends ArrayInput>(
  y: Y,
  a: A,
): [b: FloatResult<Y, A>, r: FloatResult<Y, A>];
export function deconv(y: unknown, a: unknown): [NDArray, NDArray] {
  const dividend = requireNonEmpty("y", readVector("y", y));
  const divisor = requireNonEmpty("a", readVector("a", a));
  if (withoutLeadingZeros(divisor).size < divisor.size) throw badArgument("a", "a first element that is not zero", a);
  const dtype = commonType(dividend, divisor);
  const b = quotientOf(dividend, divisor);
  if (b.size === 0) return [allocateZeros([1, 1], dtype), copyAs(dividend, dtype)];
  const r = allocateZeros(dividend.shape, dtype);
  r.data.set(asType(remainderOf(dividend, divisor, b), dtype).data, partsOf(dtype) * b.size);
  return [dividend.shape[0] > 1 ? asColumn(b) : b, r];
}

import { minus } from "../../array/index.js";
import { reversed, sliceAlong } from "../../array/strided.js";
import { asType } from "../../core/convert.js";
import { commonType } from "../../core/dtype.js";
import type { ArrayInput, FloatResult, Optional } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { readVector } from "../../core/read-arrays.js";
import { convolveAlong } from "../../fft/convolve.js";
import { readTransferFunction } from "./linear-filter.js";

/**
 * The state, as a column for `filter`, in which the given past outputs and inputs leave a filter.
 *
 * @param b The numerator's coefficients, in powers of 1/z, as `filter` takes them.
 * @param a The denominator's coefficients.
 * @param y The past outputs, newest first. Those that are missing count as zero.
 * @param x The past inputs, likewise.
 * @returns A column of max(numel(a), numel(b)) - 1 values, to pass as `si`.
 * @see {@link filter}
 * @example
 * const state = filtic([1, 1], [1, -0.5], [4], [1]); // => 3
 * filter([1, 1], [1, -0.5], [0, 0], state); // => [3, 1.5]
 */
export function filtic<B extends ArrayInput, A extends ArrayInput, Y extends ArrayInput, X extends ArrayInput = number>(
  b: B,
  a: A,
  y: Y,
  x?: Optional<X>,
): FloatResult<B, A, Y, X>;
export function filtic(b: unknown, a: unknown, y: unknown, x?: unknown): NDArray {
  const filter = readTransferFunction(b, a);
  const { coefficients, order } = filter;
  const [fromInputs, fromOutputs] = [readVector("x", x ?? []), readVector("y", y ?? [])].map((past, k) => {
    const polynomial = sliceAlong(coefficients, 0, k * (order + 1), order + 1);
    return convolveAlong(polynomial, reversed(past), 0, [past.size, order]);
  });
  return asType(minus(fromInputs, fromOutputs), commonType(filter, fromInputs, fromOutputs));
}

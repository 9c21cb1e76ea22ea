import type { ArrayInput, FloatResult } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { readFloat } from "../../core/read-arrays.js";
import { defaultAxis } from "../../core/shape.js";
import { readSections, readTransferFunction } from "./linear-filter.js";
import { orderOfSections, zeroPhaseAlong } from "./zero-phase.js";

/**
 * Zero-phase filtering: runs the filter forward, then backward, over a vector or each column, which squares its gain.
 * Each end is first extended by its reflection through the end point, for three times the order, and each pass starts
 * from the steady state. `x` must be longer than that extension.
 *
 * @param b The numerator's coefficients, in powers of 1/z, as `filter` takes them.
 * @param a The denominator's coefficients.
 * @param x A vector, or a matrix with a signal in each column.
 * @returns An array of the shape of `x`.
 * @see {@link sosfiltfilt}, {@link filter}, {@link sosfilt}
 * @example
 * // The peak stays in the middle.
 * filtfilt([0.5, 0.5], 1, [0, 0, 0, 4, 0, 0, 0]); // => [0, 0, 1, 2, 1, 0, 0]
 */
export function filtfilt<B extends ArrayInput, A extends ArrayInput, X extends ArrayInput>(
  b: B,
  a: A,
  x: X,
): FloatResult<B, A, X>;
export function filtfilt(b: unknown, a: unknown, x: unknown): NDArray {
  const filter = readTransferFunction(b, a);
  const signal = readFloat("x", x);
  return zeroPhaseAlong(filter, signal, defaultAxis(signal.shape), filter.order);
}

/**
 * Zero-phase filtering with second-order sections, which stay accurate for narrow and high-order filters. Like
 * `filtfilt` it runs the filter forward and then backward, which squares its gain. `x` must be longer than three times
 * the order.
 *
 * @param sos A row b0 b1 b2 a0 a1 a2 for each section.
 * @param x A vector, or a matrix with a signal in each column.
 * @returns An array of the shape of `x`.
 * @see {@link filtfilt}, {@link filter}, {@link sosfilt}
 * @example
 * // A low-pass keeps a slow tone, without delay, and removes a fast one.
 * const slow = sinewave(1000, 200);
 * const y = sosfiltfilt(butter.sos(8, 0.1), plus(slow, sinewave(1000, 5)));
 * [y.get(526), slow.get(526)]; // => [-0.7071, -0.7071]
 */
export function sosfiltfilt<F extends ArrayInput, X extends ArrayInput>(sos: F, x: X): FloatResult<F, X>;
export function sosfiltfilt(sos: unknown, x: unknown): NDArray {
  const filter = readSections("sos", sos);
  const signal = readFloat("x", x);
  return zeroPhaseAlong(filter, signal, defaultAxis(signal.shape), orderOfSections(filter));
}

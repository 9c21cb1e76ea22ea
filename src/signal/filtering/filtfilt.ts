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
 * @example
 * filtfilt([0.25, 0.25], [1, -0.5], [0, 0, 0, 1, 0, 0, 0]); // the peak stays in the middle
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
 * `filtfilt` for second-order sections, which stay accurate for narrow and high-order filters.
 *
 * @param sos A row b0 b1 b2 a0 a1 a2 for each section.
 * @example
 * sosfiltfilt([[0.2, 0.4, 0.2, 1, -0.4, 0.2]], [0, 0, 0, 0, 1, 0, 0, 0, 0]);
 */
export function sosfiltfilt<F extends ArrayInput, X extends ArrayInput>(sos: F, x: X): FloatResult<F, X>;
export function sosfiltfilt(sos: unknown, x: unknown): NDArray {
  const filter = readSections("sos", sos);
  const signal = readFloat("x", x);
  return zeroPhaseAlong(filter, signal, defaultAxis(signal.shape), orderOfSections(filter));
}

import type { Optional, RealInput, RealResult } from "../../core/inputs.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import { readReal } from "../../core/read-arrays.js";
import { readAxis, readNumber } from "../../core/read-scalars.js";
import { lanesAlong } from "../../core/shape.js";
import { angles } from "../../native/filtering.js";

/**
 * Removes the jumps of a phase: wherever neighbours differ by more than `tol`, the nearest multiple of 2 pi is taken
 * from all that follows. NaN and Inf stay as they are, and the phase continues across them.
 *
 * @param x Phases in radians.
 * @param tol The largest step that is left alone. By default pi.
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @returns An array of the shape of `x`.
 * @see {@link angle}, {@link phasez}
 * @example
 * unwrap([0, 3, -0.28, 2.72]); // => [0, 3, 6.0032, 9.0032]
 */
export function unwrap<X extends RealInput>(x: X, tol?: Optional<number>, dim?: Optional<number>): RealResult<X>;
export function unwrap(x: unknown, tol?: unknown, dim?: unknown): NDArray {
  const phases = readReal("x", x);
  const tolerance = Math.abs(readNumber("tol", tol, { infinite: true, fallback: Math.PI }));
  const lanes = lanesAlong(phases.shape, readAxis("dim", dim, phases.shape));
  const result = allocate(phases.shape, phases.dtype);
  angles.unwrap[phases.dtype](phases.data, ...lanes, tolerance, result.data);
  return result;
}

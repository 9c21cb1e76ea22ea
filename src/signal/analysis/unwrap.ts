import { scalarIfAllScalars } from "../array/broadcast.js";
import type { ArrayInput, ElementwiseResult, Optional, Promote, RealInput, RealResult } from "../core/inputs.js";
import { allocate, type NDArray } from "../core/ndarray.js";
import { readFloat, readReal } from "../core/read-arrays.js";
import { readAxis, readNumber } from "../core/read-scalars.js";
import { lanesAlong } from "../core/shape.js";
import { angles } from "../native/filtering.js";

/**
 * sin(pi x) / (pi x) of each element: 1 at 0, and exactly 0 at the other integers.
 *
 * @example
 * sinc([0, 0.5, 1]); // 1 0.6366 0
 */
export function sinc<X extends ArrayInput>(x: X): ElementwiseResult<Promote<X>, X>;
export function sinc(x: unknown): unknown {
  const values = readFloat("x", x);
  const result = allocate(values.shape, values.dtype);
  angles.sinc[values.dtype](values.data, result.data);
  return scalarIfAllScalars(result, x);
}

/**
 * Removes the jumps of a phase: wherever neighbours differ by more than `tol`, the nearest multiple of 2 pi is taken
 * from all that follows. NaN and Inf stay as they are, and the phase continues across them.
 *
 * @param tol By default pi.
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @example
 * unwrap([0, 3, -0.28, 2.72]); // 0 3 6.003 9.003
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

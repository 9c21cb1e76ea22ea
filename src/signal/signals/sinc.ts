import { scalarIfAllScalars } from "../../array/broadcast.js";
import type { ArrayInput, ElementwiseResult, Promote } from "../../core/inputs.js";
import { allocate } from "../../core/ndarray.js";
import { readFloat } from "../../core/read-arrays.js";
import { angles } from "../../native/filtering.js";

/**
 * sin(pi x) / (pi x) of each element: 1 at 0, and exactly 0 at the other integers.
 *
 * @see {@link diric}, {@link sampled2continuous}
 * @example
 * sinc([0, 0.5, 1]); // => [1, 0.6366, 0]
 */
export function sinc<X extends ArrayInput>(x: X): ElementwiseResult<Promote<X>, X>;
export function sinc(x: unknown): unknown {
  const values = readFloat("x", x);
  const result = allocate(values.shape, values.dtype);
  angles.sinc[values.dtype](values.data, result.data);
  return scalarIfAllScalars(result, x);
}

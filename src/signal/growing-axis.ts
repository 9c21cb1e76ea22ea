import type { NDArray } from "../core/ndarray.js";
import { defaultAxis } from "../core/shape.js";

/** The axis along which a signal gains samples. A single sample grows into a row. */
export function growingAxis(x: NDArray): number {
  return x.size === 1 ? 1 : defaultAxis(x.shape);
}

// What all the windows share.
import { allocate, type NDArray } from "../../core/ndarray.js";
import { readInteger } from "../../core/read-scalars.js";
import { requireWithinLimit } from "../../core/storage.js";

/** A column of weights. */
export type WindowColumn = NDArray<"float64">;

export function readLength(m: unknown, min = 1): number {
  const length = readInteger("m", m, { min });
  requireWithinLimit(8 * length);
  return length;
}

/**
 * An exactly symmetric column. `shape` gets the distance from the centre, which is 1 at `span / 2` samples, and the
 * position from the end. With the default span, the distance is 1 at the ends.
 */
export function symmetricWindow(
  length: number,
  shape: (x: number, k: number) => number,
  span = length - 1,
): WindowColumn {
  const window = allocate([length, 1], "float64");
  const { data } = window;
  for (let k = 0, mirror = length - 1; k <= mirror; k++, mirror--) {
    data[k] = data[mirror] = shape(k === mirror ? 0 : (mirror - k) / span, k);
  }
  return window;
}

// What all the windows share.
import { abs, colon, rdivide } from "../../array/index.js";
import { allocate, type NDArray, viewAs } from "../../core/ndarray.js";
import { readInteger } from "../../core/read-scalars.js";
import { requireWithinLimit } from "../../core/storage.js";

/** A column of weights. */
export type WindowColumn = NDArray<"float64">;

export function readLength(m: unknown, min = 1): number {
  const length = readInteger("m", m, { min });
  requireWithinLimit(8 * length);
  return length;
}

/** Each sample's distance from the centre, which is 1 at `span / 2` samples, for shapes that native loops compute. */
export function distances(length: number, span: number): WindowColumn {
  return rdivide.inPlace(abs(viewAs(colon(1 - length, 2, length - 1), [length, 1])), span || 1);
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

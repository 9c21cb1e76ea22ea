import { rotateAlong } from "../array/reshape.js";
import type { ArrayInput, DTypeOf, Optional } from "../core/inputs.js";
import { copyOf, type NDArray } from "../core/ndarray.js";
import { isSkipped, readArray } from "../core/read-arrays.js";
import { readAxis } from "../core/read-scalars.js";
import { lengthAlong } from "../core/shape.js";

function swapHalves(value: unknown, dim: unknown, direction: 1 | -1): NDArray {
  const x = readArray("x", value);
  let swapped = x;
  for (const axis of isSkipped(dim) ? x.shape.keys() : [readAxis("dim", dim, x.shape)]) {
    const half = Math.floor(lengthAlong(x.shape, axis) / 2);
    if (half > 0) swapped = rotateAlong(swapped, axis, direction * half);
  }
  return swapped === x ? copyOf(x) : swapped;
}

/**
 * Moves frequency 0 to the middle, by rotating each dimension, or only `dim`, by half its length rounded down.
 *
 * @example
 * fftshift([0, 1, 2, -2, -1]); // -2 -1 0 1 2
 */
export function fftshift<X extends ArrayInput>(x: X, dim?: Optional<number>): NDArray<DTypeOf<X>>;
export function fftshift(x: unknown, dim?: unknown): NDArray {
  return swapHalves(x, dim, 1);
}

/**
 * Undoes `fftshift`, from which it differs for odd lengths.
 *
 * @example
 * ifftshift([-2, -1, 0, 1, 2]); // 0 1 2 -2 -1
 */
export function ifftshift<X extends ArrayInput>(x: X, dim?: Optional<number>): NDArray<DTypeOf<X>>;
export function ifftshift(x: unknown, dim?: unknown): NDArray {
  return swapHalves(x, dim, -1);
}

import { rotateAlong } from "../array/reshape.js";
import { dropZeros } from "../array/sparse/csc.js";
import { sparseRotate } from "../array/sparse/rearranging.js";
import type { SameKind } from "../array/sparse/types.js";
import type { MatrixInput, Optional } from "../core/inputs.js";
import { copyOf, type NDArray } from "../core/ndarray.js";
import { isSkipped, readArray } from "../core/read-arrays.js";
import { readAxis } from "../core/read-scalars.js";
import { lengthAlong } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";

function swapHalves(value: unknown, dim: unknown, direction: 1 | -1): NDArray | SparseMatrix {
  const x = value instanceof SparseMatrix ? value : readArray("x", value);
  let swapped = x;
  for (const axis of isSkipped(dim) ? x.shape.keys() : [readAxis("dim", dim, x.shape)]) {
    const half = Math.floor(lengthAlong(x.shape, axis) / 2);
    if (half === 0) continue;
    const shift = direction * half;
    swapped = swapped instanceof SparseMatrix ? sparseRotate(swapped, axis, shift) : rotateAlong(swapped, axis, shift);
  }
  if (swapped !== x) return swapped;
  return x instanceof SparseMatrix ? dropZeros(x) : copyOf(x);
}

/**
 * Moves frequency 0 to the middle, by rotating each dimension, or only `dim`, by half its length rounded down.
 *
 * @param dim The one dimension to rotate. By default, all.
 * @returns An array of the shape of `x`.
 * @see {@link ifftshift}, {@link fft}, {@link circshift}
 * @example
 * fftshift([0, 1, 2, -2, -1]); // => [-2, -1, 0, 1, 2]
 */
export function fftshift<X extends MatrixInput>(x: X, dim?: Optional<number>): SameKind<X>;
export function fftshift(x: unknown, dim?: unknown): NDArray | SparseMatrix {
  return swapHalves(x, dim, 1);
}

/**
 * Undoes `fftshift`, from which it differs for odd lengths.
 *
 * @param dim The one dimension to rotate. By default, all.
 * @returns An array of the shape of `x`.
 * @see {@link fftshift}, {@link fft}, {@link circshift}
 * @example
 * ifftshift([-2, -1, 0, 1, 2]); // => [0, 1, 2, -2, -1]
 */
export function ifftshift<X extends MatrixInput>(x: X, dim?: Optional<number>): SameKind<X>;
export function ifftshift(x: unknown, dim?: unknown): NDArray | SparseMatrix {
  return swapHalves(x, dim, -1);
}

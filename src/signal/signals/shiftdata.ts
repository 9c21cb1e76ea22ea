import { permute } from "../../array/index.js";
import type { Rearranged } from "../../array/reshape.js";
import { rowOf } from "../../core/convert.js";
import { badArgument } from "../../core/errors.js";
import type { ArrayInput, Optional, RealInput } from "../../core/inputs.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import { isSkipped, readArray, readNumbers } from "../../core/read-arrays.js";
import { readAxis, readInteger } from "../../core/read-scalars.js";
import { MOST_DIMENSIONS } from "../../core/shape.js";

type Numbers = NDArray<"float64">;

/** The dimensions of `x`, counting from 1, with that of `axis` first. */
function frontOrder(x: NDArray, axis: number): number[] {
  const dimensions = Array.from({ length: Math.max(x.shape.length, axis + 1) }, (_, k) => k + 1);
  return [axis + 1, ...dimensions.filter((k) => k !== axis + 1)];
}

/**
 * Brings a dimension to the front. With `dim` it returns the permutation; without, it takes the first dimension whose
 * length is not 1 and returns how many came before it. The other of the two is empty.
 *
 * @see {@link unshiftdata}, {@link permute}
 * @example
 * const [y, perm, shifts] = shiftdata([[1, 2, 3], [4, 5, 6]], 2); // => [[[1, 4], [2, 5], [3, 6]], [2, 1], []]
 * unshiftdata(y, perm, shifts); // => [[1, 2, 3], [4, 5, 6]]
 */
export function shiftdata<X extends ArrayInput>(
  x: X,
  dim?: Optional<number>,
): [y: Rearranged<X>, perm: Numbers, shifts: Numbers];
export function shiftdata(x: unknown, dim?: unknown): NDArray[] {
  const data = readArray("x", x);
  const axis = readAxis("dim", dim, data.shape);
  const none = allocate([0, 0], "float64");
  const order = frontOrder(data, axis);
  return [permute(data, order), ...(isSkipped(dim) ? [none, rowOf([axis])] : [rowOf(order), none])];
}

/**
 * Undoes `shiftdata`, given its outputs.
 *
 * @param perm With `shifts`, what `shiftdata` returned. One of the two is empty.
 * @see {@link shiftdata}, {@link permute}
 * @example
 * unshiftdata([[1], [2], [3]], [], 1).shape; // => [1, 3]
 */
export function unshiftdata<X extends ArrayInput>(
  x: X,
  perm: Optional<RealInput>,
  shifts?: Optional<RealInput>,
): Rearranged<X>;
export function unshiftdata(x: unknown, perm: unknown, shifts?: unknown): NDArray {
  const data = readArray("x", x);
  const order = isSkipped(perm)
    ? frontOrder(data, readInteger("shifts", shifts, { min: 0, below: MOST_DIMENSIONS }))
    : readNumbers("perm", perm);
  const inverse = Array.from({ length: Math.min(order.length, MOST_DIMENSIONS) }, (_, k) => order.indexOf(k + 1) + 1);
  if (inverse.length !== order.length || order.length < data.shape.length || inverse.includes(0)) {
    throw badArgument("perm", "a permutation of the dimensions of x", perm);
  }
  return permute(data, inverse);
}

import { progression } from "../../array/ranges.js";
import type { Rearranged } from "../../array/reshape.js";
import { copyView, type ViewAxis } from "../../array/strided.js";
import { badShape } from "../../core/errors.js";
import type { ArrayInput } from "../../core/inputs.js";
import { type NDArray, viewAs } from "../../core/ndarray.js";
import { readArray } from "../../core/read-arrays.js";
import { readInteger } from "../../core/read-scalars.js";
import { isVectorShape } from "../../core/shape.js";

type Reordered<X> = [y: Rearranged<X>, i: NDArray<"float64">];

/** With one dimension for each digit, reversing the digits is reversing the dimensions. */
function reorder(x: unknown, r: unknown): NDArray {
  const vector = readArray("x", x);
  const radix = readInteger("r", r, { min: 2 });
  const view: ViewAxis[] = [];
  let length = 1;
  for (; length < vector.size; length *= radix) view.unshift([radix, length]);
  if (!isVectorShape(vector.shape) || length !== vector.size) {
    throw badShape("x", `a vector whose length is a power of ${radix}`, vector);
  }
  return copyView(vector, 0, view, vector.shape);
}

function reorderWithIndices(x: unknown, r: unknown): NDArray[] {
  const y = reorder(x, r);
  return [y, reorder(viewAs(progression(1, 1, y.size), y.shape), r)];
}

/**
 * A vector with each element moved to the position whose digits in radix `r` are those of its own, reversed. The length
 * must be a power of the radix.
 *
 * @see {@link bitrevorder}
 * @example
 * digitrevorder([0, 1, 2, 3, 4, 5, 6, 7, 8], 3); // => [0, 3, 6, 1, 4, 7, 2, 5, 8]
 */
export function digitrevorder<X extends ArrayInput>(x: X, r: number): Rearranged<X>;
export function digitrevorder(x: unknown, r: unknown): NDArray {
  return reorder(x, r);
}

export namespace digitrevorder {
  /** Also the indices for which y = x(i). */
  export function all<X extends ArrayInput>(x: X, r: number): Reordered<X>;
  export function all(x: unknown, r: unknown): NDArray[] {
    return reorderWithIndices(x, r);
  }
}

/**
 * A vector in bit-reversed order: `digitrevorder` in radix 2. The length must be a power of the radix.
 *
 * @see {@link digitrevorder}
 * @example
 * bitrevorder([0, 1, 2, 3]); // => [0, 2, 1, 3]
 */
export function bitrevorder<X extends ArrayInput>(x: X): Rearranged<X>;
export function bitrevorder(x: unknown): NDArray {
  return reorder(x, 2);
}

export namespace bitrevorder {
  /** Also the indices for which y = x(i). */
  export function all<X extends ArrayInput>(x: X): Reordered<X>;
  export function all(x: unknown): NDArray[] {
    return reorderWithIndices(x, 2);
  }
}

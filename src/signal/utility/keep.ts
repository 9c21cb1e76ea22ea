import type { Rearranged } from "../../array/reshape.js";
import { reversed, sliceAlong } from "../../array/strided.js";
import { takesIndices } from "../../core/beside-integers.js";
import { badShape } from "../../core/errors.js";
import type { ArrayInput, Optional, RealInput } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { isSkipped, readArray } from "../../core/read-arrays.js";
import { readInteger, readOption } from "../../core/read-scalars.js";
import { isVectorShape } from "../../core/shape.js";
import { readValues } from "../read-frequencies.js";

const SHARE_BEFORE = { l: 0, c: 0.5, r: 1 };

function keepAlong(x: NDArray, axis: number, length: number, place: unknown): NDArray {
  const count = readInteger("l", length, { min: 0, max: x.shape[axis] });
  const spare = x.shape[axis] - count;
  const first =
    typeof place === "number"
      ? readInteger("opt", place, { min: 1, max: spare + 1 }) - 1
      : Math.floor(spare * SHARE_BEFORE[readOption("opt", place, ["c", "l", "r"], "c")]);
  return sliceAlong(x, axis, first, count);
}

/**
 * A part of a vector or a matrix.
 *
 * @param l Its length, or for a matrix its [rows, columns].
 * @param opt "c" for the centre (the default), "l" for the start, "r" for the end, or the position of its first element.
 * @see {@link index}, {@link wrev}
 * @example
 * wkeep([1, 2, 3, 4, 5], 3); // => [2, 3, 4]
 * wkeep([[1, 2, 3], [4, 5, 6]], [1, 2], [2, 2]); // => [5, 6]
 */
export function wkeep<X extends ArrayInput>(
  x: X,
  l: RealInput,
  opt?: Optional<"c" | "l" | "r" | RealInput>,
): Rearranged<X>;
export function wkeep(x: unknown, l: unknown, opt?: unknown): NDArray {
  const whole = readArray("x", x);
  if (whole.shape.length > 2) throw badShape("x", "a vector or a matrix", whole);
  const lengths = readValues("l", l, isVectorShape(whole.shape) ? 1 : 2, 2);
  const places = typeof opt === "string" || isSkipped(opt) ? [opt, opt] : readValues("opt", opt, lengths.length);
  if (lengths.length === 1) return keepAlong(whole, whole.shape[0] === 1 ? 1 : 0, lengths[0], places[0]);
  return keepAlong(keepAlong(whole, 0, lengths[0], places[0]), 1, lengths[1], places[1]);
}
takesIndices(wkeep, 1);

/**
 * A vector in reverse order.
 *
 * @see {@link flip}
 * @example
 * wrev([1, 2, 3]); // => [3, 2, 1]
 */
export function wrev<X extends ArrayInput>(x: X): Rearranged<X>;
export function wrev(x: unknown): NDArray {
  const vector = readArray("x", x);
  if (!isVectorShape(vector.shape) && vector.size > 0) throw badShape("x", "a vector", vector);
  return reversed(vector);
}

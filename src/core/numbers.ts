// Arithmetic on plain numbers and on lists of them.
import type { Complex } from "./complex.js";
import { allocateData } from "./storage.js";

/** The least power of 2 that is at least `least`, and at least 1. */
export function powerOfTwoFrom(least: number): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2(least)));
}

/** x * 2^exponent for a whole exponent, even where the power alone would overflow or underflow. */
export function timesPowerOfTwo(x: number, exponent: number): number {
  const bounded = Math.max(-3000, Math.min(exponent, 3000));
  const step = 2 ** Math.trunc(bounded / 3);
  return x * 2 ** (bounded % 3) * step * step * step;
}

/** The same for both parts of `z`. */
export function shifted({ re, im }: Complex, exponent: number): Complex {
  return { re: timesPowerOfTwo(re, exponent), im: timesPowerOfTwo(im, exponent) };
}

/** The largest magnitude: 0 if there is none, and NaN if any is. */
export function maxAbs(values: ArrayLike<number>): number {
  let largest = 0;
  for (let k = 0; k < values.length; k++) largest = Math.max(largest, Math.abs(values[k]));
  return largest;
}

/** True if no value is NaN or less than the one before. */
export function isAscending(values: ArrayLike<number>): boolean {
  for (let k = 0; k < values.length; k++) if (!(values[k] >= values[k > 0 ? k - 1 : 0])) return false;
  return true;
}

/** `count` consecutive indices. */
export function consecutive(count: number, first = 0): Int32Array {
  const indices = allocateData("int32", count);
  for (let k = 0; k < count; k++) indices[k] = first + k;
  return indices;
}

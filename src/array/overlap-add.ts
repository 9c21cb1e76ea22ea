// Adds stretches of an array onto one another. Axes and positions count from 0.

import { asType } from "../core/convert.js";
import type { FloatDType } from "../core/dtype.js";
import { type NDArray, viewAs } from "../core/ndarray.js";
import { lengthAlong } from "../core/shape.js";
import { plus } from "./arithmetic.js";
import { copySlices, resize, resizedAlong, sliceAlong } from "./strided.js";
import { sumAlong } from "./sums.js";

/** Adds `part` to the slices of `y` from position `at` on. */
export function addSlices(y: NDArray<FloatDType>, at: number, part: NDArray, axis: number): void {
  const count = lengthAlong(part.shape, axis);
  copySlices(asType(plus(sliceAlong(y, axis, at, count), part), y.dtype), 0, y, at, count, axis);
}

/** A new matrix of `length` rows, each the sum of the rows of `x` whose positions are equal modulo that length. */
export function wrapped<D extends FloatDType>(x: NDArray<D>, length: number): NDArray<D> {
  const [rows, columns] = x.shape;
  if (rows <= length) return resize(x, 0, length);
  const turns = Math.ceil(rows / length);
  const sums = sumAlong(viewAs(resizedAlong(x, 0, length * turns), [length, turns, columns]), 1);
  return viewAs(asType(sums, x.dtype), [length, columns]);
}

// Small rearrangements of signals that transforms and filters share. Axes and positions count from 0.
import { plus } from "../array/index.js";
import { copySlices, flipAlong, resize, sliceAlong } from "../array/strided.js";
import { sumAlong } from "../array/sums.js";
import { asType } from "../core/convert.js";
import type { DType, FloatDType } from "../core/dtype.js";
import { type NDArray, viewAs } from "../core/ndarray.js";
import { lengthAlong } from "../core/shape.js";

/** `x` cut short or padded with zeros; `x` itself if it has that length. */
export function resizedAlong<D extends DType>(x: NDArray<D>, axis: number, length: number): NDArray<D> {
  return length === lengthAlong(x.shape, axis) ? x : resize(x, axis, length);
}

export function asColumn<D extends DType>(x: NDArray<D>): NDArray<D> {
  return viewAs(x, [x.size, 1]);
}

/** A new array with the elements in the opposite order, which turns a matrix by half a circle. */
export function reversed<D extends DType>(x: NDArray<D>): NDArray<D> {
  return viewAs(flipAlong(asColumn(x), 0), x.shape);
}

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

// Copies of regularly spaced elements, for any dtype. Offsets and axes count from 0.
import type { DType } from "../core/dtype.js";
import { allocate, allocateZeros, asColumn, type NDArray, viewAs } from "../core/ndarray.js";
import { lanesAlong, lengthAlong, MOST_DIMENSIONS, type Shape, withLength } from "../core/shape.js";
import { arranging } from "../native/arranging.js";

/** One loop of a copy: its length, and the steps that it takes in the source and in the target. */
export type CopyAxis = readonly [length: number, from: number, to: number];

/** One dimension of a view: its length, and the step that it takes in the source. */
export type ViewAxis = readonly [length: number, stride: number];

/** Reused, since making a typed array costs more than a small copy. */
const triples = new Float64Array(3 * MOST_DIMENSIONS);

/** The arrays have one dtype and do not overlap. The first axis is the innermost loop. */
export function copyStrided(from: NDArray, read: number, to: NDArray, write: number, axes: readonly CopyAxis[]): void {
  let rank = 0;
  for (const axis of axes) {
    if (axis[0] === 0) return;
    if (axis[0] === 1) continue;
    for (let k = 0; k < 3; k++) triples[3 * rank + k] = axis[k];
    rank++;
  }
  arranging.copyStrided[to.dtype](from.data, read, to.data, write, triples, rank);
}

/** The step between neighbours along each dimension. */
export function stridesOf(shape: Shape): number[] {
  const strides = [1];
  for (let axis = 1; axis < shape.length; axis++) strides.push(strides[axis - 1] * shape[axis - 1]);
  return strides;
}

/** A new array of the given shape, filled in order from a view of `x` that starts at `offset`. */
export function copyView<D extends DType>(
  x: NDArray<D>,
  offset: number,
  view: readonly ViewAxis[],
  shape: Shape,
): NDArray<D> {
  const result = allocate(shape, x.dtype);
  const strides = stridesOf(view.map(([length]) => length));
  copyStrided(
    x,
    offset,
    result,
    0,
    view.map(([length, from], axis) => [length, from, strides[axis]]),
  );
  return result;
}

/** `count` columns of `length` consecutive elements of `x`. The first starts at `offset`, and each `step` after the last. */
export function copyFrames<D extends DType>(
  x: NDArray<D>,
  offset: number,
  length: number,
  count: number,
  step: number,
): NDArray<D> {
  const down: ViewAxis = [length, 1];
  return copyView(x, offset, [down, [count, step]], [length, count]);
}

/** Copies `count` slices along an axis, from position `first` of `from` to position `at` of `to`. */
export function copySlices(from: NDArray, first: number, to: NDArray, at: number, count: number, axis: number): void {
  const [stride, length, blocks] = lanesAlong(from.shape, axis);
  copyStrided(from, first * stride, to, at * stride, [
    [stride * count, 1, 1],
    [blocks, stride * length, stride * lengthAlong(to.shape, axis)],
  ]);
}

/** `count` slices along an axis, from position `first`, `step` apart. */
export function sliceAlong<D extends DType>(
  x: NDArray<D>,
  axis: number,
  first: number,
  count: number,
  step = 1,
): NDArray<D> {
  const [stride, length, blocks] = lanesAlong(x.shape, axis);
  const view: ViewAxis[] = [
    [stride, 1],
    [count, step * stride],
    [blocks, stride * length],
  ];
  return copyView(x, first * stride, view, withLength(x.shape, axis, count));
}

export function flipAlong<D extends DType>(x: NDArray<D>, axis: number): NDArray<D> {
  const length = lengthAlong(x.shape, axis);
  return sliceAlong(x, axis, length - 1, length, -1);
}

/** A copy of the given length along an axis: `before` zeros, then `x`, trimmed or padded with zeros at its end. */
export function resize<D extends DType>(x: NDArray<D>, axis: number, length: number, before = 0): NDArray<D> {
  const kept = Math.max(0, Math.min(lengthAlong(x.shape, axis), length - before));
  const result = (kept === length ? allocate : allocateZeros)(withLength(x.shape, axis, length), x.dtype);
  copySlices(x, 0, result, before, kept, axis);
  return result;
}

/** `x` cut short or padded with zeros; `x` itself if it has that length. */
export function resizedAlong<D extends DType>(x: NDArray<D>, axis: number, length: number): NDArray<D> {
  return length === lengthAlong(x.shape, axis) ? x : resize(x, axis, length);
}

/** A new array with the elements in the opposite order, which turns a matrix by half a circle. */
export function reversed<D extends DType>(x: NDArray<D>): NDArray<D> {
  return viewAs(flipAlong(asColumn(x), 0), x.shape);
}

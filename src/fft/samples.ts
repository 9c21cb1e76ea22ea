// Picking, placing and padding samples along one axis. Positions count from 0.
import type { DType, FloatDType } from "../core/dtype.js";
import { allocate, allocateZeros, type NDArray, viewAs } from "../core/ndarray.js";
import { lanesAlong, lengthAlong, type Shape, withLength } from "../core/shape.js";
import { samples } from "../native/filtering.js";

/** The samples first, first + step, ... of every lane. The step is 1 unless given, and may be negative or zero. */
export type Samples<D extends DType> = readonly [array: NDArray<D>, first: number, step?: number];

function nativeSamples([{ data, shape }, first, step = 1]: Samples<DType>, axis: number) {
  return [data, ...lanesAlong(shape, axis), first, step] as const;
}

export function copySamples<D extends DType>(from: Samples<D>, to: Samples<D>, axis: number, count: number): void {
  if (count > 0) samples.copy[to[0].dtype](...nativeSamples(from, axis), ...nativeSamples(to, axis), count);
}

export function addSamples<D extends FloatDType>(from: Samples<D>, to: Samples<D>, axis: number, count: number): void {
  if (count > 0) samples.add[to[0].dtype](...nativeSamples(from, axis), ...nativeSamples(to, axis), count);
}

/** A new array of `count` samples. */
export function takeSamples<D extends DType>(from: Samples<D>, axis: number, count: number): NDArray<D> {
  const taken = allocate(withLength(from[0].shape, axis, count), from[0].dtype);
  copySamples(from, [taken, 0], axis, count);
  return taken;
}

/** `x` cut short or padded with zeros; `x` itself if it has that length. */
export function resizedAlong<D extends DType>(x: NDArray<D>, axis: number, length: number): NDArray<D> {
  const own = lengthAlong(x.shape, axis);
  if (length <= own) return length === own ? x : takeSamples([x, 0], axis, length);
  const padded = allocateZeros(withLength(x.shape, axis, length), x.dtype);
  copySamples([x, 0], [padded, 0], axis, own);
  return padded;
}

/** A new array in which the sample at k has moved to k + shift, modulo the length. */
export function rotatedAlong<D extends DType>(x: NDArray<D>, axis: number, shift: number): NDArray<D> {
  const length = lengthAlong(x.shape, axis);
  const moved = ((shift % length) + length) % length;
  const rotated = allocate(x.shape, x.dtype);
  copySamples([x, 0], [rotated, moved], axis, length - moved);
  copySamples([x, length - moved], [rotated, 0], axis, moved);
  return rotated;
}

export function asColumn<D extends DType>(x: NDArray<D>): NDArray<D> {
  return viewAs(x, [x.size, 1]);
}

/** A new array with the elements in the opposite order, which turns a matrix by half a circle. */
export function reversed<D extends DType>(x: NDArray<D>): NDArray<D> {
  return viewAs(takeSamples([asColumn(x), x.size - 1, -1], 0, x.size), x.shape);
}

/** A new column of `length` sums, each of the elements whose positions are equal modulo that length. */
export function wrapped<D extends FloatDType>(x: NDArray<D>, length: number): NDArray<D> {
  const sums = allocate([length, 1], x.dtype);
  samples.wrap[x.dtype](x.data, sums.data);
  return sums;
}

/** Sees `x` as pages of the given size, transposes each, and gives the result a shape. It may be a view of `x`. */
export function transposePages<D extends DType>(
  x: NDArray<D>,
  rows: number,
  columns: number,
  shape: Shape,
): NDArray<D> {
  if (rows <= 1 || columns <= 1 || x.size === 0) return viewAs(x, shape);
  const from = viewAs(x, [rows * columns, x.size / (rows * columns)]);
  const to = allocate(from.shape, x.dtype);
  for (let row = 0; row < rows; row++) copySamples([from, row, rows], [to, row * columns], 0, columns);
  return viewAs(to, shape);
}

// Changes of rate without a filter.

import { copySlices, copyView, resize, sliceAlong } from "../../array/strided.js";
import { asType } from "../../core/convert.js";
import { commonType, type DType } from "../../core/dtype.js";
import type { ArrayInput, DTypeOf, FloatResult, Optional } from "../../core/inputs.js";
import { asRow, type NDArray, viewAs } from "../../core/ndarray.js";
import { readArray, readVector } from "../../core/read-arrays.js";
import { readFlag, readInteger } from "../../core/read-scalars.js";
import { defaultAxis, type Shape, withLength } from "../../core/shape.js";
import { growingAxis } from "../growing-axis.js";

function grownShape(x: NDArray, factor: number): Shape {
  const axis = growingAxis(x);
  return withLength(x.shape, axis, x.shape[axis] * factor);
}

/** A matrix with a column for each sample, which holds it at row `offset` among zeros. */
function spreadOut<D extends DType>(x: NDArray<D>, factor: number, offset: number): NDArray<D> {
  return resize(asRow(x), 0, factor, offset);
}

/**
 * Keeps every n-th sample of a vector, or of each column. Unlike `decimate` it does nothing against aliasing.
 *
 * @param offset The samples to skip at the start. By default 0.
 * @see {@link decimate}, {@link upsample}
 * @example
 * downsample([1, 2, 3, 4, 5, 6, 7], 3, 1); // => [2, 5]
 */
export function downsample<X extends ArrayInput>(x: X, n: number, offset?: Optional<number>): NDArray<DTypeOf<X>>;
export function downsample(x: unknown, n: unknown, offset?: unknown): NDArray {
  const signal = readArray("x", x);
  const step = readInteger("n", n, { min: 1 });
  const first = readInteger("offset", offset, { min: 0, fallback: 0 });
  const axis = defaultAxis(signal.shape);
  return sliceAlong(signal, axis, first, Math.max(Math.ceil((signal.shape[axis] - first) / step), 0), step);
}

/**
 * Turns each sample of a vector, or of each column, into a block of `n` that is otherwise zero.
 *
 * @param offset The zeros before the sample in its block. By default 0.
 * @see {@link interp}, {@link downsample}, {@link upsamplefill}
 * @example
 * upsample([1, 2], 3, 1); // => [0, 1, 0, 0, 2, 0]
 */
export function upsample<X extends ArrayInput>(x: X, n: number, offset?: Optional<number>): NDArray<DTypeOf<X>>;
export function upsample(x: unknown, n: unknown, offset?: unknown): NDArray {
  const signal = readArray("x", x);
  const factor = readInteger("n", n, { min: 1 });
  const before = readInteger("offset", offset, { min: 0, max: factor - 1, fallback: 0 });
  return viewAs(spreadOut(signal, factor, before), grownShape(signal, factor));
}

/** A matrix whose `copies` rows, or else columns, are each the elements of `x`. */
function repeated<D extends DType>(x: NDArray<D>, copies: number, asRows: boolean): NDArray<D> {
  const view = [[x.size, 1] as const, [copies, 0] as const];
  if (asRows) view.reverse();
  return copyView(x, 0, view, [view[0][0], view[1][0]]);
}

/**
 * Follows each sample of a vector, or of each column, with the values `v`; or, if `copy` is true, with `v` more
 * copies of itself.
 *
 * @see {@link upsample}, {@link repelem}
 * @example
 * upsamplefill([1, 2], [-1, -2]); // => [1, -1, -2, 2, -1, -2]
 * upsamplefill([1, 2], 2, true); // => [1, 1, 1, 2, 2, 2]
 */
export function upsamplefill<X extends ArrayInput, V extends ArrayInput>(
  x: X,
  v: V,
  copy?: Optional<boolean | number>,
): FloatResult<X, V>;
export function upsamplefill(x: unknown, v: unknown, copy?: unknown): NDArray {
  const given = readArray("x", x);
  const filling = readVector("v", v);
  const signal = asType(given, commonType(given, filling));
  if (readFlag("copy", copy, false)) {
    const factor = readInteger("v", v, { min: 0 }) + 1;
    return viewAs(repeated(signal, factor, true), grownShape(signal, factor));
  }
  const blocks = spreadOut(signal, filling.size + 1, 0);
  copySlices(repeated(asType(filling, signal.dtype), signal.size, false), 0, blocks, 1, filling.size, 0);
  return viewAs(blocks, grownShape(signal, filling.size + 1));
}

// What the transforms along one dimension share.

import { resizedAlong } from "../../array/strided.js";
import { type FloatDType, partsOf, realTypeOf } from "../../core/dtype.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import { isSkipped, readFloat } from "../../core/read-arrays.js";
import { readAxis, readInteger } from "../../core/read-scalars.js";
import { lanesAlong } from "../../core/shape.js";
import type { RealTransform } from "../../native/signals.js";
import { growingAxis } from "../growing-axis.js";

/** An array, cut or padded with zeros to `n` elements along `dim`, and that axis. */
export function readResized(x: unknown, n?: unknown, dim?: unknown): [signal: NDArray<FloatDType>, axis: number] {
  const signal = readFloat("x", x);
  const axis = readAxis("dim", dim, signal.shape);
  return [isSkipped(n) ? signal : resizedAlong(signal, axis, readInteger("n", n, { min: 0 })), axis];
}

/** The same for a transform that has no `dim`. */
export function readSignal(x: unknown, n?: unknown): [signal: NDArray<FloatDType>, axis: number] {
  const signal = readFloat("x", x);
  return readResized(signal, n, growingAxis(signal) + 1);
}

/** Applies a real linear map to each lane. The parts of a complex lane are two real lanes. */
export function transformParts<Options extends unknown[]>(
  transform: RealTransform<Options>,
  x: NDArray<FloatDType>,
  axis: number,
  ...options: Options
): NDArray<FloatDType> {
  const y = allocate(x.shape, x.dtype);
  const [stride, length, blocks] = lanesAlong(x.shape, axis);
  if (y.size > 0) transform[realTypeOf(x.dtype)](x.data, stride * partsOf(x.dtype), length, blocks, ...options, y.data);
  return y;
}

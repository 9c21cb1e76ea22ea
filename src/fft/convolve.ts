// Convolution of arrays that have been read. Native code chooses between the defining sum and FFTs.
import { resizedAlong, sliceAlong } from "../array/strided.js";
import { allFinite, asType } from "../core/convert.js";
import { commonType, type FloatDType } from "../core/dtype.js";
import { allocate, asColumn, type NDArray, viewAs } from "../core/ndarray.js";
import { withLength } from "../core/shape.js";
import { convolution } from "../native/filtering.js";
import { operandsOf } from "./operands.js";

/** A stretch of a full convolution, whose positions count from 0. Past its end the convolution is zero. */
export type Stretch = readonly [first: number, count: number];

/** From these sizes on, FFTs beat the defining sum in two dimensions. */
const LARGE_KERNEL = 400;
const MANY_PRODUCTS = 2 ** 24;

/** Convolves each lane of `x` with the elements of `h`. A `transformLength` asks for FFTs of about that length. */
export function convolveAlong(
  x: NDArray,
  h: NDArray,
  axis: number,
  [first, count]: Stretch,
  transformLength = 0,
): NDArray<FloatDType> {
  const { dtype, variant, lanes } = operandsOf(x, h, axis);
  const y = allocate(withLength(x.shape, axis, count), dtype);
  convolution.ofLanes[variant](...lanes, asType(h, variant).data, first, transformLength, y.data);
  return y;
}

/** The convolution of the elements of two arrays, as a column. By default all of it. */
export function convolveVectors(
  a: NDArray,
  b: NDArray,
  stretch: Stretch = [0, Math.max(a.size + b.size - 1, 0)],
  transformLength = 0,
): NDArray<FloatDType> {
  const [signal, taps] = a.size >= b.size ? [a, b] : [b, a];
  return convolveAlong(asColumn(signal), taps, 0, stretch, transformLength);
}

/** With columns padded to the full height, a convolution of matrices is one of the vectors of their elements. */
function convolveFlattened(x: NDArray, h: NDArray, [firstRow, rows]: Stretch, [firstColumn, columns]: Stretch) {
  const height = x.shape[0] + h.shape[0] - 1;
  const stretch = [firstColumn * height, columns * height] as const;
  const flat = convolveVectors(resizedAlong(x, 0, height), resizedAlong(h, 0, height), stretch);
  return sliceAlong(viewAs(flat, [height, columns]), 0, firstRow, rows);
}

/** Some rows and columns, which must lie within it, of the full convolution of two matrices. */
export function convolveMatrices(a: NDArray, b: NDArray, rows: Stretch, columns: Stretch): NDArray<FloatDType> {
  const [x, h] = a.size >= b.size ? [a, b] : [b, a];
  if (h.shape[1] === 1 && columns[1] === x.shape[1]) return convolveAlong(x, h, 0, rows);
  const worthTransposing = x.shape[0] < 16 || h.size >= LARGE_KERNEL;
  if (h.shape[0] === 1 && rows[1] === x.shape[0] && worthTransposing) return convolveAlong(x, h, 1, columns);
  // The padding would carry a NaN to outputs that it does not reach.
  const isLarge = h.size >= LARGE_KERNEL && h.size * rows[1] * columns[1] >= MANY_PRODUCTS;
  if (isLarge && allFinite(x) && allFinite(h)) return convolveFlattened(x, h, rows, columns);
  const y = allocate([rows[1], columns[1]], commonType(x, h));
  const matrix = (m: NDArray) => [asType(m, y.dtype).data, m.shape[0], m.shape[1]] as const;
  convolution.ofMatrices[y.dtype](...matrix(x), ...matrix(h), rows[0], columns[0], ...matrix(y));
  return y;
}

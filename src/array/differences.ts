// Differences and integrals of samples.

import { besideIntegers } from "../core/beside-integers.js";
import { asFloat } from "../core/convert.js";
import { type FloatDType, partsOf, realTypeOf } from "../core/dtype.js";
import { badShape, failure } from "../core/errors.js";
import type { MatrixInput, Optional, Promote } from "../core/inputs.js";
import { allocate, allocateZeros, copyOf, type NDArray, sliceOf, viewAs } from "../core/ndarray.js";
import { doubleTypeOf, inDouble } from "../core/precision.js";
import { isSkipped, readArray, readFloat } from "../core/read-arrays.js";
import { readAxis, readInteger } from "../core/read-scalars.js";
import {
  defaultAxis,
  elementCount,
  isVectorShape,
  lengthAlong,
  sameShape,
  shapeText,
  withLength,
} from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { zeroedData } from "../core/storage.js";
import { scans } from "../native/lanes.js";
import { mapLanes, readReduction } from "./along.js";
import { plus, times } from "./arithmetic.js";
import { sparseDiff, sparseReduce } from "./sparse/along.js";
import { asMatrixShape, denseIfSparse, fromDense, sparseZeros, withValues } from "./sparse/csc.js";
import { assemble, type Places, tripletsOf } from "./sparse/triplets.js";
import type { StoredLike } from "./sparse/types.js";
import { resize, sliceAlong } from "./strided.js";
import { cumsum, onEachPart, sumAlong } from "./sums.js";

/** Each order takes a pass over the array, so this bounds the time of orders too high to be of use. */
const MOST_PASSES_TIMES_SIZE = 2 ** 35;

function differences(x: NDArray<FloatDType>, axis: number, order: number): NDArray<FloatDType> {
  const length = lengthAlong(x.shape, axis);
  if (order >= length || x.size === 0) return allocate(withLength(x.shape, axis, Math.max(0, length - order)), x.dtype);
  if (order > 1000 && order * x.size > MOST_PASSES_TIMES_SIZE) {
    throw failure("LIMIT", `differences of order ${order} over ${x.size} elements would take too long`);
  }
  const kernel = onEachPart(scans.differences[realTypeOf(x.dtype)], x.dtype);
  let result = x;
  for (let k = 1; k <= order; k++) result = mapLanes(kernel, result, axis, length - k, x.dtype);
  return result;
}

/**
 * The differences `x(2) - x(1), x(3) - x(2), ...` along a dimension, taken `k` times.
 *
 * @param x The values.
 * @param k The order: how many times to take differences. By default 1.
 * @param dim The dimension to work along. By default, the first whose length is not 1, and the next once that one is
 *   used up.
 * @returns An array like `x`, but shorter by `k` along the dimension.
 * @see {@link cumsum}, {@link gradient}
 * @example
 * diff([1, 4, 9, 16]); // => [3, 5, 7]
 * diff([1, 4, 9, 16], 2); // => [2, 2]
 */
export function diff<X extends MatrixInput>(
  x: X,
  k?: Optional<number>,
  dim?: Optional<number>,
): StoredLike<Promote<X>, X>;
export function diff(x: unknown, k?: unknown, dim?: unknown): NDArray | SparseMatrix {
  let order = readInteger("k", k, { min: 0, fallback: 1 });
  if (x instanceof SparseMatrix)
    return sparseDiff(x, order, isSkipped(dim) ? undefined : readAxis("dim", dim, x.shape));
  let values = readFloat("x", x);
  const given = readAxis("dim", dim, values.shape);
  if (order === 0) return copyOf(values);
  if (!isSkipped(dim) || values.size === 0) return differences(values, given, order);
  while (order > 0 && values.size > 1) {
    const axis = defaultAxis(values.shape);
    const taken = Math.min(order, values.shape[axis] - 1);
    values = differences(values, axis, taken);
    order -= taken;
  }
  return order > 0 ? allocate([0, 0], values.dtype) : values;
}

/** The widths of the intervals, shaped to broadcast against the samples. */
function widthsOf(x: NDArray<FloatDType>, y: NDArray | SparseMatrix, axis: number): NDArray {
  if (x.size === 1) return x;
  const length = lengthAlong(y.shape, axis);
  if (sameShape(x.shape, y.shape)) return differences(x, axis, 1);
  if (x.size === length && (isVectorShape(x.shape) || length === 0))
    return differences(viewAs(x, withLength([1, 1], axis, length)), axis, 1);
  throw badShape("x", `a spacing, ${length} points or a ${shapeText(y.shape)} array`, x);
}

/** Twice the mean height of each interval. */
function doubledHeights(y: NDArray<FloatDType>, axis: number): NDArray {
  const intervals = Math.max(0, lengthAlong(y.shape, axis) - 1);
  if (intervals > 0 && y.size === intervals + 1) {
    const heightsFrom = (first: number) =>
      viewAs(sliceOf(y, first, first + intervals), withLength(y.shape, axis, intervals));
    return plus(heightsFrom(0), heightsFrom(1));
  }
  return plus.inPlace(sliceAlong(y, axis, 0, intervals), sliceAlong(y, axis, 1, intervals));
}

function integral(x: unknown, given: NDArray, dim: unknown): NDArray {
  const [samples, axis] = readReduction(given, dim);
  const y = asFloat(samples);
  const widths = widthsOf(readFloat("x", x), y, axis);
  const heights = doubledHeights(y, axis);
  if (widths.size === 1) return times(sumAlong(heights, axis), times(widths, 0.5));
  return times.inPlace(sumAlong(times(heights, widths), axis), 0.5);
}

/** The widths of the two intervals beside each stored sample, added. */
function weightsOf({ rows, columns }: Places, widths: NDArray, axis: number, length: number): NDArray {
  const { data, dtype, shape } = inDouble(widths);
  const weights = allocateZeros([rows.length, 1], dtype);
  const parts = partsOf(dtype);
  const down = shape[0] > 1 ? 1 : 0;
  const across = shape[1] > 1 ? shape[0] : 0;
  const step = axis === 0 ? down : across;
  for (let k = 0; k < rows.length; k++) {
    const position = axis === 0 ? rows[k] : columns[k];
    const after = rows[k] * down + columns[k] * across;
    for (let part = 0; part < parts; part++) {
      if (position > 0) weights.data[parts * k + part] += data[parts * (after - step) + part];
      if (position < length - 1) weights.data[parts * k + part] += data[parts * after + part];
    }
  }
  return weights;
}

function sparseIntegral(x: unknown, y: SparseMatrix, dim: unknown): SparseMatrix {
  if (elementCount(y.shape) === 0) return fromDense(integral(x, readArray("y", y), dim));
  const axis = readAxis("dim", dim, y.shape);
  const widths = widthsOf(readFloat("x", x), y, axis);
  const length = lengthAlong(y.shape, axis);
  const shape = asMatrixShape(withLength(y.shape, axis, 1));
  if (length === 1) return sparseZeros(shape, doubleTypeOf(y, widths));
  const entries = tripletsOf(y);
  const areas = inDouble(times(entries.values, times(weightsOf(entries, widths, axis, length), 0.5)));
  if (axis === 0) return sparseReduce("sum", withValues(y, areas), 1);
  return assemble({ rows: entries.rows, columns: zeroedData("int32", areas.size), values: areas }, shape);
}

/** A second argument that is one number is the dimension, unless the first is one number too. */
function readIntegrand(first: unknown, second: unknown, third: unknown): [x: unknown, y: unknown, dim: unknown] {
  const isScalar = (name: string, value: unknown): boolean =>
    elementCount((value instanceof SparseMatrix ? value : readArray(name, value)).shape) === 1;
  const hasX = third !== undefined || !(isSkipped(second) || (isScalar("y", second) && !isScalar("x", first)));
  if (!hasX) return [1, first, second];
  const [x, y] = besideIntegers([first, second]);
  return [x, y, third];
}

/**
 * The integral of sampled values by the trapezoidal rule: the sum of (x(k + 1) - x(k)) (y(k) + y(k + 1)) / 2.
 *
 * @param x The spacing, the points, or an array of points as large as `y`. The spacing is 1 by default.
 * @param y The samples.
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @returns An array like `y`, with length 1 along the dimension.
 * @see {@link cumtrapz}, {@link integral}, {@link sum}
 * @example
 * trapz([1, 4, 9]); // => 9
 * trapz([0, 1, 3], [0, 2, 2]); // => 5
 */
export function trapz<Y extends MatrixInput>(y: Y, dim?: Optional<number>): StoredLike<Promote<Y>, Y>;
export function trapz<X extends MatrixInput, Y extends MatrixInput>(
  x: X,
  y: Y,
  dim?: Optional<number>,
): StoredLike<Promote<X, Y>, Y>;
export function trapz(first: unknown, second?: unknown, third?: unknown): NDArray | SparseMatrix {
  const [x, y, dim] = readIntegrand(first, second, third);
  return y instanceof SparseMatrix ? sparseIntegral(x, y, dim) : integral(x, readArray("y", y), dim);
}

/**
 * The running integral of the samples `y` by the trapezoidal rule, from 0 at the first: `cumtrapz(y)`, `cumtrapz(x, y)`
 * or either followed by `dim`.
 *
 * @param x The spacing, the points, or an array of points as large as `y`. The spacing is 1 by default.
 * @param y The samples.
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @returns An array of the shape of `y`, sparse if it is.
 * @see {@link trapz}, {@link cumsum}, {@link gradient}
 * @example
 * cumtrapz([0, 1, 3], [0, 2, 2]); // => [0, 1, 5]
 */
export function cumtrapz<Y extends MatrixInput>(y: Y, dim?: Optional<number>): StoredLike<Promote<Y>, Y>;
export function cumtrapz<X extends MatrixInput, Y extends MatrixInput>(
  x: X,
  y: Y,
  dim?: Optional<number>,
): StoredLike<Promote<X, Y>, Y>;
export function cumtrapz(first: unknown, second?: unknown, third?: unknown): NDArray | SparseMatrix {
  const [x, y, dim] = readIntegrand(first, second, third);
  const samples = readFloat("y", denseIfSparse(y));
  const axis = readAxis("dim", dim, samples.shape);
  const areas = times(doubledHeights(samples, axis), times(widthsOf(readFloat("x", x), samples, axis), 0.5));
  const length = lengthAlong(samples.shape, axis);
  const running = resize(cumsum(areas, axis + 1), axis, length, Math.min(length, 1));
  return y instanceof SparseMatrix ? fromDense(running) : running;
}

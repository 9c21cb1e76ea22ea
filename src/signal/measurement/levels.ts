// The size of a signal, along one dimension.
import { readReduction } from "../../array/along.js";
import { abs, max, min, minus, rdivide, sqrt, sumsq } from "../../array/index.js";
import type { ArrayInput, FloatResult, Optional, RealResult } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { readFloat } from "../../core/read-arrays.js";
import { readAxis } from "../../core/read-scalars.js";
import { lengthAlong } from "../../core/shape.js";

function rootMeanSquare(x: NDArray, axis: number): NDArray {
  return sqrt(rdivide(sumsq(x, axis + 1), lengthAlong(x.shape, axis)));
}

/**
 * The largest element less the smallest, leaving out NaN.
 *
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @example
 * peak2peak([1, -2, 5]); // 7
 */
export function peak2peak<X extends ArrayInput>(x: X, dim?: Optional<number>): FloatResult<X>;
export function peak2peak(x: unknown, dim?: unknown): NDArray {
  const values = readFloat("x", x);
  const along = readAxis("dim", dim, values.shape) + 1;
  return minus(max(values, [], along), min(values, [], along));
}

/**
 * The crest factor: the largest magnitude over the root mean square.
 *
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @example
 * peak2rms([1, 0, -1, 0]); // 1.4142
 */
export function peak2rms<X extends ArrayInput>(x: X, dim?: Optional<number>): RealResult<X>;
export function peak2rms(x: unknown, dim?: unknown): NDArray {
  const values = readFloat("x", x);
  const axis = readAxis("dim", dim, values.shape);
  return rdivide(max(abs(values), [], axis + 1), rootMeanSquare(values, axis));
}

/**
 * The root of the mean of the squared magnitudes.
 *
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @example
 * rms([1, -7]); // 5
 */
export function rms<X extends ArrayInput>(x: X, dim?: Optional<number>): RealResult<X>;
export function rms(x: unknown, dim?: unknown): NDArray {
  return rootMeanSquare(...readReduction(x, dim));
}

/**
 * The root of the sum of the squared magnitudes.
 *
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @example
 * rssq([3, 4]); // 5
 */
export function rssq<X extends ArrayInput>(x: X, dim?: Optional<number>): RealResult<X>;
export function rssq(x: unknown, dim?: unknown): NDArray {
  const [values, axis] = readReduction(x, dim);
  return sqrt(sumsq(values, axis + 1));
}

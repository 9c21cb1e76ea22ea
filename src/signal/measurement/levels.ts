// The size of a signal, along one dimension or over several.
import { abs, max, min, minus, rdivide, sqrt, sumsq } from "../../array/index.js";
import {
  type Along,
  countAlong,
  type NanFlag,
  type OverAll,
  readScope,
  reduceOver,
  type Total,
} from "../../array/reduction.js";
import type { ArrayInput, FloatResult, Optional, Promote, RealResult } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { readFloat } from "../../core/read-arrays.js";
import { lengthAlong } from "../../core/shape.js";

type Level = (x: NDArray, dim: number, nanFlag?: NanFlag) => NDArray;

function measure(level: Level, x: unknown, args: readonly unknown[], keepsEmpty = false): unknown {
  const scope = readScope(args);
  return reduceOver(
    readFloat("x", x),
    scope,
    (values, axis) => level(readFloat("x", values), axis + 1, scope.nanFlag),
    keepsEmpty,
  );
}

const span: Level = (x, dim, nanFlag) => minus(max(x, [], dim, nanFlag), min(x, [], dim, nanFlag));

const rootSumOfSquares: Level = (x, dim, nanFlag) => sqrt(sumsq(x, dim, nanFlag));

const rootMeanSquare: Level = (x, dim, nanFlag) => {
  const counts = countAlong(x, dim - 1, lengthAlong(x.shape, dim - 1), nanFlag === "omitnan");
  return sqrt(rdivide.inPlace(sumsq(x, dim, nanFlag), counts));
};

const crestFactor: Level = (x, dim, nanFlag) => rdivide(max(abs(x), [], dim), rootMeanSquare(x, dim, nanFlag));

/**
 * The largest element less the smallest.
 *
 * @usage peak2peak(x, [dim], [nanflag])
 * @usage peak2peak(x, "all", [nanflag])
 * @param x The signal, or one in each column.
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param nanflag "omitnan", the default, leaves out NaN. With "includenan", NaN makes its result NaN.
 * @returns An array like `x` with a length of 1 along `dim`, or for "all" a JavaScript number.
 * @see {@link rms}
 * @example
 * peak2peak([1, -2, 5], "all"); // => 7
 */
export function peak2peak<X extends ArrayInput>(x: X, dim?: Optional<number>): FloatResult<X>;
export function peak2peak<X extends ArrayInput>(x: X, ...args: OverAll): Total<Promote<X>, X>;
export function peak2peak<X extends ArrayInput>(x: X, ...args: Along): FloatResult<X>;
export function peak2peak(x: unknown, ...args: unknown[]): unknown {
  return measure(span, x, args, true);
}

/**
 * The crest factor: the largest magnitude over the root mean square.
 *
 * @usage peak2rms(x, [dim], [nanflag])
 * @usage peak2rms(x, "all", [nanflag])
 * @param x The signal, or one in each column.
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param nanflag "omitnan" leaves out NaN. With "includenan", the default, NaN makes its result NaN.
 * @returns An array like `x` with a length of 1 along `dim`, or for "all" a JavaScript number.
 * @see {@link rms}
 * @example
 * peak2rms([1, 0, -1, 0], "all"); // => 1.4142
 */
export function peak2rms<X extends ArrayInput>(x: X, dim?: Optional<number>): RealResult<X>;
export function peak2rms(x: ArrayInput, ...args: OverAll): number;
export function peak2rms<X extends ArrayInput>(x: X, ...args: Along): RealResult<X>;
export function peak2rms(x: unknown, ...args: unknown[]): unknown {
  return measure(crestFactor, x, args, true);
}

/**
 * The root of the mean of the squared magnitudes.
 *
 * @usage rms(x, [dim], [nanflag])
 * @usage rms(x, "all", [nanflag])
 * @param x The signal, or one in each column.
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param nanflag "omitnan" leaves out NaN. With "includenan", the default, NaN makes its result NaN.
 * @returns An array like `x` with a length of 1 along `dim`, or for "all" a JavaScript number.
 * @see {@link rssq}
 * @example
 * rms([1, NaN, -7], "all", "omitnan"); // => 5
 */
export function rms<X extends ArrayInput>(x: X, dim?: Optional<number>): RealResult<X>;
export function rms(x: ArrayInput, ...args: OverAll): number;
export function rms<X extends ArrayInput>(x: X, ...args: Along): RealResult<X>;
export function rms(x: unknown, ...args: unknown[]): unknown {
  return measure(rootMeanSquare, x, args);
}

/**
 * The root of the sum of the squared magnitudes.
 *
 * @usage rssq(x, [dim], [nanflag])
 * @usage rssq(x, "all", [nanflag])
 * @param x The signal, or one in each column.
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param nanflag "omitnan" leaves out NaN. With "includenan", the default, NaN makes its result NaN.
 * @returns An array like `x` with a length of 1 along `dim`, or for "all" a JavaScript number.
 * @see {@link rms}
 * @example
 * rssq([3, 4], "all"); // => 5
 */
export function rssq<X extends ArrayInput>(x: X, dim?: Optional<number>): RealResult<X>;
export function rssq(x: ArrayInput, ...args: OverAll): number;
export function rssq<X extends ArrayInput>(x: X, ...args: Along): RealResult<X>;
export function rssq(x: unknown, ...args: unknown[]): unknown {
  return measure(rootSumOfSquares, x, args);
}

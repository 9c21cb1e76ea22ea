// Statistics of a moving window.
import type { NanFlag } from "../array/reduction.js";
import type { FloatResult, MatrixInput, Optional, RealInput, RealResult } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { type Ends, movingStatistic } from "./windows.js";

type Option = Optional<RealInput> | NanFlag | "dim" | "Endpoints" | "SamplePoints" | "nancond" | Ends;

/**
 * The mean of a window that moves along the data. The cost does not depend on its length, and nothing drifts: a huge
 * element or a NaN affects only the windows that hold it.
 *
 * @param x The series, or one in each column.
 * @param wlen The length of a centred window, which if even has one more element behind than ahead; or [before, after],
 * the numbers of elements on each side.
 * @param options First the dimension, by default the first whose length is not 1; and "omitnan" to leave out NaN, where
 * "includenan" is the default. Then names, each followed by its value. "Endpoints" says what happens where the window
 * sticks out: it may "shrink" (the default), "discard" those results, or be padded with NaN ("fill"), a number, the end
 * element ("same") or the other end ("periodic"). "SamplePoints" are the increasing times of the elements, in whose
 * units `wlen` then is. "dim" and "nancond" name the dimension and the NaN option.
 * @returns An array of the shape of `x`, or shorter for "discard".
 * @see {@link movmedian}, {@link movsum}, {@link mean}
 * @example
 * movmean([1, 2, 3, 10], 3); // => [1.5, 2, 5, 6.5]
 * movmean([1, 2, 3, 10], [1, 0], "Endpoints", "discard"); // => [1.5, 2.5, 6.5]
 */
export function movmean<X extends MatrixInput>(x: X, wlen: RealInput, ...options: Option[]): FloatResult<X>;
export function movmean(x: unknown, wlen: unknown, ...options: unknown[]): NDArray {
  return movingStatistic("mean", x, wlen, options);
}

/**
 * The sum of a window that moves along the data. The cost does not depend on its length, and nothing drifts.
 *
 * @param x The series, or one in each column.
 * @param wlen The length of a centred window, which if even has one more element behind than ahead; or [before, after],
 * the numbers of elements on each side.
 * @param options First the dimension, by default the first whose length is not 1; and "omitnan" to leave out NaN, where
 * "includenan" is the default. Then names, each followed by its value. "Endpoints" says what happens where the window
 * sticks out: it may "shrink" (the default), "discard" those results, or be padded with NaN ("fill"), a number, the end
 * element ("same") or the other end ("periodic"). "SamplePoints" are the increasing times of the elements, in whose
 * units `wlen` then is. "dim" and "nancond" name the dimension and the NaN option.
 * @returns An array of the shape of `x`, or shorter for "discard".
 * @see {@link movmean}, {@link cumsum}
 * @example
 * movsum([1, 2, NaN, 10], 3, "omitnan"); // => [3, 3, 12, 10]
 */
export function movsum<X extends MatrixInput>(x: X, wlen: RealInput, ...options: Option[]): FloatResult<X>;
export function movsum(x: unknown, wlen: unknown, ...options: unknown[]): NDArray {
  return movingStatistic("sum", x, wlen, options);
}

/**
 * The median of a window that moves along real data, at a cost of log(wlen) for each element.
 *
 * @param x The series, or one in each column.
 * @param wlen The length of a centred window, which if even has one more element behind than ahead; or [before, after],
 * the numbers of elements on each side.
 * @param options First the dimension, by default the first whose length is not 1; and "omitnan" to leave out NaN, where
 * "includenan" is the default. Then names, each followed by its value. "Endpoints" says what happens where the window
 * sticks out: it may "shrink" (the default), "discard" those results, or be padded with NaN ("fill"), a number, the end
 * element ("same") or the other end ("periodic"). "SamplePoints" are the increasing times of the elements, in whose
 * units `wlen` then is. "dim" and "nancond" name the dimension and the NaN option.
 * @returns An array of the shape of `x`, or shorter for "discard".
 * @see {@link movmean}, {@link medfilt1}
 * @example
 * movmedian([1, 2, 90, 4, 5], 3); // => [1.5, 2, 4, 5, 4.5]
 */
export function movmedian<X extends MatrixInput>(x: X, wlen: RealInput, ...options: Option[]): RealResult<X>;
export function movmedian(x: unknown, wlen: unknown, ...options: unknown[]): NDArray {
  return movingStatistic("median", x, wlen, options);
}

/**
 * The standard deviation of a window that moves along the data. The cost does not depend on its length, and a large
 * mean costs no accuracy.
 *
 * @param x The series, or one in each column.
 * @param wlen The length of a centred window, which if even has one more element behind than ahead; or [before, after],
 * the numbers of elements on each side.
 * @param options First 0, the default, to divide by N - 1, or 1 to divide by N. Then the dimension, by default the
 * first whose length is not 1; and "omitnan" to leave out NaN, where "includenan" is the default. Then names, each
 * followed by its value. "Endpoints" says what happens where the window sticks out: it may "shrink" (the default),
 * "discard" those results, or be padded with NaN ("fill"), a number, the end element ("same") or the other end
 * ("periodic"). "SamplePoints" are the increasing times of the elements, in whose units `wlen` then is. "dim" and
 * "nancond" name the dimension and the NaN option.
 * @returns An array of the shape of `x`, or shorter for "discard".
 * @see {@link movmean}, {@link std}
 * @example
 * movstd([1, 3, 5, 5, 5], 3); // => [1.4142, 2, 1.1547, 0, 0]
 */
export function movstd<X extends MatrixInput>(x: X, wlen: RealInput, ...options: Option[]): RealResult<X>;
export function movstd(x: unknown, wlen: unknown, ...options: unknown[]): NDArray {
  return movingStatistic("sampleDeviation", x, wlen, options);
}

/**
 * The largest element of a window that moves along the data. The cost does not depend on its length.
 *
 * @param x The series, or one in each column.
 * @param wlen The length of a centred window, which if even has one more element behind than ahead; or [before, after],
 * the numbers of elements on each side.
 * @param options First the dimension, by default the first whose length is not 1; and "includenan" to make a window
 * with NaN give NaN, where "omitnan" is the default. Then names, each followed by its value. "Endpoints" says what
 * happens where the window sticks out: it may "shrink" (the default), "discard" those results, or be padded with NaN
 * ("fill"), a number, the end element ("same") or the other end ("periodic"). "SamplePoints" are the increasing times
 * of the elements, in whose units `wlen` then is. "dim" and "nancond" name the dimension and the NaN option.
 * @returns An array of the shape of `x`, or shorter for "discard".
 * @see {@link movmin}, {@link max}
 * @example
 * movmax([1, 5, 2, 0, 3], 3); // => [5, 5, 5, 3, 3]
 */
export function movmax<X extends MatrixInput>(x: X, wlen: RealInput, ...options: Option[]): FloatResult<X>;
export function movmax(x: unknown, wlen: unknown, ...options: unknown[]): NDArray {
  return movingStatistic("max", x, wlen, options);
}

/**
 * The smallest element of a window that moves along the data. The cost does not depend on its length.
 *
 * @param x The series, or one in each column.
 * @param wlen The length of a centred window, which if even has one more element behind than ahead; or [before, after],
 * the numbers of elements on each side.
 * @param options First the dimension, by default the first whose length is not 1; and "includenan" to make a window
 * with NaN give NaN, where "omitnan" is the default. Then names, each followed by its value. "Endpoints" says what
 * happens where the window sticks out: it may "shrink" (the default), "discard" those results, or be padded with NaN
 * ("fill"), a number, the end element ("same") or the other end ("periodic"). "SamplePoints" are the increasing times
 * of the elements, in whose units `wlen` then is. "dim" and "nancond" name the dimension and the NaN option.
 * @returns An array of the shape of `x`, or shorter for "discard".
 * @see {@link movmax}, {@link min}
 * @example
 * movmin([1, 5, 2, 0, 3], 3); // => [1, 1, 0, 0, 0]
 */
export function movmin<X extends MatrixInput>(x: X, wlen: RealInput, ...options: Option[]): FloatResult<X>;
export function movmin(x: unknown, wlen: unknown, ...options: unknown[]): NDArray {
  return movingStatistic("min", x, wlen, options);
}

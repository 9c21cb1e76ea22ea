import { asFloat } from "../../core/convert.js";
import { failure } from "../../core/errors.js";
import type { DTypeOf, MatrixInput, Optional } from "../../core/inputs.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import { isSkipped, readArray } from "../../core/read-arrays.js";
import { readAxis } from "../../core/read-scalars.js";
import { readWords } from "../../core/read-words.js";
import { type Lanes, lanesAlong } from "../../core/shape.js";
import { accumulating } from "../../native/everyday.js";
import { restoreType } from "../storing.js";

export type RunningOption = Optional<number | "all" | "forward" | "reverse" | "omitnan" | "includenan">;

function runningExtremes(x: unknown, args: readonly unknown[], largest: boolean, wantsPlaces: boolean): NDArray[] {
  const given = readArray("x", x);
  const choices = ["all", "forward", "reverse", "omitnan", "includenan"] as const;
  const {
    words,
    values: [dim],
  } = readWords(args, choices, { mostValues: 1 });
  if (words.includes("all") && !isSkipped(dim)) throw failure("ARGUMENT", 'expected a dimension or "all", got both');
  const { data, shape, dtype, size } = asFloat(given);
  const lanes: Lanes = words.includes("all") ? [1, size, 1] : lanesAlong(shape, readAxis("dim", dim, shape));
  const scan = [data, ...lanes, largest, words.includes("reverse"), words.includes("includenan")] as const;
  const extremes = allocate(shape, dtype);
  if (size > 0) accumulating.runningExtremes[dtype](...scan, extremes.data);
  if (!wantsPlaces) return [restoreType(extremes, given.dtype)];
  const places = allocate(shape, "float64");
  if (size > 0) accumulating.runningPlaces[dtype](...scan, places.data);
  return [restoreType(extremes, given.dtype), places];
}

/**
 * The running maximum: y(k) = max(x(1), ..., x(k)). Complex numbers compare as in `max`.
 *
 * @param x The values.
 * @param options The dimension to work along, by default the first whose length is not 1, or `"all"` for all the
 * elements in column-major order. `"reverse"` runs from the end, where the default is `"forward"`. NaN is passed over
 * (`"omitnan"`) unless `"includenan"` is given.
 * @returns A dense array of the shape and dtype of `x`.
 * @see {@link max}, {@link cummin}, {@link cumsum}
 * @example
 * cummax([3, 1, NaN, 4, 0]); // => [3, 3, 3, 4, 4]
 * cummax([1, 3, 2], "reverse"); // => [3, 3, 2]
 */
export function cummax<X extends MatrixInput>(x: X, ...options: RunningOption[]): NDArray<DTypeOf<X>>;
export function cummax(x: unknown, ...options: unknown[]): NDArray {
  return runningExtremes(x, options, true, false)[0];
}

export namespace cummax {
  /**
   * The running maximum, and the index along the dimension at which each was first met.
   *
   * @example
   * cummax.all([3, 1, 4, 0])[1]; // => [1, 1, 3, 3]
   */
  export function all<X extends MatrixInput>(
    x: X,
    ...options: RunningOption[]
  ): [values: NDArray<DTypeOf<X>>, indices: NDArray<"float64">];
  export function all(x: unknown, ...options: unknown[]): NDArray[] {
    return runningExtremes(x, options, true, true);
  }
}

/**
 * The running minimum: y(k) = min(x(1), ..., x(k)). Complex numbers compare as in `min`.
 *
 * @param x The values.
 * @param options The dimension to work along, by default the first whose length is not 1, or `"all"` for all the
 * elements in column-major order. `"reverse"` runs from the end, where the default is `"forward"`. NaN is passed over
 * (`"omitnan"`) unless `"includenan"` is given.
 * @returns A dense array of the shape and dtype of `x`.
 * @see {@link min}, {@link cummax}, {@link cumsum}
 * @example
 * cummin([3, 1, NaN, 4, 0]); // => [3, 1, 1, 1, 0]
 * cummin([1, 3, 2], "reverse"); // => [1, 2, 2]
 */
export function cummin<X extends MatrixInput>(x: X, ...options: RunningOption[]): NDArray<DTypeOf<X>>;
export function cummin(x: unknown, ...options: unknown[]): NDArray {
  return runningExtremes(x, options, false, false)[0];
}

export namespace cummin {
  /**
   * The running minimum, and the index along the dimension at which each was first met.
   *
   * @example
   * cummin.all([3, 1, 4, 0])[1]; // => [1, 2, 2, 4]
   */
  export function all<X extends MatrixInput>(
    x: X,
    ...options: RunningOption[]
  ): [values: NDArray<DTypeOf<X>>, indices: NDArray<"float64">];
  export function all(x: unknown, ...options: unknown[]): NDArray[] {
    return runningExtremes(x, options, false, true);
  }
}

import { mapLanes } from "../array/along.js";
import { plus, times } from "../array/arithmetic.js";
import { isnan } from "../array/classes.js";
import { eq } from "../array/comparison.js";
import { filled } from "../array/constant.js";
import { max } from "../array/extremes.js";
import { index } from "../array/indexing.js";
import { nanWhere } from "../array/missing.js";
import { progression } from "../array/ranges.js";
import { type Along, asDense, type OverAll, readScope, slicesAsColumns, type Total } from "../array/reduction.js";
import type { Rearranged } from "../array/reshape.js";
import { sortAlong } from "../array/sort.js";
import { any } from "../array/sums.js";
import { asFloat } from "../core/convert.js";
import type { DTypeOf, MatrixInput } from "../core/inputs.js";
import { asColumn, type NDArray, requireListable, viewAs } from "../core/ndarray.js";
import { readArray } from "../core/read-arrays.js";
import { withLength } from "../core/shape.js";
import { describing } from "../native/statistics.js";
import { asLanes } from "./lanes.js";

/** A small array costs the heap about as much as this many numbers. */
const COST_OF_ARRAY = 32;

interface Modes {
  readonly modes: NDArray;
  readonly frequencies: NDArray;
  ties(): NDArray[];
}

/** A row of the modes of the columns. */
function modesOfColumns(x: NDArray): Modes {
  const [length, count] = x.shape;
  if (x.size === 0) {
    const ties = () => Array.from({ length: count }, () => filled([0, 1], x.dtype, 0));
    return { modes: filled([1, count], x.dtype, NaN), frequencies: filled([1, count], "float64", 0), ties };
  }
  const sorted = sortAlong(x, 0, false);
  const values = asFloat(sorted);
  const runs = mapLanes(describing.runLengths[values.dtype], values, 0, length, "float64");
  const [frequencies, rows] = max.all(runs, [], 1);
  const modes = viewAs(index(sorted, plus(rows, times(length, progression(0, 1, count)))), [1, count]);
  const ties = () =>
    Array.from(frequencies.data, (most, j) =>
      asColumn(index(sorted, eq(index(runs, ":", j + 1), Math.max(most, 1)), j + 1)),
    );
  return { modes, frequencies, ties };
}

function modesOf(x: unknown, args: readonly unknown[], listsTies: boolean): unknown[] {
  const scope = readScope(args);
  const { values, axis, reduced } = asLanes(readArray("x", x), scope, true);
  const columns = axis < values.shape.length ? slicesAsColumns(values, [axis])[0] : viewAs(values, [1, values.size]);
  if (listsTies) requireListable(COST_OF_ARRAY * columns.shape[1]);
  const found = modesOfColumns(columns);
  const hasNan = scope.nanFlag === "includenan" ? any(isnan(columns), 1) : undefined;
  const modes = hasNan ? asDense(nanWhere(hasNan, found.modes)) : found.modes;
  const layOut = (row: NDArray) =>
    scope.overAll ? row.item() : reduced(viewAs(row, withLength(values.shape, axis, 1)));
  return [layOut(modes), layOut(found.frequencies), listsTies ? found.ties() : []];
}

/**
 * The mode: the most frequent value, or the smallest of several that are equally frequent. That of nothing is NaN.
 *
 * @usage mode(x, [dim], [nanflag])
 * @usage mode(x, "all", [nanflag])
 * @param x The sample, or one in each column.
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param nanflag "omitnan", the default, leaves out NaN. With "includenan", NaN makes its mode NaN.
 * @returns A dense array of the dtype of `x` with a length of 1 along `dim`, or for "all" one JavaScript value.
 * @see {@link median}, {@link histc}
 * @example
 * mode([3, 1, 3, 1, 2], "all"); // => 1
 */
export function mode<X extends MatrixInput>(x: X, ...args: OverAll): Total<DTypeOf<X>, X>;
export function mode<X extends MatrixInput>(x: X, ...args: Along): Rearranged<X>;
export function mode(x: unknown, ...args: unknown[]): unknown {
  return modesOf(x, args, false)[0];
}

export namespace mode {
  /**
   * The modes, how often each occurs, and a list that has for each mode a column of all the values that occur as often.
   *
   * @usage [m, f, c] = mode.all(x, [dim], [nanflag])
   * @example
   * const [m, f, c] = mode.all([3, 1, 3, 1, 2], "all");
   * f; // => 2
   * c[0]; // => [[1], [3]]
   */
  export function all<X extends MatrixInput>(
    x: X,
    ...args: OverAll
  ): [m: Total<DTypeOf<X>, X>, f: number, c: Rearranged<X>[]];
  export function all<X extends MatrixInput>(
    x: X,
    ...args: Along
  ): [m: Rearranged<X>, f: NDArray<"float64">, c: Rearranged<X>[]];
  export function all(x: unknown, ...args: unknown[]): unknown[] {
    return modesOf(x, args, true);
  }
}

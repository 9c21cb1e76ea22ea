import { asType, columnOf } from "../../core/convert.js";
import { isComplexType } from "../../core/dtype.js";
import type { NDArray } from "../../core/ndarray.js";
import { sets } from "../../native/everyday.js";
import { max, min } from "../extremes.js";
import { sortAlong } from "../sort.js";
import { restoreType } from "../storing.js";
import { sliceAlong } from "../strided.js";
import {
  isRowShape,
  oriented,
  presented,
  readMembers,
  readSetOptions,
  type SetInput,
  type SetOption,
  type SetOptions,
  type SetResult,
} from "./members.js";
import { groupRows, type Indices, occurrences, pickRows, rowOrder } from "./rows.js";

export type UniqueOption = SetOption | "first" | "last";

/** Integers are marked in a table, not sorted, if it has at most this many places for each of them. */
const MOST_PLACES_EACH = 8;

function distinctIntegers(x: NDArray<"float64">): NDArray<"float64"> | undefined {
  if (x.size < 256 || !x.data.subarray(0, 16).every(Number.isInteger)) return undefined;
  const lowest = min(x).data[0];
  const highest = max(x).data[0];
  const isCompact = highest - lowest < MOST_PLACES_EACH * x.size && Math.max(-lowest, highest) < 2 ** 52;
  if (!isCompact || !Number.isInteger(lowest)) return undefined;
  const { values } = sets.distinctIntegers(x.data, lowest, highest);
  return values.length > 0 ? columnOf(values) : undefined;
}

function distinctBySorting(x: NDArray<"float64">): NDArray<"float64"> {
  const sorted = asType(sortAlong(x, 0, false), "float64");
  const count = sets.dropRepeats(sorted.data);
  return count === sorted.size ? sorted : sliceAlong(sorted, 0, 0, count);
}

/** The distinct rows of a table in order. A real column needs no indices. */
export function distinctRows(table: NDArray): NDArray {
  if (table.shape[1] !== 1 || isComplexType(table.dtype)) {
    const { groups, count } = groupRows(table);
    return pickRows(table, occurrences(groups, count));
  }
  const x = asType(table, "float64");
  const distinct = distinctIntegers(x) ?? distinctBySorting(x);
  return table.dtype === "float32" ? asType(distinct, "float32") : restoreType(distinct, table.dtype);
}

function locateDistinct(table: NDArray, { stable, last }: SetOptions): [places: Indices, groups: Indices] {
  const { groups, count } = groupRows(table);
  const places = occurrences(groups, count, last);
  if (!stable) return [places, groups];
  const order = rowOrder(last ? occurrences(groups, count) : places);
  return [pickRows(places, order), pickRows(occurrences(order, count), groups)];
}

function findUnique(x: unknown, args: readonly unknown[], wantsIndices: boolean): unknown[] {
  const options = readSetOptions(args, ["first", "last"]);
  const needsPlaces = wantsIndices || options.stable;
  const members = readMembers({ x }, options.rows, needsPlaces);
  const [table] = members.tables;
  const isRow = !options.rows && isRowShape(members.shapes[0]) && table.size > 0;
  if (!needsPlaces) return [presented(distinctRows(table), members, options.rows, isRow)];
  const [places, groups] = locateDistinct(table, options);
  const values = presented(pickRows(table, places), members, options.rows, isRow);
  return [values, oriented(places, isRow && options.legacy), oriented(groups, isRow && options.legacy)];
}

/**
 * The distinct elements of an array, in the order of `sort`. Each NaN is distinct, and 0 equals -0.
 *
 * @param x An array, or a list of strings.
 * @param options `"rows"` gives the distinct rows of a matrix. `"stable"` keeps the order of first occurrence, where the
 * default is `"sorted"`. `"first"`, the default, or `"last"` is the occurrence that `unique.all` points at. `"legacy"`
 * implies `"last"`, and gives indices as rows if `x` is a row.
 * @returns A row if `x` is a row, a matrix for `"rows"`, a list for strings, and else a column. It is always dense.
 * @see {@link union}, {@link ismember}, {@link accumarray}
 * @example
 * unique([3, 1, 3, 2]); // => [1, 2, 3]
 * unique([3, 1, 3, 2], "stable"); // => [3, 1, 2]
 * unique([[1, 2], [0, 5], [1, 2]], "rows"); // => [[0, 5], [1, 2]]
 */
export function unique<X extends SetInput>(x: X, ...options: UniqueOption[]): SetResult<X>;
export function unique(x: unknown, ...options: unknown[]): unknown {
  return findUnique(x, options, false)[0];
}

export namespace unique {
  /**
   * The distinct elements `u`, and columns of indices for which `u = x(i)` and `x(:) = u(j)`. So `j` numbers the groups
   * of equal elements, as `accumarray` takes them.
   *
   * @example
   * const [u, i, j] = unique.all([30, 10, 30]);
   * j; // => [[2], [1], [2]]
   */
  export function all<X extends SetInput>(
    x: X,
    ...options: UniqueOption[]
  ): [u: SetResult<X>, i: NDArray<"float64">, j: NDArray<"float64">];
  export function all(x: unknown, ...options: unknown[]): unknown[] {
    return findUnique(x, options, true);
  }
}

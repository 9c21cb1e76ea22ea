import { asFloat } from "../core/convert.js";
import { isComplexType } from "../core/dtype.js";
import type { ArrayInput, Optional } from "../core/inputs.js";
import { allocate, type NDArray } from "../core/ndarray.js";
import { readArray } from "../core/read-arrays.js";
import { readAxis, readOption } from "../core/read-scalars.js";
import { lanesAlong } from "../core/shape.js";
import { sorting } from "../native/lanes.js";
import { splitOptions } from "./along.js";
import type { Rearranged } from "./reshape.js";
import { restoreType } from "./storing.js";

export type SortMode = "ascend" | "descend";
type SortArguments = [dim?: Optional<number>, mode?: Optional<SortMode>] | [mode: SortMode, dim?: Optional<number>];

/** Fills `indices`, if given, with the index from 1 that each element had. */
export function sortAlong(x: NDArray, axis: number, descending: boolean, indices?: NDArray<"float64">): NDArray {
  if (x.size === 0) return allocate(x.shape, x.dtype);
  const { data, dtype } = asFloat(x);
  const lanes = lanesAlong(x.shape, axis);
  const sorted = allocate(x.shape, dtype);
  if (indices || isComplexType(dtype))
    sorting.sortStably[dtype](data, ...lanes, descending, sorted.data, indices?.data ?? null);
  else sorting.sortValues[dtype](data, ...lanes, descending, sorted.data);
  return restoreType(sorted, x.dtype);
}

function readSort(x: unknown, args: readonly unknown[]): [values: NDArray, axis: number, descending: boolean] {
  const values = readArray("x", x);
  const [dim, options] = splitOptions(args);
  const mode = options.map((option) => readOption("mode", option, ["ascend", "descend"])).at(-1);
  return [values, readAxis("dim", dim, values.shape), mode === "descend"];
}

/**
 * Sorts along a dimension, by default the first whose length is not 1. NaN counts as the largest value.
 * Complex numbers are ordered by magnitude, then by angle.
 *
 * @example
 * sort([3, 1, 2]); // 1 2 3
 * sort([[1, 2], [4, 3]], 2, "descend"); // 2 1; 4 3
 */
export function sort<X extends ArrayInput>(x: X, ...args: SortArguments): Rearranged<X>;
export function sort(x: unknown, ...args: unknown[]): NDArray {
  return sortAlong(...readSort(x, args));
}

export namespace sort {
  /** The sorted array, and the index from 1 that each element had. Equal elements keep their order. */
  export function all<X extends ArrayInput>(
    x: X,
    ...args: SortArguments
  ): [sorted: Rearranged<X>, indices: NDArray<"float64">];
  export function all(x: unknown, ...args: unknown[]): NDArray[] {
    const [values, axis, descending] = readSort(x, args);
    const indices = allocate(values.shape, "float64");
    return [sortAlong(values, axis, descending, indices), indices];
  }
}

import { asFloat } from "../core/convert.js";
import { isComplexType } from "../core/dtype.js";
import type { MatrixInput, Optional } from "../core/inputs.js";
import { allocate, type NDArray } from "../core/ndarray.js";
import { readArray } from "../core/read-arrays.js";
import { readAxis } from "../core/read-scalars.js";
import { lanesAlong, type Shape } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { sorting } from "../native/lanes.js";
import { readDimAndWords } from "./along.js";
import { denseIfSparse, fromDense } from "./sparse/csc.js";
import { sparseSort } from "./sparse/statistics.js";
import type { SameKind } from "./sparse/types.js";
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

function readOrder(shape: Shape, args: readonly unknown[]): [axis: number, descending: boolean] {
  const { dim, words } = readDimAndWords(args, ["ascend", "descend"]);
  return [readAxis("dim", dim, shape), words.at(-1) === "descend"];
}

/**
 * Sorts a vector, or each column of a matrix. NaN counts as the largest value. Complex numbers are ordered by
 * magnitude, then by angle.
 *
 * @param x The values.
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @param mode "ascend", the default, or "descend".
 * @returns An array of the shape of `x`. `sort.all` also gives the indices.
 * @see {@link sortrows}, {@link unique}, {@link issorted}
 * @example
 * sort([3, 1, 2]); // => [1, 2, 3]
 * sort([[1, 2], [4, 3]], 2, "descend"); // => [[2, 1], [4, 3]]
 */
export function sort<X extends MatrixInput>(x: X, ...args: SortArguments): SameKind<X>;
export function sort(x: unknown, ...args: unknown[]): NDArray | SparseMatrix {
  if (x instanceof SparseMatrix) return sparseSort(x, ...readOrder(x.shape, args));
  const values = readArray("x", x);
  return sortAlong(values, ...readOrder(values.shape, args));
}

export namespace sort {
  /**
   * The sorted array, and the index from 1 that each element had. Equal elements keep their order.
   *
   * @example
   * const [sorted, indices] = sort.all([30, 10, 20]); // => [[10, 20, 30], [2, 3, 1]]
   */
  export function all<X extends MatrixInput>(
    x: X,
    ...args: SortArguments
  ): [sorted: SameKind<X>, indices: NDArray<"float64">];
  export function all(x: unknown, ...args: unknown[]): unknown[] {
    // The indices are dense, and so take as much room as a dense copy.
    const values = readArray("x", denseIfSparse(x));
    const indices = allocate(values.shape, "float64");
    const sorted = sortAlong(values, ...readOrder(values.shape, args), indices);
    return [x instanceof SparseMatrix ? fromDense(sorted) : sorted, indices];
  }
}

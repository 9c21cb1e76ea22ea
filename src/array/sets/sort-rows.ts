import { columnOf } from "../../core/convert.js";
import { isComplexType } from "../../core/dtype.js";
import { badArgument, badShape } from "../../core/errors.js";
import type { MatrixInput, Optional, RealInput } from "../../core/inputs.js";
import { asColumn, type NDArray } from "../../core/ndarray.js";
import { consecutive } from "../../core/numbers.js";
import { isSkipped, readNumbers } from "../../core/read-arrays.js";
import { readWords } from "../../core/read-words.js";
import { isVectorShape } from "../../core/shape.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { sets } from "../../native/everyday.js";
import { colon } from "../ranges.js";
import { readPlane } from "../reshape.js";
import { compareNumbers } from "../set-order.js";
import { valuesOf } from "../sparse/csc.js";
import { sparseTranspose, submatrix } from "../sparse/structure.js";
import type { SameKind } from "../sparse/types.js";
import { encodeStrings, type SetInput } from "./members.js";
import { type Indices, keysOf, pickRows, rowOrder } from "./rows.js";

function readSortColumns(c: unknown, width: number): Float64Array {
  if (isSkipped(c)) return colon(1, width).data;
  const columns = readNumbers("c", c);
  if (columns.every((column) => Number.isInteger(column) && column !== 0 && Math.abs(column) <= width)) return columns;
  throw badArgument("c", `columns from 1 to ${width}, or their negatives`, c);
}

/** Compares two rows by walking their entries, so that zeros cost nothing. */
function sparseRowOrder(S: SparseMatrix, by: Float64Array): Int32Array {
  const rows = sparseTranspose(
    submatrix(
      S,
      null,
      Int32Array.from(by, (column) => Math.abs(column) - 1),
    ),
  );
  const { columnStarts: starts, rowIndices: places } = rows;
  const keys = keysOf(valuesOf(rows)).data;
  const keyAt = (entry: number, end: number, place: number, offset: number): number =>
    entry < end && places[entry] === place ? keys[entry + offset] : 0;
  return consecutive(S.shape[0]).sort((i, j) => {
    const endOfI = starts[i + 1];
    const endOfJ = starts[j + 1];
    for (let p = starts[i], q = starts[j]; p < endOfI || q < endOfJ; ) {
      const place = Math.min(p < endOfI ? places[p] : Infinity, q < endOfJ ? places[q] : Infinity);
      for (let offset = 0; offset < keys.length; offset += places.length) {
        const side = compareNumbers(keyAt(p, endOfI, place, offset), keyAt(q, endOfJ, place, offset));
        if (side !== 0) return side * by[place];
      }
      if (p < endOfI && places[p] === place) p++;
      if (q < endOfJ && places[q] === place) q++;
    }
    return i - j;
  });
}

function sortedRows(A: unknown, c: unknown): [NDArray | SparseMatrix, Indices] {
  if (A instanceof SparseMatrix) {
    const order = sparseRowOrder(A, readSortColumns(c, A.shape[1]));
    return [submatrix(A, order, null), columnOf(Float64Array.from(order, (row) => row + 1))];
  }
  const x = readPlane("A", A);
  const columns = readSortColumns(c, x.shape[1]);
  const keysOfColumn = (column: number): number[] => [3, 2, 1, 0].map((back) => 4 * column - Math.sign(column) * back);
  const by = isComplexType(x.dtype) ? Float64Array.from(Array.from(columns).flatMap(keysOfColumn)) : columns;
  const order = rowOrder(keysOf(x), by);
  return [pickRows(x, order), order];
}

/**
 * Sorts the rows of a matrix by its first column, ties by the second, and so on. Rows that tie throughout keep their
 * order. Elements compare as in `sort`.
 *
 * @param A The matrix, dense or sparse.
 * @param c The columns to sort by, in turn. A negative one descends. By default, all of them ascend.
 * @returns A matrix of the size and dtype of `A`.
 * @see {@link sort}, {@link issorted}, {@link unique}
 * @example
 * sortrows([[2, 1], [1, 9], [1, 3]]); // => [[1, 3], [1, 9], [2, 1]]
 * sortrows([[2, 1], [1, 9], [1, 3]], -2); // => [[1, 9], [1, 3], [2, 1]]
 */
export function sortrows<X extends MatrixInput>(A: X, c?: Optional<RealInput>): SameKind<X>;
export function sortrows(A: unknown, c?: unknown): unknown {
  return sortedRows(A, c)[0];
}

export namespace sortrows {
  /**
   * The sorted matrix, and a column of the index that each of its rows had.
   *
   * @example
   * sortrows.all([[2, 1], [1, 9]])[1]; // => [[2], [1]]
   */
  export function all<X extends MatrixInput>(
    A: X,
    c?: Optional<RealInput>,
  ): [sorted: SameKind<X>, indices: NDArray<"float64">];
  export function all(A: unknown, c?: unknown): unknown[] {
    return sortedRows(A, c);
  }
}

export type SortedOption = "rows" | "ascend" | "descend" | "either";

/**
 * Tests whether a vector is in the order that `sort` gives, where NaN is the largest value.
 *
 * @param x A vector, a list of strings, or with `"rows"` a matrix.
 * @param options The direction: `"ascend"`, the default, `"descend"` or `"either"`. `"rows"` tests the order that
 * `sortrows` gives.
 * @returns One boolean. An empty array is sorted.
 * @see {@link sort}, {@link sortrows}
 * @example
 * issorted([1, 2, 2, 5]); // => true
 * issorted([3, 2, 1], "either"); // => true
 */
export function issorted(x: SetInput, ...options: Optional<SortedOption>[]): boolean {
  const { words } = readWords(options, ["rows", "ascend", "descend", "either", "ascending", "descending"]);
  const values = readPlane("x", encodeStrings({ x }).values[0]);
  if (values.size === 0) return true;
  const byRows = words.includes("rows");
  if (!byRows && !isVectorShape(values.shape)) throw badShape("x", 'a vector, or a matrix with "rows"', values);
  const { data, shape } = keysOf(byRows ? values : asColumn(values));
  const mode = words.findLast((word) => word !== "rows") ?? "ascend";
  const directions = mode === "either" ? [false, true] : [mode.startsWith("descend")];
  return directions.some((descending) => sets.rowsAreSorted(data, shape[0], shape[1], descending));
}

import { positionsWhere } from "../../../array/set-order.js";
import { assemble, tripletsOf } from "../../../array/sparse/triplets.js";
import type { SparseMatrix } from "../../../core/sparse-matrix.js";
import {
  type DenseStore,
  type NumericStore,
  readBlock,
  type Size,
  type StoreDType,
  sparseStore,
} from "../../values/index.js";

type Coordinate = (row: number, column: number) => number;

/** Moves each nonzero to a new row and column, all counted from 0. Those that meet add up, and those outside are lost. */
export function relocate(
  store: NumericStore,
  size: Size,
  rowOf: Coordinate,
  columnOf: Coordinate,
): SparseMatrix<StoreDType> {
  const { rows, columns, values } = tripletsOf(sparseStore(store));
  const kept = positionsWhere(rows.length, (k) => {
    const row = rowOf(rows[k], columns[k]);
    const column = columnOf(rows[k], columns[k]);
    return row >= 0 && row < size[0] && column >= 0 && column < size[1];
  });
  const moved = {
    rows: kept.map((k) => rowOf(rows[k], columns[k])),
    columns: kept.map((k) => columnOf(rows[k], columns[k])),
    values: readBlock(values, kept, null) as DenseStore,
  };
  return assemble(moved, size);
}

// Sparse matrices as lists of a row, a column and a value.
import { asType } from "../../core/convert.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import type { SparseDType, SparseMatrix } from "../../core/sparse-matrix.js";
import { allocateData } from "../../core/storage.js";
import { sparseStructure } from "../../native/sparse.js";
import { csc, fromRecord, holdingType, type MatrixShape, valuesOf } from "./csc.js";

/** Pairs of a row and a column, counted from 0. */
export interface Places {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
}

export interface Triplets<D extends SparseDType = SparseDType> extends Places {
  readonly values: NDArray<D>;
}

/** The matrix of the given entries, in any order, without the zeros among them. */
export function assemble<D extends SparseDType>(
  { rows, columns, values }: Triplets<D>,
  shape: MatrixShape,
  duplicates: "sum" | "last" = "sum",
): SparseMatrix<D> {
  const { dtype, data } = values;
  return fromRecord(sparseStructure.assemble[dtype](rows, columns, data, ...shape, duplicates === "last"), dtype);
}

/** The stored entries in column-major order. The rows and values share the matrix's memory. */
export function tripletsOf<D extends SparseDType>(S: SparseMatrix<D>): Triplets<D> {
  const columns = allocateData("int32", S.rowIndices.length);
  sparseStructure.entryColumns[S.dtype](...csc(S), columns);
  return { rows: S.rowIndices, columns, values: valuesOf(S) };
}

/** The lists one after another, in a dtype that holds them all. */
export function joinTriplets(lists: readonly Triplets[]): Triplets {
  const count = lists.reduce((sum, { rows }) => sum + rows.length, 0);
  const rows = allocateData("int32", count);
  const columns = allocateData("int32", count);
  const values = allocate([count, 1], holdingType(lists.map((list) => list.values)));
  const parts = values.data.length / (count || 1);
  let offset = 0;
  for (const list of lists) {
    rows.set(list.rows, offset);
    columns.set(list.columns, offset);
    values.data.set(asType(list.values, values.dtype).data, parts * offset);
    offset += list.rows.length;
  }
  return { rows, columns, values };
}

/** The elements in the given places, as a column. */
export function elementsAt<D extends SparseDType>(S: SparseMatrix<D>, { rows, columns }: Places): NDArray<D> {
  const values = allocate([rows.length, 1], S.dtype);
  sparseStructure.gather[S.dtype](...csc(S), rows, columns, values.data);
  return values;
}

// Operations that move entries about without arithmetic.

import { allocate, type NDArray } from "../../core/ndarray.js";
import { consecutive } from "../../core/numbers.js";
import type { SparseDType, SparseMatrix } from "../../core/sparse-matrix.js";
import { sparseStructure } from "../../native/sparse.js";
import { csc, fromRecord, type MatrixShape } from "./csc.js";
import { assemble, elementsAt, type Places } from "./triplets.js";

export function sparseTranspose<D extends SparseDType>(S: SparseMatrix<D>, conjugated = false): SparseMatrix<D> {
  return fromRecord(sparseStructure.transpose[S.dtype](...csc(S), conjugated), S.dtype);
}

export function sparseAdjoint<D extends SparseDType>(S: SparseMatrix<D>): SparseMatrix<D> {
  return sparseTranspose(S, true);
}

/** The given rows and columns, counted from 0, which may repeat. `null` takes them all. */
export function submatrix<D extends SparseDType>(
  S: SparseMatrix<D>,
  rows: Int32Array | null,
  columns: Int32Array | null,
): SparseMatrix<D> {
  return fromRecord(sparseStructure.submatrix[S.dtype](...csc(S), rows, columns), S.dtype);
}

/** The entries on the diagonals from `lowest` to `highest`, which may be infinite. */
export function sparseBand<D extends SparseDType>(
  S: SparseMatrix<D>,
  lowest: number,
  highest: number,
): SparseMatrix<D> {
  return fromRecord(sparseStructure.band[S.dtype](...csc(S), lowest, highest), S.dtype);
}

export function sparseBandwidths(S: SparseMatrix): { lower: number; upper: number } {
  return sparseStructure.bandwidths[S.dtype](...csc(S));
}

/** Whether `S` equals its conjugate transpose, or its plain transpose. */
export function isSelfAdjoint(S: SparseMatrix, conjugated = true): boolean {
  return sparseStructure.isSelfAdjoint[S.dtype](...csc(S), conjugated);
}

export function diagonalLength([height, width]: MatrixShape, offset: number): number {
  return Math.max(0, Math.min(height + Math.min(offset, 0), width - Math.max(offset, 0)));
}

export function diagonalPlaces(shape: MatrixShape, offset: number): Places {
  const length = diagonalLength(shape, offset);
  return { rows: consecutive(length, Math.max(-offset, 0)), columns: consecutive(length, Math.max(offset, 0)) };
}

/** One diagonal, as a dense column. */
export function diagonalOf<D extends SparseDType>(S: SparseMatrix<D>, offset = 0): NDArray<D> {
  return elementsAt(S, diagonalPlaces(S.shape, offset));
}

export function sparseDiagonal<D extends SparseDType>(values: NDArray<D>): SparseMatrix<D> {
  const shape = [values.size, values.size] as const;
  return assemble({ ...diagonalPlaces(shape, 0), values }, shape);
}

/** Ones in the given places. */
export function onesAt(places: Places, shape: MatrixShape): SparseMatrix<"float64"> {
  const values = allocate([places.rows.length, 1], "float64");
  values.data.fill(1);
  return assemble({ ...places, values }, shape);
}

export function sparseIdentity(rows: number, columns = rows): SparseMatrix<"float64"> {
  return onesAt(diagonalPlaces([rows, columns], 0), [rows, columns]);
}

// Sums, products and extremes of the columns of a sparse matrix, as dense rows.

import { allocate, type NDArray } from "../../core/ndarray.js";
import { doubleTypeOf } from "../../core/precision.js";
import type { DoubleDType, SparseMatrix } from "../../core/sparse-matrix.js";
import { sparseArithmetic } from "../../native/sparse.js";
import { csc, sparseAs } from "./csc.js";

function foldColumns(S: SparseMatrix, multiplies: boolean): NDArray<DoubleDType> {
  const dtype = doubleTypeOf(S);
  const results = allocate([1, S.shape[1]], dtype);
  sparseArithmetic.foldColumns[dtype](...csc(sparseAs(S, dtype)), multiplies, results.data);
  return results;
}

export function columnSums(S: SparseMatrix): NDArray<DoubleDType> {
  return foldColumns(S, false);
}

export function compensatedColumnSums(S: SparseMatrix): NDArray<DoubleDType> {
  const dtype = doubleTypeOf(S);
  const sums = allocate([1, S.shape[1]], dtype);
  sparseArithmetic.compensatedColumnSums[dtype](...csc(sparseAs(S, dtype)), sums.data);
  return sums;
}

export function columnProducts(S: SparseMatrix): NDArray<DoubleDType> {
  return foldColumns(S, true);
}

/** The largest or smallest element of each column, and its row counted from 1. */
export function columnExtremes(S: SparseMatrix, largest: boolean): [NDArray<DoubleDType>, NDArray<"float64">] {
  const dtype = doubleTypeOf(S);
  const extremes = allocate([1, S.shape[1]], dtype);
  const rows = allocate([1, S.shape[1]], "float64");
  sparseArithmetic.columnExtremes[dtype](...csc(sparseAs(S, dtype)), largest, extremes.data, rows.data);
  return [extremes, rows];
}

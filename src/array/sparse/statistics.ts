// The sparse forms of the functions that need a whole lane in order: running sums, sorting, medians and variances.

import { asType } from "../../core/convert.js";
import { allocate, type NDArray, viewAs } from "../../core/ndarray.js";
import { consecutive } from "../../core/numbers.js";
import { doubleTypeOf } from "../../core/precision.js";
import { withLength } from "../../core/shape.js";
import type { SparseMatrix } from "../../core/sparse-matrix.js";
import { type CscRecord, sparseArithmetic } from "../../native/sparse.js";
import { csc, type DoubleSparse, dropZeros, fromRecord, sparseAs } from "./csc.js";
import { sparseTranspose } from "./structure.js";
import { elementsAt } from "./triplets.js";

const lanesAsColumns = (S: SparseMatrix, axis: number): DoubleSparse =>
  sparseAs(axis === 0 ? S : sparseTranspose(S), doubleTypeOf(S));

/** Runs a kernel that keeps the length of each column, and leaves a column of one element as it is. */
function mapColumns(S: SparseMatrix, axis: number, kernel: (columns: DoubleSparse) => CscRecord): DoubleSparse {
  const dtype = doubleTypeOf(S);
  if (axis > 1) return dropZeros(sparseAs(S, dtype));
  const mapped = fromRecord(kernel(lanesAsColumns(S, axis)), dtype);
  return axis === 0 ? mapped : sparseTranspose(mapped);
}

export function sparseScan(kind: "sum" | "product", S: SparseMatrix, axis: number): DoubleSparse {
  return mapColumns(S, axis, (X) => sparseArithmetic.scanColumns[X.dtype](...csc(X), kind === "product"));
}

export function sparseSort(S: SparseMatrix, axis: number, descending: boolean): SparseMatrix {
  return sparseAs(
    mapColumns(S, axis, (X) => sparseArithmetic.sortColumns[X.dtype](...csc(X), descending)),
    S.dtype,
  );
}

/**
 * Two dense rows with the middle two elements of each lane in order, where `counts` are not NaN. Unless NaN is omitted,
 * a lane that has one gives it twice.
 */
export function sparseMiddles(S: SparseMatrix, axis: number, counts: Float64Array, omitsNan: boolean): NDArray[] {
  const sorted = sparseSort(lanesAsColumns(S, axis), 0, false);
  const length = S.shape[axis];
  const columns = consecutive(counts.length);
  return [Math.floor, Math.ceil].map((round) => {
    const middle = (count: number) => (count < length && !omitsNan ? length - 1 : Math.max(0, round((count - 1) / 2)));
    const rows = columns.map((lane) => middle(counts[lane]));
    return viewAs(elementsAt(sorted, { rows, columns }), [1, counts.length]);
  });
}

/** The variances of lanes of the given length, divided by it, or by the sum of the weights. */
export function sparseVariances(S: SparseMatrix, axis: number, length: number, weights?: NDArray): NDArray<"float64"> {
  const X = lanesAsColumns(S, axis);
  const variances = allocate(withLength(S.shape, axis, 1), "float64");
  const given = weights ? asType(weights, "float64").data : null;
  sparseArithmetic.columnVariances[X.dtype](...csc(X), given, length, variances.data);
  return variances;
}

// The sparse forms of the functions that need a whole lane in order: running sums, sorting, medians and variances.

import { asType } from "../../core/convert.js";
import { allocate, type NDArray, viewAs } from "../../core/ndarray.js";
import { consecutive } from "../../core/numbers.js";
import { doubleTypeOf } from "../../core/precision.js";
import { elementCount, withLength } from "../../core/shape.js";
import { denseCopyOf, SparseMatrix } from "../../core/sparse-matrix.js";
import { type CscRecord, sparseArithmetic } from "../../native/sparse.js";
import { csc, type DoubleSparse, dropZeros, fromRecord, sparseAs, validated } from "./csc.js";
import { pickAlong } from "./rearranging.js";
import { sparseTranspose } from "./structure.js";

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

/** Dense lanes of four elements with the same medians: the first, the middle two and the last in order. */
export function medianCandidates(S: SparseMatrix, axis: number): NDArray {
  const last = S.shape[axis] - 1;
  const places = Int32Array.of(0, Math.floor(last / 2), Math.ceil(last / 2), last);
  return denseCopyOf(pickAlong(sparseSort(S, axis, false), axis, places));
}

/** The entries as one column, without the zeros between them. */
function packedEntries(S: DoubleSparse): DoubleSparse {
  const count = validated(S).rowIndices.length;
  return new SparseMatrix(Int32Array.of(0, count), consecutive(count), S.data, [count, 1], S.dtype);
}

/** The variances along an axis or of all the elements, divided by N, or by the sum of the weights. */
export function sparseVariances(S: SparseMatrix, axis: number | "all", weights?: NDArray): NDArray<"float64"> {
  const X = axis === "all" ? packedEntries(lanesAsColumns(S, 0)) : lanesAsColumns(S, axis);
  const length = axis === "all" ? elementCount(S.shape) : S.shape[axis];
  const variances = allocate([1, X.shape[1]], "float64");
  const given = weights ? asType(weights, "float64").data : null;
  sparseArithmetic.columnVariances[X.dtype](...csc(X), given, length, variances.data);
  return axis === "all" ? variances : viewAs(variances, withLength(S.shape, axis, 1));
}

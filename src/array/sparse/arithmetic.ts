// Sums and products of sparse matrices. Their shapes must already agree.

import { asType } from "../../core/convert.js";
import { allocate, copyOf, NDArray } from "../../core/ndarray.js";
import { doubleTypeOf } from "../../core/precision.js";
import { type DoubleDType, SparseMatrix } from "../../core/sparse-matrix.js";
import { sparseArithmetic, sparseProducts, sparseStructure } from "../../native/sparse.js";
import {
  csc,
  type DoubleSparse,
  dropZeros,
  fromRecord,
  holdingType,
  sparseAs,
  sparseTypeOf,
  validated,
  valuesOf,
} from "./csc.js";

/** A + factor * B. */
export function sparseSum(A: SparseMatrix, B: SparseMatrix, factor = 1): DoubleSparse {
  const dtype = doubleTypeOf(A, B);
  return fromRecord(sparseArithmetic.add[dtype](...csc(sparseAs(A, dtype)), ...csc(sparseAs(B, dtype)), factor), dtype);
}

export function sparseProduct(A: SparseMatrix, B: SparseMatrix): DoubleSparse {
  const dtype = doubleTypeOf(A, B);
  return fromRecord(sparseProducts.product[dtype](...csc(sparseAs(A, dtype)), ...csc(sparseAs(B, dtype))), dtype);
}

export function sparseKron(A: SparseMatrix, B: SparseMatrix): DoubleSparse {
  const dtype = doubleTypeOf(A, B);
  return fromRecord(sparseProducts.kron[dtype](...csc(sparseAs(A, dtype)), ...csc(sparseAs(B, dtype))), dtype);
}

export function sparseTimesDense(A: SparseMatrix, X: NDArray): NDArray<DoubleDType> {
  const own = doubleTypeOf(A);
  const dtype = doubleTypeOf(A, X);
  const product = allocate([A.shape[0], X.shape[1]], dtype);
  const multiply = own === dtype ? sparseProducts.timesDense[dtype] : sparseProducts.realTimesComplex;
  multiply(...csc(sparseAs(A, own)), asType(X, dtype).data, X.shape[0], X.shape[1], product.data);
  return product;
}

export function denseTimesSparse(X: NDArray, A: SparseMatrix): NDArray<DoubleDType> {
  const dtype = doubleTypeOf(A, X);
  const product = allocate([X.shape[0], A.shape[1]], dtype);
  const factor = csc(sparseAs(A, dtype));
  sparseProducts.denseTimes[dtype](asType(X, dtype).data, X.shape[0], X.shape[1], ...factor, product.data);
  return product;
}

/** Applies an element-wise function that takes 0 to 0. It gets the stored values as a dense column. */
export function mapEntries(S: SparseMatrix, f: (values: NDArray) => NDArray): SparseMatrix {
  const mapped = f(valuesOf(validated(S)));
  const { dtype, data } = asType(mapped, sparseTypeOf(mapped.dtype));
  const isFinal = data !== S.data && sparseStructure.countNonzeros[dtype](data) === S.rowIndices.length;
  if (!isFinal) return dropZeros(new SparseMatrix(S.columnStarts, S.rowIndices, data, S.shape, dtype));
  const [columnStarts, rowIndices] = [S.columnStarts, S.rowIndices].map(
    (indices) => copyOf(new NDArray(indices, [indices.length, 1], "int32")).data,
  );
  return new SparseMatrix(columnStarts, rowIndices, data, S.shape, dtype);
}

/** Applies an element-wise function that takes (0, 0) to 0, wherever either matrix has an entry. */
export function combineEntries(A: SparseMatrix, B: SparseMatrix, f: (a: NDArray, b: NDArray) => NDArray): SparseMatrix {
  const dtype = holdingType([A, B]);
  const record = sparseArithmetic.align[dtype](...csc(sparseAs(A, dtype)), ...csc(sparseAs(B, dtype)));
  // A real operand goes back to being real, since complex arithmetic treats its infinities differently.
  const restore = (values: NDArray, { dtype: own }: SparseMatrix): NDArray =>
    dtype === "complex128" ? asType(values, doubleTypeOf({ dtype: own })) : values;
  return mapEntries(fromRecord(record, dtype), (values) =>
    f(restore(values, A), restore(new NDArray(record.other, values.shape, dtype), B)),
  );
}

// The numerical engine's operations, on stores of either density.
import { ctranspose, transpose } from "../../array/index.js";
import { matrixProduct } from "../../array/products.js";
import { denseTimesSparse, sparseProduct, sparseTimesDense } from "../../array/sparse/arithmetic.js";
import { dropZeros, fromDense } from "../../array/sparse/csc.js";
import { sparseTranspose } from "../../array/sparse/structure.js";
import { viewAs } from "../../core/ndarray.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { type NumericStore, type Store, type StoreDType, storeOf, TextStore } from "./store.js";

export function sparseStore(store: NumericStore): SparseMatrix<StoreDType> {
  return store instanceof SparseMatrix ? store : fromDense(store);
}

export function withoutZeros(store: NumericStore): NumericStore {
  return store instanceof SparseMatrix ? dropZeros(store) : store;
}

function transposeText({ data, shape: [rows, columns], isSparse }: TextStore): TextStore {
  const transposed = data.map((_, k) => data[Math.floor(k / columns) + (k % columns) * rows]);
  return new TextStore(transposed, [columns, rows], isSparse);
}

/** A dense row or column shares its memory with the result. */
export function transposeStore(store: NumericStore, conjugated?: boolean): NumericStore;
export function transposeStore(store: Store, conjugated?: boolean): Store;
export function transposeStore(store: Store, conjugated = false): Store {
  if (store instanceof TextStore) return transposeText(store);
  if (store instanceof SparseMatrix) return sparseTranspose(store, conjugated);
  if (conjugated && store.dtype === "complex128") return storeOf(ctranspose(store));
  const [rows, columns] = store.shape;
  return rows === 1 || columns === 1 ? viewAs(store, [columns, rows]) : storeOf(transpose(store));
}

/** The matrix product, which is sparse if both factors are. The inner sizes must agree. */
export function multiplyStores(a: NumericStore, b: NumericStore): NumericStore {
  if (a instanceof SparseMatrix) return b instanceof SparseMatrix ? sparseProduct(a, b) : sparseTimesDense(a, b);
  return b instanceof SparseMatrix ? denseTimesSparse(a, b) : storeOf(matrixProduct(a, b));
}

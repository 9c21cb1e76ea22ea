import { like, Matrix, type Vector } from "./arrays.js";
import { sparseStore } from "./engine.js";
import { denseStore, isSparseStore, type Store, TextStore } from "./store.js";

/** The store as a sparse or a dense one. */
export function withSparsity(store: Store, isSparse: boolean): Store {
  if (store instanceof TextStore) return new TextStore(store.data, store.shape, isSparse);
  return isSparse ? sparseStore(store) : denseStore(store);
}

export function asDense<X extends Vector | Matrix>(x: X): X {
  return isSparseStore(x.store) ? (like(x, x.type, withSparsity(x.store, false)) as X) : x;
}

/** A matrix flagged symmetric or hermitian becomes `sparse_upper`. */
export function asSparse<X extends Vector | Matrix>(x: X): X {
  const sparse = like(x, x.type, withSparsity(x.store, true));
  return (sparse instanceof Matrix ? sparse.with({ bothTriangles: false }) : sparse) as X;
}

const ELEMENT_BYTES = { integer: 4, real: 8, complex: 16, character: 8 };

/** The original's rule for a sparse array that would be better dense. */
export function isTooFull(x: Vector | Matrix): boolean {
  if (x.density === "dense") return false;
  const bytes = ELEMENT_BYTES[x.type];
  const [rows, columns] = x.store.shape;
  const perRow = x instanceof Matrix ? (x.density === "sparse" ? 4 : bytes + 4) : 0;
  return 1.5 * (x.nn * (bytes + 4) + rows * perRow) > rows * columns * bytes;
}

/** The array, made dense if it is too full. */
export function compact<X extends Vector | Matrix>(x: X): X {
  return isTooFull(x) ? asDense(x) : x;
}

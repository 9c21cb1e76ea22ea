// Where an array keeps its elements. Integers are held as doubles, so that the engine takes any numeric store as it is.

import { sparseAs, valuesOf, withValues } from "../../array/sparse/csc.js";
import type { Complex } from "../../core/complex.js";
import { allocate, allocateZeros, NDArray, requireListable, viewAs } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { readArray } from "../../core/read-arrays.js";
import { denseCopyOf, SparseMatrix } from "../../core/sparse-matrix.js";
import { type ElementType, Integer, imaginaryPart, realPart, type Scalar } from "./scalars.js";

export type StoreDType = "float64" | "complex128";
export type DenseStore<D extends StoreDType = StoreDType> = NDArray<D>;
export type NumericStore<D extends StoreDType = StoreDType> = NDArray<D> | SparseMatrix<D>;
export type Size = readonly [rows: number, columns: number];

/** Strings of bytes in column-major order. A sparse one holds its empty strings too, and only shows as sparse. */
export class TextStore {
  declare readonly shape: Size;
  declare readonly data: string[];
  declare readonly isSparse: boolean;

  constructor(data: string[], shape: Size, isSparse = false) {
    this.shape = shape;
    this.data = data;
    this.isSparse = isSparse;
  }
}

/** The store of each type. */
export interface Stores {
  integer: NumericStore<"float64">;
  real: NumericStore<"float64">;
  complex: NumericStore<"complex128">;
  character: TextStore;
}

export type Store = NumericStore | TextStore;

/** Whatever a function of the engine returns. */
export type EngineResult = NDArray | SparseMatrix | number | boolean | Complex;

/** An engine's result in double precision. */
export function storeOf(result: EngineResult): NumericStore {
  if (!(result instanceof SparseMatrix)) {
    const dense = readArray("the result", result);
    return inDouble(dense);
  }
  return result.dtype === "bool" ? sparseAs(result, "float64") : (result as NumericStore);
}

export function isSparseStore(store: Store): boolean {
  return store instanceof TextStore ? store.isSparse : store instanceof SparseMatrix;
}

export function denseStore<D extends StoreDType>(store: NumericStore<D>): DenseStore<D> {
  return store instanceof SparseMatrix ? denseCopyOf(store) : store;
}

/** A view of the elements that are stored: all of a dense store, or a sparse one's as a column. */
export function storedValues<D extends StoreDType>(store: NumericStore<D>): NDArray<D> {
  return store instanceof NDArray ? store : valuesOf(store);
}

/** A store with the pattern of another and new stored values. */
export function withStored(store: NumericStore, values: DenseStore): NumericStore {
  return store instanceof NDArray ? viewAs(values, store.shape) : withValues(store, values);
}

/** Where a sparse matrix keeps an element, counting from 0; or `~p` if it would be inserted at p. */
export function findEntry({ columnStarts, rowIndices }: SparseMatrix, row: number, column: number): number {
  let low = columnStarts[column];
  let high = columnStarts[column + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rowIndices[middle] === row) return middle;
    if (rowIndices[middle] < row) low = middle + 1;
    else high = middle;
  }
  return ~low;
}

/** The element at an offset in `data`. */
export function storedAt(type: ElementType, store: Store, offset: number): Scalar {
  if (store instanceof TextStore) return store.data[offset];
  const { data } = store;
  if (type === "complex") return { re: data[2 * offset], im: data[2 * offset + 1] };
  return type === "real" ? data[offset] : new Integer(data[offset]);
}

/** Writes a scalar, whose type the store must be wide enough for, at an offset in `data`. */
export function storeAt(store: Store, offset: number, x: Scalar): void {
  if (store instanceof TextStore || typeof x === "string") store.data[offset] = x as string;
  else if (store.dtype === "float64") store.data[offset] = realPart(x);
  else {
    store.data[2 * offset] = realPart(x);
    store.data[2 * offset + 1] = imaginaryPart(x);
  }
}

/** A dense store of zeros or empty strings. */
export function zeroStore(type: ElementType, shape: Size): DenseStore | TextStore {
  if (type !== "character") return allocateZeros(shape, type === "complex" ? "complex128" : "float64");
  requireListable(shape[0] * shape[1]);
  return new TextStore(new Array(shape[0] * shape[1]).fill(""), shape);
}

export function copyStore(store: Store): Store {
  if (store instanceof TextStore) return new TextStore(store.data.slice(), store.shape, store.isSparse);
  const copy = allocate(storedValues(store).shape, store.dtype);
  copy.data.set(store.data);
  return withStored(store, copy);
}

/** Calls `visit` with each nonzero element, column by column, its place counted from 0. */
export function forEachNonzero(store: Store, visit: (row: number, column: number, offset: number) => void): void {
  const [rows, columns] = store.shape;
  const parts = store instanceof TextStore || store.dtype === "float64" ? 1 : 2;
  const { data } = store;
  for (let column = 0; column < columns && rows > 0; column++) {
    const isSparse = store instanceof SparseMatrix;
    const start = isSparse ? store.columnStarts[column] : column * rows;
    const end = isSparse ? store.columnStarts[column + 1] : start + rows;
    for (let k = start; k < end; k++) {
      if (data[parts * k] || data[parts * k + parts - 1]) visit(isSparse ? store.rowIndices[k] : k - start, column, k);
    }
  }
}

// Reads, writes and joins blocks of stores. Positions count from 0, and null stands for all of them.

import { concatenate } from "../../array/concatenate.js";
import { sparseConcatenate } from "../../array/sparse/concatenate.js";
import { submatrix } from "../../array/sparse/structure.js";
import { assemble, joinTriplets, type Triplets, tripletsOf } from "../../array/sparse/triplets.js";
import { allocate } from "../../core/ndarray.js";
import { consecutive } from "../../core/numbers.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { zeroedData } from "../../core/storage.js";
import { withSparsity } from "./density.js";
import { sparseStore } from "./engine.js";
import {
  type DenseStore,
  denseStore,
  isSparseStore,
  type NumericStore,
  type Size,
  type Store,
  storeOf,
  TextStore,
  zeroStore,
} from "./store.js";

export type Positions = Int32Array | null;

type FullStore = DenseStore | TextStore;
type Cells = { [offset: number]: number | string };

/** From this length, copying a column whole is faster than a loop. */
const LONG_COLUMN = 64;

const partsOf = (store: Store): number => (store instanceof TextStore || store.dtype === "float64" ? 1 : 2);

function blankLike(store: Store, size: Size): FullStore {
  if (!(store instanceof TextStore)) return allocate(size, store.dtype);
  return withSparsity(zeroStore("character", size), store.isSparse) as TextStore;
}

export function sizeOfBlock({ shape }: Store, rows: Positions, columns: Positions): Size {
  return [rows?.length ?? shape[0], columns?.length ?? shape[1]];
}

/** A new store of the given rows and columns, of the same density. */
export function readBlock(store: Store, rows: Positions, columns: Positions): Store {
  if (store instanceof SparseMatrix) return submatrix(store, rows, columns);
  const [height, width] = sizeOfBlock(store, rows, columns);
  const block = blankLike(store, [height, width]);
  const from: Cells = store.data;
  const to: Cells = block.data;
  const parts = partsOf(store);
  for (let j = 0, target = 0; j < width && height > 0; j++) {
    const start = (columns ? columns[j] : j) * store.shape[0];
    if (!rows && height >= LONG_COLUMN && from instanceof Float64Array && to instanceof Float64Array) {
      to.set(from.subarray(parts * start, parts * (start + height)), parts * j * height);
      continue;
    }
    for (let i = 0; i < height; i++) {
      const source = parts * (start + (rows ? rows[i] : i));
      to[target++] = from[source];
      if (parts === 2) to[target++] = from[source + 1];
    }
  }
  return block;
}

/** Overwrites a block in place with one of the same type and as many elements, or fills it with a single element. */
export function writeBlock(store: FullStore, rows: Positions, columns: Positions, block: FullStore): void {
  const [height, width] = sizeOfBlock(store, rows, columns);
  const from: Cells = block.data;
  const to: Cells = store.data;
  const parts = partsOf(store);
  const step = block.data.length === parts ? 0 : parts;
  for (let j = 0, source = 0; j < width && height > 0; j++) {
    const start = (columns ? columns[j] : j) * store.shape[0];
    for (let i = 0; i < height; i++, source += step) {
      const target = parts * (start + (rows ? rows[i] : i));
      to[target] = from[source];
      if (parts === 2) to[target + 1] = from[source + 1];
    }
  }
}

/** For each of `length` places, 1 more than the last position in the list that names it, or 0. */
function lastMentions(positions: Int32Array, length: number): Int32Array {
  const mentions = zeroedData("int32", length);
  for (let k = 0; k < positions.length; k++) mentions[positions[k]] = k + 1;
  return mentions;
}

function entriesWhere(entries: Triplets, keeps: (row: number, column: number) => boolean): Triplets {
  const kept = consecutive(entries.rows.length).filter((k) => keeps(entries.rows[k], entries.columns[k]));
  const values = readBlock(entries.values as DenseStore, kept, null) as DenseStore;
  return { rows: kept.map((k) => entries.rows[k]), columns: kept.map((k) => entries.columns[k]), values };
}

/** A copy of a sparse matrix with a block replaced by one of its size. Of repeated positions, the last wins. */
export function replaceBlock(S: SparseMatrix, rows: Positions, columns: Positions, block: NumericStore): NumericStore {
  const rowList = rows ?? consecutive(S.shape[0]);
  const columnList = columns ?? consecutive(S.shape[1]);
  const lastRow = lastMentions(rowList, S.shape[0]);
  const lastColumn = lastMentions(columnList, S.shape[1]);
  const outside = entriesWhere(tripletsOf(S), (i, j) => lastRow[i] === 0 || lastColumn[j] === 0);
  const wins = (i: number, j: number): boolean => lastRow[rowList[i]] === i + 1 && lastColumn[columnList[j]] === j + 1;
  const inside = entriesWhere(tripletsOf(sparseStore(block)), wins);
  const placed = {
    ...inside,
    rows: inside.rows.map((i) => rowList[i]),
    columns: inside.columns.map((j) => columnList[j]),
  };
  return storeOf(assemble(joinTriplets([outside, placed]), S.shape));
}

/** Joins stores of one type: one below another along axis 0, side by side along axis 1. Sparse if all of them are. */
export function joinStores(stores: readonly Store[], axis: 0 | 1): Store {
  if (stores.every((store) => store instanceof SparseMatrix)) return storeOf(sparseConcatenate(axis, stores));
  const numbers = stores.flatMap((store) => (store instanceof TextStore ? [] : [denseStore(store)]));
  if (numbers.length > 0) return storeOf(concatenate(axis, numbers));
  const total = stores.reduce((sum, { shape }) => sum + shape[axis], 0);
  const across = stores[0].shape[1 - axis];
  const texts = blankLike(stores[0], axis === 0 ? [total, across] : [across, total]);
  let start = 0;
  for (const store of stores) {
    const span = consecutive(store.shape[axis], start);
    writeBlock(texts, axis === 0 ? span : null, axis === 0 ? null : span, store as TextStore);
    start += span.length;
  }
  return withSparsity(texts, stores.every(isSparseStore));
}

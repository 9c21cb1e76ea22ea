// 32-bit integer arithmetic on stores of doubles.

import { plus } from "../../array/index.js";
import { sparseSum } from "../../array/sparse/arithmetic.js";
import { asType } from "../../core/convert.js";
import { allocate } from "../../core/ndarray.js";
import { maxAbs } from "../../core/numbers.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { withoutZeros } from "./engine.js";
import { denseStore, type NumericStore, storedValues, storeOf, withStored } from "./store.js";

/** Wraps exact whole numbers to 32 bits, in place. */
export function wrapped(store: NumericStore): NumericStore {
  const { data } = store;
  for (let k = 0; k < data.length; k++) data[k] |= 0;
  return withoutZeros(store);
}

function mapBits(store: NumericStore, change: (x: number) => number): NumericStore {
  const values = asType(storedValues(store), "float64");
  const changed = allocate(values.shape, "float64");
  for (let k = 0; k < changed.data.length; k++) changed.data[k] = change(values.data[k]);
  return withStored(store, changed);
}

function sum(a: NumericStore, b: NumericStore): NumericStore {
  return a instanceof SparseMatrix && b instanceof SparseMatrix
    ? sparseSum(a, b)
    : storeOf(plus(denseStore(a), denseStore(b)));
}

/**
 * A product of integers modulo 2^32, each of whose elements is a sum of `terms` products.
 * Where doubles would round, the factors are split into halves of 16 bits.
 */
export function wrappedProduct(
  multiply: (a: NumericStore, b: NumericStore) => NumericStore,
  a: NumericStore,
  b: NumericStore,
  terms: number,
): NumericStore {
  if (maxAbs(a.data) * maxAbs(b.data) * terms < 2 ** 53) return wrapped(multiply(a, b));
  const [lowA, lowB] = [a, b].map((x) => mapBits(x, (n) => (n << 16) >> 16));
  const [highA, highB] = [a, b].map((x) => mapBits(x, (n) => (n + 0x8000) >> 16));
  const cross = mapBits(sum(multiply(highA, lowB), multiply(lowA, highB)), (n) => n << 16);
  return wrapped(sum(multiply(lowA, lowB), cross));
}

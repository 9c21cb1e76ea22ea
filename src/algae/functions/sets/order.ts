// The order of elements: numbers by real and then imaginary part, strings by their bytes. Positions count from 0.

import { imag, real } from "../../../array/index.js";
import { sortAlong } from "../../../array/sort.js";
import { allocate, type NDArray } from "../../../core/ndarray.js";
import { consecutive } from "../../../core/numbers.js";
import { allocateData } from "../../../core/storage.js";
import {
  asDense,
  commonTypeOf,
  type DenseStore,
  denseStore,
  integerVector,
  readBlock,
  selectElements,
  TextStore,
  Vector,
  withType,
} from "../../values/index.js";

type Comparison = (i: number, j: number) => number;

/** A NaN, which only JavaScript can supply, comes last and equals itself. */
const compareNumbers = (a: number, b: number): number =>
  a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));

/** Compares element i of `u` with element j of `v`. */
function comparison(u: Vector, v: Vector): Comparison {
  const type = commonTypeOf(u.type, v.type);
  if (u.store instanceof TextStore && v.store instanceof TextStore) {
    const a = u.store.data;
    const b = v.store.data;
    return (i, j) => (a[i] < b[j] ? -1 : a[i] === b[j] ? 0 : 1);
  }
  const [a, b] = [u, v].map((x) => denseStore(withType(x, type === "complex" ? type : "real").store).data);
  return type === "complex"
    ? (i, j) => compareNumbers(a[2 * i], b[2 * j]) || compareNumbers(a[2 * i + 1], b[2 * j + 1])
    : (i, j) => compareNumbers(a[i], b[j]);
}

function orderOfKeys(keys: NDArray): Int32Array {
  const indices = allocate(keys.shape, "float64");
  sortAlong(keys, 0, false, indices);
  const order = allocateData("int32", keys.size);
  for (let k = 0; k < order.length; k++) order[k] = indices.data[k] - 1;
  return order;
}

/** The positions of the elements in increasing order. Equal ones keep their order. */
export function sortedOrder(v: Vector): Int32Array {
  if (v.store instanceof TextStore) return consecutive(v.ne).sort(comparison(v, v));
  const values = denseStore(v.store);
  if (v.type !== "complex") return orderOfKeys(values);
  const minor = orderOfKeys(imag(values));
  return orderOfKeys(real(readBlock(values, minor, null) as DenseStore)).map((k) => minor[k]);
}

/** The positions below `count` that pass a test. */
export function positionsWhere(count: number, passes: (position: number) => boolean): Int32Array {
  const positions = allocateData("int32", count);
  let kept = 0;
  for (let k = 0; k < count; k++) if (passes(k)) positions[kept++] = k;
  return positions.subarray(0, kept);
}

/** Where each value first occurs, in increasing order of the values. */
export function distinctOrder(v: Vector): Int32Array {
  const order = sortedOrder(v);
  const compare = comparison(v, v);
  return positionsWhere(v.ne, (k) => k === 0 || compare(order[k - 1], order[k]) !== 0).map((k) => order[k]);
}

/** A table with more values than this outgrows the cache, unless it is searched in order. */
const LARGE_TABLE = 4096;

/** For each element of `v`, where its value first occurs in `table`, or -1. */
export function lookUp(v: Vector, table: Vector): Int32Array {
  const compare = comparison(v, table);
  const order = distinctOrder(table);
  const search = (position: number): number => {
    for (let low = 0, high = order.length; low < high; ) {
      const middle = (low + high) >>> 1;
      const side = compare(position, order[middle]);
      if (side === 0) return order[middle];
      if (side < 0) high = middle;
      else low = middle + 1;
    }
    return -1;
  };
  const found = allocateData("int32", v.ne);
  if (order.length > LARGE_TABLE) for (const k of sortedOrder(v)) found[k] = search(k);
  else for (let k = 0; k < found.length; k++) found[k] = search(k);
  return found;
}

/** Positions as Algae's indices, which count from 1. */
export function indicesOf(positions: Int32Array): Vector<"integer"> {
  const indices = allocateData("float64", positions.length);
  for (let k = 0; k < indices.length; k++) indices[k] = positions[k] + 1;
  return integerVector(indices);
}

/** Some elements as a dense vector, with their labels or, failing those, labelled with their indices. */
export function traced(v: Vector, positions: Int32Array): Vector {
  const { type, store, eid } = selectElements(asDense(v), positions);
  return new Vector(type, store, eid ?? indicesOf(positions));
}

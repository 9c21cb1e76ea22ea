// What sets are built on: the order of numbers, by real and then imaginary part, and of strings. Positions count from 0.
import { asType } from "../core/convert.js";
import { NDArray } from "../core/ndarray.js";
import { consecutive } from "../core/numbers.js";
import { doubleTypeOf } from "../core/precision.js";
import { allocateData } from "../core/storage.js";
import { orderByParts } from "./sets/rows.js";

/** The elements of an array of any shape, or strings. The two kinds are never compared. */
export type Keys = NDArray | readonly string[];

const countOf = (keys: Keys): number => (keys instanceof NDArray ? keys.size : keys.length);

type Comparison = (i: number, j: number) => number;

/** A NaN comes last and equals itself. */
export const compareNumbers = (a: number, b: number): number =>
  a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));

/** Compares element i of `u` with element j of `v`. */
function comparison(u: Keys, v: Keys): Comparison {
  if (!(u instanceof NDArray && v instanceof NDArray)) {
    const a = u as readonly string[];
    const b = v as readonly string[];
    return (i, j) => (a[i] < b[j] ? -1 : a[i] === b[j] ? 0 : 1);
  }
  const dtype = doubleTypeOf(u, v);
  const a = asType(u, dtype).data;
  const b = asType(v, dtype).data;
  return dtype === "complex128"
    ? (i, j) => compareNumbers(a[2 * i], b[2 * j]) || compareNumbers(a[2 * i + 1], b[2 * j + 1])
    : (i, j) => compareNumbers(a[i], b[j]);
}

/** The positions of the elements in increasing order. Equal ones keep their order. */
export function sortedOrder(v: Keys): Int32Array {
  if (!(v instanceof NDArray)) return consecutive(v.length).sort(comparison(v, v));
  const indices = orderByParts(v).data;
  const order = allocateData("int32", indices.length);
  for (let k = 0; k < order.length; k++) order[k] = indices[k] - 1;
  return order;
}

/** The positions below `count` that pass a test. */
export function positionsWhere(count: number, passes: (position: number) => boolean): Int32Array {
  const positions = allocateData("int32", count);
  let kept = 0;
  for (let k = 0; k < count; k++) if (passes(k)) positions[kept++] = k;
  return positions.subarray(0, kept);
}

/** Where each value first occurs, in increasing order of the values. */
export function distinctOrder(v: Keys): Int32Array {
  const order = sortedOrder(v);
  const compare = comparison(v, v);
  return positionsWhere(countOf(v), (k) => k === 0 || compare(order[k - 1], order[k]) !== 0).map((k) => order[k]);
}

/** A table with more values than this outgrows the cache, unless it is searched in order. */
const LARGE_TABLE = 4096;

/** For each element of `v`, where its value first occurs in `table`, or -1. */
export function lookUp(v: Keys, table: Keys): Int32Array {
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
  const found = allocateData("int32", countOf(v));
  if (order.length > LARGE_TABLE) for (const k of sortedOrder(v)) found[k] = search(k);
  else for (let k = 0; k < found.length; k++) found[k] = search(k);
  return found;
}

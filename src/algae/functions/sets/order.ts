// The order of a vector's elements. Positions count from 0.
import * as ordering from "../../../array/set-order.js";
import { allocateData } from "../../../core/storage.js";
import {
  asDense,
  commonTypeOf,
  denseStore,
  integerVector,
  selectElements,
  TextStore,
  Vector,
} from "../../values/index.js";

const keysOf = ({ store }: Vector): ordering.Keys => (store instanceof TextStore ? store.data : denseStore(store));

/** The positions of the elements in increasing order. Equal ones keep their order. */
export const sortedOrder = (v: Vector): Int32Array => ordering.sortedOrder(keysOf(v));

/** Where each value first occurs, in increasing order of the values. */
export const distinctOrder = (v: Vector): Int32Array => ordering.distinctOrder(keysOf(v));

/** For each element of `v`, where its value first occurs in `table`, or -1. */
export function lookUp(v: Vector, table: Vector): Int32Array {
  commonTypeOf(v.type, table.type); // Refuses strings beside numbers.
  return ordering.lookUp(keysOf(v), keysOf(table));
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

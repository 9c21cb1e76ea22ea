// Work over several dimensions as work along one, for results that are more than one value to a slice.
import { type Scope, severalAxes, slicesAsColumns } from "../array/reduction.js";
import { permuteAxes } from "../array/reshape.js";
import type { DType } from "../core/dtype.js";
import { type NDArray, viewAs } from "../core/ndarray.js";
import { isSkipped } from "../core/read-arrays.js";
import { readAxis } from "../core/read-scalars.js";

export interface Lanes<D extends DType> {
  readonly values: NDArray<D>;
  readonly axis: number;
  /** Lays out a result with any number of values for each lane. They lie along the first of the dimensions. */
  reduced(result: NDArray): NDArray;
  /** Lays out a result that has the shape of `values` as the argument was. */
  restored(result: NDArray): NDArray;
}

const unchanged = (result: NDArray): NDArray => result;

/** @param emptyIsOneLane Whether a 0x0 array, when no dimension is named, is one lane of nothing. */
export function asLanes<D extends DType>(x: NDArray<D>, scope: Scope<string>, emptyIsOneLane = false): Lanes<D> {
  const inside = severalAxes(scope, x.shape);
  if (!inside) {
    const values = emptyIsOneLane && isSkipped(x) && isSkipped(scope.dims) ? viewAs(x, [0, 1]) : (x as NDArray<D>);
    return { values, axis: readAxis("dim", scope.dims, values.shape), reduced: unchanged, restored: unchanged };
  }
  const order = [...inside, ...[...x.shape.keys()].filter((axis) => !inside.includes(axis))];
  if (inside.length === 0) order.unshift(x.shape.length);
  const layOut = (result: NDArray, lengthOf: (axis: number, place: number) => number): NDArray =>
    permuteAxes(
      viewAs(result, order.map(lengthOf)),
      order.map((_, axis) => order.indexOf(axis)),
    );
  return {
    values: slicesAsColumns(x, inside)[0],
    axis: 0,
    reduced: (result) =>
      layOut(result, (axis, place) => (place === 0 ? result.shape[0] : inside.includes(axis) ? 1 : x.shape[axis])),
    restored: (result) => layOut(result, (axis) => x.shape[axis] ?? 1),
  };
}

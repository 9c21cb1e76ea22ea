// The order of the rows of a matrix, and the groups of equal rows. Indices count from 1.
import { asFloat, asType } from "../../core/convert.js";
import { type DType, isComplexType } from "../../core/dtype.js";
import { allocate, allocateZeros, asColumn, type NDArray, viewAs } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { indexing } from "../../native/arranging.js";
import { sets } from "../../native/everyday.js";
import { plus } from "../arithmetic.js";
import { abs, angle, imag, real } from "../complex-parts.js";
import { concatenate } from "../concatenate.js";
import { colon } from "../ranges.js";

export type Indices = NDArray<"float64">;

/** A real matrix whose rows order as those of `x` do. A complex column gives its magnitude, angle and two parts. */
export function keysOf(x: NDArray): NDArray<"float64"> {
  if (!isComplexType(x.dtype)) return asType(x, "float64");
  // Adding 0 turns -0 into 0, so that the angle of a negative number is pi.
  const z = plus(asFloat(x), { re: 0, im: 0 });
  const keys = concatenate(0, [abs(z), angle(z), real(z), imag(z)]);
  return viewAs(asType(keys, "float64"), [x.shape[0], 4 * x.shape[1]]);
}

/** The stable order of the rows, as a column, by the given columns. A negative one descends. */
export function rowOrder(keys: NDArray<"float64">, by: Float64Array = colon(1, keys.shape[1]).data): Indices {
  const order = allocate([keys.shape[0], 1], "float64");
  sets.orderRows(keys.data, keys.shape[0], keys.shape[1], by, order.data);
  return order;
}

export interface Grouping {
  /** The group of each row. Groups are numbered in increasing order of their rows. */
  readonly groups: Indices;
  readonly count: number;
}

/** A row that holds NaN is a group of its own. */
export function groupRows(x: NDArray): Grouping {
  const keys = keysOf(x);
  const groups = allocate([x.shape[0], 1], "float64");
  const count = sets.groupRows(keys.data, keys.shape[0], keys.shape[1], rowOrder(keys).data, groups.data);
  return { groups, count };
}

/** Where each of `count` groups first or last occurs, or 0. */
export function occurrences(groups: NDArray<"float64">, count: number, last = false): Indices {
  const places = allocateZeros([count, 1], "float64");
  sets.occurrences(groups.data, last, places.data);
  return places;
}

/** The given rows of a matrix. */
export function pickRows<D extends DType>(x: NDArray<D>, rows: Indices): NDArray<D> {
  const [height, width] = x.shape;
  const picked = allocate([rows.size, width], x.dtype);
  if (picked.size > 0)
    indexing.gather[x.dtype](x.data, rows.data, colon(0, height, height * (width - 1)).data, picked.data);
  return picked;
}

/** The stable order of the elements by real and then imaginary part. */
export function orderByParts(x: NDArray): Indices {
  const z = inDouble(asColumn(x));
  return rowOrder(
    isComplexType(z.dtype) ? asType(concatenate(1, [real(z), imag(z)]), "float64") : asType(z, "float64"),
  );
}

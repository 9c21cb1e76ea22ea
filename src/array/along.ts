// What the functions that work along one dimension share.

import type { DType } from "../core/dtype.js";
import { allocate, type NDArray, viewAs } from "../core/ndarray.js";
import { isSkipped, readArray } from "../core/read-arrays.js";
import { readAxis } from "../core/read-scalars.js";
import { readWords } from "../core/read-words.js";
import { lanesAlong, withLength } from "../core/shape.js";
import type { LaneKernel } from "../native/lanes.js";

/** The array and axis of a reduction. Without `dim`, a 0x0 array reduces to one value. */
export function readReduction(x: unknown, dim: unknown): [values: NDArray, axis: number] {
  const values = readArray("x", x);
  const axis = readAxis("dim", dim, values.shape);
  return [isSkipped(dim) && isSkipped(values) ? viewAs(values, [0, 1]) : values, axis];
}

/** Runs a kernel that turns each lane of `x` into one of the given length. */
export function mapLanes<D extends DType>(
  kernel: LaneKernel,
  x: NDArray,
  axis: number,
  length: number,
  dtype: D,
): NDArray<D> {
  const result = allocate(withLength(x.shape, axis, length), dtype);
  if (result.size > 0) kernel(x.data, ...lanesAlong(x.shape, axis), result.data);
  return result;
}

/** A dimension and option words, in any order. */
export function readDimAndWords<const Word extends string>(
  args: readonly unknown[],
  choices: readonly Word[],
): { dim: unknown; words: Word[] } {
  const given = args.filter((arg) => !isSkipped(arg));
  const { values, words } = readWords(given, choices, { mostValues: 1 });
  return { dim: values[0], words };
}

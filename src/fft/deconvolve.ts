// The inverse of convolution, which is both polynomial division and the feedback of a filter.
import { copyAs } from "../core/convert.js";
import type { FloatDType } from "../core/dtype.js";
import { allocate, allocateZeros, type NDArray } from "../core/ndarray.js";
import { doubleTypeOf } from "../core/precision.js";
import { withLength } from "../core/shape.js";
import type { DoubleDType } from "../core/sparse-matrix.js";
import { filtering } from "../native/filtering.js";
import { operandsOf } from "./operands.js";

/**
 * Solves conv(a, y) = conv(b, x) along an axis, for each stage in turn. `x` has the dtype of the result.
 * A stage is a column of b and then a, of one length of 2 or more, with a(1) = 1.
 */
export function deconvolveAlong(
  stages: NDArray<DoubleDType>,
  x: NDArray<FloatDType>,
  axis: number,
  initial?: NDArray<DoubleDType>,
  backward = false,
): [y: NDArray<FloatDType>, state: NDArray<DoubleDType>] {
  const { variant, lanes } = operandsOf(x, stages, axis);
  const [rows, count] = stages.shape;
  const stateShape = withLength(x.shape, axis, count * (rows / 2 - 1));
  const state = initial ? copyAs(initial, doubleTypeOf(x)) : allocateZeros(stateShape, doubleTypeOf(x));
  const y = allocate(x.shape, x.dtype);
  filtering.recursive[variant](stages.data, rows, count, ...lanes, backward, state.data, y.data);
  return [y, state];
}

// Filtering forward and then backward, with ends that do not ring.

import { concatenate } from "../../array/concatenate.js";
import { minus, times } from "../../array/index.js";
import { reversed, sliceAlong } from "../../array/strided.js";
import * as cx from "../../core/complex.js";
import { allFinite, asType, complexAt, fromComplexList } from "../../core/convert.js";
import { commonType, type FloatDType } from "../../core/dtype.js";
import { badShape } from "../../core/errors.js";
import { allocateZeros, type NDArray, requireListable, viewAs } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { withLength } from "../../core/shape.js";
import { convolveAlong } from "../../fft/convolve.js";
import { type FilterState, filterBlock, filterBlockBackward, type LinearFilter } from "./linear-filter.js";

/** The state that a constant input of 1 leaves unchanged; zero if there is none, as for an integrator. */
function steadyState({ coefficients, order, stateLength }: LinearFilter): NDArray {
  requireListable(4 * stateLength);
  const state = new Array<cx.Complex>(stateLength);
  let input = cx.ONE;
  for (let stage = 0; stage < coefficients.shape[1]; stage++) {
    const [b, a] = [2 * stage, 2 * stage + 1].map((row) =>
      Array.from({ length: order + 1 }, (_, k) => complexAt(coefficients, row * (order + 1) + k)),
    );
    const output = cx.mul(input, cx.div(b.reduce(cx.add), a.reduce(cx.add)));
    let delayed = cx.ZERO;
    for (let k = order; k > 0; k--) {
      delayed = cx.add(delayed, cx.sub(cx.mul(b[k], input), cx.mul(a[k], output)));
      state[stage * order + k - 1] = delayed;
    }
    input = output;
  }
  const column = asType(fromComplexList(state, [stateLength, 1]), coefficients.dtype);
  return allFinite(column) ? column : allocateZeros(column.shape, column.dtype);
}

/** The order of sections, among which one of the first order is padded with zeros. */
export function orderOfSections({ coefficients, order, stateLength }: LinearFilter): number {
  const stages = coefficients.shape[1];
  const lastZeros = [order, 2 * order + 1].map((row) => {
    const last = sliceAlong(coefficients, 0, row, 1);
    return [...Array(stages).keys()].filter((stage) => cx.abs(complexAt(last, stage)) === 0).length;
  });
  return Math.max(stateLength - Math.min(...lastZeros), 1);
}

/** The `count` samples before and after `x` that mirror it through its first and its last point. */
function reflections(x: NDArray, axis: number, count: number): [head: NDArray, tail: NDArray] {
  const last = x.shape[axis] - 1;
  const through = (end: number, first: number) =>
    minus(times(sliceAlong(x, axis, end, 1), 2), sliceAlong(x, axis, first, count, -1));
  return [through(0, count), through(last, last - 1)];
}

function recursiveBothWays(filter: LinearFilter, x: NDArray, axis: number, padding: number): NDArray<FloatDType> {
  const steady = viewAs(steadyState(filter), withLength([1, 1], axis, filter.stateLength));
  const settledAt = (signal: NDArray, position: number): FilterState => {
    const level = inDouble(sliceAlong(signal, axis, position, 1));
    return asType(times(steady, level), level.dtype);
  };
  const [head, tail] = reflections(x, axis, padding);
  const [, entering] = filterBlock(filter, head, axis, settledAt(head, 0));
  const [forward, leaving] = filterBlock(filter, x, axis, entering);
  const [beyond] = filterBlock(filter, tail, axis, leaving);
  const [, returning] = filterBlockBackward(filter, beyond, axis, settledAt(beyond, padding - 1));
  return filterBlockBackward(filter, forward, axis, returning)[0];
}

/** Without feedback, only one order's worth of each reflection reaches the result. */
function convolveBothWays(taps: NDArray, x: NDArray, axis: number): NDArray<FloatDType> {
  const order = taps.size - 1;
  const length = x.shape[axis];
  const [head, tail] = reflections(x, axis, order);
  const padded = order > 0 ? concatenate(axis, [head, x, tail]) : x;
  return convolveAlong(convolveAlong(padded, taps, axis, [order, length + order]), reversed(taps), axis, [
    order,
    length,
  ]);
}

export function requireRoomToReflect(x: NDArray, axis: number, order: number): void {
  if (x.shape[axis] <= 3 * order) throw badShape("x", `over ${3 * order} samples (three times the filter's order)`, x);
}

/** Runs a filter forward and backward over each lane, between reflections of three times its order. */
export function zeroPhaseAlong(
  filter: LinearFilter,
  signal: NDArray,
  axis: number,
  order: number,
): NDArray<FloatDType> {
  const x = asType(signal, commonType(signal, filter));
  requireRoomToReflect(signal, axis, order);
  return filter.taps ? convolveBothWays(filter.taps, x, axis) : recursiveBothWays(filter, x, axis, 3 * order);
}

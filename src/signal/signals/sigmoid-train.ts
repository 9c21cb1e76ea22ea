import { exp, max, minus, plus, rdivide, times, transpose } from "../../array/index.js";
import { sliceAlong } from "../../array/strided.js";
import { badShape } from "../../core/errors.js";
import type { RealInput, RealResult } from "../../core/inputs.js";
import { asColumn, asRow, type NDArray, viewAs } from "../../core/ndarray.js";
import { readMatrix, readReal, readVector } from "../../core/read-arrays.js";
import { isVectorShape, sameShape } from "../../core/shape.js";

function columnsOf(pairs: NDArray): NDArray[] {
  return [0, 1].map((column) => transpose(sliceAlong(pairs, 1, column, 1)));
}

function readTimeConstants(rc: unknown, ranges: NDArray): NDArray[] {
  const given = readReal("rc", rc);
  const [count] = ranges.shape;
  if (isVectorShape(given.shape) && (given.size === 1 || given.size === count)) {
    return Array(2).fill(asRow(given));
  }
  const fits = sameShape(given.shape, ranges.shape) || (count === 1 && given.size === 2);
  if (!fits) throw badShape("rc", `one time constant, one for each range or a ${count}x2 matrix`, given);
  return columnsOf(viewAs(given, ranges.shape));
}

/** A column for each range. */
function pulses(instants: NDArray, ranges: unknown, rc: unknown): NDArray {
  const intervals = readReal("ranges", readMatrix("ranges", ranges));
  if (intervals.shape[1] !== 2 || intervals.size === 0)
    throw badShape("ranges", "one or more rows of 2 columns", intervals);
  const [start, end] = columnsOf(intervals);
  const [rise, fall] = readTimeConstants(rc, intervals);
  const t = asColumn(instants);
  const reciprocalEdge = (outside: NDArray, constant: NDArray) => plus(exp(rdivide(outside, constant)), 1);
  return rdivide(1, times(reciprocalEdge(minus(start, t), rise), reciprocalEdge(minus(t, end), fall)));
}

function trainAndPulses(t: unknown, ranges: unknown, rc: unknown): [NDArray, NDArray] {
  const instants = readReal("t", readVector("t", t));
  const s = pulses(instants, ranges, rc);
  return [viewAs(max(s, [], 2), instants.shape), instants.shape[1] === 1 ? s : transpose(s)];
}

/**
 * A train of pulses with logistic edges at the times `t`: the greatest, over the ranges [start, end], of
 * 1 / ((1 + exp((start - t) / rise)) (1 + exp((t - end) / fall))).
 *
 * @param ranges A row for each pulse.
 * @param rc The time constants: one for all, one for each pulse, or a row [rise, fall] for each.
 * @returns The train at each time.
 * @see {@link pulstran}
 * @example
 * sigmoid_train([0, 1, 2, 3, 4], [1, 3], 0.1); // => [4.54e-5, 0.5000, 0.9999, 0.5000, 4.54e-5]
 */
export function sigmoid_train<T extends RealInput, R extends RealInput, C extends RealInput>(
  t: T,
  ranges: R,
  rc: C,
): RealResult<T, R, C>;
export function sigmoid_train(t: unknown, ranges: unknown, rc: unknown): NDArray {
  return trainAndPulses(t, ranges, rc)[0];
}

export namespace sigmoid_train {
  /** Also gives the separate pulses: a row each if `t` is a row, and otherwise a column each. */
  export function all<T extends RealInput, R extends RealInput, C extends RealInput>(
    t: T,
    ranges: R,
    rc: C,
  ): [y: RealResult<T, R, C>, s: RealResult<T, R, C>];
  export function all(t: unknown, ranges: unknown, rc: unknown): [NDArray, NDArray] {
    return trainAndPulses(t, ranges, rc);
  }
}

import { asType } from "../core/convert.js";
import { commonType } from "../core/dtype.js";
import { badShape } from "../core/errors.js";
import type { ArrayInput, FloatResult, Optional } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { isSkipped, readFloat } from "../core/read-arrays.js";
import { readAxis } from "../core/read-scalars.js";
import { isVectorShape, lanesAlong, type Shape, sameShape, shapeText, trimShape, withLength } from "../core/shape.js";
import {
  applyFilter,
  type FilterState,
  filterBlock,
  type LinearFilter,
  readTransferFunction,
} from "./linear-filter.js";
import { doubleTypeOf } from "./operands.js";
import { transposePages } from "./samples.js";

/** Users see a state with the delays down its columns, followed by the signal's other dimensions. */
function stateShape(shape: Shape, axis: number, order: number): Shape {
  return trimShape([order, ...shape.filter((_, k) => k !== axis)]);
}

type Problem = [system: LinearFilter, signal: NDArray, axis: number, state?: FilterState];

function readProblem(b: unknown, a: unknown, x: unknown, si: unknown, dim: unknown): Problem {
  const system = readTransferFunction(b, a);
  const signal = readFloat("x", x);
  const axis = readAxis("dim", dim, signal.shape);
  if (isSkipped(si)) return [system, signal, axis];

  const given = readFloat("si", si);
  const [stride, , blocks] = lanesAlong(signal.shape, axis);
  const expected = stateShape(signal.shape, axis, system.order);
  const isOneState = stride * blocks === 1 && given.size === system.order && isVectorShape(given.shape);
  if (!isOneState && !sameShape(given.shape, expected)) throw badShape("si", `a ${shapeText(expected)} array`, given);
  const state = transposePages(given, system.order, stride, withLength(signal.shape, axis, system.order));
  return [system, asType(signal, commonType(signal, given)), axis, asType(state, doubleTypeOf(state.dtype))];
}

/**
 * Solves a(1) y(n) + a(2) y(n - 1) + ... = b(1) x(n) + b(2) x(n - 1) + ... along a vector or each column.
 * A narrow or high-order filter loses accuracy in this form: use `sosfilt`.
 *
 * @param si The initial state of the transposed direct form II: max(numel(a), numel(b)) - 1 rows, and a column for
 * each signal. By default zero.
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @example
 * filter(1, [1, -0.5], [1, 0, 0, 0]); // 1 0.5 0.25 0.125
 */
export function filter<B extends ArrayInput, A extends ArrayInput, X extends ArrayInput, S extends ArrayInput = number>(
  b: B,
  a: A,
  x: X,
  si?: Optional<S>,
  dim?: Optional<number>,
): FloatResult<B, A, X, S>;
export function filter(b: unknown, a: unknown, x: unknown, si?: unknown, dim?: unknown): NDArray {
  return applyFilter(...readProblem(b, a, x, si, dim));
}

export namespace filter {
  /**
   * Also gives the final state, which as `si` continues the filter on the next block.
   *
   * @example
   * const [first, state] = filter.all([1, 1], 1, [1, 2, 3]);
   * filter([1, 1], 1, [4, 5], state); // 7 9
   */
  export function all<B extends ArrayInput, A extends ArrayInput, X extends ArrayInput, S extends ArrayInput = number>(
    b: B,
    a: A,
    x: X,
    si?: Optional<S>,
    dim?: Optional<number>,
  ): [y: FloatResult<B, A, X, S>, sf: FloatResult<B, A, X, S>];
  export function all(b: unknown, a: unknown, x: unknown, si?: unknown, dim?: unknown): [NDArray, NDArray] {
    const [system, signal, axis, initial] = readProblem(b, a, x, si, dim);
    const [y, state] = filterBlock(system, signal, axis, initial);
    const [stride] = lanesAlong(signal.shape, axis);
    return [
      y,
      transposePages(asType(state, y.dtype), stride, system.order, stateShape(signal.shape, axis, system.order)),
    ];
  }
}

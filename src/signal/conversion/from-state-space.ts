import * as cx from "../../core/complex.js";
import { commonType, type FloatDType, type RealOf } from "../../core/dtype.js";
import { badShape } from "../../core/errors.js";
import type { Optional, Promote, RealInput } from "../../core/inputs.js";
import { isSkipped, readReal, readSquare, readVector, requireFinite } from "../../core/read-arrays.js";
import { readNumber } from "../../core/read-scalars.js";
import { requireFewRoots } from "../../poly/from-roots.js";
import { type RatioResult, ratioResult, type ZerosResult, zerosResult } from "./results.js";
import { factorSystem, matrixOf } from "./system-zeros.js";
import { toRatio, type ZeroPoleGain } from "./zero-pole-gain.js";

function readAndFactor(A: unknown, B: unknown, C: unknown, D: unknown): [ZeroPoleGain, FloatDType] {
  const dynamics = requireFinite("A", readReal("A", readSquare("A", A)));
  const [order] = dynamics.shape;
  requireFewRoots(order);
  const [input, output] = Object.entries({ B, C }).map(([name, value]) => {
    const vector = requireFinite(name, readReal(name, value));
    if (vector.size === order) return readVector(name, vector);
    throw badShape(name, `${order} elements, as A has rows, in a system with one input and one output`, vector);
  });
  const direct = readNumber("D", D, { fallback: 0 });
  const system = matrixOf(order + 1, (row, column) => {
    if (row === order) return column === order ? direct : output.data[column];
    return column === order ? input.data[row] : dynamics.data[row + column * order];
  });
  return [factorSystem(system), commonType(dynamics, input, output, readReal("D", isSkipped(D) ? 0 : D))];
}

/**
 * The transfer function C inv(x I - A) B + D of a system with one input and one output, as a numerator without leading
 * zeros and the characteristic polynomial of `A`.
 *
 * @example
 * const [num, den] = ss2tf([[-5, 1], [-6, 0]], [4, 4], [1, 0], 0); // 4 4 over 1 5 6
 */
export function ss2tf<M extends RealInput, I extends RealInput, O extends RealInput, F extends RealInput = number>(
  A: M,
  B: I,
  C: O,
  D?: Optional<F>,
): RatioResult<RealOf<Promote<M, I, O, F>>>;
export function ss2tf(A: unknown, B: unknown, C: unknown, D?: unknown): RatioResult {
  const [system, dtype] = readAndFactor(A, B, C, D);
  return ratioResult(toRatio(system), dtype);
}

/**
 * The zeros, poles and gain of a state-space system with one input and one output. The poles are all the eigenvalues of
 * `A`: one that the input cannot reach or the output cannot see is among the zeros too.
 *
 * @example
 * const [z, p, k] = ss2zp([[-5, 1], [-6, 0]], [4, 4], [1, 0], 0); // -1; -3 and -2; 4
 */
export function ss2zp<M extends RealInput, I extends RealInput, O extends RealInput, F extends RealInput = number>(
  A: M,
  B: I,
  C: O,
  D?: Optional<F>,
): ZerosResult<RealOf<Promote<M, I, O, F>>>;
export function ss2zp(A: unknown, B: unknown, C: unknown, D?: unknown): ZerosResult {
  const [{ zeros, poles, gain }, dtype] = readAndFactor(A, B, C, D);
  return zerosResult(zeros, poles, cx.of(gain), dtype);
}

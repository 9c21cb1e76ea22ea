import * as cx from "../../core/complex.js";
import { array } from "../../core/construct.js";
import { type ComplexOf, commonType, type FloatDType, type RealDType, type RealOf } from "../../core/dtype.js";
import { badShape, failure } from "../../core/errors.js";
import type { Optional, Promote, RealInput } from "../../core/inputs.js";
import { allocateZeros, type NDArray, viewAs } from "../../core/ndarray.js";
import { realOrComplex } from "../../core/precision.js";
import { isSkipped, readColumns, readMatrix, readReal, readSquare, requireFinite } from "../../core/read-arrays.js";
import { isVectorShape, sameShape, shapeText } from "../../core/shape.js";
import { requireFewRoots } from "../../poly/from-roots.js";
import { minimalSystem } from "./minimal-system.js";
import { type FilterCoefficients, ratioResult, type ZerosResult, zerosResult } from "./results.js";
import { factorSystem, matrixOf } from "./system-zeros.js";
import { toRatio, type ZeroPoleGain } from "./zero-pole-gain.js";

type ZerosTables<D extends RealDType> = [
  z: NDArray<D | ComplexOf<D>>[][],
  p: NDArray<D | ComplexOf<D>>[][],
  k: NDArray<D>,
];

const MOST_CHANNELS = 2 ** 16;

/** A flat list is one input or one output. */
export function readStateSpace(A: unknown, B: unknown, C: unknown, D: unknown): NDArray<RealDType>[] {
  const dynamics = readSquare("A", A);
  const [order] = dynamics.shape;
  requireFewRoots(order);
  const givenB = readMatrix("B", B);
  const givenC = readMatrix("C", C);
  const isLine = (x: NDArray): boolean => x.size === order && (isVectorShape(x.shape) || isSkipped(x));
  const inputs = isLine(givenB) ? viewAs(givenB, [order, 1]) : givenB;
  const outputs = isLine(givenC) ? viewAs(givenC, [1, order]) : givenC;
  if (inputs.shape[0] !== order) throw badShape("B", `${order} rows, as A has,`, inputs);
  if (outputs.shape[1] !== order) throw badShape("C", `${order} columns, as A has,`, outputs);
  const shape = [outputs.shape[0], inputs.shape[1]];
  const direct = isSkipped(D) || D === 0 ? allocateZeros(shape, "float64") : readColumns("D", D, shape[0]);
  if (!sameShape(direct.shape, shape)) throw badShape("D", `a ${shapeText(shape)} matrix`, D);
  return Object.entries({ A: dynamics, B: inputs, C: outputs, D: direct }).map(([name, x]) =>
    requireFinite(name, readReal(name, x)),
  );
}

/** The system from one input to one output, each counted from 0. */
function factorChannel([A, B, C, D]: readonly NDArray<RealDType>[], output: number, input: number): ZeroPoleGain {
  const [order] = A.shape;
  const [outputs] = D.shape;
  const system = matrixOf(order + 1, (row, column) => {
    if (row === order) return column === order ? D.data[output + input * outputs] : C.data[output + column * outputs];
    return column === order ? B.data[row + input * order] : A.data[row + column * order];
  });
  return factorSystem(minimalSystem(system));
}

function readAndFactor(A: unknown, B: unknown, C: unknown, D: unknown): [ZeroPoleGain, FloatDType] {
  const matrices = readStateSpace(A, B, C, D);
  const [outputs, inputs] = matrices[3].shape;
  if (inputs === 1 && outputs === 1) return [factorChannel(matrices, 0, 0), commonType(...matrices)];
  throw failure("SHAPE", `expected one input and one output, got ${inputs} and ${outputs}; use the form mimo`);
}

/** A list for each output, of the system from each input. */
function readAndFactorEach(A: unknown, B: unknown, C: unknown, D: unknown): [ZeroPoleGain[][], FloatDType] {
  const matrices = readStateSpace(A, B, C, D);
  const [outputs, inputs] = matrices[3].shape;
  if (Math.max(outputs, inputs, outputs * inputs) > MOST_CHANNELS) {
    throw failure("LIMIT", `handles up to ${MOST_CHANNELS} pairs of an input and an output`);
  }
  const channels = Array.from({ length: outputs }, (_, output) =>
    Array.from({ length: inputs }, (_, input) => factorChannel(matrices, output, input)),
  );
  return [channels, commonType(...matrices)];
}

const mapTable = <T, R>(table: T[][], f: (item: T) => R): R[][] => table.map((row) => row.map(f));

/**
 * The transfer function C inv(x I - A) B + D of a system with one input and one output, as a numerator without leading
 * zeros and a monic denominator. States that the input cannot reach or the output cannot see are left out.
 *
 * @param A The n-by-n state matrix.
 * @param B The input column, of n elements.
 * @param C The output row, of n elements.
 * @param D The direct gain. By default 0.
 * @returns Rows of the coefficients of the numerator `b` and the denominator `a`.
 * @see {@link ss2zp}, {@link tf2ss}, {@link zp2ss}
 * @example
 * const [num, den] = ss2tf([[-5, 1], [-6, 0]], [4, 4], [1, 0], 0); // => [[4, 4], [1, 5, 6]]
 */
export function ss2tf<M extends RealInput, I extends RealInput, O extends RealInput, F extends RealInput = number>(
  A: M,
  B: I,
  C: O,
  D?: Optional<F>,
): FilterCoefficients<RealOf<Promote<M, I, O, F>>>;
export function ss2tf(A: unknown, B: unknown, C: unknown, D?: unknown): FilterCoefficients<FloatDType> {
  const [system, dtype] = readAndFactor(A, B, C, D);
  return ratioResult(toRatio(system), dtype);
}

export namespace ss2tf {
  /**
   * For any number of inputs and outputs: `num[i][j]` over `den[i][j]` leads from column j of `B` to row i of `C`, where
   * the lists count from 0.
   *
   * @example
   * const [num, den] = ss2tf.mimo([[-1, 0], [1, -2]], [1, 0], eye(2));
   * den[1][0]; // => [1, 3, 2]
   */
  export function mimo<M extends RealInput, I extends RealInput, O extends RealInput, F extends RealInput = number>(
    A: M,
    B: I,
    C: O,
    D?: Optional<F>,
  ): [num: NDArray<RealOf<Promote<M, I, O, F>>>[][], den: NDArray<RealOf<Promote<M, I, O, F>>>[][]];
  export function mimo(A: unknown, B: unknown, C: unknown, D?: unknown): NDArray[][][] {
    const [systems, dtype] = readAndFactorEach(A, B, C, D);
    const ratios = mapTable(systems, (system) => ratioResult(toRatio(system), dtype));
    return [mapTable(ratios, ([num]) => num), mapTable(ratios, ([, den]) => den)];
  }
}

/**
 * The zeros, poles and gain of a state-space system with one input and one output. The poles are the eigenvalues of `A`,
 * except those that the input cannot reach or the output cannot see.
 *
 * @param A The n-by-n state matrix.
 * @param B The input column, of n elements.
 * @param C The output row, of n elements.
 * @param D The direct gain. By default 0.
 * @returns Columns of the zeros `z` and the poles `p`, and the gain `k`, for which the transfer function is k prod(x -
 *   z) / prod(x - p).
 * @see {@link ss2tf}, {@link tf2ss}, {@link zp2ss}
 * @example
 * const [z, p, k] = ss2zp([[-5, 1], [-6, 0]], [4, 4], [1, 0], 0); // => [-1, [-3, -2], 4]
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

export namespace ss2zp {
  /** For any number of inputs and outputs, laid out as in `ss2tf.mimo`. The gains are a matrix. */
  export function mimo<M extends RealInput, I extends RealInput, O extends RealInput, F extends RealInput = number>(
    A: M,
    B: I,
    C: O,
    D?: Optional<F>,
  ): ZerosTables<RealOf<Promote<M, I, O, F>>>;
  export function mimo(A: unknown, B: unknown, C: unknown, D?: unknown): [NDArray[][], NDArray[][], NDArray] {
    const [systems, dtype] = readAndFactorEach(A, B, C, D);
    return [
      mapTable(systems, ({ zeros }) => realOrComplex(dtype, zeros)),
      mapTable(systems, ({ poles }) => realOrComplex(dtype, poles)),
      array(
        mapTable(systems, ({ gain }) => gain),
        dtype,
      ),
    ];
  }
}

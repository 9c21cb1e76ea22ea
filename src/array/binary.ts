// The one way in for every element-wise function of two arrays.

import { besideIntegers } from "../core/beside-integers.js";
import { asType } from "../core/convert.js";
import { type Data, type DType, isFloatType, joinTypes } from "../core/dtype.js";
import type { Scalar } from "../core/elements.js";
import { badArgument, badShape, running } from "../core/errors.js";
import type { ElementwiseResult, Promote } from "../core/inputs.js";
import { NDArray } from "../core/ndarray.js";
import { inPrecisionOf } from "../core/precision.js";
import { readArray } from "../core/read-arrays.js";
import { sameShape, shapeText } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { type Arithmetic, operators } from "../native/elementwise.js";
import { broadcast, broadcastShape, scalarIfAllScalars } from "./broadcast.js";
import { computeSquare, lengthOfListMeetingColumn } from "./list-meets-column.js";
import { sparseBinary } from "./sparse/elementwise.js";
import type { IfSparse, SparseOf } from "./sparse/types.js";
import { apartFrom, readTarget, storableAs } from "./storing.js";

/** What an `inPlace` form can change. */
export type Target = NDArray | Data;

/** The result of an element-wise function: sparse if an argument is, and a scalar if all are. */
export type Elementwise<D extends DType, A, B = number, C = number> = IfSparse<
  SparseMatrix<SparseOf<D>>,
  ElementwiseResult<D, A, B, C>,
  A,
  B,
  C
>;

/** The result of element-wise arithmetic. */
export type Combined<A, B, C = number> = Elementwise<Promote<A, B, C>, A, B, C>;

/** The result of an element-wise test. */
export type Tested<A, B = number, C = number> = Elementwise<"bool", A, B, C>;

export interface BinaryOperator {
  /** The public function's name. */
  readonly name: string;
  /** The shortcut for two plain numbers. Undefined leaves them to `onArrays`. */
  onNumbers(a: number, b: number): Scalar | undefined;
  /** May write its result into `target`, which has the result's shape. */
  onArrays(a: NDArray, b: NDArray, target?: NDArray): NDArray;
}

/** A new array of one number costs more than a short loop, so each side has one to reuse. No result is an operand. */
const HOLDERS = [0, 1].map(() => new NDArray(new Float64Array(new ArrayBuffer(8)), [1, 1], "float64"));

function readOperand(side: 0 | 1, value: unknown): NDArray {
  if (typeof value !== "number") return readArray(side === 0 ? "a" : "b", value);
  HOLDERS[side].data[0] = value;
  return HOLDERS[side];
}

function combine(operator: BinaryOperator, a: unknown, b: unknown): NDArray | SparseMatrix | Scalar {
  if (a instanceof SparseMatrix || b instanceof SparseMatrix) return sparseBinary(operator, a, b);
  // Reading an array may run the caller's code, so a number is held only after that.
  const second = typeof a === "number" ? readOperand(1, b) : undefined;
  const result = operator.onArrays(readOperand(0, a), second ?? readOperand(1, b));
  return a instanceof NDArray ? result : scalarIfAllScalars(result, a, b);
}

export function applyBinary(operator: BinaryOperator, a: unknown, b: unknown): NDArray | SparseMatrix | Scalar {
  if (typeof a === "number" && typeof b === "number") {
    const value = operator.onNumbers(a, b);
    if (value !== undefined) return value;
  }
  // Another function that calls this one means its squares.
  const mayBeList = !(a instanceof NDArray && b instanceof NDArray);
  const side = mayBeList && running.name === operator.name ? lengthOfListMeetingColumn([a, b]) : 0;
  return side > 0 ? combineIntoSquare(side, operator, a, b) : combine(operator, a, b);
}

const combineIntoSquare = (side: number, operator: BinaryOperator, a: unknown, b: unknown) =>
  computeSquare(side, () => combine(operator, a, b));

/** Applies an operator from left to right to two or more operands. */
export function foldBinary(
  operator: BinaryOperator,
  a: unknown,
  b: unknown,
  more: readonly unknown[],
): NDArray | SparseMatrix | Scalar {
  if (more.length === 0) return applyBinary(operator, a, b);
  const [first, second, ...others] = besideIntegers([a, b, ...more]);
  let result = applyBinary(operator, first, second);
  for (const next of others) result = applyBinary(operator, result, next);
  return result;
}

/** `a = a OP b`, keeping the shape and dtype of `a`. A refusal leaves `a` as it was. */
export function applyInPlace<T>(operator: BinaryOperator, a: T, b: unknown): T {
  const target = readTarget("a", a);
  const given = readArray("b", b);
  if (!sameShape(broadcastShape(target, given), target.shape)) {
    throw badShape("b", `a shape that broadcasts to ${shapeText(target.shape)}`, given);
  }
  const isTarget = given.data === target.data && given.dtype === target.dtype;
  const needsRounding = isFloatType(given.dtype);
  const operand = isTarget ? given : apartFrom(target, needsRounding ? inPrecisionOf(target.dtype, given) : given);
  const result = operator.onArrays(target, operand, target);
  if (result === target) return a;
  if (target.dtype === "bool" && result.dtype !== "bool") throw badArgument("a", "an array of numbers", target);
  target.data.set(storableAs(target.dtype, "the result", result).data);
  return a;
}

/** Runs a native operator in the common dtype of its operands. */
export function arithmetic(kernel: Arithmetic, a: NDArray, b: NDArray, target?: NDArray): NDArray {
  const dtype = joinTypes(a.dtype, b.dtype);
  return broadcast(operators[kernel][dtype], asType(a, dtype), asType(b, dtype), dtype, target);
}

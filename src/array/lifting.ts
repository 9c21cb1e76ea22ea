// Broadcasting for the caller's own functions.

import { asType } from "../core/convert.js";
import { isScalar, loadElement, type Scalar, storeElement } from "../core/elements.js";
import { badArgument, badShape } from "../core/errors.js";
import type { ArrayInput, MatrixInput } from "../core/inputs.js";
import { allocateZeros, NDArray } from "../core/ndarray.js";
import { runAs } from "../core/publish.js";
import { readArray } from "../core/read-arrays.js";
import { readFunction, readOption } from "../core/read-scalars.js";
import { elementCount, lengthAlong, type Shape } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { ldivide, minus, plus, power, rdivide, times } from "./arithmetic.js";
import { broadcastShape } from "./broadcast.js";
import { eq, ge, gt, le, lt, ne } from "./comparison.js";
import { mergeTypes } from "./concatenate.js";
import { max, min } from "./extremes.js";
import { watchingForSquare } from "./list-meets-column.js";
import { and, or, xor } from "./logic.js";
import { atan2, hypot, mod, rem } from "./real-operators.js";
import { fromDense } from "./sparse/csc.js";
import { copyStrided, copyView, stridesOf } from "./strided.js";

/** The offsets in an operand of the elements that meet each element of a broadcast result, in turn. */
class Cursor {
  offset = 0;
  readonly #shape: Shape;
  readonly #strides: number[];
  readonly #position: number[];

  constructor(own: Shape, shape: Shape) {
    const strides = stridesOf(own);
    this.#shape = shape;
    this.#strides = shape.map((_, axis) => (lengthAlong(own, axis) === 1 ? 0 : strides[axis]));
    this.#position = shape.map(() => 0);
  }

  /** Moves one step along `axis`, carrying into the later ones. */
  advance(axis: number): void {
    for (; axis < this.#shape.length; axis++) {
      this.offset += this.#strides[axis];
      if (++this.#position[axis] < this.#shape[axis]) return;
      this.offset -= this.#strides[axis] * this.#shape[axis];
      this.#position[axis] = 0;
    }
  }
}

const NAMED = {
  plus,
  minus,
  times,
  rdivide,
  ldivide,
  power,
  lt,
  le,
  eq,
  gt,
  ge,
  ne,
  and,
  or,
  xor,
  atan2,
  hypot,
  max,
  min,
  mod,
  rem,
};
type OperatorName = keyof typeof NAMED;
type ColumnOperator = OperatorName | ((a: NDArray, b: NDArray) => ArrayInput);

function byColumns(f: (a: NDArray, b: NDArray) => unknown, a: NDArray, b: NDArray): NDArray {
  const shape = broadcastShape(a, b);
  const [rows] = shape;
  const size = elementCount(shape);
  const [left, right] = [a, b].map((x) => new Cursor(x.shape, shape));
  const column = (x: NDArray, { offset }: Cursor): NDArray => copyView(x, offset, [[x.shape[0], 1]], [x.shape[0], 1]);
  let result: NDArray | undefined;
  for (let offset = 0; offset < size; offset += rows) {
    const values = readArray("the result of f", f(column(a, left), column(b, right)));
    if (values.size !== rows) throw badShape("the result of f", `a column of ${rows}`, values);
    result = result ? asType(result, mergeTypes(result.dtype, values.dtype)) : allocateZeros(shape, values.dtype);
    copyStrided(asType(values, result.dtype), 0, result, offset, [[rows, 1, 1]]);
    left.advance(1);
    right.advance(1);
  }
  return result ?? allocateZeros(shape, "float64");
}

/**
 * Applies a function of two arrays with broadcasting. Octavo's own operators broadcast by themselves.
 *
 * @param f The name of an element-wise operator, or a function of two columns, either of which may be 1x1.
 * @returns An array of the shape to which `a` and `b` broadcast.
 * @see {@link vectorize}, {@link plus}
 * @example
 * bsxfun((a, b) => plus(times(a, 10), b), [[1], [2]], [1, 2, 3]); // => [[11, 12, 13], [21, 22, 23]]
 */
export function bsxfun(f: ColumnOperator, a: ArrayInput, b: ArrayInput): NDArray;
export function bsxfun(f: ColumnOperator, a: MatrixInput, b: MatrixInput): NDArray | SparseMatrix;
export function bsxfun(f: unknown, a: unknown, b: unknown): NDArray | SparseMatrix {
  const [x, y] = [a, b].map((value, k) => (value instanceof SparseMatrix ? value : readArray("ab"[k], value)));
  const operator: (a: NDArray | SparseMatrix, b: NDArray | SparseMatrix) => unknown =
    typeof f === "string" ? NAMED[readOption("f", f, Object.keys(NAMED) as OperatorName[])] : readFunction("f", f);
  // Only the element-wise operators, which broadcast by themselves, have this form.
  if ("inPlace" in operator) {
    const result = operator(x, y);
    return result instanceof SparseMatrix ? result : readArray("the result of f", result);
  }
  const result = byColumns(operator, readArray("a", x), readArray("b", y));
  const isSparse = (x instanceof SparseMatrix || y instanceof SparseMatrix) && result.shape.length === 2;
  return isSparse ? fromDense(result) : result;
}

function readResult(value: unknown): Scalar {
  if (isScalar(value)) return value;
  if (value instanceof NDArray && value.size === 1) return value.get(1);
  throw badArgument("the result of f", "a number, a boolean or a complex number", value);
}

function mapElements(f: (...args: unknown[]) => unknown, arrays: readonly NDArray[]): NDArray {
  const shape = broadcastShape(...arrays);
  const cursors = arrays.map((x) => new Cursor(x.shape, shape));
  const args: Scalar[] = arrays.map(() => 0);
  let result: NDArray = allocateZeros(shape, "float64");
  let allBoolean = result.size > 0;
  for (let offset = 0, { size } = result; offset < size; offset++) {
    for (let k = 0; k < arrays.length; k++) {
      args[k] = loadElement(arrays[k].data, arrays[k].dtype, cursors[k].offset);
      cursors[k].advance(0);
    }
    const value = readResult(f(...args));
    allBoolean &&= typeof value === "boolean";
    if (typeof value === "object") result = asType(result, "complex128");
    storeElement(result.data, result.dtype, offset, value);
  }
  return allBoolean ? asType(result, "bool") : result;
}

type DTypeOfResult<R> = R extends boolean ? "bool" : R extends number ? "float64" : "float64" | "complex128";

/** A function of scalars that also takes arrays. */
export interface Vectorized<Args extends unknown[], R> {
  (...args: Args): R;
  (...args: { [K in keyof Args]: ArrayInput }): NDArray<DTypeOfResult<R>>;
}

/**
 * Lifts a function of scalars to one of arrays that broadcast. The results are `bool` if all are booleans, and complex if
 * any is. Scalar arguments give a scalar.
 *
 * @param f A function that takes one element of each argument and returns one value.
 * @returns The function of arrays. It calls `f` once for each element of the result.
 * @see {@link bsxfun}, {@link calc}
 * @onCaller @programsOnly
 * @example
 * const clamp = vectorize((x, low, high) => Math.min(Math.max(x, low), high));
 * clamp([-2, 0.5, 3], 0, 1); // => [0, 0.5, 1]
 */
export function vectorize<Args extends Scalar[] = number[], R extends Scalar = number>(
  f: (...args: Args) => R,
): Vectorized<Args, R>;
export function vectorize(f: unknown): unknown {
  const scalarFunction = readFunction("f", f);
  return (...args: unknown[]) =>
    runAs("vectorize", () => {
      if (args.every(isScalar)) return readResult(scalarFunction(...args));
      const arrays = args.map((arg, k) => readArray(`argument ${k + 1}`, arg));
      return watchingForSquare(args, () => mapElements(scalarFunction, arrays));
    });
}

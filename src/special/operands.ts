// What the special functions share. They compute in double precision, and round once if an argument is single.

import { scalarIfAllScalars } from "../array/broadcast.js";
import { sparseUnary } from "../array/sparse/elementwise.js";
import { asType } from "../core/convert.js";
import {
  type ComplexOf,
  commonType,
  complexTypeOf,
  isComplexType,
  isSingleType,
  type RealOf,
  realTypeOf,
} from "../core/dtype.js";
import type { Scalar } from "../core/elements.js";
import { badArgument, failure } from "../core/errors.js";
import type { ElementwiseResult, Promote, RealInput } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { inDouble } from "../core/precision.js";
import { readArray, readFloat, readReal } from "../core/read-arrays.js";
import { readNumber } from "../core/read-scalars.js";
import { type Shape, sameShape, shapeText } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { maps } from "../native/elementwise.js";
import type { DoubleDType } from "../native/sparse.js";

/** An element-wise result that is real for real arguments. */
export type SpecialResult<A, B = number, C = number> = ElementwiseResult<Promote<A, B, C>, A, B, C>;

/** An element-wise result that is always real. */
export type SpecialReal<A, B = number, C = number> = ElementwiseResult<RealOf<Promote<A, B, C>>, A, B, C>;

/** An element-wise result that is always complex. */
export type SpecialComplex<A, B = number> = ElementwiseResult<ComplexOf<Promote<A, B>>, A, B>;

/** An element-wise result that is complex for some negative arguments. */
export type SpecialMaybeComplex<A, B = number> = ElementwiseResult<Promote<A, B> | ComplexOf<Promote<A, B>>, A, B>;

/** One status code for each element. */
export type SpecialStatus<A, B = number> = ElementwiseResult<"float64", A, B>;

export interface Operand<D extends DoubleDType = DoubleDType> {
  readonly name: string;
  /** What the caller passed. */
  readonly given: unknown;
  /** The dtype that the result's precision follows. */
  readonly dtype: NDArray["dtype"];
  readonly values: NDArray<D>;
}

export function readOperand(name: string, given: unknown): Operand {
  const x = readFloat(name, given);
  return { name, given, dtype: x.dtype, values: inDouble(x) };
}

export interface Domain {
  readonly lowest: number;
  readonly highest: number;
  readonly description: string;
}

export const UNIT_INTERVAL: Domain = { lowest: 0, highest: 1, description: "values from 0 to 1" };
export const NOT_NEGATIVE: Domain = { lowest: 0, highest: Infinity, description: "values of at least 0" };

/** True if an element lies outside the domain. NaN does not. */
export function strays(x: NDArray<"float64">, { lowest, highest }: Domain): boolean {
  return maps.anyOutside.float64(x.data, lowest, highest);
}

export function readRealOperand(name: string, given: unknown, domain?: Domain): Operand<"float64"> {
  const x = readReal(name, given);
  const values = asType(x, "float64");
  if (domain && strays(values, domain)) {
    const stray = values.data.find((value) => value < domain.lowest || value > domain.highest);
    throw badArgument(name, domain.description, stray);
  }
  return { name, given, dtype: x.dtype, values };
}

/** Checks a tolerance that the methods here have no use for. */
export function readTolerance(tol: unknown): void {
  readNumber("tol", tol, { fallback: 0, min: 0 });
}

/** True for a complex operand, and for a real one with a negative element. */
export function leavesPositiveAxis({ values }: Operand): boolean {
  return values.dtype === "complex128" || maps.anyOutside.float64(values.data, 0, Infinity);
}

/** The one shape of those operands that are not scalars. */
export function commonShape(...operands: readonly Operand[]): Shape {
  const [first = operands[0], ...others] = operands.filter(({ values }) => values.size !== 1);
  const odd = others.find(({ values }) => !sameShape(values.shape, first.values.shape));
  if (!odd) return first.values.shape;
  const shapes = `${shapeText(first.values.shape)} and ${shapeText(odd.values.shape)}`;
  throw failure("SHAPE", `expected one size, or a scalar, for ${first.name} and ${odd.name}, got ${shapes}`);
}

/** Two real operands that are scalars or of one size. */
export function readPair(firstName: string, first: unknown, secondName: string, second: unknown): Operand<"float64">[] {
  const pair = [readRealOperand(firstName, first), readRealOperand(secondName, second)];
  commonShape(...pair);
  return pair;
}

/** As `commonShape`, except that a column and a row make a table. */
export function tableShape(column: Operand, row: Operand): Shape {
  const down = column.values.shape;
  const across = row.values.shape;
  const isTable = down.length === 2 && across.length === 2 && down[1] === 1 && across[0] === 1;
  return isTable ? [down[0], across[1]] : commonShape(column, row);
}

export function isSingle(...operands: readonly Operand[]): boolean {
  return operands.some(({ dtype }) => isSingleType(dtype));
}

/** The result in the operands' precision. */
export function inPrecisionOf(result: NDArray, ...operands: readonly Operand[]): NDArray {
  const precision = commonType(...operands);
  return asType(result, isComplexType(result.dtype) ? complexTypeOf(precision) : realTypeOf(precision));
}

/** A scalar if every operand was one. */
export function unwrapped(result: NDArray, ...operands: readonly Operand[]): NDArray | Scalar {
  return scalarIfAllScalars(result, ...operands.map(({ given }) => given));
}

/** The result as the caller gets it. */
export function deliver(result: NDArray, ...operands: readonly Operand[]): NDArray | Scalar {
  return unwrapped(inPrecisionOf(result, ...operands), ...operands);
}

/** What a function of one real array takes, if it has a sparse form. */
export type RealMatrixInput = RealInput | SparseMatrix;

/** `f(x)`, which is sparse if `x` is. */
export function keepingSparse(x: unknown, f: (dense: unknown) => unknown): unknown {
  return x instanceof SparseMatrix ? sparseUnary((values) => readArray("the result", f(values)), x) : f(x);
}

// Readers of array arguments. Each takes the argument's name, for messages, and whatever the caller passed.
// What they return may be the caller's own memory: copy it before writing to it or returning it.

import { isComplex } from "./complex.js";
import { allFinite, asFloat, asType, realIfPossible } from "./convert.js";
import {
  type Data,
  dtypeOfData,
  type FloatDType,
  isComplexType,
  partsOf,
  type RealDType,
  realTypeOf,
} from "./dtype.js";
import { badArgument, badShape, failure } from "./errors.js";
import { fromList } from "./lists.js";
import { NDArray, viewAs } from "./ndarray.js";
import { isPlainArray } from "./plain-object.js";
import { revived } from "./revive.js";
import { elementCount, isVectorShape, shapeText } from "./shape.js";
import { denseCopyOf, SparseMatrix } from "./sparse-matrix.js";

/** A function with no sparse form converts a sparse matrix of up to this many elements. */
export const MOST_IMPLICITLY_DENSE = 2 ** 22;

/** True for the values that skip an optional argument: undefined, null, `[]` and a 0x0 array. */
export function isSkipped(value: unknown): value is undefined | null | readonly [] {
  if (typeof value !== "object" || value === null) return value == null;
  if (Array.isArray(value)) return value.length === 0;
  return value instanceof NDArray && value.shape.length === 2 && value.shape[0] === 0 && value.shape[1] === 0;
}

/** True for a flat list or a typed array, which is a row unless only a column can fit. */
export function isFlatList(value: unknown): boolean {
  return Array.isArray(value) ? !Array.isArray(value[0]) && !ArrayBuffer.isView(value[0]) : ArrayBuffer.isView(value);
}

/** False once the buffer has been transferred. Optimised code in Node 20 can still see the old length then. */
function isAttached(data: Data): boolean {
  if (data[0] !== undefined) return true;
  try {
    return data.at(0) === undefined;
  } catch {
    return false;
  }
}

const lostData = (name: string): Error =>
  failure("ARGUMENT", `the data of ${name} is gone; was its buffer transferred or resized?`);

/** Any array, in its own dtype. */
export function readArray(name: string, value: unknown): NDArray {
  if (value instanceof NDArray) {
    if (value.data.length === elementCount(value.shape) * partsOf(value.dtype) && isAttached(value.data)) return value;
    throw lostData(name);
  }
  if (typeof value === "number") return new NDArray(Float64Array.of(value), [1, 1], "float64");
  if (Array.isArray(value)) return fromList(name, value);
  if (typeof value === "boolean") return new NDArray(Uint8Array.of(Number(value)), [1, 1], "bool");
  const dtype = dtypeOfData(value);
  if (dtype && !isAttached(value as Data)) throw lostData(name);
  if (dtype) return new NDArray(value as Data, [1, (value as Data).length], dtype);
  if (isComplex(value)) return new NDArray(Float64Array.of(value.re, value.im), [1, 1], "complex128");
  if (isPlainArray(value)) return readArray(name, revived(value));
  if (!(value instanceof SparseMatrix)) throw badArgument(name, "a number or an array", value);
  if (elementCount(value.shape) <= MOST_IMPLICITLY_DENSE) return denseCopyOf(value);
  throw failure(
    "LIMIT",
    `has no sparse form, and ${name} is ${shapeText(value.shape)}; pass full(${name}) to compute it densely`,
  );
}

/** An array to compute with: booleans and integers become `float64`. */
export function readFloat(name: string, value: unknown): NDArray<FloatDType> {
  return asFloat(readArray(name, value));
}

/** A real array. A complex one passes if its imaginary parts are all zero. */
export function readReal(name: string, value: unknown): NDArray<RealDType> {
  const x = realIfPossible(readFloat(name, value));
  if (isComplexType(x.dtype)) throw badArgument(name, "real values", value);
  return asType(x, realTypeOf(x.dtype));
}

export function readMatrix(name: string, value: unknown): NDArray<FloatDType> {
  const x = readFloat(name, value);
  if (x.shape.length > 2) throw badShape(name, "a matrix", x);
  return x;
}

export function readSquare(name: string, value: unknown): NDArray<FloatDType> {
  const x = readFloat(name, value);
  if (x.shape.length > 2 || x.shape[0] !== x.shape[1]) throw badShape(name, "a square matrix", x);
  return x;
}

/** A row, a column or an empty array, in the shape it came in. */
export function readVector(name: string, value: unknown): NDArray<FloatDType> {
  const x = readFloat(name, value);
  if (!isVectorShape(x.shape) && x.size > 0) throw badShape(name, "a vector", x);
  return x;
}

/** The elements of a real vector, in double precision. */
export function readNumbers(name: string, value: unknown): Float64Array {
  return asType(readReal(name, readVector(name, value)), "float64").data;
}

/** A matrix that must have `rows` rows, such as a right-hand side. A flat list of that length is a column. */
export function readColumns(name: string, value: unknown, rows: number): NDArray<FloatDType> {
  const x = readMatrix(name, value);
  if (x.shape[0] === rows) return x;
  if (x.size === rows && isFlatList(value)) return viewAs(x, [rows, 1]);
  throw badShape(name, `${rows} ${rows === 1 ? "row" : "rows"}`, x);
}

export function requireFinite<T extends NDArray>(name: string, x: T): T {
  if (!allFinite(x)) throw failure("ARGUMENT", `expected finite values for ${name}, got NaN or Inf`);
  return x;
}

export function requireNonEmpty<T extends NDArray>(name: string, x: T): T {
  if (x.size === 0) throw badShape(name, "at least one element", x);
  return x;
}

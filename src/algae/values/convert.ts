// Algae's conversions between classes and between types. Each takes the name of what it converts, for messages.
import type { Complex } from "../../core/complex.js";
import { asType } from "../../core/convert.js";
import { failure, type OctavoError } from "../../core/errors.js";
import { allocate } from "../../core/ndarray.js";
import { isArray, like, Matrix, Vector } from "./arrays.js";
import { context } from "./context.js";
import { transposeStore, withoutZeros } from "./engine.js";
import { AlgaeFunction, bare, Table, type Value } from "./entities.js";
import { vectorOfScalars } from "./make.js";
import { scalarText } from "./number-format.js";
import {
  asComplex,
  type ElementType,
  Integer,
  isZero,
  type NumericScalar,
  type NumericType,
  realPart,
  roundToInteger,
  type Scalar,
  typeOfScalar,
} from "./scalars.js";
import {
  type DenseStore,
  denseStore,
  isSparseStore,
  type Store,
  storedValues,
  TextStore,
  withStored,
  zeroStore,
} from "./store.js";
import { decodeText } from "./text.js";

export type ValueClass = "NULL" | "scalar" | "vector" | "matrix" | "table" | "function";

/** A scalar, a vector or a matrix. */
export type ArrayValue = Scalar | Vector | Matrix;
export type NumericValue = NumericScalar | Vector<NumericType> | Matrix<NumericType>;

export function classOfValue(value: Value): ValueClass {
  if (value === null) return "NULL";
  if (isArray(value)) return value.class;
  return value instanceof Table ? "table" : value instanceof AlgaeFunction ? "function" : "scalar";
}

/** False for a scalar with members: strip them with `bare` first. */
export function isScalar(value: Value): value is Scalar {
  return typeof value !== "object" || value instanceof Integer || (value !== null && "re" in value);
}

export function typeOf(x: ArrayValue): ElementType {
  return isArray(x) ? x.type : typeOfScalar(x);
}

export function describe(value: Value): string {
  const x = bare(value);
  if (x === null) return "NULL";
  if (x instanceof Vector) return `a vector of ${x.ne} ${x.type} element${x.ne === 1 ? "" : "s"}`;
  if (x instanceof Matrix) return `a ${x.nr}x${x.nc} ${x.type} matrix`;
  if (typeof x === "string") return JSON.stringify(decodeText(x.length > 40 ? `${x.slice(0, 40)}...` : x));
  return isScalar(x) ? scalarText(x, 15, false) : `a ${classOfValue(x)}`;
}

/** "expected X for Y, got Z". */
export function badValue(
  name: string,
  expected: string,
  got: Value,
  kind: "ARGUMENT" | "SHAPE" = "ARGUMENT",
): OctavoError {
  return failure(kind, `expected ${expected} for ${name}, got ${describe(got)}`);
}

export function toArrayValue(name: string, value: Value): ArrayValue {
  const x = bare(value);
  if (isScalar(x) || isArray(x)) return x;
  throw badValue(name, "a scalar, a vector or a matrix", x);
}

export function toNumeric(name: string, value: Value): NumericValue {
  const x = toArrayValue(name, value);
  if (typeOf(x) === "character") throw badValue(name, "numbers", x);
  return x as NumericValue;
}

export function toScalar(name: string, value: Value): Scalar {
  const x = toArrayValue(name, value);
  if (!isArray(x)) return x;
  if (x.store.shape[0] !== 1 || x.store.shape[1] !== 1) throw badValue(name, "one element", x, "SHAPE");
  return x.at(0);
}

export function toVector(name: string, value: Value): Vector {
  const x = toArrayValue(name, value);
  if (x instanceof Vector) return x;
  if (!(x instanceof Matrix)) return vectorOfScalars(typeOfScalar(x), [x]);
  if (x.nr === 1) return new Vector(x.type, transposeStore(x.store), x.cid ?? (x.nc === 1 ? x.rid : null));
  if (x.nc === 1) return new Vector(x.type, x.store, x.rid);
  throw badValue(name, "a vector, or a matrix with one row or one column", x, "SHAPE");
}

/** A vector becomes one row. */
export function toMatrix(name: string, value: Value): Matrix {
  const x = toArrayValue(name, value);
  if (x instanceof Matrix) return x;
  if (x instanceof Vector) return new Matrix(x.type, transposeStore(x.store), { cid: x.eid });
  const { type, store } = toVector(name, x);
  return new Matrix(type, store, { symmetry: "symmetric" });
}

export function toNumericVector(name: string, value: Value): Vector<NumericType> {
  return toVector(name, toNumeric(name, value)) as Vector<NumericType>;
}

export function toNumericMatrix(name: string, value: Value): Matrix<NumericType> {
  return toMatrix(name, toNumeric(name, value)) as Matrix<NumericType>;
}

function toNumericScalar(name: string, value: Value): NumericScalar {
  const x = toScalar(name, value);
  if (typeof x === "string") throw badValue(name, "a number", x);
  return x;
}

/** The real part of one number. With a fallback, the value may be NULL. */
export function toReal(name: string, value: Value, fallback?: number): number {
  return value === null && fallback !== undefined ? fallback : realPart(toNumericScalar(name, value));
}

/** The same, rounded. */
export function toInteger(name: string, value: Value, fallback?: number): number {
  return value === null && fallback !== undefined ? fallback : roundToInteger(toReal(name, value));
}

export function toComplex(name: string, value: Value): Complex {
  return asComplex(toNumericScalar(name, value));
}

/** One string of bytes. A number is converted. */
export function toText(name: string, value: Value, fallback?: string): string {
  if (typeof value === "string") return value;
  return value === null && fallback !== undefined
    ? fallback
    : scalarText(toScalar(name, value), context.current.digits());
}

/** The real parts of a vector's elements. They may be the caller's own memory. */
export function toReals(name: string, value: Value): Float64Array {
  return asType(denseStore(toNumericVector(name, value).store), "float64").data;
}

/** The same, rounded. */
export function toIntegers(name: string, value: Value): Float64Array {
  return denseStore(withType(toNumericVector(name, value), "integer").store).data;
}

/** The strings of a vector. Numbers are converted. */
export function toTexts(name: string, value: Value): readonly string[] {
  return withType(toVector(name, value), "character").store.data;
}

export function toTable(name: string, value: Value): Table {
  if (value instanceof Table) return value;
  throw badValue(name, "a table", value);
}

/** An optional table. If the `known` members are given, any other is refused. */
export function toOptions(name: string, value: Value, known?: readonly string[]): Table {
  const table = value === null ? new Table() : toTable(name, value);
  const stranger = known && table.names().find((member) => !known.includes(member));
  if (known && stranger !== undefined) throw badValue(`each member of ${name}`, `one of ${known.join(", ")}`, stranger);
  return table;
}

export function toFunction(name: string, value: Value): AlgaeFunction {
  if (value instanceof AlgaeFunction) return value;
  throw badValue(name, "a function", value);
}

/** The lengths that a `shape` argument gives: none for a scalar, one for a vector and two for a matrix. */
export function toShape(name: string, value: Value): number[] {
  const lengths = value === null ? [] : toIntegers(name, value);
  if (lengths.length > 2) throw badValue(name, "at most two lengths", value, "SHAPE");
  for (const length of lengths) if (length < 0) throw badValue(`each length in ${name}`, "at least 0", length);
  return [...lengths];
}

/** The truth of a value, as `if` sees it. */
export function truthOf(value: Value): boolean {
  const x = bare(value);
  if (x === null || x instanceof AlgaeFunction) return x !== null;
  if (x instanceof Table) return x.size > 0;
  if (!isArray(x)) return !isZero(x);
  const { data } = x.store;
  for (let k = 0; k < data.length; k++) if (data[k] !== 0 && data[k] !== "") return true;
  return false;
}

/** The elements as strings, in a format of `scalarText`. */
export function textStoreOf(x: Vector | Matrix, digits: number, alternate = true): TextStore {
  if (x.store instanceof TextStore) return x.store;
  const [rows, columns] = x.store.shape;
  const texts = zeroStore("character", [rows, columns]) as TextStore;
  for (let k = 0; k < rows * columns; k++)
    texts.data[k] = scalarText(x.at(k % rows, Math.floor(k / rows)), digits, alternate);
  return texts;
}

function rounded(values: DenseStore<"float64">): DenseStore<"float64"> {
  const result = allocate(values.shape, "float64");
  for (let k = 0; k < result.data.length; k++) result.data[k] = roundToInteger(values.data[k]);
  return result;
}

function convertedStore(x: Vector | Matrix, type: ElementType): Store {
  if (type === "character") return textStoreOf(x, context.current.digits());
  if (x.store instanceof TextStore) throw failure("ARGUMENT", `cannot convert strings to ${type} type`);
  const values = storedValues(x.store);
  const converted =
    type === "integer"
      ? rounded(asType(values, "float64"))
      : asType(values, type === "real" ? "float64" : "complex128");
  const mayHoldZeros = isSparseStore(x.store) && type !== "complex" && x.type !== "integer";
  return mayHoldZeros ? withoutZeros(withStored(x.store, converted)) : withStored(x.store, converted);
}

/** The array in another type, or itself if it has it. Narrowing drops imaginary parts and rounds. */
export function withType<T extends ElementType>(x: Vector, type: T): Vector<T>;
export function withType<T extends ElementType>(x: Matrix, type: T): Matrix<T>;
export function withType<T extends ElementType>(x: Vector | Matrix, type: T): Vector<T> | Matrix<T>;
export function withType(x: Vector | Matrix, type: ElementType): Vector | Matrix {
  if (x.type === type) return x;
  const converted = like(x, type, convertedStore(x, type));
  const losesSymmetry = x instanceof Matrix && x.symmetry === "hermitian" && type === "character";
  return losesSymmetry && converted instanceof Matrix ? converted.with({ symmetry: "general" }) : converted;
}

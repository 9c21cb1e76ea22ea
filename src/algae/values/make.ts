// Makes vectors and matrices from lists and from the engine's results.
import { allFinite, columnOf } from "../../core/convert.js";
import { allocate, NDArray } from "../../core/ndarray.js";
import { isArray, Matrix, type MatrixTraits, Vector } from "./arrays.js";
import { transposeStore } from "./engine.js";
import { AlgaeFunction, bare, Table, type Value } from "./entities.js";
import { type ElementType, imaginaryPart, type NumericType, notFinite, realPart, type Scalar } from "./scalars.js";
import { type EngineResult, type NumericStore, storeAt, storedValues, storeOf, TextStore, zeroStore } from "./store.js";

/** Wraps a Float64Array, or copies a list. */
export function realVector(values: readonly number[] | Float64Array, eid: Vector | null = null): Vector<"real"> {
  return new Vector("real", columnOf(values), eid);
}

/** The same for whole numbers that are known to fit in 32 bits. */
export function integerVector(values: ArrayLike<number>, eid: Vector | null = null): Vector<"integer"> {
  if (values instanceof Float64Array) return new Vector("integer", columnOf(values), eid);
  const store = allocate([values.length, 1], "float64");
  store.data.set(values);
  return new Vector("integer", store, eid);
}

/** Wraps a list of strings of bytes. */
export function textVector(strings: string[], eid: Vector | null = null): Vector<"character"> {
  return new Vector("character", new TextStore(strings, [strings.length, 1]), eid);
}

/** A vector of scalars, none of them of a wider type than `type`. */
export function vectorOfScalars<T extends ElementType>(type: T, scalars: readonly Scalar[]): Vector<T> {
  const store = zeroStore(type, [scalars.length, 1]);
  for (let k = 0; k < scalars.length; k++) storeAt(store, k, scalars[k]);
  return new Vector(type, store);
}

/** Complex for complex data. Otherwise integer if that is what is `wanted`, and real if not. */
export function typeOfStore(store: NumericStore, wanted?: ElementType): NumericType {
  return store.dtype === "complex128" ? "complex" : wanted === "integer" ? "integer" : "real";
}

/** An engine's row or column as a vector. Pass the type "integer" if it is known to hold integers. */
export function vectorFrom(result: EngineResult, eid: Vector | null = null, type?: ElementType): Vector<NumericType> {
  const store = storeOf(result);
  const [rows, columns] = store.shape;
  const asColumn = (): NumericStore =>
    store instanceof NDArray ? new NDArray(store.data, [rows * columns, 1], store.dtype) : transposeStore(store);
  return new Vector(typeOfStore(store, type), columns === 1 ? store : asColumn(), eid);
}

/** An engine's result as a matrix. */
export function matrixFrom(result: EngineResult, traits?: MatrixTraits, type?: ElementType): Matrix<NumericType> {
  const store = storeOf(result);
  return new Matrix(typeOfStore(store, type), store, traits);
}

/** Returns a result, or refuses it if it holds an infinity or a NaN, which Algae does not have. */
export function finite<T extends Value>(result: T): T {
  const x = bare(result);
  if (x instanceof Table) x.entries.forEach(finite);
  else if (isArray(x)) {
    if (!(x.store instanceof TextStore || allFinite(storedValues(x.store)))) throw notFinite();
  } else if (x !== null && typeof x !== "string" && !(x instanceof AlgaeFunction)) {
    if (!Number.isFinite(realPart(x)) || !Number.isFinite(imaginaryPart(x))) throw notFinite();
  }
  return result;
}

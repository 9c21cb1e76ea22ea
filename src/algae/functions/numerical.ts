// What the numerical functions share: readers of finite numbers, and calls to the user's functions.
import { allFinite } from "../../core/convert.js";
import { failure } from "../../core/errors.js";
import { allocateData } from "../../core/storage.js";
import {
  type AlgaeFunction,
  badValue,
  context,
  type Matrix,
  type NumericType,
  realVector,
  storedValues,
  type TypeOf,
  toNumericMatrix,
  toNumericVector,
  toReal,
  toReals,
  type Value,
  type Vector,
} from "../values/index.js";

/** The type of floating-point arithmetic among inputs. */
export type FloatType<X> =
  "complex" extends TypeOf<X> ? ([TypeOf<X>] extends ["complex"] ? "complex" : "real" | "complex") : "real";

/** The same for two inputs, which is complex if either is. */
export type JoinedType<A, B> =
  FloatType<A> extends "complex" ? "complex" : FloatType<A> extends "real" ? FloatType<B> : FloatType<B> | "complex";

/** Algae has no NaN or Inf, but JavaScript can pass them. */
export function requireFiniteElements<X extends Vector<NumericType> | Matrix<NumericType>>(name: string, x: X): X {
  if (allFinite(storedValues(x.store))) return x;
  throw failure("ARGUMENT", `expected finite values for ${name}, got NaN or Inf`);
}

export function toFiniteMatrix(name: string, value: Value): Matrix<NumericType> {
  return requireFiniteElements(name, toNumericMatrix(name, value));
}

export function toFiniteVector(name: string, value: Value): Vector<NumericType> {
  return requireFiniteElements(name, toNumericVector(name, value));
}

export function toFiniteReals(name: string, value: Value): Float64Array {
  return toReals(name, toFiniteVector(name, value));
}

export function toSquare(name: string, value: Value): Matrix<NumericType> {
  const A = toNumericMatrix(name, value);
  if (A.nr !== A.nc) throw badValue(name, "a square matrix", A, "SHAPE");
  return A;
}

export function toFiniteReal(name: string, value: Value, fallback?: number): number {
  const x = toReal(name, value, fallback);
  if (!Number.isFinite(x)) throw badValue(name, "a finite number", x);
  return x;
}

export function toPositive(name: string, value: Value, fallback?: number): number {
  const x = toFiniteReal(name, value, fallback);
  if (x <= 0) throw badValue(name, "a positive number", x);
  return x;
}

/** Whether the flag says that a matrix equals its conjugate transpose. */
export function isFlaggedHermitian({ symmetry, type }: Matrix): boolean {
  return symmetry === (type === "complex" ? "hermitian" : "symmetric");
}

/** `f` as a function of one argument. `params`, unless it is NULL, goes with each call. */
export function withParams(f: AlgaeFunction, params: Value = null): (x: Value) => Value {
  return (x) => {
    context.current.checkpoint();
    return params === null ? f.call(x) : f.call(x, params);
  };
}

/** A copy of a point, which a callback may keep or change. */
export function pointVector(x: Float64Array, eid: Vector | null = null): Vector<"real"> {
  const copy = allocateData("float64", x.length);
  copy.set(x);
  return realVector(copy, eid);
}

// Readers that several of the public functions share.
import { asType } from "../core/convert.js";
import { type ComplexOf, joinTypes, type RealOf } from "../core/dtype.js";
import { badShape, failure } from "../core/errors.js";
import type { Promote } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { isSkipped, readColumns, readSquare, readVector, requireFinite } from "../core/read-arrays.js";
import { readInteger, readNumber } from "../core/read-scalars.js";
import { type Shape, sameShape, shapeText } from "../core/shape.js";
import type { Matrix } from "./dense/matrix.js";

/** Eigenvalues, which are real or complex according to their values alone. */
export type Spectrum<A, B = number> = NDArray<RealOf<Promote<A, B>> | ComplexOf<Promote<A, B>>>;

export function readFiniteSquare(name: string, value: unknown): Matrix {
  return requireFinite(name, readSquare(name, value));
}

/** Two finite square matrices of one size, in one dtype. */
export function readPair(first: unknown, second: unknown, names = ["A", "B"]): [Matrix, Matrix] {
  const A = readFiniteSquare(names[0], first);
  const B = readFiniteSquare(names[1], second);
  if (!sameShape(A.shape, B.shape)) throw badShape(names[1], `a ${shapeText(A.shape)} matrix like ${names[0]}`, B);
  const dtype = joinTypes(A.dtype, B.dtype);
  return [asType(A, dtype), asType(B, dtype)];
}

/** A row or a column of exactly `length` elements. */
export function readVectorOf(name: string, value: unknown, length: number): Matrix {
  const x = readVector(name, value);
  if (x.size !== length) throw badShape(name, `a vector of ${length} elements`, x);
  return x;
}

export function readTolerance(name: string, value: unknown): number | undefined {
  return isSkipped(value) ? undefined : readNumber(name, value, { min: 0, infinite: true });
}

/** A row or column number, from 1. */
export function readPlace(name: string, value: unknown, count: number): number {
  if (value === 0) throw failure("ARGUMENT", `rows and columns count from 1, got 0 for ${name}`);
  return readInteger(name, value, { min: 1, max: count });
}

/** The two sides of an update x * y' to a matrix of the given shape. */
export function readOuterProduct(
  names: [string, string],
  first: unknown,
  second: unknown,
  shape: Shape,
): [Matrix, Matrix] {
  const x = readColumns(names[0], first, shape[0]);
  const y = readColumns(names[1], second, shape[1]);
  if (x.shape[1] !== y.shape[1]) throw badShape(names[1], `as many columns as ${names[0]}'s ${x.shape[1]}`, y);
  return [x, y];
}

// An array as a stack of matrices: its first two dimensions are a page, and the others count the pages.
import { plus } from "../../array/arithmetic.js";
import { broadcastShape } from "../../array/broadcast.js";
import { asType, rowOf } from "../../core/convert.js";
import { type FloatData, type FloatDType, partsOf } from "../../core/dtype.js";
import { badShape, failure } from "../../core/errors.js";
import { allocate, allocateZeros, NDArray, viewAs } from "../../core/ndarray.js";
import { consecutive } from "../../core/numbers.js";
import { readFloat } from "../../core/read-arrays.js";
import { readOption } from "../../core/read-scalars.js";
import { elementCount, lengthAlong, type Shape, shapeText } from "../../core/shape.js";
import type { Pages } from "../../native/lapack.js";
import type { Matrix } from "../dense/matrix.js";

export type Stack = NDArray<FloatDType>;

/** How each page enters an operation: as it is, transposed, or transposed and conjugated. */
export type PageTranspose = "none" | "transpose" | "ctranspose";

export function readTranspose(name: string, value: unknown): PageTranspose {
  return readOption(name, value, ["none", "transpose", "ctranspose"], "none");
}

export function readSquarePages(name: string, value: unknown): Stack {
  const X = readFloat(name, value);
  if (X.shape[0] !== X.shape[1]) throw badShape(name, "an array of square pages", X);
  return X;
}

/** The lengths of the dimensions that count pages. */
export const extentOf = (X: NDArray): Shape => X.shape.slice(2);

export const hasScalarPages = ({ shape }: NDArray): boolean => shape[0] === 1 && shape[1] === 1;

/** The extent of a result: along each dimension, a single page stretches to match the other array. */
export function jointExtent(A: NDArray, B: NDArray): Shape {
  const first = extentOf(A);
  const second = extentOf(B);
  const clashes = (length: number, axis: number) => length !== 1 && ![1, length].includes(lengthAlong(second, axis));
  if (first.some(clashes)) {
    throw failure(
      "SHAPE",
      `expected numbers of pages that match or are 1, got ${shapeText(A.shape)} and ${shapeText(B.shape)}`,
    );
  }
  return broadcastShape({ shape: first }, { shape: second });
}

/** The native arguments for a stack that takes part in a result of the given extent. */
export function pagesOf(X: Stack, extent = extentOf(X)): Pages {
  const count = elementCount(extent);
  const stored = elementCount(extentOf(X));
  if (stored === count || stored === 1 || X.size === 0) return [X.data, X.shape[0], X.shape[1], count, null];
  const numbers = viewAs(rowOf(Float64Array.from(consecutive(stored))), [1, ...extentOf(X)]);
  const places = plus(numbers, allocateZeros([1, ...extent], "float64"));
  return [X.data, X.shape[0], X.shape[1], count, asType(places, "int32").data];
}

/** A view of the matrix that serves one page of the result, counted from 0. */
export function pageAt([data, rows, columns, , places]: Pages, dtype: FloatDType, page: number): Matrix {
  const length = rows * columns * partsOf(dtype);
  const first = data.length === length ? 0 : length * (places ? places[page] : page);
  return new NDArray(data.subarray(first, first + length) as FloatData, [rows, columns], dtype);
}

export function setPage(X: Stack, page: number, value: Matrix): void {
  const { data } = asType(value, X.dtype);
  X.data.set(data, page * data.length);
}

/** Runs a native routine, and then `redo` on each page that it declined. */
export function withDeclinedPages(
  extent: Shape,
  run: (declined: Uint8Array) => void,
  redo: (page: number) => void,
): void {
  const declined = allocate([1, elementCount(extent)], "bool").data;
  run(declined);
  for (let page = declined.indexOf(1); page >= 0; page = declined.indexOf(1, page + 1)) redo(page);
}

/** Pages of the given shape, with each column of `values` on the diagonal of one. */
export function diagonalPages(values: Stack, rows: number, columns: number): Stack {
  const D = allocateZeros([rows, columns, ...extentOf(values)], values.dtype);
  const parts = partsOf(values.dtype);
  const [order] = values.shape;
  for (let from = 0, corner = 0; from < values.data.length; corner += rows * columns) {
    for (let k = 0; k < order; k++) {
      for (let part = 0; part < parts; part++) D.data[(corner + k * (rows + 1)) * parts + part] = values.data[from++];
    }
  }
  return D;
}

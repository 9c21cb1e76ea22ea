// Tests of an array's kind and shape.
import { isComplexType } from "../../core/dtype.js";
import type { MatrixInput } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { readArray } from "../../core/read-arrays.js";
import { elementCount, isVectorShape } from "../../core/shape.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";

/** A sparse matrix as it is, or any other array. */
export function readStored(name: string, value: unknown): NDArray | SparseMatrix {
  return value instanceof SparseMatrix ? value : readArray(name, value);
}

/**
 * Tests whether an array has a dtype that is not complex. A complex array is not real even if its imaginary parts are zero.
 *
 * @param x A dense or sparse array.
 * @returns One boolean.
 * @see {@link iscomplex}, {@link size}
 * @example
 * isreal([1, 2]); // => true
 * isreal({ re: 1, im: 0 }); // => false
 */
export function isreal(x: MatrixInput): boolean {
  return !isComplexType(readStored("x", x).dtype);
}

/**
 * Tests whether an array has a complex dtype, whatever its values.
 *
 * @param x A dense or sparse array.
 * @returns One boolean.
 * @see {@link isreal}, {@link size}
 * @example
 * iscomplex(sqrt([-1, 1])); // => true
 */
export function iscomplex(x: MatrixInput): boolean {
  return isComplexType(readStored("x", x).dtype);
}

/**
 * Tests whether an array has no elements, since one of its lengths is 0.
 *
 * @param x A dense or sparse array.
 * @returns One boolean.
 * @see {@link numel}, {@link size}
 * @example
 * isempty(zeros(0, 3)); // => true
 */
export function isempty(x: MatrixInput): boolean {
  return elementCount(readStored("x", x).shape) === 0;
}

/**
 * Tests whether an array is a row or a column of any length, which includes a scalar.
 *
 * @param x A dense or sparse array.
 * @returns One boolean.
 * @see {@link isscalar}, {@link size}
 * @example
 * isvector([1, 2, 3]); // => true
 * isvector(eye(2)); // => false
 */
export function isvector(x: MatrixInput): boolean {
  return isVectorShape(readStored("x", x).shape);
}

/**
 * Tests whether an array has exactly one element.
 *
 * @param x A dense or sparse array.
 * @returns One boolean.
 * @see {@link isvector}, {@link size}
 * @example
 * isscalar([7]); // => true
 */
export function isscalar(x: MatrixInput): boolean {
  return elementCount(readStored("x", x).shape) === 1;
}

// Facts about whole arrays.
import { rowOf } from "../core/convert.js";
import { badArgument } from "../core/errors.js";
import type { MatrixInput, Optional, RealInput } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { readArray } from "../core/read-arrays.js";
import { readAxis, readInteger } from "../core/read-scalars.js";
import { elementCount, lengthAlong, MOST_DIMENSIONS, type Shape, sameShape } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { indexing } from "../native/arranging.js";
import { ne } from "./comparison.js";
import { readPerDimension } from "./dimensions.js";
import { foldedShape, readSelection, type Subscript } from "./selectors.js";
import { nnz } from "./sparse/construct.js";
import { readSparse } from "./sparse/csc.js";

const shapeOf = (x: unknown): Shape => (x instanceof SparseMatrix ? x : readArray("x", x)).shape;

/**
 * The lengths of all dimensions as a row, or of those given. For one dimension, a number.
 *
 * @param dims The dimensions to ask about, counted from 1. One past the last has length 1. By default, all.
 * @see {@link ndims}, {@link numel}
 * @example
 * size(ones(2, 3)); // => [2, 3]
 * size(ones(2, 3), 2); // => 3
 */
export function size(x: MatrixInput, dim: number): number;
export function size(x: MatrixInput, ...dims: RealInput[]): NDArray<"float64">;
export function size(x: unknown, ...dims: unknown[]): NDArray | number {
  const shape = shapeOf(x);
  if (dims.every((dim) => dim == null)) return rowOf(shape);
  const lengths = readPerDimension("dim", dims).map((dim) =>
    dim > shape.length ? 1 : lengthAlong(shape, readAxis("dim", dim, shape)),
  );
  return dims.length === 1 && typeof dims[0] === "number" ? lengths[0] : rowOf(lengths);
}

export namespace size {
  /**
   * The lengths as `count` numbers, of which the last is the product of all that remain: `[rows, columns] = size(x)`.
   *
   * @param count By default 2.
   * @example
   * const [rows, columns] = size.all(ones(2, 3, 4)); // => [2, 12]
   */
  export function all(x: MatrixInput, count?: Optional<number>): [rows: number, columns: number, ...more: number[]] {
    const rank = readInteger("count", count, { min: 2, max: MOST_DIMENSIONS, fallback: 2 });
    const [rows, columns, ...more] = foldedShape(shapeOf(x), rank);
    return [rows, columns, ...more];
  }
}

/**
 * The number of dimensions, which is at least 2. Trailing lengths of 1 do not count.
 *
 * @see {@link size}, {@link numel}
 * @example
 * ndims(ones(2, 3, 4)); // => 3
 */
export function ndims(x: MatrixInput): number {
  return shapeOf(x).length;
}

/**
 * The number of elements, or the number that the subscripts would pick.
 *
 * @param subscripts Subscripts as for `index`.
 * @see {@link size}, {@link ndims}, {@link nnz}
 * @example
 * numel(ones(2, 3)); // => 6
 * numel(ones(5, 3), 2, ":"); // => 3
 */
export function numel(x: MatrixInput, ...subscripts: Subscript[]): number {
  const shape = shapeOf(x);
  return elementCount(subscripts.length === 0 ? shape : readSelection(shape, subscripts).shape);
}

function areEqual(a: unknown, b: unknown): boolean {
  if (typeof a === "string" || typeof b === "string") return a === b;
  if (a instanceof SparseMatrix || b instanceof SparseMatrix)
    return sameShape(shapeOf(a), shapeOf(b)) && nnz(ne(readSparse("a", a), readSparse("b", b))) === 0;
  const x = readArray("a", a);
  const y = readArray("b", b);
  return sameShape(x.shape, y.shape) && indexing.countTrue(ne(x, y).data) === 0;
}

/**
 * Whether all the arguments have one shape and equal elements, whatever their dtypes. NaN equals nothing.
 *
 * @returns One boolean. To compare element by element, use `eq`.
 * @see {@link eq}
 * @example
 * isequal([1, 0], [true, false]); // => true
 */
export function isequal(
  a: MatrixInput | string,
  ...others: [MatrixInput | string, ...(MatrixInput | string)[]]
): boolean {
  if (others.length === 0) throw badArgument("b", "an array to compare with", undefined);
  return others.every((b) => areEqual(a, b));
}

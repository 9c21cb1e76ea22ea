// The same elements in another arrangement.

import { type DType, isComplexType } from "../core/dtype.js";
import { badArgument, badShape, failure } from "../core/errors.js";
import type { DTypeOf, MatrixInput, Optional, RealInput, Skip } from "../core/inputs.js";
import { allocate, copyOf, type NDArray, viewAs } from "../core/ndarray.js";
import { isSkipped, readArray } from "../core/read-arrays.js";
import { readAxis, readInteger, readShape } from "../core/read-scalars.js";
import { elementCount, lengthAlong, type Shape, shapeText } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { maps } from "../native/elementwise.js";
import { readPerDimension } from "./dimensions.js";
import { asMatrixShape, dropZeros } from "./sparse/csc.js";
import { sparseFlip, sparseReshape, sparseRotate } from "./sparse/rearranging.js";
import { sparseAdjoint, sparseTranspose } from "./sparse/structure.js";
import type { SameKind } from "./sparse/types.js";
import { copySlices, copyView, flipAlong, stridesOf } from "./strided.js";

/** An array of the dtype that `X` is read as. */
export type Rearranged<X> = NDArray<DTypeOf<X>>;

/** The shape that the size arguments of `reshape` give to `count` elements. */
function readNewShape(size: readonly unknown[], count: number): Shape {
  const free = size.length > 1 ? size.findIndex(isSkipped) : -1;
  const given = size.map((length, k) =>
    size.length === 1 ? length : k === free ? 1 : readInteger("each length", length),
  );
  const shape = [...readShape("the size", given.length === 1 ? given[0] : given)];
  if (free >= 0) shape[free] = count === 0 ? 0 : count / elementCount(shape);
  if (!shape.every(Number.isInteger) || elementCount(shape) !== count) {
    const wanted = free < 0 ? shapeText(shape) : shape.map((length, k) => (k === free ? "[]" : length)).join("x");
    throw failure("SHAPE", `expected a size that holds ${count} elements, got ${wanted}`);
  }
  return shape;
}

/**
 * A copy with the same elements, in column-major order, under another shape.
 *
 * @param x A dense or sparse array.
 * @param size The lengths, or a list of them. One of several may be `[]`, to be worked out from the rest.
 * @returns An array of that size. It is filled down the columns, not along the rows.
 * @throws If the number of elements would change.
 * @see {@link permute}, {@link squeeze}, {@link transpose}
 * @example
 * reshape([1, 2, 3, 4, 5, 6], 2, []); // => [[1, 3, 5], [2, 4, 6]]
 */
export function reshape<X extends MatrixInput>(x: X, ...size: (RealInput | Skip)[]): SameKind<X>;
export function reshape(x: unknown, ...size: unknown[]): NDArray | SparseMatrix {
  if (x instanceof SparseMatrix) return sparseReshape(x, readNewShape(size, elementCount(x.shape)));
  const values = readArray("x", x);
  return copyOf(viewAs(values, readNewShape(size, values.size)));
}

/**
 * A copy without the dimensions of length 1. Matrices stay as they are, and a lone dimension becomes a column.
 *
 * @see {@link reshape}, {@link permute}
 * @example
 * squeeze(ones(2, 1, 3)).shape; // => [2, 3]
 */
export function squeeze<X extends MatrixInput>(x: X): SameKind<X>;
export function squeeze(x: unknown): NDArray | SparseMatrix {
  if (x instanceof SparseMatrix) return dropZeros(x);
  const values = readArray("x", x);
  const kept = values.shape.length === 2 ? values.shape : values.shape.filter((length) => length !== 1);
  return copyOf(viewAs(values, kept.length > 1 ? kept : [kept[0], 1]));
}

/** Axis k of the result is axis `axes[k]` of `x`. */
export function permuteAxes<D extends DType>(x: NDArray<D>, axes: readonly number[]): NDArray<D> {
  const strides = stridesOf(x.shape);
  const shape = axes.map((axis) => lengthAlong(x.shape, axis));
  return copyView(
    x,
    0,
    axes.map((axis, k) => [shape[k], strides[axis] ?? 0]),
    shape,
  );
}

/**
 * Reorders the dimensions: dimension k of the result is dimension `order[k]` of `x`, counting from 1.
 *
 * @param order A permutation of 1 to n, where n is at least the number of dimensions.
 * @returns A copy of `x` with its lengths in that order.
 * @see {@link ipermute}, {@link transpose}, {@link reshape}
 * @example
 * permute(ones(2, 3, 4), [3, 1, 2]).shape; // => [4, 2, 3]
 */
export function permute<X extends MatrixInput>(x: X, order: RealInput): SameKind<X>;
export function permute(x: unknown, order: unknown): NDArray | SparseMatrix {
  const values = x instanceof SparseMatrix ? x : readArray("x", x);
  const dims = readPerDimension("order", [order]);
  const rank = Math.max(dims.length, values.shape.length);
  if (new Set(dims.filter((dim) => dim >= 1 && dim <= rank)).size !== rank) {
    throw badArgument("order", `a permutation of 1 to ${rank}`, order);
  }
  const axes = dims.map((dim) => dim - 1);
  if (!(values instanceof SparseMatrix)) return permuteAxes(values, axes);
  const [rows] = asMatrixShape(axes.map((axis) => lengthAlong(values.shape, axis)));
  // With a further dimension among the first two, only a vector stays a matrix.
  const isTurned = axes[0] === 1 || axes[1] === 0 || rows !== values.shape[0];
  return isTurned ? sparseTranspose(values) : dropZeros(values);
}

/** An array of two dimensions, in its own dtype. */
export function readPlane(name: string, value: unknown): NDArray {
  const x = readArray(name, value);
  if (x.shape.length > 2) throw badShape(name, "a matrix", x);
  return x;
}

/**
 * The transpose `x.'`, which does not conjugate.
 *
 * @returns A copy of the matrix in which element (i, j) is x(j, i).
 * @see {@link ctranspose}, {@link permute}, {@link pagetranspose}
 * @example
 * transpose([[1, 2, 3], [4, 5, 6]]); // => [[1, 4], [2, 5], [3, 6]]
 */
export function transpose<X extends MatrixInput>(x: X): SameKind<X>;
export function transpose(x: unknown): NDArray | SparseMatrix {
  if (x instanceof SparseMatrix) return sparseTranspose(x);
  return permuteAxes(readPlane("x", x), [1, 0]);
}

/**
 * The conjugate transpose `x'`.
 *
 * @returns A copy of the matrix in which element (i, j) is conj(x(j, i)).
 * @see {@link transpose}, {@link conj}
 * @example
 * ctranspose([1, { re: 0, im: 1 }]); // => [1, { re: 0, im: -1 }]
 */
export function ctranspose<X extends MatrixInput>(x: X): SameKind<X>;
export function ctranspose(x: unknown): NDArray | SparseMatrix {
  if (x instanceof SparseMatrix) return sparseAdjoint(x);
  const result = permuteAxes(readPlane("x", x), [1, 0]);
  if (isComplexType(result.dtype)) maps.conj[result.dtype](result.data, result.data);
  return result;
}

/**
 * Reverses the order of the rows.
 *
 * @see {@link fliplr}, {@link flip}, {@link rot90}
 * @example
 * flipud([[1, 2], [3, 4]]); // => [[3, 4], [1, 2]]
 */
export function flipud<X extends MatrixInput>(x: X): SameKind<X>;
export function flipud(x: unknown): NDArray | SparseMatrix {
  if (x instanceof SparseMatrix) return sparseFlip(x, 0);
  return flipAlong(readArray("x", x), 0);
}

/**
 * Reverses the order of the columns.
 *
 * @see {@link flipud}, {@link flip}, {@link rot90}
 * @example
 * fliplr([1, 2, 3]); // => [3, 2, 1]
 */
export function fliplr<X extends MatrixInput>(x: X): SameKind<X>;
export function fliplr(x: unknown): NDArray | SparseMatrix {
  if (x instanceof SparseMatrix) return sparseFlip(x, 1);
  return flipAlong(readArray("x", x), 1);
}

/** A copy with each element moved `shift` places along an axis, wrapping round. */
export function rotateAlong<D extends DType>(x: NDArray<D>, axis: number, shift: number): NDArray<D> {
  const length = lengthAlong(x.shape, axis);
  const wrapped = ((shift % length) + length) % length || 0;
  const result = allocate(x.shape, x.dtype);
  copySlices(x, 0, result, wrapped, length - wrapped, axis);
  copySlices(x, length - wrapped, result, 0, wrapped, axis);
  return result;
}

/**
 * Shifts the elements circularly, toward higher indices if `n` is positive.
 *
 * @param n One shift, or one for each of the first dimensions.
 * @param dim The dimension of a single shift. By default, the first whose length is not 1.
 * @returns An array of the shape of `x`.
 * @see {@link fftshift}, {@link flip}
 * @example
 * circshift([1, 2, 3, 4], 1); // => [4, 1, 2, 3]
 */
export function circshift<X extends MatrixInput>(x: X, n: RealInput, dim?: Optional<number>): SameKind<X>;
export function circshift(x: unknown, n: unknown, dim?: unknown): NDArray | SparseMatrix {
  const values = x instanceof SparseMatrix ? x : readArray("x", x);
  const rotate = (y: typeof values, axis: number, shift: number): typeof values =>
    y instanceof SparseMatrix ? sparseRotate(y, axis, shift) : rotateAlong(y, axis, shift);
  const shifts = readPerDimension("n", [n]);
  if (shifts.length === 1) return rotate(values, readAxis("dim", dim, values.shape), shifts[0]);
  if (!isSkipped(dim)) throw badArgument("n", "one shift when dim is given", n);
  if (shifts.length === 0 || shifts.length > values.shape.length)
    throw badArgument("n", `1 to ${values.shape.length} shifts`, n);
  const shifted = shifts.reduce((y, shift, axis) => (shift === 0 ? y : rotate(y, axis, shift)), values);
  return shifted === values ? rotate(values, 0, 0) : shifted;
}

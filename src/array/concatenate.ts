import { asType } from "../core/convert.js";
import { type Beside, type DType, isIntegerType, isSingleType, type Join, joinTypes } from "../core/dtype.js";
import { badArgument, failure } from "../core/errors.js";
import type { DTypeOf, MatrixInput, RealInput } from "../core/inputs.js";
import { allocate, type NDArray } from "../core/ndarray.js";
import { isSkipped, readArray } from "../core/read-arrays.js";
import { readAxis } from "../core/read-scalars.js";
import { lengthAlong, sameShape, shapeText, withLength } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { readDimensions } from "./dimensions.js";
import { sparseConcatenate } from "./sparse/concatenate.js";
import { asMatrixShape, readSparse } from "./sparse/csc.js";
import { sparseTile } from "./sparse/rearranging.js";
import type { SameKind, SparseOf } from "./sparse/types.js";
import { copySlices, copyView, stridesOf, type ViewAxis } from "./strided.js";

export type Merge<A extends DType, B extends DType> = A extends B
  ? A
  : A extends "bool"
    ? B
    : B extends "bool"
      ? A
      : Beside<Beside<Join<A, B>, A>, B>;

type BesideAll<D extends DType, Parts> = Parts extends readonly [infer First, ...infer Rest]
  ? BesideAll<Beside<D, DTypeOf<First>>, Rest>
  : D;

type MergeAll<Parts extends readonly unknown[]> = Parts extends readonly [infer First, ...infer Rest]
  ? Merge<DTypeOf<First>, MergeAll<Rest>>
  : Parts extends readonly []
    ? "bool"
    : DTypeOf<Parts[number]>;

export type Joined<Parts extends readonly unknown[]> = [Extract<Parts[number], SparseMatrix>] extends [never]
  ? NDArray<Parts extends readonly [] ? "float64" : BesideAll<MergeAll<Parts>, Parts>>
  : SparseMatrix<SparseOf<MergeAll<Parts>>>;

/** A dtype that holds both. Integers keep their dtype only among themselves and booleans. */
export function mergeTypes(a: DType, b: DType): DType {
  return a === b || b === "bool" ? a : a === "bool" ? b : joinTypes(a, b);
}

/** Joins arrays along an axis. A 0x0 array is left out, as is any other misfit for which `mayOmit` holds. */
export function concatenate(axis: number, arrays: readonly NDArray[], mayOmit?: (x: NDArray) => boolean): NDArray {
  const merged = arrays.reduce((dtype, x) => mergeTypes(dtype, x.dtype), arrays[0]?.dtype ?? "float64");
  const hasIntegers = arrays.some((x) => isIntegerType(x.dtype));
  const dtype = hasIntegers && isSingleType(merged) ? joinTypes(merged, "int32") : merged;
  const parts = arrays.filter((x) => !isSkipped(x));
  if (parts.length === 0) return allocate(withLength([0, 0], axis, axis < 2 ? 0 : arrays.length), dtype);
  const model = parts.find((x) => !mayOmit?.(x)) ?? parts[0];
  const section = withLength(model.shape, axis, 1);
  const fitting = parts.filter((x) => {
    const fits = sameShape(withLength(x.shape, axis, 1), section);
    if (fits || mayOmit?.(x)) return fits;
    const got = `${shapeText(model.shape)} and ${shapeText(x.shape)}`;
    throw failure("SHAPE", `expected arrays that differ only in dimension ${axis + 1}, got ${got}`);
  });
  if (fitting.length < parts.length && mayOmit?.(model)) return allocate([0, 0], dtype);
  const total = fitting.reduce((sum, x) => sum + lengthAlong(x.shape, axis), 0);
  const result = allocate(withLength(section, axis, total), dtype);
  let at = 0;
  for (const x of fitting) {
    const length = lengthAlong(x.shape, axis);
    copySlices(asType(x, dtype), 0, result, at, length, axis);
    at += length;
  }
  return result;
}

const isEmptyVector = ({ shape }: NDArray | SparseMatrix): boolean => shape.length === 2 && shape[0] + shape[1] === 1;

/** The result is sparse if any part is. Between brackets, an empty row or column fits anywhere. */
export function join(axis: number, parts: readonly unknown[], isInBrackets = false): NDArray | SparseMatrix {
  const mayOmit = isInBrackets ? isEmptyVector : undefined;
  const readEach = <T>(read: (name: string, x: unknown) => T): T[] => parts.map((x, k) => read(`array ${k + 1}`, x));
  if (!parts.some((x) => x instanceof SparseMatrix)) return concatenate(axis, readEach(readArray), mayOmit);
  if (axis > 1) throw badArgument("dim", "1 or 2 for sparse matrices", axis + 1);
  return sparseConcatenate(axis, readEach(readSparse), mayOmit);
}

/**
 * Joins arrays along dimension `dim`. Their other lengths must agree, but `[]` fits anywhere.
 *
 * @param dim The dimension that grows: 1 stacks rows, 2 joins columns, and 3 makes pages.
 * @param arrays The arrays, in order.
 * @returns An array whose length along `dim` is the sum of theirs.
 * @throws ERR_OCTAVO_SHAPE if the other lengths differ.
 * @see {@link horzcat}, {@link vertcat}, {@link repmat}, {@link blkdiag}
 * @example
 * cat(3, eye(2), ones(2)).shape; // => [2, 2, 2]
 */
export function cat<Parts extends MatrixInput[]>(dim: number, ...arrays: Parts): Joined<Parts>;
export function cat(dim: unknown, ...arrays: unknown[]): NDArray | SparseMatrix {
  if (isSkipped(dim)) throw badArgument("dim", "a dimension", dim);
  return join(readAxis("dim", dim, []), arrays);
}

/**
 * Joins arrays side by side, as `[a, b, ...]` does. Empty rows and columns fit anywhere.
 *
 * @param arrays Arrays with the same number of rows.
 * @returns An array with the columns of all of them.
 * @throws ERR_OCTAVO_SHAPE if the other lengths differ.
 * @see {@link cat}, {@link vertcat}, {@link repmat}, {@link blkdiag}
 * @example
 * horzcat([1, 2], 3); // => [1, 2, 3]
 */
export function horzcat<Parts extends MatrixInput[]>(...arrays: Parts): Joined<Parts>;
export function horzcat(...arrays: unknown[]): NDArray | SparseMatrix {
  return join(1, arrays, true);
}

/**
 * Stacks arrays one above another, as `[a; b; ...]` does. Empty rows and columns fit anywhere.
 *
 * @param arrays Arrays with the same number of columns. A flat list is a row.
 * @returns An array with the rows of all of them.
 * @throws ERR_OCTAVO_SHAPE if the other lengths differ.
 * @see {@link cat}, {@link horzcat}, {@link repmat}, {@link blkdiag}
 * @example
 * vertcat([1, 2], [3, 4]); // => [[1, 2], [3, 4]]
 */
export function vertcat<Parts extends MatrixInput[]>(...arrays: Parts): Joined<Parts>;
export function vertcat(...arrays: unknown[]): NDArray | SparseMatrix {
  return join(0, arrays, true);
}

/**
 * Tiles copies of `x`.
 *
 * @param x The tile.
 * @param counts The number of copies along each dimension, or a list of them. One number serves rows and columns.
 * @returns An array whose lengths are those of `x` times the counts.
 * @see {@link repelem}, {@link kron}, {@link cat}
 * @example
 * repmat([1, 2], 2, 2); // => [[1, 2, 1, 2], [1, 2, 1, 2]]
 */
export function repmat<X extends MatrixInput>(x: X, ...counts: [RealInput, ...RealInput[]]): SameKind<X>;
export function repmat(x: unknown, ...counts: unknown[]): NDArray | SparseMatrix {
  if (counts.length === 0) throw badArgument("counts", "a number of copies", undefined);
  const copies = readDimensions(counts.map((count) => (isSkipped(count) ? 1 : count)));
  if (x instanceof SparseMatrix) return sparseTile(x, ...asMatrixShape(copies));
  const tile = readArray("x", x);
  const strides = stridesOf(tile.shape);
  const shape = [];
  const view: ViewAxis[] = [];
  for (let axis = 0; axis < Math.max(copies.length, tile.shape.length); axis++) {
    const length = lengthAlong(tile.shape, axis);
    const times = lengthAlong(copies, axis);
    shape.push(length * times);
    view.push([length, strides[axis] ?? 0], [times, 0]);
  }
  return copyView(tile, 0, view, shape);
}

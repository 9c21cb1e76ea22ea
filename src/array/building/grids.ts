import { badArgument, badShape } from "../../core/errors.js";
import type { MatrixInput } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { elementCount, isVectorShape, MOST_DIMENSIONS, withLength } from "../../core/shape.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { repmat } from "../concatenate.js";
import { reshape } from "../reshape.js";
import { full } from "../sparse/construct.js";
import type { SameKind } from "../sparse/types.js";
import { readStored } from "./kinds.js";

type Grids<Vectors> = { -readonly [K in keyof Vectors]: SameKind<Vectors[K]> };

/** Vector k runs along axis `axes[k]` of grid k. */
function gridsOf(given: readonly unknown[], axes: readonly number[]): (NDArray | SparseMatrix)[] {
  const vectors = given.map((value, k) => {
    const x = readStored(`vector ${k + 1}`, value);
    if (!isVectorShape(x.shape) && elementCount(x.shape) > 0) throw badShape(`vector ${k + 1}`, "a vector", x);
    return x instanceof SparseMatrix && given.length > 2 ? full(x) : x;
  });
  const shape = axes.map((_, axis) => elementCount(vectors[axes.indexOf(axis)].shape));
  return vectors.map((x, k) => repmat(reshape(x, withLength([1, 1], axes[k], shape[axes[k]])), shape.with(axes[k], 1)));
}

/**
 * The coordinates of every point of a grid in two or three dimensions, with x across the columns and y down the rows, as
 * in a plot. Element-wise functions broadcast, so a row and a column often do the same with less memory.
 *
 * @param x The vector of x coordinates.
 * @param y The vector of y coordinates. By default, `x`.
 * @param z The vector of z coordinates, for a grid in three dimensions.
 * @returns One array for each coordinate, each of size numel(y) by numel(x) by numel(z).
 * @see {@link ndgrid}, {@link interp2}
 * @example
 * const [X, Y] = meshgrid([1, 2, 3], [10, 20]);
 * X; // => [[1, 2, 3], [1, 2, 3]]
 * Y; // => [[10, 10, 10], [20, 20, 20]]
 */
export function meshgrid<X extends MatrixInput, Y extends MatrixInput = X>(
  x: X,
  y?: Y,
): [X: SameKind<X>, Y: SameKind<Y>];
export function meshgrid<X extends MatrixInput, Y extends MatrixInput, Z extends MatrixInput>(
  x: X,
  y: Y,
  z: Z,
): [X: SameKind<X>, Y: SameKind<Y>, Z: SameKind<Z>];
export function meshgrid(x: unknown, y?: unknown, z?: unknown): unknown[] {
  return z == null ? gridsOf([x, y ?? x], [1, 0]) : gridsOf([x, y ?? x, z], [1, 0, 2]);
}

/**
 * The coordinates of every point of a grid in any number of dimensions. Vector k runs along dimension k.
 *
 * @param vectors The coordinates along each dimension. One vector alone serves for two dimensions.
 * @returns One array for each dimension, each of size numel(x1) by numel(x2) and so on.
 * @see {@link meshgrid}, {@link interpn}
 * @example
 * const [X, Y] = ndgrid([1, 2, 3], [10, 20]);
 * X; // => [[1, 1], [2, 2], [3, 3]]
 */
export function ndgrid<X extends MatrixInput>(...vectors: [X]): [X: SameKind<X>, Y: SameKind<X>];
export function ndgrid<X extends MatrixInput, More extends MatrixInput[]>(
  ...vectors: [X, ...More]
): [X: SameKind<X>, ...others: Grids<More>];
export function ndgrid<X extends MatrixInput>(...vectors: X[]): SameKind<X>[];
export function ndgrid(...vectors: unknown[]): unknown {
  if (vectors.length === 0 || vectors.length > MOST_DIMENSIONS)
    throw badArgument("vectors", `1 to ${MOST_DIMENSIONS} of them`, vectors.length);
  const given = vectors.length === 1 ? [vectors[0], vectors[0]] : vectors;
  return gridsOf(given, [...given.keys()]);
}

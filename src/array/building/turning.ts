// Flips, turns and repeats.
import { takesIndices } from "../../core/beside-integers.js";
import { columnOf } from "../../core/convert.js";
import { badArgument, badShape } from "../../core/errors.js";
import type { MatrixInput, Optional, RealInput } from "../../core/inputs.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import { readNumbers } from "../../core/read-arrays.js";
import { readAxis, readInteger } from "../../core/read-scalars.js";
import { isVectorShape, lengthAlong, MOST_DIMENSIONS, withLength } from "../../core/shape.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { maps } from "../../native/elementwise.js";
import { accumulating } from "../../native/everyday.js";
import { filled } from "../constant.js";
import { readPerDimension } from "../dimensions.js";
import { index } from "../indexing.js";
import { permute } from "../reshape.js";
import { asMatrixShape, dropZeros } from "../sparse/csc.js";
import { sparseFlip } from "../sparse/rearranging.js";
import { sparseTranspose } from "../sparse/structure.js";
import type { SameKind } from "../sparse/types.js";
import { copyView, flipAlong, type ViewAxis } from "../strided.js";
import { sum } from "../sums.js";
import { readStored } from "./kinds.js";

/**
 * Reverses the order of the elements along a dimension.
 *
 * @param x A dense or sparse array.
 * @param dim The dimension. By default, the first whose length is not 1.
 * @returns An array of the shape and dtype of `x`.
 * @see {@link fliplr}, {@link flipud}, {@link rot90}
 * @example
 * flip([1, 2, 3]); // => [3, 2, 1]
 */
export function flip<X extends MatrixInput>(x: X, dim?: Optional<number>): SameKind<X>;
export function flip(x: unknown, dim?: unknown): NDArray | SparseMatrix {
  const values = readStored("x", x);
  const axis = readAxis("dim", dim, values.shape);
  if (!(values instanceof SparseMatrix)) return flipAlong(values, axis);
  return axis > 1 ? dropZeros(values) : sparseFlip(values, axis);
}

/**
 * Turns a matrix, or each page of an array, anticlockwise by right angles.
 *
 * @param A A dense or sparse array.
 * @param k The number of right angles, 1 by default. A negative one turns clockwise.
 * @returns An array of the dtype of `A`. An odd `k` swaps its first two lengths.
 * @see {@link flip}, {@link transpose}
 * @example
 * rot90([[1, 2], [3, 4]]); // => [[2, 4], [1, 3]]
 */
export function rot90<X extends MatrixInput>(A: X, k?: Optional<number>): SameKind<X>;
export function rot90(A: unknown, k?: unknown): NDArray | SparseMatrix {
  const x = readStored("A", A);
  const turns = ((readInteger("k", k, { fallback: 1 }) % 4) + 4) % 4;
  const flipsRows = turns >= 2;
  const flipsColumns = turns === 1 || turns === 2;
  if (x instanceof SparseMatrix) {
    const upright = flipsRows ? sparseFlip(x, 0) : dropZeros(x);
    const flipped = flipsColumns ? sparseFlip(upright, 1) : upright;
    return turns % 2 === 1 ? sparseTranspose(flipped) : flipped;
  }
  const [rows, columns, ...pages] = x.shape;
  const down: ViewAxis = [rows, flipsRows ? -1 : 1];
  const across: ViewAxis = [columns, flipsColumns ? -rows : rows];
  const [first, second] = turns % 2 === 1 ? [across, down] : [down, across];
  const offset = (flipsRows ? rows - 1 : 0) + (flipsColumns ? rows * (columns - 1) : 0);
  const pageCount = x.size === 0 ? 0 : x.size / (rows * columns);
  return copyView(x, offset, [first, second, [pageCount, rows * columns]], [first[0], second[0], ...pages]);
}

/**
 * Undoes `permute`: dimension `order[k]` of the result is dimension k of `x`.
 *
 * @param x A dense or sparse array.
 * @param order A permutation of the dimensions, counting from 1.
 * @returns The array that `permute` turns into `x` with the same order.
 * @see {@link permute}
 * @example
 * size(ipermute(ones(4, 2, 3), [3, 1, 2])); // => [2, 3, 4]
 */
export function ipermute<X extends MatrixInput>(x: X, order: RealInput): SameKind<X> {
  const dims = readPerDimension("order", [order]);
  const inverse = dims.map((_, k) => dims.indexOf(k + 1) + 1);
  if (inverse.includes(0)) throw badArgument("order", `a permutation of 1 to ${dims.length}`, order);
  return permute(x, inverse);
}

function readCounts(value: unknown, length: number): Float64Array {
  const counts = readNumbers("counts", value);
  if (counts.length !== 1 && counts.length !== length) throw badShape("counts", `one count or ${length}`, value);
  const areWhole = !maps.anyFraction.float64(counts) && !maps.anyNan.float64(counts);
  if (areWhole && !maps.anyOutside.float64(counts, 0, Number.MAX_SAFE_INTEGER)) return counts;
  throw badArgument("counts", "integers of at least 0", value);
}

function repeatedIndices(counts: Float64Array, length: number): NDArray<"float64"> {
  const each = counts.length === length ? columnOf(counts) : filled([length, 1], "float64", counts[0]);
  const indices = allocate([sum(each, 1).data[0], 1], "float64");
  accumulating.repeatIndices(each.data, indices.data);
  return indices;
}

/**
 * Repeats each element of an array. For a vector this is run-length decoding.
 *
 * @param x A dense or sparse array.
 * @param counts For each dimension, how often to repeat: one count, or a vector with one for each index. A vector `x`
 * may be given one argument, which applies along its length.
 * @returns An array of the dtype of `x`, whose lengths are the sums of the counts.
 * @see {@link repmat}, {@link kron}
 * @example
 * repelem([1, 2, 3], [2, 0, 1]); // => [1, 1, 3]
 * repelem([[1, 2], [3, 4]], 1, 2); // => [[1, 1, 2, 2], [3, 3, 4, 4]]
 */
export function repelem<X extends MatrixInput>(x: X, ...counts: [RealInput, ...RealInput[]]): SameKind<X>;
export function repelem(x: unknown, ...counts: unknown[]): NDArray | SparseMatrix {
  const values = readStored("x", x);
  const { shape } = values;
  if (counts.length === 0 || counts.length > MOST_DIMENSIONS)
    throw badArgument("counts", `1 to ${MOST_DIMENSIONS} arguments`, counts.length);
  if (counts.length === 1 && !isVectorShape(shape))
    throw badShape("x", "a vector, or counts for each dimension", values);
  const given = counts.length > 1 ? counts : shape[0] === 1 ? [1, counts[0]] : [counts[0], 1];
  const subscripts = Array.from({ length: Math.max(given.length, shape.length) }, (_, axis) => {
    const length = lengthAlong(shape, axis);
    const each = readCounts(axis < given.length ? given[axis] : 1, length);
    if (values instanceof SparseMatrix && axis > 1) asMatrixShape(withLength(shape, axis, each[0]));
    return each.length === 1 && each[0] === 1 ? ":" : repeatedIndices(each, length);
  });
  return index(values, ...subscripts);
}
takesIndices(repelem, 1, 2, 3, 4);

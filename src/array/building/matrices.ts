// Matrices of a named pattern.
import { asType } from "../../core/convert.js";
import type { DType } from "../../core/dtype.js";
import { badShape } from "../../core/errors.js";
import type { DTypeOf, MatrixInput, Optional, Promote } from "../../core/inputs.js";
import { allocate, allocateZeros, asColumn, type NDArray } from "../../core/ndarray.js";
import { isSkipped, readVector } from "../../core/read-arrays.js";
import { readInteger } from "../../core/read-scalars.js";
import { elementCount, isVectorShape } from "../../core/shape.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { requireWithinLimit } from "../../core/storage.js";
import { warn } from "../../core/warnings.js";
import { stencils } from "../../native/everyday.js";
import { rdivide } from "../arithmetic.js";
import { type Joined, type Merge, mergeTypes, repmat, vertcat } from "../concatenate.js";
import { filled } from "../constant.js";
import { toeplitz } from "../diagonals.js";
import { index } from "../indexing.js";
import { isequal } from "../queries.js";
import { colon } from "../ranges.js";
import { fliplr, readPlane, reshape } from "../reshape.js";
import { asMatrixShape, fromDense, readSparse, sparseZeros } from "../sparse/csc.js";
import { assemble, joinTriplets, tripletsOf } from "../sparse/triplets.js";
import type { StoredLike } from "../sparse/types.js";
import { copyFrames, copySlices, copyStrided, flipAlong } from "../strided.js";
import { cumprod } from "../sums.js";
import { readStored } from "./kinds.js";

/**
 * Places matrices one after another along the diagonal of a matrix of zeros.
 *
 * @param blocks The matrices, which need not be square. An empty one still takes up its rows or columns.
 * @returns A matrix with as many rows and columns as the blocks have in all. It is sparse if any block is.
 * @see {@link diag}, {@link horzcat}, {@link kron}
 * @example
 * blkdiag([1, 2], 3); // => [[1, 2, 0], [0, 0, 3]]
 */
export function blkdiag<Blocks extends MatrixInput[]>(...blocks: Blocks): Joined<Blocks>;
export function blkdiag(...blocks: unknown[]): NDArray | SparseMatrix {
  const parts = blocks.map((x, k) => (x instanceof SparseMatrix ? x : readPlane(`block ${k + 1}`, x)));
  const corners = [[0, 0]];
  for (const [k, { shape }] of parts.entries()) corners.push([corners[k][0] + shape[0], corners[k][1] + shape[1]]);
  const shape = corners[parts.length];
  if (parts.some((x) => x instanceof SparseMatrix)) {
    const sides = asMatrixShape(shape);
    const lists = parts.map((x, k) => {
      const { rows, columns, values } = tripletsOf(readSparse("a block", x));
      const [top, left] = corners[k];
      return { rows: rows.map((row) => row + top), columns: columns.map((column) => column + left), values };
    });
    return assemble(joinTriplets(lists), sides);
  }
  const result = allocateZeros(
    shape,
    parts.reduce((dtype: DType, x) => mergeTypes(dtype, x.dtype), parts[0]?.dtype ?? "float64"),
  );
  parts.forEach((part, k) => {
    const x = asType(readPlane("a block", part), result.dtype);
    const [rows, columns] = x.shape;
    copyStrided(x, 0, result, corners[k][0] + corners[k][1] * shape[0], [
      [rows, 1, 1],
      [columns, rows, shape[0]],
    ]);
  });
  return result;
}

function readColumn(name: string, value: unknown): NDArray | SparseMatrix {
  const x = readStored(name, value);
  if (!isVectorShape(x.shape) && elementCount(x.shape) > 0) throw badShape(name, "a vector", x);
  return reshape(x, elementCount(x.shape), 1);
}

/**
 * A Hankel matrix, which is constant along each antidiagonal.
 *
 * @param c The first column.
 * @param r The last row. Its first element gives way to the last of `c`, with a warning if they differ. By default the
 * matrix is square, with zeros below the main antidiagonal.
 * @returns A numel(c) by numel(r) matrix, sparse if an argument is.
 * @see {@link toeplitz}, {@link hilb}
 * @example
 * hankel([1, 2], [2, 3, 4]); // => [[1, 2, 3], [2, 3, 4]]
 * hankel([1, 2]); // => [[1, 2], [2, 0]]
 */
export function hankel<C extends MatrixInput, R extends MatrixInput = C>(
  c: C,
  r?: Optional<R>,
): StoredLike<Merge<DTypeOf<C>, DTypeOf<R>>, C, R>;
export function hankel(c: unknown, r?: unknown): NDArray | SparseMatrix {
  const column = readColumn("c", c);
  const rows = column.shape[0];
  const zeros =
    column instanceof SparseMatrix ? sparseZeros([rows, 1], column.dtype) : allocateZeros([rows, 1], column.dtype);
  const row = isSkipped(r) ? zeros : readColumn("r", r);
  const columns = row.shape[0];
  if (rows === 0 || columns === 0) return reshape(vertcat(index(column, [], ":"), index(row, [], ":")), rows, columns);
  if (row !== zeros && !isequal(index(column, "end"), index(row, 1)))
    warn("ARGUMENT", "the last element of c differs from the first of r, and is used");
  const values = readStored("c", vertcat(column, index(row, { from: 2 }, ":")));
  if (!(values instanceof SparseMatrix)) return copyFrames(values, 0, rows, columns, 1);
  return fliplr(toeplitz(index(values, { from: columns }, ":"), index(values, { from: columns, step: -1 }, ":")));
}

/**
 * The Vandermonde matrix, whose columns are falling powers of a vector: V(i, j) = c(i)^(n - j). Times the coefficients of
 * a polynomial, it gives the polynomial's values at `c`.
 *
 * @param c The vector.
 * @param n The number of columns. By default, the length of `c`.
 * @returns A numel(c) by `n` matrix, sparse if `c` is.
 * @see {@link polyfit}, {@link polyval}
 * @example
 * vander([1, 2, 3]); // => [[1, 1, 1], [4, 2, 1], [9, 3, 1]]
 */
export function vander<C extends MatrixInput>(c: C, n?: Optional<number>): StoredLike<Promote<C>, C>;
export function vander(c: unknown, n?: unknown): NDArray | SparseMatrix {
  const points = asColumn(readVector("c", c));
  const factors = repmat(points, 1, readInteger("n", n, { min: 0, fallback: points.size }));
  if (factors.size > 0) copySlices(filled(points.shape, points.dtype, 1), 0, factors, 0, 1, 1);
  const powers = flipAlong(cumprod(factors, 2), 1);
  return c instanceof SparseMatrix ? fromDense(powers) : powers;
}

/**
 * The Hilbert matrix, H(i, j) = 1 / (i + j - 1), which is famously ill conditioned.
 *
 * @param n The order.
 * @returns An `n` by `n` matrix.
 * @see {@link hankel}, {@link cond}
 * @example
 * hilb(2); // => [[1, 0.5], [0.5, 0.3333]]
 */
export function hilb(n: number): NDArray<"float64"> {
  const order = readInteger("n", n, { min: 0 });
  requireWithinLimit(8 * order * order);
  return copyFrames(rdivide(1, colon(1, 2 * order - 1)), 0, order, order, 1);
}

/**
 * A magic square: the integers from 1 to n^2, placed so that every row, column and main diagonal has the same sum.
 * There is none of order 2, for which the result only holds the integers.
 *
 * @param n The order.
 * @returns An `n` by `n` matrix.
 * @see {@link hilb}
 * @example
 * magic(3); // => [[8, 1, 6], [3, 5, 7], [4, 9, 2]]
 */
export function magic(n: number): NDArray<"float64"> {
  const order = readInteger("n", n, { min: 0 });
  const square = allocate([order, order], "float64");
  stencils.magic(square.data, order, order);
  return square;
}

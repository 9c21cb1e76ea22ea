import { columnOf } from "../../core/convert.js";
import { partsOf } from "../../core/dtype.js";
import { badShape } from "../../core/errors.js";
import type { DTypeOf, MatrixInput, RealInput } from "../../core/inputs.js";
import { allocateZeros, NDArray, requireListable } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { isFlatList, readArray, readNumbers } from "../../core/read-arrays.js";
import { readInteger } from "../../core/read-scalars.js";
import { denseCopyOf, SparseMatrix } from "../../core/sparse-matrix.js";
import { zeroedData } from "../../core/storage.js";
import { dropZeros, type MatrixShape, readSide, readSparse, sparseZeros } from "./csc.js";
import { diagonalOf, diagonalPlaces } from "./structure.js";
import { assemble, joinTriplets, type Triplets, tripletsOf } from "./triplets.js";
import type { SparseOf, SparsePromote } from "./types.js";

/** Where a diagonal starts in its column: it lines up with the columns of a tall or square matrix, else the rows. */
function firstRow([height, width]: MatrixShape, offset: number): number {
  return Math.max(height >= width ? offset : -offset, 0);
}

function readOffsets(value: unknown): number[] {
  const offsets = readNumbers("d", value);
  requireListable(16 * offsets.length);
  return Array.from(offsets, (offset) => readInteger("each element of d", offset));
}

function occupiedOffsets(A: SparseMatrix): number[] {
  const { rows, columns } = tripletsOf(dropZeros(A));
  const [height, width] = A.shape;
  const occupied = zeroedData("bool", height + width);
  for (let k = 0; k < rows.length; k++) occupied[height + columns[k] - rows[k]] = 1;
  const offsets = [];
  for (let k = occupied.indexOf(1); k >= 0; k = occupied.indexOf(1, k + 1)) offsets.push(k - height);
  return offsets;
}

function extract(A: SparseMatrix, offsets: readonly number[]): NDArray {
  const length = Math.min(...A.shape);
  const B = allocateZeros([length, offsets.length], A.dtype);
  offsets.forEach((offset, k) => {
    const { data } = diagonalOf(A, offset);
    if (data.length > 0) B.data.set(data, partsOf(A.dtype) * (k * length + firstRow(A.shape, offset)));
  });
  return B;
}

function overwritten(A: SparseMatrix, lists: readonly Triplets[]): SparseMatrix {
  return assemble(joinTriplets([tripletsOf(A), ...lists]), A.shape, "last");
}

function replace(v: unknown, offsets: readonly number[], A: SparseMatrix): SparseMatrix {
  const given = v instanceof SparseMatrix ? denseCopyOf(v) : readArray("V", v);
  const V = inDouble(given);
  if (V.size === 0 && offsets.every((offset) => diagonalPlaces(A.shape, offset).rows.length === 0))
    return overwritten(A, []);
  const [length, count] = offsets.length === 1 && isFlatList(v) ? [V.size, 1] : V.shape;
  if (V.shape.length > 2 || count < offsets.length) throw badShape("V", "a column for each element of d", V);
  const parts = partsOf(V.dtype);
  const diagonals = offsets.map((offset, k) => {
    const places = diagonalPlaces(A.shape, offset);
    const size = places.rows.length;
    const first = size > 0 ? firstRow(A.shape, offset) : 0;
    if (first + size > length) throw badShape("V", `at least ${first + size} rows`, V);
    const data = V.data.subarray(parts * (k * length + first), parts * (k * length + first + size));
    return { ...places, values: new NDArray(data, [size, 1], V.dtype) };
  });
  if (new Set(offsets).size === offsets.length) return overwritten(A, diagonals);
  const blanks = diagonals.map((list) => ({ ...list, values: allocateZeros(list.values.shape, V.dtype) }));
  return assemble(joinTriplets([tripletsOf(overwritten(A, blanks)), ...diagonals]), A.shape, "sum");
}

/**
 * Reads or writes the diagonals of a matrix. Diagonal 0 is the main one, and positive ones lie above it.
 *
 * - `spdiags(A, d)` gives the diagonals `d` as columns; by default, those that are not zero.
 * - `spdiags(V, d, A)` replaces the diagonals `d` of `A` by the columns of `V`.
 * - `spdiags(V, d, m, n)` makes an `m` by `n` matrix of them.
 *
 * Element (i, j) is in row j of its column, or in row i if the matrix is wider than tall. Columns that are
 * written to one diagonal add up.
 *
 * @returns A dense matrix with a column for each diagonal when reading, and a sparse matrix when writing.
 * @see {@link diag}, {@link sparse}, {@link speye}
 * @example
 * spdiags([[-1, 2, -1], [-1, 2, -1], [-1, 2, -1]], [-1, 0, 1], 3, 3); // => [[2, -1, 0], [-1, 2, -1], [0, -1, 2]]
 */
export function spdiags<A extends MatrixInput>(A: A, d?: RealInput): NDArray<SparseOf<DTypeOf<A>>>;
export function spdiags<V extends MatrixInput>(
  V: V,
  d: RealInput,
  m: number,
  n: number,
): SparseMatrix<SparsePromote<V>>;
export function spdiags<V extends MatrixInput, A extends MatrixInput>(
  V: V,
  d: RealInput,
  A: A,
): SparseMatrix<SparsePromote<V, A>>;
export function spdiags(first: unknown, d?: unknown, third?: unknown, n?: unknown): NDArray | SparseMatrix {
  if (third === undefined) {
    const A = readSparse("A", first);
    return extract(A, d == null ? occupiedOffsets(A) : readOffsets(d));
  }
  const A = n === undefined ? readSparse("A", third) : sparseZeros([readSide("m", third), readSide("n", n)], "float64");
  return replace(first, readOffsets(d), A);
}

export namespace spdiags {
  /** The diagonals that are not zero, and their numbers. */
  export function all<A extends MatrixInput>(A: A): [B: NDArray<SparseOf<DTypeOf<A>>>, d: NDArray<"float64">];
  export function all(matrix: unknown): [NDArray, NDArray] {
    const A = readSparse("A", matrix);
    const offsets = occupiedOffsets(A);
    return [extract(A, offsets), columnOf(offsets)];
  }
}

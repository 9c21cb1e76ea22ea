// Matrices made from, or cut along, their diagonals.

import { type DType, isComplexType } from "../core/dtype.js";
import { badArgument, badShape } from "../core/errors.js";
import type { MatrixInput, Optional, Promote } from "../core/inputs.js";
import { allocate, allocateZeros, type NDArray, viewAs } from "../core/ndarray.js";
import { isSkipped, readArray } from "../core/read-arrays.js";
import { readInteger, readOption } from "../core/read-scalars.js";
import { isVectorShape, type Shape } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { warn } from "../core/warnings.js";
import { arranging } from "../native/arranging.js";
import { ne } from "./comparison.js";
import { conj } from "./complex-parts.js";
import { concatenate } from "./concatenate.js";
import { readPlane } from "./reshape.js";
import { sparseDiag, sparseToeplitz } from "./sparse/rearranging.js";
import { sparseBand } from "./sparse/structure.js";
import type { SameKind, StoredLike } from "./sparse/types.js";
import { copyFrames, copyStrided, copyView, sliceAlong } from "./strided.js";

const diagonalStart = (rows: number, k: number): number => (k >= 0 ? k * rows : -k);

function withDiagonal<D extends DType>(v: NDArray<D>, shape: Shape, k: number): NDArray<D> {
  const result = allocateZeros(shape, v.dtype);
  copyStrided(v, 0, result, diagonalStart(shape[0], k), [[Math.min(v.size, ...shape), 1, shape[0] + 1]]);
  return result;
}

/**
 * Puts a vector on a diagonal of a matrix, or takes a diagonal out of a matrix. `diag(v, m, n)` is the m-by-n matrix
 * with as much of `v` as fits on its main diagonal.
 *
 * @param x A vector or a matrix.
 * @param k The diagonal. It is 0, the main one, by default, and is positive above that.
 * @returns For a vector, a square matrix of order numel(x) + abs(k). For a matrix, a column.
 * @see {@link blkdiag}, {@link spdiags}, {@link trace}, {@link tril}
 * @example
 * diag([1, 2]); // => [[1, 0], [0, 2]]
 * diag([[1, 2], [3, 4]]); // => [1, 4]
 */
export function diag<X extends MatrixInput>(x: X, k?: Optional<number>): SameKind<X>;
export function diag<X extends MatrixInput>(v: X, m: number, n: number): SameKind<X>;
export function diag(x: unknown, second?: unknown, n?: unknown): NDArray | SparseMatrix {
  if (x instanceof SparseMatrix) return sparseDiag(x, second, n);
  const values = readPlane("x", x);
  if (!isSkipped(n)) {
    const shape = [readInteger("m", second, { min: 0 }), readInteger("n", n, { min: 0 })];
    if (!isVectorShape(values.shape)) throw badShape("v", "a vector", values);
    return withDiagonal(values, shape, 0);
  }
  const k = readInteger("k", second, { fallback: 0 });
  if (isVectorShape(values.shape))
    return withDiagonal(values, [values.size + Math.abs(k), values.size + Math.abs(k)], k);
  const [rows, columns] = values.shape;
  const length = Math.max(0, k >= 0 ? Math.min(rows, columns - k) : Math.min(rows + k, columns));
  return copyView(values, diagonalStart(rows, k), [[length, rows + 1]], [length, rows + columns === 0 ? 0 : 1]);
}

/** The number of elements on or below diagonal `k`. */
function countUpTo([rows, columns]: Shape, k: number): number {
  const triangle = (side: number): number => (side > 0 ? (side * (side + 1)) / 2 : 0);
  const side = rows + Math.min(k, columns);
  return triangle(side) - triangle(side - rows) - triangle(side - columns) + triangle(side - rows - columns);
}

function triangle(upper: boolean, x: unknown, second: unknown, third: unknown): NDArray | SparseMatrix {
  const [offset, option] = typeof second === "string" ? [undefined, second] : [second, third];
  const k = readInteger("k", offset, { fallback: 0 });
  const packed = !isSkipped(option) && readOption("pack", option, ["pack"]) === "pack";
  const [lowest, highest] = upper ? [k, Infinity] : [-Infinity, k];
  if (x instanceof SparseMatrix) {
    if (packed) throw badArgument("x", 'a dense matrix with "pack"', x);
    return sparseBand(x, lowest, highest);
  }
  const A = readPlane("x", x);
  const count = upper ? A.size - countUpTo(A.shape, k - 1) : countUpTo(A.shape, k);
  const result = allocate(packed ? [count, 1] : A.shape, A.dtype);
  arranging.copyBand[A.dtype](A.data, A.shape[0], A.shape[1], lowest, highest, packed, result.data);
  return result;
}

/**
 * The lower triangle: `x` with zeros above diagonal `k`.
 *
 * @param x A matrix.
 * @param k The last diagonal to keep. It is 0, the main one, by default, and is positive above that.
 * @param pack "pack" gives the kept elements alone, as one column.
 * @returns A matrix of the shape of `x`.
 * @see {@link triu}, {@link diag}, {@link istril}
 * @example
 * tril(ones(3), -1); // => [[0, 0, 0], [1, 0, 0], [1, 1, 0]]
 */
export function tril<X extends MatrixInput>(x: X, k?: Optional<number> | "pack", pack?: "pack"): SameKind<X>;
export function tril(x: unknown, k?: unknown, pack?: unknown): NDArray | SparseMatrix {
  return triangle(false, x, k, pack);
}

/**
 * The upper triangle: `x` with zeros below diagonal `k`.
 *
 * @param x A matrix.
 * @param k The first diagonal to keep. It is 0, the main one, by default, and is positive above that.
 * @param pack "pack" gives the kept elements alone, as one column.
 * @returns A matrix of the shape of `x`.
 * @see {@link tril}, {@link diag}, {@link istriu}
 * @example
 * triu(ones(3)); // => [[1, 1, 1], [0, 1, 1], [0, 0, 1]]
 */
export function triu<X extends MatrixInput>(x: X, k?: Optional<number> | "pack", pack?: "pack"): SameKind<X>;
export function triu(x: unknown, k?: unknown, pack?: unknown): NDArray | SparseMatrix {
  return triangle(true, x, k, pack);
}

function readAsColumn(name: string, value: unknown): NDArray {
  const v = readArray(name, value);
  if (v.size > 0 && !isVectorShape(v.shape)) throw badShape(name, "a vector", v);
  return viewAs(v, [v.size, 1]);
}

/**
 * The matrix with constant diagonals whose first column is `c` and first row is `r`. The corner comes from `c`.
 * One vector alone is the first row, and its conjugate fills the rest of the first column.
 *
 * @returns A matrix of numel(c) rows and numel(r) columns, which is sparse if either is.
 * @see {@link hankel}, {@link convmtx}, {@link levinson}
 * @example
 * toeplitz([1, 2, 3], [1, 8]); // => [[1, 8], [2, 1], [3, 2]]
 */
export function toeplitz<C extends MatrixInput>(c: C): SameKind<C>;
export function toeplitz<C extends MatrixInput, R extends MatrixInput>(c: C, r: R): StoredLike<Promote<C, R>, C, R>;
export function toeplitz(c: unknown, r?: unknown): NDArray | SparseMatrix {
  if (c instanceof SparseMatrix || r instanceof SparseMatrix) return sparseToeplitz(c, r);
  const first = readAsColumn("c", c);
  const row = r == null ? first : readAsColumn("r", r);
  const column = r == null && isComplexType(first.dtype) ? conj(first) : first;
  const shape = [column.size, row.size];
  if (shape.includes(0)) return allocate(shape, concatenate(0, [column, row]).dtype);
  const corner = sliceAlong(first, 0, 0, 1);
  if (ne(corner, sliceAlong(row, 0, 0, 1)).data[0] && r != null)
    warn("ARGUMENT", "c and r start differently; c gives the diagonal");
  const above = sliceAlong(row, 0, row.size - 1, row.size - 1, -1);
  const diagonals = concatenate(0, [above, corner, sliceAlong(column, 0, 1, column.size - 1)]);
  return copyFrames(diagonals, above.size, column.size, row.size, -1);
}

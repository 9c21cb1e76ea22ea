// Matrices seen as grids of equal blocks.

import { copyView } from "../../../array/strided.js";
import { consecutive } from "../../../core/numbers.js";
import { SparseMatrix } from "../../../core/sparse-matrix.js";
import {
  type ArrayInput,
  badValue,
  Matrix,
  type NumericStore,
  type RealInput,
  rearrange,
  selectElements,
  type TypeOf,
  toInteger,
  toMatrix,
  type Value,
  type Vector,
  withSparsity,
} from "../../values/index.js";
import { standard } from "../standard.js";
import { relocate } from "./relocate.js";
import { checkedSize } from "./shaped.js";

type Blockwise = <X extends ArrayInput>(x: X, m: RealInput, n: RealInput) => Matrix<TypeOf<X>>;

function readBlockCount(name: string, value: Value, length: number, least: number): number {
  const count = toInteger(name, value);
  if (count < least) throw badValue(name, `at least ${least}`, value);
  if (count > 0 && length % count !== 0) throw badValue(name, `a divisor of ${length}`, value, "SHAPE");
  return count;
}

/** Labels, cut short or repeated to a length. */
function cycled(labels: Vector | null, length: number): Vector | null {
  return (
    labels &&
    selectElements(
      labels,
      consecutive(length).map((k) => k % labels.ne),
    )
  );
}

/** Puts the blocks of one row or one column of blocks on a diagonal. */
function spread(x: Matrix, m: number, n: number): Matrix {
  const height = x.nr / m;
  const width = x.nc / n;
  const size = checkedSize(x.nr * n, x.nc * m);
  const move = (A: NumericStore) =>
    relocate(
      A,
      size,
      (i, j) => i + Math.floor(j / width) * height,
      (i, j) => j + Math.floor(i / height) * width,
    );
  const labels = { rid: cycled(x.rid, size[0]), cid: cycled(x.cid, size[1]) };
  return new Matrix(x.type, withSparsity(rearrange(x.store, move), true), labels);
}

/** Puts the blocks of the diagonal side by side. */
function gather(x: Matrix, m: number, n: number): Matrix {
  const height = x.nr / m;
  const width = x.nc / n;
  const count = Math.min(m, n);
  const size = [height, count * width] as const;
  const move = (A: NumericStore) =>
    A instanceof SparseMatrix
      ? relocate(
          A,
          size,
          (i, j) => i - Math.floor(j / width) * height,
          (_, j) => j,
        )
      : copyView(
          A,
          0,
          [
            [height, 1],
            [width, x.nr],
            [count, height + width * x.nr],
          ],
          size,
        );
  const labels = { rid: count === 1 ? cycled(x.rid, height) : null, cid: cycled(x.cid, size[1]) };
  return new Matrix(x.type, rearrange(x.store, move), labels);
}

/**
 * `diag` by blocks, for a matrix of `m` rows and `n` columns of them. It puts the blocks of the diagonal side by side.
 * If `m` or `n` is 0, `x` is one row or one column of blocks, which become the diagonal of a sparse matrix.
 * Labels stay with their rows and columns, and are dropped where several rows become one.
 *
 * @see {@link btrans}, {@link diag}
 * @example
 * bdiag([[1, 2, 3, 4]], 0, 2); // => [[1, 2, 0, 0], [0, 0, 3, 4]]
 * bdiag(magic(4), 2, 2); // => [[9, 7, 3, 13], [4, 14, 10, 8]]
 */
export const bdiag: Blockwise = standard("bdiag", 3, (value, rows, columns) => {
  const x = toMatrix("x", value);
  const m = readBlockCount("m", rows, x.nr, 0);
  const n = readBlockCount("n", columns, x.nc, 0);
  return m === 0 || n === 0 ? spread(x, m || 1, n || 1) : gather(x, m, n);
});

/**
 * Transposes a matrix of `m` rows and `n` columns of blocks. The blocks themselves are neither transposed nor
 * conjugated. The result has no labels.
 *
 * @see {@link bdiag}, {@link diag}
 * @example
 * btrans([[1, 2, 3, 4]], 1, 2); // => [[1, 2], [3, 4]]
 */
export const btrans: Blockwise = standard("btrans", 3, (value, rows, columns) => {
  const x = toMatrix("x", value);
  const m = readBlockCount("m", rows, x.nr, 1);
  const n = readBlockCount("n", columns, x.nc, 1);
  const height = x.nr / m;
  const width = x.nc / n;
  const size = checkedSize(n * height, m * width);
  const move = (A: NumericStore) =>
    A instanceof SparseMatrix
      ? relocate(
          A,
          size,
          (i, j) => Math.floor(j / width) * height + (i % height),
          (i, j) => Math.floor(i / height) * width + (j % width),
        )
      : copyView(
          A,
          0,
          [
            [height, 1],
            [n, width * x.nr],
            [width, x.nr],
            [m, height],
          ],
          size,
        );
  return new Matrix(x.type, rearrange(x.store, move));
});

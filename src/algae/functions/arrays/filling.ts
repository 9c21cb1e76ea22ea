// Arrays of a given shape, filled row by row.
import { filled } from "../../../array/constant.js";
import { sparseZeros } from "../../../array/sparse/csc.js";
import { resize } from "../../../array/strided.js";
import { complexAt } from "../../../core/convert.js";
import { NDArray, viewAs } from "../../../core/ndarray.js";
import {
  type ArrayInput,
  badValue,
  compact,
  type DenseStore,
  denseStore,
  isArray,
  Matrix,
  type NumericStore,
  rearrange,
  type Size,
  type Store,
  type TypeOf,
  toArrayValue,
  toVector,
  transposeStore,
  type Value,
  withSparsity,
} from "../../values/index.js";
import { standard } from "../standard.js";
import { relocate } from "./relocate.js";
import { type Shaped, type ShapeInput, shaped } from "./shaped.js";

type Filling = <S extends ShapeInput, X extends ArrayInput>(shape: S, x: X) => Shaped<S, TypeOf<X>>;

const countOf = ({ shape }: Store): number => shape[0] * shape[1];

/** The elements in their order by rows, cut or padded to a new size, as a sparse matrix. */
function reflowed(source: NumericStore, size: Size): NumericStore {
  const width = source.shape[1];
  const rank = (row: number, column: number): number => row * width + column;
  return relocate(
    source,
    size,
    (i, j) => Math.floor(rank(i, j) / size[1]),
    (i, j) => rank(i, j) % size[1],
  );
}

/** The same as a dense matrix. The elements may be used again in place of the padding. */
function poured(source: NumericStore, [rows, columns]: Size, reuses: boolean): NumericStore {
  const available = countOf(source);
  const count = rows * columns;
  if (reuses && available === 1) {
    const element = complexAt(denseStore(source), 0);
    return filled([rows, columns], source.dtype, source.dtype === "float64" ? element.re : element);
  }
  const head: DenseStore =
    source instanceof NDArray
      ? viewAs(denseStore(transposeStore(source)), [available, 1])
      : denseStore(transposeStore(reflowed(source, [rows, columns])));
  const { data } = source instanceof NDArray ? resize(head, 0, count) : head;
  const parts = source.dtype === "float64" ? 1 : 2;
  if (reuses) for (let done = parts * available; done < data.length; done *= 2) data.copyWithin(done, 0, done);
  return transposeStore(new NDArray(data, [columns, rows], source.dtype));
}

function denseFrom(shape: Value, value: Value, reuses: boolean): Value {
  const x = toArrayValue("x", value);
  const { type, store } = isArray(x) ? x : toVector("x", x);
  const make = (size: Size): Store => {
    if (reuses && countOf(store) === 0 && size[0] * size[1] > 0)
      throw badValue("x", "at least one element", x, "SHAPE");
    return withSparsity(
      rearrange(store, (source) => poured(source, size, reuses)),
      false,
    );
  };
  return shaped(shape, type, make, isArray(x) ? "general" : "symmetric");
}

/**
 * A scalar, or a dense vector or matrix, of the elements of `x`, which are used again as often as needed. Matrices are
 * read and filled row by row.
 *
 * @param shape Nothing or NULL for a scalar, a length for a vector, or the numbers of rows and columns for a matrix.
 * @see {@link form}, {@link cram}, {@link zero}
 * @example
 * fill([2, 3], [1, 2, 3, 4]); // => [[1, 2, 3], [4, 1, 2]]
 */
export const fill: Filling = standard("fill", 0, (shape, x) => denseFrom(shape, x, true));

/**
 * Like `fill`, but pads with zeros or empty strings when the elements of `x` run out.
 *
 * @param shape Nothing or NULL for a scalar, a length for a vector, or the numbers of rows and columns for a matrix.
 * @see {@link fill}, {@link cram}, {@link zero}
 * @example
 * form([2, 3], [1, 2, 3, 4]); // => [[1, 2, 3], [4, 0, 0]]
 */
export const form: Filling = standard("form", 0, (shape, x) => denseFrom(shape, x, false));

/**
 * Like `form`, but the result is sparse if it is mostly padding, or if `x` is sparse and it would not be too full.
 *
 * @param shape Nothing or NULL for a scalar, a length for a vector, or the numbers of rows and columns for a matrix.
 * @see {@link fill}, {@link form}, {@link zero}
 * @example
 * cram(1000, 1).density; // => "sparse"
 */
export const cram: Filling = standard("cram", 0, (shape, value) => {
  const x = value instanceof Matrix ? value : toVector("x", value);
  const result = shaped(shape, x.type, (size) => {
    const isSparse = x.density !== "dense" || 2 * countOf(x.store) <= size[0] * size[1];
    const store = rearrange(x.store, (source) => (isSparse ? reflowed(source, size) : poured(source, size, false)));
    return withSparsity(store, isSparse);
  });
  return isArray(result) ? compact(result) : result;
});

/**
 * An integer zero, or a sparse vector or matrix of them. A square one is flagged symmetric.
 *
 * @param shape Nothing or NULL for a scalar, a length for a vector, or the numbers of rows and columns for a matrix.
 * @see {@link fill}, {@link ident}
 * @example
 * zero([2, 3]).nn; // => 0
 */
export const zero: <S extends ShapeInput = null>(shape?: S) => Shaped<S, "integer"> = standard("zero", 0, (shape) =>
  shaped(shape, "integer", (size) => sparseZeros(size, "float64"), "symmetric"),
);

// Dense and sparse storage, and the coordinate form.
import { sparseZeros } from "../../../array/sparse/csc.js";
import { assemble, tripletsOf } from "../../../array/sparse/triplets.js";
import { allocateData } from "../../../core/storage.js";
import {
  type ArrayInput,
  asDense,
  asSparse,
  badValue,
  denseStore,
  finite,
  integerVector,
  isArray,
  Matrix,
  type NumericInput,
  type NumericType,
  type RealInput,
  type SameClass,
  sparseStore,
  Table,
  type TypeOf,
  toArrayValue,
  toIntegers,
  toNumericMatrix,
  toNumericVector,
  toOptions,
  toShape,
  transposeStore,
  type Value,
  Vector,
  wrapped,
} from "../../values/index.js";
import { indicesOf } from "../sets/order.js";
import { standard } from "../standard.js";
import { checkedSize } from "./shaped.js";

type Restoring = <X extends ArrayInput>(x: X) => SameClass<X>;

/** A matrix as lists of its elements: what `mksparse` takes. */
export interface Coordinates<V extends NumericInput = NumericInput> {
  /** The numbers of rows and columns. By default, just enough for the elements. */
  readonly shape?: RealInput | null;
  /** The row of each element, counting from 1. */
  readonly rows: RealInput;
  /** The column of each element, counting from 1. */
  readonly cols: RealInput;
  /** The elements. Those that share a place are summed. */
  readonly values: V;
}

/** The nonzero elements of a matrix, row by row: what `exsparse` gives. */
export interface ExsparseResult<T extends NumericType = NumericType> {
  /** The numbers of rows and columns. */
  shape: Vector<"integer">;
  /** The row of each element, counting from 1. */
  rows: Vector<"integer">;
  /** The column of each element, counting from 1. */
  cols: Vector<"integer">;
  /** The elements. */
  values: Vector<T>;
}

function restored(value: Value, change: (x: Vector | Matrix) => Value): Value {
  const x = toArrayValue("x", value);
  return isArray(x) ? change(x) : x;
}

/**
 * The array in dense storage. A scalar is unchanged.
 *
 * @see {@link sparse}, {@link full}
 * @example
 * dense(zero([2, 3])).nn; // => 6
 */
export const dense: Restoring = standard("dense", 1, (x) => restored(x, asDense));

/**
 * The array in sparse storage, which is `sparse_upper` for a matrix flagged symmetric or hermitian. A scalar is
 * unchanged.
 *
 * @see {@link dense}, {@link full}
 * @example
 * sparse([0, 3, 0, 4]).nn; // => 2
 */
export const sparse: Restoring = standard("sparse", 1, (x) => restored(x, asSparse));

/**
 * Turns `sparse_upper` storage into `sparse`, keeping the symmetry flag. Any other array is unchanged.
 *
 * @see {@link dense}, {@link sparse}
 * @example
 * full(ident(5)).density; // => "sparse"
 */
export const full: Restoring = standard("full", 1, (value) =>
  restored(value, (x) => (x instanceof Matrix && x.density === "sparse_upper" ? x.with({ bothTriangles: true }) : x)),
);

/**
 * Takes a numeric matrix, sparse or not, apart into its shape and its nonzero elements. `mksparse` reverses it.
 *
 * @returns A table with the members `shape`, `rows`, `cols` and `values`. The elements come row by row.
 * @see {@link mksparse}
 * @example
 * const { rows, cols, values } = exsparse([[1, 0], [2, 3]]);
 * [rows, cols, values]; // => [[1, 2, 2], [1, 1, 2], [1, 2, 3]]
 */
export const exsparse: <X extends NumericInput>(x: X) => ExsparseResult<TypeOf<X> & NumericType> = standard(
  "exsparse",
  1,
  (value) => {
    const { type, store } = toNumericMatrix("x", value);
    const { rows, columns, values } = tripletsOf(sparseStore(transposeStore(sparseStore(store))));
    return Table.of({
      shape: integerVector(store.shape),
      rows: indicesOf(columns),
      cols: indicesOf(rows),
      values: new Vector(type, values),
    });
  },
);

/** The positions, from 0, that `count` indices name, and the length of their dimension. */
function readPlaces(name: string, value: Value, count: number, limit?: number): [Int32Array, length: number] {
  const indices = toIntegers(name, value);
  if (indices.length !== count) throw badValue(name, `${count} indices, one for each value,`, value, "SHAPE");
  const positions = allocateData("int32", count);
  let largest = 0;
  for (let k = 0; k < count; k++) {
    if (indices[k] < 1 || indices[k] > (limit ?? Infinity)) {
      throw badValue(`each of ${name}`, limit === undefined ? "at least 1" : `an index from 1 to ${limit}`, indices[k]);
    }
    largest = Math.max(largest, indices[k]);
    positions[k] = indices[k] - 1;
  }
  return [positions, limit ?? largest];
}

/**
 * A sparse matrix from the rows, columns and values of its elements. Without an argument it is real and 0x0.
 *
 * @param t A table. `rows` and `cols` count from 1, and `values` that share a place are summed. `shape` is by default
 *   just large enough.
 * @see {@link exsparse}, {@link sparse}
 * @example
 * mksparse({ shape: [3, 4], rows: [1, 2, 3], cols: [1, 3, 2], values: [10, 11, 12] }).get(2, 3); // => 11
 */
export const mksparse: <V extends NumericInput = number>(t?: Coordinates<V> | null) => Matrix<TypeOf<V>> = standard(
  "mksparse",
  0,
  (t) => {
    if (t === null) return new Matrix("real", sparseZeros([0, 0], "float64"));
    const table = toOptions("t", t, ["shape", "rows", "cols", "values"]);
    const shape = table.get("shape");
    const lengths = toShape("t.shape", shape);
    if (shape !== null && lengths.length !== 2) throw badValue("t.shape", "two lengths", shape, "SHAPE");
    const { type, store, ne } = toNumericVector("t.values", table.get("values"));
    const [rows, height] = readPlaces("t.rows", table.get("rows"), ne, lengths[0]);
    const [columns, width] = readPlaces("t.cols", table.get("cols"), ne, lengths[1]);
    const sums = assemble({ rows, columns, values: denseStore(store) }, checkedSize(height, width));
    return finite(new Matrix(type, type === "integer" ? wrapped(sums) : sums));
  },
);

// Sums, products and extremes: of a vector, or of each column of a matrix.
import * as engine from "../../../array/index.js";
import { columnExtremes, columnProducts, columnSums } from "../../../array/sparse/reductions.js";
import { submatrix } from "../../../array/sparse/structure.js";
import { flipAlong } from "../../../array/strided.js";
import { allocate, type NDArray, requireListable } from "../../../core/ndarray.js";
import { SparseMatrix } from "../../../core/sparse-matrix.js";
import {
  type ArrayInput,
  type ArrayValue,
  badValue,
  type Elements,
  type ElementType,
  finite,
  integerVector,
  isArray,
  type Matrix,
  type NumericInput,
  type NumericStore,
  type RealInput,
  type SameClass,
  type Store,
  scalarOperation,
  type TextInput,
  TextStore,
  TRUE,
  type TypeOf,
  textVector,
  toArrayValue,
  toNumeric,
  type Value,
  Vector,
  vectorFrom,
} from "../../values/index.js";
import { standard } from "../standard.js";
import { overMembers, type TableOf } from "./members.js";
import { backwards } from "./reordering.js";

/** A scalar for a vector, a vector for a matrix, and a table of such for a table. */
type Reduced<X, T extends ElementType | "own" = "own"> = X extends ArrayInput
  ? SameClass<X> extends Matrix
    ? Vector<T extends ElementType ? T : TypeOf<X>>
    : Elements[T extends ElementType ? T : TypeOf<X>]
  : { -readonly [K in keyof X]: Reduced<X[K], T> };

type Ordered = RealInput | TextInput;
type Extreme = <X extends Ordered | TableOf<Ordered>>(v: X) => Reduced<X>;
type Locating = <X extends Ordered | TableOf<Ordered>>(v: X) => Reduced<X, "integer">;

/** From one result for each column of `x`. */
function reduced(x: Vector | Matrix, { type, store }: Vector): Value {
  return x instanceof Vector ? new Vector(type, store).at(0) : new Vector(type, store, x.cid);
}

function columnsOf({ data, shape: [rows, columns] }: TextStore): string[][] {
  requireListable(columns);
  return Array.from({ length: columns }, (_, j) => data.slice(j * rows, (j + 1) * rows));
}

/** In 32-bit arithmetic, which wraps as the operators do. */
function foldIntegers(store: NumericStore, multiplies: boolean): Vector {
  const [rows, columns] = store.shape;
  const startOf = (j: number): number => (store instanceof SparseMatrix ? store.columnStarts[j] : j * rows);
  const { data } = store;
  const results = allocate([columns, 1], "float64");
  for (let j = 0; j < columns; j++) {
    const start = startOf(j);
    const end = startOf(j + 1);
    let result = multiplies && end - start === rows ? 1 : 0;
    for (let k = start; k < end; k++) result = multiplies ? Math.imul(result, data[k]) : (result + data[k]) | 0;
    results.data[j] = result;
  }
  return new Vector("integer", results);
}

/** @internal */
export function columnTotals({ type, store }: Vector | Matrix): Vector {
  if (store instanceof TextStore) {
    return textVector(
      columnsOf(store).map((texts) => texts.reduce((a, b) => scalarOperation("+", a, b) as string, "")),
    );
  }
  if (type === "integer") return foldIntegers(store, false);
  return finite(vectorFrom(store instanceof SparseMatrix ? columnSums(store) : engine.sum(store, 1)));
}

/**
 * The sum of a vector's elements, or of each column of a matrix. Strings are joined, and integers wrap at 32 bits.
 *
 * @see {@link product}
 * @example
 * sum([[1, 2], [3, 4]]); // => [4, 6]
 */
export const sum: <X extends ArrayInput>(x: X) => Reduced<X> = standard("sum", 1, (value) => {
  const x = toArrayValue("x", value);
  return isArray(x) ? reduced(x, columnTotals(x)) : x;
});

function productOf(name: string, value: ArrayValue): Value {
  const x = isArray(value) ? toNumeric(name, value) : value;
  if (!isArray(x)) return x;
  if (x instanceof Vector && x.ne === 0) return TRUE;
  const store = x.store as NumericStore;
  if (x.type === "integer") return reduced(x, foldIntegers(store, true));
  return finite(reduced(x, vectorFrom(store instanceof SparseMatrix ? columnProducts(store) : engine.prod(store, 1))));
}

/**
 * The product of a vector's elements, of each column of a matrix, or the same for each member of a table. Integers
 * wrap at 32 bits, and an empty vector gives the integer 1.
 *
 * @see {@link sum}
 * @example
 * product([1, 2, 3, 4]); // => 24
 */
export const product: <X extends NumericInput | TableOf<NumericInput>>(x: X) => Reduced<X> = standard(
  "product",
  1,
  (x) => overMembers("x", x, productOf),
);

/** The row, from 1, of the first greatest or the last least element of each column. */
function extremeRows(store: Store, greatest: boolean): Vector {
  if (store instanceof TextStore) {
    const rowIn = (texts: string[]): number =>
      texts.reduce((best, text, k) => (text > texts[best] === greatest ? k : best), 0) + 1;
    return integerVector(columnsOf(store).map(rowIn));
  }
  const firstRows = (A: NumericStore): NDArray =>
    (A instanceof SparseMatrix ? columnExtremes(A, greatest) : (greatest ? engine.max : engine.min).all(A, [], 1))[1];
  if (greatest) return vectorFrom(firstRows(store), null, "integer");
  const [rows] = store.shape;
  const flipped = store instanceof SparseMatrix ? submatrix(store, backwards(rows), null) : flipAlong(store, 0);
  return vectorFrom(engine.minus(rows + 1, firstRows(flipped)), null, "integer");
}

function extremeValues({ type, store }: Vector | Matrix, greatest: boolean): Vector {
  if (store instanceof TextStore) {
    return textVector(
      columnsOf(store).map((texts) => texts.reduce((best, text) => (text > best === greatest ? text : best))),
    );
  }
  const values =
    store instanceof SparseMatrix
      ? columnExtremes(store, greatest)[0]
      : (greatest ? engine.max : engine.min)(store, [], 1);
  return vectorFrom(values, null, type);
}

function extremes(v: Value, greatest: boolean, wanted: "values" | "indices"): Value {
  return overMembers("v", v, (name, x) => {
    if (!isArray(x) || x.type === "complex") throw badValue(name, "a vector or a matrix that is not complex", x);
    const [rows, columns] = x.store.shape;
    if (rows === 0 && columns > 0) throw badValue(name, "at least one element to compare", x, "SHAPE");
    return reduced(x, wanted === "values" ? extremeValues(x, greatest) : extremeRows(x.store, greatest));
  });
}

/**
 * The greatest element of a vector, of each column of a matrix, or the same for each member of a table. Strings compare
 * by their bytes. A scalar is an error.
 *
 * @see {@link min}, {@link imax}, {@link imin}
 * @example
 * max([[1, 5], [3, 4]]); // => [3, 5]
 */
export const max: Extreme = standard("max", 1, (v) => extremes(v, true, "values"));

/**
 * The least element of a vector, of each column of a matrix, or the same for each member of a table. Strings compare by
 * their bytes. A scalar is an error.
 *
 * @see {@link max}, {@link imax}, {@link imin}
 * @example
 * min([3, 9, 2]); // => 2
 */
export const min: Extreme = standard("min", 1, (v) => extremes(v, false, "values"));

/**
 * The index of what `max` gives. Of equal elements it takes the first.
 *
 * @see {@link max}, {@link min}, {@link imin}
 * @example
 * imax([3, 9, 2, 9]); // => 2
 */
export const imax: Locating = standard("imax", 1, (v) => extremes(v, true, "indices"));

/**
 * The index of what `min` gives. Of equal elements it takes the last.
 *
 * @see {@link max}, {@link min}, {@link imax}
 * @example
 * imin([3, 1, 2, 1]); // => 4
 */
export const imin: Locating = standard("imin", 1, (v) => extremes(v, false, "indices"));

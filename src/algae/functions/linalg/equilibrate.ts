import { sparseDiagonal } from "../../../array/sparse/structure.js";
import { columnOf } from "../../../core/convert.js";
import { maxAbs } from "../../../core/numbers.js";
import { SparseMatrix } from "../../../core/sparse-matrix.js";
import { diagonalEntries } from "../../../linalg/dense/matrix.js";
import { columnNorms } from "../../../linalg/dense/measures.js";
import { columnMaxima } from "../../../linalg/sparse/magnitudes.js";
import {
  badValue,
  type DenseStore,
  finite,
  Integer,
  multiplyStores,
  type NumericInput,
  type NumericStore,
  realVector,
  Table,
  transposeStore,
  type Vector,
} from "../../values/index.js";
import { isFlaggedHermitian, toFiniteMatrix } from "../numerical.js";
import { standard } from "../standard.js";

/** Scale factors that make `diag(r)*A*diag(c)` better conditioned. */
export type Equilibration = {
  /** A factor for each row. */
  r: Vector<"real">;
  /** A factor for each column. */
  c: Vector<"real">;
  /** The least of `r` over the greatest. Scaling is hardly worth while if this and `colcnd` exceed 0.1. */
  rowcnd: number;
  /** The same for `c`. */
  colcnd: number;
  /** The largest magnitude in A. */
  amax: number;
};

const reciprocals = (sizes: Float64Array): Float64Array => sizes.map((size) => 1 / size);
const spread = (sizes: Float64Array): number => sizes.reduce((a, b) => Math.min(a, b)) / maxAbs(sizes);

function tableOf(rowSizes: Float64Array, columnSizes: Float64Array, amax: number): Table {
  const [r, c] = [rowSizes, columnSizes].map((sizes) => realVector(reciprocals(sizes)));
  return finite(Table.of({ r, c, rowcnd: spread(rowSizes), colcnd: spread(columnSizes), amax }));
}

function byDiagonal(A: DenseStore): Table | Integer {
  const diagonal = Float64Array.from(diagonalEntries(A), ({ re }) => re);
  const fault = diagonal.findIndex((element) => element <= 0);
  const sizes = diagonal.map(Math.sqrt);
  return fault < 0 ? tableOf(sizes, sizes, maxAbs(diagonal)) : new Integer(fault + 1);
}

function maxima(A: NumericStore): Float64Array {
  return A instanceof SparseMatrix ? columnMaxima(A) : columnNorms(A, Infinity).data;
}

/** The rows go first in a dense matrix, and the columns in a sparse one. */
function byMaxima(A: NumericStore): Table | Integer {
  const rowsFirst = !(A instanceof SparseMatrix);
  const [lines, sign] = rowsFirst ? [transposeStore(A), 1] : [A, -1];
  const first = maxima(lines);
  if (first.includes(0)) return new Integer(sign * (first.indexOf(0) + 1));
  const second = maxima(transposeStore(multiplyStores(lines, sparseDiagonal(columnOf(reciprocals(first))))));
  if (second.includes(0)) return new Integer(-sign * (second.indexOf(0) + 1));
  return rowsFirst ? tableOf(first, second, maxAbs(first)) : tableOf(second, first, maxAbs(first));
}

/**
 * Row and column factors that bring the largest magnitude in each row and column to 1. For a dense matrix flagged real
 * symmetric or hermitian, which must be positive definite, they are equal and bring the diagonal to 1.
 * If there are none, the result is the number of the row at fault, or minus that of the column.
 *
 * @returns A table with the row factors `r` and the column factors `c`, or that number.
 * @see {@link factor}
 * @example
 * equilibrate([[1, 100], [2, 3]]).r; // => [0.01, 0.3333]
 * equilibrate([[1, 0], [3, 0]]); // => -2
 */
export const equilibrate: (A: NumericInput) => Equilibration | number = standard("equilibrate", 1, (value) => {
  const A = toFiniteMatrix("A", value);
  if (A.nr === 0 || A.nc === 0) throw badValue("A", "at least one row and one column", A, "SHAPE");
  return isFlaggedHermitian(A) && !(A.store instanceof SparseMatrix) ? byDiagonal(A.store) : byMaxima(A.store);
});

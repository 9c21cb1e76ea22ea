import { asType, rowOf } from "../core/convert.js";
import type { DType } from "../core/dtype.js";
import { badArgument } from "../core/errors.js";
import type { ArrayInput, DTypeOf, MatrixInput, Optional } from "../core/inputs.js";
import { allocate, allocateZeros, copyOf, type NDArray, viewAs } from "../core/ndarray.js";
import { isSkipped, readArray } from "../core/read-arrays.js";
import { readInteger, readOption } from "../core/read-scalars.js";
import { elementCount } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { requireWithinLimit } from "../core/storage.js";
import { indexing } from "../native/arranging.js";
import type { Target } from "./binary.js";
import { type Merge, mergeTypes } from "./concatenate.js";
import { grownToHold, subscriptsOfRest } from "./resizing.js";
import {
  indicesOf,
  indicesOfTrue,
  readSelection,
  requireAssignable,
  type Selection,
  type Subscript,
} from "./selectors.js";
import { denseIfSparse } from "./sparse/csc.js";
import { sparseFind, sparseFindAll } from "./sparse/find.js";
import { sparseAssign, sparseIndex } from "./sparse/indexing.js";
import type { SameKind } from "./sparse/types.js";
import { apartFrom, nonzeroMask, readTarget, storableAs } from "./storing.js";
import { copyStrided, copyView, stridesOf, type ViewAxis } from "./strided.js";

/** A selection without lists, as a strided view. */
function viewOf({ lengths, selectors }: Selection): [offset: number, view: ViewAxis[]] {
  const strides = stridesOf(lengths);
  const offset = selectors.reduce((sum, { first }, axis) => sum + first * strides[axis], 0);
  return [offset, selectors.map(({ count, step }, axis) => [count, step * strides[axis]])];
}

/** Any selection, as the indices along its first dimension and the offset of each of its columns. */
function rowsAndColumns({ lengths, selectors }: Selection): [rows: Float64Array, columnOffsets: Float64Array] {
  const strides = stridesOf(lengths);
  const offsets = allocateZeros([selectors.slice(1).reduce((n, { count }) => n * count, 1), 1], "float64").data;
  for (let axis = 1, known = 1; axis < selectors.length; known *= selectors[axis++].count) {
    const indices = indicesOf(selectors[axis]);
    for (let j = indices.length - 1; j >= 0; j--) {
      for (let k = 0; k < known; k++) offsets[j * known + k] = offsets[k] + (indices[j] - 1) * strides[axis];
    }
  }
  return [indicesOf(selectors[0]), offsets];
}

const hasList = ({ selectors }: Selection): boolean => selectors.some(({ list }) => list);

function select<D extends DType>(x: NDArray<D>, selection: Selection): NDArray<D> {
  if (!hasList(selection)) return copyView(x, ...viewOf(selection), selection.shape);
  const result = allocate(selection.shape, x.dtype);
  if (result.size > 0) indexing.gather[x.dtype](x.data, ...rowsAndColumns(selection), result.data);
  return result;
}

/**
 * A copy of part of an array: `x(i, j, ...)`. One subscript runs over all the elements in column-major order.
 *
 * @param x A dense or sparse array.
 * @param subscripts Each is an index from 1, "end" or "end-N"; ":" for all; a range `{ from, to, step }`, whose ends are
 * included and whose members are optional; a list of indices; or a mask of booleans.
 * @returns A new array. With several subscripts, its length along each dimension is the number of indices in that
 *   subscript.
 * @throws If an index is 0, fractional or past the end.
 * @see {@link assign}, {@link find}, {@link sub2ind}
 * @example
 * const A = reshape(colon(1, 12), 3, 4);
 * index(A, ":", 2); // => [4, 5, 6]
 * index(A, [1, 3], { from: 2, to: "end" }); // => [[4, 7, 10], [6, 9, 12]]
 * index(A, gt(A, 10)); // => [11, 12]
 */
export function index<X extends MatrixInput>(x: X, ...subscripts: Subscript[]): SameKind<X>;
export function index(x: unknown, ...subscripts: unknown[]): NDArray | SparseMatrix {
  if (x instanceof SparseMatrix) return sparseIndex(x, readSelection(x.shape, subscripts));
  const values = readArray("x", x);
  return select(values, readSelection(values.shape, subscripts));
}

/**
 * Changes part of `x` and returns `x`: `assign(x, i, j, values)` is `x(i, j) = values`. The shape and dtype of `x` stay
 * as they are, so an index past the end is refused; `assign.copy` can change both. A refusal changes nothing. A sparse matrix gets new arrays, in time
 * that grows with its entries, so it is better built from triplets.
 *
 * @param x The array to change.
 * @param args Subscripts as for `index`, then one value or one for each element picked.
 * @returns `x` itself.
 * @see {@link index}, {@link merge}
 * @changesArgument
 * @example
 * const A = zeros(2, 3);
 * assign(A, 1, ":", [1, 2, 3]); // => [[1, 2, 3], [0, 0, 0]]
 * assign(A, eq(A, 0), NaN); // => [[1, 2, 3], [NaN, NaN, NaN]]
 */
export function assign<T extends Target | SparseMatrix>(
  x: T,
  ...args: [...subscripts: Subscript[], values: MatrixInput]
): T;
export function assign(x: unknown, ...args: unknown[]): unknown {
  const target = x instanceof SparseMatrix ? x : readTarget("x", x);
  if (args.length === 0) throw badArgument("values", "a number or an array", undefined);
  const selection = readSelection(target.shape, args.slice(0, -1));
  if (target instanceof SparseMatrix) {
    sparseAssign(target, selection, args.at(-1));
    return x;
  }
  store(target, selection, readArray("values", denseIfSparse(args.at(-1))));
  return x;
}

export namespace assign {
  /**
   * Returns a changed copy, and so can do all that Octave's assignment does. An index past the end, such as "end+1",
   * grows the array with zeros; the values `[]` delete rows, columns or elements; and the dtype widens to hold the values.
   *
   * @example
   * assign.copy([1, 2], "end+1", 3); // => [1, 2, 3]
   * assign.copy([[1, 2], [3, 4]], ":", 1, []); // => [2, 4]
   */
  export function copy<X extends ArrayInput, V extends ArrayInput>(
    x: X,
    ...args: [...subscripts: Subscript[], values: V]
  ): NDArray<Merge<DTypeOf<X>, DTypeOf<V>> | (V extends readonly [] ? DTypeOf<X> : never)>;
  export function copy(x: unknown, ...args: unknown[]): NDArray {
    const source = readArray("x", x);
    const values = readArray("values", args.at(-1));
    const subscripts = args.slice(0, -1);
    if (isSkipped(values)) {
      const rest = subscriptsOfRest(source.shape, subscripts);
      return rest ? select(source, readSelection(source.shape, rest)) : copyOf(source);
    }
    const widened = asType(source, mergeTypes(source.dtype, values.dtype));
    const [result, selection] = grownToHold(widened, subscripts, values.shape);
    store(result, selection, values);
    return result;
  }
}

function store(target: NDArray, selection: Selection, given: NDArray): void {
  const values = apartFrom(target, storableAs(target.dtype, "values", given));
  requireAssignable(selection, values);
  if (elementCount(selection.shape) === 0) return;
  if (hasList(selection)) {
    // Lists may repeat an index, so a short call could otherwise ask for endless work.
    requireWithinLimit(elementCount(selection.shape));
    const [rows, columnOffsets] = rowsAndColumns(selection);
    indexing.scatter[target.dtype](target.data, apartFrom(target, rowOf(rows)).data, columnOffsets, values.data);
    return;
  }
  const [offset, view] = viewOf(selection);
  const strides = stridesOf(view.map(([count]) => count));
  copyStrided(
    values,
    0,
    target,
    offset,
    view.map(([count, to], axis) => [count, values.size === 1 ? 0 : strides[axis], to]),
  );
}

export type FindDirection = "first" | "last";

function readExtent(n: unknown, direction: unknown): [most: number, fromEnd: boolean] {
  const most = readInteger("n", n, { min: 1, infinite: true, fallback: Infinity });
  return [most, readOption("direction", direction, ["first", "last"], "first") === "last"];
}

function findIn(x: NDArray, n: unknown, direction: unknown): NDArray<"float64"> {
  return indicesOfTrue(nonzeroMask(x), ...readExtent(n, direction));
}

/**
 * The places of the nonzero elements, counted from 1 down the columns.
 *
 * @param x An array, often the result of a comparison. NaN counts as nonzero.
 * @param n The most places to find. By default, all.
 * @param direction "first", the default, or "last": the end from which to take `n`.
 * @returns The indices in ascending order: a row if `x` is a row, and otherwise a column.
 * @see {@link index}, {@link nnz}, {@link nonzeros}, {@link ind2sub}
 * @example
 * find([0, 5, 0, 7]); // => [2, 4]
 * find(gt([3, 9, 4, 8], 5), 1, "last"); // => 4
 */
export function find(x: MatrixInput, n?: Optional<number>, direction?: Optional<FindDirection>): NDArray<"float64"> {
  if (x instanceof SparseMatrix) return sparseFind(x, ...readExtent(n, direction));
  return findIn(readArray("x", x), n, direction);
}

export namespace find {
  /**
   * The rows, columns and values of the nonzero elements. Dimensions past the second continue the columns.
   *
   * @example
   * const [i, j, v] = find.all([[0, 5], [7, 0]]); // => [[2, 1], [1, 2], [7, 5]]
   */
  export function all<X extends MatrixInput>(
    x: X,
    n?: Optional<number>,
    direction?: Optional<FindDirection>,
  ): [i: NDArray<"float64">, j: NDArray<"float64">, v: NDArray<DTypeOf<X>>];
  export function all(x: unknown, n?: unknown, direction?: unknown): NDArray[] {
    if (x instanceof SparseMatrix) return sparseFindAll(x, ...readExtent(n, direction));
    const values = readArray("x", x);
    const i = findIn(values, n, direction);
    const v = viewAs(index(values, i), i.shape);
    const j = allocate(i.shape, "float64");
    const [rows] = values.shape;
    for (let k = 0; k < j.data.length; k++) {
      j.data[k] = Math.ceil(i.data[k] / rows);
      i.data[k] -= (j.data[k] - 1) * rows;
    }
    return [i, j, v];
  }
}

// Making sparse matrices, and telling them from dense ones.

import { array } from "../../core/construct.js";
import { asType } from "../../core/convert.js";
import { type Data, dtypeOfData, partsOf } from "../../core/dtype.js";
import { badArgument, badShape, failure } from "../../core/errors.js";
import type { ArrayInput, DTypeOf, MatrixInput, RealInput } from "../../core/inputs.js";
import { allocate, copyOf, type NDArray } from "../../core/ndarray.js";
import { readArray, readNumbers, readReal } from "../../core/read-arrays.js";
import { readInteger, readOption, readOptions } from "../../core/read-scalars.js";
import { readsPlainArray } from "../../core/revive.js";
import { type CscArrays, denseCopyOf, type SparseDType, SparseMatrix } from "../../core/sparse-matrix.js";
import { allocateData } from "../../core/storage.js";
import { zeroBased } from "../../core/subscripts.js";
import { warnOfIgnored } from "../../core/surplus.js";
import { sparseStructure } from "../../native/sparse.js";
import {
  dropZeros,
  LONGEST_SIDE,
  type MatrixShape,
  readSide,
  readSparse,
  sparseTypeOf,
  sparseZeros,
  validated,
} from "./csc.js";
import { sparseIdentity } from "./structure.js";
import { assemble } from "./triplets.js";
import type { SparseOf } from "./types.js";

/** `values`, or its one element `count` times. */
export function expandedTo<D extends SparseDType | "int32">(values: NDArray<D>, count: number): NDArray<D> {
  if (values.size === count) return values;
  const expanded = allocate([count, 1], values.dtype);
  const { data } = expanded;
  if (count > 0) data.set(values.data);
  for (let filled = values.data.length; filled < data.length; filled *= 2) data.copyWithin(filled, 0, filled);
  return expanded;
}

/** Indices that count from 1 as indices that count from 0, and the length that they need. */
function readIndexList(name: string, value: unknown, length?: number): [NDArray<"int32">, number] {
  const given = asType(readReal(name, value), "float64");
  const indices = allocate(given.shape, "int32");
  const largest = sparseStructure.readIndices(given.data, indices.data);
  if (largest !== 0) {
    zeroBased(`each index in ${name}`, largest < 0 ? given.data[-1 - largest] : largest, length ?? LONGEST_SIDE);
  }
  return [indices, length ?? largest];
}

function fromTriplets(i: unknown, j: unknown, v: unknown, shape: MatrixShape | [], options: unknown[]): SparseMatrix {
  let duplicates: "sum" | "last" = "sum";
  warnOfIgnored(options.filter((option) => typeof option !== "string").slice(1));
  for (const option of options) {
    if (typeof option !== "string") readInteger("nzmax", option, { min: 0, fallback: 0 });
    else duplicates = readOption("the option", option, ["unique", "summation"]) === "unique" ? "last" : "sum";
  }
  const [rows, height] = readIndexList("i", i, shape[0]);
  const [columns, width] = readIndexList("j", j, shape[1]);
  const values = readArray("v", v);
  const sizes = [rows.size, columns.size, values.size];
  const count = sizes.find((size) => size !== 1) ?? 1;
  if (sizes.some((size) => size !== 1 && size !== count)) {
    throw failure("SHAPE", `expected i, j and v of one length, or scalars, got lengths ${sizes.join(", ")}`);
  }
  const triplets = {
    rows: expandedTo(rows, count).data,
    columns: expandedTo(columns, count).data,
    values: expandedTo(asType(values, sparseTypeOf(values.dtype)), count),
  };
  return assemble(triplets, [height, width], duplicates);
}

function readOffsets(name: string, value: unknown): Int32Array {
  if (dtypeOfData(value) === "int32") {
    // Native code checks indices before it uses them, so no other thread may be able to change them in between.
    const given = value as Int32Array;
    return given.buffer instanceof SharedArrayBuffer ? given.slice() : given;
  }
  const numbers = readNumbers(name, value);
  const offsets = allocateData("int32", numbers.length);
  offsets.set(numbers);
  const wrong = numbers.find((number, k) => number !== offsets[k]);
  if (wrong !== undefined) throw badArgument(`each element of ${name}`, "a 32-bit integer", wrong);
  return offsets;
}

function readMatrixShape(name: string, value: unknown): MatrixShape {
  const lengths = readNumbers(name, value);
  if (lengths.length !== 2) throw badShape(name, "two lengths", value);
  return [readSide("the number of rows", lengths[0]), readSide("the number of columns", lengths[1])];
}

function wrapArrays(value: object): SparseMatrix {
  const given = readOptions("the arrays", value, ["shape", "dtype", "columnStarts", "rowIndices", "data"]);
  const dtype = readOption("dtype", given.dtype, ["float64", "complex128", "bool"], "float64");
  const stored = dtype === "bool" ? "bool" : "float64";
  let data: Data<SparseDType>;
  if (Array.isArray(given.data))
    data = array({ shape: [given.data.length, 1], dtype: stored, data: given.data }, stored).data;
  else if (dtype === "bool" && dtypeOfData(given.data) === "uint8") data = given.data as Uint8Array;
  else data = asType(readReal("data", given.data), stored).data;
  const starts = readOffsets("columnStarts", given.columnStarts);
  const rows = readOffsets("rowIndices", given.rowIndices);
  const needed = rows.length * partsOf(dtype);
  if (data.length !== needed) throw badShape("data", `${needed} numbers`, given.data);
  return validated(new SparseMatrix(starts, rows, data, readMatrixShape("shape", given.shape), dtype));
}

/**
 * Makes a sparse matrix.
 *
 * - `sparse(A)` holds the nonzero elements of `A`, and `sparse(m, n)` is all zeros.
 * - `sparse(i, j, v, m, n)` has `v(k)` in row `i(k)` and column `j(k)`. A scalar stands for a list of equal items.
 *   Values in one place are summed, or with `"unique"` the last is kept. `m` and `n` default to the largest indices.
 * - `sparse({ shape, columnStarts, rowIndices, data })` checks compressed sparse column arrays, indexed from 0, and
 *   wraps them. `Int32Array`s, unless shared, and a `Float64Array` are not copied. It also reads what `toJSON` gives.
 *
 * @usage sparse(A)
 * @usage sparse(m, n)
 * @usage sparse(i, j, v, [m], [n], ["unique"])
 * @usage sparse({ shape, columnStarts, rowIndices, data })
 * @returns A `SparseMatrix`, in compressed sparse column form.
 * @see {@link full}, {@link speye}, {@link spdiags}, {@link nnz}, {@link find}
 * @example
 * sparse([1, 1, 2], [1, 1, 2], [3, 4, 5], 2, 3); // => [[7, 0, 0], [0, 5, 0]]
 * sparse({ shape: [2, 2], columnStarts: [0, 1, 2], rowIndices: [1, 0], data: [5, 7] }); // => [[0, 7], [5, 0]]
 */
export function sparse<A extends MatrixInput>(A: A): SparseMatrix<SparseOf<DTypeOf<A>>>;
export function sparse<D extends SparseDType = "float64">(arrays: CscArrays<D>): SparseMatrix<D>;
export function sparse(m: number, n: number): SparseMatrix<"float64">;
export function sparse<V extends ArrayInput>(
  i: RealInput,
  j: RealInput,
  v: V,
  ...rest: [] | ["unique"] | [m: number, n: number, option?: "unique" | number]
): SparseMatrix<SparseOf<DTypeOf<V>>>;
export function sparse(...args: unknown[]): SparseMatrix {
  const [first, second, third, m, n, ...options] = args;
  if (args.length <= 1) {
    if (first instanceof SparseMatrix) return dropZeros(first);
    const isArrays = typeof first === "object" && first !== null && "columnStarts" in first;
    return isArrays ? wrapArrays(first) : readSparse("A", first);
  }
  if (args.length === 2) return sparseZeros([readSide("m", first), readSide("n", second)], "float64");
  if (n === undefined && (m === undefined || typeof m === "string")) return fromTriplets(first, second, third, [], [m]);
  return fromTriplets(first, second, third, [readSide("m", m), readSide("n", n)], options);
}
readsPlainArray(sparse);

/**
 * A dense copy of a matrix.
 *
 * @see {@link sparse}, {@link issparse}
 * @example
 * full(speye(2)); // => [[1, 0], [0, 1]]
 */
export function full<A extends MatrixInput>(A: A): NDArray<DTypeOf<A>>;
export function full(A: unknown): NDArray {
  return A instanceof SparseMatrix ? denseCopyOf(validated(A)) : copyOf(readArray("A", A));
}

/**
 * Whether a value is a sparse matrix.
 *
 * @see {@link sparse}, {@link full}
 * @onCaller
 * @example
 * issparse(speye(2)); // => true
 */
export function issparse(value: unknown): value is SparseMatrix {
  return value instanceof SparseMatrix;
}

/**
 * A sparse matrix with ones on its diagonal, of size `m` by `m`, `m` by `n` or `[m, n]`. A negative length counts as 0.
 *
 * @see {@link eye}, {@link sparse}, {@link spdiags}
 * @example
 * speye(2, 3); // => [[1, 0, 0], [0, 1, 0]]
 */
export function speye(m: RealInput, n?: number): SparseMatrix<"float64"> {
  const lengths = n === undefined ? readNumbers("m", m) : [m, n];
  if (lengths.length < 1 || lengths.length > 2) throw badShape("m", "one or two lengths", m);
  const side = (name: string, length: unknown): number => Math.max(readInteger(name, length, { max: LONGEST_SIDE }), 0);
  return sparseIdentity(side("m", lengths[0]), side("n", lengths.at(-1)));
}

/**
 * The number of elements that are not zero, in a dense or sparse array.
 *
 * @see {@link nonzeros}, {@link find}
 * @example
 * nnz([[1, 0], [0, NaN]]); // => 2
 */
export function nnz(A: MatrixInput): number {
  const { dtype, data } = A instanceof SparseMatrix ? A : readArray("A", A);
  return sparseStructure.countNonzeros[dtype](data);
}

// Sparse matrices to and from native code, dense arrays and other dtypes.

import { asType } from "../../core/convert.js";
import { type Data, type DType, isComplexType, partsOf } from "../../core/dtype.js";
import { badShape, failure } from "../../core/errors.js";
import { NDArray } from "../../core/ndarray.js";
import { doubleTypeOf } from "../../core/precision.js";
import { readArray } from "../../core/read-arrays.js";
import { readInteger } from "../../core/read-scalars.js";
import { type Shape, shapeText, trimShape } from "../../core/shape.js";
import { type DoubleDType, denseCopyOf, type SparseDType, SparseMatrix } from "../../core/sparse-matrix.js";
import { zeroedData } from "../../core/storage.js";
import { type Csc, type CscRecord, sparseStructure } from "../../native/sparse.js";
import type { SparseOf } from "./types.js";

export type DoubleSparse = SparseMatrix<DoubleDType>;
export type MatrixShape = readonly [rows: number, columns: number];

/** Indices are 32-bit, and a matrix has one more column start than columns. */
export const LONGEST_SIDE = 2 ** 31 - 2;

export function csc({ columnStarts, rowIndices, data, shape }: SparseMatrix): Csc {
  return [columnStarts, rowIndices, data, shape[0], shape[1]];
}

export function fromRecord<D extends SparseDType>(record: CscRecord, dtype: D): SparseMatrix<D> {
  const { columnStarts, rowIndices, data, rows } = record;
  return new SparseMatrix(columnStarts, rowIndices, data as Data<D>, [rows, columnStarts.length - 1], dtype);
}

export function sparseTypeOf(dtype: DType): SparseDType {
  return dtype === "bool" ? "bool" : isComplexType(dtype) ? "complex128" : "float64";
}

/** The dtype that holds the elements of all the given arrays. */
export function holdingType(arrays: readonly { readonly dtype: DType }[]): SparseDType {
  if (arrays.some(({ dtype }) => isComplexType(dtype))) return "complex128";
  return arrays.every(({ dtype }) => dtype === "bool") ? "bool" : "float64";
}

/** The stored values as a column, which shares the matrix's memory. */
export function valuesOf<D extends SparseDType>(S: SparseMatrix<D>): NDArray<D> {
  if (S.data.length !== S.rowIndices.length * partsOf(S.dtype)) validated(S);
  return new NDArray(S.data, [S.rowIndices.length, 1], S.dtype);
}

/** Other values in the same places. It shares the pattern's memory: `dropZeros` makes a result of it. */
export function withValues<D extends SparseDType>(pattern: SparseMatrix, values: NDArray<D>): SparseMatrix<D> {
  return new SparseMatrix(pattern.columnStarts, pattern.rowIndices, values.data, pattern.shape, values.dtype);
}

/** `S` in another dtype, which shares memory with `S`, or `S` itself if it has that dtype. */
export function sparseAs<D extends SparseDType>(S: SparseMatrix, dtype: D): SparseMatrix<D> {
  return S.dtype === dtype ? (S as SparseMatrix<D>) : withValues(S, asType(valuesOf(S), dtype));
}

/** A copy without stored zeros. */
export function dropZeros<D extends SparseDType>(S: SparseMatrix<D>): SparseMatrix<D> {
  return fromRecord(sparseStructure.dropZeros[S.dtype](...csc(S)), S.dtype);
}

/** `S`, once its arrays are known to be sound. Native functions check for themselves; loops in TypeScript need this. */
export function validated<S extends SparseMatrix>(matrix: S): S {
  sparseStructure.validate[matrix.dtype](...csc(matrix));
  return matrix;
}

export function fromDense<D extends DType>(x: NDArray<D>): SparseMatrix<SparseOf<D>>;
export function fromDense(x: NDArray): SparseMatrix {
  const dtype = sparseTypeOf(x.dtype);
  return fromRecord(sparseStructure.fromDense[dtype](asType(x, dtype).data, x.shape[0], x.shape[1]), dtype);
}

export function sparseZeros<D extends SparseDType>(shape: MatrixShape, dtype: D): SparseMatrix<D> {
  return new SparseMatrix(zeroedData("int32", shape[1] + 1), new Int32Array(0), zeroedData(dtype, 0), shape, dtype);
}

/** The number of rows or columns of a sparse matrix. */
export function readSide(name: string, value: unknown): number {
  return readInteger(name, value, { min: 0, max: LONGEST_SIDE });
}

/** A sparse matrix as it is, or a dense one converted. */
export function readSparse(name: string, value: unknown): SparseMatrix {
  if (value instanceof SparseMatrix) return value;
  const x = readArray(name, value);
  if (x.shape.length > 2) throw badShape(name, "a matrix", x);
  return fromDense(x);
}

/** A sparse matrix to compute with: `bool` becomes `float64`. */
export function readDoubleSparse(name: string, value: unknown): DoubleSparse {
  const S = readSparse(name, value);
  return sparseAs(S, doubleTypeOf(S));
}

export function readSquareSparse(name: string, value: unknown): DoubleSparse {
  const S = readDoubleSparse(name, value);
  if (S.shape[0] !== S.shape[1]) throw badShape(name, "a square matrix", value);
  return S;
}

export function requireWithinIndexRange(what: string, count: number): number {
  if (count > LONGEST_SIDE) throw failure("LIMIT", `${count} ${what} are too many for a sparse matrix`);
  return count;
}

/** A shape that a sparse matrix can have. */
export function asMatrixShape(shape: Shape): MatrixShape {
  const [rows, columns, ...more] = trimShape(shape);
  if (more.length > 0) throw failure("SHAPE", `a sparse matrix has two dimensions, so cannot be ${shapeText(shape)}`);
  return [requireWithinIndexRange("rows", rows), requireWithinIndexRange("columns", columns)];
}

/** A dense copy of a sparse matrix, for a result that is dense by nature. Any other value is returned as it is. */
export function denseIfSparse(value: unknown): unknown {
  return value instanceof SparseMatrix ? denseCopyOf(validated(value)) : value;
}

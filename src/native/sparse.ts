import { nativeSection } from "./addon.js";
import type { Data, DType, Typed } from "./types.js";

/** The dtypes that sparse arithmetic runs in. */
export type DoubleDType = "float64" | "complex128";
export type SparseDType = DoubleDType | "bool";

/** A sparse matrix as native functions take it. */
export type Csc = [columnStarts: Int32Array, rowIndices: Int32Array, data: Data, rows: number, columns: number];

/** A sparse matrix as native functions return it. */
export interface CscRecord {
  columnStarts: Int32Array;
  rowIndices: Int32Array;
  data: Data;
  rows: number;
}

type Dense = [data: Data, rows: number, columns: number];
type Places = [rows: Int32Array, columns: Int32Array];
type Structural<Arguments extends unknown[], Result = CscRecord> = Typed<SparseDType, (...args: Arguments) => Result>;
/** A native function with a real and a complex variant. */
export type Numerical<Arguments extends unknown[], Result = CscRecord> = Typed<
  DoubleDType,
  (...args: Arguments) => Result
>;

interface StructureFunctions {
  /** Returns the largest index, or -1 - k if the k-th is not a positive 32-bit integer. */
  readIndices(given: Float64Array, zeroBased: Int32Array): number;
  validate: Structural<Csc, void>;
  countNonzeros: Typed<DType, (x: Data) => number>;
  fromDense: Structural<Dense>;
  assemble: Structural<[...Places, values: Data, height: number, width: number, keepLast: boolean]>;
  dropZeros: Structural<Csc>;
  transpose: Structural<[...Csc, conjugated: boolean]>;
  entryColumns: Structural<[...Csc, result: Int32Array], void>;
  appendToColumns: Structural<[...Csc, top: number, next: Int32Array, rowIndices: Int32Array, data: Data], void>;
  band: Structural<[...Csc, lowest: number, highest: number]>;
  bandwidths: Structural<Csc, { lower: number; upper: number }>;
  gather: Structural<[...Csc, ...Places, values: Data], void>;
  submatrix: Structural<[...Csc, pickedRows: Int32Array | null, pickedColumns: Int32Array | null]>;
  outsideBlock: Structural<[...Csc, inRows: Uint8Array, inColumns: Uint8Array]>;
  isSelfAdjoint: Structural<[...Csc, conjugated: boolean], boolean>;
}

interface ArithmeticFunctions {
  add: Numerical<[...Csc, ...Csc, factor: number]>;
  align: Structural<[...Csc, ...Csc], CscRecord & { other: Data }>;
  foldColumns: Numerical<[...Csc, multiplies: boolean, results: Data], void>;
  compensatedColumnSums: Numerical<[...Csc, sums: Data], void>;
  scanColumns: Numerical<[...Csc, multiplies: boolean]>;
  sortColumns: Numerical<[...Csc, descending: boolean]>;
  columnVariances: Numerical<[...Csc, weights: Float64Array | null, length: number, variances: Float64Array], void>;
  columnOneNorms: Structural<[...Csc, norms: Float64Array], void>;
  columnExtremes: Numerical<[...Csc, largest: boolean, extremes: Data, places: Float64Array], void>;
}

interface ProductFunctions {
  timesDense: Numerical<[...Csc, ...Dense, product: Data], void>;
  realTimesComplex(...args: [...Csc, ...Dense, product: Data]): void;
  denseTimes: Numerical<[...Dense, ...Csc, product: Data], void>;
  product: Numerical<[...Csc, ...Csc]>;
  kron: Numerical<[...Csc, ...Csc]>;
}

export const sparseStructure = nativeSection<StructureFunctions>("sparseStructure");
export const sparseArithmetic = nativeSection<ArithmeticFunctions>("sparseArithmetic");
export const sparseProducts = nativeSection<ProductFunctions>("sparseProducts");

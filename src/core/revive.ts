// Arrays that have lost their class: to `structuredClone`, to a message between threads, or to JSON.
import { sparseStructure } from "../native/sparse.js";
import { asType, rowOf } from "./convert.js";
import { type Data, DTYPES, type DType, dtypeOfData, partsOf, STORAGE } from "./dtype.js";
import { badArgument, badShape } from "./errors.js";
import { allocate, NDArray } from "./ndarray.js";
import { isPlainArray, type PlainArray } from "./plain-object.js";
import { elementCount, MOST_DIMENSIONS, type Shape, shapeText } from "./shape.js";
import { type SparseDType, SparseMatrix } from "./sparse-matrix.js";

const NON_FINITE: readonly unknown[] = ["NaN", "Infinity", "-Infinity"];
const SPARSE_DTYPES: readonly SparseDType[] = ["float64", "complex128", "bool"];
const LONGEST_SPARSE_SIDE = 2 ** 31 - 2;

const copiesOfJson = new WeakSet<object>();
const selfReaders = new WeakSet<object>();

/** Whether `x` was made from JSON, so that a change to it would not reach the caller's value. */
export const isCopyOfJson = (x: object): boolean => copiesOfJson.has(x);

/** Declares that `f` reads a plain array in first place by itself. */
export function readsPlainArray(f: object): void {
  selfReaders.add(f);
}

function checkedType<D extends DType>(dtype: string, choices: readonly D[]): D {
  if (choices.includes(dtype as D)) return dtype as D;
  throw badArgument("the dtype of an array", `one of ${choices.join(", ")}`, dtype);
}

function checkedShape(given: readonly unknown[], mostDimensions: number, longest: number): Shape {
  const lengths = given.length <= mostDimensions ? Array.from(given) : [];
  const isLength = (length: unknown): length is number =>
    typeof length === "number" && Number.isInteger(length) && length >= 0 && length <= longest;
  if (lengths.length >= 2 && lengths.every(isLength)) return lengths.map(Math.abs);
  throw badArgument("the shape of an array", "a length for each dimension", given);
}

function numbersOf(name: string, list: readonly unknown[]): Float64Array {
  const { data } = allocate([1, list.length], "float64");
  for (let k = 0; k < data.length; k++) {
    const item = list[k];
    if (typeof item !== "number" && typeof item !== "boolean" && !NON_FINITE.includes(item))
      throw badArgument(`each element of ${name}`, "a number", item);
    data[k] = Number(item);
  }
  return data;
}

/** A typed array of the dtype's class as it is, or a list converted to one. */
function checkedData<D extends DType>(name: string, given: unknown, dtype: D): Data<D> {
  const parts = dtype === "complex128" ? "float64" : dtype === "complex64" ? "float32" : dtype;
  if (Array.isArray(given)) return asType(rowOf(numbersOf(name, given)), parts).data as Data<D>;
  const natural = dtypeOfData(given);
  if (natural && STORAGE[natural] === STORAGE[dtype]) return given as Data<D>;
  throw badArgument(name, `a ${STORAGE[dtype].name} to hold ${dtype}`, given);
}

function checkedOffsets(name: string, given: unknown): Int32Array {
  const offsets = checkedData(name, given, "int32");
  const wrong = Array.isArray(given) ? given.find((item, k) => item !== offsets[k]) : undefined;
  if (wrong !== undefined) throw badArgument(`each element of ${name}`, "a 32-bit integer", wrong);
  // Native code checks indices before it uses them, so no other thread may be able to change them in between.
  return offsets.buffer instanceof SharedArrayBuffer ? offsets.slice() : offsets;
}

function reviveDense(plain: PlainArray): NDArray {
  const dtype = checkedType(plain.dtype, DTYPES);
  const shape = checkedShape(plain.shape, MOST_DIMENSIONS, Infinity);
  const data = checkedData("the data of an array", plain.data, dtype);
  const needed = elementCount(shape) * partsOf(dtype);
  if (data.length !== needed)
    throw badShape("the data of an array", `${needed} numbers to fill ${shapeText(shape)} ${dtype}`, data);
  const x = new NDArray(data, shape, dtype);
  if (data !== plain.data) copiesOfJson.add(x);
  return x;
}

function reviveSparse(plain: PlainArray): SparseMatrix {
  const dtype = checkedType(plain.dtype, SPARSE_DTYPES);
  const [rows, columns] = checkedShape(plain.shape, 2, LONGEST_SPARSE_SIDE);
  const columnStarts = checkedOffsets("columnStarts", plain.columnStarts);
  const rowIndices = checkedOffsets("rowIndices", plain.rowIndices);
  const data = checkedData("the data of a sparse matrix", plain.data, dtype);
  const needed = rowIndices.length * partsOf(dtype);
  if (data.length !== needed) throw badShape("the data of a sparse matrix", `${needed} numbers`, data);
  sparseStructure.validate[dtype](columnStarts, rowIndices, data, rows, columns);
  return new SparseMatrix(columnStarts, rowIndices, data, [rows, columns], dtype);
}

/** The array that a clone or the result of `toJSON` stands for, sharing a clone's memory. Any other value as it is. */
export function revived(value: unknown): unknown {
  if (!isPlainArray(value)) return value;
  return "columnStarts" in value ? reviveSparse(value) : reviveDense(value);
}

/** The arguments of a call of `f`, with their classes back. */
export function reviveArguments(args: readonly unknown[], f: object): unknown[] {
  return args.map((arg, k) => (k === 0 && args.length <= 2 && selfReaders.has(f) ? arg : revived(arg)));
}

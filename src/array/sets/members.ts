// What the set functions share: their arguments as rows of one matrix type, and results in the arguments' form.
import { asType } from "../../core/convert.js";
import type { DType } from "../../core/dtype.js";
import { badArgument, failure } from "../../core/errors.js";
import type { DTypeOf, MatrixInput, Skip } from "../../core/inputs.js";
import { allocate, asColumn, type NDArray, viewAs } from "../../core/ndarray.js";
import { isSkipped, readArray } from "../../core/read-arrays.js";
import { readWords } from "../../core/read-words.js";
import { elementCount, type Shape, shapeText } from "../../core/shape.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { concatenate, type Merge, mergeTypes } from "../concatenate.js";
import { readPlane } from "../reshape.js";
import { distinctOrder, lookUp } from "../set-order.js";
import { dropZeros, valuesOf } from "../sparse/csc.js";
import { resize } from "../strided.js";

/** Numbers, or a list of strings. */
export type SetInput = MatrixInput | readonly string[];

export type SetOption = "rows" | "sorted" | "stable" | "legacy" | Skip;

type IsText<X> = X extends readonly [] ? false : X extends readonly string[] ? true : false;

/** Strings for strings; else an array that holds the elements of both arguments. */
export type SetResult<A, B = A> = true extends IsText<A> | IsText<B>
  ? string[]
  : NDArray<Merge<DTypeOf<A>, DTypeOf<B>>>;

export interface SetOptions {
  readonly rows: boolean;
  readonly stable: boolean;
  /** Indices are of last occurrences. */
  readonly last: boolean;
  readonly legacy: boolean;
}

export function readSetOptions(args: readonly unknown[], more: readonly ("first" | "last")[] = []): SetOptions {
  const { words } = readWords(args, ["rows", "sorted", "stable", "legacy", ...more]);
  for (const [one, other] of [
    ["sorted", "stable"],
    ["first", "last"],
    ["legacy", "stable"],
  ] as const) {
    if (words.includes(one) && words.includes(other))
      throw failure("ARGUMENT", `expected "${one}" or "${other}", got both`);
  }
  const legacy = words.includes("legacy");
  const last = words.includes("last") || (legacy && !words.includes("first"));
  return { rows: words.includes("rows"), stable: words.includes("stable"), last, legacy };
}

const isText = (value: unknown): boolean =>
  typeof value === "string" || (Array.isArray(value) && typeof value[0] === "string");

function readStrings(name: string, value: unknown): readonly string[] {
  const list: unknown = typeof value === "string" ? [value] : isSkipped(value) ? [] : value;
  if (Array.isArray(list) && list.findIndex((item) => typeof item !== "string") < 0) return list;
  throw badArgument(name, "a list of strings", value);
}

/** If an argument holds strings, each becomes a row of numbers in the same order, which count into `dictionary`. */
export function encodeStrings(given: Readonly<Record<string, unknown>>): { values: unknown[]; dictionary?: string[] } {
  const values = Object.values(given);
  if (!values.some(isText)) return { values };
  const lists = Object.entries(given).map(([name, value]) => readStrings(name, value));
  const all = lists.flat();
  const dictionary = Array.from(distinctOrder(all), (k) => all[k]);
  return { values: lists.map((list) => lookUp(list, dictionary)), dictionary };
}

/** The arguments of a set function. */
export interface Members {
  /** Each argument with one member to a row, all in one dtype and of one width. */
  readonly tables: NDArray[];
  readonly shapes: Shape[];
  readonly dictionary?: readonly string[];
}

/** The stored values, and one zero if there is any. */
function withoutRepeatedZeros(given: SparseMatrix): NDArray {
  const values = valuesOf(dropZeros(given));
  return resize(values, 0, Math.min(values.size + 1, elementCount(given.shape)));
}

/** @param needsPlaces False if only the values matter, so that a sparse matrix costs only its entries. */
export function readMembers(given: Readonly<Record<string, unknown>>, rows: boolean, needsPlaces: boolean): Members {
  const names = Object.keys(given);
  const { values, dictionary } = encodeStrings(given);
  if (rows && dictionary) throw failure("ARGUMENT", 'expected numbers with "rows", got strings');
  const arrays = values.map((value, k) => {
    if (rows) return readPlane(names[k], value);
    return value instanceof SparseMatrix && !needsPlaces ? withoutRepeatedZeros(value) : readArray(names[k], value);
  });
  const shapes = values.map((value, k) => (value instanceof SparseMatrix ? value : arrays[k]).shape);
  const dtype = arrays.map((x): DType => x.dtype).reduce(mergeTypes);
  const width = rows ? Math.max(...shapes.map((shape) => shape[1])) : 1;
  if (rows && arrays.some((x) => x.shape[1] !== width && !isSkipped(x))) {
    throw failure("SHAPE", `expected rows of one length, got ${shapes.map(shapeText).join(" and ")}`);
  }
  const tables = arrays.map((x) => asType(rows ? viewAs(x, [x.shape[0], width]) : asColumn(x), dtype));
  return { tables, shapes, dictionary };
}

/** The rows of one table above those of another. */
export function stacked(a: NDArray, b: NDArray): NDArray {
  return a.shape[1] === 0 ? allocate([a.shape[0] + b.shape[0], 0], a.dtype) : concatenate(0, [a, b]);
}

export const isRowShape = (shape: Shape): boolean => shape.length === 2 && shape[0] === 1;

/** A column as the caller gets it. */
export function oriented<D extends DType>(column: NDArray<D>, asRow: boolean): NDArray<D> {
  return viewAs(column, asRow ? [1, column.size] : [column.size, 1]);
}

/** A table of members as the caller gets it. */
export function presented(
  table: NDArray,
  { dictionary, shapes }: Members,
  rows: boolean,
  asRow: boolean,
): NDArray | string[] {
  if (dictionary) return Array.from(table.data, (code) => dictionary[code]);
  if (rows) return table;
  const isNothing = shapes.every((shape) => shape.length === 2 && shape[0] + shape[1] === 0);
  return isNothing ? viewAs(table, [0, 0]) : oriented(table, asRow);
}

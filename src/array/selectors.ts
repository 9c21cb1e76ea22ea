// Reads the subscripts of `index` and `assign`.

import { isComplex } from "../core/complex.js";
import { asType } from "../core/convert.js";
import { badArgument, badShape } from "../core/errors.js";
import type { RealInput } from "../core/inputs.js";
import { allocate, NDArray } from "../core/ndarray.js";
import { readArray, readReal } from "../core/read-arrays.js";
import { readInteger, readOptions } from "../core/read-scalars.js";
import {
  elementCount,
  isVectorShape,
  lengthAlong,
  MOST_DIMENSIONS,
  type Shape,
  sameShape,
  shapeOfFound,
  shapeText,
} from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { zeroBased } from "../core/subscripts.js";
import { indexing } from "../native/arranging.js";
import { progression } from "./ranges.js";
import { sparseFind } from "./sparse/find.js";

/** An index counted from 1, or from the last. */
export type Position = number | "end" | `end${"-" | "+"}${number}`;

/** `from:step:to`, both ends included. By default it covers the whole dimension, backward if the step is negative. */
export interface IndexRange {
  readonly from?: Position;
  readonly to?: Position;
  readonly step?: number;
}

/** What picks along one dimension: a position, all (":"), a range, a list of indices or a mask of booleans. */
export type Subscript = Position | ":" | IndexRange | RealInput | SparseMatrix<"bool" | "float64">;

/** Checked indices along one dimension: `list` if there is one, else `count` from the offset `first`, `step` apart. */
export interface Selector {
  readonly count: number;
  readonly first: number;
  readonly step: number;
  /** Counts from 1. */
  readonly list?: NDArray<"float64">;
}

function readPosition(name: string, value: unknown, length: number): number {
  if (typeof value !== "string") return readInteger(name, value);
  const match = /^end(?:\s*([-+])\s*(\d+))?$/.exec(value);
  if (!match) throw badArgument(name, 'a number, ":", "end", "end-N" or "end+N"', value);
  return length + (match[1] === "-" ? -1 : 1) * Number(match[2] ?? 0);
}

function readRange(name: string, value: unknown, length: number, limit: number): Selector {
  const range = readOptions(name, value, ["from", "to", "step"]);
  const step = readInteger(`the step of ${name}`, range.step, { fallback: 1 });
  if (step === 0) throw badArgument(`the step of ${name}`, "a nonzero integer", step);
  const from = readPosition(name, range.from ?? (step > 0 ? 1 : length), length);
  const to = readPosition(name, range.to ?? (step > 0 ? length : 1), length);
  const count = Math.max(0, Math.floor((to - from) / step) + 1);
  if (count === 0) return { count, first: 0, step };
  const first = zeroBased(name, from, limit);
  zeroBased(name, from + (count - 1) * step, limit);
  return { count, first, step };
}

/** The indices, from 1, of up to `most` true elements: a row for a row, else a column. */
export function indicesOfTrue(mask: NDArray<"bool">, most = Infinity, fromEnd = false): NDArray<"float64"> {
  const count = Math.min(most, indexing.countTrue(mask.data));
  const indices = allocate(shapeOfFound(mask.shape, count), "float64");
  indexing.findTrue(mask.data, fromEnd, indices.data);
  return indices;
}

function readList(name: string, value: unknown, length: number): Selector {
  const given = readArray(name, value instanceof SparseMatrix && value.dtype === "bool" ? sparseFind(value) : value);
  const list = given.dtype === "bool" ? indicesOfTrue(asType(given, "bool")) : asType(readReal(name, given), "float64");
  const invalid = indexing.firstInvalid(list.data, length);
  if (invalid >= 0 && given.dtype === "bool") throw badShape(name, `a mask of ${length} elements`, given);
  if (invalid >= 0) zeroBased(name, list.data[invalid], length);
  return { count: list.size, first: 0, step: 1, list };
}

function isRange(value: unknown): boolean {
  if (typeof value !== "object" || value === null || Array.isArray(value) || isComplex(value)) return false;
  const isArray = value instanceof NDArray || value instanceof SparseMatrix;
  return !isArray && Object.prototype.toString.call(value) === "[object Object]";
}

/** `limit` is the largest index allowed. */
function readSelector(name: string, value: unknown, length: number, limit = length): Selector {
  if (value === ":") return { count: length, first: 0, step: 1 };
  if (typeof value === "number" || typeof value === "string") {
    return { count: 1, first: zeroBased(name, readPosition(name, value, length), limit), step: 1 };
  }
  return isRange(value) ? readRange(name, value, length, limit) : readList(name, value, limit);
}

/** The indices of a selector, from 1. */
export function indicesOf({ list, first, step, count }: Selector): Float64Array {
  return (list ?? progression(first + 1, step, count)).data;
}

export interface Selection {
  /** The array's lengths as the subscripts see them: the last runs over all the remaining dimensions. */
  readonly lengths: Shape;
  readonly selectors: readonly Selector[];
  /** The shape of what is picked. */
  readonly shape: Shape;
}

/** One subscript gives its own shape, except that a vector picked from a vector lies as the source does. */
function linearShape(source: Shape, subscript: unknown, { count, list }: Selector): Shape {
  if (subscript === ":") return [count, 1];
  const shape = list?.shape ?? [1, count];
  const isLine = source.filter((length) => length !== 1).length === 1;
  return isLine && isVectorShape(shape) ? source.map((length) => (length === 1 ? 1 : count)) : shape;
}

/** A shape as `rank` lengths, the last of which runs over all the remaining dimensions. */
export function foldedShape(shape: Shape, rank: number): number[] {
  const lengths = [];
  for (let axis = 0; axis < rank - 1; axis++) lengths.push(lengthAlong(shape, axis));
  lengths.push(elementCount(shape.slice(rank - 1)));
  return lengths;
}

/** Indices may go past the end, up to `limit`, if that is given. */
export function readSelection(source: Shape, subscripts: readonly unknown[], limit?: number): Selection {
  const rank = subscripts.length;
  if (rank < 1 || rank > MOST_DIMENSIONS) throw badArgument("the number of indices", `1 to ${MOST_DIMENSIONS}`, rank);
  const lengths = foldedShape(source, rank);
  const selectors = subscripts.map((subscript, axis) =>
    readSelector(`index ${axis + 1}`, subscript, lengths[axis], limit),
  );
  const shape = rank > 1 ? selectors.map(({ count }) => count) : linearShape(source, subscripts[0], selectors[0]);
  return { lengths, selectors, shape };
}

/** Refuses values that are neither one scalar nor shaped as the selection, lengths of 1 aside. */
export function requireAssignable({ selectors, shape }: Selection, values: { readonly shape: Shape }): void {
  const squeezed = (lengths: Shape): Shape => lengths.filter((length) => length !== 1);
  const count = elementCount(values.shape);
  const anyShapeFits = selectors.length === 1 || count === 0;
  if (
    count === 1 ||
    (anyShapeFits ? count === elementCount(shape) : sameShape(squeezed(shape), squeezed(values.shape)))
  )
    return;
  throw badShape("values", `a scalar or ${shapeText(shape)} elements`, values);
}

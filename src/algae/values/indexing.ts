import { failure, type OctavoError } from "../../core/errors.js";
import { allocateData } from "../../core/storage.js";
import { Matrix, type MatrixTraits, Vector } from "./arrays.js";
import { type Positions, readBlock } from "./blocks.js";
import {
  describe,
  isScalar,
  textStoreOf,
  toArrayValue,
  toIntegers,
  toMatrix,
  toTexts,
  toVector,
  typeOf,
} from "./convert.js";
import { compact } from "./density.js";
import { transposeStore } from "./engine.js";
import { Table, type Value } from "./entities.js";
import { G_DIGITS } from "./number-format.js";
import { realPart, roundToInteger } from "./scalars.js";

/** An index as it is written. Undefined stands for one that is left out. */
export type Index = Value | undefined;

export interface Selection {
  readonly positions: Positions;
  /** True for a scalar index, which drops its dimension. */
  readonly isScalar: boolean;
}

function outOfRange(index: number, length: number): OctavoError {
  return failure("ARGUMENT", `index ${index} is out of the range 1 to ${length}`);
}

/** Labels never change, so where each string stands is worked out once. The text of reals depends on `$digits`. */
const placesOfLabels = new WeakMap<Vector, Map<string, number[]>>();

function placesOf(texts: readonly string[]): Map<string, number[]> {
  const places = new Map<string, number[]>();
  texts.forEach((text, k) => places.get(text)?.push(k) ?? places.set(text, [k]));
  return places;
}

/** A real or complex label answers to the text that `string` gives it, and to the text that it is printed as. */
function placesIn(labels: Vector): Map<string, number[]> {
  const known = placesOfLabels.get(labels);
  if (known) return known;
  const places = placesOf(toTexts("the labels", labels));
  if (labels.type === "character" || labels.type === "integer") placesOfLabels.set(labels, places);
  else for (const entry of placesOf(textStoreOf(labels, G_DIGITS, false).data)) places.set(...entry);
  return places;
}

function positionsOfLabels(wanted: readonly string[], labels: Vector | null, isUnique: boolean): Int32Array {
  if (!labels) throw failure("ARGUMENT", "a string cannot index a dimension that has no labels");
  const places = placesIn(labels);
  const matches = wanted.map((text) => {
    const found = places.get(text);
    if (!found) throw failure("ARGUMENT", `no label is ${describe(text)}`);
    if (isUnique && found.length > 1) throw failure("ARGUMENT", `more than one label is ${describe(text)}`);
    return found;
  });
  const positions = allocateData(
    "int32",
    matches.reduce((sum, found) => sum + found.length, 0),
  );
  let next = 0;
  for (const found of matches) for (const position of found) positions[next++] = position;
  return positions;
}

/** What an index selects from a dimension. */
export function resolveIndex(index: Index, length: number, labels: Vector | null): Selection {
  if (index === undefined) return { positions: null, isScalar: false };
  const x = toArrayValue("an index", index);
  if (typeOf(x) === "character") {
    return { positions: positionsOfLabels(toTexts("an index", x), labels, isScalar(x)), isScalar: isScalar(x) };
  }
  const numbers = isScalar(x) && typeof x !== "string" ? [roundToInteger(realPart(x))] : toIntegers("an index", x);
  const positions = allocateData("int32", numbers.length);
  for (let k = 0; k < numbers.length; k++) {
    if (numbers[k] < 1 || numbers[k] > length) throw outOfRange(numbers[k], length);
    positions[k] = numbers[k] - 1;
  }
  return { positions, isScalar: isScalar(x) };
}

const selectLabels = (labels: Vector | null, positions: Positions): Vector | null =>
  labels && positions ? selectElements(labels, positions) : labels;

/** The elements at positions that count from 0, with their labels. */
export function selectElements<V extends Vector>(x: V, positions: Positions): V {
  return compact(new Vector(x.type, readBlock(x.store, positions, null), selectLabels(x.eid, positions))) as V;
}

export function samePositions(a: Positions, b: Positions): boolean {
  return a && b ? a.length === b.length && a.every((position, k) => position === b[k]) : a === b;
}

/** The rows and columns at positions that count from 0, with their labels. The same for both keeps the symmetry. */
export function selectBlock<M extends Matrix>(x: M, rows: Positions, columns: Positions): M {
  const symmetry = x.symmetry !== "general" && samePositions(rows, columns) ? x.symmetry : "general";
  const rid = selectLabels(x.rid, rows);
  const cid = selectLabels(x.cid, columns);
  const traits: MatrixTraits = { rid, cid, symmetry, bothTriangles: x.bothTriangles };
  return compact(new Matrix(x.type, readBlock(x.store, rows, columns), traits)) as M;
}

/** `value[index]`. */
export function indexVector(value: Value, index: Index): Value {
  if (value instanceof Table) return value.map((member) => indexVector(member, index));
  const x = toVector("what is indexed", value);
  const { positions, isScalar } = resolveIndex(index, x.ne, x.eid);
  return isScalar && positions ? x.at(positions[0]) : selectElements(x, positions);
}

/** `value[rowIndex; columnIndex]`. */
export function indexMatrix(value: Value, rowIndex: Index, columnIndex: Index): Value {
  if (value instanceof Table) return value.map((member) => indexMatrix(member, rowIndex, columnIndex));
  const x = toMatrix("what is indexed", value);
  const rows = resolveIndex(rowIndex, x.nr, x.rid);
  const columns = resolveIndex(columnIndex, x.nc, x.cid);
  if (!rows.isScalar && !columns.isScalar) return selectBlock(x, rows.positions, columns.positions);
  const block = readBlock(x.store, rows.positions, columns.positions);
  if (rows.isScalar && columns.isScalar) return new Vector(x.type, block).at(0);
  if (columns.isScalar) return compact(new Vector(x.type, block, selectLabels(x.rid, rows.positions)));
  return compact(new Vector(x.type, transposeStore(block), selectLabels(x.cid, columns.positions)));
}

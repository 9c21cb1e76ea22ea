// Values to and from JavaScript. Double-precision data crosses without being copied.
import { LONGEST_SIDE, validated } from "../../array/sparse/csc.js";
import { isComplex } from "../../core/complex.js";
import { dtypeOfData, isFloatType } from "../../core/dtype.js";
import { badArgument, badShape, failure } from "../../core/errors.js";
import { NDArray, requireListable } from "../../core/ndarray.js";
import { readArray } from "../../core/read-arrays.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { isArray, like, Matrix, plainScalar, type Vector } from "./arrays.js";
import { type Context, context } from "./context.js";
import { AlgaeFunction, bare, OFF, share, Table, type Value } from "./entities.js";
import type { Result } from "./inputs.js";
import { matrixFrom, textVector, vectorFrom } from "./make.js";
import { fromBoolean, Integer } from "./scalars.js";
import { copyStore, TextStore } from "./store.js";
import { decodeText, encodeText } from "./text.js";

export interface Reading {
  /** Reads whole numbers, and lists of nothing else, as integers. It suits what is to become text. */
  readonly wholeNumbers?: boolean;
  /** Members, at any depth, that are only handed on to callbacks, and so are not converted. */
  readonly verbatimMembers?: readonly string[];
  /** Copies typed arrays, for a source that may reuse them. */
  readonly copy?: boolean;
}

const DEEPEST_TABLE = 200;

/** Carries any JavaScript value through a function unchanged. */
export class Verbatim extends Table {
  declare readonly original: unknown;

  constructor(original: unknown) {
    super();
    this.original = original;
  }
}

/** The function that each of ours wraps, and the context that it is tied to, if any. */
const wrapped = new WeakMap<object, { inner: AlgaeFunction; owner?: Context }>();
/** The callback behind each function that came from JavaScript. */
const callbacks = new WeakMap<AlgaeFunction, Result>();

/** Records that passing `outer` from JavaScript means passing `inner`. */
export function registerWrapper(outer: object, inner: AlgaeFunction): void {
  wrapped.set(outer, { inner });
}

function fromCallback(callback: (...args: unknown[]) => unknown): AlgaeFunction {
  const known = wrapped.get(callback);
  if (known && (known.owner ?? context.current) === context.current) return known.inner;
  const run = (_self: AlgaeFunction, ...args: Value[]): Value =>
    fromJavaScript("the result of a callback", callback(...args.map((arg) => toJavaScript(arg))), { copy: true });
  const inner = new AlgaeFunction({ ilk: "builtin", name: "", required: 0, most: Infinity, run });
  if (!known) registerWrapper(callback, inner);
  callbacks.set(inner, callback as Result);
  return inner;
}

/** The result runs in the interpreter that it came from, and so with no more rights than that has. */
function toCallback(inner: AlgaeFunction): Result {
  const callback = callbacks.get(inner);
  if (callback) return callback;
  const owner = context.current;
  const read = (arg: unknown, k: number): Value => fromJavaScript(`argument ${k + 1}`, arg);
  const outer = (...args: unknown[]): Result =>
    owner.enter(() => toJavaScript(inner.call(...args.slice(0, inner.code.most).map(read))));
  wrapped.set(outer, { inner, owner });
  return outer;
}

const isWhole = (x: number): boolean => (x | 0) === x;

function fromStrings(name: string, list: readonly unknown[]): Vector | Matrix {
  const text = (item: unknown): string => {
    if (typeof item !== "string") throw badArgument(`each element of ${name}`, "a string", item);
    return encodeText(item);
  };
  if (!Array.isArray(list[0])) return textVector(Array.from(list, text));
  const rows = list.length;
  const columns = list[0].length;
  requireListable(rows * columns);
  const data = new Array<string>(rows * columns).fill("");
  for (let row = 0; row < rows; row++) {
    const items = list[row];
    if (!Array.isArray(items) || items.length !== columns)
      throw badShape(`each row of ${name}`, `a list of ${columns}`, items);
    for (let column = 0; column < columns; column++) data[row + column * rows] = text(items[column]);
  }
  return new Matrix("character", new TextStore(data, [rows, columns]));
}

function fromNumbers(name: string, value: unknown, reading: Reading): Vector | Matrix {
  let source = value;
  let isWholeList = false;
  if (Array.isArray(value) && (Array.isArray(value[0]) ? value[0][0] : value[0]) instanceof Integer) {
    const unwrap = (item: unknown): unknown => (item instanceof Integer ? item.value : item);
    source = value.map((item) => (Array.isArray(item) ? item.map(unwrap) : unwrap(item)));
    isWholeList = true;
  }
  const numbers = source instanceof SparseMatrix ? validated(source) : readArray(name, source);
  if (numbers.shape.length > 2) throw badShape(name, "at most two dimensions", numbers);
  if (Math.max(...numbers.shape) > LONGEST_SIDE)
    throw badShape(name, `at most ${LONGEST_SIDE} rows and columns`, numbers);
  const isInteger = isFloatType(numbers.dtype)
    ? (isWholeList || (reading.wholeNumbers && Array.isArray(value))) && numbers.data.every(isWhole)
    : numbers.dtype !== "uint32";
  const type = isInteger ? "integer" : "real";
  const isMatrix = Array.isArray(value) ? Array.isArray(value[0]) || ArrayBuffer.isView(value[0]) : !dtypeOfData(value);
  const x = isMatrix ? matrixFrom(numbers, {}, type) : vectorFrom(numbers, null, type);
  return reading.copy && !Array.isArray(value) ? like(x, x.type, copyStore(x.store)) : x;
}

function fromObject(name: string, value: object, reading: Reading, ancestors: readonly object[]): Table {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) {
    throw badArgument(name, "a number, a string, an array, a plain object or a function", value);
  }
  if (ancestors.includes(value)) throw failure("ARGUMENT", `${name} contains itself`);
  if (ancestors.length >= DEEPEST_TABLE) throw failure("LIMIT", `a table is nested more than ${DEEPEST_TABLE} deep`);
  const table = new Table();
  for (const [key, member] of Object.entries(value)) {
    if (member === undefined) continue;
    const converted = reading.verbatimMembers?.includes(key)
      ? new Verbatim(member)
      : member === false
        ? OFF
        : fromJavaScript(`${name}.${key}`, member, reading, [...ancestors, value]);
    table.entries.set(encodeText(key), converted);
  }
  return table;
}

/** Reads what a JavaScript caller passed. Numbers are real; booleans and integer typed arrays are integer. */
export function fromJavaScript(
  name: string,
  value: unknown,
  reading: Reading = {},
  ancestors: readonly object[] = [],
): Value {
  if (typeof value === "number") return reading.wholeNumbers && isWhole(value) ? new Integer(value) : value;
  if (typeof value === "string") return encodeText(value);
  if (typeof value === "boolean") return fromBoolean(value);
  if (typeof value === "function") return fromCallback(value as (...args: unknown[]) => unknown);
  if (value === null || value === undefined) return null;
  if (typeof value !== "object") throw badArgument(name, "a value that Algae has", value);
  if (isArray(value) || value instanceof Integer) return value;
  if (Array.isArray(value)) {
    const first: unknown = Array.isArray(value[0]) ? value[0][0] : value[0];
    return typeof first === "string" ? fromStrings(name, value) : fromNumbers(name, value, reading);
  }
  if (value instanceof NDArray || value instanceof SparseMatrix || dtypeOfData(value))
    return fromNumbers(name, value, reading);
  if (isComplex(value) && Object.keys(value).length === 2) return { re: value.re, im: value.im };
  return fromObject(name, value, reading, ancestors);
}

/** A table that stands in several places is converted once, since the places can be exponentially many. */
function toObject(table: Table, converted: Map<Table, Result>, depth: number): Result {
  if (table instanceof Verbatim) return table.original as Result;
  if (depth >= DEEPEST_TABLE) throw failure("LIMIT", `a table is nested more than ${DEEPEST_TABLE} deep`);
  const memberOf = (member: Value): Result =>
    member instanceof Table ? (converted.get(member) ?? toObject(member, converted, depth + 1)) : toJavaScript(member);
  const object = Object.fromEntries([...table.entries].map(([name, member]) => [decodeText(name), memberOf(member)]));
  converted.set(table, object);
  return object;
}

/** A value as JavaScript callers receive it. A scalar loses its extra members, and an integer becomes a number. */
export function toJavaScript(value: Value): Result {
  const x = bare(share(value));
  if (x === null || isArray(x)) return x;
  if (x instanceof AlgaeFunction) return toCallback(x);
  return x instanceof Table ? toObject(x, new Map(), 0) : plainScalar(x);
}

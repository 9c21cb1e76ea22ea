// The text that Octave's `save` writes by default: `# keyword: value` lines, each group followed by its data.
import type { Buffer } from "node:buffer";
import { colon, full, sparse, transpose } from "../../array/index.js";
import { progression } from "../../array/ranges.js";
import { asType, rowOf } from "../../core/convert.js";
import type { DType } from "../../core/dtype.js";
import { failure } from "../../core/errors.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import { elementCount, MOST_DIMENSIONS, type Shape } from "../../core/shape.js";
import { allocateData, requireWithinLimit } from "../../core/storage.js";
import { warn } from "../../core/warnings.js";
import { badLine } from "../records.js";
import { requireBacked, truncated } from "../source.js";
import { countValues, requireShallow, type Tally } from "./limits.js";
import { arranged, fromUtf8OrCodes, type MatValue, textRows, unreadable } from "./values.js";

const NEWLINE = 10;
const LONGEST_LINE = 4096;
const LONGEST_TEXT = 2 ** 28;
/** Blanks, and the brackets and comma of a complex number. */
const IS_GAP = Uint8Array.from({ length: 256 }, (_, byte) => Number(" \t\r\n(),".includes(String.fromCharCode(byte))));

export const isOctaveText = (start: string): boolean =>
  /^([#%] Created by Octave|([#%].*\r?\n)?[#%] name: .*\r?\n[#%] type: )/.test(start);

class TextReader implements Tally {
  values = 0;
  /** The bytes of the arrays that no text spells out, such as ranges. */
  implied = 0;
  #at = 0;

  constructor(private readonly bytes: Buffer) {}

  fail(detail: string): Error {
    const line = this.bytes.subarray(0, this.#at).reduce((count, byte) => count + (byte === NEWLINE ? 1 : 0), 1);
    return badLine(line, detail);
  }

  #skipGaps(): void {
    while (this.#at < this.bytes.length && IS_GAP[this.bytes[this.#at]]) this.#at++;
  }

  get isAtEnd(): boolean {
    this.#skipGaps();
    return this.#at >= this.bytes.length;
  }

  line(): string {
    if (this.isAtEnd) throw truncated("a variable");
    const start = this.#at;
    const end = this.bytes.indexOf(NEWLINE, start);
    this.#at = end < 0 ? this.bytes.length : end + 1;
    return this.bytes.toString("utf8", start, Math.min(this.#at, start + LONGEST_LINE)).trim();
  }

  /** The value of the next line, which is taken only if it has this keyword. */
  optional(keyword: string): string | undefined {
    if (this.isAtEnd) return undefined;
    const start = this.#at;
    const [, found, value] = /^[#%] ?(\w+): ?(.*)/.exec(this.line()) ?? [];
    if (found !== keyword) this.#at = start;
    return found === keyword ? value : undefined;
  }

  required(keyword: string): string {
    const value = this.optional(keyword);
    if (value === undefined) throw this.isAtEnd ? truncated("a variable") : this.fail(`expected "# ${keyword}:"`);
    return value;
  }

  length(value: string | number): number {
    const length = Number(value);
    if (!Number.isSafeInteger(length) || length < 0)
      throw this.fail(`expected a length, got ${String(value).slice(0, 40)}`);
    return length;
  }

  count(keyword: string): number {
    return this.length(this.required(keyword));
  }

  /** Refuses a count of items that the rest of the file is too short for. */
  requireRoom(count: number): number {
    if (!(count <= this.bytes.length - this.#at)) throw truncated("a variable");
    return count;
  }

  characters(count: number): Buffer {
    if (this.requireRoom(count) > LONGEST_TEXT) throw failure("LIMIT", "a text is too long for a string");
    this.#at += count;
    return this.bytes.subarray(this.#at - count, this.#at);
  }

  numbers(count: number): Float64Array {
    const { bytes } = this;
    const values = allocateData("float64", this.requireRoom(count));
    for (let k = 0; k < count; k++) {
      if (this.isAtEnd) throw truncated("a variable");
      const start = this.#at;
      while (this.#at < bytes.length && !IS_GAP[bytes[this.#at]]) this.#at++;
      const word = bytes.toString("latin1", start, Math.min(this.#at, start + LONGEST_LINE));
      values[k] = Number(word);
      if (!Number.isNaN(values[k]) || /^[-+]?NaN?$/i.test(word)) continue;
      if (!/^[-+]?Inf$/.test(word)) throw this.fail(`expected a number, got ${JSON.stringify(word.slice(0, 40))}`);
      values[k] = word.startsWith("-") ? -Infinity : Infinity;
    }
    return values;
  }

  /** Undefined unless the variable lists its dimensions, rather than its rows and columns. */
  dimensions(): Shape | undefined {
    const count = this.optional("ndims");
    if (count === undefined) return undefined;
    if (this.length(count) < 2 || Number(count) > MOST_DIMENSIONS) throw this.fail("a variable has unsound dimensions");
    return this.line()
      .split(/\s+/, Number(count))
      .concat("1")
      .slice(0, Number(count))
      .map((length) => this.length(length));
  }

  rowsAndColumns(): Shape {
    return [this.count("rows"), this.count("columns")];
  }

  /** Counts an array that takes more memory than its text. */
  imply(elements: number): void {
    this.implied += 8 * elements;
    requireWithinLimit(this.implied);
  }
}

function dtypeOf(type: string): DType {
  const integer = /\bu?int(8|16|32)\b/.exec(type)?.[0] as DType | undefined;
  if (type.includes("complex")) return type.includes("float") ? "complex64" : "complex128";
  return integer ?? (type.includes("bool") ? "bool" : type.includes("float") ? "float32" : "float64");
}

function readElements(reader: TextReader, shape: Shape, type: string): NDArray {
  const isComplex = type.includes("complex");
  const numbers = reader.numbers(elementCount(shape) * (isComplex ? 2 : 1));
  if (type.includes("int64") && !numbers.every(Number.isSafeInteger))
    warn("ACCURACY", "64-bit integers beyond 2^53 were rounded to float64");
  const x = allocate(shape, isComplex ? "complex128" : "float64");
  x.data.set(numbers);
  return asType(x, dtypeOf(type));
}

/** Rows and columns announce a matrix row by row, and dimensions one in column-major order. */
function readMatrix(reader: TextReader, type: string): NDArray {
  const shape = reader.dimensions();
  return shape
    ? readElements(reader, shape, type)
    : transpose(readElements(reader, reader.rowsAndColumns().toReversed(), type));
}

function readSparse(reader: TextReader, type: string): MatValue {
  const count = reader.count("nnz");
  const [rows, columns] = reader.rowsAndColumns();
  const parts = type.includes("complex") ? 2 : 1;
  const table = reader.numbers(count * (2 + parts));
  requireBacked([rows, columns], count);
  reader.imply(columns);
  const [i, j] = [rows, columns].map((length, field) => {
    const indices = table.filter((_, k) => k % (2 + parts) === field);
    if (!indices.every((k) => Number.isInteger(k) && k >= 1 && k <= length))
      throw reader.fail("a sparse matrix has an index out of range");
    return indices;
  });
  const values = allocate([1, count], parts === 2 ? "complex128" : "float64");
  values.data.set(table.filter((_, k) => k % (2 + parts) >= 2));
  return sparse(i, j, asType(values, dtypeOf(type)), rows, columns);
}

function readDiagonal(reader: TextReader, type: string): NDArray {
  const [rows, columns] = reader.rowsAndColumns();
  const values = readElements(reader, [1, Math.min(rows, columns)], type);
  requireBacked([rows, columns], values.size);
  reader.imply(rows * columns);
  const places = progression(1, 1, values.size);
  return asType(full(sparse(places, places, values, rows, columns)), values.dtype);
}

function readPermutation(reader: TextReader): NDArray {
  const size = reader.count("size");
  const isByColumns = reader.required("orient") === "c";
  const order = reader.numbers(size);
  if (!order.toSorted().every((place, k) => place === k + 1)) throw reader.fail("a permutation is unsound");
  reader.imply(size * size);
  const P = full(sparse(order, progression(1, 1, size), 1, size, size));
  return isByColumns ? P : transpose(P);
}

function readRange(reader: TextReader): NDArray {
  reader.line();
  const [base, limit, increment] = reader.numbers(3);
  // Octave writes the number of elements in place of the limit of a range that does not move.
  const count = increment === 0 ? reader.length(limit) : Math.max(0, (limit - base) / increment + 1);
  if (!Number.isFinite(count + base + increment)) throw reader.fail("a range has no end");
  requireBacked([1, Math.floor(count)], 0, count / 16);
  reader.imply(count);
  return increment === 0 ? rowOf(allocateData("float64", count).fill(base)) : colon(base, increment, limit);
}

function readText(reader: TextReader): MatValue {
  const shape = reader.dimensions();
  if (shape) return textRows(reader.characters(elementCount(shape)), shape[0], fromUtf8OrCodes);
  const count = reader.requireRoom(reader.count("elements"));
  countValues(reader, count);
  const rows = Array.from({ length: count }, () =>
    fromUtf8OrCodes(Uint32Array.from(reader.characters(reader.count("length")))),
  );
  return rows.length > 1 && rows.some(Boolean) ? rows : (rows[0] ?? "");
}

function readItems<T>(reader: TextReader, count: number, readItem: () => T): T[] {
  countValues(reader, reader.requireRoom(count));
  return Array.from({ length: count }, readItem);
}

function readCells(reader: TextReader, depth: number): { shape: Shape; items: MatValue[] } {
  const shape = reader.dimensions() ?? reader.rowsAndColumns();
  return { shape, items: readItems(reader, elementCount(shape), () => readVariable(reader, depth + 1)[1]) };
}

/** Each field is a cell array, with a cell for each struct. */
function readStructs(reader: TextReader, depth: number): MatValue {
  const stated = reader.dimensions();
  const fields = readItems(reader, reader.count("length"), () => {
    const name = reader.required("name");
    if (reader.required("type") !== "cell") throw reader.fail("expected the cells of a struct's field");
    return { name, ...readCells(reader, depth) };
  });
  const shape = stated ?? fields[0]?.shape ?? [1, 1];
  const count = elementCount(shape);
  if (fields.some(({ items }) => items.length !== count)) throw reader.fail("a struct's fields differ in size");
  countValues(reader, count);
  const structs = Array.from({ length: count }, (_, k) =>
    Object.fromEntries(fields.map(({ name, items }) => [name, items[k]])),
  );
  return count === 1 ? structs[0] : arranged(shape, structs);
}

const readFields = (reader: TextReader, count: number, depth: number) =>
  Object.fromEntries(readItems(reader, count, () => readVariable(reader, depth + 1)));

/** An anonymous function has a line of code, and may have the variables that it captured. */
function skipFunction(reader: TextReader, depth: number): void {
  for (const keyword of ["octaveroot", "path", "subtype"]) reader.optional(keyword);
  if (reader.line() !== "@<anonymous>") return;
  reader.line();
  readFields(reader, reader.length(reader.optional("length") ?? 0), depth);
}

function readValue(reader: TextReader, name: string, type: string, depth: number): MatValue {
  if (/^(null_)?(sq_)?string$/.test(type)) return readText(reader);
  if (/^sparse (complex |bool )?matrix$/.test(type)) return readSparse(reader, type);
  if (/^(float )?(complex )?diagonal matrix$/.test(type)) return readDiagonal(reader, type);
  if (/^((float )?(complex )?|u?int\d\d? |bool |null_)matrix$/.test(type)) return readMatrix(reader, type);
  if (/^(((float )?(complex )?|u?int\d\d? )scalar|bool)$/.test(type)) return readElements(reader, [1, 1], type);
  switch (type) {
    case "permutation matrix":
      return readPermutation(reader);
    case "range":
    case "double_range":
      return readRange(reader);
    case "lazy_index":
      return readVariable(reader, depth + 1)[1];
    case "cell": {
      const { shape, items } = readCells(reader, depth);
      return arranged(shape, items);
    }
    case "scalar struct":
      reader.dimensions();
      return readFields(reader, reader.count("length"), depth);
    case "struct":
      return readStructs(reader, depth);
    case "class":
      reader.required("classname");
      return readStructs(reader, depth);
    case "function handle":
      skipFunction(reader, depth);
      return unreadable(name.startsWith("<") ? "" : name);
    default:
      throw reader.fail(`Octave's type ${JSON.stringify(type.slice(0, 40))} is not supported`);
  }
}

function readVariable(reader: TextReader, depth: number): [name: string, value: MatValue] {
  requireShallow(depth);
  const name = reader.required("name");
  return [name, readValue(reader, name, reader.required("type").replace(/^global /, ""), depth)];
}

export function* octaveTextVariables(bytes: Buffer): Generator<[string, MatValue]> {
  const reader = new TextReader(bytes);
  if (!/^[#%] name: /.test(bytes.toString("latin1", 0, 8))) reader.line();
  while (!reader.isAtEnd) {
    countValues(reader, 1);
    yield readVariable(reader, 0);
  }
}

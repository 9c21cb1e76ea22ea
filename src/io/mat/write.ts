import { Buffer } from "node:buffer";
import { deflateSync } from "node:zlib";
import { imag, real } from "../../array/index.js";
import { type DType, isComplexType, realTypeOf } from "../../core/dtype.js";
import { isScalar } from "../../core/elements.js";
import { badArgument, failure } from "../../core/errors.js";
import { type Path, readPath, replaceFile } from "../../core/files.js";
import { NDArray } from "../../core/ndarray.js";
import { isPlainObject } from "../../core/plain-object.js";
import { readArray } from "../../core/read-arrays.js";
import { readFlag, readOptions } from "../../core/read-scalars.js";
import { revived } from "../../core/revive.js";
import type { Shape } from "../../core/shape.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { asBuffer } from "../source.js";
import { Class, FILE_HEADER_BYTES, Flag, Tag } from "./elements.js";
import { DEEPEST_NESTING, MOST_VALUES } from "./limits.js";
import type { MatInput } from "./values.js";

type Pieces = Uint8Array[];

const LARGEST_VARIABLE = 2 ** 31 - 1;
const NAME = /^[A-Za-z]\w{0,62}$/;

const words = (...values: number[]) => asBuffer(Uint32Array.from(values));

function element(tag: number, pieces: Pieces): Pieces {
  const size = pieces.reduce((sum, piece) => sum + piece.length, 0);
  if (size > LARGEST_VARIABLE)
    throw failure("LIMIT", "a MAT variable holds at most 2 GiB; use writeNpy for larger arrays");
  return [words(tag, size), ...pieces, new Uint8Array(tag === Tag.compressed ? 0 : -size & 7)];
}

function matrix(name: string, flags: number, shape: Shape, contents: Pieces, capacity = 0): Pieces {
  if (shape.some((length) => length > LARGEST_VARIABLE))
    throw failure("LIMIT", "a dimension is too long for a MAT file");
  const head = [
    element(Tag.uint32, [words(flags, capacity)]),
    element(Tag.int32, [words(...shape)]),
    element(Tag.int8, [Buffer.from(name)]),
  ];
  return element(Tag.matrix, head.flat().concat(contents));
}

const partTypeOf = (dtype: DType) => (dtype === "bool" ? "uint8" : isComplexType(dtype) ? realTypeOf(dtype) : dtype);
const flagsOf = (dtype: DType) => (dtype === "bool" ? Flag.logical : isComplexType(dtype) ? Flag.complex : 0);

function numberElements(x: NDArray): Pieces {
  const parts = isComplexType(x.dtype) ? [real(x), imag(x)] : [x];
  return parts.flatMap((part) => element(Tag[partTypeOf(x.dtype)], [asBuffer(part.data)]));
}

function sparseMatrix(name: string, { shape, dtype, columnStarts, rowIndices, data }: SparseMatrix): Pieces {
  const count = rowIndices.length;
  // Readers expect room for at least one entry.
  const indices = [count > 0 ? rowIndices : new Int32Array(1), columnStarts].flatMap((x) =>
    element(Tag.int32, [asBuffer(x)]),
  );
  const contents = indices.concat(numberElements(new NDArray(data, [count, 1], dtype)));
  return matrix(name, Class.sparse | flagsOf(dtype), shape, contents, Math.max(count, 1));
}

function text(name: string, value: string): Pieces {
  // Readers disagree on whether a surrogate pair is one character or two, and UTF-32 has none.
  if (/[\u{10000}-\u{10ffff}]/u.test(value)) {
    const codes = Uint32Array.from(value, (character) => character.codePointAt(0) ?? 0);
    return matrix(name, Class.text, [1, codes.length], element(Tag.utf32, [asBuffer(codes)]));
  }
  const isAscii = Buffer.byteLength(value) === value.length;
  const contents = isAscii
    ? element(Tag.utf8, [Buffer.from(value)])
    : element(Tag.utf16, [Buffer.from(value, "utf16le")]);
  return matrix(name, Class.text, [Math.min(1, value.length), value.length], contents);
}

function namedEntries(what: string, object: object): [string, unknown][] {
  const entries = Object.entries(object);
  const misnamed = entries.find(([name]) => !NAME.test(name));
  if (misnamed)
    throw badArgument(`each name in ${what}`, "a letter and up to 62 more letters, digits or underscores", misnamed[0]);
  return entries;
}

function struct(name: string, object: object, depth: number): Pieces {
  const entries = namedEntries("a struct", object);
  const width = entries.some(([field]) => field.length > 31) ? 64 : 32;
  const widthElement = words((4 << 16) | Tag.int32, width);
  const names = element(
    Tag.int8,
    entries.map(([field]) => Buffer.from(field.padEnd(width, "\0"))),
  );
  return matrix(
    name,
    Class.struct,
    [1, 1],
    [widthElement, ...names, ...entries.flatMap(([, item]) => variable("", item, depth + 1))],
  );
}

/** True for a list of numbers, or of equally long such lists. */
function isNumericList(list: readonly unknown[], depth: number): boolean {
  const [first] = list;
  // Unlike every, findIndex stops at a hole.
  if (!Array.isArray(first)) return list.findIndex((item) => !isScalar(item)) < 0;
  if (depth > DEEPEST_NESTING || first.length === 0) return false;
  const fits = (row: unknown) => Array.isArray(row) && row.length === first.length && isNumericList(row, depth + 1);
  return list.findIndex((row) => !fits(row)) < 0;
}

function variable(name: string, given: unknown, depth: number): Pieces {
  const value = revived(given);
  if (depth > DEEPEST_NESTING)
    throw failure("LIMIT", `lists and objects are nested more than ${DEEPEST_NESTING} deep, or hold themselves`);
  if (typeof value === "string") return text(name, value);
  if (value instanceof SparseMatrix) return sparseMatrix(name, value);
  if (isPlainObject(value) && !isScalar(value)) return struct(name, value, depth);
  if (Array.isArray(value) && !isNumericList(value, depth)) {
    if (value.length > MOST_VALUES) throw failure("LIMIT", `a list has more than ${MOST_VALUES} cells`);
    return matrix(
      name,
      Class.cell,
      [1, value.length],
      Array.from(value, (item) => variable("", item, depth + 1)).flat(),
    );
  }
  const x = readArray(name || "a cell or field", value ?? []);
  return matrix(name, Class[partTypeOf(x.dtype)] | flagsOf(x.dtype), x.shape, numberElements(x));
}

/** The pieces of a little-endian file of level 5. */
export function encodeMat(variables: unknown, compress: boolean): Pieces {
  if (!isPlainObject(variables)) throw badArgument("variables", "a plain object", variables);
  const header = `${"MATLAB 5.0 MAT-file, written by Octavo".padEnd(FILE_HEADER_BYTES - 12)}${"\0".repeat(8)}\x00\x01IM`;
  const bodies = namedEntries("variables", variables).flatMap(([name, value]) => {
    const pieces = variable(name, value, 0);
    return compress ? element(Tag.compressed, [deflateSync(Buffer.concat(pieces))]) : [Buffer.concat(pieces)];
  });
  return [Buffer.from(header, "latin1"), ...bodies];
}

/**
 * Writes a MAT file of level 5, replacing any old one atomically. Strings become text, objects structs, and lists
 * of anything but numbers cell arrays.
 *
 * @param path Where to write.
 * @param variables Each value under its name.
 * @param options `compress` is on by default. Turn it off for speed, or for MATLAB 6.
 * @returns A promise that resolves once the file is in place.
 * @throws `ERR_OCTAVO_IO` if the file cannot be written. Any old one is then left whole.
 * @see {@link readMat}
 * @example
 * await writeMat("run.mat", { A: [[1, 2], [3, 4]], setup: { name: "first", gain: 2 } });
 * (await readMat("run.mat")).setup; // => { name: "first", gain: 2 }
 */
export async function writeMat(
  path: Path,
  variables: Readonly<Record<string, MatInput>>,
  options?: { compress?: boolean },
): Promise<void> {
  const compress = readFlag("compress", readOptions("options", options, ["compress"]).compress, true);
  await replaceFile(readPath("path", path), encodeMat(variables, compress));
}

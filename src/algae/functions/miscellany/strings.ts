import { Buffer } from "node:buffer";
import { allocate, requireListable } from "../../../core/ndarray.js";
import {
  type ArrayInput,
  badValue,
  beforeZeroByte,
  finite,
  G_DIGITS,
  isArray,
  like,
  Matrix,
  type RealInput,
  type Result,
  type SameClass,
  scalarText,
  Table,
  type TableInput,
  type TextInput,
  TextStore,
  textStoreOf,
  textVector,
  toArrayValue,
  toInteger,
  toIntegers,
  toText,
  type Value,
  type Vector,
  withType,
} from "../../values/index.js";
import { standard } from "../standard.js";

const AS_TEXT = { wholeNumbers: true };
const LEADING_NUMBER = /^[ \t\n\v\f\r]*([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)/;

const leadingNumber = (text: string): number => Number(LEADING_NUMBER.exec(text)?.[1] ?? 0);

/**
 * The number that each string starts with, or 0 if it starts with none.
 *
 * @see {@link split}, {@link substr}, {@link sprintf}
 * @example
 * atof(["1e2 metres", "none"]).toArray(); // => [100, 0]
 */
export const atof: <S extends TextInput>(s: S) => SameClass<S, "real"> = standard("atof", 1, (s) => {
  const x = toArrayValue("s", s);
  if (typeof x === "string") return finite(leadingNumber(x));
  if (!isArray(x) || !(x.store instanceof TextStore)) throw badValue("s", "strings", s);
  const numbers = allocate(x.store.shape, "float64");
  numbers.data.set(x.store.data.map(leadingNumber));
  return finite(like(x, "real", numbers));
});

/**
 * The string with the given bytes, each taken modulo 256. It ends at the first zero.
 *
 * @see {@link split}, {@link substr}, {@link sprintf}
 * @example
 * char([72, 105]); // => "Hi"
 */
export const char: (v: RealInput) => string = standard("char", 1, (v) =>
  beforeZeroByte(Buffer.from(Uint8Array.from(toIntegers("v", v))).toString("latin1")),
);

/**
 * The words of a string.
 *
 * @param w The characters that separate words; by default, space, tab and newline.
 * @see {@link substr}, {@link sprintf}
 * @example
 * split("/bin:/usr/bin", ":").toArray(); // => ["/bin", "/usr/bin"]
 */
export const split: (s: string, w?: string | null) => Vector<"character"> = standard(
  "split",
  1,
  (s, w) => {
    const text = toText("s", s);
    const separators = new Set(toText("w", w, " \t\n"));
    const words: string[] = [];
    for (let start = 0, end = 0; end <= text.length; end++) {
      if (end < text.length && !separators.has(text[end])) continue;
      if (end > start) requireListable(words.push(text.slice(start, end)));
      start = end + 1;
    }
    return textVector(words);
  },
  AS_TEXT,
);

function stringOf(e: Value): Value {
  if (e instanceof Table) return e.map(stringOf);
  const x = toArrayValue("e", e ?? "");
  if (!isArray(x)) return scalarText(x, G_DIGITS, false);
  const texts = like(x, "character", textStoreOf(x, G_DIGITS, false));
  return x instanceof Matrix && x.symmetry === "hermitian" ? (texts as Matrix).with({ symmetry: "general" }) : texts;
}

/**
 * Converts each element to a string, reals as by `%g`. NULL gives the empty string, and a table a table of its
 * members, each converted.
 *
 * @see {@link split}, {@link substr}, {@link sprintf}
 * @example
 * string([1, 0.5, 1 / 3]).toArray(); // => ["1", "0.5", "0.333333"]
 */
export const string: {
  <E extends ArrayInput = string>(e?: E | null): SameClass<E, "character">;
  (e: TableInput): Record<string, Result>;
} = standard("string", 0, stringOf, AS_TEXT);

/**
 * Part of a string, in bytes counted from 1.
 *
 * @param length By default, all the rest.
 * @see {@link split}, {@link sprintf}
 * @example
 * substr("abcdef", 2, 3); // => "bcd"
 */
export const substr: (c: string, start: number, length?: number | null) => string = standard(
  "substr",
  2,
  (c, start, length) => {
    const first = toInteger("start", start);
    const count = toInteger("length", length, Infinity);
    if (first < 1) throw badValue("start", "at least 1", start);
    if (count < 0) throw badValue("length", "at least 0", length);
    return toText("c", c).slice(first - 1, first - 1 + count);
  },
  AS_TEXT,
);

function mapStrings(s: Value, change: (text: string) => string): Value {
  const x = toArrayValue("s", s);
  if (!isArray(x)) return change(toText("s", x));
  const texts = withType(x, "character");
  const { data, shape, isSparse } = texts.store;
  return like(texts, "character", new TextStore(data.map(change), shape, isSparse));
}

/**
 * Each string with its ASCII letters in lower case.
 *
 * @example
 * tolower("MiXed"); // => "mixed"
 */
export const tolower: <S extends TextInput>(s: S) => SameClass<S, "character"> = standard(
  "tolower",
  1,
  (s) => mapStrings(s, (text) => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())),
  AS_TEXT,
);

/**
 * Each string with its ASCII letters in upper case.
 *
 * @example
 * toupper("MiXed"); // => "MIXED"
 */
export const toupper: <S extends TextInput>(s: S) => SameClass<S, "character"> = standard(
  "toupper",
  1,
  (s) => mapStrings(s, (text) => text.replace(/[a-z]+/g, (letters) => letters.toUpperCase())),
  AS_TEXT,
);

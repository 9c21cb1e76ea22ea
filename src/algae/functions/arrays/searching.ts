import { positionsWhere } from "../../../array/set-order.js";
import { LONGEST_SIDE } from "../../../array/sparse/csc.js";
import { failure } from "../../../core/errors.js";
import { requireListable } from "../../../core/ndarray.js";
import { SparseMatrix } from "../../../core/sparse-matrix.js";
import { allocateData, zeroedData } from "../../../core/storage.js";
import {
  type ArrayInput,
  decodeText,
  FALSE,
  forEachNonzero,
  Integer,
  integerVector,
  type NumericInput,
  textVector,
  toNumericVector,
  toText,
  toTexts,
  toVector,
  type Vector,
} from "../../values/index.js";
import { indicesOf, lookUp } from "../sets/order.js";
import { standard } from "../standard.js";
import { matcherOf } from "./pattern-matcher.js";

/** The index of the first or the last nonzero, or 0. */
function outermostNonzero({ type, store }: Vector, end: "first" | "last"): Integer {
  const { data } = store;
  const step = end === "first" ? 1 : -1;
  for (let k = end === "first" ? 0 : data.length - 1; k >= 0 && k < data.length; k += step) {
    if (data[k] === 0 || data[k] === "") continue;
    const offset = type === "complex" ? Math.floor(k / 2) : k;
    return new Integer((store instanceof SparseMatrix ? store.rowIndices[offset] : offset) + 1);
  }
  return FALSE;
}

/**
 * The indices at which `b` holds the first element of `a`, then those at which it holds the second, and so on.
 *
 * @see {@link lose}, {@link pick}, {@link first}, {@link last}
 * @example
 * find([2, 3], [0, 1, 2, 3, 4]); // => [3, 4]
 */
export const find: (a: ArrayInput, b: ArrayInput) => Vector<"integer"> = standard("find", 2, (a, b) => {
  const wanted = toVector("a", a);
  const keys = lookUp(wanted, wanted);
  const found = lookUp(toVector("b", b), wanted);
  // The indices of each value form a linked list, which 0 ends.
  const [heads, counts, next] = [keys.length, keys.length, found.length].map((length) => zeroedData("int32", length));
  for (let k = found.length - 1; k >= 0; k--) {
    if (found[k] < 0) continue;
    next[k] = heads[found[k]];
    heads[found[k]] = k + 1;
    counts[found[k]]++;
  }
  const total = keys.reduce((sum, key) => sum + counts[key], 0);
  if (total > LONGEST_SIDE) throw failure("LIMIT", `${total} matches are too many for a vector`);
  const indices = allocateData("float64", total);
  let count = 0;
  for (const key of keys) for (let index = heads[key]; index > 0; index = next[index - 1]) indices[count++] = index;
  return integerVector(indices);
});

/**
 * The indices, in increasing order, at which `b` holds none of the elements of `a`.
 *
 * @see {@link find}, {@link pick}, {@link first}, {@link last}
 * @example
 * lose([2, 3], [0, 1, 2, 3, 4]); // => [1, 2, 5]
 */
export const lose: (a: ArrayInput, b: ArrayInput) => Vector<"integer"> = standard("lose", 2, (a, b) => {
  const found = lookUp(toVector("b", b), toVector("a", a));
  return indicesOf(positionsWhere(found.length, (k) => found[k] < 0));
});

/**
 * The indices of the nonzero elements of a numeric vector.
 *
 * @see {@link find}, {@link lose}, {@link first}, {@link last}
 * @example
 * pick([0, 2, 0, -1]); // => [2, 4]
 */
export const pick: (x: NumericInput) => Vector<"integer"> = standard("pick", 1, (value) => {
  const x = toNumericVector("x", value);
  const positions = allocateData("int32", x.nn);
  let count = 0;
  forEachNonzero(x.store, (row) => {
    positions[count++] = row;
  });
  return indicesOf(positions.subarray(0, count));
});

/**
 * The index of the first element that is not zero or the empty string, or 0 if there is none.
 *
 * @see {@link find}, {@link lose}, {@link pick}, {@link last}
 * @example
 * first([0, 0, 3, 1]); // => 3
 */
export const first: (v: ArrayInput) => number = standard("first", 1, (v) =>
  outermostNonzero(toVector("v", v), "first"),
);

/**
 * The index of the last element that is not zero or the empty string, or 0 if there is none.
 *
 * @see {@link find}, {@link lose}, {@link pick}, {@link first}
 * @example
 * last([0, 2, 3, 0]); // => 3
 */
export const last: (v: ArrayInput) => number = standard("last", 1, (v) => outermostNonzero(toVector("v", v), "last"));

/**
 * The indices of the elements in which a POSIX extended regular expression finds a match. Numbers are searched as
 * text. The time is proportional to the length of the text, whatever the pattern.
 *
 * @param expr As for `egrep`, with `\w`, `\s`, `\b`, `\<` and `\>` but without back-references.
 * @see {@link find}, {@link split}
 * @example
 * grep("^(cat|dog)s?$", ["cats", "dogma", "dog"]); // => [1, 3]
 */
export const grep: (expr: ArrayInput, v: ArrayInput) => Vector<"integer"> = standard(
  "grep",
  2,
  (expr, v) => {
    const matches = matcherOf(decodeText(toText("expr", expr)));
    const texts = toTexts("v", v);
    return indicesOf(positionsWhere(texts.length, (k) => matches(decodeText(texts[k]))));
  },
  { wholeNumbers: true },
);

/**
 * The characters of a string, as a vector. As everywhere in Algae, a character is one byte of UTF-8.
 *
 * @see {@link split}, {@link char}
 * @example
 * dice("Go!"); // => ["G", "o", "!"]
 */
export const dice: (s: ArrayInput) => Vector<"character"> = standard(
  "dice",
  1,
  (s) => {
    const text = toText("s", s);
    requireListable(text.length);
    return textVector(text.split(""));
  },
  { wholeNumbers: true },
);

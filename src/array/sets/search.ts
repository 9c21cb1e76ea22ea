// Finding values in a set or in a sorted table.
import { asType } from "../../core/convert.js";
import { isComplexType } from "../../core/dtype.js";
import { badArgument } from "../../core/errors.js";
import type { ElementwiseResult, Optional } from "../../core/inputs.js";
import { allocate, asColumn, type NDArray, viewAs } from "../../core/ndarray.js";
import { isSkipped, readArray, readVector } from "../../core/read-arrays.js";
import { readText } from "../../core/read-scalars.js";
import { readWords } from "../../core/read-words.js";
import { sets } from "../../native/everyday.js";
import { plus } from "../arithmetic.js";
import { scalarIfAllScalars } from "../broadcast.js";
import { abs } from "../complex-parts.js";
import { max, min } from "../extremes.js";
import { nonzeroMask } from "../storing.js";
import { resize, sliceAlong } from "../strided.js";
import { encodeStrings, readMembers, type SetInput, stacked } from "./members.js";
import { groupRows, type Indices, occurrences, pickRows } from "./rows.js";
import { distinctRows } from "./unique.js";

/** One value for each element of `X`. A lone string counts as a scalar. */
type Each<D extends "bool" | "float64", X> = ElementwiseResult<D, X extends string ? number : X>;

const answerFor = (given: unknown, result: NDArray): unknown =>
  scalarIfAllScalars(result, typeof given === "string" ? 0 : given);

function search(table: NDArray, y: NDArray, descending: boolean, exact: boolean): Indices {
  const indices = allocate(y.shape, "float64");
  sets.lookup(asType(table, "float64").data, descending, exact, asType(y, "float64").data, indices.data);
  return indices;
}

/** For each row of `a`, the first equal row of `s`, or 0. Without `wantsPlaces`, any positive number may stand for it. */
function findRows(a: NDArray, s: NDArray, wantsPlaces: boolean): Indices {
  if (a.shape[1] !== 1 || isComplexType(a.dtype)) {
    const { groups, count } = groupRows(stacked(a, s));
    const places = occurrences(sliceAlong(groups, 0, a.shape[0], s.shape[0]), count);
    return pickRows(places, sliceAlong(groups, 0, 0, a.shape[0]));
  }
  if (!wantsPlaces) return search(distinctRows(s), a, false, true);
  const { groups, count } = groupRows(s);
  const places = occurrences(groups, count);
  return pickRows(resize(places, 0, count + 1, 1), plus(search(pickRows(s, places), a, false, true), 1));
}

function membership(a: unknown, s: unknown, option: unknown, wantsPlaces: boolean): Indices {
  const rows = readWords([option], ["rows"]).words.length > 0;
  const { tables, shapes } = readMembers({ a, s }, rows, true);
  const found = findRows(tables[0], tables[1], wantsPlaces);
  return rows ? found : viewAs(found, shapes[0]);
}

/**
 * Tests which elements of `a` occur in `s`. NaN occurs nowhere.
 *
 * @param a An array, a string or a list of strings.
 * @param s The set, of the same kind and of any shape.
 * @param option `"rows"` tests each row of the matrix `a` against the rows of `s`.
 * @returns Booleans in the shape of `a`, or a column of them for `"rows"`. A scalar gives one boolean.
 * @see {@link lookup}, {@link intersect}
 * @example
 * ismember([4, 7, 1], [1, 9, 4]); // => [true, false, true]
 * ismember("b", ["a", "b"]); // => true
 */
export function ismember<A extends SetInput | string>(
  a: A,
  s: SetInput | string,
  option?: Optional<"rows">,
): Each<"bool", A>;
export function ismember(a: unknown, s: unknown, option?: unknown): unknown {
  return answerFor(a, nonzeroMask(membership(a, s, option, false)));
}

export namespace ismember {
  /**
   * The same, and for each element the lowest index at which it occurs in `s`, or 0.
   *
   * @example
   * const [found, places] = ismember.all([4, 7, 1], [1, 9, 4]);
   * places; // => [3, 0, 1]
   */
  export function all<A extends SetInput | string>(
    a: A,
    s: SetInput | string,
    option?: Optional<"rows">,
  ): [found: Each<"bool", A>, places: Each<"float64", A>];
  export function all(a: unknown, s: unknown, option?: unknown): unknown[] {
    const places = membership(a, s, option, true);
    return [answerFor(a, nonzeroMask(places)), answerFor(a, places)];
  }
}

export type LookupOption = "m" | "l" | "r" | "lr" | "rl";

/**
 * Finds the interval of a sorted table that holds each value: `table(i) <= y < table(i + 1)`. Below the table the index
 * is 0, and from its last entry on it is the table's length. NaN counts as the largest value. For a decreasing table the
 * tests are reversed. Each value takes a binary search, and the table's order is not checked.
 *
 * @param table A sorted vector, or a sorted list of strings. Complex numbers go by magnitude.
 * @param y The values, of the same kind.
 * @param option `"m"` gives 0 unless the value is in the table, and `"b"` gives booleans for whether it is. `"l"` extends
 * the first interval down, so that no index is 0, and `"r"` extends the last one up. Those two can be joined.
 * @returns Indices in the shape of `y`, or a number for a scalar.
 * @see {@link ismember}, {@link issorted}
 * @example
 * lookup([1, 3, 5], [0, 1, 4, 9]); // => [0, 1, 2, 3]
 * lookup([1, 3, 5], [0, 1, 4, 9], "lr"); // => [1, 1, 2, 2]
 */
export function lookup<Y extends SetInput | string>(
  table: SetInput,
  y: Y,
  option?: Optional<LookupOption>,
): Each<"float64", Y>;
export function lookup<Y extends SetInput | string>(table: SetInput, y: Y, option: "b"): Each<"bool", Y>;
export function lookup(table: unknown, y: unknown, option?: unknown): unknown {
  const letters = isSkipped(option) ? "" : readText("option", option);
  if (!/^(m|b|l?r?|rl)$/.test(letters)) throw badArgument("option", 'one of "m", "b", "l", "r", "lr"', option);
  const { values } = encodeStrings({ table, y });
  const given = [asColumn(readVector("table", values[0])), readArray("y", values[1])];
  const [entries, points] = given.some((x) => isComplexType(x.dtype)) ? given.map((x) => abs(x)) : given;
  const first = entries.data[0];
  const last = entries.data[entries.size - 1];
  const descending = first > last || (Number.isNaN(first) && !Number.isNaN(last));
  let indices = search(entries, points, descending, letters === "m" || letters === "b");
  if (letters.includes("r")) indices = min(indices, Math.max(entries.size - 1, 0));
  if (letters.includes("l")) indices = max(indices, 1);
  return answerFor(y, letters === "b" ? nonzeroMask(indices) : indices);
}

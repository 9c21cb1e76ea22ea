// The union, intersection and differences of two sets.
import { asColumn, type NDArray } from "../../core/ndarray.js";
import { plus, times } from "../arithmetic.js";
import { eq, gt } from "../comparison.js";
import { and } from "../logic.js";
import { indicesOfTrue } from "../selectors.js";
import { sliceAlong } from "../strided.js";
import {
  isRowShape,
  oriented,
  presented,
  readMembers,
  readSetOptions,
  type SetInput,
  type SetOption,
  type SetResult,
  stacked,
} from "./members.js";
import { groupRows, type Indices, occurrences, pickRows, rowOrder } from "./rows.js";
import { distinctRows } from "./unique.js";

type Operation = "union" | "intersect" | "setdiff" | "setxor";
type Mask = NDArray<"bool">;
type Located<Result> = [c: Result, ia: NDArray<"float64">, ib: NDArray<"float64">];

/** Which of the distinct members the result takes from a, and which from b, given where each occurs in them. */
function sourcesOf(operation: Operation, inA: Indices, inB: Indices, prefersB: boolean): [Mask, Mask] {
  const onlyA = eq(inB, 0);
  const onlyB = eq(inA, 0);
  if (operation === "union") return prefersB ? [onlyA, gt(inB, 0)] : [gt(inA, 0), onlyB];
  if (operation === "setxor") return [onlyA, onlyB];
  return [operation === "setdiff" ? onlyA : and(gt(inA, 0), gt(inB, 0)), and(onlyA, onlyB)];
}

function combine(
  operation: Operation,
  a: unknown,
  b: unknown,
  args: readonly unknown[],
  wantsIndices: boolean,
): unknown[] {
  const { rows, stable, last, legacy } = readSetOptions(args);
  const needsPlaces = wantsIndices || stable;
  const members = readMembers({ a, b }, rows, needsPlaces);
  const isRow = !rows && (operation === "setdiff" ? isRowShape(members.shapes[0]) : members.shapes.every(isRowShape));
  // Values sort several times as fast without their places, so repeats go first.
  const [first, second] = needsPlaces || rows ? members.tables : members.tables.map(distinctRows);
  const both = stacked(first, second);
  if (operation === "union" && !needsPlaces) return [presented(distinctRows(both), members, rows, isRow)];

  const split = first.shape[0];
  const { groups, count } = groupRows(both);
  const inA = occurrences(sliceAlong(groups, 0, 0, split), count, last);
  const inB = occurrences(sliceAlong(groups, 0, split, second.shape[0]), count, last);
  const inOrder = (mask: Mask, places: Indices): Indices => {
    const chosen = asColumn(indicesOfTrue(mask));
    return stable ? pickRows(chosen, rowOrder(pickRows(places, chosen))) : chosen;
  };
  const [fromA, fromB] = sourcesOf(operation, inA, inB, legacy);
  const placesInBoth = plus(times(fromA, inA), times(fromB, plus(inB, split)));
  const chosen = inOrder(gt(placesInBoth, 0), placesInBoth);
  const values = presented(pickRows(both, pickRows(placesInBoth, chosen)), members, rows, isRow);
  if (!wantsIndices) return [values];
  const ia = pickRows(inA, inOrder(fromA, inA));
  const ib = pickRows(inB, operation === "intersect" ? chosen : inOrder(fromB, inB));
  return [values, oriented(ia, isRow && legacy), oriented(ib, isRow && legacy)];
}

/**
 * The elements that are in `a` or in `b`, each once and in the order of `sort`. NaN equals nothing.
 *
 * @param a An array, or a list of strings.
 * @param b The same kind as `a`.
 * @param options `"rows"` takes the rows of two matrices as the members. `"stable"` keeps the order of first occurrence,
 * where the default is `"sorted"`. With `"legacy"`, indices point at last occurrences and lie as the result does.
 * @returns A row if both are rows, a matrix for `"rows"`, a list for strings, and else a column.
 * @see {@link unique}, {@link ismember}, {@link intersect}
 * @example
 * union([5, 1, 4], [4, 2, 5]); // => [1, 2, 4, 5]
 * union([5, 1, 4, 0], [4, 2, 5], "stable"); // => [5, 1, 4, 0, 2]
 */
export function union<A extends SetInput, B extends SetInput>(a: A, b: B, ...options: SetOption[]): SetResult<A, B>;
export function union(a: unknown, b: unknown, ...options: unknown[]): unknown {
  return combine("union", a, b, options, false)[0];
}

export namespace union {
  /**
   * The union, and columns of indices for which it consists of `a(ia)` and `b(ib)`. What both hold comes from `a`.
   *
   * @example
   * const [c, ia, ib] = union.all([5, 1, 4, 0], [4, 2, 5]);
   * ia; // => [[4], [2], [3], [1]]
   */
  export function all<A extends SetInput, B extends SetInput>(
    a: A,
    b: B,
    ...options: SetOption[]
  ): Located<SetResult<A, B>>;
  export function all(a: unknown, b: unknown, ...options: unknown[]): unknown[] {
    return combine("union", a, b, options, true);
  }
}

/**
 * The elements that are in both `a` and `b`, each once and in the order of `sort`. NaN equals nothing.
 *
 * @param a An array, or a list of strings.
 * @param b The same kind as `a`.
 * @param options `"rows"` takes the rows of two matrices as the members. `"stable"` keeps the order of first occurrence,
 * where the default is `"sorted"`. With `"legacy"`, indices point at last occurrences and lie as the result does.
 * @returns A row if both are rows, a matrix for `"rows"`, a list for strings, and else a column.
 * @see {@link unique}, {@link ismember}, {@link union}
 * @example
 * intersect([5, 1, 4], [4, 2, 5]); // => [4, 5]
 * intersect([5, 1, 4, 0], [4, 2, 5], "stable"); // => [5, 4]
 */
export function intersect<A extends SetInput, B extends SetInput>(a: A, b: B, ...options: SetOption[]): SetResult<A, B>;
export function intersect(a: unknown, b: unknown, ...options: unknown[]): unknown {
  return combine("intersect", a, b, options, false)[0];
}

export namespace intersect {
  /**
   * The intersection `c`, and columns of indices for which `c = a(ia)` and `c = b(ib)`.
   *
   * @example
   * const [c, ia, ib] = intersect.all([5, 1, 4, 0], [4, 2, 5]);
   * ia; // => [[3], [1]]
   */
  export function all<A extends SetInput, B extends SetInput>(
    a: A,
    b: B,
    ...options: SetOption[]
  ): Located<SetResult<A, B>>;
  export function all(a: unknown, b: unknown, ...options: unknown[]): unknown[] {
    return combine("intersect", a, b, options, true);
  }
}

/**
 * The elements of `a` that are not in `b`, each once and in the order of `sort`. NaN equals nothing.
 *
 * @param a An array, or a list of strings.
 * @param b The same kind as `a`.
 * @param options `"rows"` takes the rows of two matrices as the members. `"stable"` keeps the order of first occurrence,
 * where the default is `"sorted"`. With `"legacy"`, indices point at last occurrences and lie as the result does.
 * @returns A row if `a` is a row, a matrix for `"rows"`, a list for strings, and else a column.
 * @see {@link unique}, {@link ismember}, {@link setxor}
 * @example
 * setdiff([5, 1, 4], [4, 2, 5]); // => [1]
 * setdiff([5, 1, 4, 0], [4, 2, 5], "stable"); // => [1, 0]
 */
export function setdiff<A extends SetInput, B extends SetInput>(a: A, b: B, ...options: SetOption[]): SetResult<A, B>;
export function setdiff(a: unknown, b: unknown, ...options: unknown[]): unknown {
  return combine("setdiff", a, b, options, false)[0];
}

export namespace setdiff {
  /**
   * The difference `c`, and a column of indices for which `c = a(ia)`.
   *
   * @example
   * const [c, ia] = setdiff.all([5, 1, 4, 0], [4, 2, 5]);
   * ia; // => [[4], [2]]
   */
  export function all<A extends SetInput, B extends SetInput>(
    a: A,
    b: B,
    ...options: SetOption[]
  ): [c: SetResult<A, B>, ia: NDArray<"float64">];
  export function all(a: unknown, b: unknown, ...options: unknown[]): unknown[] {
    return combine("setdiff", a, b, options, true).slice(0, 2);
  }
}

/**
 * The elements that are in just one of `a` and `b`, each once and in the order of `sort`. NaN equals nothing.
 *
 * @param a An array, or a list of strings.
 * @param b The same kind as `a`.
 * @param options `"rows"` takes the rows of two matrices as the members. `"stable"` keeps the order of first occurrence,
 * where the default is `"sorted"`. With `"legacy"`, indices point at last occurrences and lie as the result does.
 * @returns A row if both are rows, a matrix for `"rows"`, a list for strings, and else a column.
 * @see {@link unique}, {@link ismember}, {@link setdiff}
 * @example
 * setxor([5, 1, 4], [4, 2, 5]); // => [1, 2]
 * setxor([5, 1, 4, 0], [4, 2, 5], "stable"); // => [1, 0, 2]
 */
export function setxor<A extends SetInput, B extends SetInput>(a: A, b: B, ...options: SetOption[]): SetResult<A, B>;
export function setxor(a: unknown, b: unknown, ...options: unknown[]): unknown {
  return combine("setxor", a, b, options, false)[0];
}

export namespace setxor {
  /**
   * The result, and columns of indices for which it consists of `a(ia)` and `b(ib)`.
   *
   * @example
   * const [c, ia, ib] = setxor.all([5, 1, 4, 0], [4, 2, 5]);
   * ia; // => [[4], [2]]
   */
  export function all<A extends SetInput, B extends SetInput>(
    a: A,
    b: B,
    ...options: SetOption[]
  ): Located<SetResult<A, B>>;
  export function all(a: unknown, b: unknown, ...options: unknown[]): unknown[] {
    return combine("setxor", a, b, options, true);
  }
}

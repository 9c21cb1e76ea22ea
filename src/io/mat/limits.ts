// How much structure a MAT file may hold.
import { failure } from "../../core/errors.js";

export const DEEPEST_NESTING = 100;

/** Each cell or field becomes an object of a few hundred bytes on V8's heap, which must not fill. */
export const MOST_VALUES = 2 ** 21;

export interface Tally {
  values: number;
}

export function countValues(tally: Tally, count: number): void {
  tally.values += count;
  if (tally.values > MOST_VALUES) throw failure("LIMIT", `the file holds more than ${MOST_VALUES} cells and fields`);
}

export function requireShallow(depth: number): void {
  if (depth > DEEPEST_NESTING) throw failure("LIMIT", `cells and structs are nested more than ${DEEPEST_NESTING} deep`);
}

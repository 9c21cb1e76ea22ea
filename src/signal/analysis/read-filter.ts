// Readers for the functions that take either [b, a] or second-order sections in the same place.
import type { NDArray } from "../../core/ndarray.js";
import { readArray } from "../../core/read-arrays.js";
import { readDigitalFilter, readDigitalStages, type Stage } from "../conversion/read-systems.js";

/** True for several rows and columns, which cannot be a numerator. */
export function isMatrix({ shape }: NDArray): boolean {
  return shape[0] > 1 && shape[1] > 1;
}

/** A matrix is sections. So is a row of six with a0 = 1, unless a denominator follows. */
export function readEitherForm(first: unknown, a: unknown): { stages: Stage[]; isSos: boolean } {
  const given = readArray("b", first);
  const isSos = isMatrix(given) || (a === undefined && given.shape[1] === 6 && given.size === 6 && given.get(4) === 1);
  return { stages: isSos ? readDigitalStages(given) : [readDigitalFilter(given, a)], isSos };
}

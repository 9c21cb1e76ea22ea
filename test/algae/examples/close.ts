import * as algae from "octavo/algae";
import { assertWithin } from "../../support/assertions.js";

const elementsOf = (x: algae.NumericInput) => algae.matrix(x).toArray().flat();

/** Compares Algae's values row by row, relative to the largest element if that exceeds 1. */
export function close(actual: algae.NumericInput, expected: algae.NumericInput, tolerance = 1e-12): void {
  const wanted = elementsOf(expected);
  const parts = wanted.flatMap((z) => (typeof z === "number" ? [z] : [z.re, z.im]));
  const scale = parts.reduce((largest, part) => Math.max(largest, Math.abs(part)), 1);
  assertWithin(elementsOf(actual), wanted, tolerance * scale);
}

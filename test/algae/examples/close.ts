import assert from "node:assert/strict";
import * as algae from "octavo/algae";

function partsOf(x: algae.NumericInput): number[] {
  return algae
    .matrix(x)
    .toArray()
    .flat()
    .flatMap((z) => (typeof z === "number" ? [z, 0] : [z.re, z.im]));
}

/** Compares the elements row by row, real or complex, relative to the largest if that exceeds 1. */
export function close(actual: algae.NumericInput, expected: algae.NumericInput, tolerance = 1e-12): void {
  const [got, wanted] = [partsOf(actual), partsOf(expected)];
  assert.equal(got.length, wanted.length);
  const allowed = tolerance * wanted.reduce((largest, part) => Math.max(largest, Math.abs(part)), 1);
  const k = got.findIndex((part, k) => !(Math.abs(part - wanted[k]) <= allowed));
  assert.equal(k, -1, `part ${k} is ${got[k]}, not ${wanted[k]}`);
}

export function refused(call: () => unknown, kind: string, message = /./): void {
  assert.throws(call, { code: `ERR_OCTAVO_${kind}`, message });
}

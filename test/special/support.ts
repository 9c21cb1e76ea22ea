import assert from "node:assert/strict";
import fc from "fast-check";
import { abs, minus, plus, times } from "octavo";

/** Spread evenly, unlike fc.double, which favours tiny numbers. */
export const between = (low, high) =>
  fc.integer({ min: 0, max: 2 ** 30 }).map((k) => low + ((high - low) * k) / 2 ** 30);
export const decades = (low, high) => between(low, high).map((power) => 10 ** power);
export const around = (radii) =>
  fc.tuple(radii, between(-3.14, 3.14)).map(([r, angle]) => ({ re: r * Math.cos(angle), im: r * Math.sin(angle) }));

export function forAll(arbitraries, check) {
  const property = fc.property(...arbitraries, (...args) => void check(...args));
  fc.assert(property, { seed: 5, numRuns: 400, unbiased: true });
}

export const product = (...factors) => factors.reduce((a, b) => times(a, b));

/** Asserts that the terms add up to `total`, within `tolerance` times the largest of them. */
export function assertSum(terms, total, tolerance = 1e-13) {
  const sum = terms.reduce((a, b) => plus(a, b));
  const error = abs(minus(sum, total)) / Math.max(...terms.map((term) => abs(term)), Number.MIN_VALUE);
  assert.ok(error <= tolerance, `${JSON.stringify(sum)} is ${error} from ${JSON.stringify(total)}`);
}

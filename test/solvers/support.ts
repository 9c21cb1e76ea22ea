import assert from "node:assert/strict";
import { warningsOf } from "../support/assertions.js";

/** The result of a call that must not warn. */
export function quietly(call) {
  let result;
  assert.deepEqual(
    warningsOf(() => {
      result = call();
    }),
    [],
  );
  return result;
}

/** The result of a call that must warn once that it did not converge. */
export function unconverged(call, message = /./) {
  let result;
  const warnings = warningsOf(() => {
    result = call();
  });
  assert.deepEqual(
    warnings.map(({ code }) => code),
    ["WARN_OCTAVO_CONVERGENCE"],
  );
  assert.match(warnings[0].message, message);
  return result;
}

/** Each element within an absolute distance, whatever the shapes. */
export function assertWithin(actual, expected, distance, label = "") {
  const [have, want] = [actual, expected].map((x) => (typeof x === "number" ? [x] : [...x]));
  assert.equal(have.length, want.length, label);
  assert.ok(
    have.every((x, k) => Math.abs(x - want[k]) <= distance),
    `${label} ${have} is not within ${distance} of ${want}`,
  );
}

/** A function of one number, as a function of an array of them. */
export const each = (f) => (x) => x.data.map((point) => f(point));

export const sumOfSquares = (residuals) => (x) => residuals(x).reduce((sum, r) => sum + r * r, 0);

/** Moré, Garbow and Hillstrom, "Testing unconstrained optimization software" (1981): residuals that can all be zero. */
export const SYSTEMS = {
  Rosenbrock: { f: ([x, y]) => [10 * (y - x * x), 1 - x], start: [-1.2, 1], root: [1, 1] },
  "helical valley": {
    f: ([x, y, z]) => [
      10 * (z - 10 * (Math.atan(y / x) / (2 * Math.PI) + (x < 0 ? 0.5 : 0))),
      10 * (Math.hypot(x, y) - 1),
      z,
    ],
    start: [-1, 0, 0],
    root: [1, 0, 0],
  },
  "Powell singular": {
    f: ([a, b, c, d]) => [a + 10 * b, Math.sqrt(5) * (c - d), (b - 2 * c) ** 2, Math.sqrt(10) * (a - d) ** 2],
    start: [3, -1, 0, 1],
    root: [0, 0, 0, 0],
    isSingular: true,
  },
  Beale: { f: ([x, y]) => [1.5, 2.25, 2.625].map((c, k) => c - x * (1 - y ** (k + 1))), start: [1, 1], root: [3, 0.5] },
  Wood: {
    f: ([a, b, c, d]) => [
      10 * (b - a * a),
      1 - a,
      Math.sqrt(90) * (d - c * c),
      1 - c,
      Math.sqrt(10) * (b + d - 2),
      (b - d) / Math.sqrt(10),
    ],
    start: [-3, -1, -3, -1],
    root: [1, 1, 1, 1],
  },
};

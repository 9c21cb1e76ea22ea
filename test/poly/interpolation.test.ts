import assert from "node:assert/strict";
import fc from "fast-check";
import { interp1, linspace, ones, pchip, polyval, ppval, single, spline } from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused, warningsOf } from "../support/assertions.js";
import { check, coefficient } from "../support/systems.js";

const METHODS = ["linear", "nearest", "previous", "next", "pchip", "cubic", "spline"];
const sites = fc.uniqueArray(fc.integer({ min: -20, max: 20 }), { minLength: 4, maxLength: 12 });

test("every method passes through the samples, and agrees with its piecewise polynomial", () => {
  check(sites, fc.constantFrom(...METHODS), (x, method) => {
    const y = x.map(Math.cos);
    const xi = linspace(-22, 22, 89);
    assertClose(interp1(x, y, x, method), y, 1e-11);
    assertClose(ppval(interp1(x, y, method, "pp"), xi), interp1(x, y, xi, method, "extrap"), 0);
  });
});

test("splines reproduce cubics, with either end condition", () => {
  check(sites, coefficient, coefficient, (x, b, c) => {
    const p = [1, b, c, 2];
    const slope = [3, 2 * b, c];
    const xi = linspace(-20, 20, 17);
    const ends = polyval(slope, [Math.min(...x), Math.max(...x)]).data;
    assertClose(spline(x, polyval(p, x), xi), polyval(p, xi), 1e-9);
    assertClose(spline(x, [ends[0], ...polyval(p, x), ends[1]], xi), polyval(p, xi), 1e-9);
  });
});

test("pchip keeps monotonic data monotonic", () => {
  check(fc.array(fc.nat(50), { minLength: 2, maxLength: 12 }), (values) => {
    const y = values.toSorted((a, b) => a - b);
    const { data } = pchip(
      y.map((_, k) => k * k),
      y,
      linspace(0, (y.length - 1) ** 2, 300),
    );
    assert.ok(data.every((value, k) => k === 0 || value >= data[k - 1] - 1e-12));
  });
});

test("many scattered points find their pieces among uneven breaks, rising or falling", () => {
  const x = Float64Array.from({ length: 3000 }, (_, k) => k ** 3);
  const index = x.map((_, k) => k);
  const places = Float64Array.from({ length: 60_000 }, (_, k) => ((k * 7919) % 5998) / 2);
  const xi = places.map((k) => k ** 3);
  assert.deepEqual(interp1(x, index, xi, "previous").data, places.map(Math.floor));
  assert.deepEqual(interp1(x, index, xi, "next").data, places.map(Math.ceil));
});

test("a repeated point is a jump, on the side asked for", () => {
  const x = [1, 2, 2, 3];
  const y = [1, 4, 5, 9];
  assertClose(interp1(x, y, [1.5, 2, 2.5]), [2.5, 5, 7]);
  assertClose(interp1(x, y, [1.5, 2, 2.5], "left"), [2.5, 4, 7]);
  assertClose(interp1(x.toReversed(), y.toReversed(), 2), 4);
  assertClose(interp1(x, y, [1.9, 2, 2.1], "nearest", "left"), [4, 4, 5]);
  assertRefused(() => interp1(x, y, 2, "spline"), "ARGUMENT", /2 twice/);
});

test("interp1 puts the points first and spline last", () => {
  assert.deepEqual(interp1([1, 2, 3], ones(3, 2), ones(4, 5)).shape, [4, 5, 2]);
  assert.deepEqual(spline([1, 2, 3], ones(2, 3), ones(4, 5)).shape, [2, 4, 5]);
  assertClose(
    ppval(
      interp1(
        [
          [1, 2],
          [4, 3],
          [9, 4],
        ],
        "pp",
      ),
      [1, 2.5],
    ),
    [
      [1, 2],
      [6.5, 3.5],
    ],
  );
});

test("a starred method reads only the first step, yet reaches the last point", () => {
  assertClose(interp1([1, 2, 7], [1, 4, 9], [2.5, 4], "*linear"), [6.5, NaN]);
  assertClose(interp1([0.2, 0.3, 0.4, 0.5], [1, 2, 3, 4], 0.5, "*linear"), 4);
});

test("single values keep points that only double precision tells apart", () => {
  const result = interp1([1e9, 1e9 + 1], single([0, 1]), 1e9 + 0.25);
  assert.deepEqual([result.dtype, result.get(1)], ["float32", 0.25]);
});

test("spline leaves out NaN with a warning", () => {
  assert.equal(warningsOf(() => assertClose(spline([0, 1, 2, 3, 4], [0, 1, NaN, 27, 64], 2), 8)).length, 1);
});

test("ppval refuses a polynomial whose members disagree", () => {
  assertRefused(() => ppval({ breaks: [0, 2, 1], coefs: [[1], [2]] }, 0), "ARGUMENT", /pp\.breaks/);
  assertRefused(() => ppval({ breaks: [0, 1, 2], coefs: [1, 2] }, 0), "SHAPE", /pp\.coefs/);
});

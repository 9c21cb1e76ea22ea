import assert from "node:assert/strict";
import { fliplr, index, interp1, linspace, pchip, ppval, spline } from "octavo";
import { test } from "vitest";
import { assertClose, warningsOf } from "../support/assertions.js";
import { noise } from "../support/signals.js";

test("every method gives each sample back, whatever gaps lie beside it", () => {
  assertClose(interp1([1, 2, 3, 4], [10, 20, NaN, 40], [1, 2, 4]), [10, 20, 40]);
  for (let seed = 1; seed <= 60; seed++) {
    const draws = [...noise(16, 1, seed * 7919).data];
    const x = draws.slice(0, 8).map((u, k) => (seed % 2 ? 1 : -1) * (k + u / 2));
    const y = draws.slice(8).map((u) => (u > 0.25 ? NaN : u < -0.4 ? Infinity : u));
    for (const method of ["linear", "nearest", "previous", "next", "pchip"]) {
      assertClose(interp1(x, y, x, method), y);
      assertClose(ppval(interp1(x, y, method, "pp"), x), y);
    }
    assertClose(pchip(x, y, x), y);
  }
});

test("pchip treats the samples on each side of a gap as a curve of their own", () => {
  const y = [...noise(9).data].with(4, NaN);
  const x = [1, 2, 3, 4, 5, 6, 7, 8, 9];
  assertClose(pchip(x, y, [1.5, 3.5]), pchip(x.slice(0, 4), y.slice(0, 4), [1.5, 3.5]));
  assertClose(pchip(x, y, [6.5, 8.5]), pchip(x.slice(5), y.slice(5), [6.5, 8.5]));
  assertClose(pchip(x, y, [4.5, 5.5]), [NaN, NaN]);
});

test("a gap in one spline leaves the others whole", () => {
  const x = [1, 2, 3, 4, 5, 6];
  const whole = [...noise(6).data];
  const warnings = warningsOf(() => {
    const both = spline(x, [whole, whole.with(2, NaN)], [2.5, 3]);
    assertClose(index(both, 1, ":"), spline(x, whole, [2.5, 3]));
    assertClose(index(both, 2, ":"), spline(x.toSpliced(2, 1), whole.toSpliced(2, 1), [2.5, 3]));
  });
  assert.equal(warnings.length, 1);
});

test("a point given three times warns, and a jump does not", () => {
  assert.match(warningsOf(() => interp1([1, 2, 2, 2, 3], [1, 2, 3, 4, 5], 1.5))[0].message, /more than twice/);
  assert.deepEqual(
    warningsOf(() => interp1([1, 2, 2, 3, 3, 4], [1, 2, 3, 4, 5, 6], 1.5)),
    [],
  );
});

test("many ascending points give what they give in any other order", () => {
  const points = linspace(-1, 11, 1201);
  for (const x of [
    [0, 1, 2.5, 2.5, 7, 10],
    [10, 7, 2.5, 1, 0.5, 0],
  ]) {
    for (const method of ["linear", "nearest"]) {
      const at = (xi) => interp1(x, [3, 1, 4, 1, 5, 9], xi, method, "extrap");
      assertClose(at(points), fliplr(at(fliplr(points))), 0);
    }
  }
});

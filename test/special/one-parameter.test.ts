// The vector kernels for a parameter that all points share, against the general methods, which a list of them takes.
import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertSmall } from "../support/assertions.js";

const repeated = (value, x) => o.times(o.ones(x.shape), value);

/** Asserts that each value is within `tolerance` of the general one, relative to its size plus `floorAt(x)`. */
function assertAgrees(quick, general, x, what, tolerance, floorAt = (_point) => 0) {
  general.data.forEach((expected, k) => {
    if (Object.is(quick.data[k], expected)) return;
    const bound = tolerance * (Math.abs(expected) + floorAt(x.data[k]));
    assertSmall(Math.abs(quick.data[k] - expected), bound, `${what} at ${x.data[k]}`);
  });
}

test("gammainc of one shape", () => {
  const x = o.horzcat(o.logspace(-320, 3.2, 700), o.colon(0, 0.125, 90), [Infinity, NaN]);
  for (const a of [1e-4, 1e-3, 0.02, 0.5, 1, 1.0001, 2, 7.5, 16.5, 31, 49.9, 50]) {
    for (const tail of ["lower", "upper"])
      assertAgrees(o.gammainc(x, a, tail), o.gammainc(x, repeated(a, x), tail), x, `gammainc ${a} ${tail}`, 1e-14);
  }
});

test("betainc of one pair of shapes", () => {
  const near = o.logspace(-16, -1, 100);
  const x = o.horzcat(o.logspace(-320, -17, 100), near, o.linspace(0, 1, 401), o.minus(1, near), NaN);
  const shapes = [1e-3, 0.1, 0.5, 1, 2.5, 6, 15.9, 30];
  for (const a of shapes) {
    for (const b of shapes) {
      for (const tail of ["lower", "upper"]) {
        const general = o.betainc(x, repeated(a, x), b, tail);
        assertAgrees(o.betainc(x, a, b, tail), general, x, `betainc ${a} ${b} ${tail}`, 1e-14);
      }
    }
  }
});

test("a point out of range is still refused among many", () => {
  assert.throws(() => o.betainc(o.linspace(0, 1.1, 100), 2, 3), { code: "ERR_OCTAVO_ARGUMENT" });
});

test("besselj and bessely of one order", () => {
  const x = o.transpose(o.horzcat(o.logspace(-30, 4.2, 900), o.colon(0, 0.0625, 80), [Infinity, NaN]));
  for (const name of ["besselj", "bessely"]) {
    for (const order of [1e-9, 0.3, 0.5, 1.25, 2, 2.5, 3, 6.4, 11.99, 12]) {
      const waveAt = (point) => (point > order + 0.5 ? point ** -0.5 : 0);
      const quick = o[name](order, x);
      assertAgrees(quick, o[name](repeated(order, x), x), x, `${name} ${order}`, 1e-14, waveAt);
      assert.deepEqual(o[name].all(order, x)[0], quick);
    }
  }
});

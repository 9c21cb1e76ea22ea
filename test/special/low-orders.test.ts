// The vector kernels for common cases, against the general methods.
import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertSmall } from "../support/assertions.js";

test("orders 0 and 1 agree with a list of orders, which takes the general method", () => {
  const x = o.transpose(o.horzcat(o.logspace(-35, 4.2, 1500), o.colon(0, 0.125, 12)));
  for (const name of ["besselj", "bessely", "besseli", "besselk"]) {
    for (const scaled of [false, true]) {
      const table = o[name]([0, 1], x, scaled);
      for (const order of [0, 1]) {
        const quick = o[name](order, x, scaled);
        assert.deepEqual(o[name].all(order, x, scaled)[0], quick);
        quick.data.forEach((value, k) => {
          const expected = table.get(k + 1, order + 1);
          const wave = /[jy]$/.test(name) && x.data[k] > 0.5 ? x.data[k] ** -0.5 : 0;
          if (value !== expected)
            assertSmall(
              Math.abs(value - expected),
              1e-14 * (Math.abs(expected) + wave),
              `${name}(${order}, ${x.data[k]})`,
            );
        });
      }
    }
  }
});

test("powers and exponentials are within an ulp, and exact where they can be", () => {
  o.rng(2);
  const edges = [0, -0, 1, -1, 5e-324, 1e308, Infinity, -Infinity, Number.NaN];
  const x = [...o.times(o.randn(1, 3000), 250), ...edges, 709.7, -745, 700.5];
  o.exp(x).data.forEach((value, k) => assertUlp(value, Math.exp(x[k])));
  const bases = [...o.exp(o.times(o.randn(1, 1000), 20)), ...edges.filter((edge) => edge !== -1 && edge !== -Infinity)];
  for (const p of [0.5, 0.6, -1.5, 15.9, 16.1, -4, 0, 250.5])
    o.power(bases, p).data.forEach((value, k) => assertUlp(value, o.power(bases[k], p)));
  for (let p = 4; p <= 9; p++) {
    const integers = [...o.colon(-50, 50)];
    assert.deepEqual(
      [...o.power(integers, p)],
      integers.map((n) => Number(BigInt(n) ** BigInt(p))),
    );
  }
});

function assertUlp(actual, expected) {
  if (!Object.is(actual, expected))
    assertSmall(Math.abs(actual - expected), Math.max(2 ** -52 * Math.abs(expected), 5e-324));
}

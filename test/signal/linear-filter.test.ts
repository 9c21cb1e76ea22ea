import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose } from "../support/assertions.js";
import { columnData, differenceEquation, directConvolution, noise } from "../support/signals.js";

/** A stable denominator with real poles between -radius and radius. */
function denominator(order, radius = 0.8) {
  return noise(order, 1, order).data.reduce((a, pole) => directConvolution(a, [1, 2 * radius * pole]), [1]);
}

test("recursive filters of every order solve their difference equation", () => {
  for (let order = 1; order <= 11; order++) {
    const b = noise(order + 1).data;
    const a = denominator(order);
    for (const [length, channels] of [
      [300, 1],
      [300, 11],
      [20011, 1],
    ]) {
      const x = noise(length, channels, 4);
      const y = o.filter(b, a, x);
      for (let k = 0; k < channels; k++) assertClose(columnData(y, k), differenceEquation(b, a, columnData(x, k)));
      assertClose(o.filter(b, a, o.transpose(x), [], 2), o.transpose(y));
    }
  }
});

test("filters that forget slowly, or never, are right on long signals", () => {
  const x = noise(150_000).data;
  for (const pole of [0.99, 0.9999, 1, 1.00001])
    assertClose(o.filter(1, [1, -pole], x), differenceEquation([1], [1, -pole], x), 1e-11);
  x[70_000] = NaN;
  assertClose(o.filter(1, [1, -0.5], x), differenceEquation([1], [1, -0.5], x));
});

test("a decaying response keeps its relative accuracy and then falls silent", () => {
  const impulse = new Float64Array(100_000);
  impulse[6000] = 1;
  const { data } = o.filter(1, [1, -0.9], impulse);
  for (const k of [1, 500, 6000]) assertClose(data[6000 + k], 0.9 ** k);
  assert.ok(data.subarray(13_000).every((value) => value === 0));
  assert.ok(Number.MIN_VALUE * data[6000] > 0, "subnormal arithmetic is restored");
});

test("blocks joined by their state equal the whole", () => {
  const filters = [
    [noise(4).data, denominator(5)],
    [noise(400).data, 2],
    [noise(3, 1, 1, "complex128"), [1, { re: 0, im: 0.5 }]],
  ];
  for (const [b, a] of filters) {
    for (const x of [noise(40_000, 2), noise(40_000, 1, 1, "complex128")]) {
      let state = [];
      const blocks = [
        [1, 3],
        [4, 3],
        [4, 20_000],
        [20_001, 40_000],
      ].map(([from, to]) => {
        const [y, next] = o.filter.all(b, a, o.index(x, { from, to }, ":"), state, 1);
        state = next;
        return y;
      });
      const [whole, final] = o.filter.all(b, a, x);
      assertClose(o.vertcat(...blocks), whole);
      assertClose(state, final);
    }
  }
});

// Results so large that they are written past the caches must equal those made in pieces.
import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { noise } from "../support/signals.js";

const CALLS = {
  plus: (x, y) => o.plus(x, y),
  "times a number": (x) => o.times(x, 3),
  sin: (x) => o.sin(x),
  hypot: (x, y) => o.hypot(x, y),
  power: (x, y) => o.power(o.abs(x), y),
  complex: (x, y) => o.plus(o.complex(x, y), 1),
  formula: (x, y) => o.calc`${x} .* ${y} + exp(${x})`,
};

test.each(["float64", "float32"])("large results of %s equal their pieces", (dtype) => {
  const n = 1_600_003;
  const piece = 100_001;
  const x = noise(n, 1, 1, dtype);
  const y = noise(n, 1, 2, dtype);
  const part = (array, first) => o.ndarray(array.data.subarray(first, first + piece));
  for (const [name, call] of Object.entries(CALLS)) {
    const { data } = call(x, y);
    const parts = data.length / n;
    for (let first = 0; first < n; first += piece) {
      const expected = call(part(x, first), part(y, first)).data;
      assert.deepEqual(data.subarray(first * parts, (first + piece) * parts), expected, name);
    }
  }
});

test("a formula writes a large target that is not aligned, and nothing beside it", () => {
  const n = 1_600_001;
  const x = noise(n, 1, 1, "float32");
  const room = new Float32Array(n + 2).fill(7);
  o.calc.compile("x + 1").into(o.ndarray(room.subarray(1, n + 1), [n, 1]), { x });
  assert.deepEqual(room.subarray(1, n + 1), o.plus(x, 1).data);
  assert.deepEqual([room[0], room[n + 1]], [7, 7]);
});

test("a large broadcast is whole", () => {
  const column = noise(1001, 1, 1);
  const row = noise(1, 1003, 2);
  assert.deepEqual(o.times(column, row).data, o.kron(column, row).data);
});

import assert from "node:assert/strict";
import { colon, cpsd, filter, horzcat, index, plus, pwelch } from "octavo";
import { createWelch } from "octavo/stream";
import { test } from "vitest";
import { assertClose, assertRefused, warningsOf } from "../support/assertions.js";
import { noise } from "../support/signals.js";

test("a stream relates two signals as pwelch does", () => {
  for (const dtype of ["float64", "complex128"]) {
    const x = plus(noise(900, 1, 1, dtype), 50);
    const y = plus(filter([1, -2], [1], x), noise(900, 1, 8, dtype));
    for (const detrending of ["long-mean", "linear", "none"]) {
      for (const results of [["cross"], ["coher"], ["trans", "power", "ypower"]]) {
        const args = [32, 0.5, 45, 10, detrending, ...results];
        const welch = createWelch(...args);
        for (let first = 1, size = 1; first <= 900; first += size, size += 13) {
          const [u, v] = [x, y].map((signal) => index(signal, colon(first, Math.min(900, first + size - 1)), ":"));
          if (size % 2) welch.process(u, v);
          else welch.process(horzcat(u, v));
        }
        const expected = pwelch(x, y, ...args);
        for (const [k, actual] of welch.flush().entries()) assertClose(actual, expected[k], 1e-10);
      }
    }
  }
});

test("further channels are each related to the first, even in a short signal", () => {
  const block = noise(20, 3);
  const welch = createWelch(32, "cross", { channels: 3 });
  welch.process(block);
  const warnings = warningsOf(() => {
    const expected = [2, 3].map((k) => cpsd(index(block, ":", 1), index(block, ":", k), 32)[0]);
    assertClose(welch.flush()[0], horzcat(...expected));
  });
  assert.equal(warnings.length, 3);
  assertRefused(() => createWelch(32, "coher", { channels: 1 }), "ARGUMENT");
  assertRefused(() => createWelch(32, "coher").process([1, 2], [1]), "SHAPE");
});

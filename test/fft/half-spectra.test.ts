import assert from "node:assert/strict";
import { colon, fft, index, irfft, reshape, rfft } from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused } from "../support/assertions.js";
import { noise } from "../support/signals.js";

test("rfft is the first half of fft, and irfft undoes it", () => {
  for (const [dtype, tolerance] of [
    ["float64", 1e-14],
    ["float32", 1e-6],
  ]) {
    const x = reshape(noise(70, 1, 1, dtype), [2, 5, 7]);
    for (const dim of [1, 2, 3]) {
      for (const n of [1, 4, 9]) {
        const half = [":", ":", ":"].with(dim - 1, colon(1, Math.floor(n / 2) + 1));
        assertClose(rfft(x, n, dim), index(fft(x, n, dim), ...half), tolerance);
      }
      const back = irfft(rfft(x, [], dim), x.shape[dim - 1], dim);
      assert.equal(back.dtype, dtype);
      assertClose(back, x, tolerance);
    }
  }
});

test("irfft ignores the imaginary parts that a real signal cannot have", () => {
  assertClose(irfft([{ re: 4, im: 9 }, 0, { re: 4, im: 7 }]), [2, 0, 2, 0]);
  assertRefused(() => rfft([{ re: 1, im: 1 }]), "ARGUMENT");
  assertRefused(() => irfft([]), "SHAPE");
});

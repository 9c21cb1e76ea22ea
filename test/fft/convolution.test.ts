import assert from "node:assert/strict";
import fc from "fast-check";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose } from "../support/assertions.js";
import { directConvolution, noise } from "../support/signals.js";

test("convolution agrees with its definition at every size, shape and FFT length", () => {
  const length = fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 3000 }));
  const property = fc.property(length, length, (n, m) => {
    const x = noise(n).data;
    const h = noise(m, 1, 2).data;
    const full = directConvolution(x, h);
    assertClose(o.conv(x, h), full);
    assertClose(o.conv(x, h, "same"), full.subarray(m >> 1, (m >> 1) + n));
    assertClose(o.conv(x, h, "valid"), full.subarray(m - 1, n));
    assertClose(o.fftconv(x, h, 16), full);
    assertClose(o.fftfilt(h, x), full.subarray(0, n));
  });
  fc.assert(property, { seed: 1, numRuns: 80 });
});

test("complex and single convolutions agree with those of their parts", () => {
  for (const taps of [7, 600]) {
    const x = noise(9000, 1, 1, "complex128");
    const h = noise(taps, 1, 2, "complex128");
    const byRealTaps = (part) => o.complex(o.conv(o.real(x), part), o.conv(o.imag(x), part));
    assertClose(o.conv(x, o.real(h)), byRealTaps(o.real(h)));
    assertClose(o.conv(x, h), o.plus(byRealTaps(o.real(h)), o.times(byRealTaps(o.imag(h)), { re: 0, im: 1 })));
    assertClose(o.conv(o.single(x), h), o.conv(x, h), 1e-5);
  }
});

test("NaN, Inf and overflow reach no further through FFTs than through the defining sum", () => {
  for (const taps of [5, 500]) {
    for (const [inSignal, inTaps] of [
      [NaN, 1],
      [Infinity, 1],
      [1, NaN],
      [-Infinity, Infinity],
      [1.7e308, 0.5],
    ]) {
      const x = noise(6000).data;
      const h = noise(taps, 1, 2).data;
      x[2000] = x[2003] = inSignal;
      h[3] = inTaps;
      assertClose(o.conv(x, h), directConvolution(x, h));
    }
  }
});

test("long convolutions of integers are exact", () => {
  const [x, h] = [5000, 700].map((n) => noise(n).data.map((value) => Math.round(200 * value)));
  assert.deepEqual(o.conv(x, h).data, directConvolution(x, h));
});

test("a large kernel gives the same through FFTs, directly and separated", () => {
  const x = noise(200, 190);
  const down = noise(25);
  const across = noise(1, 24, 2);
  for (const shape of ["full", "same", "valid"]) {
    assertClose(o.conv2(x, o.times(down, across), shape), o.conv2(down, across, x, shape));
  }
  x.set(100, 100, NaN);
  assert.equal(o.conv2(x, o.times(down, across)).data.filter(Number.isNaN).length, 25 * 24);
});

test("a long convolution gives the infinities and NaNs of the defining sum, in each part", () => {
  for (const dtype of ["float64", "complex128"]) {
    const x = noise(6000, 1, 1, dtype);
    const h = noise(400, 1, 2, dtype);
    h.data.forEach((value, k) => {
      h.data[k] = k === 2 ? 0 : k === 390 ? -1 : Math.abs(value);
    });
    x.data.fill(Infinity, 1000, 1100).fill(-Infinity, 1300, 1301).fill(NaN, 4001, 4002);
    const sumOf = (ofX, ofH) => directConvolution(ofX(x).data, ofH(h).data);
    const expected =
      dtype === "float64"
        ? sumOf(o.real, o.real)
        : o.complex(
            o.minus(sumOf(o.real, o.real), sumOf(o.imag, o.imag)),
            o.plus(sumOf(o.real, o.imag), sumOf(o.imag, o.real)),
          );
    assertClose(o.conv(x, h), o.transpose(expected));
    assertClose(o.conv(h, x), o.transpose(expected));
  }
  assert.ok(o.conv(o.times(o.ones(3e5, 1), Infinity), o.ones(3e5, 1)).data.every((value) => value === Infinity));
});

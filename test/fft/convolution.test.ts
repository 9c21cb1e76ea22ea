import assert from "node:assert/strict";
import fc from "fast-check";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused } from "../support/assertions.js";
import { columnData, differenceEquation, directConvolution, noise } from "../support/signals.js";

/** A stable denominator with real poles between -radius and radius. */
function denominator(order, radius = 0.8) {
  return noise(order, 1, order).data.reduce((a, pole) => directConvolution(a, [1, 2 * radius * pole]), [1]);
}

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

test("the response of sections is that of their product", () => {
  const sections = [
    [1, 2, 1, 1, -1, 0.5],
    [1, -2, 1, 2, 0, 0.25],
  ];
  const [b, a] = [0, 3].map((first) => o.conv(...sections.map((row) => row.slice(first, first + 3))));
  for (const args of [[], [9, "whole"], [16, 8000], [[10, 20, 900], 8000]]) {
    const expected = o.freqz(b, a, ...args);
    const actual = o.freqz.sos(sections, ...args);
    for (const k of [0, 1]) assertClose(actual[k], expected[k]);
  }
  assertRefused(() => o.freqz.sos([1, 2, 3]), "SHAPE");
});

test("sinc is exact at integers and accurate between them", () => {
  assert.deepEqual([...o.sinc([0, 1, -7, 2 ** 60])], [1, 0, 0, 0]);
  const x = o.times(noise(1000), 20).data;
  assertClose(
    o.sinc(x),
    x.map((value) => Math.sin(Math.PI * value) / (Math.PI * value)),
    1e-15,
  );
});

test("unwrap continues across a gap", () => {
  assertClose(o.unwrap([0, NaN, 7, 14]), [0, NaN, 7 - 2 * Math.PI, 14 - 4 * Math.PI]);
});

test("a periodogram holds the signal's power", () => {
  const x = noise(1001);
  assertClose(o.times(o.sum(o.periodogram(x, [], 1001, 50)[0]), 50), o.sumsq(x));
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

import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused, assertWithin } from "../support/assertions.js";
import { noise } from "../support/signals.js";

const matrixOf = (n, entry) => Array.from({ length: n }, (_, k) => Array.from({ length: n }, (_, j) => entry(k, j)));

test("a single sample is padded into a row, except where there is a dim", () => {
  for (const f of [o.dct, o.idct, o.dst, o.idst, o.fwht, o.ifwht]) assertClose(f(3, 4), f([3, 0, 0, 0]));
  for (const f of [o.fht, o.hilbert]) assert.deepEqual(f(3, 4).shape, [4, 1]);
});

test("the real transforms equal their definitions at every short length", () => {
  for (let n = 2; n <= 18; n++) {
    const x = noise(n, 3, n, "complex128");
    const cosines = matrixOf(n, (k, j) => Math.sqrt((k ? 2 : 1) / n) * Math.cos((Math.PI * (2 * j + 1) * k) / (2 * n)));
    const sines = matrixOf(n, (k, j) => Math.sin((Math.PI * (j + 1) * (k + 1)) / (n + 1)));
    const both = matrixOf(n, (k, j) => Math.SQRT2 * Math.sin((2 * Math.PI * j * k) / n + Math.PI / 4));
    assertClose(o.dct(x), o.mtimes(cosines, x));
    assertClose(o.idct(x), o.mtimes(o.transpose(cosines), x));
    assertClose(o.dst(x), o.mtimes(sines, x));
    assertClose(o.fht(x), o.mtimes(both, x));
  }
});

test("long transforms agree with fft and are undone by their inverses", () => {
  for (const n of [2 ** 18, 100_003]) {
    const x = noise(n);
    const turns = o.exp(o.times(o.transpose(o.colon(0, n - 1)), { re: 0, im: -Math.PI / (2 * n) }));
    const expected = o.times(o.real(o.times(o.index(o.fft(x, 2 * n), { from: 1, to: n }), turns)), Math.sqrt(2 / n));
    assertClose(o.dct(x), expected.set(1, expected.get(1) / Math.SQRT2));
    for (const name of ["dct", "dst", "fht"]) assertClose(o[`i${name}`](o[name](x)), x);
    assertClose(o.idct(o.dct(o.single(x))), x, 1e-5);
    const analytic = o.hilbert(x);
    assertClose(o.real(analytic), x, 0);
    assert.ok(o.norm(o.index(o.fft(analytic), { from: Math.floor(n / 2) + 2, to: n })) < 1e-13 * n);
  }
});

test("Walsh function k of a long transform changes sign k times", () => {
  const n = 2 ** 17;
  for (const k of [1, 6, 4097, n - 1]) {
    const walsh = o.ifwht(o.zeros(n, 1).set(k + 1, 1));
    assert.equal(o.nnz(o.diff(walsh)), k);
    assert.equal(o.fwht(walsh).get(k + 1), 1);
  }
  assertRefused(() => o.fwht([1, 2, 3], 6), "ARGUMENT", /power of 2/);
});

test("czt is accurate on the unit circle and off it", () => {
  const x = noise(300);
  for (const radius of [1, 0.99999, 0.999]) {
    const logW = { re: Math.log(radius), im: -0.01 };
    const expected = o.polyval(o.flipud(x), o.exp(o.times(o.colon(0, 249), logW)));
    assertClose(o.czt(x, 250, o.exp(logW)), o.transpose(expected), 1e-10);
  }
});

/** Both filters, from the responses to impulses at an even and an odd position. */
function filtersOf(name, length) {
  const responses = [0, 1].map((shift) => o.dwt(o.zeros(1, 2 * length - 1).set(length - shift, 1), name));
  return [0, 1].map((k) => Array.from({ length }, (_, j) => responses[j % 2][k].data[j >> 1]));
}

const dot = (a, b) => b.reduce((sum, value, k) => sum + a[k] * value, 0);

test("the named wavelets are orthonormal and have their vanishing moments", () => {
  for (const [family, highest, momentsPerOrder, tapsPerOrder] of [
    ["db", 38, 1, 2],
    ["sym", 20, 1, 2],
    ["coif", 5, 2, 6],
  ]) {
    for (let order = 1; order <= highest; order++) {
      const name = family + order;
      const length = tapsPerOrder * order;
      const [low, high] = filtersOf(name, length);
      assertWithin(dot(low, Array(length).fill(1)), Math.SQRT2);
      for (let shift = 0; shift < length; shift += 2) {
        assertWithin(dot(low, low.slice(shift)), shift === 0 ? 1 : 0);
        assertWithin(dot(low, high.slice(shift)), 0);
      }
      for (let degree = 0; degree < momentsPerOrder * order; degree++) {
        assertWithin(
          dot(
            high,
            high.map((_, k) => Math.cos(degree * Math.acos((2 * k) / (length - 1) - 1))),
          ),
          0,
        );
      }
    }
  }
  for (const name of ["db0", "db39", "sym21", "coif6"]) assertRefused(() => o.dwt([1, 2], name), "ARGUMENT", /wname/);
});

test("the named wavelets start with the published coefficients", () => {
  const start = (name, length) => filtersOf(name, length)[0].slice(0, 2);
  assertClose(start("db4", 8), [-0.010597401785069, 0.032883011666885], 1e-10);
  assertClose(start("sym4", 8), [-0.075765714789273, -0.029635527645999], 1e-10);
  assertClose(start("sym7", 14), [0.002681814568258, -0.001047384888683], 1e-8);
  assertClose(start("coif1", 6), [(Math.sqrt(7) - 3) / (16 * Math.SQRT2), (1 - Math.sqrt(7)) / (16 * Math.SQRT2)]);
});

test("dwt refuses an extension mode rather than ignore it", () => {
  assertRefused(() => o.dwt([1, 2, 3, 4], "haar", "mode", "per"), "ARGUMENT", /extension modes/);
  assertRefused(() => o.dwt([1, 2, 3, 4], [1, 1], [1, -1], "mode", "per"), "ARGUMENT", /extension modes/);
});

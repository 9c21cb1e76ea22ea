import assert from "node:assert/strict";
import fc from "fast-check";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused, assertWithin, warningsOf } from "../support/assertions.js";
import { gainOf, sectionsGain, spaced } from "./responses.js";

const HALF_POWER = -10 * Math.log10(2);
const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((k) => min + ((max - min) * k) / 1e6);
const codesOf = (call) => warningsOf(call).map(({ code }) => code);

const FAMILIES = {
  buttord: (n, _rp, _rs, ...band) => o.butter.sos(n, ...band),
  cheb1ord: (n, rp, _rs, ...band) => o.cheby1.sos(n, rp, ...band),
  cheb2ord: (n, _rp, rs, ...band) => o.cheby2.sos(n, rs, ...band),
  ellipord: o.ellip.sos,
};

const specifications = fc
  .record({
    type: fc.constantFrom("low", "high", "bandpass", "stop"),
    plane: fc.constantFrom("z", "s"),
    gaps: fc.array(between(0.05, 1), { minLength: 5, maxLength: 5 }),
    rp: between(0.01, 3),
    rs: between(15, 140),
  })
  .map(({ gaps, ...spec }) => {
    const sum = (count) => gaps.slice(0, count).reduce((total, gap) => total + gap);
    const top = spec.plane === "z" ? 1 : 5000;
    const [a, b, c, d] = [1, 2, 3, 4].map((count) => (top * sum(count)) / sum(5));
    const range = (from, to) => spaced(from, to, 40);
    const [wp, ws, passing, stopped] = {
      low: [b, c, range(0, b), range(c, top)],
      high: [c, b, range(c, top), range(0, b)],
      bandpass: [[b, c], [a, d], range(b, c), [...range(0, a), ...range(d, top)]],
      stop: [[a, d], [b, c], [...range(0, a), ...range(d, top)], range(b, c)],
    }[spec.type];
    return { ...spec, wp, ws, passing, stopped };
  });

for (const [estimate, design] of Object.entries(FAMILIES)) {
  test(`the design that ${estimate} estimates meets the specification, and one order less does not`, () => {
    const property = ({ type, plane, wp, ws, rp, rs, passing, stopped }) => {
      const meets = (n, w) => {
        const rows = design(n, rp, rs, w, type, plane).toArray();
        const gain = (f) => sectionsGain(rows, f, plane);
        return (
          passing.every((f) => gain(f) > -rp - 1e-6 && gain(f) < 1e-6) && stopped.every((f) => gain(f) < 1e-6 - rs)
        );
      };
      const [n, ...edges] = o[estimate](wp, ws, rp, rs, plane);
      return edges.every((w) => meets(n, w) && (n === 1 || !meets(n - 1, w)));
    };
    fc.assert(fc.property(specifications, property), { seed: 6, numRuns: 80 });
  });
}

test("an order-20 band-pass from 49 to 51 Hz at 44 kHz has Butterworth's response as sections", () => {
  const warp = (hz) => Math.tan((Math.PI * hz) / 44000);
  for (const n of [10, 20, 120]) {
    const rows = o.butter.sos(n, [49 / 22000, 51 / 22000]).toArray();
    assert.equal(rows.length, n);
    for (const hz of [...spaced(47, 53, 61), 5, 1000]) {
      const x = Math.abs(warp(hz) ** 2 - warp(49) * warp(51)) / (warp(hz) * (warp(51) - warp(49)));
      const expected =
        x > 2 ? -20 * n * Math.log10(x) - 10 * Math.log10(1 + x ** (-2 * n)) : -10 * Math.log10(1 + x ** (2 * n));
      assertWithin(sectionsGain(rows, hz / 22000), expected, 1e-5);
    }
  }
});

test("a gain beyond the range of doubles is shared among the sections, and warns elsewhere", () => {
  for (const w of [0.001, 0.999]) assertWithin(sectionsGain(o.butter.sos(400, w).toArray(), w), HALF_POWER, 1e-6);
  assert.deepEqual(
    codesOf(() => o.butter.zpk(400, 0.001)),
    ["WARN_OCTAVO_ACCURACY"],
  );
});

test("coefficients that rounding makes unstable warn and name .sos", () => {
  const [warning] = warningsOf(() => o.butter(10, [49 / 22000, 51 / 22000]));
  assert.equal(warning.code, "WARN_OCTAVO_UNSTABLE");
  assert.match(warning.message, /^butter: .*\.sos/);
  assert.deepEqual(
    codesOf(() => o.cheby1(12, 1, [1000, 1001], "s")),
    ["WARN_OCTAVO_UNSTABLE"],
  );
  assert.deepEqual(
    codesOf(() => o.butter(8, Float32Array.of(0.02))),
    ["WARN_OCTAVO_UNSTABLE"],
  );
  const stable = [
    () => o.butter(8, 0.02),
    () => o.butter(30, 0.5),
    () => o.butter(40, 1e3, "s"),
    () => o.butter(1, 0.5),
  ];
  assert.deepEqual(stable.flatMap(codesOf), []);
});

test("an edge at 0 or at the Nyquist frequency gives the limit filter, or is refused", () => {
  assert.deepEqual(o.butter(3, [0, 0.4]), o.butter(3, 0.4));
  assert.deepEqual(o.cheby1(3, 1, [0.4, 1]), o.cheby1(3, 1, 0.4, "high"));
  assert.deepEqual(o.cheby2(3, 40, [0, 0.4], "stop"), o.cheby2(3, 40, 0.4, "high"));
  assert.deepEqual(o.ellip(3, 1, 40, [0.4, 1], "stop"), o.ellip(3, 1, 40, 0.4));
  assert.deepEqual(o.butter(3, [0, 7], "s"), o.butter(3, 7, "s"));
  for (const w of [0, 1, [0, 1], [0.3, 0.3], NaN]) assertRefused(() => o.butter(3, w), "ARGUMENT", /^butter: .* for w/);
  assertRefused(() => o.butter(3, 0.2, "stop"), "SHAPE");
  assertRefused(() => o.buttord(0.2, 1, 1, 40), "ARGUMENT");
  assertRefused(() => o.buttord([0.2, 0.5], [0.3, 0.6], 1, 40), "ARGUMENT");
  assertRefused(() => o.butter(1e9, 0.2), "ARGUMENT");
});

test("elliptic designs have exactly their ripples, at extreme attenuations too", () => {
  for (const [n, rp, rs] of [
    [4, 1, 40],
    [12, 0.001, 250],
    [20, 0.1, 100],
    [2, 3, 400],
  ]) {
    const rows = o.ellip.sos(n, rp, rs, 1, "s").toArray();
    assertWithin(sectionsGain(rows, 1, "s"), -rp, 1e-9);
    assertWithin(sectionsGain(rows, 1e40, "s"), -rs, 1e-9);
  }
});

test("Bessel poles give a flat delay at any order", () => {
  for (const n of [3, 25, 60, 151]) {
    const poles = [...o.besselap(n)[1]];
    const delay = (w) => poles.reduce((sum, { re, im }) => sum - re / (re * re + (w - im) ** 2), 0);
    // The polynomial's constant term is the product of the odd numbers below 2n.
    const expected = Math.exp(spaced(1, 2 * n - 1, n).reduce((sum, odd) => sum + Math.log(odd), 0) / n);
    assertWithin(delay(0) / expected, 1, 1e-12);
    if (n > 20) assertWithin(delay(0.3) / expected, 1, 1e-12);
  }
});

test("single precision in gives single precision out", () => {
  const w = Float32Array.of(0.25);
  const results = [o.butter(2, w)[0], o.butter.zpk(2, w)[1], o.butter.sos(2, w), o.butter.ss(2, w)[0]];
  assert.deepEqual(
    results.map(({ dtype }) => dtype),
    ["float32", "complex64", "float32", "float32"],
  );
  const band = Float32Array.of(0.3, 0.5);
  const others = [
    ...[o.buttord, o.cheb1ord, o.cheb2ord, o.ellipord].map((order) => order(band, [0.2, 0.6], 1, 40)[1]),
    o.kaiserord(band, [1, 0], 0.01)[1],
    o.pei_tseng_notch(0.5, w)[0],
  ];
  assert.deepEqual(new Set(others.map(({ dtype }) => dtype)), new Set(["float32"]));
});

test("bilinear and sftrans handle roots that go to infinity", () => {
  const [b, a] = o.bilinear([1, -2], [1, 2], 1);
  assertClose(b, [0, -1]);
  assertClose(a, [1, 0]);
  const [z, p, g] = o.sftrans([0], [-1], 1, 3, true);
  assert.deepEqual([z.size, p.get(1).re, g], [0, -3, 3]);
  assertRefused(() => o.bilinear([], [{ re: -1, im: 1 }], 1, 1), "ARGUMENT", /conjugate/);
});

test("impinvar samples the response of a repeated pole at a high rate, and invimpinvar undoes it", () => {
  const fs = 1000;
  const [b, a] = o.impinvar([1], [1, 4, 6, 4, 1], fs);
  const r = Math.exp(-1 / fs);
  assertClose(
    b,
    [0, r, 4 * r ** 2, r ** 3].map((c) => c / 6 / fs ** 4),
    1e-11,
  );
  assertClose(a, [1, -4 * r, 6 * r ** 2, -4 * r ** 3, r ** 4]);
  const analog = o.cheby2(5, 30, 2, "s");
  o.invimpinvar(...o.impinvar(...analog, 3), 3).forEach((c, k) => assertClose(c, analog[k], 1e-9));
  assertRefused(() => o.invimpinvar([1], [1, 0.5]), "ARGUMENT", /negative real axis/);
});

test("notches may come in any order", () => {
  const [b, a] = o.pei_tseng_notch([0.6, 0.2], [0.04, 0.02]);
  const gain = (f) => gainOf(b.data, f) / gainOf(a.data, f);
  assertClose([0, 0.19, 0.2, 0.58, 0.6, 1].map(gain), [1, Math.SQRT1_2, 0, Math.SQRT1_2, 0, 1]);
});

test("cheb takes scalars, high degrees and complex points", () => {
  assert.equal(o.cheb(3, 2), 26);
  assertWithin(o.cheb(101, -Math.cos(0.3)), -Math.cos(30.3), 1e-12);
  assertClose(o.cheb(2, { re: 0.3, im: 1 }), { re: -2.82, im: 1.2 });
});

test("iirlp2mb moves the edge to every target, with the bands in the order asked for", () => {
  for (const targets of [
    [0.1, 0.2, 0.5],
    [0.1, 0.3, 0.5, 0.8],
    [0.1, 0.2, 0.5, 0.6, 0.9],
  ]) {
    for (const first of ["pass", "stop"]) {
      const [b, a] = o.iirlp2mb(...o.butter(2, 0.3), 0.3, targets, first);
      const gains = [0, ...targets].map((f) => gainOf(b.data, f) / gainOf(a.data, f));
      assertClose(gains, [first === "stop" ? 1 : 0, ...targets.map(() => Math.SQRT1_2)], 1e-9);
      assert.ok(o.isstable(b, a));
    }
  }
});

test("ellipord and kaiserord give a column of edges for a column", () => {
  assert.deepEqual(o.ellipord([[0.3], [0.5]], [0.2, 0.6], 1, 40)[1].shape, [2, 1]);
  assert.deepEqual(o.kaiserord([[0.2], [0.3], [0.5], [0.6]], [1, 0, 1], 0.01)[1].shape, [2, 1]);
});

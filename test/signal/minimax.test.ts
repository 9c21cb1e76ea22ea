import assert from "node:assert/strict";
import fc from "fast-check";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertCoded, assertRefused, assertWithin, warningsOf } from "../support/assertions.js";
import { centredResponse, decibels, gainOf, largest, spaced } from "./responses.js";

const LOW_PASS = [0, 0.3, 0.4, 1];

/** How often the weighted error of symmetric taps swings between `level` and `-level`, and its largest size. */
function swings(taps, edges, amplitudes, weights, level) {
  const STEPS = 2 ** Math.ceil(Math.log2(128 * taps.size));
  const spectrum = o.fft(taps, 2 * STEPS).data;
  const amplitudeAt = (k) => {
    const angle = (Math.PI * k * (taps.size - 1)) / 2 / STEPS;
    return spectrum[2 * k] * Math.cos(angle) - spectrum[2 * k + 1] * Math.sin(angle);
  };
  const errors = amplitudes.flatMap((desired, band) => {
    const [low, high] = edges.slice(2 * band);
    const values = [centredResponse(taps.data, low)[0]];
    for (let k = Math.ceil(low * STEPS); k <= high * STEPS; k++) values.push(amplitudeAt(k));
    values.push(centredResponse(taps.data, high)[0]);
    return values.map((value) => weights[band] * (desired - value));
  });
  const signs = errors.filter((error) => Math.abs(error) > level).map(Math.sign);
  return [signs.filter((sign, k) => sign !== signs[k - 1]).length, largest(errors)];
}

/** By the alternation theorem, this proves the design to be within 0.4% of the optimum. */
function assertOptimal(n, edges, amplitudes, weights = amplitudes.map(() => 1)) {
  const [taps, minimax] = o.firpm.all(n, edges, amplitudes, weights);
  const [count, worst] = swings(taps, edges, amplitudes, weights, 0.999 * minimax);
  assert.ok(count >= Math.floor(n / 2) + 2, `only ${count} alternations`);
  assertWithin(worst / minimax, 1, 3e-3);
  return decibels(worst);
}

test("the exchange converges at order 2000 and beyond 150 dB", () => {
  assert.ok(assertOptimal(2000, [0, 0.3, 0.31, 1], [1, 0]) < -150);
  assert.ok(assertOptimal(2001, [0, 0.2, 0.204, 0.5, 0.504, 1], [0, 1, 0], [10, 1, 10]) < -55);
  assert.ok(assertOptimal(200, [0, 0.3, 0.43, 1], [1, 0]) < -190);
});

test("random designs of several bands are optimal", () => {
  const band = fc.record({ share: fc.integer({ min: 1, max: 20 }), weight: fc.integer({ min: 1, max: 50 }) });
  const bands = fc.array(band, { minLength: 2, maxLength: 5 });
  const property = (half, sharpness, list) => {
    const gap = Math.min(0.1, sharpness / half);
    const unit = (1 - gap * (list.length - 1)) / list.reduce((sum, { share }) => sum + share, 0);
    const edges = [];
    for (const { share } of list) {
      const low = edges.length > 0 ? edges.at(-1) + gap : 0;
      edges.push(low, Math.min(1, low + share * unit));
    }
    assertOptimal(
      2 * half,
      edges,
      list.map((_, k) => k % 2),
      list.map(({ weight }) => weight),
    );
  };
  fc.assert(fc.property(fc.integer({ min: 5, max: 120 }), fc.integer({ min: 1, max: 8 }), bands, property), {
    seed: 6,
    numRuns: 40,
  });
});

test("an optimum below rounding is reported, and a shorter filter stands in", () => {
  let taps;
  let minimax;
  const warnings = warningsOf(() => {
    [taps, minimax] = o.firpm.all(600, [0, 0.2, 0.5, 1], [1, 0]);
  });
  assert.deepEqual(
    warnings.map(({ code }) => code),
    ["WARN_OCTAVO_CONVERGENCE"],
  );
  assert.ok(minimax < 0 && taps.size === 601);
  assert.ok(largest(spaced(0.5, 1, 300).map((f) => gainOf(taps.data, f))) < 1e-10);
  assertClose(o.firpm(4, [0, 1], [1]), [0, 0, 1, 0, 0]);
});

test("remez is firpm as a column, and the options change the design only slightly", () => {
  const b = o.firpm(40, LOW_PASS, [1, 0]);
  assert.deepEqual(o.remez(40, LOW_PASS, [1, 1, 0, 0]), o.transpose(b));
  for (const options of [{ accuracy: 3 }, { accuracy: 20 }, { persistence: 1, robustness: 1 }]) {
    assertClose(o.firpm(40, LOW_PASS, [1, 0], options), b, 1e-4);
  }
  assertRefused(() => o.firpm(40, LOW_PASS, [1, 0], { acuracy: 1 }), "ARGUMENT");
  assertRefused(() => o.firpm(2000, LOW_PASS, [1, 0], { accuracy: 1e9 }), "LIMIT");
});

test("a response function gives the amplitude, the weight and the symmetry", () => {
  const lowPass = (_n, f, g, w, gain) => [
    g.data.map((x) => (x <= f.get(2) ? gain : 0)),
    g.data.map((x) => w.get(x <= f.get(2) ? 1 : 2)),
  ];
  assertClose(o.firpm(30, LOW_PASS, [lowPass, 2], [1, 5]), o.firpm(30, LOW_PASS, [2, 0], [1, 5]));
  const hilbert = (n) => (n === "defaults" ? "odd" : 1);
  assertClose(o.firpm(30, [0.1, 0.9], hilbert), o.firpm(30, [0.1, 0.9], [1], "hilbert"));
  const [b, minimax] = o.firpm.all(20, [0, 0.5], (_n, _f, g) => g.data.map((x) => Math.exp(x)));
  assertWithin(largest(spaced(0, 0.5, 500).map((f) => gainOf(b.data, f) - Math.exp(f))) / minimax, 1, 1e-3);
  for (const answer of [undefined, "no", [1, 2, 3], NaN, [1, 0]]) {
    assert.throws(() => o.firpm(20, LOW_PASS, () => answer), assertCoded);
  }
  assert.throws(() => o.firpm(20, LOW_PASS, () => assert.fail("mine")), /mine/);
});

test("gain where the filter's type has none is refused", () => {
  assertRefused(() => o.firpm(21, LOW_PASS, [0, 1]), "ARGUMENT", /Nyquist/);
  assertRefused(() => o.remez(20, [0, 0.9], [1, 1], 1, "hilbert"), "ARGUMENT", /frequency 0/);
});

test("firpmord's estimate is within 7% of the least order", () => {
  for (const [f, a] of [
    [
      [0.2, 0.25],
      [1, 0],
    ],
    [
      [0.6, 0.62],
      [0, 1],
    ],
    [
      [0.02, 0.1],
      [1, 0],
    ],
  ]) {
    const [n, ...bands] = o.firpmord(
      f,
      a,
      a.map((passes) => (passes ? 0.01 : 1e-4)),
    );
    const errorAt = (factor) => o.firpm.all(2 * Math.round((factor * n) / 2), ...bands)[1];
    assert.ok(errorAt(0.93) > 0.01 && errorAt(1.07) < 0.01);
  }
});

test("a response function may divide by sinc, which is 0 at the Nyquist frequency", () => {
  const inverseSinc = (_n, f, g) => [o.rdivide(o.le(g, f.get(2)), o.sinc(g)), o.plus(o.times(o.ge(g, f.get(3)), 9), 1)];
  const b = o.firpm(20, [0, 0.5, 0.9, 1], inverseSinc).data;
  assertWithin(gainOf(b, 0.4), 1 / o.sinc(0.4), 6e-4);
  assertWithin(gainOf(b, 1), 0, 2e-4);
});

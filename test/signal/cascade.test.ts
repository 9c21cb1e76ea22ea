import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, warningsOf } from "../support/assertions.js";
import { noise } from "../support/signals.js";

const FAMILIES = {
  butter: (form, n, ...band) => o.butter[form](n, ...band),
  cheby1: (form, n, ...band) => o.cheby1[form](n, 1, ...band),
  cheby2: (form, n, ...band) => o.cheby2[form](n, 60, ...band),
  ellip: (form, n, ...band) => o.ellip[form](n, 1, 80, ...band),
};

/** The output for a tone that has always been there, where 1 is the Nyquist frequency, against that of freqz. */
function toneError(sections, frequency) {
  const length = 2 ** 14;
  // A tone that grows slowly soon outruns the transient of the sharpest pole. Its gain is the response just off the circle.
  const growth = 40 / length;
  const x = o.exp(o.times(o.colon(1 - length, 0), { re: growth, im: Math.PI * frequency }));
  const damped = o.times(sections, o.exp(o.times([0, 1, 2, 0, 1, 2], -growth)));
  const expected = o.index(o.freqz.sos(damped, [frequency, 0], 2)[0], 1);
  return o.abs(o.minus(o.sosfilt(sections, x).get(length), expected)).get(1);
}

test("a wide band-stop passes a tone at its own size", () => {
  const y = o.sosfilt(o.butter.sos(23, [0.0102, 0.49], "stop"), o.sin(o.times(o.colon(0, 19999), 0.8 * Math.PI)));
  assertClose(Math.SQRT2 * o.rms(y.data.subarray(15000)).get(1), 1, 1e-9);
});

test("filtered tones match freqz over families, bands and orders to 40", () => {
  const draws = noise(4, 160, 17).data.map((x) => x + 0.5);
  for (let k = 0; k < 160; k++) {
    const [u, v, size, frequency] = draws.subarray(4 * k);
    const family = Object.keys(FAMILIES)[k % 4];
    const type = ["low", "high", "bandpass", "stop"][(k >> 2) % 4];
    const low = 0.005 * 100 ** u;
    const edges = k % 16 < 8 ? low + v * 0.45 : [low, low + 0.02 + v * (0.95 - low)];
    const order = 1 + Math.floor(40 * size);
    const label = `${family} ${order} ${type} ${edges}`;
    const warnings = warningsOf(() => {
      const designed = FAMILIES[family]("sos", order, edges, type);
      const converted = o.zp2sos(...FAMILIES[family]("zpk", order, edges, type));
      for (const sections of [designed, converted]) assert.ok(toneError(sections, frequency) < 1e-8, label);
    });
    assert.deepEqual(warnings, [], label);
  }
});

test("a safe filter keeps its least damped poles last and its gain first", () => {
  const rows = o.butter.sos(8, 0.3).toArray();
  const radii = rows.map((row) => row[5]);
  assert.deepEqual(
    radii,
    radii.toSorted((a, b) => a - b),
  );
  for (const row of rows.slice(1)) assert.equal(row[0], 1);
});

test("a band-pass of order 200 is right, and one beyond any order of sections warns", () => {
  assert.deepEqual(
    warningsOf(() => assert.ok(toneError(o.butter.sos(200, [0.1, 0.6]), 0.3) < 1e-8)),
    [],
  );
  const nearCircle = o.times(o.exp(o.times([1, -1], { re: 0, im: 1 })), 1 - 1e-13);
  const sharp = o.times(o.exp(o.times([2, -2], { re: 0, im: 1 })), 1 - 1e-13);
  const [warning] = warningsOf(() => o.zp2sos([], o.horzcat(nearCircle, sharp, [0.1, 0.2])));
  assert.equal(warning.code, "WARN_OCTAVO_UNSTABLE");
});

test("rounding stays small at orders in the hundreds, in narrow and wide bands", () => {
  const x = noise(5000);
  for (const design of [
    [200, [0.2, 0.21]],
    [200, [0.01, 0.9], "stop"],
    [600, 0.02],
  ]) {
    const sections = o.butter.sos(...design);
    const signal = o.vertcat(x, o.zeros(15000, 1));
    // Scaling by 3 changes nothing but the rounding.
    assertClose(o.rdivide(o.sosfilt(sections, o.times(signal, 3)), 3), o.sosfilt(sections, signal), 1e-10);
  }
});

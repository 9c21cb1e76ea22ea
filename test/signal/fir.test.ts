import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused, assertWithin, warningsOf } from "../support/assertions.js";
import { centredResponse, decibels, gainOf, largest, spaced } from "./responses.js";

test("fir1 is the windowed ideal filter, with its edge in place however narrow the band", () => {
  const ideal = spaced(-5, 5, 11).map((t) => 0.3 * o.sinc(0.3 * t));
  assertClose(o.fir1(10, 0.3, "noscale"), o.times(ideal, o.transpose(o.hamming(11))));
  assertWithin(gainOf(o.fir1(20000, 0.001).data, 0.001), 0.5, 4e-4);
  for (const window of [o.hann, "hann"]) assert.deepEqual(o.fir1(10, 0.3, window), o.fir1(10, 0.3, o.hann(11)));
});

test("fir1 gives the limit filter for an edge at 0 or 1, and raises an order that cannot pass Nyquist", () => {
  assert.deepEqual(o.fir1(10, [0, 0.3]), o.fir1(10, 0.3));
  assert.deepEqual(o.fir1(10, [0.3, 1]), o.fir1(10, 0.3, "high"));
  assertRefused(() => o.fir1(10, 0), "ARGUMENT");
  assertRefused(() => o.fir1(1e12, 0.5), "LIMIT");
  const warnings = warningsOf(() => assertClose(o.fir1(31, 0.3, "high", o.hamming(32)), o.fir1(32, 0.3, "high"), 1e-5));
  assert.equal(warnings.length, 1);
});

test("fir2 follows its lines, and takes a window in place of the grid", () => {
  const b = o.fir2(2001, [0, 0.2, 0.6, 1], [1, 2, 0.5, 0]).data;
  assertClose(
    [0.1, 0.4, 0.8].map((f) => gainOf(b, f)),
    [1.5, 1.25, 0.25],
    1e-8,
  );
  assert.deepEqual(o.fir2(8, [0, 1], [1, 0], o.hann(9)), o.fir2(8, [0, 1], [1, 0], [], [], o.hann));
});

test("kaiserord's estimate about meets the deviation", () => {
  const [n, w, beta, type] = o.kaiserord([1000, 1200], [0, 1], 1e-4, 8000);
  const b = o.fir1(n, w, type, o.kaiser(n + 1, beta), "noscale").data;
  assertWithin(decibels(largest(spaced(0, 0.25, 1000).map((f) => gainOf(b, f)))), -80, 0.8);
});

test("firls stays accurate when its equations are singular", () => {
  const b = o.firls(400, [0, 0.2, 0.4, 1], [1, 1, 0, 0]).data;
  assert.ok(largest(spaced(0.4, 1, 300).map((f) => gainOf(b, f))) < 1e-6);
  assert.ok(largest(spaced(0, 0.2, 300).map((f) => gainOf(b, f) - 1)) < 1e-6);
});

test("cl2bp keeps its ripples within the bounds, and ends when it cannot", () => {
  for (const [m, w1, w2, ripple] of [
    [30, 0.9, 1.9, 0.02],
    [60, 1, 1.5, 1e-4],
    [40, 0, 1, 1e-3],
    [25, 2, Math.PI, 0.01],
  ]) {
    const h = o.cl2bp(m, w1, w2, [ripple, 1 + ripple, ripple], [-ripple, 1 - ripple, -ripple]).data;
    const amplitude = spaced(0, 1, 2000).map((f) => centredResponse(h, f)[0]);
    assertWithin(Math.max(...amplitude), 1 + ripple, ripple / 80);
    assertWithin(Math.min(...amplitude), -ripple, ripple / 80);
  }
  const warnings = warningsOf(() =>
    assert.equal(o.cl2bp(3, 1, 1.05, [1e-3, 1.001, 1e-3], [-1e-3, 0.999, -1e-3]).size, 0),
  );
  assert.deepEqual(
    warnings.map(({ code }) => code),
    ["WARN_OCTAVO_CONVERGENCE"],
  );
});

test("sgolay is exact on polynomials, at long lengths and high degrees", () => {
  const t = spaced(-1, 1, 501);
  const samples = t.map((x) => x ** 12 - x);
  assertClose(o.mtimes(o.sgolay(12, 501), samples), samples);
  assertClose(
    o.mtimes(o.sgolay(12, 501, 2, t[1] - t[0]), samples),
    t.map((x) => 132 * x ** 10),
    1e-10,
  );
  assertClose(o.sgolay(100, 101), o.eye(101));
  assertClose(o.sgolay(1, 3, 2), o.zeros(3, 3));
});

test("qp_kaiser has one magnitude in both phases", () => {
  const [minimum, linear] = [false, true].map((isLinear) => o.qp_kaiser(32, 100, isLinear).data);
  assertWithin(gainOf(linear, 1 / 32), Math.SQRT1_2, 1e-12);
  assertClose(...[minimum, linear].map((taps) => spaced(0, 0.2, 300).map((f) => gainOf(taps, f))), 1e-5);
});

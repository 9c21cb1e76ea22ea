import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused } from "../support/assertions.js";
import { noise } from "../support/signals.js";

test("Slepian's sequences are the orthonormal eigenvectors of the low-pass matrix, in order", () => {
  for (const [n, nw, k] of [
    [1, 0.3, 1],
    [2, 0.5, 2],
    [3, 1, 3],
    [32, 2.5, 32],
    [33, 16, 33],
    [200, 4, 11],
    [901, 300, 3],
  ]) {
    const [tapers, concentrations] = o.dpss.all(n, nw, k);
    const lowPass = o.toeplitz(o.times(o.sinc(o.times(o.colon(0, n - 1), (2 * nw) / n)), (2 * nw) / n));
    assertClose(o.mtimes(o.transpose(tapers), tapers), o.eye(k));
    assertClose(o.mtimes(lowPass, tapers), o.times(tapers, o.transpose(concentrations)));
    if (n < 900) assertClose(concentrations, o.sort(o.eig(lowPass), "descend").data.subarray(0, k));
    assert.ok(o.sum(tapers, 1).get(1) > 0);
  }
  assertClose(o.dpss(50, 3, [2, 4]), o.index(o.dpss(50, 3), ":", [2, 3, 4]));
  assertRefused(() => o.dpss(8, 4), "ARGUMENT");
});

test("long sequences stay orthogonal", () => {
  const tapers = o.dpss(100000, 4);
  assertClose(o.mtimes(o.transpose(tapers), tapers), o.eye(8), 1e-11);
});

test("pmtm weighs the periodograms of its tapers", () => {
  for (const dtype of ["float64", "complex128"]) {
    const x = o.filter([1], [1, -0.95], noise(100, 1, 3, dtype));
    const [tapers, shares] = o.dpss.all(100, 3, 5);
    const each = o.horzcat(
      ...[1, 2, 3, 4, 5].map((k) => o.periodogram(x, o.index(tapers, ":", k), 128, 1, "twosided")[0]),
    );
    const estimate = (...args) => o.pmtm(x, 3, 128, 1, "twosided", ...args)[0];
    assertClose(estimate("unity"), o.mean(each, 2));
    assertClose(estimate("eigen"), o.rdivide(o.mtimes(each, shares), o.sum(shares)));
    const adapted = estimate();
    const row = o.transpose(shares);
    const expected = o.plus(o.times(adapted, row), o.times(o.minus(1, row), o.rdivide(o.sumsq(x), 100)));
    const weights = o.rdivide(row, o.power(expected, 2));
    assertClose(o.rdivide(o.dot(weights, each, 2), o.times(o.sum(weights, 2), adapted)), o.ones(128, 1), 1e-9);
    assertClose(o.pmtm(x, tapers, shares, 128, 1, "twosided", "DropLastTaper", false)[0], adapted);
    assertClose(o.pmtm(x, 3, [1 / 128, 0.25], 1)[0], o.index(adapted, [2, 33]), 1e-9);
    assertClose(o.pmtm(x, 3, 128, 1, "centered")[0], o.circshift(adapted, 63));
  }
});

test("the density of white noise is its variance, within the bounds", () => {
  o.rng(2);
  const x = o.randn(4096, 2);
  for (const words of [[], ["Tapers", "sine"]]) {
    const [density, f, bounds] = o.pmtm.all(x, [], [], 2, "ConfidenceLevel", 0.9, ...words);
    assert.deepEqual([density.shape, bounds.shape, f.get(2049)], [[2049, 2], [2049, 4], 1]);
    assertClose(o.mean(density), [1, 1], 0.06);
    const covered = o.and(o.lt(o.index(bounds, ":", 3), 1), o.gt(o.index(bounds, ":", 4), 1));
    assertClose(o.mean(covered), 0.9, 0.05);
  }
  assert.equal(o.pmtm(o.single(x))[0].dtype, "float32");
  assertClose(o.pmtm(o.zeros(20, 1))[0], o.zeros(129, 1));
});

test("the figures of tapers, estimates and strips draw", async () => {
  assert.match(await o.pmtm.plot(noise(64), "ConfidenceLevel", 0.9).toSvg(), /Multitaper/);
  assert.match(await o.wvtool(o.hann(16), o.dpss(32, 2, [2, 2])).toSvg(), /Window 2/);
  assert.match(await o.strips(noise(1000), 0.3, 1000).toSvg(), /Time \(s\)/);
  assert.match(await o.stepz.plot([1], [1, -0.5]).toSvg(), /Step response/);
});

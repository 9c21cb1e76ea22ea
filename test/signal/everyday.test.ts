import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused } from "../support/assertions.js";
import { noise } from "../support/signals.js";

test("band transforms substitute for s, in coefficients and in state space", () => {
  const [b, a] = o.ellip(3, 1, 40, 1, "s");
  const w = o.logspace(-1, 2, 9);
  const band = o.rdivide(o.minus(w, o.rdivide(25, w)), 2);
  const cases = [
    [o.lp2lp, [5], o.rdivide(w, 5)],
    [o.lp2hp, [5], o.rdivide(-5, w)],
    [o.lp2bp, [5, 2], band],
    [o.lp2bs, [5, 2], o.rdivide(-1, band)],
  ];
  for (const [transform, edges, mapped] of cases) {
    const expected = o.freqs(b, a, mapped);
    assertClose(o.freqs(...transform(b, a, ...edges), w), expected);
    assertClose(o.freqs(...o.ss2tf(...transform.ss(...o.tf2ss(b, a), ...edges)), w), expected, 1e-10);
    assert.equal(transform(o.single(b), a, ...edges)[0].dtype, "float32");
  }
  assertRefused(() => o.lp2lp([1], [1, 1], 0), "ARGUMENT");
});

test("a raised cosine is zero at the other symbols, as two roots together nearly are", () => {
  for (const beta of [0.25, 0.5, 1]) {
    const others = o.colon(1, 4, 400);
    assertClose(o.index(o.rcosdesign(beta, 200, 4, "normal"), others), o.zeros(1, 100), 1e-15);
    const root = o.rcosdesign(beta, 200, 4);
    assertClose(o.index(o.conv(root, root, "same"), others), o.zeros(1, 100), 1e-4);
  }
  assertRefused(() => o.rcosdesign(0.5, 3, 3), "ARGUMENT");
});

test("a Gaussian filter is down by 3 dB at its bandwidth", () => {
  assertClose(o.abs(o.freqz(o.gaussdesign(0.3, 8, 8), 1, [0, 0.3], 8)[0]), [1, Math.SQRT1_2]);
});

test("corrmtx has the rows that each method names", () => {
  const x = noise(7, 1, 2, "complex128");
  const whole = o.convmtx(x, 3);
  const rows = (first, last, divisor) => o.rdivide(o.index(whole, o.colon(first, last), ":"), Math.sqrt(divisor));
  assertClose(o.corrmtx(x, 2), rows(1, 9, 7));
  assertClose(o.corrmtx(x, 2, "prewindowed"), rows(1, 7, 7));
  assertClose(o.corrmtx(x, 2, "postwindowed"), rows(3, 9, 7));
  assertClose(o.corrmtx(x, 2, "modified"), o.vertcat(rows(3, 7, 10), o.conj(o.fliplr(rows(3, 7, 10)))));
  assertClose(o.index(o.corrmtx.all(x, 2)[1], ":", 1), o.index(o.xcorr(x, 2, "biased")[0], [3, 4, 5]));
});

test("conversions undo each other", () => {
  const k = noise(2, 3);
  assertClose(o.is2rc(o.rc2is(k)), k);
  assertClose(o.lar2rc(o.rc2lar(k)), k);
  assertRefused(() => o.rc2lar(1.5), "ARGUMENT");
  const sections = o.butter.sos(5, 0.3);
  assertClose(o.cell2sos(o.sos2cell(sections)), sections);
  assert.deepEqual(o.cell2sos.all(o.sos2cell(sections, 3)), [sections, 3]);
  assertClose(o.sos2tf(o.cell2sos(o.sos2cell(sections, 3)))[0], o.sos2tf(sections, 3)[0]);
  assertRefused(() => o.cell2sos([[[1, 2, 3, 4], [1]]]), "SHAPE");
  assert.deepEqual(o.eqtflength.all([1, 2, 0, 0], [1, 0, 3]), [o.array([1, 2, 0]), o.array([1, 0, 3]), 1, 2]);
});

test("a step response is the output for ones, and an impulse response ends where impzlength says", () => {
  const [b, a] = o.cheby1(4, 1, 0.2);
  const sections = o.cheby1.sos(4, 1, 0.2);
  const expected = o.filter(b, a, o.ones(30, 1));
  assertClose(o.stepz(b, a, 30)[0], expected);
  assertClose(o.stepz.sos(sections, [29, 4])[0], o.index(expected, [30, 5]));
  assert.equal(o.impzlength(sections, 1e-3), o.impzlength(b, a, 1e-3));
  assert.equal(o.impzlength([0, 0, 1], [1, -0.1], 1e-6), 8);
  assert.equal(o.impzlength([1], [1, -10]), 6);
  assert.equal(o.impzlength([1], [1, 0, 1]), 20);
});

test("levels, bandwidths and frequency grids", () => {
  assertClose(o.db({ re: 6, im: 8 }, "voltage", 10), 10);
  assertRefused(() => o.db(-1, "power"), "ARGUMENT");
  assertClose(o.enbw(o.hann(50, "periodic"), 100), 3);
  const [f1, f2] = o.freqspace.plane([2, 3], "meshgrid");
  assertClose(f1, o.repmat([-2 / 3, 0, 2 / 3], 2, 1));
  assertClose(f2, o.repmat([[-1], [0]], 1, 3));
});

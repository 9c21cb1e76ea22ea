import assert from "node:assert/strict";
import {
  conv,
  filternorm,
  filtord,
  freqz,
  fwhm,
  grpdelay,
  impz,
  isallpass,
  ismaxphase,
  isminphase,
  isstable,
  minus,
  norm,
  phasez,
  plus,
  poly,
  rdivide,
  sos2tf,
  unwrap,
  zp2sos,
} from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused, warningsOf } from "../support/assertions.js";
import { check, rootsWithin, stableSystem } from "../support/systems.js";

const W = [0.1, 0.7, 1.2, 2.9];

test("sections give what [b, a] gives, where that is accurate", () => {
  check(stableSystem, (zpk) => {
    const sos = zp2sos(...zpk);
    const [b, a] = sos2tf(sos);
    assertClose(grpdelay.sos(sos, W)[0], grpdelay(b, a, W)[0], 1e-8);
    assertClose(phasez.sos(sos, W.slice(0, 2))[0], phasez(b, a, W.slice(0, 2))[0], 1e-8);
    assertClose(impz.sos(sos, 30)[0], impz(b, a, 30)[0], 1e-10);
    assert.equal(filtord(sos), zpk[1].length);
    assert.ok(isstable(sos));
  });
});

test("the group delay is minus the slope of the phase", () => {
  const b = [1, { re: 0.3, im: -2 }, 0.5];
  const a = [1, -0.9, 0.6];
  const slope = rdivide(minus(phasez(b, a, minus(W, 1e-6))[0], phasez(b, a, plus(W, 1e-6))[0]), 2e-6);
  assertClose(grpdelay(b, a, W)[0], slope, 1e-8);
});

test("a linear-phase filter has its delay beside a multiple zero, and 0 with a warning on it", () => {
  const warnings = warningsOf(() =>
    assertClose(grpdelay(poly(Array(8).fill(-1)), 1, [1, 3, Math.PI])[0], [4, 4, 0], 0),
  );
  assert.deepEqual(
    warnings.map(({ code }) => code),
    ["WARN_OCTAVO_SINGULAR"],
  );
});

test("a narrow cascade of high order has the delay of its sections", () => {
  const r = 0.9999;
  const sos = Array(20).fill([1, 0, 0, 1, -r, 0]);
  assertClose(grpdelay.sos(sos, 2)[0].get(1), (20 * r) / (1 - r), 1e-10);
});

test("the 2-norm is that of the impulse response", () => {
  check(rootsWithin(0.3, 2), rootsWithin(0.2, 0.9), (zeros, poles) => {
    const b = poly([...zeros, { re: 0, im: 1 }]);
    const a = poly([...poles, { re: 0.1, im: 0.5 }]);
    assertClose(filternorm(b, a), norm(impz(b, a, 600)[0]), 1e-11);
  });
  assert.equal(warningsOf(() => assert.equal(filternorm(1, [1, -2]), Infinity)).length, 1);
});

test("the infinity norm finds a peak far narrower than any grid", () => {
  const r = 1 - 1e-7;
  const angle = 1.234;
  assertClose(filternorm(1, [1, -2 * r * Math.cos(angle), r * r], Infinity), 1 / ((1 - r * r) * Math.sin(angle)), 1e-7);
});

test("the predicates follow the roots", () => {
  check(rootsWithin(0.1, 0.98), rootsWithin(1.02, 3), (inside, outside) => {
    const small = poly(inside);
    const large = poly(outside);
    assert.deepEqual(
      [isstable(1, small), isstable(1, conv(small, large)), isstable(1, conv(small, [1, -1]))],
      [true, false, false],
    );
    assert.deepEqual(
      [isminphase(small, small), isminphase(large, small), isminphase([0, ...small], 1)],
      [true, false, false],
    );
    assert.deepEqual(
      [ismaxphase(large, small), ismaxphase(small, small), ismaxphase(large, large)],
      [true, false, false],
    );
    assert.deepEqual([isallpass([...small].reverse(), small), isallpass(conv(small, [1, 0.1]), small)], [true, false]);
  });
});

test("isallpass sees through common factors and mismatched sections, but not a narrow notch", () => {
  assert.ok(isallpass(conv([0.5, 1], [1, 0.2]), conv([1, 0.5], [1, 0.2])));
  assert.ok(
    isallpass([
      [0.3, 0.2, 1, 1, -0.5, 0.4],
      [0.4, -0.5, 1, 1, 0.2, 0.3],
    ]),
  );
  assert.ok(!isallpass([1, -1, 1], [1, -0.999999, 0.999999 ** 2]));
});

test("fwhm measures between the crossings around the maximum", () => {
  assert.equal(fwhm([2, 0, 3, 0, 2]), 1);
  assert.equal(fwhm([5, 4, 3, 2, 1], [0, 1, 2, 1, 0]), 2);
});

test("bad filters are refused by name", () => {
  assertRefused(() => impz(1, [0, 1]), "ARGUMENT", /^impz: .* for a/);
  assertRefused(() => grpdelay.sos([[1, 2, 3]]), "SHAPE", /^grpdelay: /);
  assertRefused(() => impz(1, 1, 1e15), "LIMIT");
});

test("fwhm refuses a relative level outside 0 to 1", () => {
  assertRefused(() => fwhm([0, 1, 0], "rlevel", 50), "ARGUMENT");
});

test("the response of sections is that of their product", () => {
  const sections = [
    [1, 2, 1, 1, -1, 0.5],
    [1, -2, 1, 2, 0, 0.25],
  ];
  const [b, a] = [0, 3].map((first) => conv(...sections.map((row) => row.slice(first, first + 3))));
  for (const args of [[], [9, "whole"], [16, 8000], [[10, 20, 900], 8000]]) {
    const expected = freqz(b, a, ...args);
    const actual = freqz.sos(sections, ...args);
    for (const k of [0, 1]) assertClose(actual[k], expected[k]);
  }
  assertRefused(() => freqz.sos([1, 2, 3]), "SHAPE");
});

test("unwrap continues across a gap", () => {
  assertClose(unwrap([0, NaN, 7, 14]), [0, NaN, 7 - 2 * Math.PI, 14 - 4 * Math.PI]);
});

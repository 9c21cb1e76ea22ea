import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, warningsOf } from "../support/assertions.js";
import { noise } from "../support/signals.js";

const codesOf = (call) => warningsOf(call).map(({ code }) => code.replace("WARN_OCTAVO_", ""));
const uniform = (count, seed) => [...noise(count, 1, seed * 7919).data].map((x) => x + 0.5);

test("a cubic in timestamps gets its leading coefficient, and a warning", () => {
  const x = o.plus(o.times(o.colon(0, 1439), 60), 1.7e9);
  const u = o.minus(o.rdivide(o.minus(x, 1.7e9), 43200), 1);
  const y = o.polyval([1, 0, -1, 2], u);
  assert.deepEqual(
    codesOf(() => assertClose(o.polyfit(x, y, 3).get(1), 43200 ** -3, 1e-12)),
    ["ACCURACY"],
  );
  assert.deepEqual(
    codesOf(() => o.polyfit.all(x, y, 3)),
    [],
  );
});

test("a fit far from the origin has the coefficients of the exact polynomial", () => {
  for (let seed = 1; seed <= 40; seed++) {
    const [far, ...places] = uniform(2 + (seed % 4), seed);
    const origin = Math.round(10 ** (2 + 7 * far));
    const zeros = places.map((place) => origin + Math.round(50 * place));
    const x = o.plus(o.colon(0, 50), origin);
    const y = zeros.reduce((product, zero) => o.times(product, o.minus(x, zero)), 1);
    warningsOf(() =>
      assertClose(o.rdivide(o.polyfit(x, y, zeros.length), o.poly(zeros)), o.ones(1, zeros.length + 1), 1e-11),
    );
  }
});

test("roots of unlike scale each keep their digits", () => {
  for (let seed = 1; seed <= 100; seed++) {
    const count = 2 + (seed % 5);
    const span = [10, 30, 90][seed % 3];
    const zeros = uniform(count, seed).map((u, k) => (u < 0.5 ? -1 : 1) * 10 ** (span * ((k + u / 2) / count - 0.5)));
    const found = [...o.roots(o.poly(zeros)).data].sort((a, b) => Math.abs(a) - Math.abs(b));
    assertClose(o.rdivide(found, zeros), o.ones(1, count), 1e-12);
  }
  const codes = codesOf(() => {
    const [large, small] = o.roots([1e-170, -1e170, 1]).data;
    assert.equal(large, Infinity);
    assertClose(small, 1e-170);
  });
  assert.deepEqual(codes, ["ACCURACY"]);
});

test("a triple pole beside a simple one is found", () => {
  const [r, p] = o.residue([1], [1, 201, 15150, 507500, 6375000]);
  assertClose(p, [-51, -50, -50, -50]);
  assertClose(r, [-1, 1, -1, 1], 1e-8);
});

test("neighbouring multiple poles are told apart", () => {
  for (let seed = 1; seed <= 120; seed++) {
    const [far, ...counts] = uniform(3 + (seed % 2), seed);
    const first = 2 + Math.floor(far * (counts.length > 2 ? 12 : 60));
    const poles = counts.flatMap((u, k) => Array(1 + Math.floor(3 * u)).fill(-first - k)).reverse();
    const a = o.poly(poles);
    assertClose(o.residue([1], a)[1], poles, 1e-10);
    const digital = poles.map((pole) => pole / 128);
    for (const expand of [o.residuez, o.residued]) assertClose(o.sort(expand([1], o.poly(digital))[1]), digital, 1e-10);
  }
});

test("close but distinct poles stay distinct, and those that rounding hides warn", () => {
  assertClose(o.residue([1], o.poly([-1.0001, -1]))[0], [-1e4, 1e4], 1e-7);
  assert.deepEqual(
    codesOf(() => o.residue([1], o.poly(o.colon(1, 8)))),
    [],
  );
  assert.deepEqual(
    codesOf(() => o.residue([1], o.poly(o.colon(1, 24)))),
    ["ACCURACY"],
  );
});

test("distinct poles that merge by chance warn, and small multiple ones are found", () => {
  for (const [order, edge] of [
    [11, 0.1],
    [14, 0.3],
  ]) {
    const [b, a] = o.ellip(order, 1, 60, edge);
    assert.deepEqual(
      codesOf(() => o.residuez(b, a)),
      ["ACCURACY"],
    );
  }
  const upper = [
    [-0.083, 0.042, 2],
    [-0.085, 0.048, 3],
    [-0.088, 0.045, 3],
  ].flatMap(([re, im, count]) => Array(count).fill({ re, im }));
  const powers = o.residue([1], o.poly(o.horzcat(upper, o.conj(upper))))[3];
  assertClose(o.sort(powers), [1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3]);
});

test("a quartic in calendar years draws no warning", () => {
  const years = o.colon(1960, 2020);
  assert.deepEqual(
    codesOf(() => o.polyfit(years, o.sin(o.rdivide(years, 15)), 4)),
    [],
  );
});

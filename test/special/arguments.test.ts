import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused, warningsOf } from "../support/assertions.js";

/** Each maps numbers from 0 to 1 to real numbers. */
const ELEMENTWISE = {
  erf: (x) => o.erf(o.times(x, -7)),
  erfc: (x) => o.erfc(o.times(x, 7)),
  erfcx: (x) => o.erfcx(o.minus(x, 0.75)),
  erfi: o.erfi,
  dawson: o.dawson,
  erfinv: o.erfinv,
  erfcinv: o.erfcinv,
  expint: o.expint,
  gamma: o.gamma,
  gammaln: (x) => o.gammaln(o.times(x, 30)),
  gammainc: (x) => o.gammainc(60, o.times(x, 120)),
  beta: (x) => o.beta(x, 3),
  betaln: (x) => o.betaln(x, x),
  betainc: (x) => o.betainc(x, 70, 900),
  betaincinv: (x) => o.betaincinv(x, 2, 3),
  bincoeff: (x) => o.bincoeff(x, 3),
  besselj: (x) => o.besselj(o.round(o.times(x, 200)), 90),
  bessely: (x) => o.bessely(1.5, o.times(x, 40)),
  besseli: (x) => o.besseli(0, x),
  besselk: (x) => o.besselk(x, x),
  airy: (x) => o.airy(o.times(x, -20)),
  ellipj: (x) => o.ellipj(x, x)[1],
  ellipke: (x) => o.ellipke(x)[1],
  marcumq: (x) => o.marcumq(x, 1),
};

for (const [name, f] of Object.entries(ELEMENTWISE)) {
  test(`${name} gives for a large array what it gives for each number, and keeps shapes and precision`, () => {
    const x = Float64Array.from({ length: 20011 }, (_, k) => (k + 0.5) / 20011);
    const { data } = f(x);
    assert.ok(data.every(Number.isFinite));
    for (let k = 0; k < x.length; k += 435) assertClose(data[k], f(x[k]), 1e-15);
    assert.ok(Number.isNaN(f(NaN)));
    assert.deepEqual(f(o.ndarray(new Float64Array(0), [0, 3])).shape, [0, 3]);
    assert.equal(f(Float32Array.of(0.25, 0.5)).dtype, "float32");
  });
}

test("a result is complex only where it must be", () => {
  assert.equal(o.besselj([0, 1], -2).dtype, "float64");
  assert.equal(o.besselj([0.5, 1], [2, -2]).dtype, "float64");
  assert.equal(o.besselj([0.5, 1], -2).dtype, "complex128");
  assert.equal(o.gammaln([-1.5, 2]).dtype, "float64");
  assert.equal(o.gammainc([-1, 2], 3).dtype, "float64");
  assert.equal(o.betaln(-0.5, 2).im, Math.PI);
  assert.equal(o.erf([{ re: 1, im: 0 }]).dtype, "complex128");
});

test("a column and a row make a table only where the manual says so", () => {
  assert.deepEqual(o.besselk([0, 1, 2], [[1], [2]]).shape, [2, 3]);
  assert.deepEqual(o.ellipj([[1], [2]], [0, 0.5, 1])[0].shape, [2, 3]);
  assert.deepEqual(o.marcumq([[1], [2]], [1, 2, 3]).shape, [2, 3]);
  assertRefused(() => o.besselk([[1], [2]], [0, 1, 2]), "SHAPE", /^besselk: .* 1x3 and 2x1/);
  assertRefused(() => o.beta([[1], [2]], [1, 2, 3]), "SHAPE");
});

test("arguments outside the domain are refused by name", () => {
  assertRefused(() => o.betainc([0.5, 2], 1, 1), "ARGUMENT", /^betainc: expected values from 0 to 1 for x, got 2$/);
  assertRefused(() => o.betaincinv(0.5, 0, 1), "ARGUMENT", /for a, got 0$/);
  assertRefused(() => o.gammainc(1, -1), "ARGUMENT", /for a, got -1$/);
  assertRefused(() => o.gammainc(1, 1, "both"), "ARGUMENT", /for tail/);
  assertRefused(() => o.gamma({ re: 1, im: 1 }), "ARGUMENT", /real values/);
  assertRefused(() => o.besselj(1), "ARGUMENT", /for x, got undefined/);
  assertRefused(() => o.besselj(1, 1, 2), "ARGUMENT", /for opt/);
  assertRefused(() => o.nchoosek(3, 5), "ARGUMENT", /at least 5 for n/);
  for (const m of [0, 1.5, NaN, Infinity]) assertRefused(() => o.marcumq(1, 1, m), "ARGUMENT", /for m/);
});

test("results too large to hold are refused", () => {
  assertRefused(() => o.legendre(1e15, 0.5), "LIMIT");
  assertRefused(() => o.nchoosek(new Float64Array(5000), 2500), "LIMIT");
  assertRefused(() => o.commutation_matrix(1e9), "LIMIT");
  assertRefused(() => o.duplication_matrix(1e200), "LIMIT");
});

test("nchoosek keeps the set's dtype, and handles choices of none and of too many", () => {
  assert.deepEqual(o.nchoosek(Int8Array.of(7, 8, 9), 2).data, Int8Array.of(7, 7, 8, 8, 9, 9));
  assert.deepEqual(o.nchoosek([1, 2, 3], 0).shape, [1, 0]);
  assert.deepEqual(o.nchoosek([1, 2, 3], 5).shape, [0, 5]);
});

test("an inexact count and a parameter out of range are warned of", () => {
  const codes = (call) => warningsOf(call).map(({ code }) => code);
  assert.deepEqual(
    codes(() => o.nchoosek(100, 50)),
    ["WARN_OCTAVO_ACCURACY"],
  );
  assert.deepEqual(
    codes(() => assert.deepEqual(o.ellipj.all(1, 2), [NaN, NaN, NaN, 1])),
    ["WARN_OCTAVO_ARGUMENT"],
  );
});

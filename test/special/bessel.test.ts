import assert from "node:assert/strict";
import fc from "fast-check";
import { abs, airy, besselh, besseli, besselj, besselk, bessely, conj, exp, rdivide, sqrt, times } from "octavo";
import { test } from "vitest";
import { assertDigits } from "../support/assertions.js";
import { around, assertSum, between, decades, forAll, product } from "./support.js";

const I = { re: 0, im: 1 };
const hankel1 = (nu, z) => besselh(nu, 1, z);
const hankel2 = (nu, z) => besselh(nu, 2, z);

// Multiples of 1/1024, so that adding 1 is exact.
const dyadic = (numbers) => numbers.map((x) => Math.round(1024 * x) / 1024);
const orders = dyadic(fc.oneof(between(-5, 5), between(-60, 60)));
const points = fc.oneof(around(between(0.5, 5)), around(between(1, 150)), between(0.5, 150));

test("J and Y have the Wronskian 2 / (pi z)", () => {
  forAll([orders, points], (nu, z) => {
    const terms = [product(besselj(nu + 1, z), bessely(nu, z)), product(-1, besselj(nu, z), bessely(nu + 1, z))];
    assertSum(terms, rdivide(2 / Math.PI, z));
  });
});

test("I and K have the Wronskian 1 / z", () => {
  forAll([orders, points], (nu, z) => {
    assertSum([times(besseli(nu, z), besselk(nu + 1, z)), times(besseli(nu + 1, z), besselk(nu, z))], rdivide(1, z));
  });
});

test("the Wronskian holds through the turning point of huge orders", () => {
  forAll([dyadic(decades(2, 12)), between(-25, 25), fc.oneof(fc.constant(0), between(-3, 3))], (nu, along, across) => {
    const z = { re: Math.abs(nu + along * Math.cbrt(nu)) + 1, im: across * Math.cbrt(nu) };
    // On each side, the pair whose products measure the functions' size: J and Y vanish here and there above.
    const [f, g, constant] = along > 0 ? [hankel1, hankel2, times(I, -4)] : [besselj, bessely, 2];
    const terms = [product(f(nu + 1, z), g(nu, z)), product(-1, f(nu, z), g(nu + 1, z))];
    assertSum(terms, rdivide(constant, times(Math.PI, z)), 1e-12);
  });
});

test("J(n, n) tends to its limit", () => {
  for (const n of [1e15, 1e100, 1e300]) assertDigits(besselj(n, n) * Math.cbrt(n), 0.4473073183964723);
});

test("the recurrence in the order links every method to its neighbours", () => {
  const cylinders = [besselj, bessely, hankel1, hankel2];
  const seams = fc.constantFrom(1, 127.5, 128, -128.25, 40.25);
  forAll([fc.constantFrom(...cylinders), fc.oneof(orders, seams), around(between(2, 320))], (f, nu, z) => {
    assertSum([f(nu - 1, z), f(nu + 1, z), times(rdivide(-2 * nu, z), f(nu, z))], 0, 5e-13);
  });
});

test("the Hankel functions are J + iY and J - iY, and mirror each other", () => {
  forAll([orders, around(between(0.5, 150))], (nu, z) => {
    assertSum([besselj(nu, z), times(I, bessely(nu, z))], besselh(nu, z));
    assertDigits(besselh(nu, 2, conj(z)), conj(besselh(nu, 1, z)));
  });
});

test("the scaled forms take out the documented factors", () => {
  forAll([orders, around(between(0.5, 150))], (nu, z) => {
    assertDigits(besselj(nu, z, true), times(besselj(nu, z), Math.exp(-Math.abs(z.im))));
    assertDigits(bessely(nu, z, true), times(bessely(nu, z), Math.exp(-Math.abs(z.im))));
    assertDigits(besseli(nu, z, true), times(besseli(nu, z), Math.exp(-Math.abs(z.re))));
    assertDigits(besselk(nu, z, true), times(besselk(nu, z), exp(z)));
    assertDigits(besselh(nu, 1, z, true), times(besselh(nu, 1, z), exp(product(-1, I, z))));
    assertDigits(besselh(nu, 2, z, true), times(besselh(nu, 2, z), exp(times(I, z))));
  });
});

test("order 1/2 is elementary at any distance", () => {
  forAll([decades(-300, 300)], (x) => {
    const amplitude = Math.sqrt(2 / Math.PI / x);
    assertDigits(besselj(0.5, x), amplitude * Math.sin(x), 1e-12);
    assertDigits(bessely(0.5, x), -amplitude * Math.cos(x), 1e-12);
    assertDigits(besselk(0.5, x, true), (amplitude * Math.PI) / 2);
  });
});

test("Ai and Bi have the Wronskian 1 / pi", () => {
  forAll([fc.oneof(around(between(0, 4)), around(between(0, 30)), between(-30, 30))], (z) => {
    assertSum([times(airy(z), airy(3, z)), product(-1, airy(1, z), airy(2, z))], 1 / Math.PI);
  });
});

test("the scaled Ai tends to its limit", () => {
  forAll([around(decades(12, 300))], (z) => {
    assertDigits(product(airy(0, z, true), sqrt(sqrt(z))), 0.5 / Math.sqrt(Math.PI));
  });
});

test("limits, overflow and status codes", () => {
  assert.deepEqual([...besselj(1, [Infinity, -Infinity])].map(Math.abs), [0, 0]);
  assert.deepEqual([besseli(1, Infinity), besselk(1, Infinity), besselj(Infinity, 3)], [Infinity, 0, 0]);
  assert.deepEqual(besseli.all(1, -800), [-Infinity, 2]);
  assert.deepEqual([...besseli.all(0, Float32Array.of(10, 100))[1]], [0, 2]);
  assert.deepEqual(bessely.all(0, 0), [-Infinity, 0]);
  assert.deepEqual(besselj.all(0, NaN), [NaN, 1]);
  assert.deepEqual([...airy.all([-1e3, -1e6, -1e12])[1]], [0, 3, 4]);
  assert.equal(abs(besselk(200, { re: 1e-9, im: 1e-9 })), Infinity);
  assert.equal(besselh(50, 1).re, besselj(50, 1));
});

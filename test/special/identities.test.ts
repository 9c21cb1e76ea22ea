import assert from "node:assert/strict";
import fc from "fast-check";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertDigits } from "../support/assertions.js";
import { around, assertSum, between, decades, forAll, product } from "./support.js";

const shapes = fc.oneof(decades(-3, 2), between(0.1, 200), decades(2, 6));
const wholeShapes = decades(0, 9).map(Math.round);

test("the error functions agree with each other", () => {
  forAll([fc.oneof(between(-6, 6), around(decades(-3, 0.7)))], (z) => {
    const gaussian = o.exp(product(-1, z, z));
    assertSum([o.erf(z), o.erfc(z)], 1);
    assertDigits(o.times(o.erfcx(z), gaussian), o.erfc(z));
    assertDigits(product(Math.sqrt(Math.PI) / 2, o.erfi(z), gaussian), o.dawson(z));
  });
});

test("the error functions overflow only where their values do", () => {
  assertDigits(o.erfi(26.65783508713722), 8.974523668866738e306, 1e-12);
  assert.deepEqual(o.erfc({ re: 0, im: 40 }), { re: 1, im: -Infinity });
  assert.equal(o.abs(o.erf({ re: 1, im: 1e200 })), Infinity);
});

test("erfinv and erfcinv invert erf and erfc", () => {
  forAll([fc.oneof(between(-1, 1), decades(-300, 0))], (x) => assertDigits(o.erf(o.erfinv(x)), x));
  forAll([between(0.01, 26)], (y) => assertDigits(o.erfcinv(o.erfc(y)), y));
});

test("gamma obeys its recurrence and its reflection, and gammaln is its logarithm", () => {
  forAll([between(-128, 128).filter((x) => !Number.isInteger(x))], (x) => {
    assertDigits(o.gamma(x + 1), x * o.gamma(x));
    assertDigits(
      o.gamma(x) * o.gamma(1 - x) * Math.sin(Math.PI * (x - Math.round(x))),
      (-1) ** Math.round(x) * Math.PI,
    );
    assertDigits(o.exp(o.gammaln(x)), o.gamma(x), 5e-13);
  });
});

test("beta is a quotient of gammas for either sign, and betaln is its logarithm", () => {
  const numbers = between(-32, 32).filter((x) => !Number.isInteger(x));
  forAll([numbers, numbers], (a, b) => {
    assertDigits(o.beta(a, b), (o.gamma(a) * o.gamma(b)) / o.gamma(a + b));
    assertDigits(o.exp(o.betaln(a, b)), o.beta(a, b));
  });
  forAll([decades(-300, 300)], (a) => assertDigits(o.beta(a, 1), 1 / a));
});

test("gammainc's tails add up to 1, and its scaled forms obey the recurrence", () => {
  forAll([wholeShapes, between(-6, 6)], (a, score) => {
    const x = a * Math.exp(score / Math.sqrt(a));
    assertSum([o.gammainc(x, a), o.gammainc(x, a, "upper")], 1);
    assertDigits(o.gammainc(x, a, "scaledlower"), 1 + (x / (a + 1)) * o.gammainc(x, a + 1, "scaledlower"), 1e-12);
    assertDigits(o.gammainc(x, a, "scaledupper") + 1, (x / (a + 1)) * o.gammainc(x, a + 1, "scaledupper"), 1e-12);
  });
});

test("gammainc reduces to simpler functions", () => {
  forAll([between(0, 25)], (x) => assertDigits(o.gammainc(x * x, 0.5, "upper"), o.erfc(x), 3e-13));
  forAll([between(-600, 600)], (x) => assertDigits(o.gammainc(x, 1), -Math.expm1(-x), 3e-13));
  forAll([decades(-9, 2.5)], (x) => assertDigits(o.gammainc(x, 1e-30, "upper"), 1e-30 * o.expint(x)));
});

test("expint of a complex argument joins the real one, and is symmetric", () => {
  forAll([between(-600, 600)], (x) => assertDigits(o.expint({ re: x, im: 1e-200 }), o.expint(x)));
  forAll([around(between(0.1, 100))], (z) => assertDigits(o.expint(o.conj(z)), o.conj(o.expint(z))));
});

test("betainc is symmetric, and obeys I(a, b) = x I(a - 1, b) + (1 - x) I(a, b - 1)", () => {
  forAll([wholeShapes, wholeShapes, between(-8, 8)], (a, b, score) => {
    const y = 1 - 1 / (1 + (b / a) * Math.exp(score * Math.sqrt(1 / a + 1 / b)));
    const x = 1 - y;
    assertDigits(o.betainc(x, a, b), o.betainc(y, b, a, "upper"), 1e-12);
    assertSum([x * o.betainc(x, a, b + 1), y * o.betainc(x, a + 1, b)], o.betainc(x, a + 1, b + 1), 1e-12);
  });
});

test("betaincinv brackets the root of betainc in either tail", () => {
  const extreme = fc.oneof(shapes, decades(-100, 100));
  forAll([decades(-250, -0.01), extreme, extreme, fc.constantFrom("lower", "upper")], (p, a, b, tail) => {
    const x = o.betaincinv(p, a, b, tail);
    const ends = o.betainc([Math.max(0, x * (1 - 1e-12) - 1e-307), Math.min(1, x * (1 + 1e-12) + 1e-307)], a, b, tail);
    assert.ok(Math.min(...ends) <= p * (1 + 1e-12) && Math.max(...ends) >= p * (1 - 1e-12), `${x} gives ${[...ends]}`);
  });
});

test("marcumq obeys Q(a, b) + Q(b, a) = 1 + exp(-(a^2 + b^2) / 2) I0(a b) at any size", () => {
  forAll([decades(-3, 12), between(0, 8)], (a, distance) => {
    const b = a + distance;
    assertSum([o.marcumq(a, b), o.marcumq(b, a)], 1 + Math.exp(-((a - b) ** 2) / 2) * o.besseli(0, a * b, true));
  });
});

test("marcumq without a signal is the upper incomplete gamma function", () => {
  forAll([wholeShapes, between(-5, 20)], (m, score) => {
    const b = Math.abs(Math.round(256 * (Math.sqrt(2 * m) + score))) / 256;
    assertDigits(o.marcumq(0, b, m), o.gammainc((b * b) / 2, m, "upper"), 1e-12);
  });
});

test("the elliptic integrals obey Legendre's relation", () => {
  forAll(
    [
      fc.oneof(
        between(0.001, 0.999),
        decades(-15, -3).map((small) => 1 - small),
      ),
    ],
    (m) => {
      const [k, e] = o.ellipke(m);
      const [k1, e1] = o.ellipke(1 - m);
      assertSum([e * k1, e1 * k, -k * k1], Math.PI / 2);
    },
  );
});

test("Jacobi's functions obey their square identities and have the period 4 K", () => {
  forAll([fc.oneof(between(-9, 9), around(between(0, 5))), between(0, 0.999)], (u, m) => {
    const [sn, cn, dn] = o.ellipj(u, m);
    assertSum([o.times(sn, sn), o.times(cn, cn)], 1);
    assertSum([product(m, sn, sn), o.times(dn, dn)], 1);
    assertDigits(o.ellipj(o.plus(u, 4 * o.ellipke(m)[0]), m)[2], dn, 1e-11);
  });
});

test("legendre obeys the recurrence in the degree, and is normalised at a high one", () => {
  forAll([fc.integer({ min: 1, max: 100 }), between(-1, 1), between(0, 0.999)], (n, x, share) => {
    const m = Math.floor(share * n);
    const [below, here, above] = [n - 1, n, n + 1].map((degree) => o.legendre(degree, x).data[m]);
    assertSum([(n - m + 1) * above, -(2 * n + 1) * x * here, (n + m) * below], 0, 1e-11);
  });
  const n = 100000;
  const angle = 1;
  const limit = Math.sqrt(2 / Math.PI / Math.sin(angle)) * Math.cos((n + 0.5) * angle - Math.PI / 4);
  assertDigits(o.legendre(n, Math.cos(angle), "norm").data[0], limit, 1e-4);
});

test("binomial coefficients are exact while they fit, and obey Pascal's rule beyond", () => {
  for (let n = 1n; n <= 56n; n++) {
    for (let k = 0n, exact = 1n; k <= n; k++, exact = (exact * (n - k + 1n)) / k) {
      assert.equal(o.nchoosek(Number(n), Number(k)), Number(exact));
    }
  }
  forAll([between(-64, 960), fc.integer({ min: 1, max: 900 })], (n, k) => {
    assertSum([o.bincoeff(n, k), o.bincoeff(n, k - 1)], o.bincoeff(n + 1, k), 1e-12);
  });
});

test("the commutation and duplication matrices do what defines them", () => {
  const applied = (matrix, vector) => o.mtimes(matrix, vector).data;
  assertClose(applied(o.commutation_matrix(2, 3), [1, 2, 3, 4, 5, 6]), [1, 3, 5, 2, 4, 6], 0);
  assertClose(applied(o.duplication_matrix(3), [1, 2, 3, 4, 5, 6]), [1, 2, 3, 2, 4, 5, 3, 5, 6], 0);
});

test("gammaln keeps its relative accuracy beside its zeros, and reaches both ends of the range", () => {
  const euler = 0.5772156649015329;
  assertDigits(o.gammaln(1 + 2 ** -50), -euler * 2 ** -50);
  assertDigits(o.gammaln(2 - 2 ** -50), (euler - 1) * 2 ** -50);
  assertDigits(o.gammaln(Number.MIN_VALUE), 1074 * Math.LN2);
  assert.deepEqual([...o.gammaln([0, -0, 1, 2, 1e308])], [Infinity, Infinity, 0, 0, Infinity]);
});

test("betaincinv handles shapes down to the smallest doubles", () => {
  for (const a of [5e-324, 1e-320, 1e-310, 1e-200]) {
    // With b = 1 the upper tail is 1 - x^a, and with a = 1 the lower one is 1 - (1 - x)^b.
    assertClose(o.betaincinv(3 * a, a, 1, "upper"), Math.exp(-3), 1e-14);
    assertClose(o.betaincinv(3 * a, 1, a), -Math.expm1(-3), 1e-14);
    assert.deepEqual([...o.betaincinv([0.1, 0.9], a, 2)], [0, 0]);
    assert.deepEqual([...o.betaincinv([0.2, 0.3], 3 * a, a)], [0, 1]);
    assert.equal(o.betaincinv(0.5, a, a), 0.5);
  }
});

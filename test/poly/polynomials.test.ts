import assert from "node:assert/strict";
import fc from "fast-check";
import {
  array,
  complex,
  conv,
  cplxpair,
  deconv,
  linspace,
  plus,
  poly,
  polyfit,
  polyval,
  residue,
  roots,
  single,
} from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused, warningsOf } from "../support/assertions.js";
import { check, coefficient, rootsWithin } from "../support/systems.js";

const vectors = (minLength, maxLength) => fc.array(coefficient, { minLength, maxLength });

test("poly undoes roots", () => {
  check(vectors(1, 12), (tail) => assertClose(poly(roots([1, ...tail])), [1, ...tail], 1e-11));
});

test("poly stays accurate on many roots in an unlucky order", () => {
  const n = 200;
  const unity = Array.from({ length: n }, (_, k) => ({
    re: Math.cos((2 * Math.PI * k) / n),
    im: Math.sin((2 * Math.PI * k) / n),
  }));
  assertClose(poly(unity), [1, ...Array(n - 1).fill(0), -1], 1e-12);
});

test("roots keeps small roots and survives extreme coefficients", () => {
  assertClose(roots([1, -1e9, 1]).get(2), 1e-9, 1e-15);
  assertClose(roots([1e-300, 0, -1e300]).data.toSorted(), [-1e300, 1e300], 1e-14);
  assert.deepEqual(roots([]).shape, [0, 0]);
  assert.equal(roots(single([1, 0, 1])).dtype, "complex64");
  assertRefused(() => roots(new Float64Array(1e5).fill(1)), "LIMIT");
});

test("roots is not upset by end coefficients that are only rounding", () => {
  const taps = Array.from({ length: 41 }, (_, k) =>
    k === 20 ? 0.2 : Math.sin(0.2 * Math.PI * (k - 20)) / Math.PI / (k - 20),
  );
  assertClose(
    poly(roots(taps)).data.map((c) => c * taps[0]),
    taps,
    1e-12,
  );
});

test("deconv gives y = conv(a, b) + r", () => {
  check(vectors(5, 9), vectors(0, 4), (y, tail) => {
    const [b, r] = deconv(y, [2, ...tail]);
    assertClose(plus(conv([2, ...tail], b), r), y, 1e-12);
  });
  assertRefused(() => deconv([1, 2], [0, 1]), "ARGUMENT", /^deconv: .* for a/);
});

test("polyval is right at every length and in every type", () => {
  const p = [0.5, -2, 0, 3, 1];
  for (const length of [1, 23, 49, 97, 100_003]) {
    const x = linspace(-1, 1, length);
    const expected = x.data.map((at) => p.reduce((sum, c) => sum * at + c));
    assertClose(polyval(p, x), expected, 1e-15);
    assertClose(polyval(p, single(x)), expected, 1e-6);
    assertClose(
      polyval([1, 0, 1], complex(0, x)),
      x.data.map((at) => 1 - at * at),
      1e-15,
    );
  }
});

test("polyfit recovers a polynomial whose powers differ vastly in size, without a warning", () => {
  const p = [1e-20, -2e-16, 3e-12, -1e-8, 1e-4, 1];
  const x = linspace(0, 2e4, 50_000);
  assert.deepEqual(
    warningsOf(() => assertClose(polyval(polyfit(x, polyval(p, x), 5), x), polyval(p, x), 1e-11)),
    [],
  );
});

test("the statistics of a line are those of the textbook", () => {
  const x = [1, 2, 3, 4, 5];
  const y = [1, 3, 2, 5, 7];
  const [p, S] = polyfit.uncentered(x, y, 1);
  assertClose(p, [1.4, -0.6]);
  assertClose(S.C, [
    [0.1, -0.3],
    [-0.3, 1.1],
  ]);
  assertClose([S.df, S.normr ** 2], [3, 3.6]);
  const dy = x.map((at) => Math.sqrt(1.2 * (1 + 1 / 5 + (at - 3) ** 2 / 10)));
  assertClose(polyval.all(p, x, S)[1], dy);
  const [q, centered, mu] = polyfit.all(x, y, 1);
  assertClose(mu, [3, Math.sqrt(2.5)]);
  assertClose(polyval(q, x, [], mu), S.yf);
  assertClose(polyval.all(q, x, centered, mu)[1], dy);
});

test("polyfit takes a mask, and leaves out the powers that too few points cannot fix", () => {
  const [p, S] = polyfit.uncentered([1, 2, 3, 4], [6, 9, 14, 21], [true, false, true]);
  assertClose(p, [1, 0, 5]);
  assert.deepEqual([S.X.shape, S.R.shape, S.C.shape, S.df], [[4, 3], [2, 3], [3, 3], 2]);
  assert.ok(polyval.all(p, 2, S)[1].get(1) < 1e-12);
  assert.equal(warningsOf(() => assertClose(polyfit([1, 2], [1, 4], 3), [0, 0, 3, -2])).length, 1);
});

test("residue round-trips, with repeated poles too", () => {
  check(rootsWithin(0.5, 3), vectors(0, 9), fc.integer({ min: 1, max: 2 }), (poles, tail, repeats) => {
    const a = poly([...poles, ...Array(repeats).fill(-4)]);
    const [b, denominator] = residue(...residue([1, ...tail], a));
    const x = complex(0.1, [0.1, 0.2, 0.3]);
    assertClose(denominator, a, 1e-9);
    assertClose(polyval(b, x), polyval([1, ...tail], x), 1e-6);
  });
});

test("residue finds a pole of high multiplicity, and keeps close poles apart", () => {
  const [r, p, , e] = residue(1, poly([-1, -1, -1, -1, -1, -1, -2]));
  assertClose(p, [-2, -1, -1, -1, -1, -1, -1], 1e-11);
  assertClose(r, [1, -1, 1, -1, 1, -1, 1], 1e-9);
  assertClose(e, [1, 1, 2, 3, 4, 5, 6]);
  assert.ok(residue(1, poly(linspace(1, 20, 20)))[3].data.every((power) => power === 1));
  assertClose(residue(1, poly([1, 1.0001]))[0], [1e4, -1e4], 1e-6);
});

test("the reverse residue takes powers in any order, or counts the repeats", () => {
  for (const args of [
    [
      [7, 3, -2],
      [2, 1, 2],
      [1, 0],
      [2, 1, 1],
    ],
    [
      [-2, 7, 3],
      [2, 2, 1],
      [1, 0],
    ],
  ]) {
    const [b, a] = residue(...args);
    assert.deepEqual(
      [[...b], [...a]],
      [
        [1, -5, 9, -3, 1],
        [1, -5, 8, -4],
      ],
    );
  }
  assert.deepEqual([...residue([1, -1], [1, 2], [])[0]], [-1]);
  assertRefused(() => residue(1, 1, [], 1e9), "LIMIT");
});

test("cplxpair pairs numbers whose real parts differ only by rounding", () => {
  const z = Array.from({ length: 4000 }, (_, k) => ({
    re: 1e-15 * Math.sin(k),
    im: (k % 2 ? -1 : 1) * (1 + (k >> 1)),
  }));
  const paired = [...cplxpair(array(z))];
  for (let k = 0; k < z.length; k += 2) assert.equal(-paired[k].im, Math.abs(paired[k + 1].im));
});

test("polyfit centers points whose squares are out of range", () => {
  for (const unit of [1e-300, 1e300]) {
    const [p, , mu] = polyfit.all([unit, 2 * unit, 3 * unit], [1, 4, 9], 2);
    assertClose(p, [1, 4, 4]);
    assertClose(mu, [2 * unit, unit]);
  }
});

import assert from "node:assert/strict";
import {
  abs,
  complex,
  cplxreal,
  eye,
  filter,
  freqs,
  freqz,
  impz,
  isstable,
  minus,
  mldivide,
  mrdivide,
  mtimes,
  plus,
  poly,
  polystab,
  rdivide,
  residued,
  residuez,
  sos2ss,
  sos2tf,
  sos2zp,
  ss2tf,
  ss2zp,
  tf2sos,
  tf2ss,
  tf2zp,
  times,
  zp2sos,
  zp2ss,
  zp2tf,
} from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused } from "../support/assertions.js";
import { check, rootsWithin, stableSystem } from "../support/systems.js";

const W = [0.1, 0.7, 1.3, 2.9];
const assertSameRatio = ([b, a], [c, d]) => assertClose(freqs(b, a, W), freqs(c, d, W), 1e-9);

test("every route between the four forms keeps the transfer function", () => {
  check(stableSystem, (zpk) => {
    const ratio = zp2tf(...zpk);
    const sos = zp2sos(...zpk);
    assertSameRatio(zp2tf(...tf2zp(...ratio)), ratio);
    assertSameRatio(sos2tf(sos), ratio);
    assertSameRatio(sos2tf(...zp2sos.all(...zpk)), ratio);
    assertSameRatio(zp2tf(...sos2zp(sos)), ratio);
    assertSameRatio(sos2tf(tf2sos(...sos2tf(sos))), ratio);
    for (const system of [tf2ss(...ratio), zp2ss(...zpk), sos2ss(sos)]) {
      const [z, p, k] = ss2zp(...system);
      assert.deepEqual([z.size, p.size], [zpk[0].length, zpk[1].length]);
      assertSameRatio(zp2tf(z, p, k), ratio);
      assertSameRatio(ss2tf(...system), ratio);
    }
  });
});

test("ss2zp counts the zeros rightly in any coordinates", () => {
  check(stableSystem, (zpk) => {
    const [A, B, C, D] = tf2ss(...zp2tf(...zpk));
    const n = B.size;
    const T = plus(
      eye(n),
      Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => Math.sin(i * n + j * j) / (2 * n))),
    );
    const [z, p, k] = ss2zp(mrdivide(mtimes(T, A), T), mtimes(T, B), mrdivide(C, T), D);
    assert.equal(z.size, zpk[0].length);
    assertSameRatio(zp2tf(z, p, k), zp2tf(...zpk));
  });
});

test("ss2tf copes with analog scales and a tiny direct term", () => {
  const [b, a] = zp2tf([-2e5, -3e5, -7e5], [-1e5, -4e5, -5e5, -6e5], 3);
  assertClose(rdivide(ss2tf(...tf2ss(b, a))[0], b), [1, 1, 1, 1], 1e-11);
  assertClose(ss2tf(...tf2ss([1e-13, 1, 3, 2], [1, 6, 11, 7]))[0], [1e-13, 1, 3, 2], 1e-13);
});

test("zp2ss has the response that it should", () => {
  const [A, B, C, D] = zp2ss([-1], [-2, -3], 4);
  assertClose(plus(mtimes(C, mldivide(minus(eye(2), A), B)), D), 8 / 12);
  assertRefused(() => zp2ss([1, 2], [3], 1), "ARGUMENT", /more zeros than poles/);
});

test("zp2sos puts the sharpest poles last, with the nearest zeros", () => {
  const pair = (radius, angle) =>
    [1, -1].map((sign) => ({ re: radius * Math.cos(angle), im: sign * radius * Math.sin(angle) }));
  const sos = zp2sos([...pair(1, 2), ...pair(1, 0.6), -1], [...pair(0.95, 0.5), 0.2, ...pair(0.7, 0.4)]);
  const row = (z, p) => [...poly(z), ...poly(p)];
  assertClose(sos, [row([-1, 0], [0.2, 0]), row(pair(1, 2), pair(0.7, 0.4)), row(pair(1, 0.6), pair(0.95, 0.5))]);
});

test("a long FIR filter survives as sections", () => {
  const taps = Array.from({ length: 201 }, (_, k) => Math.cos(k * k));
  assertClose(impz.sos(tf2sos(taps, 1))[0], taps, 1e-10);
});

test("both expansions of a filter sum to its impulse response", () => {
  check(rootsWithin(0.3, 2), rootsWithin(0.4, 0.9), (zeros, poles) => {
    const b = poly(zeros);
    const a = poly([...poles, 0.3, 0.3]);
    const impulse = (delay) => Array.from({ length: 20 }, (_, k) => Number(k === delay));
    for (const expand of [residuez, residued]) {
      const [r, p, f, m] = expand(b, a);
      const start = impulse(expand === residued ? f.size : 0);
      const terms = [...m].map((power, k) => filter(r.get(k + 1), poly(Array(power).fill(p.get(k + 1))), start));
      assertClose(
        terms.reduce((sum, term) => plus(sum, term), f.size ? filter(f, 1, impulse(0)) : 0),
        impz(b, a, 20)[0].data,
        1e-7,
      );
    }
  });
});

test("polystab makes a denominator stable and keeps the shape of its magnitude", () => {
  check(rootsWithin(1.1, 3), (outside) => {
    const a = poly([...outside, 0.5]);
    const ratio = abs(freqz(polystab(a), a, W)[0]);
    assert.ok(isstable(1, polystab(a)));
    assertClose(ratio, times(ratio.get(1), [1, 1, 1, 1]), 1e-9);
  });
});

test("cplxreal works by column", () => {
  const [zc, zr] = cplxreal(
    complex(
      [
        [1, 3],
        [1, 2],
        [2, 2],
      ],
      [
        [1, 0],
        [-1, -1],
        [0, 1],
      ],
    ),
  );
  assertClose(zc, complex([1, 2], [1, 1]));
  assert.deepEqual(
    [zr.shape, [...zr]],
    [
      [1, 2],
      [2, 3],
    ],
  );
});

test("ss2tf leaves out the states that are not reached or not seen, whatever their units", () => {
  const A = [
    [-1, 0],
    [0, -2],
  ];
  for (const [B, C] of [
    [
      [1, 0],
      [1, 1],
    ],
    [
      [1, 1],
      [1, 0],
    ],
  ])
    assertSameRatio(ss2tf(A, B, C), [[1], [1, 1]]);
  assertSameRatio(ss2tf(A, [1, 0], [0, 1], 3), [[3], [1]]);
  assertSameRatio(ss2tf(A, [1, 1e-20], [1, 1e20]), [
    [2, 3],
    [1, 3, 2],
  ]);
});

test("the mimo forms give the system from each input to each output", () => {
  const system = [
    [
      [-1, 0],
      [1, -2],
    ],
    [
      [1, 0, 2],
      [0, 1, 0],
    ],
    [
      [1, 0],
      [1, 1],
    ],
    [
      [0, 5, 0],
      [0, 0, 0],
    ],
  ];
  const [num, den] = ss2tf.mimo(...system);
  assertSameRatio(
    [num[1][0], den[1][0]],
    [
      [1, 3],
      [1, 3, 2],
    ],
  );
  assertSameRatio([num[1][1], den[1][1]], [[1], [1, 2]]);
  const [z, p, k] = ss2zp.mimo(...system);
  assertClose(z[1][2], -3);
  assertClose(p[0][2], -1);
  assertClose(k, [
    [1, 5, 2],
    [1, 1, 2],
  ]);
  assertRefused(() => ss2tf(...system), "SHAPE", /mimo/);
});

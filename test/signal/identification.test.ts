import assert from "node:assert/strict";
import {
  arburg,
  aryule,
  complex,
  filter,
  freqs,
  freqz,
  invfreqs,
  invfreqz,
  isstable,
  levinson,
  linspace,
  logspace,
  lpc,
  minus,
  mldivide,
  norm,
  plus,
  poly,
  randn,
  rng,
  times,
  toeplitz,
  uminus,
} from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused } from "../support/assertions.js";
import { check, rootsWithin } from "../support/systems.js";

test("levinson solves the Toeplitz system", () => {
  const lags = Array.from({ length: 71 }, (_, k) => 0.9 ** k * Math.cos(k) + (k === 0));
  const x = mldivide(toeplitz(lags.slice(0, -1)), uminus(lags.slice(1)).data);
  assertClose(levinson(lags)[0], [1, ...x], 1e-12);
});

test("the estimators find the model of a long series, real or complex", () => {
  rng(1);
  for (const a of [
    [1, -1.2, 0.8],
    [1, { re: 0.3, im: -0.5 }, 0.2],
  ]) {
    const x = filter(1, a, randn(100_000, 1));
    for (const estimate of [arburg, aryule, lpc]) {
      const [found, variance] = estimate(x, 2);
      // The sampling error of 100,000 values is about 0.003 in a coefficient, and 0.0045 in the variance.
      assertClose(found, a, 6e-3);
      assertClose(variance, 1, 6e-3);
    }
  }
});

test("arburg on several blocks is the plain lattice recursion", () => {
  rng(2);
  const x = randn(40_961, 1);
  let f = x.data;
  let b = x.data;
  for (const reflection of arburg(x, 3)[2]) {
    const forward = f.slice(1);
    const backward = b.slice(0, -1);
    const sum = (term) => forward.reduce((total, value, k) => total + term(value, backward[k]), 0);
    assertClose(reflection, sum((p, q) => -2 * p * q) / sum((p, q) => p * p + q * q), 1e-10);
    f = forward.map((value, k) => value + reflection * backward[k]);
    b = backward.map((value, k) => value + reflection * forward[k]);
  }
});

test("silence has a model, not NaN", () => {
  for (const estimate of [arburg, aryule, lpc]) assert.deepEqual([...estimate([0, 0, 0, 0, 0], 2)[0]], [1, 0, 0]);
});

test("invfreqz undoes freqz", () => {
  check(rootsWithin(1.2, 2), rootsWithin(0.3, 0.8), (zeros, poles) => {
    const b = poly(zeros);
    const a = poly(poles);
    const [H, w] = freqz(b, a, 64);
    assertClose(freqz(...invfreqz(H, w, zeros.length, poles.length), 64)[0], H, 1e-8);
  });
});

test("invfreqs copes with frequencies far from 1", () => {
  const a = poly([-1e4, -1e5, -1e6, -1e7]);
  const w = logspace(3, 8, 60);
  assertClose(freqs(...invfreqs(freqs([1e18, 1e22], a, w), w, 1, 4, [], 5), w), freqs([1e18, 1e22], a, w), 1e-9);
});

test("iterating removes the bias that noise gives the equation error", () => {
  rng(3);
  const a = [1, -1.8, 0.9];
  const w = linspace(0, 3, 400);
  const [H] = freqz(0.1, a, w);
  const noisy = plus(H, times(0.05, complex(randn(1, 400), randn(1, 400))));
  const biased = invfreqz(noisy, w, 0, 2);
  const refined = invfreqz(noisy, w, 0, 2, [], 50, 1e-10);
  const error = (fit) => norm(minus(freqz(...fit, w)[0], H));
  assert.ok(error(refined) < error(biased) / 10);
  assert.ok(isstable(...refined));
  assertClose(refined[1], a, 5e-5);
  assertRefused(() => invfreqz(noisy, w, 0, 2, uminus(w)), "ARGUMENT", /for W/);
});

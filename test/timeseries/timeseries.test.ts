import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused, assertWithin } from "../support/assertions.js";
import { recordedCases } from "../support/recorded.mjs";
import { noise } from "../support/signals.js";

test("rng makes simulations repeatable", () => {
  const draw = (seed) => {
    o.rng(seed);
    return [o.arma_rnd([0.5], [0.2], 1, 20), o.arch_rnd([1, 0.2], [0], 20)];
  };
  assert.deepEqual(draw(3), draw(3));
  assert.notDeepEqual(draw(3), draw(4));
  assert.deepEqual(
    draw(3).map(({ shape }) => shape),
    [
      [20, 1],
      [20, 1],
    ],
  );
});

test("arma_rnd has the autocovariances of its model", () => {
  o.rng(1);
  const a = 0.6;
  const b = 0.3;
  const v = 2;
  const [covariances] = o.xcov(o.arma_rnd([a], [b], v, 400_000), 2, "biased");
  const first = (v * (1 + a * b) * (a + b)) / (1 - a * a);
  assertWithin(covariances.data.slice(2), [(v * (1 + 2 * a * b + b * b)) / (1 - a * a), first, a * first], 0.06);
  assertWithin(o.var(o.arma_rnd([], [], 3, 100_000)), [3], 0.06);
});

test("arch_rnd has the moments of its model, which arch_fit recovers and arch_test detects", () => {
  o.rng(2);
  const y = o.arch_rnd([0.5, 0.2, 0.15], [1, 0.5], 40_000);
  assertWithin([...o.mean(y), ...o.var(y)], [2, 0.5 / 0.65 / 0.75], 0.05);
  const [a, b] = o.arch_fit(y, 1, 2, 20, 0.5);
  assertWithin([...a, ...b], [0.5, 0.2, 0.15, 1, 0.5], 0.03);
  assert.ok(o.arch_test(y, 1, 2)[0] < 1e-10);
  assert.ok(o.arch_test(o.randn(40_000, 1), 1, 2)[0] > 0.01);
  assertRefused(() => o.arch_rnd([1, -1], [0], 5), "ARGUMENT");
});

test("fractional differences of a long series cancel, and diffpara finds their order", () => {
  const x = noise(2 ** 18);
  const integrated = o.fractdiff(x, -0.3);
  assertClose(o.fractdiff(integrated, 0.3), x, 1e-11);
  assertWithin(o.diffpara(integrated), [0.3], 0.08);
});

test("detrend removes polynomials of high degree, and loses nothing to an offset", () => {
  const t = o.linspace(-1, 1, 200);
  assert.ok(o.norm(o.detrend(o.cos(o.times(o.acos(t), 60)), 60)) < 1e-11);
  const x = o.round(o.times(noise(100_000, 2), 1000));
  assertClose(o.detrend(o.plus(x, 1e15)), o.detrend(x));
});

test("steps of durbinlevinson on complex covariances solve the Yule-Walker equations", () => {
  const c = [3, { re: 1, im: 1 }, { re: 0, im: 0.5 }, { re: -0.2, im: 0.1 }];
  const [phi, v] = o.durbinlevinson(c, ...o.durbinlevinson(c.slice(0, 3)));
  const [a, variance] = o.yulewalker(c);
  assertClose(o.transpose(o.fliplr(phi)), a);
  assertClose(v, variance);
  assertClose(o.mtimes(o.toeplitz(c.slice(0, 3), o.conj(c.slice(0, 3))), a), c.slice(1));
});

test("arch_fit converges to the recorded autoregressions to rounding", () => {
  const converged = recordedCases("timeseries").find(({ id }) => id === "arch_fit/6");
  const [y, ...rest] = converged.args;
  o.arch_fit(y.re, ...rest).forEach((found, k) => assertClose(found, converged.outputs[k].re, 1e-9));
});

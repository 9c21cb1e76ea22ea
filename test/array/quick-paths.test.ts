// Loops that have a quicker form for some shapes or values, against their definitions.
import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertDigits, warningsOf } from "../support/assertions.js";
import { noise } from "../support/signals.js";
import { grid, randomSparse } from "../support/sparse-matrices.js";

test("logarithms and roots keep their digits among awkward neighbours, and are exact where they can be", () => {
  o.rng(1);
  const x = [...o.exp(o.times(o.randn(1, 600), 40)), 0, -0, 1, 5e-324, 1e-300, 1e308, Infinity, Number.NaN];
  for (const name of ["log", "log2", "log10", "log1p", "asinh", "cbrt"]) {
    for (const [k, value] of o[name](x).data.entries()) {
      if (!Object.is(value, Math[name](x[k]))) assertDigits(value, Math[name](x[k]), 2 ** -51);
    }
  }
  const whole = o.colon(-300, 300);
  assert.deepEqual(o.log2(o.power(2, whole)), whole);
  assert.deepEqual(o.cbrt(o.power(whole, 3)), whole);
});

test("transposes of every shape move each element", () => {
  for (const [m, n] of [
    [4, 4],
    [5, 7],
    [67, 130],
    [3000, 10],
    [10, 3001],
    [256, 33],
    [2, 5000],
  ]) {
    const A = noise(m, n);
    assert.ok(o.transpose(A).data.every((value, k) => value === A.data[Math.floor(k / n) + (k % n) * m]));
  }
});

test("products with a long inner dimension agree on any number of threads", () => {
  const { threads } = o.info();
  for (const dtype of ["float64", "complex128"]) {
    for (const side of [7, 50]) {
      const [A, B] = [1, 2].map((seed) => noise(30001, side, seed, dtype));
      const byColumns = (X) =>
        o.horzcat(...Array.from({ length: side }, (_, j) => o.mtimes(o.ctranspose(A), o.index(X, ":", j + 1))));
      const [cross, gram] = [byColumns(B), byColumns(A)];
      for (const count of [1, 3]) {
        o.setThreads(count);
        assertClose(o.mtimes(o.ctranspose(A), B), cross);
        assertClose(o.mtimes(o.ctranspose(A), A), gram);
        assertClose(o.calc`${cross} - 2 * ${A}' * ${A}`, o.minus(cross, o.times(2, gram)));
      }
    }
  }
  o.setThreads(threads);
});

test("the place of an extreme is the first, past NaN", () => {
  const x = o.round(o.times(noise(5000), 50)).data.fill(Number.NaN, 0, 300);
  const finite = [...x].slice(300);
  assert.deepEqual(
    [o.max, o.min].map((f) => f.all(x)[1].item()),
    [Math.max, Math.min].map((f) => 301 + finite.indexOf(f(...finite))),
  );
  assert.equal(o.max.all(new Float64Array(900).fill(Number.NaN))[1].item(), 1);
});

test("sparse sums and products of large matrices store no zeros, and agree with their parts", () => {
  const A = grid(120, 0.3);
  const X = noise(120 ** 2, 7);
  assert.equal(o.minus(A, A).rowIndices.length, 0);
  assert.deepEqual(o.plus(A, A), o.times(A, 2));
  assertClose(o.mtimes(o.mtimes(A, A), X), o.mtimes(A, o.mtimes(A, X)));
  assertClose(o.index(o.mtimes(A, X), ":", 6), o.mtimes(A, o.index(X, ":", 6)));
  o.rng(2);
  const S = randomSparse(900, 900, 0.008);
  assertClose(o.full(o.sparse({ ...o.mtimes(S, S) })), o.mtimes(o.full(S), o.full(S)));
});

test("a reduction ignores a surplus word, with a warning", () => {
  assert.equal(warningsOf(() => assertClose(o.sumsq([3, 4], 2, "extra"), 25)).length, 1);
});

test("a large matrix by a vector agrees with the sums of its products, either way round", () => {
  for (const dtype of ["float64", "float32"]) {
    for (const [m, n] of [
      [701, 503],
      [30001, 9],
      [67, 5001],
      [9000, 70],
    ]) {
      const [A, x, y] = [noise(m, n, 1, dtype), noise(1, n, 2, dtype), noise(m, 1, 3, dtype)];
      const tolerance = dtype === "float32" ? 1e-5 : 1e-13;
      assertClose(o.calc`${y} - 2 * ${A} * ${x}'`, o.minus(y, o.times(2, o.sum(o.times(A, x), 2))), tolerance);
      assertClose(o.mtimes(o.transpose(y), A), o.sum(o.times(A, y)), tolerance);
    }
  }
});

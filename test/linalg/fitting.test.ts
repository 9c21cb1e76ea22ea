import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused, epsOf, warningsOf } from "../support/assertions.js";
import { grid } from "../support/sparse-matrices.js";
import { property, source } from "./matrices.js";

const H = o.ctranspose;

test("lsqnonneg meets the conditions of optimality, from any start and at any scale", () => {
  for (let seed = 1; seed <= 80; seed++) {
    const { matrix, lowRank, place } = source(seed);
    const m = place(14);
    const n = place(14);
    const C = seed % 4 ? matrix(m, n) : lowRank(m, n, 2);
    const d = matrix(m, 1);
    const [x, resnorm, residual, exitflag, , lambda] = o.lsqnonneg.all(C, d, seed % 3 ? [] : matrix(n, 1));
    const gradient = o.mtimes(H(C), o.minus(d, o.mtimes(C, x)));
    assert.equal(exitflag, 1);
    for (let j = 1; j <= n; j++) {
      assert.ok(x.get(j) >= 0 && (x.get(j) > 0 ? Math.abs(gradient.get(j)) : gradient.get(j)) < 1e-10, `seed ${seed}`);
    }
    assertClose(o.plus(lambda, 1), o.plus(gradient, 1), 1e-10);
    assertClose(resnorm, o.norm(residual) ** 2);
    if (m >= n && seed % 4) assertClose(o.lsqnonneg(o.times(C, 1e-200), o.times(d, 1e-190)), o.times(x, 1e10), 1e-9);
  }
});

test("lsqnonneg keeps precision, reports a stop and refuses bad input", () => {
  assert.equal(o.lsqnonneg(o.array(o.eye(2), "float32"), [1, -1]).dtype, "float32");
  assertClose(o.lsqnonneg(o.speye(2), [1, -1]), [1, 0]);
  assert.deepEqual(o.lsqnonneg(o.zeros(0, 2), o.zeros(0, 1)).shape, [2, 1]);
  assert.equal(warningsOf(() => o.lsqnonneg(o.eye(3), [1, 2, 3], { MaxIter: 1 }))[0].code, "WARN_OCTAVO_CONVERGENCE");
  assertClose(o.lsqnonneg(o.eye(2), [1, 3], [], { TolX: 2 }), [0, 3]);
  assertRefused(() => o.lsqnonneg(o.eye(2), [1, 2, 3]), "SHAPE");
  assertRefused(() => o.lsqnonneg([[1, NaN]], 1), "ARGUMENT");
  assertRefused(() => o.lsqnonneg(o.complex(1, 1), 1), "ARGUMENT");
});

property(
  "lscov agrees with the normal equations",
  ({ matrix, definite, dtype }, extra, p) => {
    const n = 2 * p + extra;
    const A = matrix(n, p);
    const b = matrix(n, 2);
    const weights = o.plus(o.abs(matrix(n, 1)), 0.5);
    const V = definite(n);
    for (const [given, W] of [
      [[], o.eye(n)],
      [weights, o.diag(weights)],
      [V, o.inv(V)],
    ]) {
      const [x, stdx, mse, S] = o.lscov.all(A, b, given);
      const inverse = o.inv(o.mtimes(H(A), W, A));
      const residuals = o.minus(b, o.mtimes(A, x));
      const tolerance = 2000 * epsOf(dtype);
      assert.equal(x.dtype, dtype);
      assertClose(x, o.mtimes(inverse, H(A), W, b), tolerance);
      assertClose(mse, o.rdivide(o.diag(o.mtimes(H(residuals), W, residuals)), n - p), tolerance);
      assertClose(o.index(S, ":", ":", 2), o.times(inverse, mse.get(2)), tolerance);
      assertClose(o.power(stdx, 2), o.mtimes(o.diag(inverse), H(mse)), tolerance);
    }
  },
  null,
);

test("lscov takes a singular covariance as the limit of regular ones", () => {
  const { matrix } = source(5);
  const A = matrix(9, 4);
  const b = matrix(9, 1);
  const half = matrix(9, 7);
  const V = o.mtimes(half, H(half));
  const limits = o.lscov.all(A, b, o.plus(V, o.times(o.eye(9), 1e-9)));
  for (const [k, output] of o.lscov.all(A, b, V).entries()) assertClose(output, limits[k], 1e-5);
  assertRefused(() => o.lscov(A, b, o.times(V, -1)), "NOT_POSITIVE_DEFINITE");
  assertRefused(() => o.lscov(A, b, o.times(o.ones(9, 1), -1)), "ARGUMENT");
  assertRefused(() => o.lscov(A, b, [1, 2]), "SHAPE");
  const twice = o.horzcat(A, A);
  const [warning] = warningsOf(() => assertClose(o.lscov.all(twice, b)[2], o.lscov.all(A, b)[2]));
  assert.equal(warning.code, "WARN_OCTAVO_SINGULAR");
});

test("symrcm recovers the band of a shuffled grid, part by part", () => {
  for (let seed = 1; seed <= 10; seed++) {
    const A = o.kron(o.speye(1 + (seed % 3)), grid(3 + seed));
    const n = A.shape[0];
    const shuffle = o.sort.all(source(seed).matrix(1, n))[1];
    const S = o.index(A, shuffle, shuffle);
    const p = o.symrcm(S);
    assertClose(o.sort(p), o.colon(1, n), 0);
    assert.ok(o.bandwidth(o.index(S, p, p), "lower") <= 4 + seed);
    assert.deepEqual(o.symrcm(o.minus(o.triu(S), o.tril(S))), p);
    assert.deepEqual(o.symrcm(o.full(o.tril(S))), p);
  }
  assert.deepEqual(o.symrcm([]).shape, [1, 0]);
  assertRefused(() => o.symrcm(o.ones(2, 3)), "SHAPE");
});

// The orders at which substitution, LU, Cholesky and the symmetric eigensolver work in shared blocks.
import assert from "node:assert/strict";
import * as o from "octavo";
import { afterAll, beforeAll, describe, test } from "vitest";
import { assertCloseInNorm, assertRefused, assertSmall, epsOf } from "../support/assertions.js";
import { assertOrthonormal, assertProduct, source } from "./matrices.js";

const REAL = ["float64", "float32"];

function tridiagonal(diagonal, beside) {
  return o.plus(o.diag(diagonal), o.plus(o.diag(beside, 1), o.diag(beside, -1)));
}

describe.each([1, 2, 5])("on %i threads", (threads) => {
  const usual = o.info().threads;
  beforeAll(() => o.setThreads(threads));
  afterAll(() => o.setThreads(usual));

  test.each(REAL)("triangles of %s solve for many vectors, from either side", (dtype) => {
    const make = source(1, dtype);
    for (const [n, count] of [
      [16, 32],
      [33, 65],
      [97, 33],
      [200, 131],
    ]) {
      const B = make.matrix(n, count);
      for (const T of [o.triu(make.dominant(n)), o.tril(make.dominant(n))]) {
        assertProduct([T, o.mldivide(T, B)], B, dtype);
        assertProduct([o.mrdivide(o.transpose(B), T), T], o.transpose(B), dtype);
      }
    }
  });

  test.each(REAL)("LU of %s pivots and factors every shape", (dtype) => {
    const make = source(2, dtype);
    for (const [m, n] of [
      [256, 256],
      [321, 321],
      [257, 500],
      [500, 257],
      [770, 770],
    ]) {
      const A = make.matrix(m, n);
      const [L, U, P] = o.lu.pivoted(A);
      assertCloseInNorm(o.mtimes(L, U), o.mtimes(P, A), m * epsOf(dtype));
      assertSmall(o.max(o.abs(L), [], "all"), 1, "the largest multiplier");
    }
  });

  test.each(REAL)("full matrices of %s solve for many vectors, and invert", (dtype) => {
    const make = source(3, dtype);
    const B = make.matrix(300, 70);
    for (const A of [o.flipud(make.dominant(300)), make.definite(300)]) {
      assertProduct([A, o.mldivide(A, B)], B, dtype);
      assertProduct([o.mrdivide(o.transpose(B), A), A], o.transpose(B), dtype);
      assertCloseInNorm(o.mtimes(o.inv(A), A), o.eye(300), 300 * epsOf(dtype));
    }
  });

  test("LU goes on past a column of zeros", () => {
    const A = source(4).matrix(300);
    o.assign(A, ":", 100, 0);
    const [L, U, P] = o.lu.pivoted(A);
    assertCloseInNorm(o.mtimes(L, U), o.mtimes(P, A));
    assert.equal(o.det(A), 0);
  });

  test.each(REAL)("Cholesky of %s gives either triangle, and names the minor that fails", (dtype) => {
    for (const n of [129, 300, 601]) {
      const A = source(5, dtype).definite(n);
      const R = o.chol(A);
      assertCloseInNorm(o.mtimes(o.transpose(R), R), A, 20 * epsOf(dtype));
      assertCloseInNorm(o.chol(A, "lower"), o.transpose(R), 20 * epsOf(dtype));
      for (const k of [n, 70, 3]) {
        A.set(k, k, -1);
        assertRefused(() => o.chol(A), "NOT_POSITIVE_DEFINITE", new RegExp(`order ${k} `));
        assertRefused(() => o.chol(A, "lower"), "NOT_POSITIVE_DEFINITE", new RegExp(`order ${k} `));
      }
    }
  });

  test("the eigenvalues of a second difference are exact to rounding, at any scale", () => {
    const n = 301;
    const exact = o.calc`4 * sin((1:${n})' * pi / (2 * (${n} + 1))) .^ 2`;
    const A = tridiagonal(o.times(o.ones(n, 1), 2), o.times(o.ones(n - 1, 1), -1));
    for (const scale of [1, 2 ** -600, 2 ** 600])
      assertCloseInNorm(o.rdivide(o.eig(o.times(A, scale)), scale), exact, 4 * Number.EPSILON);
    // With a zero diagonal, the first trial meets zero pivots.
    assertCloseInNorm(o.eig(o.minus(A, o.times(o.eye(n), 2))), o.minus(exact, 2), 8 * Number.EPSILON);
  });

  test.each([...REAL, "complex128"])("eigenpairs of %s hold for spread, close and repeated values", (dtype) => {
    const make = source(6, dtype);
    const n = 261;
    const thin = make.matrix(n, 40);
    const wilkinson = tridiagonal(o.abs(o.linspace(-130, 130, n)), o.ones(n - 1, 1));
    const graded = o.calc`${make.hermitian(n)} .* (0.9 .^ (1:${n})' * 0.9 .^ (1:${n}))`;
    const twice = o.kron(o.eye(2), make.hermitian(130));
    for (const given of [make.hermitian(n), o.mtimes(thin, o.ctranspose(thin)), wilkinson, graded, twice]) {
      const A = o.array(given, dtype);
      const [V, D] = o.eig.all(A);
      assertOrthonormal(V, dtype);
      assertCloseInNorm(o.mtimes(A, V), o.mtimes(V, D), 50 * epsOf(dtype));
      const values = o.eig(A);
      assertCloseInNorm(values, o.diag(D), 50 * epsOf(dtype));
      assert.ok(o.all(o.ge(o.diff(values), 0), "all"));
    }
  });
});

import assert from "node:assert/strict";
import * as o from "octavo";
import * as algae from "octavo/algae";
import { test } from "vitest";
import { assertClose, assertCloseInNorm, assertRefused, assertSmall, warningsOf } from "../../support/assertions.js";
import {
  assertSparse,
  backwardError,
  forRandomMatrices,
  graphLaplacian,
  grid,
  isComplex,
  randomDense,
  randomSparse,
} from "../../support/sparse-matrices.js";

o.onWarning(() => {});

const gram = (A) => o.mtimes(o.ctranspose(A), A);
const shifted = (A, shift) => o.plus(A, o.times(shift, o.speye(A.shape)));
const codesOf = (call) => warningsOf(call).map(({ code }) => code);

test("each structure is recognised and solved, with either side real or complex", () => {
  o.rng(2);
  const n = 60;
  const order = o.sort.all(o.rand(1, n))[1];
  for (const complex of [false, true]) {
    const band = (offsets) => shifted(o.spdiags(randomDense(n, offsets.length, complex), offsets, n, n), 9);
    const scattered = shifted(randomSparse(n, n, 0.05, complex), 9);
    const matrices = {
      diagonal: band([0]),
      "permuted diagonal": o.index(band([0]), order, ":"),
      upper: o.triu(scattered),
      lower: o.tril(scattered),
      "permuted upper": o.index(o.triu(scattered), ":", order),
      "permuted lower": o.index(o.tril(scattered), order, ":"),
      tridiagonal: band([-1, 1]),
      banded: band([-2, -1, 1]),
      "banded positive definite": gram(band([1, 2])),
      "positive definite": gram(scattered),
      full: scattered,
    };
    for (const [type, A] of Object.entries(matrices)) {
      assert.equal(o.matrix_type(A), type);
      const factored = o.decomposition(A);
      for (const B of [o.randn(n, 2), randomDense(n, 1, true), randomSparse(n, 3, 0.1)]) {
        for (const X of [o.mldivide(A, B), factored.solve(B)]) {
          assert.equal(o.issparse(X), o.issparse(B));
          assertSmall(backwardError(A, X, B), 1e-14, type);
        }
        assertSmall(backwardError(o.ctranspose(A), factored.solveAdjoint(B), B), 1e-14, type);
        assertCloseInNorm(o.mtimes(o.mrdivide(o.transpose(B), A), A), o.transpose(B));
      }
      assertCloseInNorm(o.inv(A), o.inv(o.full(A)));
      assertClose(o.det(A), o.det(o.full(A)));
      const exact = o.cond(o.full(A), 1);
      for (const estimate of [o.condest(A), 1 / factored.rcond])
        assert.ok(estimate <= 1.001 * exact && estimate > exact / 3);
    }
  }
});

test("any system gets its least-squares solution of the least length", () => {
  forRandomMatrices(
    (A) => {
      const B = randomDense(A.shape[0], 2, !isComplex(A));
      const expected = o.mtimes(o.pinv(o.full(A), 1e-10), B);
      for (const X of [o.mldivide(A, B), o.mldivide(A, o.sparse(B)), o.decomposition(A, "qr").solve(B)])
        assertCloseInNorm(X, expected, 1e-8);
    },
    { least: 2 },
  );
});

test("a singular matrix warns, and a badly scaled one does not", () => {
  const L = graphLaplacian(40);
  const b = o.sin(o.transpose(o.colon(1, 1600)));
  assert.deepEqual(
    codesOf(() => o.mldivide(L, b)),
    ["WARN_OCTAVO_SINGULAR"],
  );
  assert.equal(o.matrix_type(L), "singular");
  const x = o.mldivide(L, b);
  assertCloseInNorm(o.mtimes(L, x), o.minus(b, o.mean(b)), 1e-10);
  assertSmall(Math.abs(o.mean(x).get(1)), 1e-12);
  assert.deepEqual(
    codesOf(() =>
      o.inv(
        o.sparse([
          [1, 2],
          [2, 4],
        ]),
      ),
    ),
    ["WARN_OCTAVO_SINGULAR"],
  );
  assert.ok(
    o
      .mldivide(
        o.sparse([
          [1, NaN],
          [2, 3],
        ]),
        [1, 1],
      )
      .data.every(Number.isNaN),
  );
  for (const wind of [0, 0.3])
    assert.deepEqual(
      codesOf(() => o.mldivide(o.assign(grid(40, wind), 1, 1, 1e30), b)),
      [],
    );
});

test("a declared type is trusted until the matrix changes", () => {
  const U = o.matrix_type(
    o.sparse([
      [2, 1],
      [9, 4],
    ]),
    "upper",
  );
  assertClose(o.mldivide(U, [3, 4]), [1, 1]);
  U.data[1] = 2;
  assert.equal(o.matrix_type(U), "tridiagonal");
  assertClose(o.mldivide(U, [3, 6]), [1, 1]);
  assertClose(o.linsolve(U, [2, 5], { UT: true, TRANSA: true }), [1, 1]);
  const indefinite = shifted(grid(5), -1);
  assert.equal(o.matrix_type(indefinite), "positive definite");
  o.mldivide(indefinite, o.ones(25, 1));
  assert.equal(o.matrix_type(indefinite), "full");
});

test("lu factors matrices of any shape and rank", () => {
  forRandomMatrices(
    (A) => {
      const [L, U, P] = o.lu.pivoted(A);
      for (const factor of [L, U, P]) assertSparse(factor);
      assert.ok(o.istril(L) && o.istriu(U));
      if (A.shape.includes(1)) return;
      assertCloseInNorm(o.mtimes(L, U), o.mtimes(P, A), 1e-11);
      assertCloseInNorm(o.mtimes(...o.lu(A)), A, 1e-11);
      const [L4, U4, p, q] = o.lu.permuted(A, 1, "vector");
      assertCloseInNorm(o.mtimes(L4, U4), o.index(A, p, q));
      const [L5, U5, P5, Q5, R] = o.lu.scaled(A);
      assertCloseInNorm(o.mtimes(R, o.transpose(P5), L5, U5, o.transpose(Q5)), A, 1e-11);
    },
    { most: 14 },
  );
});

test("qr factors matrices of any shape and rank", () => {
  forRandomMatrices((A) => {
    if (A.shape.includes(1)) return;
    const B = o.randn(A.shape[0], 2);
    for (const size of [[], ["econ"]]) {
      const [Q, R] = o.qr(A, ...size);
      assert.deepEqual([...R.shape], [...o.qr.r(o.full(A), ...size).shape]);
      assert.ok(o.istriu(R));
      assertCloseInNorm(gram(Q), o.eye(Q.shape[1]));
      assertCloseInNorm(o.mtimes(Q, R), A);
      const [Q3, R3, P] = o.qr.pivoted(A, ...size);
      assertCloseInNorm(o.mtimes(Q3, R3), o.mtimes(A, P));
      const [C, R2] = o.qr(A, B, ...size);
      assertCloseInNorm(o.mtimes(o.ctranspose(R2), C), o.mtimes(o.ctranspose(A), B));
    }
  });
});

test("chol factors, or says where it failed", () => {
  forRandomMatrices(
    (S) => {
      const A = shifted(gram(S), 1);
      assertCloseInNorm(o.chol(A), o.chol(o.full(A)));
      const [L, p, Q] = o.chol.permuted(A, "lower");
      assert.equal(p, 0);
      assertCloseInNorm(gram(o.ctranspose(L)), o.mtimes(o.transpose(Q), A, Q));
      for (const pivot of [-1, NaN]) {
        const [R, failedAt] = o.chol.all(o.assign(o.sparse(A), 3, 3, pivot));
        assert.equal(failedAt, 3);
        assertCloseInNorm(o.index(R, ":", [1, 2]), o.chol(o.index(A, [1, 2], [1, 2])));
      }
    },
    { least: 4 },
  );
  assertRefused(() => o.decomposition(shifted(grid(4), -3), "chol"), "NOT_POSITIVE_DEFINITE");
});

test("norms agree with their dense forms", () => {
  forRandomMatrices((A) => {
    for (const p of [1, 2, Infinity, "fro"]) assertClose(o.norm(A, p), o.norm(o.full(A), p));
    assertClose(o.norm(A, 3), o.norm(o.full(A), 3), 0.02);
    for (const p of [0, 1, 2, 3.5, -2, Infinity, -Infinity]) {
      if (A.shape.includes(0)) continue;
      assertClose(o.norm(A, p, "rows"), o.norm(o.full(A), p, "rows"));
      assertClose(o.norm(o.index(A, ":"), p), o.norm(o.index(o.full(A), ":"), p));
    }
  });
  assertClose(o.norm(grid(60)), 8 * Math.cos(Math.PI / 122) ** 2);
});

test("condest takes functions, and finds a null vector", () => {
  const A = grid(8, 0.4);
  const asFunction = (apply) => (flag, X, M) =>
    flag === "dim" ? 64 : flag === "real" || apply(flag === "transp" ? o.ctranspose(M) : M, X);
  assertClose(o.condest(asFunction(o.mtimes), asFunction(o.mldivide), 3, A), o.cond(o.full(A), 1));
  const [estimate, v] = o.condest.all(A);
  assertClose(o.norm(o.mtimes(A, v), 1), (o.norm(A, 1) * o.norm(v, 1)) / estimate);
  assertClose(
    o.abs(
      o.condest.all(
        o.sparse([
          [1, 2],
          [2, 4],
        ]),
      )[1],
    ),
    [2 / 3, 1 / 3],
  );
});

test("large systems solve to working precision, within the memory limit", () => {
  for (const A of [grid(120), grid(120, 0.3), shifted(grid(120), -1)]) {
    const b = o.cos(o.transpose(o.colon(1, 14400)));
    for (const x of [o.mldivide(A, b), o.decomposition(A).solve(b)]) assertSmall(backwardError(A, x, b), 1e-14);
    const previous = o.setLimits({ maxArrayBytes: 1e6 });
    assertRefused(() => o.mldivide(A, b), "LIMIT");
    o.setLimits(previous);
  }
});

test("a determinant survives pivots that are infinite, or whose running product is out of range", () => {
  assert.equal(o.det(o.diag(o.sparse([Infinity, -1]))), -Infinity);
  assert.equal(
    o.det(
      o.sparse([
        [1e308, 1e308],
        [-1e308, 1e308],
      ]),
    ),
    Infinity,
  );
  assert.equal(o.det(o.diag(o.sparse([2 ** 900, 2 ** 900, 3, 2 ** -1070, 2 ** -730]))), 3);
  assert.equal(o.det(o.flipud(o.speye(6))), -1);
});

test("each factorization gives its result or a coded error under any memory limit", () => {
  const A = grid(16, 0.3);
  const P = grid(16);
  const b = o.ones(256, 1);
  const calls = [
    () => o.mldivide(A, b),
    () => o.mldivide(P, b),
    () => o.mldivide(o.horzcat(A, P), b),
    () => o.det(A),
    () => algae.solve(A, b).store,
  ];
  for (const call of calls) {
    const expected = call();
    const outcomes = new Set();
    for (let maxArrayBytes = 4096; maxArrayBytes < 2 ** 22; maxArrayBytes *= 2) {
      const previous = o.setLimits({ maxArrayBytes });
      let result;
      try {
        result = call();
      } catch (error) {
        assert.equal(error.code, "ERR_OCTAVO_LIMIT", error.message);
      } finally {
        o.setLimits(previous);
      }
      if (result !== undefined) assertClose(result, expected);
      outcomes.add(result !== undefined);
    }
    assert.equal(outcomes.size, 2);
  }
  const previous = o.setLimits({ maxArrayBytes: 2 ** 22 });
  for (const f of [o.lu, o.qr]) assertRefused(() => f(o.sparse(5e7, 3)), "LIMIT");
  o.setLimits(previous);
});

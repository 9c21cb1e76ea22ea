import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertCloseInNorm, assertRefused, assertSmall, warningsOf } from "../support/assertions.js";
import { assertSparse, forRandomMatrices, grid, gridEigenvalues, randomDense } from "../support/sparse-matrices.js";

const SOLVERS = ["pcg", "bicg", "bicgstab", "cgs", "qmr", "gmres"];

/** Every solver under the arguments that they share. */
const solverNamed = (name, form = o[name].all) =>
  name === "gmres" ? (A, b, ...rest) => form(A, b, [], ...rest) : form;
const matrixFor = (name, n) => grid(n, name === "pcg" ? 0 : 0.1);
const relativeResidual = (A, x, b) => o.norm(o.minus(b, o.mtimes(A, x))) / o.norm(b);

for (const name of SOLVERS) {
  const solve = solverNamed(name);

  test(`${name} takes matrices and functions alike`, () => {
    o.rng(5);
    const A = matrixFor(name, 10);
    const [L, U] = o.ilu(A);
    const asFunction =
      (apply, M) =>
      (x, ...rest) => {
        assert.equal(rest.at(-1), "passed on");
        return apply(rest[0] === "transp" ? o.ctranspose(M) : M, x);
      };
    for (const b of [o.randn(100, 1), randomDense(100, 1, true)]) {
      const [x, flag, , iter] = solve(A, b, 1e-10, 50, L, U);
      assert.equal(flag, 0);
      assertSmall(relativeResidual(A, x, b), 1e-9);
      const times = asFunction(o.mtimes, A);
      const byL = asFunction(o.mldivide, L);
      const byU = asFunction(o.mldivide, U);
      for (const [operator, M1, M2] of [
        [times, byL, byU],
        [A, L, byU],
        [o.full(A), o.mtimes(L, U), []],
      ]) {
        const other = solve(operator, b, 1e-10, 50, M1, M2, [], "passed on");
        assertCloseInNorm(other[0], x, 1e-9);
        assert.deepEqual(other[3], iter);
      }
    }
  });

  test(`${name} solves a large system, at any scale`, () => {
    const A = o.plus(matrixFor(name, 190), o.speye(36100));
    for (const scale of [1, 1e-200, 1e200]) {
      const b = o.times(o.sin(o.transpose(o.colon(1, 36100))), scale);
      const [x, flag, relres] = solve(A, b, 1e-9, 200);
      assert.equal(flag, 0);
      assertClose(relres, relativeResidual(A, x, b), 1e-3);
    }
  });

  test(`${name} says why it stopped`, () => {
    const A = matrixFor(name, 6);
    const b = o.cos(o.transpose(o.colon(1, 36)));
    const [warning] = warningsOf(() => solverNamed(name, o[name])(A, b, 1e-12, 2));
    assert.equal(warning.code, "WARN_OCTAVO_CONVERGENCE");
    assert.deepEqual(
      warningsOf(() => solve(A, b, 1e-12, 2)),
      [],
    );
    assert.equal(solve(A, b, [], [], o.sparse(36, 36))[1], 2);
    assert.equal(solve(A, b, [], [], (x) => o.rdivide(x, 0))[1], 2);
    const [, unreachable, relres] = solve(A, b, 0, 1e9);
    assert.ok(unreachable >= 3 && relres < 1e-13);
    assert.ok(solve(A, o.times(b, NaN))[1] >= 3);
    assert.ok(solve(o.sparse(36, 36), b)[1] >= 3);
    assert.equal(solve(A, b, [], [], [], [], o.mldivide(A, b))[4].size, 1);
    assert.equal(solve(o.speye(36), b)[1], 0);
    assert.equal(solve(o.single(o.full(A)), b)[0].dtype, "float32");
    assertRefused(() => solve(() => [1, 2], b), "SHAPE");
  });
}

test("a function that turns out complex makes the solution complex", () => {
  const A = o.plus(grid(4), o.times(o.speye(16), { re: 0, im: 1 }));
  assertCloseInNorm(
    o.gmres((x) => o.mtimes(A, x), o.ones(16, 1), [], 1e-13, 16),
    o.mldivide(A, o.ones(16, 1)),
  );
});

test("pcg estimates the extreme eigenvalues", () => {
  o.rng(6);
  const [, , , , resvec, eigest] = o.pcg.eigest(grid(10), o.randn(100, 1), 1e-12, 100, o.times(o.speye(100), 4));
  assertClose(eigest, [gridEigenvalues(10)[0] / 4, gridEigenvalues(10)[99] / 4], 1e-8);
  assertClose(o.index(resvec, ":", 2), o.rdivide(o.index(resvec, ":", 1), 2));
});

test("incomplete factors are complete when nothing is dropped, and keep sums when told to", () => {
  forRandomMatrices(
    (S) => {
      const [n] = S.shape;
      const A = o.plus(S, o.times(o.speye(n), 8));
      for (const type of ["nofill", "crout", "ilutp"]) {
        const M = type === "ilutp" ? o.flipud(A) : A;
        for (const [milu, dim] of [
          ["row", 2],
          ["col", 1],
        ]) {
          const [L, U] = o.ilu(M, { type, milu, droptol: 0.05 });
          for (const factor of [L, U]) assertSparse(factor);
          assertCloseInNorm(o.sum(o.mtimes(L, U), dim), o.sum(M, dim));
          if (type === "nofill") continue;
          const [L3, U3, P] = o.ilu.pivoted(M, { type, milu });
          assert.ok(o.istril(L3) && o.istriu(U3));
          assertCloseInNorm(o.mtimes(L3, U3), milu === "row" ? o.mtimes(M, P) : o.mtimes(P, M));
        }
      }
      const H = o.mtimes(o.ctranspose(A), A);
      assertCloseInNorm(o.ichol(H, { type: "ict", shape: "upper" }), o.chol(H));
    },
    { least: 2, square: true },
  );
  const A = grid(7);
  const L = o.ichol(A, { type: "ict", droptol: 0.03, michol: "on" });
  assertCloseInNorm(o.sum(o.mtimes(L, o.transpose(L)), 2), o.sum(A, 2));
  const singular = o.sparse([
    [3, 3],
    [4, 4],
  ]);
  assertRefused(() => o.ilu(singular, { type: "ilutp" }), "SINGULAR");
  assertClose(o.ilu.packed(singular, { type: "ilutp", udiag: true, droptol: 0.1 }), [
    [4, 4],
    [0.75, 0.5],
  ]);
});

import assert from "node:assert/strict";
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertCloseInNorm, assertRefused, warningsOf } from "../../support/assertions.js";
import { graphLaplacian, grid, gridEigenvalues, randomSparse } from "../../support/sparse-matrices.js";

const gram = (A) => o.mtimes(o.ctranspose(A), A);
const hermitianPart = (A) => o.plus(A, o.ctranspose(A));
const partsOf = (values) => [...o.complex(values)];

const KEYS = {
  lm: ({ re, im }) => -Math.hypot(re, im),
  sm: ({ re, im }) => Math.hypot(re, im),
  la: ({ re }) => -re,
  sa: ({ re }) => re,
  lr: ({ re }) => -re,
  sr: ({ re }) => re,
  li: ({ im }) => -im,
  si: ({ im }) => im,
};

function assertEigenpairs(A, B, sigma) {
  const [V, D, flag] = o.eigs.all(A, B, 4, sigma, { p: 30 });
  assert.equal(flag, 0);
  assertCloseInNorm(o.mtimes(A, V), o.mtimes(B ?? 1, V, D), 1e-10, o.norm(A, 1) * o.norm(V, 1));
  const key = KEYS[sigma] ?? ((z) => o.abs(o.minus(z, sigma)));
  const all = partsOf(B ? o.eig(o.full(A), o.full(B)) : o.eig(o.full(A)));
  const expected = all.map(key).sort((a, b) => a - b);
  assertClose(partsOf(o.diag(D)).map(key), expected.slice(0, 4), 1e-8);
  return V;
}

test("eigs finds each part of the spectrum of each kind of problem", () => {
  o.rng(3);
  const n = 64;
  for (const complex of [false, true]) {
    const A = o.plus(randomSparse(n, n, 0.1, complex), o.diag(o.sparse(o.linspace(-8, 9, n))));
    for (const B of [undefined, o.plus(grid(8), o.speye(n))]) {
      for (const sigma of ["lm", "sm", "la", "sa", 1.5]) {
        const V = assertEigenpairs(hermitianPart(A), B, sigma);
        assertCloseInNorm(o.mtimes(o.ctranspose(V), B ?? 1, V), o.eye(4), 1e-10);
      }
      for (const sigma of ["lm", "sm", "lr", "sr", 1.5, { re: 1, im: 1 }, ...(complex ? ["li", "si"] : [])])
        assertEigenpairs(A, B, sigma);
    }
    for (const sigma of ["lm", 0.5]) assertEigenpairs(A, grid(8, 0.3), sigma);
    assertEigenpairs(hermitianPart(A), o.diag(o.sparse(o.mod(o.colon(1, n), 3))), 0.5);
  }
});

test("eigs finds repeated eigenvalues, at any scale, and at a singular shift", () => {
  const expected = gridEigenvalues(50);
  for (const scale of [1, 1e-100, 1e100]) {
    assertClose(o.eigs(o.times(grid(50), scale), 6, "sm"), o.times(o.transpose(expected.slice(0, 6)), scale));
  }
  assertClose(
    o.eigs(grid(12), 3, "be"),
    [0, -2, -1].map((k) => gridEigenvalues(12).at(k)),
  );
  const first = 4 * Math.sin(Math.PI / 60) ** 2;
  assertClose(o.eigs(graphLaplacian(30), 4, "sm"), [0, first, first, 2 * first], 1e-10);
  assertClose(o.eigs(o.diag(o.sparse(o.colon(1, 99))), 1, 7), 7);
  assertClose(o.eigs(o.speye(50), 3), [1, 1, 1]);
  assertClose(o.eigs(o.sparse(50, 50), 2), [0, 0]);
  assertClose(o.eigs(o.sparse([1, 2], [1, 2], [3, 2], 50, 50), 3), [3, 2, 0]);
});

test("eigs takes functions, a dense matrix and a permuted Cholesky factor", () => {
  const A = grid(9);
  const B = o.plus(grid(9), o.diag(o.sparse(o.colon(1, 81))));
  assertClose(
    o.eigs((x) => o.mtimes(A, x), 81, 3, "la", { issym: true }),
    o.eigs(o.full(A), 3, "la"),
  );
  assertClose(
    o.eigs((x) => o.mldivide(o.minus(A, o.times(0.1, B)), x), 81, B, 3, 0.1),
    o.eigs(A, B, 3, 0.1),
  );
  const [R, , permB] = o.chol.permuted(B, "vector");
  for (const sigma of ["lm", "sm"]) assertClose(o.eigs(A, R, 3, sigma, { cholB: true, permB }), o.eigs(A, B, 3, sigma));
  assertClose(
    o.eigs((x) => o.times(x, [[1], [2], [3]]), 3, 2),
    [3, 2],
  );
});

test("eigs reports what did not converge, and refuses rubbish from a function", () => {
  const [warning] = warningsOf(() => assert.ok(o.eigs(grid(40), 4, "sa", { maxit: 1 }).data.some(Number.isNaN)));
  assert.equal(warning.code, "WARN_OCTAVO_CONVERGENCE");
  assert.equal(o.eigs.all(grid(40), 4, "sa", { maxit: 1 })[2], 1);
  assertRefused(() => o.eigs(() => [1, 2], 50), "SHAPE");
  assertRefused(() => o.eigs(() => "no", 50), "ARGUMENT");
  let calls = 0;
  assertRefused(() => o.eigs((x) => o.times(o.cumsum(x), ++calls > 5 ? NaN : 1), 50), "ARGUMENT", /NaN/);
});

test("a function may throw, or call eigs itself", () => {
  const A = grid(8);
  const inner = grid(6);
  const outerValues = o.eigs(A, 2);
  const innerValues = o.eigs(inner, 2);
  let calls = 0;
  const failing = (x) => {
    if (++calls > 7) throw new RangeError("mine");
    return o.mtimes(A, x);
  };
  assert.throws(() => o.eigs(failing, 64, 2), RangeError);
  const nesting = (x) => {
    assert.deepEqual(o.eigs(inner, 2), innerValues);
    return o.mtimes(A, x);
  };
  assertClose(o.eigs(nesting, 64, 2, "lm", { issym: true }), outerValues);
});

test("threads run eigs at once, and one may be terminated in the middle", async () => {
  const program = `
    const { parentPort, workerData } = require("node:worker_threads");
    import(workerData.library).then((o) => {
      const A = o.sparse(workerData.matrix);
      for (;;) {
        const values = workerData.native ? o.eigs(A, 3, "sa") : o.eigs((x) => o.mtimes(A, x), 400, 3, "sa", { issym: true });
        parentPort.postMessage([...values]);
      }
    });`;
  const given = { library: import.meta.resolve("octavo"), matrix: { ...grid(20) } };
  const workers = [true, false].map((native) => new Worker(program, { eval: true, workerData: { ...given, native } }));
  const expected = gridEigenvalues(20).slice(0, 3);
  try {
    for (let round = 0; round < 4; round++) {
      for (const [values] of await Promise.all(workers.map((worker) => once(worker, "message"))))
        assertClose(values, expected);
      assertClose(o.eigs(grid(20), 3, "sa"), expected);
    }
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  assertClose(o.eigs(grid(20), 3, "sa"), expected);
});

test("svds finds the largest, the smallest and interior values", () => {
  o.rng(4);
  for (const [m, n, complex] of [
    [70, 50, false],
    [45, 70, true],
    [50, 50, false],
  ]) {
    const sound = o.plus(randomSparse(m, n, 0.1, complex), o.speye(m, n));
    const deficient = o.assign(o.assign(o.sparse(sound), 3, ":", 0), ":", 5, 0);
    for (const A of [sound, deficient]) {
      for (const sigma of ["L", 0, 0.4, 2]) {
        const [U, S, V, flag] = o.svds.all(A, 4, sigma);
        const distance = (value) => (sigma === "L" ? -value : Math.abs(value - sigma));
        const nearest = [...o.svd(o.full(A))].sort((a, b) => distance(a) - distance(b)).slice(0, 4);
        assert.equal(flag, 0);
        assertClose(
          o.diag(S),
          nearest.sort((a, b) => b - a),
          1e-9,
        );
        for (const side of [U, V]) assertCloseInNorm(gram(side), o.eye(4), 1e-8);
        assertCloseInNorm(o.mtimes(A, V), o.mtimes(U, S), 1e-9, 10);
        assertCloseInNorm(o.mtimes(o.ctranspose(A), U), o.mtimes(V, S), 1e-8, 10);
      }
    }
  }
});

test("a complex problem takes the smallest basis that is allowed", () => {
  const A = o.diag(o.sparse(o.times(o.power(4, o.colon(-39, 0)), { re: 0, im: 1 })));
  assertClose(o.eigs(A, 1, "lm", { p: 2 }), { re: 0, im: 1 });
});

test("a shift at an eigenvalue of an unsymmetric matrix gives true pairs, or a flag", () => {
  o.rng(3);
  let converged = 0;
  for (let trial = 0; trial < 40; trial++) {
    const A = randomSparse(40, 40, 0.08, trial % 2 === 0);
    const [V, D, flag] = o.eigs.all(A, 8, "sm");
    if (flag !== 0) continue;
    assertCloseInNorm(o.mtimes(A, V), o.mtimes(V, D), 1e-5, o.norm(A, 1));
    converged++;
  }
  assert.ok(converged >= 30, `${converged} converged`);
});

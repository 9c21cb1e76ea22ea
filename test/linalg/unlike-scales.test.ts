// Scaling by powers of two is exact, so a well-conditioned matrix gives the reference for each of its scaled forms.
import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, epsOf, warningsOf } from "../support/assertions.js";
import { DTYPES, source } from "./matrices.js";

const ignoringWarnings = (body) => void warningsOf(body);
const ascending = (values) => [...o.abs(values)].sort((a, b) => a - b);

/** Calls `body` with a matrix, and with scales for its rows and columns that each multiply to 1. */
function forScaledMatrices(dtypes, body) {
  for (const dtype of dtypes) {
    for (let seed = 1; seed <= 40; seed++) {
      const make = source(seed, dtype);
      const n = 2 + (seed % 7) + (seed === 40 ? 40 : 0);
      const reach = Math.floor((epsOf(dtype) > 1e-10 ? 50 : 480) / (1 + (seed % 4) ** 2));
      const scales = () => {
        const half = Array.from({ length: n >> 1 }, () => make.place(reach));
        const exponents = [...half, ...(n % 2 ? [0] : []), ...half.map((exponent) => -exponent)];
        return o.circshift(o.power(2, exponents), make.place(n));
      };
      const M = o.circshift(make.dominant(n), seed);
      ignoringWarnings(() => body(M, o.transpose(scales()), scales(), 500 * epsOf(dtype), make));
    }
  }
}

test("det, inv and mldivide do not depend on the units of rows and columns", () => {
  const A = [
    [1e300, 1e300],
    [1e-300, 2e-300],
  ];
  assertClose(o.det(A), 1);
  assertClose(o.det(o.sparse(A)), 1);
  ignoringWarnings(() =>
    assertClose(o.times(o.inv(A), [1e300, 1e-300]), [
      [2, -1],
      [-1, 1],
    ]),
  );
  forScaledMatrices(DTYPES, (M, rows, columns, tolerance, { matrix }) => {
    const A = o.times(o.times(M, rows), columns);
    const b = matrix(M.shape[0], 2);
    if (M.shape[0] < 10) assertClose(o.det(A), o.det(M), tolerance);
    assertClose(o.times(o.times(o.inv(A), o.transpose(rows)), o.transpose(columns)), o.inv(M), tolerance);
    assertClose(o.times(o.mldivide(A, o.times(b, rows)), o.transpose(columns)), o.mldivide(M, b), tolerance);
  });
});

test("eigenvalues and matrix functions do not depend on a diagonal similarity", () => {
  assertClose(
    o.sort(
      o.eig([
        [1, 1e300],
        [1e-300, 1],
      ]),
    ),
    [0, 2],
  );
  forScaledMatrices(["float64", "complex128"], (_, rows, columns, tolerance, { dominant }) => {
    const M = dominant(rows.size);
    const A = o.rdivide(o.times(M, rows), o.transpose(rows));
    const back = (F) => o.times(o.rdivide(F, rows), o.transpose(rows));
    assertClose(ascending(o.eig(A)), ascending(o.eig(M)), tolerance);
    const [V, D] = o.eig.all(A);
    assertClose(o.norm(V, "columns"), o.ones(1, rows.size));
    assertClose(o.mtimes(M, o.rdivide(V, rows)), o.mtimes(o.rdivide(V, rows), D), 1e-9);
    assertClose(back(o.sqrtm(A)), o.sqrtm(M), 1e-8);
    assertClose(back(o.logm(A)), o.logm(M), 1e-8);
    const N = dominant(rows.size);
    const scaled = (X) => o.times(o.times(X, rows), columns);
    assertClose(ascending(o.eig(scaled(M), scaled(N))), ascending(o.eig(M, N)), 1e-7);
  });
});

test("a small eigenvalue survives beside a huge one", () => {
  assertClose(
    o.times(
      ascending(
        o.eig([
          [1e300, 1e300],
          [1e-300, 2e-300],
        ]),
      ),
      [1e300, 1e-300],
    ),
    [1, 1],
  );
  assertClose(
    o.times(
      o.eig([
        [1e300, 1],
        [1, 2e-300],
      ]),
      [[1e300], [1e-300]],
    ),
    [1, 1],
  );
  const [V, D] = o.eig.all(o.diag([1e300, -1e-300, 1]));
  assertClose(o.rdivide(o.diag(D), [[-1e-300], [1], [1e300]]), [1, 1, 1]);
  assertClose(o.abs(V), [
    [0, 0, 1],
    [1, 0, 0],
    [0, 1, 0],
  ]);
});

test("sparse solves keep subnormal and huge entries", () => {
  for (let seed = 1; seed <= 12; seed++) {
    const make = source(seed, seed % 2 ? "float64" : "complex128");
    const n = 3 + seed;
    const whole = (X) => o.round(o.times(X, 8));
    const M = whole(make.dominant(n));
    const x = whole(make.matrix(n, 1));
    const shapes = [
      M,
      o.triu(M),
      o.triu(o.tril(M, 1), -1),
      o.plus(M, o.ctranspose(M)),
      o.diag(o.diag(M)),
      o.vertcat(M, M),
    ];
    for (const A of shapes) {
      const uneven = o.transpose(Array.from({ length: n }, (_, k) => 2 ** [-1070, 900, 0][k % 3]));
      for (const scale of [2 ** -1070, 2 ** -1030, 2 ** 1000, ...(A.shape[0] === n ? [uneven] : [])]) {
        const S = o.sparse(o.times(A, scale));
        const b = o.times(o.mtimes(A, x), scale);
        const warnings = warningsOf(() => {
          assertClose(o.mldivide(S, b), x);
          assertClose(o.full(o.mldivide(S, o.sparse(b))), x);
          assertClose(o.decomposition(S).solve(b), x);
        });
        assert.deepEqual(warnings, []);
      }
      assertClose(
        o.mldivide(o.sparse(o.times(A, 2 ** -90)), o.times(o.mtimes(A, x), 2 ** -1070)),
        o.times(x, 2 ** -980),
      );
    }
  }
});

test("sparse least squares keep a column of small scale", () => {
  const { matrix } = source(3);
  const M = matrix(12, 4);
  const b = matrix(12, 1);
  const units = [1, 1e-18, 1e9, 1];
  assertClose(o.times(o.mldivide(o.sparse(o.times(M, units)), b), o.transpose(units)), o.mldivide(M, b));
});

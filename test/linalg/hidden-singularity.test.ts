import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, epsOf, warningsOf } from "../support/assertions.js";
import { DTYPES, source } from "./matrices.js";

const codesOf = (body) => warningsOf(body).map(({ code }) => code.replace("WARN_OCTAVO_", ""));

/** A matrix with the given block in a random basis. */
function disguised({ dominant }, block) {
  const S = o.circshift(dominant(block.shape[0]), 1);
  return o.mrdivide(o.mtimes(S, block), S);
}

test("the root of a matrix with a repeated zero eigenvalue is the principal one", () => {
  const A = [
    [2, 4, 4, 2],
    [8, 16, 16, 8],
    [6, 12, 12, 6],
    [6, 12, 12, 6],
  ];
  assert.deepEqual(
    codesOf(() => assertClose(o.sqrtm(A), o.rdivide(A, 6))),
    [],
  );
  assertClose(o.sqrtm(o.ones(4, 4)), o.rdivide(o.ones(4, 4), 2));
  for (const dtype of DTYPES) {
    for (let seed = 1; seed <= 60; seed++) {
      const zeros = Array(1 + (seed % 5)).fill(0);
      const values = Array.from({ length: 1 + (seed % 4) }, (_, k) => k + 1);
      const withPower = (p) => disguised(source(seed, dtype), o.diag(o.power([...zeros, ...values], p)));
      const warnings = codesOf(() => {
        const root = o.sqrtm(withPower(1));
        assert.equal(root.dtype, dtype);
        assertClose(root, withPower(0.5), 1000 * epsOf(dtype));
        assertClose(o.mpower(withPower(1), 0.3), withPower(0.3), 1000 * epsOf(dtype));
      });
      assert.deepEqual(warnings, []);
    }
  }
});

test("a matrix with no root or logarithm warns, however rounding hides its zeros", () => {
  assert.deepEqual(
    codesOf(() =>
      o.logm([
        [1, 2, 3],
        [4, 5, 6],
        [7, 8, 9],
      ]),
    ),
    ["SINGULAR"],
  );
  for (let seed = 1; seed <= 60; seed++) {
    const make = source(seed, seed % 2 ? "float64" : "complex128");
    const chain = 1 + (seed % 3);
    const jordan = o.plus(o.diag([...Array(chain).fill(1), 0], 1), o.diag([...Array(chain + 1).fill(0), 2]));
    assert.deepEqual(
      codesOf(() => o.sqrtm(disguised(make, jordan))),
      ["SINGULAR"],
    );
    const thin = make.matrix(5, 3);
    for (const A of [make.lowRank(5, 5, 4), o.mtimes(thin, o.ctranspose(thin))]) {
      assert.deepEqual(
        codesOf(() => o.logm(A)),
        ["SINGULAR"],
      );
      assert.deepEqual(
        codesOf(() => o.mpower(A, -0.5)),
        ["SINGULAR"],
      );
    }
  }
  assert.deepEqual(
    codesOf(() =>
      assertClose(
        o
          .logm([
            [1, 1e-40],
            [2e-40, 1e-30],
          ])
          .get(2, 2),
        Math.log(1e-30),
      ),
    ),
    [],
  );
});

test("a sparse system of low rank gets the solution of least norm", () => {
  const A = [
    [-7, -3, 4, -5, 7, 11],
    [-3, -1, -8, 1, -16, -4],
    [-6, 15, -17, -16, -23, 13],
    [1, -5, 1, -4, 2, 11],
    [2, -6, 11, 11, 13, -10],
    [-1, 10, -6, -14, -1, 14],
  ];
  assert.deepEqual(
    codesOf(() => assertClose(o.norm(o.mldivide(o.sparse(A), o.ones(6, 1))), 0.36719, 1e-4)),
    ["SINGULAR"],
  );
  for (let seed = 1; seed <= 1500; seed++) {
    const { matrix, place } = source(seed, seed % 5 ? "float64" : "complex128");
    const m = 3 + place(8);
    const n = seed % 2 ? m : 3 + place(8);
    const rank = Math.min(m, n) - place(2);
    const factor = (rows, columns) => (seed % 3 ? o.round(o.times(matrix(rows, columns), 4)) : matrix(rows, columns));
    const M = o.mtimes(factor(m, rank), factor(rank, n));
    const b = matrix(m, 1);
    const expected = o.mtimes(o.pinv(M, 1e-10), b);
    const warnings = codesOf(() => assertClose(o.mldivide(o.sparse(M), b), expected, 1e-7));
    assert.deepEqual(warnings, m === n ? ["SINGULAR"] : []);
    warningsOf(() => assertClose(o.mldivide(M, b), expected, 1e-7));
  }
});

import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused, assertToRounding, epsOf, warningsOf } from "../support/assertions.js";
import { assertProduct, property, source } from "./matrices.js";

const H = o.ctranspose;
const codesOf = (call) => warningsOf(call).map(({ code }) => code.slice("WARN_OCTAVO_".length));

property("square systems of each structure", ({ matrix, definite, dominant, hermitian, dtype }, n, count) => {
  const B = matrix(n, count);
  for (const A of [matrix(n), definite(n), hermitian(n), o.triu(dominant(n)), o.tril(dominant(n))]) {
    const factored = o.decomposition(A);
    assertProduct([A, o.mldivide(A, B)], B, dtype);
    assertProduct([o.mrdivide(H(B), A), A], H(B), dtype);
    assertProduct([A, factored.solve(B)], B, dtype);
    assertProduct([H(A), factored.solveAdjoint(B)], B, dtype);
    assertProduct([o.inv(A), A], o.eye(n), dtype);
    const ratio = factored.rcond * o.cond(A, 1);
    assert.ok(ratio > 0.9 && ratio < 10, `the estimate is off by ${ratio}`);
  }
});

property(
  "least squares agrees with the pseudoinverse",
  ({ matrix, lowRank, dtype }, m, n) => {
    const B = matrix(m, 2);
    const rank = Math.ceil(Math.min(m, n) / 3);
    for (const [A, used] of [
      [matrix(m, n), Math.min(m, n)],
      [lowRank(m, n, rank), rank],
    ]) {
      const P = o.pinv(A);
      const sensitivity = (o.norm(A) / o.svd(A).get(used)) ** 2 * o.norm(P) * o.norm(B);
      warningsOf(() => {
        assertToRounding(o.mldivide(A, B), o.mtimes(P, B), dtype, sensitivity);
        assertToRounding(o.mrdivide(H(B), H(A)), H(o.mtimes(P, B)), dtype, sensitivity);
      });
    }
  },
  [90, 60],
);

property("det is multiplicative", ({ dominant, dtype }, n) => {
  const [A, B] = [dominant(n), dominant(n)].map((M) => o.rdivide(M, 3 * n));
  assertClose([o.det(o.mtimes(A, B))], [o.times(o.det(A), o.det(B))], 10 * n * epsOf(dtype));
});

test("det overflows only if the determinant does", () => {
  assertClose(o.det(o.diag([1e300, 1e300, 1e300, 1e-300, 1e-300, 5e-324])), 5e-324 * 1e300);
  assert.equal(o.det(o.diag([1e300, -1e300])), -Infinity);
});

test("a regression as collinear as Longley's is right to 10 digits", () => {
  // Six economic series that all follow the year. Each row comes twice, with opposite errors, so the fit is known.
  const { place } = source(12);
  const trends = [
    [830, 22, 40],
    [234289, 21000, 24000],
    [2356, 150, 2000],
    [1590, 60, 1800],
    [107608, 1400, 2500],
  ];
  const years = Array.from({ length: 16 }, (_, t) => [1, ...trends.map(([a, b, c]) => a + b * t + place(c)), 1947 + t]);
  const A = [...years, ...years];
  const exact = [-3482258, 15, -3, -2, -1, 5, 1829];
  const b = A.map((row, t) => row.reduce((sum, a, j) => sum + a * exact[j], t < 16 ? 300 : -300));
  assert.ok(o.cond(A) > 4.9e9, `cond is ${o.cond(A)}`);
  assertClose(o.rdivide(o.transpose(o.mldivide(A, b)), exact), o.ones(1, 7), 1e-10);
});

test("a singular system warns with its rcond and gives the solution of least norm", () => {
  const A = [
    [1, 2, 3],
    [4, 5, 6],
    [7, 8, 9],
  ];
  const [warning, ...others] = warningsOf(() => assertClose(o.mldivide(A, [6, 15, 24]), [1, 1, 1]));
  assert.match(warning.message, /^mldivide: .*singular.*rcond = /);
  assert.deepEqual(others, []);
  assert.deepEqual(
    codesOf(() =>
      o.inv([
        [1, 2],
        [2, 4],
      ]),
    ),
    ["SINGULAR"],
  );
  assert.deepEqual(
    codesOf(() => [o.inv.all(A), o.linsolve.all(A, [1, 2, 3])]),
    [],
  );
});

test("singularity is noticed at every size and in every direction", () => {
  for (const n of [5, 30, 60, 200]) {
    const { matrix, dominant, lowRank, place } = source(n);
    const tinyPivot = o.triu(dominant(n)).set(...Array(2).fill(place(n)), 1e-15);
    const twinColumns = o.index(matrix(n), ":", [n - 1, ...o.colon(1, n - 1)]);
    for (const A of [lowRank(n, n, n - 1), tinyPivot, twinColumns, o.transpose(twinColumns)]) {
      assert.equal(codesOf(() => o.mldivide(A, matrix(n, 1))).length, 1);
    }
    assert.deepEqual(
      codesOf(() => o.mldivide(matrix(n), matrix(n, 1))),
      [],
    );
  }
});

test("bad scaling is not taken for lost rank", () => {
  const codes = codesOf(() =>
    assertClose(
      o.mldivide(
        [
          [1, 2],
          [1e-20, 1e-20],
        ],
        [3, 2e-20],
      ),
      [1, 1],
    ),
  );
  assert.deepEqual(codes, ["NEARLY_SINGULAR"]);
  assertClose(
    o
      .mldivide(
        [
          [1, 1e20],
          [1, 2e20],
          [1, 3e20],
        ],
        [2, 3, 4],
      )
      .get(1),
    1,
  );
  for (const scale of [1e-300, 1e300])
    assertClose(
      o.rcond(
        o.times(
          [
            [1, 2],
            [3, 4],
          ],
          scale,
        ),
      ),
      1 / 21,
    );
});

test("marks and options are trusted", () => {
  const A = [
    [2, 1],
    [9, 4],
  ];
  assertClose(o.mldivide(o.matrix_type(A, "upper"), [3, 4]), [1, 1]);
  assertClose(o.linsolve(A, [2, 13], { LT: true }), [1, 1]);
  assertClose(o.linsolve(A, [2, 5], { UT: true, TRANSA: true }), [1, 1]);
  assertClose(o.linsolve(A, [3, 5], { POSDEF: true }), [1, 1]);
  assertClose(
    o.mldivide(
      o.matrix_type(
        [
          [1, 2],
          [3, 0],
        ],
        "upper",
        [2, 1],
      ),
      [3, 3],
    ),
    [1, 1],
  );
  assert.deepEqual(
    codesOf(() =>
      o.mldivide(
        o.matrix_type(
          [
            [1, 2],
            [2, 4],
          ],
          "singular",
        ),
        [1, 2],
      ),
    ),
    [],
  );
  assertRefused(() => o.linsolve(A, [1, 2], { UPPER: true }), "ARGUMENT");
});

test("a type does not outlive a change to the data", () => {
  const marked = o.matrix_type(
    [
      [2, 1],
      [0, 4],
    ],
    "upper",
  );
  marked.data[1] = 9;
  assertClose(o.mldivide(marked, [3, 13]), [1, 1]);
  const A = o.array([
    [2, 1],
    [0, 4],
  ]);
  assert.deepEqual([o.matrix_type(A, "nocompute"), o.matrix_type(A)], ["unknown", "upper"]);
  assert.equal(o.matrix_type(A, "nocompute"), "upper");
  A.set(2, 1, 1);
  assert.deepEqual([o.matrix_type(A, "nocompute"), o.matrix_type(A)], ["unknown", "positive definite"]);
});

test("a solve corrects a guess of positive definiteness", () => {
  for (const n of [3, 30]) {
    const A = o.minus(o.times(o.eye(n), 1.9), 0.9);
    assert.equal(o.matrix_type(A), "positive definite");
    o.mldivide(A, o.ones(n, 1));
    assert.equal(o.matrix_type(A), "full");
  }
});

test("a decomposition is a value of plain data", () => {
  const { matrix, definite, lowRank } = source(3);
  const cases = {
    lu: matrix(5),
    chol: definite(5),
    triangular: o.triu(definite(5)),
    qr: matrix(5, 7),
    svd: lowRank(5, 3, 2),
  };
  const b = source(4, "complex128").matrix(5, 1);
  for (const [type, A] of Object.entries(cases)) {
    const factored = o.decomposition(A);
    const expected = o.mldivide(A, b);
    A.data.fill(NaN);
    assert.equal(factored.type, type);
    assertClose(o.mldivide(factored, b), expected);
    assert.equal(Object.getPrototypeOf(factored.factors.fields), Object.prototype);
  }
  for (const type of ["lu", "chol", "qr", "svd"]) {
    const factored = o.decomposition(
      [
        [4, 1],
        [1, 3],
      ],
      type,
    );
    assert.equal(factored.type, type);
    assertClose(o.mrdivide([5, 4], factored), [1, 1]);
  }
  assertRefused(
    () =>
      o.decomposition(
        [
          [1, 2],
          [2, 1],
        ],
        "chol",
      ),
    "NOT_POSITIVE_DEFINITE",
  );
  assertRefused(
    () =>
      o
        .decomposition([
          [4, 1],
          [1, 3],
        ])
        .solve([1, 2, 3]),
    "SHAPE",
    /^solve: /,
  );
});

test("a quotient or inverse is sparse just where its type says so", () => {
  const S = o.sparse([
    [4, 2],
    [2, 6],
  ]);
  const two = o.array([[2]]);
  for (const divide of [o.mldivide, o.linsolve, (a, B) => o.mrdivide(B, a)]) {
    assert.deepEqual([o.issparse(divide(2, S)), o.issparse(divide(two, S))], [true, false]);
    for (const a of [2, two])
      assert.deepEqual(o.full(divide(a, S)).toArray(), [
        [2, 1],
        [1, 3],
      ]);
  }
  assert.ok(o.issparse(o.cholinv(S)));
  assertToRounding(o.full(o.cholinv(S)), o.inv(o.full(S)), "float64");
});

import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertToRounding, epsOf, warningsOf } from "../support/assertions.js";
import { assertProduct, DTYPES, property, source } from "./matrices.js";

const MEDIUM = [70, 60];

property(
  "sqrtm squares back",
  ({ matrix, dominant, definite, hermitian, dtype }, n) => {
    for (const [A, staysReal] of [[matrix(n)], [hermitian(n)], [dominant(n), true], [definite(n), true]]) {
      const X = o.sqrtm(A);
      assertProduct([X, X], A, dtype);
      if (staysReal) assert.equal(X.dtype, dtype);
    }
  },
  MEDIUM,
);

property(
  "expm and logm undo each other",
  ({ matrix, dominant, definite, dtype }, n) => {
    for (const A of [dominant(n), definite(n), o.tril(dominant(n)), o.uminus(definite(n))]) {
      assertToRounding(o.expm(o.logm(A)), A, dtype, 5 * o.norm(A, "fro"));
    }
    for (const size of [0.01, 0.2, 0.9, 2, 3]) {
      const A = matrix(n);
      const small = o.times(A, size / o.norm(A, 1));
      assertToRounding(o.logm(o.expm(small)), small, dtype, Math.exp(size) * Math.sqrt(n));
    }
  },
  [40, 40],
);

property(
  "powers multiply",
  ({ dominant, dtype }, n) => {
    const A = dominant(n);
    const third = o.mpower(A, 1 / 3);
    assertProduct([third, third, third], A, dtype);
    assertProduct([o.mpower(A, -1.25), o.mpower(A, 2.25)], A, dtype);
    assertProduct([o.mpower(A, 5), o.mpower(A, -4)], A, dtype);
  },
  MEDIUM,
);

property(
  "sylvester",
  ({ matrix, dominant, dtype }, m, n) => {
    const A = matrix(m);
    const B = dominant(n);
    const C = matrix(m, n);
    const X = o.sylvester(A, B, C);
    const scale = (o.norm(A, "fro") + o.norm(B, "fro")) * o.norm(X, "fro");
    assertToRounding(o.plus(o.mtimes(A, X), o.mtimes(X, B)), C, dtype, scale);
  },
  MEDIUM,
);

test("functions of a defective matrix follow from their Taylor series", () => {
  const S = [
    [1, 1, 0],
    [1, 2, 1],
    [0, 1, 2],
  ];
  const similar = (a, b, c) =>
    o.mrdivide(
      o.mtimes(S, [
        [a, b, c],
        [0, a, b],
        [0, 0, a],
      ]),
      S,
    );
  const A = similar(4, 1, 0);
  assertClose(o.expm(A), o.times(similar(1, 1, 1 / 2), Math.exp(4)), 1e-13);
  assertClose(o.logm(A), similar(Math.log(4), 1 / 4, -1 / 32), 1e-13);
  for (const p of [0.5, 0.3, -1.7]) {
    assertClose(o.mpower(A, p), similar(4 ** p, p * 4 ** (p - 1), (p * (p - 1) * 4 ** (p - 2)) / 2), 1e-13);
  }
});

test("a large norm with small eigenvalues costs expm no accuracy", () => {
  assertClose(
    o.diag(
      o.expm([
        [1, 1e17],
        [0, -1],
      ]),
    ),
    [Math.E, 1 / Math.E],
    1e-15,
  );
  assertClose(
    o.expm([
      [-1e200, 1e200],
      [1e200, -3e200],
    ]),
    o.zeros(2),
  );
  assertClose(
    o.expm([
      [0, 100],
      [-100, 0],
    ]),
    [
      [Math.cos(100), Math.sin(100)],
      [-Math.sin(100), Math.cos(100)],
    ],
    1e-13,
  );
});

test("powers of singular matrices exist where the mathematics says so", () => {
  const projector = [
    [0, 1, 2],
    [0, 1, 2],
    [0, 0, 0],
  ];
  for (const p of [0.5, 0.2, 2.5]) assertClose(o.mpower(projector, p), projector);
  assertClose(
    o.mpower(
      [
        [0, 1],
        [0, 0],
      ],
      1.5,
    ),
    o.zeros(2),
  );
  assert.equal(o.sqrtm(o.ones(5)).dtype, "float64");
  for (const f of [o.sqrtm, o.logm]) {
    const [warning] = warningsOf(() =>
      assert.ok(
        [
          ...f([
            [0, 1],
            [0, 0],
          ]),
        ].every(Number.isNaN),
      ),
    );
    assert.equal(warning.code, "WARN_OCTAVO_SINGULAR");
  }
});

test("logm counts and limits its square roots", () => {
  const A = [
    [1, 2],
    [0, 300],
  ];
  assert.ok(o.logm.all(A)[1] > 2);
  const [warning] = warningsOf(() => assert.equal(o.logm.all(A, 2)[1], 2));
  assert.equal(warning.code, "WARN_OCTAVO_CONVERGENCE");
});

test("blkmm matches mtimes page by page", () => {
  for (const dtype of DTYPES) {
    for (const [m, k, n, pages] of [
      [1, 3, 2, 5],
      [3, 3, 3, 9000],
      [6, 2, 5, 4],
      [9, 7, 8, 700],
      [40, 40, 40, 3],
    ]) {
      const { matrix } = source(m, dtype);
      const A = o.reshape(matrix(m, k * pages), [m, k, pages]);
      const B = o.reshape(matrix(k, n * pages), [k, n, pages]);
      const C = o.blkmm(A, B);
      for (const page of [1, pages]) {
        const [a, b, c] = [A, B, C].map((X) => o.index(X, ":", ":", page));
        assertProduct([a, b], c, dtype);
      }
    }
  }
});

property(
  "kron has the mixed-product property",
  ({ matrix, dtype }, m, n) => {
    const A = matrix(m, n);
    const B = matrix(n, m);
    const x = matrix(n, 1);
    const y = matrix(m, 1);
    assertProduct([o.kron(A, B), o.kron(x, y)], o.kron(o.mtimes(A, x), o.mtimes(B, y)), dtype);
  },
  null,
);

property(
  "rref solves a system",
  ({ dominant, matrix, dtype }, n, count) => {
    const A = dominant(n);
    const X = matrix(n, count);
    assertToRounding(o.rref(o.horzcat(A, o.mtimes(A, X))), o.horzcat(o.eye(n), X), dtype);
  },
  MEDIUM,
);

test("norms of long vectors and large matrices match plain sums", () => {
  for (const dtype of DTYPES) {
    const A = source(5, dtype).matrix(501, 301);
    const sizes = o.abs(o.double(A));
    const x = o.reshape(A, [A.size, 1]);
    const tolerance = Math.max(epsOf(dtype), 1e-13);
    for (const p of [1, 2, 3]) {
      assertClose(o.norm(x, p), o.sum(o.sum(o.power(sizes, p))).get(1) ** (1 / p), tolerance);
    }
    assertClose(o.norm(x, Infinity), o.max(o.max(sizes)), tolerance);
    assertClose(o.norm(A, 1), o.max(o.sum(sizes, 1)), tolerance);
    assertClose(o.norm(A, Infinity), o.max(o.sum(sizes, 2)), tolerance);
    assertClose(o.norm(A, 1, "rows"), o.sum(sizes, 2), tolerance);
    x.set(100000, NaN);
    for (const p of [-Infinity, 0, 1, 2, 3, Infinity]) assert.equal(o.norm(x, p), NaN);
  }
});

test("the matrix p-norm of a rank-one matrix is a product of vector norms", () => {
  const { matrix } = source(6, "complex128");
  const u = matrix(5, 1);
  const v = matrix(1, 4);
  assertClose(o.norm(o.mtimes(u, v), 3), o.norm(u, 3) * o.norm(v, 1.5));
});

test("the predicates see one element anywhere in a large matrix", () => {
  const A = source(7).hermitian(300);
  assert.ok(o.issymmetric(A));
  assert.ok(!o.issymmetric(A.set(299, 300, 7)));
  assert.deepEqual(o.bandwidth(o.eye(300).set(300, 17, NaN).set(5, 9, 1)), [283, 4]);
});

test("expm of a matrix far from normal loses no more than its condition demands", () => {
  // N is nilpotent, so exp(I + N) = e (I + N).
  const N = o.times(o.mtimes([[1], [1]], [-1, 1]), 5e4);
  const A = o.plus(o.eye(2), N);
  const units = o.rdivide([[1], [2 ** 30]], [1, 2 ** 30]);
  assertClose(o.expm(A), o.times(A, Math.E), 1e-6);
  assertClose(o.rdivide(o.expm(o.times(A, units)), units), o.times(A, Math.E), 1e-6);
});

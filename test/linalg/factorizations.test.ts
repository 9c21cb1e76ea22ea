import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused, assertToRounding, epsOf } from "../support/assertions.js";
import { assertOrthonormal, assertProduct, isComplex, property, source } from "./matrices.js";

const H = o.ctranspose;
const MEDIUM = [80, 80];

function assertSimilar(U, T, A) {
  assertOrthonormal(U, A.dtype);
  assertToRounding(o.mtimes(U, T, H(U)), A, A.dtype);
}

function assertEigenvectors(A, B, V, D) {
  const scale = (o.norm(A, "fro") + o.norm(B, "fro") * o.norm(D, 1)) * o.norm(V, "fro");
  assertToRounding(o.mtimes(A, V), o.mtimes(B, V, D), A.dtype, scale);
}

property("lu", ({ matrix, dtype }, m, n) => {
  const A = matrix(m, n);
  const [L, U, P] = o.lu.pivoted(A);
  assert.ok(o.istril(L) && o.istriu(U));
  assertToRounding(o.mtimes(L, U), o.mtimes(P, A), dtype);
  assertToRounding(o.mtimes(...o.lu(A)), A, dtype);
});

property("chol and the inverses from it", ({ definite, dtype }, n) => {
  const A = definite(n);
  const R = o.chol(A);
  const L = o.chol(A, "lower");
  assert.ok(o.istriu(R) && o.istril(L));
  assertToRounding(o.mtimes(H(R), R), A, dtype);
  assertToRounding(o.mtimes(L, H(L)), A, dtype);
  for (const X of [o.cholinv(A), o.chol2inv(R), o.inv(A)]) {
    assert.ok(o.ishermitian(X));
    assertToRounding(o.mtimes(A, X), o.eye(n), dtype);
  }
});

property("qr", ({ matrix, dtype }, m, n) => {
  const A = matrix(m, n);
  const B = matrix(m, 2);
  for (const size of [undefined, "econ"]) {
    const [Q, R] = o.qr(A, size);
    assert.ok(o.istriu(R));
    assertOrthonormal(Q, dtype);
    assertToRounding(o.mtimes(Q, R), A, dtype);
    assertToRounding(o.qr(A, B, size)[0], o.mtimes(H(Q), B), dtype, m * o.norm(B, "fro"));
    const [Qp, Rp, P] = o.qr.pivoted(A, size);
    assertOrthonormal(Qp, dtype);
    assertToRounding(o.mtimes(Qp, Rp), o.mtimes(A, P), dtype);
  }
});

test("qr with wide panels", () => {
  const A = source(1).matrix(600, 530);
  const [Q, R] = o.qr(A);
  assertOrthonormal(Q, "float64");
  assertToRounding(o.mtimes(Q, R), A, "float64");
});

for (const driver of ["gesdd", "gesvd", "gejsv"]) {
  const check = ({ matrix, dtype }, m, n) => {
    const A = matrix(m, n);
    for (const size of [undefined, "econ"]) {
      const [U, S, V] = o.svd_driver.local(driver, () => o.svd.all(A, size));
      assertOrthonormal(U, dtype);
      assertOrthonormal(V, dtype);
      assertToRounding(o.mtimes(U, S, H(V)), A, dtype);
      assertClose([o.norm(S, 1)], [o.svd_driver.local(driver, () => o.svd(A)).get(1)], 50 * epsOf(dtype));
    }
  };
  property(`svd by ${driver}`, check, driver === "gesdd" ? [150, 140] : [50, 40]);
}

test("svd_driver keeps, scopes and restores its setting", () => {
  assert.equal(o.svd_driver("gesvd"), "gesdd");
  assert.equal(o.svd_driver("gesdd"), "gesvd");
  assert.equal(o.svd_driver.local("gejsv", o.svd_driver), "gejsv");
  assertRefused(() => o.svd_driver.local("gesvd", () => o.svd([NaN])), "ARGUMENT");
  const scope = o.svd_driver("gesvd", "local");
  assert.equal(o.svd_driver(), "gesvd");
  scope[Symbol.dispose]();
  assertRefused(() => o.svd_driver("fastest"), "ARGUMENT");
  assert.equal(o.svd_driver(), "gesdd");
});

property(
  "pinv, null, orth and rank",
  ({ lowRank, dtype }, m, n) => {
    const rank = Math.ceil(Math.min(m, n) / 3);
    const A = lowRank(m, n, rank);
    const X = o.pinv(A);
    const N = o.null(A);
    const Q = o.orth(A);
    assert.deepEqual([o.rank(A), N.shape, Q.shape], [rank, [n, n - rank], [m, rank]]);
    assertProduct([A, X, A], A, dtype);
    assertProduct([A, N], o.zeros(m, n - rank), dtype);
    assertToRounding(o.mtimes(Q, H(Q), A), A, dtype);
  },
  MEDIUM,
);

property("eig of Hermitian matrices and definite pairs", ({ hermitian, definite, dtype }, n) => {
  const A = hermitian(n);
  const B = definite(n);
  const [V, D] = o.eig.all(A);
  assert.ok(!isComplex(D.dtype));
  assertSimilar(V, D, A);
  assertToRounding(o.eig(A, "matrix"), D, dtype);
  const [X, E] = o.eig.all(A, B);
  assertEigenvectors(A, B, X, E);
  assertToRounding(o.mtimes(H(X), B, X), o.eye(n), dtype);
});

property(
  "eig of general matrices and pairs",
  ({ matrix, dominant }, n) => {
    const A = matrix(n);
    const B = dominant(n);
    for (const [second, option] of [
      [o.eye(n), "balance"],
      [o.eye(n), "nobalance"],
      [B, B],
    ]) {
      const [V, D, W] = o.eig.left(A, option);
      assertEigenvectors(A, second, V, D);
      assertEigenvectors(H(A), H(second), W, H(D));
    }
  },
  MEDIUM,
);

property(
  "hess, schur and their reorderings",
  ({ matrix, dtype }, n) => {
    const A = matrix(n);
    const [P, T] = o.hess.all(A);
    assert.ok(o.isbanded(T, 1, n));
    assertSimilar(P, T, A);
    const [U, S] = o.schur.all(A);
    assertSimilar(U, S, A);
    assertSimilar(
      ...o.ordschur(
        U,
        S,
        Array.from({ length: n }, (_, k) => k >= n / 2),
      ),
      A,
    );
    if (!isComplex(dtype)) assertSimilar(...o.rsf2csf(U, S), A);
    const [Uc, Sc] = o.schur.all(A, "complex", "a");
    assert.ok(o.istriu(Sc));
    assertSimilar(Uc, Sc, A);
    const isStable = [...o.diag(Sc)].map(({ re }) => Number(re < 0));
    assert.deepEqual(isStable, isStable.toSorted().reverse());
  },
  MEDIUM,
);

property(
  "qz and qzhess",
  ({ matrix, dtype }, n) => {
    const A = matrix(n);
    const B = matrix(n);
    const ordered = o.qz.all(A, B, "S");
    for (const [AA, BB, Q, Z] of [o.qzhess(A, B), o.qz.all(A, B), ordered]) {
      assert.ok(o.isbanded(AA, 1, n) && o.istriu(BB));
      assertOrthonormal(Q, dtype);
      assertOrthonormal(Z, dtype);
      assertToRounding(o.mtimes(Q, A, Z), AA, dtype);
      assertToRounding(o.mtimes(Q, B, Z), BB, dtype);
    }
    const [V, W, lambda] = ordered.slice(4);
    assertEigenvectors(A, B, V, o.diag(lambda));
    assertEigenvectors(H(A), H(B), W, H(o.diag(lambda)));
    const isSmall = [...o.abs(lambda)].map((size) => Number(size < 1));
    assert.deepEqual(isSmall, isSmall.toSorted().reverse());
  },
  [50, 50],
);

property(
  "balance is an exact similarity",
  ({ matrix, dtype }, n) => {
    const grades = o.power(4, o.colon(1, n));
    const A = o.fliplr(o.flipud(o.triu(o.times(o.rdivide(matrix(n), grades), o.transpose(grades)), -(n % 2))));
    const [DD, AA] = o.balance.all(A);
    assert.ok(o.isequal(o.mtimes(DD, AA), o.mtimes(A, DD)));
    const B = matrix(n);
    const [CC, EE, A1, B1] = o.balance.pencil(A, B);
    assertToRounding(A1, o.mtimes(CC, A, EE), dtype);
    assertToRounding(B1, o.mtimes(CC, B, EE), dtype);
  },
  null,
);

property("krylov, mgorth, housh and planerot", ({ matrix, dtype }, n, k) => {
  const A = matrix(n);
  const x = matrix(n, 1);
  const [U, T, count] = o.krylov(A, x, k);
  assert.equal(count, Math.min(n, k));
  assertOrthonormal(U, dtype);
  assertToRounding(T, o.mtimes(H(U), A, U), dtype, o.norm(A, "fro"));
  const other = matrix(n, 1);
  const [y, h] = o.mgorth(other, U);
  assertToRounding(o.mtimes(o.horzcat(U, y), H(h)), other, dtype);
  const [v, beta] = o.housh(x, n, 0);
  const reflected = o.minus(x, o.mtimes(v, o.times(o.mtimes(H(v), x), beta)));
  assertToRounding(o.abs(reflected), o.vertcat(o.zeros(n - 1, 1), o.norm(x)), dtype);
  const pair = matrix(2, 1);
  const [G, rotated] = o.planerot(pair);
  assertOrthonormal(G, dtype);
  assertToRounding(o.mtimes(G, pair), rotated, dtype);
});

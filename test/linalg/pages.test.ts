import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused, epsOf, warningsOf } from "../support/assertions.js";
import { DTYPES, source } from "./matrices.js";

const page = (X, k) => o.index(X, ":", ":", k);
const SIDES = [
  [1, 1],
  [2, 2],
  [3, 3],
  [4, 4],
  [5, 3],
  [2, 7],
  [8, 8],
  [12, 12],
  [13, 13],
  [9, 20],
  [40, 40],
];
const FORMS = { none: (A) => A, transpose: o.transpose, ctranspose: o.ctranspose };

/** Calls `body` in each dtype, on sides that reach each native path. Eleven pages leave a vector partly filled. */
function forStacks(body) {
  for (const dtype of DTYPES) {
    for (const [m, n] of SIDES) {
      const make = source(m + n, dtype);
      const stack = (rows, columns) => o.reshape(make.matrix(rows, columns * 11), [rows, columns, 11]);
      body(stack, m, n, 40 * Math.max(m, n) * epsOf(dtype), dtype);
    }
  }
}

const forSomePages = (body) => [1, 6, 11].forEach(body);

test("pagemtimes and the transposes agree with each page", () => {
  forStacks((stack, m, n, tolerance, dtype) => {
    const X = stack(m, n);
    const Y = stack(n, 3);
    const stored = { none: (A) => A, transpose: o.pagetranspose, ctranspose: o.pagectranspose };
    for (const [first, second] of [
      ["none", "none"],
      ["transpose", "ctranspose"],
      ["ctranspose", "none"],
      ["none", "transpose"],
    ]) {
      const Z = o.pagemtimes(stored[first](X), first, stored[second](Y), second);
      assert.equal(Z.dtype, dtype);
      assert.deepEqual(page(stored[first](X), 2), FORMS[first](page(X, 2)));
      forSomePages((k) => assertClose(page(Z, k), o.mtimes(page(X, k), page(Y, k)), tolerance));
    }
  });
});

test("pages broadcast along every further dimension", () => {
  const { matrix } = source(2);
  const A = o.reshape(matrix(3, 12), [3, 3, 4]);
  const B = o.reshape(matrix(3, 10), [3, 2, 1, 5]);
  for (const [paged, plain] of [
    [o.pagemtimes, o.mtimes],
    [o.pagemldivide, o.mldivide],
  ]) {
    const Z = paged(A, B);
    assert.deepEqual(Z.shape, [3, 2, 4, 5]);
    assertClose(o.index(Z, ":", ":", 3, 4), plain(page(A, 3), o.index(B, ":", ":", 1, 4)));
    assertClose(page(paged(A, [1, 2, 3]), 4), plain(page(A, 4), [1, 2, 3]));
    assertClose(page(paged(o.cat(3, 2, 4), page(A, 1)), 2), plain(4, page(A, 1)));
    assert.deepEqual(paged(o.zeros(3, 3, 0), o.ones(3, 2)).shape, [3, 2, 0]);
    assertRefused(() => paged(A, o.ones(3, 3, 2)), "SHAPE", /numbers of pages/);
    assertRefused(() => paged(A, o.ones(2, 3, 4)), "SHAPE", /3 rows/);
  }
  assertClose(o.pagemtimes(o.zeros(2, 0, 2), o.zeros(0, 3)), o.zeros(2, 3, 2));
  assert.equal(o.pagetranspose(Int8Array.of(1, 2)).dtype, "int8");
  assertRefused(() => o.pagemtimes(A, "sideways", A, "none"), "ARGUMENT", /transpX/);
  assertRefused(() => o.pageinv(B), "SHAPE", /square pages/);
});

test("pagemldivide and pageinv agree with each page", () => {
  forStacks((stack, m, n, tolerance, dtype) => {
    const A = stack(m, n);
    const B = stack(m, 2);
    const [X, conditions] = o.pagemldivide.all(A, B);
    assert.equal(X.dtype, dtype);
    assert.deepEqual(o.pagemldivide(o.pagectranspose(A), "ctranspose", B), X);
    const [Y, RC] = m === n ? o.pageinv.all(A) : [];
    forSomePages((k) => {
      assertClose(page(X, k), o.mldivide(page(A, k), page(B, k)), tolerance / conditions.get(k));
      if (m !== n) return;
      const [inverse, rcond] = o.inv.all(page(A, k));
      assertClose(page(Y, k), inverse, tolerance / rcond);
      assertClose([RC.get(k), conditions.get(k)], [rcond, rcond], tolerance / rcond);
    });
  });
});

test("a singular or undefined page warns once and spoils no other", () => {
  forStacks((stack, m, n, tolerance) => {
    if (m === 1) return;
    const sound = stack(m, n);
    const B = stack(m, 1);
    const A = o.assign(o.assign(o.array(sound), ":", ":", 3, 1), ":", ":", 5, 0);
    const warnings = warningsOf(() => {
      const X = o.pagemldivide(A, B);
      assertClose(page(X, 3), o.mtimes(o.pinv(page(A, 3)), page(B, 3)), 10 * tolerance);
      assert.deepEqual(page(X, 4), page(o.pagemldivide(sound, B), 4));
    });
    assert.deepEqual(
      warnings.map(({ message }) => message),
      ["pagemldivide: 2 pages, from page 3 on, are singular to machine precision"],
    );
    o.assign(A, 1, 1, 7, NaN);
    for (const f of m === n ? [o.pagesvd, o.pageeig, (X) => o.pageinv.all(X)[0]] : [o.pagesvd]) {
      assert.ok(Number.isNaN(o.real(page(f(A), 7)).get(1)));
      assertClose(page(f(A), 6), page(f(sound), 6), tolerance);
    }
  });
  const [warning] = warningsOf(() => assert.equal(o.pageinv(o.cat(3, o.eye(2), o.ones(2, 2))).get(1, 2, 2), Infinity));
  assert.equal(warning.code, "WARN_OCTAVO_SINGULAR");
});

const gram = (Q) => o.pagemtimes(Q, "ctranspose", Q, "none");
const identities = (Q) => o.repmat(o.eye(Q.shape[1]), 1, 1, 11);

test("pagesvd factors each page, whatever its rank and scale", () => {
  forStacks((stack, m, n, tolerance, dtype) => {
    const A = o.assign(o.assign(stack(m, n), ":", ":", 6, 1), ":", ":", 2, 0);
    const values = o.pagesvd(A);
    forSomePages((k) => assertClose(page(values, k), o.svd(page(A, k)), tolerance));
    for (const size of [[], ["econ"]]) {
      const [U, S, V] = o.pagesvd.all(A, ...size);
      assert.equal(U.dtype, dtype);
      assert.deepEqual(page(S, 1).shape, o.svd.all(page(A, 1), ...size)[1].shape);
      assertClose(o.pagemtimes(o.pagemtimes(U, S), "none", V, "ctranspose"), A, tolerance);
      for (const Q of [U, V]) assertClose(gram(Q), identities(Q), tolerance);
    }
    for (const scale of epsOf(dtype) < 1e-10 ? [1e-200, 1e200] : [1e-25, 1e25]) {
      assertClose(o.pagesvd(o.times(A, scale)), o.times(values, scale), tolerance);
    }
    assertClose(o.pagesvd.all(A, "vector")[1], values, tolerance);
  });
  assertClose(o.pagesvd.all(o.zeros(2, 0, 3))[0], o.repmat(o.eye(2), 1, 1, 3));
});

test("pageeig decomposes Hermitian and general pages side by side", () => {
  forStacks((stack, n, columns, tolerance) => {
    if (n !== columns) return;
    const general = stack(n, n);
    const hermitian = o.assign(o.plus(general, o.pagectranspose(general)), ":", ":", 6, 1);
    const mixed = o.assign(o.array(hermitian), ":", ":", 1, page(general, 1));
    for (const A of [general, hermitian, mixed]) {
      const [V, D, W] = o.pageeig.left(A);
      assertClose(o.pagemtimes(A, V), o.pagemtimes(V, D), tolerance);
      assertClose(o.pagemtimes(W, "ctranspose", A, "none"), o.pagemtimes(D, "none", W, "ctranspose"), tolerance);
      forSomePages((k) => assertClose(page(o.pageeig(A), k), o.eig(page(A, k)), tolerance));
    }
    const [V, values] = o.pageeig.all(hermitian, "vector");
    assert.ok(values.dtype.startsWith("float"));
    assertClose(gram(V), identities(V), tolerance);
  });
});

import assert from "node:assert/strict";
import * as o from "octavo";
import { assertToRounding } from "../support/assertions.js";
import { assertOrthonormal, assertProduct, property } from "./matrices.js";

const H = o.ctranspose;
const range = (n) => Array.from({ length: n }, (_, k) => k + 1);
const without = (n, j) => range(n).filter((k) => k !== j);
const moved = (n, i, j) => without(n, i).toSpliced(j - 1, 0, i);

/** A(rows, columns), where a list may be empty. */
function pick(A, rows, columns) {
  return o.index(A, Float64Array.from(rows), Float64Array.from(columns));
}

function assertCholesky(R, A) {
  assert.ok(o.istriu(R));
  assertToRounding(o.mtimes(H(R), R), A, A.dtype);
}

function assertQr([Q, R], A) {
  assert.ok(o.istriu(R));
  assertOrthonormal(Q, A.dtype);
  assertToRounding(o.mtimes(Q, R), A, A.dtype, 1 + o.norm(A, "fro"));
}

property(
  "Cholesky updates",
  ({ definite, matrix, place }, n) => {
    const A = definite(n);
    const u = matrix(n, 1);
    const i = place(n);
    const j = place(n);
    const R = o.chol(A);
    const updated = o.plus(A, o.mtimes(u, H(u)));
    assertCholesky(o.cholupdate(R, u), updated);
    assertCholesky(o.cholupdate(o.chol(updated), u, "-"), A);
    const smaller = pick(A, without(n, j), without(n, j));
    assertCholesky(o.choldelete(R, j), smaller);
    assertCholesky(o.cholinsert(o.chol(smaller), j, pick(A, range(n), [j])), A);
    assertCholesky(o.cholshift(R, i, j), pick(A, moved(n, i, j), moved(n, i, j)));
  },
  [70, 60],
);

property(
  "QR updates",
  ({ matrix, place }, m, n) => {
    const A = matrix(m, n);
    const u = matrix(m, 2);
    const v = matrix(n, 2);
    const i = place(n);
    const j = place(n);
    const row = place(m);
    const narrower = pick(A, range(m), without(n, j));
    for (const size of [undefined, "econ"]) {
      const factors = o.qr(A, size);
      assertQr(o.qrupdate(...factors, u, v), o.plus(A, o.mtimes(u, H(v))));
      assertQr(o.qrdelete(...factors, j), narrower);
      assertQr(o.qrinsert(...o.qr(narrower, size), j, pick(A, range(m), [j])), A);
      assertQr(o.qrinsert(...factors, [n + 2, 1], u), pick(o.horzcat(A, u), range(m), [n + 2, ...range(n), n + 1]));
      assertQr(o.qrshift(...factors, i, j), pick(A, range(m), moved(n, i, j)));
    }
    const shorter = pick(A, without(m, row), range(n));
    assertQr(o.qrdelete(...o.qr(A), row, "row"), shorter);
    assertQr(o.qrinsert(...o.qr(shorter), row, pick(A, [row], range(n)), "row"), A);
  },
  [70, 60],
);

property(
  "a dependent column keeps an economy Q orthonormal",
  ({ matrix }, extra, n) => {
    const A = matrix(n + extra, n);
    for (const x of [pick(A, range(n + extra), [1]), o.zeros(n + extra, 1)]) {
      assertQr(o.qrinsert(...o.qr(A, "econ"), n + 1, x), o.horzcat(A, x));
    }
  },
  null,
);

property(
  "LU updates",
  ({ matrix, dtype }, m, n) => {
    const A = o.plus(matrix(m, n), o.times(o.eye(m, n), 3 * (m + n)));
    const x = matrix(m, 2);
    const y = matrix(n, 2);
    const change = o.mtimes(x, o.transpose(y));
    assertProduct(o.luupdate(...o.lu(A), x, y), o.plus(A, change), dtype);
    const B = matrix(m, n);
    const [L, U, P] = o.luupdate(...o.lu.pivoted(B), x, y);
    assert.ok(o.istril(L) && o.istriu(U));
    assertProduct([L, U], o.mtimes(P, o.plus(B, change)), dtype);
    assert.ok(o.isequal(o.luupdate(...o.lu.pivoted(B, "vector"), x, y)[2], o.mtimes(P, range(m))));
  },
  [70, 60],
);

property(
  "an update within the span of an economy Q keeps it orthonormal",
  ({ matrix, lowRank }, extra, n) => {
    const A = lowRank(n + extra, n, Math.ceil(n / 2));
    const v = matrix(n, 1);
    const u = o.mtimes(A, matrix(n, 1));
    assertQr(o.qrupdate(...o.qr(A, "econ"), u, v), o.plus(A, o.mtimes(u, H(v))));
  },
  null,
);

property(
  "a pivoted LU update takes a singular matrix",
  ({ matrix, dtype }, m, n) => {
    const x = matrix(m, 1);
    const y = matrix(n, 1);
    const [L, U, P] = o.luupdate(...o.lu.pivoted(o.ones(m, n)), x, y);
    assertProduct([L, U], o.mtimes(P, o.plus(o.mtimes(x, o.transpose(y)), 1)), dtype);
  },
  null,
);

property(
  "an updated Cholesky factor is the one with a positive diagonal",
  ({ definite, place, dtype }, n) => {
    const A = definite(n + 1);
    const i = place(n + 1);
    const j = place(n + 1);
    const R = o.chol(A);
    const rest = without(n + 1, j);
    const order = moved(n + 1, i, j);
    assertToRounding(o.choldelete(R, j), o.chol(pick(A, rest, rest)), dtype);
    assertToRounding(o.cholinsert(o.choldelete(R, j), j, pick(A, range(n + 1), [j])), R, dtype);
    assertToRounding(o.cholshift(R, i, j), o.chol(pick(A, order, order)), dtype);
  },
  null,
);

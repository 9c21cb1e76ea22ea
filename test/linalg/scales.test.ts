// Matrices near the ends of the floating-point range, where the libraries' own guards give out.
import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertToRounding, epsOf, warningsOf } from "../support/assertions.js";
import { assertOrthonormal, assertProduct, DTYPES, source } from "./matrices.js";

/** Tests `body(make, scale)` in each type, for a power of two near 1e-300 and one near 1e300, or their single kin. */
function atExtremes(name, body) {
  test(name, () => {
    for (const dtype of DTYPES) {
      const exponent = epsOf(dtype) > 1e-10 ? 108 : 996;
      for (const sign of [-1, 1]) body(source(3, dtype), 2 ** (sign * exponent));
    }
  });
}

atExtremes("lu divides by subnormal pivots", ({ lowRank, dtype }, scale) => {
  const A = lowRank(40, 40, 20);
  const [L, U] = o.lu(o.times(A, scale));
  assertToRounding(o.mtimes(L, o.rdivide(U, scale)), A, dtype);
});

atExtremes("a solution does not depend on the scale of its system", ({ matrix, lowRank, dtype }, scale) => {
  const graded = o.times(matrix(40), o.power(epsOf(dtype), o.linspace(0, 0.6, 40)));
  for (const A of [graded, o.triu(matrix(40), 1), lowRank(40, 30, 9)]) {
    const B = o.mtimes(A, matrix(A.shape[1], 5));
    const S = o.times(A, scale);
    const T = o.times(B, scale);
    warningsOf(() => {
      for (const X of [o.mldivide(S, T), o.decomposition(S).solve(T)]) assertProduct([A, X], B, dtype);
    });
  }
});

atExtremes("schur and qz reorder", ({ matrix, dtype }, scale) => {
  const A = matrix(34);
  const B = matrix(34);
  const [U, T] = o.schur.all(o.times(A, scale), "a");
  assertToRounding(o.mtimes(U, o.rdivide(T, scale), o.ctranspose(U)), A, dtype);
  const expected = o.sort(o.abs(o.qz(A, B)));
  for (const other of [scale, 1]) {
    const [AA, , Q, Z, V, , lambda] = o.qz.all(o.times(A, scale), o.times(B, other), "-");
    const values = o.times(lambda, other / scale);
    assertToRounding(o.mtimes(Q, A, Z), o.rdivide(AA, scale), dtype);
    assertToRounding(o.sort(o.abs(values)), expected, dtype);
    assertProduct([B, V, o.diag(values)], o.mtimes(A, V), dtype);
  }
});

atExtremes("qrupdate keeps an economy Q orthonormal", ({ matrix, dtype }, scale) => {
  const A = matrix(7, 3);
  const v = matrix(3, 1);
  const u = o.index(A, ":", 1);
  const [Q, R] = o.qrupdate(...o.qr(o.times(A, scale), 0), o.times(u, scale), v);
  assertOrthonormal(Q, dtype);
  assertToRounding(o.mtimes(Q, o.rdivide(R, scale)), o.plus(A, o.mtimes(u, o.ctranspose(v))), dtype);
});

test("rank and condition hold for subnormal and barely finite elements", () => {
  for (const scale of [2 ** -1060, 2 ** 1021]) {
    const regular = [
      [1, 2],
      [3, 4],
    ];
    const singular = [
      [1, 2, 3],
      [4, 5, 6],
      [7, 7, 7],
    ];
    for (const f of [o.rcond, o.cond, (A) => o.cond(A, 1)]) assertClose(f(o.times(regular, scale)), f(regular));
    assert.equal(o.rank(o.times(singular, scale)), 2);
    assertClose(o.abs(o.null(o.times(singular, scale))), o.rdivide([[1], [2], [1]], Math.sqrt(6)));
  }
});

test("svd turns to gesvd when gesdd does not converge", () => {
  // Bidiagonal matrices on which sgesdd fails in OpenBLAS 0.3.21.
  for (const [seed, n] of [
    [1659, 57],
    [10321, 61],
    [22659, 41],
  ]) {
    const A = o.array(o.zeros(n, n), "float32");
    for (const [k, x] of source(seed)
      .matrix(2 * n - 1, 1)
      .data.entries())
      A.set(1 + (k >> 1), 1 + ((k + 1) >> 1), 10 ** (4 * x));
    const [U, S, V] = o.svd.all(A);
    for (const Q of [U, V]) assertOrthonormal(Q, "float32");
    assertToRounding(o.mtimes(U, S, o.transpose(V)), A, "float32");
  }
});

test("svd turns to gesvd when gejsv cannot give the values", () => {
  // The first column's norm overflows, so gejsv can give the values only as multiples of a scale.
  const A = [
    [1.5e308, 0],
    [1.5e308, 0],
    [0, 1e300],
  ];
  const [U, S] = o.svd_driver.local("gejsv", () => o.svd.all(A, "econ"));
  assertOrthonormal(U, "float64");
  assertClose(o.diag(S), [Infinity, 1e300]);
});

test("krylov's pivoting keeps a small leading row accurate", () => {
  const A = [
    [2, 0, 0],
    [0, 3, 1],
    [0, 1, 5],
  ];
  const v = [1e-30, 3, 4];
  const [u] = o.krylov(A, v, 2, [], true);
  assertClose(o.abs(o.index(u, 1, ":")), [2e-31, (2e-31 * 3.24) / 0.68]);
});

test("norms that overflow spoil no result that does not", () => {
  const big = 1e308;
  const square = o.ones(2, 2);
  assertClose(o.mldivide(o.times(o.ones(4, 1), big), o.times(o.ones(4, 1), big)), [1]);
  assertClose(o.times(o.pinv(o.times(square, big)), big), o.rdivide(square, 4));
  assertClose(
    o.rref(
      o.times(
        [
          [1, 1],
          [1, -1],
        ],
        big,
      ),
    ),
    o.eye(2),
  );
  assertClose(
    o.norm(
      [
        [big, big],
        [0, 0],
      ],
      3,
    ),
    2 ** (2 / 3) * big,
  );
  assert.deepEqual(o.pinv(o.times(o.eye(2), 1e-310)).toArray(), [
    [Infinity, 0],
    [0, Infinity],
  ]);
});

test("expm is as accurate for a badly scaled matrix as for its balanced form", () => {
  const A = source(5).matrix(3);
  for (const step of [1e10, 1e50, 1e150]) {
    const units = o.rdivide([[1], [step], [step ** 2]], [1, step, step ** 2]);
    assertClose(o.rdivide(o.expm(o.times(A, units)), units), o.expm(A), 1e-14);
  }
});

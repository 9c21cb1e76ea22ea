import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertCloseInNorm, assertRefused } from "../support/assertions.js";
import {
  assertSparse,
  forRandomMatrices,
  grid,
  isComplex,
  randomDense,
  randomSparse,
} from "../support/sparse-matrices.js";

const densely = (x) => (o.issparse(x) ? o.full(x) : x);

/** Asserts that `f` gives on sparse arguments, as a sparse matrix, what it gives on dense ones. */
function assertLikeDense(f, args, isSparse = true) {
  const actual = f(...args);
  const expected = f(...args.map(densely));
  if (isSparse) assertSparse(actual);
  else assert.ok(!o.issparse(actual));
  assert.deepEqual([...actual.shape], [...expected.shape], f.name);
  assert.equal(actual.dtype === "bool", expected.dtype === "bool", f.name);
  assertClose(o.full(actual), expected);
}

test("triplets are summed, or the last is kept", () => {
  assert.deepEqual(o.sparse([1, 1, 2, 2], [1, 1, 2, 2], [3, 4, 5, -5]).toArray(), [
    [7, 0],
    [0, 0],
  ]);
  assert.deepEqual(o.sparse([1, 1], 2, [3, 0], 1, 2, "unique").toArray(), [[0, 0]]);
  assert.deepEqual(o.sparse([1, 1], 1, true).toArray(), [[true]]);
  assertRefused(() => o.sparse(0, 1, 1), "ARGUMENT", /count from 1/);
  assertRefused(() => o.sparse(1.5, 1, 1), "ARGUMENT");
  assertRefused(() => o.sparse(2 ** 31, 2), "ARGUMENT");
});

test("spdiags adds up a repeated diagonal, and speye takes a negative length as 0", () => {
  assertClose(
    o.full(
      o.spdiags(
        [
          [1, 2],
          [3, -3],
        ],
        [0, 0],
        o.sparse(o.ones(2)),
      ),
    ),
    [
      [3, 1],
      [1, 0],
    ],
  );
  assert.deepEqual([...o.speye(-1, 2).shape], [0, 2]);
});

test("CSC arrays are wrapped without a copy, and survive JSON", () => {
  const arrays = {
    shape: [2, 2],
    columnStarts: Int32Array.of(0, 1, 2),
    rowIndices: Int32Array.of(1, 0),
    data: Float64Array.of(5, 7),
  };
  assert.equal(o.sparse(arrays).data, arrays.data);
  for (const S of [
    o.sparse([
      [0, NaN],
      [{ re: 1, im: -Infinity }, 0],
    ]),
    o.sparse([true, false]),
    o.sparse(2, 0),
  ]) {
    assert.deepEqual(o.sparse(JSON.parse(JSON.stringify(S))), S);
  }
});

test("malformed arrays are refused, whether given so or changed later", () => {
  const sound = { shape: [3, 2], columnStarts: [0, 2, 3], rowIndices: [0, 2, 1], data: [1, 2, 3] };
  const faults = [
    { columnStarts: [0, 2] },
    { columnStarts: [1, 2, 3] },
    { columnStarts: [0, 4, 3] },
    { rowIndices: [2, 0, 1] },
    { rowIndices: [0, 0, 1] },
    { rowIndices: [0, 3, 1] },
    { rowIndices: [-1, 2, 1] },
    { rowIndices: [0, 1.5, 1] },
  ];
  for (const fault of faults) assertRefused(() => o.sparse({ ...sound, ...fault }), "ARGUMENT");
  assertRefused(() => o.sparse({ ...sound, data: [1] }), "SHAPE");

  const b = o.ones(16, 1);
  const uses = [
    o.mtimes,
    o.mldivide,
    o.pcg,
    o.plus,
    ...[o.full, o.transpose, o.lu, o.chol, o.qr, o.det, o.norm, o.eigs, o.ilu, o.sum, o.abs].map((f) => (A) => f(A)),
  ];
  for (const [part, value] of [
    ["rowIndices", 1e9],
    ["rowIndices", -1],
    ["columnStarts", 1e9],
    ["columnStarts", -5],
  ]) {
    const A = grid(4);
    A[part][5] = value;
    for (const use of uses) assertRefused(() => use(A, b), "ARGUMENT", /malformed/);
  }
});

test("element-wise functions agree with their dense forms", () => {
  forRandomMatrices((S) => {
    const [m, n] = S.shape;
    for (const f of [o.abs, o.uminus, o.sqrt, o.conj, o.real, o.sign, o.round, o.cos, o.isnan, o.not])
      assertLikeDense(f, [S]);
    const mostlyFinite = o.rdivide(1, o.gt(o.rand(m, n), 0.1));
    const others = [
      randomSparse(m, n, 0.4),
      randomSparse(1, n, 0.5),
      o.sparse(2),
      0,
      -1.5,
      o.randn(m, 1),
      o.randn(m, n),
    ];
    for (const other of isComplex(S) ? others : [...others, mostlyFinite]) {
      for (const f of [o.times, o.gt, o.eq, o.ne, o.and, o.or, o.max, ...(isComplex(S) ? [] : [o.rdivide])]) {
        if (f === o.max && m + n === 0) continue;
        assertLikeDense(f, [S, other]);
        assertLikeDense(f, [other, S]);
      }
      for (const f of [o.plus, o.minus]) assertLikeDense(f, [other, S], o.issparse(other));
    }
  });
});

test("products agree with their dense forms", () => {
  forRandomMatrices(
    (S) => {
      const [m, n] = S.shape;
      for (const complex of [false, true]) {
        assertLikeDense(o.mtimes, [S, randomSparse(n, 4, 0.4, complex)]);
        assertLikeDense(o.mtimes, [S, randomDense(n, 3, complex)], false);
        assertLikeDense(o.mtimes, [randomDense(3, m, complex), S], false);
        assertLikeDense(o.kron, [randomDense(2, 3, complex), S]);
        assertLikeDense(o.dot, [S, randomSparse(m, n, 0.5, complex)], false);
      }
    },
    { least: 2 },
  );
});

test("reductions and rearrangements agree with their dense forms", () => {
  forRandomMatrices((S) => {
    const [m, n] = S.shape;
    for (const dim of [undefined, 1, 2, 3]) {
      for (const f of [o.sum, o.prod, o.sumsq, o.mean, o.any, o.all]) assertLikeDense(f, [S, dim]);
      for (const f of [o.max, o.min]) {
        assertLikeDense(f, [S, null, dim]);
        assert.deepEqual(f.all(S, null, dim)[1], f.all(o.full(S), null, dim)[1]);
      }
      if (dim !== 3) for (const order of [0, 1, 3]) assertLikeDense(o.diff, [S, order, dim]);
      assertLikeDense(o.circshift, [S, -11, dim]);
    }
    for (const f of [o.transpose, o.ctranspose, o.flipud, o.fliplr]) assertLikeDense(f, [S]);
    for (const k of [-2, 0, 1, 20]) for (const f of [o.tril, o.triu, o.diag]) assertLikeDense(f, [S, k]);
    assertLikeDense(o.reshape, [S, n, m]);
    assertLikeDense(o.repmat, [S, 2, 3]);
    assertLikeDense(o.horzcat, [S, [], o.randn(m, 2), S]);
    assertLikeDense(o.vertcat, [o.gt(o.rand(2, n), 0.5), S]);
    assertLikeDense(o.toeplitz, [o.reshape(S, 1, m * n)]);
    assert.deepEqual(o.find(S, 3, "last"), o.find(o.full(S), 3, "last"));
    assert.deepEqual(o.find.all(S), o.find.all(o.full(S)));
    assert.ok(o.isequal(S, o.full(S), S));
  });
});

test("index and assign agree with their dense forms", () => {
  forRandomMatrices(
    (S) => {
      const [m, n] = S.shape;
      const picks = (count, length) => [...o.ceil(o.times(o.rand(1, count), length))];
      const choices = [
        [":", n],
        [picks(4, m), picks(3, n)],
        [{ step: -1 }, ":"],
        [picks(5, m * n)],
        [":"],
        [{ step: -2 }],
        [o.gt(randomSparse(m, n, 0.5), 0)],
      ];
      for (const subscripts of choices) {
        assertLikeDense(o.index, [S, ...subscripts]);
        const { shape } = o.index(S, ...subscripts);
        for (const values of [0, 7, randomSparse(...shape, 0.5)]) {
          assertLikeDense((A, ...rest) => o.assign(o.plus(A, o.sparse(m, n)), ...rest), [S, ...subscripts, values]);
        }
      }
    },
    { least: 1 },
  );
});

test("a huge matrix never goes through a dense copy", () => {
  const n = 300_000;
  const A = o.spdiags(o.times(o.ones(n, 1), [-1, 4, -2]), [-1, 0, 1], n, n);
  assert.equal(o.nnz(o.gt(o.abs(o.times(A, o.ones(1, n))), 1)), 2 * n - 1);
  assert.equal(o.nnz(o.mpower(A, 2)), 5 * n - 6);
  assert.equal(o.index(A, o.lt(A, -1)).shape[0], n - 1);
  assert.equal(o.nnz(o.index(A, { to: 5 * n })), 3 * 5 - 1);
  assert.equal(o.nnz(o.assign(o.sparse(A), ":", { to: n / 2 }, 0)), 1.5 * n - 1);
  assert.equal(o.nnz(o.inv(o.diag(o.diag(A)))), n);
  assert.equal(o.trace(A), 4 * n);
  assert.equal(o.norm(A, 1), 7);
  assert.deepEqual(o.bandwidth(A), [1, 1]);
  assert.ok(!o.issymmetric(A) && o.issymmetric(A, 0.5) && o.isbanded(A, 1, 1) && !o.istriu(A));
  assert.deepEqual([...o.index(o.sort(A), [1, 2, n], 2).data], [-2, -1, 4]);
  assert.equal(o.nnz(o.cumprod(A, 2)), 5);
  assert.equal(o.nnz(o.cumsum(o.diff(o.speye(n)))), 2 * (n - 1));
  assert.equal(o.nnz(o.median(A)), 0);
  assertClose(o.var(A, 1, 2).get(2), 21 / n - 1 / n ** 2);
  for (const f of [o.erf, o.fftshift, o.squeeze]) assert.equal(o.nnz(f(A)), o.nnz(A));
  assert.equal(o.nnz(o.bsxfun("times", A, o.ones(n, 1))), o.nnz(A));
  assert.equal(o.trapz(A).get(1, 5), 1);
  assertRefused(() => o.cumsum(A), "LIMIT");
  assertRefused(() => o.expm(A), "LIMIT", /full\(/);
  assertRefused(() => o.plus(A, 1), "LIMIT");
});

test("running sums, order and spread agree with their dense forms", () => {
  forRandomMatrices((given) => {
    const spoilt = (value) =>
      o.numel(given) > 0 ? o.assign(o.sparse(given), o.ceil(o.numel(given) / 2), value) : given;
    for (const S of [given, o.gt(o.real(given), 0), spoilt(NaN), ...(isComplex(given) ? [] : [spoilt(-Infinity)])]) {
      for (const dim of [undefined, 1, 2, 3]) {
        for (const f of [o.cumsum, o.cumprod, o.sort, o.fftshift, o.ifftshift]) assertLikeDense(f, [S, dim]);
        assertLikeDense(o.trapz, [0.5, S, dim ?? null]);
        assertLikeDense(o.sort, [S, dim, "descend"]);
        assertLikeDense(o.cumsum, [S, dim, "native"]);
        assertLikeDense(o.median, [S, dim], false);
        assertLikeDense(o.var, [S, 0, dim], false);
        assertLikeDense(o.std, [S, 1, dim], false);
      }
      for (const dims of ["all", [2, 1], [2, 3]]) assertLikeDense(o.var, [S, 0, dims], false);
      if (S.shape[1] > 1) assertLikeDense(o.var, [S, o.rand(1, S.shape[1]), 2], false);
      if (S.shape[0] > 1) assertLikeDense(o.trapz, [o.cumsum(o.rand(S.shape[0], 1)), S, 1]);
      assertLikeDense((X) => o.sort.all(X, 2)[0], [S]);
      assert.deepEqual(o.sort.all(S)[1], o.sort.all(o.full(S))[1]);
    }
  });
  assert.equal(o.sum(o.sparse([1e16, 1, 0, -1e16]), "extra").get(1, 1), 1);
});

test("permute, bsxfun and the special functions of one argument keep a matrix sparse", () => {
  forRandomMatrices((S) => {
    for (const order of [
      [1, 2],
      [2, 1],
      [2, 1, 3],
    ])
      assertLikeDense(o.permute, [S, order]);
    for (const f of [o.squeeze, o.erf, o.erfc, o.erfcx, o.erfi, o.dawson]) assertLikeDense(f, [S]);
    for (const f of [o.erfinv, o.erfcinv, o.gamma, o.gammaln]) assertLikeDense(f, [o.real(S)]);
    for (const f of ["times", o.times, (a, b) => o.times(a, b)])
      assertLikeDense(o.bsxfun, [f, S, o.rand(1, S.shape[1])]);
  });
  const row = o.sparse([1, 0, 3]);
  for (const order of [
    [3, 2, 1],
    [2, 3, 1],
  ])
    assertLikeDense(o.permute, [row, order]);
  for (const order of [
    [3, 1, 2],
    [1, 3, 2],
  ])
    assertLikeDense(o.permute, [o.transpose(row), order]);
  assertRefused(() => o.permute(o.speye(2), [1, 3, 2]), "SHAPE");
});

test("a product or quotient is sparse or dense by the types of its operands, not their sizes", () => {
  const S = o.speye(3);
  for (const factor of [2, true, { re: 0, im: 1 }, o.sparse([2])]) {
    assertLikeDense(o.mtimes, [S, factor]);
    assertLikeDense(o.mtimes, [factor, S]);
  }
  for (const args of [
    [S, o.array(2)],
    [[2], S],
    [o.sparse([2]), o.array(3)],
    [o.eye(2), o.sparse([2])],
  ]) {
    assertLikeDense(o.mtimes, args, false);
  }
  assertLikeDense(o.mldivide, [2, S]);
  assertLikeDense(o.mrdivide, [S, 2]);
  assertLikeDense(o.mldivide, [o.array(2), S], false);
  assertLikeDense(o.mrdivide, [S, o.array(2)], false);
  assertLikeDense(o.cholinv, [grid(3)]);
  assertRefused(() => o.mtimes(o.speye(1e5), o.array(2)), "LIMIT", /times/);
});

test("a large product with a vector does not depend on the threads", () => {
  o.rng(1);
  const n = 200 * 200;
  const places = () => o.ceil(o.times(o.rand(8 * n, 1), n));
  const x = o.randn(n, 1);
  for (const A of [grid(200, 0.3), o.sparse(places(), places(), o.randn(8 * n, 1), n, n)]) {
    const y = o.mtimes(A, x);
    assertCloseInNorm(y, o.transpose(o.mtimes(o.transpose(x), o.transpose(A))));
    const threads = o.setThreads(1);
    assert.deepEqual(o.mtimes(A, x), y);
    o.setThreads(threads);
  }
});

test("get takes one index that counts down the columns", () => {
  const S = o.sparse([2, 1], [1, 3], [5, 7], 2, 3);
  assert.deepEqual(
    [1, 2, 5, 6].map((k) => S.get(k)),
    [0, 5, 7, 0],
  );
  assert.throws(() => S.get(7), { code: "ERR_OCTAVO_ARGUMENT", message: /^get: .* 1 to 6/ });
});

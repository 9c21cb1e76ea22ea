import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused, warningsOf } from "../support/assertions.js";

type Columns = [o.NDArray, o.NDArray, o.NDArray];

const list = (x) => [...x];

test("accumarray combines alike by name, by function and into a sparse matrix", () => {
  o.rng(1);
  const subs = o.randi(6, 40, 2);
  const vals = o.randn(40, 1);
  for (const name of ["sum", "prod", "max", "min", "mean"] as const) {
    const expected = o.accumarray(subs, vals, [7, 6], (x) => (o[name] as typeof o.sum)(x), -1);
    assertClose(o.accumarray(subs, vals, [7, 6], name, -1), expected);
    const gaps = name === "max" || name === "min" ? o.merge(o.eq(expected, -1), NaN, expected) : expected;
    assertClose(o.accumarray(subs, vals, [7, 6], o[name], -1), gaps);
    assertClose(o.full(o.accumarray(subs, vals, [7, 6], name, 0, true)), o.accumarray(subs, vals, [7, 6], name));
  }
  assert.equal(o.accumarray([[1e9, 2]], 5, [], [], 0, true).get(1e9, 2), 5);
  assert.deepEqual(o.accumarray([o.array([1, 2]), o.array([2, 1])], [3, 4]).toArray(), [
    [0, 3],
    [4, 0],
  ]);
  assert.deepEqual(list(o.accumarray([2], 5, [], o.max)), [0, 5]);
  assert.deepEqual(list(o.accumarray([], [], [2, 1])), [0, 0]);
  assert.equal(o.accumarray([1, 1], o.single([1, 2])).dtype, "float32");
  assertRefused(() => o.accumarray([3], 1, [2, 1]), "ARGUMENT");
  assertRefused(() => o.accumarray([1, 2], [1, 2, 3]), "SHAPE");
});

test("running extremes follow their options along any dimension", () => {
  o.rng(2);
  const A = o.randn(3, 5, 4);
  assert.deepEqual(o.index(o.cummax(A, 2), ":", "end", ":"), o.max(A, [], 2));
  assert.deepEqual(o.cummin(A, 3, "reverse"), o.flip(o.cummin(o.flip(A, 3), 3), 3));
  assert.deepEqual(list(o.cummax([1, NaN, 3], "includenan")), [1, NaN, NaN]);
  assert.equal(o.cummax(Int8Array.of(1, 0)).dtype, "int8");
});

test("rearrangements are the same for dense and sparse matrices", () => {
  const A = o.array([
    [1, 0, 2],
    [0, 3, 4],
  ]);
  const calls = [
    ...[0, 1, 2, -1].map((k) => (x) => o.rot90(x, k)),
    (x) => o.flip(x, 2),
    (x) => o.repelem(x, [2, 0], [1, 2, 3]),
    (x) => o.blkdiag(x, o.zeros(0, 2), [[5], [6]]),
    (x) => o.hankel(o.index(x, 1, ":")),
    (x) => o.hankel(o.index(x, ":", 3), [4, 7, 8]),
    (x) => o.cross(x, o.flipud(A)),
    (x) => o.cumtrapz([1, 2, 4], x, 2),
    (x) => o.meshgrid(o.index(x, 1, ":"), [1, 2])[0],
    ...[1, 2, 3, Infinity].flatMap((p) => [1, 2].map((dim) => (x) => o.vecnorm(x, p, dim))),
    ...[1, 2].flatMap((dim) => [
      (x) => o.trapz(0.5, x, dim),
      (x) =>
        o.trapz(
          [
            [0, 1, 3],
            [2, 5, 9],
          ],
          x,
          dim,
        ),
    ]),
  ];
  for (const call of calls) {
    const result = call(o.sparse(A));
    assert.ok(o.issparse(result), String(call));
    assertClose(o.full(result), call(A));
  }
  assert.deepEqual(o.rot90(A, -1).toArray(), [
    [0, 1],
    [3, 0],
    [4, 2],
  ]);
  assert.deepEqual(o.index(o.rot90(o.cat(3, A, A)), ":", ":", 2), o.rot90(A));
  assert.equal(warningsOf(() => o.hankel([1, 2], [3, 4])).length, 1);
});

test("trapz of a tall sparse matrix costs only its entries", () => {
  const S = o.sparse([1, 5, 2e9], [1, 1, 2], [2, 3, 8], 2e9, 2);
  assert.deepEqual(o.trapz(S).toArray(), [[4, 4]]);
  assert.equal(o.trapz(S, 2).get(2e9, 1), 4);
});

test("magic squares are magic", () => {
  for (let n = 3; n <= 18; n++) {
    const M = o.magic(n);
    const sums = [...o.sum(M, 1), ...o.sum(M, 2), o.trace(M), o.trace(o.rot90(M))];
    assert.deepEqual(new Set(sums), new Set([(n * (n * n + 1)) / 2]));
    assert.deepEqual(list(o.unique(M)), list(o.colon(1, n * n)));
  }
  assert.deepEqual(list(o.index(o.magic(6), 2, ":")), [3, 32, 7, 21, 23, 25]);
  assert.deepEqual(list(o.index(o.magic(4), 1, ":")), [16, 2, 3, 13]);
});

test("ind2sub and sub2ind undo each other, in any number of subscripts", () => {
  const positions = o.colon(1, 24);
  for (const count of [1, 2, 3, 4]) {
    const [first, ...rest] = o.ind2sub([2, 3, 4], positions, count);
    assert.deepEqual(o.sub2ind([2, 3, 4], first, ...rest), positions);
  }
  assert.deepEqual(o.ind2sub([2, 3, 4], 24), [2, 3, 4]);
  assertRefused(() => o.sub2ind([2, 3], 3, 1), "ARGUMENT");
  assertRefused(() => o.ind2sub([2, 3], 0), "ARGUMENT");
});

test("vecnorm neither overflows nor underflows, and keeps NaN", () => {
  for (const scale of [1e-300, 1e300]) {
    assertClose(o.vecnorm([3 * scale, 4 * scale]), o.array(5 * scale));
    assertClose(o.vecnorm([3 * scale, 4 * scale, 5 * scale], 3), o.array(6 * scale));
  }
  for (const p of [2, 3, Infinity])
    assert.deepEqual(
      list(
        o.vecnorm(
          [
            [0, NaN, Infinity],
            [0, 1, 1],
          ],
          p,
        ),
      ),
      [0, NaN, Infinity],
    );
});

test("random integers, permutations and sparse matrices are even and repeatable", () => {
  o.rng(3);
  for (const count of o.accumarray(o.randi(6, 60000, 1), 1)) assert.ok(Math.abs(count - 10000) < 400);
  const orders = Array.from({ length: 1200 }, () => list(o.randperm(3)).join(""));
  for (const count of o.accumarray(o.unique.all(orders)[2], 1)) assert.ok(Math.abs(count - 200) < 60);
  assert.equal(o.unique(o.randperm(1e5, 3000)).size, 3000);
  assert.equal(o.randperm(1e15, 4).size, 4);
  assert.equal(o.nnz(o.sprand(1e9, 1e3, 1e-10)), 100);
  const S = o.sprandn(40, 30, 0.2, 0.01);
  assertClose(o.cond(o.full(S)), 100, 1e-10);
  assert.ok(o.nnz(S) >= 240 && o.nnz(S) < 300);
  assert.deepEqual(o.find(o.sprand(S)), o.find(S));
  const state = o.rng();
  const first = o.randi([-5, 5], 1, 9, "int8");
  o.rng(state);
  assert.deepEqual(o.randi([-5, 5], 1, 9, "int8"), first);
  assertRefused(() => o.randi(300, 2, "uint8"), "ARGUMENT");
});

test("gradient and del2 are exact for planes and parabolas on an uneven grid", () => {
  const x = [0, 1, 3, 4, 8];
  const y = [1, 2, 5, 6];
  const [X, Y] = o.meshgrid(x, y);
  const [dx, dy] = o.gradient.all(o.complex(o.times(2, X), o.times(3, Y)), x, y);
  assertClose(dx, o.complex(o.times(2, o.ones(4, 5)), 0));
  assertClose(dy, o.complex(0, o.times(3, o.ones(4, 5))));
  assertClose(o.del2(o.calc`${X}.^2 + 3 * ${Y}.^2`, x, y), o.times(2, o.ones(4, 5)));
  assert.deepEqual(o.gradient.all((a, b) => o.times(a, b), [2, 5]).map(list), [[5], [2]]);
  assertRefused(() => o.gradient(X, y, x), "SHAPE");
});

test("coordinates come back from their transforms", () => {
  o.rng(4);
  const points = o.randn(6, 3);
  assertClose(o.horzcat(...o.sph2cart(...o.cart2sph(points))), points);
  assertClose(o.horzcat(...(o.pol2cart(o.horzcat(...(o.cart2pol(points) as Columns))) as Columns)), points);
  assert.deepEqual(o.cart2pol([1, 2], 0, 7)[2], o.array([7, 7]));
});

test("degrees reduce exactly, and roots of perfect powers are exact", () => {
  const turns = o.times(30, o.colon(-24, 24));
  for (const [f, g] of [
    [o.sind, o.sin],
    [o.cosd, o.cos],
  ]) {
    assertClose(f(turns), g(o.deg2rad(turns)), 1e-14);
    assert.deepEqual(list(f(o.plus(turns, 360 * 2 ** 40))), list(f(turns)));
    assertClose(f(o.complex(turns, 20)), g(o.deg2rad(o.complex(turns, 20))), 1e-14);
  }
  assert.deepEqual(list(o.tand([45, 135, 90, -90, 270, 180, Infinity])), [
    1,
    -1,
    Infinity,
    -Infinity,
    -Infinity,
    0,
    NaN,
  ]);
  assertClose(o.tand({ re: 100, im: 20 }), o.tan(o.deg2rad({ re: 100, im: 20 })));
  assert.equal(o.sind(1e22), o.sind(280));
  const bases = o.colon(-150, 150);
  for (const n of [3, 5, 7])
    assert.deepEqual(
      list(
        o.nthroot(
          list(bases).map((x) => Number(BigInt(x) ** BigInt(n))),
          n,
        ),
      ),
      list(bases),
    );
  assert.deepEqual(list(o.cbrt(list(bases).map((x) => x * x * x))), list(bases));
  assertClose(o.log1p([1e308, 1]), o.array([Math.log(1e308), Math.LN2]));
  assertClose(o.log1p(o.expm1({ re: 1e-12, im: 2e-12 })), { re: 1e-12, im: 2e-12 }, 1e-15);
});

test("formulas give what the element-wise functions do", () => {
  const x = o.linspace(-3, 100, 1000);
  for (const name of ["expm1", "log1p", "cbrt", "sind", "cosd", "tand", "deg2rad", "rad2deg"]) {
    for (const values of [x, o.single(x), o.abs(x)])
      assert.deepEqual(o.calc.compile(`${name}(x) + 1`)({ x: values }), o.plus(o[name](values), 1));
  }
});

test("in formulas, grids and subscripts follow the number of outputs", () => {
  assert.equal(o.calc.number`[r, c] = ind2sub([2 3 4], 24); c`, 12);
  assert.deepEqual(o.calc`[X, Y, Z] = meshgrid(1:2); Z`, o.meshgrid([1, 2], [1, 2], [1, 2])[2]);
  assert.deepEqual(o.calc`[X, Y, Z] = ndgrid(1:2, 1:3, 1:4); Z`.shape, [2, 3, 4]);
  assert.deepEqual(list(o.calc`[dx, dy] = gradient([1 2; 5 8]); dy`), [4, 4, 6, 6]);
});

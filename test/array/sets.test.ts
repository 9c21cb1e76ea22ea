import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertRefused } from "../support/assertions.js";

const list = (x) => [...x];
const distinct = (x) => [...new Set<number>(x)];
const ascending = (x) => x.toSorted((a, b) => a - b);

test("unique agrees with a Set, for compact integers and for other values", () => {
  o.rng(1);
  const integers = o.randi([-300, 300], 1, 2000);
  const lateFraction = o.horzcat(integers, 0.5);
  for (const x of [
    integers,
    o.times(integers, 1e9),
    o.times(integers, 0.1),
    lateFraction,
    o.single(integers),
    o.array(integers, "int16"),
  ]) {
    const values = list(x);
    assert.deepEqual(list(o.unique(x)), ascending(distinct(values)));
    assert.equal(o.unique(x).dtype, x.dtype);
    for (const order of ["sorted", "stable"] as const) {
      const [u, i, j] = o.unique.all(x, order);
      assert.deepEqual(list(u), order === "stable" ? distinct(values) : ascending(distinct(values)));
      assert.deepEqual(
        list(i),
        list(u).map((value) => values.indexOf(value) + 1),
      );
      assert.deepEqual(list(o.index(u, j)), values);
    }
    const [u, last] = o.unique.all(x, "last");
    assert.deepEqual(
      list(last),
      list(u).map((value) => values.lastIndexOf(value) + 1),
    );
  }
  assert.deepEqual(list(o.unique(o.horzcat(integers, NaN, NaN))).slice(-2), [NaN, NaN]);
});

test("the set operations agree with filters, in both orders", () => {
  o.rng(2);
  for (let trial = 0; trial < 30; trial++) {
    const a = list(o.randi(12, 1, trial % 9));
    const b = list(o.randi(12, 1, trial % 7));
    const onlyA = distinct(a).filter((x) => !b.includes(x));
    const onlyB = distinct(b).filter((x) => !a.includes(x));
    const expected = {
      union: distinct([...a, ...b]),
      intersect: distinct(a).filter((x) => b.includes(x)),
      setdiff: onlyA,
      setxor: [...onlyA, ...onlyB],
    };
    for (const [name, stable] of Object.entries(expected)) {
      assert.deepEqual(list(o[name](a, b)), ascending(stable), name);
      const [c, ia, ib = []] = o[name].all(a, b, "stable");
      assert.deepEqual(list(c), stable, name);
      const fromA = list(ia).map((k) => a[k - 1]);
      const fromB = list(ib).map((k) => b[k - 1]);
      assert.deepEqual([...fromA, ...fromB], name === "intersect" ? [...stable, ...stable] : stable);
    }
    assert.deepEqual(
      list(o.ismember(a, b)),
      a.map((x) => b.includes(x)),
    );
    assert.deepEqual(
      list(o.ismember.all(a, b)[1]),
      a.map((x) => b.indexOf(x) + 1),
    );
  }
});

test("sets take rows, complex numbers, strings and huge sparse matrices", () => {
  const A = [
    [1, 2],
    [NaN, 1],
    [0, 5],
    [1, 2],
  ];
  assert.deepEqual(
    o
      .intersect(
        A,
        [
          [NaN, 1],
          [1, 2],
        ],
        "rows",
      )
      .toArray(),
    [[1, 2]],
  );
  assert.deepEqual(
    list(
      o.ismember.all(
        A,
        [
          [9, 9],
          [1, 2],
        ],
        "rows",
      )[1],
    ),
    [2, 0, 0, 2],
  );
  const z = o.complex([0, -1, 1, 0, 1, -1], [1, 0, 1e-20, 1, 0, -0]);
  assert.deepEqual(list(o.real(o.unique(z))), [1, 1, 0, -1]);
  assert.deepEqual(list(o.ismember([1, 2], z)), [true, false]);
  assert.deepEqual(o.unique(["pear", "fig", "pear"]), ["fig", "pear"]);
  assert.deepEqual(o.setdiff(["b", "a", "c"], ["a"], "stable"), ["b", "c"]);
  assert.deepEqual(o.union([], ["x"]), ["x"]);
  assert.equal(o.lookup(["a", "c"], "b"), 1);
  assert.deepEqual(list(o.unique(o.sparse([1, 5], [1, 7], [3, -2], 1e6, 1e6))), [-2, 0, 3]);
  assertRefused(() => o.union(["a"], [1]), "ARGUMENT");
  assertRefused(() => o.union([[1, 2]], [[1, 2, 3]], "rows"), "SHAPE");
  assertRefused(() => o.unique([1], "sorted", "stable"), "ARGUMENT");
});

test("sortrows is stable, and the same for dense, sparse and complex matrices", () => {
  o.rng(3);
  const A = o.randi([-1, 1], 200, 3);
  A.set(5, 2, NaN);
  const rank = (x) => (Number.isNaN(x) ? 9 : x);
  const rows = A.toArray().map((row, k) => [...row.map(rank), k + 1]);
  const expected = rows.toSorted((p, q) => q[1] - p[1] || p[0] - q[0]).map((row) => row[3]);
  assert.deepEqual(list(o.sortrows.all(A, [-2, 1])[1]), expected);
  assert.deepEqual(list(o.sortrows.all(o.sparse(A), [-2, 1])[1]), expected);
  const Z = o.complex(o.randi([-1, 1], 60, 2), o.randi([-1, 1], 60, 2));
  assert.deepEqual(o.sortrows.all(o.sparse(Z), [2, -1])[1], o.sortrows.all(Z, [2, -1])[1]);
  assert.deepEqual(list(o.sortrows.all(Z, 1)[1]), list(o.sort.all(o.index(Z, ":", 1))[1]));
  assert.ok(o.issorted(o.sortrows(A), "rows") && !o.issorted(A, "rows"));
  assert.ok(o.issorted([NaN, 2, 1], "descend") && !o.issorted([NaN, 1]));
  assertRefused(() => o.sortrows(A, 4), "ARGUMENT");
});

test("lookup counts the entries that a value does not precede", () => {
  o.rng(4);
  for (let length = 0; length < 12; length++) {
    const table = list(o.sort(o.randi(8, 1, length)));
    const y = list(o.colon(0, 0.5, 9));
    assert.deepEqual(
      list(o.lookup(table, y)),
      y.map((value) => table.filter((entry) => entry <= value).length),
    );
    assert.deepEqual(
      list(o.lookup(table, y, "b")),
      y.map((value) => table.includes(value)),
    );
  }
  assert.deepEqual(list(o.lookup([5, 3, 1], [6, 5, 2, 0])), [0, 1, 2, 3]);
  assert.equal(o.lookup([1, 2], NaN), 2);
});

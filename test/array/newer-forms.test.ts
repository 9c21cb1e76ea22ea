import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused } from "../support/assertions.js";

test("sparse stays sparse in expint and in constructors", () => {
  const S = o.sparse([
    [0, 2],
    [-1, 0],
  ]);
  for (const [f, args] of [
    [o.expint, []],
    [o.zeros, [3, "like"]],
    [o.ones, [2, 3, "li"]],
  ]) {
    assert.ok(o.issparse(f(...args, S)));
    assertClose(f(...args, S), f(...args, o.full(S)));
  }
  assert.equal(o.nnz(o.zeros(1e6, "like", S)), 0);
});

test("a diagonal outside the matrix needs no values", () => {
  for (const V of [[], o.zeros(1, 0), o.zeros(0, 1)])
    for (const d of [1, -1, 5]) assertClose(o.spdiags(V, d, 1, 1), [[0]]);
  assertRefused(() => o.spdiags(o.zeros(1, 0), 0, 1, 1), "SHAPE");
});

test("option words may be shortened, while only one fits", () => {
  assertClose(o.sparse([1, 1], [1, 1], [1, 2], 1, 1, "su"), [[3]]);
  o.rand("st", 1);
  const first = o.rand();
  o.rand("Seed", 1);
  assert.equal(o.rand(), first);
  for (const call of [() => o.zeros(1, "int"), () => o.rand("s", 1), () => o.chol([[1]], "uppermost")])
    assertRefused(call, "ARGUMENT");
});

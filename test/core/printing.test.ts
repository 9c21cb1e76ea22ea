import assert from "node:assert/strict";
import { inspect } from "node:util";
import { ones, sparse, speye } from "octavo";
import { test } from "vitest";

test("a sparse matrix prints its first entries, and an array its pages", () => {
  assert.equal(inspect(sparse([2], [1], [7], 2, 3)), "SparseMatrix 2x3 float64, 1 stored\n  (2, 1)  7");
  assert.match(String(speye(100)), /\(20, 20\) {2}1\n {2}\.\.\.$/);
  assert.match(String(ones(1, 2, 2)), /\(:, ?:, ?2\)/);
});

import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertRefused } from "../support/assertions.js";

const { copy } = o.assign;
const A = o.reshape(o.colon(1, 6), 2, 3);
const assertIs = (actual, expected, shape) => assert.deepEqual(actual, o.reshape(expected, shape));

test("assign.copy grows an array with zeros, and leaves the original", () => {
  assertIs(copy([1, 2], "end+1", 3), [1, 2, 3], [1, 3]);
  assertIs(copy([[1], [2]], 4, 9), [1, 2, 0, 9], [4, 1]);
  assertIs(copy([], [3, 1], [7, 8]), [8, 0, 7], [1, 3]);
  assertIs(copy(A, "end+1", ":", [7, 8, 9]), [1, 2, 7, 3, 4, 8, 5, 6, 9], [3, 3]);
  assertIs(copy([1, 2], 1, 2, 2, 5), [1, 2, 0, 5], [1, 2, 2]);
  assertIs(copy([], "end+1", ":", [1, 2, 3]), [1, 2, 3], [1, 3]);
  assertIs(copy([], ":", ":", 2, A), [0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 6], [2, 3, 2]);
  assertIs(copy(A, 6, 0), [1, 2, 3, 4, 5, 0], [2, 3]);
  assertIs(A, [1, 2, 3, 4, 5, 6], [2, 3]);
  assertRefused(() => copy(A, 7, 1), "SHAPE", /2 indices to grow/);
  assertRefused(() => copy(A, 1e15, 1, 1), "LIMIT");
});

test("assign.copy deletes whole slices", () => {
  assertIs(copy(A, ":", [3, 1], []), [3, 4], [2, 1]);
  assertIs(copy(A, [1, 2], 2, []), [1, 2, 5, 6], [2, 2]);
  assertIs(copy(A, o.gt(A, 2), []), [1, 2], [1, 2]);
  assertIs(copy([[1], [2], [3]], "end", []), [1, 2], [2, 1]);
  assert.deepEqual(copy(A, ":", ":", []).shape, [0, 3]);
  assert.deepEqual(copy(A, [], 1, []), A);
  assertRefused(() => copy(A, 1, 2, []), "SHAPE", /whole slices/);
});

test("assign.copy widens the dtype", () => {
  assert.deepEqual(copy([1, 2], 1, { re: 0, im: 1 }), o.array([{ re: 0, im: 1 }, 2]));
  assert.deepEqual(copy([true, false], 2, 5), o.array([1, 5]));
});

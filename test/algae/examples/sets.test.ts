import assert from "node:assert/strict";
import { complement, intersection, label, set, union, type Vector } from "octavo/algae";
import { test } from "vitest";

const withLabels = (v: Vector) => [v.toArray(), v.eid?.toArray()];

test("a set is sorted and irredundant, and labelled with the old labels or indices", () => {
  assert.deepEqual(withLabels(set([1, 1, 1])), [[1], [1]]);
  assert.deepEqual(withLabels(set(["b", "B", "a", "b"])), [
    ["B", "a", "b"],
    [2, 3, 1],
  ]);
  assert.deepEqual(withLabels(set(label([3, 1], ["c", "a"]))), [
    [1, 3],
    ["a", "c"],
  ]);
  const a = { re: -5, im: 9 };
  const b = { re: 1, im: -1 };
  const c = { re: 1, im: 0 };
  assert.deepEqual(set([c, b, a, c]).toArray(), [a, b, c]);
  assert.deepEqual(
    set([
      { re: 0, im: 2 },
      { re: -0, im: 3 },
      { re: 0, im: 1 },
    ]).eid?.toArray(),
    [3, 1, 2],
  );
});

test("complement takes its elements and labels from b", () => {
  assert.deepEqual(withLabels(complement(1, [2, 2, 2])), [[2], [1]]);
  assert.deepEqual(withLabels(complement("a", label(["c", "a", "b"], [7, 8, 9]))), [
    ["b", "c"],
    [9, 7],
  ]);
});

test("union is the set of both appended", () => {
  const united: Vector<"real"> = union(Int32Array.of(5, 1), [2.5, 1]);
  assert.deepEqual(withLabels(united), withLabels(set([5, 1, 2.5, 1])));
  assert.throws(() => union([1], ["a"]), { code: "ERR_OCTAVO_ARGUMENT" });
});

test("intersection has no labels", () => {
  assert.deepEqual(withLabels(intersection([5, 1, 3, 3], label([3, 4, 5], [7, 8, 9]))), [[3, 5], undefined]);
});

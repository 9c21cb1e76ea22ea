import assert from "node:assert/strict";
import { ndarray } from "octavo";
import * as algae from "octavo/algae";
import { test } from "vitest";

test("all, test and equal", () => {
  assert.deepEqual([algae.all([1, 0]), algae.test([1, 0]), algae.all([]), algae.all([["a"], ["b"]])], [0, 1, 0, 1]);
  assert.deepEqual(
    [null, {}, "", [0, 0], { a: 0 }, Math.sin].map((x) => algae.test(x)),
    [0, 0, 0, 0, 1, 1],
  );
  assert.equal(algae.equal([[1, 2]], ndarray(Float64Array.of(1, 2))), 1);
  assert.throws(() => algae.equal([1, 2], [1, 2, 3]), { code: "ERR_OCTAVO_SHAPE", message: /^equal: / });
});

test("char wraps, and ends at a zero", () => {
  const texts: string[] = [algae.char([65, 66, 67]), algae.char(65 + 256), algae.char([65, 0, 66])];
  assert.deepEqual(texts, ["ABC", "A", "A"]);
});

test("split and substr", () => {
  const words: string[] = algae.split("/bin:/usr/bin", ":").toArray();
  assert.deepEqual(words, ["/bin", "/usr/bin"]);
  assert.deepEqual([...algae.split("This is a test.")], ["This", "is", "a", "test."]);
  assert.deepEqual([algae.substr("abc", 2), algae.substr("abc", 9, 1)], ["bc", ""]);
});

test("conversions keep the class of their argument, in the types too", () => {
  const vector: algae.Vector<"character"> = algae.string([1, 1 / 2, 1 / 3]);
  assert.deepEqual(vector.toArray(), ["1", "0.5", "0.333333"]);
  const scalar: number = algae.atof("2.5 kg");
  const data: Float64Array = algae.atof([
    ["1", "x"],
    ["-.5e1", " 7"],
  ]).data;
  assert.deepEqual([scalar, ...data], [2.5, 1, -5, 0, 7]);
  const texts: string[] = [algae.string(), algae.toupper("naïve"), algae.tolower([["AB"]]).get(1, 1)];
  assert.deepEqual(texts, ["", "NAïVE", "ab"]);
  // @ts-expect-error Numbers are not strings.
  assert.throws(() => algae.atof([1]), { code: "ERR_OCTAVO_ARGUMENT" });
});

test("class and members", () => {
  assert.deepEqual(
    [1, [1], [[1]], {}, Math.sin, null].map((x) => algae.classOf(x)),
    ["scalar", "vector", "matrix", "table", "function", "NULL"],
  );
  assert.deepEqual(algae.members({ b: 1, C: null, skipped: undefined }).toArray(), ["C", "b"]);
});

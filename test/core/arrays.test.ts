import assert from "node:assert/strict";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { array, NDArray, ndarray } from "octavo";
import { test } from "vitest";
import { assertRefused } from "../support/assertions.js";

const rows = [
  [1, 2, 3],
  [4, 5, 6],
];

test("array stores a list of rows by column", () => {
  const A = array(rows);
  assert.ok(A instanceof NDArray);
  assert.deepEqual([A.shape, A.dtype, A.size], [[2, 3], "float64", 6]);
  assert.deepEqual(A.data, Float64Array.of(1, 4, 2, 5, 3, 6));
  assert.deepEqual([...A], [1, 4, 2, 5, 3, 6]);
  assert.deepEqual(A.toArray(), rows);
});

test("array infers shape and dtype", () => {
  const kind = (value) => `${array(value).shape.join("x")} ${array(value).dtype}`;
  assert.equal(kind([]), "0x0 float64");
  assert.equal(kind(3), "1x1 float64");
  assert.equal(kind([true, false]), "1x2 bool");
  assert.equal(kind([true, 2]), "1x2 float64");
  assert.equal(kind([[1], [{ re: 0, im: 1 }]]), "2x1 complex128");
  assert.equal(kind([Float32Array.of(1, 2), Float32Array.of(3, 4)]), "2x2 float64");
  assert.equal(kind(Int16Array.of(1, 2)), "1x2 int16");
  assert.equal(kind(runInNewContext("new Float32Array(3)")), "1x3 float32");
});

test("deeper lists round-trip", () => {
  const nested = [rows, rows.toReversed()];
  assert.equal(array(nested).get(2, 1, 3), 6);
  assert.deepEqual(array(nested).toArray(), nested);
});

test("array copies and ndarray does not", () => {
  const data = Float64Array.of(1, 2, 3, 4);
  assert.notEqual(array(data).data.buffer, data.buffer);
  assert.equal(ndarray(data, [2, 2]).data, data);
  assert.deepEqual(ndarray(data, [2, 2, 1]).shape, [2, 2]);
  assert.deepEqual(ndarray(data, [2, 1], "complex128").get(2), { re: 3, im: 4 });
});

test("integer dtypes round and saturate", () => {
  assert.deepEqual([...array([-1.5, 0.5, 300, NaN], "int8")], [-2, 1, 127, 0]);
});

test("bad lists and data are refused", () => {
  const cyclic = [];
  cyclic.push(cyclic);
  assertRefused(() => array([[1, 2], [3]]), "SHAPE", /^array: expected a list of 2 for each row of values, got \[3\]/);
  assertRefused(() => array([1, "2"]), "ARGUMENT", /got "2"/);
  assertRefused(() => array(cyclic), "SHAPE");
  assertRefused(() => array({ re: 1, im: 2 }, "float64"), "ARGUMENT");
  assertRefused(() => ndarray(new Float64Array(3), [2, 2]), "SHAPE", /^ndarray: /);
  assertRefused(() => ndarray(new Float32Array(2), [1, 1], "complex128"), "ARGUMENT");
  assertRefused(() => ndarray([1, 2], [1, 2]), "ARGUMENT");
});

test("an array whose buffer was transferred is refused", () => {
  const A = array(rows);
  structuredClone(A.data, { transfer: [A.data.buffer] });
  assertRefused(() => array(A), "ARGUMENT", /transferred/);
});

test("get and set count from 1", () => {
  const A = array(rows).set(2, 3, 9).set(1, -1);
  assert.deepEqual([A.get(2, 3), A.get(6), A.get(1, 1), A.get(1, 2, 1)], [9, 9, -1, 2]);
  assertRefused(() => A.get(0, 1), "ARGUMENT", /^get: indices count from 1/);
  assertRefused(() => A.get(3, 1), "ARGUMENT", /from 1 to 2/);
  assertRefused(() => A.set(1, { re: 1, im: 1 }), "ARGUMENT", /^set: /);
});

test("JSON keeps dtype, shape and non-finite values", () => {
  for (const A of [
    array([[NaN], [-Infinity]], "float32"),
    array([{ re: 0.1, im: Infinity }]),
    array([true]),
    array([]),
  ]) {
    assert.deepEqual(array(JSON.parse(JSON.stringify(A))), A);
  }
});

test("an array prints as a matrix, and a large one is cut short", () => {
  assert.equal(
    inspect(
      array([
        [1, -2.5],
        [30, Infinity],
      ]),
    ),
    "NDArray 2x2 float64\n   1  -2.5000\n  30      Inf",
  );
  assert.ok(inspect(ndarray(new Float64Array(1e6), [1000, 1000])).length < 2000);
});

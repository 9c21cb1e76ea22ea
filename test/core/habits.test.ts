// What a JavaScript programmer tries without thinking.
import assert from "node:assert/strict";
import * as o from "octavo";
import * as promised from "octavo/async";
import { test } from "vitest";
import { assertClose, assertRefused, warningsOf } from "../support/assertions.js";

const loose = (value: unknown) => value as never;

test("one real element converts to its number, and stays text in a template", () => {
  assert.equal(o.max([9]) > o.max([10]), false);
  assert.equal(Number(o.mean([1, 2])), 1.5);
  assert.equal(loose(o.mean([1, 2])) + 1, 2.5);
  assert.equal(Number(o.any([0, 1])), 1);
  assert.equal(Number(o.sum(o.speye(3, 1))), 1);
  assert.match(`${o.array(5)}`, /^NDArray 1x1/);
  assert.deepEqual(o.array({ re: 1, im: 2 }).item(), { re: 1, im: 2 });
  assert.equal(o.sparse(true).item(), true);
});

test("any other array throws where a number is wanted", () => {
  for (const x of [o.array([1, 2]), o.zeros(0, 0), o.speye(2)]) {
    assertRefused(() => Number(x), "SHAPE", /is not one real number/);
    assertRefused(() => x.item(), "SHAPE", /^item: /);
    assert.equal(x[Symbol.toPrimitive]("default"), x.toString());
  }
  assertRefused(() => Number(o.array({ re: 1, im: 2 })), "ARGUMENT");
});

test("a list beside a column warns once, and a square too large names its cause", () => {
  const list = (length: number) => new Float64Array(length);
  assert.deepEqual(
    warningsOf(() => [o.times(list(16), o.hann(16)), o.times(o.zeros(1, 20), o.hann(20))]),
    [],
  );
  const warnings = warningsOf(() => [o.times(list(17), o.hann(17)), o.plus(o.hann(17), [...list(17)])]);
  assert.equal(warnings.length, 1);
  assert.match(warnings[0].message, /^times: a list of 17 is a row/);
  assertRefused(() => o.times(list(1e5), o.hann(1e5)), "LIMIT", /^(?!.*setLimits).*transpose one/);
});

const COPIES = [structuredClone, (x) => x.toJSON(), (x) => JSON.parse(JSON.stringify(x))];

test.each(COPIES)("clones and JSON are arrays: %#", async (copy) => {
  const z = o.array([[1, { re: Infinity, im: 2 }]], "complex64");
  assert.deepEqual(o.transpose(copy(z)), o.transpose(z));
  assert.deepEqual(await promised.transpose(copy(z)), o.transpose(z));
  const S = o.sparse([1, 2], [2, 1], [5, 7]);
  assert.deepEqual(o.times(copy(S), 2), o.times(S, 2));
  assert.deepEqual(await promised.times(copy(S), 2), o.times(S, 2));
  assert.equal(o.issparse(copy(S)), true);
  assertClose(o.hann(copy(o.array(4))), o.hann(4));
  const pp = o.spline([1, 2, 3, 4], [1, 4, 9, 16]);
  assertClose(o.ppval({ ...pp, coefs: copy(pp.coefs), breaks: copy(pp.breaks) }, [2.5]), [6.25]);
});

test("a clone is changed in place, and JSON is refused rather than left as it was", () => {
  const clone = structuredClone(o.array([1, 2]));
  o.plus.inPlace(clone, 1);
  assert.deepEqual([...clone.data], [2, 3]);
  assertRefused(() => o.plus.inPlace(loose(o.array([1, 2]).toJSON()), 1), "ARGUMENT", /JSON/);
});

test("a damaged clone is refused", () => {
  const dense = structuredClone(o.array([1, 2]));
  assertRefused(() => o.sum(loose({ ...dense, shape: [3, 1] })), "SHAPE");
  const changes = [
    { shape: [-1, -2] },
    { shape: [2] },
    { dtype: "float32" },
    { dtype: "constructor" },
    { data: [1, "x"] },
  ];
  for (const change of changes) assertRefused(() => o.sum(loose({ ...dense, ...change })), "ARGUMENT");
  const sparse = structuredClone(o.speye(2));
  for (const change of [
    { rowIndices: [0, 5] },
    { rowIndices: [0, 0.5] },
    { columnStarts: [0, 9, 2] },
    { columnStarts: null },
  ])
    assertRefused(() => o.sum(loose({ ...sparse, ...change })), "ARGUMENT");
});

test("realsqrt, reallog and realpow refuse to turn complex", () => {
  assertClose(o.realsqrt([4, 9]), [2, 3]);
  assert.equal(o.reallog(0), -Infinity);
  assert.equal(o.realpow(-2, 3), -8);
  assert.deepEqual(o.realsqrt(o.speye(2)), o.speye(2));
  for (const call of [
    () => o.realsqrt(-1),
    () => o.reallog([1, -1]),
    () => o.realpow([-8], 1 / 3),
    () => o.realsqrt(o.sparse(-1)),
  ])
    assertRefused(call, "ARGUMENT", /would be complex/);
});

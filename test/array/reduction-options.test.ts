import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused } from "../support/assertions.js";

const withSkip =
  (f) =>
  (x, ...args) =>
    f(x, null, ...args);
const { sum, prod, sumsq, mean, median, any, all, rms, rssq, peak2peak, peak2rms } = o;
const REDUCTIONS: Record<string, (x, ...args) => o.NDArray> = {
  ...{ sum, prod, sumsq, mean, median, any, all, rms, rssq, peak2peak, peak2rms },
  var: withSkip(o.var),
  std: withSkip(o.std),
  max: withSkip(o.max),
  min: withSkip(o.min),
};

const GAPPY = [
  [1, NaN, 0, -2],
  [0, 3, 0, NaN],
  [NaN, 5, 7, NaN],
  [4, -1, 0, 6],
  [2, 0, NaN, 9],
];
const present = (values: number[]) => values.filter((value) => !Number.isNaN(value));
const numbers = (x) => o.double(o.full(x));

test.each(Object.entries(REDUCTIONS))("%s leaves out NaN, dense and sparse", (_, reduce) => {
  const ofList = (values: number[]) => Number(reduce(present(values)));
  for (const x of [o.array(GAPPY), o.sparse(GAPPY)]) {
    assertClose(
      numbers(reduce(x, 2, "omitnan")),
      GAPPY.map((row) => [ofList(row)]),
    );
    assertClose(numbers(reduce(x, "omit")), o.transpose(GAPPY).toArray().map(ofList));
    assertClose(Number(reduce(x, "all", "omitnan")), ofList(GAPPY.flat()));
    assertClose(numbers(reduce(x, [2, 1], "omitnan")), ofList(GAPPY.flat()));
    if (reduce !== any && reduce !== all) assert.ok(o.all(o.isnan(reduce(x, "includenan")), "all"));
  }
});

test.each(Object.entries(REDUCTIONS))("%s works over a list of dimensions", (_, reduce) => {
  o.rng(1);
  const x = o.randn(3, 4, 2);
  const expected = [1, 2, 3, 4].map((j) => Number(reduce([...o.index(x, ":", j, ":")])));
  assertClose(numbers(reduce(x, [1, 3])), expected);
  assertRefused(() => reduce(x, [1, 1]), "ARGUMENT");
  assertRefused(() => reduce(x, 1, "all"), "ARGUMENT");
});

test('"all" gives a JavaScript value, except after the weights of var and std', () => {
  assert.equal(o.any(o.isnan([1, 2]), "all"), false);
  assert.deepEqual(
    o.sum(
      [
        { re: 1, im: 2 },
        { re: NaN, im: 1 },
      ],
      "all",
      "omitnan",
    ),
    { re: 1, im: 2 },
  );
  assert.equal(o.std([1, 3, 5], "all"), 2);
  assert.deepEqual(o.std([1, 3, 5], 0, "all"), o.array(2));
  assert.deepEqual(o.var(o.single([1, 3, 5]), [], "all"), o.single([4]));
  assert.deepEqual(o.mean([1, 3], "a"), o.array(2));
  assert.deepEqual([o.sum([], "all"), o.mean([], "all"), o.max([], "all"), o.all([], "all")], [0, NaN, NaN, true]);
  for (const x of [GAPPY, o.sparse(GAPPY)]) {
    assert.deepEqual(o.max.all(x, "all"), [9, 20]);
    assert.deepEqual(o.min.all(x, [], "all", "includenan"), [NaN, 3]);
  }
});

test('"all" of a huge sparse matrix costs its entries', () => {
  const S = o.sparse([1, 9], [1, 9], [4, NaN], 1e6, 1e6);
  assert.deepEqual([o.median(S, "all", "omitnan"), o.min(S, "all"), o.prod(S, "all", "omitnan")], [0, 0, 0]);
  assertClose(o.mean(S, "all", "omitnan"), 4 / (1e12 - 1));
  assertClose(o.var(S, "all", "omitnan"), 16 / (1e12 - 1));
});

test("running sums, weights, pairs and long lanes leave out NaN", () => {
  for (const x of [o.array([2, NaN, 3]), o.sparse([2, NaN, 3])]) {
    assertClose(o.full(o.cumsum(x, "omitnan")), [2, 2, 5]);
    assertClose(o.full(o.cumprod(x, 2, "omitnan")), [2, 2, 6]);
    assertClose(o.var(x, [1, 5, 3], "omitnan"), o.var([2, 3], [1, 3]));
    assertClose(o.full(o.max(x, 2.5, "includenan")), [2.5, NaN, 3]);
  }
  const long = Float64Array.from({ length: 300001 }, (_, k) => (k % 3 === 2 ? NaN : 1e9 + (k % 3)));
  assertClose(o.var(long, "all", "omitnan"), o.var(present([...long]), "all"));
  assert.deepEqual([o.sum([NaN], "all", "omitnan"), o.median([NaN], "all", "omitnan")], [0, NaN]);
});

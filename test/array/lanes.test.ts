import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused } from "../support/assertions.js";
import { assertSame, integers, overLanes } from "./models.js";

const total = (lane) => lane.reduce((a, b) => a + b, 0);
const ascending = (lane) => lane.toSorted((a, b) => a - b);
const largest = (lane) => lane.reduce((a, b) => Math.max(a, b));

const MODELS = [
  [o.sum, total],
  [(x, dim) => o.imag(o.sum(o.complex(1, x), dim, "extra")), total],
  [(x, dim) => o.sum(o.gt(x, 0), dim), (lane) => lane.filter((x) => x > 0).length],
  [(x, dim) => o.dot(x, x, dim), (lane) => total(lane.map((x) => x * x))],
  [(x, dim) => o.max(x, [], dim), largest],
  [(x, dim) => o.max.all(x, [], dim)[1], (lane) => lane.indexOf(largest(lane)) + 1],
  [(x, dim) => o.all(x, dim), (lane) => !lane.includes(0)],
  [(x, dim) => o.diff(o.cumsum(x, dim), 1, dim), (lane) => lane.slice(1)],
  [o.sort, ascending],
  [
    (x, dim) => o.sort.all(x, dim, "descend")[1],
    (lane) => [...lane.keys()].sort((i, j) => lane[j] - lane[i]).map((k) => k + 1),
  ],
];

for (const [shape, dim] of [
  [[70001, 1], 1],
  [[3, 4500], 2],
  [[37, 300], 1],
  [[515, 130], 2],
  [[5, 33, 7], 2],
]) {
  test(`work along dimension ${dim} of ${shape.join("x")} matches plain loops`, () => {
    const x = integers(shape);
    for (const [f, model] of MODELS) assertSame(f(x, dim), overLanes(x, dim, model));
    const spread = (lane) => total(lane.map((value) => value ** 2)) / lane.length - (total(lane) / lane.length) ** 2;
    assertClose(o.var(x, 1, dim), o.reshape(overLanes(x, dim, spread), shape.with(dim - 1, 1)));
  });
}

test("long sums stay accurate, and do not depend on the thread count", () => {
  const tenths = o.times(o.ones(3e6, 1, "single"), 0.1);
  assertClose(o.sum(tenths), [3e5], 2e-6);
  assert.equal(o.sum([1e16, 1, -1e16], "extra").get(1), 1);
  const x = o.sin(o.colon(1, 500000));
  const { threads } = o.info();
  const [one, three] = [1, 3].map((count) => {
    o.setThreads(count);
    return [o.sum(x), o.sum(o.reshape(x, 4, []), 2), o.sort(x)];
  });
  o.setThreads(threads);
  assert.deepEqual(one, three);
});

test("sort places NaN and the infinities", () => {
  const x = o.rdivide(integers([80000, 1]), o.rem(integers([80000, 1], 5), 3));
  for (const values of [x, o.single(x)]) {
    assertSame(o.sort(values), values.data.toSorted());
    assertSame(o.sort(values, "descend"), values.data.toSorted().reverse());
    assertSame(o.sort.all(values)[0], values.data.toSorted());
  }
});

test("complex ties go by angle", () => {
  const z = o.complex([-1, 0, 1, 0], [-0, 1, 0, -1]);
  assertSame(o.sort.all(z)[1], [4, 3, 2, 1]);
  assert.deepEqual([o.max.all(z)[1].get(1), o.min.all(z)[1].get(1)], [1, 4]);
});

test("options choose dtypes, means, weights and dimensions", () => {
  assert.deepEqual(o.sum(Uint8Array.of(200, 100), "native").data, Uint8Array.of(255));
  assert.deepEqual(o.sort(Int16Array.of(3, -1)).data, Int16Array.of(-1, 3));
  assert.equal(o.cumsum(o.single([1, 2]), "double").dtype, "float64");
  assertClose(o.horzcat(o.mean([1, 4], "g"), o.mean([2, 6], "h", 2)), [2, 3]);
  assertClose(o.var([1, 2, 4], [1, 2, 3]), o.var([1, 2, 2, 4, 4, 4], 1));
  const x = integers([2, 3, 4]);
  assertClose(o.std(x, 0, "all"), o.std(x.data));
  assertClose(o.var(x, 0, [1, 3]).get(2), o.var(o.index(x, ":", 2, ":").data));
  assertSame(
    o.diff(
      [
        [1, 2],
        [4, 9],
      ],
      2,
    ),
    [4],
  );
  assertRefused(() => o.sum(x, 0), "ARGUMENT", /count from 1/);
  assertRefused(() => o.var(x, [1, 2, 3]), "SHAPE");
});

test("any and all find a lone element wherever it lies in a long lane", () => {
  const length = 20_000;
  for (const convert of [o.double, o.single, (x) => o.ne(x, 0), (x) => o.complex(0, x)]) {
    for (const place of [0, 1, 8, 9, 584, 585, 4680, 4681, length - 1]) {
      const lone = o.zeros(length, 2);
      lone.data[length + place] = 1;
      for (const [dim, arrange] of [
        [1, convert],
        [2, (x) => o.transpose(convert(x))],
      ]) {
        assert.deepEqual([...o.any(arrange(lone), dim).data], [0, 1]);
        assert.deepEqual([...o.all(arrange(o.minus(1, lone)), dim).data], [1, 0]);
      }
    }
  }
  assert.deepEqual([o.any([0, NaN]).data[0], o.all([1, NaN]).data[0]], [0, 1]);
});

import assert from "node:assert/strict";
import fc from "fast-check";
import * as o from "octavo";
import { test } from "vitest";
import { assertRefused } from "../support/assertions.js";
import { assertSame, countOf, integers, overLanes, SEED } from "./models.js";

/** The elements of an array of `shape` whose element (i, j, k), from 1, is `f(i, j, k)`. */
const tabulate = ([m, n, p = 1], f) =>
  Array.from({ length: m * n * p }, (_, k) => f((k % m) + 1, (Math.floor(k / m) % n) + 1, Math.floor(k / m / n) + 1));

test("large rearrangements match their definitions", () => {
  const x = integers([131, 5, 103]);
  const permuted = tabulate([103, 131, 5], (k, i, j) => x.get(i, j, k));
  for (const dtype of ["float64", "float32", "complex128", "int16", "int8"]) {
    assertSame(o.real(o.permute(o.array(x, dtype), [3, 1, 2])), permuted);
  }
  assertSame(
    o.fliplr(x),
    overLanes(x, 2, (lane) => lane.reverse()),
  );
  assertSame(
    o.circshift(x, -7, 3),
    overLanes(x, 3, (lane) => [...lane.slice(7), ...lane.slice(0, 7)]),
  );
  assertSame(
    o.vertcat(x, [], x),
    overLanes(x, 1, (lane) => [...lane, ...lane]),
  );
  assertSame(
    o.repmat(x, 1, 2),
    overLanes(x, 2, (lane) => [...lane, ...lane]),
  );
  const A = integers([300, 250]);
  assertSame(
    o.tril(A, -3),
    tabulate(A.shape, (i, j) => (j - i <= -3 ? A.get(i, j) : 0)),
  );
  assertSame(o.triu(A, 9, "pack"), tabulate(A.shape, (i, j) => (j - i >= 9 ? [A.get(i, j)] : [])).flat());
});

/** A subscript along a dimension of 6, with the indices that it stands for. */
const position = fc.integer({ min: 1, max: 6 });
const subscript = fc.oneof(
  fc.constantFrom(
    [":", [1, 2, 3, 4, 5, 6]],
    ["end-1", [5]],
    [{ step: -2 }, [6, 4, 2]],
    [{ from: 5, to: "end" }, [5, 6]],
  ),
  position.map((k) => [k, [k]]),
  fc.uniqueArray(position).map((list) => [list, list]),
  fc
    .array(fc.boolean(), { minLength: 6, maxLength: 6 })
    .map((mask) => [mask, mask.flatMap((on, k) => (on ? [k + 1] : []))]),
  fc.tuple(position, position).map(([from, to]) => [{ from, to }, [...o.colon(from, to)]]),
);

test("index and assign agree with get and set", () => {
  const agree = (...picks) => {
    const [subscripts, lists] = [0, 1].map((side) => picks.map((pick) => pick[side]));
    const shape = lists.map((list) => list.length);
    const where = tabulate(shape, (...at) => at.map((k, axis) => lists[axis][k - 1]));
    const x = integers([6, 6, 6]);
    const model = integers([6, 6, 6]);
    const values = integers(shape, 9);
    assertSame(
      o.index(x, ...subscripts),
      where.map((at) => x.get(...at)),
    );
    assert.equal(o.numel(x, ...subscripts), countOf(shape));
    where.forEach((at, k) => model.set(...at, values.data[k]));
    assertSame(o.assign(x, ...subscripts, values), model.data);
  };
  fc.assert(fc.property(subscript, subscript, subscript, agree), { ...SEED, numRuns: 300 });
});

test("one subscript gives Octave's shapes", () => {
  const A = integers([3, 4]);
  const shapes = [
    o.index(A, ":"),
    o.index(A, [1, 2]),
    o.index(A, o.gt(A, -100)),
    o.index(o.ones(4, 1), [1, 2]),
    o.index(
      [1, 2, 3, 4],
      [
        [1, 2],
        [3, 4],
      ],
    ),
    o.index(o.ones(2, 3, 4), 1, ":"),
  ].map(({ shape }) => shape.join("x"));
  assert.deepEqual(shapes, ["12x1", "1x2", "12x1", "2x1", "2x2", "1x12"]);
});

test("masks and find work on long arrays", () => {
  const x = integers([200000, 1]);
  assertSame(
    o.index(x, o.gt(x, 0)),
    x.data.filter((value) => value > 0),
  );
  assertSame(
    o.find(x, 70000, "last"),
    [...x.data.keys()]
      .filter((k) => x.data[k])
      .map((k) => k + 1)
      .slice(-70000),
  );
});

test("assign reads its arguments before it writes, and the last of repeated indices wins", () => {
  const x = o.array([2, 3, 1]);
  assertSame(o.assign(x, { step: -1 }, x), [1, 3, 2]);
  assertSame(o.assign(x, x, [3, 1, 2]), [3, 2, 1]);
  assertSame(o.assign(x, [1, 1], [7, 8]), [8, 2, 1]);
});

test("bad subscripts and values are refused, and change nothing", () => {
  const x = o.array([1, 2, 3]);
  assertRefused(() => o.index(x, [1, 0]), "ARGUMENT", /^index: indices count from 1/);
  for (const bad of [[1, 4], 1.5, NaN, "start", { to: 4 }, { step: 0 }, { stop: 2 }, null]) {
    assertRefused(() => o.assign(x, bad, 9), "ARGUMENT");
  }
  assertRefused(() => o.assign(x, ":", [1, 2]), "SHAPE");
  assertRefused(() => o.assign(x, [false, false, false, true], 1), "SHAPE");
  assertRefused(() => o.assign(x, 1, { re: 0, im: 1 }), "ARGUMENT");
  assertSame(x, [1, 2, 3]);
});

test("ranges end where they should", () => {
  assertSame(o.colon(0, 0.1, 0.3), [0, 0.1, 0.2, 0.3]);
  assert.equal(o.colon(1e15, 1e15 + 3).size, 4);
  const x = o.linspace(-3, 3, 100001);
  assertSame(o.fliplr(x), o.uminus(x).data);
  assertRefused(() => o.colon(1, Infinity), "LIMIT");
  assertRefused(() => o.repmat(x, 1e9, 1e9), "LIMIT");
});

test("size.all folds the remaining dimensions into its last output", () => {
  assert.deepEqual(o.size.all(o.ones(2, 3, 4)), [2, 12]);
  assert.deepEqual(o.size.all(o.ones(2, 3), 4), [2, 3, 1, 1]);
});

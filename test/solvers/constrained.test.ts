import assert from "node:assert/strict";
import * as o from "octavo";
import { qp, sqp } from "octavo";
import { test } from "vitest";
import { problems } from "../algae/hock-schittkowski.js";
import { assertWithin, quietly, unconverged } from "./support.js";

test("qp meets the first-order conditions for definite, singular and indefinite Hessians", () => {
  o.rng(1);
  const n = 6;
  for (let trial = 0; trial < 80; trial++) {
    const B = o.randn([8, 3, 0, 6][trial % 4], n);
    const isConvex = trial % 4 < 3;
    const H = isConvex ? o.mtimes(o.transpose(B), B) : o.plus(B, o.transpose(B));
    const [q, inside, A, C] = [o.randn(n, 1), o.rand(n, 1), o.randn(2, n), o.randn(4, n)];
    const b = o.mtimes(A, inside);
    const most = o.plus(o.mtimes(C, inside), 0.1);
    const [x, , { info }, lambda] = quietly(() =>
      qp.all(o.randn(n, 1), H, q, A, b, 0, null, null, o.vertcat(C, o.eye(n)), o.vertcat(most, o.ones(n, 1))),
    );
    const normals = o.vertcat(A, o.eye(n), o.uminus(C), o.uminus(o.eye(n)));
    const slack = o.minus(o.mtimes(normals, x), o.vertcat(b, o.zeros(n, 1), o.uminus(most), o.uminus(o.ones(n, 1))));
    assert.equal(info, isConvex ? 0 : 1);
    assertWithin(o.mtimes(o.transpose(normals), lambda), o.plus(o.mtimes(H, x), q), 1e-8);
    assertWithin(o.times(lambda, slack), o.zeros(slack.size, 1), 1e-8);
    assertWithin(slack.data.subarray(0, 2), [0, 0], 1e-9);
    assert.ok(slack.data.every((gap) => gap > -1e-9));
  }
});

test("qp orders its multipliers as Octave does, leaves a saddle, and does not cycle", () => {
  assertWithin(
    qp.all([], o.eye(3), [-10, 20, -3], [0, 0, 1], 1, [-1, -2, -5], [1, 2, 5])[3],
    [-2, 0, 9, 18, 0, 0, 0],
    1e-12,
  );
  assertWithin(qp([0], -1, 0, [], [], 0, 1), 1, 0);
  const beale = [
    [0.25, -60, -0.04, 9],
    [0.5, -90, -0.02, 3],
    [0, 0, 1, 0],
  ];
  assertWithin(
    quietly(() => qp.all([], o.zeros(4), [-0.75, 150, -0.02, 6], [], [], 0, [], [], beale, [0, 0, 1]))[1],
    -0.05,
    1e-12,
  );
});

test("qp reports infeasible and unbounded problems", () => {
  for (const H of [o.eye(2), o.zeros(2)])
    assert.equal(unconverged(() => qp.all([], H, [], [1, 1], 5, 0, 1))[2].info, 6);
  for (const H of [o.zeros(2), o.diag([1, -1])])
    assert.equal(unconverged(() => qp.all([], H, [0, -1], [], [], 0, []))[2].info, 2);
});

/** One of Hock and Schittkowski's problems, as the arguments of sqp. */
function argumentsOf({ f, equal = () => [], above = () => [], linear = [], box = [], start }) {
  const gapOf = (row, x, bound) => x.data.reduce((sum, element, k) => sum + element * row[k + 1], -bound);
  const sidesOf = (row, x) => [gapOf(row, x, row[0]), -gapOf(row, x, row.at(-1))].filter(Number.isFinite);
  const isEquality = (row) => row[0] === row.at(-1);
  const g = (x) => [...equal(...x), ...linear.filter(isEquality).map((row) => gapOf(row, x, row[0]))];
  const h = (x) => [...above(...x), ...linear.filter((row) => !isEquality(row)).flatMap((row) => sidesOf(row, x))];
  return [start, (x) => f(...x), g, h, box.map(([low]) => low), box.map(([, high]) => high)];
}

test.each(Object.entries(problems))("sqp solves Hock and Schittkowski's problem %s", (_, problem) => {
  const [, value, info] = quietly(() => sqp.all(...argumentsOf(problem)));
  assert.equal(info, 101);
  assertWithin(value, problem.optimum, 1e-7 * (1 + Math.abs(problem.optimum)));
});

test("sqp takes derivatives, and gives multipliers in Octave's order", () => {
  const q = [-10, 20, -3];
  const phi = [(x) => o.norm(x) ** 2 / 2 + o.mtimes(q, x).get(1), (x) => o.plus(x, o.transpose(q)), () => o.eye(3)];
  const g = [([, , z]) => z - 1, () => [0, 0, 1]];
  const h = [([x]) => 50 - x, () => [-1, 0, 0]];
  const [x, , , , calls, lambda] = quietly(() => sqp.all([0, 0, 0], phi, g, h, [-1, -2, -5], [1, 2, 5]));
  assertWithin(x, [1, -2, 1], 1e-9);
  assertWithin(lambda, [-2, 0, 0, 18, 0, 9, 0, 0], 1e-7);
  assert.ok(calls <= 4);
});

test("sqp reports its failures", () => {
  assert.equal(
    unconverged(() =>
      sqp.all(
        [1],
        ([x]) => x,
        ([x]) => x * x + 1,
      ),
    )[2],
    102,
  );
  assert.equal(unconverged(() => sqp.all(...argumentsOf(problems[71]), 2))[2], 103);
  assert.notEqual(unconverged(() => sqp.all([1], ([x]) => x))[2], 101);
});

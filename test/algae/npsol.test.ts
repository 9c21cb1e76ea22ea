import assert from "node:assert/strict";
import { npsol } from "octavo/algae";
import { test } from "vitest";
import { argumentsOf, problems } from "./hock-schittkowski.js";

function assertSolved(number, { inform, objective, solution }) {
  const { optimum, equal = () => [], above = () => [], linear = [], box = [] } = problems[number];
  const x = solution.toArray();
  const rowOf = (row) => x.reduce((sum, element, k) => sum + element * row[k + 1], 0);
  const gaps = [
    ...equal(...x).map((value) => -Math.abs(value)),
    ...above(...x),
    ...linear.flatMap((row) => [rowOf(row) - row[0], row.at(-1) - rowOf(row)]),
    ...box.flatMap(([low, high], k) => [x[k] - low, high - x[k]]),
  ];
  assert.equal(inform, 0, `problem ${number}`);
  assert.ok(Math.min(...gaps) >= -1.5e-8, `problem ${number} is violated`);
  assert.ok(Math.abs(objective - optimum) <= 1e-7 * (1 + Math.abs(optimum)), `problem ${number} gave ${objective}`);
}

for (const withGradients of [false, true]) {
  test(`the Hock-Schittkowski problems, ${withGradients ? "with verified gradients" : "by differences"}`, () => {
    for (const [number, problem] of Object.entries(problems)) {
      assertSolved(number, npsol(...argumentsOf(problem, withGradients), { verify_level: 3 }));
    }
  });
}

test("a subproblem that is cut short goes on in the next iteration", () => {
  const run = (options) => npsol(...argumentsOf(problems[113]), { crash_tolerance: 0, ...options });
  assertSolved(113, run({ minor_iteration_limit: 1 }));
  assert.ok(run({ minor_iteration_limit: 1 }).iter > run().iter);
});

test("a warm start takes fewer iterations than a cold one from the same point", () => {
  for (const number of [38, 43, 100, 104, 113]) {
    const { f } = problems[number];
    const { solution, state } = npsol(...argumentsOf(problems[number]), { hessian: "yes" });
    const related = argumentsOf({ ...problems[number], f: (...x) => f(...x) + 0.02 * x[0], start: solution.toArray() });
    const cold = npsol(...related);
    const warm = npsol(...related, { warm_start: true }, JSON.parse(JSON.stringify(state)));
    assert.deepEqual([cold.inform, warm.inform], [0, 0]);
    assert.ok(Math.abs(warm.objective - cold.objective) < 1e-7);
    assert.ok(warm.iter < cold.iter, `problem ${number}: ${warm.iter} against ${cold.iter}`);
  }
});

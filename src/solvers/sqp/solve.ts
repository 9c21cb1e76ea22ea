// The whole method: reach the linear constraints, iterate, and fall back on seeking feasibility alone.

import { failure } from "../../core/errors.js";
import { maxAbs } from "../../core/numbers.js";
import { addScaled, dot } from "../vectors.js";
import type { WrongDerivative } from "./differences.js";
import { type Ending, Iteration, type Knowledge, type Observer } from "./iteration.js";
import {
  excesses,
  firstNonlinear,
  NO_FUNCTIONS,
  type Point,
  type Problem,
  pointAt,
  type Settings,
  violations,
} from "./problem.js";
import { nearestFeasible } from "./subproblem.js";

export type Verdict = Exclude<Ending, "blocked"> | "linear infeasible" | "nonlinear infeasible" | "wrong derivative";

export interface Outcome {
  readonly verdict: Verdict;
  readonly at: Point;
  readonly iterations: number;
  readonly knowledge?: Knowledge;
  readonly wrong?: WrongDerivative & { readonly ofObjective: boolean };
}

/** The times that the iteration may resume from a point that is only nearly feasible. */
const MOST_NEAR_MISSES = 3;

/** The problem of minimizing half the sum of the squared violations, subject to the linear constraints. */
function leastViolation(problem: Problem, first: number): Problem {
  const { values, gradients } = problem.nonlinear;
  const excessAt = (x: Float64Array) => excesses(problem, values(x), first);
  const halfSquare = (excess: Float64Array) => Float64Array.of(dot(excess, excess) / 2);
  const weightedSum = (rows: Float64Array[], excess: Float64Array) =>
    rows.reduce((sum, row, k) => addScaled(sum, excess[k], row), new Float64Array(rows[0].length));
  return {
    objective: {
      values: (x) => halfSquare(excessAt(x)),
      gradients: gradients && ((x) => [weightedSum(gradients(x), excessAt(x))]),
    },
    linear: problem.linear,
    nonlinear: NO_FUNCTIONS,
    lower: problem.lower.subarray(0, first),
    upper: problem.upper.subarray(0, first),
  };
}

const isDefined = ({ objective, values }: Point): boolean =>
  Number.isFinite(objective) && values.every(Number.isFinite);

/** Seeks feasibility from `from`. The violations may be only locally least there, so it also tries beside it, and `origin`. */
function restore(problem: Problem, settings: Settings, from: Point, origin: Point, iterations: number) {
  const goal = leastViolation(problem, firstNonlinear(problem, from.x));
  const best = { at: from, violation: maxAbs(violations(problem, from)), iterations, isNearlyFeasible: false };
  const enough = Math.max(
    settings.nonlinearTolerance,
    Math.min(Math.sqrt(settings.nonlinearTolerance), best.violation / 2),
  );
  const beside = from.x.map((element, k) => element + 0.01 * (1 + Math.abs(element)) * Math.cos(k));
  for (const near of [from.x, beside, origin.x]) {
    const x = nearestFeasible(goal, near, settings);
    const start = x && pointAt(goal, x);
    if (!start || !isDefined(start)) continue;
    const search = new Iteration(goal, { ...settings, optimalityTolerance: Number.EPSILON }, start, best.iterations);
    search.run();
    best.iterations = search.count;
    const at = pointAt(problem, search.at.x);
    const violation = maxAbs(violations(problem, at));
    if (isDefined(at) && violation < best.violation) Object.assign(best, { at, violation });
    best.isNearlyFeasible = best.violation <= enough;
    if (best.isNearlyFeasible) break;
  }
  return best;
}

export function minimize(
  problem: Problem,
  start: Float64Array,
  settings: Settings,
  observer: Observer,
  known?: Knowledge,
): Outcome {
  const x = nearestFeasible(problem, start, settings);
  const first = pointAt(problem, x ?? start);
  if (!x) return { verdict: "linear infeasible", at: first, iterations: 0 };
  if (!isDefined(first))
    throw failure("ARGUMENT", "expected a finite objective and constraints at the first point, got NaN or Inf");
  let run = new Iteration(problem, settings, first, 0, observer, known);
  const wrong = run.findWrongDerivative();
  if (wrong) return { verdict: "wrong derivative", at: first, iterations: 0, wrong };

  for (let nearMisses = 0; ; ) {
    const ending = run.run();
    if (ending !== "blocked") return { verdict: ending, at: run.at, iterations: run.count, knowledge: run };
    const { at, violation, iterations, isNearlyFeasible } = restore(problem, settings, run.at, first, run.count + 1);
    if (iterations >= settings.majorIterations) return { verdict: "limit", at, iterations: settings.majorIterations };
    if (violation > settings.nonlinearTolerance) nearMisses++;
    if (!isNearlyFeasible || nearMisses > MOST_NEAR_MISSES) return { verdict: "nonlinear infeasible", at, iterations };
    run = new Iteration(problem, settings, at, iterations, observer);
  }
}

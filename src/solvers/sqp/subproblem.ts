// The quadratic programs that model a problem around a point.
import { addScaled, clamped } from "../vectors.js";
import { Hessian } from "./hessian.js";
import { excesses, firstNonlinear, type Iterate, imageOf, type Problem, type Settings, type Sides } from "./problem.js";
import { type QuadraticProgram, type QuadraticSolution, solveQuadratic } from "./quadratic.js";

/** The shares of its violation that a nonlinear constraint may keep, in turn. With the last, a zero step is feasible. */
const RELAXATIONS = [0, 0.5, 0.9, 1];

export interface Direction extends QuadraticSolution {
  /** The share of each violation that the step does not try to remove. */
  readonly relaxation: number;
}

export function tolerancesOf(problem: Problem, x: Float64Array, settings: Settings): Float64Array {
  const first = firstNonlinear(problem, x);
  return problem.lower.map((_, k) => (k < first ? settings.linearTolerance : settings.nonlinearTolerance));
}

/** The constraints that violate a bound, or lie within a relative distance of it. */
export function nearlyActive({ lower, upper }: Problem, values: Float64Array, distance: number): Sides {
  const isNear = (gap: number, bound: number) => gap <= distance * (1 + Math.abs(bound)) && Number.isFinite(bound);
  return Int8Array.from(values, (value, k) =>
    isNear(value - lower[k], lower[k]) ? 1 : isNear(upper[k] - value, upper[k]) ? -1 : 0,
  );
}

/** The nearest point that meets the bounds and the linear constraints, if there is one. */
export function nearestFeasible(problem: Problem, x: Float64Array, settings: Settings): Float64Array | undefined {
  const values = imageOf(problem.linear, x);
  const { status, step } = solveQuadratic({
    inverseFactor: Hessian.identity(x.length).inverseFactor(),
    gradient: x.map(() => 0),
    rows: problem.linear,
    lower: values.map((value, k) => problem.lower[k] - value),
    upper: values.map((value, k) => problem.upper[k] - value),
    tolerances: values.map(() => settings.linearTolerance),
    expected: new Int8Array(values.length),
    mostIterations: Infinity,
  });
  return status === "optimal" ? clamped(problem, addScaled(step, 1, x)) : undefined;
}

export class Subproblem {
  constructor(
    private readonly problem: Problem,
    private readonly settings: Settings,
    private readonly at: Iterate,
    private readonly hessian: Hessian,
    private readonly onIteration?: QuadraticProgram["onIteration"],
  ) {}

  /** The minimum of the model in which the constraints have the given values at a zero step. */
  solve(values: Float64Array, expected: Sides): QuadraticSolution {
    const { problem, settings, at } = this;
    return solveQuadratic({
      inverseFactor: this.hessian.inverseFactor(),
      gradient: at.gradient,
      rows: [...problem.linear, ...at.jacobian],
      lower: problem.lower.map((bound, k) => bound - values[k]),
      upper: problem.upper.map((bound, k) => bound - values[k]),
      tolerances: tolerancesOf(problem, at.x, settings),
      expected,
      mostIterations: settings.minorIterations,
      onIteration: this.onIteration,
    });
  }

  /** The step of the model, whose constraints are relaxed if they contradict one another. */
  direction(expected: Sides): Direction {
    const { problem, at } = this;
    const excess = excesses(problem, at.values);
    for (let attempt = 0; ; attempt++) {
      const relaxation = RELAXATIONS[attempt];
      // Rounding may have left the linear constraints violated too, so the last attempt forgives that as well.
      const forgiven = relaxation < 1 ? excess.slice().fill(0, 0, firstNonlinear(problem, at.x)) : excess;
      const solution = this.solve(addScaled(at.values.slice(), -relaxation, forgiven), expected);
      if (solution.status !== "infeasible" || relaxation === 1) return { ...solution, relaxation };
    }
  }
}

// Sequential quadratic programming from a point that meets the linear constraints, as every later point does.

import { failure } from "../../core/errors.js";
import { maxAbs } from "../../core/numbers.js";
import { addScaled, difference, lengthOf } from "../vectors.js";
import { Differentiator, type WrongDerivative } from "./differences.js";
import { Hessian } from "./hessian.js";
import { LineSearch, penaltyWeights, type Trial } from "./line-search.js";
import {
  firstNonlinear,
  type Iterate,
  type Point,
  type Problem,
  type Settings,
  type Sides,
  violations,
} from "./problem.js";
import type { QuadraticSolution } from "./quadratic.js";
import { type Direction, nearlyActive, Subproblem, tolerancesOf } from "./subproblem.js";

/** What one solution can pass on to the search for the next. */
export interface Knowledge {
  readonly hessian: Hessian;
  readonly sides: Sides;
  readonly multipliers: Float64Array;
}

export interface Progress {
  readonly iteration: number;
  readonly at: Point;
  readonly minorIterations: number;
  /** The multiple of its direction that led to the point. */
  readonly stepLength: number;
  /** The length of the gradient of the Lagrangian. */
  readonly optimality: number;
}

export interface Observer {
  major?: ((progress: Progress) => void) | undefined;
  minor?: ((state: QuadraticSolution) => void) | undefined;
  subproblem?: ((solution: QuadraticSolution) => void) | undefined;
}

/** "stalled" meets the first-order conditions but has not converged. "blocked" is not nearing feasibility. */
export type Ending = "optimal" | "stalled" | "stuck" | "blocked" | "unbounded" | "limit";

/** The steps in a row that may fail to lower the merit, or the violations, by a useful amount. */
const PATIENCE = 5;
/** The times that a failed search may be tried again with the identity for a Hessian. */
const MOST_RESETS = 5;
/** Relative to 1 + |x|. */
const SUSPECT_STEP = 1e4;

export class Iteration implements Knowledge {
  at: Iterate;
  hessian: Hessian;
  sides: Sides;
  multipliers: Float64Array;
  private weights: Float64Array;
  private readonly derivatives: Record<"objective" | "nonlinear", Differentiator>;
  /** The longest gradient so far: the only sign of the objective's scale while the Hessian is being learnt. */
  private steepest: number;
  private stepLength = 0;
  private idleSteps = 0;
  private blockedSteps = 0;
  private resets = 0;

  /** `count` is the number of iterations that have gone before. */
  constructor(
    private readonly problem: Problem,
    private readonly settings: Settings,
    start: Point,
    public count: number,
    private readonly observer: Observer = {},
    known?: Knowledge,
  ) {
    const [objective, nonlinear] = [problem.objective, problem.nonlinear].map(
      (f) => new Differentiator(f, problem, settings),
    );
    this.derivatives = { objective, nonlinear };
    this.at = this.differentiated(start);
    this.hessian = known?.hessian ?? Hessian.identity(start.x.length);
    this.steepest = known ? Infinity : 0;
    this.sides = known?.sides ?? nearlyActive(problem, start.values, settings.crashTolerance);
    this.multipliers = known?.multipliers ?? new Float64Array(start.values.length);
    this.weights = this.nonlinearPart(this.multipliers, start).map(Math.abs);
  }

  private nonlinearPart(all: Float64Array, { x }: Point): Float64Array {
    return all.subarray(firstNonlinear(this.problem, x));
  }

  private differentiated(point: Point): Iterate {
    const [gradient] = this.derivatives.objective.gradients(point.x, Float64Array.of(point.objective));
    const jacobian = this.derivatives.nonlinear.gradients(point.x, this.nonlinearPart(point.values, point));
    if ([gradient, ...jacobian].every((row) => row.every(Number.isFinite))) return { ...point, gradient, jacobian };
    throw failure("ARGUMENT", "expected finite derivatives, got NaN or Inf");
  }

  /** Checks the given derivatives at the present point. */
  findWrongDerivative(): (WrongDerivative & { readonly ofObjective: boolean }) | undefined {
    const { at, derivatives } = this;
    const { objective, nonlinear } = this.settings.verification;
    const first = derivatives.objective.findError(objective, at.x, Float64Array.of(at.objective), [at.gradient]);
    const wrong =
      first ?? derivatives.nonlinear.findError(nonlinear, at.x, this.nonlinearPart(at.values, at), at.jacobian);
    return wrong && { ...wrong, ofObjective: wrong === first };
  }

  /** Turns to central differences, if any forward ones are in use. */
  private sharpen(): boolean {
    if (![this.derivatives.objective.sharpen(), this.derivatives.nonlinear.sharpen()].includes(true)) return false;
    this.at = this.differentiated(this.at);
    return true;
  }

  private violation(at: Point = this.at): number {
    return maxAbs(violations(this.problem, at));
  }

  private isFeasible(): boolean {
    return this.violation() <= this.settings.nonlinearTolerance;
  }

  /** The first-order conditions: feasible, at each bound that has a multiplier, and with a negligible gradient. */
  private isStationary({ status, sides, multipliers }: Direction, optimality: number): boolean {
    const { problem, settings, at } = this;
    const tolerances = tolerancesOf(problem, at.x, settings);
    const negligible = settings.optimalityTolerance * (1 + Math.abs(at.objective));
    const isAtBound = (side: number, k: number) => {
      const gap = Math.abs(at.values[k] - (side > 0 ? problem.lower : problem.upper)[k]);
      return side === 0 || gap <= tolerances[k] || gap * Math.abs(multipliers[k]) <= negligible;
    };
    const scale = 1 + Math.max(1 + Math.abs(at.objective), lengthOf(at.gradient));
    const isLevel = scale < Infinity && optimality <= Math.sqrt(settings.optimalityTolerance) * scale;
    return status === "optimal" && isLevel && this.isFeasible() && sides.every(isAtBound);
  }

  private isNegligible({ step }: Direction): boolean {
    const tolerance = Math.sqrt(this.settings.optimalityTolerance);
    return step.every((change, k) => Math.abs(change) <= tolerance * (1 + Math.abs(this.at.x[k])));
  }

  /** Whether the constraints contradict one another, or all but do, which errors in their gradients may have caused. */
  private isSuspect({ step, relaxation }: Direction): boolean {
    return !this.isFeasible() && (relaxation > 0 || lengthOf(step) > SUSPECT_STEP * (1 + lengthOf(this.at.x)));
  }

  /** Less the linear terms, which do not change. */
  private lagrangianGradient(at: Iterate): Float64Array {
    const multipliers = this.nonlinearPart(this.multipliers, at);
    return at.jacobian.reduce((sum, row, k) => addScaled(sum, -multipliers[k], row), at.gradient.slice());
  }

  private moveTo({ point, length }: Trial, relaxation: number): void {
    const from = this.at;
    const to = this.differentiated(point);
    const change = difference(this.lagrangianGradient(to), this.lagrangianGradient(from));
    this.hessian = this.hessian.updated(difference(to.x, from.x), change);
    [this.at, this.stepLength] = [to, length];
    const isCrawling = relaxation > 0 || (length < 0.1 && this.violation() > 0.9 * this.violation(from));
    this.blockedSteps = this.isFeasible() ? 0 : Math.max(0, this.blockedSteps + (isCrawling ? 1 : -0.5));
  }

  private search(model: Subproblem, direction: Direction): Trial | undefined {
    if (direction.status !== "optimal" || this.idleSteps >= PATIENCE) return undefined;
    this.weights = penaltyWeights(this.weights, direction.multipliers);
    const search = new LineSearch(this.problem, this.settings, this.at, direction, this.weights);
    const trial = search.run(model);
    const decrease = search.start.merit - (trial?.merit ?? Infinity);
    this.idleSteps = decrease > search.noise ? 0 : this.idleSteps + (decrease > 0 ? 0 : 1);
    return trial;
  }

  /** After a failed search: how the run ends, unless better derivatives or a new Hessian give it another chance. */
  private recover(success: Ending | undefined): Ending | undefined {
    this.idleSteps = 0;
    if (this.sharpen()) return undefined;
    if (success) return success;
    if (this.hessian.isFresh || this.resets++ >= MOST_RESETS) return this.isFeasible() ? "stuck" : "blocked";
    this.hessian = Hessian.identity(this.at.x.length);
    this.weights.fill(0);
    return undefined;
  }

  private advance(): Ending | undefined {
    const { problem, settings, at, observer, count, stepLength } = this;
    const model = new Subproblem(problem, settings, at, this.hessian, observer.minor);
    const direction = model.direction(this.sides);
    const optimality = lengthOf(this.hessian.times(direction.step));
    observer.subproblem?.(direction);
    observer.major?.({ iteration: count, at, minorIterations: direction.iterations, stepLength, optimality });
    if (direction.status !== "infeasible") ({ sides: this.sides, multipliers: this.multipliers } = direction);

    if (this.isSuspect(direction) && this.sharpen()) return undefined;
    this.steepest = Math.max(this.steepest, lengthOf(at.gradient));
    const isStationary = this.isStationary(direction, optimality);
    const hasConverged = isStationary && this.isNegligible(direction);
    const isInScale = optimality <= Math.sqrt(settings.optimalityTolerance) * this.steepest;
    if (hasConverged && isInScale) return this.sharpen() ? undefined : "optimal";
    if (count >= settings.majorIterations) return hasConverged ? "optimal" : "limit";
    if (direction.status === "unfinished") {
      // The next subproblem goes on from this one's working set.
      [this.count, this.stepLength] = [count + 1, 0];
      return undefined;
    }
    const trial = this.search(model, direction);
    if (!trial) return this.recover(hasConverged ? "optimal" : isStationary ? "stalled" : undefined);
    this.count++;
    this.moveTo(trial, direction.relaxation);
    if (maxAbs(difference(this.at.x, at.x)) > settings.infiniteStep) return "unbounded";
    return this.blockedSteps >= PATIENCE ? "blocked" : undefined;
  }

  run(): Ending {
    for (;;) {
      const ending = this.advance();
      if (ending) return ending;
    }
  }
}

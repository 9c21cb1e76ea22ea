// The search along a direction for a lower value of the exact penalty function f + sum(weight * violation).
import { addScaled, difference, dot, lengthOf } from "../vectors.js";
import {
  firstNonlinear,
  type Iterate,
  type Point,
  type Problem,
  pointAt,
  type Settings,
  violations,
} from "./problem.js";
import type { Direction, Subproblem } from "./subproblem.js";

export interface Trial {
  /** The multiple of the direction. */
  readonly length: number;
  readonly point: Point;
  readonly merit: number;
}

/** The share of the predicted decrease that a step must achieve. */
const SUFFICIENT = 1e-4;
const MOST_CUTS = 25;
const MOST_REFINEMENTS = 10;

/** Weights that exceed the multipliers, and that fall only slowly when those do (Powell, 1978). */
export function penaltyWeights(previous: Float64Array, multipliers: Float64Array): Float64Array {
  const first = multipliers.length - previous.length;
  return previous.map((weight, k) => {
    const least = 1.1 * Math.abs(multipliers[first + k]);
    return Math.max(least, (weight + least) / 2);
  });
}

/** Where the parabola through three trials is least. Infinity if it opens downward. */
function vertexOf(a: Trial, b: Trial, c: Trial): number {
  const left = (b.merit - a.merit) / (b.length - a.length);
  const right = (c.merit - b.merit) / (c.length - b.length);
  return right > left ? (a.length + b.length) / 2 - (left * (c.length - a.length)) / (2 * (right - left)) : Infinity;
}

export class LineSearch {
  readonly start: Trial;
  /** The least change in the merit that is more than rounding. */
  readonly noise: number;
  /** The derivative of the merit at the start, or a bound on it. */
  private readonly slope: number;
  /** In order of length. */
  private readonly trials: Trial[];

  constructor(
    private readonly problem: Problem,
    private readonly settings: Settings,
    private readonly at: Iterate,
    private readonly direction: Direction,
    private readonly weights: Float64Array,
  ) {
    const penalty = this.penaltyAt(at);
    this.start = { length: 0, point: at, merit: at.objective + penalty };
    this.noise = settings.functionPrecision * (1 + Math.abs(at.objective) + penalty);
    this.slope = Math.min(0, dot(at.gradient, direction.step) - (1 - direction.relaxation) * penalty);
    this.trials = [this.start];
  }

  private penaltyAt(point: Point): number {
    return dot(this.weights, violations(this.problem, point).map(Math.abs));
  }

  private trialAt(length: number, step = this.direction.step): Trial {
    const point = pointAt(this.problem, addScaled(this.at.x.slice(), length, step));
    const merit = point.objective + this.penaltyAt(point);
    return { length, point, merit: Number.isFinite(merit) ? merit : Infinity };
  }

  private record(length: number): Trial {
    const trial = this.trialAt(length);
    this.trials.push(trial);
    this.trials.sort((a, b) => a.length - b.length);
    return trial;
  }

  private isAcceptable({ length, merit }: Trial): boolean {
    return merit <= this.start.merit + SUFFICIENT * length * this.slope + (length === 1 ? this.noise : 0);
  }

  /** Where the parabola with the start's value and slope, and a trial's value, is least. */
  private vertexWith({ length, merit }: Trial): number {
    const rise = merit - this.start.merit - this.slope * length;
    return rise > 0 ? (-this.slope * length * length) / (2 * rise) : Infinity;
  }

  /** The longest step that keeps to the linear constraints. With nonlinear ones, it is the model's. */
  private longest(): number {
    const { problem, at, direction } = this;
    if (this.weights.length > 0 || direction.sides.some((side, k) => side !== 0 && this.isMovedTo(k))) return 1;
    const room = direction.values.map((rate, k) =>
      direction.sides[k] !== 0 || rate === 0
        ? Infinity
        : ((rate > 0 ? problem.upper : problem.lower)[k] - at.values[k]) / rate,
    );
    return Math.max(
      1,
      room.reduce((least, length) => Math.min(least, length), 100),
    );
  }

  /** Whether the step changes a constraint that it makes active, which a longer one would carry past its bound. */
  private isMovedTo(k: number): boolean {
    return Math.abs(this.direction.values[k]) > this.settings.linearTolerance / 1000;
  }

  /** Moves an acceptable trial toward the minimum, until it is estimated to be within the tolerance of it. */
  private refined(accepted: Trial): Trial {
    const { trials } = this;
    const longest = this.longest();
    let best = accepted;
    for (let round = 0; round < MOST_REFINEMENTS && this.start.merit - best.merit > 100 * this.noise; round++) {
      const k = trials.indexOf(best);
      const before = trials[k - 1];
      const after = trials.at(k + 1);
      const vertex = after
        ? vertexOf(before, best, after)
        : k > 1
          ? vertexOf(trials[k - 2], before, best)
          : this.vertexWith(best);
      const low = (9 * before.length + best.length) / 10;
      const high = after ? (best.length + after.length) / 2 : 4 * best.length;
      const length = Math.min(Math.max(vertex, low), high, longest);
      if (!(Math.abs(length - best.length) > (this.settings.lineSearchTolerance * length) / 2)) break;
      const trial = this.record(length);
      if (trial.merit < best.merit) best = trial;
    }
    return best;
  }

  /** Bends a full step that the curvature of the constraints has spoilt: the remedy for the Maratos effect. */
  private corrected({ point }: Trial, model: Subproblem): Trial | undefined {
    const { problem, at, direction } = this;
    const values = difference(point.values, direction.values);
    values.set(at.values.subarray(0, firstNonlinear(problem, at.x)));
    if (!values.every(Number.isFinite)) return undefined;
    const { status, step } = model.solve(values, direction.sides);
    if (status !== "optimal" || lengthOf(difference(step, direction.step)) > lengthOf(direction.step)) return undefined;
    const trial = this.trialAt(1, step);
    return this.isAcceptable(trial) ? trial : undefined;
  }

  /** Undefined if no step is acceptable. */
  run(model: Subproblem): Trial | undefined {
    const { at, direction } = this;
    let length = Math.min(1, (this.settings.stepLimit * (1 + lengthOf(at.x))) / lengthOf(direction.step));
    for (let cut = 0; cut < MOST_CUTS && length > 0; cut++) {
      const trial = this.record(length);
      if (trial.point.x.every((element, k) => element === at.x[k])) break;
      if (this.isAcceptable(trial)) return this.refined(trial);
      const mayBend = length === 1 && direction.relaxation === 0 && this.penaltyAt(trial.point) > 0;
      const bent = mayBend ? this.corrected(trial, model) : undefined;
      if (bent) return bent;
      if (-this.slope * length < this.noise / 100) break;
      length = Math.min(Math.max(this.vertexWith(trial), length / 10), length / 2);
    }
    return undefined;
  }
}

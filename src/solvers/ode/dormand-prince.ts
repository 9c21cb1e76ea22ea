// The embedded pair of orders 5 and 4 of Dormand and Prince, "A family of embedded Runge-Kutta formulae" (1980), with
// the interpolant of order 4 of Shampine, "Some practical Runge-Kutta formulas" (1986).
import { isFiniteVector } from "../vectors.js";
import { firstStepFor, growthFor, type InitialValueProblem, Stepper } from "./stepper.js";

const NODES = [1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1];

/** The last stage is at the solution of order 5, and so is the first of the next step. */
const STAGES = [
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
];

/** The weights of order 5 less those of order 4. */
const ERROR_WEIGHTS = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];

/** What the interpolant adds to the cubic that has the values and slopes of both ends. */
const BULGE_WEIGHTS = [
  -12715105075 / 11282082432,
  0,
  87487479700 / 32700410799,
  -10690763975 / 1880347072,
  701980252875 / 199316789632,
  -1453857185 / 822651844,
  69997945 / 29380423,
];

const LAST = STAGES.length;

export class DormandPrince extends Stepper {
  private readonly slopes: Float64Array[];
  private readonly error: Float64Array;
  /** The state at `previousT` after a step, and the trial state during one. */
  private other: Float64Array;

  constructor(problem: InitialValueProblem) {
    super(problem);
    this.slopes = ERROR_WEIGHTS.map(() => problem.startRate.slice());
    this.error = new Float64Array(problem.start.length);
    this.other = problem.start.slice();
    this.size = firstStepFor(problem, 5);
  }

  private weighted(weights: readonly number[], i: number): number {
    let sum = 0;
    for (let k = 0; k < weights.length; k++) sum += weights[k] * this.slopes[k][i];
    return sum;
  }

  protected attempt(end: number, hasFailed: boolean): boolean {
    const { t, y, slopes, problem, error, other: next } = this;
    const step = end - t;
    if (!hasFailed) [slopes[0], slopes[LAST]] = [slopes[LAST], slopes[0]];
    for (let k = 0; k < LAST; k++) {
      for (let i = 0; i < y.length; i++) next[i] = y[i] + step * this.weighted(STAGES[k], i);
      problem.rate(NODES[k] === 1 ? end : t + NODES[k] * step, next, slopes[k + 1]);
    }
    for (let i = 0; i < y.length; i++) error[i] = step * this.weighted(ERROR_WEIGHTS, i);
    const ratio = isFiniteVector(next) ? problem.relativeError(error, next, y) : NaN;
    this.size = Math.abs(step) * Math.min(growthFor(ratio, 5, 0.85), hasFailed ? 1 : 5);
    if (!(ratio <= 1)) return false;
    this.y = next;
    this.other = y;
    return true;
  }

  interpolate(t: number, into: Float64Array): void {
    const { y, other: before, slopes } = this;
    const step = this.t - this.previousT;
    const s = (t - this.previousT) / step;
    for (let i = 0; i < y.length; i++) {
      const rise = y[i] - before[i];
      const early = step * slopes[0][i] - rise;
      const late = rise - step * slopes[LAST][i] - early;
      into[i] =
        before[i] + s * (rise + (1 - s) * (early + s * (late + (1 - s) * step * this.weighted(BULGE_WEIGHTS, i))));
    }
  }
}

// The modified Rosenbrock triple of orders 2 and 3: Shampine and Reichelt, "The MATLAB ODE suite" (1997), section 3.
import { ROOT_EPSILON } from "../jacobian.js";
import type { RealMatrix } from "../matrices.js";
import { addScaled, difference, isFiniteVector, scaledBy } from "../vectors.js";
import type { Equation } from "./equation.js";
import { firstStepFor, growthFor, Stepper } from "./stepper.js";

const DIAGONAL = 1 / (2 + Math.SQRT2);
const THIRD_WEIGHT = 6 + Math.SQRT2;

export class Rosenbrock extends Stepper {
  private rate: Float64Array;
  /** The derivatives of the rate by the state and by time, at the start of the step. */
  private slopes: { J: RealMatrix; drift: Float64Array } | undefined;
  private latest: readonly [before: Float64Array, k1: Float64Array, k2: Float64Array];

  constructor(private readonly equation: Equation) {
    super(equation);
    this.rate = equation.startRate;
    this.latest = [this.y, this.y, this.y];
    this.size = firstStepFor(equation, 3, equation.slopeFor(equation.from, equation.start, equation.startRate));
  }

  private slopesFor(step: number): { J: RealMatrix; drift: Float64Array } {
    const { t, y, rate, equation } = this;
    const later =
      t + Math.sign(step) * Math.min(Math.abs(step), ROOT_EPSILON * Math.max(Math.abs(t), Math.abs(t + step)));
    const drift = scaledBy(1 / (later - t), difference(equation.rateAt(later, y), rate));
    return { J: equation.jacobian(t, y, step, rate), drift };
  }

  protected attempt(end: number, hasFailed: boolean): boolean {
    const { t, y, rate, equation } = this;
    const step = end - t;
    if (!this.slopes || !isFiniteVector(this.slopes.drift)) this.slopes = this.slopesFor(step);
    const { J, drift } = this.slopes;
    const solve = equation.iterationSolver(t, y, DIAGONAL * step, J);
    this.size = Math.abs(step) / 2;
    if (!solve) return false;
    const k1 = solve(addScaled(rate.slice(), DIAGONAL * step, drift));
    const firstMiss = equation.massTimes(t, y, k1);
    const middleRate = equation.rateAt(t + step / 2, addScaled(y.slice(), step / 2, k1));
    const k2 = addScaled(solve(difference(middleRate, firstMiss)), 1, k1);
    const next = addScaled(y.slice(), step, k2);
    const endRate = equation.rateAt(end, next);
    const right = addScaled(endRate.slice(), -THIRD_WEIGHT, difference(equation.massTimes(t, y, k2), middleRate));
    const k3 = solve(addScaled(addScaled(right, -2, difference(firstMiss, rate)), DIAGONAL * step, drift));
    const error = scaledBy(step / 6, addScaled(addScaled(k3, -2, k2), 1, k1));
    const ratio = isFiniteVector(next) ? equation.relativeError(error, next, y) : NaN;
    this.size = Math.abs(step) * Math.min(growthFor(ratio, 3, 0.8), hasFailed ? 1 : 5);
    if (!(ratio <= 1)) return false;
    this.latest = [y, k1, k2];
    this.y = next;
    this.rate = endRate;
    this.slopes = undefined;
    return true;
  }

  interpolate(t: number, into: Float64Array): void {
    const [before, k1, k2] = this.latest;
    const s = (t - this.previousT) / (this.t - this.previousT);
    const factor = (t - this.previousT) / (1 - 2 * DIAGONAL);
    into.set(before);
    addScaled(addScaled(into, factor * (1 - s), k1), factor * (s - 2 * DIAGONAL), k2);
  }
}

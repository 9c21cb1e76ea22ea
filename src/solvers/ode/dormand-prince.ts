// The embedded pair of orders 5 and 4 of Dormand and Prince, "A family of embedded Runge-Kutta formulae" (1980).
import { failure } from "../../core/errors.js";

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

/** Keeps a smooth solution from being given in too few points to plot. */
const FEWEST_STEPS = 16;
const MOST_STEPS = 1e7;

export interface InitialValueProblem {
  derivative(t: number, x: Float64Array): Float64Array;
  readonly from: number;
  readonly to: number;
  readonly start: Float64Array;
  /** The derivative at the start. */
  readonly startSlope: Float64Array;
  /** A size to try first, or 0. */
  readonly firstStep: number;
  /** The estimated error of a step that ends at `x`, over the largest that is acceptable. */
  relativeError(error: Float64Array, x: Float64Array): number;
}

function advanced(
  x: Float64Array,
  step: number,
  weights: readonly number[],
  slopes: readonly Float64Array[],
): Float64Array {
  const result = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) {
    let sum = 0;
    for (let k = 0; k < weights.length; k++) sum += weights[k] * slopes[k][i];
    result[i] = x[i] + step * sum;
  }
  return result;
}

/** Calls `visit` at the start and after each step that is accepted. The last ends exactly at `to`. */
export function integrate(problem: InitialValueProblem, visit: (t: number, x: Float64Array) => void): void {
  const { from, to } = problem;
  const longest = Math.abs(to / FEWEST_STEPS - from / FEWEST_STEPS);
  const zero = new Float64Array(problem.start.length);
  let t = from;
  let x = problem.start;
  let slope = problem.startSlope;
  let size = problem.firstStep || longest / 8;
  visit(t, x);
  for (let attempt = 0; t !== to; attempt++) {
    if (attempt === MOST_STEPS) throw failure("LIMIT", `reached only t = ${t} in ${MOST_STEPS} steps`);
    const shortest = 4 * Number.EPSILON * Math.abs(t) + Number.MIN_VALUE;
    size = Math.max(Math.min(size, longest), shortest);
    const end = Math.abs(to - t) <= 1.01 * size ? to : t + Math.sign(to - from) * size;
    const step = end - t;
    const slopes = [slope];
    let next = x;
    for (let k = 0; k < STAGES.length; k++) {
      next = advanced(x, step, STAGES[k], slopes);
      slopes.push(problem.derivative(NODES[k] === 1 ? end : t + NODES[k] * step, next));
    }
    const error = next.every(Number.isFinite)
      ? problem.relativeError(advanced(zero, step, ERROR_WEIGHTS, slopes), next)
      : NaN;
    if (error <= 1) {
      [t, x, slope] = [end, next, slopes[STAGES.length]];
      visit(t, x);
    } else if (size <= shortest) {
      throw failure("CONVERGENCE", `the step size vanished at t = ${t}, where the solution may be singular`);
    }
    size = Math.abs(step) * (Number.isNaN(error) ? 0.2 : Math.min(5, Math.max(0.2, 0.85 * error ** -0.2)));
  }
}

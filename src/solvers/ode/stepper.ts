// What every integrator does between its steps.

export interface InitialValueProblem {
  /** Writes the derivative. NaN in it makes the step shorter. */
  rate(t: number, y: Float64Array, into: Float64Array): void;
  readonly from: number;
  readonly to: number;
  readonly start: Float64Array;
  /** The result of `rate` at the start. */
  readonly startRate: Float64Array;
  /** A size to try first, or 0. */
  readonly firstStep: number;
  readonly longestStep: number;
  /** The estimated error of a step from `before` to `after`, over the largest that is acceptable. */
  relativeError(error: Float64Array, after: Float64Array, before: Float64Array): number;
}

/** The factor for the next step, from the relative error of one that is proportional to the given power of its size. */
export function growthFor(error: number, power: number, safety = 0.9): number {
  return Number.isNaN(error) ? 0.2 : Math.min(10, Math.max(0.2, safety * error ** (-1 / power)));
}

/** Hairer, Nørsett and Wanner, "Solving Ordinary Differential Equations I" (1993), section II.4. */
export function firstStepFor(problem: InitialValueProblem, power: number, slope = problem.startRate): number {
  const { start, from, to, firstStep, longestStep } = problem;
  if (firstStep > 0) return firstStep;
  const size = (x: Float64Array) => problem.relativeError(x, start, start);
  const speed = size(slope);
  const rough = Math.min(
    speed > 1e-5 && size(start) > 1e-5 ? (0.01 * size(start)) / speed : 1e-5 * longestStep,
    longestStep,
    Math.abs(to - from),
  );
  const step = Math.sign(to - from) * rough;
  const later = new Float64Array(start.length);
  problem.rate(
    from + step,
    start.map((y, k) => y + step * slope[k]),
    later,
  );
  const bend = size(later.map((rate, k) => rate - problem.startRate[k])) / rough;
  return Math.min(100 * rough, (0.01 / Math.max(speed, bend)) ** (1 / power)) || rough;
}

export abstract class Stepper {
  t: number;
  /** The state at `t`. Its memory is used again by later steps. */
  y: Float64Array;
  /** Where the latest step began. */
  previousT: number;
  steps = 0;
  failedSteps = 0;
  /** The length of the next attempt. */
  protected size = 0;

  constructor(protected readonly problem: InitialValueProblem) {
    this.t = problem.from;
    this.previousT = problem.from;
    this.y = problem.start.slice();
  }

  /** Tries a step to `end`. Sets `size`, and `y` if the step is accepted. */
  protected abstract attempt(end: number, hasFailed: boolean): boolean;

  /** The state at a time within the latest step. */
  abstract interpolate(t: number, into: Float64Array): void;

  /** Takes one step, of which the last ends exactly at the final time. False if even the shortest fails. */
  advance(): boolean {
    const { t } = this;
    const { to, longestStep } = this.problem;
    const shortest = 4 * Number.EPSILON * Math.abs(t) + 1e-300;
    const left = Math.abs(to - t);
    for (let hasFailed = false; ; hasFailed = true) {
      const size = Math.max(Math.min(this.size, longestStep) || 0, shortest);
      const isLast = left <= Math.min(1.01 * size, Math.max(size, longestStep) + 4 * shortest);
      const end = isLast ? to : t + Math.sign(to - t) * size;
      if (this.attempt(end, hasFailed)) {
        this.previousT = t;
        this.t = end;
        this.steps++;
        return true;
      }
      this.failedSteps++;
      if (size <= shortest) return false;
    }
  }
}

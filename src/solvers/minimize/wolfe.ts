// A line search for the strong Wolfe conditions: Nocedal and Wright, "Numerical Optimization" (2006), section 3.5.
import { addScaled, dot } from "../vectors.js";

export interface Probe {
  readonly x: Float64Array;
  /** Infinity where the function has no value. */
  readonly value: number;
  /** Computed at the first call, which may cost many evaluations. */
  gradient(): Float64Array;
}

interface Trial {
  readonly length: number;
  readonly probe: Probe;
  /** NaN unless the trial is low enough to be worth its gradient. */
  slope: number;
}

const SUFFICIENT_DECREASE = 1e-4;
const SUFFICIENT_FLATTENING = 0.9;
const MOST_TRIALS = 40;

/** How far from `low` towards `high` the cubic or parabola through them is least, as a share of the way. */
function leastBetween(low: Trial, high: Trial): number {
  const width = high.length - low.length;
  const rise = high.probe.value - low.probe.value;
  const first = low.slope * width;
  if (Number.isNaN(high.slope)) return -first / (2 * (rise - first));
  const last = high.slope * width;
  const square = 3 * rise - 2 * first - last;
  const cube = first + last - 2 * rise;
  return -first / (square + Math.sqrt(square * square - 3 * cube * first));
}

/** A lower point along `direction`, or undefined if none is found. `hasCheapGradient` lets every trial use its slope. */
export function searchLine(
  evaluate: (x: Float64Array) => Probe,
  from: Probe,
  direction: Float64Array,
  firstLength: number,
  hasCheapGradient: boolean,
): Probe | undefined {
  const startSlope = dot(from.gradient(), direction);
  const noise = 4 * Number.EPSILON * Math.abs(from.value);
  let low: Trial = { length: 0, probe: from, slope: startSlope };
  let high: Trial | undefined;
  let length = firstLength;
  for (let count = 0; count < MOST_TRIALS && startSlope < 0; count++) {
    const x = addScaled(from.x.slice(), length, direction);
    if (x.every((element, k) => element === low.probe.x[k])) break;
    const probe = evaluate(x);
    if (probe.value === -Infinity) return probe;
    const isLow =
      probe.value <= from.value + SUFFICIENT_DECREASE * length * startSlope && probe.value < low.probe.value;
    // Where rounding hides the decrease, the slope alone can still tell a good step.
    const isLevel = Math.abs(probe.value - from.value) <= noise;
    const wantsSlope = isLow || isLevel || (hasCheapGradient && probe.value < Infinity);
    const trial = { length, probe, slope: wantsSlope ? dot(probe.gradient(), direction) : NaN };
    if ((isLow || isLevel) && Math.abs(trial.slope) <= -SUFFICIENT_FLATTENING * startSlope) return probe;
    if (isLevel && high) break;
    if (!isLow && !(isLevel && trial.slope < 0)) high = trial;
    else {
      if (trial.slope * ((high?.length ?? Infinity) - length) >= 0) high = low;
      low = trial;
    }
    const share = high ? Math.min(Math.max(leastBetween(low, high) || 0, 0.1), 0.7) : 0;
    length = high ? low.length + share * (high.length - low.length) : 4 * length;
  }
  return low.probe.value < from.value ? low.probe : undefined;
}

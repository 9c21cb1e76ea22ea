// Linear-phase minimax design, as the approximation of a function by a cosine series.

import { abs } from "../../array/index.js";
import { resize } from "../../array/strided.js";
import { columnOf, rowOf } from "../../core/convert.js";
import { failure } from "../../core/errors.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import { maxAbs, powerOfTwoFrom } from "../../core/numbers.js";
import { warn } from "../../core/warnings.js";
import { halfSpectrumAlong } from "../../fft/transform.js";
import { type Approximation, remez } from "../../native/remez.js";
import { tapsOfCosineSeries } from "./cosine-series.js";
import { forEachBand, type Grid, minimaxGrid } from "./minimax-grid.js";

export type FilterClass = "symmetric" | "antisymmetric" | "differentiator";

export interface Effort {
  /** The points of the grid for each ripple. */
  readonly density: number;
  readonly exchanges: number;
  readonly extendedPrecision: boolean;
}

export const USUAL_EFFORT: Effort = { density: 32, exchanges: 100, extendedPrecision: false };

export interface Specification {
  readonly order: number;
  readonly edges: readonly number[];
  readonly filterClass: FilterClass;
  /** New arrays of the amplitude and the weight at each point. */
  responseOn(grid: Grid): [desired: Float64Array, weight: Float64Array];
}

/** The response of a minimax filter within its bands. Each member is a column. */
export interface MinimaxAnalysis {
  /** The frequencies, where 1 is the Nyquist frequency. */
  fgrid: NDArray<"float64">;
  /** The desired amplitude. */
  des: NDArray<"float64">;
  /** The weight of the error. */
  wt: NDArray<"float64">;
  /** The complex response. */
  H: NDArray<"complex128">;
  /** The desired amplitude less the actual one. */
  error: NDArray<"float64">;
  /** The positions of the peaks of the weighted error, counting from 1. */
  iextr: NDArray<"float64">;
  /** The frequencies of those peaks. */
  fextr: NDArray<"float64">;
}

export interface MinimaxDesign {
  readonly taps: NDArray<"float64">;
  /** The largest weighted error, negated if a smaller one may exist. */
  readonly deviation: number;
  analyse(): MinimaxAnalysis;
}

/** How far the error may exceed its lower bound in a design that counts as optimal. */
const OPTIMAL_WITHIN = 1e-2;
/** An error this small, relative to the response, is the rounding of the taps. */
const ROUNDING = 2e-14;
/** Relative to the largest gain within the bands: between two of them, and before the first or after the last. */
const MOST_GAIN_BETWEEN = 4;
const MOST_GAIN_BEYOND = 100;

/** Each of the four linear-phase types is a short fixed filter in cascade with a symmetric one of even order. */
interface FixedFactor {
  readonly taps: readonly number[];
  /** Where its amplitude is zero. */
  readonly nulls: readonly number[];
  amplitude(f: number): number;
}

function fixedFactor({ order, filterClass }: Specification): FixedFactor {
  if (filterClass === "symmetric") {
    if (order % 2 === 0) return { taps: [1], nulls: [], amplitude: () => 1 };
    return { taps: [0.5, 0.5], nulls: [1], amplitude: (f) => Math.cos((Math.PI / 2) * f) };
  }
  const first = filterClass === "differentiator" ? 0.5 : -0.5;
  if (order % 2 === 0) return { taps: [first, 0, -first], nulls: [0, 1], amplitude: (f) => Math.sin(Math.PI * f) };
  return { taps: [first, -first], nulls: [0], amplitude: (f) => Math.sin((Math.PI / 2) * f) };
}

/** The grid and the response on it. The fixed factor is divided out, so a point at one of its nulls is moved off it. */
function sample(spec: Specification, nulls: readonly number[], grid: Grid): [Float64Array, Float64Array] {
  const { frequencies: f } = grid;
  const last = f.length - 1;
  const startsAtNull = nulls.includes(f[0]);
  const endsAtNull = nulls.includes(f[last]);
  if (startsAtNull) f[0] = Math.min(1e-9, f[1] / 2);
  if (endsAtNull) f[last] = Math.max(1 - 1e-9, (1 + f[last - 1]) / 2);
  const [desired, weight] = spec.responseOn(grid);
  const negligible = 1e-4 * maxAbs(desired);
  const refuse = (where: string): never => {
    const kind = `${spec.filterClass === "symmetric" ? "a " : "an anti"}symmetric filter of order ${spec.order}`;
    throw failure("ARGUMENT", `expected an amplitude of 0 at ${where}, where ${kind} has no gain`);
  };
  if (startsAtNull && Math.abs(desired[0]) > negligible) refuse("frequency 0");
  if (endsAtNull && Math.abs(desired[last]) > negligible) refuse("the Nyquist frequency");
  if (spec.filterClass === "differentiator") {
    forEachBand(grid, (_, first, end) => {
      if (desired.subarray(first, end).some(Boolean)) for (let k = first; k < end; k++) weight[k] *= 2 / f[k];
    });
  }
  return [desired, weight];
}

/**
 * The best series, and whether it is optimal. An order whose error would lie below rounding defeats the exchange,
 * and then a shorter series does better.
 */
function approximate(terms: number, floor: number, run: (terms: number) => Approximation): [Approximation, boolean] {
  const isOptimal = ({ largestError, level }: Approximation): boolean =>
    largestError <= level * (1 + OPTIMAL_WITHIN) || largestError <= floor;
  let best = run(terms);
  if (isOptimal(best)) return [best, true];
  for (let works = 0, fails = terms; fails - works > Math.max(1, fails / 16) && best.largestError > floor; ) {
    const fewer = Math.floor((works + fails) / 2);
    const attempt = run(fewer);
    if (attempt.largestError < best.largestError) best = attempt;
    if (isOptimal(attempt)) works = fewer;
    else fails = fewer;
  }
  return [best, false];
}

function analyse(
  spec: Specification,
  grid: Grid,
  desired: Float64Array,
  weight: Float64Array,
  weightedError: Float64Array,
): MinimaxAnalysis {
  const { frequencies } = grid;
  const error = weightedError.map((value, k) => value / weight[k]);
  const H = allocate([error.length, 1], "complex128");
  const turn = { symmetric: 0, antisymmetric: -0.5, differentiator: 0.5 }[spec.filterClass];
  frequencies.forEach((f, k) => {
    const phase = Math.PI * (turn - (f * spec.order) / 2);
    H.data[2 * k] = (desired[k] - error[k]) * Math.cos(phase);
    H.data[2 * k + 1] = (desired[k] - error[k]) * Math.sin(phase);
  });
  const peaks: number[] = [];
  forEachBand(grid, (_, first, end) => {
    for (let k = first; k < end; k++) {
      const lead = (other: number): number => (weightedError[k] - weightedError[other]) * Math.sign(weightedError[k]);
      if ((k === first || lead(k - 1) > 0) && (k === end - 1 || lead(k + 1) >= 0)) peaks.push(k);
    }
  });
  return {
    fgrid: columnOf(frequencies),
    des: columnOf(desired),
    wt: columnOf(weight),
    H,
    error: columnOf(error),
    iextr: columnOf(peaks.map((k) => k + 1)),
    fextr: columnOf(peaks.map((k) => frequencies[k])),
  };
}

function largestAmplitude(desired: Float64Array, weight: Float64Array, weightedError: Float64Array): number {
  let largest = 0;
  for (let k = 0; k < desired.length; k++)
    largest = Math.max(largest, Math.abs(desired[k] - weightedError[k] / weight[k]));
  return largest;
}

/** The optimum may run wild where no band holds it, above all in a transition that is wider than the others. */
function warnOfOvershoot(taps: Float64Array, edges: readonly number[], largestWithin: number): void {
  const steps = powerOfTwoFrom(2 * taps.length);
  const gains = abs(halfSpectrumAlong(resize(columnOf(taps), 0, 2 * steps), 0)).data;
  const bounds = [0, ...edges, 1];
  for (let k = 0; k < bounds.length; k += 2) {
    const peak = maxAbs(gains.subarray(Math.ceil(bounds[k] * steps), Math.floor(bounds[k + 1] * steps) + 1));
    const isEnd = k === 0 || k === edges.length;
    if (!(peak > (isEnd ? MOST_GAIN_BEYOND : MOST_GAIN_BETWEEN) * largestWithin)) continue;
    warn(
      "ACCURACY",
      `the gain reaches ${peak.toPrecision(3)} outside the bands, between ${bounds[k]} and ${bounds[k + 1]}; ` +
        "narrow that gap, or lower the order",
    );
    return;
  }
}

export function designMinimax(spec: Specification, effort: Effort): MinimaxDesign {
  const factor = fixedFactor(spec);
  const terms = (spec.order + 1 - factor.taps.length) / 2 + 1;
  const grid = minimaxGrid(spec.edges, terms, effort.density);
  const [desired, weight] = sample(spec, factor.nulls, grid);
  const size = desired.length;
  const x = new Float64Array(size);
  const target = new Float64Array(size);
  const emphasis = new Float64Array(size);
  let largestTarget = 0;
  let largestEmphasis = 0;
  for (let k = 0; k < size; k++) {
    const amplitude = factor.amplitude(grid.frequencies[k]);
    x[k] = Math.cos(Math.PI * grid.frequencies[k]);
    target[k] = desired[k] / amplitude;
    emphasis[k] = weight[k] * amplitude;
    largestTarget = Math.max(largestTarget, Math.abs(target[k]));
    largestEmphasis = Math.max(largestEmphasis, emphasis[k]);
  }
  const [{ series, error, largestError }, isOptimal] = approximate(
    terms,
    ROUNDING * largestTarget * largestEmphasis,
    (count) => remez.minimax(x, target, emphasis, grid.bandEnds, count, effort.exchanges, effort.extendedPrecision),
  );
  if (!isOptimal) {
    warn(
      "CONVERGENCE",
      `could not reach the optimum, and the best filter found has a weighted error of ${largestError.toPrecision(3)}; ` +
        "lower the order, or narrow the widest transition band",
    );
  }
  const taps = new Float64Array(spec.order + 1);
  tapsOfCosineSeries(series).forEach((tap, k) => {
    for (let j = 0; j < factor.taps.length; j++) taps[terms - series.length + k + j] += tap * factor.taps[j];
  });
  if (isOptimal) warnOfOvershoot(taps, spec.edges, largestAmplitude(desired, weight, error));
  return {
    taps: rowOf(taps),
    deviation: isOptimal ? largestError : -largestError,
    analyse: () => analyse(spec, grid, desired, weight, error),
  };
}

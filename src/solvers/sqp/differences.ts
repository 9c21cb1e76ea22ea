// Derivatives by finite differences, and the check of given ones against them. No sample lies outside the bounds.
import { zeroedData } from "../../core/storage.js";
import { type Bounds, dot, splitInto } from "../vectors.js";
import type { Check, Functions, Settings } from "./problem.js";

/** The most rounds, of two samples each, in the choice of a variable's interval. */
const INTERVAL_ROUNDS = 3;

/** A given derivative is wrong if its relative error exceeds this, beyond what the differences leave in doubt. */
const GROSS_ERROR = 1e-3;

/** The gradients of a set of functions: their own if they have them. */
export class Differentiator {
  /** For forward differences, relative to 1 + |x|. */
  private intervals: Float64Array | undefined;
  private isCentral = false;

  constructor(
    private readonly functions: Functions,
    private readonly bounds: Bounds,
    private readonly settings: Settings,
  ) {}

  /** Turns to central differences. False if that changes nothing. */
  sharpen(): boolean {
    const changes = !this.isCentral && !this.functions.gradients;
    this.isCentral = true;
    return changes;
  }

  private get usualInterval(): number {
    return this.settings.forwardInterval || Math.sqrt(this.settings.functionPrecision);
  }

  private centralFor(forward: number): number {
    return this.settings.centralInterval || forward * this.settings.functionPrecision ** (-1 / 6);
  }

  /** An offset of variable k, forward if there is room and shortened if there is none on either side. */
  private offset(x: Float64Array, k: number, interval: number): number {
    const size = interval * (1 + Math.abs(x[k]));
    const above = this.bounds.upper[k] - x[k];
    const below = x[k] - this.bounds.lower[k];
    return above >= Math.min(size, below) ? Math.min(size, above) : -Math.min(size, below);
  }

  /** The slope of each function from `x` to a point nearby, and the offset that was really taken. */
  private secants(x: Float64Array, values: Float64Array, k: number, offset: number): [Float64Array, number] {
    const moved = x.slice();
    moved[k] = Math.min(Math.max(x[k] + offset, this.bounds.lower[k]), this.bounds.upper[k]);
    const taken = moved[k] - x[k];
    if (taken === 0) return [values.map(() => 0), 0];
    return [this.functions.values(moved).map((value, i) => (value - values[i]) / taken), taken];
  }

  /** The first and second derivatives of the parabolas through three samples, on both sides of `x` if there is room. */
  private parabolas(x: Float64Array, values: Float64Array, k: number, interval: number) {
    const offset = this.offset(x, k, interval);
    const fitsBehind = x[k] - offset >= this.bounds.lower[k] && x[k] - offset <= this.bounds.upper[k];
    const [a, first] = this.secants(x, values, k, offset);
    const [b, second] = this.secants(x, values, k, fitsBehind ? -offset : offset / 2);
    const curvatures = a.map((slope, i) => (first === second ? 0 : (2 * (slope - b[i])) / (first - second)));
    return { slopes: a.map((slope, i) => slope - (curvatures[i] * first) / 2), curvatures };
  }

  /** Balances truncation against rounding, as in Gill, Murray and Wright, "Practical Optimization" (1981). */
  private chooseInterval(x: Float64Array, values: Float64Array, k: number): number {
    let interval = this.usualInterval;
    for (let round = 0; round < INTERVAL_ROUNDS && !this.settings.forwardInterval; round++) {
      const { curvatures } = this.parabolas(x, values, k, this.centralFor(interval));
      const noise = (i: number) => this.settings.functionPrecision * (1 + Math.abs(values[i]));
      const best = curvatures.reduce(
        (least, curvature, i) => Math.min(least, 2 * Math.sqrt(noise(i) / Math.abs(curvature))),
        Infinity,
      );
      const tried = interval;
      interval = Math.min(tried, Math.max(best / (1 + Math.abs(x[k])) || 0, tried / 30));
      if (interval > tried / 10) break;
    }
    return interval;
  }

  gradients(x: Float64Array, values: Float64Array): Float64Array[] {
    if (this.functions.gradients) return this.functions.gradients(x);
    this.intervals ??= x.map((_, k) => this.chooseInterval(x, values, k));
    const rows = splitInto(values.length, zeroedData("float64", values.length * x.length));
    this.intervals.forEach((interval, k) => {
      const offset = this.offset(x, k, interval);
      let slopes: Float64Array | undefined = this.isCentral
        ? this.parabolas(x, values, k, this.centralFor(interval)).slopes
        : undefined;
      for (const side of [offset, -offset])
        if (!slopes?.every(Number.isFinite)) [slopes] = this.secants(x, values, k, side);
      slopes?.forEach((slope, i) => {
        rows[i][k] = slope;
      });
    });
    return rows;
  }

  /** Whether one sample, in a direction that moves every variable, agrees with the gradients. */
  private agreeAlongOneDirection(x: Float64Array, values: Float64Array, rows: readonly Float64Array[]): boolean {
    const step = x.map((_, k) => this.offset(x, k, this.usualInterval) / (1.5 + Math.sin(k) / 2));
    return this.functions.values(x.map((element, k) => element + step[k])).every((value, i) => {
      const predicted = dot(rows[i], step);
      return Math.abs(value - values[i] - predicted) <= GROSS_ERROR * Math.abs(predicted) + this.noiseIn(value);
    });
  }

  private noiseIn(value: number): number {
    return 10 * this.settings.functionPrecision * (1 + Math.abs(value));
  }

  /** The first given derivative that is clearly wrong. A cheap check that fails is confirmed by a full one. */
  findError(
    check: Check,
    x: Float64Array,
    values: Float64Array,
    rows: readonly Float64Array[],
  ): WrongDerivative | undefined {
    if (check.depth === "none" || !this.functions.gradients || rows.length === 0) return undefined;
    if (check.depth === "cheap" && this.agreeAlongOneDirection(x, values, rows)) return undefined;
    for (let variable = Math.max(check.first, 0); variable <= Math.min(check.last, x.length - 1); variable++) {
      const [rough, taken] = this.secants(x, values, variable, this.offset(x, variable, this.usualInterval));
      const { slopes } = this.parabolas(x, values, variable, this.centralFor(this.usualInterval));
      const row = slopes.findIndex((slope, i) => {
        const doubt = 2 * Math.abs(slope - rough[i]) + this.noiseIn(values[i]) / Math.abs(taken);
        return Math.abs(rows[i][variable] - slope) > GROSS_ERROR * Math.abs(slope) + doubt;
      });
      if (row >= 0) return { row, variable, given: rows[row][variable], estimated: slopes[row] };
    }
    return undefined;
  }
}

export interface WrongDerivative {
  readonly row: number;
  readonly variable: number;
  readonly given: number;
  readonly estimated: number;
}

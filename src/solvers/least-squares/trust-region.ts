// Lowers a sum of squares by steps within a trusted radius, in scaled unknowns. Unknowns that press against a bound are
// held there, and the step of the rest is projected on the bounds or cut short at them.
import { fromNumbers } from "../../core/convert.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { undefinedResult } from "../callbacks.js";
import { columnLengths, type Dense, type RealMatrix, scaledColumns, timesVector, transposeTimes } from "../matrices.js";
import { addScaled, clamped, difference, dot, lengthOf, splitInto } from "../vectors.js";
import { LinearModel } from "./damping.js";
import type { Point, Residuals } from "./residuals.js";

/** Why no further step is taken. "level" is a small gradient, "close" a small full step, "idle" a small gain. */
export type Halt = "level" | "close" | "idle" | "stuck";

interface Proposal {
  readonly x: Float64Array;
  /** The share of the sum of squares that the linear model expects to remove. */
  readonly gain: number;
  /** Whether neither the radius nor a bound shortened the step. */
  readonly isFull: boolean;
}

export class TrustRegion {
  at: Point;
  readonly firstNorm: number;
  successes = 0;
  /** The gain that the latest full step promised. */
  promise = 0;
  private J: RealMatrix | undefined;
  /** False while J is Broyden's estimate. */
  private isExact = false;
  private failures = 0;
  private radius = NaN;
  private readonly scales: Float64Array;
  /** For each set of free unknowns that has been tried with this J. */
  private readonly models = new Map<string, LinearModel>();

  /** With `mayUpdate`, Broyden's formula keeps a dense Jacobian up to date for as long as steps succeed. */
  constructor(
    private readonly residuals: Residuals,
    start: Float64Array,
    private readonly gainTolerance: number,
    private readonly mayUpdate = false,
  ) {
    this.at = residuals.at(start);
    this.firstNorm = this.at.norm;
    if (this.at.norm === Infinity) throw undefinedResult("f", { [residuals.model.parameters[0]]: start }, "Inf");
    this.scales = new Float64Array(start.length);
  }

  private currentJacobian(): RealMatrix {
    if (this.J) return this.J;
    const { scales, residuals, at } = this;
    this.J = residuals.jacobianAt(at);
    this.isExact = true;
    this.failures = 0;
    this.models.clear();
    columnLengths(this.J).forEach((length, k) => {
      scales[k] = residuals.isScaled ? Math.max(scales[k], length) || 1 : 1;
    });
    if (Number.isNaN(this.radius))
      this.radius = Math.max(this.scaledLength(at.x), this.scaledLength(residuals.leastSizes) * 100);
    return this.J;
  }

  exactJacobian(): RealMatrix {
    if (!this.isExact) this.J = undefined;
    return this.currentJacobian();
  }

  private scaledLength(step: Float64Array): number {
    return lengthOf(step.map((change, k) => change * this.scales[k]));
  }

  /** Whether moving unknown k in the given direction would at once leave its bounds. */
  isHeld(k: number, direction: number): boolean {
    const { bounds } = this.residuals.model;
    if (!bounds) return false;
    return (direction <= 0 && this.at.x[k] <= bounds.lower[k]) || (direction >= 0 && this.at.x[k] >= bounds.upper[k]);
  }

  /** The largest cosine between the residuals and the column of an unknown that is free to move. */
  steepness(gradient = transposeTimes(this.currentJacobian(), this.at.residuals)): number {
    return columnLengths(this.currentJacobian()).reduce(
      (most, length, k) =>
        length === 0 || this.isHeld(k, -gradient[k])
          ? most
          : Math.max(most, Math.abs(gradient[k]) / length / this.at.norm),
      0,
    );
  }

  private proposalAt(x: Float64Array, isFull: boolean): Proposal {
    const { at } = this;
    const change = timesVector(this.currentJacobian(), difference(x, at.x));
    return { x, isFull, gain: -(2 * dot(at.residuals, change) + dot(change, change)) / at.norm / at.norm };
  }

  private withinBounds(step: Float64Array, isFull: boolean): Proposal {
    const { x } = this.at;
    const { bounds } = this.residuals.model;
    const wanted = addScaled(x.slice(), 1, step);
    const projected = bounds ? clamped(bounds, wanted) : wanted;
    const rooms = projected.map((end, k) => (end === wanted[k] ? 1 : (end - x[k]) / step[k]));
    const room = rooms.reduce((least, share) => Math.min(least, share));
    if (!bounds || room >= 1) return this.proposalAt(projected, isFull);
    const cut = clamped(
      bounds,
      x.map((element, k) => (rooms[k] === room ? projected[k] : element + room * step[k])),
    );
    const [first, second] = [projected, cut].map((end) => this.proposalAt(end, false));
    return first.gain >= second.gain ? first : second;
  }

  private propose(gradient: Float64Array): Proposal {
    const { scales, at } = this;
    let free = [...gradient.keys()].filter((k) => !this.isHeld(k, -gradient[k]));
    for (let isWhole = true; ; isWhole = false) {
      const key = isWhole ? "" : free.join();
      const model =
        this.models.get(key) ?? new LinearModel(scaledColumns(this.currentJacobian(), free, scales), at.residuals);
      this.models.set(key, model);
      const scaled = model.within(this.radius);
      const movable = free.filter((k, place) => scaled[place] === 0 || !this.isHeld(k, scaled[place]));
      if (movable.length === free.length || movable.length === 0) {
        const step = new Float64Array(at.x.length);
        for (let place = 0; place < free.length; place++) step[free[place]] = scaled[place] / scales[free[place]];
        return this.withinBounds(step, scaled === model.full);
      }
      free = movable;
    }
  }

  private isSmall(step: Float64Array, tolerance: number): boolean {
    const { leastSizes } = this.residuals;
    return step.every((change, k) => Math.abs(change) <= tolerance * (Math.abs(this.at.x[k]) + leastSizes[k]));
  }

  /** Broyden's least change to J, in the scaled unknowns, that agrees with the trial. */
  private updated(J: Dense, step: Float64Array, trial: Point): Dense {
    const miss = addScaled(difference(trial.residuals, this.at.residuals), -1, timesVector(J, step));
    const square = this.scaledLength(step) ** 2;
    const data = J.data.slice();
    splitInto(step.length, data).forEach((column, k) => {
      addScaled(column, (step[k] * this.scales[k] ** 2) / square, miss);
    });
    return fromNumbers(data, J.shape);
  }

  private learnFrom(J: RealMatrix, step: Float64Array, trial: Point, ratio: number): void {
    const isAccepted = ratio > 1e-4;
    this.failures = ratio < 0.1 ? this.failures + 1 : 0;
    const updates = this.mayUpdate && !(J instanceof SparseMatrix) && trial.norm < 10 * this.at.norm;
    if (!this.isExact && this.failures >= 2) this.J = undefined;
    else if (updates && (isAccepted || !this.isExact)) {
      this.J = this.updated(J, step, trial);
      this.isExact = false;
      this.models.clear();
    } else if (isAccepted) this.J = undefined;
    if (!isAccepted) return;
    this.at = trial;
    this.successes++;
  }

  /** Only an exact Jacobian can show that the search is over. */
  private confirmed(halt: Halt, isExact: boolean): Halt | undefined {
    if (isExact) return halt;
    this.J = undefined;
    this.radius = NaN;
    return undefined;
  }

  /** Tries one step. */
  advance(): Halt | undefined {
    const J = this.currentJacobian();
    const { at, residuals, gainTolerance, isExact } = this;
    const gradient = transposeTimes(J, at.residuals);
    if (!(this.steepness(gradient) > gainTolerance)) return this.confirmed("level", isExact);
    const { x, gain, isFull } = this.propose(gradient);
    const step = difference(x, at.x);
    const trial = x.every(Number.isFinite) ? residuals.at(x) : { ...at, norm: Infinity };
    const achieved = 1 - (trial.norm / at.norm) ** 2;
    const ratio = gain > 0 ? achieved / gain : 0;
    const length = this.scaledLength(step);
    if (ratio < 0.25)
      this.radius = (isExact && achieved < -3 ? 0.25 : 0.5) * Math.min(this.radius, isExact ? length : Infinity);
    else if (ratio > 0.75 || isFull) this.radius = Math.max(this.radius, 2 * length);
    const isClose = isFull && this.isSmall(step, residuals.search.tolX);
    const isStuck = !(ratio > 1e-4) && (this.isSmall(step, 1e-13) || !(this.radius > 0));
    if (isFull) this.promise = gain;
    this.learnFrom(J, step, trial, ratio);
    if (isClose) return this.confirmed("close", isExact);
    if (isFull && Math.max(gain, Math.abs(achieved)) <= gainTolerance) return this.confirmed("idle", isExact);
    return isStuck ? this.confirmed("stuck", isExact) : undefined;
  }
}

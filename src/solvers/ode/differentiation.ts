// The numerical differentiation formulas of orders 1 to 5, kept as backward differences at a step that seldom changes:
// Shampine and Reichelt, "The MATLAB ODE suite" (1997), section 2.
import type { RealMatrix, Solve } from "../matrices.js";
import { addScaled, scaledBy } from "../vectors.js";
import { consistentStart } from "./consistent-start.js";
import type { Equation } from "./equation.js";
import { firstStepFor, growthFor, Stepper } from "./stepper.js";

export const HIGHEST_ORDER = 5;

/** By order: how far each formula is from the backward differentiation formula. */
const KAPPAS = [0, -0.185, -1 / 9, -0.0823, -0.0415, 0];
/** By order: 1 + 1/2 + ... + 1/order. */
const GAMMAS = [0, 1, 3 / 2, 11 / 6, 25 / 12, 137 / 60];

const MOST_CORRECTIONS = 4;
/** The share of the tolerance that Newton's iteration may leave. */
const CORRECTOR_TOLERANCE = 0.03;
/** Beyond this many unknowns, factors are kept while their step is within `STALE_FACTORS` of the present one. */
const MOST_TO_FACTOR_FREELY = 50;
const STALE_FACTORS = 0.3;
/** A Jacobian from a fast transient damps the corrections so much that they seem to converge. This growth of the step renews it. */
const STALE_JACOBIAN = 100;

/** The weight of each backward difference in the value at `s` steps from the newest point. */
function newtonWeights(s: number, order: number): number[] {
  const weights = [1];
  for (let j = 1; j <= order; j++) weights.push((weights[j - 1] * (s + j - 1)) / j);
  return weights;
}

export class Differentiation extends Stepper {
  /** The state and its backward differences at the spacing `step`, to two beyond the order. */
  private readonly differences: Float64Array[];
  private step: number;
  private order = 1;
  private nextOrder = 1;
  /** The steps since the spacing or the order changed. */
  private evenSteps = 0;
  private J: RealMatrix;
  private isJacobianFresh = true;
  /** The shortest step that the Jacobian has served. */
  private jacobianStep = Infinity;
  private factors: { readonly solve: Solve; readonly weight: number } | undefined;
  /** The latest rate at which Newton's iteration converged with these factors. */
  private contraction = NaN;

  constructor(
    private readonly equation: Equation,
    private readonly highestOrder: number,
    private readonly isPlainBdf: boolean,
  ) {
    super(equation);
    const { from, to, start, startRate } = equation;
    this.J = equation.jacobian(from, start, 0, startRate);
    const [y, slope] = consistentStart(equation, this.J);
    this.y = y;
    this.size = firstStepFor(equation, 2, slope);
    this.step = Math.sign(to - from) * this.size;
    this.differences = [y, scaledBy(this.step, slope), ...GAMMAS.map(() => new Float64Array(y.length))];
  }

  private kappa(order: number): number {
    return this.isPlainBdf ? 0 : KAPPAS[order];
  }

  private errorOf(order: number, difference: Float64Array, after: Float64Array, before: Float64Array): number {
    return (
      (this.kappa(order) * GAMMAS[order] + 1 / (order + 1)) * this.equation.relativeError(difference, after, before)
    );
  }

  /** Takes the differences of the same polynomial at another spacing. */
  private respace(step: number): void {
    const { order, differences } = this;
    let rows = Array.from({ length: order + 1 }, (_, i) => newtonWeights((-i * step) / this.step, order));
    for (let j = 1; j <= order; j++) {
      rows = rows.slice(1).map((row, i) => row.map((weight, k) => rows[i][k] - weight));
      // A difference depends on none of a lower order, so each can be replaced in turn.
      const replaced = scaledBy(rows[0][j], differences[j]);
      for (let k = j + 1; k <= order; k++) addScaled(replaced, rows[0][k], differences[k]);
      differences[j] = replaced;
    }
    this.step = step;
    this.evenSteps = 0;
  }

  private factorsFor(weight: number, t: number, y: Float64Array): typeof this.factors {
    const slack = y.length > MOST_TO_FACTOR_FREELY ? STALE_FACTORS : 1e-6;
    if (this.factors && Math.abs(weight / this.factors.weight - 1) <= slack) return this.factors;
    const solve = this.equation.iterationSolver(t, y, weight, this.J);
    this.factors = solve && { solve, weight };
    this.contraction = NaN;
    return this.factors;
  }

  /** Solves M (past + change) = weight f(t, predicted + change) by a simplified Newton iteration. */
  private correction(t: number, predicted: Float64Array, past: Float64Array, weight: number): Float64Array | undefined {
    const { equation } = this;
    const factors = this.factorsFor(weight, t, predicted);
    if (!factors) return undefined;
    const mismatch = Math.abs(weight - factors.weight) / Math.abs(weight + factors.weight);
    const y = predicted.slice();
    const change = new Float64Array(y.length);
    let before = NaN;
    for (let round = 1; round <= MOST_CORRECTIONS; round++) {
      const right = scaledBy(weight, equation.rateAt(t, y));
      const update = factors.solve(addScaled(right, -1, equation.massTimes(t, y, addScaled(past.slice(), 1, change))));
      // Factors of another step are too short for stiff components and right for the rest, so the error is shared.
      const share = 2 / (1 + weight / factors.weight);
      addScaled(y, share, update);
      addScaled(change, share, update);
      const size = equation.relativeError(update, predicted, this.y);
      if (!(size < Infinity)) return undefined;
      if (size <= equation.roundingLevel) return change;
      if (round > 1) this.contraction = Math.max(size / before, 0.9 * this.contraction || 0);
      if (size > 0.9 * before) return undefined;
      const rate = Math.max(this.contraction, mismatch, 0.01);
      if (rate < 1 && (size * rate) / (1 - rate) <= CORRECTOR_TOLERANCE) return change;
      before = size;
    }
    return undefined;
  }

  private renewJacobian(): void {
    this.J = this.equation.jacobian(this.t, this.y, this.step);
    this.isJacobianFresh = true;
    this.jacobianStep = Math.abs(this.step);
    this.factors = undefined;
  }

  /** Before giving up on a step, tries factors of its own size, and then a new Jacobian. */
  private stubbornCorrection(
    t: number,
    predicted: Float64Array,
    past: Float64Array,
    weight: number,
  ): Float64Array | undefined {
    for (;;) {
      const change = this.correction(t, predicted, past, weight);
      const hasStaleFactors = this.factors !== undefined && Math.abs(weight / this.factors.weight - 1) > 1e-6;
      if (change || (this.isJacobianFresh && !hasStaleFactors)) return change;
      if (!this.isJacobianFresh) this.renewJacobian();
      this.factors = undefined;
    }
  }

  /** After enough even steps, moves to the neighbouring order that allows the longest step. */
  private plan(error: number, before: Float64Array): void {
    const { order, differences, y } = this;
    if (++this.evenSteps <= order) return;
    const growthAt = (other: number, safety: number) =>
      other < 1 || other > this.highestOrder
        ? 0
        : growthFor(this.errorOf(other, differences[other + 1], y, before), other + 1, safety);
    const growths = [growthAt(order - 1, 0.77), growthFor(error, order + 1, 0.83), growthAt(order + 1, 0.72)];
    const best = Math.max(...growths);
    if (best < 1.1 && (best > 0.9 || y.length > MOST_TO_FACTOR_FREELY)) return;
    if (best > growths[1]) this.nextOrder = order - 1 + growths.indexOf(best);
    this.size *= best;
  }

  protected attempt(end: number, hasFailed: boolean): boolean {
    const { differences, y: before } = this;
    const step = end - this.t;
    const isRespaced = Math.abs(step - this.step) > 2 * Number.EPSILON * Math.abs(end);
    if (this.nextOrder !== this.order) this.evenSteps = 0;
    this.order = this.nextOrder;
    const { order, evenSteps } = this;
    if (step !== this.step) this.respace(step);
    if (!isRespaced) this.evenSteps = evenSteps;
    this.jacobianStep = Math.min(this.jacobianStep, Math.abs(step));
    if (!this.isJacobianFresh && Math.abs(step) > STALE_JACOBIAN * this.jacobianStep) this.renewJacobian();
    const lead = (1 - this.kappa(order)) * GAMMAS[order];
    const predicted = before.slice();
    const past = new Float64Array(before.length);
    for (let j = 1; j <= order; j++) {
      addScaled(predicted, 1, differences[j]);
      addScaled(past, GAMMAS[j] / lead, differences[j]);
    }
    const change = this.stubbornCorrection(end, predicted, past, step / lead);
    const y = change && addScaled(predicted, 1, change);
    const error = change && y ? this.errorOf(order, change, y, before) : NaN;
    if (!change || !y || !(error <= 1)) {
      this.size = Math.abs(step) * (change ? Math.min(growthFor(error, order + 1, 0.8), hasFailed ? 0.5 : 1) : 0.3);
      if (change && hasFailed) this.nextOrder = Math.max(order - 1, 1);
      return false;
    }
    differences[order + 2] = addScaled(scaledBy(-1, differences[order + 1]), 1, change);
    differences[order + 1] = change;
    for (let j = order; j >= 1; j--) addScaled(differences[j], 1, differences[j + 1]);
    differences[0] = y;
    this.y = y;
    this.isJacobianFresh = this.equation.isJacobianConstant;
    this.size = Math.abs(step);
    this.plan(error, before);
    return true;
  }

  interpolate(t: number, into: Float64Array): void {
    into.fill(0);
    newtonWeights((t - this.t) / this.step, this.order).forEach((weight, j) => {
      addScaled(into, weight, this.differences[j]);
    });
  }
}

import * as cx from "../../core/complex.js";
import { complexAt } from "../../core/convert.js";
import type { ArrayInput, Optional, Promote } from "../../core/inputs.js";
import { allocate, copyOf, sliceOf, viewAs } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { isSkipped } from "../../core/read-arrays.js";
import { readOption } from "../../core/read-scalars.js";
import { lattice } from "../../native/lattice.js";
import { type AutoregressiveModel, modelAs, readOrder, readSeries } from "./model.js";

export type OrderCriterion = "AKICc" | "KIC" | "AICc" | "AIC" | "FPE";

/** The cost of a model of order p that leaves the variance v in n samples. */
type Cost = (v: number, p: number, n: number) => number;

const COSTS: Readonly<Record<OrderCriterion, Cost>> = {
  AKICc: (v, p, n) => n * Math.log(v) + ((p + 1) * (3 * n - p - 2)) / (n - p - 2) + p / (n - p),
  KIC: (v, p, n) => n * Math.log(v) + 3 * (p + 1),
  AICc: (v, p, n) => n * Math.log(v) + (2 * n * (p + 1)) / (n - p - 2),
  AIC: (v, p, n) => n * Math.log(v) + 2 * (p + 1),
  FPE: (v, p, n) => (v * (n + p + 1)) / (n - p - 1),
};

function readCost(criterion: unknown): Cost | undefined {
  if (isSkipped(criterion) || criterion === "") return undefined;
  return COSTS[readOption("criterion", criterion, ["AKICc", "KIC", "AICc", "AIC", "FPE"])];
}

/**
 * Fits an autoregressive model to `x` by Burg's method, which minimises the forward and backward prediction errors of
 * each stage of a lattice. It gives the coefficients `a`, the variance `v` of the noise and the reflection coefficients
 * `k`. The model is always stable. The mean is not removed.
 *
 * @param x The series, a vector.
 * @param poles The order, or with a criterion the highest order.
 * @param criterion Stops before the first order above 2 that scores worse than the last: Akaike's or Kullback's information
 *   criterion ("AIC", "KIC"), either corrected for short series ("AICc", "AKICc"), or the final prediction error ("FPE").
 * @returns The row `a`, which starts with 1, of the model x(n) + a(2) x(n - 1) + ... = e(n); the variance `v` of e; and
 *   the reflection coefficients `k`.
 * @see {@link aryule}, {@link lpc}, {@link pburg}, {@link levinson}
 * @example
 * const [a, v, k] = arburg([1, 0.9, 0.7, 0.3, -0.2, -0.6, -0.9, -1], 2);
 * // => [[1, -1.7895, 0.9883], 0.0025, [-0.9, 0.9883]]
 */
export function arburg<X extends ArrayInput>(
  x: X,
  poles: number,
  criterion?: Optional<OrderCriterion>,
): AutoregressiveModel<Promote<X>>;
export function arburg(x: unknown, poles: unknown, criterion?: unknown): AutoregressiveModel {
  const series = readSeries("x", x);
  const { data, dtype, size } = inDouble(series);
  const cost = readCost(criterion);
  const reflections = allocate([readOrder("poles", poles, size - 1), 1], dtype);
  let variance = lattice.burg[dtype](data, reflections.data);
  // As in Octave, order 1 is not scored. Order 2 has only to beat no model at all, and that only by "FPE".
  let scoreToBeat = cost === COSTS.FPE ? variance : Infinity;
  let order = 0;
  for (; order < reflections.size; order++) {
    const next = variance * Math.max(0, 1 - cx.abs(complexAt(reflections, order)) ** 2);
    if (cost && order > 0) {
      const score = cost(next, order + 1, size);
      if (score > scoreToBeat) break;
      scoreToBeat = score;
    }
    variance = next;
  }
  const k = copyOf(viewAs(sliceOf(reflections, 0, order), [order, 1]));
  const a = allocate([1, order + 1], dtype);
  lattice.stepUp[dtype](k.data, a.data);
  return modelAs([a, variance, k], series.dtype);
}

// Reflection coefficients, and the scales on which they are quantized.
import { scalarIfAllScalars } from "../../array/broadcast.js";
import { abs, any, asin, atanh, gt, sin, tanh, times } from "../../array/index.js";
import type { RealDType } from "../../core/dtype.js";
import { badArgument } from "../../core/errors.js";
import type { RealInput } from "../../core/inputs.js";
import { asColumn, type NDArray } from "../../core/ndarray.js";
import { readReal } from "../../core/read-arrays.js";
import type { Sampled } from "../signals/sampling.js";

function readReflections(k: unknown): NDArray<RealDType> {
  const coefficients = readReal("k", k);
  if (any(gt(abs(asColumn(coefficients)), 1)).data[0]) throw badArgument("k", "values from -1 to 1", k);
  return coefficients;
}

/**
 * The inverse sine parameters of reflection coefficients: 2 asin(k) / pi.
 *
 * @param k Real values from -1 to 1.
 * @returns Values from -1 to 1, in the shape of `k`.
 * @see {@link is2rc}, {@link rc2lar}
 * @example
 * rc2is([0, 0.5, -1]); // => [0, 0.3333, -1]
 */
export function rc2is<K extends RealInput>(k: K): Sampled<K>;
export function rc2is(k: unknown): unknown {
  return scalarIfAllScalars(times(asin(readReflections(k)), 2 / Math.PI), k);
}

/**
 * The reflection coefficients of inverse sine parameters: sin(pi isin / 2).
 *
 * @param isin Real values.
 * @returns Values from -1 to 1, in the shape of `isin`.
 * @see {@link rc2is}
 * @example
 * is2rc([0, 1 / 3, -1]); // => [0, 0.5, -1]
 */
export function is2rc<X extends RealInput>(isin: X): Sampled<X>;
export function is2rc(isin: unknown): unknown {
  return scalarIfAllScalars(sin(times(readReal("isin", isin), Math.PI / 2)), isin);
}

/**
 * The log area ratios of reflection coefficients: log((1 + k) / (1 - k)).
 *
 * @param k Real values from -1 to 1.
 * @returns Values in the shape of `k`.
 * @see {@link lar2rc}, {@link rc2is}
 * @example
 * rc2lar([0, 0.5]); // => [0, 1.0986]
 */
export function rc2lar<K extends RealInput>(k: K): Sampled<K>;
export function rc2lar(k: unknown): unknown {
  return scalarIfAllScalars(times(atanh(readReflections(k)), 2), k);
}

/**
 * The reflection coefficients of log area ratios: tanh(g / 2).
 *
 * @param g Real values.
 * @returns Values from -1 to 1, in the shape of `g`.
 * @see {@link rc2lar}
 * @example
 * lar2rc([0, Math.log(3)]); // => [0, 0.5]
 */
export function lar2rc<G extends RealInput>(g: G): Sampled<G>;
export function lar2rc(g: unknown): unknown {
  return scalarIfAllScalars(tanh(times(readReal("g", g), 0.5)), g);
}

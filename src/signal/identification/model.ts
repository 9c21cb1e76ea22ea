// Autoregressive models: a(1) x(n) + a(2) x(n - 1) + ... is white noise.

import { asType } from "../../core/convert.js";
import type { FloatDType } from "../../core/dtype.js";
import { badShape } from "../../core/errors.js";
import type { NDArray } from "../../core/ndarray.js";
import { readVector } from "../../core/read-arrays.js";
import { readInteger } from "../../core/read-scalars.js";
import { MOST_LATTICE_ORDER, requireOrderUpTo } from "../order-limit.js";

/** A row of coefficients that starts with 1, the variance of the noise, and a column of reflection coefficients. */
export type AutoregressiveModel<D extends FloatDType = FloatDType> = [a: NDArray<D>, v: number, k: NDArray<D>];

export function modelAs([a, v, k]: AutoregressiveModel, dtype: FloatDType): AutoregressiveModel {
  return [asType(a, dtype), v, asType(k, dtype)];
}

export function readSeries(name: string, value: unknown): NDArray<FloatDType> {
  const series = readVector(name, value);
  if (series.size < 2) throw badShape(name, "at least 2 values", series);
  return series;
}

export function readOrder(name: string, value: unknown, max: number, fallback?: number): number {
  const order = readInteger(name, value, { min: 1, max, fallback });
  requireOrderUpTo(MOST_LATTICE_ORDER, order);
  return order;
}

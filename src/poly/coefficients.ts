// Reading and trimming vectors of coefficients.

import { type FloatDType, partsOf } from "../core/dtype.js";
import { badArgument } from "../core/errors.js";
import { type NDArray, sliceOf } from "../core/ndarray.js";
import { readVector, requireFinite, requireNonEmpty } from "../core/read-arrays.js";

export type Coefficients = NDArray<FloatDType>;

/** A vector of one or more finite coefficients. */
export function readCoefficients(name: string, value: unknown): Coefficients {
  return requireFinite(name, requireNonEmpty(name, readVector(name, value)));
}

/** The same without its leading zeros, refusing a polynomial that is zero. */
export function readDenominator(name: string, value: unknown): Coefficients {
  const a = withoutLeadingZeros(readCoefficients(name, value));
  if (a.size === 0) throw badArgument(name, "a coefficient that is not zero", value);
  return a;
}

const isNonZero = (part: number): boolean => part !== 0;

export function withoutLeadingZeros<D extends FloatDType>(c: NDArray<D>): NDArray<D> {
  const first = c.data.findIndex(isNonZero);
  return sliceOf(c, first < 0 ? c.size : Math.floor(first / partsOf(c.dtype)));
}

export function withoutTrailingZeros<D extends FloatDType>(c: NDArray<D>): NDArray<D> {
  return sliceOf(c, 0, Math.floor(c.data.findLastIndex(isNonZero) / partsOf(c.dtype)) + 1);
}

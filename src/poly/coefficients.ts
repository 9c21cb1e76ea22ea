// Reading, trimming and returning vectors of coefficients.

import type { Complex } from "../core/complex.js";
import { fromComplexList, realIfPossible } from "../core/convert.js";
import { type DType, type FloatDType, partsOf } from "../core/dtype.js";
import { badArgument } from "../core/errors.js";
import { NDArray } from "../core/ndarray.js";
import { inPrecisionOf } from "../core/precision.js";
import { readVector, requireFinite, requireNonEmpty } from "../core/read-arrays.js";
import type { Shape } from "../core/shape.js";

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

/** A row that shares the elements of `x` from `begin` up to, but not including, `end`. */
export function sliceOf<D extends DType>(x: NDArray<D>, begin: number, end?: number): NDArray<D>;
export function sliceOf(x: NDArray, begin: number, end = x.size): NDArray {
  const parts = partsOf(x.dtype);
  return new NDArray(x.data.subarray(parts * begin, parts * end), [1, end - begin], x.dtype);
}

const isNonZero = (part: number): boolean => part !== 0;

export function withoutLeadingZeros<D extends FloatDType>(c: NDArray<D>): NDArray<D> {
  const first = c.data.findIndex(isNonZero);
  return sliceOf(c, first < 0 ? c.size : Math.floor(first / partsOf(c.dtype)));
}

export function withoutTrailingZeros<D extends FloatDType>(c: NDArray<D>): NDArray<D> {
  return sliceOf(c, 0, Math.floor(c.data.findLastIndex(isNonZero) / partsOf(c.dtype)) + 1);
}

/** An array in the precision of `dtype` that is real if all the values are. By default, a column. */
export function realOrComplex(
  dtype: DType,
  values: readonly Complex[],
  shape: Shape = [values.length, 1],
): Coefficients {
  return inPrecisionOf(dtype, realIfPossible(fromComplexList(values, shape)));
}

// For functions that compute in double precision, and round at the end if an argument was single.

import type { DoubleDType } from "../native/sparse.js";
import type { Complex } from "./complex.js";
import { asType, fromComplexList, realIfPossible } from "./convert.js";
import { complexTypeOf, type DType, type FloatDType, isComplexType, realTypeOf } from "./dtype.js";
import type { NDArray } from "./ndarray.js";
import type { Shape } from "./shape.js";

/** The double-precision dtype that holds all the arrays. */
export function doubleTypeOf(...arrays: readonly { readonly dtype: DType }[]): DoubleDType {
  return arrays.some(({ dtype }) => isComplexType(dtype)) ? "complex128" : "float64";
}

/** `x` in double precision, real or complex as it is. */
export function inDouble(x: NDArray): NDArray<DoubleDType> {
  return asType(x, doubleTypeOf(x));
}

/** `x` in the precision of `dtype`, real or complex as it is. */
export function inPrecisionOf(dtype: DType, x: NDArray): NDArray<FloatDType> {
  return asType(x, isComplexType(x.dtype) ? complexTypeOf(dtype) : realTypeOf(dtype));
}

/** An array in the precision of `dtype` that is real if all the values are. By default, a column. */
export function realOrComplex(
  dtype: DType,
  values: readonly Complex[],
  shape: Shape = [values.length, 1],
): NDArray<FloatDType> {
  return inPrecisionOf(dtype, realIfPossible(fromComplexList(values, shape)));
}

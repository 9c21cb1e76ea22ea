// Arrays from one dtype to another, and to and from short lists.
import { conversion } from "../native/conversion.js";
import type { Complex } from "./complex.js";
import { type DType, type FloatDType, floatTypeOf, isComplexType, isFloatType, realTypeOf } from "./dtype.js";
import { loadElement, storeElement } from "./elements.js";
import { allocate, copyOf, NDArray, requireListable } from "./ndarray.js";
import type { Shape } from "./shape.js";

const CONVERT_FROM = {
  float64: "fromFloat64",
  float32: "fromFloat32",
  complex128: "fromComplex128",
  complex64: "fromComplex64",
} as const;

/** `x` in another dtype, or `x` itself if it has it. Complex to a real float drops the imaginary part. */
export function asType<D extends DType>(x: NDArray, dtype: D): NDArray<D>;
export function asType(x: NDArray, dtype: DType): NDArray {
  const from = x.dtype;
  if (from === dtype) return x;
  if (!isFloatType(from) && isComplexType(dtype)) return asType(asType(x, "float64"), dtype);
  const result = allocate(x.shape, dtype);
  if (!isFloatType(dtype)) {
    for (let k = 0, size = x.size; k < size; k++) storeElement(result.data, dtype, k, loadElement(x.data, from, k));
  } else if (isFloatType(from)) conversion[CONVERT_FROM[from]][dtype](x.data, result.data);
  else result.data.set(x.data);
  return result;
}

/** A copy in the given dtype, for a routine that overwrites its input. */
export function copyAs<D extends DType>(x: NDArray, dtype: D): NDArray<D> {
  const converted = asType(x, dtype);
  return converted === x ? copyOf(converted) : converted;
}

export function asFloat(x: NDArray): NDArray<FloatDType> {
  return asType(x, floatTypeOf(x.dtype));
}

/** A real array if every imaginary part is zero; otherwise `x`. */
export function realIfPossible(x: NDArray<FloatDType>): NDArray<FloatDType> {
  return isComplexType(x.dtype) && conversion.allReal[x.dtype](x.data) ? asType(x, realTypeOf(x.dtype)) : x;
}

export function allFinite(x: NDArray): boolean {
  return !isFloatType(x.dtype) || conversion.allFinite[x.dtype](x.data);
}

/** Wraps a Float64Array, or copies a list. */
export function fromNumbers(values: readonly number[] | Float64Array, shape: Shape): NDArray<"float64"> {
  if (values instanceof Float64Array) return new NDArray(values, shape, "float64");
  const result = allocate(shape, "float64");
  result.data.set(values);
  return result;
}

export function rowOf(values: readonly number[] | Float64Array): NDArray<"float64"> {
  return fromNumbers(values, [1, values.length]);
}

export function columnOf(values: readonly number[] | Float64Array): NDArray<"float64"> {
  return fromNumbers(values, [values.length, 1]);
}

export function fromComplexList(values: readonly Complex[], shape: Shape): NDArray<"complex128"> {
  const result = allocate(shape, "complex128");
  values.forEach(({ re, im }, k) => {
    result.data[2 * k] = re;
    result.data[2 * k + 1] = im;
  });
  return result;
}

export function complexAt({ data, dtype }: NDArray, offset: number): Complex {
  return isComplexType(dtype) ? { re: data[2 * offset], im: data[2 * offset + 1] } : { re: data[offset], im: 0 };
}

/** The elements of a short array. */
export function toComplexList(x: NDArray): Complex[] {
  requireListable(4 * x.size);
  return Array.from({ length: x.size }, (_, offset) => complexAt(x, offset));
}

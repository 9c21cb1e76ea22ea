// Writing into an array of the caller's.

import { asFloat, asType, realIfPossible } from "../core/convert.js";
import { type DType, dtypeOfData, isComplexType, isFloatType } from "../core/dtype.js";
import { badArgument, failure } from "../core/errors.js";
import { allocate, copyOf, NDArray } from "../core/ndarray.js";
import { readArray } from "../core/read-arrays.js";
import { isCopyOfJson } from "../core/revive.js";
import { maps } from "../native/elementwise.js";

/** An argument to be changed. A list or a scalar will not do, since reading it makes a copy. */
export function readTarget(name: string, value: unknown): NDArray {
  if (value instanceof NDArray && isCopyOfJson(value))
    throw failure("ARGUMENT", `cannot change ${name}, which is JSON; make an NDArray of it with array(${name})`);
  if (value instanceof NDArray || dtypeOfData(value)) return readArray(name, value);
  throw badArgument(name, "an NDArray or a typed array to change", value);
}

/** `x`, or a copy of it if writing to `target` could change it. */
export function apartFrom<D extends DType>(target: NDArray, x: NDArray<D>): NDArray<D> {
  const a = target.data;
  const b = x.data;
  // Two SharedArrayBuffer objects may stand for the same memory.
  const mayShare = a.buffer === b.buffer || !(a.buffer instanceof ArrayBuffer || b.buffer instanceof ArrayBuffer);
  const overlap = mayShare && a.byteOffset < b.byteOffset + b.byteLength && b.byteOffset < a.byteOffset + a.byteLength;
  return overlap ? copyOf(x) : x;
}

/** `x` in the dtype of an array that is to hold it, refusing to lose an imaginary part. */
export function storableAs(dtype: DType, name: string, x: NDArray): NDArray {
  if (!isComplexType(x.dtype) || isComplexType(dtype)) return asType(x, dtype);
  const narrowed = realIfPossible(asFloat(x));
  if (isComplexType(narrowed.dtype)) throw badArgument(name, `real values to store in a ${dtype} array`, x);
  return asType(narrowed, dtype);
}

/** Undoes `asFloat` for values that were picked from an array of the given dtype, and so fit it exactly. */
export function restoreType(x: NDArray, dtype: DType): NDArray {
  if (isFloatType(dtype) || x.dtype === dtype) return x;
  const restored = allocate(x.shape, dtype);
  restored.data.set(x.data);
  return restored;
}

/** Which elements are not zero. A `bool` array is returned as it is. */
export function nonzeroMask(x: NDArray): NDArray<"bool"> {
  if (x.dtype === "bool") return asType(x, "bool");
  const values = asFloat(x);
  const mask = allocate(x.shape, "bool");
  maps.nonzero[values.dtype](values.data, mask.data);
  return mask;
}

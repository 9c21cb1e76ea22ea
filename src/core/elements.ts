// Single elements of a typed array, as users see them.
import { type Complex, isComplex } from "./complex.js";
import { type ComplexDType, type Data, type DType, isComplexType, isFloatType, STORAGE } from "./dtype.js";
import { badArgument } from "./errors.js";

export type Scalar = number | boolean | Complex;

/** One element of dtype `D`. */
export type Element<D extends DType> = D extends ComplexDType ? Complex : D extends "bool" ? boolean : number;

export function isScalar(value: unknown): value is Scalar {
  return typeof value === "number" || typeof value === "boolean" || isComplex(value);
}

export function loadElement<D extends DType>(data: Data<D>, dtype: D, offset: number): Element<D>;
export function loadElement(data: Data, dtype: DType, offset: number): Scalar {
  if (isComplexType(dtype)) return { re: data[2 * offset], im: data[2 * offset + 1] };
  return dtype === "bool" ? data[offset] !== 0 : data[offset];
}

/** Rounds half away from zero and saturates, as Octave's integer types do; NaN becomes 0. */
function toIntegerType(value: number, dtype: DType): number {
  const span = 2 ** (8 * STORAGE[dtype].BYTES_PER_ELEMENT);
  const lowest = dtype.startsWith("u") ? 0 : -span / 2;
  return Math.max(lowest, Math.min(lowest + span - 1, Math.sign(value) * Math.round(Math.abs(value)))) || 0;
}

/** Stores a value, refusing one whose imaginary part would be lost. */
export function storeElement(data: Data, dtype: DType, offset: number, value: Scalar): void {
  const re = typeof value === "object" ? value.re : Number(value);
  const im = typeof value === "object" ? value.im : 0;
  if (isComplexType(dtype)) {
    data[2 * offset] = re;
    data[2 * offset + 1] = im;
  } else if (im !== 0) throw badArgument(`an element of a ${dtype} array`, "a real number", value);
  else if (isFloatType(dtype)) data[offset] = re;
  else data[offset] = dtype === "bool" ? Number(re !== 0) : toIntegerType(re, dtype);
}

import type { ComplexDType, Data, DType, FloatDType, IntegerDType, RealDType } from "../native/types.js";

export type { ComplexDType, Data, DType, FloatData, FloatDType, IntegerDType, RealDType } from "../native/types.js";

interface StorageClass<D extends DType> {
  new (length: number): Data<D>;
  new (buffer: ArrayBufferLike, byteOffset?: number, length?: number): Data<D>;
  readonly BYTES_PER_ELEMENT: number;
  readonly name: string;
}

/** The typed array class of each dtype. The first dtype of a class is the one that its arrays have by default. */
export const STORAGE: { readonly [D in DType]: StorageClass<D> } = {
  float64: Float64Array,
  float32: Float32Array,
  complex128: Float64Array,
  complex64: Float32Array,
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  bool: Uint8Array,
};

export const DTYPES = Object.keys(STORAGE) as readonly DType[];

/** The dtype that arithmetic on `D` runs in. */
export type FloatOf<D extends DType> = D extends FloatDType ? D : "float64";
/** The real dtype of `D`'s precision. */
export type RealOf<D extends DType> = D extends "float32" | "complex64" ? "float32" : "float64";
/** The complex dtype of `D`'s precision. */
export type ComplexOf<D extends DType> = D extends "float32" | "complex64" ? "complex64" : "complex128";
/** The dtype of arithmetic between `A` and `B`: complex if either is, single if either is. */
export type Join<A extends DType, B extends DType> = A extends "complex64"
  ? "complex64"
  : A extends "complex128"
    ? ComplexOf<B>
    : A extends "float32"
      ? B extends ComplexDType
        ? "complex64"
        : "float32"
      : FloatOf<B>;

/** `D` in double precision if `Other` is an integer dtype, whose values a single cannot all hold. */
export type Beside<D extends DType, Other> = Other extends IntegerDType
  ? D extends "float32"
    ? "float64"
    : D extends "complex64"
      ? "complex128"
      : D
  : D;

export function isComplexType(dtype: DType): dtype is ComplexDType {
  return dtype === "complex128" || dtype === "complex64";
}

export function isSingleType(dtype: DType): dtype is "float32" | "complex64" {
  return dtype === "float32" || dtype === "complex64";
}

export function isFloatType(dtype: DType): dtype is FloatDType {
  return dtype === "float64" || dtype === "float32" || isComplexType(dtype);
}

export function isIntegerType(dtype: DType): dtype is IntegerDType {
  return dtype !== "bool" && !isFloatType(dtype);
}

export function floatTypeOf(dtype: DType): FloatDType {
  return isFloatType(dtype) ? dtype : "float64";
}

export function realTypeOf(dtype: DType): RealDType {
  return isSingleType(dtype) ? "float32" : "float64";
}

export function complexTypeOf(dtype: DType): ComplexDType {
  return isSingleType(dtype) ? "complex64" : "complex128";
}

/** The dtype of arithmetic between two dtypes: complex if either is, single if either is and neither is an integer. */
export function joinTypes(a: DType, b: DType): FloatDType {
  const single = isSingleType(a) ? !isIntegerType(b) : isSingleType(b) && !isIntegerType(a);
  if (isComplexType(a) || isComplexType(b)) return single ? "complex64" : "complex128";
  return single ? "float32" : "float64";
}

/** The dtype of arithmetic among all the given arrays. */
export function commonType(...arrays: readonly { readonly dtype: DType }[]): FloatDType {
  let common: FloatDType = "float64";
  for (const { dtype } of arrays) common = joinTypes(common, dtype);
  const mustWiden = isSingleType(common) && arrays.some(({ dtype }) => isIntegerType(dtype));
  return mustWiden ? joinTypes(common, "int32") : common;
}

/** The numbers that one element takes in `data`. */
export function partsOf(dtype: DType): 1 | 2 {
  return isComplexType(dtype) ? 2 : 1;
}

/** The gap between 1 and the next number, in the precision of `dtype`. */
export function epsilonOf(dtype: DType): number {
  return isSingleType(dtype) ? 2 ** -23 : Number.EPSILON;
}

const TYPED_ARRAY_NAME = Object.getOwnPropertyDescriptor(
  Object.getPrototypeOf(Int8Array.prototype),
  Symbol.toStringTag,
)?.get;
const DEFAULT_DTYPES = new Map(DTYPES.toReversed().map((dtype) => [STORAGE[dtype].name, dtype]));

/** The default dtype of a typed array, even one from another realm; undefined for any other value. */
export function dtypeOfData(value: unknown): DType | undefined {
  return value instanceof Float64Array ? "float64" : DEFAULT_DTYPES.get(TYPED_ARRAY_NAME?.call(value));
}

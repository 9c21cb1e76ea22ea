/** The dtypes that arithmetic runs in, in pairs by kind. */
export type RealDType = "float64" | "float32";
export type ComplexDType = "complex128" | "complex64";
export type FloatDType = RealDType | ComplexDType;
/** Dtypes for storage only: arithmetic reads them as `float64`. */
export type IntegerDType = "int8" | "uint8" | "int16" | "uint16" | "int32" | "uint32";
export type DType = FloatDType | IntegerDType | "bool";

interface StorageTypes {
  float64: Float64Array;
  float32: Float32Array;
  complex128: Float64Array;
  complex64: Float32Array;
  bool: Uint8Array;
  int8: Int8Array;
  uint8: Uint8Array;
  int16: Int16Array;
  uint16: Uint16Array;
  int32: Int32Array;
  uint32: Uint32Array;
}

/** The typed array that holds elements of dtype `D`. */
export type Data<D extends DType = DType> = StorageTypes[D];
export type FloatData = Data<FloatDType>;

/** A native function that has one variant for each dtype. */
export type Typed<D extends DType, Signature> = Readonly<Record<D, Signature>>;

import { nativeSection } from "./addon.js";
import type { ComplexDType, Data, FloatDType, Typed } from "./types.js";

/** Indexed by the dtype to convert to. Complex to real drops the imaginary part. */
type Convert = Typed<FloatDType, (from: Data, to: Data) => void>;

interface ConversionFunctions {
  fromFloat64: Convert;
  fromFloat32: Convert;
  fromComplex128: Convert;
  fromComplex64: Convert;
  allFinite: Typed<FloatDType, (x: Data) => boolean>;
  allReal: Typed<ComplexDType, (x: Data) => boolean>;
}

export const conversion = nativeSection<ConversionFunctions>("conversion");

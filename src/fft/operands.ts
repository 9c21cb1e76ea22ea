// How a signal and its coefficients reach a native filter.
import { asType } from "../core/convert.js";
import { commonType, type FloatDType, isComplexType, partsOf, realTypeOf } from "../core/dtype.js";
import type { NDArray } from "../core/ndarray.js";
import { lanesAlong } from "../core/shape.js";
import type { LaneArguments } from "../native/fourier.js";

export interface Operands {
  /** The dtype of the result. */
  readonly dtype: FloatDType;
  /** The native variant to call, and the dtype of the coefficients that it takes. */
  readonly variant: FloatDType;
  readonly lanes: LaneArguments;
}

/** Real coefficients treat the parts of a complex signal as two real signals, which is half the work. */
export function operandsOf(x: NDArray, coefficients: NDArray, axis: number): Operands {
  const dtype = commonType(x, coefficients);
  const variant = isComplexType(coefficients.dtype) ? dtype : realTypeOf(dtype);
  const [stride, length, blocks] = lanesAlong(x.shape, axis);
  const lanesPerSignal = partsOf(dtype) / partsOf(variant);
  return { dtype, variant, lanes: [asType(x, dtype).data, stride * lanesPerSignal, length, blocks] };
}

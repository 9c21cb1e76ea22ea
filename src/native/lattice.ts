import { nativeSection } from "./addon.js";
import type { Typed } from "./types.js";

type Double<Signature> = Typed<"float64" | "complex128", Signature>;

interface LatticeFunctions {
  stepUp: Double<(reflections: Float64Array, a: Float64Array) => void>;
  /** Returns the variance of the prediction error. */
  levinson: Double<(lags: Float64Array, a: Float64Array, reflections: Float64Array) => number>;
  /** Returns the mean square of `x`. */
  burg: Double<(x: Float64Array, reflections: Float64Array) => number>;
  rootsWithin: Double<(a: Float64Array, radius: number) => boolean>;
  impulseNorm: Double<(b: Float64Array, a: Float64Array) => number>;
}

export const lattice = nativeSection<LatticeFunctions>("lattice");

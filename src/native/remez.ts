import { nativeSection } from "./addon.js";

export interface Approximation {
  /** The coefficients of the Chebyshev polynomials, from degree 0 up. */
  readonly series: Float64Array;
  /** The weighted error at each point of the grid. */
  readonly error: Float64Array;
  readonly largestError: number;
  /** A lower bound on the largest error of any series of this length. */
  readonly level: number;
}

interface RemezFunctions {
  minimax(
    x: Float64Array,
    desired: Float64Array,
    weight: Float64Array,
    bandEnds: Int32Array,
    terms: number,
    mostExchanges: number,
    extendedPrecision: boolean,
  ): Approximation;
}

export const remez = nativeSection<RemezFunctions>("remez");

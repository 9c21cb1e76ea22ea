import type { FloatDType, RealDType, RealOf } from "../../core/dtype.js";
import type { ArrayInput, Optional, Promote, RealInput, RealResult } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { readZeroPoleGain } from "./read-systems.js";
import { toStateSpace } from "./realization.js";
import {
  type FilterCoefficients,
  type FilterStateSpace,
  monicSosResult,
  ratioResult,
  type SectionsResult,
  sosResult,
  stateSpaceResult,
} from "./results.js";
import { toRatio } from "./zero-pole-gain.js";

/**
 * The numerator and denominator, highest power first, of k * prod(x - z) / prod(x - p).
 * Complex zeros and poles must come in conjugate pairs.
 *
 * @param z The zeros, as a vector.
 * @param p The poles, as a vector.
 * @param k The gain.
 * @returns Rows of the coefficients of the numerator `b` and the denominator `a`.
 * @see {@link tf2zp}, {@link zp2sos}, {@link zp2ss}
 * @example
 * const [b, a] = zp2tf([-1], [-2, -3], 4); // => [[4, 4], [1, 5, 6]]
 */
export function zp2tf<Z extends ArrayInput, P extends ArrayInput, K extends RealInput>(
  z: Z,
  p: P,
  k: K,
): FilterCoefficients<RealOf<Promote<Z, P, K>>>;
export function zp2tf(z: unknown, p: unknown, k: unknown): FilterCoefficients<FloatDType> {
  const [system, dtype] = readZeroPoleGain(z, p, k);
  return ratioResult(toRatio(system), dtype);
}

/**
 * A state-space system with the given zeros, poles and gain, as a cascade of sections, so that the poles of a high order
 * stay accurate. Complex zeros and poles must come in conjugate pairs, and the zeros must not outnumber the poles.
 *
 * @param z The zeros, as a vector.
 * @param p The poles, as a vector.
 * @param k The gain.
 * @returns The matrices of the system, for which the transfer function is C inv(x I - A) B + D.
 * @see {@link tf2zp}, {@link zp2sos}, {@link zp2tf}
 * @example
 * const [A, B, C, D] = zp2ss([-1], [-2, -3], 4);
 * ss2tf(A, B, C, D); // => [[4, 4], [1, 5, 6]]
 */
export function zp2ss<Z extends ArrayInput, P extends ArrayInput, K extends RealInput>(
  z: Z,
  p: P,
  k: K,
): FilterStateSpace<RealOf<Promote<Z, P, K>>>;
export function zp2ss(z: unknown, p: unknown, k: unknown): FilterStateSpace<RealDType> {
  const [system, dtype] = readZeroPoleGain(z, p, k);
  return stateSpaceResult(toStateSpace(system, "z"), dtype);
}

/**
 * Second-order sections, in rows of [b0 b1 b2 a0 a1 a2], with the given zeros and poles and the gain in the first row.
 * For low round-off, the poles nearest the unit circle take the nearest zeros and come last. Each missing zero is a
 * delay of one sample, and missing poles are put at the origin.
 *
 * Where that order would amplify rounding over 10,000 times, as in a wide band-stop filter, the sections are reordered,
 * and share the gain so that every partial cascade peaks as the whole does. If no order will do, there is an UNSTABLE
 * warning.
 *
 * @param z The zeros, as a vector.
 * @param p The poles, as a vector. By default they are all at the origin.
 * @param k The gain. By default 1.
 * @returns A matrix with a row [b0 b1 b2 a0 a1 a2] for each second-order section.
 * @see {@link sosfilt}, {@link tf2sos}, {@link sos2tf}
 * @example
 * zp2sos([-1, -1, -1], [0.5, { re: 0.6, im: 0.4 }, { re: 0.6, im: -0.4 }], 0.02);
 * // => [[0.02, 0.02, 0, 1, -0.5, 0], [1, 2, 1, 1, -1.2, 0.52]]
 */
export function zp2sos<Z extends ArrayInput, P extends ArrayInput = number, K extends RealInput = number>(
  z: Z,
  p?: Optional<P>,
  k?: Optional<K>,
): RealResult<Z, P, K>;
export function zp2sos(z: unknown, p?: unknown, k?: unknown): NDArray {
  return sosResult(...readZeroPoleGain(z, p, k));
}

export namespace zp2sos {
  /** The sections with their numerators scaled to start with 1, and the gain `g` apart from them. */
  export function all<Z extends ArrayInput, P extends ArrayInput = number, K extends RealInput = number>(
    z: Z,
    p?: Optional<P>,
    k?: Optional<K>,
  ): SectionsResult<RealOf<Promote<Z, P, K>>>;
  export function all(z: unknown, p?: unknown, k?: unknown): SectionsResult {
    return monicSosResult(...readZeroPoleGain(z, p, k));
  }
}

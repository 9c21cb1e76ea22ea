import { prod, times } from "../../array/index.js";
import * as cx from "../../core/complex.js";
import { copyAs } from "../../core/convert.js";
import { commonType, type FloatDType, type RealDType, type RealOf } from "../../core/dtype.js";
import type { ArrayInput, Optional, Promote, RealInput } from "../../core/inputs.js";
import { sliceOf } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { isSkipped, readReal } from "../../core/read-arrays.js";
import { conv } from "../../fft/index.js";
import {
  type Coefficients,
  readCoefficients,
  withoutLeadingZeros,
  withoutTrailingZeros,
} from "../../poly/coefficients.js";
import { readStages, type Stage } from "./read-systems.js";
import { cascadeStateSpace, toProperRatio } from "./realization.js";
import {
  type FilterCoefficients,
  type FilterStateSpace,
  factorStages,
  stateSpaceResult,
  type ZerosResult,
  zerosResult,
} from "./results.js";

/** The product of one or more gains. */
export function readGain(g: unknown): Coefficients {
  return prod(readCoefficients("g", isSkipped(g) ? 1 : g));
}

/** Drops the zeros that two polynomials of one length share at either end: the padding of first-order sections. */
function withoutPadding({ b, a }: Stage): Stage {
  const begin = a.size - Math.max(withoutLeadingZeros(b).size, withoutLeadingZeros(a).size);
  const end = Math.max(withoutTrailingZeros(b).size, withoutTrailingZeros(a).size);
  return { b: sliceOf(b, begin, end), a: sliceOf(a, begin, end) };
}

function multiplyOut(stages: readonly Stage[]): Stage {
  const product = (factors: Coefficients[]): Coefficients => factors.reduce((p, q) => conv(inDouble(p), inDouble(q)));
  return withoutPadding({ b: product(stages.map(({ b }) => b)), a: product(stages.map(({ a }) => a)) });
}

/**
 * The numerator and denominator of a cascade of second-order sections, digital or analog.
 *
 * @param sos Rows of [b0 b1 b2 a0 a1 a2].
 * @param g A gain that multiplies the numerator, or a list of such gains. By default, 1.
 * @returns Rows of the coefficients of the numerator `b` and the denominator `a`.
 * @see {@link tf2sos}, {@link sos2zp}, {@link sos2ss}
 * @example
 * const [b, a] = sos2tf([[1, 2, 1, 1, 0, 0.25], [1, 1, 0, 1, -0.5, 0]]);
 * // => [[1, 3, 3, 1], [1, -0.5, 0.25, -0.125]]
 */
export function sos2tf<S extends ArrayInput, G extends ArrayInput = number>(
  sos: S,
  g?: Optional<G>,
): FilterCoefficients<Promote<S, G>>;
export function sos2tf(sos: unknown, g?: unknown): FilterCoefficients<FloatDType> {
  const stages = readStages(sos);
  const gain = readGain(g);
  const { b, a } = multiplyOut(stages);
  const dtype = commonType(stages[0].b, gain);
  return [copyAs(times(b, inDouble(gain)), dtype), copyAs(a, dtype)];
}

/**
 * The zeros, poles and gain of a cascade of second-order sections.
 *
 * @param sos Rows of [b0 b1 b2 a0 a1 a2].
 * @param g A gain that multiplies the numerator, or a list of such gains. By default, 1.
 * @returns Columns of the zeros `z` and the poles `p`, and the gain `k`, for which the transfer function is k prod(x -
 *   z) / prod(x - p).
 * @see {@link zp2sos}, {@link sos2tf}
 * @example
 * const [z, p, k] = sos2zp([[2, 0, -2, 1, 0, 0.25]]); // => [[-1, 1], [{ re: 0, im: 0.5 }, { re: 0, im: -0.5 }], 2]
 */
export function sos2zp<S extends ArrayInput, G extends ArrayInput = number>(
  sos: S,
  g?: Optional<G>,
): ZerosResult<Promote<S, G>>;
export function sos2zp(sos: unknown, g?: unknown): ZerosResult {
  const stages = readStages(sos);
  const extra = readGain(g);
  const { zeros, poles, gain } = factorStages(stages);
  return zerosResult(zeros, poles, cx.mul(gain, cx.from(extra.get(1))), commonType(stages[0].b, extra));
}

/**
 * A state-space system in which each second-order section drives the next.
 *
 * @param sos Rows of [b0 b1 b2 a0 a1 a2].
 * @param g A gain that multiplies the numerator, or a list of such gains. By default, 1.
 * @returns The matrices of the system, for which the transfer function is C inv(x I - A) B + D.
 * @see {@link sos2tf}, {@link ss2tf}
 * @example
 * const [A, B, C, D] = sos2ss([[1, 2, 1, 1, 0, 0.25], [1, 1, 0, 1, -0.5, 0]]);
 * A.shape; // => [3, 3]
 * ss2tf(A, B, C, D); // => [[1, 3, 3, 1], [1, -0.5, 0.25, -0.125]]
 */
export function sos2ss<S extends RealInput, G extends RealInput = number>(
  sos: S,
  g?: Optional<G>,
): FilterStateSpace<RealOf<Promote<S, G>>>;
export function sos2ss(sos: unknown, g?: unknown): FilterStateSpace<RealDType> {
  const stages = readStages(readReal("sos", sos));
  const gain = readReal("g", readGain(g));
  const isProper = ({ b, a }: Stage): boolean => withoutLeadingZeros(b).size <= withoutLeadingZeros(a).size;
  const factors = stages.every(isProper) ? stages.map(withoutPadding) : [multiplyOut(stages)];
  return stateSpaceResult(cascadeStateSpace(factors.map(toProperRatio), gain.data[0]), commonType(stages[0].b, gain));
}

import * as cx from "../../core/complex.js";
import { commonType, type FloatDType, type RealDType, type RealOf } from "../../core/dtype.js";
import type { ArrayInput, Promote, RealInput, RealResult } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { readReal } from "../../core/read-arrays.js";
import { readCoefficients, readDenominator, withoutLeadingZeros } from "../../poly/coefficients.js";
import { requireFewRoots } from "../../poly/from-roots.js";
import { readDigitalFilter, type Stage } from "./read-systems.js";
import { cascadeStateSpace, requireProper } from "./realization.js";
import {
  type FilterStateSpace,
  factorStages,
  type SectionsResult,
  sosResult,
  stateSpaceResult,
  type ZerosResult,
  zerosResult,
} from "./results.js";
import type { Ratio, ZeroPoleGain } from "./zero-pole-gain.js";

/** A real stage as lists of one length, of which `a` does not start with zero. */
export function toProperRatio(stage: Stage): Ratio {
  const b = withoutLeadingZeros(stage.b);
  const a = withoutLeadingZeros(stage.a);
  requireProper(b.size - 1, a.size - 1);
  requireFewRoots(a.size - 1);
  return { b: [...Array<number>(a.size - b.size).fill(0), ...b.data], a: [...a.data] };
}

/**
 * The zeros, poles and gain of num(x) / den(x), whose coefficients come highest power first.
 *
 * @example
 * const [z, p, k] = tf2zp([4, 4], [1, 5, 6]); // -1; -3 and -2; 4
 */
export function tf2zp<N extends ArrayInput, D extends ArrayInput>(num: N, den: D): ZerosResult<Promote<N, D>>;
export function tf2zp(num: unknown, den: unknown): ZerosResult {
  const b = readCoefficients("num", num);
  const a = readDenominator("den", den);
  const { zeros, poles, gain } = factorStages([{ b, a }]);
  return zerosResult(zeros, poles, gain, commonType(b, a));
}

/**
 * The state-space system in observable companion form whose transfer function is num(x) / den(x). The coefficients
 * come highest power first, and the degree of `num` is at most that of `den`.
 *
 * @example
 * const [A, B, C, D] = tf2ss([4, 4], [1, 5, 6]); // [-5 1; -6 0], [4; 4], [1 0], 0
 */
export function tf2ss<N extends RealInput, D extends RealInput>(
  num: N,
  den: D,
): FilterStateSpace<RealOf<Promote<N, D>>>;
export function tf2ss(num: unknown, den: unknown): FilterStateSpace<RealDType> {
  const b = readCoefficients("num", readReal("num", num));
  const a = readDenominator("den", readReal("den", den));
  return stateSpaceResult(cascadeStateSpace([toProperRatio({ b, a })], 1), commonType(b, a));
}

/** In powers of 1/z, the shorter polynomial has roots at the origin that its coefficients do not show. */
function factorDigitalFilter(b: unknown, a: unknown): [ZeroPoleGain, FloatDType] {
  const filter = readDigitalFilter(readReal("b", b), readReal("a", a ?? 1));
  const length = Math.max(filter.b.size, filter.a.size);
  requireFewRoots(length - 1);
  const { zeros, poles, gain } = factorStages([filter]);
  const atOrigin = (c: NDArray): cx.Complex[] => Array.from({ length: length - c.size }, () => cx.ZERO);
  const system = { zeros: [...zeros, ...atOrigin(filter.b)], poles: [...poles, ...atOrigin(filter.a)], gain: gain.re };
  return [system, commonType(filter.b, filter.a)];
}

/**
 * The digital filter b / a as second-order sections, paired and ordered as `zp2sos` does it, with the gain in the first.
 * The coefficients are in powers of 1/z, as `filter` reads them.
 *
 * @example
 * tf2sos([1, 0, 0, 0, 0, 1], [1, 0, 0, 0, 0, 0.9]);
 */
export function tf2sos<B extends RealInput, A extends RealInput>(b: B, a: A): RealResult<B, A>;
export function tf2sos(b: unknown, a: unknown): NDArray {
  const [system, dtype] = factorDigitalFilter(b, a);
  return sosResult(system, system.gain, dtype);
}

export namespace tf2sos {
  /** Monic sections, and the gain apart from them. */
  export function all<B extends RealInput, A extends RealInput>(b: B, a: A): SectionsResult<RealOf<Promote<B, A>>>;
  export function all(b: unknown, a: unknown): SectionsResult {
    const [system, dtype] = factorDigitalFilter(b, a);
    return [sosResult(system, 1, dtype), system.gain];
  }
}

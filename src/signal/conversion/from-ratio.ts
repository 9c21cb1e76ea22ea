import * as cx from "../../core/complex.js";
import { commonType, type FloatDType, type RealDType, type RealOf } from "../../core/dtype.js";
import type { ArrayInput, Promote, RealInput, RealResult } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { readReal } from "../../core/read-arrays.js";
import { readCoefficients, readDenominator } from "../../poly/coefficients.js";
import { requireFewRoots } from "../../poly/from-roots.js";
import { readDigitalFilter } from "./read-systems.js";
import { cascadeStateSpace, toProperRatio } from "./realization.js";
import {
  type FilterStateSpace,
  factorStages,
  monicSosResult,
  type SectionsResult,
  sosResult,
  stateSpaceResult,
  type ZerosResult,
  zerosResult,
} from "./results.js";
import { readChannels, realizeChannels, type SystemMatrices } from "./several-channels.js";
import type { ZeroPoleGain } from "./zero-pole-gain.js";

type Polynomials = RealInput | readonly (RealInput | readonly RealInput[])[];
type Items<T> = T extends readonly (infer Item)[] ? Item : T;
type Leaves<T> = Items<Items<Items<T>>>;

/**
 * The zeros, poles and gain of num(x) / den(x), whose coefficients come highest power first.
 *
 * @returns Columns of the zeros `z` and the poles `p`, and the gain `k`, for which the transfer function is k prod(x -
 *   z) / prod(x - p).
 * @see {@link zp2tf}, {@link tf2sos}, {@link tf2ss}, {@link roots}
 * @example
 * const [z, p, k] = tf2zp([4, 4], [1, 5, 6]); // => [-1, [-3, -2], 4]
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
 * A matrix `num` has a row for each of several outputs, and gives the system of `tf2ss.mimo`, whose `D` is a column.
 *
 * @returns The matrices of the system, for which the transfer function is C inv(x I - A) B + D.
 * @see {@link ss2tf}, {@link tf2zp}
 * @example
 * const [A, B, C, D] = tf2ss([4, 4], [1, 5, 6]); // => [[[-5, 1], [-6, 0]], [4, 4], [1, 0], 0]
 */
export function tf2ss<N extends RealInput, D extends RealInput>(
  num: N,
  den: D,
): FilterStateSpace<RealOf<Promote<N, D>>>;
export function tf2ss(num: unknown, den: unknown): FilterStateSpace<RealDType> | SystemMatrices {
  const channels = readChannels(num, den);
  if (channels.flat().length > 1) return realizeChannels(channels);
  const [[{ b, a }]] = channels;
  return stateSpaceResult(cascadeStateSpace([toProperRatio({ b, a })], 1), commonType(b, a));
}

export namespace tf2ss {
  /**
   * A system with several outputs or inputs. Each input has a block in controllable companion form for each of its
   * distinct denominators, so the system need not be minimal.
   *
   * @param num A row for each output, or a list for each output of the numerator from each input, as `ss2tf.mimo` gives.
   * @param den One denominator for all, or one for each numerator.
   * @example
   * const [A, B, C, D] = tf2ss.mimo([[0, 2, 3], [1, 2, 1]], [1, 0.4, 1]);
   * C; // => [[2, 3], [1.6, 0]]
   */
  export function mimo<N extends Polynomials, D extends Polynomials>(
    num: N,
    den: D,
  ): SystemMatrices<RealOf<Promote<Leaves<N>, Leaves<D>>>>;
  export function mimo(num: unknown, den: unknown): SystemMatrices {
    return realizeChannels(readChannels(num, den));
  }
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
 * The digital filter b / a as second-order sections, paired, ordered and scaled as `zp2sos` does it.
 * The coefficients are in powers of 1/z, as `filter` reads them.
 *
 * @param b The numerator's coefficients, in powers of 1/z, as `filter` takes them.
 * @param a The denominator's coefficients.
 * @returns A matrix with a row [b0 b1 b2 a0 a1 a2] for each second-order section.
 * @see {@link sosfilt}, {@link zp2sos}, {@link sos2tf}
 * @example
 * tf2sos([2, 4, 2], [1, -1, 0.5]); // => [2, 4, 2, 1, -1, 0.5]
 */
export function tf2sos<B extends RealInput, A extends RealInput>(b: B, a: A): RealResult<B, A>;
export function tf2sos(b: unknown, a: unknown): NDArray {
  return sosResult(...factorDigitalFilter(b, a));
}

export namespace tf2sos {
  /** The sections with their numerators scaled to start with 1, and the gain `g` apart from them. */
  export function all<B extends RealInput, A extends RealInput>(b: B, a: A): SectionsResult<RealOf<Promote<B, A>>>;
  export function all(b: unknown, a: unknown): SectionsResult {
    return monicSosResult(...factorDigitalFilter(b, a));
  }
}

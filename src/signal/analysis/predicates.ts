import { reversed } from "../../array/strided.js";
import type { Complex } from "../../core/complex.js";
import * as cx from "../../core/complex.js";
import { epsilonOf } from "../../core/dtype.js";
import type { ArrayInput, Optional } from "../../core/inputs.js";
import { inDouble } from "../../core/precision.js";
import { readNumber } from "../../core/read-scalars.js";
import { warnOfIgnored } from "../../core/surplus.js";
import { lattice } from "../../native/lattice.js";
import { type Coefficients, withoutTrailingZeros } from "../../poly/coefficients.js";
import { distinctRoots } from "../../poly/multiple-roots.js";
import { type Stage, typeOfStages } from "../conversion/read-systems.js";
import { MOST_LATTICE_ORDER, requireOrderUpTo } from "../order-limit.js";
import { readEitherForm } from "./read-filter.js";
import { isMultipleOf, mirrored, withoutDelay } from "./symmetry.js";

/** A root this near the unit circle is on it: rounding the coefficients moves roots as far. */
const ON_CIRCLE = Number.EPSILON ** 0.75;

/** Whether every root of a polynomial in 1/z is strictly within `radius`. A delay is a root at infinity. */
function rootsWithin(c: Coefficients, radius: number): boolean {
  const trimmed = inDouble(withoutTrailingZeros(c));
  requireOrderUpTo(MOST_LATTICE_ORDER, trimmed.size - 1);
  return trimmed.size > 0 && lattice.rootsWithin[trimmed.dtype](trimmed.data, radius);
}

/** Whether the poles are inside the unit circle and the zeros pass `test`, both by the margin that the arguments give. */
function readStages(b: unknown, a: unknown): Stage[] {
  const { stages, isSos } = readEitherForm(b, a);
  if (isSos) warnOfIgnored([a]);
  return stages;
}

function isStableWithZeros(args: unknown[], test: (b: Coefficients, margin: number) => boolean): boolean {
  const { stages, isSos } = readEitherForm(args[0], args[1]);
  warnOfIgnored(args.slice(isSos ? 2 : 3));
  const margin = readNumber("tol", args[isSos ? 1 : 2], { fallback: ON_CIRCLE, min: 0, below: 1 });
  return stages.every(({ b, a }) => rootsWithin(a, 1 - margin) && test(b, margin));
}

/**
 * Whether every pole of a digital filter, given as `b` and `a` or as second-order sections, is strictly inside the unit
 * circle. It uses the Schur-Cohn test, and finds no roots.
 *
 * @param sos A matrix with a row [b0 b1 b2 a0 a1 a2] for each second-order section.
 * @param b The numerator's coefficients, in powers of 1/z, as `filter` takes them.
 * @param a The denominator's coefficients.
 * @see {@link isminphase}, {@link ismaxphase}, {@link isallpass}, {@link zplane}
 * @example
 * isstable([1], [1, -0.5]); // => true
 * isstable([1], [1, -1]); // => false
 */
export function isstable(sos: ArrayInput): boolean;
export function isstable(b: ArrayInput, a: Optional<ArrayInput>): boolean;
export function isstable(b: unknown, a?: unknown): boolean {
  return readStages(b, a).every((stage) => rootsWithin(stage.a, 1 - ON_CIRCLE));
}

/**
 * Whether a digital filter, given as `b` and `a` or as second-order sections, has minimum phase: its zeros and poles
 * are all strictly inside the unit circle, and it has no pure delay.
 *
 * @param sos A matrix with a row [b0 b1 b2 a0 a1 a2] for each second-order section.
 * @param b The numerator's coefficients, in powers of 1/z, as `filter` takes them.
 * @param a The denominator's coefficients.
 * @param tol A root this near the circle counts as on it. By default, eps^(3/4).
 * @see {@link isstable}, {@link ismaxphase}, {@link isallpass}, {@link zplane}
 * @example
 * isminphase([3, 1], [1, 0.5]); // => true
 */
export function isminphase(sos: ArrayInput, tol?: Optional<number>): boolean;
export function isminphase(b: ArrayInput, a: Optional<ArrayInput>, tol?: Optional<number>): boolean;
export function isminphase(...args: unknown[]): boolean {
  return isStableWithZeros(args, (b, margin) => rootsWithin(b, 1 - margin));
}

/**
 * Whether a digital filter, given as `b` and `a` or as second-order sections, has maximum phase: it is stable, and its
 * zeros are all strictly outside the unit circle.
 *
 * @param sos A matrix with a row [b0 b1 b2 a0 a1 a2] for each second-order section.
 * @param b The numerator's coefficients, in powers of 1/z, as `filter` takes them.
 * @param a The denominator's coefficients.
 * @param tol A root this near the circle counts as on it. By default, eps^(3/4).
 * @see {@link isstable}, {@link isminphase}, {@link isallpass}, {@link zplane}
 * @example
 * ismaxphase([1, 3], [1, 0.5]); // => true
 */
export function ismaxphase(sos: ArrayInput, tol?: Optional<number>): boolean;
export function ismaxphase(b: ArrayInput, a: Optional<ArrayInput>, tol?: Optional<number>): boolean;
export function ismaxphase(...args: unknown[]): boolean {
  return isStableWithZeros(args, (b, margin) => rootsWithin(reversed(withoutTrailingZeros(b)), 1 / (1 + margin)));
}

/** Reflecting a root in the unit circle changes the magnitude response only by a constant. */
function rootsReflectedInside(polynomials: Coefficients[]): Complex[] {
  return polynomials.flatMap(distinctRoots).flatMap(({ root, multiplicity }) => {
    const inside = cx.abs(root) > 1 ? cx.div(cx.ONE, cx.conj(root)) : root;
    return Array.from({ length: multiplicity }, () => inside);
  });
}

function zerosMatchPoles(stages: readonly Stage[], tolerance: number): boolean {
  const poles = rootsReflectedInside(stages.map(({ a }) => a));
  return rootsReflectedInside(stages.map(({ b }) => b)).every((zero) => {
    const match = poles.findIndex((pole) => cx.abs(cx.sub(pole, zero)) <= tolerance);
    if (match >= 0) poles.splice(match, 1);
    return match >= 0;
  });
}

/**
 * Whether a digital filter, given as `b` and `a` or as second-order sections, has the same gain at every frequency.
 * The gain need not be 1.
 *
 * @param sos A matrix with a row [b0 b1 b2 a0 a1 a2] for each second-order section.
 * @param b The numerator's coefficients, in powers of 1/z, as `filter` takes them.
 * @param a The denominator's coefficients.
 * @see {@link isstable}, {@link isminphase}, {@link ismaxphase}, {@link zplane}
 * @example
 * isallpass([0.5, 1], [1, 0.5]); // => true
 */
export function isallpass(sos: ArrayInput): boolean;
export function isallpass(b: ArrayInput, a: Optional<ArrayInput>): boolean;
export function isallpass(b: unknown, a?: unknown): boolean {
  const stages = readStages(b, a).map((stage) => ({ b: withoutDelay(stage.b), a: withoutDelay(stage.a) }));
  const excess = stages.reduce((sum, stage) => sum + stage.b.size - stage.a.size, 0);
  if (excess !== 0 || stages.some((stage) => stage.b.size === 0)) return false;
  const tolerance = epsilonOf(typeOfStages(stages)) ** 0.75;
  return (
    stages.every((stage) => isMultipleOf(stage.b, mirrored(stage.a), tolerance)) ||
    zerosMatchPoles(stages, 10 * tolerance)
  );
}

/**
 * The order of a digital filter, given as `b` and `a` or as second-order sections: the highest power of 1/z that it
 * uses. Trailing zeros among the coefficients do not count.
 *
 * @param sos A matrix with a row [b0 b1 b2 a0 a1 a2] for each second-order section.
 * @param b The numerator's coefficients, in powers of 1/z, as `filter` takes them.
 * @param a The denominator's coefficients.
 * @see {@link isstable}, {@link isminphase}, {@link ismaxphase}, {@link isallpass}, {@link zplane}
 * @example
 * filtord([1, 2, 1], [1, 0.5]); // => 2
 * filtord([1, 2, 0, 0], [1, 0]); // => 1
 */
export function filtord(sos: ArrayInput): number;
export function filtord(b: ArrayInput, a: Optional<ArrayInput>): number;
export function filtord(b: unknown, a?: unknown): number {
  const stages = readStages(b, a);
  return Math.max(degreeOf(stages, "b"), degreeOf(stages, "a"));
}

/** The degree in 1/z of the product of the numerators or the denominators. */
export function degreeOf(stages: readonly Stage[], side: keyof Stage): number {
  return stages.reduce((sum, stage) => sum + Math.max(0, withoutTrailingZeros(stage[side]).size - 1), 0);
}

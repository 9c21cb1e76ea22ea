// The tuples that the conversions return.

import type { Complex } from "../../core/complex.js";
import * as cx from "../../core/complex.js";
import { asType, complexAt, rowOf } from "../../core/convert.js";
import {
  type ComplexOf,
  type DType,
  type FloatDType,
  isComplexType,
  type RealDType,
  realTypeOf,
} from "../../core/dtype.js";
import type { Element } from "../../core/elements.js";
import type { NDArray } from "../../core/ndarray.js";
import { timesPowerOfTwo } from "../../core/numbers.js";
import { realOrComplex } from "../../core/precision.js";
import { withoutLeadingZeros } from "../../poly/coefficients.js";
import { rootsOf } from "../../poly/roots.js";
import type { Stage } from "./read-systems.js";
import type { StateSpace } from "./realization.js";
import { levelled, sectionsMatrix, toSections, warnIfNoisy } from "./sections.js";
import type { Ratio, ZeroPoleGain } from "./zero-pole-gain.js";

/** The rows of a numerator and a denominator. */
export type FilterCoefficients<D extends FloatDType = "float64"> = [b: NDArray<D>, a: NDArray<D>];

export type SectionsResult<D extends RealDType = RealDType> = [sos: NDArray<D>, g: number];

/** The matrices of x' = A x + B u, y = C x + D u. */
export type FilterStateSpace<D extends RealDType = "float64"> = [
  A: NDArray<D>,
  B: NDArray<D>,
  C: NDArray<D>,
  D: number,
];

export type ZerosResult<D extends FloatDType = FloatDType> = [
  z: NDArray<D | ComplexOf<D>>,
  p: NDArray<D | ComplexOf<D>>,
  k: Element<D>,
];

export function ratioResult({ b, a }: Ratio, dtype: DType): FilterCoefficients<FloatDType> {
  return [asType(rowOf(b), realTypeOf(dtype)), asType(rowOf(a), realTypeOf(dtype))];
}

export function stateSpaceResult([A, B, C, D]: StateSpace, dtype: DType): FilterStateSpace<RealDType> {
  const real = realTypeOf(dtype);
  return [asType(A, real), asType(B, real), asType(C, real), D];
}

/** Digital sections that hold the gain. */
export function sosResult(system: ZeroPoleGain, dtype: DType): NDArray<RealDType> {
  const arrangement = toSections(system, "z");
  warnIfNoisy(arrangement);
  const [sections, exponent] = levelled(arrangement);
  return asType(sectionsMatrix(sections, timesPowerOfTwo(system.gain, exponent), "z"), realTypeOf(dtype));
}

/** Monic digital sections, and the gain. */
export function monicSosResult(system: ZeroPoleGain, dtype: DType): SectionsResult {
  const arrangement = toSections(system, "z");
  warnIfNoisy(arrangement);
  return [asType(sectionsMatrix(arrangement.sections, 1, "z"), realTypeOf(dtype)), system.gain];
}

/** The roots of a product of stages, in descending powers, and the ratio of its leading coefficients. */
export function factorStages(stages: readonly Stage[]): { zeros: Complex[]; poles: Complex[]; gain: Complex } {
  const leading = (c: Stage["b"]): Complex => {
    const trimmed = withoutLeadingZeros(c);
    return trimmed.size > 0 ? complexAt(trimmed, 0) : cx.ZERO;
  };
  return {
    zeros: stages.flatMap(({ b }) => rootsOf(b)),
    poles: stages.flatMap(({ a }) => rootsOf(a)),
    gain: stages.reduce((gain, { b, a }) => cx.mul(gain, cx.div(leading(b), leading(a))), cx.ONE),
  };
}

export function zerosResult(
  zeros: readonly Complex[],
  poles: readonly Complex[],
  gain: Complex,
  dtype: DType,
): ZerosResult {
  return [realOrComplex(dtype, zeros), realOrComplex(dtype, poles), isComplexType(dtype) ? gain : gain.re];
}

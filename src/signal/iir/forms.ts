// A finished design in each of the forms that it can be asked for.

import type { Complex } from "../../core/complex.js";
import { allFinite, asType, fromComplexList, rowOf } from "../../core/convert.js";
import { type ComplexOf, complexTypeOf, type RealDType } from "../../core/dtype.js";
import type { NDArray } from "../../core/ndarray.js";
import { warn } from "../../core/warnings.js";
import { cascadeStateSpace } from "../conversion/realization.js";
import type { FilterCoefficients, FilterStateSpace } from "../conversion/results.js";
import { levelled, scaledSections, sectionsMatrix, toSections, warnIfNoisy } from "../conversion/sections.js";
import { type Plane, type Ratio, toRatio } from "../conversion/zero-pole-gain.js";
import { staysStable } from "./rounded-stability.js";
import { plainGain, type ScaledSystem } from "./substitution.js";

export interface Design<D extends RealDType> {
  readonly system: ScaledSystem;
  readonly plane: Plane;
  readonly dtype: D;
}

/** Columns of zeros and poles, and the gain. */
export type FilterRoots<D extends RealDType = "float64"> = [
  z: NDArray<ComplexOf<D>>,
  p: NDArray<ComplexOf<D>>,
  g: number,
];

/** A gain beyond 2 to this power, or below its reciprocal, is shared among the sections. */
const MOST_EXPONENT_IN_ONE_SECTION = 100;

export function coefficientRows<D extends RealDType>({ b, a }: Ratio, dtype: D): FilterCoefficients<D> {
  return [asType(rowOf(b), dtype), asType(rowOf(a), dtype)];
}

/** The coefficients of a design that need not be stable. In the z-plane they are those of powers of 1 / z. */
export function expand<D extends RealDType>({ system, plane, dtype }: Design<D>): FilterCoefficients<D> {
  const { b, a } = toRatio({ zeros: system.zeros, poles: system.poles, gain: plainGain(system) });
  const delay = plane === "z" ? Math.max(0, a.length - b.length) : 0;
  return coefficientRows({ b: delay > 0 ? [...new Array<number>(delay).fill(0), ...b] : b, a }, dtype);
}

export function asCoefficients<D extends RealDType>(design: Design<D>): FilterCoefficients<D> {
  const [b, a] = expand(design);
  if (!staysStable(a.data, design.system.poles, design.plane)) {
    warn("UNSTABLE", "rounding has made this filter unstable as [b, a]; use the .sos form for second-order sections");
  } else if (b.data[0] === 0 || !allFinite(b)) {
    warn("ACCURACY", "the gain is beyond the range of [b, a]; use the .sos form for second-order sections");
  }
  return [b, a];
}

export function asRoots<D extends RealDType>({ system, dtype }: Omit<Design<D>, "plane">): FilterRoots<D> {
  const gain = plainGain(system);
  if (system.gain !== 0 && !(Math.abs(gain) > 1e-307 && Math.abs(gain) < Infinity)) {
    warn("ACCURACY", "the gain is beyond the range of a number; a design's .sos form shares it among sections");
  }
  const column = (roots: readonly Complex[]): NDArray<ComplexOf<D>> =>
    asType(fromComplexList(roots, [roots.length, 1]), complexTypeOf(dtype) as ComplexOf<D>);
  return [column(system.zeros), column(system.poles), gain];
}

/** Sections, and a gain for the first that single precision can hold. The others take powers of 2, which is exact. */
function cascade({ system, plane }: Design<RealDType>): [sections: readonly Ratio[], gain: number] {
  const arrangement = toSections(system, plane);
  warnIfNoisy(arrangement);
  const gainTimes = (power: number): number =>
    plainGain({ gain: system.gain, gainExponent: system.gainExponent + power });
  const [sections, owed] = levelled(arrangement);
  const exponent = system.gainExponent + owed + Math.log2(Math.abs(system.gain));
  if (!(Math.abs(exponent) > MOST_EXPONENT_IN_ONE_SECTION)) return [sections, gainTimes(owed)];
  const shares = sections.map((_, k) => Math.round((exponent * (k + 1)) / sections.length));
  return [scaledSections(sections, shares), gainTimes(owed - shares[shares.length - 1])];
}

export function asSections<D extends RealDType>(design: Design<D>): NDArray<D> {
  const [sections, gain] = cascade(design);
  const round = design.dtype === "float32" ? Math.fround : Number;
  const isStable = ({ a }: Ratio): boolean => {
    const [a1, a2 = 0] = a.slice(1).map(round);
    return design.plane === "z" ? a2 < 1 && Math.abs(a1) < 1 + a2 : a.every((c) => round(c) > 0);
  };
  if (!sections.every(isStable)) warn("UNSTABLE", "a pole is within rounding of instability, even in sections");
  return asType(sectionsMatrix(sections, gain, design.plane), design.dtype);
}

export function asStateSpace<D extends RealDType>(design: Design<D>): FilterStateSpace<D> {
  const [A, B, C, direct] = cascadeStateSpace(...cascade(design));
  return [asType(A, design.dtype), asType(B, design.dtype), asType(C, design.dtype), direct];
}

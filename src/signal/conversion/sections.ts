// Factors a system into sections of first and second order.

import type { Complex } from "../../core/complex.js";
import * as cx from "../../core/complex.js";
import { allocateZeros, type NDArray } from "../../core/ndarray.js";
import { timesPowerOfTwo } from "../../core/numbers.js";
import { warn } from "../../core/warnings.js";
import { findConjugates, requireConjugates } from "../../poly/conjugates.js";
import { inLejaOrder, requireFewRoots } from "../../poly/from-roots.js";
import { type Arrangement, arrange } from "./cascade.js";
import type { Plane, Ratio, ZeroPoleGain } from "./zero-pole-gain.js";

/** Wide enough for roots that were computed one by one, or rounded to single precision. */
export const CONJUGATE_TOLERANCE = 1e-6;
/** A smaller imaginary part is rounding. A larger one may be all that tells a narrow band from zero frequency. */
const TIGHT_TOLERANCE = 1e-13;

/** The roots of a real factor: one real root, two, or the upper one of a conjugate pair. */
type Factor = readonly Complex[];

/** Stands for a missing root. */
const AT_INFINITY: Complex = { re: Infinity, im: 0 };

const isReal = (z: Complex): boolean => z.im === 0;
const degreeOf = (factor: Factor): number => (isReal(factor[0]) ? factor.length : 2);

/** The real roots and the upper root of each pair, with `filler` added to bring the degree up to `degree`. */
function upperRoots(name: string, roots: readonly Complex[], degree: number, filler: Complex): Complex[] {
  const { pairs, reals } =
    findConjugates(roots, TIGHT_TOLERANCE) ?? requireConjugates(name, roots, CONJUGATE_TOLERANCE);
  return [
    ...pairs.map(([, upper]) => upper),
    ...reals.map((x) => cx.of(x)),
    ...Array.from({ length: degree - roots.length }, () => filler),
  ];
}

/** Small for a pole that rings long. */
function damping(pole: Complex, plane: Plane): number {
  if (plane === "z") return Math.abs(1 - cx.abs(pole));
  return isReal(pole) ? 1 : Math.abs(pole.re) / cx.abs(pole);
}

/** Factors of degree 2, and at most one of degree 1, the least damped first. */
function groupPoles(poles: readonly Complex[], plane: Plane): Factor[] {
  const factors: Complex[][] = [];
  let single: Complex[] | undefined;
  for (const pole of poles.toSorted((p, q) => damping(p, plane) - damping(q, plane))) {
    if (isReal(pole) && single) {
      single.push(pole);
      single = undefined;
    } else {
      factors.push([pole]);
      if (isReal(pole)) single = factors.at(-1);
    }
  }
  return factors;
}

/** Removes and returns the accepted zero that is nearest to `pole`. */
function takeNearest(zeros: Complex[], pole: Complex, accepts: (zero: Complex) => boolean): Complex {
  let best = -1;
  let least = Infinity;
  zeros.forEach((zero, k) => {
    const gap = (zero.re - pole.re) ** 2 + (zero.im - pole.im) ** 2;
    if ((best < 0 || gap < least) && accepts(zero)) [best, least] = [k, gap];
  });
  return zeros.splice(best, 1)[0];
}

function takeZerosFor(poles: Factor, zeros: Complex[]): Factor {
  if (degreeOf(poles) === 1) return [takeNearest(zeros, poles[0], isReal)];
  // A last real zero belongs to the section of first order.
  const hasTwoReals = zeros.findIndex(isReal) !== zeros.findLastIndex(isReal);
  const first = takeNearest(zeros, poles[0], (zero) => hasTwoReals || !isReal(zero));
  return isReal(first) ? [first, takeNearest(zeros, poles[poles.length - 1], isReal)] : [first];
}

function coefficientsOf([first, second]: Factor): number[] {
  if (!isReal(first)) return [1, 0 - 2 * first.re, first.re ** 2 + first.im ** 2];
  const linear = (root: Complex): number[] => (root === AT_INFINITY ? [0, 1] : [1, 0 - root.re]);
  if (!second) return linear(first);
  const [p0, p1] = linear(first);
  const [q0, q1] = linear(second);
  return [p0 * q0, p0 * q1 + p1 * q0 + 0, p1 * q1 + 0];
}

/**
 * Monic sections whose product is the system without its gain. In each, `b` and `a` have one length, 2 or 3.
 *
 * The least damped poles take the nearest zeros and come last, which keeps the peak gain of each section and of each
 * partial cascade low (Jackson, "Digital Filters and Signal Processing"), or else `arrange` finds another order.
 * Missing zeros give leading zero coefficients. In the z-plane,
 * missing poles are put at the origin, so that every section is causal.
 */
export function toSections({ zeros, poles }: Omit<ZeroPoleGain, "gain">, plane: Plane): Arrangement<Ratio> {
  const degree = Math.max(zeros.length, poles.length);
  requireFewRoots(degree);
  const unused = upperRoots("the zeros", zeros, degree, AT_INFINITY);
  const sections = groupPoles(upperRoots("the poles", poles, degree, plane === "z" ? cx.ZERO : AT_INFINITY), plane)
    .map((factor) => ({ poles: factor, zeros: takeZerosFor(factor, unused) }))
    .reverse();
  // Sections without feedback have no damping to rank them by. Conjugate pairs lie as far apart as their cosines.
  const isFir = (section: (typeof sections)[number]): boolean =>
    section.poles.every(({ re, im }) => re === 0 && im === 0) && section.zeros[0] !== AT_INFINITY;
  const finite = (factor: Factor): Factor => factor.filter((root) => root !== AT_INFINITY);
  const usual = [
    ...inLejaOrder(sections.filter(isFir), (section) => cx.of(Math.cos(cx.arg(section.zeros[0])))),
    ...sections.filter((section) => !isFir(section)),
  ].map(({ zeros, poles }) => ({
    b: coefficientsOf(zeros),
    a: coefficientsOf(poles),
    zeros: finite(zeros),
    poles: finite(poles),
  }));
  return arrange(usual, plane);
}

/** Multiplies the numerators by powers of 2, which is exact, so that the first k together gain 2^exponents[k - 1]. */
export function scaledSections(sections: readonly Ratio[], exponents: readonly number[]): Ratio[] {
  return sections.map(({ b, a }, k) => ({
    b: b.map((c) => timesPowerOfTwo(c, exponents[k] - (exponents[k - 1] ?? 0))),
    a,
  }));
}

/**
 * Sections in a new order, scaled so that each partial cascade peaks near 1, and the exponent of the power of 2 that
 * the gain must make up. Those in the usual order stay monic.
 */
export function levelled({ sections, peaks }: Arrangement<Ratio>): [sections: readonly Ratio[], exponent: number] {
  if (!peaks) return [sections, 0];
  const exponents = peaks.map((peak) => -Math.round(peak));
  return [scaledSections(sections, exponents), -exponents[exponents.length - 1]];
}

export function warnIfNoisy({ isNoisy }: Arrangement<Ratio>): void {
  if (isNoisy)
    warn("UNSTABLE", "rounding may swamp the signal in any order of these sections; lower the filter's order");
}

/**
 * Rows of [b0 b1 b2 a0 a1 a2], at least one, with `gain` in the first numerator.
 * A section of first order ends in zeros in the z-plane, and starts with them in the s-plane.
 */
export function sectionsMatrix(sections: readonly Ratio[], gain: number, plane: Plane): NDArray<"float64"> {
  const rows = sections.length > 0 ? sections : [{ b: [1], a: [1] }];
  const matrix = allocateZeros([rows.length, 6], "float64");
  rows.forEach(({ b, a }, row) => {
    const first = plane === "z" ? 0 : 3 - a.length;
    for (let k = 0; k < a.length; k++) {
      matrix.data[row + (first + k) * rows.length] = row === 0 ? gain * b[k] + 0 : b[k];
      matrix.data[row + (3 + first + k) * rows.length] = a[k];
    }
  });
  return matrix;
}

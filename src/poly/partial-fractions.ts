// A ratio of polynomials as a sum of terms residue / (x - pole)^power, and back.

import type { Complex } from "../core/complex.js";
import * as cx from "../core/complex.js";
import { complexAt, fromNumbers, toComplexList } from "../core/convert.js";
import { type DType, epsilonOf, isComplexType } from "../core/dtype.js";
import type { NDArray } from "../core/ndarray.js";
import { realOrComplex } from "../core/precision.js";
import { warn } from "../core/warnings.js";
import type { Coefficients } from "./coefficients.js";
import { inLejaOrder } from "./from-roots.js";
import { areResolved, distinctRoots } from "./multiple-roots.js";
import type { MultipleRoot } from "./root-structure.js";
import { taylorCoefficients } from "./taylor.js";

export interface Term {
  readonly residue: Complex;
  readonly pole: Complex;
  readonly power: number;
}

/** The residues of the powers 1, 2, ... of one pole. */
export interface PrincipalPart {
  readonly pole: Complex;
  readonly residues: Complex[];
}

/** The first Taylor coefficients at `own` of b / (lead * the factors of the other poles). */
function regularPart(
  b: readonly Complex[],
  lead: Complex,
  poles: readonly MultipleRoot[],
  own: MultipleRoot,
): Complex[] {
  const taylor = taylorCoefficients(b, own.root);
  const series = Array.from({ length: own.multiplicity }, () => cx.div(taylor.next().value, lead));
  for (const other of poles) {
    if (other === own) continue;
    const gap = cx.sub(own.root, other.root);
    for (let repeat = 0; repeat < other.multiplicity; repeat++) {
      for (let k = 0; k < series.length; k++) series[k] = cx.div(cx.sub(series[k], series[k - 1] ?? cx.ZERO), gap);
    }
  }
  return series;
}

/** The terms of b / a without its polynomial part. a(1) is not zero. */
export function partialFractions(b: Coefficients, a: Coefficients): Term[] {
  const isReal = !isComplexType(b.dtype) && !isComplexType(a.dtype);
  const poles = distinctRoots(a);
  if (!areResolved(a, poles))
    warn("ACCURACY", "some poles are too close for the coefficients to fix them and their residues");
  const numerator = toComplexList(b);
  return poles.flatMap((own) =>
    regularPart(numerator, complexAt(a, 0), poles, own)
      .reverse()
      .map((c, k) => ({ residue: isReal && own.root.im === 0 ? cx.of(c.re) : c, pole: own.root, power: k + 1 })),
  );
}

/** Columns of residues, poles and powers: the largest poles first, and the powers of each in increasing order. */
export function termColumns(terms: readonly Term[], dtype: DType): [r: NDArray, p: NDArray, e: NDArray] {
  const sorted = terms.toSorted(({ pole: p }, { pole: q }) => cx.abs(q) - cx.abs(p) || q.re - p.re || q.im - p.im);
  const shape = [sorted.length, Math.min(1, sorted.length)];
  const residues = sorted.map((term) => term.residue);
  const poles = sorted.map((term) => term.pole);
  const powers = sorted.map((term) => term.power);
  return [realOrComplex(dtype, residues, shape), realOrComplex(dtype, poles, shape), fromNumbers(powers, shape)];
}

/** (x - root) * p + weight * q, for q no longer than p + 1. */
function timesFactorPlus(p: readonly Complex[], root: Complex, weight: Complex, q: readonly Complex[]): Complex[] {
  const shift = p.length + 1 - q.length;
  return [...p, cx.ZERO].map((c, k) => {
    const product = k > 0 ? cx.sub(c, cx.mul(root, p[k - 1])) : c;
    return k < shift ? product : cx.add(product, cx.mul(weight, q[k - shift]));
  });
}

/** Adds the parts to the polynomial `direct`, of at least one coefficient, over a common monic denominator. */
function overCommonDenominator(parts: readonly PrincipalPart[], direct: Complex[]): [b: Complex[], a: Complex[]] {
  let b = direct;
  let a = [cx.ONE];
  for (const { pole, residues } of parts) {
    for (const residue of residues) b = timesFactorPlus(b, pole, residue, a);
    for (let k = 0; k < residues.length; k++) a = timesFactorPlus(a, pole, cx.ZERO, []);
  }
  return [b, a];
}

/** The sum as one ratio. Leading coefficients and imaginary parts that are only rounding are dropped. */
export function sumOfFractions(parts: readonly PrincipalPart[], direct: Complex[], dtype: DType): Coefficients[] {
  const ordered = inLejaOrder(parts, (part) => part.pole);
  const start = direct.length > 0 ? direct : [cx.ZERO];
  const magnitudes = (values: Complex[]): Complex[] => values.map((z) => cx.of(cx.abs(z)));
  const bounds = overCommonDenominator(
    ordered.map(({ pole, residues }) => ({ pole: cx.of(-cx.abs(pole)), residues: magnitudes(residues) })),
    magnitudes(start),
  );
  const tolerance = Math.max(16 * bounds[1].length * Number.EPSILON, 2 * epsilonOf(dtype));
  return overCommonDenominator(ordered, start).map((c, which) => {
    const isNoise = (size: number, k: number): boolean => size <= tolerance * bounds[which][k].re;
    const first = c.findIndex((z, k) => !isNoise(cx.abs(z), k));
    const isReal = c.every((z, k) => isNoise(Math.abs(z.im), k));
    const kept = c.slice(first).map((z) => (isReal ? cx.of(z.re) : z));
    return realOrComplex(dtype, kept, [1, kept.length]);
  });
}

import type { Complex } from "../core/complex.js";
import * as cx from "../core/complex.js";
import { asType, toComplexList } from "../core/convert.js";
import { commonType } from "../core/dtype.js";
import { badShape } from "../core/errors.js";
import type { ArrayInput, FloatResult, Optional, RealInput, RealOrComplexResult, RealResult } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { inDouble } from "../core/precision.js";
import { isSkipped, readNumbers, readVector, requireFinite } from "../core/read-arrays.js";
import { readInteger } from "../core/read-scalars.js";
import { readCoefficients, readDenominator, withoutLeadingZeros } from "./coefficients.js";
import { quotientOf } from "./deconv.js";
import { requireFewRoots } from "./from-roots.js";
import { type PrincipalPart, partialFractions, sumOfFractions, termColumns } from "./partial-fractions.js";

/** Listed poles that differ by less than this fraction may be one pole, repeated. */
const SAME_POLE = 1e-3;

function expand(b: unknown, a: unknown): NDArray[] {
  const numerator = withoutLeadingZeros(readCoefficients("b", b));
  const denominator = readDenominator("a", a);
  const dtype = commonType(numerator, denominator);
  const [r, p, e] = termColumns(partialFractions(numerator, denominator), dtype);
  return [r, p, asType(quotientOf(inDouble(numerator), inDouble(denominator)), dtype), e];
}

/** Gathers the terms of each pole. Without `powers`, each repeat of a pole has the next power. */
function groupByPole(residues: Complex[], poles: Complex[], powers?: number[]): PrincipalPart[] {
  const groups: { pole: Complex; residues: (Complex | undefined)[] }[] = [];
  let degree = 0;
  for (const [k, pole] of poles.entries()) {
    let own: (typeof groups)[number] | undefined;
    let least = SAME_POLE * cx.abs(pole);
    for (const group of groups) {
      const gap = cx.abs(cx.sub(group.pole, pole));
      const isTaken = powers !== undefined && gap > 0 && group.residues[powers[k] - 1] !== undefined;
      if (gap <= least && !isTaken) [own, least] = [group, gap];
    }
    if (!own) {
      own = { pole, residues: [] };
      groups.push(own);
    }
    const power = powers?.[k] ?? own.residues.length + 1;
    degree += Math.max(0, power - own.residues.length);
    requireFewRoots(degree);
    own.residues[power - 1] = cx.add(own.residues[power - 1] ?? cx.ZERO, residues[k]);
  }
  return groups.map((group) => ({ ...group, residues: Array.from(group.residues, (r) => r ?? cx.ZERO) }));
}

function recombine(r: unknown, p: unknown, k: unknown, e: unknown): NDArray[] {
  const [residues, poles, direct] = Object.entries({ r, p, k: k ?? [] }).map(([name, value]) =>
    requireFinite(name, readVector(name, value)),
  );
  requireFewRoots(poles.size + direct.size);
  if (residues.size !== poles.size) throw badShape("r", `${poles.size} residues, one for each pole`, residues);
  const given = isSkipped(e) ? undefined : readNumbers("e", e);
  if (given && given.length !== poles.size) throw badShape("e", `${poles.size} powers, one for each pole`, e);
  const powers = given && Array.from(given, (power) => readInteger("each element of e", power, { min: 1 }));
  const parts = groupByPole(toComplexList(residues), toComplexList(poles), powers);
  return sumOfFractions(parts, toComplexList(direct), commonType(residues, poles, direct));
}

/**
 * The partial fraction expansion b(s) / a(s) = sum(r ./ (s - p) .^ e) + k(s), with the largest poles first.
 * Poles count as repeated where the coefficients, to rounding, cannot tell them from that. If they can tell neither
 * that nor where the poles are, there is an ACCURACY warning.
 *
 * With three or four arguments, `residue(r, p, k, e)` does the reverse and gives `[b, a]`. If `e` is left out there,
 * each repeat of a pole, to within a thousandth, has the next power.
 *
 * @param b The numerator's coefficients, highest power first.
 * @param a The denominator's coefficients.
 * @returns The residues `r`, the poles `p`, the coefficients `k` of the polynomial part, and the power `e` of each
 *   term.
 * @see {@link residuez}, {@link deconv}, {@link roots}
 * @example
 * // (s + 3) / (s^2 + 3 s + 2) = -1 / (s + 2) + 2 / (s + 1)
 * const [r, p, k, e] = residue([1, 3], [1, 3, 2]); // => [[-1, 2], [-2, -1], [], [1, 1]]
 * const [b, a] = residue(r, p, k, e); // => [[1, 3], [1, 3, 2]]
 */
export function residue<B extends ArrayInput, A extends ArrayInput>(
  b: B,
  a: A,
): [r: RealOrComplexResult<B, A>, p: RealOrComplexResult<B, A>, k: FloatResult<B, A>, e: NDArray<"float64">];
export function residue<R extends ArrayInput, P extends ArrayInput, K extends ArrayInput>(
  r: R,
  p: P,
  k: K | null,
  e?: Optional<RealInput>,
): [b: FloatResult<R, P, K> | RealResult<R, P, K>, a: FloatResult<R, P, K> | RealResult<R, P, K>];
export function residue(first: unknown, second: unknown, k?: unknown, e?: unknown): NDArray[] {
  return k === undefined && e === undefined ? expand(first, second) : recombine(first, second, k, e);
}

// Recognises multiple roots, which rounding scatters into clusters.

import type { Complex } from "../core/complex.js";
import * as cx from "../core/complex.js";
import { allFinite, fromComplexList, toComplexList } from "../core/convert.js";
import { epsilonOf } from "../core/dtype.js";
import { shifted } from "../core/numbers.js";
import { type Coefficients, withoutLeadingZeros, withoutTrailingZeros } from "./coefficients.js";
import { condensations, fitMultipleRoots, type MultipleRoot, meanOf, repeated } from "./root-structure.js";
import { rootsOf } from "./roots.js";
import { exponentOf } from "./split-by-scale.js";
import { taylorCoefficients } from "./taylor.js";

/** How many times its own width a cluster must be from the next root. Evenly spaced roots reach 2. */
const ISOLATION = 4;

/** Beyond this degree, only clusters that stand apart are merged, since the rest costs its cube. */
const MOST_UNTANGLED = 100;

/** Whether changing each coefficient by `tolerance` of itself could give `c` such a root. */
function hasRoot(c: readonly Complex[], { root, multiplicity }: MultipleRoot, tolerance: number): boolean {
  const values = taylorCoefficients(c, root);
  const magnitudes = c.map((z) => cx.of(cx.abs(z)));
  const bounds = taylorCoefficients(magnitudes, cx.of(cx.abs(root)));
  for (let k = 0; k < multiplicity; k++) {
    const bound = tolerance * bounds.next().value.re;
    if (!(cx.abs(values.next().value) <= bound && bound < Infinity)) return false;
  }
  return true;
}

/**
 * The roots near the guesses, if `c` has them all to within `tolerance`. Each is a simple root of a derivative, and
 * Newton's method finds it there.
 */
function confirmed(c: readonly Complex[], guesses: MultipleRoot[], tolerance: number): MultipleRoot[] | undefined {
  const found: MultipleRoot[] = [];
  for (let { root, multiplicity } of guesses) {
    for (let step = 0; !hasRoot(c, { root, multiplicity }, tolerance); step++) {
      if (step === 3) return undefined;
      const taylor = taylorCoefficients(c, root);
      for (let k = 1; k < multiplicity; k++) taylor.next();
      root = cx.sub(root, cx.div(taylor.next().value, cx.scale(taylor.next().value, multiplicity)));
    }
    found.push({ root, multiplicity });
  }
  return found;
}

/** Merges each cluster that stands apart from the other roots, and that the coefficients cannot tell from one root. */
function mergeIsolated(c: readonly Complex[], roots: readonly Complex[], tolerance: number): MultipleRoot[] {
  const unused = new Set(roots.keys());
  const found: MultipleRoot[] = [];
  for (const seed of unused) {
    const gaps = Float64Array.from(roots, (z) => cx.abs(cx.sub(z, roots[seed])));
    const sorted = gaps.toSorted();
    let members = [seed];
    let best: MultipleRoot = { root: roots[seed], multiplicity: 1 };
    for (let count = 2; count <= roots.length; count++) {
      const diameter = sorted[count - 1];
      if (sorted[count] <= ISOLATION * diameter) continue;
      const cluster = [...roots.keys()].filter((k) => gaps[k] <= diameter);
      if (!cluster.every((k) => unused.has(k))) break;
      // The mean of a cluster, unlike its members, is well conditioned.
      const { re, im } = diameter === 0 ? roots[seed] : meanOf(cluster.map((k) => roots[k]));
      const guess = { root: cx.of(re, Math.abs(im) < 1e-8 * diameter ? 0 : im), multiplicity: count };
      const candidate = diameter === 0 ? guess : confirmed(c, [guess], tolerance)?.[0];
      if (!candidate || cx.abs(cx.sub(candidate.root, guess.root)) > diameter) continue;
      members = cluster;
      best = candidate;
    }
    for (const k of members) unused.delete(k);
    found.push(best);
  }
  return found;
}

/** The sum of the sizes of the polynomial's terms at `point`. */
function sizeOfTerms(c: readonly Complex[], point: Complex): number {
  const radius = cx.abs(point);
  return c.reduce((sum, coefficient) => sum * radius + cx.abs(coefficient), 0);
}

/** The groups of roots that could reach each other if each coefficient changed by `tolerance` of itself. */
function tangledGroups(c: readonly Complex[], roots: readonly Complex[], tolerance: number): Complex[][] {
  const gap = (j: number, k: number): number => cx.abs(cx.sub(roots[j], roots[k]));
  const reaches = roots.map((root, own) => {
    const slope = roots.reduce((product, _, k) => (k === own ? product : product * gap(own, k)), cx.abs(c[0]));
    return (tolerance * sizeOfTerms(c, root)) / slope;
  });
  const unused = new Set(roots.keys());
  const groups: Complex[][] = [];
  for (const seed of unused) {
    const members = new Set([seed]);
    for (const j of members) {
      unused.delete(j);
      for (const k of unused) if (gap(j, k) <= Math.min(reaches[j], reaches[k])) members.add(k);
    }
    groups.push(Array.from(members, (k) => roots[k]));
  }
  return groups;
}

/** Explains each group by the fewest roots that the coefficients allow, even where their clusters overlap. */
function untangle(c: readonly Complex[], groups: readonly Complex[][], tolerance: number): MultipleRoot[] {
  return groups.flatMap((group) => {
    for (const guesses of condensations(group)) {
      const found = confirmed(c, guesses, tolerance);
      if (found) return found;
    }
    return mergeIsolated(c, group, tolerance);
  });
}

/** A companion matrix scatters a cluster least if the roots are about 1 in size. */
function rootsAtUnitScale(c: readonly Complex[]): Complex[] {
  if (c.length < 2) return [];
  const unit = Math.round((exponentOf(c[c.length - 1]) - exponentOf(c[0])) / (c.length - 1));
  const scaled = fromComplexList(
    c.map((z, k) => shifted(z, -unit * k)),
    [1, c.length],
  );
  if (!allFinite(scaled) || Math.abs(unit) * c.length > 500) return rootsOf(fromComplexList(c, [1, c.length]));
  return rootsOf(scaled).map((root) => shifted(root, unit));
}

function distinctNonZeroRoots(polynomial: Coefficients): MultipleRoot[] {
  const c = toComplexList(polynomial);
  const roots = rootsAtUnitScale(c);
  const tolerance = Math.max(100 * c.length * Number.EPSILON, epsilonOf(polynomial.dtype));
  if (roots.length <= MOST_UNTANGLED) {
    const guesses = untangle(c, tangledGroups(c, roots, tolerance), tolerance);
    const fit = guesses.length < roots.length ? fitMultipleRoots(c, guesses) : undefined;
    if (fit && fit.error <= tolerance) return fit.roots;
  }
  return mergeIsolated(c, roots, tolerance);
}

/**
 * The distinct roots of `polynomial`. Roots are merged only where the coefficients cannot tell them from a multiple
 * one, so that close but distinct roots stay distinct and a root of high multiplicity is found.
 */
export function distinctRoots(polynomial: Coefficients): MultipleRoot[] {
  const trimmed = withoutLeadingZeros(polynomial);
  const nonZero = withoutTrailingZeros(trimmed);
  const atOrigin = { root: cx.ZERO, multiplicity: trimmed.size - nonZero.size };
  return [...distinctNonZeroRoots(nonZero), ...(atOrigin.multiplicity > 0 ? [atOrigin] : [])];
}

/** Whether an error of `tolerance` in each coefficient could spread a multiple root over 1% of the way to another. */
function couldSpread(
  c: readonly Complex[],
  roots: readonly MultipleRoot[],
  own: MultipleRoot,
  tolerance: number,
): boolean {
  const gaps = repeated(roots.filter((other) => other !== own)).map((root) => cx.abs(cx.sub(root, own.root)));
  const slope = gaps.reduce((product, gap) => product * gap, cx.abs(c[0]));
  return ((tolerance * sizeOfTerms(c, own.root)) / slope) ** (1 / own.multiplicity) > Math.min(...gaps) / 100;
}

/**
 * Whether the coefficients fix the gaps between their `roots` to two digits or more. Where only the multiplicities
 * make that so, they must explain the coefficients to the last bits: else distinct roots may have merged by chance.
 */
export function areResolved(polynomial: Coefficients, found: readonly MultipleRoot[]): boolean {
  if (polynomial.size - 1 > MOST_UNTANGLED) return true;
  const c = toComplexList(withoutTrailingZeros(withoutLeadingZeros(polynomial)));
  const roots = found.filter(({ root }) => cx.abs(root) > 0);
  const groups = tangledGroups(c, repeated(roots), 100 * Number.EPSILON);
  if (groups.some((group) => group.length > 1 && new Set(group).size > 0.8 * group.length)) return false;
  const multiple = roots.filter(({ multiplicity }) => multiplicity > 1);
  if (multiple.length === 0) return true;
  const { error } = fitMultipleRoots(c, roots);
  return error <= 4 * epsilonOf(polynomial.dtype) || !multiple.some((own) => couldSpread(c, roots, own, error));
}

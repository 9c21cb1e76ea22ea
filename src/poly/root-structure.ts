// Finds a few multiple roots behind many scattered ones, and fits them to a polynomial's coefficients.
import { horzcat } from "../array/index.js";
import type { Complex } from "../core/complex.js";
import * as cx from "../core/complex.js";
import { allFinite, fromComplexList, toComplexList } from "../core/convert.js";
import type { NDArray } from "../core/ndarray.js";
import { withoutWarnings } from "../core/warnings.js";
import { expandRoots } from "./from-roots.js";
import { leastSquares } from "./least-squares.js";
import { rootsOf } from "./roots.js";

export interface MultipleRoot {
  readonly root: Complex;
  readonly multiplicity: number;
}

/** Power sums of twice this order are too noisy to tell more roots apart. */
const MOST_CONDENSED = 8;
const MOST_STEPS = 8;

export const meanOf = (values: readonly Complex[]): Complex => cx.div(values.reduce(cx.add), cx.of(values.length));

/** Each root as often as it counts. */
export function repeated(roots: readonly MultipleRoot[]): Complex[] {
  return roots.flatMap(({ root, multiplicity }) => Array<Complex>(multiplicity).fill(root));
}

const asArray = (values: readonly Complex[]): NDArray<"complex128"> => fromComplexList(values, [values.length, 1]);

/** The weights with which `columns` come nearest to `target`. */
function combination(columns: readonly Complex[][], target: readonly Complex[]): Complex[] {
  return toComplexList(withoutWarnings(() => leastSquares(horzcat(...columns.map(asArray)), asArray(target))).x);
}

function powersOf(z: Complex, count: number): Complex[] {
  const powers = [cx.ONE];
  while (powers.length < count) powers.push(cx.mul(powers[powers.length - 1], z));
  return powers;
}

/**
 * Ever longer lists of multiple roots that have the first power sums of `cluster`, by Prony's method. Rounding hardly
 * changes those sums, however far it scatters the members.
 */
export function* condensations(cluster: readonly Complex[]): Generator<MultipleRoot[]> {
  if (cluster.length < 2) return;
  const center = meanOf(cluster);
  yield [{ root: center, multiplicity: cluster.length }];
  const radius = Math.max(...cluster.map((z) => cx.abs(cx.sub(z, center))));
  const powers = cluster.map((z) => powersOf(cx.scale(cx.sub(z, center), 1 / radius), 2 * MOST_CONDENSED));
  const sums = powers.reduce((total, own) => total.map((sum, k) => cx.add(sum, own[k])));
  for (let count = 2; count < cluster.length && count <= MOST_CONDENSED; count++) {
    const hankel = Array.from({ length: count }, (_, k) => sums.slice(count - 1 - k, 2 * count - 1 - k));
    const polynomial = asArray([cx.ONE, ...combination(hankel, sums.slice(count, 2 * count).map(cx.neg))]);
    if (!allFinite(polynomial)) continue;
    const nodes = rootsOf(polynomial);
    const weights = combination(
      nodes.map((node) => powersOf(node, count)),
      sums.slice(0, count),
    );
    const isCount = ({ re, im }: Complex): boolean => re > 0.5 && Math.hypot(re - Math.round(re), im) < 0.4 / count;
    if (!weights.every(isCount)) continue;
    yield nodes.map((node, k) => ({
      root: cx.add(center, cx.scale(node, radius)),
      multiplicity: Math.round(weights[k].re),
    }));
  }
}

/** Makes the roots of a real polynomial exactly real or exactly conjugate. */
function symmetrized(roots: readonly MultipleRoot[]): MultipleRoot[] {
  return roots.map(({ root, multiplicity }) => {
    const gap = (z: Complex): number => cx.abs(cx.sub(z, root));
    const mirror = roots.map((other) => cx.conj(other.root)).reduce((best, z) => (gap(z) < gap(best) ? z : best));
    return { root: meanOf([root, mirror]), multiplicity };
  });
}

/**
 * Moves the roots, none of them zero, to match the coefficients `c` by Gauss-Newton steps, and gives the largest
 * relative error left in a coefficient. With its multiplicity held, even a multiple root is well conditioned
 * (Zeng, "Computing multiple roots of inexact polynomials", 2005).
 */
export function fitMultipleRoots(
  c: readonly Complex[],
  guesses: MultipleRoot[],
): { roots: MultipleRoot[]; error: number } {
  const bounds = expandRoots(repeated(guesses).map((root) => cx.of(-cx.abs(root)))).re.slice(1);
  const weighted = (values: Complex[]): Complex[] => values.map((z, k) => cx.scale(z, 1 / bounds[k]));
  const expanded = (roots: readonly MultipleRoot[]): Complex[] => {
    const { re, im } = expandRoots(repeated(roots));
    return re.map((part, k) => cx.of(part, im[k]));
  };
  const isReal = c.every(({ im }) => im === 0);
  let best = { roots: guesses, error: Infinity };
  let roots = guesses;
  for (let step = 0; step < MOST_STEPS; step++) {
    if (isReal) roots = symmetrized(roots);
    const misfit = weighted(
      expanded(roots)
        .map((value, k) => cx.sub(value, cx.div(c[k], c[0])))
        .slice(1),
    );
    const error = Math.max(...misfit.map(cx.abs));
    if (error < best.error) best = { roots, error };
    else if (step > 2 || !Number.isFinite(error)) break;
    if (error === 0) break;
    const slopes = roots.map((own, k) =>
      weighted(expanded(roots.with(k, { ...own, multiplicity: own.multiplicity - 1 }))),
    );
    const moves = combination(slopes, misfit);
    roots = roots.map(({ root, multiplicity }, k) => ({
      root: cx.add(root, cx.scale(moves[k], 1 / multiplicity)),
      multiplicity,
    }));
  }
  return best;
}

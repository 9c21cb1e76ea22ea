// Recognises multiple roots, which rounding scatters into clusters.
import type { Complex } from "../core/complex.js";
import * as cx from "../core/complex.js";
import { toComplexList } from "../core/convert.js";
import { epsilonOf } from "../core/dtype.js";
import type { Coefficients } from "./coefficients.js";
import { rootsOf } from "./roots.js";

/** How many times its own width a cluster must be from the next root. Evenly spaced roots reach 2. */
const ISOLATION = 4;

export interface MultipleRoot {
  readonly root: Complex;
  readonly multiplicity: number;
}

/** The value of the polynomial `c` at `point` and its derivatives over their factorials, one at a time, without end. */
export function* taylorCoefficients(c: readonly Complex[], point: Complex): Generator<Complex, never> {
  const quotient = [...c];
  for (;;) {
    for (let k = 1; k < quotient.length; k++) quotient[k] = cx.add(quotient[k], cx.mul(quotient[k - 1], point));
    yield quotient.pop() ?? cx.ZERO;
  }
}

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

/** The mean of a cluster, unlike its members, is well conditioned. */
function merged(cluster: readonly Complex[], diameter: number): MultipleRoot {
  const { re, im } = cx.div(cluster.reduce(cx.add), cx.of(cluster.length));
  return { root: cx.of(re, Math.abs(im) < 1e-8 * diameter ? 0 : im), multiplicity: cluster.length };
}

/**
 * The distinct roots of `polynomial`. A cluster is one root if it stands apart from the others and the coefficients
 * cannot tell it from one, so that close but distinct roots stay distinct and a root of high multiplicity is found.
 */
export function distinctRoots(polynomial: Coefficients): MultipleRoot[] {
  const roots = rootsOf(polynomial);
  const c = toComplexList(polynomial);
  const tolerance = Math.max(100 * c.length * Number.EPSILON, epsilonOf(polynomial.dtype));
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
      const candidate =
        diameter === 0
          ? { ...best, multiplicity: count }
          : merged(
              cluster.map((k) => roots[k]),
              diameter,
            );
      if (diameter === 0 || hasRoot(c, candidate, tolerance)) [members, best] = [cluster, candidate];
    }
    for (const k of members) unused.delete(k);
    found.push(best);
  }
  return found;
}

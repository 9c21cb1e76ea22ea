// Multiplies out the factors of a polynomial.
import type { Complex } from "../core/complex.js";
import { fromComplexList } from "../core/convert.js";
import { failure } from "../core/errors.js";
import { polynomials } from "../native/polynomials.js";

/** Work on roots costs the square or the cube of the degree. Past this it would look like a hang. */
const MOST_ROOTS = 2 ** 13;

export function requireFewRoots(count: number): void {
  if (count > MOST_ROOTS) throw failure("LIMIT", `handles at most ${MOST_ROOTS} roots, got ${count}`);
}

/**
 * Orders `items` so that the point of each is as far as can be, by the product of distances, from those before it.
 * Partial products of factors in this order stay small (Reichel, "Newton interpolation at Leja points", 1990).
 */
export function inLejaOrder<T>(items: readonly T[], pointOf: (item: T) => Complex): T[] {
  if (items.length < 2) return [...items];
  const order = new Int32Array(items.length);
  polynomials.lejaOrder(fromComplexList(items.map(pointOf), [items.length, 1]).data, order);
  return Array.from(order, (k) => items[k]);
}

/** Kept between calls, since a new typed array costs more than a short expansion. */
let work: Float64Array | undefined;

/** The parts of the coefficients of the monic polynomial with the given roots, highest power first. */
export function expandRoots(roots: readonly Complex[]): { re: number[]; im: number[] } {
  requireFewRoots(roots.length);
  const length = 2 * (roots.length + 1);
  if (!work || work.length < length) work = new Float64Array(length);
  for (let k = 0; k < roots.length; k++) {
    work[2 * k] = roots[k].re;
    work[2 * k + 1] = roots[k].im;
  }
  polynomials.expandRoots(work, roots.length);
  const re = [];
  const im = [];
  for (let k = 0; k < length; k += 2) {
    re.push(work[k]);
    im.push(work[k + 1]);
  }
  return { re, im };
}

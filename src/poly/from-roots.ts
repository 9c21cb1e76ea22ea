// Multiplies out the factors of a polynomial.
import type { Complex } from "../core/complex.js";
import { failure } from "../core/errors.js";

/** Work on roots costs the square or the cube of the degree. Past this it would look like a hang. */
const MOST_ROOTS = 2 ** 13;

/** Up to this degree, the order of the factors costs at most a digit or so. */
const ORDER_MATTERS_ABOVE = 8;

export function requireFewRoots(count: number): void {
  if (count > MOST_ROOTS) throw failure("LIMIT", `handles at most ${MOST_ROOTS} roots, got ${count}`);
}

/**
 * Orders `items` so that the point of each is as far as can be, by the product of distances, from those before it.
 * Partial products of factors in this order stay small (Reichel, "Newton interpolation at Leja points", 1990).
 */
export function inLejaOrder<T>(items: readonly T[], pointOf: (item: T) => Complex): T[] {
  const entries = items.map((item) => {
    const { re, im } = pointOf(item);
    return { item, re, im, product: 1 };
  });
  for (let k = 0, scale = 1; k < entries.length; k++) {
    const { re, im } = k > 0 ? entries[k - 1] : { re: 0, im: 0 };
    let best = k;
    for (let j = k; j < entries.length; j++) {
      const entry = entries[j];
      // A repeated point counts as very near, so that the repeats are still ranked among themselves.
      const square = (entry.re - re) ** 2 + (entry.im - im) ** 2 || 1e-30;
      entry.product = k < 2 ? square : entry.product * scale * square;
      if (entry.product > entries[best].product) best = j;
    }
    [entries[k], entries[best]] = [entries[best], entries[k]];
    scale = 1 / entries[k].product;
  }
  return entries.map(({ item }) => item);
}

/** The parts of the coefficients of the monic polynomial with the given roots, highest power first. */
export function expandRoots(roots: readonly Complex[]): { re: number[]; im: number[] } {
  requireFewRoots(roots.length);
  const re = [1];
  const im = [0];
  for (const root of roots.length > ORDER_MATTERS_ABOVE ? inLejaOrder(roots, (z) => z) : roots) {
    re.push(0);
    im.push(0);
    for (let k = re.length - 1; k > 0; k--) {
      re[k] -= root.re * re[k - 1] - root.im * im[k - 1];
      if (root.im !== 0 || im[k - 1] !== 0) im[k] -= root.re * im[k - 1] + root.im * re[k - 1];
    }
  }
  return { re, im };
}

// Parts a polynomial's large roots from its small ones, which one companion matrix would find only to the precision
// of the large.
import type { Complex } from "../core/complex.js";
import * as cx from "../core/complex.js";
import { shifted } from "../core/numbers.js";

/** All in powers of 2. A gap this wide between the sizes of roots is always worth a split. */
const WIDE_GAP = 13;
/** So is the narrowest gap across which the factors converge, if the roots span this much in all. */
const NARROW_GAP = 4;
const WIDE_SPAN = 20;
const PRECISION = 64;

export const exponentOf = (z: Complex): number => Math.log2(Math.max(Math.abs(z.re), Math.abs(z.im)));

/** The least concave function above the exponents of `c`. Its slopes are near the exponents of the roots. */
function newtonPolygon(c: readonly Complex[]): number[] {
  const heights = c.map(exponentOf);
  const slope = (from: number, to: number): number => (heights[to] - heights[from]) / (to - from);
  const corners = [0];
  for (let k = 1; k < c.length; k++) {
    if (heights[k] === -Infinity) continue;
    let last = corners.length - 1;
    while (last > 0 && slope(corners[last - 1], corners[last]) <= slope(corners[last], k)) last--;
    corners.splice(last + 1, Infinity, k);
  }
  for (let side = 1; side < corners.length; side++) {
    const rise = slope(corners[side - 1], corners[side]);
    for (let k = corners[side - 1] + 1; k < corners[side]; k++) heights[k] = heights[k - 1] + rise;
  }
  return heights;
}

/**
 * The factors are nearly the coefficients up to `corner` and those from it on. Each pass corrects them by their cross
 * terms, which fall by 2^gap with each step from the corner. All are held relative to the polygon, so none overflows.
 */
function factorsAt(c: readonly Complex[], polygon: readonly number[], corner: number, gap: number): Complex[][] {
  const exponents = polygon.map(Math.round);
  const given = c.map((z, k) => shifted(z, -exponents[k]));
  const parts = [...given];
  const reach = Math.ceil(PRECISION / gap);
  for (let pass = 0; pass < PRECISION / (gap - 3); pass++) {
    for (let k = 0; k < c.length; k++) {
      const low = Math.min(k, corner);
      const high = Math.max(k, corner);
      let cross = cx.ZERO;
      for (let j = 1; j <= Math.min(reach, low, c.length - 1 - high); j++) {
        const weight = 2 ** (exponents[low - j] + exponents[high + j] - exponents[low] - exponents[high]);
        cross = cx.add(cross, cx.scale(cx.mul(parts[low - j], parts[high + j]), weight));
      }
      const rest = cx.sub(given[k], cx.div(cross, given[corner]));
      parts[k] = k > corner ? cx.mul(rest, cx.div(given[corner], parts[corner])) : rest;
    }
  }
  const factors = parts.map((z, k) => shifted(z, exponents[k]));
  return [factors.slice(0, corner + 1), [c[corner], ...factors.slice(corner + 1)]];
}

/** The factors with the large and the small roots, if those lie far apart. `c` neither starts nor ends with zero. */
export function splitByScale(c: readonly Complex[]): Complex[][] | undefined {
  if (c.length < 3) return undefined;
  const polygon = newtonPolygon(c);
  const gaps = polygon.slice(2).map((next, k) => 2 * polygon[k + 1] - polygon[k] - next);
  const widest = Math.max(...gaps);
  const span = gaps.reduce((sum, gap) => sum + gap);
  if (widest < (span > WIDE_SPAN ? NARROW_GAP : WIDE_GAP)) return undefined;
  return factorsAt(c, polygon, gaps.indexOf(widest) + 1, widest);
}

// Whether a denominator is still stable once its coefficients are rounded.
import type { Complex } from "../../core/complex.js";
import type { Plane } from "../conversion/zero-pole-gain.js";

/** Fixed-point numbers with this many fraction bits hold every double exactly, with room to spare. */
const FRACTION_BITS = 1280n;

function toFixedPoint(x: number): bigint {
  let shift = FRACTION_BITS;
  for (; !Number.isInteger(x); x *= 2 ** 32) shift -= 32n;
  return BigInt(x) << shift;
}

/** The Schur-Cohn or Routh test. In double precision it would err on just the polynomials that are in doubt. */
function hasStableRoots(coefficients: ArrayLike<number>, plane: Plane): boolean {
  const finite = Array.from(coefficients).filter(Number.isFinite);
  if (finite.length < coefficients.length) return false;
  for (let a = finite.map(toFixedPoint); a.length > 1; ) {
    const last = a.length - 1;
    if (plane === "z" ? a[last] >= a[0] || -a[last] >= a[0] : a[1] <= 0n) return false;
    const ratio = plane === "z" ? (a[last] << FRACTION_BITS) / a[0] : (a[0] << FRACTION_BITS) / a[1];
    const reduce = (c: bigint, partner = 0n): bigint => c - ((ratio * partner) >> FRACTION_BITS);
    const previous = a;
    a =
      plane === "z"
        ? a.slice(0, last).map((c, k) => reduce(c, previous[last - k]))
        : a.slice(1).map((c, k) => (k % 2 ? reduce(c, previous[k + 2]) : c));
  }
  return true;
}

const radiusOf = ({ re, im }: Complex): number => Math.sqrt(re * re + im * im);

/** Whether the denominator, beside each pole on the edge of the stable region, far exceeds its rounding error. */
function hasWideMargin(poles: readonly Complex[], plane: Plane, rounding: number): boolean {
  const radii = poles.map(radiusOf);
  const least = (100 * poles.length * rounding) ** 2;
  return poles.every(({ re, im }, i) => {
    if (im < 0) return true;
    const edgeRe = plane === "z" ? re / radii[i] : 0;
    const edgeIm = plane === "z" ? im / radii[i] : im;
    const reach = plane === "z" ? 1 : im;
    let squaredMargin = 1;
    for (let j = 0; j < poles.length; j++) {
      const across = edgeRe - poles[j].re;
      const along = edgeIm - poles[j].im;
      const size = reach + radii[j];
      squaredMargin *= (across * across + along * along) / (size * size);
    }
    return squaredMargin > least;
  });
}

/** `a` holds the rounded coefficients of the monic polynomial whose roots are the stable `poles`. */
export function staysStable(a: Float64Array | Float32Array, poles: readonly Complex[], plane: Plane): boolean {
  const rounding = a instanceof Float32Array ? 2 ** -23 : Number.EPSILON;
  const isInRange = plane === "z" || a.every((c) => c > 0 && c < Infinity);
  return isInRange && (hasWideMargin(poles, plane, rounding) || hasStableRoots(a, plane));
}

import type { Complex } from "../core/complex.js";
import * as cx from "../core/complex.js";
import { fromComplexList, realIfPossible, toComplexList } from "../core/convert.js";
import { failure } from "../core/errors.js";
import type { ArrayInput, RealOrComplexResult } from "../core/inputs.js";
import { allocateZeros, type NDArray } from "../core/ndarray.js";
import { shifted } from "../core/numbers.js";
import { realOrComplex } from "../core/precision.js";
import { readVector, requireFinite } from "../core/read-arrays.js";
import { eig } from "../linalg/index.js";
import { type Coefficients, withoutLeadingZeros, withoutTrailingZeros } from "./coefficients.js";
import { requireFewRoots } from "./from-roots.js";

/** The roots of x^2 + p x + q, the larger first, without cancellation. */
function quadraticRoots(p: Complex, q: Complex): Complex[] {
  const center = cx.scale(p, -0.5);
  const offset = cx.sqrt(cx.sub(cx.mul(center, center), q));
  if (p.im === 0 && q.im === 0 && offset.re === 0) {
    return [cx.of(center.re + 0, Math.abs(offset.im)), cx.of(center.re + 0, 0 - Math.abs(offset.im))];
  }
  const larger = center.re * offset.re + center.im * offset.im > 0 ? cx.add(center, offset) : cx.sub(center, offset);
  return [larger, cx.div(q, larger)];
}

/** A root this many times larger than all the others would cost them digits in the companion matrix. */
const DOMINANT = 1e4;

/**
 * Finds a root that dwarfs the others, as a leading coefficient that is only rounding makes, and divides it out.
 * Dividing from the constant term upward is stable for the largest root.
 */
function splitDominantRoot(tail: readonly Complex[]): [root: Complex, quotient: Complex[]] | undefined {
  const size = cx.abs(tail[0]);
  if (!tail.every((c, k) => k === 0 || (cx.abs(c) / size) ** (1 / k) < size / DOMINANT)) return undefined;
  const quotient = tail.slice(1);
  let root = cx.neg(tail[0]);
  // Each pass gains a factor of DOMINANT.
  for (let pass = 0; pass < 5; pass++) {
    for (let k = quotient.length - 1; k >= 0; k--)
      quotient[k] = cx.div(cx.sub(quotient[k + 1] ?? cx.ZERO, tail[k + 1]), root);
    root = cx.sub(quotient[0], tail[0]);
  }
  return [root, quotient];
}

/** The roots of the monic polynomial whose other coefficients are `tail`. */
function monicRoots(tail: readonly Complex[]): Complex[] {
  const degree = tail.length;
  if (degree < 2) return tail.map(({ re, im }) => cx.of(0 - re, 0 - im));
  const dominant = splitDominantRoot(tail);
  if (dominant) return [dominant[0], ...monicRoots(dominant[1])];
  if (degree === 2 && cx.abs(tail[0]) < 1e150) return quadraticRoots(tail[0], tail[1]);
  const firstRow = realIfPossible(fromComplexList(tail.map(cx.neg), [1, degree]));
  const companion = allocateZeros([degree, degree], firstRow.dtype);
  const parts = firstRow.data.length / degree;
  for (let k = 0; k < degree; k++) {
    for (let part = 0; part < parts; part++)
      companion.data[parts * k * degree + part] = firstRow.data[parts * k + part];
    if (k + 1 < degree) companion.data[parts * (k * degree + k + 1)] = 1;
  }
  return toComplexList(eig(companion));
}

const exponentOf = (z: Complex): number => Math.log2(Math.max(Math.abs(z.re), Math.abs(z.im)));

function requireInRange(values: Complex[]): Complex[] {
  if (values.every(({ re, im }) => Number.isFinite(re) && Number.isFinite(im))) return values;
  throw failure("ARGUMENT", "the ratios of the coefficients are beyond the range of double precision");
}

/** The roots of a polynomial whose first and last coefficients are not zero. */
function nonZeroRoots([lead, ...rest]: readonly Complex[]): Complex[] {
  if (rest.length === 0) return [];
  // Measuring x in units of the roots' geometric mean keeps the monic coefficients in range.
  const spread = exponentOf(rest[rest.length - 1]) - exponentOf(lead);
  const unit = Math.abs(spread) > 500 ? Math.round(spread / rest.length) : 0;
  const leadExponent = Math.round(exponentOf(lead));
  const divisor = shifted(lead, -leadExponent);
  const tail = rest.map((c, k) => cx.div(shifted(c, -leadExponent - unit * (k + 1)), divisor));
  return requireInRange(monicRoots(requireInRange(tail)).map((root) => shifted(root, unit)));
}

/** The roots of finite coefficients, found in double precision. Those of a real polynomial are exact conjugates. */
export function rootsOf(c: Coefficients): Complex[] {
  const polynomial = withoutLeadingZeros(c);
  if (polynomial.size < 2) return [];
  requireFewRoots(polynomial.size - 1);
  const found = nonZeroRoots(toComplexList(withoutTrailingZeros(polynomial)));
  while (found.length < polynomial.size - 1) found.push(cx.ZERO);
  return found;
}

/**
 * The roots of the polynomial c(1) x^n + ... + c(n) x + c(n + 1), as a column: the eigenvalues of its companion matrix.
 * The result is real if every root is.
 *
 * @example
 * roots([1, -3, 2]); // 2; 1
 */
export function roots<C extends ArrayInput>(c: C): RealOrComplexResult<C>;
export function roots(c: unknown): NDArray {
  const coefficients = requireFinite("c", readVector("c", c));
  const found = rootsOf(coefficients);
  return realOrComplex(coefficients.dtype, found, [found.length, Math.min(1, coefficients.size)]);
}

import type { Complex } from "../core/complex.js";
import * as cx from "../core/complex.js";
import { allFinite, fromComplexList, realIfPossible, toComplexList } from "../core/convert.js";
import { failure } from "../core/errors.js";
import type { ArrayInput, RealOrComplexResult } from "../core/inputs.js";
import { allocateZeros, type NDArray } from "../core/ndarray.js";
import { shifted } from "../core/numbers.js";
import { realOrComplex } from "../core/precision.js";
import { readVector, requireFinite } from "../core/read-arrays.js";
import { warn } from "../core/warnings.js";
import { eig } from "../linalg/index.js";
import { type Coefficients, withoutLeadingZeros, withoutTrailingZeros } from "./coefficients.js";
import { requireFewRoots } from "./from-roots.js";
import { exponentOf, splitByScale } from "./split-by-scale.js";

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

/** The roots of the monic polynomial whose other coefficients are `tail`. */
function monicRoots(tail: readonly Complex[]): Complex[] {
  const degree = tail.length;
  if (degree < 2) return tail.map(({ re, im }) => cx.of(0 - re, 0 - im));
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

/** The roots of a polynomial whose first and last coefficients are not zero. One beyond the range of numbers is Inf. */
function nonZeroRoots(c: readonly Complex[]): Complex[] {
  if (c.length < 2) return [];
  const factors = splitByScale(c);
  if (factors) return factors.flatMap(nonZeroRoots);
  const [lead, ...rest] = c;
  // Measuring x in units of the roots' geometric mean keeps the monic coefficients in range.
  const spread = exponentOf(rest[rest.length - 1]) - exponentOf(lead);
  const unit = Math.abs(spread) > 500 ? Math.round(spread / rest.length) : 0;
  const leadExponent = Math.round(exponentOf(lead));
  const divisor = shifted(lead, -leadExponent);
  const tail = rest.map((z, k) => cx.div(shifted(z, -leadExponent - unit * (k + 1)), divisor));
  return monicRoots(requireInRange(tail)).map((root) => shifted(root, unit));
}

function requireInRange(values: Complex[]): Complex[] {
  if (values.every(({ re, im }) => Number.isFinite(re) && Number.isFinite(im))) return values;
  throw failure("ARGUMENT", "the ratios of the coefficients are beyond the range of double precision");
}

function allRoots(c: Coefficients): Complex[] {
  const polynomial = withoutLeadingZeros(c);
  if (polynomial.size < 2) return [];
  requireFewRoots(polynomial.size - 1);
  const found = nonZeroRoots(toComplexList(withoutTrailingZeros(polynomial)));
  while (found.length < polynomial.size - 1) found.push(cx.ZERO);
  return found;
}

/** The roots of finite coefficients, found in double precision. Those of a real polynomial are exact conjugates. */
export function rootsOf(c: Coefficients): Complex[] {
  return requireInRange(allRoots(c));
}

/**
 * The roots of the polynomial c(1) x^n + ... + c(n) x + c(n + 1), as a column: the eigenvalues of its companion matrix.
 * The result is real if every root is. Roots of very unlike size are found apart, so that the small ones keep their
 * digits. One too large for a number is Inf, with an ACCURACY warning.
 *
 * @param c The coefficients, highest power first. They must be finite, and leading zeros are ignored.
 * @returns A column with as many elements as the degree, in no set order.
 * @see {@link poly}, {@link polyval}, {@link fzero}
 * @example
 * sort(roots([1, -3, 2])); // => [1, 2]
 */
export function roots<C extends ArrayInput>(c: C): RealOrComplexResult<C>;
export function roots(c: unknown): NDArray {
  const coefficients = requireFinite("c", readVector("c", c));
  const found = allRoots(coefficients);
  const result = realOrComplex(coefficients.dtype, found, [found.length, Math.min(1, coefficients.size)]);
  if (!allFinite(result)) warn("ACCURACY", "a root is beyond the range of a number, and is given as Inf");
  return result;
}

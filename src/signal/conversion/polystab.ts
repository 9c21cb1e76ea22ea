import * as cx from "../../core/complex.js";
import { asType, complexAt, copyAs, fromComplexList } from "../../core/convert.js";
import type { ArrayInput, FloatResult } from "../../core/inputs.js";
import { type NDArray, sliceOf } from "../../core/ndarray.js";
import { readCoefficients } from "../../poly/coefficients.js";
import { expandRoots } from "../../poly/from-roots.js";
import { rootsOf } from "../../poly/roots.js";

/**
 * Reflects the roots of a polynomial that are outside the unit circle to 1 / conj(root), and keeps its leading
 * coefficient. On the unit circle its magnitude changes only by a constant factor. The result is a row.
 *
 * @see {@link isstable}, {@link roots}
 * @example
 * polystab([1, -2.5, 1]); // => [1, -1, 0.25]
 */
export function polystab<A extends ArrayInput>(a: A): FloatResult<A>;
export function polystab(a: unknown): NDArray {
  const given = sliceOf(readCoefficients("a", a), 0);
  const roots = rootsOf(given);
  if (roots.every((z) => cx.abs(z) <= 1)) return copyAs(given, given.dtype);
  const { re, im } = expandRoots(roots.map((z) => (cx.abs(z) > 1 ? cx.div(cx.ONE, cx.conj(z)) : z)));
  const delay = given.size - re.length;
  const lead = complexAt(given, delay);
  const coefficients = Array.from({ length: given.size }, (_, k) =>
    k < delay ? cx.ZERO : cx.mul(lead, cx.of(re[k - delay], im[k - delay])),
  );
  return asType(fromComplexList(coefficients, given.shape), given.dtype);
}

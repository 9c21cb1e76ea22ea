import { fromComplexList } from "../../../core/convert.js";
import { rootsOf } from "../../../poly/roots.js";
import { denseStore, finite, type NumericInput, truthOf, type Vector, vectorFrom } from "../../values/index.js";
import { toFiniteVector } from "../numerical.js";
import { standard } from "../standard.js";

/**
 * The roots of `c[1]*x^n + ... + c[n]*x + c[n+1]`. A constant has none, unless it is zero: then every number is a
 * root, and the result is NULL.
 *
 * @param c The coefficients, highest power first.
 * @returns A vector of the roots, in no set order.
 * @see {@link brent}, {@link eig}
 * @example
 * sort(real(roots([1, -3, 2]))); // => [1, 2]
 * roots(1).ne; // => 0
 * roots(0); // => null
 */
export const roots: (c: NumericInput) => Vector<"complex"> | null = standard("roots", 1, (c) => {
  const coefficients = toFiniteVector("c", c);
  if (!truthOf(coefficients)) return null;
  const found = rootsOf(denseStore(coefficients.store));
  return finite(vectorFrom(fromComplexList(found, [found.length, 1])));
});

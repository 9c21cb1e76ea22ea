// Symmetries of coefficients, which mark all-pass and linear-phase filters.
import { conj } from "../../array/index.js";
import { reversed } from "../../array/strided.js";
import * as cx from "../../core/complex.js";
import { complexAt } from "../../core/convert.js";
import { partsOf } from "../../core/dtype.js";
import { type Coefficients, withoutLeadingZeros, withoutTrailingZeros } from "../../poly/coefficients.js";

export function withoutDelay(c: Coefficients): Coefficients {
  return withoutLeadingZeros(withoutTrailingZeros(c));
}

/** The polynomial whose roots are those of `c` reflected in the unit circle. */
export function mirrored(c: Coefficients): Coefficients {
  return conj(reversed(c));
}

/** Whether `p` is a constant times `q`, to within `tolerance` of its largest element. `q` is not zero. */
export function isMultipleOf(p: Coefficients, q: Coefficients, tolerance: number): boolean {
  if (p.size !== q.size) return false;
  let largest = 0;
  for (let k = 1; k < q.data.length; k++) if (Math.abs(q.data[k]) > Math.abs(q.data[largest])) largest = k;
  const pivot = Math.floor(largest / partsOf(q.dtype));
  const factor = cx.div(complexAt(p, pivot), complexAt(q, pivot));
  const allowed = tolerance * cx.abs(complexAt(p, pivot));
  for (let k = 0; k < p.size; k++) {
    const { re, im } = cx.sub(complexAt(p, k), cx.mul(factor, complexAt(q, k)));
    if (!(Math.abs(re) + Math.abs(im) <= allowed)) return false;
  }
  return true;
}

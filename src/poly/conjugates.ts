// Finds the conjugate pairs in a list of complex numbers.
import type { Complex } from "../core/complex.js";
import * as cx from "../core/complex.js";
import { badArgument } from "../core/errors.js";

export interface Conjugates {
  /** In order of increasing real part. */
  readonly pairs: (readonly [lower: Complex, upper: Complex])[];
  /** In increasing order, with NaN last. */
  readonly reals: number[];
}

/** Projects onto a line that no usual pattern of roots is normal to, so that only near numbers get near keys. */
const keyOf = ({ re, im }: Complex): number => 0.8314696 * re + 0.5555702 * Math.abs(im);
const byKey = (a: Complex, b: Complex): number => keyOf(a) - keyOf(b);
const mismatch = (lower: Complex, upper: Complex): number =>
  lower.re === upper.re && lower.im === -upper.im ? 0 : Math.hypot(lower.re - upper.re, lower.im + upper.im);

/** Splits `values` into pairs and reals, to within `tolerance` times each magnitude. Undefined if one has no partner. */
export function findConjugates(values: readonly Complex[], tolerance: number): Conjugates | undefined {
  const reals: number[] = [];
  const uppers: Complex[] = [];
  const lowers: Complex[] = [];
  for (const z of values) {
    if (z.im === 0 || (Number.isFinite(z.im) && Math.abs(z.im) <= tolerance * cx.abs(z))) reals.push(z.re);
    else (z.im > 0 ? uppers : lowers).push(z);
  }
  if (uppers.length !== lowers.length) return undefined;
  uppers.sort(byKey);
  lowers.sort(byKey);
  const pairs: [Complex, Complex][] = [];
  for (const [k, upper] of uppers.entries()) {
    let least = mismatch(lowers[k], upper);
    for (let j = k + 1; j < lowers.length && least > 0 && keyOf(lowers[j]) - keyOf(upper) <= least; j++) {
      const gap = mismatch(lowers[j], upper);
      if (gap < least) [least, lowers[k], lowers[j]] = [gap, lowers[j], lowers[k]];
    }
    if (least !== 0 && !(least <= tolerance * cx.abs(upper))) return undefined;
    pairs.push([lowers[k], upper]);
  }
  pairs.sort((a, b) => a[1].re - b[1].re || a[1].im - b[1].im);
  reals.sort((a, b) => a - b || Number(Number.isNaN(a)) - Number(Number.isNaN(b)));
  return { pairs, reals };
}

/** The same, refusing the argument `name` if a value has no partner. */
export function requireConjugates(name: string, values: readonly Complex[], tolerance: number): Conjugates {
  const found = findConjugates(values, tolerance);
  if (!found) throw badArgument(name, "complex values in conjugate pairs", values);
  return found;
}

// The prototypes as public functions.
import { asRow } from "../../core/ndarray.js";
import { asRoots, type FilterRoots } from "./forms.js";
import {
  besselPrototype,
  butterworthPrototype,
  chebyshevPrototype,
  ellipticPrototype,
  inverseChebyshevPrototype,
} from "./prototypes.js";
import type { ScaledSystem } from "./substitution.js";

const rootsOf = (system: ScaledSystem): FilterRoots => asRoots({ system, dtype: "float64" });

/**
 * The analog Butterworth low-pass of order `n`, 3 dB down at 1 radian a second.
 *
 * @example
 * const [z, p, g] = buttap(3);
 */
export function buttap(n: number): FilterRoots {
  return rootsOf(butterworthPrototype(n));
}

/**
 * The analog Bessel low-pass of order `n`, scaled to have the asymptotes of `buttap(n)`.
 *
 * @example
 * const [z, p, g] = besselap(4);
 */
export function besselap(n: number): FilterRoots {
  return rootsOf(besselPrototype(n));
}

/**
 * The analog Chebyshev low-pass of type I, with `rp` dB of ripple up to 1 radian a second.
 *
 * @example
 * const [z, p, g] = cheb1ap(4, 1);
 */
export function cheb1ap(n: number, rp: number): FilterRoots {
  return rootsOf(chebyshevPrototype(n, rp));
}

/**
 * The analog Chebyshev low-pass of type II, at least `rs` dB down from 1 radian a second on.
 *
 * @example
 * const [z, p, g] = cheb2ap(4, 40);
 */
export function cheb2ap(n: number, rs: number): FilterRoots {
  return rootsOf(inverseChebyshevPrototype(n, rs));
}

/**
 * The analog elliptic low-pass, with `rp` dB of ripple up to 1 radian a second and a stop band `rs` dB down.
 *
 * @example
 * const [z, p, g] = ellipap(5, 0.5, 60);
 */
export function ellipap(n: number, rp: number, rs: number): FilterRoots {
  return rootsOf(ellipticPrototype(n, rp, rs));
}

/**
 * `ellipap` with the order last, and the zeros and poles in rows.
 *
 * @example
 * const [z, p, g] = ncauer(0.5, 60, 5);
 */
export function ncauer(rp: number, rs: number, n: number): FilterRoots {
  const [z, p, g] = ellipap(n, rp, rs);
  return [asRow(z), asRow(p), g];
}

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
 * @returns Columns of the zeros `z` and the poles `p`, and the gain.
 * @see {@link sftrans}, {@link bilinear}, {@link butter}
 * @example
 * const [z, p, g] = buttap(2); // => [[], [{ re: -0.7071, im: 0.7071 }, { re: -0.7071, im: -0.7071 }], 1]
 */
export function buttap(n: number): FilterRoots {
  return rootsOf(butterworthPrototype(n));
}

/**
 * The analog Bessel low-pass of order `n`, scaled to have the asymptotes of `buttap(n)`.
 *
 * @returns Columns of the zeros `z` and the poles `p`, and the gain.
 * @see {@link sftrans}, {@link bilinear}, {@link besself}
 * @example
 * const [z, p, g] = besselap(2); // => [[], [{ re: -0.8660, im: 0.5 }, { re: -0.8660, im: -0.5 }], 1]
 */
export function besselap(n: number): FilterRoots {
  return rootsOf(besselPrototype(n));
}

/**
 * The analog Chebyshev low-pass of type I, with `rp` dB of ripple up to 1 radian a second.
 *
 * @returns Columns of the zeros `z` and the poles `p`, and the gain.
 * @see {@link sftrans}, {@link bilinear}, {@link cheby1}
 * @example
 * const [z, p, g] = cheb1ap(2, 1); // => [[], [{ re: -0.5489, im: 0.8951 }, { re: -0.5489, im: -0.8951 }], 0.9826]
 */
export function cheb1ap(n: number, rp: number): FilterRoots {
  return rootsOf(chebyshevPrototype(n, rp));
}

/**
 * The analog Chebyshev low-pass of type II, at least `rs` dB down from 1 radian a second on.
 *
 * @returns Columns of the zeros `z` and the poles `p`, and the gain.
 * @see {@link sftrans}, {@link bilinear}, {@link cheby2}
 * @example
 * const [z, p, g] = cheb2ap(2, 40);
 * [abs(z), abs(p), g]; // => [[1.4142, 1.4142], [0.1414, 0.1414], 0.01]
 */
export function cheb2ap(n: number, rs: number): FilterRoots {
  return rootsOf(inverseChebyshevPrototype(n, rs));
}

/**
 * The analog elliptic low-pass, with `rp` dB of ripple up to 1 radian a second and a stop band `rs` dB down.
 *
 * @returns Columns of the zeros `z` and the poles `p`, and the gain.
 * @see {@link sftrans}, {@link bilinear}, {@link ellip}
 * @example
 * const [z, p, g] = ellipap(2, 0.5, 40);
 * [abs(z), abs(p), g]; // => [[11.9846, 11.9846], [1.2335, 1.2335], 0.01]
 */
export function ellipap(n: number, rp: number, rs: number): FilterRoots {
  return rootsOf(ellipticPrototype(n, rp, rs));
}

/**
 * `ellipap` with the order last, and the zeros and poles in rows.
 *
 * @see {@link ellipap}
 * @example
 * const [z, p, g] = ncauer(0.5, 40, 2);
 * [abs(z), abs(p), g]; // => [[11.9846, 11.9846], [1.2335, 1.2335], 0.01]
 */
export function ncauer(rp: number, rs: number, n: number): FilterRoots {
  const [z, p, g] = ellipap(n, rp, rs);
  return [asRow(z), asRow(p), g];
}

// The five classical families. They differ only in their prototypes.

import type { RealInput, RealResult } from "../../core/inputs.js";
import type { FilterCoefficients, FilterStateSpace } from "../conversion/results.js";
import type { Precision } from "../precision.js";
import { type BandOptions, design } from "./design.js";
import { asCoefficients, asRoots, asSections, asStateSpace, type FilterRoots } from "./forms.js";
import {
  besselPrototype,
  butterworthPrototype,
  chebyshevPrototype,
  ellipticPrototype,
  inverseChebyshevPrototype,
} from "./prototypes.js";

/**
 * A Butterworth filter, whose pass band is as flat as its order allows. The gain at each edge is 1 / sqrt(2).
 *
 * High orders and narrow bands do not survive rounding to `[b, a]`. It warns if the result is unstable: use
 * `butter.sos` then.
 *
 * @param n The order. With two edges, the filter has order 2n.
 * @param w One edge or two, where 1 is the Nyquist frequency; in radians a second for an analog filter.
 * @param options "low" (the default for one edge), "high", "bandpass" (the default for two) or "stop"; then "s" for
 * an analog filter.
 * @example
 * const [b, a] = butter(4, 0.2);
 * const hum = butter.sos(20, [49 / 22000, 51 / 22000]);
 * const [z, p, g] = butter.zpk(3, 100, "high", "s");
 */
export function butter<W extends RealInput>(
  n: number,
  w: W,
  ...options: BandOptions
): FilterCoefficients<Precision<W>> {
  return asCoefficients(design(butterworthPrototype(n), w, options));
}

export namespace butter {
  /** As zeros, poles and gain. */
  export function zpk<W extends RealInput>(n: number, w: W, ...options: BandOptions): FilterRoots<Precision<W>> {
    return asRoots(design(butterworthPrototype(n), w, options));
  }

  /** As second-order sections, one row [b0 b1 b2 a0 a1 a2] each. */
  export function sos<W extends RealInput>(n: number, w: W, ...options: BandOptions): RealResult<W> {
    return asSections(design(butterworthPrototype(n), w, options));
  }

  /** In state space. */
  export function ss<W extends RealInput>(n: number, w: W, ...options: BandOptions): FilterStateSpace<Precision<W>> {
    return asStateSpace(design(butterworthPrototype(n), w, options));
  }
}

/**
 * A Chebyshev filter of type I, with equal ripples in the pass band. The other arguments are those of `butter`.
 *
 * @param rp The depth of the ripples, in decibels.
 * @param w The edges of the pass band, where the gain last falls through -rp dB.
 * @example
 * const [b, a] = cheby1(5, 0.5, 0.3);
 * const sections = cheby1.sos(8, 1, [0.2, 0.4], "stop");
 */
export function cheby1<W extends RealInput>(
  n: number,
  rp: number,
  w: W,
  ...options: BandOptions
): FilterCoefficients<Precision<W>> {
  return asCoefficients(design(chebyshevPrototype(n, rp), w, options));
}

export namespace cheby1 {
  /** As zeros, poles and gain. */
  export function zpk<W extends RealInput>(
    n: number,
    rp: number,
    w: W,
    ...options: BandOptions
  ): FilterRoots<Precision<W>> {
    return asRoots(design(chebyshevPrototype(n, rp), w, options));
  }

  /** As second-order sections, one row [b0 b1 b2 a0 a1 a2] each. */
  export function sos<W extends RealInput>(n: number, rp: number, w: W, ...options: BandOptions): RealResult<W> {
    return asSections(design(chebyshevPrototype(n, rp), w, options));
  }

  /** In state space. */
  export function ss<W extends RealInput>(
    n: number,
    rp: number,
    w: W,
    ...options: BandOptions
  ): FilterStateSpace<Precision<W>> {
    return asStateSpace(design(chebyshevPrototype(n, rp), w, options));
  }
}

/**
 * A Chebyshev filter of type II, with a flat pass band and equal ripples in the stop band. The other arguments are
 * those of `butter`.
 *
 * @param rs The least attenuation in the stop band, in decibels.
 * @param w The edges of the stop band, where the gain first reaches -rs dB.
 * @example
 * const [b, a] = cheby2(6, 60, 0.4, "high");
 */
export function cheby2<W extends RealInput>(
  n: number,
  rs: number,
  w: W,
  ...options: BandOptions
): FilterCoefficients<Precision<W>> {
  return asCoefficients(design(inverseChebyshevPrototype(n, rs), w, options));
}

export namespace cheby2 {
  /** As zeros, poles and gain. */
  export function zpk<W extends RealInput>(
    n: number,
    rs: number,
    w: W,
    ...options: BandOptions
  ): FilterRoots<Precision<W>> {
    return asRoots(design(inverseChebyshevPrototype(n, rs), w, options));
  }

  /** As second-order sections, one row [b0 b1 b2 a0 a1 a2] each. */
  export function sos<W extends RealInput>(n: number, rs: number, w: W, ...options: BandOptions): RealResult<W> {
    return asSections(design(inverseChebyshevPrototype(n, rs), w, options));
  }

  /** In state space. */
  export function ss<W extends RealInput>(
    n: number,
    rs: number,
    w: W,
    ...options: BandOptions
  ): FilterStateSpace<Precision<W>> {
    return asStateSpace(design(inverseChebyshevPrototype(n, rs), w, options));
  }
}

/**
 * An elliptic (Cauer) filter, with equal ripples in both bands and the narrowest transition that its order allows.
 * The other arguments are those of `butter`.
 *
 * @param rp The depth of the ripples in the pass band, in decibels.
 * @param rs The least attenuation in the stop band, in decibels.
 * @param w The edges of the pass band.
 * @example
 * const [n, w] = ellipord(0.2, 0.25, 0.1, 80);
 * const sections = ellip.sos(n, 0.1, 80, w);
 */
export function ellip<W extends RealInput>(
  n: number,
  rp: number,
  rs: number,
  w: W,
  ...options: BandOptions
): FilterCoefficients<Precision<W>> {
  return asCoefficients(design(ellipticPrototype(n, rp, rs), w, options));
}

export namespace ellip {
  /** As zeros, poles and gain. */
  export function zpk<W extends RealInput>(
    n: number,
    rp: number,
    rs: number,
    w: W,
    ...options: BandOptions
  ): FilterRoots<Precision<W>> {
    return asRoots(design(ellipticPrototype(n, rp, rs), w, options));
  }

  /** As second-order sections, one row [b0 b1 b2 a0 a1 a2] each. */
  export function sos<W extends RealInput>(
    n: number,
    rp: number,
    rs: number,
    w: W,
    ...options: BandOptions
  ): RealResult<W> {
    return asSections(design(ellipticPrototype(n, rp, rs), w, options));
  }

  /** In state space. */
  export function ss<W extends RealInput>(
    n: number,
    rp: number,
    rs: number,
    w: W,
    ...options: BandOptions
  ): FilterStateSpace<Precision<W>> {
    return asStateSpace(design(ellipticPrototype(n, rp, rs), w, options));
  }
}

/**
 * A Bessel filter, whose group delay is as flat as its order allows. It is analog unless the last argument is "z",
 * and a digital one keeps the flat delay only at low frequencies. The other arguments are those of `butter`.
 *
 * @param w The edge of the Butterworth filter that has the same asymptotes.
 * @example
 * const [b, a] = besself(4, 2 * Math.PI * 1000);
 * const sections = besself.sos(6, 0.1, "z");
 */
export function besself<W extends RealInput>(
  n: number,
  w: W,
  ...options: BandOptions
): FilterCoefficients<Precision<W>> {
  return asCoefficients(design(besselPrototype(n), w, options, "s"));
}

export namespace besself {
  /** As zeros, poles and gain. */
  export function zpk<W extends RealInput>(n: number, w: W, ...options: BandOptions): FilterRoots<Precision<W>> {
    return asRoots(design(besselPrototype(n), w, options, "s"));
  }

  /** As second-order sections, one row [b0 b1 b2 a0 a1 a2] each. */
  export function sos<W extends RealInput>(n: number, w: W, ...options: BandOptions): RealResult<W> {
    return asSections(design(besselPrototype(n), w, options, "s"));
  }

  /** In state space. */
  export function ss<W extends RealInput>(n: number, w: W, ...options: BandOptions): FilterStateSpace<Precision<W>> {
    return asStateSpace(design(besselPrototype(n), w, options, "s"));
  }
}

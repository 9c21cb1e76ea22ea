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
 * A Butterworth filter, whose pass band is as flat as its order allows. The analog low-pass has the squared gain 1 / (1
 * + (f / w)^2n), so the gain at each edge is 1 / sqrt(2). A digital filter comes from it by the bilinear transform.
 *
 * @param n The order. With two edges, the filter has order 2n.
 * @param w One edge or two, where 1 is the Nyquist frequency, which is half the sampling rate. For an analog filter
 *   they are in radians a second.
 * @param type "low" (the default for one edge), "high", "bandpass" (the default for two) or "stop".
 * @param plane "z", the default, for a digital filter, or "s" for an analog one.
 * @returns Rows of the coefficients `b` and `a`, for `filter`. High orders and narrow bands do not survive rounding to
 *   these, and there is a warning if the result is unstable. Use the form `.sos` with `sosfilt` then.
 * @see {@link buttord}, {@link cheby1}, {@link ellip}, {@link sosfilt}, {@link freqz}
 * @example
 * const [b, a] = butter(2, 0.5); // => [[0.2929, 0.5858, 0.2929], [1, 0, 0.1716]]
 * // A band-pass from 49 to 51 Hz, at 44000 samples a second.
 * const hum = butter.sos(10, [49 / 22000, 51 / 22000]);
 * abs(freqz.sos(hum, [45, 49, 50], 44000)[0]); // => [0.0000, 0.7071, 1.0000]
 */
export function butter<W extends RealInput>(
  n: number,
  w: W,
  ...options: BandOptions
): FilterCoefficients<Precision<W>> {
  return asCoefficients(design(butterworthPrototype(n), w, options));
}

export namespace butter {
  /**
   * The same filter as columns of its zeros and poles, and its gain.
   *
   * @example
   * const [z, p, g] = butter.zpk(1, 100, "high", "s"); // => [0, -100, 1]
   */
  export function zpk<W extends RealInput>(n: number, w: W, ...options: BandOptions): FilterRoots<Precision<W>> {
    return asRoots(design(butterworthPrototype(n), w, options));
  }

  /**
   * The same filter as second-order sections, with a row [b0 b1 b2 a0 a1 a2] for each. This form stays accurate at high
   * orders and in narrow bands.
   *
   * @example
   * butter.sos(2, 0.5); // => [0.2929, 0.5858, 0.2929, 1, 0, 0.1716]
   */
  export function sos<W extends RealInput>(n: number, w: W, ...options: BandOptions): RealResult<W> {
    return asSections(design(butterworthPrototype(n), w, options));
  }

  /** The same filter as the matrices of a state-space system. */
  export function ss<W extends RealInput>(n: number, w: W, ...options: BandOptions): FilterStateSpace<Precision<W>> {
    return asStateSpace(design(butterworthPrototype(n), w, options));
  }
}

/**
 * A Chebyshev filter of type I, which has equal ripples in the pass band and falls more steeply than a Butterworth
 * filter of its order.
 *
 * @param n The order. With two edges, the filter has order 2n.
 * @param rp The depth of the ripples, in decibels.
 * @param w One or two edges of the pass band, where the gain last falls through -rp dB. 1 is the Nyquist frequency. For
 *   an analog filter they are in radians a second.
 * @param type "low" (the default for one edge), "high", "bandpass" (the default for two) or "stop".
 * @param plane "z", the default, for a digital filter, or "s" for an analog one.
 * @returns Rows of the coefficients `b` and `a`, for `filter`. High orders and narrow bands do not survive rounding to
 *   these, and there is a warning if the result is unstable. Use the form `.sos` with `sosfilt` then.
 * @see {@link cheb1ord}, {@link cheby2}, {@link butter}, {@link ellip}
 * @example
 * const [b, a] = cheby1(5, 0.5, 0.3);
 * db(freqz(b, a, [0, 0.3, 0.5], 2)[0]); // => [0, -0.5, -41.0894]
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
  /** The same filter as columns of its zeros and poles, and its gain. */
  export function zpk<W extends RealInput>(
    n: number,
    rp: number,
    w: W,
    ...options: BandOptions
  ): FilterRoots<Precision<W>> {
    return asRoots(design(chebyshevPrototype(n, rp), w, options));
  }

  /**
   * The same filter as second-order sections, with a row [b0 b1 b2 a0 a1 a2] for each. This form stays accurate at high
   * orders and in narrow bands.
   */
  export function sos<W extends RealInput>(n: number, rp: number, w: W, ...options: BandOptions): RealResult<W> {
    return asSections(design(chebyshevPrototype(n, rp), w, options));
  }

  /** The same filter as the matrices of a state-space system. */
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
 * A Chebyshev filter of type II, which has a flat pass band and equal ripples in the stop band.
 *
 * @param n The order. With two edges, the filter has order 2n.
 * @param rs The least attenuation in the stop band, in decibels.
 * @param w One or two edges of the stop band, where the gain first reaches -rs dB. 1 is the Nyquist frequency. For an
 *   analog filter they are in radians a second.
 * @param type "low" (the default for one edge), "high", "bandpass" (the default for two) or "stop".
 * @param plane "z", the default, for a digital filter, or "s" for an analog one.
 * @returns Rows of the coefficients `b` and `a`, for `filter`. High orders and narrow bands do not survive rounding to
 *   these, and there is a warning if the result is unstable. Use the form `.sos` with `sosfilt` then.
 * @see {@link cheb2ord}, {@link cheby1}, {@link butter}, {@link ellip}
 * @example
 * const [b, a] = cheby2(6, 60, 0.4, "high");
 * db(freqz(b, a, [0.4, 1], 2)[0]); // => [-60, 0]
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
  /** The same filter as columns of its zeros and poles, and its gain. */
  export function zpk<W extends RealInput>(
    n: number,
    rs: number,
    w: W,
    ...options: BandOptions
  ): FilterRoots<Precision<W>> {
    return asRoots(design(inverseChebyshevPrototype(n, rs), w, options));
  }

  /**
   * The same filter as second-order sections, with a row [b0 b1 b2 a0 a1 a2] for each. This form stays accurate at high
   * orders and in narrow bands.
   */
  export function sos<W extends RealInput>(n: number, rs: number, w: W, ...options: BandOptions): RealResult<W> {
    return asSections(design(inverseChebyshevPrototype(n, rs), w, options));
  }

  /** The same filter as the matrices of a state-space system. */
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
 *
 * @param n The order. With two edges, the filter has order 2n.
 * @param rp The depth of the ripples in the pass band, in decibels.
 * @param rs The least attenuation in the stop band, in decibels.
 * @param w One or two edges of the pass band, where 1 is the Nyquist frequency. For an analog filter they are in
 *   radians a second.
 * @param type "low" (the default for one edge), "high", "bandpass" (the default for two) or "stop".
 * @param plane "z", the default, for a digital filter, or "s" for an analog one.
 * @returns Rows of the coefficients `b` and `a`, for `filter`. High orders and narrow bands do not survive rounding to
 *   these, and there is a warning if the result is unstable. Use the form `.sos` with `sosfilt` then.
 * @see {@link ellipord}, {@link cheby1}, {@link cheby2}, {@link butter}
 * @example
 * const [b, a] = ellip(4, 0.1, 60, 0.2);
 * db(freqz(b, a, [0.2, 1], 2)[0]); // => [-0.1, -60]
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
  /** The same filter as columns of its zeros and poles, and its gain. */
  export function zpk<W extends RealInput>(
    n: number,
    rp: number,
    rs: number,
    w: W,
    ...options: BandOptions
  ): FilterRoots<Precision<W>> {
    return asRoots(design(ellipticPrototype(n, rp, rs), w, options));
  }

  /**
   * The same filter as second-order sections, with a row [b0 b1 b2 a0 a1 a2] for each. This form stays accurate at high
   * orders and in narrow bands.
   */
  export function sos<W extends RealInput>(
    n: number,
    rp: number,
    rs: number,
    w: W,
    ...options: BandOptions
  ): RealResult<W> {
    return asSections(design(ellipticPrototype(n, rp, rs), w, options));
  }

  /** The same filter as the matrices of a state-space system. */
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
 * A Bessel filter, whose group delay is as flat as its order allows. Unlike the other designs it is analog by default,
 * and a digital one keeps the flat delay only at low frequencies.
 *
 * @param n The order. With two edges, the filter has order 2n.
 * @param w One or two edges: those of the Butterworth filter that has the same asymptotes. They are in radians a
 *   second, or for a digital filter fractions of the Nyquist frequency.
 * @param type "low" (the default for one edge), "high", "bandpass" (the default for two) or "stop".
 * @param plane "s", the default, for an analog filter, or "z" for a digital one.
 * @returns Rows of the coefficients `b` and `a`. For a digital filter of high order, use `besself.sos`.
 * @see {@link besselap}, {@link butter}, {@link freqs}
 * @example
 * const [b, a] = besself(2, 1); // => [1, [1, 1.7321, 1]]
 */
export function besself<W extends RealInput>(
  n: number,
  w: W,
  ...options: BandOptions
): FilterCoefficients<Precision<W>> {
  return asCoefficients(design(besselPrototype(n), w, options, "s"));
}

export namespace besself {
  /** The same filter as columns of its zeros and poles, and its gain. */
  export function zpk<W extends RealInput>(n: number, w: W, ...options: BandOptions): FilterRoots<Precision<W>> {
    return asRoots(design(besselPrototype(n), w, options, "s"));
  }

  /**
   * The same filter as second-order sections, with a row [b0 b1 b2 a0 a1 a2] for each. This form stays accurate at high
   * orders and in narrow bands.
   */
  export function sos<W extends RealInput>(n: number, w: W, ...options: BandOptions): RealResult<W> {
    return asSections(design(besselPrototype(n), w, options, "s"));
  }

  /** The same filter as the matrices of a state-space system. */
  export function ss<W extends RealInput>(n: number, w: W, ...options: BandOptions): FilterStateSpace<Precision<W>> {
    return asStateSpace(design(besselPrototype(n), w, options, "s"));
  }
}

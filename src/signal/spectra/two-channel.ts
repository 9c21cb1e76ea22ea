// Welch estimates that relate two signals.

import type { ArrayInput, ComplexResult, RealResult } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { inPrecisionOf } from "../../core/precision.js";
import type { Figure } from "../../plot/figure.js";
import { welchFigure } from "./figures.js";
import { estimateWelch, type Frequencies, type WelchArgument } from "./pwelch.js";
import { type WelchMode, welchMode } from "./read-welch.js";
import type { WelchResult } from "./welch.js";

function relate(kind: WelchResult, mode: WelchMode, [x, y, ...args]: unknown[]): [NDArray, Frequencies] {
  const { sums, dtype } = estimateWelch([x, y], args, mode);
  return [inPrecisionOf(dtype, sums.result(kind)), sums.frequencies()];
}

/**
 * The cross spectral density of two signals by Welch's method: the mean of conj(X) Y over their windowed segments,
 * scaled as `pwelch` scales a density.
 *
 * @usage [Pxy, f] = cpsd(x, y, [window], [overlap], [nfft], [Fs], words...)
 * @param x The first signal, a vector.
 * @param y The second signal, of the same length.
 * @param window The weights of a segment, or the length of a Hamming window. The default is that of `pwelch`.
 * @param overlap The fraction of a segment that it shares with the next. By default 0.5.
 * @param nfft The length of the transform. By default that of the window.
 * @param Fs The sampling rate. By default 1.
 * @param words The range of frequencies, and what to remove first, as for `pwelch`.
 * @returns Columns of the complex density and of the frequencies.
 * @see {@link pwelch}, {@link mscohere}, {@link tfestimate}
 * @example
 * rng(1);
 * const x = randn(8192, 1);
 * // Unit white noise has the one-sided density 2 / Fs.
 * const [Pxy, f] = cpsd(x, times(3, x), 64, 0.5, [], 10);
 * mean(real(Pxy)); // => 0.6
 */
export function cpsd<X extends ArrayInput, Y extends ArrayInput>(
  x: X,
  y: Y,
  ...args: WelchArgument[]
): [Pxy: ComplexResult<X, Y>, f: Frequencies];
export function cpsd(...args: unknown[]): [NDArray, Frequencies] {
  return relate("cross", welchMode.value, args);
}

export namespace cpsd {
  /** Draws the magnitude and phase, in a type of plot as for `pwelch.plot`. */
  export function plot(x: ArrayInput, y: ArrayInput, ...args: WelchArgument[]): Figure {
    return welchFigure(estimateWelch([x, y], args, welchMode.value), ["cross"]);
  }
}

/**
 * The magnitude-squared coherence of two signals by Welch's method: abs(Pxy)^2 / (Pxx Pyy). It runs from 0 to 1, and is
 * the share of the power of `y` at each frequency that a linear filter of `x` explains.
 *
 * @usage [Cxy, f] = mscohere(x, y, [window], [overlap], [nfft], [Fs], words...)
 * @param x The first signal, a vector.
 * @param y The second signal, of the same length.
 * @param window The weights of a segment, or the length of a Hamming window. The default is that of `pwelch`.
 * @param overlap The fraction of a segment that it shares with the next. By default 0.5.
 * @param nfft The length of the transform. By default that of the window.
 * @param Fs The sampling rate. By default 1.
 * @param words The range of frequencies, and what to remove first, as for `pwelch`.
 * @returns Columns of the coherence and of the frequencies.
 * @see {@link pwelch}, {@link cpsd}, {@link tfestimate}
 * @example
 * rng(1);
 * const x = randn(8192, 1);
 * // Half of the power of y comes from x.
 * const y = plus(x, randn(8192, 1));
 * const [Cxy, f] = mscohere(x, y, 64);
 * mean(Cxy); // => 0.5
 */
export function mscohere<X extends ArrayInput, Y extends ArrayInput>(
  x: X,
  y: Y,
  ...args: WelchArgument[]
): [Cxy: RealResult<X, Y>, f: Frequencies];
export function mscohere(...args: unknown[]): [NDArray, Frequencies] {
  return relate("coher", welchMode.value, args);
}

export namespace mscohere {
  /** Draws the coherence, in a type of plot as for `pwelch.plot`. */
  export function plot(x: ArrayInput, y: ArrayInput, ...args: WelchArgument[]): Figure {
    return welchFigure(estimateWelch([x, y], args, welchMode.value), ["coher"]);
  }
}

/**
 * The transfer function from the input `x` to the output `y`, estimated by Welch's method as Pxy / Pxx.
 *
 * @usage [Txy, f] = tfestimate(x, y, [window], [overlap], [nfft], [Fs], words...)
 * @param x The first signal, a vector.
 * @param y The second signal, of the same length.
 * @param window The weights of a segment, or the length of a Hamming window. The default is that of `pwelch`.
 * @param overlap The fraction of a segment that it shares with the next. By default 0.5.
 * @param nfft The length of the transform. By default that of the window.
 * @param Fs The sampling rate. By default 1.
 * @param words The range of frequencies, and what to remove first, as for `pwelch`.
 * @returns Columns of the complex response and of the frequencies.
 * @see {@link pwelch}, {@link cpsd}, {@link mscohere}
 * @example
 * rng(1);
 * const x = randn(8192, 1);
 * const y = filter([1, 0.5], 1, x);
 * const [Txy, f] = tfestimate(x, y, 128);
 * abs(index(Txy, [1, 33, 65])); // => [1.5, 1.1, 0.5]
 */
export function tfestimate<X extends ArrayInput, Y extends ArrayInput>(
  x: X,
  y: Y,
  ...args: WelchArgument[]
): [Txy: ComplexResult<X, Y>, f: Frequencies];
export function tfestimate(...args: unknown[]): [NDArray, Frequencies] {
  return relate("trans", welchMode.value, args);
}

export namespace tfestimate {
  /** Draws the magnitude and phase, in a type of plot as for `pwelch.plot`. */
  export function plot(x: ArrayInput, y: ArrayInput, ...args: WelchArgument[]): Figure {
    return welchFigure(estimateWelch([x, y], args, welchMode.value), ["trans"]);
  }
}

/**
 * `cpsd` with the arguments of Matlab R11.
 * After `y` come nfft (by default 256, or the length of `x` if less), Fs (2 pi), the window (Hann, of nfft points),
 * the overlap in samples (half the window) and the words of `pwelch`. By default nothing is removed from the signals.
 *
 * @usage [Pxy, f] = csd(x, y, [nfft], [Fs], [window], [overlap], words...)
 * @param x The first signal, a vector.
 * @param y The second signal, of the same length.
 * @returns Columns of the complex density and of the frequencies.
 * @see {@link pwelch}, {@link cpsd}, {@link mscohere}, {@link tfestimate}
 * @example
 * rng(1);
 * const x = randn(8192, 1);
 * // Unit white noise has the one-sided density 2 / Fs.
 * const [Pxy, f] = csd(x, times(3, x), 64, 10);
 * mean(real(Pxy)); // => 0.6
 */
export function csd<X extends ArrayInput, Y extends ArrayInput>(
  x: X,
  y: Y,
  ...args: WelchArgument[]
): [Pxy: ComplexResult<X, Y>, f: Frequencies];
export function csd(...args: unknown[]): [NDArray, Frequencies] {
  return relate("cross", "R11-", args);
}

export namespace csd {
  /** Draws the magnitude and phase, in a type of plot as for `pwelch.plot`. */
  export function plot(x: ArrayInput, y: ArrayInput, ...args: WelchArgument[]): Figure {
    return welchFigure(estimateWelch([x, y], args, "R11-"), ["cross"]);
  }
}

/**
 * `mscohere` with the arguments of Matlab R11.
 * They are as for `csd`.
 *
 * @usage [Cxy, f] = cohere(x, y, [nfft], [Fs], [window], [overlap], words...)
 * @param x The first signal, a vector.
 * @param y The second signal, of the same length.
 * @returns Columns of the coherence and of the frequencies.
 * @see {@link pwelch}, {@link cpsd}, {@link mscohere}, {@link tfestimate}
 * @example
 * rng(1);
 * const x = randn(8192, 1);
 * // Half of the power of y comes from x.
 * const y = plus(x, randn(8192, 1));
 * const [Cxy, f] = cohere(x, y, 64, 1000);
 * mean(Cxy); // => 0.5
 */
export function cohere<X extends ArrayInput, Y extends ArrayInput>(
  x: X,
  y: Y,
  ...args: WelchArgument[]
): [Cxy: RealResult<X, Y>, f: Frequencies];
export function cohere(...args: unknown[]): [NDArray, Frequencies] {
  return relate("coher", "R11-", args);
}

export namespace cohere {
  /** Draws the coherence, in a type of plot as for `pwelch.plot`. */
  export function plot(x: ArrayInput, y: ArrayInput, ...args: WelchArgument[]): Figure {
    return welchFigure(estimateWelch([x, y], args, "R11-"), ["coher"]);
  }
}

/**
 * `tfestimate` with the arguments of Matlab R11.
 * They are as for `csd`.
 *
 * @usage [Txy, f] = tfe(x, y, [nfft], [Fs], [window], [overlap], words...)
 * @param x The first signal, a vector.
 * @param y The second signal, of the same length.
 * @returns Columns of the complex response and of the frequencies.
 * @see {@link pwelch}, {@link cpsd}, {@link mscohere}, {@link tfestimate}
 * @example
 * rng(1);
 * const x = randn(8192, 1);
 * const y = filter([1, 0.5], 1, x);
 * const [Txy, f] = tfe(x, y, 128, 1000);
 * abs(index(Txy, [1, 33, 65])); // => [1.5, 1.1, 0.5]
 */
export function tfe<X extends ArrayInput, Y extends ArrayInput>(
  x: X,
  y: Y,
  ...args: WelchArgument[]
): [Txy: ComplexResult<X, Y>, f: Frequencies];
export function tfe(...args: unknown[]): [NDArray, Frequencies] {
  return relate("trans", "R11-", args);
}

export namespace tfe {
  /** Draws the magnitude and phase, in a type of plot as for `pwelch.plot`. */
  export function plot(x: ArrayInput, y: ArrayInput, ...args: WelchArgument[]): Figure {
    return welchFigure(estimateWelch([x, y], args, "R11-"), ["trans"]);
  }
}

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
 * The cross spectral density of two vectors by Welch's method: the mean of conj(X) Y over segments.
 * The arguments after `y` are those of `pwelch`: window, overlap, nfft, Fs and words.
 *
 * @example
 * const x = randn(2048, 1);
 * const [Pxy, f] = cpsd(x, filter([1, 0.5], 1, x), 128, 0.5, [], 1000);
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
 * The magnitude-squared coherence of two vectors by Welch's method: abs(Pxy)^2 / (Pxx Pyy), from 0 to 1.
 * The arguments after `y` are those of `pwelch`: window, overlap, nfft, Fs and words.
 *
 * @example
 * const x = randn(2048, 1);
 * const [Cxy, f] = mscohere(x, filter([1, 0.5], 1, x), 128);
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
 * The transfer function from input `x` to output `y` by Welch's method: Pxy / Pxx.
 * The arguments after `y` are those of `pwelch`: window, overlap, nfft, Fs and words.
 *
 * @example
 * const x = randn(2048, 1);
 * const [Txy, f] = tfestimate(x, filter([1, 0.5], 1, x), 128);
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
 * @example
 * const x = randn(2048, 1);
 * const [Pxy, f] = csd(x, filter([1, 0.5], 1, x), 128, 1000);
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
 * @example
 * const x = randn(2048, 1);
 * const [Cxy, f] = cohere(x, filter([1, 0.5], 1, x), 128, 1000);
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
 * @example
 * const x = randn(2048, 1);
 * const [Txy, f] = tfe(x, filter([1, 0.5], 1, x), 128, 1000);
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

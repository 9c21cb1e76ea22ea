import { concatenate } from "../../array/concatenate.js";
import { minus } from "../../array/index.js";
import { resize } from "../../array/strided.js";
import { sumAlong } from "../../array/sums.js";
import * as cx from "../../core/complex.js";
import { complexAt } from "../../core/convert.js";
import { commonType, type DType, isComplexType } from "../../core/dtype.js";
import { badShape, failure } from "../../core/errors.js";
import type { ArrayInput, Optional, RealInput, RealOrComplexResult, RealResult } from "../../core/inputs.js";
import { asColumn, type NDArray, sliceOf } from "../../core/ndarray.js";
import { inDouble, inPrecisionOf } from "../../core/precision.js";
import { isSkipped, readArray } from "../../core/read-arrays.js";
import { readOption } from "../../core/read-scalars.js";
import { isVectorShape } from "../../core/shape.js";
import { warn } from "../../core/warnings.js";
import type { Figure } from "../../plot/figure.js";
import { welchFigure } from "./figures.js";
import {
  needsPair,
  readWelchRequest,
  type WelchCompatibility,
  type WelchDetrending,
  type WelchMode,
  type WelchRequest,
  welchMode,
} from "./read-welch.js";
import type { SpectrumPlotType, SpectrumRange } from "./sides.js";
import { BLOCK_SAMPLES, WelchAccumulator, type WelchResult } from "./welch.js";

/** The window, overlap, transform length, sampling rate and confidence, in that order, and then words in any order. */
export type WelchArgument = Optional<RealInput | SpectrumRange | SpectrumPlotType | WelchDetrending | "sloppy">;

export type Frequencies = NDArray<"float64">;

export interface WelchEstimate {
  readonly request: WelchRequest;
  readonly sums: WelchAccumulator;
  /** That of arithmetic on the signals. */
  readonly dtype: DType;
}

/** A vector in its own dtype, so that a long recording is never converted whole. */
function readRecording(name: string, value: unknown): NDArray {
  const x = readArray(name, value);
  if (!isVectorShape(x.shape) || x.size === 0) throw badShape(name, "a vector of samples", x);
  return x;
}

function meanOf(x: NDArray): cx.Complex {
  let sum = cx.ZERO;
  for (let first = 0; first < x.size; first += BLOCK_SAMPLES) {
    const block = inDouble(sliceOf(x, first, Math.min(first + BLOCK_SAMPLES, x.size)));
    sum = cx.add(sum, complexAt(sumAlong(asColumn(block), 0), 0));
  }
  return cx.div(sum, cx.of(x.size));
}

/** Runs Welch's method over one signal or two, with the arguments that follow them. */
export function estimateWelch(given: readonly unknown[], args: readonly unknown[], mode: WelchMode): WelchEstimate {
  const signals = given.map((signal, k) => readRecording("xy"[k], signal));
  const [x, y] = signals;
  if (y && y.size !== x.size) throw badShape("y", `${x.size} samples, as x has`, y);
  const dtype = commonType(...signals);
  const channels = { isComplex: isComplexType(dtype), isPair: y !== undefined };
  const request = readWelchRequest(args, mode, x.size, channels.isComplex);
  const offsets = signals.map((signal) => (request.removesMean ? meanOf(signal) : cx.ZERO));
  const length = request.window.size;
  const isShort = x.size < length;
  const sums = new WelchAccumulator(request, isShort ? channels : { ...channels, offsets });
  if (isShort) {
    warn("ARGUMENT", `the window has ${length} samples and x only ${x.size}, so x is padded with zeros`);
    const padded = signals.map((signal, k) => resize(asColumn(minus(inDouble(signal), offsets[k])), 0, length));
    sums.addSegments(padded[0], padded[1]);
  } else sums.addSegments(x, y);
  return { request, sums, dtype };
}

/** The results that were asked for, a column for each. */
function spectraOf({ request, sums, dtype }: WelchEstimate): NDArray {
  const columns = request.results.map((kind) => sums.result(kind));
  return inPrecisionOf(dtype, concatenate(1, columns));
}

/** The estimate that the arguments of `pwelch` ask for. */
function estimateFor(x: unknown, args: readonly unknown[]): WelchEstimate {
  return needsPair(args)
    ? estimateWelch([x, args[0]], args.slice(1), welchMode.value)
    : estimateWelch([x], args, welchMode.value);
}

function switchMode(value: unknown): WelchCompatibility | [] {
  const previous = welchMode.value;
  welchMode.set(isSkipped(value) ? "default" : readOption("mode", value, ["R11-", "R12+", "psd"]));
  return previous === "default" ? [] : previous;
}

/**
 * Estimates the power spectral density of a signal by Welch's method. It cuts the signal into overlapping segments, and
 * averages their periodograms abs(fft(segment .* window)).^2 / (Fs sumsq(window)). Longer segments separate closer
 * frequencies, and more segments give a steadier estimate. P. D. Welch, "The use of fast Fourier transform for the
 * estimation of power spectra", 1967.
 *
 * The usual call is `pwelch(x, window, overlap, nfft, Fs)`, where `[]` takes a default. Words may follow, in any order:
 *
 * - The range: "half" or "onesided" (the default for real data) for 0 to Fs / 2, "whole" or "twosided" for 0 up to Fs,
 *   and "shift" or "centerdc" to put 0 in the middle.
 * - What to remove first: "long-mean" (the default) for the mean of all samples, "short" or "mean" for that of each
 *   segment, "linear" for each segment's line, and "none" or "no-strip" for nothing.
 * - "sloppy", to round `nfft` up to a power of 2.
 * - The results, a column each: "power" (the default), "cross", "trans", "coher" and "ypower". With any but the first,
 *   a second signal `y` follows `x`.
 * - The type of plot, which only `pwelch.plot` uses.
 *
 * `pwelch("R11-")`, `pwelch("R12+")` and `pwelch("psd")` switch to the argument orders and defaults of Matlab's
 * releases, and `pwelch([])` switches back. Each returns the previous mode.
 *
 * @usage [Pxx, f] = pwelch(x, [window], [overlap], [nfft], [Fs], [conf], words...)
 * @usage [spectra, f] = pwelch(x, y, [window], [overlap], [nfft], [Fs], [conf], words...)
 * @usage pwelch(mode)
 * @param x The signal, a real or complex vector.
 * @param window The weights of a segment, or the length of a Hamming window. By default that length is the square root
 *   of the length of `x`, rounded up to a power of 2.
 * @param overlap The fraction of a segment that it shares with the next, not a number of samples. By default 0.5.
 * @param nfft The length of the transform, which is at least, and by default, that of the window.
 * @param Fs The sampling rate. By default 1.
 * @param conf The confidence level for `pwelch.ci`. By default 0.95.
 * @returns Columns of the density `Pxx` and of the frequencies `f`, which are Fs / nfft apart. The density is in
 *   squared units of `x` for each unit of frequency, so the area under it is the mean square of the signal, less what
 *   was removed.
 * @see {@link periodogram}, {@link cpsd}, {@link mscohere}, {@link specgram}, {@link createWelch}
 * @example
 * // A tone of amplitude 2 at 125 Hz, sampled at 1000 Hz.
 * const x = times(2, sin(times(colon(0, 4095), (2 * Math.PI * 125) / 1000)));
 * const [Pxx, f] = pwelch(x, 256, 0.5, [], 1000);
 * Pxx.shape; // => [129, 1]
 * index(f, max.all(Pxx)[1]); // => 125
 * // Its power is half its squared amplitude.
 * trapz(f, Pxx); // => 2.0000
 */
export function pwelch(mode: WelchCompatibility | readonly []): WelchCompatibility | [];
export function pwelch<X extends ArrayInput>(
  x: X,
  ...args: (WelchArgument | "power")[]
): [Pxx: RealResult<X>, f: Frequencies];
export function pwelch<X extends ArrayInput, Y extends ArrayInput>(
  x: X,
  y: Y,
  ...args: (WelchArgument | WelchResult)[]
): [spectra: RealOrComplexResult<X, Y>, f: Frequencies];
export function pwelch(x: unknown, ...args: unknown[]): WelchCompatibility | [] | [NDArray, Frequencies] {
  if (args.length === 0 && (typeof x === "string" || (x !== undefined && isSkipped(x)))) return switchMode(x);
  const estimate = estimateFor(x, args);
  return [spectraOf(estimate), estimate.sums.frequencies()];
}

export namespace pwelch {
  /**
   * Also the lower and upper confidence bounds of the density of `x`, from the scatter of the periodograms.
   *
   * @returns The density; a matrix whose two columns are its lower and upper bounds at the level `conf`; and the
   *   frequencies.
   * @example
   * const [Pxx, bounds, f] = pwelch.ci(randn(4096, 1), 256);
   * bounds.shape; // => [129, 2]
   */
  export function ci<X extends ArrayInput>(
    x: X,
    ...args: (WelchArgument | "power")[]
  ): [Pxx: RealResult<X>, bounds: RealResult<X>, f: Frequencies];
  export function ci<X extends ArrayInput, Y extends ArrayInput>(
    x: X,
    y: Y,
    ...args: (WelchArgument | WelchResult)[]
  ): [spectra: RealOrComplexResult<X, Y>, bounds: RealResult<X, Y>, f: Frequencies];
  export function ci(x: unknown, ...args: unknown[]): NDArray[] {
    const estimate = estimateFor(x, args);
    const { request, sums, dtype } = estimate;
    if (!request.results.includes("power")) throw failure("ARGUMENT", 'needs "power" among the results');
    return [spectraOf(estimate), inPrecisionOf(dtype, sums.interval(request.confidence)), sums.frequencies()];
  }

  /**
   * Draws each result, with the phase of those that are complex. The type of plot is among the words: "plot" (the
   * default) or "squared" for linear axes, "semilogx", "semilogy", "loglog" or "db".
   *
   * @example
   * await pwelch.plot(randn(4096, 1), 256, 0.5, [], 1000, "db").save("density.svg");
   */
  export function plot(x: ArrayInput, ...args: (WelchArgument | "power")[]): Figure;
  export function plot(x: ArrayInput, y: ArrayInput, ...args: (WelchArgument | WelchResult)[]): Figure;
  export function plot(x: unknown, ...args: unknown[]): Figure {
    return welchFigure(estimateFor(x, args));
  }
}

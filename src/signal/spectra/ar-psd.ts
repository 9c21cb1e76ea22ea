// Spectra of autoregressive and ARMA models.

import { conj, plus, rdivide, sumsq, times } from "../../array/index.js";
import { rotateAlong } from "../../array/reshape.js";
import { columnOf, copyAs } from "../../core/convert.js";
import { commonType, isComplexType } from "../../core/dtype.js";
import { badArgument } from "../../core/errors.js";
import type { ArrayInput, Optional, RealInput, RealResult } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { inPrecisionOf } from "../../core/precision.js";
import { isSkipped, readNumbers, readVector, requireNonEmpty } from "../../core/read-arrays.js";
import { readInteger, readNumber } from "../../core/read-scalars.js";
import { readWords } from "../../core/read-words.js";
import type { Figure } from "../../plot/figure.js";
import { type FrequencyGrid, valuesOnGrid } from "../analysis/frequency-grid.js";
import { arburg, type OrderCriterion } from "../identification/arburg.js";
import { aryule } from "../identification/levinson.js";
import { densityFigure } from "./figures.js";
import type { Frequencies } from "./pwelch.js";
import {
  frequenciesOf,
  meaningsOf,
  PLOT_TYPES,
  type PlotType,
  SIDES,
  type Sides,
  type SpectrumPlotType,
  type SpectrumRange,
  wordsOf,
} from "./sides.js";

/** The frequencies or their number, and the sampling rate, and then words in any order. */
export type ModelSpectrumArgument = Optional<RealInput | SpectrumRange | SpectrumPlotType | "fft" | "poly">;

export interface ModelSpectrum {
  readonly density: NDArray;
  readonly f: Frequencies;
  readonly Fs: number;
  readonly plotType: PlotType;
}

const METHODS = { fft: true, poly: true };
const CRITERIA = { AKICc: "AKICc", KIC: "KIC", AICc: "AICc", AIC: "AIC", FPE: "FPE" } as const;
const DEFAULT_POINTS = 256;

type Grid = FrequencyGrid & { readonly frequencies: Frequencies };

function readGrid(freq: unknown, Fs: number, sides: Sides): Grid {
  const toRadians = (2 * Math.PI) / Fs;
  const given = isSkipped(freq) ? undefined : readNumbers("freq", freq);
  if (given && given.length > 1) {
    const lowest = sides === "half" ? 0 : -Fs / 2;
    if (given.every((f) => f >= lowest && f <= Fs / 2))
      return { frequencies: copyAs(columnOf(given), "float64"), toRadians };
    throw badArgument("freq", `frequencies from ${lowest} to ${Fs / 2}`, freq);
  }
  const count = readInteger("freq", freq, { min: 1, fallback: DEFAULT_POINTS });
  const period = sides === "half" ? 2 * count : count;
  return { frequencies: frequenciesOf(sides, count, period, Fs), toRadians, period };
}

const squaredResponse = (c: NDArray, grid: Grid): NDArray => sumsq(valuesOnGrid(c, grid), 2);

/** The spectrum of white noise of the given variance through the filter 1 / a. */
function autoregressiveSpectrum(a: NDArray, variance: number, args: readonly unknown[]): ModelSpectrum {
  const { values, words } = readWords(args, wordsOf(SIDES, METHODS, PLOT_TYPES), { mostValues: 2 });
  const [freq, rate] = values;
  const Fs = readNumber("Fs", rate, { above: 0, fallback: 1 });
  const sides = meaningsOf(words, SIDES).at(-1) ?? (isComplexType(a.dtype) ? "whole" : "half");
  const grid = readGrid(freq, Fs, sides);
  const densityOf = (c: NDArray): NDArray => rdivide(variance / Fs, squaredResponse(c, grid));
  let density = densityOf(a);
  if (sides === "half") density = plus(density, isComplexType(a.dtype) ? densityOf(conj(a)) : density);
  if (sides === "shift" && grid.period) density = rotateAlong(density, 0, Math.floor(grid.period / 2));
  const plotType = meaningsOf(words, PLOT_TYPES).at(-1) ?? "plot";
  return { density: inPrecisionOf(a.dtype, density), f: grid.frequencies, Fs, plotType };
}

function givenModelSpectrum(a: unknown, v: unknown, ...args: unknown[]): ModelSpectrum {
  return autoregressiveSpectrum(requireNonEmpty("a", readVector("a", a)), readNumber("v", v, { min: 0 }), args);
}

function burgSpectrum(x: unknown, poles: unknown, ...args: unknown[]): ModelSpectrum {
  const { values, words } = readWords(args, wordsOf(SIDES, METHODS, PLOT_TYPES, CRITERIA), { mostValues: 2 });
  const [a, v] = arburg(readVector("x", x), readInteger("poles", poles), meaningsOf(words, CRITERIA).at(-1));
  return autoregressiveSpectrum(a, v, [...values, ...words.filter((word) => !Object.hasOwn(CRITERIA, word))]);
}

function yuleWalkerSpectrum(x: unknown, poles: unknown, ...args: unknown[]): ModelSpectrum {
  const [a, v] = aryule(readVector("x", x), readInteger("poles", poles));
  return autoregressiveSpectrum(a, v, args);
}

function armaSpectrum(b: unknown, a: unknown, ...args: unknown[]): ModelSpectrum {
  const numerator = requireNonEmpty("b", readVector("b", b));
  const denominator = requireNonEmpty("a", readVector("a", a));
  const { values, words } = readWords(args, ["half", "whole", "squared", "db"], { mostValues: 2 });
  const [nfft, rate] = values;
  const Fs = readNumber("Fs", rate, { above: 0, fallback: 2 });
  const sides = meaningsOf(words, SIDES).at(-1) ?? "half";
  const grid = readGrid(readInteger("nfft", nfft, { min: 1, fallback: DEFAULT_POINTS }), Fs, sides);
  const gain = rdivide(squaredResponse(numerator, grid), squaredResponse(denominator, grid));
  return {
    density: inPrecisionOf(commonType(numerator, denominator), times(gain, (sides === "half" ? 2 : 1) / Fs)),
    f: grid.frequencies,
    Fs,
    plotType: meaningsOf(words, PLOT_TYPES).at(-1) ?? "db",
  };
}

const figureOf = ({ density, f, Fs, plotType }: ModelSpectrum): Figure => densityFigure(density, f, Fs, plotType);
const outputsOf = ({ density, f }: ModelSpectrum): [NDArray, Frequencies] => [density, f];

/**
 * The power spectral density v / (Fs abs(A)^2) of the autoregressive model a(1) x(n) + a(2) x(n - 1) + ... = e(n). A
 * one-sided spectrum stops short of Fs / 2, and doubles frequency 0 too.
 *
 * @param a The coefficients of the model, as `arburg` and `aryule` give them.
 * @param v The variance of the white noise e.
 * @param args The frequencies, or their number, which is 256 by default. Then the sampling rate, 1 by default. Words
 *   follow in any order: a range as for `pwelch`, and a type of plot. "fft" and "poly" are accepted, and give the same
 *   result.
 * @returns Columns of the density and of the frequencies.
 * @see {@link pburg}, {@link pyulear}, {@link pwelch}
 * @example
 * const [density, f] = ar_psd([1, -0.5], 1, 4, 8); // => [[1, 0.4605, 0.2, 0.1277], [0, 1, 2, 3]]
 */
export function ar_psd<A extends ArrayInput>(
  a: A,
  v: number,
  ...args: ModelSpectrumArgument[]
): [psd: RealResult<A>, f: Frequencies];
export function ar_psd(a: unknown, v: unknown, ...args: unknown[]): [NDArray, Frequencies] {
  return outputsOf(givenModelSpectrum(a, v, ...args));
}

export namespace ar_psd {
  /** Draws the density, in a type of plot as for `pwelch.plot`. */
  export function plot(a: ArrayInput, v: number, ...args: ModelSpectrumArgument[]): Figure {
    return figureOf(givenModelSpectrum(a, v, ...args));
  }
}

/**
 * The maximum-entropy spectrum of a vector: `ar_psd` of the model that `arburg` fits. A criterion of `arburg` may be
 * among the words.
 *
 * @param x The signal, a vector.
 * @param poles The order of the model.
 * @param args The number of frequencies (256 by default) or the frequencies themselves, the sampling rate (1 by
 *   default), and the words of `ar_psd`.
 * @returns Columns of the density and of the frequencies.
 * @see {@link ar_psd}, {@link pyulear}, {@link pwelch}
 * @example
 * // Noise through a resonance at 132 Hz.
 * rng(1);
 * const x = filter(1, [1, -1.2, 0.8], randn(20000, 1));
 * const [density, f] = pburg(x, 2, 50, 1000);
 * index(f, max.all(density)[1]); // => 130
 */
export function pburg<X extends ArrayInput>(
  x: X,
  poles: number,
  ...args: (ModelSpectrumArgument | OrderCriterion)[]
): [psd: RealResult<X>, f: Frequencies];
export function pburg(x: unknown, poles: unknown, ...args: unknown[]): [NDArray, Frequencies] {
  return outputsOf(burgSpectrum(x, poles, ...args));
}

export namespace pburg {
  /** Draws the density, in a type of plot as for `pwelch.plot`. */
  export function plot(x: ArrayInput, poles: number, ...args: (ModelSpectrumArgument | OrderCriterion)[]): Figure {
    return figureOf(burgSpectrum(x, poles, ...args));
  }
}

/**
 * The Yule-Walker spectrum of a vector: `ar_psd` of the model that `aryule` fits.
 *
 * @param x The signal, a vector.
 * @param poles The order of the model.
 * @param args The number of frequencies (256 by default) or the frequencies themselves, the sampling rate (1 by
 *   default), and the words of `ar_psd`.
 * @returns Columns of the density and of the frequencies.
 * @see {@link ar_psd}, {@link pburg}, {@link pwelch}
 * @example
 * // Noise through a resonance at 132 Hz.
 * rng(1);
 * const x = filter(1, [1, -1.2, 0.8], randn(20000, 1));
 * const [density, f] = pyulear(x, 2, 50, 1000);
 * index(f, max.all(density)[1]); // => 130
 */
export function pyulear<X extends ArrayInput>(
  x: X,
  poles: number,
  ...args: ModelSpectrumArgument[]
): [psd: RealResult<X>, f: Frequencies];
export function pyulear(x: unknown, poles: unknown, ...args: unknown[]): [NDArray, Frequencies] {
  return outputsOf(yuleWalkerSpectrum(x, poles, ...args));
}

export namespace pyulear {
  /** Draws the density, in a type of plot as for `pwelch.plot`. */
  export function plot(x: ArrayInput, poles: number, ...args: ModelSpectrumArgument[]): Figure {
    return figureOf(yuleWalkerSpectrum(x, poles, ...args));
  }
}

/**
 * The power spectral density abs(B / A)^2 / Fs of unit white noise through the filter (b, a), doubled if one-sided.
 * Then come the number of frequencies (by default 256) and the sampling rate (2). Words may stand anywhere among them:
 * "half" (the default) or "whole", and "db" or "squared", which only the plotting form uses.
 *
 * @returns Columns of the density and of the frequencies.
 * @see {@link ar_psd}, {@link pburg}, {@link pyulear}, {@link pwelch}
 * @example
 * const [density, f] = __power([1, 1], 1, 4, 8); // => [[1, 0.8536, 0.5, 0.1464], [0, 1, 2, 3]]
 */
export function __power<B extends ArrayInput, A extends ArrayInput>(
  b: B,
  a: A,
  ...args: Optional<number | "half" | "whole" | "squared" | "db">[]
): [P: RealResult<B, A>, f: Frequencies];
export function __power(b: unknown, a: unknown, ...args: unknown[]): [NDArray, Frequencies] {
  return outputsOf(armaSpectrum(b, a, ...args));
}

export namespace __power {
  /** Draws the density, in decibels unless "squared" is among the words. */
  export function plot(
    b: ArrayInput,
    a: ArrayInput,
    ...args: Optional<number | "half" | "whole" | "squared" | "db">[]
  ): Figure {
    return figureOf(armaSpectrum(b, a, ...args));
  }
}

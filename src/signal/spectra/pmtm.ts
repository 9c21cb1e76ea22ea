// Thomson's multitaper estimate.
import { concatenate } from "../../array/concatenate.js";
import { exp, mtimes, rdivide, sumsq, times } from "../../array/index.js";
import { wrapped } from "../../array/overlap-add.js";
import { progression } from "../../array/ranges.js";
import { rotateAlong } from "../../array/reshape.js";
import { sliceAlong } from "../../array/strided.js";
import * as cx from "../../core/complex.js";
import { asType, columnOf } from "../../core/convert.js";
import { type FloatDType, isComplexType, type RealDType, realTypeOf } from "../../core/dtype.js";
import { badArgument, failure } from "../../core/errors.js";
import type { ArrayInput, Optional, RealInput, RealResult } from "../../core/inputs.js";
import { allocate, asColumn, copyOf, type NDArray } from "../../core/ndarray.js";
import { powerOfTwoFrom } from "../../core/numbers.js";
import { inDouble } from "../../core/precision.js";
import { isSkipped, readArray, readMatrix, readNumbers, requireNonEmpty } from "../../core/read-arrays.js";
import { readFlag, readInteger, readNumber, readOption } from "../../core/read-scalars.js";
import { readWords } from "../../core/read-words.js";
import { isVectorShape } from "../../core/shape.js";
import { halfLength, halfSpectrumAlong, spectrumAlong } from "../../fft/transform.js";
import { multitaper } from "../../native/signals.js";
import { Figure } from "../../plot/figure.js";
import { decibels, frequencyAbscissa, levelPanel, perFrequency } from "../../plot/quantities.js";
import { seriesOf } from "../../plot/series.js";
import { evaluatePolynomial } from "../../poly/polyval.js";
import { gammainc } from "../../special/index.js";
import { binFrequencies } from "../analysis/frequency-grid.js";
import { bisect } from "../bisect.js";
import { givenTapers, sineTapers, slepianTapers, type Tapers } from "./read-tapers.js";
import { overSides } from "./sides.js";

const METHODS = ["adapt", "eigen", "unity"] as const;
const RANGES = ["onesided", "twosided", "centered"] as const;
const PROPERTIES = ["Tapers", "DropLastTaper", "ConfidenceLevel"] as const;
const LEAST_DEFAULT_BINS = 256;
/** Of samples times tapers times given frequencies. */
const MOST_PRODUCTS = 2 ** 34;

type Method = (typeof METHODS)[number];
type Range = (typeof RANGES)[number];
type Doubles = NDArray<"float64">;
type Signal = NDArray<FloatDType>;

export type MultitaperArgument = Optional<
  RealInput | Method | Range | (typeof PROPERTIES)[number] | "slepian" | "sine"
>;

/** Where an estimate is taken. */
interface Bins {
  readonly f: Doubles;
  transform(tapered: Signal): NDArray;
  /** From the rows of `transform` to those of `f`. */
  arrange(power: Doubles): NDArray;
}

function givenBins(f: Float64Array, Fs: number, products: number): Bins {
  if (products * f.length > MOST_PRODUCTS)
    throw failure("LIMIT", `handles samples times tapers times frequencies up to ${MOST_PRODUCTS}; give nfft instead`);
  const z = exp(times(columnOf(f), cx.of(0, (2 * Math.PI) / Fs)));
  return { f: copyOf(columnOf(f)), transform: (tapered) => evaluatePolynomial(tapered, z), arrange: (power) => power };
}

function evenBins(nfft: number, Fs: number, range: Range): Bins {
  const below = range === "centered" ? Math.ceil(nfft / 2) - 1 : 0;
  const count = range === "onesided" ? halfLength(nfft) : nfft;
  return {
    f: below > 0 ? times(asColumn(progression(-below, 1, nfft)), Fs / nfft) : binFrequencies(count, nfft, Fs),
    transform(tapered) {
      const period = wrapped(tapered, nfft);
      return isComplexType(period.dtype) ? spectrumAlong(period, 0) : halfSpectrumAlong(asType(period, "float64"), 0);
    },
    arrange: (power) => rotateAlong(overSides(power, nfft, range === "onesided" ? "half" : "whole"), 0, below),
  };
}

function combinedPower(x: Signal, { columns, weights }: Tapers, method: Method, bins: Bins): Doubles {
  const powerOf = (k: number): NDArray => sumsq(bins.transform(times(x, sliceAlong(columns, 1, k, 1))), 2);
  const spectra = asType(concatenate(1, Array.from(weights.keys(), powerOf)), "float64");
  if (method !== "adapt") {
    const shares = method === "unity" ? weights.map(() => 1) : weights;
    const total = shares.reduce((sum, share) => sum + share);
    return mtimes(spectra, rdivide(columnOf(shares), total));
  }
  const [rows, count] = spectra.shape;
  const power = allocate([rows, 1], "float64");
  multitaper.adapt(spectra.data, rows, count, weights, sumsq(x, 1).data[0] / x.size, power.data);
  return power;
}

interface Estimate {
  readonly density: NDArray<RealDType>;
  readonly f: Doubles;
  readonly Fs: number;
  readonly taperCount: number;
  readonly confidence?: number;
}

function estimate(x: unknown, args: readonly unknown[]): Estimate {
  const given = requireNonEmpty("x", readMatrix("x", x));
  const signals = inDouble(isVectorShape(given.shape) ? asColumn(given) : given);
  const [length, channels] = signals.shape;
  const { values, words, named } = readWords(args, [...METHODS, ...RANGES], { mostValues: 4, named: PROPERTIES });
  const isSine = readOption("Tapers", named.Tapers, ["slepian", "sine"], "slepian") === "sine";
  const dropsLast = readFlag("DropLastTaper", named.DropLastTaper, true);
  const hasTapers = !isSine && !isSkipped(values[0]) && readArray("nw", values[0]).size > 1;
  const [nfft, rate, surplus] = values.slice(hasTapers ? 2 : 1);
  if (!isSkipped(surplus)) throw badArgument("the argument after fs", "an option word", surplus);
  const Fs = readNumber("fs", rate, { above: 0, fallback: 2 * Math.PI });
  const isComplex = isComplexType(signals.dtype);
  const range = RANGES.find((word) => words.includes(word)) ?? (isComplex ? "twosided" : "onesided");
  if (isComplex && range === "onesided") throw badArgument("the range of a complex signal", "two sides", range);
  const method = METHODS.find((word) => words.includes(word)) ?? (isSine ? "eigen" : "adapt");
  if (isSine && method === "adapt") throw badArgument("the method of sine tapers", "fixed weights", method);
  const level = named.ConfidenceLevel;
  const confidence = isSkipped(level) ? undefined : readNumber("ConfidenceLevel", level, { above: 0, below: 1 });

  let tapers: Tapers;
  if (isSine) tapers = sineTapers(length, values[0]);
  else if (hasTapers) tapers = givenTapers(length, values[0], values[1], dropsLast);
  else tapers = slepianTapers(length, values[0], dropsLast);
  const taperCount = tapers.weights.length;
  const f = readNumbers("nfft or f", nfft ?? []);
  const fallback = Math.max(LEAST_DEFAULT_BINS, powerOfTwoFrom(length));
  const bins =
    f.length > 1
      ? givenBins(f, Fs, signals.size * taperCount)
      : evenBins(readInteger("nfft", nfft, { min: 1, fallback }), Fs, range);
  const columns = Array.from({ length: channels }, (_, k) =>
    bins.arrange(combinedPower(sliceAlong(signals, 1, k, 1), tapers, method, bins)),
  );
  const density = asType(rdivide(concatenate(1, columns), Fs), realTypeOf(given.dtype));
  return { density, f: bins.f, Fs, taperCount, confidence };
}

/** An estimate from k tapers is the true density times a gamma variable of shape k, over k. */
function boundsOf({ density, taperCount: k, confidence = 0.95 }: Estimate): NDArray {
  const tail = (1 - confidence) / 2;
  const high = bisect(0, 2 * k + 100, (x) => cx.from(gammainc(x, k, "upper")).re < tail);
  const low = bisect(0, k, (x) => cx.from(gammainc(x, k)).re > tail);
  const pairs = Array.from({ length: density.shape[1] }, (_, channel) =>
    times(sliceAlong(density, 1, channel, 1), [k / high, k / low]),
  );
  return concatenate(1, pairs);
}

/**
 * The multitaper estimate of the power spectral density: a weighted mean of periodograms under orthogonal tapers, which
 * lowers the variance without cutting the signal into segments (Thomson, "Spectrum estimation and harmonic analysis",
 * 1982). The mean of the signal is not removed.
 *
 * @param x A vector, or a column for each channel.
 * @param args Up to three values, and then words.
 * - `nw`, by default 4, as for {@link dpss}. Or two arguments, the tapers and their concentrations from `dpss.all`.
 * - `nfft`, by default 256 or the next power of 2 from the length; a longer signal wraps around. Or two or more
 *   frequencies, at which the density is two-sided.
 * - `fs`, the sampling rate. Without it, frequencies are in radians a sample.
 * - The weights: "adapt", the default, for Thomson's; "eigen" for the concentrations; or "unity" for equal ones.
 * - The range: "onesided", the default for a real signal; "twosided"; or "centered", which ends at `fs / 2`.
 * - "DropLastTaper" and a flag, by default true, since the last taper leaks most.
 * - "Tapers" and "sine" for sine tapers. In place of `nw` comes their number, by default 7, or their weights.
 * - "ConfidenceLevel" and a probability, for `pmtm.all` and `pmtm.plot`.
 * @returns The density, with a row for each frequency and a column for each channel, and the column of frequencies.
 * @see {@link pwelch}, {@link periodogram}
 * @example
 * const [pxx, f] = pmtm(cos(times(colon(0, 99), Math.PI / 2)), 1, 100, 1000);
 * f.get(max.all(pxx)[1].get(1)); // => 250
 */
export function pmtm<X extends ArrayInput>(x: X, ...args: MultitaperArgument[]): [pxx: RealResult<X>, f: Doubles];
export function pmtm(x: unknown, ...args: unknown[]): NDArray[] {
  const { density, f } = estimate(x, args);
  return [density, f];
}

export namespace pmtm {
  /**
   * Also a column of lower and one of upper bounds for each channel, at the "ConfidenceLevel", by default 0.95. They
   * take each taper to give two degrees of freedom.
   */
  export function all<X extends ArrayInput>(
    x: X,
    ...args: MultitaperArgument[]
  ): [pxx: RealResult<X>, f: Doubles, pxxc: RealResult<X>];
  export function all(x: unknown, ...args: unknown[]): NDArray[] {
    const found = estimate(x, args);
    return [found.density, found.f, boundsOf(found)];
  }

  /** Draws the density in decibels, with its bounds if a "ConfidenceLevel" is given. */
  export function plot(x: ArrayInput, ...args: MultitaperArgument[]): Figure {
    const found = estimate(x, args);
    const axis = frequencyAbscissa(found.f, found.Fs);
    const panel = levelPanel(axis, found.density, 10, `Density (dB${perFrequency(found.Fs)})`);
    const bounds = found.confidence ? seriesOf("guide", axis.values, decibels(boundsOf(found), 10)) : [];
    return new Figure([{ ...panel, series: [...panel.series, ...bounds], title: "Multitaper estimate" }]);
  }
}

import { rdivide, sumsq, times } from "../../array/index.js";
import { addSlices, wrapped } from "../../array/overlap-add.js";
import { sliceAlong } from "../../array/strided.js";
import { asFloat, asType } from "../../core/convert.js";
import { isComplexType } from "../../core/dtype.js";
import { badArgument, badShape } from "../../core/errors.js";
import type { ArrayInput, Optional, RealResult } from "../../core/inputs.js";
import { asColumn, type NDArray } from "../../core/ndarray.js";
import { isSkipped, readVector, requireNonEmpty } from "../../core/read-arrays.js";
import { readInteger, readNumber, readOption } from "../../core/read-scalars.js";
import { warnOfIgnored } from "../../core/surplus.js";
import { halfLength, spectrumAlong } from "../../fft/transform.js";
import { Figure } from "../../plot/figure.js";
import { frequencyAbscissa, levelPanel, perFrequency } from "../../plot/quantities.js";
import { binFrequencies } from "../analysis/frequency-grid.js";

type Sides = "onesided" | "twosided";

const LEAST_DEFAULT_BINS = 256;

/** Adds the power of each negative frequency to that of the positive one. */
function foldSpectrum(power: NDArray): NDArray {
  const bins = halfLength(power.size);
  const folded = asFloat(sliceAlong(power, 0, 0, bins));
  addSlices(folded, 1, sliceAlong(power, 0, power.size - 1, power.size - bins, -1), 0);
  return folded;
}

function estimate(x: unknown, rest: readonly unknown[]): [density: NDArray, f: NDArray, Fs: number] {
  const signal = asColumn(requireNonEmpty("x", readVector("x", x)));
  const [win, nfft, Fs, surplus, ...more] = rest.filter((value) => typeof value !== "string");
  if (!isSkipped(surplus)) throw badArgument("range", '"onesided" or "twosided"', surplus);
  const defaultSides = isComplexType(signal.dtype) ? "twosided" : "onesided";
  const [givenSides, ...otherWords] = rest.filter((value) => typeof value === "string");
  warnOfIgnored([...more, ...otherWords]);
  const sides = readOption("range", givenSides, ["onesided", "twosided"], defaultSides);
  const weights = isSkipped(win) ? undefined : asColumn(readVector("win", win));
  if (weights && weights.size !== signal.size) throw badShape("win", `${signal.size} elements, as x has`, win);
  const fallback = Math.max(LEAST_DEFAULT_BINS, 2 ** Math.ceil(Math.log2(signal.size)));
  const period = readInteger("nfft", nfft, { min: 1, fallback });
  const rate = readNumber("Fs", Fs, { above: 0, fallback: 2 * Math.PI });

  const power = sumsq(spectrumAlong(wrapped(weights ? asFloat(times(signal, weights)) : signal, period), 0), 2);
  const energy = weights ? asType(sumsq(weights, 1), "float64").data[0] : signal.size;
  const density = rdivide(sides === "onesided" ? foldSpectrum(power) : power, energy * rate);
  return [density, binFrequencies(density.size, period, rate), rate];
}

/**
 * The power spectral density of a vector from one transform: abs(fft(x .* win)).^2 / (Fs sumsq(win)).
 *
 * @param x The signal, a vector.
 * @param win Weights for the samples. By default all 1.
 * @param nfft The length of the transform. By default 256, or the next power of 2 from the length of `x` if that is
 * more. If it is less than that length, the data wrap around.
 * @param Fs The sampling rate. Without it frequencies are in radians a sample.
 * @param range `"onesided"`, the default for real data, or `"twosided"`. It may follow any earlier argument.
 * @returns Columns of the density `Pxx`, in squared units of `x` for each unit of frequency, and of the frequencies
 *   `f`. A one-sided density runs from 0 to Fs / 2, and includes the power of the negative frequencies.
 * @see {@link pwelch}, {@link pmtm}, {@link plomb}, {@link fft}
 * @example
 * // A tone of 25 Hz, at 100 samples a second.
 * const [power, f] = periodogram([1, 0, -1, 0, 1, 0, -1, 0], [], 8, 100);
 * // => [[0, 0, 0.04, 0, 0], [0, 12.5, 25, 37.5, 50]]
 */
export function periodogram<X extends ArrayInput, W extends ArrayInput = number>(
  x: X,
  win?: Optional<W | Sides>,
  nfft?: Optional<number | Sides>,
  Fs?: Optional<number | Sides>,
  range?: Optional<Sides>,
): [Pxx: RealResult<X, W>, f: NDArray<"float64">];
export function periodogram(x: unknown, ...rest: unknown[]): [NDArray, NDArray] {
  const [density, f] = estimate(x, rest);
  return [density, f];
}

export namespace periodogram {
  /** Draws the density in decibels. */
  export function plot(x: ArrayInput, ...rest: Optional<ArrayInput | Sides>[]): Figure {
    const [density, f, Fs] = estimate(x, rest);
    const panel = levelPanel(frequencyAbscissa(f, Fs), density, 10, `Density (dB${perFrequency(Fs)})`);
    return new Figure([{ ...panel, title: "Periodogram" }]);
  }
}

import { rdivide } from "../../array/index.js";
import { progression } from "../../array/ranges.js";
import { badShape } from "../../core/errors.js";
import type { ArrayInput, ComplexResult, Optional, RealInput } from "../../core/inputs.js";
import { type NDArray, viewAs } from "../../core/ndarray.js";
import { isSkipped, readVector, requireNonEmpty } from "../../core/read-arrays.js";
import { readInteger, readNumber } from "../../core/read-scalars.js";
import type { Figure } from "../../plot/figure.js";
import { binFrequencies } from "../analysis/frequency-grid.js";
import { hanning } from "../windows/cosine-sums.js";
import { spectrogramFigure } from "./figures.js";
import { type Framing, readWindow, segmentSpectra } from "./segments.js";

export interface SpectrogramSettings extends Framing {
  readonly Fs: number;
  /** The bins below half the sampling rate. */
  readonly bins: number;
}

/** Reads what follows the signal. */
export function readSpectrogram([n, Fs, window, overlap]: readonly unknown[], samples = Infinity): SpectrogramSettings {
  const least = readInteger("n", n, { min: 1, fallback: Math.min(256, samples) });
  const weights = readWindow(isSkipped(window) ? least : window, hanning);
  const length = weights.size;
  const nfft = Math.max(least, length);
  const shared = readInteger("overlap", overlap, {
    min: -(2 ** 32),
    max: length - 1,
    fallback: Math.min(Math.ceil((isSkipped(window) ? length : readVector("window", window).size) / 2), length - 1),
  });
  const rate = readNumber("Fs", Fs, { above: 0, fallback: 2 });
  return { window: weights, step: length - shared, nfft, trend: "none", Fs: rate, bins: Math.ceil(nfft / 2) };
}

/**
 * The spectrogram of a vector: a column for each windowed segment, holding its transform at the frequencies `f` below
 * Fs / 2. `t` gives the time of each segment's first sample, which for the first is 1 / Fs.
 *
 * @param x The signal, a vector.
 * @param n The length of the transform. By default 256, or the length of `x` if that is less.
 * @param Fs The sampling rate. By default 2.
 * @param window Weights, or the length of a Hann window. By default `n`.
 * @param overlap The samples that neighbouring segments share. By default half the number of elements of `window`,
 * rounded up: as in Octave, that is 1 if the window is given as a length.
 * @returns The complex matrix `S`, with a row for each frequency and a column for each segment, and rows of the
 *   frequencies `f` and the times `t`.
 * @see {@link stft}, {@link pwelch}, {@link createSpectrogram}
 * @example
 * // A sweep from 0 to 500 Hz in a second, and the strongest frequency of each segment.
 * const [S, f, t] = specgram(chirp(colon(0, 0.001, 1), 0, 1, 500), 200, 1000, hanning(200), 0);
 * index(f, max.all(abs(S))[1]); // => [50, 150, 250, 350, 450]
 */
export function specgram<X extends ArrayInput>(
  x: X,
  n?: Optional<number>,
  Fs?: Optional<number>,
  window?: Optional<RealInput>,
  overlap?: Optional<number>,
): [S: ComplexResult<X>, f: NDArray<"float64">, t: NDArray<"float64">];
export function specgram(x: unknown, ...args: unknown[]): NDArray[] {
  const signal = requireNonEmpty("x", readVector("x", x));
  const settings = readSpectrogram(args, signal.size);
  const { window, step, nfft, bins, Fs } = settings;
  if (signal.size < window.size) throw badShape("x", `at least the window's ${window.size} samples`, signal);
  const S = segmentSpectra(signal, settings, bins);
  return [S, viewAs(binFrequencies(bins, nfft, Fs), [1, bins]), rdivide(progression(1, step, S.shape[1]), Fs)];
}

export namespace specgram {
  /** Draws the magnitude in decibels as colours, with each segment at the time of its middle. */
  export function plot(
    x: ArrayInput,
    n?: Optional<number>,
    Fs?: Optional<number>,
    window?: Optional<RealInput>,
    overlap?: Optional<number>,
  ): Figure {
    const signal = readVector("x", x);
    const outputs = specgram(signal, n, Fs, window, overlap);
    return spectrogramFigure(outputs, readSpectrogram([n, Fs, window, overlap], signal.size));
  }
}

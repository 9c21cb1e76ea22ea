// What a window does to a spectrum.
import { abs, rdivide, sum, sumsq } from "../../array/index.js";
import { columnOf } from "../../core/convert.js";
import { badArgument } from "../../core/errors.js";
import type { ArrayInput, Optional, RealInput } from "../../core/inputs.js";
import { asColumn } from "../../core/ndarray.js";
import { maxAbs } from "../../core/numbers.js";
import { inDouble } from "../../core/precision.js";
import { readNumbers } from "../../core/read-arrays.js";
import { readNumber } from "../../core/read-scalars.js";
import type { Figure } from "../../plot/figure.js";
import { readCoefficients } from "../../poly/coefficients.js";
import { windowFigure } from "./figure.js";

/** As many as the colours of a figure tell apart. */
const MOST_WINDOWS = 16;

/**
 * The equivalent noise bandwidth of a window, n sum(abs(w).^2) / abs(sum(w))^2 bins: the width of the ideal filter
 * that has the same gain at frequency 0 and passes as much white noise.
 *
 * @param window The n weights.
 * @param fs The sampling rate, which makes the result a frequency. By default the result is in bins.
 * @returns One number.
 * @see {@link wvtool}, {@link periodogram}
 * @example
 * enbw(hann(64, "periodic")); // => 1.5
 * enbw(rectwin(100), 1000); // => 10
 */
export function enbw(window: ArrayInput, fs?: Optional<number>): number {
  const given = asColumn(inDouble(readCoefficients("window", window)));
  const weights = rdivide(given, maxAbs(given.data));
  const rate = readNumber("fs", fs, { above: 0, fallback: weights.size });
  return (rate * sumsq(weights).data[0]) / abs(sum(weights)).data[0] ** 2;
}

/**
 * Draws the weights of one or more windows, and their spectra in decibels relative to frequency 0.
 *
 * @param windows From 1 to 16 vectors of weights, which may differ in length.
 * @returns A figure of two panels.
 * @see {@link enbw}, {@link window}
 * @example
 * await wvtool(hamming(64), kaiser(64, 8)).save("windows.svg");
 */
export function wvtool(...windows: RealInput[]): Figure {
  if (windows.length < 1 || windows.length > MOST_WINDOWS)
    throw badArgument("the number of windows", `1 to ${MOST_WINDOWS}`, windows.length);
  return windowFigure(
    ...windows.map((w) => columnOf(readNumbers("a window", readCoefficients("a window", w)).slice())),
  );
}

// The frequencies that a spectrum covers, and the words that choose them.

import { concatenate } from "../../array/concatenate.js";
import { conj, plus, rdivide, times } from "../../array/index.js";
import { progression } from "../../array/ranges.js";
import { rotateAlong } from "../../array/reshape.js";
import { copySlices, sliceAlong } from "../../array/strided.js";
import { asFloat, asType } from "../../core/convert.js";
import type { FloatDType } from "../../core/dtype.js";
import { asColumn, type NDArray } from "../../core/ndarray.js";
import { halfLength } from "../../fft/transform.js";
import { binFrequencies } from "../analysis/frequency-grid.js";

export const SIDES = {
  half: "half",
  onesided: "half",
  whole: "whole",
  twosided: "whole",
  shift: "shift",
  centerdc: "shift",
} as const;

export const PLOT_TYPES = {
  plot: "plot",
  squared: "plot",
  semilogx: "semilogx",
  semilogy: "semilogy",
  loglog: "loglog",
  db: "db",
} as const;

/** From 0 to Fs / 2 with the power of negative frequencies added; from 0 to Fs; or with 0 in the middle. */
export type SpectrumRange = keyof typeof SIDES;
export type SpectrumPlotType = keyof typeof PLOT_TYPES | "dB";
export type Sides = (typeof SIDES)[SpectrumRange];
export type PlotType = (typeof PLOT_TYPES)[keyof typeof PLOT_TYPES];

/** The words of some tables of meanings. */
export const wordsOf = (...tables: readonly object[]): string[] => tables.flatMap((table) => Object.keys(table));

/** The meanings of those words that are keys of `table`. */
export function meaningsOf<T>(words: readonly string[], table: Readonly<Record<string, T>>): T[] {
  return words.filter((word) => Object.hasOwn(table, word)).map((word) => table[word]);
}

/** The frequencies of `count` bins of a transform of length `period`. */
export function frequenciesOf(sides: Sides, count: number, period: number, Fs: number): NDArray<"float64"> {
  if (sides !== "shift") return binFrequencies(count, period, Fs);
  return asColumn(rdivide(times(progression(-Math.floor(period / 2), 1, count), Fs), period));
}

/** Rows for the bins of a transform of length `nfft`, or for a real signal's first half, over the given range. */
export function overSides(bins: NDArray<FloatDType>, nfft: number, sides: Sides): NDArray<FloatDType> {
  const half = halfLength(nfft);
  const paired = nfft - half;
  const isHalved = bins.shape[0] < nfft;
  if (sides === "half") {
    const positive = sliceAlong(bins, 0, 1, paired);
    const negative = isHalved ? positive : conj(sliceAlong(bins, 0, nfft - 1, paired, -1));
    const folded = sliceAlong(bins, 0, 0, half);
    copySlices(asType(plus(positive, negative), bins.dtype), 0, folded, 1, paired, 0);
    return folded;
  }
  const whole = isHalved ? asFloat(concatenate(0, [bins, conj(sliceAlong(bins, 0, paired, paired, -1))])) : bins;
  return rotateAlong(whole, 0, sides === "shift" ? Math.floor(nfft / 2) : 0);
}

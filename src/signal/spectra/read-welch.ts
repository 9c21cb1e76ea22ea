// The arguments of pwelch, in each of its compatibility modes.

import { powerOfTwoFrom } from "../../core/numbers.js";
import { isSkipped } from "../../core/read-arrays.js";
import { readInteger, readNumber } from "../../core/read-scalars.js";
import { readWords } from "../../core/read-words.js";
import { defineSetting } from "../../core/settings.js";
import { hamming, hanning } from "../windows/cosine-sums.js";
import { readWindow } from "./segments.js";
import { meaningsOf, PLOT_TYPES, type PlotType, SIDES, wordsOf } from "./sides.js";
import type { WelchResult, WelchSettings } from "./welch.js";

/** The orders and defaults of Matlab's R11 and R12 `pwelch`, and of its `spectrum.welch`. */
export type WelchCompatibility = "R11-" | "R12+" | "psd";
export type WelchMode = WelchCompatibility | "default";

export const welchMode = defineSetting<WelchMode>("welchMode", "default");

const DETRENDING = {
  "no-strip": "none",
  none: "none",
  short: "mean",
  mean: "mean",
  linear: "linear",
  "long-mean": "long-mean",
} as const;

export type WelchDetrending = keyof typeof DETRENDING;

const RESULTS: Readonly<Record<WelchResult, WelchResult>> = {
  power: "power",
  cross: "cross",
  trans: "trans",
  coher: "coher",
  ypower: "ypower",
};

const WORDS = wordsOf(SIDES, PLOT_TYPES, DETRENDING, RESULTS, { sloppy: true });

/** Whether the words among `args` ask for a result that relates two signals. */
export function needsPair(args: readonly unknown[]): boolean {
  const { words } = readWords(args, WORDS, { mostValues: Infinity });
  return meaningsOf(words, RESULTS).some((result) => result !== "power");
}

export interface WelchRequest extends WelchSettings {
  /** Whether the mean of all samples goes first. */
  readonly removesMean: boolean;
  readonly confidence: number;
  readonly results: readonly WelchResult[];
  readonly plotType: PlotType;
}

function defaultSegmentLength(mode: Exclude<WelchMode, "R11-">, samples: number): number {
  if (mode === "psd") return 64;
  return mode === "R12+" ? Math.max(Math.floor(samples / 8), 1) : powerOfTwoFrom(Math.sqrt(samples));
}

/** In samples. */
function readOverlap(value: unknown, mode: WelchMode, length: number): number {
  if (isSkipped(value)) return Math.floor(length / 2);
  if (mode === "R11-" || mode === "R12+") return readInteger("overlap", value, { min: 0, below: length });
  const whole = mode === "psd" ? 100 : 1;
  return Math.min(Math.floor((length * readNumber("overlap", value, { min: 0, below: whole })) / whole), length - 1);
}

function readLengths(mode: WelchMode, samples: number, window: unknown, nfft: unknown) {
  if (mode === "R11-") {
    const least = readInteger("nfft", nfft, { min: 1, fallback: Math.min(samples, 256) });
    return { weights: readWindow(isSkipped(window) ? least : window, hanning), least };
  }
  const weights = readWindow(isSkipped(window) ? defaultSegmentLength(mode, samples) : window, hamming);
  const fallback = mode === "default" ? weights.size : Math.max(256, powerOfTwoFrom(weights.size));
  return { weights, least: readInteger("nfft", nfft, { min: 0, fallback }) };
}

/** Reads what follows the signals, which have so many samples. */
export function readWelchRequest(
  args: readonly unknown[],
  mode: WelchMode,
  samples: number,
  isComplex: boolean,
): WelchRequest {
  const { values, words } = readWords(args, WORDS, { mostValues: 5 });
  const [window, overlap, nfft, Fs] = mode === "R11-" ? [values[2], values[3], values[0], values[1]] : values;
  const { weights, least } = readLengths(mode, samples, window, nfft);
  const length = Math.max(least, weights.size);
  const detrending = meaningsOf(words, DETRENDING).at(-1) ?? (mode === "default" ? "long-mean" : "none");
  const results = [...new Set(meaningsOf(words, RESULTS))];
  return {
    window: weights,
    step: weights.size - readOverlap(overlap, mode, weights.size),
    nfft: words.includes("sloppy") ? powerOfTwoFrom(length) : length,
    Fs: readNumber("Fs", Fs, { above: 0, fallback: mode === "default" ? 1 : 2 * Math.PI }),
    sides: meaningsOf(words, SIDES).at(-1) ?? (isComplex ? "whole" : "half"),
    trend: detrending === "long-mean" ? "none" : detrending,
    removesMean: detrending === "long-mean",
    confidence: readNumber("conf", values[4], { min: 0, below: 1, fallback: 0.95 }),
    results: results.length > 0 ? results : ["power"],
    plotType: meaningsOf(words, PLOT_TYPES).at(-1) ?? "plot",
  };
}

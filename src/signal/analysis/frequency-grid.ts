// The frequencies at which a filter is examined, and the values of its polynomials there.

import { wrapped } from "../../array/overlap-add.js";
import { resizedAlong } from "../../array/strided.js";
import { asType, copyAs } from "../../core/convert.js";
import type { RealDType } from "../../core/dtype.js";
import { allocate, asColumn, type NDArray } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { isSkipped, readReal } from "../../core/read-arrays.js";
import { readInteger, readNumber, readOption } from "../../core/read-scalars.js";
import { warnOfIgnored } from "../../core/surplus.js";
import { spectrumAlong } from "../../fft/transform.js";
import { angles } from "../../native/filtering.js";

/** From 0 to the Nyquist frequency, or all round the unit circle. The end itself is left out. */
export type FrequencyRange = "half" | "whole";

export interface FrequencyGrid {
  /** In the user's unit, as a new array. */
  readonly frequencies: NDArray<RealDType>;
  /** The sampling rate in that unit, which for radians is 2 pi. */
  readonly rate?: number;
  /** Radians a sample for each of the user's units. */
  readonly toRadians: number;
  /** If the frequencies are the first bins of a Fourier transform, its length. */
  readonly period?: number;
}

const DEFAULT_POINTS = 512;

/** The frequencies of the first `count` bins of a transform of length `period`, as a column. */
export function binFrequencies(count: number, period: number, rate: number): NDArray<"float64"> {
  const frequencies = allocate([count, 1], "float64");
  const { data } = frequencies;
  for (let k = 0; k < count; k++) data[k] = (k * rate) / period;
  return frequencies;
}

/** Reads a count or frequencies, a range and a sampling rate, as `freqz` takes them. The range may be left out. */
export function readFrequencyGrid([n, ...rest]: readonly unknown[], defaultRange: FrequencyRange): FrequencyGrid {
  warnOfIgnored(rest.slice(2));
  const rateComesFirst = typeof rest[1] === "string" || (rest[1] === undefined && typeof rest[0] !== "string");
  const [givenRange, givenRate] = rateComesFirst ? [rest[1], rest[0]] : rest;
  const range = readOption("range", givenRange, ["half", "whole"], defaultRange);
  const rate = readNumber("Fs", givenRate, { above: 0, fallback: 2 * Math.PI });
  const toRadians = (2 * Math.PI) / rate;
  const given = isSkipped(n) ? undefined : readReal("n", n);
  if (given && given.size !== 1) return { frequencies: copyAs(given, given.dtype), rate, toRadians };
  const count = readInteger("n", n, { min: 1, fallback: DEFAULT_POINTS });
  const period = range === "whole" ? count : 2 * count;
  return { frequencies: binFrequencies(count, period, rate), rate, toRadians, period };
}

/** The sum of c(k + 1) exp(-i k w) at each frequency, in the shape of the frequencies. */
export function valuesOnGrid(c: NDArray, { frequencies, toRadians, period }: FrequencyGrid): NDArray<"complex128"> {
  if (period !== undefined) {
    const spectrum = spectrumAlong(wrapped(asColumn(inDouble(c)), period), 0);
    return asType(resizedAlong(spectrum, 0, frequencies.size), "complex128");
  }
  const values = allocate(frequencies.shape, "complex128");
  angles.evaluateOnCircle(asType(c, "complex128").data, asType(frequencies, "float64").data, toRadians, values.data);
  return values;
}

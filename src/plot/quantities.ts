// The axes and panels of the quantities of signal processing, with their units.
import { abs, imag, log10, real, times } from "../array/index.js";
import { asType } from "../core/convert.js";
import { isComplexType } from "../core/dtype.js";
import type { NDArray } from "../core/ndarray.js";
import { type Axis, extentOf, type Mark, type Panel, type Scale } from "./panel.js";
import { seriesOf } from "./series.js";

/** Places along a panel's horizontal axis. */
export interface Abscissa {
  readonly axis: Axis;
  readonly values: Float64Array;
}

/** The sampling rates that functions assume when given none. Each makes a unit of frequency that holds at any rate. */
const NORMALIZED = new Map([
  [1, { unit: "cycle/sample", label: "Normalized frequency (cycles/sample)", factor: 1 }],
  [2, { unit: "π rad/sample", label: "Normalized frequency (×π rad/sample)", factor: 1 }],
  [2 * Math.PI, { unit: "rad/sample", label: "Normalized frequency (×π rad/sample)", factor: 1 / Math.PI }],
]);

/** Stands for the level of zero, below that of any other number, so that a line dives there instead of breaking. */
export const SILENCE_DB = -7000;
const LEAST_DEPTH_DB = 120;
const BELOW_MEDIAN_DB = 40;
const MEDIAN_SAMPLES = 1000;

export const numbersOf = (x: NDArray): Float64Array => asType(x, "float64").data;

/** @param Fs The sampling rate. Left out, the frequencies are in hertz. */
export function frequencyAbscissa(f: NDArray, Fs = NaN, scale?: Scale): Abscissa {
  const { label, factor } = NORMALIZED.get(Fs) ?? { label: "Frequency (Hz)", factor: 1 };
  return { axis: { label, scale }, values: numbersOf(times(f, factor)) };
}

export function timeAbscissa(seconds: NDArray, Fs: number): Abscissa {
  if (!NORMALIZED.has(Fs)) return { axis: { label: "Time (s)" }, values: numbersOf(seconds) };
  return { axis: { label: "Time (samples)" }, values: numbersOf(times(seconds, Fs)) };
}

/** What a density is for each of, as the end of a unit. */
export function perFrequency(Fs: number): string {
  const unit = NORMALIZED.get(Fs)?.unit;
  return unit ? `/(${unit})` : "/Hz";
}

/** `perDecade` is 10 for a power and 20 for an amplitude. */
export function decibels(x: NDArray, perDecade: 10 | 20): NDArray<"float64"> {
  const levels = asType(times(log10(abs(x)), perDecade), "float64");
  const { data } = levels;
  for (let k = 0; k < data.length; k++) if (data[k] === -Infinity) data[k] = SILENCE_DB;
  return levels;
}

/** The lowest level worth showing: a few deep nulls must not squash the rest of a curve. */
function floorOf(levels: Float64Array): number {
  const stride = Math.ceil(levels.length / MEDIAN_SAMPLES);
  const some = Float64Array.from({ length: levels.length / stride }, (_, k) => levels[k * stride]);
  const audible = some.filter((level) => level > SILENCE_DB).sort();
  const median = audible.length > 0 ? audible[audible.length >> 1] : Infinity;
  const peak = extentOf([levels])?.[1] ?? 0;
  return peak === SILENCE_DB ? Infinity : Math.min(peak - LEAST_DEPTH_DB, median - BELOW_MEDIAN_DB);
}

/** A curve for each column of `y`, or for its two parts if it is complex. */
export function curvePanel(x: Abscissa, y: NDArray, axis: Axis, mark: Mark = "line"): Panel {
  const series = isComplexType(y.dtype)
    ? [...seriesOf(mark, x.values, real(y), ["Real part"]), ...seriesOf(mark, x.values, imag(y), ["Imaginary part"])]
    : seriesOf(mark, x.values, y);
  return { x: x.axis, y: axis, series };
}

export function levelPanel(x: Abscissa, y: NDArray, perDecade: 10 | 20, label: string): Panel {
  const levels = decibels(y, perDecade);
  const floor = floorOf(levels.data);
  return floor < Infinity ? curvePanel(x, levels, { label, floor }) : { x: x.axis, y: { label }, series: [] };
}

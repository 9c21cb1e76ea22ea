// The amplitude of a symmetric filter is a cosine series.

import { resizedAlong } from "../../array/strided.js";
import { asType, columnOf } from "../../core/convert.js";
import { allocateData } from "../../core/storage.js";
import { halfSpectrumAlong } from "../../fft/transform.js";

/** The sum of series[k] cos(k w), at w = pi j / steps for j from 0 to `steps`. */
export function sampleCosineSeries(series: Float64Array, steps: number): Float64Array {
  return asType(halfSpectrumAlong(resizedAlong(columnOf(series), 0, 2 * steps), 0), "float64").data;
}

/** The symmetric taps, odd in number, whose amplitude is the sum of series[k] cos(k w). */
export function tapsOfCosineSeries(series: ArrayLike<number>): Float64Array {
  const centre = series.length - 1;
  const taps = allocateData("float64", 2 * centre + 1);
  taps[centre] = series[0];
  for (let k = 1; k <= centre; k++) taps[centre - k] = taps[centre + k] = series[k] / 2;
  return taps;
}

/** The integral of cos(pi t f) over f from `low` to `high`, as a product so that nothing cancels. */
export function cosineIntegral(t: number, low: number, high: number): number {
  if (t === 0) return high - low;
  const rate = (Math.PI * t) / 2;
  return (Math.cos(rate * (high + low)) * Math.sin(rate * (high - low))) / rate;
}

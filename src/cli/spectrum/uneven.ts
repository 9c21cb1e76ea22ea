// The spectrum of samples at uneven times, by Lomb and Scargle's method.
import { readNumbers } from "../../core/read-arrays.js";
import { plomb } from "../../signal/spectra/plomb.js";
import { FEWEST_SAMPLES, type Spectrum } from "./estimate.js";
import type { Recording } from "./recording.js";

const OVERSAMPLING = 8;

/** Less the straight line that fits best. */
function detrended(x: Float64Array, t: Float64Array): Float64Array {
  const meanOf = (values: Float64Array) => values.reduce((sum, value) => sum + value, 0) / values.length;
  const middle = meanOf(t);
  const offsets = t.map((time) => time - middle);
  const slope = meanOf(offsets.map((offset, k) => offset * x[k])) / meanOf(offsets.map((offset) => offset ** 2));
  return x.map((value, k) => value - slope * offsets[k]);
}

export function unevenSpectrum({ length, fs }: Recording, x: Float64Array, t: Float64Array): Spectrum {
  if (length < FEWEST_SAMPLES)
    throw new Error(`a spectrum needs ${FEWEST_SAMPLES} samples or more, and it has ${length}`);
  if (!x.every(Number.isFinite)) throw new Error("it holds Inf, and so has no spectrum");
  const [density, f] = plomb(detrended(x, t), t, fs / 2, OVERSAMPLING);
  const fromZero = (values: Float64Array) => {
    const all = new Float64Array(values.length + 1);
    all.set(values, 1);
    return all;
  };
  const power = fromZero(readNumbers("power", density));
  const frequencies = fromZero(readNumbers("frequencies", f));
  return {
    frequencies,
    power,
    segment: fs / (OVERSAMPLING * frequencies[1]),
    averaged: 1,
    padding: OVERSAMPLING,
    floor: 0,
  };
}

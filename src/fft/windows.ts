import { columnOf } from "../core/convert.js";
import type { Optional } from "../core/inputs.js";
import { allocate, type NDArray } from "../core/ndarray.js";
import { readInteger, readOption } from "../core/read-scalars.js";
import { angles } from "../native/filtering.js";

/** A symmetric window suits filter design. A periodic one, the next longer without its last point, suits spectra. */
export type WindowSymmetry = "symmetric" | "periodic";

/** The column w0 - w1 cos(t) + w2 cos(2 t) - ... as t goes from 0 to 2 pi. A window of one point is 1. */
export function cosineSumWindow(weights: readonly number[], m: unknown, symmetry?: unknown): NDArray<"float64"> {
  const length = readInteger("m", m, { min: 1 });
  const isPeriodic = readOption("symmetry", symmetry, ["symmetric", "periodic"], "symmetric") === "periodic";
  if (length === 1) return columnOf([1]);
  const window = allocate([length, 1], "float64");
  angles.cosineSum(Float64Array.from(weights), isPeriodic ? length : length - 1, window.data);
  return window;
}

/**
 * The triangular window of `m` points that is zero at both ends, as a column.
 *
 * @example
 * bartlett(5); // 0 0.5 1 0.5 0
 */
export function bartlett(m: number): NDArray<"float64"> {
  const last = readInteger("m", m, { min: 1 }) - 1;
  if (last === 0) return columnOf([1]);
  const window = allocate([last + 1, 1], "float64");
  const { data } = window;
  for (let k = 0; k <= last; k++) data[k] = (2 * Math.min(k, last - k)) / last;
  return window;
}

/**
 * The Blackman window of `m` points, 0.42 - 0.5 cos(t) + 0.08 cos(2 t) as t goes from 0 to 2 pi, as a column.
 *
 * @example
 * blackman(5); // 0 0.34 1 0.34 0
 */
export function blackman(m: number, symmetry?: Optional<WindowSymmetry>): NDArray<"float64"> {
  return cosineSumWindow([0.42, 0.5, 0.08], m, symmetry);
}

/**
 * The Hamming window of `m` points, 0.54 - 0.46 cos(t) as t goes from 0 to 2 pi, as a column.
 *
 * @example
 * hamming(5); // 0.08 0.54 1 0.54 0.08
 */
export function hamming(m: number, symmetry?: Optional<WindowSymmetry>): NDArray<"float64"> {
  return cosineSumWindow([0.54, 0.46], m, symmetry);
}

/**
 * The Hann window of `m` points, 0.5 - 0.5 cos(t) as t goes from 0 to 2 pi, as a column. Its ends are zero.
 *
 * @example
 * hanning(4, "periodic"); // 0 0.5 1 0.5
 */
export function hanning(m: number, symmetry?: Optional<WindowSymmetry>): NDArray<"float64"> {
  return cosineSumWindow([0.5, 0.5], m, symmetry);
}

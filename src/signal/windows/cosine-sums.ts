// Windows that are short sums of cosines.

import { columnOf } from "../../core/convert.js";
import type { Optional } from "../../core/inputs.js";
import { allocate } from "../../core/ndarray.js";
import { readInteger, readOption } from "../../core/read-scalars.js";
import { angles } from "../../native/filtering.js";
import type { WindowColumn } from "./symmetric.js";

/** A symmetric window suits filter design. A periodic one, the next longer without its last point, suits spectra. */
export type WindowSymmetry = "symmetric" | "periodic";

/** The column w0 - w1 cos(t) + w2 cos(2 t) - ... as t goes from 0 to 2 pi. A window of one point is 1. */
function cosineSumWindow(weights: readonly number[], m: unknown, symmetry?: unknown): WindowColumn {
  const length = readInteger("m", m, { min: 1 });
  const isPeriodic = readOption("symmetry", symmetry, ["symmetric", "periodic"], "symmetric") === "periodic";
  if (length === 1) return columnOf([1]);
  const window = allocate([length, 1], "float64");
  angles.cosineSum(Float64Array.from(weights), isPeriodic ? length : length - 1, window.data);
  return window;
}

/**
 * The Blackman window of `m` points, 0.42 - 0.5 cos(t) + 0.08 cos(2 t) as t goes from 0 to 2 pi, as a column.
 *
 * @param m The number of points.
 * @param symmetry "symmetric", the default, suits the design of filters. "periodic" gives the first `m` points of the
 *   window of length `m + 1`, which suits spectra.
 * @returns A column of `m` weights.
 * @see {@link hann}, {@link hamming}, {@link kaiser}
 * @example
 * blackman(5); // => [0, 0.34, 1, 0.34, 0]
 */
export function blackman(m: number, symmetry?: Optional<WindowSymmetry>): WindowColumn {
  return cosineSumWindow([0.42, 0.5, 0.08], m, symmetry);
}

/**
 * The Hamming window of `m` points, 0.54 - 0.46 cos(t) as t goes from 0 to 2 pi, as a column.
 *
 * @param m The number of points.
 * @param symmetry "symmetric", the default, suits the design of filters. "periodic" gives the first `m` points of the
 *   window of length `m + 1`, which suits spectra.
 * @returns A column of `m` weights.
 * @see {@link hann}, {@link blackman}, {@link kaiser}
 * @example
 * hamming(5); // => [0.08, 0.54, 1, 0.54, 0.08]
 */
export function hamming(m: number, symmetry?: Optional<WindowSymmetry>): WindowColumn {
  return cosineSumWindow([0.54, 0.46], m, symmetry);
}

/**
 * The Hann window of `m` points, 0.5 - 0.5 cos(t) as t goes from 0 to 2 pi, as a column. Its ends are zero.
 *
 * @param m The number of points.
 * @param symmetry "symmetric", the default, suits the design of filters. "periodic" gives the first `m` points of the
 *   window of length `m + 1`, which suits spectra.
 * @returns A column of `m` weights.
 * @see {@link hann}, {@link hamming}, {@link blackman}, {@link kaiser}
 * @example
 * hanning(4, "periodic"); // => [0, 0.5, 1, 0.5]
 */
export function hanning(m: number, symmetry?: Optional<WindowSymmetry>): WindowColumn {
  return cosineSumWindow([0.5, 0.5], m, symmetry);
}

/**
 * The Hann window of `m` points, 0.5 - 0.5 cos(t) as t goes from 0 to 2 pi. It is the same as `hanning`.
 *
 * @param m The number of points.
 * @param symmetry "symmetric", the default, suits the design of filters. "periodic" gives the first `m` points of the
 *   window of length `m + 1`, which suits spectra.
 * @returns A column of `m` weights.
 * @see {@link hamming}, {@link blackman}, {@link kaiser}
 * @example
 * hann(5); // => [0, 0.5, 1, 0.5, 0]
 * hann(4, "periodic"); // => [0, 0.5, 1, 0.5]
 */
export function hann(m: number, symmetry?: Optional<WindowSymmetry>): WindowColumn {
  return hanning(m, symmetry);
}

/**
 * The Blackman-Harris window, with side lobes at -92 dB: 0.35875 - 0.48829 cos(t) + 0.14128 cos(2 t) - 0.01168 cos(3 t)
 * as t goes from 0 to 2 pi.
 *
 * @param m The number of points.
 * @param symmetry "symmetric", the default, suits the design of filters. "periodic" gives the first `m` points of the
 *   window of length `m + 1`, which suits spectra.
 * @returns A column of `m` weights.
 * @see {@link blackmannuttall}, {@link nuttallwin}, {@link flattopwin}
 * @example
 * blackmanharris(5); // => [6.00e-5, 0.21747, 1, 0.21747, 6.00e-5]
 */
export function blackmanharris(m: number, symmetry?: Optional<WindowSymmetry>): WindowColumn {
  return cosineSumWindow([0.35875, 0.48829, 0.14128, 0.01168], m, symmetry);
}

/**
 * The Blackman-Nuttall window, with side lobes at -98 dB: 0.3635819 - 0.4891775 cos(t) + 0.1365995 cos(2 t) - 0.0106411
 * cos(3 t) as t goes from 0 to 2 pi.
 *
 * @param m The number of points.
 * @param symmetry "symmetric", the default, suits the design of filters. "periodic" gives the first `m` points of the
 *   window of length `m + 1`, which suits spectra.
 * @returns A column of `m` weights.
 * @see {@link blackmanharris}, {@link nuttallwin}, {@link flattopwin}
 * @example
 * blackmannuttall(5); // => [3.63e-4, 0.2270, 1, 0.2270, 3.63e-4]
 */
export function blackmannuttall(m: number, symmetry?: Optional<WindowSymmetry>): WindowColumn {
  return cosineSumWindow([0.3635819, 0.4891775, 0.1365995, 0.0106411], m, symmetry);
}

/**
 * Nuttall's window with a continuous slope: 0.355768 - 0.487396 cos(t) + 0.144232 cos(2 t) - 0.012604 cos(3 t) as t
 * goes from 0 to 2 pi. Its side lobes fall from -93 dB by 18 dB an octave.
 *
 * @param m The number of points.
 * @param symmetry "symmetric", the default, suits the design of filters. "periodic" gives the first `m` points of the
 *   window of length `m + 1`, which suits spectra.
 * @returns A column of `m` weights.
 * @see {@link blackmanharris}, {@link blackmannuttall}, {@link flattopwin}
 * @example
 * nuttallwin(5); // => [0, 0.2115, 1, 0.2115, 0]
 */
export function nuttallwin(m: number, symmetry?: Optional<WindowSymmetry>): WindowColumn {
  return cosineSumWindow([0.355768, 0.487396, 0.144232, 0.012604], m, symmetry);
}

/**
 * A window with a flat main lobe, for reading the amplitude of a tone wherever it falls between bins. It is 1 - 1.93
 * cos(t) + 1.29 cos(2 t) - 0.388 cos(3 t) + 0.0322 cos(4 t) as t goes from 0 to 2 pi, scaled to a peak of 1.
 *
 * @param m The number of points.
 * @param symmetry "symmetric", the default, suits the design of filters. "periodic" gives the first `m` points of the
 *   window of length `m + 1`, which suits spectra.
 * @returns A column of `m` weights.
 * @see {@link blackmanharris}, {@link blackmannuttall}, {@link nuttallwin}
 * @example
 * flattopwin(5); // => [9.05e-4, -0.0556, 1, -0.0556, 9.05e-4]
 */
export function flattopwin(m: number, symmetry?: Optional<WindowSymmetry>): WindowColumn {
  const terms = [1, 1.93, 1.29, 0.388, 0.0322];
  const peak = terms.reduce((sum, term) => sum + term);
  return cosineSumWindow(
    terms.map((term) => term / peak),
    m,
    symmetry,
  );
}

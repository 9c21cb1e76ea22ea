import { abs, ones, rdivide, sqrt, sumsq, times } from "../../array/index.js";
import type { ArrayInput, FloatResult, Optional } from "../../core/inputs.js";
import { asColumn, asRow, type NDArray } from "../../core/ndarray.js";
import { isSkipped, readMatrix, requireNonEmpty } from "../../core/read-arrays.js";
import { readOption } from "../../core/read-scalars.js";
import { conv2, convolve2 } from "../../fft/conv.js";
import { convolveVectors } from "../../fft/convolve.js";
import { matchedFilter } from "./xcorr.js";

const SCALES = ["none", "biased", "unbiased", "coeff"] as const;
type Scale = (typeof SCALES)[number];

/** How many elements of `a` and `b` overlap at each shift. */
function overlapCounts(a: NDArray, b: NDArray): NDArray {
  const [down, across] = [0, 1].map((axis) => convolveVectors(ones(a.shape[axis], 1), ones(b.shape[axis], 1)));
  return times(down, asRow(across));
}

/** The norm of `b` times that of the part of `a` under it, at each shift. */
function normProducts(a: NDArray, b: NDArray): NDArray {
  const energies = conv2(ones(b.shape[0], 1), ones(b.shape[1], 1), sumsq(a, 3));
  // Rounding in a large convolution can leave an energy just below zero.
  return sqrt(times(abs(energies), sumsq(asColumn(b), 1)));
}

/**
 * The two-dimensional cross-correlation of `a` and `b`, at every shift where they overlap. Without `b` it is the
 * autocorrelation.
 *
 * @param scale "none" by default. "biased" divides by the largest number of overlapping elements, "unbiased" by the
 *   number at each shift, and "coeff" by the norms of `b` and of the part of `a` under it, so that a perfect match
 *   gives 1.
 * @returns A matrix of size(a) + size(b) - 1.
 * @see {@link xcorr}, {@link conv2}
 * @example
 * xcorr2([[0, 0, 0], [0, 1, 2], [0, 3, 4]], [[1, 2], [3, 4]]);
 * // => [[0, 0, 0, 0], [0, 4, 11, 6], [0, 14, 30, 14], [0, 6, 11, 4]]
 */
export function xcorr2<A extends ArrayInput>(a: A, scale?: Optional<Scale>): FloatResult<A>;
export function xcorr2<A extends ArrayInput, B extends ArrayInput>(
  a: A,
  b: B,
  scale?: Optional<Scale>,
): FloatResult<A, B>;
export function xcorr2(first: unknown, ...rest: unknown[]): NDArray {
  const [second, scale] = typeof rest[0] === "string" && rest[1] === undefined ? [undefined, rest[0]] : rest;
  const a = requireNonEmpty("a", readMatrix("a", first));
  const b = isSkipped(second) ? a : requireNonEmpty("b", readMatrix("b", second));
  const scaling = readOption("scale", scale, SCALES, "none");
  const C = convolve2(a, matchedFilter(b), "full");
  if (scaling === "none") return C;
  if (scaling === "biased") return rdivide(C, Math.min(a.shape[0], b.shape[0]) * Math.min(a.shape[1], b.shape[1]));
  return rdivide(C, scaling === "unbiased" ? overlapCounts(a, b) : normProducts(a, b));
}

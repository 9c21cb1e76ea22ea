import { index, sort } from "../../array/index.js";
import { sliceAlong } from "../../array/strided.js";
import { asType, columnOf } from "../../core/convert.js";
import type { Optional, RealInput, RealResult } from "../../core/inputs.js";
import { allocate, type NDArray, viewAs } from "../../core/ndarray.js";
import { isAscending } from "../../core/numbers.js";
import { readNumbers, readReal, readVector } from "../../core/read-arrays.js";
import { readInteger } from "../../core/read-scalars.js";
import { events } from "../../native/signals.js";

type Doubles = NDArray<"float64">;

/** A row of prominence, bases and width for each position. */
function measure(heights: Float64Array, positions: Float64Array): Doubles {
  if (!isAscending(positions)) {
    const [sorted, order] = sort.all(columnOf(positions));
    return index(measure(heights, sorted.data), sort.all(order)[1], ":");
  }
  const measures = allocate([positions.length, 4], "float64");
  events.prominences(heights, positions, measures.data, positions.length, 4);
  return measures;
}

function readPositions(loc: unknown, length: number): Float64Array {
  const positions = readNumbers("loc", loc);
  const rules = { min: 1, max: length };
  for (const position of positions) readInteger("each position in loc", position, rules);
  return positions;
}

/**
 * How far peaks stand out. To each side, a peak's base is the lowest sample before a higher one, a NaN or the end of
 * the data. Its prominence is its height above the higher base. The time taken is in proportion to the data's length.
 *
 * @param data A real vector.
 * @param loc The positions of the peaks, as `findpeaks` gives them. By default, every local maximum. A position that
 *   is no peak has a prominence of 0.
 * @returns For each peak, in vectors that lie as `data` does: its prominence, the positions of its bases, and its width
 *   in samples at half its prominence, with straight lines between the samples.
 * @see {@link findpeaks}, {@link fwhm}
 * @example
 * const [prominence, left, right, width] = peakprominences([0, 4, 2, 3, 1]);
 * prominence; // => [3, 1]
 * right; // => [5, 5]
 * width; // => [1.125, 0.75]
 */
export function peakprominences<X extends RealInput>(
  data: X,
  loc?: Optional<RealInput>,
): [prominence: RealResult<X>, leftBase: Doubles, rightBase: Doubles, width: Doubles];
export function peakprominences(data: unknown, loc?: unknown): NDArray[] {
  const x = readReal("data", readVector("data", data));
  const heights = asType(x, "float64").data;
  const positions = loc == null ? events.peaks(heights, -Infinity, 0, 0).values : readPositions(loc, x.size);
  const measures = measure(heights, positions);
  const shape = x.shape[0] === 1 ? [1, positions.length] : [positions.length, 1];
  const [prominence, ...others] = [0, 1, 2, 3].map((k) => viewAs(sliceAlong(measures, 1, k, 1), shape));
  return [asType(prominence, x.dtype), ...others];
}

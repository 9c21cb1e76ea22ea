import { plus, rdivide, times } from "../array/arithmetic.js";
import { isfinite } from "../array/classes.js";
import { max, min } from "../array/extremes.js";
import { index } from "../array/indexing.js";
import { progression } from "../array/ranges.js";
import { sum } from "../array/sums.js";
import { asType, rowOf } from "../core/convert.js";
import type { RealDType } from "../core/dtype.js";
import { badArgument, badShape } from "../core/errors.js";
import type { MatrixInput, Optional, RealInput, RealResult } from "../core/inputs.js";
import { allocate, asColumn, asRow, copyOf, type NDArray } from "../core/ndarray.js";
import { isAscending } from "../core/numbers.js";
import { isSkipped, readMatrix, readNumbers, readReal, requireFinite } from "../core/read-arrays.js";
import { readAxis, readInteger } from "../core/read-scalars.js";
import { isVectorShape, lanesAlong, withLength } from "../core/shape.js";
import { describing } from "../native/statistics.js";
import { grouped } from "../plot/bars.js";
import { panelOf } from "../plot/curves.js";
import { Figure } from "../plot/figure.js";

type Counts = NDArray<"float64">;

const DEFAULT_BINS = 10;

function countInBins(x: NDArray<RealDType>, edges: Float64Array, axis: number): Counts {
  const counts = allocate(withLength(x.shape, axis, edges.length), "float64");
  describing.countInBins[x.dtype](x.data, ...lanesAlong(x.shape, axis), edges, counts.data);
  return counts;
}

/** Edges are rounded to the precision of the data, so that 0.1 in both is the same number. */
function readEdges(given: unknown, x: NDArray<RealDType>): Float64Array {
  const edges = readNumbers("edges", given);
  if (edges.length === 0 || !isAscending(edges)) throw badArgument("edges", "one or more ascending numbers", given);
  return x.dtype === "float32" ? edges.map(Math.fround) : edges;
}

/**
 * Counts the elements between edges: n(k) is how many have edges(k) <= x < edges(k + 1), and the last count is how many
 * equal the last edge. NaN and what lies outside the edges are not counted.
 *
 * @param x The real sample, or one in each column.
 * @param edges Ascending numbers, which may start with -Inf and end with Inf.
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @returns An array like `x` with one count for each edge along `dim`.
 * @see {@link hist}
 * @example
 * histc([0.5, 1, 1.5, 2, 7], [0, 1, 2]); // => [1, 2, 1]
 */
export function histc(x: MatrixInput, edges: RealInput, dim?: Optional<number>): Counts;
export function histc(given: unknown, edges: unknown, dim?: unknown): Counts {
  const x = readReal("x", given);
  return countInBins(x, readEdges(edges, x), readAxis("dim", dim, x.shape));
}

export namespace histc {
  /**
   * The counts, and an array of the shape of `x` with the bin of each element, from 1, or 0 if it is in none.
   *
   * @example
   * histc.all([0.5, 1, 1.5, 2, 7], [0, 1, 2])[1]; // => [1, 2, 2, 3, 0]
   */
  export function all(x: MatrixInput, edges: RealInput, dim?: Optional<number>): [n: Counts, idx: Counts] {
    const values = readReal("x", x);
    const numbers = allocate(values.shape, "float64");
    describing.binNumbers[values.dtype](values.data, readEdges(edges, values), numbers.data);
    return [histc(values, edges, dim), numbers];
  }
}

function finiteExtent(y: NDArray<RealDType>): [low: number, high: number] {
  const low = min(y, "all");
  const high = max(y, "all");
  if (Number.isFinite(low) && Number.isFinite(high)) return [low, high];
  return y.size === 0 ? [0, 0] : finiteExtent(index(y, isfinite(y)));
}

function readCenters(y: NDArray<RealDType>, bins: unknown): Counts {
  const given = isSkipped(bins) ? Float64Array.of(DEFAULT_BINS) : readNumbers("the bins", bins);
  if (given.length > 1) {
    if (!isAscending(given)) throw badArgument("the centres of the bins", "ascending numbers", bins);
    return copyOf(requireFinite("the centres of the bins", rowOf(given)));
  }
  const count = readInteger("the number of bins", given[0], { min: 1 });
  const [low, high] = finiteExtent(y);
  if (low === high) return progression(low - Math.floor((count - 1) / 2), 1, count);
  const shares = rdivide(progression(0.5, 1, count), count);
  // The extent can overflow where its half cannot.
  return times.inPlace(plus.inPlace(times.inPlace(shares, high / 2 - low / 2), low / 2), 2);
}

/** Edges for bins that hold their upper end: each is the next number after a midpoint. */
function edgesAround(centers: Float64Array): Float64Array {
  const edges = allocate([1, centers.length + 1], "float64").data;
  const bits = new BigInt64Array(edges.buffer, edges.byteOffset, edges.length);
  edges[0] = -Infinity;
  edges[centers.length] = Infinity;
  for (let k = 1; k < centers.length; k++) {
    edges[k] = centers[k - 1] / 2 + centers[k] / 2 + 0;
    bits[k] += edges[k] < 0 ? -1n : 1n;
  }
  return edges;
}

/**
 * A histogram: how many elements are nearest to each centre. One that is midway goes to the lower bin, the outer bins
 * reach to infinity, and NaN is not counted.
 *
 * @param y The real sample, or one in each column.
 * @param bins The number of equal bins between the least and greatest finite element, by default 10, or a list of
 * ascending centres.
 * @param norm Scales the counts so that they add up to this: one number, or one for each column.
 * @returns The counts and the centres, as rows for a vector. For a matrix, a column of counts for each column, and a
 * column of centres.
 * @see {@link histc}
 * @example
 * const [counts, centers] = hist([1, 2, 2, 3, 7], 3);
 * counts; // => [4, 0, 1]
 * centers; // => [2, 4, 6]
 */
export function hist<Y extends MatrixInput>(
  y: Y,
  bins?: Optional<RealInput>,
  norm?: Optional<RealInput>,
): [nn: Counts, xx: RealResult<Y>];
export function hist(given: unknown, bins?: unknown, norm?: unknown): NDArray[] {
  const y = readReal("y", readMatrix("y", given));
  const isVector = isVectorShape(y.shape) || isSkipped(y);
  const centers = readCenters(y, bins);
  const { size } = centers;
  const withInfinite = countInBins(isVector ? asColumn(y) : y, edgesAround(centers.data), 0);
  for (let last = size; last < withInfinite.size; last += size + 1)
    withInfinite.data[last - 1] += withInfinite.data[last];
  const counts = index(withInfinite, { to: size }, ":");
  if (!isSkipped(norm)) {
    const totals = rowOf(readNumbers("norm", norm));
    if (totals.size !== 1 && totals.size !== counts.shape[1])
      throw badShape("norm", "one number, or one for each column", norm);
    rdivide.inPlace(counts, rdivide(max(sum(counts, 1), 1), totals));
  }
  const layOut = isVector ? asRow : asColumn;
  return [isVector ? asRow(counts) : counts, layOut(asType(centers, y.dtype))];
}

export namespace hist {
  /**
   * Draws the counts as bars at the centres. Those of several columns stand side by side.
   *
   * @example
   * await hist.plot([1, 2, 2, 3, 7], 3).save("counts.svg");
   */
  export function plot(y: MatrixInput, bins?: Optional<RealInput>, norm?: Optional<RealInput>): Figure {
    const [counts, centers] = hist(y, bins, norm);
    const panel = panelOf("bars", centers, counts, {
      xLabel: "Value",
      yLabel: isSkipped(norm) ? "Count" : "Scaled count",
    });
    return new Figure([grouped(panel, panel.series.length > 1 ? 0.8 : 1)]);
  }
}

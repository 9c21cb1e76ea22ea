// The frequencies on which a minimax design is judged.
import { failure } from "../../core/errors.js";

/** The most work of one exchange, in points times terms, and the most points. */
const MOST_WORK = 2 ** 33;
const MOST_POINTS = 2 ** 23;

/** However narrow a band is, it may hold about this many ripples. */
const RIPPLES_IN_NARROW_BAND = 12;

export interface Grid {
  /** Increasing, where 1 is the Nyquist frequency. */
  readonly frequencies: Float64Array;
  /** The position after the last point of each band. */
  readonly bandEnds: Int32Array;
}

/** From 0 to 1 as `t` is, but slowing towards an edge beside a transition band, where the ripples crowd. */
function crowded(t: number, atLow: boolean, atHigh: boolean): number {
  const rising = Math.sin((Math.PI / 2) * (atLow && !atHigh ? 1 - t : t));
  if (atLow) return atHigh ? rising * rising : 1 - rising;
  return atHigh ? rising : t;
}

/** About `density` points for each of the `terms` ripples. Bands that touch do not share a point. */
export function minimaxGrid(edges: readonly number[], terms: number, density: number): Grid {
  const widths = edges.filter((_, k) => k % 2).map((high, band) => high - edges[2 * band]);
  const totalWidth = widths.reduce((sum, width) => sum + width);
  const fewest = Math.min(terms, RIPPLES_IN_NARROW_BAND);
  const counts = widths.map(
    (width) => 1 + (width && Math.ceil(density * Math.max(fewest, (terms * width) / totalWidth))),
  );
  const size = counts.reduce((sum, count) => sum + count);
  if (size > MOST_POINTS || size * terms > MOST_WORK) {
    throw failure("LIMIT", `a grid of ${size} points is too large at this order; lower the order or the accuracy`);
  }
  const frequencies = new Float64Array(size);
  let next = 0;
  const bandEnds = Int32Array.from(counts, (count, band) => {
    const low = edges[2 * band];
    const high = edges[2 * band + 1];
    const first = next;
    for (let k = 0; k < count - 1; k++)
      frequencies[next++] = low + widths[band] * crowded(k / (count - 1), low > 0, high < 1);
    frequencies[next++] = high;
    if (count > 1 && low === edges[2 * band - 1]) frequencies[first] = (low + frequencies[first + 1]) / 2;
    return next;
  });
  return { frequencies, bandEnds };
}

/** Calls `visit` with the number of each band and the range of its points. */
export function forEachBand({ bandEnds }: Grid, visit: (band: number, first: number, end: number) => void): void {
  bandEnds.forEach((end, band) => visit(band, band > 0 ? bandEnds[band - 1] : 0, end));
}

/** A function on the grid that has one value for each band, or runs straight between one for each edge. */
export function alongBands(grid: Grid, edges: readonly number[], values: readonly number[]): Float64Array {
  const { frequencies } = grid;
  const result = new Float64Array(frequencies.length);
  const isPerEdge = values.length === edges.length;
  forEachBand(grid, (band, first, end) => {
    const low = edges[2 * band];
    const high = edges[2 * band + 1];
    const start = values[isPerEdge ? 2 * band : band];
    const slope = isPerEdge && high > low ? (values[2 * band + 1] - start) / (high - low) : 0;
    for (let k = first; k < end; k++) result[k] = start + slope * (frequencies[k] - low);
  });
  return result;
}

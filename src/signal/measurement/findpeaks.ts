import { meanAlong } from "../../array/averages.js";
import { abs, index, minus } from "../../array/index.js";
import { asType, columnOf, fromNumbers, rowOf } from "../../core/convert.js";
import type { RealDType } from "../../core/dtype.js";
import { badShape } from "../../core/errors.js";
import type { RealInput, RealResult } from "../../core/inputs.js";
import { allocate, asColumn, type NDArray, requireListable, viewAs } from "../../core/ndarray.js";
import { isSkipped, readReal, readVector } from "../../core/read-arrays.js";
import { readNumber } from "../../core/read-scalars.js";
import { readWords } from "../../core/read-words.js";
import { events } from "../../native/signals.js";

const PROPERTIES = [
  "MinPeakHeight",
  "MinPeakProminence",
  "MinPeakDistance",
  "MinPeakWidth",
  "MaxPeakWidth",
  "DoubleSided",
] as const;

/** A property, which its value follows, or "DoubleSided", which stands alone. */
export type PeakOption = (typeof PROPERTIES)[number] | number;

export interface PeakShapes {
  /** For each peak, the first and last position of the fit, and its parabola in descending powers of the position. */
  parabol: { x: NDArray<"float64">; pp: NDArray<"float64"> }[];
  /** The top of each parabola. */
  height: NDArray<"float64">;
  /** Halfway between the height and "MinPeakHeight". */
  baseline: NDArray<"float64">;
  /** A row for each peak: the positions half its width to either side of the top. */
  roots: NDArray<"float64">;
}

interface Peaks {
  readonly data: NDArray<RealDType>;
  readonly positions: Float64Array;
  readonly floor: number;
  readonly reach: number;
  /** The curvature, vertex and height of each peak in turn. */
  fit(positions: Float64Array): Float64Array;
}

function readCriteria(args: readonly unknown[]) {
  const { words, named } = readWords(args, ["DoubleSided"], {
    named: PROPERTIES.filter((name) => name !== "DoubleSided"),
  });
  const size = (name: keyof typeof named, fallback: number) =>
    readNumber(name, named[name], { min: 0, infinite: true, fallback });
  return {
    MinPeakHeight: readNumber("MinPeakHeight", named.MinPeakHeight, { infinite: true, fallback: Number.EPSILON }),
    MinPeakProminence: size("MinPeakProminence", 0),
    /** A prominence does not depend on the level, so it lifts the default height. */
    isAtAnyLevel: isSkipped(named.MinPeakHeight) && !isSkipped(named.MinPeakProminence),
    MinPeakDistance: size("MinPeakDistance", 1),
    MinPeakWidth: size("MinPeakWidth", 0),
    MaxPeakWidth: size("MaxPeakWidth", Infinity),
    isDoubleSided: words.length > 0,
  };
}

const widthOf = (curvature: number): number => 1 / Math.sqrt(Math.abs(curvature));

function locatePeaks(given: unknown, args: readonly unknown[]): Peaks {
  const data = readReal("data", readVector("data", given));
  if (data.size < 3) throw badShape("data", "at least 3 samples", data);
  const criteria = readCriteria(args);
  const { MinPeakHeight: floor, MinPeakProminence, MinPeakDistance, MinPeakWidth, MaxPeakWidth } = criteria;
  const column = asColumn(asType(data, "float64"));
  const heights = criteria.isDoubleSided
    ? asType(abs(minus(column, meanAlong(column, 0))), "float64").data
    : column.data;
  const reach = Math.max(1, Math.min(Math.ceil(MinPeakDistance / 2), data.size));
  const fit = (positions: Float64Array): Float64Array => {
    const fits = allocate([3, positions.length], "float64").data;
    events.parabolas(heights, positions, reach, fits, 3, positions.length);
    return fits;
  };
  let positions = events.peaks(
    heights,
    criteria.isAtAnyLevel ? -Infinity : floor,
    MinPeakProminence,
    MinPeakDistance,
  ).values;
  if (MinPeakWidth > 0 || MaxPeakWidth < Infinity) {
    const fits = fit(positions);
    let kept = 0;
    for (let k = 0; k < positions.length; k++) {
      const width = widthOf(fits[3 * k]);
      if (width >= MinPeakWidth && width <= MaxPeakWidth) positions[kept++] = positions[k];
    }
    positions = positions.slice(0, kept);
  }
  return { data, positions, floor, reach, fit };
}

function valuesAndPositions({ data, positions }: Peaks): [NDArray, NDArray] {
  const loc = data.shape[0] === 1 ? rowOf(positions) : columnOf(positions);
  return [viewAs(index(data, loc), loc.shape), loc];
}

function shapesOf({ data, positions, floor, reach, fit }: Peaks): PeakShapes {
  const count = positions.length;
  requireListable(64 * count);
  const fits = fit(positions);
  const [height, baseline, roots] = [count, count, 2 * count].map((length) => new Float64Array(length));
  const parabol = Array.from(positions, (position, k) => {
    const [a, vertex, top] = fits.subarray(3 * k, 3 * k + 3);
    height[k] = top;
    baseline[k] = (top + floor) / 2;
    roots[k] = vertex - widthOf(a) / 2;
    roots[k + count] = vertex + widthOf(a) / 2;
    return {
      x: columnOf([Math.max(position - reach, 1), Math.min(position + reach, data.size)]),
      pp: rowOf([a, -2 * a * vertex, a * vertex ** 2 + top]),
    };
  });
  return { parabol, height: rowOf(height), baseline: rowOf(baseline), roots: fromNumbers(roots, [count, 2]) };
}

/**
 * The local maxima of a vector and their positions. A flat top counts at its first sample; the ends do not count.
 * Properties follow, each with its value:
 *
 * - "MinPeakHeight": peaks must exceed it. By default eps, so only positive ones count, unless a prominence is given.
 * - "MinPeakProminence": peaks must stand out by at least this, as {@link peakprominences} measures it. By default 0.
 * - "MinPeakDistance": a peak nearer than this to a taller one that is kept is dropped. By default 1.
 * - "MinPeakWidth", "MaxPeakWidth": bounds on 1 / sqrt(abs(a)), where a is the curvature of the parabola fitted within
 *   half of "MinPeakDistance" of the peak.
 * - "DoubleSided", with no value: looks for peaks in the distance from the mean, and so finds troughs too.
 *
 * @param data The signal, a real vector.
 * @returns The heights `pks` of the peaks, and their positions `loc`, counted from 1.
 * @see {@link peakprominences}, {@link max}, {@link fwhm}
 * @example
 * const [pks, loc] = findpeaks([0, 5, 0, 6, 0, 0, 4, 0], "MinPeakDistance", 3); // => [[6, 4], [4, 7]]
 * findpeaks([0, 5, 4, 4.5, 0, 3, 0], "MinPeakProminence", 1)[1]; // => [2, 6]
 */
export function findpeaks<X extends RealInput>(
  data: X,
  ...options: PeakOption[]
): [pks: RealResult<X>, loc: NDArray<"float64">];
export function findpeaks(data: unknown, ...options: unknown[]): NDArray[] {
  return valuesAndPositions(locatePeaks(data, options));
}

export namespace findpeaks {
  /**
   * Also the parabola fitted to each peak. In `extra`, `parabol` holds the span and the coefficients of each fit,
   * `height` its top, `baseline` the level halfway between that and "MinPeakHeight", and `roots` the positions half its
   * width to either side of the top.
   */
  export function all<X extends RealInput>(
    data: X,
    ...options: PeakOption[]
  ): [pks: RealResult<X>, loc: NDArray<"float64">, extra: PeakShapes];
  export function all(data: unknown, ...options: unknown[]): [NDArray, NDArray, PeakShapes] {
    const peaks = locatePeaks(data, options);
    return [...valuesAndPositions(peaks), shapesOf(peaks)];
  }
}

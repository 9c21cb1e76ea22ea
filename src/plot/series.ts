// Arrays as series, for every function that plots.
import { asType } from "../core/convert.js";
import { badShape } from "../core/errors.js";
import type { NDArray } from "../core/ndarray.js";
import type { Mark, Series } from "./panel.js";

/** More curves than this make a blot, and take long to draw. */
export const MOST_SERIES = 100;

export function requireFewSeries(name: string, count: number, given: NDArray): void {
  if (count > MOST_SERIES) throw badShape(name, `at most ${MOST_SERIES} columns`, given);
}

/** One series for each run of `x.length` elements of the real array `y`: its columns, or itself if it is a vector. */
export function seriesOf(mark: Mark, x: Float64Array, y: NDArray, names: readonly string[] = []): Series[] {
  const count = x.length === 0 ? 0 : y.size / x.length;
  requireFewSeries("the values to plot", count, y);
  const { data } = asType(y, "float64");
  return Array.from({ length: count }, (_, k) => ({
    mark,
    x,
    y: data.subarray(k * x.length, (k + 1) * x.length),
    name: names[k],
  }));
}

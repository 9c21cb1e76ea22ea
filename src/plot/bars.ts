// Bar charts and histograms.
import { asType } from "../core/convert.js";
import { badArgument, badShape } from "../core/errors.js";
import type { Optional, RealInput } from "../core/inputs.js";
import { isAscending } from "../core/numbers.js";
import { isPlainObject } from "../core/plain-object.js";
import { isSkipped, readMatrix, readNumbers, readReal } from "../core/read-arrays.js";
import { readInteger, readOption, readOptions } from "../core/read-scalars.js";
import { isVectorShape } from "../core/shape.js";
import { allocateData, zeroedData } from "../core/storage.js";
import { panelOf, placesAndValues } from "./curves.js";
import { Figure } from "./figure.js";
import { AXES_OPTIONS, type AxesOptions, readAxisOptions, readLabel, readLabels } from "./options.js";
import { extentOf, type Panel, type Series } from "./panel.js";
import { roundStep, widened } from "./render/axes.js";
import { requireFewSeries } from "./series.js";

const NORMALIZATIONS = { count: "Count", probability: "Probability", pdf: "Probability density" } as const;

export interface HistogramOptions extends AxesOptions {
  /** `"probability"` divides the counts by the number of values, and `"pdf"` also by the widths of the bins. */
  normalization?: keyof typeof NORMALIZATIONS;
}

const BAR_SHARE = 0.8;
const MOST_BINS = 8000;
const MOST_CHOSEN_BINS = 100;
const QUARTILE_SAMPLES = 10_000;

function narrowestGap(places: Float64Array): number {
  const sorted = isAscending(places) ? places : places.toSorted();
  const gap = sorted.reduce(
    (least, place, k) => (place > sorted[k - 1] ? Math.min(least, place - sorted[k - 1]) : least),
    Infinity,
  );
  return gap < Infinity ? gap : 1;
}

/** Sets the series' bars side by side, so that each group fills `share` of the room between two places. */
export function grouped(panel: Panel, share: number): Panel {
  const count = panel.series.length;
  const width = count > 0 ? (share * narrowestGap(panel.series[0].x)) / count : 0;
  const series = panel.series.map((one, j): Series => {
    const shifted = (widths: number) => one.x.map((place) => place + (j - count / 2 + widths) * width);
    return { ...one, centres: one.x, x: shifted(0.5), low: shifted(0), high: shifted(1) };
  });
  return { ...panel, series, x: { ...panel.x, isWhole: series[0]?.centres?.every(Number.isInteger) } };
}

/**
 * Draws each value as a bar from zero. The columns of a matrix stand side by side, in a group for each row.
 *
 * @param x The place of each bar or group, or a name for each. By default 1, 2, 3...
 * @param y A vector, or a column for each series.
 * @param options Labels, scales, limits and a legend, as for `line`.
 * @returns A `Figure`, to save or to combine with others.
 * @see {@link histogram}
 * @example
 * await bar(["Spring", "Summer"], [[40, 35], [12, 20]], { yLabel: "Rain (mm)", legend: ["2023", "2024"] }).save("rain.svg");
 */
export function bar(y: RealInput, options?: AxesOptions): Figure;
export function bar(x: Optional<RealInput> | readonly string[], y: RealInput, options?: AxesOptions): Figure;
export function bar(...args: unknown[]): Figure {
  const [xs, ys, options] = placesAndValues(args);
  const given = readOptions("options", options, AXES_OPTIONS);
  if (!Array.isArray(xs) || typeof xs[0] !== "string")
    return new Figure([grouped(panelOf("bars", xs, ys, given), BAR_SHARE)]);
  const categories = readLabels("x", xs);
  const places = categories.map((_, k) => k + 1);
  const panel = grouped(panelOf("bars", places, ys, { ...given, xLabel: given.xLabel ?? "" }), BAR_SHARE);
  return new Figure([{ ...panel, x: { ...panel.x, categories } }]);
}

/** Bins of about Freedman and Diaconis's width, or Sturges's if that is less, with round edges or around integers. */
function chosenEdges(values: Float64Array, count: number): Float64Array {
  const [least, most] = extentOf([values]) ?? [0, 1];
  const [low, high] = widened([least, most]);
  const stride = Math.ceil(values.length / QUARTILE_SAMPLES);
  const some = values.filter((value, k) => k % stride === 0 && Number.isFinite(value)).sort();
  const spread = some[Math.floor(0.75 * some.length)] - some[Math.floor(0.25 * some.length)];
  const wanted = Math.min((2 * spread) / Math.cbrt(count) || Infinity, (high - low) / (1 + Math.log2(count + 1)));
  const isWhole = values.every((value) => Number.isInteger(value) || !Number.isFinite(value));
  const width = roundStep(Math.max(0.7 * wanted, (high - low) / MOST_CHOSEN_BINS, isWhole ? 1 : 0));
  const shift = isWhole && width === 1 ? 0.5 : 0;
  const first = Math.floor((low + shift) / width);
  const bins = Math.max(1, Math.ceil((high + shift) / width) - first);
  const edges = Float64Array.from({ length: bins + 1 }, (_, k) =>
    Number(((first + k) * width - shift).toPrecision(15)),
  );
  // Rounding must not leave out the extremes.
  edges[0] = Math.min(edges[0], least);
  edges[bins] = Math.max(edges[bins], most);
  return edges;
}

function readEdges(bins: unknown, values: Float64Array, count: number): Float64Array {
  if (isSkipped(bins)) return chosenEdges(values, count);
  const given = readNumbers("bins", bins);
  if (given.length === 1) {
    const wanted = readInteger("bins", given[0], { min: 1, max: MOST_BINS });
    const [low, high] = widened(extentOf([values]) ?? [0, 1]);
    return allocateData("float64", wanted + 1).map((_, k) => (k === wanted ? high : low + (k / wanted) * (high - low)));
  }
  if (given.length > MOST_BINS + 1) throw badShape("bins", `at most ${MOST_BINS + 1} edges`, bins);
  if (given.every((edge, k) => Number.isFinite(edge) && !(edge <= given[k - 1]))) return given;
  throw badArgument("bins", "a count, or finite edges that rise", bins);
}

function countsOf(values: Float64Array, edges: Float64Array): Float64Array {
  const last = edges.length - 1;
  const counts = zeroedData("float64", last);
  for (const value of values) {
    if (!(value >= edges[0] && value <= edges[last])) continue;
    let bin = 0;
    for (let end = last; end - bin > 1; ) {
      const middle = (bin + end) >> 1;
      if (value < edges[middle]) end = middle;
      else bin = middle;
    }
    counts[bin]++;
  }
  return counts;
}

/**
 * Draws how many values fall in each bin. A bin holds its lower edge, and the last one its upper edge too. NaN and
 * values outside the edges are not counted.
 *
 * @param x The sample, or one in each column. Several are drawn over one another, in the same bins.
 * @param bins The number of equal bins between the extremes, or their edges; at most 8000 bins. By default they have a
 * round width near that of Freedman and Diaconis (1981), and there are at most about 100.
 * @param options Those of `bar`, and `normalization`: `"count"` (the default), `"probability"` or `"pdf"`.
 * @returns A `Figure`, to save or to combine with others.
 * @see {@link bar}
 * @example
 * await histogram([1.2, 1.9, 2.1, 2.4, 3.3], [1, 2, 3, 4], { xLabel: "Length (cm)" }).save("lengths.svg");
 */
export function histogram(x: RealInput, options?: HistogramOptions): Figure;
export function histogram(x: RealInput, bins?: Optional<RealInput>, options?: HistogramOptions): Figure;
export function histogram(x: unknown, ...rest: unknown[]): Figure {
  const [bins, options] = isPlainObject(rest[0]) ? [undefined, rest[0]] : rest;
  const given = readOptions("options", options, [...AXES_OPTIONS, "normalization"]);
  const normalization = readOption("normalization", given.normalization, ["count", "probability", "pdf"], "count");
  const sample = asType(readReal("x", readMatrix("x", x)), "float64");
  const [rows, columns] = isVectorShape(sample.shape) || sample.size === 0 ? [sample.size, 1] : sample.shape;
  requireFewSeries("x", columns, sample);
  const edges = readEdges(bins, sample.data, rows);
  const low = edges.subarray(0, -1);
  const high = edges.subarray(1);
  const names = readLabels("legend", given.legend);
  const series = Array.from({ length: columns }, (_, j): Series => {
    const values = sample.data.subarray(j * rows, (j + 1) * rows);
    const total = normalization === "count" ? 1 : values.reduce((sum, value) => sum + (Number.isNaN(value) ? 0 : 1), 0);
    const y = countsOf(values, edges).map(
      (count, k) => count / total / (normalization === "pdf" ? high[k] - low[k] : 1),
    );
    return {
      mark: "bars",
      isBinned: true,
      name: names[j],
      x: low.map((edge, k) => edge / 2 + high[k] / 2),
      y,
      low,
      high,
    };
  });
  const yAxis = { ...readAxisOptions("y", given, NORMALIZATIONS[normalization]), isWhole: normalization === "count" };
  return new Figure([
    { title: readLabel("title", given.title), x: readAxisOptions("x", given, "Value"), y: yAxis, series },
  ]);
}

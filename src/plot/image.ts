// A matrix as colours.
import { asType } from "../core/convert.js";
import { badArgument } from "../core/errors.js";
import type { RealInput } from "../core/inputs.js";
import { isSkipped, readMatrix, readNumbers, readReal, requireNonEmpty } from "../core/read-arrays.js";
import { readOptions } from "../core/read-scalars.js";
import { Figure } from "./figure.js";
import { LABELS, type Labels, readLabel, readLimits } from "./options.js";
import { extentOf, type Range } from "./panel.js";

export interface ImageOptions extends Labels {
  /** The places of the columns and of the rows, evenly spaced and ascending. Only the first and last are used. */
  x?: RealInput;
  y?: RealInput;
  colorLabel?: string;
  /** The values at the two ends of the colour scale. */
  colorLimits?: Range;
}

/** The outer edges of `count` cells whose centres run from `first` to `last`. */
export function cellEdges(first: number, last: number, count: number): Range {
  const half = count > 1 && last > first ? (last - first) / (count - 1) / 2 : Math.abs(first) / 2 || 0.5;
  return [first - half, last + half];
}

function readEdges(name: string, value: unknown, count: number): Range {
  if (isSkipped(value)) return cellEdges(1, count, count);
  const places = readNumbers(name, value);
  const first = places[0];
  const last = places[places.length - 1];
  if (!Number.isFinite(last - first) || last < first) throw badArgument(name, "finite ascending numbers", value);
  return cellEdges(first, last, count);
}

/**
 * Draws a matrix as colours, with its first row at the bottom, beside a colour scale. NaN is left blank.
 *
 * @param C The values. Beyond 500 rows or 800 columns, each cell shows the largest of those that it covers.
 * @param options `title`, `xLabel`, `yLabel` and `colorLabel` are plain text. `x` and `y` place the columns and the rows,
 * by default at 1, 2, 3... `colorLimits` is the `[low, high]` of the colour scale, which by default fits the data.
 * @returns A `Figure`, to save or to combine with others.
 * @see {@link contour}, {@link spy}
 * @example
 * await image([[1, 2, 3], [4, 5, 6]], { colorLabel: "Depth (m)" }).save("depth.png");
 */
export function image(C: RealInput, options?: ImageOptions): Figure {
  const given = readOptions("options", options, [...LABELS, "x", "y", "colorLabel", "colorLimits"]);
  const {
    data: values,
    shape: [rows, columns],
  } = asType(requireNonEmpty("C", readReal("C", readMatrix("C", C))), "float64");
  const limits = readLimits("colorLimits", given.colorLimits) ?? extentOf([values]) ?? [0, 1];
  return new Figure([
    {
      title: readLabel("title", given.title),
      x: { label: readLabel("xLabel", given.xLabel, "Column"), limits: readEdges("x", given.x, columns) },
      y: { label: readLabel("yLabel", given.yLabel, "Row"), limits: readEdges("y", given.y, rows) },
      series: [],
      raster: { values, rows, columns, color: { label: readLabel("colorLabel", given.colorLabel, "Value"), limits } },
    },
  ]);
}

// Plots of users' own data.

import { progression } from "../array/ranges.js";
import { asType } from "../core/convert.js";
import { badArgument, badShape } from "../core/errors.js";
import type { Optional, RealInput } from "../core/inputs.js";
import { isPlainObject } from "../core/plain-object.js";
import { isSkipped, readMatrix, readNumbers, readReal, requireNonEmpty } from "../core/read-arrays.js";
import { readOption, readOptions, readText } from "../core/read-scalars.js";
import { isVectorShape } from "../core/shape.js";
import { warnOfIgnored } from "../core/surplus.js";
import { Figure } from "./figure.js";
import { type Axis, extentOf, type Mark, type Range, type Scale } from "./panel.js";
import { seriesOf } from "./series.js";

export interface Labels {
  title?: string;
  /** The quantity and its unit, as in "Time (s)". */
  xLabel?: string;
  yLabel?: string;
}

export interface LineOptions extends Labels {
  xScale?: Scale;
  yScale?: Scale;
  xLimits?: Range;
  yLimits?: Range;
  /** A name for each column of `y`. */
  legend?: readonly string[];
}

export interface ImageOptions extends Labels {
  /** The places of the columns and of the rows, evenly spaced and ascending. Only the first and last are used. */
  x?: RealInput;
  y?: RealInput;
  colorLabel?: string;
  /** The values at the two ends of the colour scale. */
  colorLimits?: Range;
}

const LABELS = ["title", "xLabel", "yLabel"] as const;
const MOST_PANELS = 12;

const readLabel = (name: string, value: unknown, fallback = "") => readText(name, value ?? fallback);

function readLimits(name: string, value: unknown, scale: Scale = "linear"): Range | undefined {
  if (isSkipped(value)) return undefined;
  const limits = readNumbers(name, value);
  const [low, high] = limits;
  if (limits.length === 2 && low < high && Number.isFinite(high - low) && (scale === "linear" || low > 0))
    return [low, high];
  throw badArgument(name, `two ${scale === "log" ? "positive" : "finite"} ascending numbers`, value);
}

function curves(mark: Mark, args: unknown[]): Figure {
  const [xs, ys, options] = args[1] == null || isPlainObject(args[1]) ? [undefined, args[0], args[1] ?? args[2]] : args;
  if (isPlainObject(args[1])) warnOfIgnored(args.slice(2));
  const given = readOptions("options", options, [...LABELS, "xScale", "yScale", "xLimits", "yLimits", "legend"]);
  const y = readReal("y", readMatrix("y", ys));
  const points = isVectorShape(y.shape) ? y.size : y.shape[0];
  const x = isSkipped(xs) ? progression(1, 1, points).data : readNumbers("x", xs);
  if (x.length !== points) throw badShape("x", `${points} values, one for each point of y,`, xs);
  const legend = given.legend ?? [];
  if (!Array.isArray(legend)) throw badArgument("legend", "a list of strings", legend);
  const axis = (name: "x" | "y", label: string): Axis => {
    const scale = readOption(`${name}Scale`, given[`${name}Scale`], ["linear", "log"], "linear");
    return {
      label: readLabel(`${name}Label`, given[`${name}Label`], label),
      scale,
      limits: readLimits(`${name}Limits`, given[`${name}Limits`], scale),
    };
  };
  const series = seriesOf(
    mark,
    x,
    y,
    Array.from(legend, (name) => readText("each item of legend", name)),
  );
  return new Figure([
    {
      title: readLabel("title", given.title),
      x: axis("x", isSkipped(xs) ? "Index" : "x"),
      y: axis("y", "Value"),
      series,
    },
  ]);
}

/**
 * Draws each column of `y` as a line, against `x` or else against 1, 2, 3... NaN breaks a line.
 *
 * @example
 * await line([0, 1, 2], [0, 1, 4], { xLabel: "Time (s)", yLabel: "Height (m)" }).save("fall.svg");
 */
export function line(y: RealInput, options?: LineOptions): Figure;
export function line(x: Optional<RealInput>, y: RealInput, options?: LineOptions): Figure;
export function line(...args: unknown[]): Figure {
  return curves("line", args);
}

/**
 * Draws each value of `y` as a stem from zero, the usual picture of a sampled signal.
 *
 * @example
 * await stem([1, 0.5, 0.25, 0.125], { yLabel: "Amplitude" }).save("decay.svg");
 */
export function stem(y: RealInput, options?: LineOptions): Figure;
export function stem(x: Optional<RealInput>, y: RealInput, options?: LineOptions): Figure;
export function stem(...args: unknown[]): Figure {
  return curves("stem", args);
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

/**
 * Puts figures one above the other in a new one.
 *
 * @example
 * await stack(line([1, 4, 9]), stem([3, 5])).save("both.svg");
 */
export function stack(...figures: Figure[]): Figure {
  const panels = figures.flatMap((figure) => {
    if (!(figure instanceof Figure)) throw badArgument("each figure", "a Figure", figure);
    return figure.panels;
  });
  if (panels.length === 0 || panels.length > MOST_PANELS)
    throw badArgument("figures", `1 to ${MOST_PANELS} plots in all`, panels.length);
  return new Figure(panels);
}

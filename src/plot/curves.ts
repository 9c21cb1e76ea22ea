// Plots of values against places: lines, stems, points and error bars.
import { progression } from "../array/ranges.js";
import { asType } from "../core/convert.js";
import { badArgument, badShape } from "../core/errors.js";
import type { Optional, RealInput } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { isPlainObject } from "../core/plain-object.js";
import { isSkipped, readMatrix, readNumbers, readReal } from "../core/read-arrays.js";
import { readOption, readOptions } from "../core/read-scalars.js";
import { isVectorShape } from "../core/shape.js";
import { warnOfIgnored } from "../core/surplus.js";
import { Figure } from "./figure.js";
import { AXES_OPTIONS, type AxesOptions, type GivenAxes, readAxisOptions, readLabel, readLabels } from "./options.js";
import { MARKERS, type Mark, type Marker, type Panel } from "./panel.js";
import { seriesOf } from "./series.js";

export interface LineOptions extends AxesOptions {
  /** What is drawn at each point. A line has nothing by default, and the others have dots. */
  marker?: Marker;
}

export interface ErrorbarOptions extends LineOptions {
  /** The errors above the values, where they differ from those below. */
  above?: RealInput;
}

/** Sorts out `(y, options)` and `(x, y, options)`. */
export function placesAndValues(args: readonly unknown[]): readonly [x: unknown, y: unknown, options: unknown] {
  if (isPlainObject(args[1])) warnOfIgnored(args.slice(2));
  return args[1] == null || isPlainObject(args[1])
    ? [undefined, args[0], args[1] ?? args[2]]
    : [args[0], args[1], args[2]];
}

const readValues = (name: string, value: unknown): NDArray => readReal(name, readMatrix(name, value));

export function panelOf(mark: Mark, xs: unknown, ys: unknown, given: GivenAxes & { marker?: unknown }): Panel {
  const y = readValues("y", ys);
  const isOnePlace = !isSkipped(xs) && readNumbers("x", xs).length === 1 && mark === "bars";
  const points = isVectorShape(y.shape) && !isOnePlace ? y.size : y.shape[0];
  const x = isSkipped(xs) ? progression(1, 1, points).data : readNumbers("x", xs);
  if (x.length !== points) throw badShape("x", `${points} values, one for each point of y,`, xs);
  const marker = given.marker == null ? undefined : readOption("marker", given.marker, MARKERS);
  return {
    title: readLabel("title", given.title),
    x: readAxisOptions("x", given, isSkipped(xs) ? "Index" : "x"),
    y: readAxisOptions("y", given, "Value"),
    series: seriesOf(mark, x, y, readLabels("legend", given.legend)).map((series) =>
      marker ? { ...series, marker } : series,
    ),
  };
}

function curves(mark: Mark, args: unknown[]): Figure {
  const [xs, ys, options] = placesAndValues(args);
  return new Figure([panelOf(mark, xs, ys, readOptions("options", options, [...AXES_OPTIONS, "marker"]))]);
}

/**
 * Draws each column of `y` as a line. NaN breaks a line.
 *
 * @param x The place of each point. By default 1, 2, 3...
 * @param y A vector, or a column for each line.
 * @param options `title`, `xLabel` and `yLabel` are plain text. `xScale` and `yScale` are "linear" (the default) or "log".
 * `xLimits` and `yLimits` are `[low, high]`, and by default fit the data. `legend` names each column. `marker` is "dot",
 * "circle", "cross", "plus", "square", "triangle" or "diamond"; by default there is none.
 * @returns A `Figure`, to save or to combine with others.
 * @see {@link scatter}, {@link overlay}
 * @example
 * await line([0, 1, 2], [0, 1, 4], { xLabel: "Time (s)", yLabel: "Height (m)", marker: "circle" }).save("fall.svg");
 */
export function line(y: RealInput, options?: LineOptions): Figure;
export function line(x: Optional<RealInput>, y: RealInput, options?: LineOptions): Figure;
export function line(...args: unknown[]): Figure {
  return curves("line", args);
}

/**
 * Draws each value of `y` as a stem from zero, the usual picture of a sampled signal.
 *
 * @param x The place of each point. By default 1, 2, 3...
 * @param y A vector, or a column for each set of stems.
 * @param options Those of `line`.
 * @returns A `Figure`, to save or to combine with others.
 * @see {@link line}, {@link bar}
 * @example
 * await stem([1, 0.5, 0.25, 0.125], { yLabel: "Amplitude" }).save("decay.svg");
 */
export function stem(y: RealInput, options?: LineOptions): Figure;
export function stem(x: Optional<RealInput>, y: RealInput, options?: LineOptions): Figure;
export function stem(...args: unknown[]): Figure {
  return curves("stem", args);
}

/**
 * Draws a marker at each point. Of more than 8000 points, those that would hide one another are drawn once.
 *
 * @param x The place of each point, in any order. By default 1, 2, 3...
 * @param y A vector, or a column for each set of points.
 * @param options Those of `line`. The `marker` is `"dot"` by default.
 * @returns A `Figure`, to save or to combine with others.
 * @see {@link line}, {@link overlay}
 * @example
 * await scatter([1.6, 1.8, 1.7], [58, 80, 66], { xLabel: "Height (m)", yLabel: "Mass (kg)" }).save("people.svg");
 */
export function scatter(y: RealInput, options?: LineOptions): Figure;
export function scatter(x: Optional<RealInput>, y: RealInput, options?: LineOptions): Figure;
export function scatter(...args: unknown[]): Figure {
  return curves("points", args);
}

/** Gives the error of point k of series j. */
function readErrors(name: string, value: unknown, points: number, count: number): (j: number, k: number) => number {
  const errors = asType(readValues(name, value), "float64");
  const { data, size, shape } = errors;
  const fits =
    size === 1 ||
    (size === points && isVectorShape(shape)) ||
    (shape[0] === points && size === points * count) ||
    points * count === 0;
  if (!fits) throw badShape(name, `one error, or one for each of the ${points} points,`, value);
  if (data.some((error) => error < 0)) throw badArgument(name, "errors that are not negative", value);
  return (j, k) => data[(j * points + k) % size];
}

/**
 * Draws a line through the points, with a bar from `y - error` to `y + error` at each.
 *
 * @param x The place of each point. By default 1, 2, 3...
 * @param y A vector, or a column for each line.
 * @param error One number, one for each place, or one for each element of `y`. NaN gives no bar.
 * @param options Those of `line`, and `above` for errors above the values that differ from those below.
 * @returns A `Figure`, to save or to combine with others.
 * @see {@link line}
 * @example
 * await errorbar([1, 2, 3], [2.1, 3.9, 6.2], [0.2, 0.3, 0.5], { yLabel: "Current (mA)" }).save("errors.svg");
 */
export function errorbar(y: RealInput, error: RealInput, options?: ErrorbarOptions): Figure;
export function errorbar(x: Optional<RealInput>, y: RealInput, error: RealInput, options?: ErrorbarOptions): Figure;
export function errorbar(...args: unknown[]): Figure {
  const [xs, ys, error, options] = args[2] == null || isPlainObject(args[2]) ? [undefined, ...args] : args;
  const given = readOptions("options", options, [...AXES_OPTIONS, "marker", "above"]);
  const panel = panelOf("line", xs, ys, { ...given, marker: given.marker ?? "dot" });
  const points = panel.series[0]?.x.length ?? 0;
  const below = readErrors("error", error, points, panel.series.length);
  const above = isSkipped(given.above) ? below : readErrors("above", given.above, points, panel.series.length);
  const series = panel.series.map((one, j) => ({
    ...one,
    low: one.y.map((value, k) => value - below(j, k)),
    high: one.y.map((value, k) => value + above(j, k)),
  }));
  return new Figure([{ ...panel, series }]);
}

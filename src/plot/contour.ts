import { progression } from "../array/ranges.js";
import { asType } from "../core/convert.js";
import { badArgument, badShape } from "../core/errors.js";
import type { Optional, RealInput } from "../core/inputs.js";
import { isPlainObject } from "../core/plain-object.js";
import { isSkipped, readMatrix, readNumbers, readReal } from "../core/read-arrays.js";
import { readInteger, readOptions } from "../core/read-scalars.js";
import { isVectorShape } from "../core/shape.js";
import { warn } from "../core/warnings.js";
import { Figure } from "./figure.js";
import { levelCurves, type Surface } from "./level-curves.js";
import { LABELS, type Labels, readLabel } from "./options.js";
import { extentOf, type Range, type Series } from "./panel.js";
import { roundStep, widened } from "./render/axes.js";
import { MOST_SERIES } from "./series.js";
import { MOST_POINTS } from "./thin.js";

export interface ContourOptions extends Labels {
  /** The places of the columns and of the rows, rising or falling. By default 1, 2, 3... */
  x?: RealInput;
  y?: RealInput;
  /** How many evenly spaced levels, or a list of them. By default, about ten round values. */
  levels?: RealInput;
  colorLabel?: string;
}

const MOST_NODES = 400;
const USUAL_LEVELS = 14;

/** A vector, or a matrix as `meshgrid` makes it. */
function readPlaces(name: "x" | "y", value: unknown, [rows, columns]: readonly number[]): Float64Array {
  const count = name === "x" ? columns : rows;
  if (isSkipped(value)) return progression(1, 1, count).data;
  const { data, shape } = asType(readReal(name, readMatrix(name, value)), "float64");
  const isGrid = shape[0] === rows && shape[1] === columns;
  if (!isGrid && !(isVectorShape(shape) && data.length === count))
    throw badShape(name, `${count} values, one for each ${name === "x" ? "column" : "row"} of Z,`, value);
  const places = Float64Array.from({ length: count }, (_, k) => data[isGrid && name === "x" ? k * rows : k]);
  const isRegular =
    !isGrid || data.every((place, k) => place === places[name === "x" ? Math.floor(k / rows) : k % rows]);
  const direction = Math.sign(places[1] - places[0]);
  if (
    isRegular &&
    places.every((place, k) => Number.isFinite(place) && (k === 0 || direction * (place - places[k - 1]) > 0))
  )
    return places;
  throw badArgument(name, "finite places on a rectangular grid, that rise or fall", value);
}

function readLevels(value: unknown, [low, high]: Range): number[] {
  if (isSkipped(value)) {
    const step = roundStep((high - low) / USUAL_LEVELS);
    const first = Math.floor(low / step) + 1;
    return Array.from({ length: Math.ceil(high / step) - first }, (_, k) =>
      Number(((first + k) * step).toPrecision(15)),
    );
  }
  const levels = readNumbers("levels", value);
  if (levels.length === 1 && !Array.isArray(value)) {
    const count = readInteger("levels", levels[0], { min: 1, max: MOST_SERIES });
    return Array.from({ length: count }, (_, k) => low + ((k + 1) / (count + 1)) * (high - low));
  }
  if (levels.length > MOST_SERIES || !levels.every(Number.isFinite))
    throw badArgument("levels", `at most ${MOST_SERIES} finite numbers`, value);
  return [...new Set(levels)];
}

/** At most `most` evenly chosen rows and columns, with the first and the last. */
function coarsened({ x, y, z }: Surface, most: number): Surface {
  const [rows, columns] = [y.length, x.length].map((length) => {
    const count = Math.min(length, most);
    return Array.from({ length: count }, (_, k) => Math.round((k * (length - 1)) / (count - 1)));
  });
  const heights = Float64Array.from(columns.flatMap((j) => rows.map((i) => z[i + j * y.length])));
  return { x: columns.map((j) => x[j]), y: rows.map((i) => y[i]), z: heights };
}

/** The curves on the finest grid that keeps each level within the limit on points. */
function curvesOf(surface: Surface, levels: readonly number[]): Series[] {
  const finest = Math.min(MOST_NODES, Math.max(surface.x.length, surface.y.length));
  for (let nodes = finest; ; nodes = Math.floor(0.7 * nodes)) {
    const grid = coarsened(surface, nodes);
    const series: Series[] = [];
    for (const level of levels) {
      const curves = levelCurves(grid, level);
      if (curves.x.length > MOST_POINTS) break;
      series.push({ mark: "contour", level, ...curves });
    }
    if (series.length < levels.length) continue;
    if (nodes < finest)
      warn(
        "ACCURACY",
        `Z is too rough for its contours, which use only ${nodes} of its rows and columns; image shows it all`,
      );
    return series;
  }
}

/**
 * Draws the curves along which a surface has the same height, coloured by their level. They are straight within each
 * cell of the grid, and avoid cells with NaN at a corner. Of a larger grid, 400 rows and columns are used.
 *
 * @param x The places of the columns: a vector, or a matrix from `meshgrid`.
 * @param y The places of the rows.
 * @param Z The heights, at least 2 by 2, with the first row at the bottom.
 * @param options Labels, and `levels`: a count, or a list such as `[0]`. By default there are about ten round levels.
 * @returns A `Figure`, to save or to combine with others.
 * @see {@link image}, {@link overlay}
 * @example
 * await contour([[0, 1, 0], [1, 3, 1], [0, 1, 0]], { levels: [0.5, 1.5, 2.5], colorLabel: "Height (m)" }).save("hill.svg");
 */
export function contour(Z: RealInput, options?: ContourOptions): Figure;
export function contour(
  x: Optional<RealInput>,
  y: Optional<RealInput>,
  Z: RealInput,
  options?: Omit<ContourOptions, "x" | "y">,
): Figure;
export function contour(...args: unknown[]): Figure {
  const [xs, ys, Z, options] = args[2] == null || isPlainObject(args[1]) ? [undefined, undefined, ...args] : args;
  const given = readOptions("options", options, [...LABELS, "x", "y", "levels", "colorLabel"]);
  const { data: z, shape } = asType(readReal("Z", readMatrix("Z", Z)), "float64");
  if (Math.min(...shape) < 2) throw badShape("Z", "at least 2 rows and 2 columns", Z);
  const x = readPlaces("x", xs ?? given.x, shape);
  const y = readPlaces("y", ys ?? given.y, shape);
  const heights = widened(extentOf([z]) ?? [0, 1]);
  return new Figure([
    {
      title: readLabel("title", given.title),
      x: { label: readLabel("xLabel", given.xLabel, "x"), limits: extentOf([x]) },
      y: { label: readLabel("yLabel", given.yLabel, "y"), limits: extentOf([y]) },
      series: curvesOf({ x, y, z }, readLevels(given.levels, heights)),
      colorScale: { label: readLabel("colorLabel", given.colorLabel, "Value"), limits: heights },
    },
  ]);
}

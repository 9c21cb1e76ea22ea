// Figures made of other figures.
import { badArgument, failure } from "../core/errors.js";
import { isPlainObject } from "../core/plain-object.js";
import { readInteger, readOptions } from "../core/read-scalars.js";
import { Figure } from "./figure.js";
import { LABELS, type Labels, readLabel, readLabels } from "./options.js";
import { type Area, type Axis, areasOf, type Panel, type Range, withDetail } from "./panel.js";
import { MOST_SERIES } from "./series.js";

export interface OverlayOptions extends Labels {
  /** A name for each curve, in their order. An empty one keeps the curve's own. */
  legend?: readonly string[];
}

const MOST_PANELS = 12;
const MOST_IN_GRID = 36;
const MOST_ACROSS = 12;

/** The labels that plots have when they are given none. */
const STAND_INS = ["", "Index", "x", "y", "Value", "Row", "Column"];

function panelsOf(figure: unknown): readonly Panel[] {
  if (!(figure instanceof Figure)) throw badArgument("each figure", "a Figure", figure);
  return figure.panels;
}

/** Each row is as tall as its tallest figure needs, and its figures share its width. */
function arranged(rows: readonly (readonly unknown[])[], most: number): Figure {
  const table = rows.map((row) => Array.from(row, panelsOf));
  const count = table.flat(2).length;
  if (count === 0 || count > most) throw badArgument("figures", `1 to ${most} plots in all`, count);
  const heights = table.map((row) => Math.max(0, ...row.flatMap(areasOf).map(({ height }) => 1 / height)));
  const total = heights.reduce((sum, height) => sum + height);
  const panels = table.flatMap((row, i) => {
    const top = heights.slice(0, i).reduce((sum, height) => sum + height, 0) / total;
    const share = heights[i] / total;
    const moved = (area: Area, j: number): Area => ({
      left: (j + area.left) / row.length,
      width: area.width / row.length,
      top: top + area.top * share,
      height: area.height * share,
    });
    return row.flatMap((own, j) => areasOf(own).map((area, k) => ({ ...withDetail(own[k]), area: moved(area, j) })));
  });
  if (panels.some(({ area }) => Math.min(area.width, area.height) < 0.99 / MOST_ACROSS))
    throw failure("ARGUMENT", `expected at most ${MOST_ACROSS} plots across and ${MOST_ACROSS} down`);
  return new Figure(panels);
}

/**
 * Puts figures one above the other in a new one.
 *
 * @param figures At most 12 plots in all.
 * @returns A `Figure`, to save or to combine with others.
 * @see {@link grid}, {@link overlay}
 * @example
 * await stack(line([1, 4, 9]), stem([3, 5])).save("both.svg");
 */
export function stack(...figures: Figure[]): Figure {
  return arranged(
    figures.map((figure) => [figure]),
    MOST_PANELS,
  );
}

/**
 * Puts figures in rows and columns in a new one. The figures of a row share its width equally.
 *
 * @param figures A list of rows, or one list that fills rows from the left. At most 36 plots in all.
 * @param columns How many figures of one list go in a row. By default, the square root of their number, rounded up.
 * @returns A `Figure`, to save or to combine with others.
 * @see {@link stack}, {@link overlay}
 * @example
 * await grid([[line([1, 4, 9]), stem([3, 5])], [bar([2, 7, 1])]]).save("three.svg");
 */
export function grid(figures: readonly (readonly Figure[])[]): Figure;
export function grid(figures: readonly Figure[], columns?: number): Figure;
export function grid(figures: unknown, columns?: unknown): Figure {
  if (!Array.isArray(figures) || figures.length > MOST_IN_GRID)
    throw badArgument("figures", `a list of up to ${MOST_IN_GRID} figures, or of rows of them`, figures);
  if (figures.some(Array.isArray))
    return arranged(
      Array.from(figures, (row) => (Array.isArray(row) ? row : [row])),
      MOST_IN_GRID,
    );
  const across = readInteger("columns", columns, {
    min: 1,
    max: MOST_ACROSS,
    fallback: Math.ceil(Math.sqrt(figures.length)) || 1,
  });
  return arranged(
    Array.from({ length: Math.ceil(figures.length / across) }, (_, i) => figures.slice(i * across, (i + 1) * across)),
    MOST_IN_GRID,
  );
}

/** @param fixed The limits that an image fills. */
function sharedAxis(axes: readonly Axis[], label: string, fixed: Range | undefined): Axis {
  const scale = axes.some((axis) => axis.scale === "log") ? "log" : "linear";
  if (fixed && scale === "log") throw failure("ARGUMENT", "an image cannot share a logarithmic axis");
  return {
    label: label || (axes.find((axis) => !STAND_INS.includes(axis.label)) ?? axes[0]).label,
    scale,
    limits: fixed ?? axes.find(({ limits }) => limits && (scale === "linear" || limits[0] > 0))?.limits,
    floor: axes.find((axis) => axis.floor !== undefined)?.floor,
    isWhole: axes[0].isWhole && (fixed !== undefined || axes.every((axis) => axis.isWhole)),
    isReversed: axes.some((axis) => axis.isReversed),
    categories: axes.find((axis) => axis.categories)?.categories,
  };
}

function merged(panels: readonly Panel[], labels: Required<OverlayOptions>): Panel {
  const images = panels.filter((panel) => panel.raster);
  if (images.length > 1) throw failure("ARGUMENT", "expected at most one image, since another would hide it");
  const series = panels.flatMap((panel) => withDetail(panel).series);
  if (series.length > MOST_SERIES) throw badArgument("figures", `at most ${MOST_SERIES} curves in all`, series.length);
  const names = [...labels.legend];
  return {
    ...panels[0],
    title: labels.title || panels.find((panel) => panel.title)?.title,
    x: sharedAxis(
      panels.map((panel) => panel.x),
      labels.xLabel,
      images[0]?.x.limits,
    ),
    y: sharedAxis(
      panels.map((panel) => panel.y),
      labels.yLabel,
      images[0]?.y.limits,
    ),
    series: series.map((one) =>
      one.mark === "guide" || one.mark === "contour"
        ? one
        : { ...one, color: undefined, name: names.shift() || one.name },
    ),
    raster: images[0]?.raster,
    colorScale: panels.find((panel) => panel.colorScale)?.colorScale,
  };
}

/**
 * Draws figures on one pair of axes, each over those before it and in the next colours. An axis takes the first label
 * and the first limits that a figure gives it, and is logarithmic if any figure's is. Figures of several plots, such
 * as two frequency responses, are overlaid plot by plot.
 *
 * @param figures Figures with the same number of plots, of which one may be an image. Options may follow them: `title`,
 * `xLabel`, `yLabel` and `legend`.
 * @returns A `Figure`, to save or to combine with others.
 * @see {@link stack}, {@link grid}
 * @example
 * await overlay(line([0, 3, 1, 4, 0]), scatter([2, 4], [3, 4]), { legend: ["Signal", "Peaks"] }).save("peaks.svg");
 */
export function overlay(...figures: Figure[] | [...figures: Figure[], options: OverlayOptions]): Figure;
export function overlay(...args: unknown[]): Figure {
  const hasOptions = isPlainObject(args.at(-1));
  const given = readOptions("options", hasOptions ? args.at(-1) : undefined, [...LABELS, "legend"]);
  const figures = (hasOptions ? args.slice(0, -1) : args).map(panelsOf);
  if (figures.length === 0 || figures.some((panels) => panels.length !== figures[0].length))
    throw badArgument(
      "figures",
      "one or more figures with the same number of plots",
      figures.map((panels) => panels.length),
    );
  const [title, xLabel, yLabel] = LABELS.map((name) => readLabel(name, given[name]));
  const legend = readLabels("legend", given.legend);
  return new Figure(
    figures[0].map((_, k) =>
      merged(
        figures.map((panels) => panels[k]),
        { title: k === 0 ? title : "", xLabel, yLabel, legend },
      ),
    ),
  );
}

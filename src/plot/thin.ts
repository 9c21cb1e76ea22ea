// Cuts data down to what a picture can show, without losing a peak.
import { isAscending } from "../core/numbers.js";
import { allocateData } from "../core/storage.js";
import { type Axis, extentOf, type Panel, type Raster, type Series } from "./panel.js";

/** More than the pixels across any usual figure. */
const SLICES = 2000;
export const MOST_POINTS = 4 * SLICES;
/** How many times that a panel keeps for zooming. */
const DETAIL = 32;
const FINEST_GRID = 2048;
const MOST_CELLS = { rows: 500, columns: 800 };

type Axes = Pick<Panel, "x" | "y">;

/** Gives the slice that point k falls in: by its place on the axis if x ascends, else by its place in the list. */
function slicer(x: Float64Array, { scale, limits }: Axis, slices: number): (k: number) => number {
  const range = limits ?? extentOf([x], scale);
  if (!range || range[0] === range[1] || !isAscending(x)) return (k) => Math.floor((k * slices) / x.length);
  const place = scale === "log" ? (value: number) => Math.log(Math.max(value, 0)) : (value: number) => value / 2;
  const [low, high] = range.map(place);
  return (k) => Math.max(-1, Math.min(slices, Math.floor(((place(x[k]) - low) / (high - low)) * slices))) || 0;
}

/** In their order, the points of each slice that are extreme in x or y, and one that breaks the line. */
function extremes({ mark, x, y, low, high }: Series, axis: Axis, slices: number): number[] {
  const [lows, highs] = mark === "line" && low && high ? [low, high] : [y, y];
  const sliceOf = slicer(x, axis, slices);
  const kept: number[] = [];
  for (let k = 0; k < x.length; ) {
    let left = -1;
    let right = -1;
    let bottom = -1;
    let top = -1;
    let gap = -1;
    for (const slice = sliceOf(k); k < x.length && sliceOf(k) === slice; k++) {
      if (!Number.isFinite(x[k]) || !Number.isFinite(y[k])) gap = k;
      else if (left < 0) left = right = bottom = top = k;
      else {
        if (x[k] < x[left]) left = k;
        if (x[k] >= x[right]) right = k;
        if (lows[k] < lows[bottom]) bottom = k;
        if (highs[k] > highs[top]) top = k;
      }
    }
    kept.push(...[...new Set([left, right, bottom, top, gap])].filter((index) => index >= 0).sort((a, b) => a - b));
  }
  return kept;
}

/** Gives where a value lies along an axis, from 0 to 1 if it shows. */
function placer(values: Float64Array, { scale, limits }: Axis): (value: number) => number {
  const place = scale === "log" ? Math.log : (value: number) => value / 2;
  const [low, high] = (limits ?? extentOf([values], scale) ?? [1, 1]).map(place);
  return (value) => (place(value) - low) / (high - low || 1);
}

/** One point in each occupied cell of the finest grid that leaves at most `most`, so that no stray point is lost. */
function representatives({ x, y }: Series, axes: Axes, most: number): number[] {
  const across = placer(x, axes.x);
  const up = placer(y, axes.y);
  let kept: number[] | undefined;
  for (let cells = FINEST_GRID; !kept || kept.length > most; cells = Math.floor(0.8 * cells)) {
    const isTaken = new Uint8Array((cells + 1) ** 2);
    const next: number[] = [];
    for (let n = 0; n < (kept ?? x).length; n++) {
      const k = kept ? kept[n] : n;
      const column = Math.floor(across(x[k]) * cells);
      const row = Math.floor(up(y[k]) * cells);
      if (!(column >= 0 && column <= cells && row >= 0 && row <= cells) || isTaken[row + column * (cells + 1)])
        continue;
      isTaken[row + column * (cells + 1)] = 1;
      next.push(k);
    }
    kept = next;
  }
  return kept;
}

/** A copy with no more points than a picture can show, or `fineness` times as many. */
export function thinSeries(series: Series, axes: Axes, fineness = 1): Series {
  const most = MOST_POINTS * fineness;
  const isWhole = series.x.length <= most || ["circles", "crosses", "contour"].includes(series.mark);
  const thin = () =>
    series.mark === "points" ? representatives(series, axes, most) : extremes(series, axes.x, SLICES * fineness);
  const kept = isWhole ? undefined : thin();
  const pick = (values: Float64Array) => (kept ? Float64Array.from(kept, (index) => values[index]) : values.slice());
  const others = (["low", "high", "centres"] as const).flatMap((name) =>
    series[name] ? [[name, pick(series[name])]] : [],
  );
  return { ...series, x: pick(series.x), y: pick(series.y), ...Object.fromEntries(others) };
}

/** Thins a panel's series for its picture. The long ones keep a share of a finer copy, for a page to zoom into. */
export function thinPanelSeries(panel: Panel): Series[] {
  const fineness = Math.floor(DETAIL / Math.max(1, panel.series.filter(({ x }) => x.length > MOST_POINTS).length));
  return panel.series.map((series) => {
    if (fineness < 2 || series.x.length <= MOST_POINTS) return thinSeries(series, panel);
    const detail = thinSeries(series, panel, fineness);
    return { ...thinSeries(detail, panel), detail };
  });
}

/** Each cell of the result is the largest of those that it covers. */
export function thinRaster(raster: Raster): Raster {
  const rows = Math.min(raster.rows, MOST_CELLS.rows);
  const columns = Math.min(raster.columns, MOST_CELLS.columns);
  const values = allocateData("float64", rows * columns).fill(NaN);
  for (let j = 0; rows > 0 && j < raster.columns; j++) {
    const column = rows * Math.floor((j * columns) / raster.columns);
    for (let i = 0; i < raster.rows; i++) {
      const value = raster.values[i + j * raster.rows];
      const cell = column + Math.floor((i * rows) / raster.rows);
      if (value > values[cell] || Number.isNaN(values[cell])) values[cell] = value;
    }
  }
  return { ...raster, values, rows, columns };
}

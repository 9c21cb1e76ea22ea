// Cuts data down to what a picture can show, without losing a peak.
import { isAscending } from "../core/numbers.js";
import { allocateData } from "../core/storage.js";
import { type Axis, extentOf, type Raster, type Series } from "./panel.js";

/** More than the pixels across any usual figure. */
const SLICES = 2000;
const MOST_POINTS = 4 * SLICES;
const MOST_CELLS = { rows: 500, columns: 800 };

/** Gives the slice that point k falls in: by its place on the axis if x ascends, else by its place in the list. */
function slicer(x: Float64Array, { scale, limits }: Axis): (k: number) => number {
  const range = limits ?? extentOf([x], scale);
  if (!range || range[0] === range[1] || !isAscending(x)) return (k) => Math.floor((k * SLICES) / x.length);
  const place = scale === "log" ? (value: number) => Math.log(Math.max(value, 0)) : (value: number) => value / 2;
  const [low, high] = range.map(place);
  return (k) => Math.max(-1, Math.min(SLICES, Math.floor(((place(x[k]) - low) / (high - low)) * SLICES))) || 0;
}

/** Keeps, in their order, the points of each slice that are extreme in x or y, and one that breaks the line. */
export function thinSeries(series: Series, axis: Axis): Series {
  const { x, y } = series;
  const isScatter = series.mark === "circles" || series.mark === "crosses";
  if (isScatter || x.length <= MOST_POINTS) return { ...series, x: x.slice(), y: y.slice() };
  const sliceOf = slicer(x, axis);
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
        if (y[k] < y[bottom]) bottom = k;
        if (y[k] > y[top]) top = k;
      }
    }
    kept.push(...[...new Set([left, right, bottom, top, gap])].filter((index) => index >= 0).sort((a, b) => a - b));
  }
  const pick = (values: Float64Array) => Float64Array.from(kept, (index) => values[index]);
  return { ...series, x: pick(x), y: pick(y) };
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

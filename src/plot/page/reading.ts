// What a tooltip says of the data under the pointer.
import type { Panel } from "../panel.js";
import type { Frame } from "../render/chart.js";

/** A place in a frame, from 0 to 1 rightwards and upwards. */
export type Spot = readonly [x: number, y: number];

export interface Reading {
  readonly spot: Spot;
  readonly lines: readonly string[];
}

const REACH_PIXELS = 40;

/** Large numbers, such as times since 1970, keep their fraction. */
const shown = (value: number) => String(Number(value.toPrecision(Math.abs(value) >= 1e6 ? 15 : 7)));

function nearestPoint(panel: Panel, { box, x, y }: Frame, [across, up]: Spot): Reading | undefined {
  let nearest = { distance: REACH_PIXELS, series: -1, point: 0 };
  panel.series.forEach((series, index) => {
    for (let k = 0; k < series.x.length && series.mark !== "guide"; k++) {
      const isOverBar =
        series.mark === "bars" &&
        x.place(series.low?.[k] ?? NaN) <= across &&
        across <= x.place(series.high?.[k] ?? NaN);
      const distance = Math.hypot(
        (x.place(series.x[k]) - across) * box.width,
        (y.place(series.y[k]) - up) * box.height,
      );
      const counted = isOverBar ? Math.min(distance, REACH_PIXELS / 4) : distance;
      if (counted <= nearest.distance) nearest = { distance: counted, series: index, point: k };
    }
  });
  const series = panel.series[nearest.series];
  if (!series) return undefined;
  const k = nearest.point;
  const span = series.low && series.high ? `${shown(series.low[k])} to ${shown(series.high[k])}` : "";
  const category = panel.x.categories?.[Math.round(series.x[k]) - 1];
  const lines = [
    series.level === undefined ? (series.name ?? "") : `${panel.colorScale?.label}: ${shown(series.level)}`,
    `${panel.x.label}: ${category ?? (series.isBinned ? span : shown(series.centres?.[k] ?? series.x[k]))}`,
    `${panel.y.label}: ${shown(series.y[k])}${span && series.mark === "line" ? ` (${span})` : ""}`,
  ];
  return {
    spot: [x.place(series.x[k]), y.place(series.y[k])],
    lines: lines.filter(Boolean).map((line) => line.replace(/^: /, "")),
  };
}

function cellUnder({ raster, x: xAxis, y: yAxis }: Panel, { x, y }: Frame, spot: Spot): Reading | undefined {
  if (!raster) return undefined;
  const [column, row] = [raster.view?.x, raster.view?.y].map(([from, to] = [0, 1], k) =>
    Math.floor((from + spot[k] * (to - from)) * (k === 0 ? raster.columns : raster.rows)),
  );
  const value = raster.values[row + raster.rows * column];
  if (!(column < raster.columns) || value === undefined || Number.isNaN(value)) return undefined;
  const along = (place: number, isWhole?: boolean) => shown(isWhole ? Math.round(place) : place);
  const lines = [
    `${xAxis.label}: ${along(x.valueAt(spot[0]), xAxis.isWhole)}`,
    `${yAxis.label}: ${along(y.valueAt(spot[1]), yAxis.isWhole)}`,
    `${raster.color?.label ?? "Magnitude"}: ${shown(value)}`,
  ];
  return { spot, lines };
}

export const readingAt = (panel: Panel, frame: Frame, spot: Spot): Reading | undefined =>
  nearestPoint(panel, frame, spot) ?? cellUnder(panel, frame, spot);

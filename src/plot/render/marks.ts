// Each kind of series, as the chart library's lines and symbols.
import type { Marker, Series } from "../panel.js";
import type { Ruler } from "./axes.js";
import { FONT, plain } from "./text.js";

const MOST_STEM_HEADS = 200;
const MOST_LARGE_DOTS = 1000;
const MOST_PARTED_BARS = 150;

/** How far outside its panel a point may lie: far enough that a clipped line keeps its slope. */
const FAR = 1e4;
const BREAK = [NaN, NaN];
/** Half the width of an error bar's ends, in pixels. */
const CAP = 4;

const SYMBOLS: Record<Marker, { symbol: string; size: number; isOutline?: boolean }> = {
  dot: { symbol: "circle", size: 7 },
  circle: { symbol: "circle", size: 10, isOutline: true },
  cross: { symbol: "path://M0 0L10 10M10 0L0 10", size: 9, isOutline: true },
  plus: { symbol: "path://M5 0L5 10M0 5L10 5", size: 10, isOutline: true },
  square: { symbol: "rect", size: 7 },
  triangle: { symbol: "triangle", size: 9 },
  diamond: { symbol: "diamond", size: 9 },
};

const isDrawn = (point?: number[]) => point !== undefined && !point.some(Number.isNaN);
const within = (place: number) => Math.max(-FAR, Math.min(FAR, place));

/** @param width That of the panel, in pixels. */
export function seriesOptions(
  series: Series,
  name: string,
  color: string,
  x: Ruler,
  y: Ruler,
  width: number,
): object[] {
  const points = Array.from(series.x, (value, k) => [within(x.place(value)), within(y.place(series.y[k]))]);
  const foot = Number.isNaN(y.place(0)) ? 0 : within(y.place(0));
  const path = (data: number[][], lineStyle: object) => ({
    type: "line",
    name,
    color,
    data,
    symbol: "none",
    lineStyle,
  });
  const markers = (marker: Marker, symbolSize = SYMBOLS[marker].size) => ({
    type: "scatter",
    name,
    color,
    data: points,
    symbol: SYMBOLS[marker].symbol,
    symbolSize,
    itemStyle: {
      opacity: 1,
      ...(SYMBOLS[marker].isOutline && { color: "none", borderColor: color, borderWidth: 1.6 }),
    },
    progressive: 0,
    // Above every line, so that a later curve does not hide them.
    z: 4,
    label: {
      ...FONT,
      show: Boolean(series.notes),
      position: [symbolSize + 1, -10],
      formatter: ({ dataIndex }: { dataIndex: number }) => plain(series.notes?.[dataIndex] ?? ""),
    },
  });
  switch (series.mark) {
    case "line": {
      const line = path(points, { width: 1.4, join: "round" });
      const marked = series.marker ? [markers(series.marker)] : [];
      // A point with no neighbour would be a line of no length.
      const lone = points.filter((point, k) => isDrawn(point) && !isDrawn(points[k - 1]) && !isDrawn(points[k + 1]));
      const ends = lone.length > 0 && !series.marker ? [{ ...markers("dot", 5), data: lone }] : marked;
      // The legend shows the line's own symbol.
      const symbol = series.marker && {
        symbol: series.marker === "circle" ? "emptyCircle" : SYMBOLS[series.marker].symbol,
        showSymbol: false,
      };
      return [
        { ...line, ...symbol },
        ...errorBars(series, points, y, CAP / width).map((data) => path(data, { width: 1.2 })),
        ...ends,
      ];
    }
    case "contour":
      return [path(points, { width: 1.4, join: "round" })];
    case "guide":
      return [path(points, { width: 1, type: "dashed", color: "#888888" })];
    case "circles":
      return [markers("circle")];
    case "crosses":
      return [markers("cross")];
    case "points": {
      const marker = series.marker ?? "dot";
      return [markers(marker, SYMBOLS[marker].size * (points.length > MOST_LARGE_DOTS ? 0.6 : 1))];
    }
    case "stem": {
      const stems = path(
        points.flatMap((point) => [[point[0], foot], point, BREAK]),
        { width: 1.2 },
      );
      return points.length > MOST_STEM_HEADS
        ? [stems]
        : [stems, markers(series.marker ?? "dot", series.marker ? undefined : 6)];
    }
    case "bars": {
      const outlines = points.flatMap(([, top], k) => {
        const [left, right] = [series.low, series.high].map((side) => within(x.place(side?.[k] ?? NaN)));
        return series.y[k] === 0 || !isDrawn([left, right, top])
          ? []
          : [[left, foot], [left, top], [right, top], [right, foot], BREAK];
      });
      // An outline in the bars' own colour keeps narrow ones visible.
      const areaStyle = { origin: foot, opacity: points.length > MOST_PARTED_BARS ? 1 : 0.65 };
      return [{ ...path(outlines, { width: 1 }), areaStyle }];
    }
  }
}

/** One broken line for all of a series's error bars, or none. A bar that a logarithmic axis cannot hold ends at the frame. */
function errorBars({ low, high }: Series, points: readonly number[][], y: Ruler, cap: number): number[][][] {
  if (!low || !high) return [];
  const bars = points.flatMap((point, k) => {
    const [centre] = point;
    const bottom = low[k] <= 0 && Number.isNaN(y.place(low[k])) ? -1 : within(y.place(low[k]));
    const top = within(y.place(high[k]));
    const end = (level: number) => [[centre - cap, level], [centre + cap, level], BREAK];
    return isDrawn([...point, bottom, top])
      ? [[centre, bottom], [centre, top], BREAK, ...end(bottom), ...end(top)]
      : [];
  });
  return [bars];
}

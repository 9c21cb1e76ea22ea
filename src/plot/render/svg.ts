// Draws panels with Apache ECharts, in its mode for servers.
import { extentOf, type Panel, type Raster, type Series } from "../panel.js";
import { type Ruler, rulerFor, widened } from "./axes.js";
import { loadCharts } from "./chart-library.js";
import { rasterUrl } from "./raster.js";

interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** The parts of a chart, each a list that panels add to. */
type Chart = Record<"grid" | "xAxis" | "yAxis" | "series" | "title" | "legend" | "graphic", object[]>;

/** Okabe and Ito's colours, which readers with colour blindness can tell apart. */
const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const INK = "#333333";
const FONT = { fontFamily: "DejaVu Sans, Verdana, sans-serif", fontSize: 12, color: INK };
const CROSS = "path://M0 0L10 10M10 0L0 10";
const DIGIT_WIDTH = 8;
const COLOR_SCALE_WIDTH = 16;
const MOST_STEM_HEADS = 200;
const LONGEST_LABEL = 200;

/** How far outside its panel a point may lie: far enough that a clipped line keeps its slope. */
const FAR = 1e4;

/** The library escapes markup. This removes what XML cannot hold even escaped. */
function plain(text: string): string {
  const safe = text.slice(0, LONGEST_LABEL).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");
  // The library caches widths by text in a plain object, where "__proto__" would reach Object.prototype.
  return safe in {} ? `${safe} ` : safe;
}

const labelWidth = ({ ticks }: Ruler): number =>
  DIGIT_WIDTH * Math.max(1, ...[...ticks.values()].map((text) => text.length));

function axisOption(gridIndex: number, label: string, { ticks }: Ruler, nameGap: number, hasGrid: boolean): object {
  const customValues = [...ticks.keys()];
  const nearest = (place: number) =>
    ticks.get(customValues.reduce((a, b) => (Math.abs(b - place) < Math.abs(a - place) ? b : a)));
  return {
    gridIndex,
    type: "value",
    min: 0,
    max: 1,
    name: plain(label),
    nameLocation: "middle",
    nameGap,
    nameMoveOverlap: false,
    nameTextStyle: { ...FONT, fontSize: 13 },
    axisLine: { show: true, onZero: false, lineStyle: { color: INK } },
    axisTick: { show: ticks.size > 0, customValues },
    axisLabel: { ...FONT, show: ticks.size > 0, customValues, formatter: nearest, hideOverlap: true },
    splitLine: { show: hasGrid, lineStyle: { color: "#e4e4e4" } },
  };
}

const isDrawn = (point?: number[]) => point !== undefined && !point.some(Number.isNaN);

function seriesOptions(series: Series, name: string, color: string, x: Ruler, y: Ruler): object[] {
  const within = (place: number) => Math.max(-FAR, Math.min(FAR, place));
  const points = Array.from(series.x, (value, k) => [within(x.place(value)), within(y.place(series.y[k]))]);
  const path = (data: number[][], lineStyle: object) => ({
    type: "line",
    name,
    color,
    data,
    symbol: "none",
    lineStyle,
  });
  const markers = (symbol: string, symbolSize: number, itemStyle: object = {}) => ({
    type: "scatter",
    name,
    color,
    data: points,
    symbol,
    symbolSize,
    itemStyle: { opacity: 1, ...itemStyle },
    progressive: 0,
    label: {
      ...FONT,
      show: Boolean(series.notes),
      position: [symbolSize + 1, -10],
      formatter: ({ dataIndex }: { dataIndex: number }) => plain(series.notes?.[dataIndex] ?? ""),
    },
  });
  const outline = { color: "none", borderColor: color, borderWidth: 1.6 };
  switch (series.mark) {
    case "line": {
      // A point with no neighbour would be a line of no length.
      const lone = points.filter((point, k) => isDrawn(point) && !isDrawn(points[k - 1]) && !isDrawn(points[k + 1]));
      const line = path(points, { width: 1.4, join: "round" });
      return lone.length > 0 ? [line, { ...markers("circle", 5), data: lone }] : [line];
    }
    case "guide":
      return [path(points, { width: 1, type: "dashed", color: "#888888" })];
    case "circles":
      return [markers("circle", 10, outline)];
    case "crosses":
      return [markers(CROSS, 9, outline)];
    case "stem": {
      const foot = Number.isNaN(y.place(0)) ? 0 : within(y.place(0));
      const stems = path(
        points.flatMap((point) => [[point[0], foot], point, [NaN, NaN]]),
        { width: 1.2 },
      );
      return points.length > MOST_STEM_HEADS ? [stems] : [stems, markers("circle", 6)];
    }
  }
}

function addFrame(chart: Chart, { left, top, width, height }: Box): number {
  return chart.grid.push({ left, top, width, height, show: true, borderColor: INK, outerBoundsMode: "none" }) - 1;
}

function addPicture(chart: Chart, raster: Raster, { left: x, top: y, width, height }: Box): void {
  chart.graphic.push({ type: "image", z: -1, style: { image: rasterUrl(raster, width, height), x, y, width, height } });
}

function addColorScale(chart: Chart, label: string, ruler: Ruler, box: Box): void {
  const values = Float64Array.from({ length: 256 }, (_, k) => k);
  addPicture(chart, { values, rows: values.length, columns: 1, color: { label, limits: [0, values.length - 1] } }, box);
  const index = addFrame(chart, box);
  chart.xAxis.push({ gridIndex: index, type: "value", show: false });
  chart.yAxis.push({ ...axisOption(index, label, ruler, labelWidth(ruler) + 16, false), position: "right" });
}

function addPanel(chart: Chart, panel: Panel, area: Box, y: Ruler, leftMargin: number): void {
  const { title, series, raster } = panel;
  // The library would take series of one name for one series.
  const keys = series.map((_, k) => `series ${chart.grid.length}.${k}`);
  const names = new Map(series.flatMap(({ name }, k) => (name ? [[keys[k], plain(name)]] : [])));
  const color = raster && { ...raster.color, limits: widened(raster.color.limits) };
  const colorRuler = color && rulerFor(color, [], 6, true);
  const topMargin = 16 + (title ? 24 : 0) + (names.size > 0 ? 20 : 0);
  const rightMargin = colorRuler ? labelWidth(colorRuler) + COLOR_SCALE_WIDTH + 56 : 32;
  const box = {
    left: leftMargin,
    top: area.top + topMargin,
    width: Math.max(area.width - leftMargin - rightMargin, 20),
    height: area.height - topMargin - 54,
  };
  if (panel.square) {
    const side = Math.min(box.width, box.height);
    Object.assign(box, { left: box.left + (box.width - side) / 2, width: side, height: side });
  }
  const isContinuous = series.every(({ mark }) => mark === "line" || mark === "guide");
  const xs = series.map((one) => one.x);
  const ends = isContinuous || panel.x.scale === "log" ? [] : paddedEnds(xs);
  const x = rulerFor(panel.x, [...xs, ...ends], Math.max(3, box.width / 70), true);

  const index = addFrame(chart, box);
  chart.xAxis.push(axisOption(index, panel.x.label, x, 30, !raster));
  chart.yAxis.push(axisOption(index, panel.y.label, y, leftMargin - 26, !raster));
  series.forEach((one, k) => {
    const options = seriesOptions(one, keys[k], PALETTE[(one.color ?? k) % PALETTE.length], x, y);
    chart.series.push(...options.map((option) => ({ ...option, xAxisIndex: index, yAxisIndex: index, silent: true })));
  });
  const centre = box.left + box.width / 2;
  if (title)
    chart.title.push({
      text: plain(title),
      left: centre,
      top: area.top + 10,
      padding: 0,
      textAlign: "center",
      textStyle: { ...FONT, fontSize: 15, fontWeight: "normal" },
    });
  if (names.size > 0)
    chart.legend.push({
      data: [...names.keys()],
      formatter: (key: string) => names.get(key),
      left: "center",
      top: box.top - 26,
      bottom: "auto",
      itemHeight: 9,
      itemGap: 24,
      textStyle: FONT,
      selectedMode: false,
    });
  if (raster && color && colorRuler) {
    addPicture(chart, { ...raster, color }, box);
    addColorScale(chart, color.label, colorRuler, {
      ...box,
      left: box.left + box.width + 14,
      width: COLOR_SCALE_WIDTH,
    });
  }
}

/** Values a little beyond the data, so that the outermost markers stand clear of the frame. */
function paddedEnds(data: readonly Float64Array[]): Float64Array[] {
  const [low, high] = extentOf(data) ?? [0, 1];
  return [Float64Array.of(low - (high - low) / 40, high + (high - low) / 40)];
}

/** What the vertical axis must hold: the points within the limits of the other, and the feet of stems. */
function heightsInView({ x: { limits: [low, high] = [-Infinity, Infinity] }, series }: Panel): Float64Array[] {
  return series.flatMap(({ mark, x, y }) => [
    y.filter((_, k) => x[k] >= low && x[k] <= high),
    Float64Array.of(mark === "stem" ? 0 : NaN),
  ]);
}

export function renderSvg(panels: readonly Panel[], width: number, height: number): string {
  const chart: Chart = { grid: [], xAxis: [], yAxis: [], series: [], title: [], legend: [], graphic: [] };
  const panelHeight = height / panels.length;
  const yRulers = panels.map((panel) => rulerFor(panel.y, heightsInView(panel), Math.max(5, panelHeight / 42), false));
  const leftMargin = 44 + Math.max(...yRulers.map(labelWidth));
  panels.forEach((panel, k) =>
    addPanel(chart, panel, { left: 0, top: k * panelHeight, width, height: panelHeight }, yRulers[k], leftMargin),
  );

  const drawing = loadCharts().init(null, null, { renderer: "svg", ssr: true, width, height });
  try {
    drawing.setOption({ ...chart, animation: false, backgroundColor: "#ffffff", textStyle: FONT });
    return drawing.renderToSVGString();
  } finally {
    drawing.dispose();
  }
}

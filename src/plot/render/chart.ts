// Lays out panels and draws them with Apache ECharts, in its mode for servers. A figure's page runs this too.
import { areasOf, type ColorScale, extentOf, type Panel, type Raster, type Series } from "../panel.js";
import { type Ruler, rulerFor, widened } from "./axes.js";
import type * as ChartParts from "./chart-parts.js";
import { colorOf, INK, PALETTE, type Pixels, pixelsOf } from "./colors.js";
import { seriesOptions } from "./marks.js";
import { FONT, plain } from "./text.js";

interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Where a panel's axes were drawn, in pixels, and what they span. */
export interface Frame {
  readonly box: Box;
  readonly x: Ruler;
  readonly y: Ruler;
}

/** Makes a data URL of a picture. */
type PictureEncoder = (pixels: Pixels) => string;

/** The parts of a chart, each a list that panels add to. */
type Parts = Record<"grid" | "xAxis" | "yAxis" | "series" | "title" | "legend" | "graphic", object[]>;
type Chart = Parts & { readonly encode: PictureEncoder };

const DIGIT_WIDTH = 8;
const COLOR_SCALE_WIDTH = 16;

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
    axisLabel: {
      ...FONT,
      show: ticks.size > 0,
      customValues,
      formatter: (place: number) => plain(nearest(place) ?? ""),
      hideOverlap: true,
    },
    splitLine: { show: hasGrid, lineStyle: { color: "#e4e4e4" } },
  };
}

function addFrame(chart: Chart, { left, top, width, height }: Box): number {
  return chart.grid.push({ left, top, width, height, show: true, borderColor: INK, outerBoundsMode: "none" }) - 1;
}

function addPicture(chart: Chart, raster: Raster, { left: x, top: y, width, height }: Box): void {
  chart.graphic.push({
    type: "image",
    z: -1,
    style: { image: chart.encode(pixelsOf(raster, width, height)), x, y, width, height },
  });
}

function addColorScale(chart: Chart, label: string, ruler: Ruler, box: Box): void {
  const values = Float64Array.from({ length: 256 }, (_, k) => k);
  addPicture(chart, { values, rows: values.length, columns: 1, color: { label, limits: [0, values.length - 1] } }, box);
  const index = addFrame(chart, box);
  chart.xAxis.push({ gridIndex: index, type: "value", show: false });
  chart.yAxis.push({ ...axisOption(index, label, ruler, labelWidth(ruler) + 16, false), position: "right" });
}

/** Contours take the colour of their level, or plain ink over an image. The others take the palette's in turn. */
function colorsOf({ series, raster }: Panel, scale: ColorScale | undefined): string[] {
  let next = 0;
  return series.map(({ level, color }: Series) => {
    if (level !== undefined) return raster?.color || !scale ? INK : colorOf(level, scale.limits);
    // The first colour is too like an image's to stand out from it.
    const turn = next++ + (raster ? 1 : 0);
    return PALETTE[(color ?? turn) % PALETTE.length];
  });
}

function addPanel(chart: Chart, panel: Panel, area: Box, y: Ruler, leftMargin: number): Frame {
  const { title, series, raster } = panel;
  // The library would take series of one name for one series.
  const keys = series.map((_, k) => `series ${chart.grid.length}.${k}`);
  const names = new Map(series.flatMap(({ name }, k) => (name ? [[keys[k], plain(name)]] : [])));
  const scale = raster?.color ?? panel.colorScale;
  const color = scale && { ...scale, limits: widened(scale.limits) };
  const colorRuler = color && rulerFor(color, [], 6, true);
  const topMargin = 16 + (title ? 24 : 0) + (names.size > 0 ? 20 : 0);
  const rightMargin = colorRuler ? labelWidth(colorRuler) + COLOR_SCALE_WIDTH + 56 : 32;
  const box = {
    left: area.left + leftMargin,
    top: area.top + topMargin,
    width: Math.max(area.width - leftMargin - rightMargin, 20),
    height: area.height - topMargin - 54,
  };
  if (panel.square) {
    const side = Math.min(box.width, box.height);
    Object.assign(box, { left: box.left + (box.width - side) / 2, width: side, height: side });
  }
  const isContinuous = series.every(({ mark, marker }) => (mark === "line" && !marker) || mark === "guide");
  const xs = series.flatMap(({ mark, x, low, high }) => (mark === "bars" && low && high ? [low, high] : [x]));
  const ends = isContinuous || panel.x.scale === "log" ? [] : paddedEnds(xs);
  const x = rulerFor(panel.x, [...xs, ...ends], Math.max(3, box.width / 70), true);

  const index = addFrame(chart, box);
  chart.xAxis.push(axisOption(index, panel.x.label, x, 30, !raster));
  chart.yAxis.push(axisOption(index, panel.y.label, y, leftMargin - 26, !raster));
  const colors = colorsOf(panel, color);
  series.forEach((one, k) => {
    const options = seriesOptions(one, keys[k], colors[k], x, y, box.width);
    chart.series.push(...options.map((option) => ({ ...option, xAxisIndex: index, yAxisIndex: index, silent: true })));
  });
  const isAlone = (panel.area?.width ?? 1) === 1;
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
      data: keys.flatMap((name, k) =>
        names.has(name) ? [{ name, icon: series[k].mark === "bars" ? "rect" : undefined }] : [],
      ),
      formatter: (key: string) => names.get(key),
      ...(isAlone ? { left: "center" } : { left: box.left, width: box.width }),
      top: box.top - 26,
      bottom: "auto",
      itemHeight: 9,
      itemGap: 24,
      textStyle: FONT,
      selectedMode: false,
    });
  if (raster) addPicture(chart, { ...raster, color: raster.color && color }, box);
  if (color && colorRuler) {
    addColorScale(chart, color.label, colorRuler, {
      ...box,
      left: box.left + box.width + 14,
      width: COLOR_SCALE_WIDTH,
    });
  }
  return { box, x, y };
}

/** Values a little beyond the data, so that the outermost markers stand clear of the frame. */
function paddedEnds(data: readonly Float64Array[]): Float64Array[] {
  const [low, high] = extentOf(data) ?? [0, 1];
  return [Float64Array.of(low - (high - low) / 40, high + (high - low) / 40)];
}

/** What the vertical axis must hold: the points within the limits of the other, their error bars, and the feet of stems and bars. */
function heightsInView({ x: { limits: [from, to] = [-Infinity, Infinity] }, series }: Panel): Float64Array[] {
  return series.flatMap(({ mark, x, y, low, high }) => [
    ...(mark === "line" && low && high ? [y, low, high] : [y]).map((values) =>
      values.filter((_, k) => x[k] >= from && x[k] <= to),
    ),
    Float64Array.of(mark === "stem" || mark === "bars" ? 0 : NaN),
  ]);
}

export function drawChart(
  library: typeof ChartParts,
  encode: PictureEncoder,
  panels: readonly Panel[],
  width: number,
  height: number,
): { svg: string; frames: Frame[] } {
  const parts: Parts = { grid: [], xAxis: [], yAxis: [], series: [], title: [], legend: [], graphic: [] };
  const areas = areasOf(panels).map((area) => ({
    left: area.left * width,
    top: area.top * height,
    width: area.width * width,
    height: area.height * height,
  }));
  const yRulers = panels.map((panel, k) =>
    rulerFor(panel.y, heightsInView(panel), Math.max(5, areas[k].height / 42), false),
  );
  const frames = panels.map((panel, k) => {
    const inColumn = yRulers.filter((_, other) => areas[other].left === areas[k].left);
    return addPanel({ ...parts, encode }, panel, areas[k], yRulers[k], 44 + Math.max(...inColumn.map(labelWidth)));
  });

  const drawing = library.init(null, null, { renderer: "svg", ssr: true, width, height });
  try {
    drawing.setOption({ ...parts, animation: false, backgroundColor: "#ffffff", textStyle: FONT });
    return { svg: drawing.renderToSVGString(), frames };
  } finally {
    drawing.dispose();
  }
}

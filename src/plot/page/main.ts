// The script of a figure's page. It zooms by drawing the figure again with other limits, as the library would.
import type { Panel, Range } from "../panel.js";
import { drawChart, type Frame } from "../render/chart.js";
import { thinSeries } from "../thin.js";
import { browser, canvasUrl, type Pointer, place } from "./browser.js";
import { readingAt, type Spot } from "./reading.js";

/** The part of a panel that shows, in shares of the whole. */
interface View {
  readonly x: Range;
  readonly y: Range;
}

const WHOLE: View = { x: [0, 1], y: [0, 1] };
const NARROWEST = 1e-9;
const LEAST_DRAG_PIXELS = 6;
const WHEEL_PIXELS_PER_DOUBLING = 300;

const [figure, picture, selection, point, tooltip, data] = [
  "figure",
  "picture",
  "selection",
  "point",
  "tooltip",
  "data",
].map((id) => browser.document.getElementById(id));

const doublesOf = (base64: string) =>
  new Float64Array(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)).buffer);

const { panels, width, height }: { panels: Panel[]; width: number; height: number } = JSON.parse(
  data.textContent,
  (_, value) => (typeof value?.doubles === "string" ? doublesOf(value.doubles) : value),
);

const views = panels.map(() => WHOLE);
const draw = (shown: readonly Panel[]) => drawChart(browser.echarts, canvasUrl, shown, width, height);
const thinned = (panel: Panel): Panel => ({
  ...panel,
  series: panel.series.map((series) => thinSeries(series, panel)),
});

let shown = panels.map(thinned);
let { frames } = draw(shown);
const wholeFrames = frames;
let isDue = false;
let drag: { index: number; from: Spot } | undefined;

function zoomed(panel: Panel, index: number): Panel {
  const view = views[index];
  const axis = (name: "x" | "y") => {
    const [from, to] = view[name].map(wholeFrames[index][name].valueAt).sort((a, b) => a - b);
    return view === WHOLE ? panel[name] : { ...panel[name], limits: [from, to] as const };
  };
  return thinned({ ...panel, x: axis("x"), y: axis("y"), raster: panel.raster && { ...panel.raster, view } });
}

function show(index: number, view: View): void {
  views[index] = view;
  tooltip.hidden = point.hidden = true;
  if (isDue) return;
  isDue = true;
  browser.requestAnimationFrame(() => {
    isDue = false;
    shown = panels.map(zoomed);
    const drawing = draw(shown);
    frames = drawing.frames;
    picture.innerHTML = drawing.svg;
  });
}

/** The part of a range between two shares of it, which stays within the whole. */
function partOf([from, to]: Range, shares: readonly number[]): Range {
  const [low, high] = shares.map((share) => Math.max(0, Math.min(1, from + share * (to - from)))).sort((a, b) => a - b);
  return high - low > NARROWEST ? [low, high] : [from, to];
}

function spotIn({ box }: Frame, { clientX, clientY }: Pointer): Spot {
  const { left, top } = figure.getBoundingClientRect();
  return [(clientX - left - box.left) / box.width, 1 - (clientY - top - box.top) / box.height];
}

const frameUnder = (event: Pointer) =>
  frames.findIndex((frame) => spotIn(frame, event).every((share) => share >= 0 && share <= 1));
const pixelOf = ({ box }: Frame, [x, y]: Spot) => ({
  left: box.left + x * box.width,
  top: box.top + (1 - y) * box.height,
});

/** The shares that a drag spans each way. A drag along one axis leaves the other whole. */
function dragged({ index, from }: NonNullable<typeof drag>, event: Pointer): Range[] {
  const { box } = frames[index];
  return spotIn(frames[index], event).map((to, k) =>
    Math.abs(to - from[k]) * (k === 0 ? box.width : box.height) < LEAST_DRAG_PIXELS
      ? WHOLE.x
      : partOf(WHOLE.x, [from[k], to]),
  );
}

function showReading(event: Pointer): void {
  const index = frameUnder(event);
  const reading = index < 0 ? undefined : readingAt(shown[index], frames[index], spotIn(frames[index], event));
  tooltip.hidden = point.hidden = true;
  if (!reading) return;
  const { left, top } = pixelOf(frames[index], reading.spot);
  tooltip.textContent = reading.lines.join("\n");
  tooltip.hidden = false;
  place(point, { left, top });
  place(tooltip, { left: Math.max(0, left + (left > width / 2 ? -12 - tooltip.offsetWidth : 12)), top: top + 12 });
}

figure.addEventListener("pointerdown", (event) => {
  const index = frameUnder(event);
  if (index < 0 || event.button !== 0) return;
  drag = { index, from: spotIn(frames[index], event) };
  figure.setPointerCapture(event.pointerId);
});

figure.addEventListener("pointermove", (event) => {
  if (!drag) return showReading(event);
  const frame = frames[drag.index];
  const [x, y] = dragged(drag, event);
  place(selection, {
    ...pixelOf(frame, [x[0], y[1]]),
    width: (x[1] - x[0]) * frame.box.width,
    height: (y[1] - y[0]) * frame.box.height,
  });
});

function endDrag(): void {
  drag = undefined;
  selection.hidden = true;
}

figure.addEventListener("pointerup", (event) => {
  if (!drag) return;
  const { index } = drag;
  const [x, y] = dragged(drag, event);
  endDrag();
  if (x !== WHOLE.x || y !== WHOLE.x) show(index, { x: partOf(views[index].x, x), y: partOf(views[index].y, y) });
});

figure.addEventListener("pointercancel", endDrag);
figure.addEventListener("pointerleave", showReading);
figure.addEventListener("dblclick", () => views.forEach((_, index) => show(index, WHOLE)));

figure.addEventListener(
  "wheel",
  (event) => {
    const index = frameUnder(event);
    if (index < 0) return;
    event.preventDefault();
    const factor = 2 ** (event.deltaY / WHEEL_PIXELS_PER_DOUBLING);
    const [x, y] = spotIn(frames[index], event).map((centre) => [
      centre * (1 - factor),
      centre + (1 - centre) * factor,
    ]);
    // A signal keeps its height, and a map of the plane its proportions.
    const { raster, square, series } = panels[index];
    const isPlane = raster || square || series.every(({ mark }) => mark === "points" || mark === "contour");
    show(index, { x: partOf(views[index].x, x), y: isPlane ? partOf(views[index].y, y) : views[index].y });
  },
  { passive: false },
);

// The program of the threads that draw figures.
import type { Panel } from "../panel.js";
import { drawChart } from "./chart.js";
import { loadCharts } from "./chart-library.js";
import { renderHtml } from "./html.js";
import { pngUrl } from "./raster.js";

export interface Drawing {
  readonly format: "svg" | "png" | "html";
  readonly panels: readonly Panel[];
  /** What a page zooms into. */
  readonly detailed: readonly Panel[];
  readonly width: number;
  readonly height: number;
}

export default async function render({
  format,
  panels,
  detailed,
  width,
  height,
}: Drawing): Promise<string | Uint8Array> {
  const { svg } = drawChart(loadCharts(), pngUrl, panels, width, height);
  if (format === "html") return renderHtml(detailed, width, height, svg);
  return format === "svg" ? svg : (await import("./png.js")).rasterize(svg);
}

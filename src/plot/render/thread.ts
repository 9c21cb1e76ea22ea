// The program of the threads that draw figures.
import type { Panel } from "../panel.js";
import { renderSvg } from "./svg.js";

export interface Drawing {
  readonly format: "svg" | "png";
  readonly panels: readonly Panel[];
  readonly width: number;
  readonly height: number;
}

export default async function render({ format, panels, width, height }: Drawing): Promise<string | Uint8Array> {
  const svg = renderSvg(panels, width, height);
  return format === "svg" ? svg : (await import("./png.js")).rasterize(svg);
}

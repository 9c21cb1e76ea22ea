import { badArgument, failure } from "../core/errors.js";
import { type Path, readPath, replaceFile } from "../core/files.js";
import { attributed, runAs } from "../core/publish.js";
import { readInteger, readOptions } from "../core/read-scalars.js";
import { areasOf, type Panel, withDetail } from "./panel.js";
import type { Drawing } from "./render/thread.js";
import { thinPanelSeries, thinRaster } from "./thin.js";

export interface FigureSize {
  /** In pixels; 800 by default, and more for a grid. A PNG has twice as many each way, to be sharp on a dense screen. */
  width?: number;
  /** By default, enough for the figure's panels. */
  height?: number;
}

const FORMATS = ["svg", "png", "html"] as const;
const LONGEST_SIDE = 4000;

function readSize(size: unknown, panels: readonly Panel[]): Required<FigureSize> {
  const given = readOptions("size", size, ["width", "height"]);
  const areas = areasOf(panels);
  const rows = Math.round(Math.max(...areas.map(({ height }) => 1 / height)));
  const columns = Math.round(Math.max(...areas.map(({ width }) => 1 / width)));
  const usualWidth = columns > 1 ? Math.min(450 * columns, LONGEST_SIDE) : panels[0].square ? 640 : 800;
  const usualHeight = rows > 1 ? 300 * rows : columns > 1 ? 380 : panels[0].square ? 600 : 450;
  return {
    width: readInteger("width", given.width, {
      min: Math.max(300, 200 * columns),
      max: LONGEST_SIDE,
      fallback: usualWidth,
    }),
    height: readInteger("height", given.height, { min: 180 * rows, max: LONGEST_SIDE, fallback: usualHeight }),
  };
}

/** Runs a method's work, giving its errors the method's name. */
async function named<T>(name: string, work: () => Promise<T>): Promise<T> {
  try {
    return await runAs(name, work);
  } catch (error) {
    throw attributed(error, name);
  }
}

/**
 * One or more plots. The `.plot` forms and the functions of `octavo/plot` make them.
 * They are drawn on a thread of their own, which loads the chart library when the first is asked for.
 *
 * @example
 * await freqz.plot(...butter(4, 0.2)).save("response.svg");
 */
export class Figure {
  /** @internal */
  declare readonly panels: readonly Panel[];

  /** @internal Keeps a thinned copy of the data. */
  constructor(panels: readonly Panel[]) {
    if (!Array.isArray(panels) || !panels[0]?.series)
      throw runAs("Figure", () => failure("ARGUMENT", "figures come from functions such as line and freqz.plot"));
    this.panels = panels.map((panel: Panel) => ({
      ...panel,
      series: thinPanelSeries(panel),
      raster: panel.raster && thinRaster(panel.raster),
    }));
  }

  /** The figure as the text of an SVG file. */
  toSvg(size?: FigureSize): Promise<string> {
    return named("toSvg", () => drawAs("svg", this.panels, size));
  }

  /** The figure as the bytes of a PNG file. */
  toPng(size?: FigureSize): Promise<Uint8Array> {
    return named("toPng", () => drawAs("png", this.panels, size));
  }

  /**
   * The figure as one HTML page that needs no other file and no network. Dragging or scrolling zooms, a double click
   * shows the whole again, and a tooltip gives the values under the pointer.
   */
  toHtml(size?: FigureSize): Promise<string> {
    return named("toHtml", () => drawAs("html", this.panels, size));
  }

  /** Writes an SVG, a PNG or an HTML file, as the path's extension says, replacing any old one atomically. */
  save(path: Path, size?: FigureSize): Promise<void> {
    return named("save", async () => {
      const target = readPath("path", path);
      const format = FORMATS.find((extension) => target.toLowerCase().endsWith(`.${extension}`));
      if (!format) throw badArgument("path", "a name that ends in .svg or .png or .html", path);
      await replaceFile(target, [await drawAs(format, this.panels, size)]);
    });
  }
}

async function drawAs<Picture extends string | Uint8Array>(
  format: Drawing["format"],
  all: readonly Panel[],
  size: unknown,
): Promise<Picture> {
  const panels = all.map((panel) => ({ ...panel, series: panel.series.map(({ detail, ...series }) => series) }));
  const drawing = { format, panels, detailed: format === "html" ? all.map(withDetail) : [], ...readSize(size, panels) };
  return (await import("./draw.js")).draw(drawing);
}

import { badArgument, failure } from "../core/errors.js";
import { type Path, readPath, replaceFile } from "../core/files.js";
import { attributed, runAs } from "../core/publish.js";
import { readInteger, readOptions } from "../core/read-scalars.js";
import type { Panel } from "./panel.js";
import { thinRaster, thinSeries } from "./thin.js";

export interface FigureSize {
  /** In pixels; 800 by default. A PNG has twice as many each way, to be sharp on a dense screen. */
  width?: number;
  /** By default, enough for the figure's panels. */
  height?: number;
}

const LONGEST_SIDE = 4000;

function readSize(size: unknown, panels: readonly Panel[]): Required<FigureSize> {
  const given = readOptions("size", size, ["width", "height"]);
  const usual = panels.length > 1 ? 300 * panels.length : panels[0].square ? 600 : 450;
  return {
    width: readInteger("width", given.width, { min: 300, max: LONGEST_SIDE, fallback: panels[0].square ? 640 : 800 }),
    height: readInteger("height", given.height, { min: 180 * panels.length, max: LONGEST_SIDE, fallback: usual }),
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
 * One or more plots, one above the other. The `.plot` forms and the functions of `octavo/plot` make them.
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
      series: panel.series.map((series) => thinSeries(series, panel.x)),
      raster: panel.raster && thinRaster(panel.raster),
    }));
  }

  /** The figure as the text of an SVG file. */
  toSvg(size?: FigureSize): Promise<string> {
    return named("toSvg", () => drawSvg(this.panels, size));
  }

  /** The figure as the bytes of a PNG file. */
  toPng(size?: FigureSize): Promise<Uint8Array> {
    return named("toPng", () => drawPng(this.panels, size));
  }

  /** Writes an SVG or a PNG file, as the path's extension says, replacing any old one atomically. */
  save(path: Path, size?: FigureSize): Promise<void> {
    return named("save", async () => {
      const target = readPath("path", path);
      if (!/\.(svg|png)$/i.test(target)) throw badArgument("path", "a name that ends in .svg or .png", path);
      await replaceFile(target, [await (/\.svg$/i.test(target) ? drawSvg : drawPng)(this.panels, size)]);
    });
  }
}

async function drawSvg(panels: readonly Panel[], size: unknown): Promise<string> {
  const drawing = { format: "svg", panels, ...readSize(size, panels) } as const;
  return (await import("./draw.js")).draw(drawing);
}

async function drawPng(panels: readonly Panel[], size: unknown): Promise<Uint8Array> {
  const drawing = { format: "png", panels, ...readSize(size, panels) } as const;
  return (await import("./draw.js")).draw(drawing);
}

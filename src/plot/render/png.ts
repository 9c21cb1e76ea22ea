// SVG to PNG, with a font of its own so that a machine without fonts draws the same picture.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { initWasm, Resvg } from "@resvg/resvg-wasm";

const ZOOM = 2;

const packageFile = (path: string) => readFile(createRequire(import.meta.url).resolve(path));

let loadingFont: Promise<Uint8Array> | undefined;

async function loadRenderer(): Promise<Uint8Array> {
  await initWasm(await packageFile("@resvg/resvg-wasm/index_bg.wasm"));
  return packageFile("dejavu-fonts-ttf/ttf/DejaVuSans.ttf");
}

export async function rasterize(svg: string): Promise<Uint8Array> {
  loadingFont ??= loadRenderer();
  const font = { fontBuffers: [await loadingFont], defaultFontFamily: "DejaVu Sans" };
  const renderer = new Resvg(svg, { font, fitTo: { mode: "zoom", value: ZOOM } });
  const picture = renderer.render();
  try {
    return picture.asPng();
  } finally {
    picture.free();
    renderer.free();
  }
}

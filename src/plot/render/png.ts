// SVG to PNG, with a font of its own so that a machine without fonts draws the same picture.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { initWasm, Resvg } from "@resvg/resvg-wasm";

const ZOOM = 2;

let loadingFont: Promise<Uint8Array> | undefined;

async function loadRenderer(): Promise<Uint8Array> {
  await initWasm(await readFile(createRequire(import.meta.url).resolve("@resvg/resvg-wasm/index_bg.wasm")));
  return readFile(new URL("charts/DejaVuSans.ttf", import.meta.url));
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

// A figure as one page that needs no other file.
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import type { Panel } from "../panel.js";
import { CHART_SCRIPT, PAGE_SCRIPT } from "./chart-library.js";
import { plain } from "./text.js";

const STYLE = `body { margin: 16px; font: 13px "DejaVu Sans", Verdana, sans-serif; color: #333; background: #fff }
#figure { position: relative; width: fit-content; cursor: crosshair; user-select: none; touch-action: pan-y }
#picture svg { display: block }
#tooltip, #selection, #point { position: absolute; pointer-events: none; box-sizing: border-box }
#tooltip { padding: 4px 8px; white-space: pre; background: #fff; border: 1px solid #888; border-radius: 3px }
#selection { border: 1px solid #0072b2; background: #0072b222 }
#point { width: 12px; height: 12px; margin: -6px; border: 2px solid #333; border-radius: 50% }
p { color: #666 }`;

const escaped = (text: string) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** Numbers go as bytes, which keeps NaN. No "<" is left, so no label can end the element that holds them. */
const dataOf = (figure: object): string =>
  JSON.stringify(figure, (_, value) =>
    value instanceof Float64Array
      ? { doubles: Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("base64") }
      : value,
  ).replaceAll("<", "\\u003c");

/** @param svg What shows where scripts are turned off. */
export async function renderHtml(
  panels: readonly Panel[],
  width: number,
  height: number,
  svg: string,
): Promise<string> {
  const sources = await Promise.all([CHART_SCRIPT, PAGE_SCRIPT].map((path) => readFile(path, "utf8")));
  const script = sources.join(";\n").replace(/<(?=\/script|!--)/gi, "\\x3c");
  const hash = createHash("sha256").update(script).digest("base64");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${hash}'">
<title>${escaped(plain(panels[0].title || "Figure"))}</title>
<style>${STYLE}</style>
</head>
<body>
<div id="figure"><div id="picture">${svg}</div><div id="selection" hidden></div><div id="point" hidden></div><div id="tooltip" role="status" hidden></div></div>
<p>Drag or scroll to zoom. Double-click to see the whole.</p>
<script type="application/json" id="data">${dataOf({ panels, width, height })}</script>
<script>${script}</script>
</body>
</html>
`;
}

// The file that the build makes of chart-parts.ts: see scripts/build/charts.mjs.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import type * as ChartParts from "./chart-parts.js";

/** The path of a script that Node can require, and that defines the global `echarts` in a page. */
export const CHART_SCRIPT = fileURLToPath(new URL("charts/echarts.cjs", import.meta.url));

/** The script of src/plot/page/, which follows it there. */
export const PAGE_SCRIPT = fileURLToPath(new URL("charts/page.js", import.meta.url));

export const loadCharts = (): typeof ChartParts => createRequire(import.meta.url)(CHART_SCRIPT);

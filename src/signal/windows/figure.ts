import { sum } from "../../array/index.js";
import { progression } from "../../array/ranges.js";
import { maxAbs } from "../../core/numbers.js";
import { Figure } from "../../plot/figure.js";
import type { Panel } from "../../plot/panel.js";
import { curvePanel, frequencyAbscissa, levelPanel, timeAbscissa } from "../../plot/quantities.js";
import { freqz } from "../analysis/freqz.js";
import type { WindowColumn } from "./symmetric.js";

/** Enough to show the shape of each side lobe. */
const POINTS_PER_WEIGHT = 8;
const FEWEST_POINTS = 1024;

function weightsPanel(window: WindowColumn): Panel {
  return curvePanel(timeAbscissa(progression(0, 1, window.size), 1), window, { label: "Weight" });
}

function spectrumPanel(window: WindowColumn): Panel {
  const gain = sum(window).data[0];
  // An antisymmetric taper has no gain at frequency 0 to refer to.
  const reference = Math.abs(gain) < 1e-9 * maxAbs(window.data) ? 1 : gain;
  const [h, f] = freqz(window, reference, Math.max(FEWEST_POINTS, POINTS_PER_WEIGHT * window.size), 2);
  return levelPanel(frequencyAbscissa(f, 2), h, 20, "Magnitude (dBc)");
}

function overlaid(panels: readonly Panel[]): Panel {
  if (panels.length === 1) return panels[0];
  const floor = Math.min(...panels.map(({ y }) => y.floor ?? Infinity));
  const series = panels.flatMap((panel, k) => panel.series.map((curve) => ({ ...curve, name: `Window ${k + 1}` })));
  return { x: panels[0].x, y: { ...panels[0].y, ...(floor < Infinity && { floor }) }, series };
}

/** The weights of windows, and their spectra relative to those at frequency 0. */
export function windowFigure(...windows: WindowColumn[]): Figure {
  return new Figure([overlaid(windows.map(weightsPanel)), overlaid(windows.map(spectrumPanel))]);
}

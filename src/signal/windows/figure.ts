import { sum } from "../../array/index.js";
import { progression } from "../../array/ranges.js";
import { Figure } from "../../plot/figure.js";
import { curvePanel, frequencyAbscissa, levelPanel, timeAbscissa } from "../../plot/quantities.js";
import { freqz } from "../analysis/freqz.js";
import type { WindowColumn } from "./symmetric.js";

/** Enough to show the shape of each side lobe. */
const POINTS_PER_WEIGHT = 8;
const FEWEST_POINTS = 1024;

/** A window's weights, and its spectrum relative to that at frequency 0. */
export function windowFigure(window: WindowColumn): Figure {
  const [h, f] = freqz(window, sum(window), Math.max(FEWEST_POINTS, POINTS_PER_WEIGHT * window.size), 2);
  return new Figure([
    curvePanel(timeAbscissa(progression(0, 1, window.size), 1), window, { label: "Weight" }),
    levelPanel(frequencyAbscissa(f, 2), h, 20, "Magnitude (dBc)"),
  ]);
}

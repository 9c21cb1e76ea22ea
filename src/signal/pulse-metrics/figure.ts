import { progression } from "../../array/ranges.js";
import type { NDArray } from "../../core/ndarray.js";
import { Figure } from "../../plot/figure.js";
import type { Series } from "../../plot/panel.js";
import { curvePanel, numbersOf } from "../../plot/quantities.js";

/** A waveform with its two levels drawn across it, above its histogram. */
export function levelsFigure(waveform: NDArray, [levels, counts, centres]: readonly NDArray[]): Figure {
  const samples = { axis: { label: "Sample" }, values: progression(1, 1, waveform.size).data };
  const signal = curvePanel(samples, waveform, { label: "Level" });
  const marks = Array.from(
    numbersOf(levels),
    (level, k): Series => ({
      mark: "line",
      name: `${k === 0 ? "Low" : "High"} state: ${Number(level.toPrecision(5))}`,
      x: Float64Array.of(1, waveform.size),
      y: Float64Array.of(level, level),
    }),
  );
  return new Figure([
    { ...signal, series: [...signal.series, ...marks] },
    curvePanel({ axis: { label: "Level" }, values: numbersOf(centres) }, counts, { label: "Count (samples)" }, "stem"),
  ]);
}

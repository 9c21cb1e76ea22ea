// The figures of spectra.
import { abs, plus } from "../../array/index.js";
import type { NDArray } from "../../core/ndarray.js";
import { Figure } from "../../plot/figure.js";
import { cellEdges } from "../../plot/image.js";
import { extentOf, type Panel } from "../../plot/panel.js";
import {
  type Abscissa,
  curvePanel,
  decibels,
  frequencyAbscissa,
  levelPanel,
  perFrequency,
  SILENCE_DB,
  timeAbscissa,
} from "../../plot/quantities.js";
import { phasePanel } from "../analysis/response-plot.js";
import type { WelchEstimate } from "./pwelch.js";
import type { PlotType } from "./sides.js";
import type { SpectrogramSettings } from "./specgram.js";
import type { WelchResult } from "./welch.js";

/** How far below its peak a spectrogram's colours reach. */
const SPECTROGRAM_DEPTH_DB = 100;

const QUANTITIES: Readonly<Record<WelchResult, { title: string; name: string; isDensity?: true; hasPhase?: true }>> = {
  power: { title: "Power spectral density", name: "Density", isDensity: true },
  ypower: { title: "Power spectral density of y", name: "Density", isDensity: true },
  cross: { title: "Cross spectral density", name: "Magnitude", isDensity: true, hasPhase: true },
  trans: { title: "Transfer function", name: "Magnitude", hasPhase: true },
  coher: { title: "Coherence", name: "Squared coherence" },
};

function spectrumPanels(kind: WelchResult, values: NDArray, f: NDArray, Fs: number, type: PlotType): Panel[] {
  const { title, name, isDensity, hasPhase } = QUANTITIES[kind];
  const x = frequencyAbscissa(f, Fs, type === "semilogx" || type === "loglog" ? "log" : "linear");
  const scale = type === "semilogy" || type === "loglog" ? "log" : "linear";
  const limits = kind === "coher" && scale === "linear" ? ([0, 1.05] as const) : undefined;
  const size =
    type === "db"
      ? levelPanel(x, values, kind === "trans" ? 20 : 10, `${name} (dB${isDensity ? perFrequency(Fs) : ""})`)
      : curvePanel(x, abs(values), { label: isDensity ? `${name} (power${perFrequency(Fs)})` : name, scale, limits });
  return [{ ...size, title }, ...(hasPhase ? [phasePanel(x, values)] : [])];
}

export function densityFigure(density: NDArray, f: NDArray, Fs: number, type: PlotType): Figure {
  return new Figure(spectrumPanels("power", density, f, Fs, type));
}

export function welchFigure({ request, sums }: WelchEstimate, results = request.results): Figure {
  const f = sums.frequencies();
  return new Figure(
    results.flatMap((kind) => spectrumPanels(kind, sums.result(kind), f, request.Fs, request.plotType)),
  );
}

function cellAxis({ axis, values }: Abscissa) {
  return { ...axis, limits: cellEdges(values[0], values[values.length - 1], values.length) };
}

/** Each segment is drawn at the time of its middle, with the signal's first sample at 0. */
export function spectrogramFigure([S, f, t]: readonly NDArray[], { Fs, window }: SpectrogramSettings): Figure {
  const { data: values, shape } = decibels(S, 20);
  const [least, peak] = extentOf([values]) ?? [0, 0];
  const limits =
    peak > SILENCE_DB
      ? ([Math.max(least, peak - SPECTROGRAM_DEPTH_DB), peak] as const)
      : ([-SPECTROGRAM_DEPTH_DB, 0] as const);
  return new Figure([
    {
      x: cellAxis(timeAbscissa(plus(t, ((window.size - 1) / 2 - 1) / Fs), Fs)),
      y: cellAxis(frequencyAbscissa(f, Fs)),
      series: [],
      raster: { values, rows: shape[0], columns: shape[1], color: { label: "Magnitude (dB)", limits } },
    },
  ]);
}

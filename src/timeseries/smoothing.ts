// Smoothed series and smoothed spectra.
import { concatenate } from "../array/concatenate.js";
import { max, mean, minus, rdivide, real, sumsq, times } from "../array/index.js";
import { progression } from "../array/ranges.js";
import { resize } from "../array/strided.js";
import { rowOf } from "../core/convert.js";
import type { FloatDType } from "../core/dtype.js";
import type { ArrayInput, FloatResult, Optional, RealResult } from "../core/inputs.js";
import { allocate, asColumn, type NDArray, viewAs } from "../core/ndarray.js";
import { readVector, requireNonEmpty } from "../core/read-arrays.js";
import { readNumber, readOption } from "../core/read-scalars.js";
import { convolveAlong } from "../fft/convolve.js";
import { signalAlong, spectrumAlong } from "../fft/transform.js";
import { binFrequencies } from "../signal/analysis/frequency-grid.js";
import { readColumnSeries } from "./series.js";

export type LagWindow = "triangle" | "rectangle";

const SPENCER_WEIGHTS = [-3, -6, -5, 3, 21, 46, 67, 74, 67, 46, 21, 3, -5, -6, -3];

/**
 * Spencer's 15-point moving average of a vector, or of each column, which leaves cubics unchanged. The first and last
 * 7 values are 0.
 *
 * @returns An array of the shape of `x`.
 * @see {@link movmean}, {@link sgolayfilt}
 * @example
 * spencer(colon(1, 16)); // => [0, 0, 0, 0, 0, 0, 0, 8, 9, 0, 0, 0, 0, 0, 0, 0]
 */
export function spencer<X extends ArrayInput>(x: X): FloatResult<X>;
export function spencer(x: unknown): NDArray {
  const span = SPENCER_WEIGHTS.length - 1;
  const { columns, shape } = readColumnSeries(x, span);
  const n = columns.shape[0];
  const averages = convolveAlong(columns, rdivide(rowOf(SPENCER_WEIGHTS), 320), 0, [span, n - span]);
  return viewAs(resize(averages, 0, n, span / 2), shape);
}

function readSmoothing(name: string, value: unknown, win: unknown, b: unknown) {
  const column = asColumn(requireNonEmpty(name, readVector(name, value)));
  const isTriangle = readOption("win", win, ["triangle", "rectangle"], "triangle") === "triangle";
  const bandwidth = readNumber("b", b, { above: 0, fallback: 1 / Math.sqrt(column.size) });
  return { column, n: column.size, isTriangle, bandwidth };
}

function withFrequencies(density: NDArray<FloatDType>): NDArray {
  return concatenate(1, [binFrequencies(density.size, density.size, 1), density]);
}

/**
 * A spectral density from autocovariances, weighted by a lag window that ends at lag 1 / b. Its columns are the
 * frequency, in cycles a sample, and the density.
 *
 * @param c The autocovariances from lag 0.
 * @param win "triangle" (the default) or "rectangle".
 * @param b The bandwidth. By default 1 / sqrt(n).
 * @see {@link spectral_xdf}, {@link pwelch}
 * @example
 * spectral_adf([4, 2, 1, 0.5], "rectangle", 0.5); // => [[0, 8], [0.25, 4], [0.5, 0], [0.75, 4]]
 */
export function spectral_adf<C extends ArrayInput>(
  c: C,
  win?: Optional<LagWindow>,
  b?: Optional<number>,
): RealResult<C>;
export function spectral_adf(c: unknown, win?: unknown, b?: unknown): NDArray {
  const { column, n, isTriangle, bandwidth } = readSmoothing("c", c, win, b);
  const weights = asColumn(max(progression(2, isTriangle ? -2 * bandwidth : 0, n), 0));
  if (!isTriangle) weights.data.fill(0, Math.floor(1 / bandwidth));
  // Every lag but 0 stands for its negative too.
  weights.data[0] = 1;
  return withFrequencies(real(spectrumAlong(times(column, weights), 0)));
}

/** The kernels of Fejer and Dirichlet at the Fourier frequencies. */
function spectralWindow(n: number, isTriangle: boolean, bandwidth: number): NDArray<"float64"> {
  const length = isTriangle ? 1 / bandwidth : 2 / bandwidth + 1;
  const window = allocate([n, 1], "float64");
  for (let k = 0; k < n; k++) {
    const angle = (Math.PI * k) / n;
    const dirichlet = k === 0 ? length : Math.sin(length * angle) / Math.sin(angle);
    window.data[k] = isTriangle ? dirichlet ** 2 / length : dirichlet;
  }
  return window;
}

/**
 * A spectral density from a series: its periodogram, without the mean, smoothed by the transform of a lag window.
 *
 * @param win "triangle", the default, or "rectangle".
 * @param b The bandwidth. By default 1 / sqrt(n), for a series of n samples.
 * @returns A matrix whose columns are the frequency, in cycles a sample, and the density.
 * @see {@link spectral_adf}, {@link periodogram}
 * @example
 * spectral_xdf([1, 3, 2, 5], "triangle", 0.5); // => [[0, 0.625], [0.25, 2.1875], [0.5, 3.75], [0.75, 2.1875]]
 */
export function spectral_xdf<X extends ArrayInput>(
  x: X,
  win?: Optional<LagWindow>,
  b?: Optional<number>,
): RealResult<X>;
export function spectral_xdf(x: unknown, win?: unknown, b?: unknown): NDArray {
  const { column, n, isTriangle, bandwidth } = readSmoothing("x", x, win, b);
  const periodogram = rdivide(sumsq(spectrumAlong(minus(column, mean(column, 1)), 0), 2), n * n);
  const smoothed = times(spectrumAlong(periodogram, 0), spectrumAlong(spectralWindow(n, isTriangle, bandwidth), 0));
  return withFrequencies(real(signalAlong(smoothed, 0)));
}

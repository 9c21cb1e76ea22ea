// Magnitude and phase against frequency.
import { abs, angle, times } from "../../array/index.js";
import { asType } from "../../core/convert.js";
import { badShape } from "../../core/errors.js";
import type { ArrayInput, Optional, RealInput } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { readMatrix, readReal, readVector } from "../../core/read-arrays.js";
import { readFlag } from "../../core/read-scalars.js";
import { isVectorShape } from "../../core/shape.js";
import { Figure } from "../../plot/figure.js";
import type { Panel } from "../../plot/panel.js";
import { type Abscissa, curvePanel, frequencyAbscissa, levelPanel, numbersOf } from "../../plot/quantities.js";
import { unwrap } from "./unwrap.js";

/** The unwrapped phase of a vector, or of each column. Zero has none. */
export function phasePanel(x: Abscissa, h: NDArray): Panel {
  const radians = asType(angle(h), "float64");
  const sizes = numbersOf(abs(h));
  for (let k = 0; k < sizes.length; k++) if (sizes[k] === 0) radians.data[k] = NaN;
  const degrees = times(unwrap(radians, [], radians.size === x.values.length ? [] : 1), 180 / Math.PI);
  return curvePanel(x, degrees, { label: "Phase (degrees)" });
}

export function responseFigure(x: Abscissa, h: NDArray): Figure {
  return new Figure([levelPanel(x, h, 20, "Magnitude (dB)"), phasePanel(x, h)]);
}

/** Frequencies, and one response or a column for each of several. */
export function readResponse(w: unknown, h: unknown): [w: NDArray, h: NDArray] {
  const frequencies = readReal("w", readVector("w", w));
  const values = readMatrix("h", h);
  const { size } = frequencies;
  if (values.shape[0] === size || (values.size === size && isVectorShape(values.shape))) return [frequencies, values];
  throw badShape("h", `${size} values or rows, one for each frequency,`, values);
}

/**
 * Draws the magnitude in decibels and the unwrapped phase of the response `h`, or of each of its columns.
 *
 * @param w The frequencies, in hertz.
 * @param h The complex response at each frequency.
 * @param freq_norm If true, `w` is instead in units of pi radians a sample, so that 1 is half the sampling rate.
 * @returns A `Figure` of two panels.
 * @see {@link freqs}, {@link freqz}
 * @example
 * const [h, f] = freqz([1, 2, 1], [1, -0.5], 256, 8000);
 * await freqz_plot(f, h).save("response.svg");
 */
export function freqz_plot(w: RealInput, h: ArrayInput, freq_norm?: Optional<boolean | number>): Figure {
  const [frequencies, values] = readResponse(w, h);
  const Fs = readFlag("freq_norm", freq_norm, false) ? 2 : undefined;
  return responseFigure(frequencyAbscissa(frequencies, Fs), values);
}

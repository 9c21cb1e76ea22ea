import { logspace, rdivide, times } from "../../array/index.js";
import * as cx from "../../core/complex.js";
import { asType } from "../../core/convert.js";
import { commonType, complexTypeOf } from "../../core/dtype.js";
import type { ArrayInput, ComplexResult, Optional, RealInput, RealResult } from "../../core/inputs.js";
import { copyOf, type NDArray } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { isSkipped, readFloat, readReal, readVector, requireNonEmpty } from "../../core/read-arrays.js";
import { readInteger } from "../../core/read-scalars.js";
import type { Figure } from "../../plot/figure.js";
import { numbersOf } from "../../plot/quantities.js";
import { readCoefficients } from "../../poly/coefficients.js";
import { evaluatePolynomial } from "../../poly/polyval.js";
import { rootsOf } from "../../poly/roots.js";
import { readResponse, responseFigure } from "./response-plot.js";

const USUAL_COUNT = 200;

/** Logarithmically spaced, over whole decades that reach beyond every corner of the response. */
function chooseFrequencies(b: unknown, a: unknown, count: number): NDArray<"float64"> {
  const roots = [...rootsOf(readCoefficients("b", b)), ...rootsOf(readCoefficients("a", a))];
  const decades = roots.map((root) => Math.log10(cx.abs(root))).filter(Number.isFinite);
  if (decades.length === 0) decades.push(0);
  return logspace(Math.round(Math.min(...decades)) - 1, Math.round(Math.max(...decades)) + 1, count);
}

/**
 * The frequency response b(s) / a(s) of an analog filter at s = i w, in the shape of `w`.
 *
 * @param b The numerator, highest power first.
 * @param a The denominator, highest power first.
 * @param w Angular frequencies, in radians per second. By default, 200 that are logarithmically spaced from about a
 *   decade below the smallest zero or pole to a decade above the largest. `freqs.all` gives them too.
 * @returns The complex response at each frequency.
 * @see {@link freqz}, {@link freqs_plot}, {@link bilinear}
 * @example
 * freqs([1], [1, 1], [0, 1]); // => [1, { re: 0.5, im: -0.5 }]
 */
export function freqs<B extends ArrayInput, A extends ArrayInput, W extends ArrayInput = number>(
  b: B,
  a: A,
  w?: Optional<W>,
): ComplexResult<B, A, W>;
export function freqs(b: unknown, a: unknown, w?: unknown): NDArray {
  const numerator = readVector("b", b);
  const denominator = requireNonEmpty("a", readVector("a", a));
  const frequencies = w == null ? chooseFrequencies(b, a, USUAL_COUNT) : readFloat("w", w);
  // In double precision, since the powers of a frequency soon leave the range of single.
  const s = times(inDouble(frequencies), cx.I);
  const response = rdivide(evaluatePolynomial(inDouble(numerator), s), evaluatePolynomial(inDouble(denominator), s));
  return asType(response, complexTypeOf(commonType(numerator, denominator, frequencies)));
}

export namespace freqs {
  /** Also the frequencies. Here one number in place of `w` says how many to choose. */
  export function all<B extends ArrayInput, A extends ArrayInput, W extends RealInput = number>(
    b: B,
    a: A,
    w?: Optional<W>,
  ): [h: ComplexResult<B, A, W>, w: RealResult<W>];
  export function all(b: ArrayInput, a: ArrayInput, w?: unknown): NDArray[] {
    const given = readReal("w", isSkipped(w) ? USUAL_COUNT : w);
    const frequencies = given.size === 1 ? chooseFrequencies(b, a, readInteger("n", given, { min: 1 })) : copyOf(given);
    return [freqs(b, a, frequencies), frequencies];
  }

  /** Draws the response, as `freqs_plot` does. */
  export function plot(b: ArrayInput, a: ArrayInput, w?: Optional<RealInput>): Figure {
    const frequencies = w ?? chooseFrequencies(b, a, USUAL_COUNT);
    return freqs_plot(frequencies, freqs(b, a, frequencies));
  }
}

/** True if the middle frequency is nearer the geometric mean of the ends than their arithmetic mean. */
function isLogSpaced(w: Float64Array): boolean {
  const first = w[0];
  const last = w[w.length - 1];
  const middle = (w[(w.length - 1) >> 1] + w[w.length >> 1]) / 2;
  const isPositive = w.every((frequency) => frequency > 0);
  return isPositive && Math.abs(middle - Math.sqrt(first * last)) < Math.abs(middle - (first + last) / 2);
}

/**
 * Draws the magnitude in decibels and the unwrapped phase of an analog filter's response `h`, or of each of its
 * columns.
 *
 * @param w Angular frequencies, in radians per second. Their axis is logarithmic if their spacing is.
 * @param h The complex response at each frequency.
 * @returns A `Figure` of two panels.
 * @see {@link freqs}, {@link freqz}
 * @example
 * const w = logspace(-1, 2, 200);
 * await freqs_plot(w, freqs([1], [1, 0.2, 1], w)).save("bode.svg");
 */
export function freqs_plot(w: RealInput, h: ArrayInput): Figure {
  const [frequencies, response] = readResponse(w, h);
  const values = numbersOf(frequencies);
  const scale = isLogSpaced(values) ? "log" : "linear";
  return responseFigure({ axis: { label: "Frequency (rad/s)", scale }, values }, response);
}

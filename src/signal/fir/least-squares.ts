import { asType, columnOf, rowOf } from "../../core/convert.js";
import { badArgument, failure } from "../../core/errors.js";
import type { Optional, RealInput, RealResult } from "../../core/inputs.js";
import { allocate } from "../../core/ndarray.js";
import { isSkipped } from "../../core/read-arrays.js";
import { readInteger } from "../../core/read-scalars.js";
import { withoutWarnings } from "../../core/warnings.js";
import { mldivide } from "../../linalg/index.js";
import { precisionOf } from "../precision.js";
import { readBandEdges, readValues } from "../read-frequencies.js";
import { cosineIntegral, tapsOfCosineSeries } from "./cosine-series.js";

const MOST_ORDER = 2 ** 14;
const MOST_TERMS = 2 ** 28;

/** The integral from `low` to `high` of cos(pi t f) times the line that rises from -1 to 1 between them. */
function rampIntegral(t: number, low: number, high: number): number {
  const angle = (Math.PI * t * (high - low)) / 2;
  const lobe = angle < 1e-3 ? angle / 3 - angle ** 3 / 30 : (Math.sin(angle) / angle - Math.cos(angle)) / angle;
  return (low - high) * Math.sin((Math.PI * t * (high + low)) / 2) * lobe;
}

/**
 * The linear-phase filter of order `n` with the least integral of weighted squared error over the bands.
 * An odd order is raised by 1.
 *
 * @param n The order, which is one less than the number of taps.
 * @param f The two edges of each band in turn, where 1 is the Nyquist frequency.
 * @param a The amplitude at each edge. Within a band it follows a straight line.
 * @param w The weight of each band, 1 by default.
 * @returns The taps, for `filter(b, 1, x)`.
 * @see {@link firpm}, {@link fir2}, {@link fir1}
 * @example
 * const b = firls(30, [0, 0.3, 0.4, 1], [1, 1, 0, 0], [1, 10]);
 * abs(freqz(b, 1, [0.1, 0.7], 2)[0]); // => [1.0020, 6.52e-5]
 */
export function firls<F extends RealInput, A extends RealInput>(
  n: number,
  f: F,
  a: A,
  w?: Optional<RealInput>,
): RealResult<F, A> {
  const terms = Math.ceil(readInteger("n", n, { min: 0, max: MOST_ORDER }) / 2) + 1;
  const edges = readBandEdges("f", f);
  const amplitudes = readValues("a", a, edges.length);
  const bands = edges.length / 2;
  const weights = isSkipped(w) ? new Array<number>(bands).fill(1) : readValues("w", w, bands);
  if (weights.some((weight) => weight < 0)) throw badArgument("w", "weights of at least 0", w);
  if (terms * bands > MOST_TERMS) throw failure("LIMIT", `handles n times the bands up to ${2 * MOST_TERMS}`);
  const moments = new Float64Array(2 * terms - 1);
  const target = new Float64Array(terms);
  weights.forEach((weight, band) => {
    const [low, high] = edges.slice(2 * band, 2 * band + 2);
    const [first, last] = amplitudes.slice(2 * band, 2 * band + 2);
    for (let t = 0; t < moments.length; t++) {
      const level = cosineIntegral(t, low, high);
      moments[t] += weight * level;
      if (t < terms) target[t] += weight * ((last + first) * level + (last - first) * rampIntegral(t, low, high));
    }
  });
  if (!(moments[0] > 0)) throw badArgument("f", "a band of some width and weight", f);
  const gram = allocate([terms, terms], "float64");
  for (let j = 0; j < terms; j++) {
    for (let i = 0; i < terms; i++) gram.data[i + j * terms] = moments[Math.abs(i - j)] + moments[i + j];
  }
  // Wide gaps between the bands make the equations singular, but any of their solutions is then as good as the best.
  const series = withoutWarnings(() => mldivide(gram, columnOf(target)));
  return asType(rowOf(tapsOfCosineSeries(series.data)), precisionOf(f, a));
}

// Estimates of the order that a specification needs.

import { columnOf } from "../../core/convert.js";
import { badArgument, badShape } from "../../core/errors.js";
import type { Optional, RealInput, RealResult } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { isSkipped } from "../../core/read-arrays.js";
import { readNumber, readOption } from "../../core/read-scalars.js";
import { warnOfIgnored } from "../../core/surplus.js";
import { readFrequencies, readPositives, readValues, shapedLike } from "../read-frequencies.js";
import type { FirType } from "./windowed.js";

type Transition = readonly [low: number, high: number];

/** The gaps between the bands, where 1 is the Nyquist frequency. */
function readTransitions(f: unknown, fs: unknown, bands: number): Transition[] {
  const nyquist = readNumber("fs", fs, { fallback: 2, above: 0 }) / 2;
  const edges = readFrequencies("f", f, nyquist).map((edge) => edge / nyquist);
  if (edges.length !== 2 * (bands - 1)) throw badShape("f", `two edges between each two of the ${bands} bands`, f);
  const transitions = Array.from({ length: bands - 1 }, (_, k): Transition => [edges[2 * k], edges[2 * k + 1]]);
  if (transitions.some(([low, high]) => low === high)) throw badArgument("f", "a gap between each two bands", f);
  return transitions;
}

const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b));
const greatest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b));

/** A symmetric filter of odd order has no gain at the Nyquist frequency. */
function feasibleOrder(estimate: number, amplitudes: readonly number[]): number {
  const order = Math.max(1, Math.ceil(estimate));
  return amplitudes.at(-1) === 0 ? order : order + (order % 2);
}

/** Kaiser's rule for the window that gives an attenuation, in decibels. */
export function kaiserBeta(attenuation: number): number {
  if (attenuation > 50) return 0.1102 * (attenuation - 8.7);
  return attenuation < 21 ? 0 : 0.5842 * (attenuation - 21) ** 0.4 + 0.07886 * (attenuation - 21);
}

/** Kaiser's rule for the order, not rounded. A `width` of 1 is the Nyquist frequency. */
export const kaiserOrder = (attenuation: number, width: number): number =>
  (attenuation - 8) / (2.285 * Math.PI * width);

/**
 * The arguments for `fir1` and `kaiser` that about meet a specification, by Kaiser's empirical rules.
 *
 * @param f The two edges of each transition between bands.
 * @param m The magnitude of each band: 0 and one other value in turn.
 * @param dev The largest deviation, for all bands or for each.
 * @param fs The sample rate, 2 by default.
 * @returns The order `n`, the edges `wn` as fractions of the Nyquist frequency, the `beta` of the window, and the type
 *   of filter.
 * @see {@link fir1}, {@link kaiser}, {@link firpmord}
 * @example
 * const [n, w, beta, type] = kaiserord([1000, 1200], [1, 0], 0.01, 8000); // => [90, 0.275, 3.3953, "low"]
 * const b = fir1(n, w, type, kaiser(n + 1, beta), "noscale");
 */
export function kaiserord<F extends RealInput>(
  f: F,
  m: RealInput,
  dev: RealInput,
  fs?: Optional<number>,
): [n: number, wn: RealResult<F>, beta: number, ftype: FirType] {
  const magnitudes = readValues("m", m);
  const transitions = readTransitions(f, fs, magnitudes.length);
  if ((magnitudes[0] === 0) === (magnitudes[1] === 0) || magnitudes.some((x, k) => x !== magnitudes[k % 2])) {
    throw badArgument("m", "0 and one other magnitude in turn", m);
  }
  const attenuation = -20 * Math.log10(least(readPositives("dev", dev, 1, magnitudes.length)));
  const order = kaiserOrder(attenuation, least(transitions.map(([low, high]) => high - low)));
  const types: readonly FirType[] = magnitudes[0] === 0 ? ["high", "pass", "DC-0"] : ["low", "stop", "DC-1"];
  return [
    feasibleOrder(order, magnitudes),
    shapedLike(
      f,
      transitions.map(([low, high]) => (low + high) / 2),
    ),
    kaiserBeta(attenuation),
    types[Math.min(transitions.length, 3) - 1],
  ];
}

/** The length of a minimax filter of two bands, from their deviations, by the formula of Ichige, Iwaki and Ishii. */
function minimaxLength([low, high]: Transition, below: number, above: number): number {
  if (below < above) return minimaxLength([1 - high, 1 - low], above, below);
  // The formula counts cycles a sample, and holds for small deviations.
  const first = low / 2;
  const gap = (high - low) / 2;
  const second = (1 - high) / 2;
  const loose = Math.min(below, 0.4);
  const digits = -Math.log10(loose);
  const fullness = (band: number, sharpness: number): number =>
    Math.atan(sharpness * (1 / band - 1 / (0.5 - gap))) / (Math.PI / 2) || 0;
  const sharpness = 2.325 * digits ** -0.445 * gap ** -1.39;
  const centred = Math.ceil((1.101 * (-Math.log10(2 * loose)) ** 1.1) / gap + 1);
  const equalRipples = (centred * (fullness(first, sharpness) + fullness(second, sharpness) + 1)) / 3;
  const extra = (0.52 * Math.max(0, Math.log10(loose / above)) * digits ** 0.17) / gap;
  return (
    Math.ceil(equalRipples) + Math.ceil(extra * (fullness(first, 1.1 / gap) - (fullness(second, 0.29 / gap) - 1) / 2))
  );
}

/**
 * The arguments for `firpm` that about meet a specification. The order may be a little too low or too high.
 * Ichige, Iwaki and Ishii, "Accurate estimation of minimum filter length for optimum FIR digital filters", 2000.
 *
 * @param f The two edges of each transition between bands.
 * @param a The amplitude of each band.
 * @param d The largest deviation in each band, relative to its amplitude unless that is 0. A short list repeats.
 * @param fs The sample rate, 2 by default.
 * @param form "cell" changes nothing, since the result can always be spread into `firpm`.
 * @returns The order, the band edges, the amplitudes and the weights, in the order that `firpm` takes them.
 * @see {@link firpm}, {@link kaiserord}
 * @example
 * const [n, f, a, w] = firpmord([2500, 3000], [1, 0], [0.01, 0.001], 8000);
 * // => [42, [0, 0.625, 0.75, 1], [1, 1, 0, 0], [1, 10]]
 * const b = firpm(n, f, a, w);
 */
export function firpmord(
  f: RealInput,
  a: RealInput,
  d: RealInput,
  fs?: Optional<number | "cell" | "c">,
  form?: Optional<"cell" | "c">,
): [n: number, f: NDArray<"float64">, a: NDArray<"float64">, w: NDArray<"float64">] {
  const [rate, option] = typeof fs === "string" ? [undefined, fs] : [fs, form];
  if (typeof fs === "string") warnOfIgnored([form]);
  if (!isSkipped(option)) readOption("form", option, ["cell", "c"]);
  const amplitudes = readValues("a", a);
  const transitions = readTransitions(f, rate, amplitudes.length);
  const pattern = readPositives("d", d);
  if (pattern.length > amplitudes.length) throw badShape("d", `at most ${amplitudes.length} deviations`, d);
  const deviations = amplitudes.map((amplitude, k) => pattern[k % pattern.length] / (Math.abs(amplitude) || 1));
  const length = greatest(transitions.map((gap, k) => minimaxLength(gap, deviations[k], deviations[k + 1])));
  const loosest = greatest(deviations);
  return [
    feasibleOrder(length - 1, amplitudes),
    columnOf([0, ...transitions.flat(), 1]),
    columnOf(amplitudes.flatMap((amplitude) => [amplitude, amplitude])),
    columnOf(deviations.map((deviation) => loosest / deviation)),
  ];
}

// Designs that rest on an all-pass filter with a given phase at given frequencies.

import { columnOf, rowOf } from "../../core/convert.js";
import { badArgument } from "../../core/errors.js";
import type { Optional, RealInput, RealResult } from "../../core/inputs.js";
import { allocate } from "../../core/ndarray.js";
import { readNumber, readOption } from "../../core/read-scalars.js";
import { conv } from "../../fft/index.js";
import { mldivide } from "../../linalg/index.js";
import type { FilterCoefficients } from "../conversion/results.js";
import { MOST_IIR_ORDER, requireOrderUpTo } from "../order-limit.js";
import { type Precision, precisionOf } from "../precision.js";
import { readInnerFrequencies, readPositives, readValues } from "../read-frequencies.js";
import { coefficientRows } from "./forms.js";
import { readDigitalRatio } from "./read-ratio.js";

/**
 * The denominator of the all-pass that lags by `lagAt(k)` at `frequencies[k]`, both in units of pi. Its numerator is
 * the same reversed.
 */
function allpassDenominator(frequencies: readonly number[], lagAt: (k: number) => number): number[] {
  const n = frequencies.length;
  requireOrderUpTo(MOST_IIR_ORDER, n);
  const equations = allocate([n, n], "float64");
  const constants = frequencies.map((f, row) => {
    const phase = (lagAt(row) - n * f) / 2;
    for (let k = 1; k <= n; k++) equations.data[row + (k - 1) * n] = Math.sin(Math.PI * (phase + k * f));
    return -Math.sin(Math.PI * phase);
  });
  return [1, ...mldivide(equations, columnOf(constants)).data];
}

/**
 * A filter with a notch at each of the frequencies: the mean of the input and of an all-pass that inverts them.
 * Pei and Tseng, "IIR multiple notch filter design based on allpass filter", 1996.
 *
 * @param frequencies Where 1 is the Nyquist frequency.
 * @param bandwidths The width of each notch between its 3 dB points.
 * @returns The coefficients `b` and `a` of a filter whose order is twice the number of notches.
 * @see {@link butter}, {@link filter}
 * @example
 * const [b, a] = pei_tseng_notch([50 / 500, 150 / 500], [2 / 500, 2 / 500]);
 * abs(freqz(b, a, [0, 50, 150], 1000)[0]); // => [1, 0, 0]
 */
export function pei_tseng_notch<F extends RealInput, B extends RealInput>(
  frequencies: F,
  bandwidths: B,
): FilterCoefficients<Precision<F, B>> {
  const centres = readValues("frequencies", frequencies);
  const widths = readPositives("bandwidths", bandwidths, centres.length);
  if (centres.some((f) => f <= 0 || f >= 1)) {
    throw badArgument("frequencies", "values above 0 and below 1, the Nyquist frequency,", frequencies);
  }
  const points = centres
    .map((f, k) => [f - widths[k] / 2, f])
    .sort((first, second) => first[1] - second[1])
    .flat();
  if (points.some((f, k) => f <= (points[k - 1] ?? 0))) {
    throw badArgument("bandwidths", "notches that reach neither each other nor 0", bandwidths);
  }
  const a = allpassDenominator(points, (k) => (k % 2 ? k : k + 0.5));
  return coefficientRows(
    { b: a.map((c, k) => (c + a[a.length - 1 - k]) / 2), a },
    precisionOf(frequencies, bandwidths),
  );
}

/** The sum of c[k] top^k bottom^(degree - k). */
function compose(c: readonly number[], degree: number, top: readonly number[], bottom: readonly number[]): number[] {
  let sum = rowOf([c[degree] ?? 0]);
  let power = rowOf([1]);
  for (let k = degree - 1; k >= 0; k--) {
    power = conv(power, bottom);
    sum = conv(sum, top);
    for (let j = 0; j < sum.size; j++) sum.data[j] += (c[k] ?? 0) * power.data[j];
  }
  return Array.from(sum.data);
}

/**
 * Turns a digital low-pass into a filter of several bands, by putting an all-pass in place of each delay.
 *
 * @param b With `a`, the coefficients of the low-pass.
 * @param wo The frequency of the low-pass, usually its edge, that moves to each of `wt`. 1 is the Nyquist frequency.
 * @param wt The new edges, in increasing order.
 * @param first What lies between the first edge and the second: "pass" (the default) or "stop".
 * @returns The coefficients of a filter whose order is that of the low-pass times the number of edges.
 * @see {@link butter}, {@link sftrans}
 * @example
 * const [b, a] = iirlp2mb(...butter(3, 0.5), 0.5, [0.2, 0.4, 0.6, 0.8]);
 * abs(freqz(b, a, [0, 0.2, 0.4, 0.6, 0.8], 2)[0]); // => [0, 0.7071, 0.7071, 0.7071, 0.7071]
 */
export function iirlp2mb<B extends RealInput, A extends RealInput>(
  b: B,
  a: A,
  wo: number,
  wt: RealInput,
  first?: Optional<"pass" | "stop">,
): FilterCoefficients<Precision<B, A>> {
  const [numerator, denominator] = iirlp2mb.all(b, a, wo, wt, first);
  return [numerator, denominator];
}

export namespace iirlp2mb {
  /** Also the numerator and denominator of the all-pass that takes the place of each delay. */
  export function all<B extends RealInput, A extends RealInput>(
    b: B,
    a: A,
    wo: number,
    wt: RealInput,
    first?: Optional<"pass" | "stop">,
  ): [b: RealResult<B, A>, a: RealResult<B, A>, allpassB: RealResult<B, A>, allpassA: RealResult<B, A>] {
    const lowPass = readDigitalRatio(b, a);
    const edge = readNumber("wo", wo, { above: 0, below: 1 });
    const targets = readInnerFrequencies("wt", wt);
    const passesZero = readOption("first", first, ["pass", "stop"], "pass") === "stop";
    const degree = Math.max(lowPass.b.length, lowPass.a.length) - 1;
    requireOrderUpTo(MOST_IIR_ORDER, degree * targets.length);
    // Negating the all-pass takes frequency 0 to the low-pass's stop band.
    const offset = passesZero ? edge : 1 - edge;
    const bottom = allpassDenominator(targets, (k) => (k % 2 ? k + 1 - offset : k + offset));
    const top = bottom.map((c) => (passesZero ? c : -c)).reverse();
    const above = compose(lowPass.b, degree, top, bottom);
    const below = compose(lowPass.a, degree, top, bottom);
    const dtype = precisionOf(b, a);
    return [
      ...coefficientRows({ b: above.map((c) => c / below[0]), a: below.map((c) => c / below[0]) }, dtype),
      ...coefficientRows({ b: top, a: bottom }, dtype),
    ];
  }
}

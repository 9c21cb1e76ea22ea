// Analog and digital filters that share an impulse response. Time is counted in samples throughout, and the
// response comes from a matrix exponential, so that repeated and nearly repeated poles need no care.

import type { Complex } from "../../core/complex.js";
import * as cx from "../../core/complex.js";
import { asType, columnOf, rowOf } from "../../core/convert.js";
import { badArgument } from "../../core/errors.js";
import type { Optional, RealInput } from "../../core/inputs.js";
import { allocateZeros, type NDArray } from "../../core/ndarray.js";
import { readNumber } from "../../core/read-scalars.js";
import { expm, mldivide } from "../../linalg/index.js";
import { expandRoots } from "../../poly/from-roots.js";
import { rootsOf } from "../../poly/roots.js";
import type { FilterCoefficients } from "../conversion/results.js";
import { requireOrderUpTo } from "../order-limit.js";
import { type Precision, precisionOf } from "../precision.js";
import { coefficientRows } from "./forms.js";
import { readAnalogRatio, readDigitalRatio } from "./read-ratio.js";

/** Coefficients say nothing about the poles of an order far below this. */
const MOST_ORDER = 256;

function readRate(fs: unknown, tol: unknown, order: number): number {
  readNumber("tol", tol, { fallback: 0, min: 0 });
  requireOrderUpTo(MOST_ORDER, order);
  return readNumber("fs", fs, { fallback: 1, above: 0 });
}

const mapRoots = (polynomial: readonly number[], map: (root: Complex) => Complex): number[] =>
  expandRoots(rootsOf(rowOf(polynomial)).map(map)).re;

/** Column j is the digital numerator that goes with the analog numerator s^(n - 1 - j). Both denominators are monic. */
function numeratorMap(analog: readonly number[], digital: readonly number[]): NDArray<"float64"> {
  const n = analog.length - 1;
  const companion = allocateZeros([n, n], "float64");
  for (let k = 0; k < n; k++) {
    companion.data[k * n] = -analog[k + 1];
    if (k > 0) companion.data[k + (k - 1) * n] = 1;
  }
  const step = asType(expm(companion), "float64").data;
  const map = allocateZeros([n, n], "float64");
  let state = Array.from({ length: n }, (_, j): number => (j === 0 ? 1 : 0));
  for (let time = 0; time < n; time++) {
    state.forEach((sample, j) => {
      for (let k = time; k < n; k++) map.data[k + j * n] += digital[k - time] * sample;
    });
    state = state.map((_, i, previous) => previous.reduce((sum, x, j) => sum + step[i + j * n] * x, 0));
  }
  return map;
}

/**
 * The digital filter whose impulse response is that of the analog filter b / a, sampled at the rate `fs` and divided
 * by it. The numerator must be of lower degree than the denominator.
 *
 * @param b With `a`, the analog filter's coefficients, highest power first.
 * @param fs The sampling rate. By default 1.
 * @param tol Accepted as in Octave. It has no effect, since poles need not be told apart.
 * @returns The digital filter's coefficients, in powers of 1/z.
 * @see {@link invimpinvar}, {@link bilinear}
 * @example
 * // The response exp(-t), sampled ten times a second.
 * const [b, a] = impinvar([1], [1, 1], 10); // => [0.1, [1, -0.9048]]
 */
export function impinvar<B extends RealInput, A extends RealInput>(
  b: B,
  a: A,
  fs?: Optional<number>,
  tol?: Optional<number>,
): FilterCoefficients<Precision<B, A>> {
  const analog = readAnalogRatio(b, a);
  const n = analog.a.length - 1;
  if (analog.b.length > n) throw badArgument("b", "a lower degree than that of a", b);
  const rate = readRate(fs, tol, n);
  const denominator = analog.a.map((c, k) => c / analog.a[0] / rate ** k);
  if (!denominator.every(Number.isFinite)) throw badArgument("fs", "a rate nearer to the filter's frequencies", fs);
  const digital = mapRoots(denominator, cx.exp);
  const map = numeratorMap(denominator, digital).data;
  const first = n - analog.b.length;
  const numerator = Array.from({ length: n }, (_, k) =>
    analog.b.reduce((sum, c, j) => sum + (map[k + (first + j) * n] * c) / analog.a[0] / rate ** (first + j + 1), 0),
  );
  return coefficientRows({ b: numerator, a: digital }, precisionOf(b, a));
}

/**
 * The inverse of `impinvar`: the analog filter whose impulse response, sampled at the rate `fs` and divided by it, is
 * that of the digital filter b / a. No real filter of the same order exists if a pole is real and negative.
 *
 * @param b Coefficients of powers of 1 / z, fewer than those of `a`.
 * @param fs The sampling rate. By default 1.
 * @param tol Accepted, and has no effect.
 * @returns The analog filter's coefficients, highest power first.
 * @see {@link impinvar}
 * @example
 * const [b, a] = invimpinvar([0.1], [1, -0.9], 10); // => [1, [1, 1.0536]]
 */
export function invimpinvar<B extends RealInput, A extends RealInput>(
  b: B,
  a: A,
  fs?: Optional<number>,
  tol?: Optional<number>,
): FilterCoefficients<Precision<B, A>> {
  const digital = readDigitalRatio(b, a);
  const n = digital.a.length - 1;
  if (digital.b.length > n) throw badArgument("b", "fewer coefficients than a has", b);
  const rate = readRate(fs, tol, n);
  const denominator = digital.a.map((c) => c / digital.a[0]);
  const analog = mapRoots(denominator, (pole) => {
    if (pole.im === 0 && pole.re <= 0) throw badArgument("a", "no pole on the negative real axis", a);
    return cx.log(pole);
  });
  const target = Array.from({ length: n }, (_, k) => (digital.b[k] ?? 0) / digital.a[0]);
  const numerator = Array.from(mldivide(numeratorMap(analog, denominator), columnOf(target)).data);
  // Leading terms that are only rounding would put zeros at huge frequencies.
  const reach = Math.max(...analog.slice(1).map((c, k) => Math.abs(c) ** (1 / (k + 1)))) || 1;
  const sizes = numerator.map((c, k) => Math.abs(c) / reach ** k);
  const negligible = 1e-12 * Math.max(...sizes);
  const first = sizes.findIndex((size) => size > negligible);
  return coefficientRows(
    { b: numerator.map((c, k) => c * rate ** (k + 1)).slice(first), a: analog.map((c, k) => c * rate ** k) },
    precisionOf(b, a),
  );
}

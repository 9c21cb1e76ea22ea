// Random series, drawn from the generator that `rng` seeds.
import { plus, times } from "../array/index.js";
import { currentStream } from "../array/random.js";
import { resize, sliceAlong } from "../array/strided.js";
import { rowOf } from "../core/convert.js";
import { badArgument } from "../core/errors.js";
import type { Optional, RealInput } from "../core/inputs.js";
import { type NDArray, sliceOf } from "../core/ndarray.js";
import { readNumbers, requireFinite, requireNonEmpty } from "../core/read-arrays.js";
import { readInteger, readNumber } from "../core/read-scalars.js";
import { waveforms } from "../native/signals.js";
import { filter } from "../signal/filtering/filter.js";

type Numbers = NDArray<"float64">;

const readWeights = (name: string, value: unknown): Numbers => requireFinite(name, rowOf(readNumbers(name, value)));

const whiteNoise = (length: number): Numbers => currentStream().draw("normal", [length, 1], "float64");

/** 1, and then the weights of the lags times `sign`. */
function lagPolynomial(weights: Numbers, sign: number): Numbers {
  const polynomial = resize(times(weights, sign), 1, weights.size + 1, 1);
  polynomial.data[0] = 1;
  return polynomial;
}

/**
 * A column of `t` samples of y(t) = b(1) + b(2) y(t - 1) + ... + e(t), where e(t) is normal with the variance
 * a(1) + a(2) e(t - 1)^2 + ... Both start from zeros. `rng` seeds it.
 *
 * @param a The coefficients of the variance, each at least 0.
 * @param b The coefficients of the mean.
 * @see {@link arch_fit}, {@link arma_rnd}
 * @random
 * @example
 * rng(1);
 * // The variance is a(1) / (1 - a(2)).
 * std(arch_rnd([0.8, 0.2], [0], 100000)); // => 1.0
 */
export function arch_rnd(a: RealInput, b: RealInput, t: number): Numbers {
  const variances = requireNonEmpty("a", readWeights("a", a));
  if (variances.data.some((weight) => weight < 0)) throw badArgument("a", "coefficients of at least 0", a);
  const means = requireNonEmpty("b", readWeights("b", b));
  const shocks = whiteNoise(readInteger("t", t, { min: 0 }));
  waveforms.archShocks(variances.data, shocks.data);
  return filter(1, lagPolynomial(sliceOf(means, 1), -1), plus(shocks, means.data[0]));
}

/**
 * A column of `t` samples of x(t) = a(1) x(t - 1) + ... + e(t) + b(1) e(t - 1) + ..., where e is normal white noise of
 * variance `v`. `rng` seeds it.
 *
 * @param a The autoregressive coefficients.
 * @param b The moving-average coefficients.
 * @param n How many samples to discard first, so that the start is forgotten. By default 100.
 * @see {@link arch_rnd}, {@link filter}, {@link aryule}
 * @random
 * @example
 * rng(1);
 * const [a] = aryule(arma_rnd([0.5], [], 1, 10000), 1);
 * a; // => [1, -0.5]
 */
export function arma_rnd(a: RealInput, b: RealInput, v: number, t: number, n?: Optional<number>): Numbers {
  const autoregressive = lagPolynomial(readWeights("a", a), -1);
  const movingAverage = times(lagPolynomial(readWeights("b", b), 1), Math.sqrt(readNumber("v", v, { min: 0 })));
  const length = readInteger("t", t, { min: 0 });
  const discarded = readInteger("n", n, { min: 0, fallback: 100 });
  return sliceAlong(filter(movingAverage, autoregressive, whiteNoise(discarded + length)), 0, discarded, length);
}

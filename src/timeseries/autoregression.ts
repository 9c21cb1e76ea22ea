// Autoregressive models from series and from autocovariances.

import { concatenate } from "../array/concatenate.js";
import { filled } from "../array/constant.js";
import { conj, minus, sum, times, uminus } from "../array/index.js";
import { copyFrames, copySlices, resize, reversed } from "../array/strided.js";
import * as cx from "../core/complex.js";
import { asType, complexAt, fromComplexList } from "../core/convert.js";
import { commonType, type FloatDType } from "../core/dtype.js";
import { badShape } from "../core/errors.js";
import type { ArrayInput, FloatResult, Optional } from "../core/inputs.js";
import { asColumn, type NDArray, sliceOf, viewAs } from "../core/ndarray.js";
import { isSkipped, readVector, requireNonEmpty } from "../core/read-arrays.js";
import { readInteger, readNumber } from "../core/read-scalars.js";
import { levinson } from "../signal/identification/levinson.js";
import { readSeries } from "../signal/identification/model.js";

/** Rows of 1 and the `lags` values before each of a vector's, which are 0 before it starts. */
export function laggedMatrix<D extends FloatDType>(y: NDArray<D>, lags: number): NDArray<D> {
  const n = y.size;
  const matrix = copyFrames(resize(asColumn(y), 0, n + lags, lags), lags, n, lags + 1, -1);
  copySlices(filled([n, 1], y.dtype, 1), 0, matrix, 0, 1, 1);
  return matrix;
}

/**
 * The regressors of an autoregression of order `k`: row t is [1, y(t - 1), ..., y(t - k)], with zeros before the start.
 *
 * @returns A matrix of numel(y) rows and k + 1 columns.
 * @see {@link arch_fit}, {@link yulewalker}
 * @example
 * autoreg_matrix([5, 6, 7], 1); // => [[1, 0], [1, 5], [1, 6]]
 */
export function autoreg_matrix<Y extends ArrayInput>(y: Y, k: number): FloatResult<Y>;
export function autoreg_matrix(y: unknown, k: unknown): NDArray {
  return laggedMatrix(requireNonEmpty("y", readVector("y", y)), readInteger("k", k, { min: 0 }));
}

/** A row of the weights of lags 1, 2, ... in the best linear prediction, and the variance of its error. */
function bestPredictor(c: NDArray): [NDArray<FloatDType>, number] {
  const [a, v] = levinson(c);
  return [uminus(sliceOf(a, 1)), v];
}

/**
 * The autoregressive model with the autocovariances `c`, from lag 0 to p: a column of the coefficients in
 * x(t) = a(1) x(t - 1) + ... + a(p) x(t - p) + e(t), and the variance of e.
 *
 * @see {@link aryule}, {@link levinson}, {@link durbinlevinson}
 * @example
 * const [a, v] = yulewalker([4, 2, 1]); // => [[0.5, 0], 3]
 */
export function yulewalker<C extends ArrayInput>(c: C): [a: FloatResult<C>, v: number];
export function yulewalker(c: unknown): [NDArray, number] {
  const [a, v] = bestPredictor(readSeries("c", c));
  return [asColumn(a), v];
}

/**
 * The Durbin-Levinson recursion on the autocovariances `c`, from lag 0 to t. It gives a row of the predictor's
 * coefficients, from lag t down to lag 1, and the variance of its error.
 *
 * @param oldphi With `oldv`, the outputs for `c` without its last element, from which one step is then taken.
 * @see {@link yulewalker}, {@link levinson}
 * @example
 * const [phi, v] = durbinlevinson([2, 1]); // => [0.5, 1.5]
 * durbinlevinson([2, 1, 0.2], phi, v); // => [[-0.2, 0.6], 1.44]
 */
export function durbinlevinson<C extends ArrayInput, P extends ArrayInput = number>(
  c: C,
  oldphi?: Optional<P>,
  oldv?: Optional<number>,
): [phi: FloatResult<C, P>, v: number];
export function durbinlevinson(c: unknown, oldphi?: unknown, oldv?: unknown): [NDArray, number] {
  const lags = readSeries("c", c);
  if (isSkipped(oldphi) && isSkipped(oldv)) {
    const [a, v] = bestPredictor(lags);
    return [reversed(a), v];
  }
  const t = lags.size - 1;
  const given = readVector("oldphi", oldphi);
  if (given.size !== t - 1) throw badShape("oldphi", `${t - 1} coefficients, two fewer than c has,`, given);
  const old = viewAs(given, [1, t - 1]);
  const variance = readNumber("oldv", oldv);
  const predicted = complexAt(sum(times(old, sliceOf(lags, 1, t)), 2), 0);
  const partial = cx.div(cx.sub(complexAt(lags, t), predicted), cx.of(variance));
  const phi = concatenate(1, [fromComplexList([partial], [1, 1]), minus(old, times(conj(reversed(old)), partial))]);
  return [asType(phi, commonType(lags, old)), variance * (1 - cx.abs(partial) ** 2)];
}

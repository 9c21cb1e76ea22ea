import { rdivide, real, transpose } from "../../array/index.js";
import { sliceAlong } from "../../array/strided.js";
import { asType } from "../../core/convert.js";
import { type FloatDType, type RealDType, realTypeOf } from "../../core/dtype.js";
import { badShape } from "../../core/errors.js";
import type { ArrayInput, FloatResult, Optional, Promote, RealResult } from "../../core/inputs.js";
import { allocate, asColumn, type NDArray, sliceOf } from "../../core/ndarray.js";
import { doubleTypeOf, inDouble } from "../../core/precision.js";
import { readMatrix } from "../../core/read-arrays.js";
import { readInteger } from "../../core/read-scalars.js";
import { isVectorShape } from "../../core/shape.js";
import { convolveVectors } from "../../fft/convolve.js";
import { lattice } from "../../native/lattice.js";
import { mirrored } from "../analysis/symmetry.js";
import { MOST_LATTICE_ORDER, requireOrderUpTo } from "../order-limit.js";
import { type AutoregressiveModel, modelAs, readOrder, readSeries } from "./model.js";

function solveYuleWalker(lags: NDArray<FloatDType>, order: number): AutoregressiveModel {
  const { data, dtype } = inDouble(sliceOf(lags, 0, order + 1));
  const a = allocate([1, order + 1], dtype);
  const k = allocate([order, 1], dtype);
  return [a, lattice.levinson[dtype](data, a.data, k.data), k];
}

function fitByAutocorrelation(x: NDArray<FloatDType>, order: number): AutoregressiveModel {
  const series = inDouble(x);
  return solveYuleWalker(rdivide(convolveVectors(series, mirrored(series), [x.size - 1, order + 1]), x.size), order);
}

/** A row of `a`, an element of `v` and a column of `k` for each of several series. */
type Models<X> = [a: FloatResult<X>, v: RealResult<X>, k: FloatResult<X>];

/** A vector as one column. */
function readLags(name: string, value: unknown): NDArray<FloatDType> {
  const lags = readMatrix(name, value);
  return isVectorShape(lags.shape) || lags.size === 0 ? asColumn(readSeries(name, lags)) : lags;
}

function solveColumns(lags: NDArray<FloatDType>, p: unknown): Models<NDArray<FloatDType>> {
  const [length, count] = lags.shape;
  const order = Math.min(length - 1, readInteger("p", p, { min: 0, fallback: Infinity }));
  requireOrderUpTo(MOST_LATTICE_ORDER, order);
  const predictors = allocate([order + 1, count], lags.dtype);
  const variances = allocate([count, 1], "float64");
  const reflections = allocate([order, count], lags.dtype);
  for (let column = 0; column < count; column++) {
    const [a, v, k] = solveYuleWalker(sliceOf(lags, column * length), order);
    predictors.data.set(a.data, column * a.data.length);
    variances.data[column] = v;
    reflections.data.set(k.data, column * k.data.length);
  }
  return [transpose(predictors), variances, reflections];
}

/** One value as a number, and several in the precision of `dtype`. */
function perColumn(values: NDArray<RealDType>, dtype: FloatDType): number | NDArray {
  return values.size === 1 ? values.data[0] : asType(values, realTypeOf(dtype));
}

/**
 * Solves the Yule-Walker equations toeplitz(acf(1:p)) a(2:p+1)' = -acf(2:p+1) by the Levinson-Durbin recursion. It gives
 * the prediction polynomial `a`, the variance `v` of the prediction error and the reflection coefficients `k`.
 *
 * @param acf The autocorrelation at lags 0, 1, ... Each column of a matrix gives a row of `a`, an element of the
 *   column `v` and a column of `k`. `levinson.columns` has the types for that.
 * @param p The order. By default, and at most, one less than the length of `acf`.
 * @see {@link aryule}, {@link lpc}, {@link ac2poly}
 * @example
 * const [a, v, k] = levinson([1, 0.5, 0.25]); // => [[1, -0.5, 0], 0.75, [-0.5, 0]]
 */
export function levinson<R extends ArrayInput>(acf: R, p?: Optional<number>): AutoregressiveModel<Promote<R>>;
export function levinson(acf: unknown, p?: unknown): unknown[] {
  const lags = readLags("acf", acf);
  const [a, v, k] = solveColumns(lags, p);
  return [a, perColumn(v, lags.dtype), k];
}

export namespace levinson {
  /** The same, where `v` is an array however many columns there are. */
  export function columns<R extends ArrayInput>(acf: R, p?: Optional<number>): Models<R>;
  export function columns(acf: unknown, p?: unknown): NDArray[] {
    const lags = readLags("acf", acf);
    const [a, v, k] = solveColumns(lags, p);
    return [a, asType(v, realTypeOf(lags.dtype)), k];
  }
}

/**
 * The prediction polynomial of an autocorrelation, of the highest order that it fixes.
 *
 * @param r The autocorrelation at lags 0, 1, ..., or a column for each of several.
 * @returns A row that starts with 1 for each autocorrelation.
 * @see {@link ac2rc}, {@link levinson}
 * @example
 * ac2poly([1, 0.5, 0.25]); // => [1, -0.5, 0]
 */
export function ac2poly<R extends ArrayInput>(r: R): FloatResult<R>;
export function ac2poly(r: unknown): NDArray {
  return solveColumns(readLags("r", r), undefined)[0];
}

export namespace ac2poly {
  /** Also the variance of the prediction error: a number, or for a matrix a column. */
  export function all<R extends ArrayInput>(r: R): [a: FloatResult<R>, efinal: number | RealResult<R>];
  export function all(r: unknown): unknown[] {
    const lags = readLags("r", r);
    const [a, v] = solveColumns(lags, undefined);
    return [a, perColumn(v, lags.dtype)];
  }
}

/**
 * The reflection coefficients of an autocorrelation, which with its value at lag 0 say all that it does.
 *
 * @param r The autocorrelation at lags 0, 1, ..., or a column for each of several.
 * @returns A column of coefficients for each autocorrelation, and the value at lag 0: a number, or for a matrix a row.
 * @see {@link ac2poly}, {@link rc2lar}, {@link levinson}
 * @example
 * ac2rc([2, 1, 0.5])[0]; // => [[-0.5], [0]]
 */
export function ac2rc<R extends ArrayInput>(r: R): [k: FloatResult<R>, r0: number | RealResult<R>];
export function ac2rc(r: unknown): unknown[] {
  const lags = readLags("r", r);
  return [solveColumns(lags, undefined)[2], perColumn(real(sliceAlong(lags, 0, 0, 1)), lags.dtype)];
}

/**
 * Fits an autoregressive model of order `p` to `x` by the Yule-Walker equations of its biased autocorrelation. It gives
 * the coefficients `a`, the variance `v` of the noise and the reflection coefficients `k`. The mean is not removed.
 *
 * @param x The series, a vector.
 * @returns The row `a`, which starts with 1, of the model x(n) + a(2) x(n - 1) + ... = e(n); the variance `v` of e; and
 *   the reflection coefficients `k`.
 * @see {@link arburg}, {@link lpc}, {@link pburg}, {@link levinson}
 * @example
 * const [a, v, k] = aryule([1, 0.9, 0.7, 0.3, -0.2, -0.6, -0.9, -1], 2);
 * // => [[1, -0.9633, 0.3676], 0.2506, [-0.7043, 0.3676]]
 */
export function aryule<X extends ArrayInput>(x: X, p: number): AutoregressiveModel<Promote<X>>;
export function aryule(x: unknown, p: unknown): AutoregressiveModel {
  const series = readSeries("x", x);
  return modelAs(fitByAutocorrelation(series, readOrder("p", p, series.size - 1)), series.dtype);
}

/**
 * Linear prediction by the autocorrelation method: x(n) is predicted as -a(2) x(n - 1) - ... - a(p + 1) x(n - p).
 * For each column of `x`, or for a vector, it gives a row of `a` and an element of `g`, the variance of the error.
 *
 * @param p The order. By default, one less than the length of the signal.
 * @see {@link aryule}, {@link levinson}
 * @example
 * const [a, g] = lpc([1, 0.9, 0.7, 0.3, -0.2, -0.6, -0.9, -1], 2); // => [[1, -0.9633, 0.3676], 0.2506]
 */
export function lpc<X extends ArrayInput>(x: X, p?: Optional<number>): [a: FloatResult<X>, g: RealResult<X>];
export function lpc(x: unknown, p?: unknown): [NDArray, NDArray] {
  const signals = readMatrix("x", x);
  const [length, count] = isVectorShape(signals.shape) ? [signals.size, 1] : signals.shape;
  if (length < 2) throw badShape("x", "at least 2 samples", signals);
  const order = readOrder("p", p, length - 1, length - 1);
  const predictors = allocate([order + 1, count], doubleTypeOf(signals));
  const variances = allocate([count, 1], realTypeOf(signals.dtype));
  for (let k = 0; k < count; k++) {
    const [a, variance] = fitByAutocorrelation(sliceOf(signals, k * length, (k + 1) * length), order);
    predictors.data.set(a.data, k * a.data.length);
    variances.data[k] = variance;
  }
  return [asType(transpose(predictors), signals.dtype), variances];
}

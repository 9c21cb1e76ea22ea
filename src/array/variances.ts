import { besideIntegers } from "../core/beside-integers.js";
import { allFinite, asType } from "../core/convert.js";
import { type FloatDType, type RealDType, realTypeOf } from "../core/dtype.js";
import { badArgument, badShape } from "../core/errors.js";
import type { MatrixInput, Optional, RealInput, RealResult } from "../core/inputs.js";
import { allocate, type NDArray, viewAs } from "../core/ndarray.js";
import { isSkipped, readFloat, readReal, readVector } from "../core/read-arrays.js";
import { lanesAlong, withLength } from "../core/shape.js";
import type { SparseMatrix } from "../core/sparse-matrix.js";
import { reductions } from "../native/lanes.js";
import { minus, plus, rdivide, times } from "./arithmetic.js";
import { hasNegative, hasSparseForm, meanAlong } from "./averages.js";
import { isnan } from "./classes.js";
import { gt } from "./comparison.js";
import { abs } from "./complex-parts.js";
import { filled } from "./constant.js";
import { sqrt } from "./exponentials.js";
import { index } from "./indexing.js";
import { not } from "./logic.js";
import { replaceNan } from "./missing.js";
import {
  asDense,
  countAlong,
  type Dims,
  type Matrix,
  type NanFlag,
  type OverAll,
  readDenseOrSparse,
  readScope,
  reduceOver,
} from "./reduction.js";
import { valuesOf, withValues } from "./sparse/csc.js";
import { sparseVariances } from "./sparse/statistics.js";
import { tripletsOf } from "./sparse/triplets.js";
import { squaresOfPresent, sumAlong, sumsOf } from "./sums.js";

type Weighted =
  | [w?: Optional<RealInput>, dim?: Dims | "all", nanflag?: NanFlag]
  | [w: Optional<RealInput>, nanflag: NanFlag]
  | [nanflag: NanFlag];

/** N - 1 for an unbiased variance of more than one element, and otherwise N. */
function divisorFor(counts: NDArray | number, unbiased: boolean): NDArray | number {
  if (!unbiased) return counts;
  return typeof counts === "number" ? counts - Number(counts > 1) : minus(counts, gt(counts, 1));
}

/** Two passes, so that a large mean costs no accuracy. */
function squaredDeviations(x: NDArray<FloatDType>, axis: number): NDArray<RealDType> {
  const means = meanAlong(x, axis);
  const squares = allocate(means.shape, realTypeOf(x.dtype));
  if (means.size > 0)
    reductions.squaredDeviations[x.dtype](x.data, ...lanesAlong(x.shape, axis), means.data, squares.data);
  return squares;
}

function weightedVariance(x: NDArray<FloatDType>, axis: number, w: NDArray, omitsNan: boolean): NDArray {
  const weights = omitsNan ? times(w, not(isnan(x))) : w;
  const values = omitsNan ? replaceNan(x, 0) : x;
  const shares = rdivide(weights, sumAlong(weights, axis));
  const deviations = abs(minus(values, sumAlong(times(shares, values), axis)));
  return sumAlong(times(shares, deviations, deviations), axis);
}

/** The variances of the elements that are not NaN, divided by their count or weight. */
function sparseVariancesOfPresent(S: SparseMatrix, axis: number, length: number, weights?: NDArray): NDArray {
  const weightedSums = (X: SparseMatrix) => asDense(sumsOf(weights ? times(X, weights) : X, axis, false));
  const whole = weights ? sumAlong(weights, axis) : length;
  const present = minus(whole, weightedSums(isnan(S)));
  const means = rdivide(weightedSums(replaceNan(S, 0)), present);
  // An element that equals the mean of its lane adds nothing to the squared deviations.
  const { rows, columns } = tripletsOf(S);
  const substitutes = viewAs(index(means, plus(axis === 0 ? columns : rows, 1)), [rows.length, 1]);
  const mended = withValues(S, asType(replaceNan(valuesOf(S), substitutes), S.dtype));
  return times(sparseVariances(mended, axis, length, weights), rdivide(whole, present));
}

function varianceOf(given: unknown, args: readonly unknown[]): NDArray | number {
  const hasWeights = args.length > 0 && typeof args[0] !== "string";
  const [x, w] = besideIntegers([given, hasWeights ? args[0] : undefined]);
  const scope = readScope(hasWeights ? args.slice(1) : args);
  const { omitsNan } = scope;
  const weights = readReal("w", readVector("w", isSkipped(w) ? 0 : w));
  if (hasNegative(weights) || !allFinite(weights)) throw badArgument("w", "0, 1 or weights of zero or more", w);
  const isFlag = weights.size === 1 && (weights.data[0] === 0 || weights.data[0] === 1);
  const isSeveral = scope.overAll || (!isSkipped(scope.dims) && readFloat("dim", scope.dims).size > 1);
  if (isSeveral && !isFlag) throw badArgument("w", "0 or 1 over several dimensions", w);

  const reduce = (values: Matrix, axis: number, length: number): NDArray => {
    if (!isFlag && weights.size !== length) throw badShape("w", `0, 1 or ${length} weights`, weights);
    const laid = isFlag ? undefined : viewAs(weights, withLength([1, 1], axis, length));
    if (hasSparseForm(values, axis)) {
      const biased = (omitsNan ? sparseVariancesOfPresent : sparseVariances)(values, axis, length, laid);
      if (laid) return biased;
      const counts = countAlong(values, axis, length, omitsNan);
      return times.inPlace(biased, rdivide(counts, divisorFor(counts, weights.data[0] === 0)));
    }
    const dense = readFloat("x", values);
    if (laid) return weightedVariance(dense, axis, laid, omitsNan);
    const squares = omitsNan ? squaresOfPresent(dense, axis, true) : squaredDeviations(dense, axis);
    return rdivide.inPlace(squares, divisorFor(countAlong(dense, axis, length, omitsNan), weights.data[0] === 0));
  };
  const variances = reduceOver(x, scope, reduce) as NDArray | number;
  if (typeof variances !== "number" || !hasWeights) return variances;
  return filled([1, 1], realTypeOf(readDenseOrSparse("x", x).dtype), variances);
}

/**
 * The variances: the mean squared distances from the mean. A large mean costs no accuracy.
 *
 * @usage var(x, [w], [dim], [nanflag])
 * @usage var(x, "all", [nanflag])
 * @param x The values, dense or sparse.
 * @param w 0, the default, divides by N - 1 and 1 by N. A vector gives each element along `dim` a weight.
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param nanflag "omitnan" leaves out NaN. With "includenan", the default, NaN makes its variance NaN.
 * @returns A real dense array like `x` with a length of 1 along `dim`. `var(x, "all")` is a JavaScript number, but
 * with `w` in its place, as in `var(x, 0, "all")`, the result is a 1x1 array.
 * @see {@link std}, {@link mean}
 * @example
 * // `var` is a reserved word.
 * const { var: variance } = await import("octavo");
 * variance([1, 2, 3, 4], "all"); // => 1.6667
 */
export function variance<X extends MatrixInput>(x: X, w?: Optional<RealInput>, dim?: Dims | "all"): RealResult<X>;
export function variance(x: MatrixInput, ...args: OverAll): number;
export function variance<X extends MatrixInput>(x: X, ...args: Weighted): RealResult<X>;
export function variance(x: unknown, ...args: unknown[]): NDArray | number {
  return varianceOf(x, args);
}

/**
 * The standard deviations: the square roots of the variances.
 *
 * @usage std(x, [w], [dim], [nanflag])
 * @usage std(x, "all", [nanflag])
 * @param x The values, dense or sparse.
 * @param w 0, the default, divides by N - 1 and 1 by N. A vector gives each element along `dim` a weight.
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param nanflag "omitnan" leaves out NaN. With "includenan", the default, NaN makes its deviation NaN.
 * @returns A real dense array like `x` with a length of 1 along `dim`. `std(x, "all")` is a JavaScript number, but
 * with `w` in its place, as in `std(x, 0, "all")`, the result is a 1x1 array.
 * @see {@link var}, {@link mean}
 * @example
 * std([2, 4, 4, 4, 5, 5, 7, 9], 1).item(); // => 2
 * std([1, NaN, 3, 5], "all", "omitnan"); // => 2
 */
export function std<X extends MatrixInput>(x: X, w?: Optional<RealInput>, dim?: Dims | "all"): RealResult<X>;
export function std(x: MatrixInput, ...args: OverAll): number;
export function std<X extends MatrixInput>(x: X, ...args: Weighted): RealResult<X>;
export function std(x: unknown, ...args: unknown[]): unknown {
  return sqrt(varianceOf(x, args));
}

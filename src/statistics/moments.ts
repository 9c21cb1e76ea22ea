// Standard scores, and the measures of shape that are made from them.
import { minus, plus, rdivide, times } from "../array/arithmetic.js";
import { meanAlong } from "../array/averages.js";
import { eq, gt, le } from "../array/comparison.js";
import { abs } from "../array/complex-parts.js";
import { max } from "../array/extremes.js";
import { nanWhere } from "../array/missing.js";
import { realsqrt } from "../array/real-only.js";
import {
  asDense,
  countAlong,
  type Dims,
  type NanFlag,
  type OverAll,
  readScope,
  reduceOver,
  type Scope,
  type Total,
} from "../array/reduction.js";
import { sumsq } from "../array/sums.js";
import type { FloatDType } from "../core/dtype.js";
import type { FloatResult, MatrixInput, Optional, Promote, RealResult } from "../core/inputs.js";
import { allocate, type NDArray } from "../core/ndarray.js";
import { readArray, readFloat } from "../core/read-arrays.js";
import { readInteger } from "../core/read-scalars.js";
import { lanesAlong, lengthAlong } from "../core/shape.js";
import { describing } from "../native/statistics.js";
import { asLanes } from "./lanes.js";

type Flag = Optional<number>;
type Flagged = [flag?: Flag, dim?: Dims, nanflag?: NanFlag] | [flag: Flag, nanflag: NanFlag] | [nanflag: NanFlag];
type FlaggedOverAll = OverAll | [flag: Flag, ...OverAll];

/** A new array of the distances from the mean of each lane, which are right to rounding however large the mean is. */
export function deviations(x: NDArray<FloatDType>, axis: number, omitsNan = false): NDArray<FloatDType> {
  const result = allocate(x.shape, x.dtype);
  describing.deviations[x.dtype](x.data, ...lanesAlong(x.shape, axis), omitsNan, result.data);
  return result;
}

const countsOf = (x: NDArray, axis: number, omitsNan: boolean): NDArray =>
  readArray("the count", countAlong(x, axis, lengthAlong(x.shape, axis), omitsNan));

/** The deviations over their root mean square, and that root. A constant lane gives zeros for both. */
export function standardize(
  x: NDArray<FloatDType>,
  axis: number,
  omitsNan: boolean,
  unbiased = false,
): [z: NDArray<FloatDType>, sigma: NDArray] {
  const z = deviations(x, axis, omitsNan);
  const divideBy = (sizes: NDArray) => rdivide.inPlace(z, plus(sizes, eq(sizes, 0)));
  // The squares of the deviations themselves could overflow or underflow.
  const largest = z.size > 0 ? max(abs(z), [], axis + 1) : readArray("the scale", 1);
  divideBy(largest);
  const counts = countsOf(x, axis, omitsNan);
  const squares = sumsq(z, axis + 1, omitsNan ? "omitnan" : "includenan");
  const root = realsqrt(rdivide.inPlace(squares, unbiased ? minus(counts, gt(counts, 1)) : counts));
  return [divideBy(root), times(root, largest)];
}

/** A flag of 0 or 1, which words may stand in the place of, and then a scope. */
function readFlagged(name: string, args: readonly unknown[], fallback: number): [flag: number, scope: Scope] {
  if (typeof args[0] === "string") return [fallback, readScope(args)];
  return [readInteger(name, args[0], { min: 0, max: 1, fallback }), readScope(args.slice(1))];
}

/** Turns the biased measure of `n` values into the corrected one. */
type Correction = (biased: NDArray, n: NDArray) => NDArray;

const correctSkewness: Correction = (biased, n) => times(biased, rdivide(realsqrt(times(n, minus(n, 1))), minus(n, 2)));

const correctKurtosis: Correction = (biased, n) => {
  const excess = minus(times(plus(n, 1), biased), times(3, minus(n, 1)));
  return plus(3, times(excess, rdivide(minus(n, 1), times(minus(n, 2), minus(n, 3)))));
};

function standardMoment(order: 3 | 4, correct: Correction, given: unknown, args: readonly unknown[]): unknown {
  const [flag, scope] = readFlagged("flag", args, 1);
  const { omitsNan } = scope;
  return reduceOver(readFloat("x", given), scope, (values, axis) => {
    const x = readFloat("x", values);
    const [z, sigma] = standardize(x, axis, omitsNan);
    const powers = times(z, z);
    times.inPlace(powers, order === 3 ? z : powers);
    const biased = asDense(nanWhere(eq(sigma, 0), meanAlong(powers, axis, omitsNan)));
    if (flag === 1) return biased;
    const counts = countsOf(x, axis, omitsNan);
    return nanWhere(le(counts, order - 1), correct(biased, counts));
  });
}

/**
 * The skewness, a measure of asymmetry: mean((x - mean(x)).^3) / std(x, 1)^3. That of a constant is NaN.
 *
 * @usage skewness(x, [flag], [dim], [nanflag])
 * @usage skewness(x, "all", [nanflag])
 * @param x The sample, or one in each column.
 * @param flag 1, the default, gives the definition above. 0 corrects its bias by sqrt(N (N - 1)) / (N - 2), and needs
 * at least 3 values.
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param nanflag "omitnan" leaves out NaN. With "includenan", the default, NaN makes its result NaN.
 * @returns An array like `x` with a length of 1 along `dim`, or for "all" a JavaScript number.
 * @see {@link kurtosis}, {@link std}
 * @example
 * skewness([1, 2, 3, 10], "all"); // => 1.0182
 */
export function skewness<X extends MatrixInput>(x: X, ...args: FlaggedOverAll): Total<Promote<X>, X>;
export function skewness<X extends MatrixInput>(x: X, ...args: Flagged): FloatResult<X>;
export function skewness(x: unknown, ...args: unknown[]): unknown {
  return standardMoment(3, correctSkewness, x, args);
}

/**
 * The kurtosis, a measure of heavy tails: mean((x - mean(x)).^4) / std(x, 1)^4. It is 3 for a normal distribution, and
 * NaN for a constant.
 *
 * @usage kurtosis(x, [flag], [dim], [nanflag])
 * @usage kurtosis(x, "all", [nanflag])
 * @param x The sample, or one in each column.
 * @param flag 1, the default, gives the definition above, k. 0 corrects its bias to
 * 3 + (N - 1) ((N + 1) k - 3 (N - 1)) / ((N - 2) (N - 3)), and needs at least 4 values.
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param nanflag "omitnan" leaves out NaN. With "includenan", the default, NaN makes its result NaN.
 * @returns An array like `x` with a length of 1 along `dim`, or for "all" a JavaScript number.
 * @see {@link skewness}, {@link std}
 * @example
 * kurtosis([1, 2, 3, 10], "all"); // => 2.2304
 */
export function kurtosis<X extends MatrixInput>(x: X, ...args: FlaggedOverAll): Total<Promote<X>, X>;
export function kurtosis<X extends MatrixInput>(x: X, ...args: Flagged): FloatResult<X>;
export function kurtosis(x: unknown, ...args: unknown[]): unknown {
  return standardMoment(4, correctKurtosis, x, args);
}

function scores(given: unknown, args: readonly unknown[]): [z: NDArray, mu: () => NDArray, sigma: NDArray] {
  const [opt, scope] = readFlagged("opt", args, 0);
  const lanes = asLanes(readFloat("x", given), scope);
  const [z, sigma] = standardize(lanes.values, lanes.axis, scope.omitsNan, opt === 0);
  const mu = () => lanes.reduced(meanAlong(lanes.values, lanes.axis, scope.omitsNan));
  return [lanes.restored(z), mu, lanes.reduced(sigma)];
}

/**
 * The standard scores (x - mean(x)) / std(x). Those of a constant are 0.
 *
 * @usage zscore(x, [opt], [dim], [nanflag])
 * @param x The sample, or one in each column.
 * @param opt How the standard deviation divides: 0, the default, by N - 1, and 1 by N.
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param nanflag With "omitnan", NaN stays where it is and spoils nothing else. The default is "includenan".
 * @returns An array of the shape of `x`.
 * @see {@link mean}, {@link std}
 * @example
 * zscore([2, 4, 6]); // => [-1, 0, 1]
 */
export function zscore<X extends MatrixInput>(x: X, ...args: Flagged | FlaggedOverAll): FloatResult<X>;
export function zscore(x: unknown, ...args: unknown[]): NDArray {
  return scores(x, args)[0];
}

export namespace zscore {
  /**
   * The scores, and the means and standard deviations that they are measured by.
   *
   * @example
   * const [z, mu, sigma] = zscore.all([2, 4, 6]);
   * sigma.item(); // => 2
   */
  export function all<X extends MatrixInput>(
    x: X,
    ...args: Flagged | FlaggedOverAll
  ): [z: FloatResult<X>, mu: FloatResult<X>, sigma: RealResult<X>];
  export function all(x: unknown, ...args: unknown[]): NDArray[] {
    const [z, mu, sigma] = scores(x, args);
    return [z, mu(), sigma];
  }
}

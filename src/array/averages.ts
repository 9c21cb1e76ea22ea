import { asFloat, asType } from "../core/convert.js";
import { type FloatDType, isComplexType } from "../core/dtype.js";
import { badArgument } from "../core/errors.js";
import type { ArrayInput, DTypeOf, FloatResult, MatrixInput, Optional, Promote } from "../core/inputs.js";
import { type NDArray, viewAs } from "../core/ndarray.js";
import { inDouble } from "../core/precision.js";
import { readArray } from "../core/read-arrays.js";
import { elementCount, lengthAlong, withLength } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { maps } from "../native/elementwise.js";
import { missing, sorting } from "../native/lanes.js";
import { mapLanes } from "./along.js";
import { plus, rdivide } from "./arithmetic.js";
import type { DoubleOf } from "./classes.js";
import { vertcat } from "./concatenate.js";
import { filled } from "./constant.js";
import { exp, log } from "./exponentials.js";
import {
  type Along,
  asDense,
  countAlong,
  type Dims,
  type Matrix,
  type NanFlag,
  type OverAll,
  readScope,
  reduceOver,
  type Total,
} from "./reduction.js";
import type { Rearranged } from "./reshape.js";
import { sortAlong } from "./sort.js";
import { fromDense } from "./sparse/csc.js";
import { sparseMiddles } from "./sparse/statistics.js";
import type { StoredLike } from "./sparse/types.js";
import { sumAlong, sumsOf } from "./sums.js";

type MeanWord = "a" | "g" | "h" | "default" | NanFlag;
type MeanArgument = Dims | MeanWord;

export function meanAlong(x: NDArray, axis: number, omitsNan = false): NDArray<FloatDType> {
  return rdivide.inPlace(sumAlong(x, axis, omitsNan), countAlong(x, axis, lengthAlong(x.shape, axis), omitsNan));
}

export const hasNegative = ({ dtype, data }: NDArray<FloatDType>): boolean =>
  !isComplexType(dtype) && maps.anyOutside[dtype](data, 0, Infinity);

function meanOfKind(kind: "a" | "g" | "h", x: NDArray, axis: number, omitsNan: boolean): NDArray {
  if (kind === "a") return meanAlong(x, axis, omitsNan);
  if (kind === "h") return rdivide(1, meanAlong(rdivide(1, x), axis, omitsNan));
  if (hasNegative(asFloat(x))) throw badArgument("x", "no negative values in a geometric mean", x);
  return exp(meanAlong(log(x), axis, omitsNan));
}

function sparseMeans(S: SparseMatrix, axis: number, length: number, omitsNan: boolean): Matrix {
  if (axis > 1) return sumsOf(S, axis, false);
  return fromDense(rdivide(asDense(sumsOf(S, axis, omitsNan)), countAlong(S, axis, length, omitsNan)));
}

/**
 * The means along a dimension: the sums, divided by the number of terms. The mean of nothing is NaN. The arguments
 * after `x` may come in any order.
 *
 * @usage mean(x, [dim], [type], [nanflag])
 * @usage mean(x, "all", [type], [nanflag])
 * @param x The values, dense or sparse.
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param type "a", the default, "g" or "h" for the arithmetic, geometric or harmonic mean. And "double" to work in
 *   double precision, or "native" to keep the dtype of `x`.
 * @param nanflag "omitnan" leaves out NaN. With "includenan", the default, NaN makes its mean NaN.
 * @returns `x` with a length of 1 along the dimension, or for "all" a JavaScript number or complex number.
 * @see {@link median}, {@link std}
 * @example
 * mean([[1, 2], [3, 6]]); // => [2, 4]
 * mean([1, NaN, 5], "all", "omitnan"); // => 3
 * mean([1, 4], "g").item(); // => 2
 */
export function mean<X extends MatrixInput>(x: X, ...args: MeanArgument[]): StoredLike<Promote<X>, X>;
export function mean<X extends MatrixInput>(
  x: X,
  ...args: OverAll<MeanWord | "double" | "native">
): Total<Promote<X>, X>;
export function mean<X extends MatrixInput>(
  x: X,
  ...args: (MeanArgument | "double")[]
): StoredLike<DoubleOf<DTypeOf<X>>, X>;
export function mean<X extends SparseMatrix>(x: X, ...args: (MeanArgument | "native")[]): StoredLike<Promote<X>, X>;
export function mean<X extends ArrayInput>(x: X, ...args: (MeanArgument | "native")[]): FloatResult<X> | Rearranged<X>;
export function mean(x: unknown, ...args: unknown[]): unknown {
  const scope = readScope(args, ["a", "g", "h", "default", "double", "native"]);
  const { words, omitsNan } = scope;
  const kind = words.includes("g") ? "g" : words.includes("h") ? "h" : "a";
  return reduceOver(x, scope, (given, axis, length) => {
    if (given instanceof SparseMatrix) {
      if (kind === "a") return sparseMeans(given, axis, length, omitsNan);
      return fromDense(meanOfKind(kind, readArray("x", given), axis, omitsNan));
    }
    const values = words.includes("double") ? inDouble(given) : given;
    const means = meanOfKind(kind, values, axis, omitsNan);
    return words.includes("native") && values.dtype !== "bool" ? asType(means, values.dtype) : means;
  });
}

/** An empty matrix takes the dense way. So does one along a third dimension, where the result is as large as it. */
export const hasSparseForm = (x: Matrix, axis: number): x is SparseMatrix =>
  x instanceof SparseMatrix && elementCount(x.shape) > 0 && axis < 2;

function sparseMedians(S: SparseMatrix, axis: number, omitsNan: boolean): NDArray {
  const shape = withLength(S.shape, axis, 1);
  const length = S.shape[axis];
  const counts = asType(plus(filled(shape, "float64", 0), countAlong(S, axis, length, true)), "float64");
  const middles = vertcat(...sparseMiddles(S, axis, counts.data, omitsNan));
  return viewAs(asType(denseMedians(middles, 0, false), S.dtype), shape);
}

function denseMedians(x: NDArray, axis: number, omitsNan: boolean): NDArray {
  const values = asFloat(x);
  if (values.size === 0) return filled(withLength(values.shape, axis, 1), values.dtype, NaN);
  const kernel = (omitsNan ? missing : sorting).middles[values.dtype];
  return asType(mapLanes(kernel, sortAlong(values, axis, false), axis, 1, values.dtype), x.dtype);
}

/**
 * The medians along a dimension: the middle element in order, or the mean of the middle two. That of nothing is NaN.
 *
 * @usage median(x, [dim], [nanflag])
 * @usage median(x, "all", [nanflag])
 * @param x The values, dense or sparse. Integers and booleans keep their dtype, and are rounded.
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param nanflag "omitnan" leaves out NaN. With "includenan", the default, NaN makes its median NaN.
 * @returns A dense array like `x` with a length of 1 along `dim`, or for "all" one JavaScript value.
 * @see {@link mean}
 * @example
 * median([4, 1, 2, 10], "all"); // => 3
 * median([[1, 5], [NaN, 7]], "omitnan"); // => [1, 6]
 */
export function median<X extends MatrixInput>(x: X, dim?: Optional<number>): Rearranged<X>;
export function median<X extends MatrixInput>(x: X, ...args: OverAll): Total<DTypeOf<X>, X>;
export function median<X extends MatrixInput>(x: X, ...args: Along): Rearranged<X>;
export function median(x: unknown, ...args: unknown[]): unknown {
  const scope = readScope(args);
  return reduceOver(x, scope, (values, axis) =>
    hasSparseForm(values, axis)
      ? sparseMedians(values, axis, scope.omitsNan)
      : denseMedians(readArray("x", values), axis, scope.omitsNan),
  );
}

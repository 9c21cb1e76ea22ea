// Sums, products and their running forms.

import { asFloat, asType } from "../core/convert.js";
import { type DType, type FloatDType, isFloatType, partsOf, type RealOf, realTypeOf } from "../core/dtype.js";
import { badArgument } from "../core/errors.js";
import type { DTypeOf, MatrixInput, Optional, Promote } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { inDouble } from "../core/precision.js";
import { readAxis } from "../core/read-scalars.js";
import { lanesAlong, lengthAlong } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { type LaneKernel, missing, reductions, scans } from "../native/lanes.js";
import { mapLanes } from "./along.js";
import type { DoubleOf } from "./classes.js";
import { replaceNan } from "./missing.js";
import {
  type Along,
  type Dims,
  type Matrix,
  type NanFlag,
  type OverAll,
  readDenseOrSparse,
  readScope,
  reduceOver,
  type Scope,
  type Total,
} from "./reduction.js";
import { sparseReduce } from "./sparse/along.js";
import { sparseAs } from "./sparse/csc.js";
import { sparseScan } from "./sparse/statistics.js";
import type { StoredLike } from "./sparse/types.js";

type Accumulation = "native" | "double" | "extra";

/** The result under a type option: in the input's dtype, or in double precision. */
export type Accumulated<X, Option> = StoredLike<Option extends "native" ? DTypeOf<X> : DoubleOf<DTypeOf<X>>, X>;

/** A type option among a dimension and a NaN flag. */
type WithType<T, Dim = Dims> = [type: T, nanflag?: NanFlag] | [dim: Dim, type: T, nanflag?: NanFlag];

function accumulate(x: NDArray, type: Accumulation | undefined, compute: (x: NDArray) => NDArray): NDArray {
  if (type === "native") return asType(compute(x), x.dtype);
  return compute(type && isFloatType(x.dtype) ? inDouble(x) : x);
}

function onFloats(
  kernels: Readonly<Record<FloatDType, LaneKernel>>,
  x: NDArray,
  axis: number,
  length: number,
): NDArray<FloatDType> {
  const values = asFloat(x);
  return mapLanes(kernels[values.dtype], values, axis, length, values.dtype);
}

export function sumAlong(x: NDArray, axis: number, omitsNan = false): NDArray<FloatDType> {
  if (x.dtype === "bool") return mapLanes(reductions.count, x, axis, 1, "float64");
  return onFloats(omitsNan ? missing.sum : reductions.sum, x, axis, 1);
}

/** A kernel for real numbers applied to each part of elements of the given dtype. */
export function onEachPart(kernel: LaneKernel, dtype: DType): LaneKernel {
  return (x, stride, length, blocks, result) => kernel(x, stride * partsOf(dtype), length, blocks, result);
}

function compensatedSum(x: NDArray, axis: number): NDArray {
  const values = inDouble(x);
  return mapLanes(onEachPart(reductions.compensatedSum, values.dtype), values, axis, 1, values.dtype);
}

/** The sums of a dense or sparse array, stored as it is. */
export function sumsOf(x: Matrix, axis: number, omitsNan: boolean, type?: Accumulation): Matrix {
  if (!(x instanceof SparseMatrix) && type !== "extra")
    return accumulate(x, type, (terms) => sumAlong(terms, axis, omitsNan));
  const terms = omitsNan ? replaceNan(x, 0) : x;
  if (!(terms instanceof SparseMatrix)) return compensatedSum(terms, axis);
  return sparseReduce(type === "extra" ? "compensatedSum" : "sum", terms, axis + 1, type === "native");
}

/**
 * The sums along a dimension. They are added pairwise, so rounding errors grow with the logarithm of the length.
 *
 * @usage sum(x, [dim], [type], [nanflag])
 * @usage sum(x, "all", [type], [nanflag])
 * @param x The terms, dense or sparse.
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param type "native" keeps the dtype of `x`, "double" works in double precision, and "extra" in about twice that.
 * @param nanflag "omitnan" leaves out NaN. With "includenan", the default, NaN makes its sum NaN.
 * @returns `x` with a length of 1 along `dim`, or for "all" a JavaScript number or complex number.
 * @see {@link cumsum}, {@link prod}, {@link mean}
 * @example
 * sum([[1, 2], [3, 4]]); // => [4, 6]
 * sum([[1, 2], [NaN, 4]], "all", "omitnan"); // => 7
 * sum([1e16, 1, -1e16], "extra").item(); // => 1
 */
export function sum<X extends MatrixInput>(x: X, ...args: Along): StoredLike<Promote<X>, X>;
export function sum<X extends MatrixInput>(x: X, ...args: OverAll<NanFlag | "double" | "extra">): Total<Promote<X>, X>;
export function sum<X extends MatrixInput>(x: X, ...args: OverAll<NanFlag | "native">): Total<DTypeOf<X>, X>;
export function sum<X extends MatrixInput, T extends Accumulation>(x: X, ...args: WithType<T>): Accumulated<X, T>;
export function sum(x: unknown, ...args: unknown[]): unknown {
  const scope = readScope(args, ["native", "double", "extra"]);
  return reduceOver(x, scope, (terms, axis) => sumsOf(terms, axis, scope.omitsNan, scope.words.at(-1)));
}

/**
 * The products along a dimension.
 *
 * @usage prod(x, [dim], [type], [nanflag])
 * @usage prod(x, "all", [type], [nanflag])
 * @param x The factors, dense or sparse.
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param type "native" keeps the dtype of `x`, and "double" works in double precision.
 * @param nanflag "omitnan" leaves out NaN. With "includenan", the default, NaN makes its product NaN.
 * @returns `x` with a length of 1 along `dim`, or for "all" a JavaScript number or complex number.
 * @see {@link cumprod}, {@link sum}
 * @example
 * prod([[1, 2], [3, 4]], 2); // => [[2], [12]]
 * prod([2, NaN, 4], "all", "omitnan"); // => 8
 */
export function prod<X extends MatrixInput>(x: X, ...args: Along): StoredLike<Promote<X>, X>;
export function prod<X extends MatrixInput>(x: X, ...args: OverAll<NanFlag | "double">): Total<Promote<X>, X>;
export function prod<X extends MatrixInput>(x: X, ...args: OverAll<NanFlag | "native">): Total<DTypeOf<X>, X>;
export function prod<X extends MatrixInput, T extends "native" | "double">(
  x: X,
  ...args: WithType<T>
): Accumulated<X, T>;
export function prod(x: unknown, ...args: unknown[]): unknown {
  const scope = readScope(args, ["native", "double"]);
  const type = scope.words.at(-1);
  return reduceOver(x, scope, (values, axis) => {
    if (values instanceof SparseMatrix)
      return sparseReduce("prod", scope.omitsNan ? replaceNan(values, 1) : values, axis + 1, type === "native");
    return accumulate(values, type, (factors) =>
      onFloats((scope.omitsNan ? missing : scans).product, factors, axis, 1),
    );
  });
}

function running(kind: "sum" | "product", given: unknown, scope: Scope<"native" | "double">): Matrix {
  if (scope.overAll) throw badArgument("dim", "one dimension", "all");
  const type = scope.words.at(-1);
  const x = readDenseOrSparse("x", given);
  const axis = readAxis("dim", scope.dims, x.shape);
  const identity = kind === "sum" ? 0 : 1;
  if (x instanceof SparseMatrix) {
    const totals = sparseScan(kind, scope.omitsNan ? replaceNan(x, identity) : x, axis);
    return type === "native" ? sparseAs(totals, x.dtype) : totals;
  }
  const kernels = kind === "sum" ? scans.cumulativeSum : scans.cumulativeProduct;
  return accumulate(x, type, (values) => {
    if (!scope.omitsNan) return onFloats(kernels, values, axis, lengthAlong(x.shape, axis));
    const totals = replaceNan(asFloat(values), identity);
    kernels[totals.dtype](totals.data, ...lanesAlong(x.shape, axis), totals.data);
    return totals;
  });
}

type AlongOne = [dim?: Optional<number>, nanflag?: NanFlag] | [nanflag: NanFlag];

/**
 * The running sums: y(k) = x(1) + ... + x(k).
 *
 * @param x The terms, dense or sparse.
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @param type "native" keeps the dtype of `x`, and "double" works in double precision.
 * @param nanflag "omitnan" counts NaN as 0. With "includenan", the default, NaN spreads to every later sum.
 * @returns An array of the shape of `x`.
 * @see {@link sum}, {@link cumprod}
 * @example
 * cumsum([1, 2, 3]); // => [1, 3, 6]
 * cumsum([1, NaN, 3], "omitnan"); // => [1, 1, 4]
 */
export function cumsum<X extends MatrixInput>(x: X, ...args: AlongOne): StoredLike<Promote<X>, X>;
export function cumsum<X extends MatrixInput, T extends "native" | "double">(
  x: X,
  ...args: WithType<T, Optional<number>>
): Accumulated<X, T>;
export function cumsum(x: unknown, ...args: unknown[]): Matrix {
  return running("sum", x, readScope(args, ["native", "double"]));
}

/**
 * The running products: y(k) = x(1) * ... * x(k).
 *
 * @param x The factors, dense or sparse.
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @param nanflag "omitnan" counts NaN as 1. With "includenan", the default, NaN spreads to every later product.
 * @returns An array of the shape of `x`.
 * @see {@link prod}, {@link cumsum}
 * @example
 * cumprod([1, 2, 3, 4]); // => [1, 2, 6, 24]
 */
export function cumprod<X extends MatrixInput>(x: X, ...args: AlongOne): StoredLike<Promote<X>, X>;
export function cumprod(x: unknown, ...args: unknown[]): Matrix {
  return running("product", x, readScope(args));
}

/** The sums of the squared magnitudes of the elements that are not NaN, about zero or about their mean. */
export function squaresOfPresent(x: NDArray<FloatDType>, axis: number, centers: boolean): NDArray<FloatDType> {
  const kernel: LaneKernel = (data, stride, length, blocks, result) =>
    missing.sumOfSquares[x.dtype](data, stride, length, blocks, centers, result);
  return mapLanes(kernel, x, axis, 1, realTypeOf(x.dtype));
}

/**
 * The sums of squared magnitudes along a dimension.
 *
 * @usage sumsq(x, [dim], [nanflag])
 * @usage sumsq(x, "all", [nanflag])
 * @param x The values, dense or sparse.
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param nanflag "omitnan" leaves out NaN. With "includenan", the default, NaN makes its sum NaN.
 * @returns A real array like `x` with a length of 1 along `dim`, or for "all" a JavaScript number.
 * @see {@link sum}, {@link rssq}
 * @example
 * sumsq([3, 4], "all"); // => 25
 */
export function sumsq<X extends MatrixInput>(x: X, dim?: Optional<number>): StoredLike<RealOf<Promote<X>>, X>;
export function sumsq(x: MatrixInput, ...args: OverAll): number;
export function sumsq<X extends MatrixInput>(x: X, ...args: Along): StoredLike<RealOf<Promote<X>>, X>;
export function sumsq(x: unknown, ...args: unknown[]): unknown {
  const scope = readScope(args);
  return reduceOver(x, scope, (given, axis) => {
    if (given instanceof SparseMatrix)
      return sparseReduce("sumsq", scope.omitsNan ? replaceNan(given, 0) : given, axis + 1);
    const values = asFloat(given);
    if (scope.omitsNan) return squaresOfPresent(values, axis, false);
    return mapLanes(reductions.sumOfSquares[values.dtype], values, axis, 1, realTypeOf(values.dtype));
  });
}

export function testLanes(test: "any" | "all", x: Matrix, axis: number): Matrix {
  if (x instanceof SparseMatrix) return sparseReduce(test, x, axis + 1);
  const values = x.dtype === "bool" ? asType(x, "bool") : asFloat(x);
  return mapLanes(reductions[test][values.dtype], values, axis, 1, "bool");
}

/**
 * Whether any element along a dimension is nonzero. An array is always true in an `if`, so use "all" there.
 *
 * @usage any(x, [dim], [nanflag])
 * @usage any(x, "all", [nanflag])
 * @param x The values, dense or sparse.
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param nanflag "omitnan", the default, leaves out NaN. With "includenan" it counts as nonzero.
 * @returns A `bool` array like `x` with a length of 1 along `dim`, or for "all" a JavaScript boolean.
 * @see {@link all}
 * @example
 * any(isnan([1, 2, 3]), "all"); // => false
 */
export function any<X extends MatrixInput>(x: X, dim?: Optional<number>): StoredLike<"bool", X>;
export function any(x: MatrixInput, ...args: OverAll): boolean;
export function any<X extends MatrixInput>(x: X, ...args: Along): StoredLike<"bool", X>;
export function any(x: unknown, ...args: unknown[]): unknown {
  const scope = readScope(args);
  return reduceOver(x, scope, (values, axis) =>
    testLanes("any", scope.nanFlag === "includenan" ? replaceNan(values, 1) : values, axis),
  );
}

/**
 * Whether no element along a dimension is zero. An array is always true in an `if`, so use "all" there.
 *
 * @usage all(x, [dim], [nanflag])
 * @usage all(x, "all", [nanflag])
 * @param x The values, dense or sparse.
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param nanflag Accepted like that of the other reductions. NaN is not zero, so leaving it out changes nothing.
 * @returns A `bool` array like `x` with a length of 1 along `dim`, or for "all" a JavaScript boolean.
 * @see {@link any}
 * @example
 * all([[1, 0], [1, 1]]); // => [true, false]
 * all([[1, 0], [1, 1]], "all"); // => false
 */
export function all<X extends MatrixInput>(x: X, dim?: Optional<number>): StoredLike<"bool", X>;
export function all(x: MatrixInput, ...args: OverAll): boolean;
export function all<X extends MatrixInput>(x: X, ...args: Along): StoredLike<"bool", X>;
export function all(x: unknown, ...args: unknown[]): unknown {
  return reduceOver(x, readScope(args), (values, axis) => testLanes("all", values, axis));
}

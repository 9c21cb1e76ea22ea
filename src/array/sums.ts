// Sums, products and their running forms.

import { asFloat, asType } from "../core/convert.js";
import type { RealOf } from "../core/dtype.js";
import { type DType, type FloatDType, isFloatType, partsOf, realTypeOf } from "../core/dtype.js";
import type { DTypeOf, MatrixInput, Optional, Promote } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { inDouble } from "../core/precision.js";
import { readArray, readFloat } from "../core/read-arrays.js";
import { readAxis } from "../core/read-scalars.js";
import { lengthAlong } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { type LaneKernel, reductions, scans } from "../native/lanes.js";
import { mapLanes, readDimAndWords, readReduction } from "./along.js";
import type { DoubleOf } from "./classes.js";
import { sparseReduce } from "./sparse/along.js";
import { sparseAs } from "./sparse/csc.js";
import { sparseScan } from "./sparse/statistics.js";
import type { StoredLike } from "./sparse/types.js";

type Accumulation = "native" | "double" | "extra";

/** The result under a type option: in the input's dtype, or in double precision. */
export type Accumulated<X, Option> = StoredLike<Option extends "native" ? DTypeOf<X> : DoubleOf<DTypeOf<X>>, X>;

function readDimAndType(
  args: readonly unknown[],
  choices: readonly Accumulation[],
): [dim: unknown, type?: Accumulation] {
  const { dim, words } = readDimAndWords(args, choices);
  return [dim, words.at(-1)];
}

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

export function sumAlong(x: NDArray, axis: number): NDArray<FloatDType> {
  return x.dtype === "bool" ? mapLanes(reductions.count, x, axis, 1, "float64") : onFloats(reductions.sum, x, axis, 1);
}

/** A kernel for real numbers applied to each part of elements of the given dtype. */
export function onEachPart(kernel: LaneKernel, dtype: DType): LaneKernel {
  return (x, stride, length, blocks, result) => kernel(x, stride * partsOf(dtype), length, blocks, result);
}

function compensatedSum(x: NDArray, axis: number): NDArray {
  const values = inDouble(x);
  return mapLanes(onEachPart(reductions.compensatedSum, values.dtype), values, axis, 1, values.dtype);
}

/**
 * The sums along a dimension. They are added pairwise, so rounding errors grow with the logarithm of the length.
 *
 * @param dim By default, the first dimension whose length is not 1.
 * @param type "native" keeps the dtype of `x`, "double" works in double precision, and "extra" in about twice that.
 * @example
 * sum([[1, 2], [3, 4]]); // 4 6
 * sum([1e16, 1, -1e16], "extra").get(1); // 1
 */
export function sum<X extends MatrixInput>(x: X, dim?: Optional<number>): StoredLike<Promote<X>, X>;
export function sum<X extends MatrixInput, T extends Accumulation>(
  x: X,
  ...args: [type: T] | [dim: Optional<number>, type: T]
): Accumulated<X, T>;
export function sum(x: unknown, ...args: unknown[]): NDArray | SparseMatrix {
  const [dim, type] = readDimAndType(args, ["native", "double", "extra"]);
  if (x instanceof SparseMatrix)
    return sparseReduce(type === "extra" ? "compensatedSum" : "sum", x, dim, type === "native");
  const [values, axis] = readReduction(x, dim);
  return accumulate(values, type, (terms) => (type === "extra" ? compensatedSum : sumAlong)(terms, axis));
}

/**
 * The products along a dimension. `dim` and `type` are as for `sum`.
 *
 * @example
 * prod([[1, 2], [3, 4]], 2); // 2; 12
 */
export function prod<X extends MatrixInput>(x: X, dim?: Optional<number>): StoredLike<Promote<X>, X>;
export function prod<X extends MatrixInput, T extends "native" | "double">(
  x: X,
  ...args: [type: T] | [dim: Optional<number>, type: T]
): Accumulated<X, T>;
export function prod(x: unknown, ...args: unknown[]): NDArray | SparseMatrix {
  const [dim, type] = readDimAndType(args, ["native", "double"]);
  if (x instanceof SparseMatrix) return sparseReduce("prod", x, dim, type === "native");
  const [values, axis] = readReduction(x, dim);
  return accumulate(values, type, (factors) => onFloats(scans.product, factors, axis, 1));
}

/**
 * The running sums along a dimension. `dim` and `type` are as for `sum`.
 *
 * @example
 * cumsum([1, 2, 3]); // 1 3 6
 */
export function cumsum<X extends MatrixInput>(x: X, dim?: Optional<number>): StoredLike<Promote<X>, X>;
export function cumsum<X extends MatrixInput, T extends "native" | "double">(
  x: X,
  ...args: [type: T] | [dim: Optional<number>, type: T]
): Accumulated<X, T>;
export function cumsum(x: unknown, ...args: unknown[]): NDArray | SparseMatrix {
  const [dim, type] = readDimAndType(args, ["native", "double"]);
  if (x instanceof SparseMatrix) {
    const sums = sparseScan("sum", x, readAxis("dim", dim, x.shape));
    return type === "native" ? sparseAs(sums, x.dtype) : sums;
  }
  const values = readArray("x", x);
  const axis = readAxis("dim", dim, values.shape);
  return accumulate(values, type, (terms) =>
    onFloats(scans.cumulativeSum, terms, axis, lengthAlong(terms.shape, axis)),
  );
}

/**
 * The running products along a dimension, by default the first whose length is not 1.
 *
 * @example
 * cumprod([1, 2, 3, 4]); // 1 2 6 24
 */
export function cumprod<X extends MatrixInput>(x: X, dim?: Optional<number>): StoredLike<Promote<X>, X>;
export function cumprod(x: unknown, dim?: unknown): NDArray | SparseMatrix {
  if (x instanceof SparseMatrix) return sparseScan("product", x, readAxis("dim", dim, x.shape));
  const values = readFloat("x", x);
  const axis = readAxis("dim", dim, values.shape);
  return onFloats(scans.cumulativeProduct, values, axis, lengthAlong(values.shape, axis));
}

/**
 * The sums of squared magnitudes along a dimension, by default the first whose length is not 1.
 *
 * @example
 * sumsq([3, 4]).get(1); // 25
 */
export function sumsq<X extends MatrixInput>(x: X, dim?: Optional<number>): StoredLike<RealOf<Promote<X>>, X>;
export function sumsq(x: unknown, dim?: unknown): NDArray | SparseMatrix {
  if (x instanceof SparseMatrix) return sparseReduce("sumsq", x, dim);
  const [given, axis] = readReduction(x, dim);
  const values = asFloat(given);
  return mapLanes(reductions.sumOfSquares[values.dtype], values, axis, 1, realTypeOf(values.dtype));
}

function testLanes(test: "any" | "all", x: NDArray, axis: number): NDArray<"bool"> {
  const values = x.dtype === "bool" ? asType(x, "bool") : asFloat(x);
  return mapLanes(reductions[test][values.dtype], values, axis, 1, "bool");
}

/**
 * Whether any element along a dimension is nonzero. NaN is ignored.
 *
 * @param dim By default, the first dimension whose length is not 1.
 * @example
 * any([0, 0, 3]).get(1); // true
 */
export function any<X extends MatrixInput>(x: X, dim?: Optional<number>): StoredLike<"bool", X>;
export function any(x: unknown, dim?: unknown): NDArray | SparseMatrix {
  if (x instanceof SparseMatrix) return sparseReduce("any", x, dim);
  return testLanes("any", ...readReduction(x, dim));
}

/**
 * Whether no element along a dimension is zero.
 *
 * @param dim By default, the first dimension whose length is not 1.
 * @example
 * all([[1, 0], [1, 1]]); // 1 0
 */
export function all<X extends MatrixInput>(x: X, dim?: Optional<number>): StoredLike<"bool", X>;
export function all(x: unknown, dim?: unknown): NDArray | SparseMatrix {
  if (x instanceof SparseMatrix) return sparseReduce("all", x, dim);
  return testLanes("all", ...readReduction(x, dim));
}

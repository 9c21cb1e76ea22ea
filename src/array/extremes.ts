import { asFloat } from "../core/convert.js";
import { isComplexType } from "../core/dtype.js";
import { isScalar } from "../core/elements.js";
import { badArgument } from "../core/errors.js";
import type { ArrayInput, DTypeOf, MatrixInput, Optional, Skip } from "../core/inputs.js";
import { allocate, asColumn, NDArray } from "../core/ndarray.js";
import { isSkipped } from "../core/read-arrays.js";
import { readAxis, readOption } from "../core/read-scalars.js";
import { elementCount, lanesAlong, lengthAlong, withLength } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { reductions, scans } from "../native/lanes.js";
import { mapLanes } from "./along.js";
import { minus, plus, times } from "./arithmetic.js";
import type { Elementwise } from "./binary.js";
import { applyBinary, applyInPlace, arithmetic, type BinaryOperator, type Combined, type Target } from "./binary.js";
import { isnan } from "./classes.js";
import { or } from "./logic.js";
import { nanWhere } from "./missing.js";
import {
  asDense,
  type Dims,
  type Matrix,
  NAN_FLAGS,
  type NanFlag,
  type OverAll,
  readDenseOrSparse,
  readScope,
  reduceOver,
  type Scope,
  type Total,
} from "./reduction.js";
import { sparseExtremes, sparseLocate } from "./sparse/along.js";
import type { SameKind } from "./sparse/types.js";
import { restoreType } from "./storing.js";
import { testLanes } from "./sums.js";

type Kind = "maximum" | "minimum";
type Located<X> = [values: SameKind<X>, indices: NDArray<"float64">];
type Picked<A, B> = [DTypeOf<A>, DTypeOf<B>] extends [DTypeOf<B>, DTypeOf<A>]
  ? Elementwise<DTypeOf<A>, A, B>
  : Combined<A, B>;

function pairwise(name: string, kind: Kind, pick: (a: number, b: number) => number): BinaryOperator {
  return {
    name,
    onNumbers: (a, b) => (Number.isNaN(a) ? b : Number.isNaN(b) ? a : pick(a, b)),
    onArrays(a, b, target) {
      const result = arithmetic(kind, a, b, target);
      return a.dtype === b.dtype ? restoreType(result, a.dtype) : result;
    },
  };
}

const PAIRWISE = { maximum: pairwise("max", "maximum", Math.max), minimum: pairwise("min", "minimum", Math.min) };

/** The scope of a search along dimensions. Words may stand in the place of `y`. */
function readSearch(y: unknown, args: readonly unknown[]): Scope {
  if (typeof y === "string") return readScope([y, ...args]);
  if (!isSkipped(y)) throw badArgument("y", "[] in a search along a dimension", y);
  return readScope(args);
}

/** An empty lane has no extreme, so its dimension stays empty. */
const resultLength = (x: NDArray, axis: number): number => Math.min(1, lengthAlong(x.shape, axis));

function locate(kind: Kind, x: NDArray | SparseMatrix, axis: number): [values: typeof x, indices: NDArray<"float64">] {
  if (x instanceof SparseMatrix) return sparseLocate(x, axis, kind === "maximum");
  const { data, dtype } = asFloat(x);
  const values = allocate(withLength(x.shape, axis, resultLength(x, axis)), dtype);
  const indices = allocate(values.shape, "float64");
  if (x.size > 0)
    scans.extremes[dtype](data, ...lanesAlong(x.shape, axis), kind === "maximum", values.data, indices.data);
  return [restoreType(values, x.dtype), indices];
}

function extremesAlong(kind: Kind, x: Matrix, axis: number): Matrix {
  if (x instanceof SparseMatrix) return sparseExtremes(x, axis, kind === "maximum");
  const values = asFloat(x);
  if (isComplexType(values.dtype)) return locate(kind, values, axis)[0];
  const kernel = reductions[kind][values.dtype];
  return restoreType(mapLanes(kernel, values, axis, resultLength(values, axis), values.dtype), x.dtype);
}

function extremeOfPair(kind: Kind, x: unknown, y: unknown, nanFlag: unknown): unknown {
  const omitsNan = readOption("nanflag", nanFlag, NAN_FLAGS, "omitnan") === "omitnan";
  const picked = applyBinary(PAIRWISE[kind], x, y);
  if (omitsNan) return picked;
  const mask = or(isnan(readDenseOrSparse("x", x)), isnan(readDenseOrSparse("y", y)));
  const result = nanWhere(mask, readDenseOrSparse("the result", picked));
  return isScalar(picked) ? result.item() : result;
}

function extreme(kind: Kind, x: unknown, y: unknown, args: readonly unknown[]): unknown {
  const hasPartner = y != null && typeof y !== "string";
  if (hasPartner && (args[0] === undefined || (typeof args[0] === "string" && !isSkipped(y))))
    return extremeOfPair(kind, x, y, args[0]);
  const scope = readSearch(y, args);
  const reduce = (values: Matrix, axis: number, length: number): Matrix => {
    const extremes = extremesAlong(kind, values, axis);
    if (scope.nanFlag !== "includenan" || length === 0) return extremes;
    return nanWhere(testLanes("any", isnan(values), axis), extremes);
  };
  return reduceOver(x, scope, reduce, true);
}

/** With "includenan", the first NaN of a lane is its extreme. */
function locateWithNan(kind: Kind, x: Matrix, axis: number, nanFlag?: NanFlag): [values: Matrix, indices: NDArray] {
  const [values, indices] = locate(kind, x, axis);
  if (nanFlag !== "includenan") return [values, indices];
  const [hasNan, firstNan] = locate("maximum", isnan(x), axis);
  return [nanWhere(hasNan, values), plus(indices, times(asDense(hasNan), minus(firstNan, indices)))];
}

function locateOver(kind: Kind, given: unknown, { dims, overAll, nanFlag }: Scope): unknown[] {
  const x = readDenseOrSparse("x", given);
  if (!overAll) return locateWithNan(kind, x, readAxis("dim", dims, x.shape), nanFlag);
  if (elementCount(x.shape) === 0) return [NaN, NaN];
  if (x instanceof NDArray) return locateWithNan(kind, asColumn(x), 0, nanFlag).map((found) => found.item());
  const [ofColumns, rows] = locateWithNan(kind, x, 0, nanFlag);
  const [value, columns] = locateWithNan(kind, asDense(ofColumns), 1, nanFlag);
  const column = columns.data[0] - 1;
  return [value.item(), rows.data[column] + column * x.shape[0]];
}

/**
 * The largest elements along a dimension, or with two arrays the larger of each pair. Complex numbers are ordered by
 * magnitude, then by angle.
 *
 * @usage max(x, [nanflag])
 * @usage max(x, [], dim, [nanflag])
 * @usage max(x, "all", [nanflag])
 * @usage max(x, y, [nanflag])
 * @param x The values, dense or sparse.
 * @param y The other array, which broadcasts against `x`, or `[]` before a dimension. Words need no `[]` before them.
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param nanflag With "omitnan", the default, NaN is ignored unless there is nothing else. With "includenan" it wins.
 * @returns `x` with a length of 1 along `dim`. For "all", one JavaScript value, which is NaN for an empty array.
 * @see {@link min}, {@link sort}
 * @example
 * max([[1, 5], [3, 2]]); // => [3, 5]
 * max([[1, 5], [3, 2]], "all"); // => 5
 * max([1, 2, 3], 2); // => [2, 2, 3]
 */
export function max<X extends MatrixInput>(x: X, y?: null | NanFlag): SameKind<X>;
export function max<X extends MatrixInput>(x: X, y: Skip, dim: Dims | NanFlag, nanflag?: NanFlag): SameKind<X>;
export function max<X extends MatrixInput>(x: X, ...args: OverAll | [y: Skip, ...OverAll]): Total<DTypeOf<X>, X>;
export function max<X extends MatrixInput, Y extends MatrixInput>(x: X, y: Y, nanflag?: NanFlag): Picked<X, Y>;
export function max(x: unknown, y?: unknown, ...args: unknown[]): unknown {
  return extreme("maximum", x, y, args);
}

export namespace max {
  /**
   * The largest elements along a dimension, and the index from 1 at which each first occurs. With "all", one value and
   * its position counted down the columns.
   *
   * @usage [values, indices] = max.all(x, [], [dim], [nanflag])
   * @usage [value, index] = max.all(x, "all", [nanflag])
   * @example
   * const [value, position] = max.all([[1, 5], [3, 2]], "all");
   * position; // => 3
   */
  export function all<X extends MatrixInput>(x: X, y?: Skip, dim?: Optional<number>): Located<X>;
  export function all<X extends MatrixInput>(
    x: X,
    ...args: OverAll | [y: Skip, ...OverAll]
  ): [value: Total<DTypeOf<X>, X>, index: number];
  export function all<X extends MatrixInput>(
    x: X,
    y?: Skip,
    dim?: Optional<number> | NanFlag,
    nanflag?: NanFlag,
  ): Located<X>;
  export function all(x: unknown, y?: unknown, ...args: unknown[]): unknown[] {
    return locateOver("maximum", x, readSearch(y, args));
  }

  /** Stores `max(x, y)` in `x`, and returns `x`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(x: T, y: ArrayInput): T {
    return applyInPlace(PAIRWISE.maximum, x, y);
  }
}

/**
 * The smallest elements along a dimension, or with two arrays the smaller of each pair. Complex numbers are ordered by
 * magnitude, then by angle.
 *
 * @usage min(x, [nanflag])
 * @usage min(x, [], dim, [nanflag])
 * @usage min(x, "all", [nanflag])
 * @usage min(x, y, [nanflag])
 * @param x The values, dense or sparse.
 * @param y The other array, which broadcasts against `x`, or `[]` before a dimension. Words need no `[]` before them.
 * @param dim A dimension, a list of them, or "all" for every element. By default, the first whose length is not 1.
 * @param nanflag With "omitnan", the default, NaN is ignored unless there is nothing else. With "includenan" it wins.
 * @returns `x` with a length of 1 along `dim`. For "all", one JavaScript value, which is NaN for an empty array.
 * @see {@link max}, {@link sort}
 * @example
 * min([[1, 5], [3, 2]]); // => [1, 2]
 * min([[1, 5], [3, 2]], "all"); // => 1
 * min([1, 2, 3], 2); // => [1, 2, 2]
 */
export function min<X extends MatrixInput>(x: X, y?: null | NanFlag): SameKind<X>;
export function min<X extends MatrixInput>(x: X, y: Skip, dim: Dims | NanFlag, nanflag?: NanFlag): SameKind<X>;
export function min<X extends MatrixInput>(x: X, ...args: OverAll | [y: Skip, ...OverAll]): Total<DTypeOf<X>, X>;
export function min<X extends MatrixInput, Y extends MatrixInput>(x: X, y: Y, nanflag?: NanFlag): Picked<X, Y>;
export function min(x: unknown, y?: unknown, ...args: unknown[]): unknown {
  return extreme("minimum", x, y, args);
}

export namespace min {
  /**
   * The smallest elements along a dimension, and the index from 1 at which each first occurs. With "all", one value and
   * its position counted down the columns.
   *
   * @usage [values, indices] = min.all(x, [], [dim], [nanflag])
   * @usage [value, index] = min.all(x, "all", [nanflag])
   * @example
   * const [value, position] = min.all([[1, 5], [3, 2]], "all");
   * position; // => 1
   */
  export function all<X extends MatrixInput>(x: X, y?: Skip, dim?: Optional<number>): Located<X>;
  export function all<X extends MatrixInput>(
    x: X,
    ...args: OverAll | [y: Skip, ...OverAll]
  ): [value: Total<DTypeOf<X>, X>, index: number];
  export function all<X extends MatrixInput>(
    x: X,
    y?: Skip,
    dim?: Optional<number> | NanFlag,
    nanflag?: NanFlag,
  ): Located<X>;
  export function all(x: unknown, y?: unknown, ...args: unknown[]): unknown[] {
    return locateOver("minimum", x, readSearch(y, args));
  }

  /** Stores `min(x, y)` in `x`, and returns `x`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(x: T, y: ArrayInput): T {
    return applyInPlace(PAIRWISE.minimum, x, y);
  }
}

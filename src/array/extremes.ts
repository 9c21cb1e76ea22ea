import { asFloat } from "../core/convert.js";
import { isComplexType } from "../core/dtype.js";
import { badArgument } from "../core/errors.js";
import type { ArrayInput, DTypeOf, MatrixInput, Optional, Skip } from "../core/inputs.js";
import { allocate, type NDArray } from "../core/ndarray.js";
import { isSkipped, readArray } from "../core/read-arrays.js";
import { readAxis } from "../core/read-scalars.js";
import { lanesAlong, lengthAlong, withLength } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { reductions, scans } from "../native/lanes.js";
import { mapLanes } from "./along.js";
import type { Elementwise } from "./binary.js";
import { applyBinary, applyInPlace, arithmetic, type BinaryOperator, type Combined, type Target } from "./binary.js";
import { sparseExtremes, sparseLocate } from "./sparse/along.js";
import type { SameKind } from "./sparse/types.js";
import { restoreType } from "./storing.js";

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

function readLanes(x: unknown, y: unknown, dim: unknown): [x: NDArray | SparseMatrix, axis: number] {
  if (!isSkipped(y)) throw badArgument("y", "[] in a search along a dimension", y);
  const values = x instanceof SparseMatrix ? x : readArray("x", x);
  return [values, readAxis("dim", dim, values.shape)];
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

function extreme(kind: Kind, x: unknown, y: unknown, dim: unknown): unknown {
  if (y != null && dim === undefined) return applyBinary(PAIRWISE[kind], x, y);
  const [given, axis] = readLanes(x, y, dim);
  if (given instanceof SparseMatrix) return sparseExtremes(given, axis, kind === "maximum");
  const values = asFloat(given);
  if (isComplexType(values.dtype)) return locate(kind, values, axis)[0];
  const kernel = reductions[kind][values.dtype];
  return restoreType(mapLanes(kernel, values, axis, resultLength(values, axis), values.dtype), given.dtype);
}

/**
 * The largest elements along a dimension, or with two arrays the larger of each pair.
 * NaN is ignored unless there is nothing else. Complex numbers are ordered by magnitude, then by angle.
 *
 * @param dim By default, the first dimension whose length is not 1.
 * @example
 * max([[1, 5], [3, 2]]); // 3 5
 * max([[1, 5], [3, 2]], [], 2);
 * max([1, 2, 3], 2); // 2 2 3
 */
export function max<X extends MatrixInput>(x: X, y?: null): SameKind<X>;
export function max<X extends MatrixInput>(x: X, y: Skip, dim: Optional<number>): SameKind<X>;
export function max<X extends MatrixInput, Y extends MatrixInput>(x: X, y: Y): Picked<X, Y>;
export function max(x: unknown, y?: unknown, dim?: unknown): unknown {
  return extreme("maximum", x, y, dim);
}

export namespace max {
  /** The largest elements along a dimension, and the index from 1 at which each first occurs. */
  export function all<X extends MatrixInput>(x: X, y?: Skip, dim?: Optional<number>): Located<X>;
  export function all(x: unknown, y?: unknown, dim?: unknown): unknown[] {
    return locate("maximum", ...readLanes(x, y, dim));
  }

  /** Stores `max(x, y)` in `x`, and returns `x`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(x: T, y: ArrayInput): T {
    return applyInPlace(PAIRWISE.maximum, x, y);
  }
}

/**
 * The smallest elements along a dimension, or with two arrays the smaller of each pair.
 * NaN is ignored unless there is nothing else. Complex numbers are ordered by magnitude, then by angle.
 *
 * @param dim By default, the first dimension whose length is not 1.
 * @example
 * min([[1, 5], [3, 2]]); // 1 2
 * min([[1, 5], [3, 2]], [], 2);
 * min([1, 2, 3], 2); // 1 2 2
 */
export function min<X extends MatrixInput>(x: X, y?: null): SameKind<X>;
export function min<X extends MatrixInput>(x: X, y: Skip, dim: Optional<number>): SameKind<X>;
export function min<X extends MatrixInput, Y extends MatrixInput>(x: X, y: Y): Picked<X, Y>;
export function min(x: unknown, y?: unknown, dim?: unknown): unknown {
  return extreme("minimum", x, y, dim);
}

export namespace min {
  /** The smallest elements along a dimension, and the index from 1 at which each first occurs. */
  export function all<X extends MatrixInput>(x: X, y?: Skip, dim?: Optional<number>): Located<X>;
  export function all(x: unknown, y?: unknown, dim?: unknown): unknown[] {
    return locate("minimum", ...readLanes(x, y, dim));
  }

  /** Stores `min(x, y)` in `x`, and returns `x`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(x: T, y: ArrayInput): T {
    return applyInPlace(PAIRWISE.minimum, x, y);
  }
}

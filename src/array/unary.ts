// The one way in for every element-wise function of one array.

import { asFloat, asType } from "../core/convert.js";
import { complexTypeOf, type DType, isComplexType, type RealOf, realTypeOf } from "../core/dtype.js";
import type { Scalar } from "../core/elements.js";
import type { Promote } from "../core/inputs.js";
import { allocate, type NDArray } from "../core/ndarray.js";
import { readArray } from "../core/read-arrays.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { type Analytic, maps, type PartByPart, type UnaryKernel } from "../native/elementwise.js";
import type { Elementwise } from "./binary.js";
import { scalarIfAllScalars } from "./broadcast.js";
import type { ComplexUnless } from "./provably-real.js";
import { sparseUnary } from "./sparse/elementwise.js";

/** The result of a function that keeps real numbers real. */
export type Mapped<X> = Elementwise<Promote<X>, X>;

/** The result of a function that is complex for some real numbers, unless `IsReal` proves that `X` has none of them. */
export type MappedMaybeComplex<X, IsReal = false> = Elementwise<ComplexUnless<IsReal, Promote<X>>, X>;

/** The result of a function that is always real. */
export type MappedReal<X> = Elementwise<RealOf<Promote<X>>, X>;

export interface UnaryOperator {
  /** The shortcut for a plain number. Undefined leaves it to `onArray`. */
  onNumber(x: number): Scalar | undefined;
  /** Returns a new array. */
  onArray(x: NDArray): NDArray;
}

export function applyUnary(operator: UnaryOperator, x: unknown): NDArray | SparseMatrix | Scalar {
  if (x instanceof SparseMatrix) return sparseUnary((values) => operator.onArray(values), x);
  const value = typeof x === "number" ? operator.onNumber(x) : undefined;
  return value ?? scalarIfAllScalars(operator.onArray(readArray("x", x)), x);
}

export function mapInto<D extends DType>(dtype: D, kernel: UnaryKernel, x: NDArray): NDArray<D> {
  const result = allocate(x.shape, dtype);
  kernel(x.data, result.data);
  return result;
}

/** A function that is real from `lowest` to `highest`. One real element outside makes the whole result complex. */
export function analytic(
  kernel: Analytic,
  onReal: (x: number) => number,
  lowest = -Infinity,
  highest = Infinity,
): UnaryOperator {
  return {
    onNumber: (x) => (x < lowest || x > highest ? undefined : onReal(x)),
    onArray(x) {
      let values = asFloat(x);
      if (
        lowest > -Infinity &&
        !isComplexType(values.dtype) &&
        maps.anyOutside[values.dtype](values.data, lowest, highest)
      ) {
        values = asType(values, complexTypeOf(values.dtype));
      }
      return mapInto(values.dtype, maps[kernel][values.dtype], values);
    },
  };
}

/** A function that acts on real and imaginary parts separately. */
export function partByPart(kernel: PartByPart, onNumber: UnaryOperator["onNumber"]): UnaryOperator {
  return {
    onNumber,
    onArray(x) {
      const values = asFloat(x);
      return mapInto(values.dtype, maps[kernel][realTypeOf(values.dtype)], values);
    },
  };
}

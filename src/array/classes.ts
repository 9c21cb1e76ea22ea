// Kinds of floating-point value, and precision.

import { asFloat, copyAs } from "../core/convert.js";
import { type ComplexDType, floatTypeOf, isComplexType, type Join } from "../core/dtype.js";
import type { ArrayInput, DTypeOf, MatrixInput } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { doubleTypeOf } from "../core/precision.js";
import { readArray } from "../core/read-arrays.js";
import { maps, type Predicate } from "../native/elementwise.js";
import type { Elementwise, Tested } from "./binary.js";
import { applyUnary, mapInto, type UnaryOperator } from "./unary.js";

export type DoubleOf<D> = D extends ComplexDType ? "complex128" : "float64";

function predicate(kernel: Predicate, onNumber: (x: number) => boolean): UnaryOperator {
  return { onNumber, onArray: (x) => mapInto("bool", maps[kernel][floatTypeOf(x.dtype)], asFloat(x)) };
}

const ISNAN = predicate("isnan", Number.isNaN);
const ISINF = predicate("isinf", (x) => Math.abs(x) === Infinity);
const ISFINITE = predicate("isfinite", Number.isFinite);

const DOUBLE: UnaryOperator = {
  onNumber: (x) => x,
  onArray: (x) => copyAs(x, doubleTypeOf(x)),
};

/**
 * True where an element, or either of its parts, is NaN.
 *
 * @returns A `bool` array of the shape of `x`, or a boolean for a scalar.
 * @see {@link isinf}, {@link isfinite}, {@link fillmissing}
 * @example
 * isnan([1, NaN, Infinity]); // => [false, true, false]
 */
export function isnan<X extends MatrixInput>(x: X): Tested<X>;
export function isnan(x: unknown): unknown {
  return applyUnary(ISNAN, x);
}

/**
 * True where an element, or either of its parts, is infinite.
 *
 * @returns A `bool` array of the shape of `x`, or a boolean for a scalar.
 * @see {@link isnan}, {@link isfinite}
 * @example
 * isinf([1, NaN, Infinity]); // => [false, false, true]
 */
export function isinf<X extends MatrixInput>(x: X): Tested<X>;
export function isinf(x: unknown): unknown {
  return applyUnary(ISINF, x);
}

/**
 * True where an element is neither infinite nor NaN.
 *
 * @returns A `bool` array of the shape of `x`, or a boolean for a scalar.
 * @see {@link isnan}, {@link isinf}
 * @example
 * isfinite([1, NaN, Infinity]); // => [true, false, false]
 */
export function isfinite<X extends MatrixInput>(x: X): Tested<X>;
export function isfinite(x: unknown): unknown {
  return applyUnary(ISFINITE, x);
}

/**
 * A copy in double precision.
 *
 * @see {@link single}, {@link array}
 * @example
 * double([true, false]); // => [1, 0]
 */
export function double<X extends MatrixInput>(x: X): Elementwise<DoubleOf<DTypeOf<X>>, X>;
export function double(x: unknown): unknown {
  return applyUnary(DOUBLE, x);
}

/**
 * A copy in single precision. A scalar becomes a 1x1 array, since a JavaScript number cannot carry its precision.
 *
 * @see {@link double}, {@link array}
 * @example
 * single([1, 2, 3]).dtype; // => "float32"
 */
export function single<X extends ArrayInput>(x: X): NDArray<Join<"float32", DTypeOf<X>>>;
export function single(x: unknown): NDArray {
  const values = readArray("x", x);
  return copyAs(values, isComplexType(values.dtype) ? "complex64" : "float32");
}

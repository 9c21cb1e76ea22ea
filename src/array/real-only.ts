// Functions that refuse where their plain namesakes would turn complex, so that their results are typed as real.
import { asFloat, realIfPossible } from "../core/convert.js";
import { isComplexType, type RealOf } from "../core/dtype.js";
import { isScalar } from "../core/elements.js";
import { failure } from "../core/errors.js";
import type { MatrixInput, Promote } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { readArray } from "../core/read-arrays.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { power } from "./arithmetic.js";
import type { Elementwise } from "./binary.js";
import { log, sqrt } from "./exponentials.js";
import { watchingForSquare } from "./list-meets-column.js";
import { mapEntries } from "./sparse/arithmetic.js";
import type { MappedReal } from "./unary.js";

function requireReal(result: unknown, cause: string): unknown {
  if (typeof result === "number") return result;
  const narrowed = (values: NDArray): NDArray => {
    const real = realIfPossible(asFloat(values));
    if (isComplexType(real.dtype)) throw failure("ARGUMENT", `the result would be complex: ${cause}`);
    return real;
  };
  if (result instanceof SparseMatrix) return isComplexType(result.dtype) ? mapEntries(result, narrowed) : result;
  const values = narrowed(readArray("the result", result));
  return isScalar(result) ? values.item() : values;
}

const NEGATIVE = "x has a negative or complex element";

/**
 * The square root of each element, which is real in value and in type.
 *
 * @param x Values of zero or more. NaN stays NaN.
 * @returns A real array of the shape of `x`, sparse if `x` is, or a number for a number.
 * @throws `ERR_OCTAVO_ARGUMENT` if an element is negative or complex.
 * @see {@link sqrt}, {@link reallog}, {@link realpow}
 * @example
 * realsqrt([4, 9]); // => [2, 3]
 */
export function realsqrt<X extends MatrixInput>(x: X): MappedReal<X>;
export function realsqrt(x: MatrixInput): unknown {
  return requireReal(sqrt(x), NEGATIVE);
}

/**
 * The natural logarithm of each element, which is real in value and in type.
 *
 * @param x Values of zero or more. Zero gives -Inf, and NaN stays NaN.
 * @returns A real array of the shape of `x`, sparse if `x` is, or a number for a number.
 * @throws `ERR_OCTAVO_ARGUMENT` if an element is negative or complex.
 * @see {@link log}, {@link realsqrt}, {@link realpow}
 * @example
 * reallog([1, Math.E]); // => [0, 1]
 */
export function reallog<X extends MatrixInput>(x: X): MappedReal<X>;
export function reallog(x: MatrixInput): unknown {
  return requireReal(log(x), NEGATIVE);
}

/**
 * The power `a .^ b`, element by element, which is real in value and in type.
 *
 * @param a The bases. A negative one needs a whole exponent.
 * @param b The exponents, which broadcast against `a`.
 * @returns A real array of the broadcast shape, or a number for two numbers.
 * @throws `ERR_OCTAVO_ARGUMENT` if an element of the result would be complex.
 * @see {@link power}, {@link realsqrt}, {@link reallog}
 * @example
 * realpow([4, -2], [0.5, 3]); // => [2, -8]
 */
export function realpow<A extends MatrixInput, B extends MatrixInput>(
  a: A,
  b: B,
): Elementwise<RealOf<Promote<A, B>>, A, B>;
export function realpow(a: MatrixInput, b: MatrixInput): unknown {
  const powers = watchingForSquare([a, b], () => power(a, b));
  return requireReal(powers, "a negative base has a fractional exponent, or an element is complex");
}

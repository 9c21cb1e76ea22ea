import { type RealOf, realTypeOf } from "../core/dtype.js";
import type { ArrayInput, ElementwiseResult, MatrixInput, Promote } from "../core/inputs.js";
import { allocate } from "../core/ndarray.js";
import { readFloat } from "../core/read-arrays.js";
import { maps } from "../native/elementwise.js";
import { scalarIfAllScalars } from "./broadcast.js";
import type { IsNotNegative } from "./provably-real.js";
import { analytic, applyUnary, type Mapped, type MappedMaybeComplex } from "./unary.js";

const SQRT = analytic("sqrt", Math.sqrt, 0);
const EXP = analytic("exp", Math.exp);
const LOG = analytic("log", Math.log, 0);
const LOG2 = analytic("log2", Math.log2, 0);
const LOG10 = analytic("log10", Math.log10, 0);

/**
 * The principal square root. One negative element makes the whole result complex.
 *
 * @see {@link realsqrt}, {@link cbrt}, {@link sqrtm}
 * @example
 * sqrt([4, 9]); // => [2, 3]
 * sqrt(-4); // => { re: 0, im: 2 }
 */
export function sqrt<X extends MatrixInput>(x: X): MappedMaybeComplex<X, IsNotNegative<X>>;
export function sqrt(x: unknown): unknown {
  return applyUnary(SQRT, x);
}

/**
 * The exponential e^x of each element.
 *
 * @see {@link expm1}, {@link log}, {@link expm}
 * @example
 * exp([0, 1]); // => [1, 2.7183]
 */
export function exp<X extends MatrixInput>(x: X): Mapped<X>;
export function exp(x: unknown): unknown {
  return applyUnary(EXP, x);
}

/**
 * The natural logarithm. One negative element makes the whole result complex.
 *
 * @see {@link exp}, {@link log1p}, {@link log10}, {@link reallog}, {@link logm}
 * @example
 * log([1, Math.E]); // => [0, 1]
 */
export function log<X extends MatrixInput>(x: X): MappedMaybeComplex<X, IsNotNegative<X>>;
export function log(x: unknown): unknown {
  return applyUnary(LOG, x);
}

/**
 * The logarithm to base 2, complex for negative numbers.
 *
 * @see {@link log}, {@link nextpow2}
 * @example
 * log2([1, 8]); // => [0, 3]
 */
export function log2<X extends MatrixInput>(x: X): MappedMaybeComplex<X, IsNotNegative<X>>;
export function log2(x: unknown): unknown {
  return applyUnary(LOG2, x);
}

export namespace log2 {
  /**
   * Splits each element exactly into f * 2^e, with 1/2 <= abs(f) < 1. For 0, Inf and NaN, e is 0.
   *
   * @example
   * const [f, e] = log2.all(12); // => [0.75, 4]
   */
  export function all<X extends ArrayInput>(
    x: X,
  ): [f: ElementwiseResult<Promote<X>, X>, e: ElementwiseResult<RealOf<Promote<X>>, X>];
  export function all(x: unknown): unknown[] {
    const { data, shape, dtype } = readFloat("x", x);
    const f = allocate(shape, dtype);
    const e = allocate(shape, realTypeOf(dtype));
    maps.frexp[dtype](data, f.data, e.data);
    return [scalarIfAllScalars(f, x), scalarIfAllScalars(e, x)];
  }
}

/**
 * The logarithm to base 10, complex for negative numbers.
 *
 * @see {@link log}, {@link pow2db}
 * @example
 * log10([1, 1000]); // => [0, 3]
 */
export function log10<X extends MatrixInput>(x: X): MappedMaybeComplex<X, IsNotNegative<X>>;
export function log10(x: unknown): unknown {
  return applyUnary(LOG10, x);
}

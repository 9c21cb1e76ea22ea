import type { MatrixInput } from "../core/inputs.js";
import type { IsWithinOne } from "./provably-real.js";
import { analytic, applyUnary, type Mapped, type MappedMaybeComplex } from "./unary.js";

const SIN = analytic("sin", Math.sin);
const COS = analytic("cos", Math.cos);
const TAN = analytic("tan", Math.tan);
const ASIN = analytic("asin", Math.asin, -1, 1);
const ACOS = analytic("acos", Math.acos, -1, 1);
const ATAN = analytic("atan", Math.atan);
const SINH = analytic("sinh", Math.sinh);
const COSH = analytic("cosh", Math.cosh);
const TANH = analytic("tanh", Math.tanh);
const ASINH = analytic("asinh", Math.asinh);
const ACOSH = analytic("acosh", Math.acosh, 1);
const ATANH = analytic("atanh", Math.atanh, -1, 1);

/**
 * The sine of each element, in radians.
 *
 * @see {@link cos}, {@link tan}, {@link asin}, {@link sind}
 * @example
 * sin([0, Math.PI / 2]); // => [0, 1]
 */
export function sin<X extends MatrixInput>(x: X): Mapped<X>;
export function sin(x: unknown): unknown {
  return applyUnary(SIN, x);
}

/**
 * The cosine of each element, in radians.
 *
 * @see {@link sin}, {@link tan}, {@link acos}, {@link cosd}
 * @example
 * cos([0, Math.PI]); // => [1, -1]
 */
export function cos<X extends MatrixInput>(x: X): Mapped<X>;
export function cos(x: unknown): unknown {
  return applyUnary(COS, x);
}

/**
 * The tangent of each element, in radians.
 *
 * @see {@link sin}, {@link cos}, {@link atan}, {@link tand}
 * @example
 * tan([0, Math.PI / 4]); // => [0, 1]
 */
export function tan<X extends MatrixInput>(x: X): Mapped<X>;
export function tan(x: unknown): unknown {
  return applyUnary(TAN, x);
}

/**
 * The inverse sine, in radians. It is complex outside [-1, 1].
 *
 * @see {@link sin}
 * @example
 * asin([0, 1]); // => [0, 1.5708]
 */
export function asin<X extends MatrixInput>(x: X): MappedMaybeComplex<X, IsWithinOne<X>>;
export function asin(x: unknown): unknown {
  return applyUnary(ASIN, x);
}

/**
 * The inverse cosine, in radians. It is complex outside [-1, 1].
 *
 * @see {@link cos}
 * @example
 * acos([1, -1]); // => [0, 3.1416]
 */
export function acos<X extends MatrixInput>(x: X): MappedMaybeComplex<X, IsWithinOne<X>>;
export function acos(x: unknown): unknown {
  return applyUnary(ACOS, x);
}

/**
 * The inverse tangent, in radians.
 *
 * @see {@link tan}, {@link atan2}
 * @example
 * atan([1, Infinity]); // => [0.7854, 1.5708]
 */
export function atan<X extends MatrixInput>(x: X): Mapped<X>;
export function atan(x: unknown): unknown {
  return applyUnary(ATAN, x);
}

/**
 * The hyperbolic sine of each element.
 *
 * @see {@link asinh}, {@link cosh}, {@link tanh}
 * @example
 * sinh([0, 1]); // => [0, 1.1752]
 */
export function sinh<X extends MatrixInput>(x: X): Mapped<X>;
export function sinh(x: unknown): unknown {
  return applyUnary(SINH, x);
}

/**
 * The hyperbolic cosine of each element.
 *
 * @see {@link acosh}, {@link sinh}, {@link tanh}
 * @example
 * cosh([0, 1]); // => [1, 1.5431]
 */
export function cosh<X extends MatrixInput>(x: X): Mapped<X>;
export function cosh(x: unknown): unknown {
  return applyUnary(COSH, x);
}

/**
 * The hyperbolic tangent of each element.
 *
 * @see {@link atanh}, {@link sinh}, {@link cosh}
 * @example
 * tanh([0, Infinity]); // => [0, 1]
 */
export function tanh<X extends MatrixInput>(x: X): Mapped<X>;
export function tanh(x: unknown): unknown {
  return applyUnary(TANH, x);
}

/**
 * The inverse hyperbolic sine of each element.
 *
 * @see {@link sinh}
 * @example
 * asinh([0, 1]); // => [0, 0.8814]
 */
export function asinh<X extends MatrixInput>(x: X): Mapped<X>;
export function asinh(x: unknown): unknown {
  return applyUnary(ASINH, x);
}

/**
 * The inverse hyperbolic cosine. It is complex below 1.
 *
 * @see {@link cosh}
 * @example
 * acosh([1, 2]); // => [0, 1.3170]
 */
export function acosh<X extends MatrixInput>(x: X): MappedMaybeComplex<X>;
export function acosh(x: unknown): unknown {
  return applyUnary(ACOSH, x);
}

/**
 * The inverse hyperbolic tangent. It is complex outside [-1, 1].
 *
 * @see {@link tanh}
 * @example
 * atanh([0, 0.5]); // => [0, 0.5493]
 */
export function atanh<X extends MatrixInput>(x: X): MappedMaybeComplex<X, IsWithinOne<X>>;
export function atanh(x: unknown): unknown {
  return applyUnary(ATANH, x);
}

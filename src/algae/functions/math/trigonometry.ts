import * as engine from "../../../array/index.js";
import { eachElement, type MaybeComplex, type RealForReal } from "./each-element.js";

/**
 * The sine of each element, in radians.
 *
 * @example
 * sin([0, Math.PI / 2]); // => [0, 1]
 */
export const sin: RealForReal = eachElement("sin", engine.sin, Math.sin);

/**
 * The cosine of each element, in radians.
 *
 * @example
 * cos([0, Math.PI]); // => [1, -1]
 */
export const cos: RealForReal = eachElement("cos", engine.cos, Math.cos);

/**
 * The tangent of each element, in radians.
 *
 * @example
 * tan([0, Math.PI / 4]); // => [0, 1]
 */
export const tan: RealForReal = eachElement("tan", engine.tan, Math.tan);

/**
 * The hyperbolic sine of each element.
 *
 * @example
 * sinh([0, 1]); // => [0, 1.1752]
 */
export const sinh: RealForReal = eachElement("sinh", engine.sinh, Math.sinh);

/**
 * The hyperbolic cosine of each element.
 *
 * @example
 * cosh([0, 1]); // => [1, 1.5431]
 */
export const cosh: RealForReal = eachElement("cosh", engine.cosh, Math.cosh);

/**
 * The hyperbolic tangent of each element.
 *
 * @example
 * tanh([0, 1]); // => [0, 0.7616]
 */
export const tanh: RealForReal = eachElement("tanh", engine.tanh, Math.tanh);

/**
 * The principal arc sine of each element. One beyond -1 or 1 makes the result complex.
 *
 * @example
 * asin([0, 1]); // => [0, 1.5708]
 */
export const asin: MaybeComplex = eachElement("asin", engine.asin, Math.asin, { skews: true });

/**
 * The principal arc cosine of each element. One beyond -1 or 1 makes the result complex.
 *
 * @example
 * acos(-1); // => 3.1416
 */
export const acos: MaybeComplex = eachElement("acos", engine.acos, Math.acos, { skews: true });

/**
 * The principal arc tangent of each element.
 *
 * @example
 * atan([0, 1]); // => [0, 0.7854]
 */
export const atan: RealForReal = eachElement("atan", engine.atan, Math.atan, { skews: true });

/**
 * The principal inverse hyperbolic sine of each element.
 *
 * @example
 * asinh([0, 1]); // => [0, 0.8814]
 */
export const asinh: RealForReal = eachElement("asinh", engine.asinh, Math.asinh, { skews: true });

/**
 * The principal inverse hyperbolic cosine of each element. One below 1 makes the result complex.
 *
 * @example
 * acosh([1, 2]); // => [0, 1.3170]
 */
export const acosh: MaybeComplex = eachElement("acosh", engine.acosh, Math.acosh, { skews: true });

/**
 * The principal inverse hyperbolic tangent of each element. One beyond -1 or 1 makes the result complex, and those two
 * are errors.
 *
 * @example
 * atanh([0, 0.5]); // => [0, 0.5493]
 */
export const atanh: MaybeComplex = eachElement("atanh", engine.atanh, Math.atanh, { skews: true });

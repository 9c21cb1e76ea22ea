import * as engine from "../../../array/index.js";
import * as special from "../../../special/error-functions.js";
import type { RealInput, SameClass } from "../../values/index.js";
import { eachElement, type MaybeComplex, type RealForReal } from "./each-element.js";

/**
 * The exponential of each element. Overflow is an error.
 *
 * @example
 * exp([0, 1]); // => [1, 2.7183]
 */
export const exp: RealForReal = eachElement("exp", engine.exp, Math.exp);

/**
 * The natural logarithm of each element. A negative one makes the result complex, and zero is an error.
 *
 * @example
 * log([1, Math.E]); // => [0, 1]
 */
export const log: MaybeComplex = eachElement("log", engine.log, Math.log, { skews: true });

/**
 * The logarithm to base 10 of each element. A negative one makes the result complex, and zero is an error.
 *
 * @example
 * log10([1, 1000]); // => [0, 3]
 */
export const log10: MaybeComplex = eachElement("log10", engine.log10, Math.log10, { skews: true });

/**
 * The principal square root of each element. A negative one makes the result complex.
 *
 * @example
 * sqrt(-9); // => { re: 0, im: 3 }
 */
export const sqrt: MaybeComplex = eachElement("sqrt", engine.sqrt, Math.sqrt, { skews: true });

/**
 * The error function of each real element: 2 / sqrt(pi) times the integral of exp(-t^2) from 0 to x.
 *
 * @example
 * erf([0, 1]); // => [0, 0.8427]
 */
export const erf: <X extends RealInput>(x: X) => SameClass<X, "real"> = eachElement(
  "erf",
  special.erf,
  (x) => special.erf(x),
  { refusesComplex: true },
);

/**
 * 1 - erf(x) for each real element, accurate also where that is tiny.
 *
 * @example
 * erfc(10); // => 2.0885e-45
 */
export const erfc: <X extends RealInput>(x: X) => SameClass<X, "real"> = eachElement(
  "erfc",
  special.erfc,
  (x) => special.erfc(x),
  { refusesComplex: true },
);

// Parts of numbers: real and imaginary, magnitude and phase, sign and whole part.
import * as engine from "../../../array/index.js";
import { applyUnary, partByPart } from "../../../array/unary.js";
import type { Complex } from "../../../core/complex.js";
import { NDArray } from "../../../core/ndarray.js";
import {
  type DenseStore,
  Integer,
  isArray,
  type NumericInput,
  type RealInput,
  realPart,
  roundHalfEven,
  type SameClass,
  type TypeOf,
  toNumeric,
  withType,
} from "../../values/index.js";
import { standard } from "../standard.js";
import { type AlwaysReal, eachElement, type KeepsType } from "./each-element.js";

type Magnitude<T> = T extends "integer" ? "integer" : "real";

/** Adding 0 turns a real -0, whose angle would be pi, into 0. */
function phase(x: DenseStore | number | Complex): NDArray | number {
  return engine.angle(x instanceof NDArray && x.dtype === "float64" ? engine.plus(x, 0) : x);
}

const ROUND_EVEN = partByPart("roundEven", roundHalfEven);

/**
 * The magnitude of each element. Integers stay integers.
 *
 * @example
 * abs([-2, { re: 3, im: 4 }]); // => [2, 5]
 */
export const abs: <X extends NumericInput>(x: X) => SameClass<X, Magnitude<TypeOf<X>>> = eachElement(
  "abs",
  engine.abs,
  Math.abs,
  { integer: "if given" },
);

/**
 * The phase angle of each element, from -pi to pi.
 *
 * @example
 * arg([1, -1, { re: 0, im: 1 }]); // => [0, 3.1416, 1.5708]
 */
export const arg: AlwaysReal = eachElement("arg", phase, (x) => (x < 0 ? Math.PI : x >= 0 ? 0 : NaN), { skews: true });

/**
 * The real part of each element, with real type.
 *
 * @example
 * real({ re: 3, im: 4 }); // => 3
 */
export const real: AlwaysReal = eachElement("real", engine.real, (x) => x);

/**
 * The imaginary part of each element, with real type.
 *
 * @example
 * imag({ re: 3, im: 4 }); // => 4
 */
export const imag: AlwaysReal = eachElement("imag", engine.imag, () => 0, { skews: true });

/**
 * The complex conjugate of each element.
 *
 * @example
 * conj({ re: 3, im: 4 }); // => { re: 3, im: -4 }
 */
export const conj: KeepsType = eachElement("conj", engine.conj, (x) => x, { integer: "if given" });

/**
 * The integer -1, 0 or 1 for each real element, as it is negative, zero or positive.
 *
 * @example
 * sign([-2.5, 0, 7]); // => [-1, 0, 1]
 */
export const sign: <X extends RealInput>(x: X) => SameClass<X, "integer"> = eachElement(
  "sign",
  engine.sign,
  Math.sign,
  { integer: "always", refusesComplex: true },
);

/**
 * Rounds each element down, real and imaginary parts alike. The type does not change.
 *
 * @see {@link ceil}, {@link round}, {@link integer}
 * @example
 * floor([-1.5, 2.7]); // => [-2, 2]
 */
export const floor: KeepsType = eachElement("floor", engine.floor, Math.floor, { integer: "if given", skews: true });

/**
 * Rounds each element up, real and imaginary parts alike. The type does not change.
 *
 * @see {@link floor}, {@link round}, {@link integer}
 * @example
 * ceil([-1.5, 2.2]); // => [-1, 3]
 */
export const ceil: KeepsType = eachElement("ceil", engine.ceil, Math.ceil, { integer: "if given", skews: true });

/**
 * Rounds each element to the nearest whole number, halves to the even one, real and imaginary parts alike. The type
 * does not change.
 *
 * @see {@link floor}, {@link ceil}, {@link integer}
 * @example
 * round([0.5, 1.5, 2.6]); // => [0, 2, 3]
 */
export const round: KeepsType = eachElement("round", (x) => applyUnary(ROUND_EVEN, x), roundHalfEven, {
  integer: "if given",
});

/**
 * Rounds the real part of each element, halves to the even neighbour, and gives it integer type. What 32 bits cannot
 * hold is an error.
 *
 * @see {@link floor}, {@link ceil}, {@link round}
 * @example
 * integer([2.5, 3.5]).type; // => "integer"
 */
export const integer: <X extends NumericInput>(x: X) => SameClass<X, "integer"> = standard("integer", 1, (value) => {
  const x = toNumeric("x", value);
  return isArray(x) ? withType(x, "integer") : new Integer(realPart(x));
});

// Scalars. A real is a JavaScript number, a complex number is `{ re, im }` and a character scalar is a string of bytes.
import type { Complex } from "../../core/complex.js";
import { failure, type OctavoError } from "../../core/errors.js";

export type NumericType = "integer" | "real" | "complex";
export type ElementType = NumericType | "character";

/**
 * A scalar of Algae's 32-bit integer type. A plain JavaScript number is always real, so pass one of these where the
 * type matters. The value is rounded, with halves going to the even neighbour.
 *
 * @example
 * const algae = createInterpreter();
 * algae.set("n", new Integer(3));
 * algae.evaluate("n.type"); // => "integer"
 */
export class Integer {
  declare readonly value: number;

  constructor(value: number) {
    this.value = (value | 0) === value ? value | 0 : roundToInteger(value);
  }

  valueOf(): number {
    return this.value;
  }
}

export type NumericScalar = Integer | number | Complex;
export type Scalar = NumericScalar | string;

export const FALSE = new Integer(0);
export const TRUE = new Integer(1);

export const fromBoolean = (truth: boolean): Integer => (truth ? TRUE : FALSE);

export function roundHalfEven(x: number): number {
  const nearest = Math.round(x);
  return nearest - x === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

/** Rounds half to even, and refuses what 32 bits cannot hold. */
export function roundToInteger(x: number): number {
  const rounded = roundHalfEven(x);
  if ((rounded | 0) !== rounded) throw failure("ARGUMENT", `${x} is out of range for an integer`);
  return rounded | 0;
}

export function notFinite(): OctavoError {
  return failure("ARGUMENT", "the result is not finite (overflow, division by zero or an invalid operation)");
}

export function typeOfScalar(x: Scalar): ElementType {
  if (typeof x === "number") return "real";
  if (typeof x === "string") return "character";
  return x instanceof Integer ? "integer" : "complex";
}

export function realPart(x: NumericScalar): number {
  return typeof x === "number" ? x : x instanceof Integer ? x.value : x.re;
}

export function imaginaryPart(x: NumericScalar): number {
  return typeof x === "number" || x instanceof Integer ? 0 : x.im;
}

export function asComplex(x: NumericScalar): Complex {
  return { re: realPart(x), im: imaginaryPart(x) };
}

/** True for a numeric zero and for the empty string. */
export function isZero(x: Scalar): boolean {
  return typeof x === "string" ? x === "" : realPart(x) === 0 && imaginaryPart(x) === 0;
}

export function zeroOf(type: ElementType): Scalar {
  return type === "integer" ? FALSE : type === "real" ? 0 : type === "complex" ? { re: 0, im: 0 } : "";
}

const WIDTH = { integer: 0, real: 1, complex: 2, character: 3 };

/** The later of two types in the order integer, real, complex, character. */
export function widerType<T extends ElementType>(a: T, b: T): T {
  return WIDTH[a] >= WIDTH[b] ? a : b;
}

/** The type in which two operands meet. Strings and numbers do not mix. */
export function commonTypeOf<T extends ElementType>(a: T, b: T): T {
  if ((a === "character") !== (b === "character")) throw failure("ARGUMENT", `cannot combine ${a} and ${b} types`);
  return widerType(a, b);
}

import * as cx from "../../core/complex.js";
import { failure, type OctavoError } from "../../core/errors.js";
import {
  asComplex,
  commonTypeOf,
  type ElementType,
  fromBoolean,
  Integer,
  isZero,
  type NumericScalar,
  notFinite,
  realPart,
  type Scalar,
  typeOfScalar,
} from "./scalars.js";

export type Comparison = "<" | "<=" | ">" | ">=" | "==" | "!=";
export type Arithmetic = "+" | "-" | "@" | "/" | "%" | "^";
export type ElementwiseOperator = Arithmetic | Comparison | "&" | "|";

const COMPARE: Record<Comparison, <T>(a: T, b: T) => boolean> = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
};

export const isComparison = (operator: string): operator is Comparison => Object.hasOwn(COMPARE, operator);

/** The type that the operands are brought to, once the operator is known to accept it. */
export function operandType(operator: Arithmetic | Comparison, a: ElementType, b: ElementType): ElementType {
  const type = commonTypeOf(a, b);
  const needsOrder = operator === "%" || operator[0] === "<" || operator[0] === ">";
  const isRefused =
    type === "character" ? operator !== "+" && !isComparison(operator) : type === "complex" && needsOrder;
  if (isRefused)
    throw failure("ARGUMENT", `the operator ${operator === "@" ? "* or @" : operator} does not take ${type} operands`);
  return type;
}

export const divisionByZero = (): OctavoError => failure("ARGUMENT", "division by zero");
export const badPowerOfZero = (): OctavoError => failure("ARGUMENT", "zero has only positive powers");

function checked(x: number): number {
  if (!Number.isFinite(x)) throw notFinite();
  return x;
}

function complexPower(base: cx.Complex, exponent: cx.Complex): cx.Complex {
  if (isZero(base)) return cx.ZERO;
  if (exponent.im !== 0) return cx.exp(cx.mul(exponent, cx.log(base)));
  if (!Number.isInteger(exponent.re) || Math.abs(exponent.re) > 64) {
    return cx.polar(cx.abs(base) ** exponent.re, cx.arg(base) * exponent.re);
  }
  let result = cx.ONE;
  let square = exponent.re < 0 ? cx.div(cx.ONE, base) : base;
  for (let bits = Math.abs(exponent.re); bits > 0; bits >>= 1, square = cx.mul(square, square)) {
    if (bits & 1) result = cx.mul(result, square);
  }
  return result;
}

const COMPLEX = { "+": cx.add, "-": cx.sub, "@": cx.mul, "/": cx.div, "^": complexPower };

function complexArithmetic(operator: keyof typeof COMPLEX, a: NumericScalar, b: NumericScalar): cx.Complex {
  const { re, im } = COMPLEX[operator](asComplex(a), asComplex(b));
  return { re: checked(re), im: checked(im) };
}

function realArithmetic(operator: Arithmetic, a: number, b: number, areIntegers: boolean): NumericScalar {
  switch (operator) {
    case "+":
      return areIntegers ? new Integer((a + b) | 0) : checked(a + b);
    case "-":
      return areIntegers ? new Integer((a - b) | 0) : checked(a - b);
    case "@":
      return areIntegers ? new Integer(Math.imul(a, b)) : checked(a * b);
    case "/":
      return areIntegers && ((a / b) | 0) === a / b ? new Integer(a / b) : checked(a / b);
    case "%":
      return areIntegers ? new Integer(a % b) : checked(a % b);
    case "^":
      if (a < 0 && !Number.isInteger(b)) return complexArithmetic(operator, a, b);
      return areIntegers && b >= 0 ? new Integer(a ** b) : checked(a ** b);
  }
}

export function scalarOperation(operator: ElementwiseOperator, a: Scalar, b: Scalar): Scalar {
  if (operator === "&") return fromBoolean(!isZero(a) && !isZero(b));
  if (operator === "|") return fromBoolean(!isZero(a) || !isZero(b));
  const type = operandType(operator, typeOfScalar(a), typeOfScalar(b));
  if (typeof a === "string" || typeof b === "string") {
    return isComparison(operator) ? fromBoolean(COMPARE[operator](a, b)) : `${a}${b}`;
  }
  if (isComparison(operator)) {
    if (type !== "complex") return fromBoolean(COMPARE[operator](realPart(a), realPart(b)));
    return fromBoolean(isZero(cx.sub(asComplex(a), asComplex(b))) === (operator === "=="));
  }
  if ((operator === "/" || operator === "%") && isZero(b)) throw divisionByZero();
  if (operator === "^" && isZero(a) && realPart(b) <= 0) throw badPowerOfZero();
  if (type === "complex" && operator !== "%") return complexArithmetic(operator, a, b);
  return realArithmetic(operator, realPart(a), realPart(b), type === "integer");
}

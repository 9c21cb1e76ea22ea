// Numbers in arguments, and arithmetic on them: -2.5, 1+2i, 40/180, 2*pi, 2^10.
import type { Complex } from "../../core/complex.js";
import * as cx from "../../core/complex.js";
import type { Scanner } from "./scanner.js";

export type Numeric = number | Complex;

const NUMBER = /((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?|nan)([ij]?)/iy;
const CONSTANT = /pi|eps/y;

/** Between brackets, as in Octave, [1 -2] has two elements and [1 - 2] has one. */
const SIGN_IN_MATRIX = /([-+]) *| +([-+]) +/y;
const SIGN = / *([-+]) */y;

function apply(operator: string, a: Numeric, b: Numeric): Numeric {
  if (typeof a === "number" && typeof b === "number" && (operator !== "^" || a >= 0 || Number.isInteger(b)))
    return { "+": a + b, "-": a - b, "*": a * b, "/": a / b }[operator] ?? a ** b;
  const x = cx.from(a);
  const y = cx.from(b);
  const operation = { "+": cx.add, "-": cx.sub, "*": cx.mul, "/": cx.div }[operator];
  return operation ? operation(x, y) : cx.exp(cx.mul(y, cx.log(x)));
}

function primary(scanner: Scanner): Numeric | undefined {
  if (scanner.take(/\( */y)) {
    const inner = arithmetic(scanner, false);
    return scanner.take(/ *\)/y) ? inner : undefined;
  }
  const [, digits, imaginary] = scanner.take(NUMBER) ?? [];
  if (digits === undefined) return { pi: Math.PI, eps: Number.EPSILON }[scanner.take(CONSTANT)?.[0] ?? ""];
  const value = /^inf/i.test(digits) ? Infinity : Number(digits);
  return imaginary ? cx.of(0, value) : value;
}

function signed(scanner: Scanner, operand: (scanner: Scanner) => Numeric | undefined): Numeric | undefined {
  const isNegative = scanner.take(/[-+]/y)?.[0] === "-";
  const value = scanner.nested(() => operand(scanner));
  if (value === undefined || !isNegative) return value;
  return typeof value === "number" ? -value : cx.sub(cx.ZERO, value);
}

/** Applies operators from left to right. */
function chain(scanner: Scanner, pattern: RegExp, first: Numeric | undefined, next: () => Numeric | undefined) {
  let value = first;
  while (value !== undefined) {
    const operator = scanner.take(pattern)?.[0].trim();
    if (!operator) break;
    const operand = next();
    value = operand === undefined ? undefined : apply(operator, value, operand);
  }
  return value;
}

const power = (scanner: Scanner) => chain(scanner, / *\^ */y, primary(scanner), () => signed(scanner, primary));
const product = (scanner: Scanner) => chain(scanner, / *[*/] */y, signed(scanner, power), () => signed(scanner, power));

/** Undefined if the text is anything else, and then the scanner may have moved. */
export function arithmetic(scanner: Scanner, isInMatrix: boolean): Numeric | undefined {
  return chain(scanner, isInMatrix ? SIGN_IN_MATRIX : SIGN, product(scanner), () => product(scanner));
}

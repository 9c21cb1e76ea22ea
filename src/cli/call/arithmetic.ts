// The formulas that an argument can be, which hold only numbers: -2.5, 1+2i, 40/180, 2*pi, 2^10, 0:0.1:1.
import type { Complex } from "../../core/complex.js";
import * as cx from "../../core/complex.js";
import { OctavoError } from "../../core/errors.js";
import { Parser } from "../../formula/syntax/parser.js";
import { Source } from "../../formula/syntax/source.js";
import type { Expression, Link } from "../../formula/syntax/tree.js";
import type { ArgumentScanner } from "./scanner.js";

export type Numeric = number | Complex;

const START = /[-+(.\d]|pi|eps|inf|nan/iy;
/** Other spellings, such as 0x10 or 1_000, are words here. */
const DECIMAL = /^[\d.]+(e[-+]?\d+)?[ij]?$/i;
const NON_FINITE = /^(?:(inf(?:inity)?)|nan)([ij]?)$/i;
/** So that an argument of any length can be read, the parser sees a piece of it at a time. */
const LONGEST = 2 ** 19;

function apply(operator: string, a: Numeric, b: Numeric): Numeric {
  if (typeof a === "number" && typeof b === "number" && (operator !== "^" || a >= 0 || Number.isInteger(b)))
    return { "+": a + b, "-": a - b, "*": a * b, "/": a / b }[operator] ?? a ** b;
  const x = cx.from(a);
  const y = cx.from(b);
  const operation = { "+": cx.add, "-": cx.sub, "*": cx.mul, "/": cx.div }[operator];
  return operation ? operation(x, y) : cx.exp(cx.mul(y, cx.log(x)));
}

function named(name: string): Numeric | undefined {
  if (name === "pi" || name === "eps") return name === "pi" ? Math.PI : Number.EPSILON;
  const match = NON_FINITE.exec(name);
  if (!match) return undefined;
  const value = match[1] ? Infinity : Number.NaN;
  return match[2] ? cx.of(0, value) : value;
}

function chained(first: Expression, links: readonly Link[]): Numeric | undefined {
  let value = numberOf(first);
  for (const { operator, operands } of links) {
    const operand = /^\.?[-+*/^]$/.test(operator) ? numberOf(operands[0]) : undefined;
    if (value === undefined || operand === undefined) return undefined;
    value = apply(operator.slice(-1), value, operand);
  }
  return value;
}

function numberOf(expression: Expression): Numeric | undefined {
  if (expression.kind === "name") return named(expression.name);
  if (expression.kind === "chain") return chained(expression.first, expression.links);
  if (expression.kind === "number" && DECIMAL.test(expression.text))
    return expression.isImaginary ? cx.of(0, expression.value) : expression.value;
  if (expression.kind !== "prefix" || !"+-".includes(expression.operator)) return undefined;
  const value = numberOf(expression.operand);
  if (value === undefined || expression.operator === "+") return value;
  return typeof value === "number" ? -value : cx.sub(cx.ZERO, value);
}

function parseAt(scanner: ArgumentScanner, isInMatrix: boolean): Expression | undefined {
  const parser = new Parser(new Source([scanner.text.slice(scanner.at, scanner.at + LONGEST)]));
  parser.allowsDoubleSigns = true;
  try {
    const expression = parser.expression(isInMatrix ? "square" : "statement");
    scanner.at += parser.at;
    return expression;
  } catch (error) {
    if (!(error instanceof OctavoError)) throw error;
    if (error.code === "ERR_OCTAVO_LIMIT") throw scanner.tooDeep();
    return undefined;
  }
}

/** A number, or the two or three parts of a range. Undefined for anything else, and then the scanner may have moved. */
export function arithmetic(scanner: ArgumentScanner, isInMatrix: boolean): Numeric[] | undefined {
  const expression = scanner.peek(START) ? parseAt(scanner, isInMatrix) : undefined;
  if (!expression) return undefined;
  const { first, links } = expression.kind === "chain" ? expression : { first: expression, links: [] };
  const last = links.at(-1);
  const parts =
    last?.operator === ":"
      ? [chained(first, links.slice(0, -1)), ...last.operands.map(numberOf)]
      : [numberOf(expression)];
  return parts.every((part) => part !== undefined) ? parts : undefined;
}

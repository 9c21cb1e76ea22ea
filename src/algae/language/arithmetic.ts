// The operators as compiled code calls them. Each is small enough to be inlined, and settles plain scalars itself.
// An operator has a function of its own because V8 would not specialise one that they shared.
import * as cx from "../../core/complex.js";
import {
  type BinaryOperator,
  binary,
  context,
  FALSE,
  Integer,
  negate as negateAny,
  not as notAny,
  TRUE,
  truthOf,
  type Value,
} from "../values/index.js";

/** Cheaper than `instanceof`, which V8 cannot inline for a class from another module. */
const isInteger = (x: Value | undefined): x is Integer => typeof x === "object" && x?.constructor === Integer;

/** The value of an integer or real scalar, and otherwise NaN. */
export const numberOf = (x: Value | undefined): number => (typeof x === "number" ? x : isInteger(x) ? x.value : NaN);

function general(operator: BinaryOperator, a: Value, b: Value): Value {
  context.current.checkpoint();
  return binary(operator, a, b);
}

/** The parts of any numeric scalar. The real part is NaN for every other value. */
const reOf = (x: Value): number => (x as Partial<cx.Complex> | null)?.re ?? numberOf(x);
const imOf = (x: Value): number => (x as Partial<cx.Complex> | null)?.im ?? 0;

function complexOr(re: number, im: number, operator: BinaryOperator, a: Value, b: Value): Value {
  return Number.isFinite(re + im) ? { re, im } : general(operator, a, b);
}

function multiplyOthers(a: Value, b: Value): Value {
  const reA = reOf(a);
  const imA = imOf(a);
  const reB = reOf(b);
  const imB = imOf(b);
  return complexOr(reA * reB - imA * imB, reA * imB + imA * reB, "*", a, b);
}

function divideOthers(a: Value, b: Value): Value {
  const { re, im } = cx.div(cx.of(reOf(a), imOf(a)), cx.of(reOf(b), imOf(b)));
  return complexOr(re, im, "/", a, b);
}

export function add(a: Value, b: Value): Value {
  if (isInteger(a) && isInteger(b)) return new Integer((a.value + b.value) | 0);
  const sum = numberOf(a) + numberOf(b);
  return Number.isFinite(sum) ? sum : complexOr(reOf(a) + reOf(b), imOf(a) + imOf(b), "+", a, b);
}

export function subtract(a: Value, b: Value): Value {
  if (isInteger(a) && isInteger(b)) return new Integer((a.value - b.value) | 0);
  const difference = numberOf(a) - numberOf(b);
  return Number.isFinite(difference) ? difference : complexOr(reOf(a) - reOf(b), imOf(a) - imOf(b), "-", a, b);
}

export function multiply(a: Value, b: Value): Value {
  if (isInteger(a) && isInteger(b)) return new Integer(Math.imul(a.value, b.value));
  const product = numberOf(a) * numberOf(b);
  return Number.isFinite(product) ? product : multiplyOthers(a, b);
}

export function divide(a: Value, b: Value): Value {
  const quotient = numberOf(a) / numberOf(b);
  if ((quotient | 0) === quotient && isInteger(a) && isInteger(b)) return new Integer(quotient | 0);
  return Number.isFinite(quotient) ? quotient : divideOthers(a, b);
}

export function remainder(a: Value, b: Value): Value {
  if (isInteger(a) && isInteger(b) && b.value !== 0) return new Integer((a.value % b.value) | 0);
  const rest = numberOf(a) % numberOf(b);
  return Number.isFinite(rest) ? rest : general("%", a, b);
}

export function power(a: Value, b: Value): Value {
  const base = numberOf(a);
  const exponent = numberOf(b);
  const result = exponent === 2 ? base * base : base ** exponent;
  if (!(exponent > 0 && Number.isFinite(result))) return general("^", a, b);
  return isInteger(a) && isInteger(b) ? new Integer(result) : result;
}

export function less(a: Value, b: Value): Value {
  const difference = numberOf(a) - numberOf(b);
  return difference < 0 ? TRUE : difference >= 0 ? FALSE : general("<", a, b);
}

export function lessOrEqual(a: Value, b: Value): Value {
  const difference = numberOf(a) - numberOf(b);
  return difference <= 0 ? TRUE : difference > 0 ? FALSE : general("<=", a, b);
}

export function greater(a: Value, b: Value): Value {
  const difference = numberOf(a) - numberOf(b);
  return difference > 0 ? TRUE : difference <= 0 ? FALSE : general(">", a, b);
}

export function greaterOrEqual(a: Value, b: Value): Value {
  const difference = numberOf(a) - numberOf(b);
  return difference >= 0 ? TRUE : difference < 0 ? FALSE : general(">=", a, b);
}

export function equal(a: Value, b: Value): Value {
  const difference = numberOf(a) - numberOf(b);
  return difference === 0 ? TRUE : Number.isNaN(difference) ? general("==", a, b) : FALSE;
}

export function notEqual(a: Value, b: Value): Value {
  const difference = numberOf(a) - numberOf(b);
  return difference === 0 ? FALSE : Number.isNaN(difference) ? general("!=", a, b) : TRUE;
}

export const multiplyElements = (a: Value, b: Value): Value => general("@", a, b);

export function and(a: Value, b: Value): Value {
  return isInteger(a) && isInteger(b) ? (a.value && b.value ? TRUE : FALSE) : general("&", a, b);
}

export function or(a: Value, b: Value): Value {
  return isInteger(a) && isInteger(b) ? (a.value || b.value ? TRUE : FALSE) : general("|", a, b);
}

export function negate(x: Value): Value {
  return typeof x === "number" ? -x : isInteger(x) ? new Integer(-x.value | 0) : negateAny(x);
}

export function not(x: Value): Value {
  return isInteger(x) ? (x.value === 0 ? TRUE : FALSE) : notAny(x);
}

export function truth(x: Value): boolean {
  return x === TRUE || (x !== FALSE && (isInteger(x) ? x.value !== 0 : truthOf(x)));
}

// The operators as compiled code calls them. Each is small enough to be inlined, and settles plain scalars itself.
// An operator has a function of its own because V8 would not specialise one that they shared.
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

/** The value of an integer or real scalar, and otherwise NaN. */
export const numberOf = (x: Value | undefined): number =>
  typeof x === "number" ? x : x instanceof Integer ? x.value : NaN;

function general(operator: BinaryOperator, a: Value, b: Value): Value {
  context.current.checkpoint();
  return binary(operator, a, b);
}

const realOr = (result: number, operator: BinaryOperator, a: Value, b: Value): Value =>
  Number.isFinite(result) ? result : general(operator, a, b);

export function add(a: Value, b: Value): Value {
  if (typeof a !== "number" && typeof b !== "number" && a instanceof Integer && b instanceof Integer)
    return new Integer((a.value + b.value) | 0);
  return realOr(numberOf(a) + numberOf(b), "+", a, b);
}

export function subtract(a: Value, b: Value): Value {
  if (typeof a !== "number" && typeof b !== "number" && a instanceof Integer && b instanceof Integer)
    return new Integer((a.value - b.value) | 0);
  return realOr(numberOf(a) - numberOf(b), "-", a, b);
}

export function multiply(a: Value, b: Value): Value {
  if (typeof a !== "number" && typeof b !== "number" && a instanceof Integer && b instanceof Integer)
    return new Integer(Math.imul(a.value, b.value));
  return realOr(numberOf(a) * numberOf(b), "*", a, b);
}

export function divide(a: Value, b: Value): Value {
  const quotient = numberOf(a) / numberOf(b);
  if ((quotient | 0) === quotient && a instanceof Integer && b instanceof Integer) return new Integer(quotient | 0);
  return realOr(quotient, "/", a, b);
}

export function remainder(a: Value, b: Value): Value {
  if (a instanceof Integer && b instanceof Integer && b.value !== 0) return new Integer((a.value % b.value) | 0);
  return realOr(numberOf(a) % numberOf(b), "%", a, b);
}

export function power(a: Value, b: Value): Value {
  const [base, exponent] = [numberOf(a), numberOf(b)];
  if (!(exponent > 0)) return general("^", a, b);
  const result = exponent === 2 ? base * base : base ** exponent;
  return a instanceof Integer && b instanceof Integer ? new Integer(result) : realOr(result, "^", a, b);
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
  return a instanceof Integer && b instanceof Integer ? (a.value && b.value ? TRUE : FALSE) : general("&", a, b);
}

export function or(a: Value, b: Value): Value {
  return a instanceof Integer && b instanceof Integer ? (a.value || b.value ? TRUE : FALSE) : general("|", a, b);
}

export function negate(x: Value): Value {
  return typeof x === "number" ? -x : x instanceof Integer ? new Integer(-x.value | 0) : negateAny(x);
}

export function not(x: Value): Value {
  return x instanceof Integer ? (x.value === 0 ? TRUE : FALSE) : notAny(x);
}

export function truth(x: Value): boolean {
  return x === TRUE || (x !== FALSE && (x instanceof Integer ? x.value !== 0 : truthOf(x)));
}

// Readers of scalar, option and callback arguments. A reader with a fallback treats its argument as optional.

import { type Complex, isComplex, of } from "./complex.js";
import { complexAt } from "./convert.js";
import { badArgument, failure } from "./errors.js";
import { NDArray } from "./ndarray.js";
import { isPlainArray } from "./plain-object.js";
import { isSkipped, readArray, readNumbers } from "./read-arrays.js";
import { revived } from "./revive.js";
import { defaultAxis, MOST_DIMENSIONS, type Shape } from "./shape.js";

export interface NumberRules {
  /** The value of a skipped argument. Without it the argument is required. */
  readonly fallback?: number;
  readonly min?: number;
  readonly max?: number;
  /** Strict bounds. */
  readonly above?: number;
  readonly below?: number;
  /** Accepts Inf and -Inf, within the bounds. NaN is never accepted. */
  readonly infinite?: boolean;
}

const NO_RULES: NumberRules = {};

/** The value of a scalar or of an array with one element. */
function soleValue(name: string, value: unknown): Complex | undefined {
  if (typeof value === "number" || typeof value === "boolean") return of(Number(value));
  if (isComplex(value)) return value;
  if (!(value instanceof NDArray || Array.isArray(value) || ArrayBuffer.isView(value) || isPlainArray(value)))
    return undefined;
  const x = readArray(name, value);
  return x.size === 1 ? complexAt(x, 0) : undefined;
}

/** The value of a real scalar; NaN for anything else. */
function soleNumber(name: string, value: unknown): number {
  if (typeof value === "number") return value;
  const z = soleValue(name, value);
  return z?.im === 0 ? z.re : NaN;
}

function obeys(x: number, { min = -Infinity, max = Infinity, above, below, infinite }: NumberRules): boolean {
  const inside = x >= min && x <= max && (above === undefined || x > above) && (below === undefined || x < below);
  return inside && (infinite === true || Number.isFinite(x));
}

function withBounds(noun: string, { min, max, above, below }: NumberRules): string {
  if (min !== undefined && max !== undefined) return `${noun} from ${min} to ${max}`;
  const bounds = Object.entries({ "of at least": min, above, "of at most": max, below }).filter(
    ([, bound]) => bound !== undefined,
  );
  return [noun, bounds.map((words) => words.join(" ")).join(" and ")].join(" ").trim();
}

export function readNumber(name: string, value: unknown, rules: NumberRules = NO_RULES): number {
  if (rules.fallback !== undefined && isSkipped(value)) return rules.fallback;
  const x = soleNumber(name, value);
  if (!obeys(x, rules))
    throw badArgument(name, withBounds(rules.infinite ? "a number" : "a finite number", rules), value);
  return x;
}

export function readInteger(name: string, value: unknown, rules: NumberRules = NO_RULES): number {
  if (rules.fallback !== undefined && isSkipped(value)) return rules.fallback;
  const x = soleNumber(name, value);
  if (!obeys(x, rules) || x !== Math.floor(x)) throw badArgument(name, withBounds("an integer", rules), value);
  return x + 0; // Turns -0 into 0.
}

/** Any one number, real or complex, finite or not. */
export function readComplex(name: string, value: unknown): Complex {
  const z = soleValue(name, value);
  if (!z) throw badArgument(name, "one number", value);
  return z;
}

/** A boolean, or a number that is true unless zero. */
export function readFlag(name: string, value: unknown, fallback?: boolean): boolean {
  if (fallback !== undefined && isSkipped(value)) return fallback;
  const x = soleNumber(name, value);
  if (Number.isNaN(x)) throw badArgument(name, "true or false", value);
  return x !== 0;
}

/** The choice that `word` spells or, failing that, the only one that starts with it. */
function choiceFor<T extends string>(word: string, choices: readonly T[]): T | undefined {
  if (choices.includes(word as T)) return word as T;
  const lowerCase = word.toLowerCase();
  const candidates = [...new Set(choices)].filter((choice) => choice.toLowerCase().startsWith(lowerCase));
  const whole = candidates.find((choice) => choice.length === word.length);
  return whole ?? (word !== "" && candidates.length === 1 ? candidates[0] : undefined);
}

/** One of `choices`, in any letter case, and perhaps shortened. */
export function readOption<const T extends string>(
  name: string,
  value: unknown,
  choices: readonly T[],
  fallback?: T,
): T {
  if (fallback !== undefined && isSkipped(value)) return fallback;
  const choice = typeof value === "string" ? choiceFor(value, choices) : undefined;
  if (choice !== undefined) return choice;
  throw badArgument(name, `one of ${choices.map((text) => `"${text}"`).join(", ")}`, value);
}

export function readText(name: string, value: unknown): string {
  if (typeof value !== "string") throw badArgument(name, "a string", value);
  return value;
}

/** A callback. What it returns is the user's too, and must be read like an argument. */
export function readFunction(name: string, value: unknown): (...args: unknown[]) => unknown {
  if (typeof value !== "function") throw badArgument(name, "a function", value);
  return value as (...args: unknown[]) => unknown;
}

/** An optional plain object of options. A key outside `known` is refused, since it is likely a typing mistake. */
export function readOptions<const K extends string>(
  name: string,
  value: unknown,
  known: readonly K[],
): Partial<Record<K, unknown>> {
  if (isSkipped(value)) return {};
  if (typeof value !== "object" || Array.isArray(value) || ArrayBuffer.isView(value)) {
    throw badArgument(name, "an object", value);
  }
  for (const key of Object.keys(value)) {
    if (!known.includes(key as K)) throw badArgument(`each key of ${name}`, `one of ${known.join(", ")}`, key);
  }
  const arrays = Object.entries(value).filter(([, option]) => isPlainArray(option));
  if (arrays.length === 0) return value;
  return Object.assign(
    { ...value },
    Object.fromEntries(arrays.map(([key, option]) => [key, revived(option)])) as object,
  );
}

/** A dimension that counts from 1, as an axis that counts from 0. By default, the first whose length is not 1. */
export function readAxis(name: string, value: unknown, shape: Shape): number {
  if (isSkipped(value)) return defaultAxis(shape);
  if (value === 0) throw failure("ARGUMENT", `dimensions count from 1, got 0 for ${name}`);
  return readInteger(name, value, { min: 1, max: MOST_DIMENSIONS }) - 1;
}

/** A list of the lengths of two or more dimensions. */
export function readShape(name: string, value: unknown): Shape {
  const lengths = readNumbers(name, value);
  if (lengths.length < 2 || lengths.length > MOST_DIMENSIONS)
    throw badArgument(name, `2 to ${MOST_DIMENSIONS} lengths`, value);
  return Array.from(lengths, (length) => readInteger(`each length in ${name}`, length, { min: 0 }));
}

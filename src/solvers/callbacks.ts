// Users' functions, and what they return.
import { denseIfSparse } from "../array/sparse/csc.js";
import { catalogue } from "../core/catalogue.js";
import { asType, realIfPossible } from "../core/convert.js";
import { describeValue } from "../core/describe.js";
import { isComplexType } from "../core/dtype.js";
import { failure, OctavoError } from "../core/errors.js";
import type { NDArray } from "../core/ndarray.js";
import { readFloat } from "../core/read-arrays.js";
import { readFunction } from "../core/read-scalars.js";

const AS_CALLBACK = Symbol.for("octavo.asCallback");

/** A formula from `calc.compile`, in which the callback's parameters have their conventional names. */
export interface FormulaCallback {
  readonly all: (values: never) => unknown;
}

/** A function, a compiled formula, or the name of one of Octavo's functions. */
export type Callback<Args extends unknown[], Result> = ((...args: Args) => Result) | FormulaCallback | string;

export type UserFunction = (...args: unknown[]) => unknown;

/** The arguments of a call, by name, for messages. */
export type Place = Readonly<Record<string, unknown>>;

/** The one reader of callbacks. `parameters` are the names by which a compiled formula knows its arguments. */
export function readCallback(name: string, value: unknown, parameters: readonly string[]): UserFunction {
  const named = typeof value === "string" ? catalogue().get(value) : undefined;
  if (named?.traits.length === 0) return named.call;
  const f = readFunction(name, value);
  const adapt: unknown = Reflect.get(f, AS_CALLBACK);
  return typeof adapt === "function" ? readFunction(name, adapt.call(f, [...parameters])) : f;
}

const SHOWN_ELEMENTS = 6;

function valueText(value: unknown): string {
  if (!(value instanceof Float64Array)) return describeValue(value);
  return `[${value.subarray(0, SHOWN_ELEMENTS).join(", ")}${value.length > SHOWN_ELEMENTS ? ", ..." : ""}]`;
}

function placeText(place: Place): string {
  const parts = Object.entries(place).map(([name, value]) => `${name} = ${valueText(value)}`);
  return `at ${parts.join(", ")}`;
}

export function badResult(name: string, expected: string, got: unknown, place: Place): OctavoError {
  return failure("SHAPE", `expected ${expected} from ${name}, got ${describeValue(got)} ${placeText(place)}`);
}

export function undefinedResult(name: string, place: Place, what = "NaN or a complex value"): OctavoError {
  return failure("ARGUMENT", `${name} returned ${what} ${placeText(place)}`);
}

/** Adds the place to any refusal of a result by `read`. */
export function readAt<T>(place: Place, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof OctavoError)) throw error;
    throw new OctavoError(error.code, `${error.message} ${placeText(place)}`);
  }
}

/** A result of any size, which may be the user's own memory. */
export function readResult(name: string, value: unknown, place: Place): NDArray {
  return readAt(place, () => realIfPossible(readFloat(`the result of ${name}`, denseIfSparse(value))));
}

function copiedList(value: unknown, into: Float64Array): boolean {
  if (!Array.isArray(value) || value.length !== into.length) return false;
  for (let k = 0; k < into.length; k++) {
    const element: unknown = value[k];
    if (typeof element !== "number") return false;
    into[k] = element;
  }
  return true;
}

/** Fills `into` with a result. With `isComplex` each element takes two places; without, a complex result is all NaN. */
export function readInto(
  into: Float64Array,
  name: string,
  value: unknown,
  place: Place,
  isComplex = false,
): Float64Array {
  if (!isComplex && copiedList(value, into)) return into;
  const result = readResult(name, value, place);
  const count = isComplex ? into.length / 2 : into.length;
  if (result.size !== count) throw badResult(name, count === 1 ? "one value" : `${count} values`, value, place);
  if (isComplex) into.set(asType(result, "complex128").data);
  else if (isComplexType(result.dtype)) into.fill(NaN);
  else into.set(result.data);
  return into;
}

/** A result that is one number. A complex one is NaN. */
export function readScalar(name: string, value: unknown, place: Place): number {
  return typeof value === "number" ? value : readInto(new Float64Array(1), name, value, place)[0];
}

/** The two results of a function that also gives its derivative. */
export function readPair(name: string, value: unknown, second: string, place: Place): readonly unknown[] {
  if (Array.isArray(value) && value.length === 2) return value;
  throw badResult(name, `a list of the value and the ${second}`, value, place);
}

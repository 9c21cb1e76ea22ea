// A single cannot hold every integer, so a function that is given both kinds of array computes in double precision.
import { dtypeOfData, isIntegerType, isSingleType } from "./dtype.js";
import type { NDArray } from "./ndarray.js";
import { allocateData } from "./storage.js";

const indexArguments = new WeakMap<object, readonly number[]>();

/** Declares the arguments of `f`, counted from 0, that are indices or lengths. Their dtype is no concern of the result. */
export function takesIndices(f: object, ...positions: number[]): void {
  indexArguments.set(f, positions);
}

/** Every call with two arguments asks this of each. `NDArray` is known by its members, since it imports the wrapper. */
function isSingle(value: unknown): value is NDArray | Float32Array {
  if (typeof value !== "object" || value === null) return false;
  const { dtype } = value as NDArray;
  if (dtype === undefined) return ArrayBuffer.isView(value) && dtypeOfData(value) === "float32";
  return isSingleType(dtype) && "widened" in value;
}

function holdsIntegers(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return isIntegerType("widened" in value ? (value as NDArray).dtype : (dtypeOfData(value) ?? "float64"));
}

/** An array that has lost its data is left for its reader to refuse. */
function widened(value: NDArray | Float32Array): unknown {
  if ("widened" in value) return value.size > 0 || value.shape.includes(0) ? value.widened() : value;
  if (value.buffer.byteLength === 0) return value;
  const copy = allocateData("float64", value.length);
  copy.set(value);
  return copy;
}

/** The arguments of a call of `f`, with the single arrays in double precision if an integer array is among them. */
export function besideIntegers(args: unknown[], f?: object): unknown[] {
  if (!args.some(isSingle)) return args;
  const indices = f && indexArguments.get(f);
  const hasIntegers = args.some((arg, k) => holdsIntegers(arg) && !indices?.includes(k));
  return hasIntegers ? args.map((arg) => (isSingle(arg) ? widened(arg) : arg)) : args;
}

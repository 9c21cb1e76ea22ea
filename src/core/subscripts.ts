import { badArgument, failure } from "./errors.js";
import { elementCount, lengthAlong, type Shape } from "./shape.js";

/** Checks an index that counts from 1, and returns it counted from 0. */
export function zeroBased(name: string, index: unknown, length: number): number {
  if (typeof index === "number" && Number.isInteger(index) && index >= 1 && index <= length) return index - 1;
  if (index === 0) throw failure("ARGUMENT", `indices count from 1, got 0 for ${name}`);
  throw badArgument(name, length === Infinity ? "a positive integer" : `an integer from 1 to ${length}`, index);
}

/** The column-major offset of an element. The last subscript runs over all the remaining dimensions. */
export function offsetOf(shape: Shape, subscripts: readonly unknown[]): number {
  if (subscripts.length === 0) throw failure("ARGUMENT", "expected at least one index, got none");
  let offset = 0;
  let stride = 1;
  for (let axis = 0; axis < subscripts.length; axis++) {
    const takesRest = axis === subscripts.length - 1 && subscripts.length < shape.length;
    const length = takesRest ? elementCount(shape.slice(axis)) : lengthAlong(shape, axis);
    offset += stride * zeroBased(SUBSCRIPT_NAMES[axis] ?? "an index", subscripts[axis], length);
    stride *= length;
  }
  return offset;
}

const SUBSCRIPT_NAMES = ["the first index", "the second index", "the third index"];

// The values of a run, as the caller gets them.
import { readTarget, storableAs } from "../array/storing.js";
import { isScalar } from "../core/elements.js";
import { badArgument, badShape } from "../core/errors.js";
import { copyOf, NDArray } from "../core/ndarray.js";
import { isPlainObject } from "../core/plain-object.js";
import { readArray, readReal } from "../core/read-arrays.js";
import { isVectorShape, sameShape, shapeText } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { library } from "./graph/functions.js";
import type { Result } from "./program.js";

export function arrayResult({ name, isBorrowed }: Result, value: unknown): NDArray | SparseMatrix {
  if (value instanceof SparseMatrix) return isBorrowed ? (library("sparse")(value) as SparseMatrix) : value;
  if (!isBorrowed && value instanceof NDArray) return value;
  const array = readArray(name, value);
  return isScalar(value) || Array.isArray(value) ? array : copyOf(array);
}

/** A variable may also hold a word, or a struct or list that a function returned. */
export function variableResult(result: Result, value: unknown): unknown {
  const isList = Array.isArray(value) && (!result.node.operation || value.every(isScalar));
  const isArray =
    isScalar(value) || isList || ArrayBuffer.isView(value) || value instanceof NDArray || value instanceof SparseMatrix;
  return isArray ? arrayResult(result, value) : value;
}

export function numberResult(value: unknown): number {
  if (typeof value === "number") return value;
  const { size, data } = readReal("the result", value);
  if (size !== 1) throw badShape("the result", "one number", value);
  return data[0];
}

/** Stores values in the caller's arrays, all or none. A typed array takes a row or a column. */
export function storeResults(names: readonly string[], values: readonly unknown[], targets: readonly unknown[]): void {
  const arrays = targets.map((target, k) => readTarget(`the target of ${names[k]}`, target));
  const stored = arrays.map((target, k) => {
    const value = readArray(names[k], values[k]);
    const fitsAsVector = target !== targets[k] && isVectorShape(value.shape) && value.size === target.size;
    if (!fitsAsVector && !sameShape(value.shape, target.shape))
      throw badShape(`the target of ${names[k]}`, `a ${shapeText(value.shape)} array`, targets[k]);
    if (target.dtype === "bool" && value.dtype !== "bool")
      throw badArgument(`the target of ${names[k]}`, "an array of numbers", target);
    return storableAs(target.dtype, names[k], value);
  });
  for (const [k, { data }] of stored.entries()) if (data !== arrays[k].data) arrays[k].data.set(data);
}

/** The names and arrays of `into`'s target: one array, or an object of them. */
export function readTargets(target: unknown): { names?: string[]; targets: unknown[] } {
  return isPlainObject(target) ? { names: Object.keys(target), targets: Object.values(target) } : { targets: [target] };
}

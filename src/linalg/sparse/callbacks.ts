// Linear maps that may involve the user's functions.

import { matrixProduct } from "../../array/products.js";
import { denseIfSparse } from "../../array/sparse/csc.js";
import { realIfPossible } from "../../core/convert.js";
import { partsOf } from "../../core/dtype.js";
import { badShape } from "../../core/errors.js";
import { copyOf, NDArray, viewAs } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { readFloat } from "../../core/read-arrays.js";
import { elementCount, isVectorShape, type Shape, shapeText } from "../../core/shape.js";
import type { DoubleDType } from "../../core/sparse-matrix.js";
import type { Chain } from "../../native/sparse-solvers.js";
import { applySteps, type DoubleArray, packSteps, type Step } from "./steps.js";

/** It may keep or change its column, and what it gives may be the user's own memory. */
export type ColumnFunction = (x: DoubleArray) => DoubleArray;

/** One factor of a linear map: a step, a dense matrix to multiply by, or a function. */
export type Part = Step | DoubleArray | ColumnFunction;

/** What a function gave, in the shape that it must have. It is real if it can be. */
export function readImage(name: string, value: unknown, shape: Shape): DoubleArray {
  const label = `the result of ${name}`;
  const Y = realIfPossible(readFloat(label, denseIfSparse(value)));
  const fits = Y.size === elementCount(shape) && (shape[1] === 1 ? isVectorShape(Y.shape) : Y.shape[0] === shape[0]);
  if (!fits) throw badShape(label, `a ${shapeText(shape)} array`, value);
  return viewAs(inDouble(Y), shape);
}

/** A copy of the column of `length` elements that starts at element `offset`. */
export function vectorAt(data: Float64Array, dtype: DoubleDType, offset: number, length: number): DoubleArray {
  const parts = partsOf(dtype);
  return copyOf(new NDArray(data.subarray(parts * offset, parts * (offset + length)), [length, 1], dtype));
}

function applyPart(x: DoubleArray, part: Part): DoubleArray {
  if (typeof part === "function") return part(x);
  return part instanceof NDArray ? inDouble(matrixProduct(part, x)) : applySteps([part], x);
}

/** The parts applied from first to last. */
export function composed(parts: readonly Part[]): ColumnFunction {
  return (x) => parts.reduce(applyPart, x);
}

/** The parts packed for a native loop, unless one of them is a function. */
export function packedOrComposed(parts: readonly Part[]): Chain | ColumnFunction {
  return parts.every((part) => typeof part !== "function") ? packSteps(parts) : composed(parts);
}

// Reads nested JavaScript lists into an array.
import { isComplex } from "./complex.js";
import { type DType, dtypeOfData } from "./dtype.js";
import { type Scalar, storeElement } from "./elements.js";
import { badArgument, badShape, failure } from "./errors.js";
import { allocate, type NDArray } from "./ndarray.js";
import { elementCount, MOST_DIMENSIONS, type Shape } from "./shape.js";
import { requireWithinLimit } from "./storage.js";

type List = ArrayLike<unknown>;

const isList = (value: unknown): value is List => Array.isArray(value) || dtypeOfData(value) !== undefined;

/** The lengths along the first items, which all the others must match. */
function nestedShape(name: string, list: List): number[] {
  const shape = [];
  for (let item: unknown = list; isList(item); item = item[0]) {
    if (shape.push(item.length) > MOST_DIMENSIONS) {
      throw failure("SHAPE", `${name} is nested more than ${MOST_DIMENSIONS} deep`);
    }
  }
  return shape;
}

/** Calls `visit` with each innermost list, the offset of its first element and the step between its elements. */
function forEachRun(
  name: string,
  list: List,
  shape: Shape,
  visit: (run: List, offset: number, step: number) => void,
): void {
  const descend = (item: unknown, axis: number, offset: number, step: number): void => {
    if (!isList(item) || item.length !== shape[axis])
      throw badShape(`each row of ${name}`, `a list of ${shape[axis]}`, item);
    if (axis === shape.length - 1) visit(item, offset, step);
    else for (let k = 0; k < shape[axis]; k++) descend(item[k], axis + 1, offset + k * step, step * shape[axis]);
  };
  descend(list, 0, 0, 1);
}

function elementType(name: string, list: List, shape: Shape): DType {
  let hasNumber = elementCount(shape) === 0;
  let hasComplex = false;
  forEachRun(name, list, shape, (run) => {
    for (let k = 0; k < run.length; k++) {
      const item = run[k];
      if (typeof item === "number") hasNumber = true;
      else if (isComplex(item)) hasComplex = true;
      else if (typeof item !== "boolean")
        throw (isList(item) ? badShape : badArgument)(`each element of ${name}`, "a number", item);
    }
  });
  return hasComplex ? "complex128" : hasNumber ? "float64" : "bool";
}

/** A flat list is a row, `[]` is 0x0, and `list[i][j][k]` is element (i + 1, j + 1, k + 1). */
export function fromList(name: string, list: readonly unknown[]): NDArray {
  const shape = nestedShape(name, list);
  requireWithinLimit(elementCount(shape.map((length) => length || 1)));
  const dtype = elementType(name, list, shape);
  const result = allocate(shape.length > 1 ? shape : [Math.min(1, list.length), list.length], dtype);
  const { data } = result;
  forEachRun(name, list, shape, (run, offset, step) => {
    if (dtype === "float64") for (let k = 0; k < run.length; k++) data[offset + k * step] = run[k] as number;
    else for (let k = 0; k < run.length; k++) storeElement(data, dtype, offset + k * step, run[k] as Scalar);
  });
  return result;
}

// The sparse forms of mtimes and dot.
import { isScalar } from "../../core/elements.js";
import { badShape, failure } from "../../core/errors.js";
import { type NDArray, viewAs } from "../../core/ndarray.js";
import { isFlatList, isSkipped, MOST_IMPLICITLY_DENSE } from "../../core/read-arrays.js";
import { elementCount, isVectorShape, sameShape, shapeText } from "../../core/shape.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { times } from "../arithmetic.js";
import { conj } from "../complex-parts.js";
import { sparseReduce } from "./along.js";
import { denseTimesSparse, sparseProduct, sparseTimesDense } from "./arithmetic.js";
import { full } from "./construct.js";
import { readSparse } from "./csc.js";
import { readOperand } from "./elementwise.js";
import { sparseReshape } from "./rearranging.js";

/**
 * `x` as it is to be scaled by `factor`. A sparse matrix stays so with a scalar or a sparse factor. A dense array makes
 * the result dense even if it is 1x1, as the types promise; `elementwise` names the function that would not.
 */
export function scaledForm<X>(x: X, factor: unknown, elementwise: string): X | NDArray {
  if (!(x instanceof SparseMatrix) || factor instanceof SparseMatrix || isScalar(factor)) return x;
  if (elementCount(x.shape) <= MOST_IMPLICITLY_DENSE) return full(x);
  const advice = `use ${elementwise} or a number to keep it sparse, or full() to compute it densely`;
  throw failure("LIMIT", `a 1x1 array would make the ${shapeText(x.shape)} result dense; ${advice}`);
}

/** At least one factor is sparse. The product is dense if the other is a dense array. */
export function sparseMtimes(left: unknown, right: unknown): NDArray | SparseMatrix {
  const a = readOperand("a", left);
  const given = readOperand("b", right);
  const sizeOfA = elementCount(a.shape);
  const sizeOfB = elementCount(given.shape);
  if (sizeOfA === 1 || sizeOfB === 1) return times(scaledForm(a, right, "times"), scaledForm(given, left, "times"));
  if (a.shape.length > 2 || given.shape.length > 2)
    throw badShape("each factor", "a matrix", a.shape.length > 2 ? a : given);
  const isColumn = !(given instanceof SparseMatrix) && a.shape[1] !== given.shape[0] && isFlatList(right);
  const b = isColumn ? viewAs(given, [sizeOfB, 1]) : given;
  if (a.shape[1] !== b.shape[0]) {
    const got = `${shapeText(a.shape)} and ${shapeText(given.shape)}`;
    throw failure("SHAPE", `expected as many columns in a as rows in b, got ${got}`);
  }
  if (!(b instanceof SparseMatrix)) return sparseTimesDense(a as SparseMatrix, b);
  return a instanceof SparseMatrix ? sparseProduct(a, b) : denseTimesSparse(a, b);
}

/** The inner products, as a dense array. */
export function sparseDot(x: unknown, y: unknown, dim: unknown): NDArray {
  const a = readSparse("x", x);
  const b = readSparse("y", y);
  const areVectors = isSkipped(dim) && isVectorShape(a.shape) && isVectorShape(b.shape);
  if (areVectors ? elementCount(a.shape) !== elementCount(b.shape) : !sameShape(a.shape, b.shape)) {
    throw badShape("y", `the size of x, ${shapeText(a.shape)},`, b);
  }
  return full(sparseReduce("sum", times(conj(a), areVectors ? sparseReshape(b, a.shape) : b), dim));
}

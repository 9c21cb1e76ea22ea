// The sparse forms of mtimes and dot.
import { badShape, failure } from "../../core/errors.js";
import { type NDArray, viewAs } from "../../core/ndarray.js";
import { isFlatList, isSkipped } from "../../core/read-arrays.js";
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

/** At least one factor is sparse. The product is dense if the other is dense and not a scalar. */
export function sparseMtimes(left: unknown, right: unknown): NDArray | SparseMatrix {
  const [a, given] = [readOperand("a", left), readOperand("b", right)];
  const [sizeOfA, sizeOfB] = [elementCount(a.shape), elementCount(given.shape)];
  if (sizeOfA === 1 || sizeOfB === 1) {
    const scalesDense = [a, given].some((x) => !(x instanceof SparseMatrix) && x.size !== 1);
    return scalesDense ? times(full(a), full(given)) : times(a, given);
  }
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
  const [a, b] = [readSparse("x", x), readSparse("y", y)];
  const areVectors = isSkipped(dim) && isVectorShape(a.shape) && isVectorShape(b.shape);
  if (areVectors ? elementCount(a.shape) !== elementCount(b.shape) : !sameShape(a.shape, b.shape)) {
    throw badShape("y", `the size of x, ${shapeText(a.shape)},`, b);
  }
  return full(sparseReduce("sum", times(conj(a), areVectors ? sparseReshape(b, a.shape) : b), dim));
}

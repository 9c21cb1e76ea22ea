// Linear maps as lists of steps. Every sparse solver is such a list, which is plain data.

import { sparseProduct, sparseTimesDense } from "../../array/sparse/arithmetic.js";
import { csc, type DoubleSparse, fromDense, fromRecord, sparseAs, sparseZeros } from "../../array/sparse/csc.js";
import { onesAt, sparseAdjoint, sparseDiagonal, sparseTranspose, submatrix } from "../../array/sparse/structure.js";
import { assemble, joinTriplets, tripletsOf } from "../../array/sparse/triplets.js";
import { asType } from "../../core/convert.js";
import { allocate, copyOf, NDArray } from "../../core/ndarray.js";
import { consecutive } from "../../core/numbers.js";
import { doubleTypeOf, inDouble } from "../../core/precision.js";
import { type DoubleDType, denseCopyOf, SparseMatrix } from "../../core/sparse-matrix.js";
import { allocateData } from "../../core/storage.js";
import { type Chain, STEP_KINDS, sparseSteps } from "../../native/sparse-solvers.js";

export type DoubleArray = NDArray<DoubleDType>;

/** A product with the matrix, a solve with a triangle whose diagonal is stored, or reflections: see steps.h. */
export interface Step {
  readonly kind: keyof typeof ADJOINT_KINDS;
  readonly matrix: DoubleSparse;
}

/** Applied from first to last. */
export type Steps = readonly Step[];

const ADJOINT_KINDS = {
  product: "product",
  lower: "lowerAdjoint",
  lowerAdjoint: "lower",
  upper: "upperAdjoint",
  upperAdjoint: "upper",
  cholesky: "cholesky",
  reflections: "reflectionsAdjoint",
  reflectionsAdjoint: "reflections",
} as const;

/** The most elements of a sparse right-hand side that are made dense at a time, where a step needs that. */
const MOST_BLOCK_ELEMENTS = 2 ** 22;

export const productWith = (matrix: DoubleSparse): Step => ({ kind: "product", matrix });

export const scaling = (factors: DoubleArray): Step => productWith(sparseDiagonal(factors));

/** y = x(order), for an x of the given length. */
export function gathering(order: Int32Array, length = order.length): Step {
  return productWith(onesAt({ rows: consecutive(order.length), columns: order }, [order.length, length]));
}

/** y(order) = x, for a y of the given length that is otherwise zero. */
export function scattering(order: Int32Array, length = order.length): Step {
  return productWith(onesAt({ rows: order, columns: consecutive(order.length) }, [length, order.length]));
}

export function adjointOf(steps: Steps): Steps {
  return steps
    .map(({ kind, matrix }) => ({
      kind: ADJOINT_KINDS[kind],
      matrix: kind === "product" ? sparseAdjoint(matrix) : matrix,
    }))
    .reverse();
}

function applyStep(X: DoubleArray, { kind, matrix }: Step): DoubleArray {
  if (kind === "product") return sparseTimesDense(matrix, X);
  const dtype = doubleTypeOf(matrix, X);
  const Y = allocate(X.shape, dtype);
  const apply = matrix.dtype === dtype ? sparseSteps.applyStep[dtype] : sparseSteps.applyRealStep;
  apply(STEP_KINDS.indexOf(kind), ...csc(matrix), asType(X, dtype).data, X.shape[0], X.shape[1], Y.data);
  return Y;
}

/** The map applied to each column of `X`. */
export function applySteps(steps: Steps, X: NDArray): DoubleArray {
  const start = inDouble(X);
  return steps.length > 0 ? steps.reduce(applyStep, start) : copyOf(start);
}

function substitute(triangle: DoubleSparse, lower: boolean, B: DoubleSparse): DoubleSparse {
  const dtype = doubleTypeOf(triangle, B);
  const solved = sparseSteps.substituteSparse[dtype](
    ...csc(sparseAs(triangle, dtype)),
    lower,
    ...csc(sparseAs(B, dtype)),
  );
  return fromRecord(solved, dtype);
}

function reflectInBlocks(B: DoubleSparse, step: Step): DoubleSparse {
  const [height, width] = B.shape;
  const stride = Math.ceil(MOST_BLOCK_ELEMENTS / (height + 1));
  const dtype = doubleTypeOf(B, step.matrix);
  const blocks = [tripletsOf(sparseZeros([0, 0], dtype))];
  const occupied = consecutive(width).filter((j) => B.columnStarts[j] < B.columnStarts[j + 1]);
  for (let first = 0; first < occupied.length; first += stride) {
    const columns = occupied.subarray(first, first + stride);
    const entries = tripletsOf(fromDense(applyStep(denseCopyOf(submatrix(B, null, columns)), step)));
    blocks.push({ ...entries, columns: entries.columns.map((k) => columns[k]) });
  }
  return sparseAs(assemble(joinTriplets(blocks), B.shape), dtype);
}

function applyStepToSparse(B: DoubleSparse, step: Step): DoubleSparse {
  const { kind, matrix } = step;
  switch (kind) {
    case "product":
      return sparseProduct(matrix, B);
    case "lower":
    case "upper":
      return substitute(matrix, kind === "lower", B);
    case "lowerAdjoint":
    case "upperAdjoint":
      return substitute(sparseAdjoint(matrix), kind === "upperAdjoint", B);
    case "cholesky":
      return substitute(sparseAdjoint(matrix), false, substitute(matrix, true, B));
    default:
      return reflectInBlocks(B, step);
  }
}

/** The map applied to a sparse matrix. There must be at least one step. */
export function applyStepsToSparse(steps: Steps, B: DoubleSparse): DoubleSparse {
  return steps.reduce(applyStepToSparse, B);
}

function joined<D extends "int32" | "float64">(dtype: D, parts: readonly ArrayLike<number>[]): NDArray<D>["data"] {
  const whole = allocateData(
    dtype,
    parts.reduce((sum, { length }) => sum + length, 0),
  );
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** The steps for a native loop. A dense matrix stands for the product with it. */
export function packSteps(steps: readonly (Step | DoubleArray)[]): Chain {
  const packed = steps.map((step) => {
    const [kind, matrix] =
      step instanceof NDArray
        ? (["denseProduct", step] as const)
        : step.kind === "product"
          ? (["transposedProduct", sparseTranspose(step.matrix)] as const)
          : [step.kind, step.matrix];
    const header = [STEP_KINDS.indexOf(kind), Number(matrix.dtype === "complex128"), ...matrix.shape];
    const pattern = matrix instanceof SparseMatrix ? [matrix.columnStarts, matrix.rowIndices] : [];
    return { integers: [header, ...pattern], numbers: matrix.data };
  });
  return [
    joined(
      "int32",
      packed.flatMap(({ integers }) => integers),
    ),
    joined(
      "float64",
      packed.map(({ numbers }) => numbers),
    ),
  ];
}

// Norms and condition numbers.

import { readDoubleSparse } from "../array/sparse/csc.js";
import * as cx from "../core/complex.js";
import { allFinite, asType, complexAt } from "../core/convert.js";
import { epsilonOf, realTypeOf } from "../core/dtype.js";
import { badArgument } from "../core/errors.js";
import type { ArrayInput, MatrixInput, Optional, RealResult } from "../core/inputs.js";
import { allocate, type NDArray, viewAs } from "../core/ndarray.js";
import { isSkipped, readMatrix, readSquare, requireFinite } from "../core/read-arrays.js";
import { readNumber, readOption } from "../core/read-scalars.js";
import { isVectorShape } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { invert } from "./dense/factors/choose.js";
import { singularValues, svdOf } from "./dense/factors/svd.js";
import { adjoint, adjointTimes, block, filled, type Matrix, product, roundedTo, setElement } from "./dense/matrix.js";
import { columnNorms, infinityNorm, moderated, moderatingScale, oneNorm, vectorNorm } from "./dense/measures.js";
import { sparseNorm, sparseNormsAlong } from "./sparse/norm.js";

export type NormOrder = number | "fro" | "inf" | "-inf" | "Inf" | "-Inf";
export type NormDirection = "rows" | "columns" | "cols";

const DIRECTIONS = ["rows", "columns", "cols"] as const;
const MOST_POWER_STEPS = 500;

function readNormOrder(value: unknown): number | "fro" {
  if (typeof value !== "string") return readNumber("p", value, { fallback: 2, infinite: true });
  const name = readOption("p", value, ["fro", "inf", "-inf"]);
  return name === "fro" ? name : name === "inf" ? Infinity : -Infinity;
}

/** A multiple of the vector for which Hölder's inequality with x in the p-norm is an equality. */
function dualOf(x: Matrix, p: number): Matrix {
  const dual = allocate(x.shape, x.dtype);
  const largest = vectorNorm(x, Infinity);
  for (let k = 0; k < x.size; k++) {
    const z = complexAt(x, k);
    const size = cx.abs(z);
    setElement(dual, k, 0, size === 0 ? z : cx.scale(cx.div(z, cx.of(size)), (size / largest) ** (p - 1)));
  }
  return dual;
}

/** Boyd's power method, which climbs from x to a local maximum of norm(A * x, p) / norm(x, p). */
export function climb(
  times: (x: Matrix) => Matrix,
  timesAdjoint: (y: Matrix) => Matrix,
  p: number,
  start: Matrix,
): number {
  let best = 0;
  for (let step = 0, x = start; step < MOST_POWER_STEPS; step++) {
    const y = times(x);
    const ratio = vectorNorm(y, p) / vectorNorm(x, p);
    if (!(ratio > best * (1 + epsilonOf(y.dtype)))) break;
    best = ratio;
    x = dualOf(timesAdjoint(dualOf(y, p)), p / (p - 1));
  }
  return best;
}

/** Climbs from the vectors that are best for p = 1, 2 and Inf, and from the one that is sure for positive matrices. */
function inducedNorm(A: Matrix, p: number): number {
  const n = A.shape[1];
  const flipped = adjoint(A);
  const axis = filled([n, 1], A.dtype, 0);
  setElement(axis, heaviestColumn(A, p), 0, cx.ONE);
  const starts = [
    axis,
    block(svdOf(A, "economy").V, 0, 0, n, 1),
    dualOf(block(flipped, 0, heaviestColumn(flipped, p / (p - 1)), n, 1), p / (p - 1)),
    filled([n, 1], A.dtype, 1),
  ];
  return Math.max(
    ...starts.map((start) =>
      climb(
        (x) => product(A, x),
        (y) => adjointTimes(A, y),
        p,
        start,
      ),
    ),
  );
}

function heaviestColumn(A: Matrix, p: number): number {
  const sizes = columnNorms(A, p);
  return sizes.data.indexOf(vectorNorm(sizes, Infinity));
}

/** `norm` for a dense vector or matrix. */
function normOf(A: Matrix, p: number | "fro"): number {
  if (p === "fro") return vectorNorm(A);
  if (isVectorShape(A.shape) || A.size === 0) return vectorNorm(A, p);
  if (p < 1) throw badArgument("p", "at least 1 when A is a matrix", p);
  if (p === 1) return oneNorm(A);
  if (p === Infinity) return infinityNorm(A);
  if (!allFinite(A)) return vectorNorm(A, Infinity);
  return p === 2 ? singularValues(A).data[0] : inducedNorm(moderated(A), p) / moderatingScale(A);
}

/**
 * The p-norm of a vector, sum(abs(x) .^ p) ^ (1 / p), or the norm that it induces on a matrix. With "rows" or
 * "columns", the norm of each as a vector.
 *
 * @param p 2 by default. For a vector, Inf and -Inf give the extreme magnitudes and 0 counts the nonzeros. For a
 * matrix it is at least 1; values other than 1, 2 and Inf give a lower bound that is nearly always sharp (Higham,
 * "Estimating the matrix p-norm", 1992). "fro" is the 2-norm of all the elements.
 * @example
 * norm([3, 4]); // 5
 * norm([[1, 2], [3, 4]], 1); // 6
 * norm([[3, 4], [5, 12]], "rows"); // 5 13
 */
export function norm(A: MatrixInput, p?: Optional<NormOrder>): number;
export function norm<A extends MatrixInput>(A: A, opt: NormDirection): RealResult<A>;
export function norm<A extends MatrixInput>(A: A, p: Optional<NormOrder>, opt: NormDirection): RealResult<A>;
export function norm(A: unknown, p?: unknown, opt?: unknown): number | NDArray {
  const isDirection = typeof p === "string" && DIRECTIONS.some((name) => name === p.toLowerCase());
  const [order, direction] = isDirection ? [readNormOrder(opt), p] : [readNormOrder(p), opt];
  const byRows = !isSkipped(direction) && readOption("opt", direction, DIRECTIONS) === "rows";
  if (A instanceof SparseMatrix) {
    const S = readDoubleSparse("A", A);
    return isSkipped(direction) ? sparseNorm(S, order) : sparseNormsAlong(S, order === "fro" ? 2 : order, byRows);
  }
  const matrix = readMatrix("A", A);
  if (isSkipped(direction)) return roundedTo(matrix.dtype, normOf(matrix, order));
  const sizes = columnNorms(byRows ? adjoint(matrix) : matrix, order === "fro" ? 2 : order);
  return asType(byRows ? viewAs(sizes, [sizes.size, 1]) : sizes, realTypeOf(matrix.dtype));
}

/**
 * The condition number, norm(A, p) * norm(inv(A), p). With the default p = 2 it is the ratio of the extreme singular
 * values, and `A` may be rectangular.
 *
 * @example
 * cond([[1, 2], [3, 4]]); // 14.93
 * cond([[1, 2], [3, 4]], 1); // 21
 */
export function cond(A: ArrayInput, p?: Optional<NormOrder>): number {
  const order = readNormOrder(p);
  const matrix = moderated(requireFinite("A", order === 2 ? readMatrix("A", A) : readSquare("A", A)));
  if (matrix.size === 0) return 0;
  if (order !== 2) return roundedTo(matrix.dtype, normOf(matrix, order) * normOf(invert(matrix)[0], order) || Infinity);
  const values = singularValues(matrix).data;
  return roundedTo(matrix.dtype, values[0] / values[values.length - 1] || Infinity);
}

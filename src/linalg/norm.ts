// Norms and condition numbers.

import { readDoubleSparse } from "../array/sparse/csc.js";
import { asType } from "../core/convert.js";
import { realTypeOf } from "../core/dtype.js";
import type { ArrayInput, MatrixInput, Optional, RealResult } from "../core/inputs.js";
import { type NDArray, viewAs } from "../core/ndarray.js";
import { isSkipped, readMatrix, readSquare, requireFinite } from "../core/read-arrays.js";
import { readNumber, readOption } from "../core/read-scalars.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { invert } from "./dense/factors/choose.js";
import { singularValues } from "./dense/factors/svd.js";
import { adjoint, roundedTo } from "./dense/matrix.js";
import { columnNorms, moderated } from "./dense/measures.js";
import { normOf } from "./dense/norm.js";
import { sparseNorm, sparseNormsAlong } from "./sparse/norm.js";

export type NormOrder = number | "fro" | "inf" | "-inf" | "Inf" | "-Inf";
export type NormDirection = "rows" | "columns" | "cols";

const NAMED_ORDERS = ["fro", "inf", "-inf"] as const;
const DIRECTIONS = ["rows", "columns", "cols"] as const;

function readNormOrder(value: unknown): number | "fro" {
  if (typeof value !== "string") return readNumber("p", value, { fallback: 2, infinite: true });
  const name = readOption("p", value, NAMED_ORDERS);
  return name === "fro" ? name : name === "inf" ? Infinity : -Infinity;
}

/**
 * The p-norm of a vector, sum(abs(x) .^ p) ^ (1 / p), or the norm that it induces on a matrix. With "rows" or
 * "columns", the norm of each as a vector.
 *
 * @param A A vector or a matrix, dense or sparse. A matrix's 1-norm is its largest column sum of magnitudes, its 2-norm
 *   its largest singular value, and its Inf-norm its largest row sum.
 * @param p 2 by default. For a vector, Inf and -Inf give the extreme magnitudes and 0 counts the nonzeros. For a
 * matrix it is at least 1; values other than 1, 2 and Inf give a lower bound that is nearly always sharp (Higham,
 * "Estimating the matrix p-norm", 1992). "fro" is the 2-norm of all the elements.
 * @param opt "rows" or "columns".
 * @returns A number, or with `opt` a vector.
 * @see {@link vecnorm}, {@link cond}, {@link svd}
 * @example
 * norm([3, 4]); // => 5
 * norm([[1, 2], [3, 4]], 1); // => 6
 * norm([[3, 4], [5, 12]], "rows"); // => [5, 13]
 */
export function norm(A: MatrixInput, p?: Optional<NormOrder>): number;
export function norm<A extends MatrixInput>(A: A, opt: NormDirection): RealResult<A>;
export function norm<A extends MatrixInput>(A: A, p: Optional<NormOrder>, opt: NormDirection): RealResult<A>;
export function norm(A: unknown, p?: unknown, opt?: unknown): number | NDArray {
  const word = typeof p === "string" ? readOption("p", p, [...NAMED_ORDERS, ...DIRECTIONS]) : undefined;
  const directionFirst = DIRECTIONS.some((name) => name === word);
  const order = readNormOrder(directionFirst ? opt : p);
  const direction = directionFirst ? p : opt;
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
 * @param p The norm, as for `norm`. By default 2.
 * @returns A number of at least 1. It is Inf, or near 1 / eps or more, for a singular matrix.
 * @see {@link rcond}, {@link condest}, {@link svd}
 * @example
 * cond([[1, 2], [3, 4]]); // => 14.9330
 * cond([[1, 2], [3, 4]], 1); // => 21
 */
export function cond(A: ArrayInput, p?: Optional<NormOrder>): number {
  const order = readNormOrder(p);
  const matrix = moderated(requireFinite("A", order === 2 ? readMatrix("A", A) : readSquare("A", A)));
  if (matrix.size === 0) return 0;
  if (order !== 2) return roundedTo(matrix.dtype, normOf(matrix, order) * normOf(invert(matrix)[0], order) || Infinity);
  const values = singularValues(matrix).data;
  return roundedTo(matrix.dtype, values[0] / values[values.length - 1] || Infinity);
}

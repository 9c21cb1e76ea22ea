// The sparse forms of lu, chol and qr.

import { plus } from "../../array/arithmetic.js";
import { eye, filled } from "../../array/constant.js";
import { sparseSum } from "../../array/sparse/arithmetic.js";
import {
  csc,
  type DoubleSparse,
  denseIfSparse,
  fromRecord,
  readDoubleSparse,
  readSquareSparse,
  sparseAs,
  sparseZeros,
} from "../../array/sparse/csc.js";
import { sparseAdjoint, sparseBand, sparseIdentity, submatrix } from "../../array/sparse/structure.js";
import { assemble, tripletsOf } from "../../array/sparse/triplets.js";
import { sliceAlong } from "../../array/strided.js";
import { partsOf } from "../../core/dtype.js";
import { NDArray } from "../../core/ndarray.js";
import { consecutive } from "../../core/numbers.js";
import { inDouble } from "../../core/precision.js";
import { readColumns } from "../../core/read-arrays.js";
import type { SparseMatrix } from "../../core/sparse-matrix.js";
import { sparseArithmetic } from "../../native/sparse.js";
import { notPositiveDefinite } from "../dense/factors/cholesky.js";
import type { Side } from "../dense/measures.js";
import {
  type CholeskyFactors,
  choleskyFactor,
  choleskySteps,
  type LuFactors,
  type LuOptions,
  luFactor,
  type Pivots,
  qrFactor,
  requireFiniteEntries,
} from "./factors.js";
import type { SparseFactors } from "./solve.js";
import { adjointOf, applySteps, gathering, scattering } from "./steps.js";
import { withoutStoredZeros } from "./structure.js";

/** A permutation of a sparse matrix: a sparse matrix itself, unless "vector" is among the options. */
export type SparsePermutation<Options extends readonly unknown[]> = "vector" extends Options[number]
  ? NDArray<"float64">
  : SparseMatrix<"float64">;

/** An order counted from 1, or the matrix that puts the rows or the columns of another in that order. */
export function sparsePermutation(
  order: Int32Array,
  of: "rows" | "columns",
  vector: false | "row" | "column",
): NDArray | SparseMatrix {
  if (!vector) return (of === "rows" ? gathering : scattering)(order).matrix;
  return plus(new NDArray(order, vector === "row" ? [1, order.length] : [order.length, 1], "int32"), 1);
}

/** UMFPACK moves an empty column to the end even if told to keep the order, so zeros are stored on the diagonal. */
function luInOrder(A: DoubleSparse, options: LuOptions): Required<LuFactors> {
  const diagonal = sparseAs(sparseIdentity(...A.shape), A.dtype);
  const factors = luFactor(fromRecord(sparseArithmetic.align[A.dtype](...csc(A), ...csc(diagonal)), A.dtype), options);
  const { rows, columns, values } = tripletsOf(factors.upper);
  const upper = assemble({ rows, columns: columns.map((j) => factors.columnOrder[j]), values }, factors.upper.shape);
  return { ...factors, upper };
}

/** The factors of `lu`, for a matrix of any shape. */
export function factorSparseLu(S: unknown, options: Required<LuOptions>): Required<LuFactors> {
  const A = withoutStoredZeros(requireFiniteEntries("A", readDoubleSparse("A", S)));
  const [m, n] = A.shape;
  if (m > 0 && n > 0) return (options.reorder ? luFactor : luInOrder)(A, options);
  const lower = sparseZeros([m, 0], A.dtype);
  const upper = sparseZeros([0, n], A.dtype);
  return {
    lower,
    upper,
    rowOrder: consecutive(m),
    columnOrder: consecutive(n),
    rowScale: filled([m, 1], "float64", 1).data,
  };
}

/** L + U - I. */
export function packedTriangles({ lower, upper }: LuFactors): DoubleSparse {
  const placed = (triangle: DoubleSparse) => assemble(tripletsOf(triangle), [lower.shape[0], upper.shape[1]]);
  return sparseSum(placed(sparseBand(lower, -Infinity, -1)), placed(upper));
}

/** The number of leading columns whose upper parts are finite, with a real diagonal. */
function soundColumns(upper: DoubleSparse): number {
  const { columns, rows, values } = tripletsOf(upper);
  const parts = partsOf(upper.dtype);
  const isUnsound = (x: number, k: number): boolean =>
    !Number.isFinite(x) || (k % parts === 1 && x !== 0 && rows[k >> 1] === columns[k >> 1]);
  const first = values.data.findIndex(isUnsound);
  return first < 0 ? upper.shape[1] : columns[Math.floor(first / parts)];
}

/** Factors the matrix with the upper triangle of `A`. Where that fails, `lower` has the columns before the failure. */
function choleskyOf(A: DoubleSparse, reorder: boolean): CholeskyFactors & Pivots {
  const [n] = A.shape;
  const upper = sparseBand(A, 0, Infinity);
  const sound = soundColumns(upper);
  if (n === 0) return { lower: upper, order: consecutive(0), pivotRatio: 1 };
  if (sound < n) {
    // With nothing in that column, the factorization stops there at the latest.
    const leading = tripletsOf(submatrix(upper, null, consecutive(sound)));
    return choleskyFactor(assemble(leading, A.shape), { reorder: false, partial: true });
  }
  const factors = choleskyFactor(upper, { reorder });
  return factors.lower.shape[1] === n ? factors : choleskyFactor(upper, { reorder, partial: true });
}

/** The factor from one triangle of `A(order, order)`, and the step at which it failed or 0. */
export function factorSparseCholesky(
  S: unknown,
  side: Side,
  { reorder = false } = {},
): [R: DoubleSparse, failedAt: number, order: Int32Array] {
  const A = readSquareSparse("A", S);
  const { lower, order } = choleskyOf(side === "lower" ? sparseAdjoint(A) : A, reorder);
  const failedAt = lower.shape[1] < A.shape[0] ? lower.shape[1] + 1 : 0;
  return [side === "lower" ? lower : sparseAdjoint(lower), failedAt, order];
}

/** For `decomposition`: refuses a matrix that is not positive definite. */
export function sparseCholesky(A: DoubleSparse): SparseFactors {
  const factors = choleskyOf(A, true);
  const completed = factors.lower.shape[1];
  if (completed < A.shape[0]) throw notPositiveDefinite("A", factors.order[completed] + 1);
  const matrix = sparseSum(sparseBand(A, 0, Infinity), sparseAdjoint(sparseBand(A, 1, Infinity)));
  return { method: "chol", steps: choleskySteps(factors), pivotRatio: factors.pivotRatio, matrix };
}

export interface QrRequest {
  /** Undefined if there is none. */
  readonly B: unknown;
  readonly economy: boolean;
}

/** S(:, columnOrder) = Q * R. The dense `C` is Q' * B, or without a B is Q if that is wanted. */
export function factorSparseQr(
  S: SparseMatrix,
  { B: right, economy }: QrRequest,
  { wantsQ = true, reorder = false } = {},
): { C: NDArray; R: DoubleSparse; columnOrder: Int32Array } {
  const A = requireFiniteEntries("A", readDoubleSparse("A", S));
  const [m, n] = A.shape;
  const height = economy ? Math.min(m, n) : m;
  const B = right === undefined ? undefined : inDouble(readColumns("B", denseIfSparse(right), m));
  const keepQ = wantsQ && !B;
  // Asked for first, so that a Q that cannot fit is refused before any work.
  const identity = eye(m, keepQ ? height : 0, A.dtype);
  if (m === 0 || n === 0) {
    return {
      C: B ? sliceAlong(B, 0, 0, height) : identity,
      R: sparseZeros([height, n], A.dtype),
      columnOrder: consecutive(n),
    };
  }
  const { upper, columnOrder, adjointQ, applied } = qrFactor(A, { height, reorder, revealRank: false, keepQ, B });
  return { C: B ? applied : applySteps(adjointOf(adjointQ), identity), R: upper, columnOrder };
}

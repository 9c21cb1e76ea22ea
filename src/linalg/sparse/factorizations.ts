// The sparse forms of lu, chol and qr.

import { plus, rdivide } from "../../array/arithmetic.js";
import { eye, filled } from "../../array/constant.js";
import { sparseProduct, sparseSum } from "../../array/sparse/arithmetic.js";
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
import { sparseAdjoint, sparseBand, sparseDiagonal, sparseIdentity, submatrix } from "../../array/sparse/structure.js";
import { assemble, tripletsOf } from "../../array/sparse/triplets.js";
import { sliceAlong } from "../../array/strided.js";
import { columnOf } from "../../core/convert.js";
import { partsOf } from "../../core/dtype.js";
import { badArgument } from "../../core/errors.js";
import { NDArray } from "../../core/ndarray.js";
import { consecutive } from "../../core/numbers.js";
import { inDouble } from "../../core/precision.js";
import { isSkipped, readColumns, readNumbers } from "../../core/read-arrays.js";
import { readWords } from "../../core/read-words.js";
import type { SparseMatrix } from "../../core/sparse-matrix.js";
import { sparseArithmetic } from "../../native/sparse.js";
import { notPositiveDefinite } from "../dense/factors/cholesky.js";
import type { QrRequest } from "../qr.js";
import { type SparseFactors, sparseDivide } from "./divide.js";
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
import { adjointOf, applySteps, gathering, scattering } from "./steps.js";
import { withoutStoredZeros } from "./structure.js";

type Matrix = NDArray | SparseMatrix;

/** A permutation of a sparse matrix: a sparse matrix itself, unless "vector" is among the options. */
export type SparsePermutation<Options extends readonly unknown[]> = "vector" extends Options[number]
  ? NDArray<"float64">
  : SparseMatrix<"float64">;

const USUAL_THRESHOLDS = [0.1, 0.001] as const;

/** An order counted from 1, or the matrix that puts the rows or the columns of another in that order. */
function permutationOf(order: Int32Array, of: "rows" | "columns", vector: false | "row" | "column"): Matrix {
  if (!vector) return (of === "rows" ? gathering : scattering)(order).matrix;
  return plus(new NDArray(order, vector === "row" ? [1, order.length] : [order.length, 1], "int32"), 1);
}

function readThresholds(value: unknown): NonNullable<LuOptions["thresholds"]> {
  const given = readNumbers("thresh", value);
  if (given.length < 1 || given.length > 2 || !given.every((threshold) => threshold >= 0 && threshold <= 1)) {
    throw badArgument("thresh", "one or two numbers from 0 to 1", value);
  }
  return [given[0], given[given.length - 1]];
}

/** UMFPACK moves an empty column to the end even if told to keep the order, so zeros are stored on the diagonal. */
function luInOrder(A: DoubleSparse, options: LuOptions): Required<LuFactors> {
  const diagonal = sparseAs(sparseIdentity(...A.shape), A.dtype);
  const factors = luFactor(fromRecord(sparseArithmetic.align[A.dtype](...csc(A), ...csc(diagonal)), A.dtype), options);
  const { rows, columns, values } = tripletsOf(factors.upper);
  const upper = assemble({ rows, columns: columns.map((j) => factors.columnOrder[j]), values }, factors.upper.shape);
  return { ...factors, upper };
}

function luOf(A: DoubleSparse, options: LuOptions): Required<LuFactors> {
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

/** The outputs of `lu`, when there are `count` of them. */
export function sparseLu(count: 1 | 2 | 3 | 4 | 5, S: unknown, rest: readonly unknown[]): Matrix[] {
  const A = withoutStoredZeros(requireFiniteEntries("A", readDoubleSparse("A", S)));
  const thresh = rest.find((option) => typeof option !== "string" && !isSkipped(option));
  const flags = readWords(
    rest.filter((option) => option !== thresh),
    ["matrix", "vector"],
  ).words;
  const thresholds = thresh === undefined ? USUAL_THRESHOLDS : readThresholds(thresh);
  const { lower, upper, rowOrder, columnOrder, rowScale } = luOf(A, {
    thresholds,
    reorder: count > 3,
    scale: count > 4,
  });
  if (count === 1) {
    const placed = (triangle: DoubleSparse): DoubleSparse => assemble(tripletsOf(triangle), A.shape);
    return [sparseSum(placed(sparseBand(lower, -Infinity, -1)), placed(upper))];
  }
  if (count === 2) return [sparseProduct(scattering(rowOrder).matrix, lower), upper];
  const vector = flags.includes("vector") && "column";
  const P = permutationOf(rowOrder, "rows", vector);
  const Q = permutationOf(columnOrder, "columns", vector);
  return [lower, upper, P, Q, sparseDiagonal(rdivide(1, columnOf(rowScale)))].slice(0, count);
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

/** The factor, the step at which it failed or 0, and with `reorder` the permutation. */
export function sparseChol(
  S: unknown,
  options: readonly unknown[],
  reorder: boolean,
): [R: DoubleSparse, p: number, Q: Matrix] {
  const flags = readWords(options, ["upper", "lower", ...(reorder ? (["matrix", "vector"] as const) : [])]).words;
  const isLower = flags.findLast((flag) => flag === "upper" || flag === "lower") === "lower";
  const A = readSquareSparse("A", S);
  const { lower, order } = choleskyOf(isLower ? sparseAdjoint(A) : A, reorder);
  const failedAt = lower.shape[1] < A.shape[0] ? lower.shape[1] + 1 : 0;
  return [
    isLower ? lower : sparseAdjoint(lower),
    failedAt,
    permutationOf(order, "columns", flags.includes("vector") && "row"),
  ];
}

/** For `decomposition`: refuses a matrix that is not positive definite. */
export function sparseCholesky(A: DoubleSparse): SparseFactors {
  const factors = choleskyOf(A, true);
  const completed = factors.lower.shape[1];
  if (completed < A.shape[0]) throw notPositiveDefinite("A", factors.order[completed] + 1);
  const matrix = sparseSum(sparseBand(A, 0, Infinity), sparseAdjoint(sparseBand(A, 1, Infinity)));
  return { method: "chol", steps: choleskySteps(factors), pivotRatio: factors.pivotRatio, matrix };
}

/** The outputs of `qr`, when there are `count` of them. Q, or Q' * B, is dense. */
export function sparseQr(count: 1 | 2 | 3, S: SparseMatrix, { B: right, economy, asVector }: QrRequest): Matrix[] {
  if (count === 1 && right !== undefined) return [sparseDivide(S, right, false)];
  const A = requireFiniteEntries("A", readDoubleSparse("A", S));
  const [m, n] = A.shape;
  const height = economy ? Math.min(m, n) : m;
  const B = right === undefined ? undefined : inDouble(readColumns("B", denseIfSparse(right), m));
  const keepQ = count > 1 && !B;
  // Asked for first, so that a Q that cannot fit is refused before any work.
  const identity = keepQ ? eye(m, height, A.dtype) : undefined;
  const { upper, columnOrder, adjointQ, applied } =
    m > 0 && n > 0
      ? qrFactor(A, { height, reorder: count === 3, revealRank: false, keepQ, B })
      : {
          upper: sparseZeros([height, n], A.dtype),
          columnOrder: consecutive(n),
          adjointQ: [],
          applied: B && sliceAlong(B, 0, 0, height),
        };
  const Q = identity ? applySteps(adjointOf(adjointQ), identity) : applied;
  return count === 1 || !Q
    ? [upper]
    : [Q, upper, permutationOf(columnOrder, "columns", asVector && "column")].slice(0, count);
}

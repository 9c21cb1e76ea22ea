// The sparse factorizations, each as plain arrays with the steps that solve by it. Orders count from 0.

import { csc, type DoubleSparse, fromRecord, sparseAs } from "../../array/sparse/csc.js";
import { allFinite, asType, columnOf } from "../../core/convert.js";
import { failure } from "../../core/errors.js";
import { NDArray } from "../../core/ndarray.js";
import { doubleTypeOf } from "../../core/precision.js";
import type { DoubleDType } from "../../core/sparse-matrix.js";
import { type LuRecord, sparseFactors } from "../../native/sparse-solvers.js";
import { type DoubleArray, gathering, type Steps, scaling, scattering } from "./steps.js";

/** `lower * upper` is `A(rowOrder, columnOrder)`, after the rows of A are multiplied by `rowScale` if there is one. */
export interface LuFactors {
  readonly lower: DoubleSparse;
  readonly upper: DoubleSparse;
  readonly rowOrder: Int32Array;
  readonly columnOrder: Int32Array;
  readonly rowScale?: Float64Array;
}

/** `lower * lower'` is `A(order, order)`. */
export interface CholeskyFactors {
  readonly lower: DoubleSparse;
  readonly order: Int32Array;
}

/** `Q * upper` is `A(:, columnOrder)`. */
export interface QrFactors {
  readonly upper: DoubleSparse;
  readonly columnOrder: Int32Array;
  readonly rank: number;
  /** The product with Q', if it was asked for. */
  readonly adjointQ: Steps;
  /** The first rows of `Q' * B`, as many as `upper` has, if a B was given. */
  readonly applied: DoubleArray;
}

/** A cheap sign of a poor condition: the smallest pivot, relative to its scale. It is 0 where factoring failed. */
export interface Pivots {
  readonly pivotRatio: number;
}

export function hasFiniteEntries({ data }: DoubleSparse): boolean {
  return allFinite(columnOf(data));
}

export function requireFiniteEntries(name: string, A: DoubleSparse): DoubleSparse {
  if (!hasFiniteEntries(A)) throw failure("ARGUMENT", `expected finite values for ${name}, got NaN or Inf`);
  return A;
}

function withMatrices<R extends LuRecord>(record: R, dtype: DoubleDType): Omit<R, "lower" | "upper"> & LuFactors {
  return { ...record, lower: fromRecord(record.lower, dtype), upper: fromRecord(record.upper, dtype) };
}

export interface LuOptions {
  /** The least size of a pivot against the largest in its column, and the same for a pivot on the diagonal. */
  readonly thresholds?: readonly [general: number, diagonal: number];
  readonly reorder?: boolean;
  readonly scale?: boolean;
}

/** UMFPACK's factors of a matrix that is not empty. */
export function luFactor(A: DoubleSparse, options: LuOptions = {}): Required<LuFactors> & Pivots {
  const { thresholds = [0.1, 0.01], reorder = true, scale = true } = options;
  return withMatrices(sparseFactors.luFactor[A.dtype](...csc(A), ...thresholds, reorder, scale), A.dtype);
}

/** SuperLU's factors of a square matrix that is not empty, with its estimate of rcond. Undefined if A is singular. */
export function superLuFactor(
  A: DoubleSparse,
  ordering: "mmd" | "colamd",
): (LuFactors & { readonly rcond: number }) | undefined {
  const record = sparseFactors.superLuFactor[A.dtype](
    ...csc(requireFiniteEntries("the matrix", A)),
    ordering === "mmd",
  );
  return record.rcond === undefined ? undefined : withMatrices(record, A.dtype);
}

export function luSteps({ lower, upper, rowOrder, columnOrder, rowScale }: LuFactors): Steps {
  return [
    ...(rowScale ? [scaling(columnOf(rowScale))] : []),
    gathering(rowOrder),
    { kind: "lower", matrix: lower },
    { kind: "upper", matrix: upper },
    scattering(columnOrder),
  ];
}

/**
 * CHOLMOD's factor of the Hermitian matrix with the upper triangle of `A`, which must be finite and not empty.
 * If that is not positive definite, `lower` has no columns or, with `partial`, those before the failure.
 */
export function choleskyFactor(A: DoubleSparse, { reorder = true, partial = false } = {}): CholeskyFactors & Pivots {
  const record = sparseFactors.choleskyFactor[A.dtype](...csc(A), reorder, partial);
  return { lower: fromRecord(record, A.dtype), order: record.order, pivotRatio: record.pivotRatio };
}

export function choleskySteps({ lower, order }: CholeskyFactors): Steps {
  return [gathering(order), { kind: "cholesky", matrix: lower }, scattering(order)];
}

export interface QrOptions {
  /** The least number of rows of `upper`. It has at least `rank`. */
  readonly height?: number;
  readonly reorder?: boolean;
  /** Moves negligible columns to the end, and leaves them out of `rank`. */
  readonly revealRank?: boolean;
  readonly keepQ?: boolean;
  readonly B?: NDArray | undefined;
}

/** SPQR's factors of a matrix that is not empty. */
export function qrFactor(A: DoubleSparse, options: QrOptions): QrFactors {
  const { height = 0, reorder = true, revealRank = true, keepQ = false, B } = options;
  const dtype = doubleTypeOf(A, B ?? A);
  const right = B?.size ? ([asType(B, dtype).data, B.shape[0], B.shape[1]] as const) : ([null] as const);
  const record = sparseFactors.qrFactor[dtype](
    ...csc(sparseAs(A, dtype)),
    height,
    reorder,
    revealRank,
    keepQ,
    ...right,
  );
  const { rank, columnOrder, reflections, rowPlaces, applied = new Float64Array(0) } = record;
  return {
    upper: fromRecord(record.upper, dtype),
    columnOrder,
    rank,
    adjointQ:
      reflections && rowPlaces
        ? [scattering(rowPlaces), { kind: "reflectionsAdjoint", matrix: fromRecord(reflections, dtype) }]
        : [],
    applied: new NDArray(applied, [record.upper.rows, B?.shape[1] ?? 0], dtype),
  };
}

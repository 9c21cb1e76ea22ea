import { allFinite, rowOf } from "../../../core/convert.js";
import { epsilonOf, type RealDType, realTypeOf } from "../../../core/dtype.js";
import { failure } from "../../../core/errors.js";
import { allocate, copyOf, type NDArray } from "../../../core/ndarray.js";
import { defineSetting } from "../../../core/settings.js";
import { spectral } from "../../../native/lapack.js";
import {
  adjoint,
  adjointTimes,
  block,
  identity,
  type Matrix,
  product,
  scaleColumns,
  timesAdjoint,
  view,
} from "../matrix.js";
import type { Factorization } from "./factorization.js";

export const SVD_DRIVERS = ["gesdd", "gesvd", "gejsv"] as const;
export type SvdDriver = (typeof SVD_DRIVERS)[number];

export const svdDriver = defineSetting<SvdDriver>("svdDriver", "gesdd");

/** A = U * diag(values) * V'. The values are a column, in descending order. */
export interface Svd {
  readonly U: Matrix;
  readonly values: NDArray<RealDType>;
  readonly V: Matrix;
}

/** How many columns U and V get. */
type Extent = "none" | "economy" | "full";

function attempt(driver: SvdDriver, A: Matrix, extent: Extent): Svd | undefined {
  const [m, n] = A.shape;
  const isJacobi = driver === "gejsv";
  if (isJacobi && m < n) {
    const flipped = attempt(driver, adjoint(A), extent);
    return flipped && { U: flipped.V, values: flipped.values, V: flipped.U };
  }
  const k = Math.min(m, n);
  const [left, right] = { none: [0, 0], economy: [k, k], full: [m, n] }[extent];
  const values = allocate([k, 1], realTypeOf(A.dtype));
  if (k === 0) return { U: identity(m, left, A.dtype), values, V: identity(n, right, A.dtype) };
  const U = allocate([m, left], A.dtype);
  const V = allocate([right, n], A.dtype);
  const routine = spectral[isJacobi ? "svdByJacobi" : driver === "gesdd" ? "svdByDivision" : "svdByIteration"][A.dtype];
  const wantsVectors = extent !== "none";
  const converged = routine(
    ...view(copyOf(A)),
    values.data,
    wantsVectors ? U.data : null,
    wantsVectors ? V.data : null,
  );
  if (!converged || values.data.includes(NaN) || !allFinite(U) || !allFinite(V)) return undefined;
  return { U, values, V: isJacobi || !wantsVectors ? V : adjoint(V) };
}

/** For a finite matrix. QR iteration is the slowest driver and the surest, so it follows any other that fails. */
export function svdOf(A: Matrix, extent: Extent): Svd {
  const driver = svdDriver.value;
  const result = attempt(driver, A, extent) ?? (driver === "gesvd" ? undefined : attempt("gesvd", A, extent));
  if (!result) throw failure("CONVERGENCE", "the singular value iteration did not converge");
  return result;
}

export function singularValues(A: Matrix): NDArray<RealDType> {
  return svdOf(A, "none").values;
}

/** How many singular values of A exceed `tolerance`: by default max(size(A)) * eps times the largest. */
export function numericalRank(A: Matrix, values: NDArray<RealDType>, tolerance?: number): number {
  const threshold = tolerance ?? Math.max(...A.shape) * epsilonOf(A.dtype) * values.data[0];
  let rank = 0;
  while (rank < values.size && values.data[rank] > threshold) rank++;
  return rank;
}

/** The pseudoinverse of a matrix cut to its leading singular values, as `weighted * basis'`. */
export class Pseudoinverse implements Factorization {
  readonly method = "svd";
  /** The leading columns of U. */
  readonly basis: Matrix;
  /** Those of V, each over its singular value. */
  readonly weighted: Matrix;
  /** The least singular value over the greatest. */
  readonly ratio: number;

  constructor({ U, values, V }: Svd, rank: number) {
    const reciprocals = rowOf(Float64Array.from(values.data.subarray(0, rank), (value) => 1 / value));
    this.basis = block(U, 0, 0, U.shape[0], rank);
    this.weighted = scaleColumns(block(V, 0, 0, V.shape[0], rank), reciprocals);
    this.ratio = values.size === 0 ? Infinity : values.data[values.size - 1] / values.data[0] || 0;
  }

  rcond(): number {
    return this.ratio;
  }

  /** Of all least-squares solutions, the one of least norm. */
  solve(B: Matrix, adjoint = false): Matrix {
    const [first, second] = adjoint ? [this.weighted, this.basis] : [this.basis, this.weighted];
    return product(second, adjointTimes(first, B));
  }

  matrix(): Matrix {
    return timesAdjoint(this.weighted, this.basis);
  }
}

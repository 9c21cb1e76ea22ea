// Factorizations as tables of plain arrays. factored.ts reads them back.
import type { DoubleSparse } from "../../../array/sparse/csc.js";
import { failure, type OctavoError } from "../../../core/errors.js";
import { SparseMatrix } from "../../../core/sparse-matrix.js";
import { warn } from "../../../core/warnings.js";
import { Cholesky } from "../../../linalg/dense/factors/cholesky.js";
import { ldlFactor } from "../../../linalg/dense/factors/ldl.js";
import { Lu } from "../../../linalg/dense/factors/lu.js";
import { adjoint } from "../../../linalg/dense/matrix.js";
import { oneNorm } from "../../../linalg/dense/measures.js";
import { choleskyFactor, choleskySteps, superLuFactor } from "../../../linalg/sparse/factors.js";
import { reciprocalCondition } from "../../../linalg/sparse/solve.js";
import {
  badValue,
  type DenseStore,
  denseStore,
  integerVector,
  type Matrix,
  matrixFrom,
  type NumericInput,
  type NumericType,
  notFinite,
  Table,
  type Value,
  type Vector,
} from "../../values/index.js";
import { type FloatType, isFlaggedHermitian, requireFiniteElements, toSquare } from "../numerical.js";
import { standard } from "../standard.js";

/** What `factor` and `chol` give, and `backsub` and `solve` take. It is plain data, which `put` can store. */
export type Factors<T extends "real" | "complex" = "real" | "complex"> = {
  /** An estimate of the reciprocal of the condition number in the 1-norm. It is 0 for a singular matrix. */
  RCOND: number;
  /** Of a dense general matrix: U, with the multipliers of L below it. */
  LU?: Matrix<T>;
  /** Of a dense symmetric or hermitian matrix: the blocks of D, with the multipliers of L below them. */
  LD?: Matrix<T>;
  /** The interchanges that go with `LU` or `LD`, as LAPACK gives them. */
  IPIV?: Vector<"integer">;
  /** The lower triangular factor, from `chol` or of a sparse matrix. */
  L?: Matrix<T>;
  /** From `factor` of a sparse matrix: `L*U` is `m[ROWS;COLS]`. */
  U?: Matrix<T>;
  /** The order of a sparse matrix's rows. From `chol`, `L*L'` is `m[ROWS;ROWS]`. */
  ROWS?: Vector<"integer">;
  /** The order of its columns. */
  COLS?: Vector<"integer">;
  /** The matrix's row labels. */
  rid?: Vector;
  /** Its column labels. */
  cid?: Vector;
};

type Members = { readonly RCOND: number } & Readonly<Record<string, Value>>;

export const ILL_CONDITIONED = 1e-8;

export function warnIfIllConditioned(rcond: number): void {
  if (rcond === 0) warn("SINGULAR", "the matrix is singular, RCOND = 0");
  else if (rcond < ILL_CONDITIONED)
    warn("NEARLY_SINGULAR", `the matrix is ill-conditioned, RCOND = ${rcond.toPrecision(4)}`);
}

export function notDefinite(name: string): OctavoError {
  return failure("NOT_POSITIVE_DEFINITE", `expected a positive definite matrix for ${name}, got one that is not`);
}

const countedFromOne = (order: Int32Array): Vector => integerVector(order.map((k) => k + 1));

function denseFactors(A: DenseStore, isHermitian: boolean): Members {
  if (!isHermitian) {
    const lu = Lu.of(A);
    return { LU: matrixFrom(lu.packed), IPIV: integerVector(lu.pivots), RCOND: lu.isSingular() ? 0 : lu.rcond() };
  }
  const norm = oneNorm(A);
  if (norm === Infinity) throw notFinite();
  const { packed, pivots, rcond } = ldlFactor(A, norm);
  return { LD: matrixFrom(packed), IPIV: integerVector(pivots), RCOND: rcond };
}

function sparseFactors(A: DoubleSparse, isSymmetric: boolean): Members {
  const lu = superLuFactor(A, isSymmetric ? "mmd" : "colamd");
  if (!lu) return { RCOND: 0 };
  const [ROWS, COLS] = [lu.rowOrder, lu.columnOrder].map(countedFromOne);
  return { L: matrixFrom(lu.lower), U: matrixFrom(lu.upper), ROWS, COLS, RCOND: lu.rcond };
}

function tableOf({ rid, cid }: Matrix, members: Members): Table {
  const RCOND = Math.min(members.RCOND, 1) || 0;
  return Table.of({ ...members, RCOND, rid: rid ?? undefined, cid: cid ?? undefined });
}

/** The table of `factor`. It does not warn. */
export function triangularFactors(name: string, A: Matrix<NumericType>): Table {
  const { store, symmetry } = requireFiniteElements(name, A);
  if (store instanceof SparseMatrix && A.nr > 0) return tableOf(A, sparseFactors(store, symmetry !== "general"));
  return tableOf(A, denseFactors(denseStore(store), isFlaggedHermitian(A)));
}

export function requireHermitianFlag(name: string, A: Matrix): void {
  if (!isFlaggedHermitian(A))
    throw badValue(name, `a matrix made ${A.type === "complex" ? "hermitian" : "symmetric"}`, A);
}

/** The table of `chol`. It does not warn. */
export function choleskyFactors(name: string, A: Matrix<NumericType>): Table {
  requireHermitianFlag(name, A);
  const { store } = requireFiniteElements(name, A);
  if (store instanceof SparseMatrix && A.nr > 0) {
    const factors = choleskyFactor(store);
    if (factors.pivotRatio === 0) throw notDefinite(name);
    const RCOND = reciprocalCondition(store, choleskySteps(factors));
    return tableOf(A, { L: matrixFrom(factors.lower), ROWS: countedFromOne(factors.order), RCOND });
  }
  const factors = Cholesky.of(denseStore(store));
  if (!factors) throw notDefinite(name);
  return tableOf(A, { L: matrixFrom(adjoint(factors.R)), RCOND: factors.rcond() });
}

function withWarning(factors: Table): Table {
  warnIfIllConditioned(factors.get("RCOND") as number);
  return factors;
}

/**
 * Factors a square matrix for `backsub` and `solve`, and warns if `RCOND` is below 1e-8. A dense matrix gets LAPACK's
 * LU factorization, or L*D*L' if it is flagged real symmetric or hermitian. A sparse one gets SuperLU's, with its
 * columns in minimum degree order if it is flagged and in COLAMD order if not.
 *
 * @returns A table of the factors, with `RCOND`, an estimate of the reciprocal condition number. It is plain data,
 *   which `put` can store.
 * @see {@link backsub}, {@link solve}, {@link chol}
 * @example
 * const F = factor([[4, 1], [2, 3]]);
 * F.RCOND; // => 0.3333
 * backsub(F, [5, 5]); // => [1, 1]
 */
export const factor: <M extends NumericInput>(m: M) => Factors<FloatType<M>> = standard("factor", 1, (m) =>
  withWarning(triangularFactors("m", toSquare("m", m))),
);

/**
 * The Cholesky factorization of a positive definite matrix, for `backsub` and `solve`. It warns if `RCOND` is below
 * 1e-8. A sparse matrix gets a sparse factor.
 *
 * @param m It must be flagged symmetric, or hermitian if it is complex.
 * @returns A table with the lower triangular factor `L`, and `RCOND`.
 * @see {@link backsub}, {@link factor}, {@link symmetric}
 * @example
 * const F = chol(symmetric([[4, 2], [2, 5]]));
 * F.L; // => [[2, 0], [1, 2]]
 * backsub(F, [6, 7]); // => [1, 1]
 */
export const chol: <M extends NumericInput>(m: M) => Factors<FloatType<M>> = standard("chol", 1, (m) =>
  withWarning(choleskyFactors("m", toSquare("m", m))),
);

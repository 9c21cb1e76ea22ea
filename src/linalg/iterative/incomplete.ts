// Incomplete factorizations, which serve as preconditioners.

import { rdivide } from "../../array/arithmetic.js";
import { sparseProduct, sparseSum } from "../../array/sparse/arithmetic.js";
import { csc, type DoubleSparse, fromRecord, readSquareSparse } from "../../array/sparse/csc.js";
import {
  diagonalOf,
  sparseAdjoint,
  sparseBand,
  sparseDiagonal,
  sparseIdentity,
  sparseTranspose,
} from "../../array/sparse/structure.js";
import type { SparsePromote } from "../../array/sparse/types.js";
import type { MatrixInput, Optional } from "../../core/inputs.js";
import { readFlag, readNumber, readOption, readOptions } from "../../core/read-scalars.js";
import type { SparseMatrix } from "../../core/sparse-matrix.js";
import { sparseFactors } from "../../native/sparse-solvers.js";
import { requireFiniteEntries } from "../sparse/factors.js";
import { columnNorms, columnOneNorms } from "../sparse/magnitudes.js";
import { gathering } from "../sparse/steps.js";
import { withoutStoredZeros } from "../sparse/structure.js";

export interface IluOptions {
  /** "nofill", the default, keeps the pattern of A. "crout" drops by size, and "ilutp" also exchanges rows. */
  type?: "nofill" | "crout" | "ilutp";
  /** An entry in column j of U, or of L times its pivot, is dropped if under `droptol * norm(A(:, j))`. 0 by default. */
  droptol?: number;
  /** Adds what is dropped to the diagonal, so that `L * U` has the row or column sums of A. "off" by default. */
  milu?: "off" | "row" | "col";
  /** For "ilutp": replaces a zero pivot by the column's drop tolerance. */
  udiag?: boolean;
  /** For "ilutp": the diagonal stays the pivot unless it is under `thresh` times the largest candidate. 1 by default. */
  thresh?: number;
}

export interface IcholOptions {
  /** "nofill", the default, keeps the pattern of A. "ict" drops by size. */
  type?: "nofill" | "ict";
  /** An entry in column j is dropped if, before division by `L(j, j)`, it is under `droptol * norm(A(j:end, j), 1)`. */
  droptol?: number;
  /** Adds what is dropped to the diagonal, so that `L * L'` has the row sums of A. "off" by default. */
  michol?: "off" | "on";
  /** Factors `A + diagcomp * diag(diag(A))` instead, which can avoid a pivot that is not positive. */
  diagcomp?: number;
  /** The triangle of A that is read, and that of the result. "lower" by default. */
  shape?: "lower" | "upper";
}

type Factor<A> = SparseMatrix<SparsePromote<A>>;

/** `L * U` is near `P * A` or, if it was columns that were exchanged, `A * P`. */
interface IncompleteLu {
  readonly L: DoubleSparse;
  readonly U: DoubleSparse;
  readonly P: DoubleSparse;
  readonly exchangedColumns: boolean;
}

function readFactorable(value: unknown): DoubleSparse {
  return withoutStoredZeros(requireFiniteEntries("A", readSquareSparse("A", value)));
}

function incompleteLu(matrix: unknown, options: unknown): IncompleteLu {
  const A = readFactorable(matrix);
  const given = readOptions("opts", options, ["type", "droptol", "milu", "udiag", "thresh"]);
  const type = readOption("type", given.type, ["nofill", "crout", "ilutp"], "nofill");
  const droptol = readNumber("droptol", given.droptol, { min: 0, fallback: 0 });
  const milu = readOption("milu", given.milu, ["off", "row", "col"], "off");
  const udiag = readFlag("udiag", given.udiag, false);
  const thresh = readNumber("thresh", given.thresh, { min: 0, max: 1, fallback: 1 });

  // Row sums are the column sums of the transpose.
  const byRow = milu === "row";
  const record = sparseFactors.incompleteLu[A.dtype](
    ...csc(byRow ? sparseTranspose(A) : A),
    type === "nofill" ? null : columnNorms(A, 2).map((norm) => droptol * norm),
    byRow,
    milu !== "off",
    type === "ilutp" ? thresh : 0,
    type === "ilutp" && udiag,
  );
  const L = fromRecord(record.lower, A.dtype);
  const U = fromRecord(record.upper, A.dtype);
  const P = gathering(record.rowOrder).matrix;
  if (!byRow) return { L, U, P, exchangedColumns: false };
  const pivots = diagonalOf(U);
  const below = sparseProduct(sparseTranspose(sparseBand(U, 1, Infinity)), sparseDiagonal(rdivide(1, pivots)));
  return {
    L: sparseSum(below, sparseIdentity(A.shape[0])),
    U: sparseProduct(sparseDiagonal(pivots), sparseTranspose(L)),
    P: sparseTranspose(P),
    exchangedColumns: true,
  };
}

/**
 * An incomplete LU factorization of a square matrix: a unit lower triangular `L` and an upper triangular `U` whose
 * product is near `A`. With "ilutp" the rows of `L` are permuted, or with `milu: "row"` the columns of `U`.
 * See Saad, Iterative Methods for Sparse Linear Systems, chapter 10.
 *
 * @param opts `type` is "nofill", the default, to keep the pattern of `A`; "crout" to drop entries by size; or "ilutp"
 *   to pivot too. `droptol` (0 by default) is that size, relative to the norm of the column. `milu` is "off" (the
 *   default), or "row" or "col" to keep those sums. For "ilutp", `thresh` (1) is the pivoting threshold, and `udiag`
 *   replaces a zero pivot.
 * @returns The sparse factors `L` and `U`, to pass to a solver as `M1` and `M2`.
 * @see {@link ichol}, {@link gmres}, {@link lu}
 * @example
 * const A = sparse([[4, 1, 1], [2, 4, 0], [1, 0, 4]]);
 * const [L, U] = ilu(A);
 * U; // => [[4, 1, 1], [0, 3.5, 0], [0, 0, 3.75]]
 * gmres(A, [9, 10, 13], [], 1e-12, 3, L, U); // => [1, 2, 3]
 */
export function ilu<A extends MatrixInput>(A: A, opts?: Optional<IluOptions>): [L: Factor<A>, U: Factor<A>];
export function ilu(A: unknown, opts?: unknown): [SparseMatrix, SparseMatrix] {
  const { L, U, P, exchangedColumns } = incompleteLu(A, opts);
  const undo = sparseTranspose(P);
  return exchangedColumns ? [L, sparseProduct(U, undo)] : [sparseProduct(undo, L), U];
}

export namespace ilu {
  /** Both factors in one matrix: `L + U - I`. @oneOutput */
  export function packed<A extends MatrixInput>(A: A, opts?: Optional<IluOptions>): Factor<A>;
  export function packed(A: unknown, opts?: unknown): SparseMatrix {
    const { L, U } = incompleteLu(A, opts);
    return sparseSum(sparseBand(L, -Infinity, -1), U);
  }

  /** True triangles, whose product is near `P * A`, or with `milu: "row"` near `A * P`. */
  export function pivoted<A extends MatrixInput>(
    A: A,
    opts?: Optional<IluOptions>,
  ): [L: Factor<A>, U: Factor<A>, P: SparseMatrix<"float64">];
  export function pivoted(A: unknown, opts?: unknown): [SparseMatrix, SparseMatrix, SparseMatrix] {
    const { L, U, P } = incompleteLu(A, opts);
    return [L, U, P];
  }
}

/**
 * An incomplete Cholesky factorization: a lower triangular `L` with `L * L'` near the Hermitian matrix that has the
 * lower triangle of `A`. It can fail even if that matrix is positive definite; `diagcomp` then helps.
 *
 * @param opts `type` is "nofill", the default, to keep the pattern of `A`, or "ict" to drop entries under `droptol` (0
 *   by default) times the norm of their column. `michol: "on"` keeps the row sums. `diagcomp` (0) adds that multiple of
 *   the diagonal first. `shape: "upper"` reads and returns the upper triangle.
 * @returns A sparse triangular matrix of the size of `A`.
 * @see {@link ilu}, {@link pcg}, {@link chol}
 * @example
 * const A = sparse([[4, 1, 1], [1, 4, 0], [1, 0, 4]]);
 * const L = ichol(A);
 * pcg(A, [9, 9, 13], 1e-12, 3, L, ctranspose(L)); // => [1, 2, 3]
 */
export function ichol<A extends MatrixInput>(A: A, opts?: Optional<IcholOptions>): Factor<A>;
export function ichol(matrix: unknown, opts?: unknown): SparseMatrix {
  const A = readFactorable(matrix);
  const given = readOptions("opts", opts, ["type", "droptol", "michol", "diagcomp", "shape"]);
  const type = readOption("type", given.type, ["nofill", "ict"], "nofill");
  const droptol = readNumber("droptol", given.droptol, { min: 0, fallback: 0 });
  const michol = readOption("michol", given.michol, ["off", "on"], "off");
  const diagcomp = readNumber("diagcomp", given.diagcomp, { min: 0, fallback: 0 });
  const isUpper = readOption("shape", given.shape, ["lower", "upper"], "lower") === "upper";

  const triangle = sparseBand(isUpper ? sparseAdjoint(A) : A, -Infinity, 0);
  const lower = diagcomp > 0 ? sparseSum(triangle, sparseBand(triangle, 0, 0), diagcomp) : triangle;
  const tolerances = type === "nofill" ? null : columnOneNorms(lower).map((norm) => droptol * norm);
  const L = fromRecord(sparseFactors.incompleteCholesky[A.dtype](...csc(lower), tolerances, michol === "on"), A.dtype);
  return isUpper ? sparseAdjoint(L) : L;
}

// Linear systems and least squares.

import { conj, ldivide, rdivide } from "../array/index.js";
import { ctranspose } from "../array/reshape.js";
import { full } from "../array/sparse/construct.js";
import { denseIfSparse } from "../array/sparse/csc.js";
import { scaledForm } from "../array/sparse/products.js";
import type { SparseOnlyWith, SparseResult, StoredLike } from "../array/sparse/types.js";
import type { Scalar } from "../core/elements.js";
import { isScalar } from "../core/elements.js";
import { badShape } from "../core/errors.js";
import type { ArrayInput, FloatResult, MatrixInput, Optional, Promote } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { readColumns, readFloat, readMatrix } from "../core/read-arrays.js";
import { readFlag, readOptions } from "../core/read-scalars.js";
import { elementCount } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { Decomposition, solveDecomposed } from "./decomposition.js";
import { declaredStructure } from "./dense/marks.js";
import { adjoint } from "./dense/matrix.js";
import { factorFor, leftDivide, solveAndWarn } from "./dense/solve.js";
import { sparseDivide } from "./sparse/divide.js";

/** A solution is sparse if both the matrix and the right-hand side are. */
type Quotient<A, B> = A extends Decomposition
  ? B extends SparseMatrix
    ? FloatResult<A, B> | SparseResult<A, B>
    : FloatResult<A, B>
  : A extends Scalar
    ? StoredLike<Promote<A, B>, B>
    : SparseOnlyWith<SparseMatrix, FloatResult<A, B>, A, B>;

/**
 * A \ B: solves A * X = B. A triangular matrix is solved by substitution, one that looks positive definite by
 * Cholesky, and any other square one by LU. A rectangular system gets its least-squares solution, the one of least
 * norm if there are many. So does a square system that is singular to machine precision, with a warning.
 * A sparse matrix also has methods for bands, and is never made dense.
 *
 * @param A An m-by-n matrix, dense or sparse, or a `decomposition` of one.
 * @param B The right-hand sides, with m rows. A flat list of m numbers is taken as a column.
 * @returns X, with n rows and a column for each column of `B`.
 * @throws ERR_OCTAVO_SHAPE if `A` and `B` differ in their numbers of rows.
 * @see {@link mrdivide}, {@link decomposition}, {@link linsolve}, {@link lscov}, {@link pcg}
 * @example
 * // 4 x + y = 6 and x + 3 y = 7
 * mldivide([[4, 1], [1, 3]], [6, 7]); // => [1, 2]
 * // The intercept and slope of the best line through (0, 1), (1, 2) and (2, 4).
 * mldivide([[1, 0], [1, 1], [1, 2]], [1, 2, 4]); // => [0.8333, 1.5]
 */
export function mldivide<A extends MatrixInput | Decomposition, B extends MatrixInput>(A: A, B: B): Quotient<A, B>;
export function mldivide(A: unknown, B: unknown): NDArray | SparseMatrix {
  if (A instanceof Decomposition) return solveDecomposed(A, B, false);
  if (A instanceof SparseMatrix) return sparseDivide(A, B, false);
  return denseDivide(A, B);
}

function denseDivide(A: unknown, B: unknown): NDArray | SparseMatrix {
  const matrix = readMatrix("A", A);
  if (matrix.size === 1)
    return ldivide(matrix, B instanceof SparseMatrix ? scaledForm(B, A, "ldivide") : readFloat("B", B));
  return leftDivide(matrix, readColumns("B", denseIfSparse(B), matrix.shape[0]));
}

/**
 * B / A: solves X * A = B, in the ways that `mldivide` does.
 *
 * @param B A matrix with as many columns as `A`.
 * @param A A matrix, dense or sparse, or a `decomposition` of one.
 * @returns X, with the rows of `B` and a column for each row of `A`.
 * @see {@link mldivide}, {@link rdivide}
 * @example
 * mrdivide([6, 7], [[4, 1], [1, 3]]); // => [1, 2]
 */
export function mrdivide<B extends MatrixInput, A extends MatrixInput | Decomposition>(B: B, A: A): Quotient<A, B>;
export function mrdivide(B: unknown, A: unknown): NDArray | SparseMatrix {
  const matrix = A instanceof Decomposition || A instanceof SparseMatrix ? A : readMatrix("A", A);
  const rows = B instanceof SparseMatrix ? B : readFloat("B", B);
  if (!(matrix instanceof Decomposition) && elementCount(matrix.shape) === 1) {
    const x = scaledForm(rows, A, "rdivide");
    return rdivide(x, x instanceof SparseMatrix ? matrix : full(matrix));
  }
  if (rows.shape.length > 2 || rows.shape[1] !== matrix.shape[1]) {
    throw badShape("B", `a matrix with as many columns as A's ${matrix.shape[1]}`, rows);
  }
  const columns = ctranspose(rows);
  if (matrix instanceof Decomposition) return ctranspose(solveDecomposed(matrix, columns, true));
  if (matrix instanceof SparseMatrix) return ctranspose(sparseDivide(matrix, columns, true));
  return adjoint(solveAndWarn(matrix, readMatrix("B", denseIfSparse(columns)), declaredStructure(matrix), true));
}

/** What `linsolve` may assume. It does not check. */
export interface LinsolveOptions {
  /** Lower triangular: what lies above the diagonal is ignored. */
  readonly LT?: boolean;
  /** Upper triangular: what lies below the diagonal is ignored. */
  readonly UT?: boolean;
  /** Positive definite. */
  readonly POSDEF?: boolean;
  /** Solves A' * X = B instead. */
  readonly TRANSA?: boolean;
  /** Upper Hessenberg. Makes no difference. */
  readonly UHESS?: boolean;
  /** Hermitian. Makes no difference. */
  readonly SYM?: boolean;
  /** Rectangular. Makes no difference. */
  readonly RECT?: boolean;
}

function readAssumptions(
  opts: unknown,
): [told: "upper" | "lower" | "positive definite" | undefined, isAdjoint: boolean] {
  const options = readOptions("opts", opts, ["LT", "UT", "POSDEF", "TRANSA", "UHESS", "SYM", "RECT"]);
  const chosen = Object.entries(options).filter(([key, value]) => readFlag(`opts.${key}`, value, false));
  const has = (key: keyof LinsolveOptions) => chosen.some(([name]) => name === key);
  return [has("UT") ? "upper" : has("LT") ? "lower" : has("POSDEF") ? "positive definite" : undefined, has("TRANSA")];
}

function readSystem(A: unknown, B: unknown, opts: unknown): Parameters<typeof solveAndWarn> {
  const [told, isAdjoint] = readAssumptions(opts);
  const matrix = readMatrix("A", A);
  const sides = readColumns("B", denseIfSparse(B), matrix.shape[isAdjoint ? 1 : 0]);
  return [matrix, sides, told ?? declaredStructure(matrix), isAdjoint];
}

/**
 * Solves A * X = B as `mldivide` does, but takes the structure of `A` from `opts` instead of looking for it.
 *
 * @param opts What to assume without checking: `LT` or `UT` for a lower or upper triangle, or `POSDEF`. `TRANSA` solves
 *   A' * X = B. `UHESS`, `SYM` and `RECT` make no difference. All are false by default.
 * @returns X, with a column for each column of `B`.
 * @see {@link mldivide}, {@link matrix_type}
 * @example
 * linsolve([[2, 1], [0, 4]], [3, 4], { UT: true }); // => [1, 1]
 */
export function linsolve<A extends MatrixInput, B extends MatrixInput>(
  A: A,
  B: B,
  opts?: Optional<LinsolveOptions>,
): Quotient<A, B>;
export function linsolve(A: unknown, B: unknown, opts?: unknown): NDArray | SparseMatrix {
  const [kind, isAdjoint] = readAssumptions(opts);
  if (A instanceof SparseMatrix) return sparseDivide(A, B, isAdjoint, kind && { kind });
  if (kind === undefined && !isAdjoint) return denseDivide(A, B);
  if (B instanceof SparseMatrix && isScalar(A)) return denseDivide(isAdjoint ? conj(A) : A, B);
  return solveAndWarn(...readSystem(A, B, opts));
}

export namespace linsolve {
  /** Adds the reciprocal condition number of `A`, in place of a warning. */
  export function all<A extends ArrayInput, B extends ArrayInput>(
    A: A,
    B: B,
    opts?: Optional<LinsolveOptions>,
  ): [X: FloatResult<A, B>, rcond: number];
  export function all(A: unknown, B: unknown, opts?: unknown): [NDArray, number] {
    const [matrix, sides, declared, isAdjoint] = readSystem(A, B, opts);
    const { factors, rcond } = factorFor(matrix, sides, declared, false);
    return [factors.solve(sides, isAdjoint), rcond];
  }
}

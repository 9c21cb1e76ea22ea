import { denseIfSparse } from "../array/sparse/csc.js";
import type { DType, FloatDType, Join } from "../core/dtype.js";
import type { ArrayInput, DTypeOf, MatrixInput, Optional, Promote } from "../core/inputs.js";
import { copyOf, type NDArray } from "../core/ndarray.js";
import { runAs } from "../core/publish.js";
import { readColumns, readMatrix, readSquare, requireFinite } from "../core/read-arrays.js";
import { readOption } from "../core/read-scalars.js";
import type { Shape } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { Cholesky, choleskyTriangle, notPositiveDefinite } from "./dense/factors/cholesky.js";
import { factorRectangular, factorSingular, type Solver, solverFor } from "./dense/factors/choose.js";
import { type Factorization, type Method, warnIfSingular } from "./dense/factors/factorization.js";
import { revive, type StoredFactors, store } from "./dense/factors/stored.js";
import { declaredStructure, partThatCounts } from "./dense/marks.js";
import { type Matrix, mirrorUpper } from "./dense/matrix.js";
import { oneNorm } from "./dense/measures.js";
import { solveFactored, sparseDecomposition } from "./sparse/divide.js";
import type { SparseFactors } from "./sparse/solve.js";

/**
 * A factored matrix A, from `decomposition`. `mldivide` and `mrdivide` take it in place of A. Later changes to A do
 * not reach it. The class is exported as a type only.
 *
 * @example
 * const factored = decomposition([[1, 2], [3, 4]]);
 * mldivide(factored, [5, 11]); // => [1, 2]
 */
export class Decomposition<D extends DType = FloatDType> {
  /** The factorization that was used. */
  readonly type: Method;
  /** An estimate of the reciprocal condition number of A. */
  readonly rcond: number;
  /** The size of A. */
  readonly shape: Shape;
  /** The type of the elements of A. */
  readonly dtype: D;
  /** @internal */
  readonly factors: StoredFactors | SparseFactors;

  /** @internal Trusts its arguments: `decomposition` is the checked way in. */
  constructor(type: Method, factors: StoredFactors | SparseFactors, rcond: number, shape: Shape, dtype: D) {
    this.type = type;
    this.rcond = rcond;
    this.shape = shape;
    this.dtype = dtype;
    this.factors = factors;
  }

  /** A \ B. */
  solve<B extends ArrayInput>(B: B): NDArray<Join<D, DTypeOf<B>>>;
  solve(B: SparseMatrix): NDArray | SparseMatrix;
  solve(B: unknown): NDArray | SparseMatrix {
    return runAs("solve", () => solveDecomposed(this, B, false));
  }

  /** A' \ B. */
  solveAdjoint<B extends ArrayInput>(B: B): NDArray<Join<D, DTypeOf<B>>>;
  solveAdjoint(B: SparseMatrix): NDArray | SparseMatrix;
  solveAdjoint(B: unknown): NDArray | SparseMatrix {
    return runAs("solveAdjoint", () => solveDecomposed(this, B, true));
  }
}

/** @internal */
export function solveDecomposed(
  { factors, shape }: Decomposition<DType>,
  B: unknown,
  isAdjoint: boolean,
): NDArray | SparseMatrix {
  if ("steps" in factors) return solveFactored(factors, B, isAdjoint);
  return revive(factors).solve(readColumns("B", denseIfSparse(B), shape[isAdjoint ? 1 : 0]), isAdjoint);
}

const TYPES = ["auto", "lu", "chol", "qr", "svd"] as const;
export type DecompositionType = (typeof TYPES)[number];

function definiteFactors(A: Matrix): Factorization {
  const [R, failedAt] = choleskyTriangle(readSquare("A", A), "upper");
  if (failedAt > 0) throw notPositiveDefinite("A", failedAt);
  return new Cholesky(R, oneNorm(mirrorUpper(copyOf(A))));
}

function solverOfType(A: Matrix, type: DecompositionType): Solver {
  if (type === "lu") return solverFor(readSquare("A", A), "full");
  if (type === "auto") {
    const declared = declaredStructure(A);
    return solverFor(partThatCounts(copyOf(A), declared), declared);
  }
  const factors = { chol: definiteFactors, qr: factorRectangular, svd: factorSingular }[type](requireFinite("A", A));
  return { factors, rcond: factors.rcond() };
}

/**
 * Factors `A` once, to solve with many right-hand sides at O(n^2) each. The solutions are those of `mldivide`.
 * Warns, once, if a square matrix is singular to machine precision.
 *
 * @param A A dense or sparse matrix of any shape.
 * @param type By default, what `mldivide` would choose. "chol" reads the upper triangle. "lu" and "qr" give way to
 * "svd" for a matrix that lacks full rank. For a sparse matrix, "qr" takes the place of "svd".
 * @returns An object with `solve`, `type` and `rcond`, which `mldivide` and `mrdivide` also take in place of `A`.
 * @see {@link mldivide}, {@link lu}, {@link chol}, {@link qr}
 * @example
 * const factored = decomposition([[4, 1], [1, 3]]);
 * factored.type; // => "chol"
 * factored.rcond; // => 0.44
 * factored.solve([5, 4]); // => [1, 1]
 */
export function decomposition<A extends MatrixInput>(
  A: A,
  type?: Optional<DecompositionType>,
): Decomposition<Promote<A>>;
export function decomposition(A: unknown, type?: unknown): Decomposition<DType> {
  if (A instanceof SparseMatrix) {
    const [factors, rcond] = sparseDecomposition(A, readOption("type", type, ["auto", "lu", "chol", "qr"], "auto"));
    return new Decomposition(factors.method, factors, rcond, A.shape, factors.matrix.dtype);
  }
  const matrix = readMatrix("A", A);
  const solver = solverOfType(matrix, readOption("type", type, TYPES, "auto"));
  if (matrix.shape[0] === matrix.shape[1]) warnIfSingular(solver.rcond, matrix.dtype);
  return new Decomposition(solver.factors.method, store(solver.factors), solver.rcond, matrix.shape, matrix.dtype);
}

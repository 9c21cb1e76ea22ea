// The sparse forms of mldivide, mrdivide, decomposition, inv, det and mpower.

import { ldivide } from "../../array/arithmetic.js";
import { filled } from "../../array/constant.js";
import { sparseProduct } from "../../array/sparse/arithmetic.js";
import { full } from "../../array/sparse/construct.js";
import {
  csc,
  type DoubleSparse,
  dropZeros,
  fromDense,
  readDoubleSparse,
  readSquareSparse,
  sparseAs,
} from "../../array/sparse/csc.js";
import {
  sparseAdjoint,
  sparseBand,
  sparseBandwidths,
  sparseDiagonal,
  sparseIdentity,
} from "../../array/sparse/structure.js";
import type { Complex } from "../../core/complex.js";
import { badShape, failure } from "../../core/errors.js";
import type { NDArray } from "../../core/ndarray.js";
import { readColumns, readFloat } from "../../core/read-arrays.js";
import { elementCount } from "../../core/shape.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { sparseFactors } from "../../native/sparse-solvers.js";
import { totalExponent } from "../dense/factors/equilibration.js";
import { equilibrated } from "./equilibration.js";
import { sparseCholesky } from "./factorizations.js";
import { hasFiniteEntries, requireFiniteEntries } from "./factors.js";
import { leastSquaresSteps } from "./least-squares.js";
import { oneNorm } from "./magnitudes.js";
import type { SparseFactors } from "./solve.js";
import {
  factorSquare,
  type Inverse,
  isNumericallySingular,
  reciprocalCondition,
  solverOf,
  solveWith,
  sparseSolve,
  warnSingular,
} from "./solve.js";
import { adjointOf, applyStepsToSparse } from "./steps.js";
import { declaredStructure, partThatCounts, type SparseStructure, withoutStoredZeros } from "./structure.js";

/** The inverse of a singular matrix is Inf throughout, which only a small one has room for. */
const MOST_INFINITE_ELEMENTS = 2 ** 22;

function readRight(B: unknown, rows: number): NDArray | DoubleSparse {
  if (!(B instanceof SparseMatrix)) return readColumns("B", B, rows);
  if (B.shape[0] !== rows) throw badShape("B", `${rows} ${rows === 1 ? "row" : "rows"}`, B);
  return readDoubleSparse("B", B);
}

/** `A \ B`, or `A' \ B`, which is sparse if `B` is. */
export function solveFactored(factors: SparseFactors, right: unknown, isAdjoint: boolean): NDArray | SparseMatrix {
  const { matrix } = factors;
  const B = readRight(right, matrix.shape[isAdjoint ? 1 : 0]);
  const steps = isAdjoint ? adjointOf(factors.steps) : factors.steps;
  return solveWith(isAdjoint ? sparseAdjoint(matrix) : matrix, { ...factors, steps }, B);
}

function factored(A: DoubleSparse, structure: SparseStructure | undefined): SparseFactors {
  const matrix = withoutStoredZeros(partThatCounts(A, structure));
  return { ...solverOf(matrix, structure), matrix };
}

/** `A \ B`, or `A' \ B`, for a matrix of the given or declared structure. */
export function sparseDivide(
  S: SparseMatrix,
  right: unknown,
  isAdjoint: boolean,
  told?: SparseStructure,
): NDArray | SparseMatrix {
  const A = readDoubleSparse("A", S);
  if (elementCount(A.shape) === 1) {
    return ldivide(
      full(isAdjoint ? sparseAdjoint(A) : A),
      right instanceof SparseMatrix ? right : readFloat("B", right),
    );
  }
  const B = readRight(right, A.shape[isAdjoint ? 1 : 0]);
  const structure = told ?? declaredStructure(S);
  if (B instanceof SparseMatrix || (isAdjoint && structure)) return solveFactored(factored(A, structure), B, isAdjoint);
  return sparseSolve(isAdjoint ? sparseAdjoint(A) : partThatCounts(A, structure), B, structure);
}

/** The factors of `decomposition`, and the reciprocal condition number. */
export function sparseDecomposition(S: SparseMatrix, type: "auto" | "lu" | "chol" | "qr"): [SparseFactors, number] {
  const A = dropZeros(type === "lu" || type === "chol" ? readSquareSparse("A", S) : readDoubleSparse("A", S));
  let factors: SparseFactors;
  if (type === "qr") {
    factors = { method: "qr", ...leastSquaresSteps(requireFiniteEntries("A", A)), matrix: A };
  } else if (type === "chol") factors = sparseCholesky(A);
  else factors = factored(A, type === "lu" ? { kind: "full" } : declaredStructure(S));
  const isInvertible = A.shape[0] === A.shape[1] && factors.pivotRatio > 0;
  return [factors, isInvertible ? reciprocalCondition(factors.matrix, factors.steps) : factors.pivotRatio];
}

function infiniteInverse(A: DoubleSparse): DoubleSparse {
  const { lower, upper } = sparseBandwidths(A);
  if (lower + upper === 0) return sparseDiagonal(filled([A.shape[0], 1], A.dtype, Infinity));
  if (elementCount(A.shape) > MOST_INFINITE_ELEMENTS) throw failure("SINGULAR", "the matrix is singular");
  return fromDense(filled(A.shape, A.dtype, hasFiniteEntries(A) ? Infinity : NaN));
}

function invert(S: SparseMatrix): [X: DoubleSparse, A: DoubleSparse, inverse: Inverse] {
  const structure = declaredStructure(S);
  const A = withoutStoredZeros(partThatCounts(readSquareSparse("A", S), structure));
  const inverse = factorSquare(A, structure);
  const identity = sparseAs(sparseIdentity(A.shape[0]), A.dtype);
  return [inverse.pivotRatio > 0 ? applyStepsToSparse(inverse.steps, identity) : infiniteInverse(A), A, inverse];
}

export function sparseInverse(S: SparseMatrix): DoubleSparse {
  const [X, A, inverse] = invert(S);
  if (isNumericallySingular(A, inverse)) warnSingular();
  return X;
}

/** The inverse of the positive definite matrix with the upper triangle of `S`. */
export function sparseCholeskyInverse(S: SparseMatrix): DoubleSparse {
  const A = readSquareSparse("A", S);
  return applyStepsToSparse(sparseCholesky(A).steps, sparseAs(sparseIdentity(A.shape[0]), A.dtype));
}

/** inv(R' * R), from the upper triangle of `S`. */
export function sparseInverseFromCholesky(S: SparseMatrix): DoubleSparse {
  const R = withoutStoredZeros(sparseBand(readSquareSparse("R", S), 0, Infinity));
  const { steps, pivotRatio } = factorSquare(R, { kind: "upper" });
  if (pivotRatio === 0 && R.shape[0] > 0) {
    warnSingular();
    return infiniteInverse(R);
  }
  const half = applyStepsToSparse(steps, sparseAs(sparseIdentity(R.shape[0]), R.dtype));
  return sparseProduct(half, sparseAdjoint(half));
}

export function sparseInverseAndCondition(S: SparseMatrix): [X: DoubleSparse, rcond: number] {
  const [X, A, { pivotRatio }] = invert(S);
  return [X, pivotRatio > 0 ? 1 / oneNorm(A) / oneNorm(X) : 0];
}

export function sparseCondition(S: SparseMatrix): number {
  const A = withoutStoredZeros(readSquareSparse("A", S));
  const { steps, pivotRatio } = factorSquare(A);
  return pivotRatio > 0 ? reciprocalCondition(A, steps) : 0;
}

export function sparseDeterminant(S: SparseMatrix): number | Complex {
  const A = readSquareSparse("A", S);
  const value = filled([1, 1], A.dtype, A.shape[0] === 0 ? 1 : NaN);
  if (A.shape[0] > 0 && !A.data.some(Number.isNaN)) {
    const scaled = hasFiniteEntries(A) ? equilibrated(A) : undefined;
    const exponent = scaled ? Math.max(-(2 ** 31), Math.min(-totalExponent(scaled), 2 ** 31 - 1)) : 0;
    sparseFactors.determinant[A.dtype](...csc(scaled?.matrix ?? A), exponent, value.data);
  }
  // A singular matrix has the determinant 0, not -0.
  const [re, im] = value.data.map((part) => part + 0);
  return A.dtype === "float64" ? re : { re, im };
}

/** An integer power, by repeated squaring. */
export function sparsePower(S: SparseMatrix, exponent: number): DoubleSparse {
  let base = exponent < 0 ? sparseInverse(S) : readSquareSparse("x", S);
  let power = sparseAs(sparseIdentity(base.shape[0]), base.dtype);
  for (let left = Math.abs(exponent); left > 0; left = Math.floor(left / 2)) {
    if (left % 2 === 1) power = sparseProduct(power, base);
    if (left > 1) base = sparseProduct(base, base);
  }
  return power;
}

// Direct solution of sparse systems, by the method that suits the matrix's structure.

import { minus, plus, rdivide, times } from "../../array/arithmetic.js";
import { filled } from "../../array/constant.js";
import { mtimes } from "../../array/products.js";
import { sparseProduct, sparseTimesDense } from "../../array/sparse/arithmetic.js";
import { csc, type DoubleSparse, fromDense, valuesOf } from "../../array/sparse/csc.js";
import { sparseBand, sparseTranspose, submatrix } from "../../array/sparse/structure.js";
import { asType, columnOf } from "../../core/convert.js";
import { allocate, allocateZeros, copyOf, type NDArray } from "../../core/ndarray.js";
import { doubleTypeOf, inDouble } from "../../core/precision.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { warn } from "../../core/warnings.js";
import { sparseFactors } from "../../native/sparse-solvers.js";
import { isTiny, vectorNorm } from "../dense/measures.js";
import { equilibratedIfExtreme, hasModerateEntries, shifting } from "./equilibration.js";
import { choleskyFactor, choleskySteps, hasFiniteEntries, luFactor, luSteps, type Pivots } from "./factors.js";
import { leastSquaresSteps, solveLeastSquares } from "./least-squares.js";
import { columnMaxima, largestMagnitude, oneNorm } from "./magnitudes.js";
import { estimateOneNorm, fixedRandom, mapOfSteps } from "./one-norm.js";
import {
  applySteps,
  applyStepsToSparse,
  type DoubleArray,
  gathering,
  productWith,
  type Steps,
  scaling,
  scattering,
} from "./steps.js";
import {
  declaredStructure,
  hasFullDiagonal,
  isPermutedDiagonal,
  markStructure,
  type SparseStructure,
  structureOf,
  withoutStoredZeros,
} from "./structure.js";

export interface Inverse extends Pivots {
  readonly method: "triangular" | "chol" | "lu" | "qr";
  /** The product with the inverse, or with the pseudoinverse for "qr". */
  readonly steps: Steps;
}

/** What `decomposition` keeps of a sparse matrix. */
export interface SparseFactors extends Inverse {
  readonly matrix: DoubleSparse;
}

/** Pivots smaller than this call for a true estimate of the condition number. */
const SUSPECT_PIVOT_RATIO = 1e-8;

/** An estimate below this may come from the rounding errors of the factors alone. */
const SUSPECT_RCOND = 1e-11;

const ESTIMATOR_WIDTH = 2;
const MOST_REFINEMENTS = 2;
/** A residual below this may be nothing but underflow. */
const LEAST_NORMAL = 2 ** -1022;

/** The reciprocal of the 1-norm condition number, or a little more. */
export function reciprocalCondition(A: DoubleSparse, inverse: Steps): number {
  const [n] = A.shape;
  return n === 0 ? Infinity : 1 / estimateOneNorm(mapOfSteps(n, inverse), ESTIMATOR_WIDTH).norm / oneNorm(A);
}

/**
 * The factors of a singular matrix are those of a neighbour, which may seem regular if their entries grew. A step of
 * refinement then turns the direction that they magnify most into a null vector.
 */
function hasNullVector(A: DoubleSparse, inverse: Steps): boolean {
  const guess = applySteps(inverse, fixedRandom(A.shape[0], 1));
  const refined = minus(guess, applySteps(inverse, sparseTimesDense(A, guess)));
  return [guess, refined].some(
    (x) => vectorNorm(sparseTimesDense(A, x), 1) < 2 * Number.EPSILON * oneNorm(A) * vectorNorm(x, 1),
  );
}

/** Whether `A` is singular to working precision even when its rows and columns are scaled to one size. */
export function isNumericallySingular(A: DoubleSparse, { steps, pivotRatio }: Inverse): boolean {
  if (pivotRatio === 0 || pivotRatio > SUSPECT_PIVOT_RATIO) return pivotRatio === 0;
  const rowSizes = columnOf(columnMaxima(sparseTranspose(A)));
  const evenRows = sparseProduct(scaling(rdivide(1, rowSizes)).matrix, A);
  const columnSizes = columnOf(columnMaxima(evenRows));
  const even = sparseProduct(evenRows, scaling(rdivide(1, columnSizes)).matrix);
  const inverse = [scaling(rowSizes), ...steps, scaling(columnSizes)];
  const rcond = reciprocalCondition(even, inverse);
  return !(rcond >= Number.EPSILON) || (rcond < SUSPECT_RCOND && hasNullVector(even, inverse));
}

function triangularInverse(A: DoubleSparse, kind: "upper" | "lower", order?: Int32Array): Inverse {
  const isUpper = kind === "upper";
  const ordered = order ? submatrix(A, isUpper ? null : order, isUpper ? order : null) : A;
  const matrix = isUpper ? sparseBand(ordered, 0, Infinity) : sparseBand(ordered, -Infinity, 0);
  const solve = { kind, matrix };
  const steps = !order ? [solve] : isUpper ? [solve, scattering(order)] : [gathering(order), solve];
  return { method: "triangular", steps, pivotRatio: Number(hasFullDiagonal(matrix)) };
}

/** Factors a square matrix. The steps are of no use if the pivot ratio is 0. */
export function factorSquare(A: DoubleSparse, structure = structureOf(A)): Inverse {
  const scaled = equilibratedIfExtreme(A);
  if (!scaled || !hasFiniteEntries(A)) return factorAsItIs(A, structure);
  // Scaling keeps the pattern, but not symmetry.
  const isDefinite = structure.kind === "banded" || structure.kind === "positive definite";
  const inverse = factorAsItIs(scaled.matrix, isDefinite ? { kind: "full" } : structure);
  return {
    method: inverse.method,
    steps: [...shifting(scaled.rows), ...inverse.steps, ...shifting(scaled.columns)],
    pivotRatio: isNumericallySingular(scaled.matrix, inverse) ? inverse.pivotRatio : 1,
  };
}

function factorAsItIs(A: DoubleSparse, structure: SparseStructure): Inverse {
  const { kind } = structure;
  if (kind === "diagonal" || A.shape[0] === 0) return triangularInverse(sparseBand(A, 0, 0), "lower");
  if (kind === "upper" || kind === "lower") return triangularInverse(A, kind, structure.order);
  if (kind === "permuted diagonal" && isPermutedDiagonal(A)) return triangularInverse(A, "lower", A.rowIndices);
  if (kind === "singular" || !hasFiniteEntries(A)) return { method: "lu", steps: [], pivotRatio: 0 };
  if (kind === "positive definite" || (kind === "banded" && structure.definite)) {
    const factors = choleskyFactor(A);
    if (factors.pivotRatio > 0)
      return { method: "chol", steps: choleskySteps(factors), pivotRatio: factors.pivotRatio };
  }
  const factors = luFactor(A);
  return { method: "lu", steps: luSteps(factors), pivotRatio: factors.pivotRatio };
}

/** The inverse of a square matrix, unless it is singular to working precision. */
export function inverseOf(A: DoubleSparse, structure?: SparseStructure): Inverse | undefined {
  const inverse = factorSquare(A, structure);
  return isNumericallySingular(A, inverse) ? undefined : inverse;
}

export function warnSingular(): void {
  warn("SINGULAR", "the matrix is singular to machine precision");
}

/** Leaves `matrix_type` what a factorization has shown. */
function correctMark(A: DoubleSparse, structure: SparseStructure): void {
  if (!declaredStructure(A)) markStructure(A, structure, false);
}

/** A map that gives NaN for every column that is not zero. */
function undefinedInverse({ shape: [m, n], dtype }: DoubleSparse): Steps {
  return [fromDense(filled([1, m], dtype, 1)), fromDense(filled([n, 1], dtype, NaN))].map(productWith);
}

/** The inverse of `A` or, with a warning if it is square, its pseudoinverse. */
export function solverOf(A: DoubleSparse, structure?: SparseStructure): Inverse {
  const isSquare = A.shape[0] === A.shape[1];
  const inverse = isSquare ? inverseOf(A, structure) : undefined;
  if (inverse) return inverse;
  if (isSquare && structure?.kind !== "singular") {
    warnSingular();
    correctMark(A, { kind: "singular" });
  }
  const { steps, pivotRatio } = hasFiniteEntries(A)
    ? leastSquaresSteps(A)
    : { steps: undefinedInverse(A), pivotRatio: 0 };
  return { method: "qr", steps, pivotRatio: isSquare ? 0 : pivotRatio };
}

/** Solves with kept factors. Those of an LU factorization, which trade stability for sparsity, refine the solution. */
export function solveWith(A: DoubleSparse, inverse: Inverse, B: NDArray): DoubleArray;
export function solveWith(A: DoubleSparse, inverse: Inverse, B: NDArray | DoubleSparse): DoubleArray | DoubleSparse;
export function solveWith(
  A: DoubleSparse,
  { method, steps }: Inverse,
  B: NDArray | DoubleSparse,
): NDArray | DoubleSparse {
  const solve = (Y: typeof B) => (Y instanceof SparseMatrix ? applyStepsToSparse(steps, Y) : applySteps(steps, Y));
  const sizeOf = (Y: typeof B): number => largestMagnitude(Y instanceof SparseMatrix ? valuesOf(Y) : Y);
  let X = solve(B);
  for (let round = 0; method === "lu" && round < MOST_REFINEMENTS; round++) {
    const residual = minus(B instanceof SparseMatrix ? B : inDouble(B), mtimes(A, X));
    if (!(sizeOf(residual) > 4 * Number.EPSILON * (sizeOf(A) * sizeOf(X) + sizeOf(B)) + LEAST_NORMAL)) break;
    X = plus(X, solve(residual));
  }
  return X;
}

/** Factors and solves in one native call, which spares a copy of the factors. Undefined if the pivots are suspect. */
function solveOnce(A: DoubleSparse, structure: SparseStructure, B: DoubleArray): DoubleArray | undefined {
  const { dtype } = A;
  const right = [B.data, B.shape[0], B.shape[1]] as const;
  const isDefinite = structure.kind === "banded" ? structure.definite : structure.kind === "positive definite";
  for (const definite of isDefinite ? [true, false] : [false]) {
    const X = structure.kind === "banded" ? copyOf(B) : allocate(B.shape, dtype);
    const pivotRatio =
      structure.kind === "banded"
        ? sparseFactors.bandSolve[dtype](
            ...csc(A),
            structure.lower,
            structure.upper,
            definite,
            X.data,
            B.shape[0],
            B.shape[1],
          )
        : sparseFactors[definite ? "choleskySolve" : "luSolve"][dtype](...csc(A), ...right, X.data);
    if (pivotRatio > 0) return pivotRatio > SUSPECT_PIVOT_RATIO ? X : undefined;
    if (definite) correctMark(A, structure.kind === "banded" ? { ...structure, definite: false } : { kind: "full" });
  }
  return undefined;
}

/** Solves for a complex right-hand side with real factors, as its real and imaginary parts side by side. */
function solveParts(B: DoubleArray, solve: (parts: DoubleArray) => DoubleArray): DoubleArray {
  const { size } = B;
  const parts = allocate([B.shape[0], 2 * B.shape[1]], "float64");
  for (let k = 0; k < size; k++) [parts.data[k], parts.data[size + k]] = [B.data[2 * k], B.data[2 * k + 1]];
  const solved = solve(parts);
  const X = allocate([solved.shape[0], B.shape[1]], "complex128");
  for (let k = 0, half = X.size; k < half; k++)
    [X.data[2 * k], X.data[2 * k + 1]] = [solved.data[k], solved.data[half + k]];
  return X;
}

/** `A \ B` for a dense `B` with as many rows as `A`. */
export function sparseSolve(matrix: DoubleSparse, right: NDArray, marked?: SparseStructure): DoubleArray {
  const B = asType(right, doubleTypeOf(matrix, right));
  if (B.dtype !== matrix.dtype) return solveParts(B, (parts) => sparseSolve(matrix, parts, marked));
  const A = withoutStoredZeros(matrix);
  const [m, n] = A.shape;
  if (B.size === 0 || n === 0) return allocateZeros([n, B.shape[1]], B.dtype);
  const isModerate = hasModerateEntries(A);
  // Products with a subnormal right-hand side would lose digits that the solution has room for.
  if (isModerate && isTiny(B) && largestMagnitude(B) > 0) {
    return times(sparseSolve(A, times(B, 2 ** 500), marked), 2 ** -500);
  }
  if (m !== n && isModerate) return solveLeastSquares(A, B);
  const structure = marked ?? structureOf(A);
  const needsFactors = m === n && ["banded", "positive definite", "full"].includes(structure.kind);
  const X =
    needsFactors && (isModerate || (hasFiniteEntries(A) && !equilibratedIfExtreme(A)))
      ? solveOnce(A, structure, B)
      : undefined;
  return X ?? solveWith(A, solverOf(A, structure), B);
}

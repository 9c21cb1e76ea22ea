// Real Jacobians and mass matrices, dense or sparse, as maps of plain vectors.

import { imag, plus, real, times } from "../array/index.js";
import { sparseProduct, sparseSum, sparseTimesDense } from "../array/sparse/arithmetic.js";
import { fromDense, readDoubleSparse } from "../array/sparse/csc.js";
import { sparseDiagonal, sparseIdentity, submatrix } from "../array/sparse/structure.js";
import { asType, columnOf, fromNumbers } from "../core/convert.js";
import { isComplexType } from "../core/dtype.js";
import { badArgument, badShape } from "../core/errors.js";
import { allocate, type NDArray, viewAs } from "../core/ndarray.js";
import { readMatrix } from "../core/read-arrays.js";
import { isVectorShape } from "../core/shape.js";
import { denseCopyOf, SparseMatrix } from "../core/sparse-matrix.js";
import { solverFor } from "../linalg/dense/factors/choose.js";
import { Lu } from "../linalg/dense/factors/lu.js";
import { adjointTimes, product } from "../linalg/dense/matrix.js";
import { kron } from "../linalg/products.js";
import { factorSquare, inverseOf } from "../linalg/sparse/solve.js";
import { applySteps } from "../linalg/sparse/steps.js";
import { type Place, readAt, undefinedResult } from "./callbacks.js";
import { addScaled, isFiniteVector, lengthOf } from "./vectors.js";

export type Dense = NDArray<"float64">;
export type Sparse = SparseMatrix<"float64">;
export type RealMatrix = Dense | Sparse;

/** Gives A \ b in new memory. */
export type Solve = (b: Float64Array) => Float64Array;

/** The real matrix that acts on interleaved parts as `A` does on complex numbers. */
function onParts(A: NDArray | SparseMatrix): RealMatrix {
  const unit = fromNumbers([1, 0, 0, 1], [2, 2]);
  const quarterTurn = fromNumbers([0, 1, -1, 0], [2, 2]);
  return plus(kron(real(A), unit), kron(imag(A), quarterTurn)) as RealMatrix;
}

/** A copy of an `m` by `n` matrix. With `isComplex`, `m` and `n` count real and imaginary parts. */
export function readRealMatrix(name: string, value: unknown, m: number, n: number, isComplex = false): RealMatrix {
  const rows = isComplex ? m / 2 : m;
  const columns = isComplex ? n / 2 : n;
  let A = value instanceof SparseMatrix ? readDoubleSparse(name, value) : readMatrix(name, value);
  const isLine = !(A instanceof SparseMatrix) && isVectorShape(A.shape) && Math.min(rows, columns) === 1;
  if (isLine && A.shape[0] * A.shape[1] === rows * columns) A = viewAs(A as Dense, [rows, columns]);
  if (A.shape[0] !== rows || A.shape[1] !== columns) throw badShape(name, `a ${rows}x${columns} matrix`, value);
  if (isComplex) return onParts(A instanceof SparseMatrix ? A : asType(A, "complex128"));
  if (isComplexType(A.dtype)) throw badArgument(name, "real values", value);
  return A instanceof SparseMatrix ? (times(A, 1) as Sparse) : fromNumbers(Float64Array.from(A.data), A.shape);
}

/** The same for what a callback returned, which must be finite. */
export function readMatrixResult(
  name: string,
  value: unknown,
  [m, n]: readonly number[],
  place: Place,
  isComplex = false,
): RealMatrix {
  const A = readAt(place, () => readRealMatrix(`the result of ${name}`, value, m, n, isComplex));
  if (!isFiniteVector(A.data)) throw undefinedResult(name, place, "a matrix with NaN or Inf");
  return A;
}

export const denseOf = (A: RealMatrix): Dense => (A instanceof SparseMatrix ? denseCopyOf(A) : A);

/** The stored elements of column `j`, as a view. */
function storedColumn(A: RealMatrix, j: number): Float64Array {
  if (A instanceof SparseMatrix) return A.data.subarray(A.columnStarts[j], A.columnStarts[j + 1]);
  return A.data.subarray(j * A.shape[0], (j + 1) * A.shape[0]);
}

export function columnLengths(A: RealMatrix): Float64Array {
  return new Float64Array(A.shape[1]).map((_, j) => lengthOf(storedColumn(A, j)));
}

export function timesVector(A: RealMatrix, x: Float64Array): Float64Array {
  return (A instanceof SparseMatrix ? sparseTimesDense(A, columnOf(x)) : product(A, columnOf(x))).data as Float64Array;
}

export function transposeTimes(A: RealMatrix, x: Float64Array): Float64Array {
  if (!(A instanceof SparseMatrix)) return adjointTimes(A, columnOf(x)).data as Float64Array;
  const result = new Float64Array(A.shape[1]);
  for (let j = 0; j < result.length; j++)
    for (let k = A.columnStarts[j]; k < A.columnStarts[j + 1]; k++) result[j] += A.data[k] * x[A.rowIndices[k]];
  return result;
}

/** The given columns of `A`, each divided by its element of `scales`. */
export function scaledColumns(A: RealMatrix, columns: readonly number[], scales: Float64Array): RealMatrix {
  if (A instanceof SparseMatrix) {
    const factors = sparseDiagonal(columnOf(columns.map((j) => 1 / scales[j])));
    return sparseProduct(submatrix(A, null, Int32Array.from(columns)), factors) as Sparse;
  }
  const [m] = A.shape;
  const result = allocate([m, columns.length], "float64");
  columns.forEach((j, k) => {
    for (let i = 0; i < m; i++) result.data[k * m + i] = A.data[j * m + i] / scales[j];
  });
  return result;
}

/** M + factor * J, where M is the identity by default. It is sparse if J is. */
export function shifted(M: RealMatrix | undefined, factor: number, J: RealMatrix): RealMatrix {
  const [n] = J.shape;
  if (J instanceof SparseMatrix)
    return sparseSum(M instanceof SparseMatrix ? M : M ? fromDense(M) : sparseIdentity(n), J, factor) as Sparse;
  const sum = M ? denseOf(M).data.slice() : new Float64Array(n * n);
  if (!M) for (let k = 0; k < n; k++) sum[k * (n + 1)] = 1;
  return fromNumbers(addScaled(sum, factor, J.data), J.shape);
}

/** Factors a square matrix. Undefined if a pivot is zero. */
export function factored(A: RealMatrix): Solve | undefined {
  if (!isFiniteVector(A.data)) return undefined;
  if (A instanceof SparseMatrix) {
    const { steps, pivotRatio } = factorSquare(A);
    return pivotRatio > 0 ? (b) => applySteps(steps, columnOf(b)).data : undefined;
  }
  const lu = Lu.of(A);
  return lu.isSingular() ? undefined : (b) => lu.solve(columnOf(b)).data as Float64Array;
}

/** Whether a square matrix is singular to working precision, whatever the scale of its rows and columns. */
export function isSingular(A: RealMatrix): boolean {
  return A instanceof SparseMatrix ? inverseOf(A) === undefined : solverFor(A).factors.method === "svd";
}

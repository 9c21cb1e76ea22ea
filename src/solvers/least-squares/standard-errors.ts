// The standard errors of fitted parameters: the roots of the diagonal of s^2 inv(J'J), where s^2 is the sum of the
// squared residuals over the degrees of freedom.
import { sparseProduct } from "../../array/sparse/arithmetic.js";
import { sparseTranspose } from "../../array/sparse/structure.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { svdOf } from "../../linalg/dense/factors/svd.js";
import {
  columnLengths,
  type Dense,
  denseOf,
  factored,
  type RealMatrix,
  type Sparse,
  scaledColumns,
} from "../matrices.js";

/** A sparse Jacobian with more columns is not made dense. */
const MOST_DENSE_COLUMNS = 50;
/** The work of a sparse one grows with the square of its columns. */
const MOST_SPARSE_COLUMNS = 20_000;

/** A parameter with a share in a direction that the data leave open has no finite variance. */
function denseVariances(A: Dense, accuracy: number): Float64Array {
  const { values, V } = svdOf(A, "economy");
  const n = A.shape[1];
  const variances = new Float64Array(n);
  values.data.forEach((size, j) => {
    const isOpen = size <= accuracy * values.data[0];
    for (let k = 0; k < n; k++) {
      const share = V.data[j * n + k];
      if (!isOpen) variances[k] += (share / size) ** 2;
      else if (Math.abs(share) > 1e-4) variances[k] = Infinity;
    }
  });
  return variances;
}

function sparseVariances(A: Sparse): Float64Array {
  const unit = new Float64Array(A.shape[1]);
  if (unit.length > MOST_SPARSE_COLUMNS) return unit.fill(NaN);
  const solve = factored(sparseProduct(sparseTranspose(A), A) as Sparse);
  return unit.map((_, k) => {
    const variance = solve?.(unit.with(k, 1))[k] ?? 0;
    return variance > 0 ? variance : Infinity;
  });
}

/** Parameters that are not `free` get 0. `accuracy` is the relative accuracy of J. */
export function standardErrors(J: RealMatrix, norm: number, free: readonly number[], accuracy: number): Float64Array {
  const errors = new Float64Array(J.shape[1]);
  const freedom = J.shape[0] - free.length;
  if (freedom <= 0) return errors.fill(NaN);
  if (free.length === 0) return errors;
  const lengths = columnLengths(J).map((length) => length || 1);
  const A = scaledColumns(J, free, lengths);
  const variances =
    A instanceof SparseMatrix && free.length > MOST_DENSE_COLUMNS
      ? sparseVariances(A)
      : denseVariances(denseOf(A), accuracy);
  free.forEach((k, place) => {
    errors[k] = variances[place] === Infinity ? Infinity : (norm * Math.sqrt(variances[place] / freedom)) / lengths[k];
  });
  return errors;
}

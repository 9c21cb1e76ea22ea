// Least-squares solutions of the least length, for sparse matrices of any shape and rank.

import { sparseSum } from "../../array/sparse/arithmetic.js";
import { type DoubleSparse, sparseZeros } from "../../array/sparse/csc.js";
import { diagonalOf, sparseAdjoint, submatrix } from "../../array/sparse/structure.js";
import type { NDArray } from "../../core/ndarray.js";
import { consecutive } from "../../core/numbers.js";
import { type Pivots, type QrFactors, qrFactor } from "./factors.js";
import { magnitudesOf } from "./magnitudes.js";
import {
  adjointOf,
  applySteps,
  applyStepsToSparse,
  type DoubleArray,
  gathering,
  productWith,
  type Steps,
  scattering,
} from "./steps.js";

/** A null space may be dense. Past this many elements, the solution is left as one with `rank` nonzeros. */
const MOST_NULL_SPACE_ELEMENTS = 2 ** 24;

/** The pivot ratio is that of the triangular factor, or 0 without full rank. */
export interface LeastSquares extends Pivots {
  readonly steps: Steps;
}

/** The leading square of the triangular factor, which is not singular. */
export function leadingTriangle({ upper, rank }: QrFactors): DoubleSparse {
  return submatrix(upper, null, consecutive(rank));
}

/** Removes from a vector its part in the span of independent columns. */
export function projectionAwayFrom(columns: DoubleSparse): Steps {
  const { adjointQ, rank } = qrFactor(columns, { keepQ: true });
  const [length] = columns.shape;
  const rest = consecutive(length - rank, rank);
  return [...adjointQ, gathering(rest, length), scattering(rest, length), ...adjointOf(adjointQ)];
}

/** From the first `rank` rows of Q' * b to the solution. */
function backSteps(qr: QrFactors): Steps {
  const { upper, columnOrder, rank } = qr;
  const n = columnOrder.length;
  const basic: Steps = [{ kind: "upper", matrix: leadingTriangle(qr) }, scattering(columnOrder.subarray(0, rank), n)];
  if (rank === n || rank === 0 || n * (n - rank) > MOST_NULL_SPACE_ELEMENTS) return basic;
  const dependent = applyStepsToSparse(basic, submatrix(upper, null, consecutive(n - rank, rank)));
  const nullSpace = sparseSum(scattering(columnOrder.subarray(rank), n).matrix, dependent, -1);
  return [...basic, ...projectionAwayFrom(nullSpace)];
}

function tallSteps(qr: QrFactors, height: number): Steps {
  return [...qr.adjointQ, gathering(consecutive(qr.rank), height), ...backSteps(qr)];
}

function pivotRatioOf({ upper, rank }: QrFactors): number {
  const pivots = magnitudesOf(diagonalOf(upper)).data.sort();
  return rank < upper.shape[1] ? 0 : pivots[0] / pivots[rank - 1];
}

/** The product with the pseudoinverse of `A`. */
export function leastSquaresSteps(A: DoubleSparse): LeastSquares {
  const [m, n] = A.shape;
  if (A.rowIndices.length === 0) return { steps: [productWith(sparseZeros([n, m], A.dtype))], pivotRatio: 0 };
  if (m < n) {
    const qr = qrFactor(sparseAdjoint(A), { keepQ: true });
    return { steps: adjointOf(tallSteps(qr, n)), pivotRatio: pivotRatioOf(qr) };
  }
  const qr = qrFactor(A, { keepQ: true });
  return { steps: tallSteps(qr, m), pivotRatio: pivotRatioOf(qr) };
}

/** For a tall matrix, Q is applied as it is found and never stored. */
export function solveLeastSquares(A: DoubleSparse, B: NDArray): DoubleArray {
  if (A.shape[0] < A.shape[1] || A.rowIndices.length === 0) return applySteps(leastSquaresSteps(A).steps, B);
  const qr = qrFactor(A, { B });
  return applySteps(backSteps(qr), qr.applied);
}

// Least-squares solutions of the least length, for sparse matrices of any shape and rank.

import { times } from "../../array/arithmetic.js";
import { filled } from "../../array/constant.js";
import { mapEntries, sparseSum } from "../../array/sparse/arithmetic.js";
import { type DoubleSparse, sparseAs, sparseZeros, valuesOf } from "../../array/sparse/csc.js";
import { diagonalOf, sparseAdjoint, submatrix } from "../../array/sparse/structure.js";
import type { NDArray } from "../../core/ndarray.js";
import { consecutive } from "../../core/numbers.js";
import { type Pivots, type QrFactors, qrFactor } from "./factors.js";
import { balancingFactor, largestMagnitude, magnitudesOf } from "./magnitudes.js";
import { leadingTriangle, rankRevealingQr } from "./rank.js";
import {
  adjointOf,
  applySteps,
  applyStepsToSparse,
  type DoubleArray,
  gathering,
  productWith,
  type Steps,
  scaling,
  scattering,
} from "./steps.js";

/** A null space may be dense. Past this many elements, the solution is left as one with `rank` nonzeros. */
const MOST_NULL_SPACE_ELEMENTS = 2 ** 24;

/** A matrix whose largest entry is farther from 1 than this is scaled first. */
const MODERATE_SIZE = 2 ** 100;

/** The pivot ratio is that of the triangular factor, or 0 without full rank. */
export interface LeastSquares extends Pivots {
  readonly steps: Steps;
}

/** Removes from a vector its part in the range of a factored matrix. */
export function projectionAwayFrom({ adjointQ, rank }: QrFactors, length: number): Steps {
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
  return [...basic, ...projectionAwayFrom(qrFactor(nullSpace, { keepQ: true }), n)];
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
  const size = largestMagnitude(valuesOf(A));
  if (size < 1 / MODERATE_SIZE || size > MODERATE_SIZE) {
    const scale = balancingFactor(size);
    const { steps, pivotRatio } = leastSquaresSteps(
      sparseAs(
        mapEntries(A, (values) => times(values, scale)),
        A.dtype,
      ),
    );
    return { steps: [scaling(filled([m, 1], "float64", scale)), ...steps], pivotRatio };
  }
  if (m < n) {
    const qr = rankRevealingQr(sparseAdjoint(A), { keepQ: true });
    return { steps: adjointOf(tallSteps(qr, n)), pivotRatio: pivotRatioOf(qr) };
  }
  const qr = rankRevealingQr(A, { keepQ: true });
  return { steps: tallSteps(qr, m), pivotRatio: pivotRatioOf(qr) };
}

/** For a tall matrix, Q is applied as it is found and never stored. */
export function solveLeastSquares(A: DoubleSparse, B: NDArray): DoubleArray {
  if (A.shape[0] < A.shape[1] || A.rowIndices.length === 0) return applySteps(leastSquaresSteps(A).steps, B);
  const qr = rankRevealingQr(A, { B });
  return applySteps(backSteps(qr), qr.applied);
}

// The least of |A p + r| within a radius. It is the Gauss-Newton step if that fits, and otherwise the solution of
// (A'A + damping I) p = -A'r on the boundary: Moré, "The Levenberg-Marquardt algorithm: implementation and theory" (1978).
import { sparseProduct } from "../../array/sparse/arithmetic.js";
import { sparseTranspose } from "../../array/sparse/structure.js";
import { columnOf } from "../../core/convert.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { solverFor } from "../../linalg/dense/factors/choose.js";
import { svdOf } from "../../linalg/dense/factors/svd.js";
import { solveLeastSquares } from "../../linalg/sparse/least-squares.js";
import {
  type Dense,
  factored,
  type RealMatrix,
  type Sparse,
  shifted,
  timesVector,
  transposeTimes,
} from "../matrices.js";
import { dot, isFiniteVector, lengthOf, scaledBy } from "../vectors.js";

/** The step for a damping, and its square in the norm of the inverse of the damped matrix. */
type Damped = (damping: number) => { step: Float64Array; weighted: number } | undefined;

function denseDamped(A: Dense, target: Float64Array): Damped {
  const { U, values, V } = svdOf(A, "economy");
  const sizes = values.data;
  const pulls = transposeTimes(U as Dense, target).map((part, k) => part * sizes[k]);
  return (damping) => {
    const parts = pulls.map((pull, k) => pull / (sizes[k] ** 2 + damping));
    const weighted = parts.reduce((sum, part, k) => sum + part ** 2 / (sizes[k] ** 2 + damping), 0);
    return { step: timesVector(V as Dense, parts), weighted };
  };
}

function sparseDamped(A: Sparse, target: Float64Array): Damped {
  const gram = sparseProduct(sparseTranspose(A), A) as Sparse;
  const pull = transposeTimes(A, target);
  return (damping) => {
    const solve = factored(shifted(undefined, 1 / damping, gram));
    if (!solve) return undefined;
    const step = scaledBy(1 / damping, solve(pull));
    return { step, weighted: dot(step, solve(step)) / damping };
  };
}

function gaussNewton(A: RealMatrix, target: Float64Array): Float64Array {
  if (!(A instanceof SparseMatrix)) return solverFor(A).factors.solve(columnOf(target)).data as Float64Array;
  const solve = A.shape[0] === A.shape[1] ? factored(A) : undefined;
  return solve ? solve(target) : solveLeastSquares(A, columnOf(target)).data;
}

const MOST_ROUNDS = 12;

export class LinearModel {
  /** The step with no limit. */
  readonly full: Float64Array;
  private readonly target: Float64Array;
  private damped: Damped | undefined;

  constructor(
    private readonly A: RealMatrix,
    residuals: Float64Array,
  ) {
    this.target = scaledBy(-1, residuals);
    this.full = gaussNewton(A, this.target);
  }

  /** A step that is no more than a tenth longer than the radius. */
  within(radius: number): Float64Array {
    const { A, target, full } = this;
    if (lengthOf(full) <= 1.1 * radius) return full;
    this.damped ??= A instanceof SparseMatrix ? sparseDamped(A, target) : denseDamped(A, target);
    const pull = transposeTimes(A, target);
    let best = pull;
    let low = 0;
    let high = lengthOf(pull) / radius;
    let damping = high / 1000;
    for (let round = 0; round < MOST_ROUNDS && damping > 0; round++) {
      const found = this.damped(damping);
      if (found && isFiniteVector(found.step)) best = found.step;
      const length = best === found?.step ? lengthOf(best) : Infinity;
      if (Math.abs(length - radius) <= 0.1 * radius) return best;
      if (length > radius) low = damping;
      else high = damping;
      const next = damping + ((length / radius - 1) * length ** 2) / (found?.weighted ?? NaN);
      damping = next > low && next < high ? next : Math.max(high / 1000, Math.sqrt(low * high));
    }
    return scaledBy(Math.min(1, radius / lengthOf(best)), best);
  }
}

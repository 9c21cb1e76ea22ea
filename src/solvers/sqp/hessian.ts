import { allFinite } from "../../core/convert.js";
import { allocateZeros, type NDArray } from "../../core/ndarray.js";
import { choleskyTriangle } from "../../linalg/dense/factors/cholesky.js";
import { Triangular } from "../../linalg/dense/factors/triangular.js";
import { adjointTimes, shiftDiagonal } from "../../linalg/dense/matrix.js";
import { addScaled, dot, splitInto } from "../vectors.js";

type Square = NDArray<"float64">;

/** Powell's damping keeps at least this share of the curvature along a step. */
const LEAST_CURVATURE = 0.2;

/** A positive definite quasi-Newton approximation to the Hessian of the Lagrangian. It is never changed. */
export class Hessian {
  private constructor(
    private readonly matrix: Square,
    /** The upper triangular R for which R' R is the matrix. */
    readonly factor: Square,
    /** True for the identity that knows nothing yet. */
    readonly isFresh = false,
  ) {}

  static identity(n: number): Hessian {
    const unit = shiftDiagonal(allocateZeros([n, n], "float64"), 1) as Square;
    return new Hessian(unit, unit, true);
  }

  static ifDefinite(matrix: Square): Hessian | undefined {
    if (!allFinite(matrix)) return undefined;
    const [factor, failedAt] = choleskyTriangle(matrix, "upper");
    return failedAt === 0 ? new Hessian(matrix, factor as Square) : undefined;
  }

  /** Undefined if R is singular. */
  static fromFactor(R: Square): Hessian | undefined {
    return Hessian.ifDefinite(adjointTimes(R, R) as Square);
  }

  /** The columns of the inverse of the factor, in new memory. */
  inverseFactor(): Float64Array[] {
    return splitInto(this.factor.shape[0], (new Triangular(this.factor).inverse() as Square).data);
  }

  times(x: Float64Array): Float64Array {
    return Float64Array.from(splitInto(x.length, this.matrix.data), (column) => dot(column, x));
  }

  /** The BFGS update for a step and the change in the gradient along it, damped as Powell (1978) proposed. */
  updated(step: Float64Array, change: Float64Array): Hessian {
    const image = this.times(step);
    const modelled = dot(step, image);
    const observed = dot(step, change);
    if (!(modelled > 0)) return this;
    const trust =
      observed >= LEAST_CURVATURE * modelled ? 1 : ((1 - LEAST_CURVATURE) * modelled) / (modelled - observed);
    const target = addScaled(
      change.map((element) => trust * element),
      1 - trust,
      image,
    );
    const curvature = dot(step, target);
    const next = allocateZeros(this.matrix.shape, "float64");
    next.data.set(this.matrix.data);
    splitInto(step.length, next.data).forEach((column, k) => {
      addScaled(addScaled(column, -image[k] / modelled, image), target[k] / curvature, target);
    });
    return Hessian.ifDefinite(next) ?? Hessian.identity(step.length);
  }
}

import { failure, type OctavoError } from "../../../core/errors.js";
import { copyOf } from "../../../core/ndarray.js";
import { factorizations } from "../../../native/lapack.js";
import { block, lowerPart, type Matrix, upperPart, view } from "../matrix.js";
import { oneNorm, type Side } from "../measures.js";
import type { InvertibleFactorization } from "./factorization.js";
import { Triangular } from "./triangular.js";

/**
 * The Cholesky factor of the Hermitian matrix that one triangle of A holds. If `failedAt` is not 0, the leading minor
 * of that order is not positive, and the factor is that of the rows and columns before it.
 */
export function choleskyTriangle(A: Matrix, side: Side): [factor: Matrix, failedAt: number] {
  const factor = side === "upper" ? upperPart(A) : lowerPart(A);
  const failedAt = factorizations.choleskyFactor[A.dtype](...view(factor), side === "upper");
  return [failedAt === 0 ? factor : block(factor, 0, 0, failedAt - 1, failedAt - 1), failedAt];
}

export function notPositiveDefinite(name: string, failedAt: number): OctavoError {
  return failure(
    "NOT_POSITIVE_DEFINITE",
    `expected a positive definite matrix for ${name}, got one whose leading minor of order ${failedAt} is not positive`,
  );
}

/** inv(R' * R). */
export function inverseFromCholesky(R: Matrix): Matrix {
  const X = copyOf(R);
  factorizations.choleskyInvert[X.dtype](...view(X));
  return X;
}

/** A = R' * R. */
export class Cholesky implements InvertibleFactorization {
  readonly method = "chol";

  constructor(
    readonly R: Matrix,
    /** The 1-norm of A. */
    readonly norm: number,
  ) {}

  /** Undefined if A is not positive definite. */
  static of(A: Matrix): Cholesky | undefined {
    const [R, failedAt] = choleskyTriangle(A, "upper");
    return failedAt === 0 ? new Cholesky(R, oneNorm(A)) : undefined;
  }

  rcond(rough = false): number {
    return factorizations.choleskyCondition[this.R.dtype](...view(this.R), this.norm, rough);
  }

  isSingular(): boolean {
    return false;
  }

  solve(B: Matrix): Matrix {
    const triangle = new Triangular(this.R);
    return triangle.solve(triangle.solve(B, true));
  }

  inverse(): Matrix {
    return inverseFromCholesky(this.R);
  }
}

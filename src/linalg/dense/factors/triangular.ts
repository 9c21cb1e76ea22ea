import { asType, copyAs } from "../../../core/convert.js";
import { joinTypes } from "../../../core/dtype.js";
import { copyOf } from "../../../core/ndarray.js";
import { factorizations } from "../../../native/lapack.js";
import { hasZeroOnDiagonal, type Matrix, view } from "../matrix.js";
import type { Side } from "../measures.js";
import type { InvertibleFactorization } from "./factorization.js";

/** A square triangular matrix, which is its own factorization. It keeps `T`, whose other triangle must be zero. */
export class Triangular implements InvertibleFactorization {
  readonly method = "triangular";

  constructor(
    readonly T: Matrix,
    readonly side: Side = "upper",
  ) {}

  rcond(rough = false): number {
    return factorizations.triangularCondition[this.T.dtype](...view(this.T), this.side === "upper", rough);
  }

  isSingular(): boolean {
    return hasZeroOnDiagonal(this.T);
  }

  solve(B: Matrix, adjoint = false): Matrix {
    const dtype = joinTypes(this.T.dtype, B.dtype);
    const X = copyAs(B, dtype);
    factorizations.triangularSolve[dtype](...view(asType(this.T, dtype)), this.side === "upper", adjoint, ...view(X));
    return X;
  }

  inverse(): Matrix {
    const X = copyOf(this.T);
    factorizations.triangularInvert[X.dtype](...view(X), this.side === "upper");
    return X;
  }
}

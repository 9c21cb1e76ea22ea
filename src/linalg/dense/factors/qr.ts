import { asType, copyAs } from "../../../core/convert.js";
import { joinTypes } from "../../../core/dtype.js";
import { allocateZeros, copyOf } from "../../../core/ndarray.js";
import { zeroedData } from "../../../core/storage.js";
import { factorizations } from "../../../native/lapack.js";
import { block, identity, type Matrix, upperPart, view } from "../matrix.js";
import { naturalOrder } from "../permutations.js";
import type { Factorization } from "./factorization.js";
import { Triangular } from "./triangular.js";

/** Wider panels make better matrix products, and cost more work of their own. */
function roomForPanels(A: Matrix): Matrix {
  const count = Math.min(A.shape[0], A.shape[1]);
  return allocateZeros([Math.min(count, count < 512 ? 32 : 96), count], A.dtype);
}

/** A = Q * R, by Householder reflections. Only an A of full column rank can solve. */
export class Qr implements Factorization {
  readonly method = "qr";

  constructor(
    /** R, with the reflectors below it. */
    readonly packed: Matrix,
    /** The triangular factor of each panel of reflectors, side by side. */
    readonly panels: Matrix,
  ) {}

  static of(A: Matrix): Qr {
    const qr = new Qr(copyOf(A), roomForPanels(A));
    if (A.size > 0) factorizations.qrFactor[A.dtype](...view(qr.packed), ...view(qr.panels));
    return qr;
  }

  /** The factorization of A(:, order), in which the diagonal of R decreases in magnitude. */
  static pivoted(A: Matrix): [qr: Qr, order: Int32Array] {
    const qr = new Qr(copyOf(A), roomForPanels(A));
    if (A.size === 0) return [qr, naturalOrder(A.shape[1])];
    const order = zeroedData("int32", A.shape[1]);
    factorizations.qrFactorPivoted[A.dtype](...view(qr.packed), ...view(qr.panels), order);
    return [qr, order];
  }

  /** The columns of Q, and the rows of R. */
  innerSize(economy: boolean): number {
    return economy ? this.panels.shape[1] : this.packed.shape[0];
  }

  q(economy: boolean): Matrix {
    const Q = identity(this.packed.shape[0], this.innerSize(economy), this.packed.dtype);
    if (this.packed.size > 0) factorizations.qrExpand[Q.dtype](...view(this.packed), ...view(this.panels), ...view(Q));
    return Q;
  }

  r(economy: boolean): Matrix {
    return upperPart(this.packed, [this.innerSize(economy), this.packed.shape[1]]);
  }

  /** Q * B, or Q' * B, for the square Q. */
  apply(B: Matrix, adjoint: boolean): Matrix {
    const dtype = joinTypes(this.packed.dtype, B.dtype);
    const C = copyAs(B, dtype);
    if (this.packed.size === 0 || C.size === 0) return C;
    const reflectors = asType(this.packed, dtype);
    const panels = asType(this.panels, dtype);
    factorizations.qrApply[dtype](...view(reflectors), ...view(panels), adjoint, ...view(C));
    return C;
  }

  /** That of R. */
  rcond(rough = false): number {
    return new Triangular(this.r(true)).rcond(rough);
  }

  /** The least-squares solution; for the adjoint, the solution of least norm. */
  solve(B: Matrix, adjoint = false): Matrix {
    const [rows, columns] = this.packed.shape;
    const R = new Triangular(this.r(true));
    if (adjoint) return this.apply(block(R.solve(B, true), 0, 0, rows, B.shape[1]), false);
    return R.solve(block(this.apply(B, true), 0, 0, columns, B.shape[1]));
  }
}

/** A wide matrix of full row rank, through the factorization of its adjoint. */
export class WideQr extends Qr {
  override solve(B: Matrix, adjoint = false): Matrix {
    return super.solve(B, !adjoint);
  }
}

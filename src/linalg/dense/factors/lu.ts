import * as cx from "../../../core/complex.js";
import { asType, copyAs } from "../../../core/convert.js";
import { joinTypes } from "../../../core/dtype.js";
import { allocate } from "../../../core/ndarray.js";
import { shifted } from "../../../core/numbers.js";
import { allocateData } from "../../../core/storage.js";
import { factorizations } from "../../../native/lapack.js";
import { diagonalEntries, hasZeroOnDiagonal, lowerPart, type Matrix, setElement, upperPart, view } from "../matrix.js";
import { naturalOrder } from "../permutations.js";
import {
  type Exponents,
  equilibrationOf,
  negated,
  totalExponent,
  withExponents,
  withLevelColumns,
} from "./equilibration.js";
import type { InvertibleFactorization } from "./factorization.js";

/** The product times 2 ^ power. It overflows or underflows only if its final value does. */
export function safeProduct(factors: readonly cx.Complex[], power = 0): cx.Complex {
  let exponent = power;
  const tamed = (z: cx.Complex): cx.Complex => {
    const size = Math.max(Math.abs(z.re), Math.abs(z.im));
    if ((size > 1e-100 && size < 1e100) || size === 0 || !Number.isFinite(size)) return z;
    const shift = Math.round(Math.log2(size));
    exponent += shift;
    return shifted(z, -shift);
  };
  let result = cx.ONE;
  for (const z of factors) {
    result = tamed(z.im === 0 && result.im === 0 ? cx.of(result.re * tamed(z).re) : cx.mul(result, tamed(z)));
  }
  return exponent === 0 ? result : shifted(result, exponent);
}

export function unitLowerPart(A: Matrix, columns: number): Matrix {
  const L = lowerPart(A, [A.shape[0], columns]);
  for (let k = 0; k < columns; k++) setElement(L, k, k, cx.ONE);
  return L;
}

/** A(order, :) = L * U, by Gaussian elimination with partial pivoting. Only a square A can solve. */
export class Lu implements InvertibleFactorization {
  readonly method = "lu";

  constructor(
    /** U, with the multipliers of L below it. */
    readonly packed: Matrix,
    /** Step k swapped its row with row pivots[k], counted from 1. */
    readonly pivots: Int32Array,
    /** The 1-norm of A. */
    readonly norm: number,
  ) {}

  static of(A: Matrix): Lu {
    const packed = allocate(A.shape, A.dtype);
    const pivots = allocateData("int32", Math.min(A.shape[0], A.shape[1]));
    return new Lu(packed, pivots, factorizations.luFactor[A.dtype](...view(A), packed.data, pivots));
  }

  lower(): Matrix {
    return unitLowerPart(this.packed, this.pivots.length);
  }

  upper(): Matrix {
    return upperPart(this.packed, [this.pivots.length, this.packed.shape[1]]);
  }

  order(): Int32Array {
    const order = naturalOrder(this.packed.shape[0]);
    this.pivots.forEach((row, k) => {
      [order[k], order[row - 1]] = [order[row - 1], order[k]];
    });
    return order;
  }

  /** Times 2 ^ power. */
  determinant(power = 0): cx.Complex {
    const pivots = diagonalEntries(this.packed).map((z, k) => (this.pivots[k] === k + 1 ? z : cx.neg(z)));
    return safeProduct(pivots, power);
  }

  isSingular(): boolean {
    return hasZeroOnDiagonal(this.packed);
  }

  rcond(rough = false): number {
    return factorizations.luCondition[this.packed.dtype](...view(this.packed), this.norm, rough);
  }

  solve(B: Matrix, adjoint = false): Matrix {
    const dtype = joinTypes(this.packed.dtype, B.dtype);
    const X = copyAs(B, dtype);
    factorizations.luSolve[dtype](...view(asType(this.packed, dtype)), this.pivots, adjoint, ...view(X));
    return X;
  }

  inverse(): Matrix {
    const X = this.upper();
    factorizations.triangularInvert[X.dtype](...view(X), true);
    factorizations.luFinishInverse[X.dtype](...view(this.packed), this.pivots, X.data);
    return X;
  }
}

/** LU of a matrix whose rows and columns were scaled, for one that looks singular only through its units. */
export class EquilibratedLu implements InvertibleFactorization {
  readonly method = "lu";

  constructor(
    readonly parts: ConstructorParameters<typeof Lu>,
    readonly exponents: Exponents,
  ) {}

  static of(A: Matrix): EquilibratedLu {
    const exponents = equilibrationOf(A);
    const { packed, pivots, norm } = Lu.of(withExponents(A, exponents));
    return new EquilibratedLu([packed, pivots, norm], exponents);
  }

  /** That of the scaled matrix. */
  rcond(): number {
    return new Lu(...this.parts).rcond();
  }

  isSingular(): boolean {
    return new Lu(...this.parts).isSingular();
  }

  determinant(): cx.Complex {
    return new Lu(...this.parts).determinant(-totalExponent(this.exponents));
  }

  solve(B: Matrix, isAdjoint = false): Matrix {
    const { rows, columns } = this.exponents;
    const [level, shifts] = withLevelColumns(
      asType(B, joinTypes(this.parts[0].dtype, B.dtype)),
      isAdjoint ? columns : rows,
    );
    const X = new Lu(...this.parts).solve(level, isAdjoint);
    return withExponents(X, { rows: isAdjoint ? rows : columns, columns: negated(shifts) });
  }

  inverse(): Matrix {
    const { rows, columns } = this.exponents;
    return withExponents(new Lu(...this.parts).inverse(), { rows: columns, columns: rows });
  }
}

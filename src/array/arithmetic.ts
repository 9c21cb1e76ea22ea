import { asFloat, asType, realIfPossible } from "../core/convert.js";
import { complexTypeOf, isComplexType, joinTypes, realTypeOf } from "../core/dtype.js";
import type { After, ArrayInput, MatrixInput, Promote } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import type { SparseMatrix } from "../core/sparse-matrix.js";
import { maps, operators } from "../native/elementwise.js";
import type { Elementwise } from "./binary.js";
import {
  applyBinary,
  applyInPlace,
  arithmetic,
  type BinaryOperator,
  type Combined,
  foldBinary,
  type Target,
} from "./binary.js";
import { broadcast } from "./broadcast.js";
import type { ComplexUnless, IsNotNegative, IsWhole } from "./provably-real.js";
import type { SparseOnlyWith } from "./sparse/types.js";
import { applyUnary, type Mapped, partByPart } from "./unary.js";

/** A sum is sparse only if both terms are. */
type Summed<A, B> = SparseOnlyWith<SparseMatrix, Combined<A, B>, A, B>;

type Raised<A, B> = Elementwise<ComplexUnless<IsNotNegative<A> | IsWhole<B>, Promote<A, B>>, A, B>;

/** Scales each part of `z` alone: treating `x` as complex would cost more, and turn Inf times 0i into NaN. */
function scaleParts(kernel: "timesReal" | "divideByReal", z: NDArray, x: NDArray, target?: NDArray): NDArray {
  const dtype = complexTypeOf(joinTypes(z.dtype, x.dtype));
  return broadcast(operators[kernel][dtype], asType(z, dtype), asType(x, realTypeOf(dtype)), dtype, target);
}

const isComplexByReal = (a: NDArray, b: NDArray): boolean => isComplexType(a.dtype) && !isComplexType(b.dtype);

const PLUS: BinaryOperator = {
  name: "plus",
  onNumbers: (a, b) => a + b,
  onArrays: (a, b, target) => arithmetic("plus", a, b, target),
};

const MINUS: BinaryOperator = {
  name: "minus",
  onNumbers: (a, b) => a - b,
  onArrays: (a, b, target) => arithmetic("minus", a, b, target),
};

const TIMES: BinaryOperator = {
  name: "times",
  onNumbers: (a, b) => a * b,
  onArrays(a, b, target) {
    if (isComplexByReal(a, b)) return scaleParts("timesReal", a, b, target);
    return isComplexByReal(b, a) ? scaleParts("timesReal", b, a, target) : arithmetic("times", a, b, target);
  },
};

const RDIVIDE: BinaryOperator = {
  name: "rdivide",
  onNumbers: (a, b) => a / b,
  onArrays: (a, b, target) =>
    isComplexByReal(a, b) ? scaleParts("divideByReal", a, b, target) : arithmetic("divide", a, b, target),
};

const LDIVIDE: BinaryOperator = {
  name: "ldivide",
  onNumbers: (a, b) => b / a,
  onArrays: (a, b, target) => RDIVIDE.onArrays(b, a, target),
};

const POWER: BinaryOperator = {
  name: "power",
  // V8's own operator misrounds 10 ** -4, and makes 1 ** NaN NaN.
  onNumbers: (a, b) => (a < 0 && !Number.isInteger(b) ? undefined : operators.powerOfNumbers(a, b)),
  onArrays(a, b, target) {
    const dtype = joinTypes(a.dtype, b.dtype);
    const [base, exponent] = isComplexType(dtype) ? [a, b] : [asType(a, dtype), asType(b, dtype)];
    if (
      isComplexType(dtype) ||
      !maps.anyFraction[dtype](exponent.data) ||
      !maps.anyOutside[dtype](base.data, 0, Infinity)
    ) {
      return arithmetic("power", base, exponent, target);
    }
    return realIfPossible(asFloat(arithmetic("power", asType(base, complexTypeOf(dtype)), exponent)));
  },
};

const UMINUS = partByPart("negate", (x) => -x);

/**
 * The sum `a + b`, element by element. Like every element-wise function it broadcasts: a dimension of length 1
 * stretches to match the other operand. Further operands are added from left to right.
 *
 * @param a An array or a scalar, as `b` is. In each dimension their lengths must be equal, or one of them must be 1.
 * @param more Further operands.
 * @returns An array of the shape to which the operands broadcast, or a scalar if they are all scalars.
 * @throws ERR_OCTAVO_SHAPE if the shapes do not broadcast.
 * @see {@link minus}, {@link times}, {@link sum}, {@link calc}
 * @example
 * plus([[10], [20]], [1, 2, 3]); // => [[11, 12, 13], [21, 22, 23]]
 */
export function plus<A extends MatrixInput, B extends MatrixInput>(a: A, b: B): Summed<A, B>;
export function plus<A extends MatrixInput, B extends MatrixInput, C extends MatrixInput[]>(
  a: A,
  b: B,
  ...more: C
): Summed<Summed<A, B>, After<A | B, C[number]>>;
export function plus(a: unknown, b: unknown, ...more: unknown[]): unknown {
  return foldBinary(PLUS, a, b, more);
}

export namespace plus {
  /** `a += b`. Returns `a`, whose shape and dtype stay as they are. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(a: T, b: ArrayInput): T {
    return applyInPlace(PLUS, a, b);
  }
}

/**
 * The difference `a - b`, element by element.
 *
 * @returns An array of the shape to which the operands broadcast, or a scalar if they are all scalars.
 * @see {@link plus}, {@link uminus}, {@link diff}
 * @example
 * minus([[1, 2], [3, 4]], [1, 2]); // => [[0, 0], [2, 2]]
 */
export function minus<A extends MatrixInput, B extends MatrixInput>(a: A, b: B): Summed<A, B>;
export function minus(a: unknown, b: unknown): unknown {
  return applyBinary(MINUS, a, b);
}

export namespace minus {
  /** `a -= b`. Returns `a`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(a: T, b: ArrayInput): T {
    return applyInPlace(MINUS, a, b);
  }
}

/**
 * The product `a .* b`, element by element. Further operands multiply from left to right. For the matrix product, use
 * `mtimes`.
 *
 * @param more Further factors.
 * @returns An array of the shape to which the operands broadcast, or a scalar if they are all scalars.
 * @see {@link mtimes}, {@link rdivide}, {@link prod}
 * @example
 * times([1, 2, 3], [4, 5, 6]); // => [4, 10, 18]
 */
export function times<A extends MatrixInput, B extends MatrixInput>(a: A, b: B): Combined<A, B>;
export function times<A extends MatrixInput, B extends MatrixInput, C extends MatrixInput[]>(
  a: A,
  b: B,
  ...more: C
): Combined<Combined<A, B>, After<A | B, C[number]>>;
export function times(a: unknown, b: unknown, ...more: unknown[]): unknown {
  return foldBinary(TIMES, a, b, more);
}

export namespace times {
  /** `a .*= b`. Returns `a`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(a: T, b: ArrayInput): T {
    return applyInPlace(TIMES, a, b);
  }
}

/**
 * The quotient `a ./ b`, element by element. A division by zero gives Inf or NaN. To solve a linear system, use
 * `mrdivide`.
 *
 * @returns An array of the shape to which the operands broadcast, or a scalar if they are all scalars.
 * @see {@link ldivide}, {@link times}, {@link mrdivide}
 * @example
 * rdivide([2, 4, 6], 2); // => [1, 2, 3]
 */
export function rdivide<A extends MatrixInput, B extends MatrixInput>(a: A, b: B): Combined<A, B>;
export function rdivide(a: unknown, b: unknown): unknown {
  return applyBinary(RDIVIDE, a, b);
}

export namespace rdivide {
  /** `a ./= b`. Returns `a`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(a: T, b: ArrayInput): T {
    return applyInPlace(RDIVIDE, a, b);
  }
}

/**
 * The quotient `b ./ a`, element by element.
 *
 * @returns An array of the shape to which the operands broadcast, or a scalar if they are all scalars.
 * @see {@link rdivide}, {@link mldivide}
 * @example
 * ldivide(2, [2, 4, 6]); // => [1, 2, 3]
 */
export function ldivide<A extends MatrixInput, B extends MatrixInput>(a: A, b: B): Combined<A, B>;
export function ldivide(a: unknown, b: unknown): unknown {
  return applyBinary(LDIVIDE, a, b);
}

export namespace ldivide {
  /** `a = b ./ a`. Returns `a`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(a: T, b: ArrayInput): T {
    return applyInPlace(LDIVIDE, a, b);
  }
}

/**
 * The power `a .^ b`, element by element. A negative base with a fractional exponent gives the principal complex value.
 *
 * @returns An array of the shape to which the operands broadcast, or a scalar if they are all scalars.
 * @see {@link mpower}, {@link sqrt}, {@link nthroot}, {@link realpow}
 * @example
 * power(2, [1, 2, 3]); // => [2, 4, 8]
 * power(-4, 0.5); // => { re: 0, im: 2 }
 */
export function power<A extends MatrixInput, B extends MatrixInput>(a: A, b: B): Raised<A, B>;
export function power(a: unknown, b: unknown): unknown {
  return applyBinary(POWER, a, b);
}

export namespace power {
  /** `a .^= b`. Returns `a`. A complex result is refused if `a` is real. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(a: T, b: ArrayInput): T {
    return applyInPlace(POWER, a, b);
  }
}

/**
 * The negation `-x`.
 *
 * @see {@link minus}
 * @example
 * uminus([1, -2]); // => [-1, 2]
 */
export function uminus<X extends MatrixInput>(x: X): Mapped<X>;
export function uminus(x: unknown): unknown {
  return applyUnary(UMINUS, x);
}

export namespace uminus {
  /** `x = -x`. Returns `x`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(x: T): T {
    return applyInPlace(TIMES, x, -1);
  }
}

// Element-wise functions of two real arrays.
import { asType } from "../core/convert.js";
import { isComplexType, joinTypes, type RealOf, realTypeOf } from "../core/dtype.js";
import type { After, ArrayInput, MatrixInput, Promote } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { readReal } from "../core/read-arrays.js";
import { operators, type RealArithmetic } from "../native/elementwise.js";
import type { Elementwise } from "./binary.js";
import { applyBinary, applyInPlace, type BinaryOperator, foldBinary, type Target } from "./binary.js";
import { broadcast } from "./broadcast.js";
import { abs } from "./complex-parts.js";

type CombinedReal<A, B, C = number> = Elementwise<RealOf<Promote<A, B, C>>, A, B, C>;

function realOperator(
  name: RealArithmetic,
  onNumbers: BinaryOperator["onNumbers"],
  read: (name: string, x: NDArray) => NDArray = readReal,
): BinaryOperator {
  return {
    name,
    onNumbers,
    onArrays(a, b, target) {
      const dtype = realTypeOf(joinTypes(a.dtype, b.dtype));
      return broadcast(operators[name][dtype], asType(read("a", a), dtype), asType(read("b", b), dtype), dtype, target);
    },
  };
}

const ATAN2 = realOperator("atan2", Math.atan2);
const HYPOT = realOperator("hypot", Math.hypot, (_, x) => (isComplexType(x.dtype) ? abs(x) : x));
const REM = realOperator("rem", (a, b) => (Number.isInteger(b) ? a % b : undefined));
const MOD = realOperator("mod", (a, b) => {
  if (!(Number.isInteger(b) && b > 0)) return undefined;
  const rest = a % b;
  return rest + (rest < 0 ? b : 0);
});

/**
 * The angle of the point with ordinate `a` and abscissa `b`, from -pi to pi.
 *
 * @returns An array of the shape to which the operands broadcast, or a scalar if they are all scalars.
 * @see {@link atan}, {@link angle}, {@link cart2pol}
 * @example
 * atan2([1, -1], -1); // => [2.3562, -2.3562]
 */
export function atan2<A extends MatrixInput, B extends MatrixInput>(a: A, b: B): CombinedReal<A, B>;
export function atan2(a: unknown, b: unknown): unknown {
  return applyBinary(ATAN2, a, b);
}

export namespace atan2 {
  /** Stores `atan2(a, b)` in `a`, and returns `a`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(a: T, b: ArrayInput): T {
    return applyInPlace(ATAN2, a, b);
  }
}

/**
 * The root of the sum of the operands' squared magnitudes, without needless overflow or underflow.
 *
 * @returns An array of the shape to which the operands broadcast, or a scalar if they are all scalars.
 * @see {@link abs}, {@link norm}
 * @example
 * hypot([3, 3e200], [4, 4e200]); // => [5, 5e200]
 */
export function hypot<A extends MatrixInput, B extends MatrixInput>(a: A, b: B): CombinedReal<A, B>;
export function hypot<A extends MatrixInput, B extends MatrixInput, C extends MatrixInput[]>(
  a: A,
  b: B,
  ...more: C
): CombinedReal<CombinedReal<A, B>, After<A | B, C[number]>>;
export function hypot(a: unknown, b: unknown, ...more: unknown[]): unknown {
  return foldBinary(HYPOT, a, b, more);
}

export namespace hypot {
  /** Stores `hypot(a, b)` in `a`, and returns `a`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(a: T, b: ArrayInput): T {
    return applyInPlace(HYPOT, a, b);
  }
}

/**
 * The remainder `a - b floor(a / b)`, which has the sign of `b`; `mod(a, 0)` is `a`.
 * It is 0 where `b` is not an integer and `a / b` is one to within rounding, as in `mod(0.3, 0.1)`.
 *
 * @returns An array of the shape to which the operands broadcast, or a scalar if they are all scalars.
 * @see {@link rem}, {@link floor}
 * @example
 * mod([-1, 4, 6], 3); // => [2, 1, 0]
 */
export function mod<A extends MatrixInput, B extends MatrixInput>(a: A, b: B): CombinedReal<A, B>;
export function mod(a: unknown, b: unknown): unknown {
  return applyBinary(MOD, a, b);
}

export namespace mod {
  /** Stores `mod(a, b)` in `a`, and returns `a`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(a: T, b: ArrayInput): T {
    return applyInPlace(MOD, a, b);
  }
}

/**
 * The remainder `a - b fix(a / b)`, which has the sign of `a`; `rem(a, 0)` is NaN. Rounding is forgiven as in `mod`.
 *
 * @returns An array of the shape to which the operands broadcast, or a scalar if they are all scalars.
 * @see {@link mod}, {@link fix}
 * @example
 * rem([-1, 4, 6], 3); // => [-1, 1, 0]
 */
export function rem<A extends MatrixInput, B extends MatrixInput>(a: A, b: B): CombinedReal<A, B>;
export function rem(a: unknown, b: unknown): unknown {
  return applyBinary(REM, a, b);
}

export namespace rem {
  /** Stores `rem(a, b)` in `a`, and returns `a`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(a: T, b: ArrayInput): T {
    return applyInPlace(REM, a, b);
  }
}

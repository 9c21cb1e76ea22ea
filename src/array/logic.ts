import { isFloatType } from "../core/dtype.js";
import { failure } from "../core/errors.js";
import type { ArrayInput, MatrixInput } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { readArray } from "../core/read-arrays.js";
import { type Connective, maps, operators } from "../native/elementwise.js";
import { applyInPlace, type BinaryOperator, foldBinary, type Target, type Tested } from "./binary.js";
import { broadcast } from "./broadcast.js";
import { nonzeroMask } from "./storing.js";
import { applyUnary, type UnaryOperator } from "./unary.js";

function truthOf(name: string, x: NDArray): NDArray<"bool"> {
  if (isFloatType(x.dtype) && maps.anyNan[x.dtype](x.data)) {
    throw failure("ARGUMENT", `expected values that are true or false for ${name}, got NaN`);
  }
  return nonzeroMask(x);
}

function connective(name: string, kernel: Connective, holds: (a: boolean, b: boolean) => boolean): BinaryOperator {
  return {
    name,
    onNumbers: (a, b) => (Number.isNaN(a + b) ? undefined : holds(a !== 0, b !== 0)),
    onArrays: (a, b, target) => broadcast(operators[kernel], truthOf("a", a), truthOf("b", b), "bool", target),
  };
}

const AND = connective("and", "both", (a, b) => a && b);
const OR = connective("or", "either", (a, b) => a || b);
const XOR = connective("xor", "justOne", (a, b) => a !== b);

const NOT: UnaryOperator = {
  onNumber: (x) => (Number.isNaN(x) ? undefined : x === 0),
  onArray: (x) => XOR.onArrays(truthOf("x", x), readArray("true", true)),
};

/**
 * True where all operands are nonzero. NaN is refused, being neither true nor false.
 *
 * @returns A `bool` array of the shape to which the operands broadcast, or a boolean if they are all scalars.
 * @see {@link or}, {@link xor}, {@link not}, {@link any}, {@link all}
 * @example
 * and([1, 1, 0], [2, 0, 0]); // => [true, false, false]
 */
export function and<A extends MatrixInput, B extends MatrixInput>(a: A, b: B): Tested<A, B>;
export function and<A extends MatrixInput, B extends MatrixInput, C extends MatrixInput[]>(
  a: A,
  b: B,
  ...more: C
): Tested<A, B, C[number]>;
export function and(a: unknown, b: unknown, ...more: unknown[]): unknown {
  return foldBinary(AND, a, b, more);
}

export namespace and {
  /** `a &= b`. Returns `a`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(a: T, b: ArrayInput): T {
    return applyInPlace(AND, a, b);
  }
}

/**
 * True where any operand is nonzero. NaN is refused.
 *
 * @returns A `bool` array of the shape to which the operands broadcast, or a boolean if they are all scalars.
 * @see {@link and}, {@link xor}, {@link not}, {@link any}, {@link all}
 * @example
 * or([1, 1, 0], [2, 0, 0]); // => [true, true, false]
 */
export function or<A extends MatrixInput, B extends MatrixInput>(a: A, b: B): Tested<A, B>;
export function or<A extends MatrixInput, B extends MatrixInput, C extends MatrixInput[]>(
  a: A,
  b: B,
  ...more: C
): Tested<A, B, C[number]>;
export function or(a: unknown, b: unknown, ...more: unknown[]): unknown {
  return foldBinary(OR, a, b, more);
}

export namespace or {
  /** `a |= b`. Returns `a`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(a: T, b: ArrayInput): T {
    return applyInPlace(OR, a, b);
  }
}

/**
 * True where an odd number of the operands are nonzero. NaN is refused.
 *
 * @returns A `bool` array of the shape to which the operands broadcast, or a boolean if they are all scalars.
 * @see {@link and}, {@link or}, {@link not}, {@link any}, {@link all}
 * @example
 * xor([1, 1, 0], [2, 0, 0]); // => [false, true, false]
 */
export function xor<A extends MatrixInput, B extends MatrixInput>(a: A, b: B): Tested<A, B>;
export function xor<A extends MatrixInput, B extends MatrixInput, C extends MatrixInput[]>(
  a: A,
  b: B,
  ...more: C
): Tested<A, B, C[number]>;
export function xor(a: unknown, b: unknown, ...more: unknown[]): unknown {
  return foldBinary(XOR, a, b, more);
}

export namespace xor {
  /** Stores `xor(a, b)` in `a`, and returns `a`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(a: T, b: ArrayInput): T {
    return applyInPlace(XOR, a, b);
  }
}

/**
 * True where `x` is zero. NaN is refused.
 *
 * @returns A `bool` array of the shape of `x`, or a boolean for a scalar.
 * @see {@link and}, {@link or}, {@link xor}, {@link any}, {@link all}
 * @example
 * not([2, 0]); // => [false, true]
 */
export function not<X extends MatrixInput>(x: X): Tested<X>;
export function not(x: unknown): unknown {
  return applyUnary(NOT, x);
}

export namespace not {
  /** `x = !x`. Returns `x`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(x: T): T {
    return applyInPlace(XOR, x, true);
  }
}

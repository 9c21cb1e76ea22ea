import { asType } from "../core/convert.js";
import { joinTypes } from "../core/dtype.js";
import type { ArrayInput, MatrixInput } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { type Comparison, operators } from "../native/elementwise.js";
import { applyBinary, applyInPlace, type BinaryOperator, type Target, type Tested } from "./binary.js";
import { broadcast } from "./broadcast.js";

function compare(kernel: Comparison, a: NDArray, b: NDArray): NDArray {
  const dtype = joinTypes(a.dtype, b.dtype);
  return broadcast(operators[kernel][dtype], asType(a, dtype), asType(b, dtype), "bool");
}

const LT: BinaryOperator = { name: "lt", onNumbers: (a, b) => a < b, onArrays: (a, b) => compare("less", a, b) };
const LE: BinaryOperator = {
  name: "le",
  onNumbers: (a, b) => a <= b,
  onArrays: (a, b) => compare("lessOrEqual", a, b),
};
const GT: BinaryOperator = { name: "gt", onNumbers: (a, b) => a > b, onArrays: (a, b) => compare("less", b, a) };
const GE: BinaryOperator = {
  name: "ge",
  onNumbers: (a, b) => a >= b,
  onArrays: (a, b) => compare("lessOrEqual", b, a),
};
const EQ: BinaryOperator = { name: "eq", onNumbers: (a, b) => a === b, onArrays: (a, b) => compare("equal", a, b) };
const NE: BinaryOperator = { name: "ne", onNumbers: (a, b) => a !== b, onArrays: (a, b) => compare("unequal", a, b) };

/**
 * The test `a < b`, element by element. Complex numbers are ordered by magnitude, then by angle.
 *
 * @returns A `bool` array of the shape to which the operands broadcast, or a boolean if they are all scalars.
 * @see {@link le}, {@link gt}, {@link ge}, {@link eq}
 * @example
 * lt([1, 2, 3], 2); // => [true, false, false]
 */
export function lt<A extends MatrixInput, B extends MatrixInput>(a: A, b: B): Tested<A, B>;
export function lt(a: unknown, b: unknown): unknown {
  return applyBinary(LT, a, b);
}

export namespace lt {
  /** Stores `lt(a, b)` in `a`, and returns `a`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(a: T, b: ArrayInput): T {
    return applyInPlace(LT, a, b);
  }
}

/**
 * The test `a <= b`, element by element. The order is that of `lt`.
 *
 * @returns A `bool` array of the shape to which the operands broadcast, or a boolean if they are all scalars.
 * @see {@link lt}, {@link gt}, {@link ge}, {@link eq}
 * @example
 * le([1, 2, 3], 2); // => [true, true, false]
 */
export function le<A extends MatrixInput, B extends MatrixInput>(a: A, b: B): Tested<A, B>;
export function le(a: unknown, b: unknown): unknown {
  return applyBinary(LE, a, b);
}

export namespace le {
  /** Stores `le(a, b)` in `a`, and returns `a`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(a: T, b: ArrayInput): T {
    return applyInPlace(LE, a, b);
  }
}

/**
 * The test `a > b`, element by element. The order is that of `lt`.
 *
 * @returns A `bool` array of the shape to which the operands broadcast, or a boolean if they are all scalars.
 * @see {@link lt}, {@link le}, {@link ge}, {@link eq}
 * @example
 * gt([1, 2, 3], 2); // => [false, false, true]
 */
export function gt<A extends MatrixInput, B extends MatrixInput>(a: A, b: B): Tested<A, B>;
export function gt(a: unknown, b: unknown): unknown {
  return applyBinary(GT, a, b);
}

export namespace gt {
  /** Stores `gt(a, b)` in `a`, and returns `a`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(a: T, b: ArrayInput): T {
    return applyInPlace(GT, a, b);
  }
}

/**
 * The test `a >= b`, element by element. The order is that of `lt`.
 *
 * @returns A `bool` array of the shape to which the operands broadcast, or a boolean if they are all scalars.
 * @see {@link lt}, {@link le}, {@link gt}, {@link eq}
 * @example
 * ge([1, 2, 3], 2); // => [false, true, true]
 */
export function ge<A extends MatrixInput, B extends MatrixInput>(a: A, b: B): Tested<A, B>;
export function ge(a: unknown, b: unknown): unknown {
  return applyBinary(GE, a, b);
}

export namespace ge {
  /** Stores `ge(a, b)` in `a`, and returns `a`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(a: T, b: ArrayInput): T {
    return applyInPlace(GE, a, b);
  }
}

/**
 * The test `a == b`, element by element. NaN equals nothing.
 *
 * @returns A `bool` array of the shape to which the operands broadcast, or a boolean if they are all scalars.
 * @see {@link ne}, {@link isequal}
 * @example
 * eq([1, 2, 3], 2); // => [false, true, false]
 */
export function eq<A extends MatrixInput, B extends MatrixInput>(a: A, b: B): Tested<A, B>;
export function eq(a: unknown, b: unknown): unknown {
  return applyBinary(EQ, a, b);
}

export namespace eq {
  /** Stores `eq(a, b)` in `a`, and returns `a`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(a: T, b: ArrayInput): T {
    return applyInPlace(EQ, a, b);
  }
}

/**
 * The test `a != b`, element by element. NaN differs from everything.
 *
 * @returns A `bool` array of the shape to which the operands broadcast, or a boolean if they are all scalars.
 * @see {@link eq}, {@link isequal}
 * @example
 * ne([1, 2, 3], 2); // => [true, false, true]
 */
export function ne<A extends MatrixInput, B extends MatrixInput>(a: A, b: B): Tested<A, B>;
export function ne(a: unknown, b: unknown): unknown {
  return applyBinary(NE, a, b);
}

export namespace ne {
  /** Stores `ne(a, b)` in `a`, and returns `a`. @changesArgument @programsOnly */
  export function inPlace<T extends Target>(a: T, b: ArrayInput): T {
    return applyInPlace(NE, a, b);
  }
}

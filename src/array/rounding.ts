import type { MatrixInput } from "../core/inputs.js";
import { abs } from "./complex-parts.js";
import { analytic, applyUnary, type Mapped, type MappedReal, partByPart, type UnaryOperator } from "./unary.js";

const FLOOR = partByPart("floor", Math.floor);
const CEIL = partByPart("ceil", Math.ceil);
const FIX = partByPart("fix", Math.trunc);
const ROUND = partByPart("round", (x) => Math.sign(x) * Math.round(Math.abs(x)));
const SIGN = analytic("sign", (x) => Math.sign(x) + 0);
const EXPONENT = partByPart("nextpow2", (x) => (x > 0 && x === (x | 0) ? 32 - Math.clz32(x - 1) : undefined));
const NEXTPOW2: UnaryOperator = { onNumber: EXPONENT.onNumber, onArray: (x) => EXPONENT.onArray(abs(x)) };

/**
 * Rounds down to an integer. The parts of a complex number are rounded separately.
 *
 * @see {@link ceil}, {@link fix}, {@link round}
 * @example
 * floor([-1.5, 1.5]); // => [-2, 1]
 */
export function floor<X extends MatrixInput>(x: X): Mapped<X>;
export function floor(x: unknown): unknown {
  return applyUnary(FLOOR, x);
}

/**
 * Rounds up to an integer. The parts of a complex number are rounded separately.
 *
 * @see {@link floor}, {@link fix}, {@link round}
 * @example
 * ceil([-1.5, 1.5]); // => [-1, 2]
 */
export function ceil<X extends MatrixInput>(x: X): Mapped<X>;
export function ceil(x: unknown): unknown {
  return applyUnary(CEIL, x);
}

/**
 * Rounds toward zero. The parts of a complex number are rounded separately.
 *
 * @see {@link floor}, {@link ceil}, {@link round}
 * @example
 * fix([-1.5, 1.5]); // => [-1, 1]
 */
export function fix<X extends MatrixInput>(x: X): Mapped<X>;
export function fix(x: unknown): unknown {
  return applyUnary(FIX, x);
}

/**
 * Rounds to the nearest integer, and halves away from zero. The parts of a complex number are rounded separately.
 *
 * @see {@link floor}, {@link ceil}, {@link fix}
 * @example
 * round([-2.5, 0.4, 2.5]); // => [-3, 0, 3]
 */
export function round<X extends MatrixInput>(x: X): Mapped<X>;
export function round(x: unknown): unknown {
  return applyUnary(ROUND, x);
}

/**
 * The sign of each element: `x / abs(x)`, and 0 for 0.
 *
 * @see {@link abs}
 * @example
 * sign([-3, 0, 2]); // => [-1, 0, 1]
 */
export function sign<X extends MatrixInput>(x: X): Mapped<X>;
export function sign(x: unknown): unknown {
  return applyUnary(SIGN, x);
}

/**
 * The least integer n with `2^n >= abs(x)`; 0 for 0.
 *
 * @see {@link log2}, {@link fft}
 * @example
 * nextpow2([100, 128, 0.3]); // => [7, 7, -1]
 */
export function nextpow2<X extends MatrixInput>(x: X): MappedReal<X>;
export function nextpow2(x: unknown): unknown {
  return applyUnary(NEXTPOW2, x);
}

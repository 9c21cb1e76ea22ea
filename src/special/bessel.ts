import { layoutOf } from "../array/broadcast.js";
import { asType, realIfPossible } from "../core/convert.js";
import type { ArrayInput, Optional, RealInput } from "../core/inputs.js";
import { allocate } from "../core/ndarray.js";
import { readInteger } from "../core/read-scalars.js";
import { maps } from "../native/elementwise.js";
import { special } from "../native/special.js";
import {
  deliver,
  isSingle,
  leavesPositiveAxis,
  type Operand,
  readOperand,
  readRealOperand,
  type SpecialComplex,
  type SpecialMaybeComplex,
  type SpecialStatus,
  tableShape,
  unwrapped,
} from "./operands.js";

/** Whether to take out a function's exponential growth or decay. */
export type Scaled = boolean | 0 | 1;

/**
 * Values with their status: 0 is normal, 1 a NaN or an argument with no limit, and 2 an overflow. With 3 the phase of
 * an oscillation has lost half of its digits, and with 4 all of them.
 */
export type BesselOutputs<A, X = number, Values = SpecialMaybeComplex<A, X>> = [
  values: Values,
  ierr: SpecialStatus<A, X>,
];

const KINDS = ["J", "Y", "I", "K", "H1", "H2"] as const;

type Kind = (typeof KINDS)[number];

export function readScaled(opt: unknown): boolean {
  return readInteger("opt", opt, { fallback: 0, min: 0, max: 1 }) === 1;
}

/** For real arguments: true if they alone show that every value is real. */
function isSurelyReal(kind: Kind, orders: Operand, points: Operand): boolean {
  return (
    !leavesPositiveAxis(points) || ((kind === "J" || kind === "I") && !maps.anyFraction.float64(orders.values.data))
  );
}

function evaluate(kind: Kind, alpha: unknown, x: unknown, opt: unknown, withStatus: boolean): unknown[] {
  const orders = readRealOperand("alpha", alpha);
  const points = readOperand("x", x);
  const scaled = readScaled(opt);
  const shape = tableShape(points, orders);
  const staysComplex = kind === "H1" || kind === "H2" || points.values.dtype === "complex128";
  const y = allocate(shape, !staysComplex && isSurelyReal(kind, orders, points) ? "float64" : "complex128");
  const status = withStatus ? allocate(shape, "float64") : null;
  const layout = layoutOf(y, orders.values, points.values);
  const z = asType(points.values, y.dtype).data;
  const codes = [status?.data ?? null, isSingle(orders, points)] as const;
  special.bessel[y.dtype](KINDS.indexOf(kind), layout, orders.values.data, z, scaled, y.data, ...codes);
  return [deliver(staysComplex ? y : realIfPossible(y), orders, points), status && unwrapped(status, orders, points)];
}

/**
 * The Bessel function of the first kind, of any real order and complex argument. For real `x` it is real unless `x`
 * is negative and the order is not whole. The methods are those of Temme (1975) and of DLMF chapter 10.
 *
 * @param alpha Real orders. A scalar, of the size of `x`, or a row that makes a table with a column `x`.
 * @param x The argument, real or complex.
 * @param opt If true, the result is multiplied by exp(-|imag(x)|).
 * @returns An array of the arguments' shape, or the table, or a scalar for scalars.
 * @see {@link bessely}, {@link besseli}, {@link besselk}, {@link besselh}
 * @example
 * besselj(0, [0, 1, 2]); // => [1, 0.7652, 0.2239]
 * // A row for each x, and a column for each order.
 * besselj([0, 1, 2], [[1], [10]]); // => [[0.7652, 0.4401, 0.1149], [-0.2459, 0.0435, 0.2546]]
 */
export function besselj<A extends RealInput, X extends ArrayInput>(
  alpha: A,
  x: X,
  opt?: Optional<Scaled>,
): SpecialMaybeComplex<A, X>;
export function besselj(alpha: unknown, x: unknown, opt?: unknown): unknown {
  return evaluate("J", alpha, x, opt, false)[0];
}

export namespace besselj {
  /**
   * Also a status for each element: 0 is normal, 1 a NaN or an argument with no limit, and 2 an overflow. With 3 the
   * phase of an oscillation has lost half of its digits, and with 4 all of them.
   */
  export function all<A extends RealInput, X extends ArrayInput>(
    alpha: A,
    x: X,
    opt?: Optional<Scaled>,
  ): BesselOutputs<A, X>;
  export function all(alpha: unknown, x: unknown, opt?: unknown): unknown {
    return evaluate("J", alpha, x, opt, true);
  }
}

/**
 * The Bessel function of the second kind, of any real order and complex argument. It is complex for negative `x`.
 *
 * @param alpha Real orders. A scalar, of the size of `x`, or a row that makes a table with a column `x`.
 * @param x The argument, real or complex.
 * @param opt If true, the result is multiplied by exp(-|imag(x)|).
 * @returns An array of the arguments' shape, or the table, or a scalar for scalars.
 * @see {@link besselj}, {@link besseli}, {@link besselk}, {@link besselh}
 * @example
 * bessely(0, [1, 2]); // => [0.0883, 0.5104]
 */
export function bessely<A extends RealInput, X extends ArrayInput>(
  alpha: A,
  x: X,
  opt?: Optional<Scaled>,
): SpecialMaybeComplex<A, X>;
export function bessely(alpha: unknown, x: unknown, opt?: unknown): unknown {
  return evaluate("Y", alpha, x, opt, false)[0];
}

export namespace bessely {
  /**
   * Also a status for each element: 0 is normal, 1 a NaN or an argument with no limit, and 2 an overflow. With 3 the
   * phase of an oscillation has lost half of its digits, and with 4 all of them.
   */
  export function all<A extends RealInput, X extends ArrayInput>(
    alpha: A,
    x: X,
    opt?: Optional<Scaled>,
  ): BesselOutputs<A, X>;
  export function all(alpha: unknown, x: unknown, opt?: unknown): unknown {
    return evaluate("Y", alpha, x, opt, true);
  }
}

/**
 * The modified Bessel function of the first kind, of any real order and complex argument. For real `x` it is real
 * unless `x` is negative and the order is not whole.
 *
 * @param alpha Real orders. A scalar, of the size of `x`, or a row that makes a table with a column `x`.
 * @param x The argument, real or complex.
 * @param opt If true, the result is multiplied by exp(-|real(x)|).
 * @returns An array of the arguments' shape, or the table, or a scalar for scalars.
 * @see {@link besselj}, {@link bessely}, {@link besselk}, {@link besselh}
 * @example
 * besseli(0, [0, 1]); // => [1, 1.2661]
 * // The function itself overflows here.
 * besseli(0, 1e6, true); // => 3.99e-4
 */
export function besseli<A extends RealInput, X extends ArrayInput>(
  alpha: A,
  x: X,
  opt?: Optional<Scaled>,
): SpecialMaybeComplex<A, X>;
export function besseli(alpha: unknown, x: unknown, opt?: unknown): unknown {
  return evaluate("I", alpha, x, opt, false)[0];
}

export namespace besseli {
  /**
   * Also a status for each element: 0 is normal, 1 a NaN or an argument with no limit, and 2 an overflow. With 3 the
   * phase of an oscillation has lost half of its digits, and with 4 all of them.
   */
  export function all<A extends RealInput, X extends ArrayInput>(
    alpha: A,
    x: X,
    opt?: Optional<Scaled>,
  ): BesselOutputs<A, X>;
  export function all(alpha: unknown, x: unknown, opt?: unknown): unknown {
    return evaluate("I", alpha, x, opt, true);
  }
}

/**
 * The modified Bessel function of the second kind, of any real order and complex argument. It is complex for
 * negative `x`.
 *
 * @param alpha Real orders. A scalar, of the size of `x`, or a row that makes a table with a column `x`.
 * @param x The argument, real or complex.
 * @param opt If true, the result is multiplied by exp(x).
 * @returns An array of the arguments' shape, or the table, or a scalar for scalars.
 * @see {@link besselj}, {@link bessely}, {@link besseli}, {@link besselh}
 * @example
 * besselk(1, [1, 2]); // => [0.6019, 0.1399]
 */
export function besselk<A extends RealInput, X extends ArrayInput>(
  alpha: A,
  x: X,
  opt?: Optional<Scaled>,
): SpecialMaybeComplex<A, X>;
export function besselk(alpha: unknown, x: unknown, opt?: unknown): unknown {
  return evaluate("K", alpha, x, opt, false)[0];
}

export namespace besselk {
  /**
   * Also a status for each element: 0 is normal, 1 a NaN or an argument with no limit, and 2 an overflow. With 3 the
   * phase of an oscillation has lost half of its digits, and with 4 all of them.
   */
  export function all<A extends RealInput, X extends ArrayInput>(
    alpha: A,
    x: X,
    opt?: Optional<Scaled>,
  ): BesselOutputs<A, X>;
  export function all(alpha: unknown, x: unknown, opt?: unknown): unknown {
    return evaluate("K", alpha, x, opt, true);
  }
}

function hankel([alpha, k, x, opt]: readonly unknown[], withStatus: boolean): unknown[] {
  if (x === undefined) return evaluate("H1", alpha, k, opt, withStatus);
  const kind = readInteger("k", k, { fallback: 1, min: 1, max: 2 }) === 1 ? "H1" : "H2";
  return evaluate(kind, alpha, x, opt, withStatus);
}

/**
 * The Hankel function besselj + i bessely, or for `k` = 2 besselj - i bessely, of any real order and complex argument.
 *
 * @param alpha Real orders. A scalar, of the size of `x`, or a row that makes a table with a column `x`.
 * @param k The kind: 1, the default, or 2.
 * @param x The argument, real or complex.
 * @param opt If true, the result is multiplied by exp(-i x), or for `k` = 2 by exp(i x).
 * @returns An array of the arguments' shape, or the table, or a scalar for scalars.
 * @see {@link besselj}, {@link bessely}, {@link besseli}, {@link besselk}
 * @example
 * besselh(0, 1); // => { re: 0.7652, im: 0.0883 }
 * besselh(0, 2, 1); // => { re: 0.7652, im: -0.0883 }
 */
export function besselh<A extends RealInput, X extends ArrayInput>(alpha: A, x: X): SpecialComplex<A, X>;
export function besselh<A extends RealInput, X extends ArrayInput>(
  alpha: A,
  k: Optional<1 | 2>,
  x: X,
  opt?: Optional<Scaled>,
): SpecialComplex<A, X>;
export function besselh(...args: unknown[]): unknown {
  return hankel(args, false)[0];
}

export namespace besselh {
  /**
   * Also a status for each element: 0 is normal, 1 a NaN or an argument with no limit, and 2 an overflow. With 3 the
   * phase of an oscillation has lost half of its digits, and with 4 all of them.
   */
  export function all<A extends RealInput, X extends ArrayInput>(
    alpha: A,
    x: X,
  ): BesselOutputs<A, X, SpecialComplex<A, X>>;
  export function all<A extends RealInput, X extends ArrayInput>(
    alpha: A,
    k: Optional<1 | 2>,
    x: X,
    opt?: Optional<Scaled>,
  ): BesselOutputs<A, X, SpecialComplex<A, X>>;
  export function all(...args: unknown[]): unknown {
    return hankel(args, true);
  }
}

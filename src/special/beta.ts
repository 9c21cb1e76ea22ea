import { broadcast, layoutOf } from "../array/broadcast.js";
import { realIfPossible } from "../core/convert.js";
import type { Optional, RealInput } from "../core/inputs.js";
import { allocate } from "../core/ndarray.js";
import { readOption } from "../core/read-scalars.js";
import { special } from "../native/special.js";
import {
  commonShape,
  type Domain,
  deliver,
  readPair,
  readRealOperand,
  type SpecialMaybeComplex,
  type SpecialReal,
  strays,
  UNIT_INTERVAL,
} from "./operands.js";

export type BetaTail = "lower" | "upper";

const POSITIVE: Domain = { lowest: Number.MIN_VALUE, highest: Infinity, description: "values above 0" };

/**
 * The beta function gamma(a) gamma(b) / gamma(a + b) of real arguments, which are scalars or of one size.
 *
 * @see {@link betaln}, {@link betainc}, {@link gamma}
 * @example
 * beta(2, [1, 2, 3]); // => [0.5, 0.1667, 0.0833]
 */
export function beta<A extends RealInput, B extends RealInput>(a: A, b: B): SpecialReal<A, B>;
export function beta(a: unknown, b: unknown): unknown {
  const [p, q] = readPair("a", a, "b", b);
  return deliver(broadcast(special.beta, p.values, q.values, "float64"), p, q);
}

/**
 * The natural logarithm of beta(a, b), accurate for arguments of any size. Where beta(a, b) is negative the result is
 * complex, with imaginary part pi.
 *
 * @see {@link beta}, {@link gammaln}
 * @example
 * betaln(1e12, 2); // => -55.2620
 */
export function betaln<A extends RealInput, B extends RealInput>(a: A, b: B): SpecialMaybeComplex<A, B>;
export function betaln(a: unknown, b: unknown): unknown {
  const [p, q] = readPair("a", a, "b", b);
  const dtype = strays(p.values, POSITIVE) || strays(q.values, POSITIVE) ? "complex128" : "float64";
  return deliver(realIfPossible(broadcast(special.betaln[dtype], p.values, q.values, dtype)), p, q);
}

function distribution(kernel: "betainc" | "betaincinv", name: string, [x, a, b, tail]: readonly unknown[]): unknown {
  const operands = [
    readRealOperand(name, x, UNIT_INTERVAL),
    readRealOperand("a", a, POSITIVE),
    readRealOperand("b", b, POSITIVE),
  ];
  const upper = readOption("tail", tail, ["lower", "upper"], "lower") === "upper";
  const result = allocate(commonShape(...operands), "float64");
  const [points, p, q] = operands.map(({ values }) => values);
  special[kernel](layoutOf(result, points, p, q), points.data, p.data, q.data, result.data, upper);
  return deliver(result, ...operands);
}

/**
 * The regularised incomplete beta function: the integral of t^(a - 1) (1 - t)^(b - 1) from 0 to `x`, over beta(a, b).
 * The arguments are scalars or of one size. It uses the continued fraction of DiDonato and Morris (1992), and
 * Temme's uniform expansion for large `a` and `b`.
 *
 * @param x From 0 to 1.
 * @param a Above 0, as `b` is.
 * @param tail "lower" by default. "upper" integrates from `x` to 1 instead, keeping the accuracy of a small result.
 * @returns Values from 0 to 1, in the arguments' shape.
 * @see {@link betaincinv}, {@link beta}, {@link betacdf}
 * @example
 * betainc([0.2, 0.5], 2, 3); // => [0.1808, 0.6875]
 * // The chance of 60 or more heads in 100 tosses.
 * betainc(0.5, 60, 41); // => 0.0284
 */
export function betainc<X extends RealInput, A extends RealInput, B extends RealInput>(
  x: X,
  a: A,
  b: B,
  tail?: Optional<BetaTail>,
): SpecialReal<X, A, B>;
export function betainc(...args: unknown[]): unknown {
  return distribution("betainc", "x", args);
}

/**
 * The x for which betainc(x, a, b, tail) = y.
 *
 * @param y From 0 to 1.
 * @param a Above 0, as `b` is.
 * @param tail "lower", the default, or "upper".
 * @returns Values from 0 to 1, in the arguments' shape.
 * @see {@link betainc}, {@link betainv}
 * @example
 * betaincinv([0.025, 0.975], 8, 4); // => [0.3903, 0.8907]
 */
export function betaincinv<Y extends RealInput, A extends RealInput, B extends RealInput>(
  y: Y,
  a: A,
  b: B,
  tail?: Optional<BetaTail>,
): SpecialReal<Y, A, B>;
export function betaincinv(...args: unknown[]): unknown {
  return distribution("betaincinv", "y", args);
}

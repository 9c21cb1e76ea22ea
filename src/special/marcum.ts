import { broadcastShape, layoutOf } from "../array/broadcast.js";
import { allFinite } from "../core/convert.js";
import { badArgument } from "../core/errors.js";
import type { Optional, RealInput, Skip } from "../core/inputs.js";
import { allocate } from "../core/ndarray.js";
import { isSkipped } from "../core/read-arrays.js";
import { maps } from "../native/elementwise.js";
import { special } from "../native/special.js";
import { type Domain, deliver, NOT_NEGATIVE, readRealOperand, readTolerance, type SpecialReal } from "./operands.js";

const ORDERS: Domain = { lowest: 1, highest: Infinity, description: "integers of at least 1" };

/**
 * Marcum's Q function: the chance that a noncentral chi-square variable with 2 m degrees of freedom and
 * noncentrality a^2 exceeds b^2. The arguments broadcast, so a column and a row make a table. It is a contour integral
 * through a saddle point (Helstrom, 1992), whose cost does not grow with the arguments.
 *
 * @param a At least 0, as `b` is.
 * @param m The order: integers of at least 1. By default 1.
 * @param tol Accepted and not used: the result always has full precision.
 * @returns Values from 0 to 1, in the shape to which the arguments broadcast.
 * @see {@link gammainc}, {@link besseli}
 * @example
 * marcumq(2, [1, 2, 3]); // => [0.9181, 0.6035, 0.2144]
 */
export function marcumq<A extends RealInput, B extends RealInput>(
  a: A,
  b: B,
  m?: Skip,
  tol?: Optional<number>,
): SpecialReal<A, B>;
export function marcumq<A extends RealInput, B extends RealInput, M extends RealInput>(
  a: A,
  b: B,
  m: M,
  tol?: Optional<number>,
): SpecialReal<A, B, M>;
export function marcumq(a: unknown, b: unknown, m?: unknown, tol?: unknown): unknown {
  const operands = [
    readRealOperand("a", a, NOT_NEGATIVE),
    readRealOperand("b", b, NOT_NEGATIVE),
    readRealOperand("m", isSkipped(m) ? 1 : m, ORDERS),
  ];
  const [signal, threshold, order] = operands.map(({ values }) => values);
  if (!allFinite(order) || maps.anyFraction.float64(order.data)) throw badArgument("m", ORDERS.description, m);
  readTolerance(tol);
  const q = allocate(broadcastShape(signal, threshold, order), "float64");
  special.marcumq(layoutOf(q, signal, threshold, order), signal.data, threshold.data, order.data, q.data);
  return deliver(q, ...operands);
}

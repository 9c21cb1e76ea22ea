import { broadcast } from "../array/broadcast.js";
import { mapInto } from "../array/unary.js";
import { badArgument } from "../core/errors.js";
import type { ArrayInput, RealInput } from "../core/inputs.js";
import { special } from "../native/special.js";
import { deliver, NOT_NEGATIVE, readOperand, readRealOperand, type SpecialResult } from "./operands.js";

const ORDERS = { lowest: 0, highest: 1e6, description: "integers from 0 to 1000000" };

/**
 * The digamma function, the derivative of log(gamma(z)). `psi(k, z)` is its k-th derivative, the polygamma function,
 * which comes from the Euler-Maclaurin formula for Hurwitz's zeta function (DLMF 5.15 and 25.11).
 *
 * @param k The order, an integer from 0, the default, to 1000000. It broadcasts against `z`.
 * @param z Any real or complex values for order 0, where the poles 0, -1, ... give -Inf. Else real, and at least 0.
 * @returns An array of the shape of the arguments, or a scalar for scalars.
 * @see {@link gamma}, {@link gammaln}
 * @example
 * psi([1, 2]); // => [-0.5772, 0.4228]
 * psi(1, 1); // => 1.6449
 */
export function psi<Z extends ArrayInput>(z: Z): SpecialResult<Z>;
export function psi<K extends RealInput, Z extends ArrayInput>(k: K, z: Z): SpecialResult<K, Z>;
export function psi(first: unknown, second?: unknown): unknown {
  const [k, z] = second == null ? [0, first] : [first, second];
  const orders = readRealOperand("k", k, ORDERS);
  if (!orders.values.data.every(Number.isInteger)) throw badArgument("k", ORDERS.description, k);
  const hasDerivatives = orders.values.data.some((order) => order > 0);
  if (!hasDerivatives && orders.values.size === 1) {
    const points = readOperand("z", z);
    const { dtype } = points.values;
    return deliver(mapInto(dtype, special.digamma[dtype], points.values), orders, points);
  }
  const points = readRealOperand("z", z, hasDerivatives ? NOT_NEGATIVE : undefined);
  return deliver(broadcast(special.polygamma, orders.values, points.values, "float64"), orders, points);
}

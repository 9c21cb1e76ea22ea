import { layoutOf } from "../array/broadcast.js";
import type { ArrayInput, Optional, RealInput } from "../core/inputs.js";
import { allocate } from "../core/ndarray.js";
import { warn } from "../core/warnings.js";
import { special } from "../native/special.js";
import {
  type Domain,
  deliver,
  readOperand,
  readRealOperand,
  readTolerance,
  type SpecialReal,
  type SpecialResult,
  type SpecialStatus,
  strays,
  tableShape,
  UNIT_INTERVAL,
  unwrapped,
} from "./operands.js";

const AT_MOST_ONE: Domain = { lowest: -Infinity, highest: 1, description: "values of at most 1" };

export type JacobiOutputs<U, M> = [sn: SpecialResult<U, M>, cn: SpecialResult<U, M>, dn: SpecialResult<U, M>];

/**
 * The complete elliptic integrals of the first and second kind: those of 1 / sqrt(1 - m sin(t)^2) and of
 * sqrt(1 - m sin(t)^2) from 0 to pi / 2.
 *
 * @param m The parameter, which is the square of the modulus. At most 1.
 * @param tol Accepted and not used: the result always has full precision.
 * @returns `K` and `E`, each of the shape of `m`.
 * @see {@link ellipj}
 * @example
 * const [K, E] = ellipke(0.5); // => [1.8541, 1.3506]
 */
export function ellipke<M extends RealInput>(m: M, tol?: Optional<number>): [K: SpecialReal<M>, E: SpecialReal<M>];
export function ellipke(m: unknown, tol?: unknown): unknown {
  const parameters = readRealOperand("m", m, AT_MOST_ONE);
  readTolerance(tol);
  const { shape, data } = parameters.values;
  const first = allocate(shape, "float64");
  const second = allocate(shape, "float64");
  special.ellipke(data, first.data, second.data);
  return [deliver(first, parameters), deliver(second, parameters)];
}

function jacobi(u: unknown, m: unknown, tol: unknown, withStatus: boolean): unknown[] {
  const points = readOperand("u", u);
  const parameters = readRealOperand("m", m);
  readTolerance(tol);
  const shape = tableShape(points, parameters);
  if (strays(parameters.values, UNIT_INTERVAL)) warn("ARGUMENT", "the result is NaN where m is not from 0 to 1");
  const { dtype, data } = points.values;
  const sn = allocate(shape, dtype);
  const cn = allocate(shape, dtype);
  const dn = allocate(shape, dtype);
  const status = withStatus ? allocate(shape, "float64") : null;
  const layout = layoutOf(sn, points.values, parameters.values);
  special.ellipj[dtype](layout, data, parameters.values.data, sn.data, cn.data, dn.data, status?.data ?? null);
  const outputs = [sn, cn, dn].map((values) => deliver(values, points, parameters));
  return status ? [...outputs, unwrapped(status, points, parameters)] : outputs;
}

/**
 * Jacobi's elliptic functions sn, cn and dn of a real or complex argument, by Bulirsch's method (1965).
 *
 * @param u A scalar, of the size of `m`, or a column that makes a table with a row `m`.
 * @param m The parameter, from 0 to 1. Elsewhere the result is NaN, with a warning.
 * @param tol Accepted and not used: the result always has full precision.
 * @returns `sn`, `cn` and `dn`, each of the arguments' shape or a table.
 * @see {@link ellipke}
 * @example
 * const [sn, cn, dn] = ellipj(0.2, 0.81); // => [0.1976, 0.9803, 0.9841]
 */
export function ellipj<U extends ArrayInput, M extends RealInput>(
  u: U,
  m: M,
  tol?: Optional<number>,
): JacobiOutputs<U, M>;
export function ellipj(u: unknown, m: unknown, tol?: unknown): unknown {
  return jacobi(u, m, tol, false);
}

export namespace ellipj {
  /** Also gives `err`, which is 1 where the result is NaN and otherwise 0. */
  export function all<U extends ArrayInput, M extends RealInput>(
    u: U,
    m: M,
    tol?: Optional<number>,
  ): [...JacobiOutputs<U, M>, err: SpecialStatus<U, M>];
  export function all(u: unknown, m: unknown, tol?: unknown): unknown {
    return jacobi(u, m, tol, true);
  }
}

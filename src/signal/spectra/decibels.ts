import { scalarIfAllScalars } from "../../array/broadcast.js";
import { log10, power, rdivide, times } from "../../array/index.js";
import type { Mapped } from "../../array/unary.js";
import { isComplexType } from "../../core/dtype.js";
import { badArgument } from "../../core/errors.js";
import type { ArrayInput } from "../../core/inputs.js";
import { readFloat } from "../../core/read-arrays.js";

/**
 * Decibels as power: 10^(x / 10).
 *
 * @example
 * db2pow([-10, 0, 20]); // 0.1 1 100
 */
export function db2pow<X extends ArrayInput>(x: X): Mapped<X>;
export function db2pow(x: unknown): unknown {
  return scalarIfAllScalars(power(10, rdivide(readFloat("x", x), 10)), x);
}

/**
 * Power, which must not be negative, in decibels: 10 log10(x).
 *
 * @example
 * pow2db([0, 1, 100]); // -Inf 0 20
 */
export function pow2db<X extends ArrayInput>(x: X): Mapped<X>;
export function pow2db(x: unknown): unknown {
  const powers = readFloat("x", x);
  const bels = log10(powers);
  if (isComplexType(bels.dtype) && !isComplexType(powers.dtype)) throw badArgument("x", "values of at least 0", x);
  return scalarIfAllScalars(times(bels, 10), x);
}

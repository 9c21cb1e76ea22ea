import { scalarIfAllScalars } from "../../array/broadcast.js";
import { abs, log10, minus, power, rdivide, times } from "../../array/index.js";
import type { Mapped } from "../../array/unary.js";
import { isComplexType } from "../../core/dtype.js";
import { badArgument } from "../../core/errors.js";
import type { ArrayInput, Optional } from "../../core/inputs.js";
import { readFloat, readReal } from "../../core/read-arrays.js";
import { readNumber } from "../../core/read-scalars.js";
import { readWords } from "../../core/read-words.js";
import type { Sampled } from "../signals/sampling.js";

/**
 * Decibels as power: 10^(x / 10).
 *
 * @see {@link pow2db}, {@link db}
 * @example
 * db2pow([-10, 0, 20]); // => [0.1, 1, 100]
 */
export function db2pow<X extends ArrayInput>(x: X): Mapped<X>;
export function db2pow(x: unknown): unknown {
  return scalarIfAllScalars(power(10, rdivide(readFloat("x", x), 10)), x);
}

/**
 * Power, which must not be negative, in decibels: 10 log10(x).
 *
 * @see {@link db2pow}, {@link db}
 * @example
 * pow2db([0, 1, 100]); // => [-Infinity, 0, 20]
 */
export function pow2db<X extends ArrayInput>(x: X): Mapped<X>;
export function pow2db(x: unknown): unknown {
  const powers = readFloat("x", x);
  const bels = log10(powers);
  if (isComplexType(bels.dtype) && !isComplexType(powers.dtype)) throw badArgument("x", "values of at least 0", x);
  return scalarIfAllScalars(times(bels, 10), x);
}

/**
 * Amplitudes or powers in decibels: 10 log10(abs(x)^2 / R), or 10 log10(x).
 *
 * @param x The values. Powers must not be negative.
 * @param args "voltage", the default, or "power". For a voltage, the resistance R that it drives, by default 1.
 * @returns Real values in the shape of `x`.
 * @see {@link pow2db}, {@link db2pow}
 * @example
 * db([1, -10, 100]); // => [0, 20, 40]
 * db(100, "power"); // => 20
 */
export function db<X extends ArrayInput>(x: X, ...args: Optional<"voltage" | "power" | number>[]): Sampled<X>;
export function db(x: unknown, ...args: unknown[]): unknown {
  const { words, values } = readWords(args, ["voltage", "power"], { mostValues: 1 });
  const resistance = readNumber("R", values[0], { above: 0, fallback: 1 });
  if (words.at(-1) === "power") return scalarIfAllScalars(pow2db(readReal("x", x)), x);
  return scalarIfAllScalars(minus(times(log10(abs(readFloat("x", x))), 20), 10 * Math.log10(resistance)), x);
}

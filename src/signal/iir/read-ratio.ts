// Readers of the coefficients of a real filter.
import { badArgument } from "../../core/errors.js";
import { requireFewRoots } from "../../poly/from-roots.js";
import type { Ratio } from "../conversion/zero-pole-gain.js";
import { readValues } from "../read-frequencies.js";

function readRatio(numerator: unknown, denominator: unknown, trim: (c: number[]) => number[]): Ratio {
  const b = trim(readValues("b", numerator));
  const a = trim(readValues("a", denominator));
  if (a[0] === 0) throw badArgument("a", "a leading coefficient other than 0", denominator);
  requireFewRoots(Math.max(b.length, a.length) - 1);
  return { b, a };
}

/** Falling powers of s, without leading zeros. */
export function readAnalogRatio(b: unknown, a: unknown): Ratio {
  return readRatio(b, a, (c) => c.slice(c.findIndex(Boolean)));
}

/** Rising powers of 1 / z, without trailing zeros. */
export function readDigitalRatio(b: unknown, a: unknown): Ratio {
  return readRatio(b, a, (c) => c.slice(0, Math.max(1, c.findLastIndex(Boolean) + 1)));
}

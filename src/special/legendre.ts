import type { Optional, RealInput, RealResult } from "../core/inputs.js";
import { allocate } from "../core/ndarray.js";
import { readInteger, readOption } from "../core/read-scalars.js";
import { isVectorShape } from "../core/shape.js";
import { special } from "../native/special.js";
import { type Domain, inPrecisionOf, readRealOperand } from "./operands.js";

const NORMALIZATIONS = ["unnorm", "sch", "norm"] as const;
const COSINES: Domain = { lowest: -1, highest: 1, description: "values from -1 to 1" };

export type LegendreNormalization = (typeof NORMALIZATIONS)[number];

/**
 * The associated Legendre functions of degree `n` and every order m from 0 to `n`, with the factor (-1)^m. Row m + 1
 * holds order m. A vector `x` gives a column for each element; any other array adds its dimensions after the first.
 *
 * @param n The degree, an integer of at least 0.
 * @param x From -1 to 1.
 * @param normalization "unnorm", the default, leaves them as they are. "sch" (Schmidt's) multiplies orders above 0 by
 *   (-1)^m sqrt(2 (n - m)! / (n + m)!). "norm" multiplies by (-1)^m sqrt((n + 1/2) (n - m)! / (n + m)!), so that each
 *   square integrates to 1. Neither of those overflows.
 * @returns An array of n + 1 rows.
 * @see {@link cheb}
 * @example
 * // The first row is (3 x^2 - 1) / 2.
 * legendre(2, [0, 0.5, 1]); // => [[-0.5, -0.125, 1], [0, -1.2990, 0], [3, 2.25, 0]]
 */
export function legendre<X extends RealInput>(
  n: number,
  x: X,
  normalization?: Optional<LegendreNormalization>,
): RealResult<X>;
export function legendre(n: unknown, x: unknown, normalization?: unknown): unknown {
  const rows = readInteger("n", n, { min: 0, below: Number.MAX_SAFE_INTEGER }) + 1;
  const points = readRealOperand("x", x, COSINES);
  const form = NORMALIZATIONS.indexOf(readOption("normalization", normalization, NORMALIZATIONS, "unnorm"));
  const { shape, size, data } = points.values;
  const table = allocate(isVectorShape(shape) ? [rows, size] : [rows, ...shape], "float64");
  special.legendre(data, form, table.data, rows, size);
  return inPrecisionOf(table, points);
}

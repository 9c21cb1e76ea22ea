import { layoutOf } from "../array/broadcast.js";
import { type MappedMaybeComplex, type MappedReal, mapInto } from "../array/unary.js";
import { asType, realIfPossible } from "../core/convert.js";
import type { ArrayInput, Optional, RealInput } from "../core/inputs.js";
import { allocate } from "../core/ndarray.js";
import { readOption } from "../core/read-scalars.js";
import type { SparseMatrix } from "../core/sparse-matrix.js";
import { special } from "../native/special.js";
import {
  commonShape,
  deliver,
  keepingSparse,
  leavesPositiveAxis,
  NOT_NEGATIVE,
  type RealMatrixInput,
  readOperand,
  readRealOperand,
  type SpecialMaybeComplex,
  type SpecialReal,
  UNIT_INTERVAL,
} from "./operands.js";

const TAILS = ["lower", "upper", "scaledlower", "scaledupper"] as const;

export type GammaTail = (typeof TAILS)[number];

/**
 * The gamma function of a real argument: for x > 0, the integral of t^(x - 1) exp(-t) from 0 to infinity. gamma(n + 1)
 * is n factorial. It is Inf at the negative integers.
 *
 * @see {@link gammaln}, {@link factorial}, {@link gammainc}, {@link psi}
 * @example
 * gamma([0.5, 5]); // => [1.7725, 24]
 */
export function gamma<X extends RealMatrixInput>(x: X): MappedReal<X>;
export function gamma(x: unknown): unknown {
  return keepingSparse(x, (dense) => {
    const points = readRealOperand("x", dense);
    return deliver(mapInto("float64", special.gamma, points.values), points);
  });
}

/**
 * The natural logarithm of gamma(x), which stays in range long after gamma(x) overflows. Where gamma(x) is negative
 * the result is complex, with imaginary part pi.
 *
 * @see {@link gamma}, {@link betaln}
 * @example
 * gammaln(1000); // => 5905.22
 */
export function gammaln<X extends RealMatrixInput>(x: X): MappedMaybeComplex<X>;
export function gammaln(x: unknown): unknown {
  return keepingSparse(x, (dense) => {
    const points = readRealOperand("x", dense);
    const dtype = leavesPositiveAxis(points) ? "complex128" : "float64";
    return deliver(realIfPossible(mapInto(dtype, special.gammaln[dtype], points.values)), points);
  });
}

/**
 * Another name for `gammaln`.
 *
 * @see {@link gammaln}
 * @example
 * lgamma([1, 2, 3]); // => [0, 0, 0.6931]
 */
export function lgamma<X extends RealMatrixInput>(x: X): MappedMaybeComplex<X> {
  return gammaln(x);
}

/**
 * The regularised incomplete gamma function: the integral of exp(-t) t^(a - 1) from 0 to `x`, over gamma(a).
 * It is complex for negative `x` unless `a` is whole. Large `a` uses Temme's uniform expansion.
 *
 * @param a At least 0. A scalar, or of the size of `x`.
 * @param tail "lower" by default. "upper" integrates from `x` to infinity instead, keeping the accuracy of a small
 *   result. "scaledlower" and "scaledupper" are multiplied by gamma(a + 1) exp(x) / x^a.
 * @returns An array of the arguments' shape, or a scalar for scalars.
 * @see {@link gammaincinv}, {@link gamma}, {@link chi2cdf}
 * @example
 * gammainc([1, 2, 3], 2); // => [0.2642, 0.5940, 0.8009]
 * // The p-value of a chi-square of 30 with 4 degrees of freedom.
 * gammainc(30 / 2, 4 / 2, "upper"); // => 4.89e-6
 */
export function gammainc<X extends RealInput, A extends RealInput>(
  x: X,
  a: A,
  tail?: Optional<GammaTail>,
): SpecialMaybeComplex<X, A>;
export function gammainc(x: unknown, a: unknown, tail?: unknown): unknown {
  const points = readRealOperand("x", x);
  const shapes = readRealOperand("a", a, NOT_NEGATIVE);
  const form = readOption("tail", tail, TAILS, "lower");
  const y = allocate(commonShape(points, shapes), leavesPositiveAxis(points) ? "complex128" : "float64");
  const upper = form.endsWith("upper");
  const scaled = form.startsWith("scaled");
  const layout = layoutOf(y, points.values, shapes.values);
  special.gammainc[y.dtype](layout, points.values.data, shapes.values.data, y.data, upper, scaled);
  return deliver(realIfPossible(y), points, shapes);
}

/**
 * The inverse of the incomplete gamma function: the x for which gammainc(x, a, tail) = y. It applies Halley's method
 * to the logarithm of the smaller tail, so it stays accurate for probabilities down to the smallest double.
 *
 * @param y Probabilities, from 0 to 1.
 * @param a At least 0. A scalar, or of the size of `y`.
 * @param tail `"lower"`, the default, or `"upper"`.
 * @returns An array of the size of the arguments, or a number for two numbers.
 * @see {@link gammainc}, {@link betaincinv}
 * @example
 * gammaincinv([0.1, 0.5, 0.9], 1); // => [0.1054, 0.6931, 2.3026]
 * gammaincinv(1e-100, 1, "upper"); // => 230.2585
 */
export function gammaincinv<Y extends RealInput, A extends RealInput>(
  y: Y,
  a: A,
  tail?: Optional<"lower" | "upper">,
): SpecialReal<Y, A>;
export function gammaincinv(y: unknown, a: unknown, tail?: unknown): unknown {
  const tails = readRealOperand("y", y, UNIT_INTERVAL);
  const shapes = readRealOperand("a", a, NOT_NEGATIVE);
  const upper = readOption("tail", tail, ["lower", "upper"], "lower") === "upper";
  const x = allocate(commonShape(tails, shapes), "float64");
  special.gammaincinv(layoutOf(x, tails.values, shapes.values), tails.values.data, shapes.values.data, x.data, upper);
  return deliver(x, tails, shapes);
}

/**
 * The exponential integral E1: the integral of exp(-t) / t from `z` to infinity. On the negative axis, its branch
 * cut, it is -Ei(-z) - i pi. A sparse `z` gives a sparse result.
 *
 * @see {@link sinint}, {@link cosint}
 * @example
 * expint([1, 2]); // => [0.2194, 0.0489]
 * // Ei(1)
 * -expint(-1).re; // => 1.8951
 */
export function expint<Z extends ArrayInput>(z: Z): SpecialMaybeComplex<Z>;
export function expint(z: SparseMatrix): SparseMatrix<"float64" | "complex128">;
export function expint(z: unknown): unknown {
  return keepingSparse(z, denseExpint);
}

function denseExpint(z: unknown): unknown {
  const points = readOperand("z", z);
  const dtype = leavesPositiveAxis(points) ? "complex128" : "float64";
  return deliver(mapInto(dtype, special.expint[dtype], asType(points.values, dtype)), points);
}

// The gamma distribution, its special case chi-square, and the beta distribution.
import { rdivide } from "../array/arithmetic.js";
import type { Optional, RealInput } from "../core/inputs.js";
import type { SpecialReal } from "../special/operands.js";
import { constant, type Distribution, evaluate, type Given, type Tail } from "./distribution.js";

const GAMMA: Distribution = { family: "gamma", parameters: [["a"], ["b", 1]] };
const CHI_SQUARE: Distribution = {
  family: "gamma",
  parameters: [["df"]],
  translate: (df) => [rdivide(df, 2), constant(2)],
};
const BETA: Distribution = { family: "beta", parameters: [["a"], ["b"]] };

/**
 * The density of the gamma distribution: x^(a - 1) exp(-x / b) / (b^a gamma(a)), for x of 0 or more.
 *
 * @param x The points.
 * @param a The shape, finite and above 0.
 * @param b The scale, which is 1 over the rate, above 0; by default 1.
 * @returns An array of the shape that the arguments broadcast to, or a number for numbers. A parameter out of its range
 * gives NaN.
 * @see {@link gamcdf}, {@link gaminv}
 * @example
 * gampdf(4, 2, 3); // => 0.11715
 */
export function gampdf<X extends RealInput, A extends RealInput, B extends Optional<RealInput> = number>(
  x: X,
  a: A,
  b?: B,
): SpecialReal<X, A, Given<B>>;
export function gampdf(x: unknown, a: unknown, b?: unknown): unknown {
  return evaluate(GAMMA, "density", x, [a, b]);
}

/**
 * The probability that a variable with the gamma distribution is at most `x`, or with "upper" that it is above `x`.
 *
 * @param x The points.
 * @param a The shape, finite and above 0.
 * @param b The scale, which is 1 over the rate, above 0; by default 1.
 * @param tail "lower", the default, or "upper", which keeps its accuracy where 1 minus the lower tail would round to 0.
 * @returns An array of the shape that the arguments broadcast to, or a number for numbers. A parameter out of its range
 * gives NaN.
 * @see {@link gampdf}, {@link gaminv}
 * @example
 * gamcdf(4, 2, 3); // => 0.38494
 * gamcdf(200, 2, 3, "upper"); // => 7.5407e-28
 */
export function gamcdf<X extends RealInput, A extends RealInput>(x: X, a: A, tail: Tail): SpecialReal<X, A>;
export function gamcdf<X extends RealInput, A extends RealInput, B extends Optional<RealInput> = number>(
  x: X,
  a: A,
  b?: B,
  tail?: Tail,
): SpecialReal<X, A, Given<B>>;
export function gamcdf(x: unknown, ...args: unknown[]): unknown {
  return evaluate(GAMMA, "tail", x, args);
}

/**
 * The quantile of the gamma distribution: the x at which `gamcdf` is `p`.
 *
 * @param p Probabilities. One outside 0 to 1 gives NaN.
 * @param a The shape, finite and above 0.
 * @param b The scale, which is 1 over the rate, above 0; by default 1.
 * @param tail Whether `p` is the "lower" tail, the default, or the "upper".
 * @returns An array of the shape that the arguments broadcast to, or a number for numbers. A parameter out of its range
 * gives NaN.
 * @see {@link gampdf}, {@link gamcdf}
 * @example
 * gaminv(0.975, 2, 3); // => 16.715
 */
export function gaminv<X extends RealInput, A extends RealInput>(p: X, a: A, tail: Tail): SpecialReal<X, A>;
export function gaminv<X extends RealInput, A extends RealInput, B extends Optional<RealInput> = number>(
  p: X,
  a: A,
  b?: B,
  tail?: Tail,
): SpecialReal<X, A, Given<B>>;
export function gaminv(p: unknown, ...args: unknown[]): unknown {
  return evaluate(GAMMA, "quantile", p, args);
}

/**
 * The density of the chi-square distribution: that of the sum of the squares of `df` standard normal variables.
 *
 * @param x The points.
 * @param df The degrees of freedom, above 0 and not necessarily whole.
 * @returns An array of the shape that the arguments broadcast to, or a number for numbers. A parameter out of its range
 * gives NaN.
 * @see {@link chi2cdf}, {@link chi2inv}
 * @example
 * chi2pdf(2, 3); // => 0.20755
 */
export function chi2pdf<X extends RealInput, A extends RealInput>(x: X, df: A): SpecialReal<X, A>;
export function chi2pdf(x: unknown, df: unknown): unknown {
  return evaluate(CHI_SQUARE, "density", x, [df]);
}

/**
 * The probability that a variable with the chi-square distribution is at most `x`, or with "upper" that it is above
 * `x`.
 *
 * @param x The points.
 * @param df The degrees of freedom, above 0 and not necessarily whole.
 * @param tail "lower", the default, or "upper", which keeps its accuracy where 1 minus the lower tail would round to 0.
 * @returns An array of the shape that the arguments broadcast to, or a number for numbers. A parameter out of its range
 * gives NaN.
 * @see {@link chi2pdf}, {@link chi2inv}
 * @example
 * chi2cdf(2, 3); // => 0.42759
 * chi2cdf(100, 3, "upper"); // => 1.5542e-21
 */
export function chi2cdf<X extends RealInput, A extends RealInput>(x: X, df: A, tail?: Tail): SpecialReal<X, A>;
export function chi2cdf(x: unknown, ...args: unknown[]): unknown {
  return evaluate(CHI_SQUARE, "tail", x, args);
}

/**
 * The quantile of the chi-square distribution: the x at which `chi2cdf` is `p`.
 *
 * @param p Probabilities. One outside 0 to 1 gives NaN.
 * @param df The degrees of freedom, above 0 and not necessarily whole.
 * @param tail Whether `p` is the "lower" tail, the default, or the "upper".
 * @returns An array of the shape that the arguments broadcast to, or a number for numbers. A parameter out of its range
 * gives NaN.
 * @see {@link chi2pdf}, {@link chi2cdf}
 * @example
 * chi2inv(0.975, 3); // => 9.3484
 */
export function chi2inv<X extends RealInput, A extends RealInput>(p: X, df: A, tail?: Tail): SpecialReal<X, A>;
export function chi2inv(p: unknown, ...args: unknown[]): unknown {
  return evaluate(CHI_SQUARE, "quantile", p, args);
}

/**
 * The density of the beta distribution: x^(a - 1) (1 - x)^(b - 1) / beta(a, b), for x from 0 to 1.
 *
 * @param x The points.
 * @param a The first shape, finite and above 0.
 * @param b The second shape, finite and above 0.
 * @returns An array of the shape that the arguments broadcast to, or a number for numbers. A parameter out of its range
 * gives NaN.
 * @see {@link betacdf}, {@link betainv}
 * @example
 * betapdf(0.3, 2, 5); // => 2.1609
 */
export function betapdf<X extends RealInput, A extends RealInput, B extends RealInput>(
  x: X,
  a: A,
  b: B,
): SpecialReal<X, A, B>;
export function betapdf(x: unknown, a: unknown, b: unknown): unknown {
  return evaluate(BETA, "density", x, [a, b]);
}

/**
 * The probability that a variable with the beta distribution is at most `x`, or with "upper" that it is above `x`.
 *
 * @param x The points.
 * @param a The first shape, finite and above 0.
 * @param b The second shape, finite and above 0.
 * @param tail "lower", the default, or "upper", which keeps its accuracy where 1 minus the lower tail would round to 0.
 * @returns An array of the shape that the arguments broadcast to, or a number for numbers. A parameter out of its range
 * gives NaN.
 * @see {@link betapdf}, {@link betainv}
 * @example
 * betacdf(0.3, 2, 5); // => 0.57983
 * betacdf(0.999, 2, 5, "upper"); // => 5.995e-15
 */
export function betacdf<X extends RealInput, A extends RealInput, B extends RealInput>(
  x: X,
  a: A,
  b: B,
  tail?: Tail,
): SpecialReal<X, A, B>;
export function betacdf(x: unknown, ...args: unknown[]): unknown {
  return evaluate(BETA, "tail", x, args);
}

/**
 * The quantile of the beta distribution: the x at which `betacdf` is `p`.
 *
 * @param p Probabilities. One outside 0 to 1 gives NaN.
 * @param a The first shape, finite and above 0.
 * @param b The second shape, finite and above 0.
 * @param tail Whether `p` is the "lower" tail, the default, or the "upper".
 * @returns An array of the shape that the arguments broadcast to, or a number for numbers. A parameter out of its range
 * gives NaN.
 * @see {@link betapdf}, {@link betacdf}
 * @example
 * betainv(0.975, 2, 5); // => 0.64123
 */
export function betainv<X extends RealInput, A extends RealInput, B extends RealInput>(
  p: X,
  a: A,
  b: B,
  tail?: Tail,
): SpecialReal<X, A, B>;
export function betainv(p: unknown, ...args: unknown[]): unknown {
  return evaluate(BETA, "quantile", p, args);
}

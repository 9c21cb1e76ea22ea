// The normal distribution, and those of the tests that are built on it.
import type { Optional, RealInput } from "../core/inputs.js";
import type { SpecialReal } from "../special/operands.js";
import { constant, type Distribution, evaluate, type Given, type Tail } from "./distribution.js";

const NORMAL: Distribution = {
  family: "normal",
  parameters: [
    ["mu", 0],
    ["sigma", 1],
  ],
};
const STUDENT: Distribution = { family: "student", parameters: [["df"]], translate: (df) => [df, constant(1)] };
const FISHER: Distribution = { family: "fisher", parameters: [["df1"], ["df2"]] };

/**
 * The density of the normal distribution: exp(-((x - mu) / sigma)^2 / 2) / (sigma sqrt(2 pi)).
 *
 * @param x The points.
 * @param mu The mean; by default 0.
 * @param sigma The standard deviation, above 0; by default 1.
 * @returns An array of the shape that the arguments broadcast to, or a number for numbers. A parameter out of its range
 * gives NaN.
 * @see {@link normcdf}, {@link norminv}
 * @example
 * normpdf(1); // => 0.24197
 */
export function normpdf<
  X extends RealInput,
  A extends Optional<RealInput> = number,
  B extends Optional<RealInput> = number,
>(x: X, mu?: A, sigma?: B): SpecialReal<X, Given<A>, Given<B>>;
export function normpdf(x: unknown, mu?: unknown, sigma?: unknown): unknown {
  return evaluate(NORMAL, "density", x, [mu, sigma]);
}

/**
 * The probability that a variable with the normal distribution is at most `x`, or with "upper" that it is above `x`.
 *
 * @param x The points.
 * @param mu The mean; by default 0.
 * @param sigma The standard deviation, above 0; by default 1.
 * @param tail "lower", the default, or "upper", which keeps its accuracy where 1 minus the lower tail would round to 0.
 * @returns An array of the shape that the arguments broadcast to, or a number for numbers. A parameter out of its range
 * gives NaN.
 * @see {@link normpdf}, {@link norminv}
 * @example
 * normcdf(1); // => 0.84134
 * normcdf(10, "upper"); // => 7.6199e-24
 */
export function normcdf<X extends RealInput>(x: X, tail: Tail): SpecialReal<X>;
export function normcdf<
  X extends RealInput,
  A extends Optional<RealInput> = number,
  B extends Optional<RealInput> = number,
>(x: X, mu?: A, sigma?: B, tail?: Tail): SpecialReal<X, Given<A>, Given<B>>;
export function normcdf(x: unknown, ...args: unknown[]): unknown {
  return evaluate(NORMAL, "tail", x, args);
}

/**
 * The quantile of the normal distribution: the x at which `normcdf` is `p`.
 *
 * @param p Probabilities. One outside 0 to 1 gives NaN.
 * @param mu The mean; by default 0.
 * @param sigma The standard deviation, above 0; by default 1.
 * @param tail Whether `p` is the "lower" tail, the default, or the "upper".
 * @returns An array of the shape that the arguments broadcast to, or a number for numbers. A parameter out of its range
 * gives NaN.
 * @see {@link normpdf}, {@link normcdf}
 * @example
 * norminv(0.975); // => 1.96
 */
export function norminv<X extends RealInput>(p: X, tail: Tail): SpecialReal<X>;
export function norminv<
  X extends RealInput,
  A extends Optional<RealInput> = number,
  B extends Optional<RealInput> = number,
>(p: X, mu?: A, sigma?: B, tail?: Tail): SpecialReal<X, Given<A>, Given<B>>;
export function norminv(p: unknown, ...args: unknown[]): unknown {
  return evaluate(NORMAL, "quantile", p, args);
}

/**
 * The density of the t distribution of Student: (1 + x^2 / df)^(-(df + 1) / 2) / (sqrt(df) beta(1/2, df / 2)).
 *
 * @param x The points.
 * @param df The degrees of freedom, above 0 and not necessarily whole. Inf gives the normal distribution.
 * @returns An array of the shape that the arguments broadcast to, or a number for numbers. A parameter out of its range
 * gives NaN.
 * @see {@link tcdf}, {@link tinv}
 * @example
 * tpdf(2, 10); // => 0.061146
 */
export function tpdf<X extends RealInput, A extends RealInput>(x: X, df: A): SpecialReal<X, A>;
export function tpdf(x: unknown, df: unknown): unknown {
  return evaluate(STUDENT, "density", x, [df]);
}

/**
 * The probability that a variable with the t distribution of Student is at most `x`, or with "upper" that it is above
 * `x`.
 *
 * @param x The points.
 * @param df The degrees of freedom, above 0 and not necessarily whole. Inf gives the normal distribution.
 * @param tail "lower", the default, or "upper", which keeps its accuracy where 1 minus the lower tail would round to 0.
 * @returns An array of the shape that the arguments broadcast to, or a number for numbers. A parameter out of its range
 * gives NaN.
 * @see {@link tpdf}, {@link tinv}
 * @example
 * tcdf(2, 10); // => 0.96331
 * tcdf(100, 10, "upper"); // => 1.2248e-16
 */
export function tcdf<X extends RealInput, A extends RealInput>(x: X, df: A, tail?: Tail): SpecialReal<X, A>;
export function tcdf(x: unknown, ...args: unknown[]): unknown {
  return evaluate(STUDENT, "tail", x, args);
}

/**
 * The quantile of the t distribution of Student: the x at which `tcdf` is `p`.
 *
 * @param p Probabilities. One outside 0 to 1 gives NaN.
 * @param df The degrees of freedom, above 0 and not necessarily whole. Inf gives the normal distribution.
 * @param tail Whether `p` is the "lower" tail, the default, or the "upper".
 * @returns An array of the shape that the arguments broadcast to, or a number for numbers. A parameter out of its range
 * gives NaN.
 * @see {@link tpdf}, {@link tcdf}
 * @example
 * tinv(0.975, 10); // => 2.2281
 */
export function tinv<X extends RealInput, A extends RealInput>(p: X, df: A, tail?: Tail): SpecialReal<X, A>;
export function tinv(p: unknown, ...args: unknown[]): unknown {
  return evaluate(STUDENT, "quantile", p, args);
}

/**
 * The density of the F distribution: that of the ratio of two chi-square variables, each over its degrees of freedom.
 *
 * @param x The points.
 * @param df1 The degrees of freedom of the numerator, finite and above 0.
 * @param df2 Those of the denominator.
 * @returns An array of the shape that the arguments broadcast to, or a number for numbers. A parameter out of its range
 * gives NaN.
 * @see {@link fcdf}, {@link finv}
 * @example
 * fpdf(2, 3, 10); // => 0.14821
 */
export function fpdf<X extends RealInput, A extends RealInput, B extends RealInput>(
  x: X,
  df1: A,
  df2: B,
): SpecialReal<X, A, B>;
export function fpdf(x: unknown, df1: unknown, df2: unknown): unknown {
  return evaluate(FISHER, "density", x, [df1, df2]);
}

/**
 * The probability that a variable with the F distribution is at most `x`, or with "upper" that it is above `x`.
 *
 * @param x The points.
 * @param df1 The degrees of freedom of the numerator, finite and above 0.
 * @param df2 Those of the denominator.
 * @param tail "lower", the default, or "upper", which keeps its accuracy where 1 minus the lower tail would round to 0.
 * @returns An array of the shape that the arguments broadcast to, or a number for numbers. A parameter out of its range
 * gives NaN.
 * @see {@link fpdf}, {@link finv}
 * @example
 * fcdf(2, 3, 10); // => 0.82199
 * fcdf(1000, 3, 10, "upper"); // => 1.0941e-12
 */
export function fcdf<X extends RealInput, A extends RealInput, B extends RealInput>(
  x: X,
  df1: A,
  df2: B,
  tail?: Tail,
): SpecialReal<X, A, B>;
export function fcdf(x: unknown, ...args: unknown[]): unknown {
  return evaluate(FISHER, "tail", x, args);
}

/**
 * The quantile of the F distribution: the x at which `fcdf` is `p`.
 *
 * @param p Probabilities. One outside 0 to 1 gives NaN.
 * @param df1 The degrees of freedom of the numerator, finite and above 0.
 * @param df2 Those of the denominator.
 * @param tail Whether `p` is the "lower" tail, the default, or the "upper".
 * @returns An array of the shape that the arguments broadcast to, or a number for numbers. A parameter out of its range
 * gives NaN.
 * @see {@link fpdf}, {@link fcdf}
 * @example
 * finv(0.975, 3, 10); // => 4.8256
 */
export function finv<X extends RealInput, A extends RealInput, B extends RealInput>(
  p: X,
  df1: A,
  df2: B,
  tail?: Tail,
): SpecialReal<X, A, B>;
export function finv(p: unknown, ...args: unknown[]): unknown {
  return evaluate(FISHER, "quantile", p, args);
}

// Regression with conditionally heteroscedastic errors. R. F. Engle, "Autoregressive conditional heteroscedasticity
// with estimates of the variance of United Kingdom inflation", 1982.
import { min, minus, mtimes, plus, rdivide, real, sumsq, times } from "../array/index.js";
import { productOfForms } from "../array/products.js";
import { resize, reversed } from "../array/strided.js";
import { allFinite, asType, columnOf, copyAs } from "../core/convert.js";
import { badShape, failure } from "../core/errors.js";
import type { Optional, RealInput } from "../core/inputs.js";
import { type NDArray, sliceOf } from "../core/ndarray.js";
import { isSkipped, readColumns, readFloat, readNumbers, readReal, requireFinite } from "../core/read-arrays.js";
import { readInteger, readNumber } from "../core/read-scalars.js";
import { warn } from "../core/warnings.js";
import { convolveAlong } from "../fft/convolve.js";
import { leftDivide } from "../linalg/dense/solve.js";
import { pinv, rank } from "../linalg/index.js";
import { gammainc } from "../special/index.js";
import { laggedMatrix } from "./autoregression.js";

type Matrix = NDArray<"float64">;

const MOST_ITERATIONS = 10_000;
/** Scoring costs the square of the number of coefficients for each sample. */
const MOST_LAGS = 1000;

interface Regression {
  readonly y: Matrix;
  readonly X: Matrix;
  readonly b: Matrix;
  /** The unbiased estimate of the errors' variance. */
  readonly variance: number;
}

const readLags = (name: string, value: unknown, least: number, samples: number): number =>
  readInteger(name, value, { min: least, max: Math.min(samples - 1, MOST_LAGS) });

const residualOf = (y: Matrix, X: Matrix, b: Matrix): Matrix => minus(y, mtimes(X, b));

function ordinaryRegression(series: unknown, regressors: unknown): Regression {
  const y = requireFinite("y", columnOf(readNumbers("y", series)));
  if (y.size < 2) throw badShape("y", "at least 2 samples", series);
  const X =
    readFloat("x", regressors).size === 1
      ? laggedMatrix(y, readLags("x", regressors, 0, y.size))
      : requireFinite("x", asType(readReal("x", readColumns("x", regressors, y.size)), "float64"));
  const b = mtimes(pinv(X), y);
  const variance = sumsq(residualOf(y, X, b)).data[0] / (y.size - rank(X));
  if (variance > 0 && variance < Infinity) return { y, X, b, variance };
  throw failure("ARGUMENT", `the residuals of the regression have a variance of ${variance}`);
}

/** inv(X' diag(information) X) X' score. */
function scoringStep(X: Matrix, information: Matrix, score: Matrix): Matrix {
  const fisher = asType(productOfForms(X, "T", times(X, information), "N"), "float64");
  if (!allFinite(fisher)) throw failure("CONVERGENCE", "the scoring diverged; try a smaller gamma");
  return asType(leftDivide(fisher, productOfForms(X, "T", score, "N")), "float64");
}

/** For each t, the sum over j from 1 of weights(j) v(t + j). */
function ahead(v: Matrix, weights: Matrix): Matrix {
  return asType(convolveAlong(resize(v, 0, v.size + 1), reversed(weights), 0, [weights.size, v.size]), "float64");
}

function readStart(name: string, value: unknown, fallback: Matrix): Matrix {
  if (isSkipped(value)) return fallback;
  const start = requireFinite(name, columnOf(readNumbers(name, value)));
  if (start.size !== fallback.size) throw badShape(name, `${fallback.size} coefficients`, value);
  return copyAs(start, "float64");
}

/**
 * Fits y = x b + e, where e(t) has the variance h(t) = a(1) + a(2) e(t - 1)^2 + ... + a(p + 1) e(t - p)^2, by Engle's
 * scoring algorithm. Errors before the sample count as 0.
 *
 * @param y The series, a vector.
 * @param x The regressors, a row for each time; or an order k, for those of `autoreg_matrix(y, k)`.
 * @param p The number of lags in the variance.
 * @param iter The number of steps. By default 50.
 * @param gamma The fraction of each step to take. By default 0.1.
 * @param a0 Where to start. By default with a constant variance, and `b0` from least squares.
 * @returns The p + 1 coefficients `a` of the variance, and the coefficients `b` of the regressors.
 * @see {@link arch_test}, {@link arch_rnd}
 * @example
 * rng(1);
 * const [a, b] = arch_fit(arch_rnd([1, 0.4], [0, 0.5], 20000), 1, 1);
 * [a.get(2), b.get(2)]; // => [0.4, 0.5]
 */
export function arch_fit(
  y: RealInput,
  x: RealInput,
  p: number,
  iter?: Optional<number>,
  gamma?: Optional<number>,
  a0?: Optional<RealInput>,
  b0?: Optional<RealInput>,
): [a: Matrix, b: Matrix] {
  const { y: series, X, ...ordinary } = ordinaryRegression(y, x);
  const lags = readLags("p", p, 0, series.size);
  const steps = readInteger("iter", iter, { min: 0, max: MOST_ITERATIONS, fallback: 50 });
  const fraction = readNumber("gamma", gamma, { above: 0, fallback: 0.1 });
  let a = readStart("a0", a0, resize(columnOf([ordinary.variance]), 0, lags + 1));
  let b = readStart("b0", b0, ordinary.b);
  let leastVariance = Infinity;
  for (let step = 0; step < steps; step++) {
    const e = residualOf(series, X, b);
    const squares = times(e, e);
    const Z = laggedMatrix(squares, lags);
    const varianceTerms = () => {
      const h = mtimes(Z, a);
      const information = rdivide(1, times(h, h));
      return { h, information, score: times(minus(squares, h), information) };
    };
    const before = varianceTerms();
    a = plus(a, times(scoringStep(Z, before.information, before.score), fraction));
    const { h, information, score } = varianceTerms();
    const weights = resize(sliceOf(a, 1), 1, Math.max(lags, 1));
    const precision = rdivide(1, h);
    const meanInformation = plus(precision, times(squares, 2, ahead(information, times(weights, weights))));
    const meanScore = times(e, minus(precision, ahead(score, weights)));
    // These look `lags` samples ahead, so the last have no terms.
    for (const terms of [meanInformation, meanScore]) terms.data.fill(0, series.size - lags);
    b = plus(b, times(scoringStep(X, meanInformation, meanScore), fraction));
    leastVariance = min(h).data[0];
  }
  if (!(leastVariance > 0)) warn("CONVERGENCE", "the fitted variance is not positive at every time");
  return [a, b];
}

/**
 * Engle's Lagrange multiplier test of a constant variance in y = x b + e, against ARCH errors of order `p`. Under the
 * null hypothesis `lm` is about chi-squared with `p` degrees of freedom, and `pval` is its upper tail.
 *
 * @param y The series, a vector.
 * @param x The regressors, a row for each time; or an order k, for those of `autoreg_matrix(y, k)`.
 * @returns The p-value and the statistic. A small p-value speaks against a constant variance.
 * @see {@link arch_fit}, {@link arch_rnd}
 * @example
 * rng(1);
 * const [pval, lm] = arch_test(arch_rnd([1, 0.5], [0], 500), 1, 1);
 * pval < 0.01; // => true
 */
export function arch_test(y: RealInput, x: RealInput, p: number): [pval: number, lm: number] {
  const { y: series, X, b, variance } = ordinaryRegression(y, x);
  const lags = readLags("p", p, 1, series.size);
  const e = residualOf(series, X, b);
  const squares = rdivide(times(e, e), variance);
  const Z = laggedMatrix(squares, lags);
  const lm = sumsq(mtimes(Z, mtimes(pinv(Z), minus(squares, 1)))).data[0] / 2;
  return [real(gammainc(lm / 2, lags / 2, "upper")), lm];
}

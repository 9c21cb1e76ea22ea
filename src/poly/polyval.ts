import { eye, mtimes, plus, sqrt, sumsq, times } from "../array/index.js";
import { asType } from "../core/convert.js";
import { commonType, type FloatDType, realTypeOf } from "../core/dtype.js";
import { badArgument, badShape } from "../core/errors.js";
import type { ArrayInput, FloatResult, Optional, RealResult } from "../core/inputs.js";
import { allocate, allocateZeros, type NDArray, viewAs } from "../core/ndarray.js";
import { isSkipped, readFloat, readMatrix, readVector } from "../core/read-arrays.js";
import { readComplex, readInteger } from "../core/read-scalars.js";
import { polynomials } from "../native/polynomials.js";
import type { Coefficients } from "./coefficients.js";
import { columnAt, gatherColumns, standardized, vandermonde } from "./design-matrix.js";
import { solveScaled } from "./least-squares.js";
import type { PolynomialFit } from "./polyfit.js";

export function evaluatePolynomial(p: Coefficients, x: NDArray<FloatDType>): NDArray<FloatDType> {
  const dtype = commonType(p, x);
  if (p.size === 0) return allocateZeros(x.shape, dtype);
  const y = allocate(x.shape, dtype);
  polynomials.evaluate[dtype](asType(p, dtype).data, asType(x, dtype).data, y.data);
  return y;
}

function readPoints(x: unknown, mu: unknown): NDArray<FloatDType> {
  const points = readFloat("x", x);
  if (isSkipped(mu)) return points;
  const moments = readVector("mu", mu);
  if (moments.size !== 2) throw badShape("mu", "a centre and a scale", moments);
  return standardized(points, moments);
}

function requireFit(S: unknown): Partial<Record<keyof PolynomialFit, unknown>> {
  if (typeof S === "object" && S !== null && "R" in S) return S;
  throw badArgument("S", "the statistics of a fit, from polyfit.all", S);
}

/** The standard error of a new observation at each point: s sqrt(1 + |v / R|^2), with v the powers of the point. */
function predictionError(S: unknown, terms: number, points: NDArray<FloatDType>): NDArray<FloatDType> {
  const fit = requireFit(S);
  const R = readMatrix("S.R", fit.R);
  if (R.shape[1] !== terms || R.size === 0) throw badShape("S.R", "a column for each coefficient of p", R);
  const df = readInteger("S.df", fit.df, { min: 0 });
  const deviation = df > 0 ? readComplex("S.normr", fit.normr).re / Math.sqrt(df) : Infinity;
  const used = [...Array(terms).keys()].filter((column) => columnAt(R, column).data.some((part) => part !== 0));
  if (used.length === 0) throw badArgument("S.R", "an element that is not zero", R);
  const inverse = solveScaled(gatherColumns(R, used), eye(R.shape[0]));
  const leverage = sumsq(mtimes(gatherColumns(vandermonde(points, terms), used), inverse), 2);
  return viewAs(times(sqrt(plus(leverage, 1)), deviation), points.shape);
}

/**
 * The polynomial p(1) x^n + ... + p(n) x + p(n + 1) at each element of `x`, by Horner's rule.
 *
 * @param p The coefficients, highest power first.
 * @param x The points, real or complex.
 * @param S Used only by `polyval.all`.
 * @param mu From `polyfit.all`: evaluates at (x - mu(1)) / mu(2).
 * @returns An array of the shape of `x`.
 * @see {@link polyfit}, {@link roots}, {@link polyder}, {@link ppval}
 * @example
 * polyval([1, 0, -1], [0, 1, 2]); // => [-1, 0, 3]
 */
export function polyval<P extends ArrayInput, X extends ArrayInput, M extends ArrayInput = number>(
  p: P,
  x: X,
  S?: Optional<PolynomialFit>,
  mu?: Optional<M>,
): FloatResult<P, X, M>;
export function polyval(p: unknown, x: unknown, S?: unknown, mu?: unknown): NDArray {
  if (!isSkipped(S)) requireFit(S);
  return evaluatePolynomial(readVector("p", p), readPoints(x, mu));
}

export namespace polyval {
  /**
   * Also the standard error of prediction. If the errors of the data are independent, normal and of one variance,
   * y - dy to y + dy holds at least half of the new observations.
   *
   * @param S The statistics that `polyfit.all` or `polyfit.uncentered` gave with `p`.
   */
  export function all<P extends ArrayInput, X extends ArrayInput, M extends ArrayInput = number>(
    p: P,
    x: X,
    S: PolynomialFit,
    mu?: Optional<M>,
  ): [y: FloatResult<P, X, M>, dy: RealResult<P, X, M>];
  export function all(p: unknown, x: unknown, S: unknown, mu?: unknown): [NDArray, NDArray] {
    const coefficients = readVector("p", p);
    const points = readPoints(x, mu);
    const y = evaluatePolynomial(coefficients, points);
    return [y, asType(predictionError(S, coefficients.size, points), realTypeOf(y.dtype))];
  }
}

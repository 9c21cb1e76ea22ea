import { abs, ctranspose, eye, horzcat, mean, minus, mtimes, times, transpose, vertcat } from "../array/index.js";
import { resize, sliceAlong } from "../array/strided.js";
import { allFinite, asType } from "../core/convert.js";
import { commonType, epsilonOf, type FloatDType } from "../core/dtype.js";
import { badArgument, badShape } from "../core/errors.js";
import type { ArrayInput, FloatResult, Promote } from "../core/inputs.js";
import { asColumn, asRow, type NDArray, viewAs } from "../core/ndarray.js";
import { inDouble } from "../core/precision.js";
import { readArray, readFloat, requireNonEmpty } from "../core/read-arrays.js";
import { readInteger } from "../core/read-scalars.js";
import { warn, withoutWarnings } from "../core/warnings.js";
import { norm } from "../linalg/index.js";
import { gatherColumns, scatterColumns, standardized, vandermonde } from "./design-matrix.js";
import { requireFewRoots } from "./from-roots.js";
import { leastSquares, solveScaled } from "./least-squares.js";
import { evaluatePolynomial } from "./polyval.js";

/** The statistics of a fit. In its matrices, a power that was not fitted has a column of zeros. */
export interface PolynomialFit<D extends FloatDType = FloatDType> {
  /** The fitted values, in the shape of `y`. */
  readonly yf: NDArray<D>;
  /** The Vandermonde matrix. */
  readonly X: NDArray<D>;
  /** The triangular factor of `X`. */
  readonly R: NDArray<D>;
  /** inv(X' X). The standard deviations of the coefficients are sqrt(diag(C) / df) * normr. */
  readonly C: NDArray<D>;
  /** The number of points less the number of fitted coefficients. */
  readonly df: number;
  /** The norm of the residuals. */
  readonly normr: number;
}

/** A degree, or a flag for each power, the highest first, that says whether to fit it. */
export type Powers = number | readonly boolean[] | NDArray;

type Matrix = NDArray<FloatDType>;

interface Problem {
  readonly x: Matrix;
  readonly y: Matrix;
  readonly dtype: FloatDType;
  readonly terms: number;
  /** The positions in `p` of the coefficients to fit. */
  readonly used: readonly number[];
}

function readProblem(x: unknown, y: unknown, n: unknown): Problem {
  const points = requireNonEmpty("x", readFloat("x", x));
  const values = readFloat("y", y);
  if (values.size !== points.size) throw badShape("y", `${points.size} elements, one for each of x`, values);
  const mask = readArray("n", n);
  const terms = mask.dtype === "bool" ? mask.size : readInteger("n", n, { min: 0 }) + 1;
  requireFewRoots(terms - 1);
  const wanted = [...Array(terms).keys()].filter((k) => mask.dtype !== "bool" || mask.data[k]);
  if (wanted.length === 0) throw badArgument("n", "at least one power to fit", n);
  if (wanted.length > points.size) {
    warn("ARGUMENT", `${points.size} points cannot fix ${wanted.length} coefficients; the highest powers are left out`);
  }
  const dtype = commonType(points, values);
  return { x: inDouble(points), y: inDouble(values), dtype, terms, used: wanted.slice(-points.size) };
}

/** A fit in powers of x - center. */
interface Solution {
  readonly center?: Matrix;
  readonly coefficients: Matrix;
  /** The triangular factor of those powers. */
  readonly R: Matrix;
}

/** Far from the origin the powers of x are nearly parallel. A basis that lacks a lower power cannot be moved. */
function centerFor({ x, terms, used }: Problem): Matrix | undefined {
  if (used.length < 2 || used[0] !== terms - used.length) return undefined;
  const center = mean(asColumn(x));
  const distance = norm(center);
  return norm(asColumn(x), Infinity) < 2 * distance ? center : undefined;
}

function solve(problem: Problem): Solution {
  const { x, y, terms, used } = problem;
  const center = centerFor(problem);
  const powers = gatherColumns(vandermonde(center ? minus(x, center) : x, terms), used);
  const { x: coefficients, R } = leastSquares(powers, y);
  return { center, coefficients, R };
}

/** Turns each column of coefficients of the powers of x - center into those of the powers of x, by Horner's rule. */
function aboutOrigin(coefficients: Matrix, center?: Matrix): Matrix {
  if (!center) return coefficients;
  let sum = sliceAlong(coefficients, 0, 0, 1);
  for (let k = 1; k < coefficients.shape[0]; k++) {
    sum = minus(vertcat(sum, sliceAlong(coefficients, 0, k, 1)), resize(times(sum, center), 0, k + 1, 1));
  }
  return sum;
}

function plainCoefficients({ terms, used, dtype }: Problem, { coefficients, center }: Solution): Matrix {
  return asType(scatterColumns(asRow(aboutOrigin(coefficients, center)), used, terms), dtype);
}

/** Warns if the terms of `p` cancel so far that their rounding leaves the curve under 6 digits, or 3 in single. */
function checked(p: Matrix, { x, y }: Problem): Matrix {
  const epsilon = epsilonOf(p.dtype);
  const farthest = norm(asColumn(x), Infinity);
  const rounding = epsilon * abs(inDouble(p)).data.reduce((sum, size) => sum * farthest + size, 0);
  const values = asColumn(y);
  if (rounding <= 1000 * epsilon * norm(values, Infinity) || !allFinite(x) || !allFinite(y)) return p;
  if (rounding <= epsilon ** 0.4 * norm(minus(values, mean(values)), Infinity)) return p;
  warn(
    "ACCURACY",
    `the powers of x cannot hold this fit, and rounding may change its values by ${rounding.toPrecision(1)}; ` +
      "use polyfit.all, which centres and scales x",
  );
  return p;
}

function solveWithStatistics(problem: Problem): [Matrix, PolynomialFit] {
  const { x, y, dtype, terms, used } = problem;
  const solution = solve(problem);
  const { center, coefficients, R } = solution;
  const widen = (matrix: Matrix): Matrix => asType(scatterColumns(matrix, used, terms), dtype);
  const X = gatherColumns(vandermonde(x, terms), used);
  const inverse = aboutOrigin(
    withoutWarnings(() => solveScaled(R, eye(used.length))),
    center,
  );
  const curve = scatterColumns(asRow(coefficients), used, terms);
  const yf = viewAs(evaluatePolynomial(curve, center ? minus(x, center) : x), y.shape);
  const statistics = {
    yf: asType(yf, dtype),
    X: widen(X),
    R: widen(center ? withoutWarnings(() => leastSquares(X, y)).R : R),
    C: widen(transpose(widen(transpose(mtimes(inverse, ctranspose(inverse)))))),
    df: x.size - used.length,
    normr: norm(asColumn(minus(y, yf))),
  };
  return [plainCoefficients(problem, solution), statistics];
}

/**
 * The coefficients, highest power first, of the polynomial of degree `n` that fits the points (x, y) by least squares.
 * Points far from the origin are fitted about their mean. If the powers of x then cancel so far that they cannot hold
 * the fit, as with a cubic in timestamps, there is an ACCURACY warning: use `polyfit.all`.
 *
 * @param x The points.
 * @param y The value at each point.
 * @param n The degree, or a list of booleans that says which powers, the highest first, to fit.
 * @returns A row of n + 1 coefficients, for `polyval`.
 * @see {@link polyval}, {@link spline}, {@link lscov}, {@link lsqcurvefit}
 * @example
 * polyfit([0, 1, 2, 3], [1, 3, 5, 7], 1); // => [2, 1]
 * polyfit([1, 2, 3], [6, 9, 14], [true, false, true]); // => [1, 0, 5]
 */
export function polyfit<X extends ArrayInput, Y extends ArrayInput>(x: X, y: Y, n: Powers): FloatResult<X, Y>;
export function polyfit(x: unknown, y: unknown, n: unknown): NDArray {
  const problem = readProblem(x, y, n);
  return checked(plainCoefficients(problem, solve(problem)), problem);
}

export namespace polyfit {
  /**
   * Fits in the variable (x - mu(1)) / mu(2), with mu = [mean(x), std(x)], which is far better conditioned.
   * Pass `mu` on to `polyval`.
   *
   * @returns The coefficients; the statistics `S`, which `polyval.all` turns into error bounds; and `mu`.
   * @example
   * const [p, S, mu] = polyfit.all([1990, 2000, 2010, 2020], [5.3, 6.1, 7.0, 7.8], 2);
   * const [y, dy] = polyval.all(p, 2030, S, mu); // => [8.65, 0.1323]
   */
  export function all<X extends ArrayInput, Y extends ArrayInput>(
    x: X,
    y: Y,
    n: Powers,
  ): [p: FloatResult<X, Y>, S: PolynomialFit<Promote<X, Y>>, mu: FloatResult<X>];
  export function all(x: unknown, y: unknown, n: unknown): [NDArray, PolynomialFit, NDArray] {
    const problem = readProblem(x, y, n);
    const column = asColumn(problem.x);
    const center = mean(column);
    // The standard deviation, by way of a norm so that no square overflows or underflows.
    const spread = norm(minus(column, center)) / Math.sqrt(column.size - 1);
    // Rounded first, so that the fit is in the very variable that polyval will compute.
    const mu = asType(horzcat(center, spread || 1), readFloat("x", x).dtype);
    return [...solveWithStatistics({ ...problem, x: standardized(column, inDouble(mu)) }), mu];
  }

  /** The coefficients that `polyfit` gives, in `x` itself, with the statistics of the fit. */
  export function uncentered<X extends ArrayInput, Y extends ArrayInput>(
    x: X,
    y: Y,
    n: Powers,
  ): [p: FloatResult<X, Y>, S: PolynomialFit<Promote<X, Y>>];
  export function uncentered(x: unknown, y: unknown, n: unknown): [NDArray, PolynomialFit] {
    const problem = readProblem(x, y, n);
    const [p, statistics] = solveWithStatistics(problem);
    return [checked(p, problem), statistics];
  }
}

import { ctranspose, eye, horzcat, mean, minus, mtimes, transpose } from "../array/index.js";
import { asType } from "../core/convert.js";
import { commonType, type FloatDType } from "../core/dtype.js";
import { badArgument, badShape } from "../core/errors.js";
import type { ArrayInput, FloatResult, Promote } from "../core/inputs.js";
import { type NDArray, viewAs } from "../core/ndarray.js";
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

function solve({ x, y, terms, used }: Problem): { p: Matrix; X: Matrix; R: Matrix } {
  const X = gatherColumns(vandermonde(x, terms), used);
  const { x: solution, R } = leastSquares(X, y);
  return { p: scatterColumns(viewAs(solution, [1, used.length]), used, terms), X, R };
}

function solveWithStatistics(problem: Problem): [NDArray, PolynomialFit] {
  const { x, y, dtype, terms, used } = problem;
  const { p, X, R } = solve(problem);
  const widen = (matrix: Matrix): Matrix => asType(scatterColumns(matrix, used, terms), dtype);
  const inverse = withoutWarnings(() => solveScaled(R, eye(used.length)));
  const yf = viewAs(evaluatePolynomial(p, x), y.shape);
  const statistics = {
    yf: asType(yf, dtype),
    X: widen(X),
    R: widen(R),
    C: widen(transpose(widen(transpose(mtimes(inverse, ctranspose(inverse)))))),
    df: x.size - used.length,
    normr: norm(viewAs(minus(y, yf), [y.size, 1])),
  };
  return [asType(p, dtype), statistics];
}

/**
 * The coefficients, highest power first, of the polynomial of degree `n` that fits the points (x, y) by least squares.
 *
 * @param n The degree, or a list of booleans that says which powers, the highest first, to fit.
 * @example
 * polyfit([0, 1, 2, 3], [1, 3, 5, 7], 1); // 2 1
 * polyfit([1, 2, 3], [6, 9, 14], [true, false, true]); // 1 0 5
 */
export function polyfit<X extends ArrayInput, Y extends ArrayInput>(x: X, y: Y, n: Powers): FloatResult<X, Y>;
export function polyfit(x: unknown, y: unknown, n: unknown): NDArray {
  const problem = readProblem(x, y, n);
  return asType(solve(problem).p, problem.dtype);
}

export namespace polyfit {
  /**
   * Fits in the variable (x - mu(1)) / mu(2), with mu = [mean(x), std(x)], which is far better conditioned.
   * Pass `mu` on to `polyval`.
   *
   * @example
   * const [p, S, mu] = polyfit.all([1990, 2000, 2010, 2020], [5.3, 6.1, 7.0, 7.8], 2);
   * const [y, dy] = polyval.all(p, 2030, S, mu);
   */
  export function all<X extends ArrayInput, Y extends ArrayInput>(
    x: X,
    y: Y,
    n: Powers,
  ): [p: FloatResult<X, Y>, S: PolynomialFit<Promote<X, Y>>, mu: FloatResult<X>];
  export function all(x: unknown, y: unknown, n: unknown): [NDArray, PolynomialFit, NDArray] {
    const problem = readProblem(x, y, n);
    const column = viewAs(problem.x, [problem.x.size, 1]);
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
    return solveWithStatistics(readProblem(x, y, n));
  }
}

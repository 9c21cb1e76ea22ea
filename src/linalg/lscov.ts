// Weighted and generalized least squares, with standard errors.
import { minus, plus, rdivide, sqrt, sumsq, times } from "../array/index.js";
import { denseIfSparse } from "../array/sparse/csc.js";
import { asType } from "../core/convert.js";
import { epsilonOf, isComplexType, joinTypes } from "../core/dtype.js";
import { badArgument, badShape, failure } from "../core/errors.js";
import type { FloatResult, MatrixInput, Optional, RealResult } from "../core/inputs.js";
import { copyOf, type NDArray, viewAs } from "../core/ndarray.js";
import { isSkipped, readColumns, readMatrix, requireFinite } from "../core/read-arrays.js";
import { readOption } from "../core/read-scalars.js";
import { isVectorShape } from "../core/shape.js";
import { warn } from "../core/warnings.js";
import { Cholesky } from "./dense/factors/cholesky.js";
import { factorRectangular, factorSingular, isSingularAtAnyScale, noiseLevel } from "./dense/factors/choose.js";
import { hermitianEigen } from "./dense/factors/eigen.js";
import { Qr } from "./dense/factors/qr.js";
import { numericalRank, Pseudoinverse, svdOf } from "./dense/factors/svd.js";
import { Triangular } from "./dense/factors/triangular.js";
import {
  adjoint,
  adjointTimes,
  block,
  combination,
  type Matrix,
  mirrorUpper,
  product,
  timesAdjoint,
} from "./dense/matrix.js";
import { vectorNorm } from "./dense/measures.js";

/** Accepted and ignored: the method follows from the covariance matrix. */
export type LscovAlgorithm = "chol" | "orth";

/** How the errors are spread. */
interface Noise {
  /** Combines the observations into ones whose errors are independent and of one variance. */
  whiten(X: Matrix): Matrix;
  /** Columns that span the combinations with no error at all. */
  readonly exact?: Matrix;
}

interface Fit {
  readonly x: Matrix;
  /** The covariance of x is mse * spread * spread'. */
  readonly spread: Matrix;
  /** The whitened residuals, and their degrees of freedom. */
  readonly residuals: Matrix;
  readonly freedom: number;
}

function noiseOfCovariance(given: Matrix): Noise {
  const [n] = given.shape;
  const notCovariance = () =>
    failure("NOT_POSITIVE_DEFINITE", "expected a symmetric positive semidefinite matrix for V");
  const asymmetry = vectorNorm(combination([1, given], [-1, adjoint(given)]));
  if (asymmetry > Math.sqrt(epsilonOf(given.dtype)) * vectorNorm(given)) throw notCovariance();
  const covariance = mirrorUpper(copyOf(given));
  const cholesky = Cholesky.of(covariance);
  if (cholesky && !isSingularAtAnyScale(covariance))
    return { whiten: (X) => new Triangular(cholesky.R).solve(X, true) };

  const { values, V } = hermitianEigen(covariance, { right: true });
  const noise = 4 * noiseLevel(covariance) * vectorNorm(values, Infinity);
  if (values.data[0] < -noise) throw notCovariance();
  const nullity = values.data.filter((value) => value <= noise).length;
  const deviations = sqrt(block(values, nullity, 0, n - nullity, 1));
  const noisy = block(V, 0, nullity, n, n - nullity);
  return { whiten: (X) => rdivide(adjointTimes(noisy, X), deviations), exact: block(V, 0, 0, n, nullity) };
}

function readNoise(value: unknown, n: number): Noise {
  if (isSkipped(value)) return { whiten: (X) => X };
  const V = requireFinite("V", readMatrix("V", denseIfSparse(value)));
  if (V.size === n && isVectorShape(V.shape)) {
    if (isComplexType(V.dtype) || V.data.some((weight) => weight < 0))
      throw badArgument("V", "weights of 0 or more", value);
    const roots = sqrt(viewAs(V, [n, 1]));
    return { whiten: (X) => times(X, roots) };
  }
  if (V.shape[0] !== n || V.shape[1] !== n) throw badShape("V", `${n} weights or a ${n}x${n} matrix`, value);
  return noiseOfCovariance(V);
}

function ordinaryFit(A: Matrix, b: Matrix): Fit {
  const [n, p] = A.shape;
  const factors = n >= p && p > 0 ? factorRectangular(A) : factorSingular(A);
  const x = factors.solve(b);
  const spread =
    factors instanceof Qr ? new Triangular(factors.r(true)).inverse() : (factors as Pseudoinverse).weighted;
  const rank = spread.shape[1];
  if (rank < p) warn("SINGULAR", "A lacks full column rank, so x is the solution of least norm");
  return { x, spread, residuals: minus(b, product(A, x)), freedom: n - rank };
}

/** The exact observations fix part of x, and the others are fitted with what is left. */
function constrainedFit(A: Matrix, b: Matrix, { whiten }: Noise, exact: Matrix): Fit {
  const [, p] = A.shape;
  const constraints = adjointTimes(exact, A);
  const svd = svdOf(constraints, "full");
  const rank = numericalRank(constraints, svd.values, 16 * noiseLevel(A) * vectorNorm(A));
  const targets = adjointTimes(exact, b);
  const fixed = new Pseudoinverse(svd, rank).solve(targets);
  if (vectorNorm(minus(targets, product(constraints, fixed))) > Math.sqrt(epsilonOf(A.dtype)) * vectorNorm(b)) {
    warn("ACCURACY", "no x fits the observations to which V gives no error");
  }
  const free = block(svd.V, 0, rank, p, p - rank);
  const fit = ordinaryFit(whiten(product(A, free)), whiten(minus(b, product(A, fixed))));
  return { ...fit, x: plus(fixed, product(free, fit.x)), spread: product(free, fit.spread) };
}

function fitOf(A: unknown, b: unknown, V: unknown, alg: unknown): Fit {
  const design = requireFinite("A", readMatrix("A", denseIfSparse(A)));
  const sides = readColumns("b", denseIfSparse(b), design.shape[0]);
  const noise = readNoise(V, design.shape[0]);
  readOption("alg", alg, ["chol", "orth"], "chol");
  const matrix = asType(design, joinTypes(design.dtype, sides.dtype));
  if (noise.exact?.size) return constrainedFit(matrix, sides, noise, noise.exact);
  return ordinaryFit(noise.whiten(matrix), noise.whiten(sides));
}

/**
 * Generalized least squares: the x that minimizes (b - A * x)' * inv(V) * (b - A * x), where the errors in `b` have a
 * covariance proportional to V. The observations are whitened and fitted by QR, so A' * A is never formed. If `A` lacks
 * full column rank, x is the solution of least norm, with a warning.
 *
 * @param A The n-by-p design matrix.
 * @param b The n observations, or an n-by-k matrix for k fits.
 * @param V Either n weights, which are inverse variances, or an n-by-n covariance matrix. That may be singular: the
 * combinations of observations that have no variance are then fitted exactly. By default the weights are equal.
 * @param alg Accepted and ignored.
 * @returns A p-by-k matrix.
 * @throws ERR_OCTAVO_NOT_POSITIVE_DEFINITE if a matrix `V` is not symmetric and positive semidefinite.
 * @see {@link mldivide}, {@link lsqnonneg}
 * @example
 * const A = [[1, 0], [1, 1], [1, 2]];
 * lscov(A, [1, 2, 4]); // => [[0.8333], [1.5]]
 * lscov(A, [1, 2, 4], [1, 4, 1]); // => [[0.6667], [1.5]]
 */
export function lscov<A extends MatrixInput, B extends MatrixInput, V extends MatrixInput = number>(
  A: A,
  b: B,
  V?: Optional<V>,
  alg?: Optional<LscovAlgorithm>,
): FloatResult<A, B, V>;
export function lscov(A: unknown, b: unknown, V?: unknown, alg?: unknown): NDArray {
  return fitOf(A, b, V, alg).x;
}

export namespace lscov {
  /**
   * Adds the standard errors of x, the k-by-1 estimate `mse` of the factor by which V must be scaled, and the
   * p-by-p-by-k covariance of x. With no degree of freedom left, these are NaN.
   */
  export function all<A extends MatrixInput, B extends MatrixInput, V extends MatrixInput = number>(
    A: A,
    b: B,
    V?: Optional<V>,
    alg?: Optional<LscovAlgorithm>,
  ): [x: FloatResult<A, B, V>, stdx: RealResult<A, B, V>, mse: RealResult<A, B, V>, S: FloatResult<A, B, V>];
  export function all(A: unknown, b: unknown, V?: unknown, alg?: unknown): NDArray[] {
    const { x, spread, residuals, freedom } = fitOf(A, b, V, alg);
    const [, k] = x.shape;
    const mse = rdivide(sumsq(residuals, 1), freedom || NaN);
    const S = times(mirrorUpper(timesAdjoint(spread, spread)), viewAs(mse, [1, 1, k]));
    return [x, sqrt(times(sumsq(spread, 2), mse)), viewAs(mse, [k, 1]), S];
  }
}

// Turns A * x = lambda * B * x into a standard problem whose extreme eigenvalues are those that are wanted.

import { minus, rdivide, times } from "../../array/arithmetic.js";
import { sqrt } from "../../array/exponentials.js";
import { mapEntries, sparseSum, sparseTimesDense } from "../../array/sparse/arithmetic.js";
import { type DoubleSparse, readDoubleSparse } from "../../array/sparse/csc.js";
import { isSelfAdjoint, sparseIdentity } from "../../array/sparse/structure.js";
import { sumsq } from "../../array/sums.js";
import * as cx from "../../core/complex.js";
import { fromComplexList } from "../../core/convert.js";
import { failure } from "../../core/errors.js";
import { NDArray } from "../../core/ndarray.js";
import { maxAbs } from "../../core/numbers.js";
import { type DoubleDType, denseCopyOf } from "../../core/sparse-matrix.js";
import type { ColumnFunction, Part } from "./callbacks.js";
import {
  allPairs,
  type Eigenpairs,
  isDenseSearch,
  pickPairs,
  type Search,
  type SpectrumPart,
  searchPairs,
} from "./eigenpairs.js";
import { type CholeskyFactors, choleskyFactor } from "./factors.js";
import { magnitudesOf, oneNorm } from "./magnitudes.js";
import { inverseOf } from "./solve.js";
import { adjointOf, applySteps, type DoubleArray, gathering, productWith, type Steps, scattering } from "./steps.js";

export interface Eigenproblem {
  readonly n: number;
  /** A function gives `A * x` or, if there is a shift, `(A - shift * B) \ x`. */
  readonly A: DoubleSparse | DoubleArray | ColumnFunction;
  readonly B: DoubleSparse | undefined;
  /** The factor of B, if it is positive definite. */
  readonly factorOfB: CholeskyFactors | undefined;
  readonly dtype: DoubleDType;
  readonly isHermitian: boolean;
}

/** How far to move a shift that is an eigenvalue, relative to the size of the spectrum, in the order to try. */
const SHIFT_CHANGES = [0, 2 ** -40, 2 ** -30, 2 ** -20, 2 ** -10];

/** Backward errors past which another shift is tried, and past which a pair counts as not converged. */
const DOUBTFUL_ERROR = 1e-10;
const FAILED_ERROR = 1e-6;

export function definiteFactorOf(B: DoubleSparse): CholeskyFactors | undefined {
  const factors = B.shape[0] > 0 && isSelfAdjoint(B) ? choleskyFactor(B) : undefined;
  return factors && factors.pivotRatio > Number.EPSILON ? factors : undefined;
}

/** `(A - shift * B) \ x` and its shift, for ever farther shifts. There is at least one. */
export function* shiftedInverses(A: DoubleSparse, B: DoubleSparse, wanted: cx.Complex): Generator<[Steps, cx.Complex]> {
  let isSingular = true;
  const extent = oneNorm(A) / oneNorm(B) || 1;
  for (const change of SHIFT_CHANGES) {
    const shift = cx.of(wanted.re - change * extent, wanted.im);
    const multiple = mapEntries(B, (values) => times(values, shift.im === 0 ? shift.re : shift));
    const inverse = inverseOf(sparseSum(A, multiple, -1));
    if (!inverse) continue;
    isSingular = false;
    yield [inverse.steps, shift];
  }
  if (isSingular) throw failure("SINGULAR", "A - sigma * B is singular at sigma and near it");
}

/** With B = C * C', the steps of `C \ x` and of `C * x`. */
function halvesOf({ lower, order }: CholeskyFactors): [divide: Steps, multiply: Steps] {
  return [
    [gathering(order), { kind: "lower", matrix: lower }],
    [productWith(lower), scattering(order)],
  ];
}

/** The parts that go before and after `A`, or its shifted inverse, and the steps from their eigenvectors to ours. */
function surroundings({ B, factorOfB }: Eigenproblem, isShifted: boolean): [before: Steps, after: Steps, back: Steps] {
  if (!B) return [[], [], []];
  if (factorOfB) {
    const [divide, multiply] = halvesOf(factorOfB);
    const back = adjointOf(divide);
    return isShifted ? [multiply, adjointOf(multiply), back] : [back, divide, back];
  }
  if (isShifted) return [[productWith(B)], [], []];
  const inverse = inverseOf(B);
  if (!inverse) throw failure("SINGULAR", 'B is singular, so sigma must be a number or "sm"');
  return [[], inverse.steps, []];
}

/** The pairs of the problem from those of its standard form, around the given product or shifted inverse. */
function pairsFrom(
  problem: Eigenproblem,
  core: readonly Part[],
  target: SpectrumPart | cx.Complex,
  search: Search,
): Eigenpairs {
  const { n, factorOfB } = problem;
  const shift = typeof target === "string" ? undefined : target;
  const [before, after, back] = surroundings(problem, shift !== undefined);
  const map = {
    n,
    dtype: shift?.im ? "complex128" : problem.dtype,
    isHermitian: problem.isHermitian && !shift?.im,
    parts: [...before, ...core, ...after],
  };
  const { values, vectors, isDoubtful } = searchPairs(map, typeof target === "string" ? target : "lm", search);
  return {
    values: values.map((value) => {
      const lambda = shift ? cx.add(shift, cx.div(cx.ONE, value)) : value;
      return problem.isHermitian ? cx.of(lambda.re) : lambda;
    }),
    vectors: factorOfB && search.wantVectors ? applySteps(back, vectors) : vectors,
    isDoubtful,
  };
}

function backwardErrors(A: DoubleSparse, B: DoubleSparse, { values, vectors }: Eigenpairs): Float64Array {
  const lambdas = fromComplexList(values, [1, values.length]);
  const residuals = minus(sparseTimesDense(A, vectors), times(sparseTimesDense(B, vectors), lambdas));
  const sizeOfA = oneNorm(A);
  const sizeOfB = oneNorm(B);
  const { data } = magnitudesOf(sqrt(rdivide(sumsq(rdivide(residuals, sizeOfA || 1), 1), sumsq(vectors, 1))));
  return data.map((error, k) => error / (1 + (cx.abs(values[k]) * sizeOfB) / (sizeOfA || 1)) || 0);
}

/**
 * A shift very near one eigenvalue of a matrix that is not normal leaves the others inaccurate, although ARPACK sees
 * them converge. So the pairs are checked, and sought again from a shift that is farther, but still near beside them.
 */
function checkedPairsNear(problem: Eigenproblem, A: DoubleSparse, target: cx.Complex, search: Search): Eigenpairs {
  const B = problem.B ?? sparseIdentity(problem.n);
  const slack = Math.max(1, (100 * search.tolerance) / DOUBTFUL_ERROR);
  const attempts: { pairs: Eigenpairs; errors: Float64Array }[] = [];
  for (const [steps, shift] of shiftedInverses(A, B, target)) {
    const distance = (value: cx.Complex): number => cx.abs(cx.sub(value, target));
    if (attempts.length > 0 && attempts[0].pairs.values.every((value) => distance(value) < 16 * distance(shift))) break;
    const pairs = pairsFrom(problem, steps, shift, { ...search, wantVectors: true });
    if (pairs.values.length === 0 && attempts.length > 0) break;
    const errors = backwardErrors(A, B, pairs);
    attempts.push({ pairs, errors });
    if (maxAbs(errors) <= slack * DOUBTFUL_ERROR) break;
  }
  const [{ pairs, errors }] = attempts.sort((p, q) => maxAbs(p.errors) - maxAbs(q.errors));
  return pickPairs(
    pairs,
    [...errors.keys()].filter((k) => errors[k] <= slack * FAILED_ERROR),
  );
}

/** Pairs among which are those at one end of the spectrum, or those nearest to a shift. */
export function solveEigenproblem(
  problem: Eigenproblem,
  target: SpectrumPart | cx.Complex,
  search: Search,
): Eigenpairs {
  const { n, A, B } = problem;
  if (typeof A === "function") return pairsFrom(problem, [A], target, search);
  if (isDenseSearch(n, search)) {
    return allPairs(A instanceof NDArray ? A : denseCopyOf(A), B && denseCopyOf(B), search.wantVectors);
  }
  if (typeof target === "string")
    return pairsFrom(problem, [A instanceof NDArray ? A : productWith(A)], target, search);
  const matrix = readDoubleSparse("A", A);
  if (!problem.isHermitian) return checkedPairsNear(problem, matrix, target, search);
  const [[steps, shift]] = shiftedInverses(matrix, B ?? sparseIdentity(n), target);
  return pairsFrom(problem, steps, shift, search);
}

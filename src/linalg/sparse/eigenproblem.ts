// Turns A * x = lambda * B * x into a standard problem whose extreme eigenvalues are those that are wanted.
import { times } from "../../array/arithmetic.js";
import { mapEntries, sparseSum } from "../../array/sparse/arithmetic.js";
import { type DoubleSparse, readDoubleSparse } from "../../array/sparse/csc.js";
import { isSelfAdjoint, sparseIdentity } from "../../array/sparse/structure.js";
import * as cx from "../../core/complex.js";
import { failure } from "../../core/errors.js";
import { NDArray } from "../../core/ndarray.js";
import { type DoubleDType, denseCopyOf } from "../../core/sparse-matrix.js";
import type { ColumnFunction, Part } from "./callbacks.js";
import { allPairs, type Eigenpairs, isDenseSearch, type Search, type SpectrumPart, searchPairs } from "./eigenpairs.js";
import { type CholeskyFactors, choleskyFactor } from "./factors.js";
import { oneNorm } from "./magnitudes.js";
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
const SHIFT_CHANGES = [0, 2 ** -40, 2 ** -30, 2 ** -20];

export function definiteFactorOf(B: DoubleSparse): CholeskyFactors | undefined {
  const factors = B.shape[0] > 0 && isSelfAdjoint(B) ? choleskyFactor(B) : undefined;
  return factors && factors.pivotRatio > Number.EPSILON ? factors : undefined;
}

/** `(A - shift * B) \ x`, and the shift that it is for. */
export function shiftedInverse(A: DoubleSparse, B: DoubleSparse, wanted: cx.Complex): [Steps, cx.Complex] {
  const extent = oneNorm(A) / oneNorm(B) || 1;
  for (const change of SHIFT_CHANGES) {
    const shift = cx.of(wanted.re - change * extent, wanted.im);
    const multiple = mapEntries(B, (values) => times(values, shift.im === 0 ? shift.re : shift));
    const inverse = inverseOf(sparseSum(A, multiple, -1));
    if (inverse) return [inverse.steps, shift];
  }
  throw failure("SINGULAR", "A - sigma * B is singular at sigma and near it");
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

/** Pairs among which are those at one end of the spectrum, or those nearest to a shift. */
export function solveEigenproblem(
  problem: Eigenproblem,
  target: SpectrumPart | cx.Complex,
  search: Search,
): Eigenpairs {
  const { n, A, B, factorOfB } = problem;
  if (typeof A !== "function" && isDenseSearch(n, search)) {
    return allPairs(A instanceof NDArray ? A : denseCopyOf(A), B && denseCopyOf(B), search.wantVectors);
  }
  let shift = typeof target === "string" ? undefined : target;
  let core: readonly Part[];
  if (typeof A === "function") core = [A];
  else if (shift) [core, shift] = shiftedInverse(readDoubleSparse("A", A), B ?? sparseIdentity(n), shift);
  else core = [A instanceof NDArray ? A : productWith(A)];

  const [before, after, back] = surroundings(problem, shift !== undefined);
  const map = {
    n,
    dtype: shift?.im ? "complex128" : problem.dtype,
    isHermitian: problem.isHermitian && !shift?.im,
    parts: [...before, ...core, ...after],
  };
  const { values, vectors } = searchPairs(map, typeof target === "string" ? target : "lm", search);
  return {
    values: values.map((value) => {
      const lambda = shift ? cx.add(shift, cx.div(cx.ONE, value)) : value;
      return problem.isHermitian ? cx.of(lambda.re) : lambda;
    }),
    vectors: factorOfB ? applySteps(back, vectors) : vectors,
  };
}

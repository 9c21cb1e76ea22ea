import { concatenate } from "../../array/concatenate.js";
import { filled } from "../../array/constant.js";
import { diag } from "../../array/diagonals.js";
import * as cx from "../../core/complex.js";
import { fromComplexList, realIfPossible } from "../../core/convert.js";
import type { ArrayInput, MatrixInput, Optional, RealInput } from "../../core/inputs.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import type { DoubleDType } from "../../core/sparse-matrix.js";
import { warn } from "../../core/warnings.js";
import { warnOfDoubt } from "./completion.js";
import { type Eigenpairs, pickPairs, placesBy } from "./eigenpairs.js";
import { solveEigenproblem } from "./eigenproblem.js";
import { type EigsCall, readEigsCall } from "./eigs-arguments.js";

/** The number to find eigenvalues near, or the largest or smallest in magnitude, value, real or imaginary part. */
export type EigsTarget = number | cx.Complex | "lm" | "sm" | "la" | "sa" | "be" | "lr" | "sr" | "li" | "si";

export interface EigsOptions {
  /** Whether a function is real and symmetric. False by default. */
  issym?: boolean;
  /** Whether a function is real. True by default. */
  isreal?: boolean;
  /** The residual of a converged pair, relative to its eigenvalue. `eps` by default. */
  tol?: number;
  /** The most restarts. 300 by default. */
  maxit?: number;
  /** The number of basis vectors, more than k. By default 2 * k + 1, and at least 20. */
  p?: number;
  /** The starting vector. The default looks random and is always the same. */
  v0?: ArrayInput;
  /** Accepted and ignored: nothing is printed. */
  disp?: 0 | 1 | 2;
  /** Whether the second matrix is `chol(B(permB, permB))` rather than B. */
  cholB?: boolean;
  permB?: RealInput;
  /** Whether to search for missed values, such as the copies of a repeated one. True by default. */
  verify?: boolean;
}

type Choices = [k?: Optional<number>, sigma?: Optional<EigsTarget>, opts?: Optional<EigsOptions>];
type Subject = [A: MatrixInput] | [Af: (x: NDArray<DoubleDType>) => MatrixInput, n: number];
type EigsArguments = [...Subject, ...Choices] | [...Subject, B: Optional<MatrixInput>, ...Choices];

/** The places of the wanted values, the most wanted first. Both ends are in ascending order. */
function wantedPlaces({ values }: Eigenpairs, { problem, target, search }: EigsCall): number[] {
  // Conjugate pairs stay together, so in a real problem the sign of an imaginary part does not count.
  const imaginary = ({ im }: cx.Complex): number => (problem.dtype === "float64" ? Math.abs(im) : im);
  const key = (value: cx.Complex): number => {
    if (typeof target !== "string") return cx.abs(cx.sub(value, target));
    const measure = target === "lm" ? cx.abs(value) : target.endsWith("i") ? imaginary(value) : value.re;
    return target.startsWith("l") ? -measure : measure;
  };
  const places = placesBy(values, key);
  const surplus = Math.max(places.length - search.count, 0);
  return places.toSpliced(target === "be" ? Math.floor(search.count / 2) : search.count, surplus);
}

/** What did not converge is NaN. */
function solve(args: readonly unknown[], wantVectors: boolean): [V: NDArray, d: NDArray, missing: number] {
  const call = readEigsCall(args, wantVectors);
  const { problem, target, search } = call;
  const { n } = problem;
  if (search.count === 0) return [allocate([n, 0], "float64"), allocate([0, 1], "float64"), 0];
  const found = solveEigenproblem(problem, target, search);
  if (found.isDoubtful) warnOfDoubt();
  const { values, vectors } = pickPairs(found, wantedPlaces(found, call));
  const missing = search.count - values.length;
  const padded = (x: NDArray<DoubleDType>, axis: number, shape: number[]): NDArray =>
    concatenate(axis, [realIfPossible(x), filled(shape, "float64", NaN)]);
  return [
    wantVectors ? padded(vectors, 1, [n, missing]) : vectors,
    padded(fromComplexList(values, [values.length, 1]), 0, [missing, 1]),
    missing,
  ];
}

/**
 * A few eigenvalues of a large matrix: `k` solutions lambda of `A * x = lambda * x`, or of `A * x = lambda * B * x`.
 * For all the eigenvalues of a small matrix, use `eig`.
 *
 * It uses ARPACK's implicitly restarted Arnoldi method (Lehoucq, Sorensen and Yang, 1998). A repeated value comes as
 * often as it is repeated: the rest of the space is searched for values that were missed, with a warning if that search
 * is not conclusive.
 *
 * @param A A square matrix, sparse or dense.
 * @param Af In place of `A`, a function of a column `x`. It gives `A * x` or, if `sigma` is a number or "sm",
 *   `(A - sigma * B) \ x`.
 * @param n With `Af`, the length of `x`.
 * @param B A second matrix of the same size. By default the identity.
 * @param k How many eigenvalues to find. By default 6.
 * @param sigma Which ones. A number asks for those nearest to it. "lm", the default, and "sm" ask for the largest and
 *   smallest magnitudes. A symmetric problem also has "la" and "sa" for the largest and smallest values, and "be" for
 *   both ends. Others have "lr", "sr", "li" and "si" for the largest and smallest real and imaginary parts.
 * @param opts `tol` is the relative residual to reach, eps by default. `maxit` is the most restarts, 300 by default.
 *   `p` is the number of basis vectors, by default 2 k + 1 and at least 20. `v0` is the starting vector, by default a
 *   fixed one. `issym` (false) and `isreal` (true) describe `Af`. `cholB` says that `B` is given as
 *   `chol(B(permB, permB))`. `verify: false` skips the search for missed values.
 * @returns A column of `k` eigenvalues, the most wanted first. Those that do not converge are NaN, with a CONVERGENCE
 *   warning: raise `opts.p` or `opts.maxit`. `eigs.all` also gives the eigenvectors.
 * @see {@link eig}, {@link svds}, {@link spdiags}
 * @example
 * // The second difference on 100 points, whose eigenvalues are 2 - 2 cos(j pi / 101).
 * const A = spdiags(times(ones(100, 1), [-1, 2, -1]), [-1, 0, 1], 100, 100);
 * eigs(A, 3, "sm"); // => [9.67e-4, 0.0039, 0.0087]
 * eigs(A, 1, 1.5); // => 1.4774
 * eigs((x) => mtimes(A, x), 100, 3, "la", { issym: true }); // => [3.9990, 3.9961, 3.9913]
 */
export function eigs(...args: EigsArguments): NDArray<DoubleDType>;
export function eigs(...args: unknown[]): NDArray {
  const [, values, missing] = solve(args, false);
  if (missing > 0) {
    warn("CONVERGENCE", `${missing} of the ${values.size} eigenvalues did not converge; raise opts.p or opts.maxit`);
  }
  return values;
}

export namespace eigs {
  /**
   * The eigenvectors too, for which `A * V = B * V * D`.
   *
   * @returns `V`, with an eigenvector in each of its `k` columns; the diagonal matrix `D`; and, in place of a warning,
   *   a flag that is 1 if some pairs did not converge. In a Hermitian problem `V' * B * V = I`.
   * @example
   * const [V, D, flag] = eigs.all(sparse(diag(colon(1, 50))), 2);
   * [V.shape, D, flag]; // => [[50, 2], [[50, 0], [0, 49]], 0]
   */
  export function all(...args: EigsArguments): [V: NDArray<DoubleDType>, D: NDArray<DoubleDType>, flag: 0 | 1];
  export function all(...args: unknown[]): [NDArray, NDArray, number] {
    const [V, values, missing] = solve(args, true);
    return [V, diag(values), Number(missing > 0)];
  }
}

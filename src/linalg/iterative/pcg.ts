import { asType, rowOf } from "../../core/convert.js";
import type { MatrixInput } from "../../core/inputs.js";
import { allocate, copyOf, type NDArray } from "../../core/ndarray.js";
import { krylov } from "../../native/sparse-solvers.js";
import type { Outcome } from "./iterate.js";
import { type Outputs, outputsOf, runSolver, solutionOf, solveBy } from "./results.js";
import type { System } from "./system.js";
import type { Operator, Solution, SolverArguments, SolverOutputs } from "./types.js";

/** Each step's `r' * inv(M) * r` and length. */
function coefficientsOf({ table }: Outcome): [rho: Float64Array, alpha: Float64Array] {
  const { data } = asType(table, "float64");
  return [data.filter((_, k) => k % 2 === 0), data.filter((_, k) => k % 2 === 1)];
}

/** The extreme eigenvalues of the Lanczos matrix that the steps define. */
function extremeRitzValues(outcome: Outcome): NDArray<"float64"> {
  const [rho, alpha] = coefficientsOf(outcome);
  const diagonal = alpha.map((step, k) => 1 / step + (k > 0 ? rho[k] / rho[k - 1] / alpha[k - 1] : 0));
  const beside = rho.subarray(1).map((next, k) => Math.sqrt(next / rho[k]) / alpha[k]);
  krylov.tridiagonalEigenvalues(diagonal, beside);
  return rowOf([diagonal.at(0) ?? NaN, diagonal.at(-1) ?? NaN]);
}

/** The residuals' lengths, beside their lengths in the norm of inv(M). */
function bothHistories({ precondition }: System, outcome: Outcome): NDArray<"float64"> {
  const { history, residual, scale } = outcome;
  const last = precondition ? asType(precondition(copyOf(residual)), residual.dtype).data : undefined;
  const both = allocate([history.length, 2], "float64");
  both.data.set(history);
  both.data.set(coefficientsOf(outcome)[0], history.length);
  both.data[both.size - 1] = last?.reduce((sum, z, k) => sum + z * residual.data[k], 0) ?? NaN;
  for (let k = history.length; k < both.size; k++) both.data[k] = Math.sqrt(both.data[k]) / scale;
  return both;
}

/**
 * Solves `A * x = b` for a Hermitian positive definite `A` by conjugate gradients (Hestenes and Stiefel, 1952). It
 * stops when `norm(b - A * x) <= tol * norm(b)`.
 *
 * @param A A square matrix, dense or sparse, or a function that gives `A * x` for a column `x`.
 * @param b The right-hand side, a vector.
 * @param tol The relative residual at which to stop. By default 1e-6.
 * @param maxit The most iterations. By default 20.
 * @param M1 With `M2`, the factors of a preconditioner `M1 * M2` that is near `A`. Each is a matrix, or a function that
 *   gives `M1 \ x`. By default there is none.
 * @param x0 The first guess. By default zero.
 * @param parameters Further arguments for the functions.
 * @returns The solution, as a column. If the iteration does not converge there is a warning, which the form `.all`
 *   replaces by a flag.
 * @see {@link gmres}, {@link bicgstab}, {@link ilu}, {@link mldivide}, {@link ichol}
 * @example
 * const A = sparse([[4, 1, 0], [1, 5, 1], [0, 1, 3]]);
 * pcg(A, [6, 14, 11], 1e-12); // => [1, 2, 3]
 */
export function pcg<A extends Operator<P>, B extends MatrixInput, P extends unknown[] = []>(
  A: A,
  b: B,
  ...rest: SolverArguments<Operator<P>, P>
): Solution<A, B>;
export function pcg(...args: unknown[]): NDArray {
  return solutionOf(solveBy("pcg", args));
}

export namespace pcg {
  /**
   * Also how the iteration went, in place of a warning.
   *
   * @returns The solution; a flag; the relative residual; the iteration that gave `x`; and the norm of the residual at
   *   each step. The flag is 0 on convergence, 1 at `maxit`, 2 for a singular preconditioner, 3 on stagnation, and 4 if
   *   `A` or the preconditioner is not positive definite.
   * @example
   * const [x, flag, relres, iter] = pcg.all([[4, 1], [1, 3]], [6, 7]);
   * [x, flag, iter]; // => [[1, 2], 0, 2]
   */
  export function all<A extends Operator<P>, B extends MatrixInput, P extends unknown[] = []>(
    A: A,
    b: B,
    ...rest: SolverArguments<Operator<P>, P>
  ): SolverOutputs<A, B>;
  export function all(...args: unknown[]): Outputs {
    return solveBy("pcg", args);
  }

  /**
   * Also `eigest`, inner estimates of the smallest and largest eigenvalues of `M \ A`. `resvec` gains a second column,
   * `sqrt(r' * (M \ r))`.
   */
  export function eigest<A extends Operator<P>, B extends MatrixInput, P extends unknown[] = []>(
    A: A,
    b: B,
    ...rest: SolverArguments<Operator<P>, P>
  ): [...SolverOutputs<A, B>, eigest: NDArray<"float64">];
  export function eigest(...args: unknown[]): [...Outputs, NDArray] {
    const [system, outcome] = runSolver("pcg", args);
    const [x, flag, relres, iter] = outputsOf(system, outcome, outcome.bestStep);
    return [x, flag, relres, iter, bothHistories(system, outcome), extremeRitzValues(outcome)];
  }
}

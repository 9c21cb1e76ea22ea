import { rowOf } from "../../core/convert.js";
import type { MatrixInput, Optional } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { isSkipped } from "../../core/read-arrays.js";
import { readInteger } from "../../core/read-scalars.js";
import { iterate } from "./iterate.js";
import { type Outputs, outputsOf, readIterations, solutionOf } from "./results.js";
import { readSystem } from "./system.js";
import type { Operator, Solution, SolverArguments, SolverOutputs } from "./types.js";

const DEFAULT_ITERATIONS = 10;

function solve([A, b, cycle, tol, maxit, ...rest]: readonly unknown[]): Outputs<NDArray> {
  const system = readSystem({ A, b, tol, rest }, false);
  const n = system.b.size;
  const asked = readInteger("restart", cycle, { min: 1, fallback: n });
  const restart = Math.min(asked, n);
  const stepsPerIteration = asked === n ? 1 : restart;
  const mostSteps = isSkipped(maxit)
    ? Math.min(DEFAULT_ITERATIONS * stepsPerIteration, n)
    : Math.min(readIterations(maxit, 0) * stepsPerIteration, Number.MAX_SAFE_INTEGER);
  const outcome = iterate("gmres", system, { mostSteps, restart });
  const { bestStep } = outcome;
  const outer = bestStep > 0 ? Math.ceil(bestStep / restart) : 0;
  return outputsOf(system, outcome, rowOf([outer, bestStep - Math.max(outer - 1, 0) * restart]));
}

/**
 * Solves `A * x = b`, for any square `A`, by the generalized minimal residual method (Saad and Schultz, 1986). It is
 * preconditioned on the left by `M = M1 * M2`, and stops when `norm(M \ (b - A * x)) <= tol * norm(M \ b)`.
 *
 * @param A A square matrix, dense or sparse, or a function that gives `A * x` for a column `x`.
 * @param b The right-hand side, a vector.
 * @param restart The steps between restarts, which bounds the memory that is used. By default there are no restarts.
 * @param tol The relative residual at which to stop. By default 1e-6.
 * @param maxit The most cycles of `restart` steps, or without `restart` the most steps. By default 10, and no more
 *   steps than unknowns.
 * @param M1 With `M2`, the factors of a preconditioner `M1 * M2` that is near `A`. Each is a matrix, or a function that
 *   gives `M1 \ x`. By default there is none.
 * @param x0 The first guess. By default zero.
 * @param parameters Further arguments for the functions.
 * @returns The solution, as a column. If the iteration does not converge there is a warning, which the form `.all`
 *   replaces by a flag.
 * @see {@link pcg}, {@link bicgstab}, {@link ilu}, {@link mldivide}
 * @example
 * const A = sparse([[4, 1, 0], [2, 5, 1], [0, 1, 3]]);
 * gmres(A, [6, 15, 11], [], 1e-12); // => [1, 2, 3]
 */
export function gmres<A extends Operator<P>, B extends MatrixInput, P extends unknown[] = []>(
  A: A,
  b: B,
  restart?: Optional<number>,
  ...rest: SolverArguments<Operator<P>, P>
): Solution<A, B>;
export function gmres(...args: unknown[]): NDArray {
  return solutionOf(solve(args));
}

export namespace gmres {
  /**
   * Also how the iteration went, in place of a warning.
   *
   * @returns The solution; a flag; the relative residual; the cycle and the step within it that gave `x`; and the norm
   *   of the residual at each step. The residuals are preconditioned. The flag is 0 on convergence, 1 at `maxit`, 2 for
   *   a singular preconditioner and 3 on stagnation.
   */
  export function all<A extends Operator<P>, B extends MatrixInput, P extends unknown[] = []>(
    A: A,
    b: B,
    restart?: Optional<number>,
    ...rest: SolverArguments<Operator<P>, P>
  ): SolverOutputs<A, B, NDArray<"float64">>;
  export function all(...args: unknown[]): Outputs<NDArray> {
    return solve(args);
  }
}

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
 * Solves `A * x = b` by the generalized minimal residual method (Saad and Schultz, 1986), preconditioned on the left.
 * It stops when `norm(M \ (b - A * x)) <= tol * norm(M \ b)`, 1e-6 by default, or with a warning after `maxit`
 * iterations. `A` and the factors of the preconditioner `M = M1 * M2` are matrices or functions.
 *
 * @param restart The steps between restarts, which is what `maxit` then counts. Without it an iteration is one step.
 * By default there are 10 iterations, and no more steps than unknowns.
 * @example
 * gmres(sparse([[4, 1, 0], [2, 5, 1], [0, 1, 3]]), [1, 2, 3], [], 1e-10);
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
  /** The flags are those of `bicg`. `iter` is the cycle and the step within it, and the residuals are preconditioned. */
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

// Runs a solver, and puts what it found in the form that users get.
import { asType, columnOf } from "../../core/convert.js";
import type { NDArray } from "../../core/ndarray.js";
import { readInteger } from "../../core/read-scalars.js";
import { warn } from "../../core/warnings.js";
import { iterate, type Method, type Outcome, type SolverFlag } from "./iterate.js";
import { readSystem, type System } from "./system.js";

export type Outputs<Count = number> = [NDArray, SolverFlag, number, Count, NDArray];

const DEFAULT_ITERATIONS = 20;

const REASONS = [
  "",
  "it reached the limit on iterations",
  "the preconditioner is singular",
  "it stagnated",
  "it broke down, as when the matrix does not suit the method",
];

export function readIterations(value: unknown, fallback: number): number {
  return readInteger("maxit", value, { min: 0, max: 2 ** 50, fallback });
}

export function outputsOf<Count>(system: System, outcome: Outcome, iterations: Count): Outputs<Count> {
  const { x, flag, relativeResidual, history } = outcome;
  const solution = system.isSingle ? asType(x, x.dtype === "float64" ? "float32" : "complex64") : x;
  return [solution, flag, relativeResidual, iterations, columnOf(history)];
}

/** The solution alone. Since the caller gets no flag, a failure is a warning. */
export function solutionOf([x, flag, relres]: Outputs<unknown>): NDArray {
  if (flag !== 0) {
    warn("CONVERGENCE", `did not converge: ${REASONS[flag]}. The relative residual is ${relres.toPrecision(3)}`);
  }
  return x;
}

/** Any method but gmres, on the arguments that the user gave. */
export function runSolver(method: Method, [A, b, tol, maxit, ...rest]: readonly unknown[]): [System, Outcome] {
  const system = readSystem({ A, b, tol, rest }, method === "bicg" || method === "qmr");
  const usual =
    method === "pcg" || method === "bicg" ? DEFAULT_ITERATIONS : Math.min(DEFAULT_ITERATIONS, system.b.size);
  const mostSteps = readIterations(maxit, usual) * (method === "bicgstab" ? 2 : 1);
  return [system, iterate(method, system, { mostSteps })];
}

export function solveBy(method: Method, args: readonly unknown[]): Outputs {
  const [system, outcome] = runSolver(method, args);
  const flag = method === "qmr" && outcome.flag === 4 ? 3 : outcome.flag;
  return outputsOf(system, { ...outcome, flag }, outcome.bestStep / (method === "bicgstab" ? 2 : 1));
}

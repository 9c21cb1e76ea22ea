// The solvers for general square systems that descend from the biconjugate gradient method.
import type { MatrixInput } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { type Outputs, solutionOf, solveBy } from "./results.js";
import type { Operator, Solution, SolverArguments, SolverOutputs, TwoWayOperator } from "./types.js";

/**
 * Solves `A * x = b` by biconjugate gradients (Fletcher, 1976), which also needs products with `A'`.
 * It stops when `norm(b - A * x) <= tol * norm(b)`, 1e-6 by default, or with a warning after `maxit` iterations,
 * 20 by default. `A` and the factors of the preconditioner `M1 * M2` are matrices or functions.
 *
 * @example
 * bicg(sparse([[4, 1, 0], [2, 5, 1], [0, 1, 3]]), [1, 2, 3], 1e-10);
 */
export function bicg<A extends TwoWayOperator<P>, B extends MatrixInput, P extends unknown[] = []>(
  A: A,
  b: B,
  ...rest: SolverArguments<TwoWayOperator<P>, P>
): Solution<A, B>;
export function bicg(...args: unknown[]): NDArray {
  return solutionOf(solveBy("bicg", args));
}

export namespace bicg {
  /** The flag is 0 on convergence, 1 at `maxit`, 2 for a singular preconditioner, 3 on stagnation, 4 on a breakdown. */
  export function all<A extends TwoWayOperator<P>, B extends MatrixInput, P extends unknown[] = []>(
    A: A,
    b: B,
    ...rest: SolverArguments<TwoWayOperator<P>, P>
  ): SolverOutputs<A, B>;
  export function all(...args: unknown[]): Outputs {
    return solveBy("bicg", args);
  }
}

/**
 * Solves `A * x = b` by stabilized biconjugate gradients (van der Vorst, 1992), preconditioned on the right.
 * It stops when `norm(b - A * x) <= tol * norm(b)`, 1e-6 by default, or with a warning after `maxit` iterations,
 * 20 or `numel(b)` if fewer by default. `A` and the factors of the preconditioner `M1 * M2` are matrices or functions.
 *
 * @example
 * bicgstab(sparse([[4, 1, 0], [2, 5, 1], [0, 1, 3]]), [1, 2, 3], 1e-10);
 */
export function bicgstab<A extends Operator<P>, B extends MatrixInput, P extends unknown[] = []>(
  A: A,
  b: B,
  ...rest: SolverArguments<Operator<P>, P>
): Solution<A, B>;
export function bicgstab(...args: unknown[]): NDArray {
  return solutionOf(solveBy("bicgstab", args));
}

export namespace bicgstab {
  /** The flags are those of `bicg`. `iter` and `resvec` count half iterations too. */
  export function all<A extends Operator<P>, B extends MatrixInput, P extends unknown[] = []>(
    A: A,
    b: B,
    ...rest: SolverArguments<Operator<P>, P>
  ): SolverOutputs<A, B>;
  export function all(...args: unknown[]): Outputs {
    return solveBy("bicgstab", args);
  }
}

/**
 * Solves `A * x = b` by conjugate gradients squared (Sonneveld, 1989), preconditioned on the right.
 * It stops when `norm(b - A * x) <= tol * norm(b)`, 1e-6 by default, or with a warning after `maxit` iterations,
 * 20 or `numel(b)` if fewer by default. `A` and the factors of the preconditioner `M1 * M2` are matrices or functions.
 *
 * @example
 * cgs(sparse([[4, 1, 0], [2, 5, 1], [0, 1, 3]]), [1, 2, 3], 1e-10);
 */
export function cgs<A extends Operator<P>, B extends MatrixInput, P extends unknown[] = []>(
  A: A,
  b: B,
  ...rest: SolverArguments<Operator<P>, P>
): Solution<A, B>;
export function cgs(...args: unknown[]): NDArray {
  return solutionOf(solveBy("cgs", args));
}

export namespace cgs {
  /** The flags are those of `bicg`. */
  export function all<A extends Operator<P>, B extends MatrixInput, P extends unknown[] = []>(
    A: A,
    b: B,
    ...rest: SolverArguments<Operator<P>, P>
  ): SolverOutputs<A, B>;
  export function all(...args: unknown[]): Outputs {
    return solveBy("cgs", args);
  }
}

/**
 * Solves `A * x = b` by the quasi-minimal residual method (Freund and Nachtigal, 1991), without look-ahead.
 * It stops when `norm(b - A * x) <= tol * norm(b)`, 1e-6 by default, or with a warning after `maxit` iterations,
 * 20 or `numel(b)` if fewer by default. `A` and the factors of the preconditioner `M1 * M2` are matrices or functions.
 *
 * @example
 * qmr(sparse([[4, 1, 0], [2, 5, 1], [0, 1, 3]]), [1, 2, 3], 1e-10);
 */
export function qmr<A extends TwoWayOperator<P>, B extends MatrixInput, P extends unknown[] = []>(
  A: A,
  b: B,
  ...rest: SolverArguments<TwoWayOperator<P>, P>
): Solution<A, B>;
export function qmr(...args: unknown[]): NDArray {
  return solutionOf(solveBy("qmr", args));
}

export namespace qmr {
  /** The flags are those of `bicg`, but a breakdown counts as stagnation. */
  export function all<A extends TwoWayOperator<P>, B extends MatrixInput, P extends unknown[] = []>(
    A: A,
    b: B,
    ...rest: SolverArguments<TwoWayOperator<P>, P>
  ): SolverOutputs<A, B>;
  export function all(...args: unknown[]): Outputs {
    return solveBy("qmr", args);
  }
}

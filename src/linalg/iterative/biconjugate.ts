// The solvers for general square systems that descend from the biconjugate gradient method.
import type { MatrixInput } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { type Outputs, solutionOf, solveBy } from "./results.js";
import type { Operator, Solution, SolverArguments, SolverOutputs, TwoWayOperator } from "./types.js";

/**
 * Solves `A * x = b` by biconjugate gradients (Fletcher, 1976), which also needs products with `A'`. It stops when
 * `norm(b - A * x) <= tol * norm(b)`.
 *
 * @param A A square matrix, dense or sparse, or a function of a column `x` and a word. It gives `A * x` for "notransp"
 *   and `A' * x` for "transp".
 * @param b The right-hand side, a vector.
 * @param tol The relative residual at which to stop. By default 1e-6.
 * @param maxit The most iterations. By default 20.
 * @param M1 With `M2`, the factors of a preconditioner `M1 * M2` that is near `A`. Each is a matrix, or a function that
 *   gives `M1 \ x`. By default there is none.
 * @param x0 The first guess. By default zero.
 * @param parameters Further arguments for the functions.
 * @returns The solution, as a column. If the iteration does not converge there is a warning, which the form `.all`
 *   replaces by a flag.
 * @see {@link pcg}, {@link gmres}, {@link bicgstab}, {@link ilu}, {@link mldivide}
 * @example
 * const A = sparse([[4, 1, 0], [2, 5, 1], [0, 1, 3]]);
 * bicg(A, [6, 15, 11], 1e-12); // => [1, 2, 3]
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
  /**
   * Also how the iteration went, in place of a warning.
   *
   * @returns The solution; a flag; the relative residual; the iteration that gave `x`; and the norm of the residual at
   *   each step. The flag is 0 on convergence, 1 at `maxit`, 2 for a singular preconditioner, 3 on stagnation and 4 on
   *   a breakdown.
   */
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
 * Solves `A * x = b` by stabilized biconjugate gradients (van der Vorst, 1992), preconditioned on the right. It stops
 * when `norm(b - A * x) <= tol * norm(b)`.
 *
 * @param A A square matrix, dense or sparse, or a function that gives `A * x` for a column `x`.
 * @param b The right-hand side, a vector.
 * @param tol The relative residual at which to stop. By default 1e-6.
 * @param maxit The most iterations. By default 20, or `numel(b)` if that is less.
 * @param M1 With `M2`, the factors of a preconditioner `M1 * M2` that is near `A`. Each is a matrix, or a function that
 *   gives `M1 \ x`. By default there is none.
 * @param x0 The first guess. By default zero.
 * @param parameters Further arguments for the functions.
 * @returns The solution, as a column. If the iteration does not converge there is a warning, which the form `.all`
 *   replaces by a flag.
 * @see {@link pcg}, {@link gmres}, {@link ilu}, {@link mldivide}
 * @example
 * const A = sparse([[4, 1, 0], [2, 5, 1], [0, 1, 3]]);
 * bicgstab(A, [6, 15, 11], 1e-12); // => [1, 2, 3]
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
  /** Also how the iteration went, as for `bicg.all`. `iter` and `resvec` count half iterations too. */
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
 * Solves `A * x = b` by conjugate gradients squared (Sonneveld, 1989), preconditioned on the right. It stops when
 * `norm(b - A * x) <= tol * norm(b)`.
 *
 * @param A A square matrix, dense or sparse, or a function that gives `A * x` for a column `x`.
 * @param b The right-hand side, a vector.
 * @param tol The relative residual at which to stop. By default 1e-6.
 * @param maxit The most iterations. By default 20, or `numel(b)` if that is less.
 * @param M1 With `M2`, the factors of a preconditioner `M1 * M2` that is near `A`. Each is a matrix, or a function that
 *   gives `M1 \ x`. By default there is none.
 * @param x0 The first guess. By default zero.
 * @param parameters Further arguments for the functions.
 * @returns The solution, as a column. If the iteration does not converge there is a warning, which the form `.all`
 *   replaces by a flag.
 * @see {@link pcg}, {@link gmres}, {@link bicgstab}, {@link ilu}, {@link mldivide}
 * @example
 * const A = sparse([[4, 1, 0], [2, 5, 1], [0, 1, 3]]);
 * cgs(A, [6, 15, 11], 1e-12); // => [1, 2, 3]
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
  /** Also how the iteration went, as for `bicg.all`. */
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
 * Solves `A * x = b` by the quasi-minimal residual method (Freund and Nachtigal, 1991), without look-ahead. It stops
 * when `norm(b - A * x) <= tol * norm(b)`.
 *
 * @param A A square matrix, dense or sparse, or a function of a column `x` and a word. It gives `A * x` for "notransp"
 *   and `A' * x` for "transp".
 * @param b The right-hand side, a vector.
 * @param tol The relative residual at which to stop. By default 1e-6.
 * @param maxit The most iterations. By default 20, or `numel(b)` if that is less.
 * @param M1 With `M2`, the factors of a preconditioner `M1 * M2` that is near `A`. Each is a matrix, or a function that
 *   gives `M1 \ x`. By default there is none.
 * @param x0 The first guess. By default zero.
 * @param parameters Further arguments for the functions.
 * @returns The solution, as a column. If the iteration does not converge there is a warning, which the form `.all`
 *   replaces by a flag.
 * @see {@link pcg}, {@link gmres}, {@link bicgstab}, {@link ilu}, {@link mldivide}
 * @example
 * const A = sparse([[4, 1, 0], [2, 5, 1], [0, 1, 3]]);
 * qmr(A, [6, 15, 11], 1e-12); // => [1, 2, 3]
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
  /** Also how the iteration went, as for `bicg.all`, but a breakdown counts as stagnation. */
  export function all<A extends TwoWayOperator<P>, B extends MatrixInput, P extends unknown[] = []>(
    A: A,
    b: B,
    ...rest: SolverArguments<TwoWayOperator<P>, P>
  ): SolverOutputs<A, B>;
  export function all(...args: unknown[]): Outputs {
    return solveBy("qmr", args);
  }
}

// The types of the iterative solvers' arguments and results.
import type { MatrixInput, Optional, Promote } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import type { DoubleDType } from "../../core/sparse-matrix.js";
import type { SolverFlag } from "./iterate.js";

/** A matrix, or a function that applies it (for a preconditioner, its inverse) to a column. */
export type Operator<P extends unknown[] = []> =
  MatrixInput | ((x: NDArray<DoubleDType>, ...parameters: P) => MatrixInput);

/** The same for `bicg` and `qmr`, whose functions apply the conjugate transpose when told "transp". */
export type TwoWayOperator<P extends unknown[] = []> = Operator<[flag: "notransp" | "transp", ...P]>;

/** What follows `A` and `b`. The preconditioner is `M1 * M2`, and the parameters go to every function. */
export type SolverArguments<M, P extends unknown[]> = [
  tol?: Optional<number>,
  maxit?: Optional<number>,
  M1?: Optional<M>,
  M2?: Optional<M>,
  x0?: Optional<MatrixInput>,
  ...parameters: P,
];

type Entries<A> = A extends (...args: never[]) => infer Y ? Y : A;

export type Solution<A, B> = NDArray<Promote<Entries<A>, B>>;

/**
 * `x` is the iterate with the least residual, `relres` its `norm(b - A * x) / norm(b)`, and `iter` its number.
 * `resvec` holds the norm of every residual, from that of `x0`.
 */
export type SolverOutputs<A, B, Count = number> = [
  x: Solution<A, B>,
  flag: SolverFlag,
  relres: number,
  iter: Count,
  resvec: NDArray<"float64">,
];

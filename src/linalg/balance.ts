import { asType } from "../core/convert.js";
import { realTypeOf } from "../core/dtype.js";
import type { ArrayInput, FloatResult, Optional, RealResult } from "../core/inputs.js";
import { NDArray } from "../core/ndarray.js";
import { isSkipped } from "../core/read-arrays.js";
import { readWords } from "../core/read-words.js";
import { spectral } from "../native/lapack.js";
import { readFiniteSquare, readPair } from "./arguments.js";
import type { Job } from "./dense/factors/balancing.js";
import { balancingOf } from "./dense/factors/balancing.js";
import { pencilView, startEquivalence } from "./dense/factors/pencil.js";
import { adjoint, diagonalMatrix } from "./dense/matrix.js";
import { restoreRows } from "./dense/permutations.js";

/** "noperm" or "S" only scales, and "noscal" or "P" only permutes. "B" does both, and "N" neither. */
export type BalanceOption = "noperm" | "noscal" | "S" | "P" | "B" | "N";

function readJob(options: unknown[]): Job {
  const flags = readWords(options, ["noperm", "noscal", "S", "P", "B", "N"]).words;
  const permutes = !flags.some((flag) => flag === "noperm" || flag === "S" || flag === "N");
  const scales = !flags.some((flag) => flag === "noscal" || flag === "P" || flag === "N");
  return permutes ? (scales ? "B" : "P") : scales ? "S" : "N";
}

function balancePair(A: unknown, B: unknown, options: unknown[]): NDArray[] {
  const form = startEquivalence(...readPair(A, B));
  const job = readJob(options);
  const { S, T, Q, Z } = form;
  if (S.size > 0) spectral.balancePencil[S.dtype](...pencilView(form), job);
  const real = realTypeOf(S.dtype);
  return [adjoint(asType(Q, real)), asType(Z, real), S, T];
}

/**
 * A matrix similar to `A` whose rows and columns have about equal norms, so that its eigenvalues can be found more
 * accurately. It permutes, and scales by powers of two, so it makes no rounding error.
 *
 * @param A A square matrix.
 * @param options "noperm" or "S" only scales, and "noscal" or "P" only permutes. By default it does both.
 * @param B A second matrix, to balance the pair as `balance.pencil` does.
 * @returns The balanced matrix, of the size of `A`.
 * @see {@link eig}
 * @example
 * balance([[1, 1024], [1 / 1024, 1]]); // => [[1, 2], [0.5, 1]]
 */
export function balance<A extends ArrayInput>(A: A, ...options: Optional<BalanceOption>[]): FloatResult<A>;
export function balance<A extends ArrayInput, B extends ArrayInput>(
  A: A,
  B: B,
  opt?: Optional<BalanceOption>,
): FloatResult<A, B>;
export function balance(A: unknown, ...rest: unknown[]): NDArray {
  if (!isSkipped(rest[0]) && typeof rest[0] !== "string") return balancePair(A, rest[0], rest.slice(1))[2];
  return balancingOf(readFiniteSquare("A", A), readJob(rest)).balanced;
}

export namespace balance {
  /**
   * The transformation `DD`, a permutation times a diagonal of powers of two, and the balanced matrix AA = DD \ A * DD.
   */
  export function all<A extends ArrayInput>(
    A: A,
    ...options: Optional<BalanceOption>[]
  ): [DD: RealResult<A>, AA: FloatResult<A>];
  export function all(A: unknown, ...options: unknown[]): NDArray[] {
    const { balanced, scale, order } = balancingOf(readFiniteSquare("A", A), readJob(options));
    return [restoreRows(diagonalMatrix(scale), order), balanced];
  }

  /** The scale and the permutation as columns: DD = eye(n)(:, P) * diag(D). */
  export function vectors<A extends ArrayInput>(
    A: A,
    ...options: Optional<BalanceOption>[]
  ): [D: RealResult<A>, P: RealResult<A>, AA: FloatResult<A>];
  export function vectors(A: unknown, ...options: unknown[]): NDArray[] {
    const { balanced, scale, order } = balancingOf(readFiniteSquare("A", A), readJob(options));
    return [scale, asType(new NDArray(order, scale.shape, "int32"), scale.dtype), balanced];
  }

  /**
   * Balances a pair: AA = CC * A * DD and BB = CC * B * DD. The method is that of Ward, "Balancing the generalized
   * eigenvalue problem" (1981).
   */
  export function pencil<A extends ArrayInput, B extends ArrayInput>(
    A: A,
    B: B,
    opt?: Optional<BalanceOption>,
  ): [CC: RealResult<A, B>, DD: RealResult<A, B>, AA: FloatResult<A, B>, BB: FloatResult<A, B>];
  export function pencil(A: unknown, B: unknown, ...options: unknown[]): NDArray[] {
    return balancePair(A, B, options);
  }
}

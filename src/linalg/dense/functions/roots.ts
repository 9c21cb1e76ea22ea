// Inverse scaling: square roots bring a triangle so near the identity that a short Padé approximant serves.
import * as cx from "../../../core/complex.js";
import { allFinite } from "../../../core/convert.js";
import { copyOf } from "../../../core/ndarray.js";
import { warn } from "../../../core/warnings.js";
import { spectral } from "../../../native/lapack.js";
import { diagonalEntries, type Matrix, shiftDiagonal, view } from "../matrix.js";
import { powerNorm } from "../measures.js";
import { powerMinusOne, setExactBands } from "./scalars.js";

/**
 * For each degree from 1, how far from the identity the approximants of powers, and with a little to spare of the
 * logarithm, are good to double precision (Higham and Lin 2011).
 */
const REACH = [1.51e-5, 2.24e-3, 1.88e-2, 6.04e-2, 1.24e-1, 2.0e-1, 2.79e-1];

/** The principal square root of a Schur form, in place. A real one must have no negative eigenvalue. */
export function takeSquareRoot(T: Matrix): Matrix {
  spectral.schurSquareRoot[T.dtype](...view(T));
  return T;
}

/** The least degree that reaches X, or 0. Norms of powers are far below powers of the norm if X is nonnormal. */
function degreeFor(X: Matrix): number {
  if (diagonalEntries(X).some((z) => cx.abs(z) > Math.max(...REACH))) return 0;
  const [d2, d3, d4, d5] = [2, 3, 4, 5].map((power) => powerNorm(X, power) ** (1 / power));
  const bounds = [Math.max(d2, d3), Math.max(d3, d4), Math.max(d4, d5)];
  return 1 + REACH.findIndex((reach, k) => Math.min(...bounds.slice(0, k < 2 ? 1 : k < 5 ? 2 : 3)) <= reach);
}

export interface NearIdentity {
  /** T^(1 / 2^roots) - I. */
  readonly X: Matrix;
  readonly roots: number;
  readonly degree: number;
}

/** For a nonsingular triangle. */
export function rootsUntilNearIdentity(T: Matrix, mostRoots = Infinity): NearIdentity {
  const root = copyOf(T);
  for (let roots = 0; ; roots++, takeSquareRoot(root)) {
    const X = shiftDiagonal(copyOf(root), -1);
    const degree = degreeFor(X);
    if (degree === 0 && roots < mostRoots && allFinite(X)) continue;
    if (degree === 0) warn("CONVERGENCE", `stopped after ${roots} square roots; the result may be inaccurate`);
    return { X: setExactBands(X, T, powerMinusOne(2 ** -roots)), roots, degree: degree || REACH.length };
  }
}

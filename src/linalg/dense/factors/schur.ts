// The unitary similarities A = U * T * U' of a finite square matrix.
import * as cx from "../../../core/complex.js";
import { copyAs } from "../../../core/convert.js";
import { complexTypeOf } from "../../../core/dtype.js";
import { failure, type OctavoError } from "../../../core/errors.js";
import { allocate, copyOf } from "../../../core/ndarray.js";
import { spectral } from "../../../native/lapack.js";
import { diagonalEntries, elementAt, type Matrix, product, timesAdjoint, upperPart, view } from "../matrix.js";
import { isTiny } from "../measures.js";
import { whileModerated } from "./moderated.js";

export interface Similarity {
  /** Empty if it was not wanted. */
  readonly U: Matrix;
  readonly T: Matrix;
}

const dataIfWanted = (U: Matrix) => (U.size > 0 ? U.data : null);

function reduce(form: "hessenberg" | "schur", A: Matrix, wantsU: boolean): Similarity {
  const U = allocate(wantsU ? A.shape : [0, 0], A.dtype);
  const T = copyOf(A);
  if (A.size > 0) spectral[form][A.dtype](...view(T), dataIfWanted(U));
  return { U, T };
}

export function hessenbergOf(A: Matrix, wantsU = true): Similarity {
  const { U, T } = reduce("hessenberg", A, wantsU);
  return { U, T: upperPart(T, T.shape, 1) };
}

/** T is triangular, except that a real one has a 2x2 block for each conjugate pair of eigenvalues. */
export function schurOf(A: Matrix, wantsU = true): Similarity {
  return reduce("schur", A, wantsU);
}

export function toComplexSchur(real: Similarity): Similarity {
  const dtype = complexTypeOf(real.T.dtype);
  const U = copyAs(real.U, dtype);
  const T = copyAs(real.T, dtype);
  spectral.splitSchurBlocks[dtype](...view(T), dataIfWanted(U));
  return { U, T };
}

/** Whether rows k and k + 1 hold a 2x2 block. */
export function opensBlock(T: Matrix, k: number): boolean {
  return k + 1 < T.shape[0] && cx.abs(elementAt(T, k + 1, k)) !== 0;
}

/** The eigenvalues along the diagonal of a form that `schurOf` gave, whose 2x2 blocks have equal diagonals. */
export function schurEigenvalues(T: Matrix): cx.Complex[] {
  const values = diagonalEntries(T);
  values.forEach(({ re }, k) => {
    if (!opensBlock(T, k)) return;
    const im = Math.sqrt(cx.abs(elementAt(T, k + 1, k))) * Math.sqrt(cx.abs(elementAt(T, k, k + 1)));
    [values[k], values[k + 1]] = [cx.of(re, im), cx.of(re, -im)];
  });
  return values;
}

export function inseparableEigenvalues(): OctavoError {
  return failure("CONVERGENCE", "some eigenvalues are too close together to reorder");
}

/** Moves the selected eigenvalues to the top, in place. Selecting one of a conjugate pair selects both. */
export function reorderSchur({ U, T }: Similarity, selected: readonly boolean[]): void {
  const select = Int32Array.from(selected, Number);
  const reorder = () => spectral.reorderSchur[T.dtype](...view(T), dataIfWanted(U), select);
  if (!(isTiny(T) ? whileModerated([T], reorder) : reorder())) throw inseparableEigenvalues();
}

/** U * F * U'. */
export function transformBack(U: Matrix, F: Matrix): Matrix {
  return timesAdjoint(product(U, F), U);
}

/** The X of A * X + X * B = C for Schur forms A and B. All three share a dtype, and X takes the place of C. */
export function solveSchurSylvester(A: Matrix, B: Matrix, C: Matrix): Matrix {
  spectral.schurSylvester[C.dtype](...view(A), ...view(B), C.data);
  return C;
}

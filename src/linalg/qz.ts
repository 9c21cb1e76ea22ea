// Hessenberg and Schur forms of a pair of matrices.
import * as cx from "../core/complex.js";
import { asType, realIfPossible, toComplexList } from "../core/convert.js";
import { complexTypeOf } from "../core/dtype.js";
import type { ArrayInput, ComplexResult, FloatResult, Optional, RealOrComplexResult } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { readOption } from "../core/read-scalars.js";
import { readPair, type Spectrum } from "./arguments.js";
import {
  type PencilSchur,
  pencilHessenbergOf,
  pencilSchurOf,
  pencilVectors,
  reorderPencil,
} from "./dense/factors/pencil.js";
import { scaledPencilEigen } from "./dense/factors/wide-spectra.js";
import { adjoint, type Matrix } from "./dense/matrix.js";

/**
 * The eigenvalues that come first: "S" those inside the unit circle, "B" the others, "-" those with a negative real
 * part, "+" the others. "N" leaves them unordered.
 */
export type QzOrder = "N" | "S" | "B" | "-" | "+";

const LEADS: Record<QzOrder, (z: cx.Complex) => boolean> = {
  N: () => false,
  S: (z) => cx.abs(z) < 1,
  B: (z) => cx.abs(z) >= 1,
  "-": (z) => z.re < 0,
  "+": (z) => z.re >= 0,
};

/** "real", the default, keeps the forms of a real pair real. "complex" makes them complex, and strictly triangular. */
export type QzForm = "real" | "complex";

function readRequest(A: unknown, B: unknown, opt: unknown): [A: Matrix, B: Matrix, order: QzOrder] {
  const word = readOption("opt", opt, ["N", "S", "B", "-", "+", "real", "complex"], "N");
  const [first, second] = readPair(A, B);
  if (word !== "complex") return [first, second, word === "real" ? "N" : word];
  const dtype = complexTypeOf(first.dtype);
  return [asType(first, dtype), asType(second, dtype), "N"];
}

function orderedForm(A: Matrix, B: Matrix, order: QzOrder): PencilSchur {
  const form = pencilSchurOf(A, B);
  reorderPencil(form, toComplexList(form.values).map(LEADS[order]));
  return form;
}

type FormResult<A, B, Option> = "complex" extends Option
  ? [Option] extends ["complex"]
    ? ComplexResult<A, B>
    : RealOrComplexResult<A, B>
  : FloatResult<A, B>;

/**
 * The eigenvalues of A * x = lambda * B * x by the QZ algorithm, as a column; Inf for each that a singular B sends to
 * infinity. See Moler and Stewart, "An algorithm for generalized matrix eigenvalue problems" (1973).
 *
 * @param A A square matrix.
 * @param B A matrix of the same size.
 * @param opt "real", the default, or "complex" for the kind of Schur form. Or the eigenvalues to put first: "S" for
 *   those inside the unit circle, "B" for the others, "-" for those with a negative real part, "+" for the others, and
 *   "N" for no order.
 * @see {@link eig}, {@link schur}, {@link qzhess}
 * @example
 * qz([[1, 2], [3, 4]], [[2, 0], [0, 1]], "-"); // => [-0.2122, 4.7122]
 */
export function qz<A extends ArrayInput, B extends ArrayInput>(
  A: A,
  B: B,
  opt?: Optional<QzOrder | QzForm>,
): Spectrum<A, B>;
export function qz(A: unknown, B: unknown, opt?: unknown): NDArray {
  const [first, second, order] = readRequest(A, B, opt);
  if (order === "N") return scaledPencilEigen(first, second, {}).values;
  return realIfPossible(orderedForm(first, second, order).values);
}

export namespace qz {
  /**
   * AA = Q * A * Z and BB = Q * B * Z are triangular, but for a 2x2 block in a real AA for each conjugate pair.
   * With "complex" there are no such blocks. V and W hold the right and left eigenvectors.
   */
  export function all<A extends ArrayInput, B extends ArrayInput, O extends QzOrder | QzForm = "real">(
    A: A,
    B: B,
    opt?: Optional<O>,
  ): [
    AA: FormResult<A, B, O>,
    BB: FormResult<A, B, O>,
    Q: FormResult<A, B, O>,
    Z: FormResult<A, B, O>,
    V: RealOrComplexResult<A, B>,
    W: RealOrComplexResult<A, B>,
    lambda: Spectrum<A, B>,
  ];
  export function all(A: unknown, B: unknown, opt?: unknown): NDArray[] {
    const form = orderedForm(...readRequest(A, B, opt));
    const { V, W, values } = pencilVectors(form);
    return [form.S, form.T, adjoint(form.Q), form.Z, V, W, values];
  }

  /** The leading columns of Z span the deflating subspace of the eigenvalues that `opt` puts first. */
  export function ordered<A extends ArrayInput, B extends ArrayInput>(
    A: A,
    B: B,
    opt?: Optional<QzOrder>,
  ): [AA: FloatResult<A, B>, BB: FloatResult<A, B>, Z: FloatResult<A, B>, lambda: Spectrum<A, B>];
  export function ordered(A: unknown, B: unknown, opt?: unknown): NDArray[] {
    const { S, T, Z, values } = orderedForm(...readRequest(A, B, opt));
    return [S, T, Z, realIfPossible(values)];
  }
}

/**
 * The Hessenberg-triangular form of a pair: AA = Q * A * Z is Hessenberg and BB = Q * B * Z triangular, with Q and Z
 * unitary.
 *
 * @see {@link qz}, {@link hess}
 * @example
 * const [AA, BB, Q, Z] = qzhess([[1, 2], [3, 4]], [[5, 6], [7, 8]]);
 * BB.get(2, 1); // => 0
 * mtimes(ctranspose(Q), AA, ctranspose(Z)); // => [[1, 2], [3, 4]]
 */
export function qzhess<A extends ArrayInput, B extends ArrayInput>(
  A: A,
  B: B,
): [AA: FloatResult<A, B>, BB: FloatResult<A, B>, Q: FloatResult<A, B>, Z: FloatResult<A, B>];
export function qzhess(A: unknown, B: unknown): NDArray[] {
  const { S, T, Q, Z } = pencilHessenbergOf(...readPair(A, B));
  return [S, T, adjoint(Q), Z];
}

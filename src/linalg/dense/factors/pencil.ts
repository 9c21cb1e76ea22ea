// The unitary equivalences A = Q * S * Z', B = Q * T * Z' of two finite square matrices of one dtype.
import { complexTypeOf, type Data } from "../../../core/dtype.js";
import { allocate, copyOf } from "../../../core/ndarray.js";
import { spectral, type View } from "../../../native/lapack.js";
import { identity, type Matrix, scaled, view } from "../matrix.js";
import { collectEigen, type Eigen } from "./eigen.js";
import { whileModerated } from "./moderated.js";
import { Qr } from "./qr.js";
import { inseparableEigenvalues } from "./schur.js";

export interface Equivalence {
  readonly S: Matrix;
  readonly T: Matrix;
  readonly Q: Matrix;
  readonly Z: Matrix;
}

export interface PencilSchur extends Equivalence {
  /** A complex column, in their order along the diagonal. */
  readonly values: Matrix;
}

export function pencilView({ S, T, Q, Z }: Equivalence): [...View, Data, Data, Data] {
  return [...view(S), T.data, Q.data, Z.data];
}

/** Copies of A and B, not yet transformed. */
export function startEquivalence(A: Matrix, B: Matrix): Equivalence {
  const n = A.shape[0];
  return { S: copyOf(A), T: copyOf(B), Q: identity(n, n, A.dtype), Z: identity(n, n, A.dtype) };
}

/** S is Hessenberg and T triangular. */
export function pencilHessenbergOf(A: Matrix, B: Matrix): Equivalence {
  const qr = Qr.of(B);
  const form = { S: qr.apply(A, true), T: qr.r(false), Q: qr.q(false), Z: allocate(A.shape, A.dtype) };
  if (A.size > 0) spectral.pencilHessenberg[A.dtype](...pencilView(form));
  return form;
}

/** S and T are triangular, except that a real S has a 2x2 block for each conjugate pair of eigenvalues. */
export function pencilSchurOf(A: Matrix, B: Matrix): PencilSchur {
  const form = { ...startEquivalence(A, B), values: allocate([A.shape[0], 1], complexTypeOf(A.dtype)) };
  if (A.size > 0) spectral.pencilSchur[A.dtype](...pencilView(form), form.values.data);
  return form;
}

/** Moves the selected eigenvalues to the top, in place. */
export function reorderPencil(form: PencilSchur, selected: readonly boolean[]): void {
  if (!selected.includes(true)) return;
  const select = Int32Array.from(selected, Number);
  const { S, T, values } = form;
  whileModerated([S, T], ([first, second]) => {
    if (!spectral.reorderPencil[S.dtype](...pencilView(form), values.data, select)) throw inseparableEigenvalues();
    if (first !== second) scaled(1 / first, scaled(second, values, values), values);
  });
}

export function pencilVectors(form: PencilSchur): Eigen {
  return collectEigen(form.S, { left: true, right: true }, (values, W, V) => {
    values.set(form.values.data);
    if (W && V) whileModerated([form.S, form.T], () => spectral.pencilVectors[form.S.dtype](...pencilView(form), W, V));
  });
}

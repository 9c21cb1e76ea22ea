// Eigenvalues and eigenvectors of finite square matrices.
import { allFinite, copyAs, realIfPossible } from "../../../core/convert.js";
import { complexTypeOf, type Data, isComplexType, joinTypes, type RealDType, realTypeOf } from "../../../core/dtype.js";
import { allocate, copyOf, type NDArray } from "../../../core/ndarray.js";
import { spectral } from "../../../native/lapack.js";
import { type Matrix, view } from "../matrix.js";

/** Which eigenvectors to compute. */
export interface Wanted {
  readonly right?: boolean;
  readonly left?: boolean;
}

/** A * V = B * V * diag(values) and W' * A = diag(values) * W' * B. Vectors that were not wanted are empty. */
export interface Eigen {
  /** A column, real if it can be. */
  readonly values: Matrix;
  readonly V: Matrix;
  readonly W: Matrix;
}

export interface HermitianEigen extends Eigen {
  /** In ascending order. */
  readonly values: NDArray<RealDType>;
}

function withVectors(values: NDArray<RealDType>, V: Matrix, { left, right }: Wanted): HermitianEigen {
  const none = allocate([0, 0], V.dtype);
  return { values, V: right ? V : none, W: left ? copyOf(V) : none };
}

/** By divide and conquer, from the lower triangle. The vectors are orthonormal. */
export function hermitianEigen(A: Matrix, wanted: Wanted): HermitianEigen {
  const V = copyOf(A);
  const values = allocate([A.shape[0], 1], realTypeOf(A.dtype));
  spectral.hermitianEigen[A.dtype](...view(V), values.data, Boolean(wanted.left || wanted.right));
  return withVectors(values, V, wanted);
}

/** For a Hermitian pair, with V' * B * V = I. Undefined if B is not positive definite, or dividing by it overflows. */
export function definiteEigen(A: Matrix, B: Matrix, wanted: Wanted): HermitianEigen | undefined {
  const dtype = joinTypes(A.dtype, B.dtype);
  const V = copyAs(A, dtype);
  const values = allocate([A.shape[0], 1], realTypeOf(dtype));
  const hasVectors = Boolean(wanted.left || wanted.right);
  const isDefinite = spectral.definiteEigen[dtype](...view(V), copyAs(B, dtype).data, values.data, hasVectors);
  return isDefinite && allFinite(values) ? withVectors(values, V, wanted) : undefined;
}

/** Gives a driver complex arrays to fill, and keeps them complex only where they must be. */
export function collectEigen(
  A: Matrix,
  { left, right }: Wanted,
  driver: (values: Data, W: Data | null, V: Data | null) => void,
): Eigen {
  const dtype = complexTypeOf(A.dtype);
  const values = allocate([A.shape[0], 1], dtype);
  const [W, V] = [left, right].map((isWanted) => allocate(isWanted ? A.shape : [0, 0], dtype));
  if (A.size > 0) driver(values.data, left ? W.data : null, right ? V.data : null);
  if (isComplexType(A.dtype)) return { values: realIfPossible(values), V, W };
  return { values: realIfPossible(values), V: realIfPossible(V), W: realIfPossible(W) };
}

/** By QR iteration. Each vector has length 1. */
export function generalEigen(A: Matrix, wanted: Wanted, balance = true): Eigen {
  return collectEigen(A, wanted, (...outputs) =>
    spectral.generalEigen[A.dtype](...view(copyOf(A)), balance, ...outputs),
  );
}

/** By QZ iteration. Given room for `denominators`, in the dtype of the pair, the values are only the numerators. */
export function generalPencilEigen(A: Matrix, B: Matrix, wanted: Wanted, denominators: Data | null = null): Eigen {
  const dtype = joinTypes(A.dtype, B.dtype);
  const S = copyAs(A, dtype);
  const T = copyAs(B, dtype);
  return collectEigen(S, wanted, (...outputs) =>
    spectral.pencilEigen[dtype](...view(S), T.data, ...outputs, denominators),
  );
}

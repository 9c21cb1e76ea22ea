// The types of results that are sparse when their arguments are.
import type { ComplexDType, DType } from "../../core/dtype.js";
import type { DTypeOf, Promote } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import type { SparseMatrix } from "../../core/sparse-matrix.js";

/** The dtype that a sparse matrix stores elements of dtype `D` in. */
export type SparseOf<D extends DType> = D extends "bool" ? "bool" : D extends ComplexDType ? "complex128" : "float64";

type InDouble<D> = D extends ComplexDType ? "complex128" : "float64";

/** The dtype of arithmetic that involves a sparse matrix, which is always in double precision. */
export type SparsePromote<A, B = number, C = number> = InDouble<Promote<A, B, C>>;

/** The sparse matrix that arithmetic on the inputs gives. */
export type SparseResult<A, B = number, C = number> = SparseMatrix<SparsePromote<A, B, C>>;

/** `Sparse` if any of the inputs is sparse, else `Dense`. */
export type IfSparse<Sparse, Dense, A, B = number, C = number> = A extends SparseMatrix
  ? Sparse
  : B extends SparseMatrix
    ? Sparse
    : C extends SparseMatrix
      ? Sparse
      : Dense;

/** An array of the dtype that `X` is read as, which is sparse if `X` is. */
export type SameKind<X> = X extends SparseMatrix<infer D> ? SparseMatrix<D> : NDArray<DTypeOf<X>>;

/** An array of dtype `D`, or a sparse matrix if any of the inputs is one. */
export type StoredLike<D extends DType, A, B = number, C = number> = IfSparse<
  SparseMatrix<SparseOf<D>>,
  NDArray<D>,
  A,
  B,
  C
>;

/** The result of an operation that keeps a matrix sparse only if its other operand is a `Partner`. */
export type SparseOnlyWith<Partner, Dense, A, B> = A extends SparseMatrix
  ? B extends Partner | SparseMatrix
    ? SparseResult<A, B>
    : NDArray<SparsePromote<A, B>>
  : B extends SparseMatrix
    ? A extends Partner
      ? SparseResult<A, B>
      : NDArray<SparsePromote<A, B>>
    : Dense;

// Orthonormal bases built one vector at a time.
import { conj } from "../../array/index.js";
import { sparseTimesDense } from "../../array/sparse/arithmetic.js";
import { readSquareSparse } from "../../array/sparse/csc.js";
import { asType, copyAs } from "../../core/convert.js";
import { epsilonOf, type FloatDType, joinTypes, partsOf } from "../../core/dtype.js";
import type { ArrayInput, FloatResult, MatrixInput, Optional } from "../../core/inputs.js";
import { allocate, allocateZeros, copyOf, NDArray, viewAs } from "../../core/ndarray.js";
import { isSkipped, readColumns, readSquare, readVector, requireFinite } from "../../core/read-arrays.js";
import { readFlag, readInteger } from "../../core/read-scalars.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { factorizations } from "../../native/lapack.js";
import { readTolerance } from "./arguments.js";
import { addTo, adjointTimes, block, divideBy, type Matrix, paste, product, upperPart, view } from "./matrix.js";
import { vectorNorm } from "./measures.js";

/**
 * Orthogonalizes `x` against the orthonormal columns of `v` by modified Gram-Schmidt: y is a unit column with
 * v' * y = 0 and x = [v y] * h'. If `x` lies in their span, y is zero.
 *
 * @example
 * const [y, h] = mgorth([1, 2, 2], [1, 0, 0]);
 */
export function mgorth<X extends ArrayInput, V extends ArrayInput>(
  x: X,
  v: V,
): [y: FloatResult<X, V>, h: FloatResult<X, V>];
export function mgorth(x: unknown, v: unknown): NDArray[] {
  const vector = readVector("x", x);
  const basis = isSkipped(v) ? allocate([vector.size, 0], "float64") : readColumns("v", v, vector.size);
  const dtype = joinTypes(vector.dtype, basis.dtype);
  const [y, h] = [viewAs(copyAs(vector, dtype), [vector.size, 1]), allocateZeros([1, basis.shape[1] + 1], dtype)];
  if (y.size > 0) factorizations.gramSchmidt[dtype](...view(asType(basis, dtype)), y.data, h.data);
  const length = vectorNorm(y);
  h.data[basis.shape[1] * partsOf(dtype)] = length;
  return [length === 0 ? y : divideBy(y, length), conj(h)];
}

/** The part of x orthogonal to a basis, made unit; undefined if it is within the threshold or rounding error. */
export function newDirection(basis: Matrix, x: Matrix, threshold = 0): Matrix | undefined {
  const rest = copyOf(x);
  // A second pass restores the orthogonality that cancellation cost the first.
  for (let pass = 0; pass < 2; pass++) addTo(rest, [-1, product(basis, adjointTimes(basis, rest))]);
  const length = vectorNorm(rest);
  return length > Math.max(threshold, 4 * epsilonOf(x.dtype) * vectorNorm(x)) ? divideBy(rest, length) : undefined;
}

/** Orthonormal columns, in room for a fixed number. */
class GrowingBasis {
  private readonly room: Matrix;
  count = 0;

  constructor(rows: number, most: number, dtype: FloatDType) {
    this.room = allocate([rows, most], dtype);
  }

  /** A view of the columns from `first` on. */
  columns(first = 0): Matrix {
    const { data, shape, dtype } = this.room;
    const step = shape[0] * partsOf(dtype);
    return new NDArray(data.subarray(first * step, this.count * step), [shape[0], this.count - first], dtype);
  }

  extend(x: Matrix, threshold: number): void {
    const direction = this.count < this.room.shape[1] && newDirection(this.columns(), x, threshold);
    if (direction) paste(direction, 0, this.count++, this.room);
  }
}

/**
 * An orthonormal basis u of the block Krylov subspace that [V, A * V, ..., A^(k - 1) * V] spans, with h = u' * A * u
 * and the dimension nu. If `V` is one vector, h is upper Hessenberg. Each new vector is orthogonalized twice, which
 * keeps the basis orthonormal to rounding.
 *
 * @param eps1 A new direction no longer than this is dropped. 1e-12 by default.
 * @param pflg Accepted for Octave's sake: this method has no need of pivoting.
 * @example
 * const [u, h, nu] = krylov([[2, 1, 0], [1, 2, 1], [0, 1, 2]], [1, 0, 0], 2);
 */
export function krylov<A extends MatrixInput, V extends ArrayInput>(
  A: A,
  V: V,
  k: number,
  eps1?: Optional<number>,
  pflg?: Optional<boolean | number>,
): [u: FloatResult<A, V>, h: FloatResult<A, V>, nu: number];
export function krylov(A: unknown, V: unknown, k: unknown, eps1?: unknown, pflg?: unknown): [NDArray, NDArray, number] {
  const matrix = A instanceof SparseMatrix ? readSquareSparse("A", A) : requireFinite("A", readSquare("A", A));
  const n = matrix.shape[0];
  const start = requireFinite("V", readColumns("V", V, n));
  const [steps, threshold] = [readInteger("k", k, { min: 0 }), readTolerance("eps1", eps1) ?? 1e-12];
  readFlag("pflg", pflg, false);
  const dtype = joinTypes(matrix.dtype, start.dtype);
  const timesA = (X: Matrix) =>
    asType(matrix instanceof SparseMatrix ? sparseTimesDense(matrix, X) : product(matrix, X), dtype);
  const basis = new GrowingBasis(n, Math.min(n, steps * start.shape[1]), dtype);
  for (let step = 0, fresh = asType(start, dtype); step < steps && fresh.size > 0; step++) {
    const first = basis.count;
    for (let j = 0; j < fresh.shape[1]; j++) basis.extend(block(fresh, 0, j, n, 1), threshold);
    fresh = timesA(basis.columns(first));
  }
  const u = block(basis.columns(), 0, 0, n, basis.count);
  const h = adjointTimes(u, timesA(u));
  return [u, upperPart(h, h.shape, start.shape[1]), basis.count];
}

// Orthonormal bases built one vector at a time.
import { abs, conj } from "../array/index.js";
import { sparseTimesDense } from "../array/sparse/arithmetic.js";
import { readSquareSparse } from "../array/sparse/csc.js";
import { ZERO } from "../core/complex.js";
import { allFinite, asType, copyAs } from "../core/convert.js";
import { epsilonOf, type FloatDType, joinTypes, partsOf } from "../core/dtype.js";
import type { ArrayInput, FloatResult, MatrixInput, Optional } from "../core/inputs.js";
import { allocate, allocateZeros, copyOf, NDArray, viewAs } from "../core/ndarray.js";
import { isSkipped, readColumns, readSquare, readVector, requireFinite } from "../core/read-arrays.js";
import { readFlag, readInteger } from "../core/read-scalars.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { factorizations } from "../native/lapack.js";
import { readTolerance } from "./arguments.js";
import {
  addTo,
  adjointTimes,
  block,
  combination,
  divideBy,
  type Matrix,
  paste,
  product,
  scaled,
  setElement,
  timesAdjoint,
  upperPart,
  view,
} from "./dense/matrix.js";
import { vectorNorm } from "./dense/measures.js";
import { reflectionOf } from "./rotations.js";

/**
 * Orthogonalizes `x` against the orthonormal columns of `v` by modified Gram-Schmidt: y is a unit column with
 * v' * y = 0 and x = [v y] * h'. If `x` lies in their span, y is zero.
 *
 * @returns The column `y`, and the row `h` of coefficients.
 * @see {@link qr}, {@link orth}, {@link krylov}
 * @example
 * const [y, h] = mgorth([1, 2, 2], [1, 0, 0]); // => [[0, 0.7071, 0.7071], [1, 2.8284]]
 */
export function mgorth<X extends ArrayInput, V extends ArrayInput>(
  x: X,
  v: V,
): [y: FloatResult<X, V>, h: FloatResult<X, V>];
export function mgorth(x: unknown, v: unknown): NDArray[] {
  const vector = readVector("x", x);
  const basis = isSkipped(v) ? allocate([vector.size, 0], "float64") : readColumns("v", v, vector.size);
  const dtype = joinTypes(vector.dtype, basis.dtype);
  const y = viewAs(copyAs(vector, dtype), [vector.size, 1]);
  const h = allocateZeros([1, basis.shape[1] + 1], dtype);
  if (y.size > 0) factorizations.gramSchmidt[dtype](...view(asType(basis, dtype)), y.data, h.data);
  const length = vectorNorm(y);
  h.data[basis.shape[1] * partsOf(dtype)] = length;
  return [length === 0 ? y : divideBy(y, length), conj(h)];
}

/** Columns of one height, in room for a fixed number. */
class GrowingMatrix {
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

  append(x: Matrix): void {
    paste(x, 0, this.count++, this.room);
  }
}

/** Orthonormal vectors as chosen columns of a product of reflections, Q = I - Y * W'. */
class ReflectedBasis {
  readonly vectors: GrowingMatrix;
  private readonly W: GrowingMatrix;
  private readonly Y: GrowingMatrix;
  /** Which column of Q each vector is. */
  private readonly places: number[] = [];

  constructor(
    rows: number,
    most: number,
    dtype: FloatDType,
    private readonly pivots: boolean,
  ) {
    [this.vectors, this.W, this.Y] = [0, 1, 2].map(() => new GrowingMatrix(rows, most, dtype));
  }

  /** Adds the direction in which x leaves the span, unless by no more than the threshold or rounding error. */
  extend(x: Matrix, threshold: number): void {
    const W = this.W.columns();
    const Y = this.Y.columns();
    const rest = addTo(copyOf(x), [-1, product(W, adjointTimes(Y, x))]);
    for (const place of this.places) setElement(rest, place, 0, ZERO);
    const noise = 4 * Math.sqrt(this.places.length) * epsilonOf(x.dtype) * vectorNorm(x);
    if (!(vectorNorm(rest) > Math.max(threshold, noise)) || !allFinite(rest)) return;
    // Even without pivoting, rows that are zero are passed over, so that rounding never leaks into them.
    const sizes = abs(rest);
    const place = this.pivots
      ? sizes.data.indexOf(vectorNorm(sizes, Infinity))
      : sizes.data.findIndex((size) => size > 0);
    const [w, beta] = reflectionOf(rest, place);
    this.Y.append(combination([beta, w], [-beta, product(Y, adjointTimes(W, w))]));
    this.W.append(w);
    this.places.push(place);
    const vector = scaled(-1, timesAdjoint(this.Y.columns(), block(this.W.columns(), place, 0, 1, this.W.count)));
    vector.data[place * partsOf(x.dtype)] += 1;
    this.vectors.append(vector);
  }
}

/**
 * An orthonormal basis u of the block Krylov subspace that [V, A * V, ..., A^(k - 1) * V] spans, with h = u' * A * u
 * and the dimension nu. If `V` is one vector, h is upper Hessenberg. Householder reflections keep the basis
 * orthonormal to rounding.
 *
 * @param A A square matrix, dense or sparse.
 * @param V The starting vectors, as columns.
 * @param k The number of blocks.
 * @param eps1 A new direction no longer than this is dropped. 1e-12 by default.
 * @param pflg If true, reflects each vector onto its largest row, which keeps the small rows of a badly scaled problem
 *   accurate. False by default. See Hodel and Misra, "Partial pivoting in the computation of Krylov subspaces of large
 *   sparse systems" (2003).
 * @see {@link eigs}, {@link hess}
 * @example
 * const [u, h, nu] = krylov([[2, 1, 0], [1, 2, 1], [0, 1, 2]], [1, 0, 0], 2);
 * [abs(h), nu]; // => [[[2, 1], [1, 2]], 2]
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
  const steps = readInteger("k", k, { min: 0 });
  const threshold = readTolerance("eps1", eps1) ?? 1e-12;
  const pivots = readFlag("pflg", pflg, false);
  const dtype = joinTypes(matrix.dtype, start.dtype);
  const timesA = (X: Matrix) =>
    asType(matrix instanceof SparseMatrix ? sparseTimesDense(matrix, X) : product(matrix, X), dtype);
  const basis = new ReflectedBasis(n, Math.min(n, steps * start.shape[1]), dtype, pivots);
  const { vectors } = basis;
  for (let step = 0, fresh = asType(start, dtype); step < steps && fresh.size > 0; step++) {
    const first = vectors.count;
    for (let j = 0; j < fresh.shape[1]; j++) basis.extend(block(fresh, 0, j, n, 1), threshold);
    fresh = timesA(vectors.columns(first));
  }
  const u = block(vectors.columns(), 0, 0, n, vectors.count);
  const h = adjointTimes(u, timesA(u));
  return [u, upperPart(h, h.shape, start.shape[1]), vectors.count];
}

import { besideIntegers } from "../core/beside-integers.js";
import { asType } from "../core/convert.js";
import { complexTypeOf, type FloatDType, isComplexType, joinTypes, realTypeOf } from "../core/dtype.js";
import type { Scalar } from "../core/elements.js";
import { badShape, failure } from "../core/errors.js";
import type { After, FloatResult, MatrixInput, Optional } from "../core/inputs.js";
import { allocate, NDArray, viewAs } from "../core/ndarray.js";
import { isFlatList, isSkipped, readArray } from "../core/read-arrays.js";
import { readAxis } from "../core/read-scalars.js";
import { isVectorShape, lanesAlong, sameShape, shapeText, withLength } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { reductions } from "../native/lanes.js";
import { type Form, products } from "../native/products.js";
import { times } from "./arithmetic.js";
import type { Combined } from "./binary.js";
import { scalarIfAllScalars } from "./broadcast.js";
import { ctranspose, permuteAxes, transpose } from "./reshape.js";
import { sparseDot, sparseMtimes } from "./sparse/products.js";
import type { SparseOnlyWith } from "./sparse/types.js";

/** Interleaved parts are a real matrix of twice the rows, so one real product does half the work of a complex one. */
function complexTimesReal(a: NDArray, b: NDArray, dtype: FloatDType): NDArray<FloatDType> {
  const real = realTypeOf(dtype);
  const parts = new NDArray(asType(a, dtype).data, [2 * a.shape[0], a.shape[1]], real);
  return new NDArray(matrixProduct(parts, b).data, [a.shape[0], b.shape[1]], dtype);
}

/** The parts of `b` stand side by side as columns of a real matrix, and those of the product are interleaved again. */
function realTimesComplex(a: NDArray, b: NDArray, dtype: FloatDType): NDArray<FloatDType> {
  const real = realTypeOf(dtype);
  const [rows, inner] = a.shape;
  const columns = b.shape[1];
  const parts = permuteAxes(new NDArray(asType(b, dtype).data, [2, inner * columns], real), [1, 0]);
  const product = viewAs(matrixProduct(a, viewAs(parts, [inner, 2 * columns])), [rows * columns, 2]);
  return new NDArray(permuteAxes(product, [1, 0]).data, [rows, columns], complexTypeOf(dtype));
}

/** Up to this many multiplications take less time than a native call. */
const MOST_TINY_WORK = 125;

function multiplyTiny(a: Float64Array, b: Float64Array, c: Float64Array, rows: number, inner: number): void {
  for (let to = 0, column = 0; to < c.length; column += inner) {
    for (let i = 0; i < rows; i++) {
      let sum = 0;
      for (let k = 0; k < inner; k++) sum += a[i + k * rows] * b[column + k];
      c[to++] = sum;
    }
  }
}

/** The product of matrices whose shapes agree. */
export function matrixProduct(a: NDArray, b: NDArray): NDArray<FloatDType> {
  const dtype = joinTypes(a.dtype, b.dtype);
  if (isComplexType(a.dtype) !== isComplexType(b.dtype)) {
    return (isComplexType(a.dtype) ? complexTimesReal : realTimesComplex)(a, b, dtype);
  }
  const rows = a.shape[0];
  const inner = a.shape[1];
  const columns = b.shape[1];
  const result = allocate([rows, columns], dtype);
  if (dtype === "float64" && rows * inner * columns <= MOST_TINY_WORK) {
    multiplyTiny(asType(a, dtype).data, asType(b, dtype).data, asType(result, dtype).data, rows, inner);
  } else {
    products.product[dtype](asType(a, dtype).data, rows, inner, asType(b, dtype).data, inner, columns, result.data);
  }
  return result;
}

const inForm = (x: NDArray, form: Form): NDArray => (form === "N" ? x : form === "T" ? transpose(x) : ctranspose(x));

/** The same with either factor transposed ("T") or conjugated and transposed ("C"), without forming the transposes. */
export function productOfForms(a: NDArray, formOfA: Form, b: NDArray, formOfB: Form): NDArray<FloatDType> {
  if (isComplexType(a.dtype) !== isComplexType(b.dtype)) return matrixProduct(inForm(a, formOfA), inForm(b, formOfB));
  const dtype = joinTypes(a.dtype, b.dtype);
  const [m, k] = a.shape;
  const [p, n] = b.shape;
  const result = allocate([formOfA === "N" ? m : k, formOfB === "N" ? n : p], dtype);
  products.productOfForms[dtype](
    asType(a, dtype).data,
    m,
    k,
    formOfA,
    asType(b, dtype).data,
    p,
    n,
    formOfB,
    result.data,
  );
  return result;
}

/** A product is sparse if one factor is, and the other is too or is a scalar. */
type Product<A, B> = SparseOnlyWith<Scalar, Combined<A, B>, A, B>;

function multiplyPair(left: unknown, right: unknown): unknown {
  if (typeof left === "number" && typeof right === "number") return left * right;
  if (left instanceof SparseMatrix || right instanceof SparseMatrix) return sparseMtimes(left, right);
  const a = readArray("a", left);
  const b = readArray("b", right);
  if (a.size === 1 || b.size === 1) return scalarIfAllScalars(times(a, b), left, right);
  if (a.shape.length > 2) throw badShape("a", "a matrix", a);
  if (b.shape.length > 2) throw badShape("b", "a matrix", b);
  if (a.shape[1] === b.shape[0]) return matrixProduct(a, b);
  if (a.shape[1] === b.size && isFlatList(right)) return matrixProduct(a, viewAs(b, [b.size, 1]));
  throw failure(
    "SHAPE",
    `expected as many columns in a as rows in b, got ${shapeText(a.shape)} and ${shapeText(b.shape)}`,
  );
}

/**
 * The matrix product `a * b`, and so on from left to right. A scalar scales the other factor.
 * A sparse matrix stays sparse if the other factor is sparse or a scalar, but not with an array, even a 1x1 one.
 * A flat list or typed array on the right is taken as a column where a row does not fit.
 *
 * @param a An m-by-k matrix, or a scalar.
 * @param b A k-by-n matrix, or a scalar.
 * @param more Further factors.
 * @returns The m-by-n matrix whose element (i, j) is the sum of a(i, l) b(l, j) over l.
 * @throws ERR_OCTAVO_SHAPE if the inner lengths differ.
 * @see {@link times}, {@link mldivide}, {@link dot}, {@link kron}, {@link pagemtimes}
 * @example
 * mtimes([[1, 2], [3, 4]], [1, 1]); // => [3, 7]
 */
export function mtimes<A extends MatrixInput, B extends MatrixInput>(a: A, b: B): Product<A, B>;
export function mtimes<A extends MatrixInput, B extends MatrixInput, C extends MatrixInput[]>(
  a: A,
  b: B,
  ...more: C
): Product<Product<A, B>, After<A | B, C[number]>>;
export function mtimes(a: unknown, b: unknown, ...more: unknown[]): unknown {
  if (more.length === 0) return multiplyPair(a, b);
  const [first, second, ...others] = besideIntegers([a, b, ...more]);
  let product = multiplyPair(first, second);
  for (const next of others) product = multiplyPair(product, next);
  return product;
}

/**
 * The inner product `sum(conj(x) .* y, dim)`. Two vectors need only have the same length.
 *
 * @param x A vector, or an array of the shape of `y`. It is the operand that is conjugated.
 * @param dim The dimension to work along. By default, the first whose length is not 1.
 * @returns A 1x1 array for two vectors, and otherwise an array like `x` with length 1 along the dimension.
 * @see {@link cross}, {@link mtimes}, {@link norm}
 * @example
 * dot([1, 2, 3], [4, 5, 6]); // => 32
 */
export function dot<X extends MatrixInput, Y extends MatrixInput>(
  x: X,
  y: Y,
  dim?: Optional<number>,
): FloatResult<X, Y>;
export function dot(x: unknown, y: unknown, dim?: unknown): NDArray {
  if (x instanceof SparseMatrix || y instanceof SparseMatrix) return sparseDot(x, y, dim);
  const a = readArray("x", x);
  const b = readArray("y", y);
  const areVectors = isSkipped(dim) && isVectorShape(a.shape) && isVectorShape(b.shape);
  if (areVectors ? a.size !== b.size : !sameShape(a.shape, b.shape))
    throw badShape("y", `the size of x, ${shapeText(a.shape)},`, b);
  const axis = readAxis("dim", dim, a.shape);
  const dtype = joinTypes(a.dtype, b.dtype);
  const result = allocate(withLength(a.shape, axis, 1), dtype);
  reductions.dot[dtype](asType(a, dtype).data, ...lanesAlong(a.shape, axis), asType(b, dtype).data, result.data);
  return result;
}

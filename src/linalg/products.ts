// Products other than the ordinary one.

import { sparseKron } from "../array/sparse/arithmetic.js";
import { readDoubleSparse } from "../array/sparse/csc.js";
import type { StoredLike } from "../array/sparse/types.js";
import { asType } from "../core/convert.js";
import { joinTypes } from "../core/dtype.js";
import { badShape } from "../core/errors.js";
import type { ArrayInput, FloatResult, MatrixInput, Promote } from "../core/inputs.js";
import { allocate, type NDArray } from "../core/ndarray.js";
import { readColumns, readFloat, readMatrix } from "../core/read-arrays.js";
import { sameShape, shapeText } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { blocks } from "../native/lapack.js";
import { type Matrix, view } from "./dense/matrix.js";
import { multiplyPages } from "./pages/products.js";

function kroneckerProduct(A: Matrix, B: Matrix): Matrix {
  const dtype = joinTypes(A.dtype, B.dtype);
  const result = allocate([A.shape[0] * B.shape[0], A.shape[1] * B.shape[1]], dtype);
  if (result.size > 0) blocks.kronecker[dtype](...view(asType(A, dtype)), ...view(asType(B, dtype)), result.data);
  return result;
}

/**
 * The Kronecker product, whose block (i, j) is A(i, j) * B. Further matrices multiply from the right.
 *
 * @returns A matrix whose lengths are the products of the factors' lengths. It is sparse if any factor is.
 * @see {@link mtimes}, {@link repmat}, {@link blkdiag}
 * @example
 * kron([1, 2], [[1, 0], [0, 1]]); // => [[1, 0, 2, 0], [0, 1, 0, 2]]
 */
export function kron<A extends MatrixInput, B extends MatrixInput, C extends MatrixInput = number>(
  A: A,
  B: B,
  ...more: C[]
): StoredLike<Promote<A, B, C>, A, B, C>;
export function kron(A: unknown, B: unknown, ...more: unknown[]): NDArray | SparseMatrix {
  const factors = [A, B, ...more];
  if (factors.some((factor) => factor instanceof SparseMatrix)) {
    return factors.map((factor, k) => readDoubleSparse(`matrix ${k + 1}`, factor)).reduce(sparseKron);
  }
  return factors.map((factor, k) => readMatrix(`matrix ${k + 1}`, factor)).reduce(kroneckerProduct);
}

/**
 * The products of matching pages: C(:, :, k) = A(:, :, k) * B(:, :, k), over any number of further dimensions.
 *
 * @see {@link pagemtimes}, {@link mtimes}
 * @example
 * blkmm(ones(2, 3, 100), ones(3, 4, 100)).shape; // => [2, 4, 100]
 */
export function blkmm<A extends ArrayInput, B extends ArrayInput>(A: A, B: B): FloatResult<A, B>;
export function blkmm(A: unknown, B: unknown): NDArray {
  const left = readFloat("A", A);
  const [, k, ...pages] = left.shape;
  const right = pages.length === 0 ? readColumns("B", B, k) : readFloat("B", B);
  const n = right.shape[1];
  if (!sameShape(right.shape, [k, n, ...pages])) throw badShape("B", `a ${shapeText([k, n, ...pages])} array`, right);
  return multiplyPages(left, "none", right, "none");
}

// Arrays of zeros and ones.

import type { DType } from "../core/dtype.js";
import { type Scalar, storeElement } from "../core/elements.js";
import { badArgument } from "../core/errors.js";
import type { DTypeOf, MatrixInput } from "../core/inputs.js";
import { allocate, allocateZeros, type NDArray } from "../core/ndarray.js";
import { elementCount, type Shape } from "../core/shape.js";
import { SparseMatrix } from "../core/sparse-matrix.js";
import { type ClassName, type Dimensions, type DTypeNamed, readDimensionsAndClass } from "./dimensions.js";
import { readSide, readSparse, sparseZeros } from "./sparse/csc.js";
import { copyStrided, copyView } from "./strided.js";

/** An array with one value throughout. */
export function filled<D extends DType>(shape: Shape, dtype: D, value: Scalar): NDArray<D> {
  const element = allocate([1, 1], dtype);
  storeElement(element.data, dtype, 0, value);
  return copyView(element, 0, [[elementCount(shape), 0]], shape);
}

/** The sparse matrix that follows "like", if one does. */
function sparseModel(args: readonly unknown[]): SparseMatrix | undefined {
  const last = args.at(-1);
  return last instanceof SparseMatrix && typeof args.at(-2) === "string" ? last : undefined;
}

/**
 * An array of zeros.
 *
 * @param size The lengths. One length `n` gives an n-by-n matrix, and `m, n, ...` or `[m, n, ...]` gives those lengths.
 * @param type A class such as "single", or a dtype. By default "double". In its place, "like" and an array take that
 *   array's dtype, and give a sparse result if it is sparse.
 * @returns A new array of that size.
 * @see {@link ones}, {@link eye}, {@link sparse}
 * @example
 * zeros(2, 3); // => [[0, 0, 0], [0, 0, 0]]
 * zeros([2, 2, 2], "single").dtype; // => "float32"
 */
export function zeros(...size: Dimensions): NDArray<"float64">;
export function zeros<C extends ClassName>(...args: [...size: Dimensions, type: C]): NDArray<DTypeNamed<C>>;
export function zeros<X extends SparseMatrix>(
  ...args: [...size: Dimensions, like: "like", x: X]
): SparseMatrix<X["dtype"]>;
export function zeros<X extends MatrixInput>(...args: [...size: Dimensions, like: "like", x: X]): NDArray<DTypeOf<X>>;
export function zeros(...args: unknown[]): NDArray | SparseMatrix {
  const [shape, dtype] = readDimensionsAndClass(args);
  const model = sparseModel(args);
  if (!model || shape.length > 2) return allocateZeros(shape, dtype);
  return sparseZeros([readSide("m", shape[0]), readSide("n", shape[1])], model.dtype);
}

/**
 * An array of ones.
 *
 * @param size The lengths. One length `n` gives an n-by-n matrix, and `m, n, ...` or `[m, n, ...]` gives those lengths.
 * @param type A class such as "single", or a dtype. By default "double". In its place, "like" and an array take that
 *   array's dtype.
 * @returns A new array of that size.
 * @see {@link zeros}, {@link eye}, {@link repmat}
 * @example
 * ones(1, 4); // => [1, 1, 1, 1]
 */
export function ones(...size: Dimensions): NDArray<"float64">;
export function ones<C extends ClassName>(...args: [...size: Dimensions, type: C]): NDArray<DTypeNamed<C>>;
export function ones<X extends SparseMatrix>(
  ...args: [...size: Dimensions, like: "like", x: X]
): SparseMatrix<X["dtype"]>;
export function ones<X extends MatrixInput>(...args: [...size: Dimensions, like: "like", x: X]): NDArray<DTypeOf<X>>;
export function ones(...args: unknown[]): NDArray | SparseMatrix {
  const dense = filled(...readDimensionsAndClass(args), 1);
  return sparseModel(args) && dense.shape.length === 2 ? readSparse("the size", dense) : dense;
}

/**
 * The identity matrix, which has ones on its main diagonal and zeros elsewhere.
 *
 * @param size `n` for an n-by-n matrix, or `m, n` or `[m, n]` for an m-by-n one.
 * @param type A class such as "single", or a dtype. By default "double".
 * @returns A dense matrix of that size.
 * @see {@link speye}, {@link diag}, {@link zeros}
 * @example
 * eye(2, 3); // => [[1, 0, 0], [0, 1, 0]]
 */
export function eye(...size: Dimensions): NDArray<"float64">;
export function eye<C extends ClassName>(...args: [...size: Dimensions, type: C]): NDArray<DTypeNamed<C>>;
export function eye(...args: unknown[]): NDArray {
  const [shape, dtype] = readDimensionsAndClass(args);
  if (shape.length > 2) throw badArgument("the size", "one or two lengths", shape);
  const identity = allocateZeros(shape, dtype);
  copyStrided(filled([1, 1], dtype, 1), 0, identity, 0, [[Math.min(...shape), 0, shape[0] + 1]]);
  return identity;
}

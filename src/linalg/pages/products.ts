// Products and transposes of each page of an array.
import { conj, times } from "../../array/index.js";
import { permuteAxes, type Rearranged } from "../../array/reshape.js";
import { asType } from "../../core/convert.js";
import { type DType, isComplexType, joinTypes } from "../../core/dtype.js";
import { badShape } from "../../core/errors.js";
import type { ArrayInput, FloatResult } from "../../core/inputs.js";
import { allocate, type NDArray, viewAs } from "../../core/ndarray.js";
import { isFlatList, readArray, readFloat } from "../../core/read-arrays.js";
import { pages } from "../../native/lapack.js";
import { hasScalarPages, jointExtent, type PageTranspose, pagesOf, readTranspose, type Stack } from "./stacks.js";

const LETTERS = { none: "N", transpose: "T", ctranspose: "C" } as const;

/** With "none", the array itself. */
export function transposedPages<D extends DType>(X: NDArray<D>, form: PageTranspose): NDArray<D> {
  if (form === "none") return X;
  const Y = permuteAxes(
    X,
    X.shape.map((_, axis) => (axis < 2 ? 1 - axis : axis)),
  );
  return form === "ctranspose" && isComplexType(X.dtype) ? (conj(Y as NDArray) as NDArray<D>) : Y;
}

const sidesOf = ({ shape }: NDArray, form: PageTranspose): number[] =>
  form === "none" ? [shape[0], shape[1]] : [shape[1], shape[0]];

/** Pages that must have the given number of rows. A flat list of that length is a column. */
export function readPageColumns(name: string, value: unknown, rows: number): Stack {
  const X = readFloat(name, value);
  return X.size === rows && isFlatList(value) ? viewAs(X, [rows, 1]) : X;
}

/** For pages whose inner sides agree. */
export function multiplyPages(X: Stack, formOfX: PageTranspose, Y: Stack, formOfY: PageTranspose): Stack {
  const extent = jointExtent(X, Y);
  const dtype = joinTypes(X.dtype, Y.dtype);
  const Z = allocate([sidesOf(X, formOfX)[0], sidesOf(Y, formOfY)[1], ...extent], dtype);
  if (Z.size === 0) return Z;
  const left = pagesOf(asType(X, dtype), extent);
  const right = pagesOf(asType(Y, dtype), extent);
  pages.pageProducts[dtype](...left, LETTERS[formOfX], ...right, LETTERS[formOfY], Z.data);
  return Z;
}

/**
 * The matrix product of each page: Z(:, :, k) = X(:, :, k) * Y(:, :, k). Along each dimension after the second, the
 * lengths must match or one must be 1, so a plain matrix multiplies every page. A page of one element scales.
 *
 * @param transpX "none", "transpose" or "ctranspose": what to do to each page of `X` first. No copy of `X` is made.
 * @param transpY The same for `Y`. Give both or neither.
 * @returns An m-by-n page for each m-by-p page of `X` and p-by-n page of `Y`.
 * @see {@link mtimes}, {@link pagemldivide}, {@link pagetranspose}
 * @example
 * const X = cat(3, [[1, 2], [3, 4]], [[0, 1], [1, 0]]);
 * squeeze(pagemtimes(X, [[1], [10]])); // => [[21, 10], [43, 1]]
 * squeeze(pagemtimes(X, "transpose", [[1], [10]], "none")); // => [[31, 10], [42, 1]]
 */
export function pagemtimes<X extends ArrayInput, Y extends ArrayInput>(X: X, Y: Y): FloatResult<X, Y>;
export function pagemtimes<X extends ArrayInput, Y extends ArrayInput>(
  X: X,
  transpX: PageTranspose,
  Y: Y,
  transpY: PageTranspose,
): FloatResult<X, Y>;
export function pagemtimes(X: unknown, second: unknown, third?: unknown, transpY?: unknown): NDArray {
  const hasForms = typeof second === "string" || third !== undefined;
  const formOfX = readTranspose("transpX", hasForms ? second : undefined);
  const formOfY = readTranspose("transpY", transpY);
  const left = readFloat("X", X);
  const [, inner] = sidesOf(left, formOfX);
  const Y = hasForms ? third : second;
  const right = formOfY === "none" ? readPageColumns("Y", Y, inner) : readFloat("Y", Y);
  if (sidesOf(right, formOfY)[0] === inner) return multiplyPages(left, formOfX, right, formOfY);
  if (hasScalarPages(left) || hasScalarPages(right)) {
    return times(transposedPages(left, formOfX), transposedPages(right, formOfY));
  }
  throw badShape("Y", `pages with ${inner} ${formOfY === "none" ? "rows" : "columns"}`, right);
}

/**
 * The transpose of each page: Y(:, :, k) = X(:, :, k).'. Complex elements are not conjugated.
 *
 * @param X An array of any dtype.
 * @returns An array of the same dtype, with its first two dimensions exchanged.
 * @see {@link pagectranspose}, {@link transpose}, {@link permute}
 * @example
 * squeeze(pagetranspose(cat(3, [1, 2, 3], [4, 5, 6]))); // => [[1, 4], [2, 5], [3, 6]]
 */
export function pagetranspose<X extends ArrayInput>(X: X): Rearranged<X>;
export function pagetranspose(X: unknown): NDArray {
  return transposedPages(readArray("X", X), "transpose");
}

/**
 * The conjugate transpose of each page: Y(:, :, k) = X(:, :, k)'.
 *
 * @param X An array of any dtype.
 * @returns An array of the same dtype, with its first two dimensions exchanged.
 * @see {@link pagetranspose}, {@link ctranspose}
 * @example
 * imag(squeeze(pagectranspose(complex(0, cat(3, [1, 2], [3, 4]))))); // => [[-1, -3], [-2, -4]]
 */
export function pagectranspose<X extends ArrayInput>(X: X): Rearranged<X>;
export function pagectranspose(X: unknown): NDArray {
  return transposedPages(readArray("X", X), "ctranspose");
}

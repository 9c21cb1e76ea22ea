// Elements chosen by a mask, or for not being zero.
import { asType } from "../../core/convert.js";
import { floatTypeOf } from "../../core/dtype.js";
import type { Scalar } from "../../core/elements.js";
import { badArgument } from "../../core/errors.js";
import type { DTypeOf, ElementwiseResult, MatrixInput } from "../../core/inputs.js";
import { allocate, asColumn, copyOf, type NDArray } from "../../core/ndarray.js";
import { readArray } from "../../core/read-arrays.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { maps } from "../../native/elementwise.js";
import { accumulating } from "../../native/everyday.js";
import { broadcastShape, layoutOf, scalarIfAllScalars } from "../broadcast.js";
import { type Merge, mergeTypes } from "../concatenate.js";
import { indicesOfTrue } from "../selectors.js";
import { pickRows } from "../sets/rows.js";
import { dropZeros, valuesOf } from "../sparse/csc.js";
import { nonzeroMask, restoreType } from "../storing.js";

type Chosen<M, T, F> = M extends Scalar
  ? ElementwiseResult<Merge<DTypeOf<T>, DTypeOf<F>>, T> | ElementwiseResult<Merge<DTypeOf<T>, DTypeOf<F>>, F>
  : NDArray<Merge<DTypeOf<T>, DTypeOf<F>>>;

/**
 * Takes each element from `tval` where `mask` is true, and from `fval` elsewhere. What is not chosen has no effect, even
 * if it is NaN.
 *
 * @param mask Booleans, or numbers that are true unless zero. One value chooses the whole of `tval` or `fval`.
 * @param tval The values for true. It broadcasts against `mask` and `fval`.
 * @param fval The values for false.
 * @returns A dense array in a dtype that holds both `tval` and `fval`.
 * @throws If `mask` holds NaN.
 * @see {@link index}, {@link assign}
 * @example
 * merge([true, false, true], [1, 2, 3], 0); // => [1, 0, 3]
 */
export function merge<M extends MatrixInput, T extends MatrixInput, F extends MatrixInput>(
  mask: M,
  tval: T,
  fval: F,
): Chosen<M, T, F>;
export function merge(mask: unknown, tval: unknown, fval: unknown): unknown {
  const given = readArray("mask", mask);
  const working = floatTypeOf(given.dtype);
  if (given.dtype === working && maps.anyNan[working](given.data))
    throw badArgument("mask", "values other than NaN", mask);
  const flags = nonzeroMask(given);
  const ifTrue = readArray("tval", tval);
  const ifFalse = readArray("fval", fval);
  const dtype = mergeTypes(ifTrue.dtype, ifFalse.dtype);
  if (flags.size === 1) {
    const isTrue = flags.data[0] !== 0;
    return scalarIfAllScalars(copyOf(asType(isTrue ? ifTrue : ifFalse, dtype)), mask, isTrue ? tval : fval);
  }
  const result = allocate(broadcastShape(flags, ifTrue, ifFalse), floatTypeOf(dtype));
  const [a, b] = [ifTrue, ifFalse].map((x) => asType(x, result.dtype));
  accumulating.choose[result.dtype](layoutOf(result, flags, a, b), flags.data, a.data, b.data, result.data);
  return restoreType(result, dtype);
}

/**
 * The elements that are not zero, in column-major order.
 *
 * @param A A dense or sparse array.
 * @returns A dense column of the dtype of `A`.
 * @see {@link find}, {@link nnz}
 * @example
 * nonzeros([[0, 2], [3, 0]]); // => [[3], [2]]
 */
export function nonzeros<X extends MatrixInput>(A: X): NDArray<DTypeOf<X>>;
export function nonzeros(A: unknown): NDArray {
  if (A instanceof SparseMatrix) return valuesOf(dropZeros(A));
  const values = asColumn(readArray("A", A));
  return pickRows(values, indicesOfTrue(nonzeroMask(values)));
}

// The sparse forms of the functions that work along a dimension.

import { asType } from "../../core/convert.js";
import { allocate, type NDArray, viewAs } from "../../core/ndarray.js";
import { consecutive } from "../../core/numbers.js";
import { doubleTypeOf } from "../../core/precision.js";
import { isSkipped } from "../../core/read-arrays.js";
import { readAxis } from "../../core/read-scalars.js";
import { defaultAxis, elementCount, lengthAlong, withLength } from "../../core/shape.js";
import type { SparseMatrix } from "../../core/sparse-matrix.js";
import { times } from "../arithmetic.js";
import { eq, gt } from "../comparison.js";
import { abs, conj, real } from "../complex-parts.js";
import { filled } from "../constant.js";
import { nonzeroMask } from "../storing.js";
import { mapEntries, sparseSum } from "./arithmetic.js";
import { asMatrixShape, type DoubleSparse, dropZeros, fromDense, sparseAs, sparseZeros } from "./csc.js";
import { pickAlong } from "./rearranging.js";
import { columnExtremes, columnProducts, columnSums, compensatedColumnSums } from "./reductions.js";
import { sparseTranspose } from "./structure.js";

/** Gives a dense row, with one element for each column. */
type ColumnReduction = (S: SparseMatrix) => NDArray;

const squares = (x: NDArray): NDArray => real(times(x, conj(x)));
const isFull: ColumnReduction = (S) => eq(columnSums(mapEntries(S, nonzeroMask)), S.shape[0]);

const REDUCTIONS = {
  sum: columnSums,
  compensatedSum: compensatedColumnSums,
  sumsq: (S) => columnSums(mapEntries(S, squares)),
  prod: columnProducts,
  any: (S) => gt(columnSums(mapEntries(S, (x) => gt(abs(x), 0))), 0),
  all: isFull,
} satisfies Record<string, ColumnReduction>;

/** The entries as columns of one element each, which is how a dimension past the second sees them. */
function entryByEntry(S: SparseMatrix, reduce: ColumnReduction): SparseMatrix {
  return mapEntries(S, (values) => reduce(fromDense(viewAs(values, [1, values.size]))));
}

export function sparseReduce(
  name: keyof typeof REDUCTIONS,
  given: SparseMatrix,
  dim: unknown,
  keepsType = false,
): SparseMatrix {
  const isNothing = isSkipped(dim) && given.shape[0] + given.shape[1] === 0;
  const S = isNothing ? sparseZeros([0, 1], given.dtype) : given;
  const axis = readAxis("dim", dim, S.shape);
  const reduce: ColumnReduction = (X) => (keepsType ? asType(REDUCTIONS[name](X), S.dtype) : REDUCTIONS[name](X));
  if (axis > 1) return entryByEntry(S, reduce);
  const reduced = reduce(axis === 0 ? S : sparseTranspose(S));
  return fromDense(viewAs(reduced, withLength(S.shape, axis, 1)));
}

/** The largest or smallest elements along an axis. */
export function sparseExtremes(S: SparseMatrix, axis: number, largest: boolean): SparseMatrix {
  return axis > 1 ? dropZeros(S) : sparseLocate(S, axis, largest)[0];
}

/** The same, and where each first occurs. */
export function sparseLocate(S: SparseMatrix, axis: number, largest: boolean): [SparseMatrix, NDArray<"float64">] {
  if (axis > 1) return [dropZeros(S), filled(S.shape, "float64", 1)];
  if (lengthAlong(S.shape, axis) === 0) return [dropZeros(S), allocate(S.shape, "float64")];
  const [values, places] = columnExtremes(axis === 0 ? S : sparseTranspose(S), largest);
  const shape = withLength(S.shape, axis, 1);
  return [fromDense(viewAs(asType(values, S.dtype), shape)), viewAs(places, shape)];
}

/** Each element plus the next along an axis, which must not be empty. */
export function sumsOfNeighbours(S: SparseMatrix, axis: number, factorOfEarlier = 1): DoubleSparse {
  const [later, earlier] = [1, 0].map((first) => pickAlong(S, axis, consecutive(S.shape[axis] - 1, first)));
  return sparseSum(later, earlier, factorOfEarlier);
}

/** Without an axis, differences go on along the next dimension once one is used up. */
export function sparseDiff(given: SparseMatrix, order: number, axis: number | undefined): SparseMatrix {
  const dtype = doubleTypeOf(given);
  let S = dropZeros(sparseAs(given, dtype));
  const fixed = axis ?? (elementCount(S.shape) === 0 ? defaultAxis(S.shape) : undefined);
  if (order > 0 && fixed !== undefined && order >= lengthAlong(S.shape, fixed)) {
    return sparseZeros(asMatrixShape(withLength(S.shape, fixed, 0)), dtype);
  }
  if (order > 0 && fixed === undefined && order > S.shape[0] + S.shape[1] - 2) return sparseZeros([0, 0], dtype);
  for (let taken = 0; taken < order; taken++) S = sumsOfNeighbours(S, fixed ?? defaultAxis(S.shape), -1);
  return S;
}

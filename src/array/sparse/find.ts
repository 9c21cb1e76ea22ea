// The sparse forms of find.
import { fromNumbers } from "../../core/convert.js";
import { allocate, type NDArray, viewAs } from "../../core/ndarray.js";
import { shapeOfFound } from "../../core/shape.js";
import type { SparseMatrix } from "../../core/sparse-matrix.js";
import { sliceAlong } from "../strided.js";
import { dropZeros } from "./csc.js";
import { positionsOf } from "./rearranging.js";
import { type Triplets, tripletsOf } from "./triplets.js";

/** Up to `most` nonzero entries, from the start or from the end. */
function nonzeroEntries(S: SparseMatrix, most: number, fromEnd: boolean): Triplets {
  const { rows, columns, values } = tripletsOf(dropZeros(S));
  const count = Math.min(most, rows.length);
  const first = fromEnd ? rows.length - count : 0;
  if (count === rows.length) return { rows, columns, values };
  const part = (indices: Int32Array): Int32Array => indices.subarray(first, first + count);
  return { rows: part(rows), columns: part(columns), values: sliceAlong(values, 0, first, count) };
}

/** The positions of the nonzeros, counted from 1. */
export function sparseFind(S: SparseMatrix, most = Infinity, fromEnd = false): NDArray<"float64"> {
  const positions = positionsOf(nonzeroEntries(S, most, fromEnd), S.shape);
  return fromNumbers(positions, shapeOfFound(S.shape, positions.length));
}

/** Their rows and columns, counted from 1, and their values. */
export function sparseFindAll(S: SparseMatrix, most: number, fromEnd: boolean): NDArray[] {
  const { rows, columns, values } = nonzeroEntries(S, most, fromEnd);
  const shape = shapeOfFound(S.shape, rows.length);
  const fromOne = (indices: Int32Array): NDArray => {
    const numbers = allocate(shape, "float64");
    const { data } = numbers;
    for (let k = 0; k < data.length; k++) data[k] = indices[k] + 1;
    return numbers;
  };
  return [fromOne(rows), fromOne(columns), viewAs(values, shape)];
}

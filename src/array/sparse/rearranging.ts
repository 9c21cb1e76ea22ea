// The sparse forms of the functions that arrange elements anew.

import { badShape, failure } from "../../core/errors.js";
import { allocate, type NDArray, requireListable } from "../../core/ndarray.js";
import { consecutive } from "../../core/numbers.js";
import { isSkipped } from "../../core/read-arrays.js";
import { readInteger } from "../../core/read-scalars.js";
import { elementCount, isVectorShape, type Shape } from "../../core/shape.js";
import type { SparseDType, SparseMatrix } from "../../core/sparse-matrix.js";
import { requireWithinLimit } from "../../core/storage.js";
import { sliceAlong } from "../strided.js";
import { expandedTo } from "./construct.js";
import {
  asMatrixShape,
  dropZeros,
  fromDense,
  holdingType,
  type MatrixShape,
  readSide,
  readSparse,
  requireWithinIndexRange,
  sparseAs,
  sparseZeros,
} from "./csc.js";
import { diagonalLength, diagonalOf, diagonalPlaces, sparseAdjoint, submatrix } from "./structure.js";
import { assemble, joinTriplets, type Places, tripletsOf } from "./triplets.js";

/** The column-major position of each place, counted from 1. */
export function positionsOf({ rows, columns }: Places, shape: MatrixShape): Float64Array {
  if (elementCount(shape) > Number.MAX_SAFE_INTEGER)
    throw failure("LIMIT", "the matrix has too many elements to number");
  const positions = allocate([rows.length, 1], "float64").data;
  for (let k = 0; k < rows.length; k++) positions[k] = 1 + rows[k] + columns[k] * shape[0];
  return positions;
}

export function placesOf(positions: Float64Array, height: number): Places {
  const rows = consecutive(positions.length);
  const columns = consecutive(positions.length);
  for (let k = 0; k < positions.length; k++) {
    rows[k] = (positions[k] - 1) % height;
    columns[k] = (positions[k] - 1 - rows[k]) / height;
  }
  return { rows, columns };
}

export function sparseReshape<D extends SparseDType>(S: SparseMatrix<D>, wanted: Shape): SparseMatrix<D> {
  const shape = asMatrixShape(wanted);
  const entries = tripletsOf(S);
  return assemble({ ...placesOf(positionsOf(entries, S.shape), shape[0]), values: entries.values }, shape);
}

/** The rows (axis 0) or the columns in the given order. */
export function pickAlong<D extends SparseDType>(S: SparseMatrix<D>, axis: number, order: Int32Array): SparseMatrix<D> {
  return axis === 0 ? submatrix(S, order, null) : submatrix(S, null, order);
}

export function sparseFlip(S: SparseMatrix, axis: number): SparseMatrix {
  return pickAlong(S, axis, consecutive(S.shape[axis]).reverse());
}

export function sparseRotate(S: SparseMatrix, axis: number, shift: number): SparseMatrix {
  if (axis > 1) return dropZeros(S);
  const length = S.shape[axis];
  const back = length - (shift % length);
  return pickAlong(
    S,
    axis,
    consecutive(length).map((place) => (place + back) % length),
  );
}

export function sparseTile(S: SparseMatrix, down: number, across: number): SparseMatrix {
  const shape = asMatrixShape([down * S.shape[0], across * S.shape[1]]);
  if (S.rowIndices.length === 0 || elementCount(shape) === 0) return sparseZeros(shape, S.dtype);
  const cycled = (axis: number): Int32Array | null =>
    shape[axis] === S.shape[axis] ? null : consecutive(shape[axis]).map((place) => place % S.shape[axis]);
  requireWithinLimit(8 * requireWithinIndexRange("entries", down * across * S.rowIndices.length));
  return submatrix(S, cycled(0), cycled(1));
}

/** The entries of a row or a column, with their places along it. */
function entriesAlong(v: SparseMatrix): [places: Int32Array, values: NDArray<SparseDType>] {
  const { rows, columns, values } = tripletsOf(v);
  return [v.shape[0] === 1 ? columns : rows, values];
}

function onDiagonal(v: SparseMatrix, shape: MatrixShape, offset: number): SparseMatrix {
  const [places, values] = entriesAlong(v);
  const [rows, columns] = [-offset, offset].map((shift) => places.map((place) => place + Math.max(shift, 0)));
  return assemble({ rows, columns, values }, shape);
}

export function sparseDiag(S: SparseMatrix, second: unknown, n: unknown): SparseMatrix {
  const length = elementCount(S.shape);
  if (!isSkipped(n)) {
    const shape = [readSide("m", second), readSide("n", n)] as const;
    const room = Math.min(...shape);
    if (!isVectorShape(S.shape) || length > room) throw badShape("v", `a vector of at most ${room} elements`, S);
    return onDiagonal(S, shape, 0);
  }
  const k = readInteger("k", second, { fallback: 0 });
  if (isVectorShape(S.shape)) return onDiagonal(S, asMatrixShape([length + Math.abs(k), length + Math.abs(k)]), k);
  return S.shape[0] + S.shape[1] === 0 ? dropZeros(S) : fromDense(diagonalOf(S, k));
}

function readSparseVector(name: string, value: unknown): SparseMatrix {
  const v = readSparse(name, value);
  if (elementCount(v.shape) > 0 && !isVectorShape(v.shape)) throw badShape(name, "a vector", v);
  return v;
}

export function sparseToeplitz(c: unknown, r: unknown): SparseMatrix {
  const first = readSparseVector("c", c);
  // The corner comes from c, unconjugated.
  const [column, row] = r == null ? [sparseAdjoint(first), first] : [first, readSparseVector("r", r)];
  const cornerSide = r == null ? 1 : 0;
  const shape = asMatrixShape([elementCount(column.shape), elementCount(row.shape)]);
  const dtype = holdingType([column, row]);
  const diagonals = [column, row].flatMap((v, side) => {
    const [places, values] = entriesAlong(v);
    requireListable(16 * places.length);
    return Array.from(places, (place, k) => ({
      offset: side === 0 ? -place : place,
      value: sliceAlong(values, 0, k, 1),
    })).filter(({ offset }) => side === cornerSide || offset !== 0);
  });
  requireWithinLimit(16 * diagonals.reduce((sum, { offset }) => sum + diagonalLength(shape, offset), 0));
  const lists = diagonals.map(({ offset, value }) => {
    const places = diagonalPlaces(shape, offset);
    return { ...places, values: expandedTo(value, places.rows.length) };
  });
  return sparseAs(assemble(joinTriplets(lists), shape), dtype);
}

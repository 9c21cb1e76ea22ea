// Indexed assignment. Each function returns what the variable must now hold, which the variable then owns.

import { sparseZeros } from "../../array/sparse/csc.js";
import { failure } from "../../core/errors.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { allocateData } from "../../core/storage.js";
import { isArray, Matrix, Vector } from "./arrays.js";
import { type Positions, replaceBlock, sizeOfBlock, writeBlock } from "./blocks.js";
import { type ArrayValue, describe, toArrayValue, toMatrix, toVector, typeOf, withType } from "./convert.js";
import { isTooFull, withSparsity } from "./density.js";
import { transposeStore } from "./engine.js";
import { OWNED, type Value } from "./entities.js";
import { type Index, resolveIndex, samePositions } from "./indexing.js";
import { extraMembers } from "./members.js";
import { type ElementType, imaginaryPart, isZero, type Scalar, widerType } from "./scalars.js";
import {
  copyStore,
  type DenseStore,
  findEntry,
  type NumericStore,
  type Size,
  type Store,
  storeAt,
  type TextStore,
  zeroStore,
} from "./store.js";

/** The elements of `y` in the given type: a single one, or a block of the given size. */
function blockOf(y: ArrayValue, type: ElementType, [rows, columns]: Size): Store {
  const { store } = withType(isArray(y) ? y : toVector("the value", y), type);
  const [height, width] = store.shape;
  if (!isArray(y) || (height === rows && width === columns)) return store;
  if (height === columns && width === rows && (rows === 1 || columns === 1)) return transposeStore(store);
  throw failure("SHAPE", `cannot assign ${describe(y)} to ${columns === 1 ? rows : `${rows}x${columns}`} elements`);
}

function resized<T extends Int32Array | Float64Array>(old: T, next: T, at: number, resumeAt: number): T {
  next.set(old.subarray(0, at));
  next.set(old.subarray(resumeAt), resumeAt + next.length - old.length);
  return next;
}

/** Changes one element of a sparse matrix whose values the caller owns. Its pattern may be shared, so is copied. */
function withEntry(S: SparseMatrix<DenseStore["dtype"]>, row: number, column: number, y: Scalar): NumericStore {
  const found = findEntry(S, row, column);
  const change = Number(!isZero(y)) - Number(found >= 0);
  const at = found < 0 ? ~found : found;
  let result = S;
  if (change !== 0) {
    const count = S.rowIndices.length + change;
    const parts = S.dtype === "float64" ? 1 : 2;
    const resumeAt = change > 0 ? at : at + 1;
    const starts = S.columnStarts.slice();
    for (let j = column + 1; j < starts.length; j++) starts[j] += change;
    const rows = resized(S.rowIndices, allocateData("int32", count), at, resumeAt);
    const data = resized(S.data, allocateData(S.dtype, count), parts * at, parts * resumeAt);
    if (change > 0) rows[at] = row;
    result = new SparseMatrix(starts, rows, data, S.shape, S.dtype);
  }
  if (!isZero(y)) storeAt(result, at, y);
  return result;
}

function assignedStore(
  x: Vector | Matrix,
  type: ElementType,
  rows: Positions,
  columns: Positions,
  y: ArrayValue,
): Store {
  const size = sizeOfBlock(x.store, rows, columns);
  const block = blockOf(y, type, size);
  const { store } = withType(x, type);
  const writable = (): Store => (x.ownership === OWNED ? store : copyStore(store));
  if (!(store instanceof SparseMatrix)) {
    const result = writable() as DenseStore | TextStore;
    writeBlock(result, rows, columns, withSparsity(block, false) as DenseStore | TextStore);
    return result;
  }
  if (isArray(y)) return replaceBlock(store, rows, columns, block as NumericStore);
  if (size[0] * size[1] === 1) return withEntry(writable() as typeof store, rows?.[0] ?? 0, columns?.[0] ?? 0, y);
  if (isZero(y)) return replaceBlock(store, rows, columns, sparseZeros(size, store.dtype));
  const filled = zeroStore(type, size) as DenseStore;
  writeBlock(filled, null, null, block as DenseStore);
  return replaceBlock(store, rows, columns, filled);
}

function owned<X extends Vector | Matrix>(x: X): X {
  if (isTooFull(x)) x.store = withSparsity(x.store, false) as X["store"];
  x.ownership = OWNED;
  return x;
}

/** `target[index] = value`. */
export function assignVector(target: Value, index: Index, value: Value): Vector {
  const x = toVector("the target", target);
  const y = toArrayValue("the value", value);
  const type = widerType(x.type, typeOf(y));
  const store = assignedStore(x, type, resolveIndex(index, x.ne, x.eid).positions, null, y);
  return owned(new Vector(type, store, x.eid, extraMembers(target)));
}

/** `target[rowIndex; columnIndex] = value`. */
export function assignMatrix(target: Value, rowIndex: Index, columnIndex: Index, value: Value): Matrix {
  const x = toMatrix("the target", target);
  const y = toArrayValue("the value", value);
  const type = widerType(x.type, typeOf(y));
  const rows = resolveIndex(rowIndex, x.nr, x.rid).positions;
  const columns = resolveIndex(columnIndex, x.nc, x.cid).positions;
  const fitsFlag = !isArray(y) && (x.symmetry !== "hermitian" || (typeof y !== "string" && imaginaryPart(y) === 0));
  const symmetry = fitsFlag && samePositions(rows, columns) ? x.symmetry : "general";
  const traits = { rid: x.rid, cid: x.cid, symmetry, bothTriangles: x.bothTriangles, members: extraMembers(target) };
  return owned(new Matrix(type, assignedStore(x, type, rows, columns, y), traits));
}

// The sparse forms of index and assign.

import { asType } from "../../core/convert.js";
import { allocate, viewAs } from "../../core/ndarray.js";
import { consecutive } from "../../core/numbers.js";
import { elementCount, type Shape } from "../../core/shape.js";
import { denseCopyOf, type SparseMatrix } from "../../core/sparse-matrix.js";
import { allocateData, zeroedData } from "../../core/storage.js";
import { sparseStructure } from "../../native/sparse.js";
import { indicesOf, requireAssignable, type Selection, type Selector } from "../selectors.js";
import { storableAs } from "../storing.js";
import { expandedTo } from "./construct.js";
import {
  asMatrixShape,
  csc,
  dropZeros,
  fromDense,
  fromRecord,
  readSparse,
  validated,
  valuesOf,
  withValues,
} from "./csc.js";
import { placesOf, positionsOf, sparseReshape, sparseTile } from "./rearranging.js";
import { submatrix } from "./structure.js";
import { assemble, elementsAt, joinTriplets, type Triplets, tripletsOf } from "./triplets.js";

const takesAll = ({ list, step, count }: Selector, length: number): boolean => !list && step === 1 && count === length;

function offsetsOf(selector: Selector): Int32Array {
  const indices = indicesOf(selector);
  const offsets = allocateData("int32", indices.length);
  for (let k = 0; k < offsets.length; k++) offsets[k] = indices[k] - 1;
  return offsets;
}

/** A range of positions, which may be far longer than the matrix has entries. */
function pickRange(S: SparseMatrix, { first, step, count }: Selector, shape: Shape): SparseMatrix {
  const entries = tripletsOf(S);
  const steps = positionsOf(entries, S.shape).map((position) => (position - 1 - first) / step);
  const kept = consecutive(steps.length).filter((k) => Number.isInteger(steps[k]) && steps[k] >= 0 && steps[k] < count);
  const values = elementsAt(S, {
    rows: kept.map((k) => entries.rows[k]),
    columns: kept.map((k) => entries.columns[k]),
  });
  const positions = allocate([kept.length, 1], "float64").data.map((_, k) => steps[kept[k]] + 1);
  return assemble({ ...placesOf(positions, shape[0]), values }, asMatrixShape(shape));
}

export function sparseIndex(S: SparseMatrix, { selectors, shape: wanted }: Selection): SparseMatrix {
  const shape = asMatrixShape(wanted);
  if (selectors.length > 1) {
    const [rows, columns] = [0, 1].map((axis) =>
      takesAll(selectors[axis], S.shape[axis]) ? null : offsetsOf(selectors[axis]),
    );
    return submatrix(S, rows, columns);
  }
  const [selector] = selectors;
  if (!selector.list && selector.count > S.rowIndices.length) return pickRange(S, selector, shape);
  return fromDense(viewAs(elementsAt(S, placesOf(indicesOf(selector), S.shape[0])), shape));
}

/** Marks the indices that are picked, and lists the places in `offsets` where each is picked for the last time. */
function lastPicks(offsets: Int32Array, length: number): [marks: Uint8Array, places: Int32Array] {
  const marks = zeroedData("bool", length);
  const places = consecutive(offsets.length).reverse();
  const isFirstSeen = (place: number): boolean => {
    const seen = marks[offsets[place]];
    marks[offsets[place]] = 1;
    return !seen;
  };
  return [marks, places.filter(isFirstSeen)];
}

function withBlock(S: SparseMatrix, selectors: readonly Selector[], values: SparseMatrix): Triplets {
  const rows = offsetsOf(selectors[0]);
  const columns = offsetsOf(selectors[1]);
  const [inRows, lastRows] = lastPicks(rows, S.shape[0]);
  const [inColumns, lastColumns] = lastPicks(columns, S.shape[1]);
  const block =
    elementCount(values.shape) === 1
      ? sparseTile(dropZeros(values), lastRows.length, lastColumns.length)
      : submatrix(sparseReshape(values, [rows.length, columns.length]), lastRows, lastColumns);
  const entries = tripletsOf(block);
  const placed = {
    rows: entries.rows.map((row) => rows[lastRows[row]]),
    columns: entries.columns.map((column) => columns[lastColumns[column]]),
    values: entries.values,
  };
  const outside = fromRecord(sparseStructure.outsideBlock[S.dtype](...csc(S), inRows, inColumns), S.dtype);
  return joinTriplets([tripletsOf(outside), placed]);
}

function withPositions(S: SparseMatrix, selector: Selector, values: SparseMatrix): Triplets {
  const placed = {
    ...placesOf(indicesOf(selector), S.shape[0]),
    values: expandedTo(denseCopyOf(values), selector.count),
  };
  return joinTriplets([tripletsOf(S), placed]);
}

/** Gives `S` new arrays. */
export function sparseAssign(S: SparseMatrix, selection: Selection, value: unknown): void {
  const { selectors, shape } = selection;
  const given = readSparse("values", value);
  requireAssignable(selection, given);
  const values = withValues(validated(given), asType(storableAs(S.dtype, "values", valuesOf(given)), S.dtype));
  if (elementCount(shape) === 0) return;
  const isWhole = selectors.length === 1 && takesAll(selectors[0], elementCount(S.shape));
  const axes = isWhole ? S.shape.map((count) => ({ count, first: 0, step: 1 })) : selectors;
  if (axes.length > 2) asMatrixShape(shape);
  const entries = axes.length > 1 ? withBlock(S, axes, values) : withPositions(S, axes[0], values);
  const { columnStarts, rowIndices, data } = assemble(entries, S.shape, "last");
  Object.assign(S, { columnStarts, rowIndices, data });
}

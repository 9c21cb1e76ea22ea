// Sparse matrices joined together.
import { partsOf } from "../../core/dtype.js";
import { failure } from "../../core/errors.js";
import { shapeText } from "../../core/shape.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { allocateData, zeroedData } from "../../core/storage.js";
import { sparseStructure } from "../../native/sparse.js";
import { csc, holdingType, requireWithinIndexRange, sparseAs, sparseZeros, validated } from "./csc.js";

const countEntries = (parts: readonly SparseMatrix[]): number =>
  parts.reduce((sum, { rowIndices }) => sum + rowIndices.length, 0);

function sideBySide(parts: readonly SparseMatrix[], width: number): SparseMatrix {
  const dtype = holdingType(parts);
  const count = countEntries(parts);
  const rowIndices = allocateData("int32", requireWithinIndexRange("entries", count));
  const columnStarts = allocateData("int32", width + 1);
  const data = allocateData(dtype, count);
  let column = 0;
  let entry = 0;
  for (const part of parts) {
    for (let j = 0; j < part.shape[1]; j++) columnStarts[column++] = entry + part.columnStarts[j];
    rowIndices.set(part.rowIndices, entry);
    data.set(sparseAs(part, dtype).data, partsOf(dtype) * entry);
    entry += part.rowIndices.length;
  }
  columnStarts[width] = count;
  return new SparseMatrix(columnStarts, rowIndices, data, [parts[0].shape[0], width], dtype);
}

function stacked(parts: readonly SparseMatrix[], height: number): SparseMatrix {
  const width = parts[0].shape[1];
  const dtype = holdingType(parts);
  const count = requireWithinIndexRange("entries", countEntries(parts));
  const columnStarts = zeroedData("int32", width + 1);
  const rowIndices = allocateData("int32", count);
  const data = allocateData(dtype, count);
  for (const part of parts) for (let j = 0; j <= width; j++) columnStarts[j] += part.columnStarts[j];
  const next = columnStarts.slice(0, width);
  let top = 0;
  for (const part of parts) {
    sparseStructure.appendToColumns[dtype](...csc(sparseAs(part, dtype)), top, next, rowIndices, data);
    top += part.shape[0];
  }
  return new SparseMatrix(columnStarts, rowIndices, data, [height, width], dtype);
}

/** Joins matrices along axis 0 or 1. A 0x0 matrix is left out, as is any other misfit for which `mayOmit` holds. */
export function sparseConcatenate(
  axis: number,
  matrices: readonly SparseMatrix[],
  mayOmit?: (x: SparseMatrix) => boolean,
): SparseMatrix {
  const parts = matrices.map(validated).filter(({ shape }) => shape[0] + shape[1] > 0);
  const model = parts.find((x) => !mayOmit?.(x)) ?? parts[0];
  const fitting = parts.filter((x) => {
    const fits = x.shape[1 - axis] === model.shape[1 - axis];
    if (fits || mayOmit?.(x)) return fits;
    const got = `${shapeText(model.shape)} and ${shapeText(x.shape)}`;
    throw failure("SHAPE", `expected matrices that differ only in dimension ${axis + 1}, got ${got}`);
  });
  const dtype = holdingType(matrices);
  if (!model || (fitting.length < parts.length && mayOmit?.(model))) return sparseZeros([0, 0], dtype);
  const total = fitting.reduce((sum, { shape }) => sum + shape[axis], 0);
  return sparseAs(
    (axis === 0 ? stacked : sideBySide)(fitting, requireWithinIndexRange("rows or columns", total)),
    dtype,
  );
}

import type { SparseDType } from "../native/sparse.js";
import { type Data, partsOf } from "./dtype.js";
import { type Element, loadElement } from "./elements.js";
import { scalarText } from "./format.js";
import { allocateZeros, jsonNumbers, type NDArray, type Rows } from "./ndarray.js";
import { primitiveOf, soleElement } from "./primitives.js";
import { runAs } from "./publish.js";
import { shapeText } from "./shape.js";
import { zeroedData } from "./storage.js";
import { zeroBased } from "./subscripts.js";

export type { DoubleDType, SparseDType } from "../native/sparse.js";

/** A matrix's arrays, indexed from 0: what `toJSON` gives, and what `sparse` wraps. */
export interface CscArrays<D extends SparseDType = SparseDType> {
  shape: readonly number[];
  /** Needed only for complex data, whose parts are interleaved, and for `bool`. */
  dtype?: D;
  columnStarts: Data | readonly (number | string)[];
  rowIndices: Data | readonly (number | string)[];
  data: Data | readonly (number | string)[];
}

const SHOWN_ENTRIES = 20;

/**
 * A matrix in compressed sparse column form. Make one with `sparse`. Its three arrays are indexed from 0.
 *
 * @see {@link sparse}, {@link full}
 * @example
 * const S = sparse([1, 2], [2, 1], [5, 7], 2, 2);
 * S.get(1, 2); // => 5
 */
export class SparseMatrix<D extends SparseDType = SparseDType> {
  /** The numbers of rows and columns. */
  declare readonly shape: readonly [rows: number, columns: number];
  /** The type of the values. */
  declare readonly dtype: D;
  /** Column j's entries are those from `columnStarts[j]` up to `columnStarts[j + 1]`. */
  declare readonly columnStarts: Int32Array;
  /** Each entry's row, ascending within a column. */
  declare readonly rowIndices: Int32Array;
  /** Each entry's value. A complex value takes two numbers. */
  declare readonly data: Data<D>;

  /** @internal Trusts its arguments: `sparse` is the checked way in. */
  constructor(
    columnStarts: Int32Array,
    rowIndices: Int32Array,
    data: Data<D>,
    shape: readonly [number, number],
    dtype: D,
  ) {
    this.shape = shape;
    this.dtype = dtype;
    this.columnStarts = columnStarts;
    this.rowIndices = rowIndices;
    this.data = data;
  }

  /** The element in a row and a column, counting from 1. A single index counts down the columns. */
  get(...subscripts: [row: number, column: number] | [index: number]): Element<D> {
    const [rows, columns] = this.shape;
    const [i, j] = runAs("get", () => {
      const [row, column] = subscripts;
      if (subscripts.length !== 1) return [zeroBased("row", row, rows), zeroBased("column", column, columns)];
      const offset = zeroBased("the index", row, rows * columns);
      return [offset % rows, Math.floor(offset / rows)];
    });
    let low = this.columnStarts[j];
    let high = this.columnStarts[j + 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.rowIndices[middle] === i) return loadElement(this.data, this.dtype, middle);
      if (this.rowIndices[middle] < i) low = middle + 1;
      else high = middle;
    }
    return loadElement(zeroedData(this.dtype, 1), this.dtype, 0);
  }

  /** The one element of a 1x1 matrix, as a number, a boolean or a complex number. Any other size is refused. */
  item(): Element<D> {
    return soleElement<Element<D>>(this);
  }

  /** The stored entries, column by column, with rows and columns counted from 1. */
  *entries(): IterableIterator<[row: number, column: number, value: Element<D>]> {
    for (let j = 0; j < this.shape[1]; j++) {
      const end = Math.min(this.columnStarts[j + 1], this.rowIndices.length);
      for (let k = Math.max(this.columnStarts[j], 0); k < end; k++) {
        yield [this.rowIndices[k] + 1, j + 1, loadElement(this.data, this.dtype, k)];
      }
    }
  }

  /** A list of rows, zeros included. */
  toArray(): Rows<Element<D>> {
    return runAs("toArray", () => denseCopyOf(this)).toArray();
  }

  /** The shape, the dtype and the three arrays as plain data, which `sparse` turns back into an equal matrix. */
  toJSON(): { shape: number[]; dtype: D } & Record<"columnStarts" | "rowIndices" | "data", (number | string)[]> {
    const [columnStarts, rowIndices, data] = [this.columnStarts, this.rowIndices, this.data].map(jsonNumbers);
    return { shape: [...this.shape], dtype: this.dtype, columnStarts, rowIndices, data };
  }

  /** One real element converts to its number. Any other array throws where a number is wanted, and is otherwise text. */
  [Symbol.toPrimitive](hint: string): number | string {
    return primitiveOf(this, hint);
  }

  /** The matrix as `console.log` prints it. */
  toString(): string {
    const lines = [`SparseMatrix ${shapeText(this.shape)} ${this.dtype}, ${this.rowIndices.length} stored`];
    for (const [row, column, value] of this.entries()) {
      if (lines.length > SHOWN_ENTRIES) return [...lines, "  ..."].join("\n");
      lines.push(`  (${row}, ${column})  ${scalarText(value)}`);
    }
    return lines.join("\n");
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

export function denseCopyOf<D extends SparseDType>({
  shape,
  dtype,
  columnStarts,
  rowIndices,
  data,
}: SparseMatrix<D>): NDArray<D> {
  const dense = allocateZeros(shape, dtype);
  const parts = partsOf(dtype);
  for (let j = 0; j < shape[1]; j++) {
    const end = Math.min(columnStarts[j + 1], rowIndices.length);
    for (let k = Math.max(columnStarts[j], 0); k < end; k++) {
      const offset = rowIndices[k] + j * shape[0];
      for (let part = 0; part < parts; part++) dense.data[parts * offset + part] = data[parts * k + part];
    }
  }
  return dense;
}

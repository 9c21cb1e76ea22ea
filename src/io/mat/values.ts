// What MAT variables become, and the steps that both levels of the format share.
import { Buffer } from "node:buffer";
import { complex } from "../../array/index.js";
import { failure } from "../../core/errors.js";
import type { MatrixInput } from "../../core/inputs.js";
import { type NDArray, requireListable } from "../../core/ndarray.js";
import type { SparseMatrix } from "../../core/sparse-matrix.js";

/** A struct is an object. A cell array, a struct array and a text of several rows are lists. */
export type MatValue = NDArray | SparseMatrix | string | null | MatValue[] | { [field: string]: MatValue };

/** What can be written. A list of numbers is an array; any other list is a cell array. */
export type MatInput = MatrixInput | string | null | readonly MatInput[] | { readonly [field: string]: MatInput };

export const damaged = (what: string): Error => failure("FORMAT", `the MAT file is damaged: ${what}`);

export function withImaginary(real: NDArray, imaginary: NDArray | undefined): NDArray {
  return imaginary ? complex(real, imaginary) : real;
}

/** The rows of a column-major matrix of UTF-16 code units: a string, or a list if there are several. */
export function textRows(units: ArrayLike<number>, rows: number): string | string[] {
  if (units.length === 0) return "";
  requireListable(Math.max(rows, units.length / 8));
  const lines = Array.from({ length: rows }, (_, row) => {
    const line = new Uint16Array(units.length / rows).map((_, k) => units[row + k * rows]);
    return Buffer.from(line.buffer).toString("utf16le");
  });
  return rows === 1 ? lines[0] : lines;
}

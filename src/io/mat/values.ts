// What MAT variables become, and the steps that all versions of the format share.
import { Buffer, isUtf8 } from "node:buffer";
import { complex } from "../../array/index.js";
import { dropZeros, validated } from "../../array/sparse/csc.js";
import { failure } from "../../core/errors.js";
import type { MatrixInput } from "../../core/inputs.js";
import { type NDArray, requireListable } from "../../core/ndarray.js";
import type { Shape } from "../../core/shape.js";
import { type SparseDType, SparseMatrix } from "../../core/sparse-matrix.js";
import { warn } from "../../core/warnings.js";

/** A struct is an object. A cell array, a struct array and a text of several rows are lists. */
export type MatValue = NDArray | SparseMatrix | string | null | MatValue[] | { [field: string]: MatValue };

/** What can be written. A list of numbers is an array; any other list is a cell array. */
export type MatInput = MatrixInput | string | null | readonly MatInput[] | { readonly [field: string]: MatInput };

const LAST_CODE_POINT = 0x10ffff;
const CODES_PER_CALL = 4096;

export const damaged = (what: string): Error => failure("FORMAT", `the MAT file is damaged: ${what}`);

export function withImaginary(real: NDArray, imaginary: NDArray | undefined): NDArray {
  return imaginary ? complex(real, imaginary) : real;
}

export function sparseOf(
  [rows, columns]: Shape,
  starts: Int32Array,
  rowIndices: Int32Array,
  values: NDArray<SparseDType>,
): SparseMatrix {
  try {
    const S = validated(new SparseMatrix(starts, rowIndices, values.data, [rows, columns], values.dtype));
    return S.data.includes(0) ? dropZeros(S) : S;
  } catch {
    throw damaged("a sparse matrix has unsound indices");
  }
}

/** Cells in column-major order as a flat list if they are a row or a column, and else as a list of rows. */
export function arranged([rows]: Shape, items: MatValue[]): MatValue[] {
  const columns = items.length / rows;
  if (items.length === 0 || rows === 1 || columns === 1) return items;
  return Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => items[i + j * rows]));
}

export function unreadable(name: string): null {
  warn("ARGUMENT", `${name || "a cell or field"} is a MATLAB object or function handle, and reads as null`);
  return null;
}

/** Makes a string of one row's codes. */
export type RowDecoder = (codes: Uint32Array) => string;

/** Takes UTF-16 code units and code points alike. */
export const fromCodes: RowDecoder = (codes) => {
  if (codes.some((code) => code > LAST_CODE_POINT)) throw damaged("a text holds a code that is no character");
  let text = "";
  for (let k = 0; k < codes.length; k += CODES_PER_CALL)
    text += String.fromCodePoint(...codes.subarray(k, k + CODES_PER_CALL));
  return text;
};

/** Octave stores each byte of UTF-8 as a character. Codes that are not such bytes stand for themselves. */
export const fromUtf8OrCodes: RowDecoder = (codes) => {
  const bytes = Buffer.from(codes);
  return codes.every((code) => code < 256) && isUtf8(bytes) ? bytes.toString() : fromCodes(codes);
};

/** The rows of a column-major matrix of character codes: a string, or a list if there are several. */
export function textRows(codes: ArrayLike<number>, rows: number, decode: RowDecoder): string | string[] {
  if (codes.length === 0) return "";
  requireListable(Math.max(rows, codes.length / 8));
  const lines = Array.from({ length: rows }, (_, row) =>
    decode(new Uint32Array(codes.length / rows).map((_, k) => codes[row + k * rows])),
  );
  return rows === 1 ? lines[0] : lines;
}

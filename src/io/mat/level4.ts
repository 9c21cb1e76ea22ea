// Level 4: a run of matrices, each behind five 32-bit integers and a name.
import type { Buffer } from "node:buffer";
import { sparse } from "../../array/sparse/construct.js";
import { asFloat, asType, rowOf } from "../../core/convert.js";
import { failure } from "../../core/errors.js";
import { type NDArray, viewAs } from "../../core/ndarray.js";
import { decodeNumbers, type StoredType, widthOf } from "../binary.js";
import { requireBacked, truncated } from "../source.js";
import { damaged, fromUtf8OrCodes, type MatValue, textRows, withImaginary } from "./values.js";

const HEADER_BYTES = 20;
const PRECISIONS: readonly StoredType[] = ["float64", "float32", "int32", "int16", "uint16", "uint8"];
const FULL = 0;
const TEXT = 1;
const SPARSE = 2;

/** Each row is [i, j, re] or [i, j, re, im], and the last holds the size. */
function fromTriplets(table: NDArray): MatValue {
  const [rows, columns] = table.shape;
  if (rows === 0 || columns < 3 || columns > 4) throw damaged("a sparse matrix is not a table of 3 or 4 columns");
  const { data } = asType(table, "float64");
  const column = (j: number) => data.subarray(j * rows, (j + 1) * rows - 1);
  const m = data[rows - 1];
  const n = data[2 * rows - 1];
  const within = (length: number) => (k: number) => Number.isInteger(k) && k >= 1 && k <= length;
  if (![m + 1, n + 1].every(within(2 ** 31)) || !column(0).every(within(m)) || !column(1).every(within(n))) {
    throw damaged("a sparse matrix has an index out of range");
  }
  requireBacked([m, n], rows);
  const values = withImaginary(rowOf(column(2)), columns === 4 ? rowOf(column(3)) : undefined);
  return sparse(column(0), column(1), values, m, n);
}

export function* level4Variables(
  bytes: Buffer,
  decodeRow = fromUtf8OrCodes,
): Generator<[name: string, value: MatValue, storedAs: StoredType]> {
  for (let offset = 0; offset < bytes.length; ) {
    const take = (length: number) => {
      if (offset + length > bytes.length) throw truncated("a variable");
      offset += length;
      return bytes.subarray(offset - length, offset);
    };
    const header = take(HEADER_BYTES);
    const bigEndian = header.readUInt32LE() >= 5000;
    const [code, rows, columns, isComplex, nameLength] = decodeNumbers(header, "uint32", bigEndian).data;
    const type = PRECISIONS[Math.floor(code / 10) % 100];
    const kind = code % 10;
    if (!type || kind > SPARSE || isComplex > 1 || code >= 5000)
      throw failure("FORMAT", "not a MAT file of level 4 or 5");
    if (code >= 2000) throw failure("FORMAT", "MAT files of VAX and Cray numbers are not supported");
    const name = take(nameLength).toString("latin1").split("\0", 1)[0];
    const part = () =>
      viewAs(asFloat(decodeNumbers(take(rows * columns * widthOf(type)), type, bigEndian)), [rows, columns]);
    const matrix = withImaginary(part(), isComplex ? part() : undefined);
    if (kind !== FULL && isComplex) throw damaged("text or triplets are marked complex");
    yield [
      name,
      kind === FULL ? matrix : kind === TEXT ? textRows(matrix.data, rows, decodeRow) : fromTriplets(matrix),
      type,
    ];
  }
}

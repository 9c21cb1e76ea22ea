import { gzipSync } from "node:zlib";
import { partsOf } from "../../core/dtype.js";
import { type Path, readPath, replaceFile } from "../../core/files.js";
import type { MatrixInput } from "../../core/inputs.js";
import { allocate, type NDArray } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { readMatrix } from "../../core/read-arrays.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { formatRows } from "../records.js";

const LINES_PER_CHUNK = 2 ** 16;

/** One line for each value, behind its row and column if the matrix is sparse. */
function* linesOf(A: NDArray<"float64" | "complex128"> | SparseMatrix): Generator<Uint8Array | string> {
  const isSparse = A instanceof SparseMatrix;
  const parts = partsOf(A.dtype);
  const entries = A.data.length / parts;
  yield `%%MatrixMarket matrix ${isSparse ? "coordinate" : "array"} ${parts === 2 ? "complex" : "real"} general\n`;
  yield `${[...A.shape, ...(isSparse ? [entries] : [])].join(" ")}\n`;
  const indices = isSparse ? 2 : 0;
  for (let first = 0, column = 0; first < entries; first += LINES_PER_CHUNK) {
    const count = Math.min(LINES_PER_CHUNK, entries - first);
    const lines = allocate([count, indices + parts], "float64");
    for (let k = 0; k < count; k++) {
      for (let part = 0; part < parts; part++)
        lines.data[k + (indices + part) * count] = A.data[parts * (first + k) + part];
      if (!isSparse) continue;
      while (A.columnStarts[column] <= first + k) column++;
      lines.data[k] = A.rowIndices[first + k] + 1;
      lines.data[k + count] = column;
    }
    yield* formatRows(lines, " ");
  }
}

export const encodeMatrixMarket = (A: unknown): Iterable<Uint8Array | string> =>
  linesOf(A instanceof SparseMatrix ? A : inDouble(readMatrix("A", A)));

/** A gzip file may be a run of separately compressed members. */
export function* gzipped(chunks: Iterable<Uint8Array | string>): Generator<Uint8Array> {
  for (const chunk of chunks) yield gzipSync(chunk);
}

/**
 * Writes a Matrix Market file with every digit, replacing any old one atomically: coordinates for a sparse matrix, an
 * array for a dense one. A path that ends in `.gz` is gzipped.
 *
 * @param path Where to write.
 * @param A A sparse or a dense matrix, real or complex.
 * @returns A promise that resolves once the file is in place.
 * @throws `ERR_OCTAVO_IO` if the file cannot be written. Any old one is then left whole.
 * @see {@link readMatrixMarket}
 * @example
 * await writeMatrixMarket("A.mtx", [[4, -1], [-1, 4]]);
 * await readMatrixMarket("A.mtx"); // => [[4, -1], [-1, 4]]
 */
export async function writeMatrixMarket(path: Path, A: MatrixInput): Promise<void> {
  const target = readPath("path", path);
  const chunks = encodeMatrixMarket(A);
  await replaceFile(target, /\.gz$/i.test(target) ? gzipped(chunks) : chunks);
}

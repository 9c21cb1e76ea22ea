// NIST's Matrix Market exchange format.

import { Buffer } from "node:buffer";
import { sparse } from "../../array/sparse/construct.js";
import { failure } from "../../core/errors.js";
import { allocateZeros, NDArray } from "../../core/ndarray.js";
import { readOptions } from "../../core/read-scalars.js";
import type { SparseMatrix } from "../../core/sparse-matrix.js";
import { allocateData } from "../../core/storage.js";
import { CellKind } from "../../native/files.js";
import { badLine, RecordScanner } from "../records.js";
import {
  type FileInput,
  GREATEST_EXPANSION,
  type ProgressHandler,
  readProgressHandler,
  requireBacked,
  truncated,
  withSource,
} from "../source.js";
import { isGzip, textChunks } from "../text.js";

type ValueType = "float64" | "complex128";

const BANNER =
  /^%%?matrixmarket matrix (coordinate|array) (real|double|integer|unsigned-integer|complex|pattern) (general|symmetric|skew-symmetric|hermitian)$/;
const PERCENT = 0x25;

/** The factors that turn an entry's real and imaginary parts into those of its mirror image. */
const MIRRORS: Record<string, readonly [number, number] | undefined> = {
  symmetric: [1, 1],
  "skew-symmetric": [-1, -1],
  hermitian: [1, -1],
};

interface Banner {
  readonly isCoordinate: boolean;
  /** The numbers in each value: none for a pattern. */
  readonly parts: number;
  readonly mirror: readonly [number, number] | undefined;
  readonly isSkew: boolean;
}

/** Takes the entries of one file, each as the numbers on its line. */
interface Assembly {
  readonly entries: number;
  readonly width: number;
  add(numbers: Float64Array, first: number, line: number): void;
  finish(): NDArray<ValueType> | SparseMatrix<ValueType>;
}

function parseBanner(text: string): Banner {
  const [, format, field, symmetry] = BANNER.exec(text.toLowerCase()) ?? [];
  if (!format || (format === "array" && field === "pattern")) {
    throw badLine(
      1,
      `expected a banner such as "%%MatrixMarket matrix coordinate real general", got ${JSON.stringify(text.slice(0, 60))}`,
    );
  }
  const parts = field === "pattern" ? 0 : field === "complex" ? 2 : 1;
  return {
    isCoordinate: format === "coordinate",
    parts,
    mirror: MIRRORS[symmetry],
    isSkew: symmetry === "skew-symmetric",
  };
}

/** Each entry off the diagonal is followed by its mirror image. True if one of those was listed as well. */
function listsBothHalves(is: Int32Array, js: Int32Array, order: number): boolean {
  const signs = allocateData("float64", is.length).fill(1);
  for (let k = 0; k < is.length; k++) if (is[k] !== js[k]) signs[++k] = -1;
  const countOf = (values: Float64Array | number) => sparse(is, js, values, order, order).rowIndices.length;
  return countOf(signs) < countOf(1);
}

function coordinateAssembly({ parts, mirror }: Banner, rows: number, columns: number, entries: number): Assembly {
  requireBacked([rows, columns], entries);
  const dtype = parts === 2 ? "complex128" : "float64";
  const capacity = mirror ? 2 * entries : entries;
  const is = allocateData("int32", capacity);
  const js = allocateData("int32", capacity);
  const values = allocateData(dtype, capacity);
  let count = 0;
  let isAboveToo = false;
  const put = (i: number, j: number, re: number, im: number) => {
    is[count] = i;
    js[count] = j;
    if (parts === 2) values[2 * count + 1] = im;
    values[parts === 2 ? 2 * count : count] = re;
    count++;
  };
  return {
    entries,
    width: 2 + parts,
    add(numbers, first, line) {
      const i = numbers[first];
      const j = numbers[first + 1];
      if (!(i >= 1 && i <= rows && j >= 1 && j <= columns && Number.isInteger(i) && Number.isInteger(j))) {
        throw badLine(line, `entry (${i}, ${j}) is outside the ${rows}x${columns} matrix`);
      }
      const re = parts === 0 ? 1 : numbers[first + 2];
      const im = parts === 2 ? numbers[first + 3] : 0;
      put(i, j, re, im);
      isAboveToo ||= i < j;
      if (mirror && i !== j) put(j, i, mirror[0] * re, mirror[1] * im);
    },
    finish() {
      const i = is.subarray(0, count);
      const j = js.subarray(0, count);
      if (mirror && isAboveToo && listsBothHalves(i, j, rows))
        throw failure("FORMAT", 'the file lists entries and their mirror images too; its banner should say "general"');
      const used = new NDArray(values.subarray(0, parts === 2 ? 2 * count : count), [1, count], dtype);
      return sparse(i, j, used, rows, columns);
    },
  };
}

/** A dense file lists columns in turn; one with a symmetry, only their lower parts. */
function denseAssembly({ parts, mirror, isSkew }: Banner, rows: number, columns: number, entries: number): Assembly {
  const matrix = allocateZeros([rows, columns], parts === 2 ? "complex128" : "float64");
  const firstRow = (column: number) => (mirror ? column + Number(isSkew) : 0);
  let i = firstRow(0);
  let j = 0;
  return {
    entries,
    width: parts,
    add(numbers, first) {
      for (let part = 0; part < parts; part++) {
        if (mirror) matrix.data[parts * (j + i * rows) + part] = mirror[part] * numbers[first + part];
        matrix.data[parts * (i + j * rows) + part] = numbers[first + part];
      }
      if (++i === rows) i = firstRow(++j);
    },
    finish: () => matrix,
  };
}

function assemblyFor(banner: Banner, sizes: Float64Array, line: number, mostBytes: number): Assembly {
  const [rows, columns, listed] = sizes;
  const isSound = sizes.length === (banner.isCoordinate ? 3 : 2) && sizes.every((n) => Number.isInteger(n) && n >= 0);
  if (!isSound)
    throw badLine(line, `expected the numbers of rows, columns${banner.isCoordinate ? " and entries" : ""}`);
  if (banner.mirror && rows !== columns) throw badLine(line, `a ${rows}x${columns} matrix cannot have a symmetry`);
  const entries = listed ?? (banner.mirror ? (rows * (rows + (banner.isSkew ? -1 : 1))) / 2 : rows * columns);
  if (2 * entries > mostBytes) throw truncated(`its list of ${entries} entries`);
  return (banner.isCoordinate ? coordinateAssembly : denseAssembly)(banner, rows, columns, entries);
}

/** Settles the cells of a record that the scanner left, such as `nan` and `1d5`. */
function requireNumbers(scanner: RecordScanner, record: number): void {
  for (let cell = scanner.firstCell(record), end = scanner.firstCell(record + 1); cell < end; cell++) {
    const kind = scanner.kinds[cell];
    if (kind === CellKind.plain || kind === CellKind.point || kind === CellKind.pointOrGroup) continue;
    const text = scanner.text(cell);
    if (!/^[-+]?(nan|inf|infinity|(\d+(\.\d*)?|\.\d+)[ed][-+]?\d+)$/i.test(text)) {
      throw badLine(scanner.line(record), `expected a number, got ${JSON.stringify(text.slice(0, 40))}`);
    }
    scanner.values[cell] = Number(text.replace(/d/i, "e").replace(/inf.*/i, "Infinity"));
  }
}

/**
 * Reads a Matrix Market file of any field and symmetry, plain or gzipped. A coordinate file gives a sparse matrix,
 * with ones for a pattern; an array file gives a dense one.
 *
 * @param file A path, or the file's bytes.
 * @param options `onProgress` is a function to call as the reading advances.
 * @returns The whole matrix, with the mirrored half of a symmetric one filled in.
 * @throws `ERR_OCTAVO_FORMAT` if the file is damaged or of another kind, and `ERR_OCTAVO_IO` if it cannot be read.
 * @see {@link writeMatrixMarket}
 * @example
 * const text = "%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 4\n2 1 -1\n";
 * await readMatrixMarket(Buffer.from(text)); // => [[4, -1], [-1, 0]]
 */
export async function readMatrixMarket(
  file: FileInput,
  options?: { onProgress?: ProgressHandler },
): Promise<NDArray<ValueType> | SparseMatrix<ValueType>> {
  const onProgress = readProgressHandler(readOptions("options", options, ["onProgress"]).onProgress);
  return withSource(file, async (source) => {
    const mostBytes = source.size * (isGzip(await source.read(0, Math.min(2, source.size))) ? GREATEST_EXPANSION : 1);
    const scanner = new RecordScanner(" ");
    let banner: Banner | undefined;
    let assembly: Assembly | undefined;
    let added = 0;
    const addRecord = (record: number) => {
      const first = scanner.firstCell(record);
      const width = scanner.width(record);
      const line = scanner.line(record);
      if (width === 1 && scanner.kinds[first] === CellKind.empty) return;
      banner ??= parseBanner(Array.from({ length: Math.min(width, 6) }, (_, k) => scanner.text(first + k)).join(" "));
      if (scanner.firstByte(first) === PERCENT) return;
      requireNumbers(scanner, record);
      if (!assembly) assembly = assemblyFor(banner, scanner.values.subarray(first, first + width), line, mostBytes);
      else if (width !== assembly.width) throw badLine(line, `expected ${assembly.width} numbers, got ${width}`);
      else if (++added > assembly.entries)
        throw badLine(line, `more than the ${assembly.entries} entries that the header gives`);
      else assembly.add(scanner.values, first, line);
    };
    const add = (chunk: Buffer, isLast: boolean) => {
      for (const _ of scanner.batches(chunk, isLast))
        for (let record = 0; record < scanner.count; record++) addRecord(record);
    };
    for await (const chunk of textChunks(source, undefined, onProgress)) add(chunk, false);
    add(Buffer.from("\n"), true);
    if (!assembly) throw failure("FORMAT", "the file has no Matrix Market header");
    if (added < assembly.entries) throw truncated(`its list of ${assembly.entries} entries`);
    return assembly.finish();
  });
}

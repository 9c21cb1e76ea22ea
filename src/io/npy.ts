// NumPy's .npy format, versions 1 to 3.
import { Buffer } from "node:buffer";
import { permute } from "../array/index.js";
import { asType } from "../core/convert.js";
import { complexTypeOf, type DType } from "../core/dtype.js";
import { failure } from "../core/errors.js";
import { type Path, readPath, replaceFile } from "../core/files.js";
import type { MatrixInput } from "../core/inputs.js";
import { NDArray, viewAs } from "../core/ndarray.js";
import { runAs } from "../core/publish.js";
import { isFlatList, readArray } from "../core/read-arrays.js";
import { elementCount, MOST_DIMENSIONS } from "../core/shape.js";
import { decodeNumbers, type StoredType, widthOf } from "./binary.js";
import { asBuffer, type ByteSource, type FileInput, truncated, withSource } from "./source.js";

const MAGIC = "\x93NUMPY";
const LONGEST_HEADER = 2 ** 16;
const ALIGNMENT = 64;

const CODES: Record<DType, string> = {
  float64: "f8",
  float32: "f4",
  complex128: "c16",
  complex64: "c8",
  bool: "b1",
  int8: "i1",
  uint8: "u1",
  int16: "i2",
  uint16: "u2",
  int32: "i4",
  uint32: "u4",
};

const STORED_TYPES = new Map<string, StoredType>([
  ["f8", "float64"],
  ["f4", "float32"],
  ["f2", "float16"],
  ["c16", "float64"],
  ["c8", "float32"],
  ["b1", "uint8"],
  ["i1", "int8"],
  ["u1", "uint8"],
  ["i2", "int16"],
  ["u2", "uint16"],
  ["i4", "int32"],
  ["u4", "uint32"],
  ["i8", "int64"],
  ["u8", "uint64"],
]);

interface Header {
  code: string;
  type: StoredType;
  bigEndian: boolean;
  columnMajor: boolean;
  shape: number[];
}

function parseHeader(text: string): Header {
  const entry = (key: string, pattern: string) => new RegExp(`['"]${key}['"]\\s*:\\s*${pattern}`).exec(text)?.[1];
  const description = entry("descr", `['"]([^'"]*)['"]`) ?? "records";
  const order = entry("fortran_order", "(True|False)");
  const shape = entry("shape", "\\(([\\d,\\sL]*)\\)")
    ?.match(/\d+|^\s*$/g)
    ?.filter((word) => word.trim())
    .map(Number);
  if (!order || !shape || shape.length > MOST_DIMENSIONS || !shape.every(Number.isSafeInteger)) {
    throw failure("FORMAT", "the NPY header has no sound order and shape");
  }
  const code = description.replace(/^[<>|=]/, "");
  const type = STORED_TYPES.get(code);
  if (!type)
    throw failure(
      "FORMAT",
      `expected an NPY file of numbers or booleans, got one of ${JSON.stringify(description.slice(0, 20))}`,
    );
  return { code, type, shape, bigEndian: description.startsWith(">"), columnMajor: order === "True" };
}

async function readHeader(source: ByteSource): Promise<[header: string, dataOffset: number]> {
  const start = await source.read(0, Math.min(12, source.size));
  if (start.length < 12 || start.toString("latin1", 0, 6) !== MAGIC) {
    throw failure(
      "FORMAT",
      start.toString("latin1", 0, 2) === "PK" ? "this is an NPZ archive; read it with readNpz" : "not an NPY file",
    );
  }
  if (start[6] < 1 || start[6] > 3) throw failure("FORMAT", `NPY version ${start[6]} is not supported`);
  const [offset, length] = start[6] === 1 ? [10, start.readUInt16LE(8)] : [12, start.readUInt32LE(8)];
  if (length > LONGEST_HEADER) throw failure("FORMAT", `the NPY header claims ${length} bytes`);
  return [(await source.read(offset, length)).toString("latin1"), offset + length];
}

/** False for an array of strings, dates, records or objects. */
export const holdsNumbers = async (source: ByteSource): Promise<boolean> =>
  !/['"]descr['"]\s*:\s*(\[|['"][<>|=]?[USOVMm])/.test((await readHeader(source))[0]);

function decodeArray(bytes: Buffer, { code, type, bigEndian, columnMajor, shape }: Header): NDArray {
  const stored = decodeNumbers(bytes, type, bigEndian);
  const numbers = code === "b1" ? asType(stored, "bool") : stored;
  const dtype = code.startsWith("c") ? complexTypeOf(numbers.dtype) : numbers.dtype;
  const x = new NDArray(numbers.data, shape.length < 2 ? [1, shape[0] ?? 1] : shape, dtype);
  if (columnMajor || shape.length < 2) return x;
  return permute(
    viewAs(x, shape.toReversed()),
    shape.map((_, k) => shape.length - k),
  );
}

/**
 * Reads a NumPy array in either order and byte order. One dimension gives a row, and 64-bit integers give `float64`.
 *
 * @param file A path, or the file's bytes.
 * @returns An array with the file's shape, indexed as in NumPy but from 1.
 * @throws `ERR_OCTAVO_FORMAT` if the file is damaged or of another kind, and `ERR_OCTAVO_IO` if it cannot be read.
 * @see {@link writeNpy}, {@link readNpz}
 * @example
 * await writeNpy("A.npy", [[1, 2], [3, 4]]);
 * await readNpy("A.npy"); // => [[1, 2], [3, 4]]
 */
export async function readNpy(file: FileInput): Promise<NDArray> {
  return withSource(file, (source) => readNpySource(source, "readNpy"));
}

/** @param caller The function that warnings name. */
export async function readNpySource(source: ByteSource, caller: string): Promise<NDArray> {
  const [text, offset] = await readHeader(source);
  const header = parseHeader(text);
  const length = elementCount(header.shape) * widthOf(header.type) * (header.code.startsWith("c") ? 2 : 1);
  if (!(offset + length <= source.size)) throw truncated(`its ${header.shape.join("x")} array`);
  const bytes = await source.read(offset, length);
  return runAs(caller, () => decodeArray(bytes, header));
}

/**
 * Writes a NumPy array in its own dtype, replacing any old file atomically. A flat list has one dimension.
 *
 * @param path Where to write.
 * @param values The array.
 * @returns A promise that resolves once the file is in place.
 * @throws `ERR_OCTAVO_IO` if the file cannot be written. Any old one is then left whole.
 * @see {@link readNpy}, {@link writeNpz}
 * @example
 * await writeNpy("x.npy", new Int16Array([1, 2, 3]));
 * (await readNpy("x.npy")).dtype; // => "int16"
 */
export async function writeNpy(path: Path, values: MatrixInput): Promise<void> {
  const chunks = encodeNpy("values", values);
  await replaceFile(readPath("path", path), chunks);
}

export function encodeNpy(name: string, values: unknown): Buffer[] {
  const x = readArray(name, values);
  const shape = isFlatList(values) ? `${x.size},` : x.shape.join(", ");
  const order = x.data.BYTES_PER_ELEMENT === 1 ? "|" : "<";
  const entries = `{'descr': '${order}${CODES[x.dtype]}', 'fortran_order': True, 'shape': (${shape}), }`;
  const start = `${MAGIC}\x01\x00\x00\x00${entries}`;
  const header = Buffer.from(`${start.padEnd(Math.ceil((start.length + 1) / ALIGNMENT) * ALIGNMENT - 1)}\n`, "latin1");
  header.writeUInt16LE(header.length - 10, 8);
  return [header, asBuffer(x.data)];
}

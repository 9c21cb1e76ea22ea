// DYNASTY files: Fortran records in the machine's byte order, with a header, labels and columns for each matrix.
import { Buffer } from "node:buffer";
import { failure } from "../../../core/errors.js";
import { NDArray, requireListable } from "../../../core/ndarray.js";
import type { Reader } from "../../language/host/streams.js";
import {
  asDense,
  badValue,
  beforeZeroByte,
  type ElementType,
  Matrix,
  type Size,
  type Store,
  Table,
  TextStore,
  toMatrix,
  Vector,
} from "../../values/index.js";
import { type BinaryType, bytesFrom, bytesOf, numbersFrom } from "../io/numbers.js";
import { damaged, takeExactly } from "./entity-reader.js";

const HEADER_BYTES = 184;
const NAME_BYTES = 80;
const END_MARK = 0x454f5420;

/** The offsets in the header. */
const AT = {
  number: 0,
  records: 4,
  name: 8,
  nr: 88,
  nc: 92,
  again: 96,
  code: 100,
  hasRid: 104,
  hasCid: 108,
  one: 112,
  ridCode: 144,
  cidCode: 148,
};

/** The numeric item codes. A positive code is the width of a string. */
const ITEMS: readonly { code: number; type: ElementType; binary: BinaryType }[] = [
  { code: 0, type: "integer", binary: "int32" },
  { code: -2, type: "real", binary: "float64" },
  { code: -7, type: "complex", binary: "float64" },
  { code: -1, type: "real", binary: "float32" },
  { code: -6, type: "complex", binary: "float32" },
];

function readRecord(input: Reader): Buffer {
  const length = takeExactly(input, 4).readInt32LE();
  if (length < 0) throw damaged("a record's length is negative");
  const bytes = takeExactly(input, length);
  if (takeExactly(input, 4).readInt32LE() !== length) throw damaged("the two lengths of a record differ");
  return bytes;
}

/** Reads one record for each column. */
function readColumns(input: Reader, code: number, size: Size): [ElementType, Store] {
  const item = ITEMS.find((known) => known.code === code);
  if (!item && code < 0) throw damaged(`the item code ${code} is unknown`);
  const width = item ? bytesOf(item.binary) * (item.type === "complex" ? 2 : 1) : code;
  const columns: Buffer[] = [];
  while (columns.length < size[1]) {
    const record = readRecord(input);
    if (record.length !== width * size[0]) throw damaged("a record's length does not fit its matrix");
    columns.push(record);
  }
  const bytes = Buffer.concat(columns);
  if (item)
    return [
      item.type,
      new NDArray(numbersFrom(bytes, item.binary, false), size, item.type === "complex" ? "complex128" : "float64"),
    ];
  const textAt = (k: number): string => {
    let end = (k + 1) * width;
    while (end > k * width && bytes[end - 1] === 32) end--;
    return beforeZeroByte(bytes.toString("latin1", k * width, end));
  };
  requireListable(size[0] * size[1]);
  return [
    "character",
    new TextStore(
      Array.from({ length: size[0] * size[1] }, (_, k) => textAt(k)),
      size,
    ),
  ];
}

export function decodeDynasty(input: Reader): Table {
  const matrices = new Table();
  while (input.peek() >= 0) {
    const header = readRecord(input);
    if (header.length >= 4 && header.readInt32LE() === END_MARK) break;
    if (header.length !== HEADER_BYTES) throw failure("FORMAT", "expected a DYNASTY file");
    const field = (key: keyof typeof AT): number => header.readInt32LE(AT[key]);
    const nr = field("nr");
    const nc = field("nc");
    if (nr < 1 || nc < 1) throw damaged(`a matrix is ${nr}x${nc}`);
    const rid = field("hasRid") ? new Vector(...readColumns(input, field("ridCode"), [nr, 1])) : null;
    const cid = field("hasCid") ? new Vector(...readColumns(input, field("cidCode"), [nc, 1])) : null;
    const name = /^\s*\[([^ ,\]\0]*)/.exec(header.toString("latin1", AT.name, AT.name + NAME_BYTES))?.[1];
    matrices.entries.set(
      name ?? String(field("number")),
      new Matrix(...readColumns(input, field("code"), [nr, nc]), { rid, cid }),
    );
  }
  return matrices;
}

function framed(bytes: Uint8Array): Uint8Array[] {
  const length = bytesFrom(Int32Array.of(bytes.length), "int32", false);
  return [length, bytes, length];
}

/** The item code of an array, and a record for each of its columns. */
function columnsOf(x: Vector | Matrix): [code: number, records: Uint8Array[]] {
  const { store, type } = asDense(x);
  const item = ITEMS.find((known) => known.type === type) ?? ITEMS[0];
  const code =
    store instanceof TextStore ? store.data.reduce((most, text) => Math.max(most, text.length), 1) : item.code;
  const bytes =
    store instanceof TextStore
      ? Buffer.from(store.data.map((text) => text.padEnd(code)).join(""), "latin1")
      : bytesFrom(store.data, item.binary, false);
  const length = bytes.length / store.shape[1];
  return [code, Array.from({ length: store.shape[1] }, (_, j) => bytes.subarray(j * length, (j + 1) * length))];
}

function encodeMatrix(name: string, x: Matrix, number: number): Uint8Array[] {
  if (x.nr * x.nc === 0) throw badValue(name, "at least one element", x, "SHAPE");
  if (name.length > NAME_BYTES - 2) throw badValue("a member's name", `at most ${NAME_BYTES - 2} bytes`, name);
  const [[ridCode, rid], [cidCode, cid], [code, columns]] = [x.rid, x.cid, x].map((part) =>
    part ? columnsOf(part) : ([0, []] as const),
  );
  const records = [...rid, ...cid, ...columns];
  const fields = {
    number,
    again: number,
    records: records.length,
    nr: x.nr,
    nc: x.nc,
    code,
    one: 1,
    ridCode,
    cidCode,
    hasRid: rid.length,
    hasCid: cid.length,
  };
  const header = Buffer.alloc(HEADER_BYTES);
  for (const [key, value] of Object.entries(fields)) header.writeInt32LE(value, AT[key as keyof typeof AT]);
  header.write(`[${name}]`.padEnd(NAME_BYTES), AT.name, "latin1");
  return [header, ...records].flatMap(framed);
}

/** The members that are not NULL, as matrices. */
export function matricesOf(table: Table): [name: string, matrix: Matrix][] {
  return [...table.entries]
    .filter(([, member]) => member !== null)
    .map(([name, member]) => [name, toMatrix(name, member)]);
}

export function encodeDynasty(table: Table): Buffer {
  return Buffer.concat(matricesOf(table).flatMap(([name, x], k) => encodeMatrix(name, x, k + 1)));
}

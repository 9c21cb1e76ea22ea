// MAT files. Algae writes level 4, big-endian.

import { Buffer } from "node:buffer";
import { imag, real } from "../../../array/index.js";
import { NDArray } from "../../../core/ndarray.js";
import { allocateData } from "../../../core/storage.js";
import { warn } from "../../../core/warnings.js";
import { level4Variables } from "../../../io/mat/level4.js";
import { decodeMat } from "../../../io/mat/read.js";
import { fromCodes, type RowDecoder } from "../../../io/mat/values.js";
import {
  asDense,
  badValue,
  beforeZeroByte,
  encodeText,
  fromJavaScript,
  Matrix,
  Table,
  TextStore,
  type Value,
  withType,
} from "../../values/index.js";
import { bytesFrom } from "../io/numbers.js";
import { matricesOf } from "./dynasty.js";

const CODES = { integer: 1020, real: 1000, complex: 1000, character: 1021 };

/** Strings padded to one length, as a matrix of character codes. */
function characterCodes(name: string, x: Matrix, texts: readonly string[]): [columns: number, codes: Int32Array] {
  if (x.nc !== 1) throw badValue(name, "strings in one column", x, "SHAPE");
  const width = texts.reduce((most, text) => Math.max(most, text.length), 0);
  const codes = allocateData("int32", texts.length * width);
  for (let k = 0; k < codes.length; k++)
    codes[k] = texts[k % texts.length].charCodeAt(Math.floor(k / texts.length)) || 32;
  return [width, codes];
}

function encodeMatrix(name: string, x: Matrix): Uint8Array[] {
  const { store, type } = asDense(x);
  const [columns, ...parts] =
    store instanceof TextStore
      ? characterCodes(name, x, store.data)
      : type === "complex"
        ? ([x.nc, real(x.toNDArray()).data, imag(x.toNDArray()).data] as const)
        : ([x.nc, store.data] as const);
  const header = Int32Array.of(CODES[type], x.nr, columns, parts.length - 1, name.length + 1);
  const binary = type === "real" || type === "complex" ? "float64" : "int32";
  return [
    bytesFrom(header, "int32", true),
    Buffer.from(`${name}\0`, "latin1"),
    ...parts.map((part) => bytesFrom(part, binary, true)),
  ];
}

export function encodeLevel4(table: Table): Buffer {
  return Buffer.concat(matricesOf(table).flatMap(([name, x]) => encodeMatrix(name, x)));
}

/** Algae's strings are bytes, so codes that fit in bytes stay as they are. */
const fromBytesOrCodes: RowDecoder = (codes) =>
  beforeZeroByte(codes.every((code) => code < 256) ? fromCodes(codes) : encodeText(fromCodes(codes)));

const textColumn = (rows: string[]): Matrix => new Matrix("character", new TextStore(rows, [rows.length, 1]));

/** Text becomes one column of strings, and a cell array a table with numbered members. */
function fromMatValue(name: string, value: unknown): Value {
  if (value instanceof NDArray && value.shape.length > 2) {
    warn("ARGUMENT", `${name} has more than two dimensions, and reads as NULL`);
    return null;
  }
  if (
    typeof value === "string" ||
    (Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === "string"))
  )
    return textColumn([value].flat().map((row) => beforeZeroByte(encodeText(row))));
  if (Array.isArray(value)) return new Table(value.map((item, k) => [String(k + 1), fromMatValue(name, item)]));
  if (typeof value !== "object" || value === null || "dtype" in value) return fromJavaScript(name, value);
  return new Table(Object.entries(value).map(([key, member]) => [encodeText(key), fromMatValue(key, member)]));
}

export function decodeMatFile(bytes: Buffer): Value {
  const isLevel4 = bytes.length === 0 || bytes.subarray(0, 4).includes(0);
  if (!isLevel4) return fromMatValue("the file", decodeMat(bytes));
  const variables = new Table();
  for (const [name, value, stored] of level4Variables(bytes, fromBytesOrCodes)) {
    const isText = typeof value === "string" || Array.isArray(value);
    const x = isText ? textColumn([value].flat() as string[]) : fromMatValue(name, value);
    const isWhole = x instanceof Matrix && x.type === "real" && !stored.startsWith("float");
    variables.entries.set(name, isWhole ? withType(x, "integer") : x);
  }
  return variables;
}

// Calls and replies as bytes: "OCTV", the format version and the length of a JSON text, each in four bytes, then that
// text, then the typed arrays that it refers to, little-endian and back to back.
import { Buffer } from "node:buffer";
import { type Data, DTYPES, dtypeOfData, partsOf, STORAGE } from "../../core/dtype.js";
import { failure, OctavoError } from "../../core/errors.js";
import { allocateData } from "../../core/storage.js";
import { asBuffer } from "../../io/source.js";

const MAGIC = "OCTV";
const VERSION = 1;
const HEAD_BYTES = 12;

/** Half of what Redis allows in one value. */
export const MOST_MESSAGE_BYTES = 256 * 2 ** 20;

export function encodeMessage(message: object): Buffer {
  const arrays: Buffer[] = [];
  let size = HEAD_BYTES;
  const toJson = function (this: Record<string, unknown>, key: string, value: unknown): unknown {
    // `value` has been through any toJSON, as a Buffer's has.
    const dtype = dtypeOfData(this[key]);
    if (dtype) {
      const data = this[key] as Data;
      size += data.byteLength;
      arrays.push(asBuffer(data));
      return { $data: dtype, length: data.length };
    }
    if (Object.is(value, -0)) return { $number: "-0" };
    if (typeof value === "number" && !Number.isFinite(value)) return { $number: String(value) };
    return value === undefined && Array.isArray(this) ? { $undefined: true } : value;
  };
  const text = Buffer.from(JSON.stringify(message, toJson));
  size += text.length;
  if (size > MOST_MESSAGE_BYTES)
    throw failure("LIMIT", `a message of ${size} bytes is over the queue's limit of ${MOST_MESSAGE_BYTES}`);
  return Buffer.concat([Buffer.from(MAGIC), asBuffer(Uint32Array.of(VERSION, text.length)), text, ...arrays]);
}

export function decodeMessage(bytes: Buffer): unknown {
  if (bytes.length < HEAD_BYTES || bytes.toString("latin1", 0, 4) !== MAGIC)
    throw failure("FORMAT", "the queue holds a message that is not Octavo's");
  const version = bytes.readUInt32LE(4);
  if (version > VERSION) throw failure("FORMAT", `the message has format ${version}; upgrade Octavo on this machine`);
  const textEnd = HEAD_BYTES + bytes.readUInt32LE(8);
  let offset = textEnd;
  const fromJson = (_key: string, value: Record<string, unknown> | null): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if ("$number" in value) return Number(value.$number);
    if ("$undefined" in value) return undefined;
    if (!("$data" in value)) return value;
    const dtype = DTYPES.find((name) => name === value.$data && partsOf(name) === 1);
    const length = Number(value.length);
    const end = dtype ? offset + length * STORAGE[dtype].BYTES_PER_ELEMENT : NaN;
    if (!dtype || !Number.isInteger(length) || !(end >= offset && end <= bytes.length))
      throw new RangeError("an array is cut short");
    const data = allocateData(dtype, length);
    bytes.copy(asBuffer(data), 0, offset, end);
    offset = end;
    return data;
  };
  try {
    return JSON.parse(bytes.toString("utf8", HEAD_BYTES, textEnd), fromJson);
  } catch (cause) {
    throw cause instanceof OctavoError ? cause : failure("FORMAT", "the queue holds a damaged message", { cause });
  }
}

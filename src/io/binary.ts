// Runs of numbers as binary files store them. Every platform that Octavo builds on is little-endian.
import { Buffer } from "node:buffer";
import { type Data, type IntegerDType, type RealDType, STORAGE } from "../core/dtype.js";
import { NDArray } from "../core/ndarray.js";
import { allocateData } from "../core/storage.js";
import { warn } from "../core/warnings.js";
import { asBuffer } from "./source.js";

export type StoredType = RealDType | IntegerDType | "int64" | "uint64" | "float16";

export function widthOf(type: StoredType): number {
  if (type === "int64" || type === "uint64") return 8;
  return type === "float16" ? 2 : STORAGE[type].BYTES_PER_ELEMENT;
}

function copyInOrder<D extends RealDType | IntegerDType>(bytes: Buffer, dtype: D, bigEndian: boolean): Data<D> {
  const width = widthOf(dtype);
  const data = allocateData(dtype, Math.floor(bytes.length / width));
  const copy = asBuffer(data);
  bytes.copy(copy);
  if (bigEndian && width === 2) copy.swap16();
  if (bigEndian && width === 4) copy.swap32();
  if (bigEndian && width === 8) copy.swap64();
  return data;
}

function fromLongIntegers(bytes: Buffer, signed: boolean, bigEndian: boolean): Float64Array {
  const values = copyInOrder(bytes, "float64", bigEndian);
  const [lows, highs] = [Uint32Array, signed ? Int32Array : Uint32Array].map(
    (Words) => new Words(values.buffer as ArrayBuffer, values.byteOffset, 2 * values.length),
  );
  let rounded = false;
  for (let k = 0; k < values.length; k++) {
    const low = lows[2 * k];
    const high = highs[2 * k + 1] * 2 ** 32;
    values[k] = high + low;
    rounded ||= values[k] - high !== low;
  }
  if (rounded) warn("ACCURACY", "64-bit integers beyond 2^53 were rounded to float64");
  return values;
}

function fromHalf(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const special = fraction === 0 ? Infinity : NaN;
  const magnitude =
    exponent === 31 ? special : exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25);
  return bits & 0x8000 ? -magnitude : magnitude;
}

/** A copy of the stored numbers, as a column. 64-bit integers become `float64`, and half precision `float32`. */
export function decodeNumbers(bytes: Buffer, type: StoredType, bigEndian: boolean): NDArray {
  const column = (data: Data, dtype: RealDType | IntegerDType) => new NDArray(data, [data.length, 1], dtype);
  if (type === "int64" || type === "uint64")
    return column(fromLongIntegers(bytes, type === "int64", bigEndian), "float64");
  if (type !== "float16") return column(copyInOrder(bytes, type, bigEndian), type);
  const halves = copyInOrder(bytes, "uint16", bigEndian);
  const singles = allocateData("float32", halves.length);
  for (let k = 0; k < halves.length; k++) singles[k] = fromHalf(halves[k]);
  return column(singles, "float32");
}

/** Unsigned fields of a header, one after another. */
export function littleEndian(...fields: (readonly [value: number, width: 2 | 4 | 8])[]): Buffer {
  return Buffer.concat(
    fields.map(([value, width]) => {
      const bytes = Buffer.alloc(8);
      bytes.writeBigUInt64LE(BigInt(value));
      return bytes.subarray(0, width);
    }),
  );
}

// Runs of numbers as bytes, in any of C's types and either byte order.

import type { Buffer } from "node:buffer";
import { asType } from "../../../core/convert.js";
import { failure } from "../../../core/errors.js";
import { timesPowerOfTwo } from "../../../core/numbers.js";
import { allocateData } from "../../../core/storage.js";
import { decodeNumbers, widthOf } from "../../../io/binary.js";
import { asBuffer } from "../../../io/source.js";
import { roundHalfEven } from "../../values/index.js";

export type BinaryType =
  "int8" | "uint8" | "int16" | "uint16" | "int32" | "uint32" | "int64" | "uint64" | "float32" | "float64" | "extended";

/** `long double` on x86-64: a 64-bit mantissa, then the sign and a 15-bit exponent, padded to 16 bytes. */
const EXTENDED = { bytes: 16, bias: 16383 };

export const bytesOf = (type: BinaryType): number => (type === "extended" ? EXTENDED.bytes : widthOf(type));

function reverseEach(bytes: Buffer, width: number): Buffer {
  if (width === EXTENDED.bytes) for (let k = 0; k < bytes.length; k += width) bytes.subarray(k, k + width).reverse();
  return width === 2 ? bytes.swap16() : width === 4 ? bytes.swap32() : width === 8 ? bytes.swap64() : bytes;
}

function readExtended(bytes: Buffer, offset: number): number {
  const top = bytes.readUInt16LE(offset + 8);
  const magnitude = timesPowerOfTwo(Number(bytes.readBigUInt64LE(offset)) / 2 ** 63, (top & 0x7fff) - EXTENDED.bias);
  return top & 0x8000 ? -magnitude : magnitude;
}

function writeExtended(bytes: Buffer, offset: number, x: number): void {
  if (x === 0) return;
  const estimate = Math.floor(Math.log2(Math.abs(x)));
  const exponent = timesPowerOfTwo(Math.abs(x), -estimate) < 1 ? estimate - 1 : estimate;
  bytes.writeBigUInt64LE(BigInt(timesPowerOfTwo(Math.abs(x), 63 - exponent)), offset);
  bytes.writeUInt16LE(exponent + EXTENDED.bias + (x < 0 ? 0x8000 : 0), offset + 8);
}

/** The whole items in `bytes`. */
export function numbersFrom(bytes: Buffer, type: BinaryType, bigEndian: boolean): Float64Array {
  if (type !== "extended") return asType(decodeNumbers(bytes, type, bigEndian), "float64").data;
  const numbers = allocateData("float64", Math.floor(bytes.length / EXTENDED.bytes));
  const ordered = asBuffer(Uint8Array.from(bytes.subarray(0, EXTENDED.bytes * numbers.length)));
  if (bigEndian) reverseEach(ordered, EXTENDED.bytes);
  return numbers.map((_, k) => readExtended(ordered, EXTENDED.bytes * k));
}

function inLittleEndian(numbers: Float64Array | Int32Array, type: BinaryType): Buffer {
  if (type === "int64" || type === "uint64" || type === "extended") {
    const width = bytesOf(type);
    const bytes = asBuffer(allocateData("uint8", width * numbers.length)).fill(0);
    numbers.forEach((x, k) => {
      if (!Number.isFinite(x)) throw failure("ARGUMENT", `cannot write ${x} in this type`);
      if (type === "extended") writeExtended(bytes, width * k, x);
      else bytes.writeBigInt64LE(BigInt.asIntN(64, BigInt(roundHalfEven(x))), width * k);
    });
    return bytes;
  }
  const data = allocateData(type, numbers.length);
  if (type === "float32" || type === "float64" || numbers instanceof Int32Array) data.set(numbers);
  else for (let k = 0; k < data.length; k++) data[k] = roundHalfEven(numbers[k]);
  return asBuffer(data);
}

/** Integer types round, and keep the low bits as C does. */
export function bytesFrom(numbers: Float64Array | Int32Array, type: BinaryType, bigEndian: boolean): Buffer {
  const bytes = inLittleEndian(numbers, type);
  return bigEndian ? reverseEach(bytes, bytesOf(type)) : bytes;
}

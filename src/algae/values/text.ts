// Algae's strings are bytes. Inside this folder each character of a JavaScript string holds one byte of UTF-8.
import { Buffer, isUtf8 } from "node:buffer";

const BEYOND_ASCII = /[\u0080-\uffff]/;

export function encodeText(text: string): string {
  return BEYOND_ASCII.test(text) ? Buffer.from(text, "utf8").toString("latin1") : text;
}

/** Bytes that are not UTF-8 are read as Latin-1, so that none is lost. */
export function decodeText(bytes: string): string {
  if (!BEYOND_ASCII.test(bytes)) return bytes;
  const buffer = Buffer.from(bytes, "latin1");
  return isUtf8(buffer) ? buffer.toString("utf8") : bytes;
}

/** A string ends at its first zero byte. */
export function beforeZeroByte(bytes: string): string {
  const end = bytes.indexOf("\0");
  return end < 0 ? bytes : bytes.slice(0, end);
}

import type { Buffer } from "node:buffer";
import { failure } from "../../core/errors.js";
import { runAs } from "../../core/publish.js";
import { type FileInput, withSource } from "../source.js";
import { FILE_HEADER_BYTES } from "./elements.js";
import { level4Variables } from "./level4.js";
import { level5Variables } from "./level5.js";
import type { MatValue } from "./values.js";

const LEVEL_5 = 0x0100;
const ADVICE = 'save it again with save("-v7", ...) in Octave or save(..., "-v7") in MATLAB';

/** Level 4 has no signature, but one of its first four bytes is zero. Throws for what is neither level. */
function formatOf(header: Buffer): { level: 4 } | { level: 5; bigEndian: boolean } {
  if (header.subarray(0, 4).includes(0)) return { level: 4 };
  const order = header.toString("latin1", 126, 128);
  if (order === "IM" || order === "MI") {
    const bigEndian = order === "MI";
    if ((bigEndian ? header.readUInt16BE(124) : header.readUInt16LE(124)) === LEVEL_5) return { level: 5, bigEndian };
    throw failure("FORMAT", `MAT files of version 7.3 are HDF5, which is not supported; ${ADVICE}`);
  }
  const isOctaves = /^(# Created by Octave|Octave-1|\x89HDF)/.test(header.toString("latin1"));
  throw failure(
    "FORMAT",
    isOctaves ? `this is one of Octave's own formats; ${ADVICE}` : "not a MAT file of level 4 or 5",
  );
}

export function decodeMat(bytes: Buffer): Record<string, MatValue> {
  const format = formatOf(bytes.subarray(0, FILE_HEADER_BYTES));
  return Object.fromEntries(format.level === 4 ? level4Variables(bytes) : level5Variables(bytes, format.bigEndian));
}

/**
 * Reads the variables of a MAT file of level 4 or 5, which is every version before 7.3.
 *
 * @example
 * await writeMat("run.mat", { A: [[1, 2], [3, 4]], note: "first" });
 * const { A, note } = await readMat("run.mat");
 */
export async function readMat(file: FileInput): Promise<Record<string, MatValue>> {
  return withSource(file, async (source) => {
    // Refuses a file of another format before reading it all.
    formatOf(await source.read(0, Math.min(FILE_HEADER_BYTES, source.size)));
    const bytes = await source.read(0, source.size);
    return runAs("readMat", () => decodeMat(bytes));
  });
}

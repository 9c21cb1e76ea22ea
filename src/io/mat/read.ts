import type { Buffer } from "node:buffer";
import { failure } from "../../core/errors.js";
import { runAs } from "../../core/publish.js";
import { type ByteSource, type FileInput, withSource } from "../source.js";
import { gunzippedSource, isGzip } from "../text.js";
import { FILE_HEADER_BYTES } from "./elements.js";
import { readHdf5 } from "./hdf5/read.js";
import { hdf5Variables } from "./hdf5/variables.js";
import { level4Variables } from "./level4.js";
import { level5Variables } from "./level5.js";
import { isOctaveText, octaveTextVariables } from "./octave-text.js";
import type { MatValue } from "./values.js";

const LEVEL_5 = 0x0100;

/** Level 4 has no signature, but one of its first four bytes is zero. Throws for what is no known format. */
function formatOf(header: Buffer): "level 4" | "little-endian" | "big-endian" | "hdf5" | "text" {
  if (header.subarray(0, 4).includes(0)) return "level 4";
  const text = header.toString("latin1");
  if (isOctaveText(text)) return "text";
  const order = text.slice(126, 128);
  if (order === "IM") return header.readUInt16LE(124) === LEVEL_5 ? "little-endian" : "hdf5";
  if (order === "MI") return header.readUInt16BE(124) === LEVEL_5 ? "big-endian" : "hdf5";
  throw failure(
    "FORMAT",
    /^(Octave-1|\x89HDF)/.test(text)
      ? `this is Octave's binary format or plain HDF5; save it again with save("-v7", ...)`
      : "not a MAT file, nor one in Octave's text format",
  );
}

/** Every format but version 7.3, which cannot be read without waiting. */
export function decodeMat(bytes: Buffer): Record<string, MatValue> {
  const format = formatOf(bytes.subarray(0, FILE_HEADER_BYTES));
  if (format === "hdf5") throw failure("FORMAT", "only readMat reads version 7.3; save the file again with -v7");
  if (format === "text") return Object.fromEntries(octaveTextVariables(bytes));
  return Object.fromEntries(
    format === "level 4" ? level4Variables(bytes) : level5Variables(bytes, format === "big-endian"),
  );
}

async function readVariables(source: ByteSource): Promise<Record<string, MatValue>> {
  // Refuses a file of another format before reading it all.
  const format = formatOf(await source.read(0, Math.min(FILE_HEADER_BYTES, source.size)));
  const bytes = await source.read(0, source.size);
  const root = format === "hdf5" ? await readHdf5(bytes) : undefined;
  return runAs("readMat", () => (root ? Object.fromEntries(hdf5Variables(root)) : decodeMat(bytes)));
}

/**
 * Reads the variables of a MAT file of any version from 4 to 7.3, or of a file in the text format that Octave's `save`
 * writes by default. The file may be gzipped.
 *
 * @param file A path, or the file's bytes.
 * @returns An object with each variable under its name. Function handles and class instances are `null`, with a warning.
 * @throws `ERR_OCTAVO_FORMAT` if the file is damaged or of another kind, and `ERR_OCTAVO_IO` if it cannot be read.
 * @see {@link writeMat}
 * @example
 * await writeMat("run.mat", { A: [[1, 2], [3, 4]], note: "first" });
 * const { A, note } = await readMat("run.mat");
 * note; // => "first"
 */
export async function readMat(file: FileInput): Promise<Record<string, MatValue>> {
  return withSource(file, async (source) => {
    const isPacked = isGzip(await source.read(0, Math.min(2, source.size)));
    return readVariables(isPacked ? await gunzippedSource(source) : source);
  });
}

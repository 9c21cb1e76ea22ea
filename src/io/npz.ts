// NumPy's .npz format: a ZIP archive of .npy files.
import type { Buffer } from "node:buffer";
import { badArgument, failure } from "../core/errors.js";
import { type Path, readPath, replaceFile } from "../core/files.js";
import type { MatrixInput } from "../core/inputs.js";
import type { NDArray } from "../core/ndarray.js";
import { isPlainObject } from "../core/plain-object.js";
import { runAs } from "../core/publish.js";
import { readFlag, readOptions } from "../core/read-scalars.js";
import { revived } from "../core/revive.js";
import { warn } from "../core/warnings.js";
import { encodeNpy, holdsNumbers, readNpySource } from "./npy.js";
import { type FileInput, memorySource, withSource } from "./source.js";
import { encodeZip, listMembers, readMember } from "./zip.js";

/** No name may lead out of the folder into which someone unpacks the archive. */
const NAME = /^[^/\\:\p{Cc}]{1,200}$/u;

/**
 * Reads the arrays of a NumPy archive, as `numpy.savez` and `numpy.savez_compressed` write it. Each is read as by
 * `readNpy`. Arrays of strings, records or objects are left out with a warning, and nothing is unpickled.
 *
 * @param file A path, or the file's bytes.
 * @returns An object with each array under its name.
 * @throws `ERR_OCTAVO_FORMAT` if the file is damaged or of another kind, and `ERR_OCTAVO_IO` if it cannot be read.
 * @see {@link writeNpz}, {@link readNpy}
 * @example
 * await writeNpz("run.npz", { A: [[1, 2], [3, 4]], t: [0, 0.5] });
 * const { A, t } = await readNpz("run.npz");
 * t; // => [0, 0.5]
 */
export async function readNpz(file: FileInput): Promise<Record<string, NDArray>> {
  return withSource(file, async (source) => {
    const start = (await source.read(0, Math.min(6, source.size))).toString("latin1");
    if (!start.startsWith("PK"))
      throw failure(
        "FORMAT",
        start.endsWith("NUMPY") ? "this is one NPY array; read it with readNpy" : "not an NPZ archive",
      );
    const members = await listMembers(source);
    const isArray = ({ name }: { name: string }) => name.endsWith(".npy");
    if (members.length > 0 && !members.some(isArray))
      throw failure("FORMAT", "this is a workbook or an archive without NumPy arrays; export a sheet as CSV");
    const arrays = new Map<string, NDArray>();
    for (const member of members.filter(isArray)) {
      const name = member.name.slice(0, -".npy".length);
      const bytes = memorySource(await readMember(source, member));
      if (await holdsNumbers(bytes)) arrays.set(name, await readNpySource(bytes, "readNpz"));
      else
        runAs("readNpz", () =>
          warn("ARGUMENT", `${JSON.stringify(name.slice(0, 40))} holds no numbers, and was left out`),
        );
    }
    return Object.fromEntries(arrays);
  });
}

export function encodeNpz(arrays: unknown, compress: boolean): Iterable<Buffer> {
  if (!isPlainObject(arrays)) throw badArgument("arrays", "a plain object", arrays);
  const files = Object.entries(arrays).map(([name, values]) => {
    if (!NAME.test(name))
      throw badArgument("each name in arrays", "1 to 200 characters, with no slash or colon,", name);
    return [`${name}.npy`, encodeNpy(name, revived(values))] as const;
  });
  return encodeZip(files, compress);
}

/**
 * Writes arrays as a NumPy archive, each as by `writeNpy`, replacing any old file atomically.
 *
 * @param path Where to write.
 * @param arrays Each array under its name.
 * @param options `compress` is off by default, as in `numpy.savez`. An array of over 1 GiB is never compressed.
 * @returns A promise that resolves once the file is in place.
 * @throws `ERR_OCTAVO_IO` if the file cannot be written. Any old one is then left whole.
 * @see {@link readNpz}
 * @example
 * await writeNpz("run.npz", { A: [[1, 2], [3, 4]], t: [0, 0.5] }, { compress: true });
 * (await readNpz("run.npz")).A; // => [[1, 2], [3, 4]]
 */
export async function writeNpz(
  path: Path,
  arrays: Readonly<Record<string, MatrixInput>>,
  options?: { compress?: boolean },
): Promise<void> {
  const compress = readFlag("compress", readOptions("options", options, ["compress"]).compress, false);
  await replaceFile(readPath("path", path), encodeNpz(arrays, compress));
}

// The program of the thread that runs the HDF5 library. The library sees only the file's bytes, in its own memory.
import { Buffer } from "node:buffer";
import { createRequire } from "node:module";
import { parentPort, workerData } from "node:worker_threads";
import type * as Hdf5 from "h5wasm";
import { OctavoError } from "../../../core/errors.js";
import type { StoredType } from "../../binary.js";
import { countValues, requireShallow } from "../limits.js";
import type { Answer, Entry, Numbers, Task } from "./messages.js";

type Library = typeof Hdf5;

const Kind = { integer: 0, float: 1, compound: 6, reference: 7 } as const;

/** The library's memory is at most 2 GiB, so large arrays pass through it in slabs. */
const SLAB_BYTES = 2 ** 25;

class TooLarge extends Error {}

function storedTypeOf({ type, size, signed }: Hdf5.Metadata): StoredType {
  if (type === Kind.float && (size === 4 || size === 8)) return size === 4 ? "float32" : "float64";
  if (type === Kind.integer && [1, 2, 4, 8].includes(size)) return `${signed ? "" : "u"}int${8 * size}` as StoredType;
  throw new Error("an array does not hold numbers");
}

class Walk {
  values = 0;
  readonly buffers: ArrayBuffer[] = [];
  #bytes = 0;
  #paths: Map<string, string> | undefined;

  constructor(
    private readonly library: Library,
    private readonly file: Hdf5.File,
    private readonly task: Task,
  ) {}

  #advance(): void {
    Atomics.add(this.task.progress, 0, 1);
  }

  #contents(path: string, { shape, size, total_size }: Hdf5.Metadata): Uint8Array {
    const { Module } = this.library;
    const lengths = shape ?? [];
    const length = lengths.reduce((product, each) => product * each, shape ? size : size * total_size);
    this.#bytes += length;
    if (!(this.#bytes <= this.task.mostBytes)) throw new TooLarge(String(this.#bytes));
    const bytes = new Uint8Array(length);
    this.buffers.push(bytes.buffer);
    // Slabs are cut across the first dimension whose slices fit in one.
    let axis = 0;
    let slice = length / (lengths[0] ?? 1);
    while (slice > SLAB_BYTES && axis + 1 < lengths.length) slice /= lengths[++axis];
    const extent = lengths[axis] ?? 1;
    for (let at = 0; at < length; this.#advance()) {
      const first = (at / slice) % extent;
      const count = Math.min(extent - first, Math.ceil(SLAB_BYTES / slice));
      const counts = lengths.map((each, k) => BigInt(k < axis ? 1 : k === axis ? count : each));
      const offsets = lengths.map((each, k) =>
        BigInt(k > axis ? 0 : Math.floor(at / lengths.slice(k + 1).reduce((a, b) => a * b, size)) % each),
      );
      const isWhole = count * slice === length;
      const pointer = Module._malloc(count * slice);
      if (!pointer) throw new Error("an array does not fit in memory");
      const strides = lengths.map(() => 1n);
      if (isWhole) Module.get_dataset_data(this.file.file_id, path, null, null, null, BigInt(pointer));
      else Module.get_dataset_data(this.file.file_id, path, counts, offsets, strides, BigInt(pointer));
      bytes.set(Module.HEAPU8.subarray(pointer, pointer + count * slice), at);
      Module._free(pointer);
      at += count * slice;
    }
    return bytes;
  }

  #numbers(path: string, metadata: Hdf5.Metadata): Numbers {
    const parts = metadata.type === Kind.compound ? (metadata.compound_type?.members ?? []) : [metadata];
    const isComplex = metadata.type === Kind.compound;
    if (isComplex && !(parts.length === 2 && 2 * parts[0].size === metadata.size && parts[0].type === parts[1].type))
      throw new Error("an array holds records that are not complex numbers");
    const type = storedTypeOf(parts[0]);
    return {
      type,
      isComplex,
      bigEndian: parts[0].size > 1 && !parts[0].littleEndian,
      bytes: this.#contents(path, metadata),
    };
  }

  /** The library would search the whole file for each reference, so those to MATLAB's store of cells are listed once. */
  #pathOf(reference: Uint8Array): string {
    const { Module } = this.library;
    const { file_id } = this.file;
    const keyOf = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");
    this.#paths ??= new Map(
      (this.file.keys().includes("#refs#") ? Module.get_names(file_id, "/#refs#", false) : []).map((name) => {
        this.#advance();
        return [keyOf(Module.create_object_reference(file_id, `/#refs#/${name}`)), `/#refs#/${name}`];
      }),
    );
    return this.#paths.get(keyOf(reference)) ?? Module.get_referenced_name(file_id, reference, true);
  }

  #members(group: Hdf5.Group, order: unknown, depth: number): Entry["members"] {
    const names = group.keys().filter((name) => depth > 0 || !name.startsWith("#"));
    const listed = Array.isArray(order)
      ? order.map((letters) => (Array.isArray(letters) ? letters.join("") : letters))
      : [];
    const present = new Set(names);
    const ordered = new Set<string>([...listed.filter((name) => present.has(name)), ...names]);
    return Array.from(ordered, (name) => [name, this.entry(`${depth > 0 ? group.path : ""}/${name}`, depth + 1)]);
  }

  entry(path: string, depth: number): Entry {
    requireShallow(depth - 1);
    countValues(this, 1);
    this.#advance();
    const { Dataset, Group } = this.library;
    const node = depth === 0 ? this.file : this.file.get(path);
    if (!(node instanceof Dataset || node instanceof Group)) throw new Error("a variable is a link");
    const { attrs } = node;
    const className = String(attrs.MATLAB_class?.value ?? "");
    const isOpaque = className === "function_handle" || Number(attrs.MATLAB_object_decode?.value) === 3;
    if (isOpaque) return { className, shape: [1, 1], isOpaque };
    if (node instanceof Group) {
      const sparseRows = attrs.MATLAB_sparse && Number(attrs.MATLAB_sparse.value);
      return { className, shape: [1, 1], sparseRows, members: this.#members(node, attrs.MATLAB_fields?.value, depth) };
    }
    const { metadata } = node;
    const shape = (metadata.shape ?? []).toReversed();
    if (metadata.type !== Kind.reference)
      return {
        className,
        shape,
        isEmpty: Number(attrs.MATLAB_empty?.value) === 1,
        numbers: this.#numbers(path, metadata),
      };
    const references = this.#contents(path, metadata);
    const { size } = metadata;
    const cells: Entry[] = [];
    for (let at = 0; at < references.length; at += size)
      cells.push(this.entry(this.#pathOf(references.slice(at, at + size)), depth + 1));
    return { className, shape, cells };
  }
}

async function answer(task: Task): Promise<[Answer, ArrayBuffer[]]> {
  const library: Library = createRequire(import.meta.url)("./hdf5/hdf5_hl.js");
  const { FS, activate_throwing_error_handler } = await library.ready;
  activate_throwing_error_handler();
  const stream = FS.open("/file", "w");
  FS.write(stream, task.bytes, 0, task.bytes.length, 0, true);
  FS.close(stream);
  try {
    const walk = new Walk(library, new library.File("/file", "r"), task);
    return [{ root: walk.entry("/", 0) }, walk.buffers];
  } catch (error) {
    if (error instanceof TooLarge) return [{ claimedBytes: Number(error.message) }, []];
    const isLimit = error instanceof OctavoError;
    // The library's own messages are traces of its C functions.
    const message =
      error instanceof Error && !error.message.includes("\n") ? error.message : "its HDF5 structure is unsound";
    return [{ fault: isLimit ? message.replace(/^\w+: /, "") : message, isLimit }, []];
  }
}

answer(workerData).then(([message, buffers]) => parentPort?.postMessage(message, buffers));

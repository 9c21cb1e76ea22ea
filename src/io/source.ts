// Where readers get their bytes: a file, a pipe or memory.
import { Buffer } from "node:buffer";
import { type FileHandle, open } from "node:fs/promises";
import { badArgument, failure } from "../core/errors.js";
import { isPath, LONGEST_TRANSFER, type Path, systemCall } from "../core/files.js";
import { isSkipped } from "../core/read-arrays.js";
import { readFunction } from "../core/read-scalars.js";
import { allocateData, requireWithinLimit } from "../core/storage.js";

/** A file's path, or its contents. */
export type FileInput = Path | Uint8Array | ArrayBuffer;

/** Called as a long read advances. */
export type ProgressHandler = (bytesRead: number, totalBytes: number) => void;

export interface ByteSource {
  readonly size: number;
  /** Refuses a range that ends past the file. The bytes may be the caller's own, or lie in `spare`. */
  read(offset: number, length: number, spare?: Buffer): Promise<Buffer>;
}

export const CHUNK_BYTES = 2 ** 20;

/** Deflate cannot expand its input by more than this factor. */
export const GREATEST_EXPANSION = 1032;
const MOST_UNBACKED = 2 ** 24;

export const asBuffer = (view: ArrayBufferView): Buffer => Buffer.from(view.buffer, view.byteOffset, view.byteLength);

export const truncated = (what: string): Error =>
  failure("FORMAT", `the file ends before ${what} does; is it cut short?`);

/** A sparse array takes memory for each row and column, which no bytes of its file have to back. */
export function requireBacked(
  [rows, columns]: readonly number[],
  entries: number,
  places = Math.max(rows, columns),
): void {
  if (places > MOST_UNBACKED + entries)
    throw failure("LIMIT", `a nearly empty ${rows}x${columns} array is too large to read`);
}

export function readProgressHandler(value: unknown): ProgressHandler | undefined {
  return isSkipped(value) ? undefined : readFunction("onProgress", value);
}

export function memorySource(bytes: Buffer): ByteSource {
  return {
    size: bytes.length,
    async read(offset, length) {
      if (offset + length > bytes.length) throw truncated("its data");
      return bytes.subarray(offset, offset + length);
    },
  };
}

/** Gathers a stream whose length is not known, up to the limit on one array. */
export async function collect(nextChunk: () => Promise<Uint8Array | undefined>): Promise<Buffer> {
  const chunks = [];
  let size = 0;
  for (let chunk = await nextChunk(); chunk; chunk = await nextChunk()) {
    size += chunk.length;
    requireWithinLimit(size);
    chunks.push(chunk);
  }
  const whole = asBuffer(allocateData("uint8", size));
  chunks.reduce((offset, chunk) => offset + asBuffer(chunk).copy(whole, offset), 0);
  return whole;
}

async function fileSource(file: FileHandle, path: Path): Promise<ByteSource> {
  const fill = async (bytes: Buffer, position: number | null): Promise<Buffer> => {
    let filled = 0;
    while (filled < bytes.length) {
      const length = Math.min(bytes.length - filled, LONGEST_TRANSFER);
      const { bytesRead } = await systemCall(
        "read",
        path,
        file.read(bytes, filled, length, position === null ? null : position + filled),
      );
      if (bytesRead === 0) break;
      filled += bytesRead;
    }
    return bytes.subarray(0, filled);
  };
  const status = await systemCall("read", path, file.stat());
  if (!status.isFile() || status.size === 0) {
    const nextChunk = () =>
      fill(Buffer.allocUnsafeSlow(CHUNK_BYTES), null).then((chunk) => (chunk.length > 0 ? chunk : undefined));
    return memorySource(await collect(nextChunk));
  }
  return {
    size: status.size,
    async read(offset, length, spare) {
      if (offset + length > status.size) throw truncated("its data");
      const bytes = await fill(spare?.subarray(0, length) ?? asBuffer(allocateData("uint8", length)), offset);
      if (bytes.length !== length) throw truncated("its data");
      return bytes;
    },
  };
}

/** Opens the input for as long as `body` runs. */
export async function withSource<T>(input: unknown, body: (source: ByteSource) => Promise<T>): Promise<T> {
  if (ArrayBuffer.isView(input) || input instanceof ArrayBuffer) {
    if (input.byteLength === 0) return body(memorySource(Buffer.alloc(0)));
    return body(memorySource(ArrayBuffer.isView(input) ? asBuffer(input) : Buffer.from(input)));
  }
  if (!isPath(input)) throw badArgument("file", "a path or bytes", input);
  const file = await systemCall("read", input, open(input, "r"));
  try {
    return await body(await fileSource(file, input));
  } finally {
    await file.close();
  }
}

/** With `spare`, of CHUNK_BYTES, a chunk lasts only until the next is asked for. */
export async function* chunksOf(
  source: ByteSource,
  onProgress?: ProgressHandler,
  spare?: Buffer,
): AsyncGenerator<Buffer> {
  for (let offset = 0; offset < source.size; offset += CHUNK_BYTES) {
    const length = Math.min(CHUNK_BYTES, source.size - offset);
    yield await source.read(offset, length, spare);
    onProgress?.(offset + length, source.size);
  }
}

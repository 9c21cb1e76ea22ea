// Text files as a stream of bytes that agree with ASCII: decompressed, and recoded from wide encodings.
import { Buffer } from "node:buffer";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { badArgument, failure, OctavoError } from "../core/errors.js";
import { requireWithinLimit } from "../core/storage.js";
import { type ByteSource, CHUNK_BYTES, chunksOf, collect, memorySource, type ProgressHandler } from "./source.js";

type Bytes = AsyncIterable<Buffer>;

const startsWith = (bytes: Buffer, ...prefix: number[]) => prefix.every((byte, k) => bytes[k] === byte);

export const isGzip = (start: Buffer): boolean => startsWith(start, 0x1f, 0x8b);

async function* gunzipped(chunks: Bytes): Bytes {
  let size = 0;
  try {
    // The iteration below reports the pipeline's errors.
    for await (const chunk of pipeline(
      Readable.from(chunks, { objectMode: false }),
      createGunzip({ chunkSize: CHUNK_BYTES }),
      () => {},
    )) {
      size += chunk.length;
      requireWithinLimit(size);
      yield chunk;
    }
  } catch (cause) {
    const isZlibs = cause instanceof Error && !(cause instanceof OctavoError) && "errno" in cause;
    throw isZlibs ? failure("FORMAT", `the gzip data is damaged: ${cause.message}`, { cause }) : cause;
  }
}

export async function gunzippedSource(source: ByteSource): Promise<ByteSource> {
  const chunks = gunzipped(chunksOf(source))[Symbol.asyncIterator]();
  return memorySource(await collect(async () => (await chunks.next()).value));
}

/** Joins small chunks, so that the first is a fair sample of the file. */
async function* inLargeChunks(chunks: Bytes): Bytes {
  let held: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    held.push(chunk);
    size += chunk.length;
    if (size < CHUNK_BYTES) continue;
    yield Buffer.concat(held);
    [held, size] = [[], 0];
  }
  if (size > 0) yield Buffer.concat(held);
}

/** UTF-16 is known by its byte-order mark, or else by the zeros beside its digits. */
function wideEncodingOf(start: Buffer): string | undefined {
  if (startsWith(start, 0xff, 0xfe, 0, 0) || startsWith(start, 0, 0, 0xfe, 0xff)) {
    throw failure("FORMAT", "the file is in UTF-32; save it as UTF-8");
  }
  if (startsWith(start, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(start, 0xfe, 0xff)) return "utf-16be";
  const sample = start.subarray(0, 4096);
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, k) => byte === 0 && k % 2 === side).length);
  if (Math.max(even, odd) < sample.length / 4 || Math.min(even, odd) > sample.length / 32) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw badArgument("encoding", 'a name such as "utf-8", "windows-1251" or "shift_jis"', encoding);
  }
}

function refuseBinary(start: Buffer): void {
  if (startsWith(start, 0x50, 0x4b, 3, 4) || startsWith(start, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw failure("FORMAT", "this is a workbook or an archive, not text; export the sheet as CSV");
  }
  if (start.subarray(0, 4096).includes(0)) throw failure("FORMAT", "not a text file: it holds zero bytes");
}

/**
 * The file's text without its byte-order mark. It is UTF-8, unless the file is in a code page that was not named.
 * A chunk lasts only until the next is asked for.
 */
export async function* textChunks(
  source: ByteSource,
  encoding?: string,
  onProgress?: ProgressHandler,
): AsyncGenerator<Buffer> {
  const chunks = isGzip(await source.read(0, Math.min(2, source.size)))
    ? inLargeChunks(gunzipped(chunksOf(source, onProgress)))
    : chunksOf(source, onProgress, Buffer.allocUnsafeSlow(Math.min(source.size, CHUNK_BYTES)));
  let decoder = encoding === undefined ? undefined : decoderFor(encoding);
  let isFirst = true;
  for await (const chunk of chunks) {
    const isMarkedUtf8 = isFirst && startsWith(chunk, 0xef, 0xbb, 0xbf);
    const wide = isFirst ? wideEncodingOf(chunk) : undefined;
    if (wide || isMarkedUtf8) decoder = wide ? decoderFor(wide) : undefined;
    const text = decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk.subarray(isMarkedUtf8 ? 3 : 0);
    if (isFirst) refuseBinary(text);
    isFirst = false;
    yield text;
  }
  if (decoder) yield Buffer.from(decoder.decode());
}

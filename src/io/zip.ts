// ZIP archives as NumPy writes them: stored or deflated, with or without the 64-bit extension.
import { Buffer } from "node:buffer";
import { promisify } from "node:util";
import { crc32, deflateRawSync, inflateRaw } from "node:zlib";
import { failure } from "../core/errors.js";
import { requireWithinLimit } from "../core/storage.js";
import { littleEndian } from "./binary.js";
import { type ByteSource, CHUNK_BYTES, GREATEST_EXPANSION, truncated } from "./source.js";

const Signature = { local: 0x04034b50, central: 0x02014b50, end: 0x06054b50, end64: 0x06064b50, locator: 0x07064b50 };
const Method = { stored: 0, deflated: 8 };
const Bytes = { local: 30, central: 46, end: 22, end64: 56, locator: 20 };

/** In a 32-bit field, says that the value is in the 64-bit extension. */
const EXTENDED = 0xffffffff;
const LONGEST_COMMENT = 0xffff;
const MOST_MEMBERS = 0xffff;
const VERSION_WITH_EXTENSION = 45;
const UTF8_NAMES = 0x800;
const FIRST_OF_1980 = 0x21;
/** The most that zlib takes in one call. */
const LONGEST_PIECE = 2 ** 30;

export interface Member {
  readonly name: string;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly storedSize: number;
  readonly offset: number;
}

const damaged = (what: string) => failure("FORMAT", `the archive is damaged: ${what}`);
const longAt = (bytes: Buffer, offset: number) => Number(bytes.readBigUInt64LE(offset));

function checksumOf(pieces: readonly Buffer[]): number {
  let checksum = 0;
  for (const piece of pieces)
    for (let at = 0; at < piece.length; at += LONGEST_PIECE)
      checksum = crc32(piece.subarray(at, at + LONGEST_PIECE), checksum);
  return checksum;
}

async function readDirectory(source: ByteSource): Promise<Buffer> {
  const length = Math.min(source.size, Bytes.locator + Bytes.end + LONGEST_COMMENT);
  const tail = await source.read(source.size - length, length);
  const end = length < Bytes.end ? -1 : tail.lastIndexOf(littleEndian([Signature.end, 4]), length - Bytes.end);
  if (end < 0) throw truncated("its list of arrays");
  if (end < Bytes.locator || tail.readUInt32LE(end - Bytes.locator) !== Signature.locator)
    return source.read(tail.readUInt32LE(end + 16), tail.readUInt32LE(end + 12));
  const record = await source.read(longAt(tail, end - 12), Bytes.end64);
  return source.read(longAt(record, 48), longAt(record, 40));
}

/** The numbers of the 64-bit extension among a member's extra fields. */
function extendedValues(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    const field = extra.subarray(at + 4, at + 4 + extra.readUInt16LE(at + 2));
    if (extra.readUInt16LE(at) === 1) return Array.from({ length: field.length >> 3 }, (_, k) => longAt(field, 8 * k));
  }
  return [];
}

/** Lists the members, and refuses them if together they claim more than the file can hold or the limit allows. */
export async function listMembers(source: ByteSource): Promise<Member[]> {
  const directory = await readDirectory(source);
  const members: Member[] = [];
  for (let at = 0; at < directory.length; ) {
    const entry = directory.subarray(at);
    if (entry.length < Bytes.central || entry.readUInt32LE(0) !== Signature.central)
      throw damaged("its list of arrays is unsound");
    if (entry.readUInt16LE(8) & 1) throw failure("FORMAT", "the archive is encrypted");
    if (members.length === MOST_MEMBERS) throw failure("LIMIT", `the archive holds more than ${MOST_MEMBERS} arrays`);
    const nameEnd = Bytes.central + entry.readUInt16LE(28);
    const extraEnd = nameEnd + entry.readUInt16LE(30);
    const extended = extendedValues(entry.subarray(nameEnd, extraEnd));
    const [size, storedSize, offset] = [24, 20, 42]
      .map((field) => entry.readUInt32LE(field))
      .map((value) => (value === EXTENDED ? (extended.shift() ?? value) : value));
    const name = entry.toString("utf8", Bytes.central, nameEnd);
    if (size > GREATEST_EXPANSION * storedSize) throw truncated(JSON.stringify(name.slice(0, 40)));
    members.push({ name, method: entry.readUInt16LE(10), checksum: entry.readUInt32LE(16), size, storedSize, offset });
    at += extraEnd + entry.readUInt16LE(32);
  }
  if (members.reduce((sum, { storedSize }) => sum + storedSize, 0) > source.size) throw truncated("its data");
  requireWithinLimit(members.reduce((sum, { size }) => sum + size, 0));
  return members;
}

export async function readMember(
  source: ByteSource,
  { method, checksum, size, storedSize, offset }: Member,
): Promise<Buffer> {
  if (method !== Method.stored && method !== Method.deflated)
    throw failure("FORMAT", `ZIP compression method ${method} is not supported`);
  const head = await source.read(offset, Bytes.local);
  if (head.readUInt32LE(0) !== Signature.local) throw damaged("an array is not where its list says");
  const stored = await source.read(offset + Bytes.local + head.readUInt16LE(26) + head.readUInt16LE(28), storedSize);
  const bytes =
    method === Method.stored
      ? stored
      : await promisify(inflateRaw)(stored, { maxOutputLength: size + 1, chunkSize: CHUNK_BYTES }).catch(
          () => undefined,
        );
  if (bytes?.length !== size || checksumOf([bytes]) !== checksum) throw damaged("an array fails its checksum");
  return bytes;
}

/** The pieces of an archive. Every size is in the 64-bit extension, so that none is too large. */
export function* encodeZip(
  files: readonly (readonly [name: string, pieces: Buffer[]])[],
  compress: boolean,
): Generator<Buffer> {
  if (files.length > MOST_MEMBERS) throw failure("LIMIT", `an archive holds at most ${MOST_MEMBERS} arrays`);
  const lengthOf = (pieces: readonly Buffer[]) => pieces.reduce((sum, piece) => sum + piece.length, 0);
  const directory: Buffer[] = [];
  let offset = 0;
  for (const [text, pieces] of files) {
    const name = Buffer.from(text);
    const deflates = compress && lengthOf(pieces) <= LONGEST_PIECE;
    const stored = deflates ? [deflateRawSync(Buffer.concat(pieces))] : pieces;
    const method = deflates ? Method.deflated : Method.stored;
    const kind = littleEndian([VERSION_WITH_EXTENSION, 2], [UTF8_NAMES, 2], [method, 2], [0, 2], [FIRST_OF_1980, 2]);
    const claims = littleEndian([checksumOf(pieces), 4], [EXTENDED, 4], [EXTENDED, 4], [name.length, 2]);
    const sizes = littleEndian([lengthOf(pieces), 8], [lengthOf(stored), 8]);
    const local = [
      littleEndian([Signature.local, 4]),
      kind,
      claims,
      littleEndian([20, 2]),
      name,
      littleEndian([1, 2], [16, 2]),
      sizes,
    ];
    directory.push(littleEndian([Signature.central, 4], [VERSION_WITH_EXTENSION, 2]), kind, claims);
    directory.push(littleEndian([28, 2], [0, 2], [0, 8], [EXTENDED, 4]), name);
    directory.push(littleEndian([1, 2], [24, 2]), sizes, littleEndian([offset, 8]));
    yield Buffer.concat(local);
    yield* stored;
    offset += lengthOf(local) + lengthOf(stored);
  }
  const count = files.length;
  const length = lengthOf(directory);
  yield Buffer.concat(directory);
  if (offset >= EXTENDED) {
    yield littleEndian(
      [Signature.end64, 4],
      [Bytes.end64 - 12, 8],
      [VERSION_WITH_EXTENSION, 2],
      [VERSION_WITH_EXTENSION, 2],
    );
    yield littleEndian([0, 8], [count, 8], [count, 8], [length, 8], [offset, 8]);
    yield littleEndian([Signature.locator, 4], [0, 4], [offset + length, 8], [1, 4]);
  }
  yield littleEndian(
    [Signature.end, 4],
    [0, 4],
    [count, 2],
    [count, 2],
    [length, 4],
    [Math.min(offset, EXTENDED), 4],
    [0, 2],
  );
}

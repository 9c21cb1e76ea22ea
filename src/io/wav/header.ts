// The chunks of RIFF, RIFX and RF64 files that describe their samples.
import { Buffer } from "node:buffer";
import { failure } from "../../core/errors.js";
import { littleEndian } from "../binary.js";
import { type ByteSource, truncated } from "../source.js";

export const Coding = { pcm: 1, float: 3, aLaw: 6, muLaw: 7 } as const;
const EXTENSIBLE = 0xfffe;
const GUID_TAIL = Buffer.from("000000001000800000aa00389b71", "hex");

/** The size of a chunk whose true size is in `ds64`, or was unknown to a program writing to a pipe. */
const OPEN_ENDED = 0xffffffff;
const MOST_CHUNKS = 10_000;

const WIDTHS: Record<number, readonly number[] | undefined> = {
  [Coding.pcm]: [1, 2, 3, 4, 8],
  [Coding.float]: [4, 8],
  [Coding.aLaw]: [1],
  [Coding.muLaw]: [1],
};

export interface SampleFormat {
  readonly coding: number;
  /** Bytes in one sample. */
  readonly width: number;
  readonly channels: number;
  readonly fs: number;
}

export interface WavLayout extends SampleFormat {
  readonly bigEndian: boolean;
  readonly frames: number;
  readonly dataOffset: number;
  /** What to tell the user if the file has lost its end. */
  readonly loss?: string;
}

const unsignedAt = (bytes: Buffer, offset: number, width: number, bigEndian: boolean): number =>
  bigEndian ? bytes.readUIntBE(offset, width) : bytes.readUIntLE(offset, width);

function parseFormat(chunk: Buffer, bigEndian: boolean): SampleFormat {
  const field = (offset: number, width: number) => {
    if (offset + width > chunk.length) throw failure("FORMAT", "the WAV format chunk is too short");
    return unsignedAt(chunk, offset, width, bigEndian);
  };
  const coding = field(0, 2) === EXTENSIBLE ? field(24, 4) : field(0, 2);
  const channels = field(2, 2);
  const fs = field(4, 4);
  const frameBytes = field(12, 2);
  const bits = field(14, 2);
  const widths = WIDTHS[coding];
  if (!widths)
    throw failure("FORMAT", `WAV coding 0x${coding.toString(16)} is not supported; convert the file to PCM or float`);
  const width = frameBytes / channels;
  if (!widths.includes(width) || bits > 8 * width || fs === 0) {
    throw failure(
      "FORMAT",
      `the WAV header is not sound: ${channels} channels of ${bits} bits in frames of ${frameBytes} bytes at ${fs} Hz`,
    );
  }
  return { coding, width, channels, fs };
}

async function isChunkAt(source: ByteSource, offset: number, bigEndian: boolean): Promise<boolean> {
  if (offset + 8 > source.size) return false;
  const head = await source.read(offset, 8);
  return /^[ -~]{4}/.test(head.toString("latin1")) && offset + 8 + unsignedAt(head, 4, 4, bigEndian) <= source.size;
}

/** Programs that write to a pipe claim about the most that a signed or an unsigned size can say. */
const isPlaceholder = (size: number): boolean =>
  size >= 2 ** 62 || [2 ** 31, 2 ** 32].some((most) => size <= most + 64 && size >= most - 2 ** 17);

/** A size of zero, which a recorder that is stopped short leaves, or a placeholder holds only if the file bears it out. */
async function runsToEnd(source: ByteSource, offset: number, size: number, bigEndian: boolean): Promise<boolean> {
  const end = offset + size + (size % 2);
  return (size === 0 || isPlaceholder(size)) && end !== source.size && !(await isChunkAt(source, end, bigEndian));
}

export async function readLayout(source: ByteSource): Promise<WavLayout> {
  const start = (await source.read(0, Math.min(12, source.size))).toString("latin1");
  if (!/^(RIFF|RIFX|RF64|BW64).{4}WAVE$/s.test(start))
    throw failure("FORMAT", "not a WAV file: it does not start with RIFF....WAVE");
  const bigEndian = start.startsWith("RIFX");
  let format: SampleFormat | undefined;
  let data: { offset: number; size: number } | undefined;
  let longSize: number | undefined;
  let claimed = 0;
  for (let offset = 12, count = 0; !format || !data; count++) {
    if (offset + 8 > source.size || count === MOST_CHUNKS)
      throw failure("FORMAT", `the WAV file has no ${format ? "data" : "format"} chunk`);
    const head = await source.read(offset, 8);
    const id = head.toString("latin1", 0, 4);
    let size = unsignedAt(head, 4, 4, bigEndian);
    offset += 8;
    if (id === "data") {
      const stated = size === OPEN_ENDED ? (longSize ?? size) : size;
      claimed = (await runsToEnd(source, offset, stated, bigEndian)) ? source.size - offset : stated;
      size = Math.min(claimed, source.size - offset);
    }
    if (offset + size > source.size) throw truncated(`its ${JSON.stringify(id)} chunk of ${size} bytes`);
    if (id === "fmt ") format = parseFormat(await source.read(offset, Math.min(size, 40)), bigEndian);
    if (id === "ds64" && size >= 16) longSize = Number((await source.read(offset + 8, 8)).readBigUInt64LE());
    if (id === "data") data = { offset, size };
    offset += size + (size % 2);
  }
  const frames = Math.floor(data.size / (format.width * format.channels));
  const expected = Math.floor(claimed / (format.width * format.channels));
  if (frames === 0 && expected > 0) throw truncated("its first frame");
  const loss = frames < expected ? `the file is cut short: it holds ${frames} of its ${expected} frames` : undefined;
  return { ...format, bigEndian, dataOffset: data.offset, frames, loss };
}

const chunkHead = (id: string, size: number) =>
  Buffer.concat([Buffer.from(id), littleEndian([Math.min(size, OPEN_ENDED), 4])]);
const chunk = (id: string, body: Buffer) => Buffer.concat([chunkHead(id, body.length), body]);

function formatChunk({ coding, width, channels, fs }: SampleFormat): Buffer {
  const frameBytes = width * channels;
  const extensible = channels > 2 || (coding === Coding.pcm && width > 2);
  const parts = [
    littleEndian(
      [extensible ? EXTENSIBLE : coding, 2],
      [channels, 2],
      [fs, 4],
      [fs * frameBytes, 4],
      [frameBytes, 2],
      [8 * width, 2],
    ),
  ];
  if (extensible) parts.push(littleEndian([22, 2], [8 * width, 2], [0, 4], [coding, 2]), GUID_TAIL);
  else if (coding !== Coding.pcm) parts.push(littleEndian([0, 2]));
  return chunk("fmt ", Buffer.concat(parts));
}

/** Everything before the samples: RIFF, or RF64 where they pass 4 GiB. */
export function encodeHeader(format: SampleFormat, frames: number): Buffer {
  const dataSize = frames * format.channels * format.width;
  const fact = format.coding === Coding.pcm ? [] : [chunk("fact", littleEndian([Math.min(frames, OPEN_ENDED), 4]))];
  const chunks = Buffer.concat([formatChunk(format), ...fact]);
  const size = 4 + chunks.length + 8 + dataSize + (dataSize % 2);
  if (size < OPEN_ENDED)
    return Buffer.concat([chunkHead("RIFF", size), Buffer.from("WAVE"), chunks, chunkHead("data", dataSize)]);
  const sizes = chunk("ds64", littleEndian([size + 36, 8], [dataSize, 8], [frames, 8], [0, 4]));
  return Buffer.concat([
    chunkHead("RF64", OPEN_ENDED),
    Buffer.from("WAVE"),
    sizes,
    chunks,
    chunkHead("data", OPEN_ENDED),
  ]);
}

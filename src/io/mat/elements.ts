// Level 5's tagged data elements, and the codes that they use.

import type { Buffer } from "node:buffer";
import { constants, inflateSync } from "node:zlib";
import { failure, OctavoError } from "../../core/errors.js";
import type { NDArray } from "../../core/ndarray.js";
import { requireWithinLimit } from "../../core/storage.js";
import { decodeNumbers, type StoredType } from "../binary.js";
import { GREATEST_EXPANSION, truncated } from "../source.js";
import { damaged } from "./values.js";

export const FILE_HEADER_BYTES = 128;

export const Tag = {
  int8: 1,
  uint8: 2,
  int16: 3,
  uint16: 4,
  int32: 5,
  uint32: 6,
  float32: 7,
  float64: 9,
  int64: 12,
  uint64: 13,
  matrix: 14,
  compressed: 15,
  utf8: 16,
  utf16: 17,
  utf32: 18,
} as const;

export const Class = {
  cell: 1,
  struct: 2,
  object: 3,
  text: 4,
  sparse: 5,
  float64: 6,
  float32: 7,
  int8: 8,
  uint8: 9,
  int16: 10,
  uint16: 11,
  int32: 12,
  uint32: 13,
  int64: 14,
  uint64: 15,
  function: 16,
  opaque: 17,
} as const;

export const Flag = { logical: 0x200, complex: 0x800 } as const;

export const NUMERIC_TYPES = [
  "float64",
  "float32",
  "int8",
  "uint8",
  "int16",
  "uint16",
  "int32",
  "uint32",
  "int64",
  "uint64",
] as const;

const TEXT_UNITS: Record<number, StoredType | undefined> = {
  [Tag.utf8]: "uint8",
  [Tag.utf16]: "uint16",
  [Tag.utf32]: "uint32",
};

/** This much input is enough to give the first tag. */
const PEEK_BYTES = 1024;

export interface DataElement {
  readonly tag: number;
  readonly bytes: Buffer;
}

export class ElementReader {
  #offset = 0;

  constructor(
    private readonly bytes: Buffer,
    readonly bigEndian: boolean,
  ) {}

  get remaining(): number {
    return this.bytes.length - this.#offset;
  }

  #wordAt(offset: number): number {
    if (offset + 4 > this.bytes.length) throw truncated("a variable");
    return this.bigEndian ? this.bytes.readUInt32BE(offset) : this.bytes.readUInt32LE(offset);
  }

  /** Octave overstates by four the size of a variable that ends in three or four bytes of text in several rows. */
  #excessOf(start: number, size: number): number {
    if (size % 8 !== 4 || size < 12 || start + size - 4 > this.bytes.length) return 0;
    const last = this.#wordAt(start + size - 12);
    return (last & 0xffff) === Tag.utf8 && last > 0xffff ? 4 : 0;
  }

  /** True if more than one element is left. */
  hasSeveral(): boolean {
    const ahead = new ElementReader(this.bytes.subarray(this.#offset), this.bigEndian);
    ahead.next();
    return ahead.remaining > 0;
  }

  next(): DataElement {
    const first = this.#wordAt(this.#offset);
    const isSmall = first > 0xffff;
    const [tag, claimed] = isSmall ? [first & 0xffff, first >>> 16] : [first, this.#wordAt(this.#offset + 4)];
    const start = this.#offset + (isSmall ? 4 : 8);
    const size = tag === Tag.matrix ? claimed - this.#excessOf(start, claimed) : claimed;
    if (isSmall && size > 4) throw damaged("a small element is too long");
    if (start + size > this.bytes.length) throw truncated("a variable");
    this.#offset = isSmall ? start + 4 : start + (tag === Tag.compressed ? size : Math.ceil(size / 8) * 8);
    return { tag, bytes: this.bytes.subarray(start, start + size) };
  }

  /** An element's numbers, as a column in the type that they were stored in. */
  numbers({ tag, bytes } = this.next()): NDArray {
    const type = NUMERIC_TYPES.find((name) => Tag[name] === tag) ?? TEXT_UNITS[tag];
    if (!type) throw damaged(`expected numbers, got an element of type ${tag}`);
    return decodeNumbers(bytes, type, this.bigEndian);
  }

  /** The element inside a compressed one, whose size is checked against the limits before it is expanded. */
  inflate(compressed: Buffer, alreadyInflated: number): DataElement {
    try {
      const head = inflateSync(compressed.subarray(0, PEEK_BYTES), { finishFlush: constants.Z_SYNC_FLUSH });
      const tags = new ElementReader(head, this.bigEndian);
      const size = 8 + tags.#wordAt(4);
      if (size > GREATEST_EXPANSION * compressed.length) throw truncated("a compressed variable");
      requireWithinLimit(alreadyInflated + size);
      // The checksum vouches for the stream, so it may be shorter than its tag says.
      const whole = inflateSync(compressed, { maxOutputLength: size + 8, chunkSize: size + 64 });
      return { tag: tags.#wordAt(0), bytes: whole.subarray(8, size) };
    } catch (cause) {
      throw cause instanceof OctavoError
        ? cause
        : failure("FORMAT", "the MAT file is damaged: a variable does not decompress", { cause });
    }
  }
}

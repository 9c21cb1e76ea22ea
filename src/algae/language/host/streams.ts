import { Buffer } from "node:buffer";
import { allocateData } from "../../../core/storage.js";
import { context } from "../../values/index.js";

const BLOCK_BYTES = 65536;
const NEWLINE = 10;

/** Releases what lies beneath a stream, and gives 0 or a command's exit status. */
type Release = () => number;

/** Buffered input. The buffer grows only as bytes arrive, so a length that a damaged file claims costs nothing. */
export class Reader {
  private buffer: Buffer = Buffer.alloc(0);
  private start = 0;
  private end = 0;
  private readonly source: (into: Uint8Array) => number;
  readonly close: Release;

  constructor(source: (into: Uint8Array) => number, close: Release = () => 0) {
    this.source = source;
    this.close = close;
  }

  static of(bytes: Uint8Array): Reader {
    const reader = new Reader(() => 0);
    reader.buffer = Buffer.from(bytes);
    reader.end = bytes.length;
    return reader;
  }

  /** Reads more, and gives false at the end of the input. */
  private fill(): boolean {
    context.current.checkpoint();
    if (this.end === this.buffer.length) {
      const unread = this.buffer.subarray(this.start);
      const { buffer, byteOffset, length } = allocateData("uint8", Math.max(BLOCK_BYTES, 2 * unread.length));
      this.buffer = Buffer.from(buffer, byteOffset, length);
      this.buffer.set(unread);
      [this.start, this.end] = [0, unread.length];
    }
    const count = this.source(this.buffer.subarray(this.end));
    this.end += count;
    return count > 0;
  }

  /** The byte that many ahead, or -1 past the end. */
  peek(ahead = 0): number {
    while (this.start + ahead >= this.end) if (!this.fill()) return -1;
    return this.buffer[this.start + ahead];
  }

  /** Passes over bytes that `peek` has seen. */
  skip(count: number): void {
    this.start += count;
  }

  /** The next `count` bytes, or fewer at the end. They are never overwritten. */
  take(count: number): Buffer {
    if (count > 0) this.peek(count - 1);
    const bytes = this.buffer.subarray(this.start, Math.min(this.start + count, this.end));
    this.start += bytes.length;
    return bytes;
  }

  takeText(count: number): string {
    return this.take(count).toString("latin1");
  }

  /** The next line without its newline, or null at the end. */
  line(): string | null {
    let length = 0;
    let byte = this.peek();
    if (byte < 0) return null;
    while (byte >= 0 && byte !== NEWLINE) byte = this.peek(++length);
    const text = this.takeText(length);
    if (byte === NEWLINE) this.skip(1);
    return text;
  }
}

/** Buffered output. */
export class Writer {
  private pending = "";
  private readonly sink: (bytes: Uint8Array) => void;
  private readonly release: Release;

  constructor(sink: (bytes: Uint8Array) => void, release: Release = () => 0) {
    this.sink = sink;
    this.release = release;
  }

  /** Takes bytes, or a string of them. */
  write(bytes: string | Uint8Array): void {
    if (typeof bytes === "string") this.pending += bytes;
    if (typeof bytes !== "string" || this.pending.length >= BLOCK_BYTES) this.flush();
    if (typeof bytes !== "string" && bytes.length > 0) this.sink(bytes);
  }

  flush(): void {
    const { pending } = this;
    this.pending = "";
    if (pending) this.sink(Buffer.from(pending, "latin1"));
  }

  close(): number {
    try {
      this.flush();
    } catch (error) {
      this.release();
      throw error;
    }
    return this.release();
  }
}

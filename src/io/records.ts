// Delimited text as batches of records, over the native scanner.
import { Buffer, isUtf8 } from "node:buffer";
import { failure } from "../core/errors.js";
import type { NDArray } from "../core/ndarray.js";
import { allocateData } from "../core/storage.js";
import { BYTES_PER_NUMBER, files } from "../native/files.js";
import { CHUNK_BYTES } from "./source.js";

const LONGEST_RECORD_BYTES = 2 ** 28;
const QUOTE = 0x22;
const FEWEST_CELLS = 64;
const SAMPLE_CELLS = 2 ** 12;
const USUAL_CELLS = 2 ** 17;

export const badLine = (line: number, detail: string): Error => failure("FORMAT", `line ${line}: ${detail}`);

/** Holds one batch at a time. Cells and records are numbered from 0 within the batch. */
export class RecordScanner {
  /** The records in the batch. */
  count = 0;
  values: Float64Array = new Float64Array();
  kinds: Uint8Array = new Uint8Array();
  /** True once a cell has been read as Windows-1252 because it was not UTF-8. */
  sawCodePage = false;
  #ranges: Int32Array = new Int32Array();
  #records: Int32Array = new Int32Array();
  #bytes: Buffer = Buffer.alloc(0);
  #store: Buffer = Buffer.alloc(0);
  /** The bytes of the record that the last scan could not finish. */
  #unfinished = 0;
  #consumed = 0;
  #firstLine = 1;
  #lines = 0;

  /** @param delimiter One character; a space stands for any run of blanks. */
  constructor(readonly delimiter: string) {}

  #reserve(cells: number): void {
    this.values = allocateData("float64", cells);
    this.kinds = allocateData("uint8", cells);
    this.#ranges = allocateData("int32", 2 * cells);
    this.#records = allocateData("int32", 2 * cells);
  }

  /** Copies the chunk behind what is left of the last, in one buffer that is used again and again. */
  #append(rest: Buffer, chunk: Buffer): void {
    const length = rest.length + chunk.length;
    if (length > this.#store.length) this.#store = Buffer.allocUnsafeSlow(2 * length);
    rest.copy(this.#store);
    chunk.copy(this.#store, rest.length);
    [this.#bytes, this.#consumed] = [this.#store.subarray(0, length), 0];
  }

  /** Takes the next chunk of text, and pauses with each batch that it completes. */
  *batches(chunk: Buffer, isLast: boolean): Generator<void> {
    const rest = this.#bytes.subarray(this.#consumed);
    if (rest.length > LONGEST_RECORD_BYTES)
      throw badLine(this.#firstLine + this.#lines, "the row has no end; is a quote left open?");
    // An unfinished record is scanned again only once it has doubled, or a long one would take quadratic time.
    this.#append(rest, chunk);
    if (!isLast && this.#bytes.length < 2 * this.#unfinished) return;
    if (this.values.length === 0) this.#reserve(Math.min(chunk.length + FEWEST_CELLS, USUAL_CELLS));
    yield* this.#scan(isLast);
  }

  /** The same for the start of a file alone, in small batches and without a copy, for a caller that may stop early. */
  firstBatches(text: Buffer): Generator<void> {
    this.#bytes = text;
    this.#reserve(Math.min(text.length + FEWEST_CELLS, SAMPLE_CELLS));
    return this.#scan(false);
  }

  *#scan(isLast: boolean): Generator<void> {
    for (let full = true; full; ) {
      this.#bytes = this.#bytes.subarray(this.#consumed);
      this.#firstLine += this.#lines;
      const scan = files.scanDelimited(
        this.#bytes,
        this.delimiter,
        isLast,
        this.values,
        this.kinds,
        this.#ranges,
        this.#records,
      );
      [this.count, this.#consumed, this.#lines, full] = [scan.records, scan.bytes, scan.lines, scan.full !== 0];
      if (this.count > 0) yield;
      else if (full) this.#reserve(2 * this.values.length);
    }
    this.#unfinished = this.#bytes.length - this.#consumed;
    if (isLast && this.#unfinished > 0) throw badLine(this.#firstLine + this.#lines, "a quote is never closed");
  }

  firstCell(record: number): number {
    return record === 0 ? 0 : this.#records[2 * record - 2];
  }

  width(record: number): number {
    return this.#records[2 * record] - this.firstCell(record);
  }

  line(record: number): number {
    return this.#firstLine + this.#records[2 * record + 1];
  }

  isQuoted(cell: number): boolean {
    return this.#bytes[this.#ranges[2 * cell] - 1] === QUOTE;
  }

  firstByte(cell: number): number {
    return this.#bytes[this.#ranges[2 * cell]];
  }

  /** Lets `read` look at a cell's bytes where they lie. */
  parse<T>(cell: number, read: (bytes: Uint8Array, start: number, end: number) => T): T {
    return read(this.#bytes, this.#ranges[2 * cell], this.#ranges[2 * cell + 1]);
  }

  text(cell: number): string {
    const bytes = this.#bytes.subarray(this.#ranges[2 * cell], this.#ranges[2 * cell + 1]);
    const valid = isUtf8(bytes);
    this.sawCodePage ||= !valid;
    // Some versions of Node decode this code page as Latin-1 unless they are streaming.
    const text = valid ? bytes.toString() : new TextDecoder("windows-1252").decode(bytes, { stream: true });
    return (this.isQuoted(cell) ? text.replaceAll('""', '"') : text).trim();
  }
}

/** A matrix as lines of text, in chunks, with every digit that is needed to read it back exactly. */
export function* formatRows(x: NDArray<"float64" | "complex128">, delimiter: string): Generator<Uint8Array> {
  if (x.size === 0) return;
  const [rows, columns] = x.shape;
  const rowBytes = (x.data.length / rows) * BYTES_PER_NUMBER;
  const step = Math.ceil(CHUNK_BYTES / rowBytes);
  for (let first = 0; first < rows; first += step) {
    const count = Math.min(step, rows - first);
    const bytes = allocateData("uint8", count * rowBytes);
    yield bytes.subarray(0, files.formatRows[x.dtype](x.data, rows, columns, first, count, delimiter, bytes));
  }
}

// Gathers the data rows of a CSV file into columns.
import { complex } from "../../array/index.js";
import { allocate, allocateZeros, type NDArray } from "../../core/ndarray.js";
import { allocateData, requireWithinLimit } from "../../core/storage.js";
import { CellKind } from "../../native/files.js";
import { badLine, type RecordScanner } from "../records.js";
import { type Decimal, looksLikeComment, meaningOf } from "./cells.js";
import type { Clock } from "./clock.js";
import { DecimalSign } from "./decimal.js";
import type { Layout } from "./layout.js";

export interface CellRules {
  readonly decimal: Decimal | undefined;
  readonly missing: ReadonlySet<string>;
  readonly allowsComplex: boolean;
  /** Whether a row that starts with a word belongs to the heading of a further segment. */
  readonly hasSegments?: boolean;
  /** Counted from 1. Undefined unless the caller has listed them. */
  readonly textColumns: readonly number[] | undefined;
}

const MOST_SPARE_CELLS = 2 ** 20;

const TOTAL = /^((grand )?totals?|sum|summe|gesamt):?$/i;
const TOTAL_INITIALS = Buffer.from("gstGST");

/** One batch's rows, by column. Each column has room for `capacity` rows. */
interface Block {
  readonly real: Float64Array;
  imaginary?: Float64Array;
  readonly capacity: number;
  rows: number;
}

export class TableBuilder {
  /** What was read in a way that the user may not expect: one note for each cause. */
  readonly notes = new Map<string, string>();
  /** At least this many columns have a cell that is not empty, if only to say that its value is missing. */
  usedColumns = 0;
  readonly #blocks: Block[] = [];
  readonly #decimal: DecimalSign;
  #rows = 0;
  #spare: Float64Array = new Float64Array(0);
  /** The line of a note that is allowed only if no data follows it. */
  #footerLine: number | undefined;
  #blankLine: number | undefined;
  /** The last row so far that is labelled as a total, counted from 1. */
  #total: { row: number; line: number } | undefined;

  constructor(
    private readonly scanner: RecordScanner,
    private readonly layout: Layout,
    private readonly rules: CellRules,
    private readonly clock: Clock | undefined,
  ) {
    this.#decimal = new DecimalSign(rules.decimal);
  }

  /** Blocks are cut from arrays that grow with the table, since large ones get huge pages and fill faster. */
  #take(count: number): Float64Array {
    if (count > this.#spare.length) {
      this.#spare = allocateData(
        "float64",
        Math.max(count, Math.min(this.#rows * this.layout.width, MOST_SPARE_CELLS)),
      );
    }
    const taken = this.#spare.subarray(0, count);
    this.#spare = this.#spare.subarray(count);
    return taken;
  }

  /** Takes the scanner's current batch. */
  addBatch(): void {
    const { scanner } = this;
    const { width, leastWidth, firstDataLine, isText } = this.layout;
    const { kinds, values } = scanner;
    const capacity = Math.min(scanner.count, Math.floor(scanner.firstCell(scanner.count) / leastWidth));
    const block: Block = { real: this.#take(capacity * width), capacity, rows: 0 };
    const { real } = block;
    for (let record = 0; record < scanner.count; record++) {
      const first = scanner.firstCell(record);
      const settled = this.rules.missing.size > 0 ? 0 : this.#decimal.settledKinds;
      const isOrdinary = (settled >> kinds[first]) & 1 && scanner.width(record) === width && !this.#footerLine;
      if (scanner.line(record) < firstDataLine || !(isOrdinary || this.#isDataRow(record))) continue;
      if (this.#blankLine)
        this.#note("blank", this.#blankLine, "a blank line was skipped; write NaN for a missing value");
      if (isText[0] && this.#isTotal(first))
        this.#total = { row: this.#rows + block.rows + 1, line: scanner.line(record) };
      this.clock?.add(record);
      const cells = Math.min(scanner.width(record), width);
      for (let column = cells; column < width; column++) real[block.rows + column * capacity] = NaN;
      for (let column = 0, at = block.rows++; column < cells; column++, at += capacity) {
        const cell = first + column;
        real[at] =
          (settled >> kinds[cell]) & 1 && isText[column] === false
            ? values[cell]
            : this.#readCell(record, column, block, at);
      }
    }
    this.#rows += block.rows;
    requireWithinLimit(8 * this.#rows * width);
    this.#blocks.push(block);
  }

  /** False for blank rows, comments and notes at the end. Refuses a row of the wrong width. */
  #isDataRow(record: number): boolean {
    const { scanner } = this;
    const { width, leastWidth, isText } = this.layout;
    const first = scanner.firstCell(record);
    const cells = scanner.width(record);
    let used = cells;
    while (used > 0 && scanner.kinds[first + used - 1] === CellKind.empty) used--;
    if (used === 0) {
      if (width === 1 && scanner.isQuoted(first)) return true;
      if (width === 1) this.#blankLine ??= scanner.line(record);
      return false;
    }
    if (this.rules.hasSegments && scanner.kinds[first] === CellKind.other && this.#isNote(first)) return false;
    const isLabelledRow = isText[0] && cells === width && scanner.kinds[first + used - 1] !== CellKind.other;
    if (looksLikeComment(scanner, first)) {
      if (!isLabelledRow) return false;
      this.#note(
        "comment",
        scanner.line(record),
        "this starts like a comment but fits the columns, and was read as data",
      );
    }
    const isLoneText = used === 1 && scanner.kinds[first] === CellKind.other;
    if (isLoneText && /^\p{Cc}?$/u.test(scanner.text(first))) return false;
    if (isLoneText && width > 1 && (cells < width || !isText[0]) && this.#isNote(first)) {
      this.#footerLine ??= scanner.line(record);
      return false;
    }
    if (this.#footerLine) throw badLine(this.#footerLine, `expected ${width} cells, got a line of text amid the data`);
    if (cells < leastWidth || used > width)
      throw badLine(scanner.line(record), `expected ${width} cells, got ${cells}`);
    return true;
  }

  #note(cause: string, line: number, text: string): void {
    if (!this.notes.has(cause)) this.notes.set(cause, `line ${line}: ${text}`);
  }

  #isTotal(cell: number): boolean {
    return TOTAL_INITIALS.includes(this.scanner.firstByte(cell)) && TOTAL.test(this.scanner.text(cell));
  }

  #isNote(cell: number): boolean {
    return meaningOf(this.scanner, cell, this.rules.missing) === "text" && !/^[-+.]?\d/.test(this.scanner.text(cell));
  }

  #readCell(record: number, column: number, block: Block, at: number): number {
    const { scanner } = this;
    const { isText, names } = this.layout;
    const cell = scanner.firstCell(record) + column;
    if (isText[column]) {
      const isNumber = scanner.kinds[cell] !== CellKind.other && scanner.kinds[cell] !== CellKind.empty;
      if (isNumber && !this.rules.textColumns && !this.layout.aside.includes(column))
        this.#note(
          `text ${column}`,
          scanner.line(record),
          `column ${column + 1} is mostly text, so its numbers read as NaN too`,
        );
      return NaN;
    }
    const meaning = meaningOf(scanner, cell, this.rules.missing);
    if (scanner.kinds[cell] !== CellKind.empty) this.usedColumns = Math.max(this.usedColumns, column + 1);
    if (meaning === "missing" || (meaning !== "text" && Number.isNaN(meaning["."]) && meaning.imaginary === undefined))
      return NaN;
    isText[column] ??= meaning === "text";
    if (isText[column]) return NaN;
    if (meaning === "text" || (meaning.imaginary !== undefined && !this.rules.allowsComplex)) {
      const cure =
        meaning === "text" ? "correct it, or list it in the missing option" : "set the complex option to read it";
      const where = `column ${names[column] ? JSON.stringify(names[column]) : column + 1}`;
      throw badLine(
        scanner.line(record),
        `expected a real number in ${where}, got ${JSON.stringify(scanner.text(cell).slice(0, 40))}; ${cure}`,
      );
    }
    if (meaning.imaginary !== undefined) {
      block.imaginary ??= allocateZeros([block.real.length, 1], "float64").data;
      block.imaginary[at] = meaning.imaginary;
    }
    return this.#decimal.read(meaning, scanner, record, cell, () => this.#numericCellsFrom(record));
  }

  *#numericCellsFrom(start: number): Generator<number> {
    const { scanner } = this;
    for (let record = start; record < scanner.count; record++) {
      const first = scanner.firstCell(record);
      if (scanner.width(record) < this.layout.leastWidth || looksLikeComment(scanner, first)) continue;
      for (const [column, isText] of this.layout.isText.entries())
        if (!isText && column < scanner.width(record)) yield first + column;
    }
  }

  /** The given columns, counted from 0, of all the rows. */
  finish(columns: readonly number[]): NDArray<"float64" | "complex128"> {
    if (this.#total?.row === this.#rows && this.#rows > 1) {
      this.#note("total", this.#total.line, "the closing row of totals was left out");
      for (const last of this.#blocks.filter((block) => block.rows > 0).slice(-1)) last.rows--;
      this.#rows--;
    }
    const gather = (part: "real" | "imaginary") => {
      const result = (part === "real" ? allocate : allocateZeros)([this.#rows, columns.length], "float64");
      let row = 0;
      for (const { [part]: data, capacity, rows } of this.#blocks) {
        for (let j = 0; data && j < columns.length; j++)
          result.data.set(data.subarray(columns[j] * capacity, columns[j] * capacity + rows), j * this.#rows + row);
        row += rows;
      }
      return result;
    };
    return this.#blocks.some((block) => block.imaginary)
      ? complex(gather("real"), gather("imaginary"))
      : gather("real");
  }
}

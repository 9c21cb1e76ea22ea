import { Buffer } from "node:buffer";
import { real } from "../../array/index.js";
import { asType, columnOf } from "../../core/convert.js";
import { badArgument } from "../../core/errors.js";
import type { NDArray } from "../../core/ndarray.js";
import { runAs } from "../../core/publish.js";
import { readFlag, readOption, readOptions, readText } from "../../core/read-scalars.js";
import { warn } from "../../core/warnings.js";
import { RecordScanner } from "../records.js";
import { type FileInput, type ProgressHandler, readProgressHandler, withSource } from "../source.js";
import { textChunks } from "../text.js";
import { Clock } from "./clock.js";
import { detectDelimiter, type Split } from "./delimiter.js";
import { dateSerials, doubtfulHeader } from "./doubts.js";
import { labelsOf } from "./labels.js";
import { detectLayout, type Layout } from "./layout.js";
import { findMargins } from "./margins.js";
import { type Sample, sampleOf, tooWide } from "./sample.js";
import { labViewDelimiter, type Setting, settingsAbove, statedTiming, withoutPreamble } from "./settings.js";
import { DATE_ORDERS, type DateOrder } from "./stamps.js";
import { type CellRules, TableBuilder } from "./table.js";
import { timingOf } from "./timing.js";

export interface Csv<D extends "float64" | "complex128" = "float64"> {
  /** One column for each of the file's. Empty cells are NaN, and so are columns of text or dates. */
  values: NDArray<D>;
  /** One for each column; empty if the file has no header. */
  names: string[];
  /** The columns that hold text or dates, counting from 1. */
  textColumns: number[];
  /** One for each column, as the file spells it, or "". Absent if the file gives no units. */
  units?: string[];
  /**
   * A column with each row's time in seconds, if the file tells it. Dates count from 1970, and are UTC unless they
   * name a zone. Times of day count from the first midnight.
   */
  times?: NDArray<"float64">;
  /** The sample rate in Hz, if the file states it or its times are evenly spaced. */
  fs?: number;
}

/** Each option overrules what would be detected. */
export interface ReadCsvOptions {
  /** A space stands for any run of blanks. */
  delimiter?: "," | ";" | "\t" | "|" | " ";
  /** With ",", lines such as `1,5` are one column rather than two, unless a header names two. */
  decimal?: "." | ",";
  /** With false, words above the numbers are a title. */
  header?: boolean;
  /** All the columns that hold text or dates, counting from 1. */
  textColumns?: readonly number[];
  /** The order of day, month and year in dates such as 01/02/24. */
  dateOrder?: DateOrder;
  /** The code page of a file that is not Unicode, such as "windows-1251". */
  encoding?: string;
  /** Further cells to read as NaN, such as "-999". */
  missing?: readonly string[];
  /** Accepts cells such as `1+2i`. The values are complex if there is one. */
  complex?: boolean;
  onProgress?: ProgressHandler;
}

export const DELIMITERS = [",", ";", "\t", "|", " "] as const;

const LINE_END = Buffer.from("\n");
const FEWEST_SAMPLE_LINES = 4;
const LONGEST_SAMPLE_BYTES = 2 ** 24;
/** A header and one row are needed however long they are, up to this. */
const LONGEST_FIRST_ROWS_BYTES = 2 ** 27;

function readColumns(columns: unknown): number[] {
  if (Array.isArray(columns) && columns.findIndex((column) => !Number.isInteger(column) || column < 1) < 0)
    return [...columns];
  throw badArgument("textColumns", "a list of columns, counting from 1", columns);
}

function readSettings(options: unknown) {
  const given = readOptions("options", options, [
    "delimiter",
    "decimal",
    "header",
    "textColumns",
    "dateOrder",
    "encoding",
    "missing",
    "complex",
    "onProgress",
  ]);
  const ifGiven = <T>(value: unknown, read: () => T) => (value == null ? undefined : read());
  const missing = given.missing ?? [];
  if (!Array.isArray(missing)) throw badArgument("missing", "a list of strings", missing);
  const rules: CellRules = {
    decimal: ifGiven(given.decimal, () => readOption("decimal", given.decimal, [".", ","])),
    missing: new Set(Array.from(missing, (cell) => readText("each item of missing", cell))),
    allowsComplex: readFlag("complex", given.complex, false),
    textColumns: ifGiven(given.textColumns, () => readColumns(given.textColumns)),
  };
  return {
    rules,
    delimiter: ifGiven(given.delimiter, () => readOption("delimiter", given.delimiter, DELIMITERS)),
    header: ifGiven(given.header, () => readFlag("header", given.header)),
    dateOrder: ifGiven(given.dateOrder, () => readOption("dateOrder", given.dateOrder, DATE_ORDERS)),
    encoding: ifGiven(given.encoding, () => readText("encoding", given.encoding)),
    onProgress: readProgressHandler(given.onProgress),
  };
}

/** Enough of the text to detect its form from, with a closing line end if it is the whole. */
async function readStart(chunks: AsyncIterator<Buffer>): Promise<Buffer> {
  const held: Buffer[] = [];
  for (let lines = 0, size = 0; held.length < 2 || lines < (size < LONGEST_SAMPLE_BYTES ? FEWEST_SAMPLE_LINES : 2); ) {
    if (size > LONGEST_FIRST_ROWS_BYTES) throw tooWide();
    const { value, done } = await chunks.next();
    if (done) return Buffer.concat([...held, LINE_END]);
    held.push(Buffer.from(value));
    size += value.length;
    lines += value.toString("latin1").split(/\r\n?|\n/, FEWEST_SAMPLE_LINES + 1).length - 1;
  }
  return Buffer.concat(held);
}

function finish(
  table: TableBuilder,
  layout: Layout,
  sample: Sample,
  settings: readonly Setting[],
): Csv<"float64" | "complex128"> {
  const { names, isText, aside } = layout;
  // A delimiter at the end of each line makes a last column with no name and no values.
  const lastTyped = isText.findLastIndex((kind, k) => kind !== undefined && !aside.includes(k));
  const columns = Math.max(table.usedColumns, lastTyped + 1, names.findLastIndex((name) => name !== "") + 1);
  if (sample.sawCodePage && names.some((name) => /\P{ASCII}/u.test(name))) {
    warn("ARGUMENT", "the names are not UTF-8 and were read as Windows-1252; set the encoding option if that is wrong");
  }
  const kept = Array.from({ length: columns }, (_, k) => k).filter((k) => !aside.includes(k));
  const values = table.finish(kept);
  for (const note of table.notes.values()) warn("ARGUMENT", note);
  const textColumns = kept.flatMap((column, k) => (isText[column] ? [k + 1] : []));
  return { values, textColumns, ...labelsOf(layout, kept, settings) };
}

function timesOf(
  { values, names, units = [] }: Csv<"float64" | "complex128">,
  clock: Clock | undefined,
  settings: readonly Setting[],
): Pick<Csv, "times" | "fs"> {
  const [rows, count] = values.shape;
  const { data } = values.dtype === "float64" ? values : asType(real(values), "float64");
  const stamps = clock?.finish(rows);
  for (const doubt of stamps?.doubts ?? []) warn("ARGUMENT", doubt);
  const columns = { names, units, rows, count, values: (k: number) => data.subarray(k * rows, (k + 1) * rows) };
  const { times, ...rate } = timingOf(columns, stamps, statedTiming(settings));
  return times ? { times: columnOf(times), ...rate } : {};
}

/**
 * Reads a table of numbers from delimited text, plain or gzipped. It detects the encoding, the delimiter, the decimal
 * sign and the header, and skips titles, comments and blank rows. What is ambiguous is refused with its line,
 * or read in the conventional way, with a warning if the file points to another. Of the files of oscilloscopes and
 * loggers it also reads the units, the times and the sample rate, and leaves out settings that stand beside the data.
 *
 * @param file A path, or the file's bytes.
 * @param options Each overrules what would be detected: `delimiter`, `decimal`, `header`, `encoding`, `dateOrder`, and
 * `textColumns`, which counts from 1. `missing` lists further cells to read as NaN, `complex` accepts cells such as
 * `1+2i`, and `onProgress` is a function to call as the reading advances.
 * @returns `values`, with a column for each of the table's; their `names`; and `textColumns`, the columns that hold text
 * and so are NaN. Where the file tells them, also `units`, `times` in seconds, and the rate `fs` in hertz.
 * @throws `ERR_OCTAVO_FORMAT`, with the line, for a row of another width or a word in a column of numbers.
 * @see {@link writeCsv}
 * @example
 * const { values, names, units, fs } = await readCsv(Buffer.from("time;level\nms;V\n0;1,5\n1;2,25\n"));
 * values; // => [[0, 1.5], [1, 2.25]]
 * units; // => ["ms", "V"]
 * fs; // => 1000
 */
export function readCsv(file: FileInput, options?: ReadCsvOptions & { complex?: false }): Promise<Csv>;
export function readCsv(file: FileInput, options: ReadCsvOptions): Promise<Csv<"float64" | "complex128">>;
export async function readCsv(file: unknown, options?: unknown): Promise<Csv<"float64" | "complex128">> {
  const { rules, delimiter, header, dateOrder, encoding, onProgress } = readSettings(options);
  return withSource(file, async (source) => {
    const chunks = textChunks(source, encoding, onProgress);
    try {
      const start = await readStart(chunks);
      const body = withoutPreamble(start);
      const labView = labViewDelimiter(start);
      const known = delimiter ?? labView;
      const split: Split = known ? { sample: sampleOf(body, known, rules.missing) } : detectDelimiter(body, rules);
      const margins = findMargins(split.sample);
      const { sample } = margins;
      const layout = detectLayout(margins, header, rules.textColumns);
      const settings = [...margins.settings, ...settingsAbove(start, layout.firstDataLine, sample.delimiter)];
      const headerDoubt = header === undefined ? doubtfulHeader(sample, layout) : undefined;
      const scanner = new RecordScanner(sample.delimiter);
      const clock = layout.stampColumns.length > 0 ? new Clock(scanner, layout, dateOrder) : undefined;
      const table = new TableBuilder(scanner, layout, { ...rules, hasSegments: labView !== undefined }, clock);
      const add = (chunk: Buffer, isLast: boolean) => {
        for (const _ of scanner.batches(chunk, isLast)) table.addBatch();
      };
      add(body, false);
      for await (const chunk of chunks) add(chunk, false);
      add(LINE_END, true);
      return runAs("readCsv", () => {
        const csv = finish(table, layout, sample, settings);
        const dateDoubt = rules.textColumns ? undefined : dateSerials(csv.names, csv.values);
        for (const text of [split.doubt, headerDoubt, dateDoubt]) if (text) warn("ARGUMENT", text);
        return { ...csv, ...timesOf(csv, clock, settings) };
      });
    } finally {
      await chunks.return(undefined);
    }
  });
}

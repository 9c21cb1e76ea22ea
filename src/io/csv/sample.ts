// The first rows of a file, split by one delimiter, in a form that is easy to reason about.
import type { Buffer } from "node:buffer";
import { failure } from "../../core/errors.js";
import { RecordScanner } from "../records.js";
import { type CellMeaning, looksLikeComment, meaningOf } from "./cells.js";
import { isGuarded } from "./guard.js";

const MOST_ROWS = 500;
const MOST_CELLS = 20_000;
const FEWEST_ROWS = 8;
const MOST_COLUMNS = 2 ** 21;

export const tooWide = (): Error => failure("LIMIT", "a row is too long; save the data as a column, or as NPY");

export interface SampleRow {
  readonly line: number;
  readonly isComment: boolean;
  readonly meanings: readonly CellMeaning[];
  readonly texts: readonly string[];
}

export interface Sample {
  readonly delimiter: string;
  /** Without the blank ones. */
  readonly rows: readonly SampleRow[];
  /** The rows that hold a number. */
  readonly numeric: readonly SampleRow[];
  /** The commonest number of cells among those. */
  readonly width: number;
  readonly sawCodePage: boolean;
}

export const isNumber = (meaning: CellMeaning | undefined): boolean => typeof meaning === "object";

export const usedWidth = (row: SampleRow): number => row.texts.findLastIndex((text) => text !== "") + 1;

function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([a, m], [b, n]) => n - m || b - a)[0]?.[0] ?? 0;
}

function* sampleRows(scanner: RecordScanner, text: Buffer, missing: ReadonlySet<string>): Generator<SampleRow> {
  for (const _ of scanner.firstBatches(text)) {
    for (let record = 0; record < scanner.count; record++) {
      if (scanner.width(record) > MOST_COLUMNS) throw tooWide();
      const cells = Array.from({ length: scanner.width(record) }, (_, k) => scanner.firstCell(record) + k);
      const texts = cells.map((cell) => scanner.text(cell));
      if (texts.every((cell) => cell === "")) continue;
      const meanings = cells.map((cell) => meaningOf(scanner, cell, missing));
      yield { line: scanner.line(record), isComment: looksLikeComment(scanner, cells[0]), meanings, texts };
    }
  }
}

const hasGuard = (row: SampleRow) => row.texts.some(isGuarded);

/** Apostrophes in the first row and not the second guard names such as '2020, which would else pass for numbers. */
function* withGuardedNames(rows: Generator<SampleRow>): Generator<SampleRow> {
  const first: SampleRow | undefined = rows.next().value;
  const second: SampleRow | undefined = rows.next().value;
  if (!first) return;
  const isName = (text: string, k: number) => isGuarded(text) || !isNumber(first.meanings[k]);
  const isHeader = first.texts.every(isName) && second && !hasGuard(second);
  const meanings = first.meanings.map((meaning, k) => (isHeader && isGuarded(first.texts[k]) ? "text" : meaning));
  yield { ...first, meanings };
  if (second) yield second;
  yield* rows;
}

/** `text` ends in a line end if it is the whole file. */
export function sampleOf(text: Buffer, delimiter: string, missing: ReadonlySet<string>): Sample {
  const scanner = new RecordScanner(delimiter);
  const rows: SampleRow[] = [];
  const numeric: SampleRow[] = [];
  let cells = 0;
  for (const row of withGuardedNames(sampleRows(scanner, text, missing))) {
    // Of a run of comments, only the last can be a header.
    if (row.isComment && rows.at(-1)?.isComment) rows.pop();
    rows.push(row);
    if (row.isComment) continue;
    if (row.meanings.some(isNumber)) numeric.push(row);
    cells += row.texts.length;
    if (numeric.length >= MOST_ROWS || (cells > MOST_CELLS && rows.length >= FEWEST_ROWS)) break;
  }
  return {
    delimiter,
    rows,
    numeric,
    width: commonest(numeric.map((row) => row.texts.length)),
    sawCodePage: scanner.sawCodePage,
  };
}

// Finds the header, the first row of data and the columns of text.
import { badArgument, failure } from "../../core/errors.js";
import { badLine } from "../records.js";
import { unguarded } from "./guard.js";
import type { Margins } from "./margins.js";
import { isNumber, type Sample, type SampleRow, usedWidth } from "./sample.js";
import { settingOf } from "./settings.js";
import { stampOf } from "./stamps.js";
import { isAxisUnit, isUnitCell, withoutBrackets } from "./units.js";

export interface Layout extends Pick<Margins, "aside" | "leastWidth"> {
  readonly width: number;
  readonly firstDataLine: number;
  readonly header: SampleRow | undefined;
  /** Empty if there is no header. */
  readonly names: string[];
  /** Empty if there is no row of units. */
  readonly units: string[];
  /** The column of dates, of times or of both, or one of dates and then one of times. Counted from 0. */
  readonly stampColumns: readonly number[];
  /** For each column; undefined while it has only been seen empty. */
  readonly isText: (boolean | undefined)[];
}

const STAMPS_TRIED = 9;

const filled = (row: SampleRow) => row.texts.filter((text) => text !== "").length;
const startsLikeNumber = (text: string) => /^[-+]?[.,]?\d/.test(text);
const isUnitsRow = (row: SampleRow) => row.texts.every((text) => /^(-*|\(.*\)|\[.*\])$/.test(text));

function textColumns(rows: readonly SampleRow[], width: number): (boolean | undefined)[] {
  return Array.from({ length: width }, (_, column) => {
    const numbers = rows.filter((row) => isNumber(row.meanings[column]) && !/^nan$/i.test(row.texts[column])).length;
    const words = rows.filter((row) => row.meanings[column] === "text").length;
    return numbers + words === 0 ? undefined : words > numbers;
  });
}

const fitsWidth = (row: SampleRow, width: number) => row.texts.length >= width && usedWidth(row) <= width;

/** True if a row has a word in a column of numbers. */
const clashes = (row: SampleRow, isText: Layout["isText"]) =>
  row.meanings.some((meaning, k) => meaning === "text" && isText[k] === false);

/** True for a row just above the first sound one that is damaged or incomplete data, and so no title to skip. */
function isDataToo(row: SampleRow, above: SampleRow | undefined, width: number, isText: Layout["isText"]): boolean {
  if (width > 1 && isUnitsRow(row) && !row.meanings.some(isNumber)) return false;
  if (!row.meanings.includes("text")) return true;
  if (!fitsWidth(row, width)) return false;
  if (!clashes(row, isText)) return width > 1 && above !== undefined && filled(above) > 1;
  const hasDigits = row.texts.some((text, k) => isText[k] === false && startsLikeNumber(text));
  const isBelowHeader =
    above !== undefined && usedWidth(above) === width && filled(above) === width && !above.texts.some(startsLikeNumber);
  const hasDate = row.texts.some((text, k) => isText[k] && /^\d+[-/.:]\d/.test(text));
  return isBelowHeader ? hasDigits || hasDate : hasDigits && isNumber(row.meanings[0]);
}

/** The last row above the data that names the most columns. A row of units serves only if there is no other. */
function headerAmong(above: readonly SampleRow[], width: number): SampleRow | undefined {
  const fits = (row: SampleRow) => row.texts.length >= width - 1 && filled(row) > (width > 2 ? 1 : 0);
  const worded = above.filter((row) => fits(row) && row.meanings.includes("text"));
  const candidates = worded.every(isUnitsRow) ? worded : worded.filter((row) => !isUnitsRow(row));
  const names = (row: SampleRow) =>
    usedWidth(row) > width ? 0.5 : filled(row) === width - 1 && row.texts[0] === "" ? width : filled(row);
  const most = candidates.reduce((count, row) => Math.max(count, names(row)), 0);
  const header = candidates.findLast((row) => names(row) === most);
  return header && (width === 1 || filled(header) > 1 || header.texts[0] === "") ? header : undefined;
}

/** A row such as `YUnits:,Volt`, which a table without a header may have just above it. */
function isSettingRow(row: SampleRow): boolean {
  const key = settingOf(row.texts)?.key;
  if (/[:=]$/.test(row.texts[0]) && key) return true;
  if (key === "xUnit" || key === "yUnit") return row.texts.slice(1).every((text) => !text || isUnitCell(text));
  return (key !== undefined || /[:=]$/.test(row.texts[0])) && filled(row) === 2 && isNumber(row.meanings[1]);
}

/** True if `row` gives the units of the columns that the row above it names. */
function givesUnits(row: SampleRow, names: SampleRow, width: number): boolean {
  const cells = row.texts.filter(Boolean);
  const isNamesRow = fitsWidth(names, Math.min(width, names.texts.length)) && usedWidth(names) >= usedWidth(row);
  if (!isNamesRow || !names.meanings.includes("text") || isUnitsRow(names) || isSettingRow(names)) return false;
  if (row.texts.some((text, k) => k > 0 && text && !names.texts[k]) || row.meanings.some(isNumber)) return false;
  if (isUnitsRow(row)) return true;
  // Single letters that stand apart from the words above them are names below a title.
  if (row.line > names.line + 1 && cells.every((text) => text.length === 1)) return false;
  // One word below another is more likely a name below a title, unless it is plainly a unit.
  if (width === 1)
    return cells[0].length > 1 && isUnitCell(cells[0]) && !/^value$|\s/i.test(cells[0]) && !/\s/.test(names.texts[0]);
  const known = cells.filter(isUnitCell).length;
  const repeats = new Set(cells).size < cells.length && new Set(names.texts.filter(Boolean)).size === filled(names);
  return (
    2 * known > cells.length ||
    isAxisUnit(row.texts[0]) ||
    (repeats && (known > 0 || cells.length === usedWidth(names) - 1))
  );
}

/** The rows of names and of units. The units may have one more row below them, as a logger's kinds of average. */
function headingsAmong(above: readonly SampleRow[], width: number): { header?: SampleRow; units?: SampleRow } {
  for (let k = above.length - 1; k > 0 && k >= above.length - 2; k--) {
    const isLastHeading =
      k === above.length - 1 || filled(above[k + 1]) < filled(above[k - 1]) || isUnitsRow(above[k + 1]);
    if (isLastHeading && givesUnits(above[k], above[k - 1], width) && headerAmong([above[k - 1]], width))
      return { header: above[k - 1], units: above[k] };
  }
  const hasSettings = above.some(isSettingRow);
  const others = above.filter((row) => !isSettingRow(row) && !(hasSettings && /[:=]$/.test(row.texts[0])));
  return { header: headerAmong(others, width) };
}

function stampColumnsOf(body: readonly SampleRow[], isText: Layout["isText"]): number[] {
  const rows = body.slice(-STAMPS_TRIED);
  const holding = (part: "day" | "clock") =>
    isText.findIndex(
      (text, k) => text && 2 * rows.filter((row) => stampOf(row.texts[k])?.[part] !== undefined).length > rows.length,
    );
  const date = holding("day");
  const time = holding("clock");
  if (date < 0 || time < 0) return [date, time].filter((column) => column >= 0);
  const isClockAlone = rows.every((row) => stampOf(row.texts[time])?.day === undefined);
  return isClockAlone ? [date, time] : [time];
}

/** In a table that starts with dates, settings such as `Serial,1234` above the header would pass for data. */
function rowsOfSettings(rows: readonly SampleRow[], column: number | undefined, isText: Layout["isText"]): number {
  const firstDated = column === undefined ? 0 : rows.findIndex((row) => stampOf(row.texts[column] ?? ""));
  return (
    rows
      .slice(0, Math.max(firstDated, 0))
      .findLastIndex((row) => clashes(row, isText) && !row.meanings.some(isNumber)) + 1
  );
}

/** `# time,value` directly above the data, as numpy.savetxt writes it. */
function commentedHeader({ rows, width, delimiter }: Sample, first: SampleRow): string[] {
  const above = rows[rows.indexOf(first) - 1];
  if (
    !above?.isComment ||
    width < 2 ||
    delimiter === " " ||
    above.texts.length !== width ||
    above.meanings.some(isNumber)
  )
    return [];
  return above.texts.map((text, k) => (k === 0 ? text.replace(/^(#|%|\/\/)\s*(?=\S)/, "") : text));
}

function namesOf(header: SampleRow, sample: Sample, isText: Layout["isText"]): string[] {
  const { width } = sample;
  if (usedWidth(header) > width) {
    const hint = sample.delimiter === " " ? "; put quotes around names that hold spaces" : "";
    throw badLine(header.line, `the header has ${usedWidth(header)} names, but the rows have ${width} cells${hint}`);
  }
  const names = header.texts.slice(0, width).map(unguarded);
  if (names.length === width) return names;
  // The header is one short: either the rows end in a delimiter, or they start with an unnamed label, as R's do.
  if (isText[width - 1] === undefined) return [...names, ""];
  if (isText[0]) return ["", ...names];
  throw badLine(
    header.line,
    `the header has ${names.length} names, but the rows have ${width} cells; are commas both delimiter and decimal sign?`,
  );
}

function listedAsText(columns: readonly number[], width: number): boolean[] {
  const isText = new Array<boolean>(width).fill(false);
  for (const column of columns) {
    if (column > width) throw badArgument("textColumns", `columns from 1 to ${width}`, column);
    isText[column - 1] = true;
  }
  return isText;
}

/** `hasHeader` and `listed`, the columns of text, overrule the guesses. True makes the first full row the header. */
export function detectLayout(margins: Margins, hasHeader?: boolean, listed?: readonly number[]): Layout {
  const { sample, aside, leastWidth } = margins;
  const { width } = sample;
  const rows = sample.rows.filter((row) => !row.isComment && !(row.line === 1 && row.texts[0].startsWith("sep=")));
  if (sample.numeric.length === 0)
    throw failure("FORMAT", rows.length === 0 ? "the file has no rows" : "found no numbers in the file");
  const body = sample.numeric.filter((row) => row.texts.length === width);
  const isText = textColumns(body.length > 2 ? body.slice(1) : body.slice(-1), width);

  const stampColumns = stampColumnsOf(body, isText);
  const earliest = rowsOfSettings(rows, stampColumns[0], isText);
  let start = rows.findIndex(
    (row, k) => k >= earliest && fitsWidth(row, width) && row.meanings.some(isNumber) && !clashes(row, isText),
  );
  if (start < 0) start = rows.indexOf(body[0]);
  while (start > 0 && isDataToo(rows[start - 1], rows[start - 2], width, isText)) start--;

  const headings = hasHeader === false ? {} : headingsAmong(rows.slice(0, start), width);
  const header = headings.header ?? (hasHeader ? rows[start++] : undefined);
  const first = rows[start];
  return {
    width,
    firstDataLine: first?.line ?? Infinity,
    header,
    aside,
    leastWidth,
    stampColumns,
    units: headings.units?.texts.map((text) => withoutBrackets(text).replace(/^value$/i, "")) ?? [],
    names: header ? namesOf(header, sample, isText) : hasHeader === false ? [] : commentedHeader(sample, first),
    isText: (listed ? listedAsText(listed, width) : isText).map((text, k) => aside.includes(k) || text),
  };
}

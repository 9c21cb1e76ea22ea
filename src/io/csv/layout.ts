// Finds the header, the first row of data and the columns of text.
import { failure } from "../../core/errors.js";
import { badLine } from "../records.js";
import { isNumber, type Sample, type SampleRow } from "./sample.js";

export interface Layout {
  readonly width: number;
  readonly firstDataLine: number;
  /** Empty if there is no header. */
  readonly names: string[];
  /** For each column; undefined while it has only been seen empty. */
  readonly isText: (boolean | undefined)[];
}

const filled = (row: SampleRow) => row.texts.filter((text) => text !== "").length;
const usedWidth = (row: SampleRow) => row.texts.findLastIndex((text) => text !== "") + 1;
const startsLikeNumber = (text: string) => /^[-+]?[.,]?\d/.test(text);
const isUnitsRow = (row: SampleRow) => row.texts.every((text) => /^(|\(.*\)|\[.*\])$/.test(text));

/** Undoes the apostrophe that keeps a name from being a formula. */
const unguarded = (name: string) => name.replace(/^'(?=['=+\-@\d.])/, "");

function textColumns(rows: readonly SampleRow[], width: number): (boolean | undefined)[] {
  return Array.from({ length: width }, (_, column) => {
    const numbers = rows.filter((row) => isNumber(row.meanings[column])).length;
    const words = rows.filter((row) => row.meanings[column] === "text").length;
    return numbers + words === 0 ? undefined : words > numbers;
  });
}

/** The last row above the data that names the most columns. */
function headerAmong(above: readonly SampleRow[], width: number): SampleRow | undefined {
  const fits = (row: SampleRow) => row.texts.length >= width - 1 && filled(row) > (width > 2 ? 1 : 0);
  const candidates = above.filter((row) => fits(row) && row.meanings.includes("text") && !isUnitsRow(row));
  const names = (row: SampleRow) =>
    usedWidth(row) > width ? 0.5 : filled(row) === width - 1 && row.texts[0] === "" ? width : filled(row);
  const most = candidates.reduce((count, row) => Math.max(count, names(row)), 0);
  const header = candidates.findLast((row) => names(row) === most);
  return header && (width === 1 || filled(header) > 1 || header.texts[0] === "") ? header : undefined;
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

/** `hasHeader` overrules the guess: true makes the first row of full width the header. */
export function detectLayout(sample: Sample, hasHeader: boolean | undefined): Layout {
  const { width } = sample;
  const rows = sample.rows.filter((row) => !row.isComment);
  if (width === 0) throw failure("FORMAT", rows.length === 0 ? "the file has no rows" : "found no numbers in the file");
  const body = sample.numeric.filter((row) => row.texts.length === width);
  const isText = textColumns(body.length > 2 ? body.slice(1) : body.slice(-1), width);
  const clashes = (row: SampleRow) => row.meanings.some((meaning, k) => meaning === "text" && isText[k] === false);
  const fitsWidth = (row: SampleRow) => row.texts.length >= width && usedWidth(row) <= width;

  let start = rows.findIndex((row) => fitsWidth(row) && row.meanings.some(isNumber) && !clashes(row));
  if (start < 0) start = rows.indexOf(body[0]);
  // Rows above that are damaged data, or hold only missing values, are not titles to skip.
  const isDataToo = (row: SampleRow, k: number) => {
    if (!row.meanings.includes("text")) return true;
    if (!fitsWidth(row)) return false;
    if (!clashes(row))
      return (
        width > 1 &&
        row.meanings.some((meaning, j) => meaning === "missing" && isText[j] === false) &&
        k > 0 &&
        filled(rows[k - 1]) > 1
      );
    const digits = row.texts.some((text, j) => isText[j] === false && startsLikeNumber(text));
    const headerAbove =
      k > 0 && fitsWidth(rows[k - 1]) && filled(rows[k - 1]) === width && !rows[k - 1].texts.some(startsLikeNumber);
    return digits && (headerAbove || isNumber(row.meanings[0]));
  };
  while (start > 0 && isDataToo(rows[start - 1], start - 1)) start--;

  let header = hasHeader === false ? undefined : headerAmong(rows.slice(0, start), width);
  if (hasHeader && !header) header = rows[start++];
  const first = rows[start];
  return {
    width,
    firstDataLine: first?.line ?? Infinity,
    names: header ? namesOf(header, sample, isText) : hasHeader === false ? [] : commentedHeader(sample, first),
    isText,
  };
}

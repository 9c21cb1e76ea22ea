// Signs that an ambiguous file means something other than its conventional reading. Each gives a warning's text.
import type { NDArray } from "../../core/ndarray.js";
import type { Layout } from "./layout.js";
import { isNumber, type Sample, type SampleRow } from "./sample.js";

export type Doubt = string | undefined;

const shown = (text: string) => JSON.stringify(text.slice(0, 40));
const lineOf = (row: SampleRow) => row.texts.join(",");

/** What only a decimal comma explains: 2,05 and -0,5 and 1,25E-03, and the thousands of 1 234,5 and 1.234.567,5. */
const TORN_NUMBER = /,0\d|^-0,|,\d\d+e|\d[\s'’]\d{3},|\.\d{3}\.\d{3},/i;
const YEAR_AND_MONTH = /^(1[6-9]|20)\d\d,(0\d|1[0-2])$/;

/** True where leading zeros have another reason: they fill out the codes beside an index, or dates and times. */
function isZeroPadded(rows: readonly SampleRow[]): boolean {
  const firsts = rows.map((row) => Number(row.texts[0]));
  const isIndexed = rows.length > 2 && firsts.every((first, k) => first === firsts[0] + k);
  return (
    isIndexed || rows.some((row) => /^0\d/.test(row.texts[0])) || rows.every((row) => YEAR_AND_MONTH.test(lineOf(row)))
  );
}

const FEWEST_TELLING_ROWS = 4;

/**
 * True if nothing speaks for two columns: the first does not count in equal steps, and the digits after the commas
 * are written as fractions are, to one length or without closing zeros.
 */
function mayBeFractions(rows: readonly SampleRow[]): boolean {
  const parts = rows.flatMap((row) => /^[-+]?\d+,(\d+)(?:e[-+]?\d+)?$/i.exec(lineOf(row))?.[1] ?? []);
  const isEnough = rows.length >= FEWEST_TELLING_ROWS - (parts.some((digits) => digits.length > 1) ? 1 : 0);
  if (parts.length < rows.length || !isEnough) return false;
  const firsts = rows.map((row) => Number(row.texts[0]));
  const step = firsts[1] - firsts[0];
  if (step > 0 && firsts.every((first, k) => first === firsts[0] + k * step)) return false;
  const closingZeros = parts.filter((digits) => /.0$/.test(digits)).length;
  const isOneLength = parts.every((digits) => digits.length === parts[0].length);
  return closingZeros === 0 || (isOneLength && (closingZeros < parts.length || rows.length > 2 * FEWEST_TELLING_ROWS));
}

/** For rows that were split at commas, though they could be read with decimal commas. */
export function tornNumbers({ numeric }: Sample): Doubt {
  const torn =
    numeric.find((row) => TORN_NUMBER.test(lineOf(row))) ?? (mayBeFractions(numeric) ? numeric[0] : undefined);
  if (!torn || isZeroPadded(numeric)) return undefined;
  const cure = 'set the decimal option to "," if so, or else the delimiter option';
  return `line ${torn.line}: ${shown(lineOf(torn))} was split at the comma, which may be a decimal sign; ${cure}`;
}

/** For the reverse. Decimals are written to one length or without closing zeros, but integers are neither. */
export function joinedNumbers({ numeric }: Sample): Doubt {
  const fractions = numeric.map((row) => /^-?\d+,(\d+)$/.exec(row.texts[0])?.[1] ?? "");
  const lengths = new Set(fractions.filter(Boolean).map((digits) => digits.length));
  const joined = numeric[fractions.findIndex((digits) => digits.endsWith("0"))];
  if (!joined || lengths.size < 2 || fractions.some((digits) => /^0\d/.test(digits))) return undefined;
  const cure = 'set the delimiter option to "," if so, or else the decimal option';
  return `line ${joined.line}: ${shown(joined.texts[0])} was read as one number, but may be two; ${cure}`;
}

/** Words over a lone column that stand apart from it, as a title does. */
function isTitle(header: SampleRow, { rows, width }: Sample): boolean {
  const [first, second] = rows.slice(rows.indexOf(header) + 1);
  const standsApart = first?.line - header.line > (second ? second.line - first.line : 1);
  return width === 1 && standsApart && /\p{L}[,:]? [\p{L}\d]/u.test(header.texts[0]);
}

/** A first row such as `about 1.5,2.25`, which has a number for every column of numbers. */
const isDamagedData = ({ texts, meanings }: SampleRow, isText: Layout["isText"]): boolean =>
  texts.every((text, k) => isText[k] !== false || isNumber(meanings[k]) || /(^|[\s~<>≈])-?\d+[.,]\d/.test(text));

export function doubtfulHeader(sample: Sample, { header, isText }: Layout): Doubt {
  if (!header?.meanings.some((meaning, k) => meaning === "text" && isText[k] === false)) return undefined;
  const other = isTitle(header, sample) ? "a title" : isDamagedData(header, isText) ? "damaged data" : undefined;
  const text = shown(header.texts.join(sample.delimiter));
  return other && `line ${header.line}: ${text} was read as the header, but may be ${other}; set the header option`;
}

const DATE_NAME = /(?<!\p{L})(date|datetime|timestamp|datum|fecha|дата)(?!\p{L})|日付|日期/iu;

/** The years 1930 to 2099, in a spreadsheet's count of days. */
const FIRST_SERIAL = 10_959;
const LAST_SERIAL = 73_051;

/** True for a column's name and values that suggest dates saved as a spreadsheet's day numbers. */
export const holdsDateSerials = (name: string, values: Float64Array): boolean =>
  DATE_NAME.test(name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")) &&
  !values.some((value) => value < FIRST_SERIAL || value >= LAST_SERIAL) &&
  !values.every(Number.isNaN);

export function dateSerials(
  names: readonly string[],
  { data, shape: [rows], dtype }: NDArray<"float64" | "complex128">,
): Doubt {
  if (dtype !== "float64") return undefined;
  const column = names.findIndex((name, k) => holdsDateSerials(name, data.subarray(k * rows, (k + 1) * rows)));
  if (column < 0) return undefined;
  const cure = "the textColumns option can leave it out";
  return `column ${shown(names[column])} seems to hold a spreadsheet's dates, read as days since 1899-12-30; ${cure}`;
}

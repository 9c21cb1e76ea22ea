// The meaning of one cell, for those that the native scanner could not settle.
import { CellKind } from "../../native/files.js";
import type { RecordScanner } from "../records.js";

export type Decimal = "." | ",";

/** A number's value under each decimal sign. A reading that the cell rules out is undefined. */
export interface Readings {
  readonly ".": number | undefined;
  readonly ",": number | undefined;
  readonly imaginary?: number;
}

export type CellMeaning = Readings | "missing" | "text";

const SPREADSHEET_ERROR = /^#(n\/a|div\/0!|value!|num!|null!|ref!|name\?|nv)$/i;
const MISSING = /^(|na|n\/a|n\.a\.|null|none|nil|<na>|\\n|[-–—]{1,3}|\?|\.{1,3})$/i;
const WORDS = new Map([
  ["nan", NaN],
  ["inf", Infinity],
  ["infinity", Infinity],
  ["∞", Infinity],
  ["true", 1],
  ["false", 0],
]);
const LONGEST_NUMBER = 1100;

const EXPONENT = String.raw`(?:[ed][-+]?\d+)?`;
const groupedBy = (marks: string) => String.raw`[1-9]\d{0,2}(?:[${marks} '’]\d{3})+`;
const INDIAN_GROUPS = String.raw`[1-9]\d?(?:,\d\d)+,\d{3}`;
const PATTERNS = {
  ".": new RegExp(String.raw`^(?:(?:\d+|${groupedBy(",")}|${INDIAN_GROUPS})(?:\.\d*)?|\.\d+)${EXPONENT}$`),
  ",": new RegExp(String.raw`^(?:(?:\d+|${groupedBy(".")})(?:,\d+)?|,\d+)${EXPONENT}$`),
};
const PART = String.raw`(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|inf|nan)`;
const COMPLEX = new RegExp(String.raw`^\(?([-+]?${PART}) ?([-+]) ?(${PART})[ij]\)?$`);

const partValue = (text: string) => Number(text.replace("inf", "Infinity"));
const either = (value: number): Readings => ({ ".": value, ",": value });

/** Reads numbers as spreadsheets show them: `="12"`, `(1,200.50)`, `$5`, `12 %`, `1 234,5`, `1d3`, a typographic minus. */
function spelledNumber(cell: string): Readings | undefined {
  let text = cell
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[−–]/g, "-")
    .replace(/\p{Cf}/gu, "")
    .replace(/^'|^="(.*)"$/, "$1")
    .trim();
  const complex = COMPLEX.exec(text);
  if (complex) return { ...either(partValue(complex[1])), imaginary: partValue(complex[2] + complex[3]) };
  text = text
    .replace(/ ?\p{Sc} ?/u, "")
    .replace(/^\(([^-+]*)\)$/, "-$1")
    .replace(/^([\d.,]+)-$/, "-$1");
  const sign = text.startsWith("-") ? -1 : 1;
  const isPercent = text.endsWith("%");
  const digits = text.replace(/^[-+] ?| ?%$/g, "");
  const word = WORDS.get(digits);
  if (word !== undefined) return either(sign * word);
  const [point, comma] = ([".", ","] as const).map((decimal) => {
    if (!PATTERNS[decimal].test(digits)) return undefined;
    const [mantissa, exponent = "0"] = digits
      .replace(decimal === "." ? /[, '’]/g : /[. '’]/g, "")
      .replace(",", ".")
      .split(/[ed]/);
    return sign * Number(`${mantissa}e${BigInt(exponent) - (isPercent ? 2n : 0n)}`);
  });
  return point === undefined && comma === undefined ? undefined : { ".": point, ",": comma };
}

export function meaningOfText(text: string): CellMeaning {
  if (MISSING.test(text) || SPREADSHEET_ERROR.test(text)) return "missing";
  return (text.length <= LONGEST_NUMBER && spelledNumber(text)) || "text";
}

export function meaningOf(scanner: RecordScanner, cell: number, missing: ReadonlySet<string>): CellMeaning {
  const kind = scanner.kinds[cell];
  const value = scanner.values[cell];
  if (kind === CellKind.empty || (missing.size > 0 && missing.has(scanner.text(cell)))) return "missing";
  if (kind === CellKind.plain) return either(value);
  if (kind === CellKind.point) return { ".": value, ",": undefined };
  if (kind === CellKind.comma) return { ".": undefined, ",": value };
  if (kind === CellKind.pointOrGroup) return { ".": value, ",": Math.round(1000 * value) };
  if (kind === CellKind.commaOrGroup) return { ".": Math.round(1000 * value), ",": value };
  return meaningOfText(scanner.text(cell).replace("\x1a", ""));
}

/** True if a record starts as a comment does. */
export function looksLikeComment(scanner: RecordScanner, cell: number): boolean {
  if (scanner.kinds[cell] !== CellKind.other || scanner.isQuoted(cell)) return false;
  if (!"#%/".includes(String.fromCharCode(scanner.firstByte(cell)))) return false;
  const text = scanner.text(cell);
  return /^(#|%|\/\/)/.test(text) && !SPREADSHEET_ERROR.test(text);
}

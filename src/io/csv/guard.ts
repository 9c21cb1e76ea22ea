// Apostrophes that keep text from becoming a formula, a number or a date in a spreadsheet, and their removal.
import { meaningOfText } from "./cells.js";

const MONTH_AND_DAY =
  /^(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|(sept?|nov|dec)(ember)?|oct(ober)?)[-/ .]*\d[-/ .,\d]*$/i;

/** A spreadsheet that expects another delimiter ignores the quotes, and starts a cell after each of these. */
const AFTER_SEPARATOR = /([,;\t\r\n][ "]*)(?=(['=+\-@]))/g;
const GUARD_AFTER_SEPARATOR = /([,;\t\r\n][ "]*)'(?=['=+\-@])/g;

function needsGuard(text: string): boolean {
  const visible = text
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .trim();
  if (/^['=+\-@\d.]/.test(visible) || /^[\t\r]/.test(text) || MONTH_AND_DAY.test(visible)) return true;
  return visible !== "" && meaningOfText(visible) !== "text";
}

/** A cell that stays text, in a spreadsheet and for `readCsv`. */
export function textCell(text: string, delimiter: string): string {
  const inner = text.replace(AFTER_SEPARATOR, (gap, _, next) =>
    gap[0] === delimiter && next !== "'" ? gap : `${gap}'`,
  );
  const guarded = needsGuard(text) ? `'${inner}` : inner;
  return /[\s",;|]|^(#|%|\/\/)/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

export const isGuarded = (cell: string): boolean => cell.startsWith("'") && needsGuard(cell.slice(1));

export const unguarded = (cell: string): string =>
  cell.slice(isGuarded(cell) ? 1 : 0).replace(GUARD_AFTER_SEPARATOR, "$1");

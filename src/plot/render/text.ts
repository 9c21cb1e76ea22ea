import { INK } from "./colors.js";

export const FONT = { fontFamily: "DejaVu Sans, Verdana, sans-serif", fontSize: 12, color: INK };

const LONGEST_LABEL = 200;

/** The library escapes markup. This removes what XML cannot hold even escaped. */
export function plain(text: string): string {
  const safe = text.slice(0, LONGEST_LABEL).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");
  // The library caches widths by text in a plain object, where "__proto__" would reach Object.prototype.
  return safe in {} ? `${safe} ` : safe;
}

// Compares values with the results that examples show. It is plain JavaScript, as examples' own processes load it.
import { inspect } from "node:util";

const NUMBER = /(-?(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?)/i;
const ROUNDING = { double: 1e-10, single: 1e-6 };

/** A number fits to the digits shown. An integer stands for itself, to rounding. */
function fitsDigits(value, digits, rounding = ROUNDING.double) {
  const shown = Number(digits);
  if (!Number.isFinite(shown)) return Object.is(value, shown);
  const [, decimals, exponent] = /^[^.e]*(?:\.(\d*))?(?:e(.*))?$/i.exec(digits);
  const error = Math.abs(value - shown);
  if (decimals === undefined && exponent === undefined)
    return error <= Math.min(rounding * Math.max(1, Math.abs(shown)), 0.1);
  return error <= 0.500001 * 10 ** (Number(exponent ?? 0) - (decimals ?? "").length);
}

const isComplex = (value) => typeof value?.re === "number" && typeof value?.im === "number";
const isArray = (value) => typeof value?.toArray === "function";
const isList = (value) => Array.isArray(value) || ArrayBuffer.isView(value);

/** The ways to write an array: its rows, a flat list if it is a vector or empty, and its element if it has one. */
function spellingsOf(array) {
  const rows = array.toArray();
  if (!Array.isArray(rows)) return [rows];
  const elements = rows.flat(Infinity);
  const isVector = elements.length === 0 || rows.length === 1 || rows.length === elements.length;
  const isFlat = isVector && !Array.isArray(rows[0]?.[0]);
  return [rows, ...(isFlat ? [elements] : []), ...(elements.length === 1 ? elements : [])];
}

/** @param shown A literal as example-source.mjs reads it: one of `digits`, `items`, `fields` and `exactly`. */
export function fits(value, shown, rounding = ROUNDING.double) {
  if (isArray(value)) {
    const own = /^(float32|complex64)$/.test(value.dtype) ? ROUNDING.single : rounding;
    return spellingsOf(value).some((spelling) => fits(spelling, shown, own));
  }
  if (shown.digits) {
    if (isComplex(value)) return fitsDigits(value.re, shown.digits, rounding) && fitsDigits(value.im, "0", rounding);
    return typeof value === "number" && fitsDigits(value, shown.digits, rounding);
  }
  if (shown.items) {
    if (!isList(value) || value.length !== shown.items.length) return false;
    return shown.items.every((item, k) => fits(value[k], item, rounding));
  }
  if (shown.fields) {
    if (typeof value !== "object" || value === null || isList(value) || value instanceof Promise) return false;
    const fields = Object.entries(shown.fields);
    if (Object.keys(value).length !== fields.length) return false;
    return fields.every(([key, field]) => key in value && fits(value[key], field, rounding));
  }
  return value === shown.exactly;
}

/** Whether a program printed the text shown: the same words, and the same numbers to the digits shown. */
export function fitsOutput(printed, shown) {
  const parts = printed.split(NUMBER);
  const shownParts = shown.split(NUMBER);
  const words = (text) => text.trim().replace(/\s+/g, " ");
  const fitsPart = (part, k) => (k % 2 === 1 ? fitsDigits(Number(parts[k]), part) : words(parts[k]) === words(part));
  return parts.length === shownParts.length && shownParts.every(fitsPart);
}

/** The checks of one run of an example. `check` passes its value on, and `finish` refuses results never reached. */
export function checksOf(results) {
  const pending = new Set(results);
  const faults = [];
  return {
    check(k, value) {
      pending.delete(results[k]);
      if (!fits(value, results[k].shown)) {
        const got = inspect(isArray(value) ? value.toArray() : value, { depth: 4, breakLength: Infinity });
        faults.push(`${results[k].code} shows ${results[k].text}, but gives ${got}`);
      }
      return value;
    },
    finish() {
      faults.push(...[...pending].map(({ code }) => `${code} never ran`));
      if (faults.length > 0) throw new Error(faults.join("\n"));
    },
  };
}

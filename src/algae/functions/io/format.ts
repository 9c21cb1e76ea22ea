// C's printf formats.
import { failure } from "../../../core/errors.js";
import {
  badValue,
  describe,
  exponentialText,
  fixedText,
  generalText,
  isNegative,
  nonFiniteText,
  roundHalfEven,
  toInteger,
  toReal,
  toScalar,
  toText,
  type Value,
} from "../../values/index.js";

const CONVERSION = /%([-+ #0]*)(\*|\d+)?(?:\.(\*|\d*))?(hh?|ll?|L)?([\s\S]?)/g;
const WIDEST_FIELD = 2 ** 20;
const RADIX = new Map(Object.entries({ d: 10, i: 10, u: 10, o: 8, x: 16, X: 16 }));
const REAL_FORMATS = new Map(Object.entries({ e: exponentialText, f: fixedText, g: generalText }));
const BITS = new Map(Object.entries({ hh: 8, h: 16, l: 64, ll: 64, L: 64 }));

interface Specification {
  readonly flags: string;
  readonly precision: number | undefined;
  readonly size: string;
  readonly letter: string;
}

/** A converted value. Zeros that pad it go between its two parts. */
interface Field {
  readonly prefix: string;
  readonly digits: string;
  readonly takesZeros: boolean;
}

const signText = (negative: boolean, flags: string): string =>
  negative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";

function wholeNumber(name: string, value: Value, bits: number): bigint {
  if (bits < 64) return BigInt(toInteger(name, value));
  const rounded = roundHalfEven(toReal(name, value));
  if (!(Math.abs(rounded) < 2 ** 63)) throw badValue(name, "a number that 64 bits can hold", value);
  return BigInt(rounded);
}

function integerField(name: string, value: Value, { flags, precision, size, letter }: Specification): Field {
  const isSigned = letter === "d" || letter === "i";
  const bits = BITS.get(size) ?? 32;
  const n = (isSigned ? BigInt.asIntN : BigInt.asUintN)(bits, wholeNumber(name, value, bits));
  const magnitude = n === 0n && precision === 0 ? "" : (n < 0n ? -n : n).toString(RADIX.get(letter));
  const padded = magnitude.padStart(precision ?? 0, "0");
  const isAlternate = flags.includes("#");
  const digits = isAlternate && letter === "o" && padded[0] !== "0" ? `0${padded}` : padded;
  const base = isAlternate && RADIX.get(letter) === 16 && n !== 0n ? "0x" : "";
  return { prefix: isSigned ? signText(n < 0n, flags) : base, digits, takesZeros: precision === undefined };
}

function fieldOf(name: string, value: Value, specification: Specification): Field {
  const { flags, precision, letter } = specification;
  if (RADIX.has(letter)) return integerField(name, value, specification);
  const format = REAL_FORMATS.get(letter.toLowerCase());
  if (format) {
    const x = toReal(name, value);
    const digits = Number.isFinite(x) ? format(Math.abs(x), precision ?? 6, flags.includes("#")) : nonFiniteText(x);
    return { prefix: signText(isNegative(x), flags), digits, takesZeros: Number.isFinite(x) };
  }
  if (letter === "s") return { prefix: "", digits: toText(name, value).slice(0, precision), takesZeros: false };
  const scalar = toScalar(name, value);
  const digits = typeof scalar === "string" ? scalar.charAt(0) : String.fromCharCode(toReal(name, scalar) & 0xff);
  return { prefix: "", digits, takesZeros: false };
}

function checkedSize(size: number): number {
  if (Math.abs(size) > WIDEST_FIELD) throw failure("LIMIT", `a width or precision of ${size} is over ${WIDEST_FIELD}`);
  return size;
}

/** The string of bytes that printf would write. */
export function formatted(format: Value, args: readonly Value[]): string {
  let used = 0;
  const next = (): [name: string, value: Value] => {
    if (used === args.length)
      throw failure("ARGUMENT", `the format needs more than ${used} value${used === 1 ? "" : "s"}`);
    return [`value ${used + 1}`, args[used++]];
  };
  const sizeOf = (text: string): number => checkedSize(text === "*" ? toInteger(...next()) : Number(text));
  const convert = (
    whole: string,
    flags: string,
    widthText = "",
    precisionText?: string,
    size = "",
    letter = "",
  ): string => {
    if (letter === "%") return "%";
    if (!/^[diouxXeEfFgGsc]$/.test(letter)) throw failure("ARGUMENT", `unknown conversion ${describe(whole)}`);
    const width = sizeOf(widthText);
    const given = precisionText === undefined ? -1 : sizeOf(precisionText);
    const { prefix, digits, takesZeros } = fieldOf(...next(), {
      flags,
      precision: given < 0 ? undefined : given,
      size,
      letter,
    });
    const padded =
      width < 0 || flags.includes("-")
        ? (prefix + digits).padEnd(Math.abs(width))
        : takesZeros && flags.includes("0")
          ? prefix + digits.padStart(width - prefix.length, "0")
          : (prefix + digits).padStart(width);
    return "XEFG".includes(letter) ? padded.toUpperCase() : padded;
  };
  return toText("format", format).replace(CONVERSION, convert);
}

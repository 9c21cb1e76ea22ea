import { failure } from "../../../core/errors.js";
import {
  badValue,
  finite,
  integerVector,
  type NumericInput,
  realVector,
  TRUE,
  toInteger,
  toOptions,
  toReals,
  type Value,
  type Vector,
} from "../../values/index.js";
import { currentSession, type FileName, sessionFunction } from "../in-session.js";
import { type BinaryType, bytesFrom, bytesOf, numbersFrom } from "./numbers.js";

/** The words of a C type, such as `{ unsigned: true, short: true }`. With none, the type is `double`. */
export interface BinaryOptions {
  char?: boolean;
  int?: boolean;
  float?: boolean;
  double?: boolean;
  /** A 64-bit integer; with `double`, the 80-bit format of x86-64 in 16 bytes. */
  long?: boolean;
  short?: boolean;
  signed?: boolean;
  unsigned?: boolean;
  /** The most significant byte comes first. */
  big?: boolean;
  /** The least significant byte comes first, as it does by default. */
  little?: boolean;
  /** IEEE 754 floating point, as it is by default. */
  ieee?: boolean;
}

const WORDS = ["signed", "unsigned", "short", "long", "char", "int", "float", "double"];

/** Each type by its words, in the order of `WORDS`. */
const TYPES: readonly [RegExp, BinaryType][] = [
  [/^(double)?$/, "float64"],
  [/^float$/, "float32"],
  [/^long double$/, "extended"],
  [/^(signed )?char$/, "int8"],
  [/^unsigned char$/, "uint8"],
  [/^(signed )?short( int)?$/, "int16"],
  [/^unsigned short( int)?$/, "uint16"],
  [/^(signed|int|signed int)$/, "int32"],
  [/^unsigned( int)?$/, "uint32"],
  [/^(signed )?long( int)?$/, "int64"],
  [/^unsigned long( int)?$/, "uint64"],
];

const READ_AS_INTEGERS: readonly BinaryType[] = ["int8", "uint8", "int16", "uint16", "int32"];

function readType(value: Value): [type: BinaryType, bigEndian: boolean] {
  const options = toOptions("type", value, [...WORDS, "big", "little", "ieee"]);
  const words = WORDS.filter((word) => options.flag(word)).join(" ");
  const type = TYPES.find(([pattern]) => pattern.test(words))?.[1];
  if (!type) throw failure("ARGUMENT", `"${words}" is not a type of C`);
  if (options.flag("big") && options.flag("little")) throw failure("ARGUMENT", "the type is both big and little");
  return [type, options.flag("big")];
}

/**
 * Reads binary numbers from a file or standard input. The result is integer if the type fits in an `int`, else real.
 *
 * @param file The name of the file. By default, standard input.
 * @param length How many to read; by default, all. Fewer come back if the file ends.
 * @param type The words of a C type, such as `{ unsigned: true, short: true }`, and `big` for the most significant byte
 *   first. By default, little-endian doubles.
 * @returns A vector of the numbers.
 * @see {@link fwrite}, {@link readnum}
 * @example
 * const name = tmp_file();
 * fwrite(name, [1, 2], { char: true });
 * close(name);
 * fread(name, null, { short: true, big: true }).toArray(); // => [258]
 */
export const fread: (
  file?: FileName | null,
  length?: number | null,
  type?: BinaryOptions | null,
) => Vector<"integer" | "real"> = sessionFunction("fread", 0, (file, length, options) => {
  const [type, bigEndian] = readType(options);
  const count = toInteger("length", length, Infinity);
  if (count < 0) throw badValue("length", "at least 0", length);
  const numbers = numbersFrom(
    currentSession()
      .host.reader(file)
      .take(count * bytesOf(type)),
    type,
    bigEndian,
  );
  return READ_AS_INTEGERS.includes(type) ? integerVector(numbers) : finite(realVector(numbers));
});

/**
 * Writes the elements of a vector in binary to a file or standard output, and gives 1. Integer types round.
 *
 * @param type The words of a C type, as for `fread`. By default, little-endian doubles.
 * @see {@link fread}, {@link put}
 * @example
 * const name = tmp_file();
 * fwrite(name, [0.5, 3], { float: true });
 * close(name);
 * fread(name, null, { float: true }); // => [0.5, 3]
 */
export const fwrite: (file: FileName | null, v: NumericInput, type?: BinaryOptions | null) => number = sessionFunction(
  "fwrite",
  0,
  (file, v, options) => {
    const bytes = bytesFrom(toReals("v", v), ...readType(options));
    currentSession().host.writer(file).write(bytes);
    return TRUE;
  },
);

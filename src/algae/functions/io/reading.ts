import { allocateZeros } from "../../../core/ndarray.js";
import type { Reader } from "../../language/host/streams.js";
import {
  beforeZeroByte,
  finite,
  Integer,
  type Matrix,
  matrixFrom,
  type RealInput,
  toShape,
  transposeStore,
  type Vector,
  vectorFrom,
} from "../../values/index.js";
import { currentSession, type FileName, sessionFunction } from "../in-session.js";

/**
 * The next line of a file or of standard input, without its newline; null at the end.
 *
 * @param file The name of the file. By default, standard input.
 * @see {@link readnum}, {@link fread}, {@link close}
 * @example
 * read({ command: "echo hello" }); // => "hello"
 * close({ command: "echo hello" });
 */
export const read: (file?: FileName | null) => string | null = sessionFunction("read", 0, (file) => {
  const line = currentSession().host.reader(file).line();
  return line === null ? null : beforeZeroByte(line);
});

const HASH = 35;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NINE = 57;
const CAPITAL_E = 69;
const SMALL_E = 101;

/** The length of the number that the input starts with, or 0. */
function lengthOfNumber(input: Reader): number {
  const afterSign = (k: number): number => (input.peek(k) === PLUS || input.peek(k) === MINUS ? k + 1 : k);
  const afterDigits = (k: number): number => {
    let end = k;
    while (input.peek(end) >= ZERO && input.peek(end) <= NINE) end++;
    return end;
  };
  const start = afterSign(0);
  const whole = afterDigits(start);
  const mantissa = input.peek(whole) === POINT ? afterDigits(whole + 1) : whole;
  if (whole === start && mantissa <= whole + 1) return 0;
  if (input.peek(mantissa) !== SMALL_E && input.peek(mantissa) !== CAPITAL_E) return mantissa;
  const exponent = afterSign(mantissa + 1);
  const end = afterDigits(exponent);
  return end > exponent ? end : mantissa;
}

/** Fills `numbers` from the input, and gives how many it found. */
function readNumbers(input: Reader, numbers: Float64Array): number {
  let count = 0;
  while (count < numbers.length && input.peek() >= 0) {
    const length = lengthOfNumber(input);
    if (length > 0) numbers[count++] = Number(input.takeText(length));
    else if (input.peek() === HASH) input.line();
    else input.skip(1);
  }
  return count;
}

interface Readnum {
  (shape?: null, file?: FileName | null): number;
  (shape: number | readonly [number], file?: FileName | null): Vector<"real">;
  (shape: readonly [number, number], file?: FileName | null): Matrix<"real">;
  (shape: RealInput, file?: FileName | null): number | Vector<"real"> | Matrix<"real">;
}

/**
 * Reads numbers from a file or standard input, skipping other text and anything after "#" on a line. If the input ends
 * early the rest are zero; `$read` tells how many were read.
 *
 * @param shape Nothing for a scalar, a length for a vector, or rows and columns for a matrix, which is filled by rows.
 * @param file The name of the file. By default, standard input.
 * @see {@link read}, {@link fread}, {@link close}
 * @example
 * const name = tmp_file();
 * fprintf(name, "x = 1.5, y = -2e3 # 7\n");
 * close(name);
 * readnum(3, name).toArray(); // => [1.5, -2000, 0]
 */
export const readnum: Readnum = sessionFunction("readnum", 0, (shape, file) => {
  const session = currentSession();
  const lengths = toShape("shape", shape);
  const [rows = 1, columns = 1] = lengths;
  const byRows = allocateZeros([columns, rows], "float64");
  session.cell("$read").value = new Integer(readNumbers(session.host.reader(file), byRows.data));
  return finite(
    lengths.length === 0
      ? byRows.data[0]
      : lengths.length === 1
        ? vectorFrom(byRows)
        : matrixFrom(transposeStore(byRows)),
  );
});

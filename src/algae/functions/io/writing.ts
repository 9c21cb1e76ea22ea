import {
  type ArrayInput,
  badValue,
  beforeZeroByte,
  FALSE,
  type Input,
  Integer,
  toInteger,
  type Value,
} from "../../values/index.js";
import { currentSession, type FileName, sessionFunction } from "../in-session.js";
import { formatted } from "./format.js";

const FORMATS = { most: Infinity, wholeNumbers: true };

function writeText(file: Value, bytes: string): Value {
  const session = currentSession();
  session.host.writer(file).write(bytes);
  session.wrote();
  return FALSE;
}

/**
 * Writes values to standard output in a format of C's `printf`, and gives 0. The conversions are
 * `d i o u x X e E f g G s c %`, with flags, widths, precisions, `*` and `l`. Each value must be one element.
 *
 * @see {@link fprintf}, {@link sprintf}, {@link print}
 * @example
 * printf("%-6s%8.3f\n", "pi", Math.PI); // => 0
 * // What that wrote:
 * sprintf("%-6s%8.3f\n", "pi", Math.PI); // => "pi       3.142\n"
 */
export const printf: (format: string, ...values: ArrayInput[]) => number = sessionFunction(
  "printf",
  1,
  (format, ...values) => writeText(null, formatted(format, values)),
  FORMATS,
);

/**
 * Like `printf`, to a file, which stays open until `close`. A name that starts with "+" appends to the file named by
 * the rest, and null is standard output.
 *
 * @see {@link printf}, {@link close}
 * @example
 * const name = tmp_file();
 * fprintf(name, "%d apples\n", 3);
 * close(name);
 * read(name); // => "3 apples"
 */
export const fprintf: (file: FileName | null, format: string, ...values: ArrayInput[]) => number = sessionFunction(
  "fprintf",
  0,
  (file, format, ...values) => writeText(file, formatted(format, values)),
  FORMATS,
);

/**
 * The text that `printf` would write.
 *
 * @see {@link printf}
 * @example
 * sprintf("%05.1f|%x", 3.14159, 255); // => "003.1|ff"
 */
export const sprintf: (format: string, ...values: ArrayInput[]) => string = sessionFunction(
  "sprintf",
  1,
  (format, ...values) => beforeZeroByte(formatted(format, values)),
  FORMATS,
);

/**
 * Like `printf`, to standard error, after the current file and line and before a newline.
 *
 * @see {@link printf}
 * @example
 * message("only %d rows were read", 3); // => 0
 */
export const message: (format: string, ...values: ArrayInput[]) => number = sessionFunction(
  "message",
  1,
  (format, ...values) => {
    const session = currentSession();
    const text = formatted(format, values);
    session.complain(`${session.prefix()}${text}${text.endsWith("\n") ? "" : "\n"}`);
    return FALSE;
  },
  FORMATS,
);

/**
 * Writes any value as a printing statement would, by `$digits` and `$term_width`, to a file or standard output.
 *
 * @param file The name of the file. By default, standard output.
 * @see {@link printf}, {@link digits}
 * @example
 * const name = tmp_file();
 * print([1.5, 2], name);
 * close(name);
 * read(name).trim(); // => "(        1.500,       2.000 )"
 */
export const print: (x: Input, file?: FileName | null) => number = sessionFunction(
  "print",
  0,
  (x, file) => {
    const session = currentSession();
    session.print(x, session.host.writer(file));
    return FALSE;
  },
  { wholeNumbers: true },
);

/**
 * Sets `$digits`, the significant digits that reals are printed with, if `n` is given. Gives the number in force.
 *
 * @see {@link print}
 * @example
 * digits(); // => 4
 */
export const digits: (n?: number | null) => number = sessionFunction("digits", 0, (n) => {
  const session = currentSession();
  if (n !== null) {
    if (toInteger("n", n) < 1) throw badValue("n", "at least 1", n);
    session.cell("$digits").value = new Integer(toInteger("n", n));
  }
  return new Integer(session.digits());
});

/**
 * Closes a file or a pipe, named exactly as it was when opened. Gives 0, the command's exit status, or null if nothing
 * is open under that name.
 *
 * @see {@link tmp_file}, {@link fprintf}
 * @example
 * close(tmp_file()); // => 0
 */
export const close: (file: FileName) => number | null = sessionFunction("close", 1, (file) => {
  const { host } = currentSession();
  const status = host.closeOwn(host.streamName(file));
  return status === undefined ? null : new Integer(status);
});

/**
 * Creates a file under `TMPDIR`, opens it for writing, and gives its name. It is deleted when the interpreter is closed
 * or the process ends.
 *
 * @see {@link close}, {@link fprintf}
 * @example
 * const name = tmp_file();
 * fprintf(name, "kept\n");
 * close(name);
 * read(name); // => "kept"
 */
export const tmp_file: () => string = sessionFunction("tmp_file", 0, () => currentSession().host.temporaryFile());

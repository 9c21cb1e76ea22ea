import { badArgument } from "../../core/errors.js";
import { type Path, readPath, replaceFile } from "../../core/files.js";
import type { MatrixInput } from "../../core/inputs.js";
import { asColumn, type NDArray } from "../../core/ndarray.js";
import { inDouble } from "../../core/precision.js";
import { isFlatList, readMatrix } from "../../core/read-arrays.js";
import { readOption, readOptions, readText } from "../../core/read-scalars.js";
import { formatRows } from "../records.js";
import { textCell } from "./guard.js";
import { DELIMITERS, type ReadCsvOptions } from "./read.js";

export interface WriteCsvOptions {
  /** The header: one name for each column. */
  names?: readonly string[];
  delimiter?: ReadCsvOptions["delimiter"];
}

export function* encodeCsv(x: NDArray, names: readonly string[], delimiter = ","): Generator<Uint8Array | string> {
  if (names.length > 0) yield `${names.map((name) => textCell(name, delimiter)).join(delimiter)}\n`;
  yield* formatRows(inDouble(x), delimiter);
}

/**
 * Writes a matrix as CSV with every digit, replacing any old file atomically. It also takes what `readCsv` returns.
 * A flat list is one column, unless it has as many names as elements.
 *
 * @param path Where to write.
 * @param values The table, with a row for each line of the file.
 * @param options `names` gives a header, with one name for each column; by default there is none. `delimiter` is a comma
 * by default.
 * @returns A promise that resolves once the file is in place.
 * @throws `ERR_OCTAVO_IO` if the file cannot be written. Any old one is then left whole.
 * @see {@link readCsv}
 * @example
 * await writeCsv("levels.csv", [[0, 1.5], [1, 2.25]], { names: ["time", "level"] });
 * (await readCsv("levels.csv")).values; // => [[0, 1.5], [1, 2.25]]
 */
export async function writeCsv(
  path: Path,
  table: MatrixInput | { values: MatrixInput; names?: readonly string[] },
  options?: WriteCsvOptions,
): Promise<void> {
  const given = readOptions("options", options, ["names", "delimiter"]);
  const isTable = typeof table === "object" && table !== null && Object.hasOwn(table, "values");
  const [values, ownNames]: unknown[] = isTable ? [Reflect.get(table, "values"), Reflect.get(table, "names")] : [table];
  const names = given.names ?? ownNames ?? [];
  if (!Array.isArray(names)) throw badArgument("names", "a list of strings", names);
  const matrix = readMatrix("values", values);
  const x = isFlatList(values) && names.length <= 1 ? asColumn(matrix) : matrix;
  if (names.length > 0 && names.length !== x.shape[1])
    throw badArgument("names", `${x.shape[1]} strings, one for each column,`, names);
  const header = Array.from(names, (name) => readText("each of names", name));
  await replaceFile(
    readPath("path", path),
    encodeCsv(x, header, readOption("delimiter", given.delimiter, DELIMITERS, ",")),
  );
}

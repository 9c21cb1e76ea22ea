import {
  AlgaeFunction,
  badValue,
  FALSE,
  type Input,
  type Matrix,
  type Result,
  Table,
  type TableInput,
  type TableResult,
  TRUE,
  toTable,
  type Value,
} from "../../values/index.js";
import { currentSession, type FileName, orOnBadFile, sessionFunction } from "../in-session.js";
import { decodeDynasty, encodeDynasty } from "./dynasty.js";
import { decodeEntity } from "./entity-reader.js";
import { encodeEntity } from "./entity-writer.js";
import { decodeMatFile, encodeLevel4 } from "./mat.js";

/** The bytes are made before the file is opened, so that a value that cannot be written leaves the file as it was. */
function writeFile(file: Value, bytes: Uint8Array): Value {
  currentSession().host.writer(file).write(bytes);
  return TRUE;
}

function getEntity(file: Value): Value {
  const session = currentSession();
  return orOnBadFile(null, () => decodeEntity(session.host.reader(file), session));
}

/**
 * Appends any value but NULL to a file, or to standard output, in Algae's binary format. A user function is stored as
 * its source. Gives 1, or null with a warning if the file cannot be written.
 *
 * @param file The name of the file. By default, standard output.
 * @see {@link get}, {@link save}, {@link load}
 * @example
 * const name = tmp_file();
 * put({ mass: 2.5, names: ["a", "b"] }, name);
 * close(name);
 * get(name).mass; // => 2.5
 */
export const put: (x: Input, file?: FileName | null) => number | null = sessionFunction(
  "put",
  1,
  (x, file) => orOnBadFile(null, () => writeFile(file, encodeEntity(x))),
  { keepsMembers: true },
);

/**
 * Reads the next value that `put` wrote to a file or to standard input. Gives null at the end, and null with a warning
 * if the file is missing or damaged. A member of a table that is a function in the original's byte code is left out,
 * with a warning.
 *
 * @param file The name of the file. By default, standard input.
 * @see {@link put}, {@link save}, {@link load}
 * @example
 * const name = tmp_file();
 * put([1.5, 2], name);
 * close(name);
 * get(name).toArray(); // => [1.5, 2]
 */
export const get: (file?: FileName | null) => Result = sessionFunction("get", 0, getEntity);

const isStorable = (value: Value): boolean =>
  !(value instanceof AlgaeFunction) || value.code.name !== "" || value.code.source !== undefined;

/**
 * Writes the global variables as one table, as `put` does, less those that hold JavaScript functions.
 *
 * @param file The name of the file. By default, standard output.
 * @see {@link put}, {@link get}, {@link load}
 * @example
 * const name = tmp_file();
 * exec("answer = 42;");
 * save(name); // => 1
 * close(name);
 */
export const save: (file?: FileName | null) => number | null = sessionFunction("save", 0, (file) => {
  const globals = new Table([...currentSession().globalTable().entries].filter(([, value]) => isStorable(value)));
  return orOnBadFile(null, () => writeFile(file, encodeEntity(globals)));
});

/**
 * Reads a table as `get` does, and assigns each member to the global variable of its name. Gives 1, or 0 if the file
 * cannot be read.
 *
 * @param file The name of the file. By default, standard input.
 * @throws If the file holds a value that is not a table.
 * @see {@link put}, {@link get}, {@link save}
 * @example
 * const name = tmp_file();
 * put({ speed: 3 }, name);
 * close(name);
 * load(name);
 * evaluate("2 * speed"); // => 6
 */
export const load: (file?: FileName | null) => number = sessionFunction("load", 0, (file) => {
  const table = getEntity(file);
  if (table === null) return FALSE;
  if (!(table instanceof Table)) throw badValue("what the file holds", "a table", table);
  for (const [name, value] of table.entries) currentSession().cell(name).value = value;
  return TRUE;
});

/**
 * Appends the members of a table to a DYNASTY file, each as a dense matrix with its labels, and gives 1.
 *
 * @param file The name of the file. By default, standard output.
 * @see {@link getdyn}
 * @example
 * const name = tmp_file();
 * putdyn({ K: [[2, -1], [-1, 2]] }, name);
 * close(name);
 * getdyn(name).K; // => [[2, -1], [-1, 2]]
 */
export const putdyn: (x: TableInput, file?: FileName | null) => number = sessionFunction("putdyn", 1, (x, file) =>
  writeFile(file, encodeDynasty(toTable("x", x))),
);

/**
 * Reads the matrices of a DYNASTY file into a table.
 *
 * @param file The name of the file. By default, standard input.
 * @see {@link putdyn}
 * @example
 * const name = tmp_file();
 * putdyn({ K: [[2, -1], [-1, 2]] }, name);
 * close(name);
 * getdyn(name).K.nr; // => 2
 */
export const getdyn: (file?: FileName | null) => Record<string, Matrix> = sessionFunction("getdyn", 0, (file) =>
  decodeDynasty(currentSession().host.reader(file)),
);

/**
 * Appends the members of a table to a MAT file of level 4, each as a dense matrix without labels. Strings must stand in
 * one column. Gives 1, or null with a warning if the file cannot be written.
 *
 * @param file The name of the file. By default, standard output.
 * @see {@link getmat}
 * @example
 * const name = tmp_file();
 * putmat({ A: [[1, 2], [3, 4]], note: "first" }, name);
 * close(name);
 * getmat(name).A; // => [[1, 2], [3, 4]]
 */
export const putmat: (t: TableInput, file?: FileName | null) => number | null = sessionFunction(
  "putmat",
  1,
  (t, file) => {
    const bytes = encodeLevel4(toTable("t", t));
    return orOnBadFile(null, () => writeFile(file, bytes));
  },
);

/**
 * Reads the variables of a MAT file of level 4 or 5 into a table. Gives null with a warning if the file is missing or
 * damaged.
 *
 * @param file The name of the file. By default, standard input.
 * @see {@link putmat}
 * @example
 * const name = tmp_file();
 * putmat({ A: [[1, 2], [3, 4]] }, name);
 * close(name);
 * getmat(name).A.get(2, 1); // => 3
 */
export const getmat: (file?: FileName | null) => TableResult | null = sessionFunction("getmat", 0, (file) =>
  orOnBadFile(null, () => decodeMatFile(currentSession().host.reader(file).take(Infinity))),
);

import { failure } from "../../../core/errors.js";
import { warn } from "../../../core/warnings.js";
import {
  AlgaeFunction,
  badValue,
  describe,
  FALSE,
  textVector,
  toScalar,
  toText,
  toTexts,
  truthOf,
  type Value,
} from "../../values/index.js";
import { currentSession, type FileName, orOnBadFile, sessionFunction } from "../in-session.js";
import { statusOfRunning } from "./evaluation.js";
import { expandWildcards, findFile } from "./paths.js";

/** A file's name that cannot be taken for a command or for standard input. */
const literally = (name: string): string => (name.startsWith("!") || name === "-" ? `./${name}` : name);

function runStream(name: string): Value {
  const text = orOnBadFile(null, () => currentSession().host.readWhole(name));
  return text === null ? null : statusOfRunning(text, name);
}

function findAndRun(file: Value): Value {
  const session = currentSession();
  const name = session.host.streamName(file);
  if (name.startsWith("!")) return runStream(name);
  const directories = toTexts("$src_path", session.getGlobal("$src_path") ?? textVector([]));
  return runStream(literally(findFile(session.host, name, [".A", ""], directories)));
}

/**
 * Runs the program in a file at global scope. Gives 0, -2 after an exception, or null if the file cannot be read.
 *
 * @see {@link src}, {@link sources}
 * @example
 * const name = tmp_file();
 * fprintf(name, "g = 9.81;");
 * close(name);
 * source(name); // => 0
 */
export const source: (file: FileName) => number | null = sessionFunction("source", 1, (file) =>
  runStream(currentSession().host.streamName(file)),
);

/**
 * Like `source`, but looks for the file, with ".A" appended and then without, in the directories of `$src_path`.
 * Finding none is an error.
 *
 * @see {@link source}, {@link sources}
 * @example
 * const name = tmp_file();
 * fprintf(name, "g = 9.81;");
 * close(name);
 * src(name); // => 0
 */
export const src: (file: FileName) => number | null = sessionFunction("src", 1, findAndRun);

/**
 * Runs each file that matches some patterns, which blanks separate. In a program that may run commands the shell
 * expands them; otherwise only `*`, `?`, `[...]` and `~` are special. Gives 0, or what `source` gave for the first file
 * that failed.
 *
 * @see {@link source}, {@link src}
 * @example
 * const name = tmp_file();
 * fprintf(name, "g = 9.81;");
 * close(name);
 * sources(`${name}*`); // => 0
 */
export const sources: (patterns: string) => number | null = sessionFunction("sources", 1, (value) => {
  const { host } = currentSession();
  const patterns = toText("patterns", value);
  const names =
    host.has("shell") && !host.isDirect && process.platform !== "win32"
      ? host.readWhole(`!ls -d -- ${patterns}`).split("\n").filter(Boolean)
      : patterns.split(/[ \t\n]+/).flatMap((pattern) => expandWildcards(host, pattern));
  if (names.length === 0) warn("ARGUMENT", `no file matches ${describe(patterns)}`);
  const statuses = names.length === 0 ? [null] : names.map((name) => runStream(literally(name)));
  const failed = statuses.findIndex((status) => status === null || truthOf(status));
  return failed < 0 ? FALSE : statuses[failed];
});

function featureName(value: Value): string {
  const feature = toScalar("feature", value);
  if (typeof feature !== "string") throw badValue("feature", "a string", value);
  return feature;
}

const features = (): readonly string[] =>
  toTexts("$features", currentSession().getGlobal("$features") ?? textVector([]));

/**
 * Adds a name to `$features`, to tell `require` that what it stands for is defined, and gives the name.
 *
 * @see {@link require}, {@link autosrc}, {@link src}
 * @example
 * provide("units"); // => "units"
 */
export const provide: (feature: string) => string = sessionFunction("provide", 1, (value) => {
  const feature = featureName(value);
  currentSession().cell("$features").value = textVector([...new Set([...features(), feature])].sort());
  return feature;
});

/**
 * Unless a feature was provided already, runs a file with `src`, which must provide it. Gives the feature's name.
 *
 * @param file By default, the name of the feature.
 * @see {@link provide}, {@link autosrc}, {@link src}
 * @example
 * provide("units");
 * require("units"); // => "units"
 */
export const require: (feature: string, file?: FileName | null) => string = sessionFunction(
  "require",
  1,
  (value, file) => {
    const feature = featureName(value);
    if (features().includes(feature)) return feature;
    if (findAndRun(file ?? feature) !== FALSE || !features().includes(feature)) {
      throw failure("ARGUMENT", `the feature ${describe(feature)} was not provided`);
    }
    return feature;
  },
);

/**
 * Defines a global function that, when first called, runs a file with `src` and then calls what the file assigned to
 * its name. Gives 0.
 *
 * @param file By default, the name of the function.
 * @see {@link provide}, {@link require}, {@link src}
 * @example
 * autosrc("bessel", "special/bessel"); // => 0
 */
export const autosrc: (name: string, file?: FileName | null) => number = sessionFunction(
  "autosrc",
  1,
  (value, file) => {
    const name = toText("name", value);
    const session = currentSession();
    const cell = session.cell(name);
    const stream = session.host.streamName(file ?? name);
    const run = (self: AlgaeFunction, ...args: Value[]): Value => {
      const isStale = (f: Value): boolean => !(f instanceof AlgaeFunction) || f.code === self.code;
      if (isStale(cell.value)) findAndRun(stream);
      if (!(cell.value instanceof AlgaeFunction) || isStale(cell.value)) {
        throw failure("ARGUMENT", `${describe(stream)} does not define the function ${describe(name)}`);
      }
      return cell.value.call(...args);
    };
    cell.value = new AlgaeFunction({ ilk: "builtin", name: "", required: 0, most: Infinity, run });
    return FALSE;
  },
);

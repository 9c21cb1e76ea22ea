import { createRequire } from "node:module";
import { failure } from "../../../core/errors.js";
import { attempt } from "../../language/host/descriptors.js";
import { runCommand } from "../../language/host/pipes.js";
import {
  decodeText,
  describe,
  fromJavaScript,
  type Input,
  Integer,
  type Result,
  TRUE,
  toText,
} from "../../values/index.js";
import { currentSession, sessionFunction } from "../in-session.js";
import { kindOfPath } from "./paths.js";

/**
 * Runs a command with `sh`, and gives its exit status, or -1 if it has none.
 *
 * @example
 * system("exit 3"); // => 3
 */
export const system: (s: string) => number = sessionFunction("system", 1, (s) => {
  const session = currentSession();
  const status = runCommand(decodeText(toText("s", s)), session.host.surroundings(), session.millisecondsLeft());
  session.checkpoint();
  return new Integer(status);
});

/**
 * The value of an environment variable; null if there is none that the interpreter may see.
 *
 * @example
 * getenv("NO_SUCH_VARIABLE"); // => null
 */
export const getenv: (name: string) => string | null = sessionFunction("getenv", 1, (name) =>
  currentSession().host.variable(toText("name", name)),
);

/**
 * Changes the interpreter's working directory, by default to `HOME`, and gives 1. That of the process stays as it is.
 *
 * @example
 * cd("."); // => 1
 */
export const cd: (path?: string | null) => number = sessionFunction("cd", 0, (path) => {
  const { host } = currentSession();
  const name = toText("path", path ?? host.variable("HOME"));
  if (kindOfPath(host, name) !== "directory") throw failure("IO", `${describe(name)} is not a directory`);
  host.directory = host.pathOf(name);
  return TRUE;
});

function exportsOf(path: string): unknown {
  if (!/\.(so|dylib)$/.test(path)) return createRequire(path)(path);
  const addon = { exports: {} };
  process.dlopen(addon, path);
  return addon.exports;
}

/**
 * Loads a JavaScript module or a Node addon, and gives the function that it exports under the name `symbol`. The
 * function takes and returns values as the functions of `octavo/algae` do.
 *
 * @example
 * const name = tmp_file();
 * fprintf(name, "exports.twice = (x) => 2 * x;");
 * close(name);
 * builtin(name, "twice")(21); // => 42
 */
export const builtin: (file: string, symbol: string) => (...args: Input[]) => Result = sessionFunction(
  "builtin",
  2,
  (file, symbol) => {
    const path = currentSession().host.pathOf(toText("file", file), "modules");
    const name = decodeText(toText("symbol", symbol));
    const exported: object = Object(attempt(`load ${describe(file)}`, () => exportsOf(path)));
    const found: unknown = Object.hasOwn(exported, name) ? Reflect.get(exported, name) : undefined;
    if (typeof found !== "function")
      throw failure("ARGUMENT", `${describe(file)} exports no function ${describe(symbol)}`);
    return fromJavaScript(name, found);
  },
);

import { running } from "../../../core/errors.js";
import { Raised, Stop } from "../../language/exceptions.js";
import {
  AlgaeFunction,
  FALSE,
  type Input,
  Integer,
  isScalar,
  type Result,
  realPart,
  roundHalfEven,
  toFunction,
  toText,
  type Value,
} from "../../values/index.js";
import { currentSession, sessionFunction } from "../in-session.js";

const FAILED = new Integer(-2);

/** Runs a program at global scope, and gives 0, or a negative number after reporting its exception. */
export function statusOfRunning(source: string, file: string | null): Value {
  return currentSession().tryToRun(source, file) ? FALSE : FAILED;
}

/**
 * The value of an expression, whose variables are global. It is also exported as `eval`.
 *
 * @see {@link exec}, {@link source}, {@link createInterpreter}
 * @alias evaluate
 * @example
 * evaluate("sum (1:4) / 4"); // => 2.5
 */
export const evaluate: (s: string) => Result = sessionFunction("eval", 1, (s) =>
  currentSession().evaluate(toText("s", s)),
);

/**
 * Runs statements at global scope. Gives 0, or -2 after writing the message of an exception to standard error.
 *
 * @see {@link evaluate}, {@link source}, {@link createInterpreter}
 * @example
 * exec("total = 0; for (k in 1:10) { total += k; }");
 * evaluate("total"); // => 55
 */
export const exec: (s: string) => number = sessionFunction("exec", 1, (s) => statusOfRunning(toText("s", s), null));

/**
 * Raises an exception that has no message.
 *
 * @example
 * try {
 *   exception();
 * } catch (error) {
 *   error.code; // => "ERR_OCTAVO_ARGUMENT"
 * }
 */
export const exception: () => never = sessionFunction("exception", 0, () => {
  throw new Raised("ERR_OCTAVO_ARGUMENT", `${running.name}: an exception was raised`);
});

/**
 * Ends the program with a status, which is 0 unless a number is given. Only the `octavo algae` command ends the process
 * with it: an interpreter's `run` returns it. Called from TypeScript, `exit` closes the default interpreter's files and
 * plots, and gives the status back.
 *
 * @example
 * createInterpreter().run("exit (3);"); // => 3
 */
export const exit: (status?: number | null) => number = sessionFunction("exit", 0, (status) => {
  const code = isScalar(status) && typeof status !== "string" ? roundHalfEven(realPart(status)) | 0 : 0;
  const { host } = currentSession();
  if (!host.isDirect) throw new Stop(`exit: the program ended with status ${code}`, code);
  host.closeAll();
  return new Integer(code);
});

/**
 * The name of the file that the calling line is in; null outside a program.
 *
 * @see {@link line}
 * @example
 * const algae = createInterpreter();
 * algae.run("name = file ();", "model.A");
 * algae.get("name"); // => "model.A"
 */
export const file: () => string | null = sessionFunction("file", 0, () => {
  const { sites, site } = currentSession();
  return sites.fileOf(site);
});

/**
 * The number of the calling line; 0 outside a program.
 *
 * @see {@link file}
 * @example
 * const algae = createInterpreter();
 * algae.run("\nn = line ();");
 * algae.get("n"); // => 2
 */
export const line: () => number = sessionFunction("line", 0, () => {
  const { sites, site } = currentSession();
  return new Integer(sites.lineOf(site));
});

/**
 * A user function without its file and line numbers, so that its errors and its time are charged to the calling line.
 * It keeps its members.
 *
 * @example
 * strip(evaluate("function (x) { return x + 1; }"))(1); // => 2
 */
export const strip: <F extends Input>(f: F) => F = sessionFunction("strip", 1, (f) => {
  const { code, members } = toFunction("f", f);
  return code.source === undefined ? f : new AlgaeFunction(currentSession().functionFrom(code.source).code, members);
});

import { badArgument } from "../../core/errors.js";
import { runAs } from "../../core/publish.js";
import { readText } from "../../core/read-scalars.js";
import "../functions/index.js"; // Defines the standard functions.
import { chooseDefaultSession } from "../functions/in-session.js";
import { standardFunctions } from "../functions/standard.js";
import { encodeText, fromJavaScript, type Input, type Result, toJavaScript } from "../values/index.js";
import { Stop } from "./exceptions.js";
import { callable } from "./runtime.js";
import { Session, type SessionSettings } from "./session.js";
import { readSettings } from "./settings.js";

/** What an interpreter's programs may do. By default they can compute and print, and nothing else. */
export interface InterpreterOptions {
  /** Lets them read and write any file that the process can. */
  files?: boolean;
  /** Lets them run commands (`system`, "!command" file names, `plot`), and so do anything that the process can. */
  shell?: boolean;
  /** Lets `builtin` load JavaScript modules and addons, which can also do anything. */
  modules?: boolean;
  /** The environment variables that they see: those of the process for `true`, or the given ones. */
  environment?: boolean | Readonly<Record<string, string>>;
  /** The milliseconds that each call of the interpreter may take. Past them it throws `ERR_OCTAVO_LIMIT`. */
  timeLimit?: number;
  /** The working directory. `cd` changes it for this interpreter alone. */
  directory?: string;
  /** What standard input holds; `true` for that of the process. By default it is empty. */
  stdin?: string | Uint8Array | boolean;
  /** Receives standard output, as text and as bytes, in place of `process.stdout`. */
  stdout?: (text: string, bytes: Uint8Array) => void;
  /** The same for warnings and the messages of exceptions that a program catches. */
  stderr?: (text: string, bytes: Uint8Array) => void;
}

/** A set of global variables, and the means to run Algae on them. An uncaught exception throws an `OctavoError`. */
export interface Interpreter {
  /**
   * Runs statements, and gives 0 or the status that they passed to `exit`.
   *
   * @param file The name that messages give the program.
   */
  run(program: string, file?: string): number;
  /** The value of an expression. */
  evaluate(expression: string): Result;
  /** The value of a global variable. A function that comes out still runs in this interpreter. */
  get(name: string): Result;
  /** Assigns a global variable. Arrays of doubles are not copied, and the program never changes them. */
  set(name: string, value: Input): void;
  /** Calls the function that a global variable holds. */
  call(name: string, ...args: Input[]): Result;
  /** Closes files, pipes and plots, and deletes temporary files. The variables stay. */
  close(): void;
}

export function newSession(settings: SessionSettings): Session {
  return new Session(settings, standardFunctions);
}

const sessions = new WeakMap<Interpreter, Session>();

/**
 * Makes an interpreter with global variables of its own. It has no files, shell or environment unless granted them.
 *
 * @param options `files`, `shell`, `modules` and `environment` grant those capabilities, which are all off by default.
 *   `timeLimit` is the milliseconds that each call may take. `directory` is the working directory. `stdin` is what
 *   standard input holds, and `stdout` and `stderr` are functions that receive the output.
 * @returns An object with `run`, `evaluate`, `get`, `set`, `call` and `close`. An exception that a program does not
 *   catch is thrown as an `OctavoError`.
 * @see {@link setDefaultInterpreter}
 * @example
 * const algae = createInterpreter({ timeLimit: 1000 });
 * algae.set("A", [[4, 1], [1, 3]]);
 * algae.run("square = function (x) { return x * x; };");
 * algae.evaluate("square (A)").toArray(); // => [[17, 7], [7, 10]]
 * algae.call("square", 1.5); // => 2.25
 */
export function createInterpreter(options?: InterpreterOptions): Interpreter {
  const session = newSession(readSettings(options));
  const bytesOf = (method: string, name: string, text: unknown): string =>
    runAs(method, () => encodeText(readText(name, text)));
  const interpreter: Interpreter = {
    run(program, file = "program") {
      const source = bytesOf("run", "program", program);
      const name = bytesOf("run", "file", file);
      try {
        session.enter(() => session.run(source, name));
        return 0;
      } catch (error) {
        if (error instanceof Stop && error.status !== undefined) return error.status;
        throw error;
      }
    },
    evaluate(expression) {
      const source = bytesOf("evaluate", "expression", expression);
      return session.enter(() => toJavaScript(session.evaluate(source)));
    },
    get(name) {
      const variable = bytesOf("get", "name", name);
      return session.enter(() => toJavaScript(session.getGlobal(variable)));
    },
    set(name, value) {
      const cell = session.cell(bytesOf("set", "name", name));
      cell.value = session.enter(() => fromJavaScript(name, value));
    },
    call(name, ...args) {
      const variable = bytesOf("call", "name", name);
      return session.enter(() => {
        const f = callable(session.getGlobal(variable), args.length, variable);
        return toJavaScript(f.call(...args.map((arg, k) => fromJavaScript(`argument ${k + 1}`, arg))));
      });
    },
    close: () => session.enter(() => session.host.closeAll()),
  };
  sessions.set(interpreter, session);
  return interpreter;
}

/**
 * Chooses the interpreter that `exec`, `evaluate`, `who`, `printf` and their kin use when they are imported directly.
 * Until then, and after a call without an argument, they use one whose programs have no capabilities.
 *
 * @see {@link createInterpreter}
 * @example
 * setDefaultInterpreter(createInterpreter({ environment: { PLANET: "Mars" } }));
 * evaluate('getenv ("PLANET")'); // => "Mars"
 * setDefaultInterpreter();
 */
export function setDefaultInterpreter(interpreter?: Interpreter): void {
  const session = interpreter && sessions.get(interpreter);
  if (interpreter !== undefined && !session)
    throw badArgument("interpreter", "a result of createInterpreter", interpreter);
  chooseDefaultSession(session);
}

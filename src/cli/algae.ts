// The `octavo algae` command.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isatty } from "node:tty";
import { Stop, withoutLibraryName } from "../algae/language/exceptions.js";
import { DEFAULT_WIDTH } from "../algae/language/globals.js";
import { attempt, isBrokenPipe, writeAll } from "../algae/language/host/descriptors.js";
import type { Output } from "../algae/language/host/host.js";
import { newSession } from "../algae/language/interpreter.js";
import { Profiler } from "../algae/language/profiler.js";
import type { Session } from "../algae/language/session.js";
import { encodeText, Integer } from "../algae/values/index.js";
import { type AlgaeArguments, parseAlgaeArguments, USAGE } from "./algae-arguments.js";

const VERSION = "algae 4.3.6; February 22, 2004.\n";
const BROKEN_PIPE_STATUS = 141;

function descriptorOutput(descriptor: 1 | 2): Output {
  const write = (bytes: Uint8Array): void => {
    try {
      writeAll(descriptor, descriptor === 1 ? "standard output" : "standard error", bytes);
    } catch (error) {
      throw isBrokenPipe(error) ? new Stop("the output was closed", BROKEN_PIPE_STATUS) : error;
    }
  };
  return { write, isInherited: true };
}

function terminalWidth(): number {
  if (!isatty(1)) return DEFAULT_WIDTH;
  return process.env.TERM === "dumb" ? DEFAULT_WIDTH - 1 : process.stdout.columns || DEFAULT_WIDTH;
}

function startupFiles({ nostartup, norc }: AlgaeArguments): string[] {
  const { ALGAE_RC0, ALGAE_RC1, HOME } = process.env;
  const personal = ALGAE_RC1 ?? (HOME && join(HOME, ".algae"));
  return nostartup
    ? []
    : [...(ALGAE_RC0 ? [ALGAE_RC0] : []), ...(!norc && personal && existsSync(personal) ? [personal] : [])];
}

/** Runs a program, and ends the command if it fails. */
function runOrStop(session: Session, name: string, text = session.host.readWhole(name)): void {
  if (!session.enter(() => session.tryToRun(text, name === "-" ? "stdin" : name)))
    throw new Stop("the program failed", 1);
}

async function runInputs(session: Session, options: AlgaeArguments): Promise<void> {
  if (options.version) session.write(VERSION);
  for (const file of startupFiles(options)) runOrStop(session, encodeText(file));
  for (const script of options.scripts) runOrStop(session, "script", encodeText(script));
  for (const file of options.files.length > 0 || options.nostdin ? options.files : ["-"]) {
    if (file !== "-" || !(options.interactive || isatty(0))) runOrStop(session, encodeText(file));
    else await (await import("./algae-repl.js")).converse(session, isatty(0) && !options.noreadline);
  }
}

/** The exit status that an error stands for, once it has been reported. */
function statusOf(error: unknown): number {
  if (error instanceof Stop && error.status !== undefined) return error.status;
  const message = error instanceof Error ? error.message : String(error);
  console.error(message.startsWith("algae: ") ? message : `algae: ${withoutLibraryName(message)}`);
  return 1;
}

/** Runs `octavo algae` with the arguments that follow it, and gives the exit status. */
export async function runAlgaeCommand(args: string[]): Promise<number> {
  const options = parseAlgaeArguments(args);
  if (typeof options === "string" || options.help) {
    console.error(typeof options === "string" ? `algae: ${options}\n${USAGE}` : USAGE);
    return typeof options === "string" ? 1 : 0;
  }
  const profiler = options.profile ? new Profiler() : undefined;
  const session = newSession({
    files: true,
    shell: !options.restrict,
    modules: !options.restrict,
    environment: process.env,
    timeLimit: Infinity,
    stdout: descriptorOutput(1),
    stderr: descriptorOutput(2),
    isUnbuffered: isatty(1),
    noWhite: options.nowhite,
    listsCode: options.disassemble,
    profiler,
  });
  session.cell("$term_width").value = new Integer(terminalWidth());
  const status = await runInputs(session, options).then(() => 0, statusOf);
  try {
    if (profiler)
      attempt("write algae.out", () => writeFileSync("algae.out", profiler.listing(session.sites), "latin1"));
    session.enter(() => session.host.closeAll());
    return status;
  } catch (error) {
    return statusOf(error) || status;
  }
}

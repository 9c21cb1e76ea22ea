// Pipes to and from commands. A program runs without the event loop, which Node's own pipes need, so these are FIFOs.
import { spawn, spawnSync } from "node:child_process";
import { closeSync, constants, fstatSync, mkdtempSync, openSync, readSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { failure } from "../../../core/errors.js";
import { attempt, isBrokenPipe, readSome, writeAll } from "./descriptors.js";
import { Reader, Writer } from "./streams.js";

/** Where and how a command runs. */
export interface Surroundings {
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  readonly stdin: "inherit" | "ignore";
  /** Where standard output and standard error go, if not to those of the process. */
  readonly sinks: readonly [stdout: Writer | null, stderr: Writer | null];
}

/** Runs its arguments, then reports their status on descriptor 3. On SIGTERM it ends them. */
const SUPERVISOR = `exec 4<&0; "$@" <&4 3>&- 4<&- & exec <&- >&- 4<&-; trap 'kill $!' TERM; wait $!; echo $? >&3`;

function requireShell(): void {
  if (process.platform === "win32") throw failure("IO", "cannot run a command on Windows, which has no /bin/sh");
}

/** Opens both ends of a FIFO. Ours does not block, so that a time limit can end the wait. */
function openEnds(path: string, weRead: boolean): [ours: number, theirs: number] {
  const { O_RDWR, O_RDONLY, O_WRONLY, O_NONBLOCK } = constants;
  const both = openSync(path, O_RDWR);
  const ends: [number, number] = [
    openSync(path, (weRead ? O_RDONLY : O_WRONLY) | O_NONBLOCK),
    openSync(path, weRead ? O_WRONLY : O_RDONLY),
  ];
  closeSync(both);
  return ends;
}

function forward(descriptor: number, sink: Writer): void {
  const bytes = new Uint8Array(fstatSync(descriptor).size);
  readSync(descriptor, bytes, 0, bytes.length, 0);
  sink.write(bytes);
}

/** Starts a program with a pipe on its standard input (0) or output (1). `finish` waits for it, and gives its status. */
function start(
  args: readonly string[],
  end: 0 | 1,
  { cwd, env, stdin, sinks }: Surroundings,
): { pipe: number; finish(): number } {
  requireShell();
  const folder = attempt("make a pipe", () => mkdtempSync(join(tmpdir(), "octavo-pipe-")));
  try {
    const dataPath = join(folder, "data");
    const statusPath = join(folder, "status");
    if (spawnSync("mkfifo", [dataPath, statusPath]).status !== 0) throw failure("IO", "cannot make a pipe with mkfifo");
    const [pipe, theirs] = openEnds(dataPath, end === 1);
    const [status, report] = openEnds(statusPath, true);
    const captures = sinks.map((sink, k) =>
      sink && k + 1 !== end ? openSync(join(folder, `output${k}`), "a+") : undefined,
    );
    const stdio = [
      end === 0 ? theirs : stdin,
      end === 1 ? theirs : (captures[0] ?? "inherit"),
      captures[1] ?? "inherit",
      report,
    ] as const;
    const child = attempt(`run ${args[0]}`, () =>
      spawn("/bin/sh", ["-c", SUPERVISOR, "sh", ...args], { cwd, env, stdio: [...stdio] }),
    );
    child.on("error", () => {}).unref();
    closeSync(theirs);
    closeSync(report);
    const finish = (): number => {
      closeSync(pipe);
      try {
        const line = new Reader((into) => readSome(status, "a command's status", into)).line();
        sinks.forEach((sink, k) => sink && captures[k] !== undefined && forward(captures[k], sink));
        return line === null ? -1 : Number(line);
      } catch (error) {
        child.kill();
        throw error;
      } finally {
        for (const descriptor of [status, ...captures]) if (descriptor !== undefined) closeSync(descriptor);
      }
    };
    return { pipe, finish };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function pipeFrom(args: readonly string[], surroundings: Surroundings): Reader {
  const { pipe, finish } = start(args, 1, surroundings);
  return new Reader((into) => readSome(pipe, "from a command", into), finish);
}

export function pipeTo(args: readonly string[], surroundings: Surroundings): Writer {
  const { pipe, finish } = start(args, 0, surroundings);
  let hasEnded = false;
  const write = (bytes: Uint8Array): void => {
    try {
      writeAll(pipe, "a command", bytes);
    } catch (error) {
      // A command may end without reading everything. Only going on writing to it is an error.
      if (hasEnded || !isBrokenPipe(error)) throw error;
      hasEnded = true;
    }
  };
  return new Writer(write, finish);
}

/** Runs a shell command to its end, and gives its exit status, or -1 if it has none. */
export function runCommand(command: string, { cwd, env, stdin, sinks }: Surroundings, milliseconds: number): number {
  requireShell();
  const stdio = [stdin, ...sinks.map((sink) => (sink ? ("pipe" as const) : ("inherit" as const)))];
  const timeout = milliseconds < Infinity ? Math.max(1, Math.ceil(milliseconds)) : undefined;
  const { status, output } = attempt("run the command", () =>
    spawnSync("/bin/sh", ["-c", command], { cwd, env, stdio, timeout, killSignal: "SIGKILL", maxBuffer: 2 ** 30 }),
  );
  sinks.forEach((sink, k) => sink?.write(output?.[k + 1] ?? ""));
  return status ?? -1;
}

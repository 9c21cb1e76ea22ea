// Blocking reads and writes on descriptors that may be non-blocking, which keep an eye on the time limit as they wait.
import { readSync, writeSync } from "node:fs";
import { failure, type OctavoError } from "../../../core/errors.js";
import { context } from "../../values/index.js";

const LONGEST_PAUSE_MILLISECONDS = 20;

const systemCodeOf = (error: unknown): unknown => (error instanceof Error && "code" in error ? error.code : undefined);

export const isBrokenPipe = (error: unknown): boolean =>
  error instanceof Error && systemCodeOf(error.cause) === "EPIPE";

/** "cannot open x: no such file or directory". */
function systemFailure(action: string, cause: unknown): OctavoError {
  const message = cause instanceof Error ? cause.message : String(cause);
  return failure("IO", `cannot ${action}: ${/^[A-Z]+: ([^,]+),/.exec(message)?.[1] ?? message.split("\n")[0]}`, {
    cause,
  });
}

export function attempt<T>(action: string, call: () => T): T {
  try {
    return call();
  } catch (cause) {
    throw systemFailure(action, cause);
  }
}

function whenReady(action: string, call: () => number): number {
  for (let pause = 0.1; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLISECONDS)) {
    try {
      return call();
    } catch (cause) {
      if (systemCodeOf(cause) !== "EAGAIN" && systemCodeOf(cause) !== "EINTR") throw systemFailure(action, cause);
    }
    context.current.checkpoint();
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
  }
}

/** Reads what is there, waiting for at least one byte. Gives 0 at the end. */
export function readSome(descriptor: number, name: string, into: Uint8Array): number {
  return whenReady(`read ${name}`, () => readSync(descriptor, into, 0, Math.min(into.length, 2 ** 30), null));
}

export function writeAll(descriptor: number, name: string, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length; ) {
    done += whenReady(`write to ${name}`, () =>
      writeSync(descriptor, bytes, done, Math.min(bytes.length - done, 2 ** 30)),
    );
  }
}

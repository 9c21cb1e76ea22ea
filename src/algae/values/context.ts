import { Buffer } from "node:buffer";

/** What values and pure functions need from the interpreter that is running, if one is. */
export interface Context {
  /** `$digits`. */
  digits(): number;
  /** Writes a string of bytes to standard output. */
  write(bytes: string): void;
  /** Throws if the program is out of time or was interrupted. Call it in loops that have no bound. */
  checkpoint(): void;
  /** Runs a call that comes from JavaScript in this context. */
  enter<T>(body: () => T): T;
}

export const DEFAULT_DIGITS = 4;

export const context: { current: Context } = {
  current: {
    digits: () => DEFAULT_DIGITS,
    write: (bytes) => void process.stdout.write(Buffer.from(bytes, "latin1")),
    checkpoint: () => {},
    enter: (body) => body(),
  },
};

// What can end a program early, and how each is worded.
import { type ErrorCode, NO_FUNCTION, OctavoError } from "../../core/errors.js";

/** An end that `try` cannot catch: a call of `exit`, which has a status, or the time limit. */
export class Stop extends OctavoError {
  readonly status: number | undefined;

  constructor(message: string, status?: number) {
    super("ERR_OCTAVO_LIMIT", message);
    this.status = status;
  }
}

/** What `exception` throws. It is never printed. */
export class Raised extends OctavoError {}

export class SyntaxFailure extends OctavoError {}

/** An error whose message already names its file and line. */
export class Located extends OctavoError {}

function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}

export function codeOf(error: unknown): ErrorCode {
  return error instanceof OctavoError
    ? error.code
    : error instanceof RangeError
      ? "ERR_OCTAVO_LIMIT"
      : "ERR_OCTAVO_ARGUMENT";
}

/** A message without the name that stands for no function. */
export function withoutLibraryName(message: string): string {
  return message.startsWith(`${NO_FUNCTION}: `) ? message.slice(NO_FUNCTION.length + 2) : message;
}

function reasonOf(error: unknown): string {
  if (isStackOverflow(error)) return "recursion or nesting is too deep";
  if (!(error instanceof Error)) return String(error);
  return /^(Invalid string length|Cannot create a string longer)/.test(error.message)
    ? "a string is too long"
    : error.message;
}

/** "parse error: ..." or "run time error: ...". */
export function wordingOf(error: unknown): string {
  return `${error instanceof SyntaxFailure ? "parse" : "run time"} error: ${withoutLibraryName(reasonOf(error))}`;
}

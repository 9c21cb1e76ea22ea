// The text of a formula, and errors that point into it.
import { type ErrorKind, failure, type OctavoError } from "../../core/errors.js";

const LONGEST_TEXT = 2 ** 20;
const SHOWN_BEFORE = 60;
const SHOWN_AFTER = 40;

/** The name of the k-th interpolated value, from 0. No formula can spell it. */
export const holeName = (k: number): string => `\${${k + 1}}`;

export class Source {
  /** The parts, joined by the names of the holes. */
  readonly text: string;
  /** The name of the hole that starts at each place. */
  readonly holes = new Map<number, string>();

  /** @param parts The raw text around the interpolated values. */
  constructor(readonly parts: readonly string[]) {
    const length = parts.reduce((sum, part) => sum + part.length + 1, -1);
    if (length > LONGEST_TEXT)
      throw failure("LIMIT", `a formula of ${length} characters is over the limit of ${LONGEST_TEXT}`);
    let text = parts[0];
    for (let k = 1; k < parts.length; k++) {
      this.holes.set(text.length, holeName(k - 1));
      text += holeName(k - 1) + parts[k];
    }
    this.text = text;
  }

  /** An error whose message ends with the line at fault, and a caret under the place. */
  error(kind: ErrorKind, detail: string, at: number, cause?: unknown): OctavoError {
    const { text } = this;
    const lineStart = at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1;
    const lineEnd = text.includes("\n", at) ? text.indexOf("\n", at) : text.length;
    const start = Math.max(lineStart, at - SHOWN_BEFORE);
    const end = Math.min(lineEnd, at + SHOWN_AFTER);
    const before = (start > lineStart ? "..." : "") + text.slice(start, at).trimStart();
    const after = text.slice(at, end).trimEnd() + (end < lineEnd ? "..." : "");
    const line = (before + after).replace(/\p{Cc}/gu, " ");
    const place = text.trim().includes("\n") ? ` (line ${text.slice(0, at).split("\n").length})` : "";
    const message = `${detail}${place}\n  ${line}\n  ${" ".repeat([...before].length)}^`;
    return failure(kind, message, cause === undefined ? undefined : { cause });
  }
}

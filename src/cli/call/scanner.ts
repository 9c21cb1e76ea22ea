import { quoted, UsageError } from "../messages.js";

const DEEPEST = 100;

/** A place in the text of an argument. */
export class Scanner {
  at = 0;
  #depth = 0;

  constructor(readonly text: string) {}

  /** @param pattern A sticky pattern. */
  peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }

  take(pattern: RegExp): RegExpExecArray | null {
    const match = this.peek(pattern);
    if (match) this.at += match[0].length;
    return match;
  }

  expected(what: string): UsageError {
    const rest = this.text.slice(this.at).trim();
    return new UsageError(
      `expected ${what} ${rest ? `before ${quoted(rest)} in` : "at the end of"} ${quoted(this.text)}`,
    );
  }

  nested<T>(parse: () => T): T {
    if (++this.#depth > DEEPEST) throw new UsageError(`${quoted(this.text)} is nested too deeply`);
    const result = parse();
    this.#depth--;
    return result;
  }
}

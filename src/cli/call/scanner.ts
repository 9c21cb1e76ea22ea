import { Scanner } from "../../formula/syntax/scanner.js";
import { quoted, UsageError } from "../messages.js";

const DEEPEST = 100;

/** A place in the text of an argument. */
export class ArgumentScanner extends Scanner {
  constructor(text: string) {
    super(text, DEEPEST);
  }

  override tooDeep(): UsageError {
    return new UsageError(`${quoted(this.text)} is nested too deeply`);
  }

  expected(what: string): UsageError {
    const rest = this.text.slice(this.at).trim();
    return new UsageError(
      `expected ${what} ${rest ? `before ${quoted(rest)} in` : "at the end of"} ${quoted(this.text)}`,
    );
  }
}

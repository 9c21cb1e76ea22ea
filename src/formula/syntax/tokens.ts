// The words of a formula: spaces, comments, numbers and quoted text.
import type { OctavoError } from "../../core/errors.js";
import { Scanner } from "./scanner.js";
import type { Source } from "./source.js";
import type { Expression } from "./tree.js";

const DEEPEST = 200;

const BLANKS = /[ \t\r]+/y;
const COMMENT = /[%#][^\n]*/y;
const CONTINUATION = /\.\.\.[^\n]*\n?/y;
const BLOCK_COMMENT_EDGE = /^[ \t]*[%#]([{}])[ \t\r]*$/gm;

/** A dot belongs to the operator in `1./x` and `1.'`. */
const DECIMAL = /(\d[\d_]*(?:\.(?![*/\\^']|\.\.)[\d_]*)?|\.\d[\d_]*)([ed][-+]?\d[\d_]*)?([ij]?)/iy;
const RADIX = /0x[\da-f][\da-f_]*|0b[01][01_]*/iy;

const ESCAPE = /""|\\(?:([0-7]{1,3})|x([\da-f]{1,2})|(.))/gis;
const ESCAPED: Readonly<Record<string, string>> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

function unescaped(_: string, octal?: string, hex?: string, letter = '"'): string {
  if (octal) return String.fromCharCode(Number.parseInt(octal, 8));
  return hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (ESCAPED[letter] ?? letter);
}

export class Tokens extends Scanner {
  constructor(readonly source: Source) {
    super(source.text, DEEPEST);
  }

  protected tooDeep(): Error {
    return this.source.error("LIMIT", `the formula is nested over ${DEEPEST} deep`, this.at);
  }

  mistake(detail: string, at = this.at): OctavoError {
    return this.source.error("ARGUMENT", detail, at);
  }

  expected(what: string): OctavoError {
    if (this.at >= this.text.length) return this.mistake(`expected ${what} before the end of the formula`);
    const found = this.source.holes.get(this.at) ?? this.peek(/\w{1,40}|./suy)?.[0];
    return this.mistake(`expected ${what}, got ${found === "\n" ? "the end of the line" : JSON.stringify(found)}`);
  }

  /** Skips blanks, comments and continuations, and returns whether there were any. */
  skipSpace(crossesLines = false): boolean {
    const start = this.at;
    while (
      this.#skipBlockComment() ||
      this.take(BLANKS) ||
      this.take(COMMENT) ||
      this.take(CONTINUATION) ||
      (crossesLines && this.take(/\n/y))
    );
    return this.at > start;
  }

  /** `%{` and `%}` stand alone on their lines, and may be nested. */
  #skipBlockComment(): boolean {
    const startsLine = this.at === 0 || this.text[this.at - 1] === "\n";
    if (!startsLine || !this.peek(/[ \t]*[%#]\{[ \t\r]*$/my)) return false;
    for (let depth = 0; ; ) {
      const edge = this.peek(BLOCK_COMMENT_EDGE);
      if (!edge) throw this.mistake("a block comment is not closed", this.text.length);
      this.at = edge.index + edge[0].length;
      depth += edge[1] === "{" ? 1 : -1;
      if (depth === 0) return true;
    }
  }

  number(): Expression | undefined {
    const { at } = this;
    const match = this.take(RADIX) ?? this.take(DECIMAL);
    if (!match) return undefined;
    if (this.peek(/\w/y)) throw this.expected("an operator after the number");
    const [text, digits = text, exponent = "", unit] = match;
    const value = Number((digits + exponent.replace(/d/i, "e")).replaceAll("_", ""));
    return { kind: "number", value, isImaginary: Boolean(unit), text, at };
  }

  quoted(): Expression | undefined {
    const { at, text } = this;
    const quote = text[at];
    if (quote !== "'" && quote !== '"') return undefined;
    for (let end = at + 1; end < text.length && text[end] !== "\n"; end++) {
      if (this.source.holes.has(end)) throw this.mistake("an interpolated value cannot stand between quotes", end);
      const isEscape = text[end] === quote ? text[end + 1] === quote : quote === '"' && text[end] === "\\";
      if (isEscape) end++;
      else if (text[end] === quote) {
        this.at = end + 1;
        const inner = text.slice(at + 1, end);
        return {
          kind: "text",
          value: quote === '"' ? inner.replace(ESCAPE, unescaped) : inner.replaceAll("''", "'"),
          at,
        };
      }
    }
    throw this.mistake("the quotes are not closed");
  }

  /** A name, or the name of an interpolated value. */
  name(): string | undefined {
    const hole = this.source.holes.get(this.at);
    if (hole === undefined) return this.take(/[a-z_]\w*/iy)?.[0];
    this.at += hole.length;
    return hole;
  }
}

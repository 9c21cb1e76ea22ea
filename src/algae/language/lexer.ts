import { beforeZeroByte } from "../values/index.js";

export interface Token {
  /** A symbol or a reserved word is its own kind. */
  readonly kind: string;
  /** For a string, its bytes with the escapes resolved. */
  readonly text: string;
  readonly line: number;
  readonly start: number;
  readonly end: number;
}

export class ParseError extends Error {
  readonly line: number;
  /** True if more text could mend the program. */
  readonly isIncomplete: boolean;

  constructor(message: string, line: number, isIncomplete = false) {
    super(message);
    this.line = line;
    this.isIncomplete = isIncomplete;
  }
}

export const RESERVED_WORDS: readonly string[] =
  "NULL if else elseif while for in break continue function return local self try catch veil $$".split(" ");

const JOINED_LINE = /\\[ \t\r\f\v]*(?:#[^\n]*)?\n/y;
const PATTERNS = [
  ["blank", /[ \t\r\f\v]+|#[^\n]*/y],
  ["<name>", /[A-Za-z_$][A-Za-z0-9_$]*/y],
  ["<real>", /(?:\d+\.\d*|\.\d+)(?:[eE][-+]?\d+)?|\d+[eE][-+]?\d+/y],
  ["<integer>", /\d+/y],
  ["symbol", /&&|\|\||[-+*/%@<>=!]=?|[()[\]{}.'^&|:,;?]/y],
  ["<newline>", /\n/y],
  ["join", JOINED_LINE],
] as const;
const PLAIN_TEXT = /[^"\\\n]+/y;
const ESCAPE = /\\(?:([0-7]{1,3})|x([0-9A-Fa-f]{1,2})|([^\n]))/y;
const ESCAPED = new Map(Object.entries({ a: "\x07", b: "\b", e: "\x1b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" }));

function matchAt(pattern: RegExp, source: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(source);
}

function escapedByte([, octal, hexadecimal, letter]: RegExpExecArray): string {
  if (letter !== undefined) return ESCAPED.get(letter) ?? letter;
  return String.fromCharCode((octal ? Number.parseInt(octal, 8) : Number.parseInt(hexadecimal, 16)) & 0xff);
}

/** Splits a program into tokens. They end with a newline and then `<end>`. */
export function tokenize(program: string): Token[] {
  const source = program.endsWith("\n") ? program : `${program}\n`;
  const tokens: Token[] = [];
  let position = 0;
  let line = 1;

  const joinLine = (joined: string): void => {
    position += joined.length;
    if (position === source.length) throw new ParseError("the last line ends in a backslash", line, true);
    line++;
  };

  const readString = (): void => {
    const start = position++;
    const firstLine = line;
    let text = "";
    while (source[position] !== '"') {
      const joined = matchAt(JOINED_LINE, source, position);
      if (joined) {
        joinLine(joined[0]);
        continue;
      }
      const piece = matchAt(PLAIN_TEXT, source, position) ?? matchAt(ESCAPE, source, position);
      if (!piece) throw new ParseError("a string is not closed", line);
      text += piece[0][0] === "\\" ? escapedByte(piece) : piece[0];
      position += piece[0].length;
    }
    tokens.push({ kind: "<string>", text: beforeZeroByte(text), line: firstLine, start, end: ++position });
  };

  const readOther = (): void => {
    for (const [name, pattern] of PATTERNS) {
      const text = matchAt(pattern, source, position)?.[0];
      if (text === undefined) continue;
      if (name === "join") joinLine(text);
      else {
        const kind = name === "symbol" || (name === "<name>" && RESERVED_WORDS.includes(text)) ? text : name;
        if (name !== "blank") tokens.push({ kind, text, line, start: position, end: position + text.length });
        position += text.length;
        if (name === "<newline>") line++;
      }
      return;
    }
    const code = source.charCodeAt(position);
    throw new ParseError(`unexpected ${code > 32 && code < 127 ? `"${source[position]}"` : `byte ${code}`}`, line);
  };

  while (position < source.length) (source[position] === '"' ? readString : readOther)();
  tokens.push({ kind: "<end>", text: "", line: line - 1, start: position, end: position });
  return tokens;
}

import { ParseError, type Token, tokenize } from "./lexer.js";

/** Deeper programs would overflow the stack, here or in the JavaScript compiler. */
const DEEPEST_NESTING = 400;

const DESCRIPTIONS = new Map([
  ["<end>", "the end of the input"],
  ["<newline>", "the end of the line"],
  ["<string>", "a string"],
  ["<name>", "a name"],
]);

/** The parser's place among the tokens. */
export class TokenReader {
  readonly source: string;
  private readonly tokens: Token[];
  private position = 0;
  private openBrackets = 0;
  private depth = 0;

  constructor(source: string) {
    this.source = source;
    this.tokens = tokenize(source);
  }

  /** True inside brackets, where newlines are blanks. */
  get hidesNewlines(): boolean {
    return this.openBrackets > 0;
  }

  get previous(): Token {
    return this.tokens[this.position - 1];
  }

  peek(): Token {
    while (this.hidesNewlines && this.tokens[this.position].kind === "<newline>") this.position++;
    return this.tokens[this.position];
  }

  isAt(...kinds: string[]): boolean {
    return kinds.includes(this.peek().kind);
  }

  next(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  accept(kind: string): boolean {
    const isThere = this.peek().kind === kind;
    if (isThere) this.position++;
    return isThere;
  }

  expect(kind: string): Token {
    if (!this.isAt(kind)) throw this.unexpected(DESCRIPTIONS.get(kind) ?? `"${kind}"`);
    return this.next();
  }

  skipNewlines(): void {
    while (this.isAt("<newline>")) this.position++;
  }

  /** Reads what stands between two brackets. */
  bracketed<T>(open: string, close: string, read: () => T): T {
    this.expect(open);
    this.openBrackets++;
    const result = read();
    this.expect(close);
    this.openBrackets--;
    return result;
  }

  /** Reads items that semicolons separate. */
  separated<T>(read: () => T): T[] {
    const items = [read()];
    while (this.accept(";")) items.push(read());
    return items;
  }

  nested<T>(read: () => T): T {
    if (++this.depth > DEEPEST_NESTING) throw this.error("the program is nested too deeply");
    const result = read();
    this.depth--;
    return result;
  }

  error(message: string): ParseError {
    return new ParseError(message, this.tokens[this.position].line);
  }

  unexpected(expected: string): ParseError {
    const { kind, text, line } = this.peek();
    const found = (kind !== "<name>" && DESCRIPTIONS.get(kind)) || `"${text}"`;
    return new ParseError(`expected ${expected}, found ${found}`, line, kind === "<end>");
  }
}

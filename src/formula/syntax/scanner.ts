/** A place in a text, which sticky patterns move forward. */
export abstract class Scanner {
  at = 0;
  #depth = 0;

  constructor(
    readonly text: string,
    private readonly deepest: number,
  ) {}

  protected abstract tooDeep(): Error;

  peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }

  take(pattern: RegExp): RegExpExecArray | null {
    const match = this.peek(pattern);
    if (match) this.at += match[0].length;
    return match;
  }

  nested<T>(parse: () => T): T {
    if (++this.#depth > this.deepest) throw this.tooDeep();
    const result = parse();
    this.#depth--;
    return result;
  }
}

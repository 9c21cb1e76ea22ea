// Octave's expressions and assignments, by precedence climbing.
import type { Source } from "./source.js";
import { Tokens } from "./tokens.js";
import type { Expression, Link, Statement, Target } from "./tree.js";

/** Between square brackets and braces a space can part two elements. Between round ones a line can be broken. */
type Context = "statement" | "round" | "square";

/** From the loosest to the tightest. Prefix operators come next, and then powers, transposes and subscripts. */
const LEVELS = [
  ["||"],
  ["&&"],
  ["|"],
  ["&"],
  ["<", "<=", "==", "!=", "~=", ">=", ">"],
  [":"],
  ["+", "-"],
  ["*", "/", "\\", ".*", "./", ".\\"],
];
const LEVEL_OF = new Map(LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, level])));

const BINARY = /\|\||&&|[<>=!~]=|[<>:]|(?:[-+|&]|\.?[*/\\])(?!=)/y;
const POWER = /\.?(?:\^|\*\*)(?!=)/y;
const ASSIGNMENT = /([-+|&]|\.?[*/\\^])?=(?!=)/y;

const KEYWORDS =
  /^(if|else|elseif|for|parfor|while|do|until|switch|case|otherwise|function|return|break|continue|try|catch|global|persistent|unwind_protect|end(if|for|while|switch|function))$/;

const chained = (first: Expression, links: Link[]): Expression =>
  links.length === 0 ? first : { kind: "chain", first, links, at: first.at };

export class Parser extends Tokens {
  /** Every name that the text mentions. */
  readonly names = new Set<string>();
  /** Those that it assigns. */
  readonly assigned = new Set<string>();
  /** Octave reads `--` and `++` as changing a variable, which a formula does not do. */
  allowsDoubleSigns = false;

  statements(): Statement[] {
    const statements = [];
    for (;;) {
      do this.skipSpace(true);
      while (this.take(/[;,]/y));
      if (this.at === this.text.length) return statements;
      const start = this.at;
      const expression = this.expression("statement");
      const end = this.at;
      this.skipSpace();
      const mark = this.take(/[;,\n]|$/y);
      if (!mark) throw this.expected("an operator");
      statements.push({ expression, start, end, isQuiet: mark[0] === ";" });
    }
  }

  /** Stops just after the expression, before any space. */
  expression(context: Context): Expression {
    const left = this.#binary(context, 0);
    const sign = this.#operator(context, ASSIGNMENT);
    if (!sign) return left;
    const operator = sign.operator.slice(0, -1);
    const isMultiple = left.kind === "matrix" && left.rows.length === 1 && operator === "";
    const targets = (isMultiple ? left.rows[0] : [left]).map((each) => this.#target(each));
    const value = this.nested(() => this.expression(context));
    return { kind: "assignment", targets, operator, value, at: sign.at };
  }

  #target(expression: Expression): Target {
    const { at } = expression;
    if (expression.kind === "skip") return { at };
    const { first, links } = expression.kind === "chain" ? expression : { first: expression, links: [] };
    if (first.kind !== "name" || links.length > 1 || links.some(({ operator }) => operator !== "("))
      throw this.mistake("only a name, or a name with subscripts, can be assigned", at);
    if (this.source.holes.has(first.at))
      throw this.mistake("an interpolated value is never changed; assign it to a name first", at);
    this.assigned.add(first.name);
    return { name: first.name, subscripts: links[0]?.operands, at };
  }

  /** Takes the next operator if it matches and `suits`, and otherwise stays in place. */
  #operator(context: Context, pattern: RegExp, suits?: (operator: string, isSpaced: boolean) => boolean) {
    const start = this.at;
    const isSpaced = this.skipSpace(context === "round");
    const { at } = this;
    const operator = this.take(pattern)?.[0];
    if (operator !== undefined && (!suits || suits(operator, isSpaced))) return { operator, at };
    this.at = start;
    return undefined;
  }

  #refuseDoubleSign(sign: string, at: number): void {
    if (this.allowsDoubleSigns || !"+-".includes(sign) || this.text[at + 1] !== sign) return;
    throw this.mistake(`a formula has no ${sign}${sign}; write x ${sign}= 1, or put a space between two signs`, at);
  }

  #binary(context: Context, leastLevel: number): Expression {
    const first = this.#prefixed(context, () => this.#postfixed(context, true));
    const links: Link[] = [];
    const suits = (operator: string, isSpaced: boolean) => {
      const startsElement = context === "square" && isSpaced && /^[-+]$/.test(operator) && !this.peek(/[ \t]/y);
      return !startsElement && (LEVEL_OF.get(operator) ?? -1) >= leastLevel;
    };
    for (;;) {
      const found = this.#operator(context, BINARY, suits);
      if (!found) return chained(first, links);
      const { operator, at } = found;
      this.#refuseDoubleSign(operator, at);
      if (operator === "\\" && !this.source.holes.has(this.at) && this.peek(/\$\{/y))
        throw this.mistake(
          "JavaScript reads \\${ as an escape, and interpolates nothing; put a space after the \\",
          at,
        );
      const operand = () => this.#binary(context, (LEVEL_OF.get(operator) ?? 0) + 1);
      const operands = [operand()];
      if (operator === ":" && this.#operator(context, /:/y)) operands.push(operand());
      if (operands.length === 2 && this.#operator(context, /:/y))
        throw this.mistake("a range has at most three parts", this.at - 1);
      links.push({ operator, operands, at });
    }
  }

  #prefixed(context: Context, operand: () => Expression): Expression {
    this.skipSpace(context === "round");
    const { at } = this;
    if (context === "square" && this.take(/[~!](?=[ \t]*[,\]])/y)) return { kind: "skip", at };
    const operator = this.take(/[-+]|[!~](?!=)/y)?.[0];
    if (!operator) return operand();
    this.#refuseDoubleSign(operator, at);
    return { kind: "prefix", operator, operand: this.nested(() => this.#prefixed(context, operand)), at };
  }

  /** An exponent takes its own subscripts, but leaves a transpose or a further power to the whole. */
  #postfixed(context: Context, takesPowers: boolean): Expression {
    const first = this.#primary();
    const links: Link[] = [];
    const isAttached = (operator: string, isSpaced: boolean) => context !== "square" || !isSpaced || operator === ".'";
    for (;;) {
      const found =
        this.#operator(context, takesPowers ? /[({]|\.?'|\.(?=[a-z_])/iy : /[({]|\.(?=[a-z_])/iy, isAttached) ??
        (takesPowers ? this.#operator(context, POWER) : undefined);
      if (!found) return chained(first, links);
      const { operator, at } = found;
      if (operator === ".") links.push({ operator, operands: [], field: this.name(), at });
      else if (operator === "(" || operator === "{") links.push({ operator, operands: this.#arguments(operator), at });
      else if (operator.endsWith("'")) links.push({ operator, operands: [], at });
      else links.push({ operator, operands: [this.#prefixed(context, () => this.#postfixed(context, false))], at });
    }
  }

  #arguments(opener: "(" | "{"): Expression[] {
    const closer = opener === "(" ? /\)/y : /\}/y;
    const items: Expression[] = [];
    this.nested(() => {
      while (!this.#operator("round", closer)) {
        this.skipSpace(true);
        if (items.length > 0 && !this.take(/,/y)) throw this.expected(`"," or "${opener === "(" ? ")" : "}"}"`);
        const colon = this.#operator("round", /:(?=\s*[,)}])/y);
        items.push(colon ? { kind: "colon", at: colon.at } : this.expression("round"));
      }
    });
    return items;
  }

  #rows(closer: "]" | "}"): Expression[][] {
    const rows: Expression[][] = [[]];
    for (let last = "start"; ; ) {
      const isSpaced = this.skipSpace();
      const mark = this.take(last === "," ? /[;\n\]}]/y : /[,;\n\]}]/y)?.[0];
      if (mark === closer) return rows.filter((row) => row.length > 0);
      if (mark === "]" || mark === "}") this.at--;
      if (mark === "]" || mark === "}" || this.at === this.text.length) throw this.expected(`"${closer}"`);
      if (mark === undefined && last === "element" && !isSpaced) throw this.expected("an operator");
      if (mark === undefined) rows[rows.length - 1].push(this.expression("square"));
      else if (mark !== ",") rows.push([]);
      last = mark ?? "element";
    }
  }

  #primary(): Expression {
    const { at } = this;
    const literal = this.number() ?? this.quoted();
    if (literal) return literal;
    if (this.take(/\[/y)) return { kind: "matrix", rows: this.nested(() => this.#rows("]")), at };
    if (this.take(/\{/y)) return { kind: "cell", rows: this.nested(() => this.#rows("}")), at };
    if (this.take(/\(/y)) {
      const inner = this.nested(() => this.expression("round"));
      this.skipSpace(true);
      if (!this.take(/\)/y)) throw this.expected('")"');
      return inner;
    }
    const [handle, path] = this.take(/@[ \t]*([a-z_][\w.]*)?/iy) ?? [];
    if (path) return { kind: "handle", name: path, at };
    if (handle) throw this.mistake("a formula defines no functions; pass a compiled formula as a value", at);
    const name = this.name();
    if (name === undefined) throw this.expected("a value");
    if (name === "end") return { kind: "end", at };
    if (KEYWORDS.test(name)) throw this.mistake(`a formula holds only expressions and assignments, and no ${name}`, at);
    this.names.add(name);
    return { kind: "name", name, at };
  }
}

export interface Syntax {
  readonly source: Source;
  readonly statements: readonly Statement[];
  readonly names: readonly string[];
  readonly assigned: ReadonlySet<string>;
}

export function parse(source: Source): Syntax {
  const parser = new Parser(source);
  return { source, statements: parser.statements(), names: [...parser.names], assigned: parser.assigned };
}

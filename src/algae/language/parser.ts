import { ExpressionParser, NULL, type Scope } from "./expression-parser.js";
import type { Branch, Expression, FunctionLiteral, Statement } from "./syntax.js";

const BODY_ENDS = ["}", "else", "elseif", "catch"];
const TERMINATORS = [";", "?", "<newline>"];

class Parser extends ExpressionParser {
  /** The innermost statement that `break` would have to leave. */
  private enclosing: "loop" | "try" | null = null;

  statements(...ends: string[]): Statement[] {
    const statements: Statement[] = [];
    while (!this.isAt(...ends)) {
      if (this.isAt("<end>")) throw this.unexpected('"}"');
      const statement = this.nested(() => this.compound() ?? this.terminated());
      if (statement) statements.push(statement);
    }
    return statements;
  }

  private terminated(): Statement | null {
    const statement = this.isAt(...TERMINATORS) ? null : this.simple();
    if (this.isAt(...TERMINATORS)) this.next();
    else if (!this.isAt(...BODY_ENDS)) throw this.unexpected('";", "?" or the end of the line');
    return statement;
  }

  private simple(): Statement | null {
    const { kind, line } = this.peek();
    if (kind === "break" || kind === "continue") {
      if (this.enclosing !== "loop")
        throw this.error(`${kind} ${this.enclosing ? "would leave a try statement" : "stands outside a loop"}`);
      this.next();
      return { kind, line };
    }
    if ((kind === "return" || kind === "local") && !this.scope) throw this.error(`${kind} stands outside a function`);
    if (this.accept("return"))
      return { kind: "return", line, value: this.isAt(...TERMINATORS, ...BODY_ENDS) ? NULL : this.list() };
    if (this.accept("veil")) return { kind: "veil", line, names: this.veiledNames() };
    if (this.scope && this.accept("local")) {
      for (const name of this.names())
        if (!this.scope.slots.has(name)) this.scope.slots.set(name, this.scope.slotCount++);
      return null;
    }
    const value = this.list();
    return { kind: "expression", line, value, prints: !this.isAt(";") };
  }

  private names(mayBeEmpty = false): string[] {
    return this.bracketed("(", ")", () =>
      mayBeEmpty && this.isAt(")") ? [] : this.separated(() => this.expect("<name>").text),
    );
  }

  private veiledNames(): string[] {
    const names = this.names();
    const local = names.find((name) => this.scope?.slots.has(name));
    if (local) throw this.error(`cannot veil the local variable ${local}`);
    if (this.scope) this.scope.hasVeil = true;
    return names;
  }

  /** Reads what stands between the braces of a statement or function. */
  private braced<T>(enclosing: Parser["enclosing"], read: () => T): T {
    const outer = this.enclosing;
    this.enclosing = enclosing;
    this.skipNewlines();
    this.expect("{");
    const result = read();
    this.expect("}");
    this.enclosing = outer;
    return result;
  }

  private body(): Statement[] {
    return this.statements(...BODY_ENDS);
  }

  private compound(): Statement | undefined {
    const { line } = this.peek();
    if (this.accept("if")) {
      const condition = this.parenthesized();
      return this.braced(this.enclosing, () => {
        const branches: Branch[] = [{ line, condition, body: this.body() }];
        while (this.accept("elseif"))
          branches.push({ line: this.previous.line, condition: this.parenthesized(), body: this.body() });
        return { kind: "if", line, branches, otherwise: this.accept("else") ? this.body() : [] };
      });
    }
    if (this.accept("while")) {
      return { kind: "while", line, condition: this.parenthesized(), body: this.braced("loop", () => this.body()) };
    }
    if (this.accept("for")) {
      const head = this.bracketed("(", ")", () => {
        const variable = this.variable(this.expect("<name>").text, "assigned");
        this.expect("in");
        return { variable, values: this.list() };
      });
      return { kind: "for", line, ...head, body: this.braced("loop", () => this.body()) };
    }
    if (!this.accept("try")) return undefined;
    return this.braced("try", () => ({
      kind: "try",
      line,
      body: this.body(),
      handler: this.accept("catch") ? this.body() : [],
    }));
  }

  protected functionLiteral(): FunctionLiteral {
    if (this.scope) throw this.error("a function cannot be defined inside another");
    const { start } = this.next();
    const parameters = this.names(true);
    const slots = new Map(parameters.map((name, slot) => [name, slot]));
    const scope: Scope = { slots, referenced: [], assigned: [], slotCount: parameters.length, hasVeil: false };
    this.scope = scope;
    const body = this.braced(null, () => this.body());
    this.scope = null;
    const text = this.source.slice(start, this.previous.end);
    return {
      kind: "function",
      parameterCount: parameters.length,
      slotCount: scope.slotCount,
      body,
      hasVeil: scope.hasVeil,
      referenced: [...new Set(scope.referenced)],
      assigned: [...new Set(scope.assigned)],
      source: this.hidesNewlines ? `(${text})` : text,
    };
  }
}

export function parseProgram(source: string): Statement[] {
  return new Parser(source).statements("<end>");
}

export function parseExpression(source: string): Expression {
  const parser = new Parser(source);
  parser.skipNewlines();
  const expression = parser.list();
  parser.skipNewlines();
  parser.expect("<end>");
  return expression;
}

/** Reads the `source` of a function, and refuses any other text. */
export function parseFunction(source: string): FunctionLiteral | undefined {
  const expression = parseExpression(source);
  const literal = expression.kind === "group" ? expression.operand : expression;
  return literal.kind === "function" ? literal : undefined;
}

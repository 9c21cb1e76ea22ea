import { Integer, TRUE } from "../values/index.js";
import type { Expression, FunctionLiteral, Indexing, Member, Variable } from "./syntax.js";
import { TokenReader } from "./tokens.js";

type Operator = Extract<Expression, { kind: "binary" | "logical" }>["operator"];

/** The infix operators, from the loosest to the tightest. */
const LEVELS: readonly (readonly Operator[])[] = [
  ["||"],
  ["&&"],
  ["|"],
  ["&"],
  ["<", "<=", ">", ">=", "==", "!="],
  ["+", "-"],
  ["*", "/", "%", "@"],
];
const ASSIGNMENTS = ["=", "+=", "-=", "*=", "/=", "%=", "@="];

export const NULL: Expression = { kind: "literal", value: null };

/** What is known of the function whose text is being read. */
export interface Scope {
  readonly slots: Map<string, number>;
  readonly referenced: string[];
  readonly assigned: string[];
  slotCount: number;
  hasVeil: boolean;
}

function combine(operator: Operator, left: Expression, right: Expression): Expression {
  if (operator === "&&" || operator === "||") return { kind: "logical", operator, left, right };
  return { kind: "binary", operator, left, right };
}

/** The variable, or `$$`, under a chain of members and at most one index. */
function rootOf(target: Expression): Expression {
  let root = target.kind === "index" ? target.array : target;
  while (root.kind === "member") root = root.holder;
  return root;
}

function isTarget(x: Expression): x is Variable | Member | Indexing {
  const root = rootOf(x);
  if (root.kind === "globals") return (x.kind === "index" ? x.array : x).kind === "member";
  return root.kind === "local" || root.kind === "global";
}

export abstract class ExpressionParser extends TokenReader {
  protected scope: Scope | null = null;

  protected abstract functionLiteral(): FunctionLiteral;

  protected variable(name: string, use: "referenced" | "assigned"): Variable {
    const slot = this.scope?.slots.get(name);
    if (slot !== undefined) return { kind: "local", name, slot };
    this.scope?.[use].push(name);
    return { kind: "global", name };
  }

  list(): Expression {
    const parts = [this.item()];
    while (this.accept(",")) parts.push(this.item());
    return parts.length === 1 ? parts[0] : { kind: "append", parts };
  }

  private item(): Expression {
    const first = this.operation(0);
    if (this.isAt(...ASSIGNMENTS)) return this.nested(() => this.assignment(first));
    if (!this.accept(":")) return first;
    const last = this.operation(0);
    return {
      kind: "range",
      operands: [first, last, this.accept(":") ? this.operation(0) : { kind: "literal", value: TRUE }],
    };
  }

  private assignment(target: Expression): Expression {
    if (!isTarget(target)) throw this.error("cannot assign to this expression");
    const operator = this.next().text.slice(0, -1) as Operator | "";
    const root = rootOf(target);
    if (root.kind === "global") {
      if (root === target && operator === "") this.scope?.referenced.pop();
      this.scope?.assigned.push(root.name);
    }
    const value = this.list();
    return { kind: "assign", target, value: operator === "" ? value : combine(operator, target, value) };
  }

  /** Operands joined by the operators of the given level and tighter ones. */
  private operation(loosest: number): Expression {
    let left = this.prefixed();
    for (;;) {
      const operator = this.peek().kind as Operator;
      const level = LEVELS.findIndex((operators) => operators.includes(operator));
      if (level < loosest) return left;
      this.next();
      left = combine(operator, left, this.operation(level + 1));
    }
  }

  private prefixed(): Expression {
    return this.nested(() => {
      if (this.accept("-")) return { kind: "negate", operand: this.prefixed() };
      if (this.accept("!")) return { kind: "not", operand: this.prefixed() };
      if (this.accept("+")) return { kind: "group", operand: this.prefixed() };
      const base = this.operand();
      return this.accept("^") ? { kind: "binary", operator: "^", left: base, right: this.prefixed() } : base;
    });
  }

  private operand(): Expression {
    let x = this.primary();
    for (;;) {
      if (this.accept(".")) x = { kind: "member", holder: x, name: this.memberName() };
      else if (this.accept("'")) x = { kind: "adjoint", operand: x };
      else if (this.isAt("[")) x = { kind: "index", array: x, indices: this.indices() };
      else if (this.isAt("(") && x.kind !== "index") x = { kind: "call", callee: x, args: this.args() };
      else return x;
    }
  }

  protected parenthesized(): Expression {
    return this.bracketed("(", ")", () => this.list());
  }

  private memberName(): Expression {
    return this.isAt("(") ? this.parenthesized() : { kind: "literal", value: this.expect("<name>").text };
  }

  private optionalList(): Expression | null {
    return this.isAt(";", ")", "]") ? null : this.list();
  }

  private indices(): (Expression | null)[] {
    return this.bracketed("[", "]", () => {
      const first = this.optionalList();
      return this.accept(";") ? [first, this.optionalList()] : [first];
    });
  }

  private args(): Expression[] {
    return this.bracketed("(", ")", () => (this.isAt(")") ? [] : this.separated(() => this.optionalList() ?? NULL)));
  }

  private table(): Expression {
    const names: string[] = [];
    const parts: Expression[] = [];
    const entry = (): void => {
      if (this.isAt(";", "}")) return;
      const name = this.expect("<name>").text;
      names.push(name);
      parts.push(this.accept("=") ? this.list() : this.variable(name, "referenced"));
    };
    this.bracketed("{", "}", () => this.separated(entry));
    return { kind: "table", names, parts };
  }

  private number(): Expression {
    const { kind, text } = this.peek();
    const value =
      kind === "<real>"
        ? Number(text)
        : new Integer(text.length < 10 ? Number(text) : Number(BigInt.asIntN(32, BigInt(text.slice(-32)))));
    if (value === Infinity) throw this.error(`the number ${text} is out of range`);
    this.next();
    return { kind: "literal", value };
  }

  private primary(): Expression {
    switch (this.peek().kind) {
      case "<integer>":
      case "<real>":
        return this.number();
      case "<string>":
        return { kind: "literal", value: this.next().text };
      case "<name>":
        return this.variable(this.next().text, "referenced");
      case "(":
        return { kind: "group", operand: this.parenthesized() };
      case "[":
        return {
          kind: "matrix",
          parts: this.bracketed("[", "]", () => (this.isAt("]") ? [] : this.separated(() => this.list()))),
        };
      case "{":
        return this.table();
      case "function":
        return this.functionLiteral();
    }
    if (this.accept("NULL")) return NULL;
    if (this.accept("$$")) return { kind: "globals" };
    if (!this.isAt("self")) throw this.unexpected("an expression");
    if (!this.scope) throw this.error("self stands outside a function");
    this.next();
    return { kind: "self" };
  }
}

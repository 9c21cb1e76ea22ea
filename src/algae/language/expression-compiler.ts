// Compiles expressions to JavaScript. No text of a program ever enters the generated code: names, strings and numbers
// are all passed in as constants, and the code holds only this file's own words and counters.
import { append, type BinaryOperator, Integer, negate, type Scalar, type Value } from "../values/index.js";
import type * as runtime from "./runtime.js";
import type { Session } from "./session.js";
import type { Expression, FunctionLiteral, Indexing, Member, Variable } from "./syntax.js";

type Helper = keyof typeof runtime;
type Binary = Extract<Expression, { kind: "binary" }>;
type Call = Extract<Expression, { kind: "call" }>;

const OPERATORS: Record<Exclude<BinaryOperator, ",">, Helper> = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "@": "multiplyElements",
  "/": "divide",
  "%": "remainder",
  "^": "power",
  "<": "less",
  "<=": "lessOrEqual",
  ">": "greater",
  ">=": "greaterOrEqual",
  "==": "equal",
  "!=": "notEqual",
  "&": "and",
  "|": "or",
};

const sequence = (...steps: string[]): string => `(${steps.join(", ")})`;

/** The operations of `a + b - c ...`, in the order in which they run. */
function chainOf(last: Binary): Binary[] {
  const chain: Binary[] = [];
  for (let x: Expression = last; x.kind === "binary"; x = x.left) chain.push(x);
  return chain.reverse();
}

/** True if evaluating `x` certainly changes no variable. */
function isPure(x: Expression | null): boolean {
  switch (x?.kind) {
    case undefined:
    case "literal":
    case "local":
    case "global":
      return true;
    case "group":
    case "negate":
      return isPure(x.operand);
    case "binary":
      return chainOf(x).every(({ left, right }, k) => isPure(right) && (k > 0 || isPure(left)));
    case "member":
      return isPure(x.holder) && isPure(x.name);
    case "index":
      return isPure(x.array) && x.indices.every(isPure);
    default:
      return false;
  }
}

/** True for what a variable or a table still holds after it is read. */
const isPlace = (x: Expression): boolean =>
  x.kind === "local" || x.kind === "global" || x.kind === "member" || (x.kind === "group" && isPlace(x.operand));

/** The value of a number as it is written, with or without a sign. */
function writtenNumber(x: Expression): Value | undefined {
  const literal = x.kind === "negate" ? x.operand : x;
  if (literal.kind !== "literal" || literal.value === null || typeof literal.value === "string") return undefined;
  return x.kind === "negate" ? negate(literal.value) : literal.value;
}

export abstract class ExpressionCompiler {
  protected readonly session: Session;
  protected readonly constants: unknown[] = [];
  protected readonly helpers = new Set<Helper>();
  private readonly constantNames = new Map<unknown, string>();
  private readonly integers = new Map<number, Integer>();
  /** The temporary variables that the current statement uses, and the most that any has. */
  protected temporaries = 0;
  protected mostTemporaries = 0;
  /** Code that records the current statement as the one that is running. */
  protected locate = "0";

  constructor(session: Session) {
    this.session = session;
  }

  protected abstract functionValue(literal: FunctionLiteral): Value;

  protected constant(value: unknown): string {
    const key = Object.is(value, -0) ? {} : value;
    const name = this.constantNames.get(key) ?? `c${this.constants.push(value) - 1}`;
    this.constantNames.set(key, name);
    return name;
  }

  private literal(value: Scalar | null): string {
    if (!(value instanceof Integer)) return value === null ? "null" : this.constant(value);
    if (!this.integers.has(value.value)) this.integers.set(value.value, value);
    return this.constant(this.integers.get(value.value));
  }

  protected helper(name: Helper, ...args: string[]): string {
    this.helpers.add(name);
    return `${name}(${args.join(", ")})`;
  }

  /** Adds a step that keeps a result, and returns where it is kept. */
  private keep(steps: string[], code: string): string {
    const name = `t${this.temporaries++}`;
    this.mostTemporaries = Math.max(this.mostTemporaries, this.temporaries);
    steps.push(`${name} = ${code}`);
    return name;
  }

  protected variable(x: Variable): string {
    return x.kind === "local" ? `v${x.slot}` : `${this.constant(this.session.cell(x.name))}.value`;
  }

  /** A value that may be kept. */
  protected value(x: Expression): string {
    return isPlace(x) ? this.helper("share", this.glance(x)) : this.glance(x);
  }

  protected values(parts: readonly Expression[]): string[] {
    return parts.map((part) => this.value(part));
  }

  protected condition(x: Expression): string {
    if (x.kind !== "logical") return this.helper("truth", this.glance(x));
    return `(${this.condition(x.left)} ${x.operator === "&&" ? "&&" : "||"} ${this.condition(x.right)})`;
  }

  /** A value that is used at once and not kept, so that its variable may go on changing it in place. */
  protected glance(x: Expression): string {
    switch (x.kind) {
      case "literal":
        return this.literal(x.value);
      case "local":
      case "global":
        return this.variable(x);
      case "self":
        return "self";
      case "globals":
        return "session.globalTable()";
      case "function":
        return this.constant(this.functionValue(x));
      case "group":
        return this.glance(x.operand);
      case "negate":
      case "not":
      case "adjoint":
        return this.helper(x.kind, this.glance(x.operand));
      case "binary":
        return this.operations(chainOf(x));
      case "logical":
        this.helpers.add("TRUE").add("FALSE");
        return `(${this.condition(x)} ? TRUE : FALSE)`;
      case "range":
        return this.helper("range", ...this.values(x.operands));
      case "append": {
        const numbers = x.parts.map(writtenNumber);
        if (numbers.every((number) => number !== undefined)) return this.constant(append(numbers));
        return this.helper("append", `[${this.values(x.parts)}]`);
      }
      case "matrix":
        return this.helper("stack", `[${this.values(x.parts)}]`);
      case "table":
        return this.helper("table", this.constant(x.names), `[${this.values(x.parts)}]`);
      case "member":
        if (x.holder.kind === "globals") return `session.getGlobal(${this.memberName(x)})`;
        return this.helper("getMember", this.before(x.holder, x.name), this.memberName(x));
      case "index":
        return this.indexing(x);
      case "call":
        return this.call(x);
      case "assign":
        return this.assignment(x.target, x.value);
    }
  }

  /** Runs in steps, since calls nested as deep as a long sum would overflow the stack. */
  private operations([first, ...later]: readonly Binary[]): string {
    const apply = ({ operator, right }: Binary, left: string) =>
      this.helper(OPERATORS[operator], left, this.glance(right));
    const start = apply(first, this.before(first.left, first.right));
    if (later.length === 0) return start;
    const steps: string[] = [];
    const result = this.keep(steps, start);
    return `(${steps.concat(later.map((operation) => `${result} = ${apply(operation, result)}`)).join(", ")})`;
  }

  /** An operand that must outlast the evaluation of a later one. */
  private before(x: Expression, later: Expression): string {
    return isPlace(x) && !isPure(later) ? this.value(x) : this.glance(x);
  }

  private memberName({ name }: Member): string {
    const isText = name.kind === "literal" && typeof name.value === "string";
    return isText ? this.glance(name) : this.helper("memberName", this.glance(name));
  }

  /** Adds steps that evaluate the indices, which may assign to the array's variable, before that is read. */
  private indices({ indices }: Indexing, steps: string[]): string[] {
    const areAllPure = indices.every(isPure);
    return indices.map((index) =>
      !index ? "undefined" : areAllPure ? this.glance(index) : this.keep(steps, this.value(index)),
    );
  }

  private indexing(x: Indexing): string {
    const steps: string[] = [];
    const array = isPure(x.array) ? this.glance(x.array) : this.keep(steps, this.value(x.array));
    const indices = this.indices(x, steps);
    return sequence(...steps, this.helper(indices.length === 1 ? "readVector" : "readMatrix", array, ...indices));
  }

  private call({ callee, args }: Call): string {
    const steps: string[] = [];
    const afterwards: string[] = [];
    const name = this.constant(callee.kind === "global" || callee.kind === "local" ? callee.name : "");
    const f = this.keep(steps, this.helper("callable", this.glance(callee), String(args.length), name));
    const passed = args.map((arg) => {
      if (arg.kind === "literal") return this.glance(arg);
      if (arg.kind !== "local" && arg.kind !== "global") return this.keep(steps, this.value(arg));
      const lent = this.keep(steps, this.glance(arg));
      afterwards.push(`${this.keep(steps, this.helper("lend", lent))} && ${this.helper("reclaim", lent)}`);
      return lent;
    });
    const result = this.keep(steps, `${f}.code.run(${[f, ...passed]})`);
    return sequence(...steps, this.locate, ...afterwards, result);
  }

  /** Takes ownership of each table on the way down to the target, and stores the changed values on the way up. */
  private assignment(target: Variable | Member | Indexing, source: Expression): string {
    if (target.kind === "local" || target.kind === "global")
      return `(${this.variable(target)} = ${this.value(source)})`;
    const steps: string[] = [];
    const value = this.keep(steps, this.value(source));
    const path: Member[] = [];
    let root = target.kind === "index" ? target.array : target;
    for (; root.kind === "member"; root = root.holder) path.unshift(root);
    const names = path.map((member) => this.keep(steps, this.memberName(member)));
    const indices = target.kind === "index" ? this.indices(target, steps) : [];
    const variable =
      root.kind === "local" || root.kind === "global" ? this.variable(root) : `session.cell(${names.shift()}).value`;
    let inner = variable;
    const holders = names.map((name) => {
      const holder = this.keep(steps, this.helper("own", inner));
      inner = this.helper("getMember", holder, name);
      return holder;
    });
    const write = indices.length === 1 ? "writeVector" : "writeMatrix";
    const changed = target.kind === "index" ? this.helper(write, inner, ...indices, value) : value;
    const stored = holders.reduceRight(
      (member, holder, k) => this.helper("setMember", holder, names[k], member),
      changed,
    );
    return sequence(...steps, `${variable} = ${stored}`, value);
  }
}

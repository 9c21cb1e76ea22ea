// Compiles statements, functions and programs to JavaScript.
import { failure } from "../../core/errors.js";
import { AlgaeFunction, type Code, type Value } from "../values/index.js";
import { ExpressionCompiler } from "./expression-compiler.js";
import * as runtime from "./runtime.js";
import type { Session } from "./session.js";
import type { Expression, FunctionLiteral, Statement } from "./syntax.js";

/** Every loop and call passes through this, so that a time limit holds. */
const TICK = "if (--session.fuel < 0) session.refuel();";

const counted = (prefix: string, start: number, end: number): string[] =>
  Array.from({ length: end - start }, (_, k) => `${prefix}${start + k}`);

class Compiler extends ExpressionCompiler {
  /** Null for code whose errors and time are charged to its caller. */
  private readonly file: string | null;
  private choices = 0;

  constructor(session: Session, file: string | null) {
    super(session);
    this.file = file;
  }

  protected functionValue(literal: FunctionLiteral): Value {
    return compileFunction(this.session, literal, this.file);
  }

  /** Begins a statement, or a part of one that has a line of its own. */
  private begin(line: number): string {
    this.temporaries = 0;
    if (this.file === null) return this.locate;
    const site = this.session.sites.siteOf(this.file, line);
    this.locate = this.session.profiler ? `session.visit(${site})` : `session.site = ${site}`;
    return this.locate;
  }

  private block(statements: readonly Statement[]): string {
    return statements.map((statement) => this.statement(statement)).join("\n");
  }

  private sequenceOf(values: Expression): string {
    if (values.kind === "range") return this.helper("elementsOfRange", ...this.values(values.operands));
    return this.helper("elementsOf", this.glance(values));
  }

  private statement(x: Statement): string {
    const start = `${this.begin(x.line)};`;
    switch (x.kind) {
      case "expression":
        return x.prints ? `${start} session.print(${this.glance(x.value)});` : `${start} ${this.glance(x.value)};`;
      case "return":
        return `${start} return ${this.value(x.value)};`;
      case "break":
        return "break;";
      case "continue":
        return "continue;";
      case "veil":
        return `session.veil(${this.constant(x.names.map((name) => this.session.cell(name)))});`;
      case "if": {
        // A chain of `else if` would nest as deep as it is long.
        const label = `choice${this.choices++}`;
        const branches = x.branches.map(
          ({ line, condition, body }) =>
            `if (${this.begin(line)}, ${this.condition(condition)}) {\n${this.block(body)}\nbreak ${label};\n}\n`,
        );
        return `${label}: {\n${branches.join("")}${this.block(x.otherwise)}\n}`;
      }
      case "while":
        return `while (${this.locate}, ${this.condition(x.condition)}) {\n${TICK}\n${this.block(x.body)}\n}`;
      case "for": {
        const head = `${start} for (let k = 0, values = ${this.sequenceOf(x.values)}; k < values.count; k++)`;
        return `${head} {\n${TICK}\n${this.variable(x.variable)} = values.at(k);\n${this.block(x.body)}\n}`;
      }
      case "try":
        return `try {\n${this.block(x.body)}\n} catch (error) {\nsession.report(error);\n${this.block(x.handler)}\n}`;
    }
  }

  private link(parameters: readonly string[], locals: readonly string[], body: string): Code["run"] {
    const variables = [...locals, ...counted("t", 0, this.mostTemporaries)];
    const text = [
      '"use strict";',
      `const { ${[...this.helpers]} } = runtime;`,
      ...this.constants.map((_, k) => `const c${k} = constants[${k}];`),
      `return (function (${["self", ...parameters]}) {`,
      variables.length > 0 ? `let ${variables};` : "",
      body,
      "return null; });",
    ].join("\n");
    if (this.session.settings.listsCode) this.session.complain(`${text}\n`);
    try {
      return new Function("runtime", "session", "constants", text)(runtime, this.session, this.constants);
    } catch (cause) {
      throw failure("LIMIT", "the program is too large or too deeply nested to compile", { cause });
    }
  }

  program(statements: readonly Statement[]): () => Value {
    return this.link([], [], this.block(statements)) as () => Value;
  }

  userFunction({ body, hasVeil, parameterCount, slotCount }: FunctionLiteral): Code["run"] {
    const parameters = counted("v", 0, parameterCount);
    const locals = counted("v", parameterCount, slotCount);
    const code = `${TICK}\n${this.block(body)}`;
    const veiled = `const veils = session.veils.length;\ntry {\n${code}\n} finally { session.unveil(veils); }`;
    const asNull = (name: string): string => `${name} = null`;
    return this.link(parameters.map(asNull), locals.map(asNull), hasVeil ? veiled : code);
  }
}

export function compileProgram(session: Session, statements: readonly Statement[], file: string | null): () => Value {
  return new Compiler(session, file).program(statements);
}

export function compileFunction(session: Session, literal: FunctionLiteral, file: string | null): AlgaeFunction {
  const { parameterCount, referenced, assigned, source } = literal;
  const run = new Compiler(session, file).userFunction(literal);
  const globals = { referenced, assigned };
  return new AlgaeFunction({ ilk: "user", name: "", required: 0, most: parameterCount, run, globals, source });
}

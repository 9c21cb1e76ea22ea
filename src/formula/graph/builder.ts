// Turns statements into a graph. Which names are given decides whether `x(1)` is an element or a call.
import { catalogue } from "../../core/catalogue.js";
import { suggestion } from "../../core/suggest.js";
import type { Source } from "../syntax/source.js";
import type { Assignment, Chain, Expression, Link, Target } from "../syntax/tree.js";
import * as builtins from "./builtins.js";
import { callOf, formFor, infixOperator, isCallable, library, prefixOperator } from "./functions.js";
import type { Node, Operation } from "./node.js";
import { assignment, endOf, INDEX, SUBSCRIPT_RANGE } from "./subscripts.js";

const MOST_ARGUMENTS = 1000;

/** Whether a name means something when no value is given for it. */
export const isBuiltIn = (name: string): boolean =>
  builtins.CONSTANTS.has(name) || builtins.SHAPE_QUERIES.has(name) || catalogue().has(name);

export class Builder {
  readonly nodes: Node[] = [];
  /** The variables that the formula assigns, each with its last value. */
  readonly assigned = new Map<string, Node>();
  readonly #given = new Map<string, Node>();
  readonly #known = new Map<string, Node>();
  /** What functions returned, and its parts. Nothing else may be looked into. */
  readonly #returned = new Set<Node>();
  /** What `end` stands for. */
  #end: (() => Node) | undefined;
  /** On the right of `&&` or `||`, whether that side counts. */
  #condition: Node | undefined;

  constructor(private readonly source: Source) {}

  /** Adds a given value, under a name, and perhaps as the same value as an earlier one. */
  give(name: string, twin?: Node): Node {
    const node = twin ?? this.#add({ operands: [], at: 0 });
    this.#given.set(name, node);
    return node;
  }

  /** The value of a statement. That of an assignment is its whole first variable. */
  statement(expression: Expression): Node {
    const node = this.#value(expression);
    const name = expression.kind === "assignment" ? expression.targets.find((each) => each.name)?.name : undefined;
    return this.assigned.get(name ?? "") ?? node;
  }

  #mistake(detail: string, at: number): Error {
    return this.source.error("ARGUMENT", detail, at);
  }

  #add(parts: Omit<Node, "id">, key?: string): Node {
    const known = key === undefined ? undefined : this.#known.get(key);
    if (known) return known;
    const { operation, operands, literal, at } = parts;
    const node = { id: this.nodes.length, operation, operands, literal, at };
    this.nodes.push(node);
    if (key !== undefined) this.#known.set(key, node);
    return node;
  }

  #constant(literal: unknown, at: number): Node {
    const isPrimitive = typeof literal !== "object" && typeof literal !== "function";
    const key = isPrimitive ? `${typeof literal} ${Object.is(literal, -0) ? "-0" : literal}` : undefined;
    return this.#add({ operands: [], literal, at }, key);
  }

  #apply(plain: Operation, given: readonly Node[], at: number): Node {
    const operation = this.#condition ? builtins.conditional(plain) : plain;
    const operands = this.#condition ? [this.#condition, ...given] : given;
    const key = operation.isRandom ? undefined : `(${operands.map(({ id }) => id)}) ${operation.name}`;
    const node = this.#add({ operation, operands, at }, key);
    if (!operation.borrows) this.#returned.add(node);
    return node;
  }

  #variable(name: string): Node | undefined {
    return this.assigned.get(name) ?? this.#given.get(name);
  }

  #value(expression: Expression): Node {
    const { at } = expression;
    switch (expression.kind) {
      case "number":
        return this.#constant(expression.isImaginary ? { re: 0, im: expression.value } : expression.value, at);
      case "text":
        return this.#constant(expression.value, at);
      case "colon":
        return this.#constant(":", at);
      case "end":
        if (!this.#end) throw this.#mistake("end stands only among the subscripts of an array", at);
        return this.#end();
      case "skip":
        throw this.#mistake("~ stands alone only for an output that is not wanted", at);
      case "handle":
        return this.#constant(library(this.#callable(expression.name, at)), at);
      case "name":
        return this.#chain({ kind: "chain", first: expression, links: [], at });
      case "chain":
        return this.#chain(expression);
      case "prefix":
        return this.#prefix(expression.operator, this.#value(expression.operand), at);
      case "cell":
        return this.#apply(builtins.BRACES, this.#values(expression.rows.flat()), at);
      case "matrix":
        return this.#matrix(expression.rows, at);
      case "assignment":
        return this.#assignment(expression);
    }
  }

  #values(expressions: readonly Expression[]): Node[] {
    return expressions.map((each) => this.#value(each));
  }

  #prefix(symbol: string, operand: Node, at: number): Node {
    if (typeof operand.literal === "number" && "+-".includes(symbol))
      return this.#constant(symbol === "-" ? -operand.literal : operand.literal, at);
    return this.#apply(symbol === "+" ? builtins.UNCHANGED : prefixOperator(symbol), [operand], at);
  }

  #matrix(rows: readonly (readonly Expression[])[], at: number): Node {
    const elements = this.#values(rows.flat());
    const operation = builtins.brackets(rows.map((row) => row.length));
    const isTable = rows.every((row) => row.length === rows[0].length);
    if (!isTable || elements.some(({ literal }) => typeof literal !== "number"))
      return this.#apply(operation, elements, at);
    return this.#constant(operation.compute(elements.map(({ literal }) => literal)), at);
  }

  /** @param count The number of outputs that are wanted. With several, the chain must be one call. */
  #chain({ first, links }: Chain, count = 1): Node {
    const isCall = first.kind === "name" && !this.#variable(first.name);
    let [node, used] = isCall
      ? this.#call(first.name, first.at, links, count)
      : [first.kind === "name" ? (this.#variable(first.name) as Node) : this.#value(first), 0];
    if (count > 1 && (!isCall || used < links.length)) throw this.#mistake("only a call has several outputs", first.at);
    for (; used < links.length; used++) node = this.#link(node, links[used]);
    return node;
  }

  #callable(path: string, at: number): string {
    if (isCallable(path)) return path;
    if (catalogue().has(path)) throw this.#mistake(`${path} is for programs, and cannot be called in a formula`, at);
    const known = [...this.assigned.keys(), ...this.#given.keys(), ...[...catalogue().keys()].filter(isCallable)];
    throw this.#mistake(
      `${path} is not a given value, a constant or a function${suggestion(path, known.slice(-2000))}`,
      at,
    );
  }

  /** A constant or a call, and the number of links that belong to it. */
  #call(name: string, at: number, links: readonly Link[], count: number): [node: Node, used: number] {
    let path = name;
    let used = 0;
    for (; links[used]?.field !== undefined && catalogue().has(path); used++) path += `.${links[used].field}`;
    const args = links[used]?.operator === "(" ? this.#values(links[used++].operands) : [];
    const query = builtins.SHAPE_QUERIES.get(path);
    if (count === 1 && query && args.length === 1) return [this.#apply(query, args, at), used];
    if (count === 1 && builtins.CONSTANTS.has(path)) {
      if (args.length === 0) return [this.#constant(builtins.CONSTANTS.get(path), at), used];
      return [this.#apply(builtins.filledWith(path), this.#withinLimit(args, MOST_ARGUMENTS, path, at), at), used];
    }
    const form = formFor(this.#callable(path, at), count);
    if (!form) throw this.#mistake(`${path} has no form with ${count} outputs`, at);
    const most = Math.min(MOST_ARGUMENTS, catalogue().get(form)?.mostArguments ?? 0);
    return [this.#apply(callOf(form, count), this.#withinLimit(args, most, path, at), at), used];
  }

  #withinLimit(args: Node[], most: number, name: string, at: number): Node[] {
    if (args.length > most) throw this.#mistake(`${name} takes at most ${most} arguments, got ${args.length}`, at);
    return args;
  }

  #subscripts(array: Node, subscripts: readonly Expression[], at: number): Node[] {
    const outer = this.#end;
    const nodes = subscripts.map((subscript, axis) => {
      this.#end = () => this.#apply(endOf(axis, subscripts.length), [array], at);
      const node = this.#value(subscript);
      return node.operation?.name === "colon" ? this.#apply(SUBSCRIPT_RANGE, node.operands, node.at) : node;
    });
    this.#end = outer;
    return this.#withinLimit(nodes, MOST_ARGUMENTS, "an array", at);
  }

  #link(left: Node, { operator, operands, field, at }: Link): Node {
    if (operator === "(") return this.#apply(INDEX, [left, ...this.#subscripts(left, operands, at)], at);
    if (operator === "&&" || operator === "||") return this.#shortCircuit(operator, left, operands[0], at);
    if (operator !== "." && operator !== "{") return this.#infix(operator, [left, ...this.#values(operands)], at);
    if (!left.operation || (field !== undefined && !this.#returned.has(left)))
      throw this.#mistake("only what a function returned has fields or items here", at);
    if (field === undefined && operands.length !== 1) throw this.#mistake("expected one index between the braces", at);
    const part = this.#apply(
      field === undefined ? builtins.ITEM : builtins.fieldOf(field),
      [left, ...this.#values(operands)],
      at,
    );
    if (this.#returned.has(left)) this.#returned.add(part);
    return part;
  }

  #infix(symbol: string, operands: Node[], at: number): Node {
    const divisor = symbol === "\\" ? 0 : 1;
    const transpose = operands[divisor]?.operation?.name;
    if ((symbol !== "\\" && symbol !== "/") || (transpose !== "ctranspose" && transpose !== "transpose"))
      return this.#apply(infixOperator(symbol), operands, at);
    const plain = operands.with(divisor, operands[divisor].operands[0]);
    return this.#apply(builtins.adjointDivision(symbol, transpose), plain, at);
  }

  #shortCircuit(symbol: string, left: Node, right: Expression, at: number): Node {
    const outer = this.#condition;
    const holds = this.#apply(builtins.TRUTH, [left], at);
    this.#condition = symbol === "&&" ? holds : this.#apply(builtins.OPPOSITE, [holds], at);
    const other = this.#apply(builtins.TRUTH, [this.#value(right)], at);
    this.#condition = outer;
    return this.#apply(builtins.shortCircuit(symbol), [holds, other], at);
  }

  #assignment({ targets, operator, value, at }: Assignment): Node {
    if (this.#condition) throw this.#mistake("an assignment cannot follow && or ||", at);
    if (targets.length > 1) {
      const call: Chain = value.kind === "chain" ? value : { kind: "chain", first: value, links: [], at };
      const list = this.#chain(call, targets.length);
      const outputs = targets.map((_, k) => this.#apply(builtins.outputOf(k), [list], at));
      for (const [k, target] of targets.entries()) this.#store(target, outputs[k], false);
      return outputs[0];
    }
    const [target] = targets;
    let node = this.#value(value);
    if (operator) {
      const whole = this.#variable(target.name ?? "");
      if (!whole) throw this.#mistake(`${target.name} has no value yet`, target.at);
      const { subscripts: operands } = target;
      node = this.#infix(operator, [operands ? this.#link(whole, { operator: "(", operands, at }) : whole, node], at);
    }
    this.#store(target, node, !operator && value.kind === "matrix" && value.rows.length === 0);
    return node;
  }

  #store({ name, subscripts, at }: Target, value: Node, deletes: boolean): void {
    if (name === undefined) return;
    const array = subscripts && (this.#variable(name) ?? this.#matrix([], at));
    const operands = array && [array, value, ...this.#subscripts(array, subscripts, at)];
    this.assigned.set(name, operands ? this.#apply(assignment(deletes), operands, at) : value);
  }
}

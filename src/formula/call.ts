// A formula together with values for its names.
import { readTarget } from "../array/storing.js";
import { badArgument, failure } from "../core/errors.js";
import { NDArray } from "../core/ndarray.js";
import { isPlainObject } from "../core/plain-object.js";
import { revived } from "../core/revive.js";
import { isBuiltIn } from "./graph/builder.js";
import { type Program, programFor } from "./program.js";
import { isFormula } from "./recognize.js";
import { arrayResult, numberResult, readTargets, storeResults, variableResult } from "./results.js";
import { holeName } from "./syntax/source.js";

/** A compiled formula as data: the text around its interpolated values, and the values that it holds by name. */
export interface FormulaJson {
  readonly formula: readonly string[];
  readonly values: Readonly<Record<string, unknown>>;
}

export class Call {
  /** @param given The value of each of the program's names, or undefined. */
  constructor(
    readonly program: Program,
    readonly given: readonly unknown[],
  ) {}

  /** The same with further values, by name. */
  with(values: unknown): Call {
    if (values == null) return this;
    if (typeof values !== "object" || Array.isArray(values) || values instanceof NDArray || ArrayBuffer.isView(values))
      throw badArgument("values", "an object of named values", values);
    const named = values as Record<string, unknown>;
    const given = this.program.syntax.names.map(
      (name, k) => (Object.hasOwn(named, name) ? revived(named[name]) : undefined) ?? this.given[k],
    );
    return new Call(this.program, given);
  }

  value(): unknown {
    const [[result], values] = this.program.run(this.given, "last");
    return arrayResult(result, values[result.node.id]);
  }

  /** The last value as it is, which may be a plain number. */
  #scalarOrArray(): unknown {
    const [[result], values] = this.program.run(this.given, "last");
    const value = values[result.node.id];
    return typeof value === "number" ? value : arrayResult(result, value);
  }

  number(): number {
    return numberResult(this.#scalarOrArray());
  }

  variables(): Record<string, unknown> {
    const [results, values] = this.program.run(this.given, "all");
    return Object.fromEntries(results.map((result) => [result.name, variableResult(result, values[result.node.id])]));
  }

  into(target: unknown): void {
    const { names, targets } = readTargets(target);
    const arrays = targets.map((each) => readTarget("the target", each));
    const [results, values] = this.program.run(this.given, names ?? "last", arrays);
    if (results.every(({ node, isBorrowed }, k) => !isBorrowed && values[node.id] === arrays[k])) return;
    const made = results.map((result) => arrayResult(result, values[result.node.id]));
    storeResults(names ?? ["the result"], made, targets);
  }

  /** A function of the parameters that a solver passes, which the formula knows by their usual names. */
  asCallback(parameters: readonly string[]): (...args: unknown[]) => unknown {
    const { names } = this.program.syntax;
    const places = parameters.map((name) => names.indexOf(name));
    if (places.length === 1 && places[0] < 0) {
      const assigned = this.program.syntax.assigned;
      const unknowns = names.filter(
        (name, k) => this.given[k] === undefined && !isBuiltIn(name) && !assigned.has(name),
      );
      if (unknowns.length === 1) places[0] = names.indexOf(unknowns[0]);
    }
    return (...args) => {
      const given = this.given.slice();
      for (let k = 0; k < places.length; k++) if (places[k] >= 0) given[places[k]] = args[k];
      return new Call(this.program, given).#scalarOrArray();
    };
  }

  toJSON(): FormulaJson {
    const { source, names } = this.program.syntax;
    const held = names.flatMap((name, k) => (this.given[k] === undefined ? [] : [[name, this.given[k]]]));
    return { formula: [...source.parts], values: Object.fromEntries(held) };
  }
}

interface CallSite {
  readonly program: Program;
  /** For each name, its place among the interpolated values, or -1. */
  readonly holes: readonly number[];
}

const callSites = new WeakMap<object, CallSite>();
/** What stands behind each compiled formula. */
export const COMPILED = new WeakMap<object, Call>();

function readParts(parts: unknown, given: unknown): string[] {
  const texts = Array.isArray(parts) && parts.length <= 2 ** 20 ? Array.from(parts) : [];
  if (texts.length > 0 && texts.every((part) => typeof part === "string")) return texts;
  throw badArgument("the formula", "a template, a text or a compiled formula", given);
}

function callSiteOf(template: object, raw: unknown): CallSite {
  const program = programFor(readParts(raw, template));
  const places = new Map(program.syntax.source.parts.map((_, k) => [holeName(k), k]));
  const site = { program, holes: program.syntax.names.map((name) => places.get(name) ?? -1) };
  // Only a frozen template is sure to say the same next time.
  if (Object.isFrozen(template) && Object.isFrozen(raw)) callSites.set(template, site);
  return site;
}

const withoutValues = (program: Program): Call =>
  new Call(
    program,
    program.syntax.names.map(() => undefined),
  );

function fromJson(json: unknown): Call {
  const { formula, values } = (isPlainObject(json) ? json : { formula: [json] }) as Partial<FormulaJson>;
  return withoutValues(programFor(readParts(formula, json))).with(values);
}

/** The arguments of a tag, or else a formula and an object of values. */
export function readCall(formula: unknown, rest: readonly unknown[]): Call {
  const owner = Object(formula) as { raw?: unknown };
  const site = callSites.get(owner) ?? (Array.isArray(formula) && owner.raw ? callSiteOf(owner, owner.raw) : undefined);
  if (site) {
    const given = site.holes.map((place) => {
      if (place < 0) return undefined;
      if (rest[place] == null) throw badArgument(holeName(place), "a value", rest[place]);
      return rest[place];
    });
    return new Call(site.program, given);
  }
  if (rest.length > 1)
    throw failure("ARGUMENT", `takes a formula and one object of values, got ${rest.length + 1} arguments`);
  const call = COMPILED.get(owner) ?? fromJson(isFormula(formula) ? formula.toJSON() : formula);
  return call.with(rest[0]);
}

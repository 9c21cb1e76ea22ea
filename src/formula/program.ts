// A parsed formula, and its graphs: one for each choice of given names and of wanted results.
import { pathsOfFunctions } from "../core/catalogue.js";
import { badArgument, failure } from "../core/errors.js";
import type { NDArray } from "../core/ndarray.js";
import { Builder } from "./graph/builder.js";
import type { Node } from "./graph/node.js";
import type { Work } from "./plan/planner.js";
import { Stage } from "./plan/stage.js";
import { isFormula } from "./recognize.js";
import { parse, type Syntax } from "./syntax/parser.js";
import { Source } from "./syntax/source.js";

const MOST_GRAPHS = 16;
/** Among more values than this, one that is given twice is not looked for. */
const MOST_COMPARED = 32;
const ABSENT = -1;

/** The last statement's value, every assigned variable, or the variables of a list. */
export type Wanted = "last" | "all" | readonly string[];

export interface Result {
  readonly name: string;
  readonly node: Node;
  /** Whether its value may be a given one, a constant, a part of one, or another result. */
  readonly isBorrowed: boolean;
}

interface Graph {
  readonly wanted: Wanted;
  /** For each name, the place of the first name with the same value, or ABSENT. */
  readonly twins: readonly number[];
  /** For each name, the id of its value. */
  readonly ids: readonly number[];
  readonly constants: readonly unknown[];
  readonly results: readonly Result[];
  readonly firstStage: Stage;
}

/** What the results need, and every random draw, so that the stream does not depend on what is wanted. */
function workFor(nodes: readonly Node[], results: ReadonlySet<Node>): Work {
  const users: Node[][] = nodes.map(() => []);
  const steps = [];
  for (const node of nodes.toReversed()) {
    if (!node.operation || !(results.has(node) || users[node.id].length > 0 || node.operation.isRandom)) continue;
    steps.push(node);
    for (const { id } of node.operands) users[id].push(node);
  }
  return { steps: steps.reverse(), results, users };
}

function twinOf(given: readonly unknown[], place: number): number {
  const value = given[place];
  if (value === undefined) return ABSENT;
  return typeof value === "object" && given.length <= MOST_COMPARED ? given.indexOf(value) : place;
}

const isSame = (a: Wanted, b: Wanted): boolean =>
  a === b || (typeof a !== "string" && typeof b !== "string" && a.join() === b.join());

export class Program {
  readonly syntax: Syntax;
  readonly #graphs: Graph[] = [];

  constructor(parts: readonly string[]) {
    this.syntax = parse(new Source(parts));
  }

  /**
   * Returns what is wanted, and the values of the run by their ids.
   *
   * @param given The value of each of the syntax's names, or undefined.
   * @param targets An array for each result, which the run may write.
   */
  run(given: readonly unknown[], wanted: Wanted, targets?: readonly NDArray[]): [readonly Result[], unknown[]] {
    const { ids, constants, results, firstStage } = this.#graphFor(given, wanted);
    const values = constants.slice();
    for (let k = 0; k < ids.length; k++) {
      if (ids[k] === ABSENT) continue;
      if (typeof given[k] === "function") this.#requireOurs(given[k], k);
      values[ids[k]] = given[k];
    }
    const isDirect = targets && results.every(({ isBorrowed }) => !isBorrowed);
    const byNode = isDirect ? new Map(results.map(({ node }, k) => [node, targets[k]])) : undefined;
    for (let stage: Stage | undefined = firstStage; stage; ) stage = stage.run(values, byNode);
    return [results, values];
  }

  /** A formula runs no code of the program's. */
  #requireOurs(value: unknown, place: number): void {
    if (pathsOfFunctions().has(value as object) || isFormula(value)) return;
    throw badArgument(this.syntax.names[place], "an array, a compiled formula or one of Octavo's functions", value);
  }

  #graphFor(given: readonly unknown[], wanted: Wanted): Graph {
    search: for (const graph of this.#graphs) {
      for (let k = 0; k < given.length; k++) if (graph.twins[k] !== twinOf(given, k)) continue search;
      if (isSame(graph.wanted, wanted)) return graph;
    }
    const graph = this.#build(
      given.map((_, k) => twinOf(given, k)),
      wanted,
    );
    if (this.#graphs.unshift(graph) > MOST_GRAPHS) this.#graphs.pop();
    return graph;
  }

  #build(twins: readonly number[], wanted: Wanted): Graph {
    const { source, statements, names } = this.syntax;
    const builder = new Builder(source);
    const givenNodes: (Node | undefined)[] = [];
    for (const [k, name] of names.entries())
      givenNodes.push(twins[k] === ABSENT ? undefined : builder.give(name, givenNodes[twins[k]]));
    const last = statements.map(({ expression }) => builder.statement(expression)).at(-1);

    const nodeOf = (name: string): Node => {
      const node = wanted === "last" ? last : builder.assigned.get(name);
      if (node) return node;
      throw failure("ARGUMENT", wanted === "last" ? "the formula is empty" : `the formula does not assign ${name}`);
    };
    const nodes = new Set<Node>();
    const results = (wanted === "last" ? ["the result"] : wanted === "all" ? [...builder.assigned.keys()] : wanted).map(
      (name) => {
        const node = nodeOf(name);
        const isBorrowed = nodes.has(node) || !node.operation || node.operation.borrows === true;
        nodes.add(node);
        return { name, node, isBorrowed };
      },
    );
    return {
      wanted,
      twins,
      ids: givenNodes.map((node) => node?.id ?? ABSENT),
      constants: builder.nodes.map(({ literal }) => literal),
      results,
      firstStage: new Stage(source, workFor(builder.nodes, nodes), { carried: [], position: 0 }),
    };
  }
}

const MOST_KEPT_PROGRAMS = 256;
const LONGEST_KEPT_TEXT = 2 ** 14;
const byText = new Map<string, Program>();

/** Formulas that come as text, as they do to a worker, are parsed once while they stay in use. */
export function programFor(parts: readonly string[]): Program {
  if (parts.length > LONGEST_KEPT_TEXT || parts.reduce((sum, { length }) => sum + length, 0) > LONGEST_KEPT_TEXT)
    return new Program(parts);
  const key = JSON.stringify(parts);
  const program = byText.get(key) ?? new Program(parts);
  byText.delete(key);
  byText.set(key, program);
  if (byText.size > MOST_KEPT_PROGRAMS) byText.delete(byText.keys().next().value as string);
  return program;
}

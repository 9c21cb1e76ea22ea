// Plans one stage of a formula: arithmetic on plain numbers, then one native call, then calls of plain functions.
// What needs the type of such a call's result waits for the next stage.
import type { DType } from "../../core/dtype.js";
import type { Node } from "../graph/node.js";
import { INDEX } from "../graph/subscripts.js";
import { ELEMENTWISE_RULES, type Rule } from "./elementwise.js";
import { encode } from "./encode.js";
import { MATRIX_RULES } from "./matrices.js";
import { REDUCTION_RULES } from "./reductions.js";
import { Signature } from "./signature.js";
import { type Dims, ONE, type Term } from "./terms.js";

const RULES: ReadonlyMap<string, Rule> = new Map(
  Object.entries({ ...ELEMENTWISE_RULES, ...REDUCTION_RULES, ...MATRIX_RULES }),
);

/** These bound the size of the native code, and the work that is planned twice. */
const MOST_NODES = 128;
const MOST_POSTPONED = 16;

/** The nodes that a formula's results need. */
export interface Work {
  /** In the order of their ids. */
  readonly steps: readonly Node[];
  readonly results: ReadonlySet<Node>;
  /** By id. A node stands there once for each use. */
  readonly users: readonly (readonly Node[])[];
}

/** What is left to do: some earlier nodes, and the steps from a position on. */
export interface Remainder {
  readonly carried: readonly Node[];
  readonly position: number;
}

export interface Output {
  readonly node: Node;
  readonly dtype: DType;
  readonly shape: Dims;
}

export interface Plan {
  readonly signature: Signature;
  /** Nodes that should give a number, each with its place in the signature's table. */
  readonly arithmetic: readonly (readonly [node: Node, place: number])[];
  readonly code: Int32Array;
  /** Places among the signature's guards. */
  readonly inputs: readonly number[];
  readonly outputs: readonly Output[];
  readonly calls: readonly Node[];
  /** The ids of the values that no later stage needs. */
  readonly spent: readonly number[];
  readonly remainder?: Remainder;
}

class Planner {
  readonly #signature: Signature;
  readonly #terms = new Map<Node, Term | undefined>();
  readonly #states = new Map<Node, "arithmetic" | "deferred" | "called" | "postponed">();
  readonly #arithmetic: [Node, number][] = [];

  constructor(
    private readonly work: Work,
    private readonly values: readonly unknown[],
    isCautious: boolean,
  ) {
    this.#signature = new Signature(isCautious);
  }

  plan({ carried, position }: Remainder): Plan {
    const { steps, results, users } = this.work;
    for (const node of carried) this.#place(node);
    let next = position;
    while (
      next < steps.length &&
      this.#states.size < MOST_NODES &&
      this.#nodesThatAre("postponed").length < MOST_POSTPONED
    )
      this.#place(steps[next++]);

    // A deferred node is computed now if something else is, or else waits to be fused with what is postponed.
    const done = new Set([...this.#nodesThatAre("arithmetic"), ...this.#nodesThatAre("called")]);
    const deferred = this.#nodesThatAre("deferred");
    for (const node of deferred.toReversed()) {
      const isDue = (user: Node) => done.has(user) || !this.#states.has(user);
      if (results.has(node) || users[node.id].length === 0 || users[node.id].some(isDue)) done.add(node);
    }
    const isFused = (node: Node) => done.has(node) && this.#states.get(node) === "deferred";
    const stored = deferred.filter((node) => done.has(node) && (results.has(node) || !users[node.id].every(isFused)));
    const terms = stored.map((node) => this.#terms.get(node) as Term);
    const left = [...this.#states.keys()].filter((node) => !done.has(node));
    const isPast = (user: Node) =>
      done.has(user) || (!this.#states.has(user) && user.id < (steps[next]?.id ?? Infinity));
    const operands = new Set([...done].flatMap((node) => node.operands));
    const isLast = left.length === 0 && next === steps.length;
    this.#signature.seal();
    return {
      signature: this.#signature,
      arithmetic: this.#arithmetic,
      ...encode(terms),
      outputs: stored.map((node, k) => ({ node, dtype: terms[k].dtype, shape: terms[k].shape })),
      calls: this.#nodesThatAre("called"),
      spent: isLast
        ? []
        : [...operands]
            .filter((node) => node.operation && !results.has(node) && users[node.id].every(isPast))
            .map(({ id }) => id),
      remainder: isLast ? undefined : { carried: left, position: next },
    };
  }

  #nodesThatAre(state: string): Node[] {
    return [...this.#states].flatMap(([node, own]) => (own === state ? [node] : []));
  }

  #termOf(node: Node): Term | undefined {
    if (!this.#terms.has(node)) this.#terms.set(node, this.#signature.observe(node, this.values[node.id]));
    return this.#terms.get(node);
  }

  #place(node: Node): void {
    const name = node.operation?.name ?? "";
    const states = node.operands.map((operand) => this.#states.get(operand));
    const waitsItsTurn =
      node.operation?.isRandom && this.#nodesThatAre("postponed").some((each) => each.operation?.isRandom);
    if (waitsItsTurn || states.includes("postponed") || (RULES.has(name) && states.includes("called"))) {
      this.#states.set(node, "postponed");
      return;
    }
    const isSubscript = name === INDEX.name || name.startsWith("end ");
    const isPlannable = !states.includes("called") && (RULES.has(name) || isSubscript);
    const terms = isPlannable ? node.operands.map((operand) => this.#termOf(operand)) : [];
    const givesNumber = isPlannable && !states.includes("deferred") && this.#givesNumber(node, name, terms);
    if (givesNumber && this.#signature.risks()) {
      const place = this.#signature.variable();
      this.#arithmetic.push([node, place]);
      this.#terms.set(node, this.#signature.numberAt(place));
      this.#states.set(node, "arithmetic");
      return;
    }
    const isOfNumbers = terms.every((term, k) => term?.kind === "number" && states[k] !== "deferred");
    const term = isPlannable && !isOfNumbers ? this.#fused(node, name, terms) : undefined;
    if (term) term.isShared ||= this.work.results.has(node) || this.work.users[node.id].length > 1;
    this.#terms.set(node, term);
    this.#states.set(node, term ? "deferred" : "called");
  }

  /** Whether the plain function makes a real number of these, where it does not make a complex one. */
  #givesNumber({ operands }: Node, name: string, terms: readonly (Term | undefined)[]): boolean {
    const [x, ...more] = terms;
    if (name.startsWith("end ")) return x !== undefined;
    if (!more.every((term) => term?.kind === "number")) return false;
    if (name === INDEX.name) return x?.dtype === "float64" && (more.length === 1 || more.length === x.shape.length);
    if (x?.kind !== "number" || name in REDUCTION_RULES) return false;
    return RULES.get(name)?.(terms, new Signature(false), operands)?.dtype === "float64";
  }

  #fused({ operands }: Node, name: string, terms: readonly (Term | undefined)[]): Term | undefined {
    const [x] = terms;
    if (name === INDEX.name && x && operands.length === 2 && operands[1].literal === ":")
      return { kind: "view", dtype: x.dtype, shape: [this.#signature.productOf(x.shape), ONE], operands: [x] };
    return RULES.get(name)?.(terms, this.#signature, operands);
  }
}

export const planStage = (work: Work, remainder: Remainder, values: readonly unknown[], isCautious: boolean): Plan =>
  new Planner(work, values, isCautious).plan(remainder);

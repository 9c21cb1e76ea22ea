// Writes terms as the code of native/formula/machine.h.
import type { DType } from "../../core/dtype.js";
import { sameShape } from "../../core/shape.js";
import { FLOAT_DTYPES, INSTRUCTIONS } from "../../native/formulas.js";
import { bytesOf, kernelNumber } from "./kernels.js";
import { encodeSteps } from "./steps.js";
import { copyOfTerm, type Dims, type MapTerm, ONE, type ProductTerm, storedIn, type Term } from "./terms.js";

const typeNumber = ({ dtype }: Term): number => (FLOAT_DTYPES as readonly DType[]).indexOf(dtype);
const isLeaf = ({ kind }: Term): boolean => kind === "number" || kind === "array";

/** The shape that the pass of a map or a reduction runs over. */
const domainOf = (root: Term): Dims => (root.kind === "reduction" ? root.operands[0] : root).shape;

/** Each term once, after its operands. */
function inOrder(results: readonly Term[]): Term[] {
  const order = new Set<Term>();
  const visit = (term: Term): void => {
    if (order.has(term)) return;
    term.operands.forEach(visit);
    order.add(term);
  };
  results.forEach(visit);
  return [...order];
}

/** The pass that each map joins: that of its users, if they share one of its shape. Other terms are stored. */
function passesOf(order: readonly Term[], stored: ReadonlySet<Term>): Map<Term, Term> {
  const joined = new Map<Term, Term>();
  const wanted = new Map<Term, Term | undefined>();
  for (const term of order.toReversed()) {
    const pass = wanted.get(term);
    if (pass && term.kind === "map" && !stored.has(term) && sameShape(term.shape, domainOf(pass)))
      joined.set(term, pass);
    const own = term.kind === "map" || term.kind === "reduction" ? (joined.get(term) ?? term) : undefined;
    for (const operand of term.operands)
      wanted.set(operand, wanted.has(operand) && wanted.get(operand) !== own ? undefined : own);
  }
  return joined;
}

class Encoder {
  readonly inputs: number[] = [];
  readonly #arrays = new Map<Term, number>();
  readonly #instructions: { words: number[]; read: number[] }[] = [];
  #read: number[] = [];
  #arrayCount: number;
  readonly #firstTemporary: number;

  constructor(results: readonly Term[]) {
    const homes = new Set<Term>();
    const outputs = results.map((result) => {
      const stored = storedIn(result);
      const home = isLeaf(stored) || homes.has(stored) ? copyOfTerm(result) : stored;
      homes.add(home);
      return home;
    });
    const order = inOrder(outputs);
    for (const term of order) if (term.kind === "array") this.#arrays.set(term, this.inputs.push(term.place) - 1);
    for (const [k, term] of outputs.entries()) this.#arrays.set(term, this.inputs.length + k);
    this.#arrayCount = this.#firstTemporary = this.inputs.length + outputs.length;
    for (const term of order.toReversed()) {
      if (term.kind === "product" && term.addend) this.#arrays.set(term.addend, this.#arrayOf(term));
    }
    const joined = passesOf(order, homes);
    for (const term of order) {
      if (isLeaf(term) || storedIn(term) !== term || joined.has(term)) continue;
      this.#read = [];
      const words = this.#instruction(
        term,
        order.filter((each) => each === term || joined.get(each) === term),
      );
      this.#instructions.push({ words, read: this.#read });
    }
  }

  /** A temporary is released after the last instruction that reads it. */
  code(): Int32Array {
    const lastReader = new Map(this.#instructions.flatMap(({ read }, k) => read.map((array) => [array, k])));
    const words = this.#instructions.flatMap(({ words, read }, k) => {
      const spent = [...new Set(read)].filter((array) => array >= this.#firstTemporary && lastReader.get(array) === k);
      return [...words, ...spent.flatMap((array) => [INSTRUCTIONS.release, array])];
    });
    return Int32Array.from([this.#arrayCount - this.#firstTemporary, ...words]);
  }

  #arrayOf(term: Term): number {
    const stored = storedIn(term);
    if (stored.kind === "number") return -1 - stored.place;
    const number = this.#arrays.get(stored) ?? this.#arrayCount++;
    this.#arrays.set(stored, number);
    return number;
  }

  #operand(term: Term): number {
    const number = this.#arrayOf(term);
    this.#read.push(number);
    return number;
  }

  #matrix(term: Term): number[] {
    return [...term.shape, this.#operand(term)];
  }

  /** @param members The terms of its pass, in order, and last itself. */
  #instruction(term: Term, members: readonly Term[]): number[] {
    const [x, y] = term.operands;
    const result = this.#arrayOf(term);
    switch (term.kind) {
      case "product":
        return [INSTRUCTIONS.product, ...this.#product(term), result];
      case "solve":
        return [INSTRUCTIONS.solve, typeNumber(term), ...this.#matrix(x), ...this.#matrix(y), result];
      case "transpose":
        return [INSTRUCTIONS.transpose, bytesOf(x.dtype), ...this.#matrix(x), result];
      case "reduction": {
        const reduction = [1, kernelNumber(term.fold), kernelNumber(term.combine), ...term.axes];
        return [...this.#pass(x, members.slice(0, -1) as MapTerm[]), ...reduction, result];
      }
      default:
        return [...this.#pass(term, members as MapTerm[]), 0, result];
    }
  }

  #product(term: ProductTerm): number[] {
    const factors = term.factors.flatMap(({ term, form }) => [...this.#matrix(term), "NTC".indexOf(form)]);
    const scales = term.scales.map((scale) => this.#operand(scale));
    return [typeNumber(term), ...factors, Number(term.isNegated), scales.length, ...scales, term.addend ? 1 : 0];
  }

  #pass(value: Term, members: readonly MapTerm[]): number[] {
    const { shape } = value;
    // A copy is always last, and its value is that of its operand.
    const maps = members.filter(({ kernel }) => kernel !== undefined);
    const last = maps.length < members.length ? value.operands[0] : value;
    const mentioned = new Set([...maps.flatMap(({ operands }) => operands), last]);
    const loads = [...mentioned].filter((term) => !maps.includes(term as MapTerm));
    const { words, valueCount, placeOf } = encodeSteps(maps, loads);
    const loadWords = loads.flatMap((term) => [
      ...shape.map((_, axis) => ((term.shape[axis] ?? ONE) === ONE ? 0 : 1)),
      bytesOf(term.dtype),
      this.#operand(term),
    ]);
    const head = [INSTRUCTIONS.pass, shape.length, ...shape, valueCount, loads.length];
    return [...head, ...loadWords, ...words, placeOf(last)];
  }
}

/** Code that makes each result in the output of its place, and the guards whose arrays are its inputs. */
export function encode(results: readonly Term[]): { code: Int32Array; inputs: number[] } {
  const encoder = new Encoder(results);
  return { code: encoder.code(), inputs: encoder.inputs };
}

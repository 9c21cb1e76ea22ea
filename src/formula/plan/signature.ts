// What a plan assumes of its values: their dtypes, and which of their lengths are equal or 1.
import { isComplex } from "../../core/complex.js";
import { type DType, dtypeOfData } from "../../core/dtype.js";
import { OctavoError } from "../../core/errors.js";
import { NDArray } from "../../core/ndarray.js";
import { isFlatList, readArray } from "../../core/read-arrays.js";
import type { Node } from "../graph/node.js";
import { type Dim, type Dims, ONE, SCALAR, type Term } from "./terms.js";

interface Guard {
  readonly id: number;
  readonly kind: "number" | "array" | "other";
  /** Where a number goes in the table. */
  readonly place: number;
  readonly dtype?: DType;
  /** A length that appears here first is negated. */
  readonly dims: readonly number[];
  readonly isList: boolean;
}

/** A value as a dense array with elements. What is anything else, or unreadable, is left to the plain functions. */
function denseOf(value: unknown): NDArray | undefined {
  const isArray =
    value instanceof NDArray ||
    Array.isArray(value) ||
    typeof value === "boolean" ||
    dtypeOfData(value) ||
    isComplex(value);
  if (!isArray) return undefined;
  try {
    const array = readArray("x", value);
    return array.data.length > 0 ? array : undefined;
  } catch (error) {
    if (error instanceof OctavoError) return undefined;
    throw error;
  }
}

export class Signature {
  /** The lengths and scalars of the run under way. */
  numbers: number[] | Float64Array = [0, 1];
  /** Whether the plan may find that the values need the plain functions. */
  mayDecline = false;
  /** The guards of the matrices that are solved with. A declared `matrix_type` sends them to the plain functions. */
  readonly divisors: number[] = [];
  readonly #guards: Guard[] = [];
  readonly #products: (readonly [place: Dim, factors: Dims])[] = [];
  readonly #bounds: (readonly [dim: Dim, bound: number, isWithin: boolean])[] = [];
  readonly #dimOfLength = new Map<number, Dim>([[1, ONE]]);
  readonly #literals = new Map<unknown, Term>();

  /** @param isCautious Plans nothing that may decline. */
  constructor(readonly isCautious: boolean) {}

  /** Asks leave for something that may decline. */
  risks(): boolean {
    this.mayDecline ||= !this.isCautious;
    return !this.isCautious;
  }

  #addNumber(value: number): number {
    return (this.numbers as number[]).push(value) - 1;
  }

  numberAt(place: number, literal?: number): Term {
    return { kind: "number", dtype: "float64", shape: SCALAR, operands: [], place, literal };
  }

  literal(value: number): Term {
    const key = Object.is(value, -0) ? "-0" : value;
    const term = this.#literals.get(key) ?? this.numberAt(this.#addNumber(value), value);
    this.#literals.set(key, term);
    return term;
  }

  /** A place for a number that each run computes. */
  variable(): number {
    return this.#addNumber(0);
  }

  productOf(dims: Dims): Dim {
    const factors = dims.filter((dim) => dim !== ONE);
    if (factors.length < 2) return factors[0] ?? ONE;
    const known = this.#products.find(([, others]) => others.join() === factors.join());
    if (known) return known[0];
    const place = this.#addNumber(factors.reduce((count, dim) => count * this.numbers[dim], 1));
    this.#products.push([place, factors]);
    return place;
  }

  /** The answer becomes one more assumption. */
  isAtMost(dim: Dim, bound: number): boolean {
    const isWithin = this.numbers[dim] <= bound;
    this.#bounds.push([dim, bound, isWithin]);
    return isWithin;
  }

  /** The term for a value at hand, if it has one. Later runs must have a value like it. */
  observe({ id, literal }: Node, value: unknown): Term | undefined {
    if (typeof literal === "number") return this.literal(literal);
    if (typeof literal === "string") return undefined;
    const array = denseOf(value);
    const isList = isFlatList(value);
    const kind = typeof value === "number" ? "number" : array ? "array" : "other";
    const place = kind === "number" ? this.variable() : 0;
    const dims = (array?.shape ?? []).map((length) => {
      const known = this.#dimOfLength.get(length);
      if (known !== undefined) return known;
      this.#dimOfLength.set(length, this.#addNumber(length));
      return 1 - this.numbers.length;
    });
    const count = this.#guards.push({ id, kind, place, dtype: array?.dtype, dims, isList });
    if (!array) return kind === "number" ? this.numberAt(place) : undefined;
    return { kind: "array", dtype: array.dtype, shape: dims.map(Math.abs), operands: [], place: count - 1, isList };
  }

  /** Ends the planning. */
  seal(): void {
    this.numbers = Float64Array.from(this.numbers);
  }

  /** If the values fit, fills the table of numbers and returns the array of each guard. */
  match(values: readonly unknown[]): NDArray[] | undefined {
    const { numbers } = this;
    const guards = this.#guards;
    const arrays: NDArray[] = new Array(guards.length);
    for (let k = 0; k < guards.length; k++) {
      const guard = guards[k];
      const value = values[guard.id];
      if (typeof value === "number") {
        if (guard.kind !== "number") return undefined;
        numbers[guard.place] = value;
        continue;
      }
      const array = guard.kind === "number" ? undefined : denseOf(value);
      if (guard.kind === "other" && !array) continue;
      if (!array || array.dtype !== guard.dtype || guard.isList !== (array !== value && isFlatList(value)))
        return undefined;
      if (!this.#bind(guard.dims, array.shape)) return undefined;
      arrays[k] = array;
    }
    for (const [place, factors] of this.#products) numbers[place] = factors.reduce((n, dim) => n * numbers[dim], 1);
    return this.#bounds.every(([dim, bound, isWithin]) => numbers[dim] <= bound === isWithin) ? arrays : undefined;
  }

  /** A shape in the run under way. */
  lengthsOf(dims: Dims): number[] {
    const lengths = [];
    for (const dim of dims) {
      // V8 keeps lists of small integers in a form of their own, which other shapes have.
      const length = this.numbers[dim];
      lengths.push(length < 2 ** 30 ? length | 0 : length);
    }
    return lengths;
  }

  #bind(dims: readonly number[], shape: readonly number[]): boolean {
    if (dims.length !== shape.length) return false;
    for (let axis = 0; axis < dims.length; axis++) {
      const dim = dims[axis];
      if (dim < 0 ? shape[axis] === 1 : this.numbers[dim] !== shape[axis]) return false;
      if (dim < 0) this.numbers[-dim] = shape[axis];
    }
    return true;
  }
}

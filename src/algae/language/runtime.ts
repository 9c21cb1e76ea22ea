// Everything that compiled code may call.
import { failure } from "../../core/errors.js";
import { NDArray } from "../../core/ndarray.js";
import {
  AlgaeFunction,
  assignMatrix,
  assignVector,
  decodeText,
  describe,
  Entity,
  type Index,
  Integer,
  indexMatrix,
  indexVector,
  LENT,
  Matrix,
  OWNED,
  ownedTable,
  progression,
  share,
  Table,
  tooManyArguments,
  toText,
  toVector,
  type Value,
  Vector,
  vectorOfProgression,
} from "../values/index.js";
import { numberOf } from "./arithmetic.js";

export { adjoint, append, FALSE, getMember, setMember, share, stack, TRUE } from "../values/index.js";
export * from "./arithmetic.js";

/** The numbers of a dense integer or real array. */
function plainNumbers({ store, type }: Vector | Matrix): Float64Array | undefined {
  return store instanceof NDArray && type !== "complex" ? store.data : undefined;
}

/** A scalar index counted from 0, or NaN if it needs the general rules. */
function positionOf(index: Index, length: number): number {
  const k = numberOf(index);
  return k >= 1 && k <= length && (k | 0) === k ? k - 1 : NaN;
}

export function readVector(x: Value, index: Index): Value {
  if (x instanceof Vector) {
    const data = plainNumbers(x);
    const k = data ? positionOf(index, data.length) : NaN;
    if (data && k >= 0) return x.type === "real" ? data[k | 0] : new Integer(data[k | 0] | 0);
    const position = positionOf(index, x.ne);
    if (position >= 0) return x.at(position);
  }
  return indexVector(x, index);
}

export function readMatrix(x: Value, rowIndex: Index, columnIndex: Index): Value {
  if (x instanceof Matrix) {
    const { shape } = x.store;
    const row = positionOf(rowIndex, shape[0]);
    const column = positionOf(columnIndex, shape[1]);
    if (row >= 0 && column >= 0) {
      const data = x.type === "real" && plainNumbers(x);
      return data ? data[(row | 0) + (column | 0) * shape[0]] : x.at(row | 0, column | 0);
    }
  }
  return indexMatrix(x, rowIndex, columnIndex);
}

/** Stores a scalar in place if the array is owned, dense and wide enough for it. */
function tryStore(x: Vector | Matrix, offset: number, value: Value): boolean {
  const data = x.ownership === OWNED && offset >= 0 && plainNumbers(x);
  if (!data) return false;
  if (typeof value === "number" && x.type === "real") data[offset] = value;
  else if (value instanceof Integer) data[offset] = value.value;
  else return false;
  return true;
}

export function writeVector(x: Value, index: Index, value: Value): Value {
  return x instanceof Vector && tryStore(x, positionOf(index, x.ne), value) ? x : assignVector(x, index, value);
}

export function writeMatrix(x: Value, rowIndex: Index, columnIndex: Index, value: Value): Value {
  if (x instanceof Matrix && x.symmetry === "general") {
    const { shape } = x.store;
    if (tryStore(x, positionOf(rowIndex, shape[0]) + positionOf(columnIndex, shape[1]) * shape[0], value)) return x;
  }
  return assignMatrix(x, rowIndex, columnIndex, value);
}

/** A holder on the way to the target of an assignment. */
export const own = (holder: Value): Value => (holder instanceof Table ? ownedTable(holder) : holder);

/** Keeps an argument from being changed in place during a call. If it returns true, `reclaim` it afterwards. */
export function lend(x: Value): boolean {
  if (!(x instanceof Entity) || x.ownership !== OWNED) return false;
  x.ownership = LENT;
  return true;
}

export function reclaim(x: Entity): void {
  if (x.ownership === LENT) x.ownership = OWNED;
}

/** Checks what is about to be called. */
export function callable(f: Value, count: number, name: string): AlgaeFunction {
  if (!(f instanceof AlgaeFunction)) {
    throw failure("ARGUMENT", `cannot call ${name && `${decodeText(name)}, which is `}${describe(f)}`);
  }
  if (count > f.code.most) throw tooManyArguments(f, count);
  return f;
}

export const memberName = (x: Value): string => toText("the name of a member", x);

export function table(names: readonly string[], members: readonly Value[]): Table {
  return new Table(names.map((name, k) => [name, members[k]]));
}

export const range = (from: Value, to: Value, step: Value): Value => vectorOfProgression(progression(from, to, step));

/** What a `for` loop runs through. */
export interface Sequence {
  readonly count: number;
  at(k: number): Value;
}

class Elements implements Sequence {
  declare readonly count: number;
  declare private readonly vector: Vector;

  constructor(vector: Vector) {
    this.count = vector.ne;
    this.vector = vector;
  }

  at(k: number): Value {
    return this.vector.at(k);
  }
}

class Counter implements Sequence {
  declare readonly count: number;
  declare private readonly first: number;
  declare private readonly step: number;

  constructor(first: number, step: number, count: number) {
    this.count = count;
    this.first = first;
    this.step = step;
  }

  at(k: number): Value {
    return new Integer((this.first + k * this.step) | 0);
  }
}

export const elementsOf = (x: Value): Sequence => new Elements(toVector("the values of a for loop", share(x)));

/** A range of integers is counted through, and never stored. */
export function elementsOfRange(from: Value, to: Value, step: Value): Sequence {
  if (from instanceof Integer && to instanceof Integer && step instanceof Integer && step.value > 0) {
    const span = to.value - from.value;
    return new Counter(from.value, span < 0 ? -step.value : step.value, Math.floor(Math.abs(span) / step.value) + 1);
  }
  return elementsOf(range(from, to, step));
}

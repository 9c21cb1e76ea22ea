import type { Complex } from "../../core/complex.js";
import { failure } from "../../core/errors.js";
import { type NDArray, requireListable } from "../../core/ndarray.js";
import { runAs } from "../../core/publish.js";
import { SparseMatrix } from "../../core/sparse-matrix.js";
import { zeroBased } from "../../core/subscripts.js";
import { DEFAULT_DIGITS } from "./context.js";
import { sparseStore } from "./engine.js";
import { Entity, type Table } from "./entities.js";
import { previewText } from "./print.js";
import { type ElementType, Integer, type NumericType, type Scalar, zeroOf } from "./scalars.js";
import {
  denseStore,
  findEntry,
  forEachNonzero,
  isSparseStore,
  type NumericStore,
  type Store,
  type Stores,
  storedAt,
  TextStore,
} from "./store.js";
import { decodeText } from "./text.js";

/** An element of each type, as JavaScript sees it. */
export interface Elements {
  integer: number;
  real: number;
  complex: Complex;
  character: string;
}

interface ElementData extends Record<NumericType, Float64Array> {
  character: string[];
}

interface DTypes extends Record<"integer" | "real", "float64"> {
  complex: "complex128";
  character: never;
}

export type Density = "dense" | "sparse" | "sparse_upper";
export type Symmetry = "general" | "symmetric" | "hermitian";

export function plainScalar(x: Scalar): Elements[ElementType] {
  return typeof x === "string" ? decodeText(x) : x instanceof Integer ? x.value : x;
}

/** What vectors and matrices have in common. */
export abstract class AlgaeArray<T extends ElementType = ElementType> extends Entity {
  declare readonly type: T;
  /** @internal A vector's is one column. That of a `sparse_upper` matrix holds both triangles. */
  declare store: Stores[T];
  /** @internal Members other than the built-in ones. */
  declare readonly members: Table | null;

  /** @internal */
  constructor(type: T, store: Store, members: Table | null) {
    super();
    this.type = type;
    this.store = store as Stores[T];
    this.members = members;
  }

  abstract get density(): Density;

  /** The number of elements that are stored: all of a dense array, and for `sparse_upper` those above the diagonal. */
  get nn(): number {
    const { store, density } = this;
    if (density === "dense") return store.shape[0] * store.shape[1];
    if (density === "sparse" && store instanceof SparseMatrix) return store.rowIndices.length;
    let count = 0;
    forEachNonzero(store, (row, column) => {
      if (density === "sparse" || row < column) count++;
    });
    return count;
  }

  /** Every element, column by column, indexed from 0. Dense numbers are not copied; a complex one takes two places. */
  get data(): ElementData[T] {
    const store: Store = this.store;
    if (store instanceof TextStore) return store.data.map(decodeText) as ElementData[T];
    return (store instanceof SparseMatrix ? this.toNDArray() : store).data as ElementData[T];
  }

  /** The numbers as a dense array, without copying if they are dense already. A vector gives a column. */
  toNDArray(): NDArray<DTypes[T]>;
  toNDArray(): NDArray {
    return runAs("toNDArray", () => denseStore(this.numbers()));
  }

  /** The numbers as a sparse matrix, without copying if they are sparse already. A vector gives a column. */
  toSparse(): SparseMatrix<DTypes[T]>;
  toSparse(): SparseMatrix {
    return runAs("toSparse", () => sparseStore(this.numbers()));
  }

  private numbers(): NumericStore {
    const store: Store = this.store;
    if (store instanceof TextStore) throw failure("ARGUMENT", "expected a numeric array, got one of strings");
    return store;
  }

  /** @internal The element in a row and a column, counting from 0 and unchecked. */
  at(row: number, column = 0): Scalar {
    const store: Store = this.store;
    const offset = store instanceof SparseMatrix ? findEntry(store, row, column) : row + column * store.shape[0];
    return offset < 0 ? zeroOf(this.type) : storedAt(this.type, store, offset);
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

/**
 * A vector: it has no orientation, and may be labelled and sparse. Make one with `vector`, `label` or any function.
 *
 * @example
 * const v = label([10, 20], ["a", "b"]);
 * v.get(2); // => 20
 * v.eid.toArray(); // => ["a", "b"]
 */
export class Vector<T extends ElementType = ElementType> extends AlgaeArray<T> {
  /** The label of each element. */
  declare readonly eid: Vector | null;

  /** @internal Trusts its arguments. */
  constructor(type: T, column: Store, eid: Vector | null = null, members: Table | null = null) {
    super(type, column, members);
    this.eid = eid;
  }

  get class(): "vector" {
    return "vector";
  }

  /** The number of elements. */
  get ne(): number {
    return this.store.shape[0];
  }

  get density(): "dense" | "sparse" {
    return isSparseStore(this.store) ? "sparse" : "dense";
  }

  /** One element, counting from 1. */
  get(index: number): Elements[T] {
    return plainScalar(this.at(runAs("get", () => zeroBased("index", index, this.ne)))) as Elements[T];
  }

  *[Symbol.iterator](): IterableIterator<Elements[T]> {
    for (let k = 0; k < this.ne; k++) yield plainScalar(this.at(k)) as Elements[T];
  }

  toArray(): Elements[T][] {
    runAs("toArray", () => requireListable(this.ne));
    return [...this];
  }

  toJSON(): Elements[T][] {
    return this.toArray();
  }

  override toString(): string {
    return `Vector ${this.ne} ${this.type} ${this.density}\n${previewText(this, DEFAULT_DIGITS)}`.trimEnd();
  }
}

export interface MatrixTraits {
  readonly rid?: Vector | null;
  readonly cid?: Vector | null;
  readonly symmetry?: Symmetry;
  /** Makes a sparse matrix that is symmetric or hermitian `sparse` rather than `sparse_upper`. */
  readonly bothTriangles?: boolean;
  readonly members?: Table | null;
}

/**
 * A matrix, which may be labelled, sparse and flagged symmetric. Make one with `matrix`, `label` or any function.
 *
 * @example
 * const A = symmetric([[2, 1], [1, 2]]);
 * A.symmetry; // => "symmetric"
 * A.toNDArray(); // => [[2, 1], [1, 2]]
 */
export class Matrix<T extends ElementType = ElementType> extends AlgaeArray<T> {
  /** The label of each row. */
  declare readonly rid: Vector | null;
  /** The label of each column. */
  declare readonly cid: Vector | null;
  /** A flag that functions carry along and go by. It is never detected from the values. */
  declare readonly symmetry: Symmetry;
  /** @internal */
  declare readonly bothTriangles: boolean;

  /** @internal Trusts its arguments. Another matrix can serve as the traits. */
  constructor(type: T, store: Store, traits: MatrixTraits = {}) {
    super(type, store, traits instanceof Matrix ? null : (traits.members ?? null));
    const { symmetry = "general" } = traits;
    this.rid = traits.rid ?? null;
    this.cid = traits.cid ?? null;
    this.symmetry = symmetry === "hermitian" && type !== "complex" ? "symmetric" : symmetry;
    this.bothTriangles = traits.bothTriangles ?? false;
  }

  get class(): "matrix" {
    return "matrix";
  }

  /** The number of rows. */
  get nr(): number {
    return this.store.shape[0];
  }

  /** The number of columns. */
  get nc(): number {
    return this.store.shape[1];
  }

  get density(): Density {
    if (!isSparseStore(this.store)) return "dense";
    return this.symmetry === "general" || this.bothTriangles ? "sparse" : "sparse_upper";
  }

  /** @internal A copy that shares the store and keeps the members. */
  with(changes: MatrixTraits): Matrix<T> {
    const { rid, cid, symmetry, bothTriangles, members } = this;
    return new Matrix(this.type, this.store, { rid, cid, symmetry, bothTriangles, members, ...changes });
  }

  /** One element, counting from 1. */
  get(row: number, column: number): Elements[T] {
    const element = runAs("get", () => this.at(zeroBased("row", row, this.nr), zeroBased("column", column, this.nc)));
    return plainScalar(element) as Elements[T];
  }

  /** A list of rows. */
  toArray(): Elements[T][][] {
    runAs("toArray", () => requireListable(this.nr * (this.nc || 1)));
    return Array.from({ length: this.nr }, (_, row) =>
      Array.from({ length: this.nc }, (_, column) => plainScalar(this.at(row, column)) as Elements[T]),
    );
  }

  toJSON(): Elements[T][][] {
    return this.toArray();
  }

  override toString(): string {
    const heading = `Matrix ${this.nr}x${this.nc} ${this.type} ${this.density} ${this.symmetry}`;
    return `${heading}\n${previewText(this, DEFAULT_DIGITS)}`.trimEnd();
  }
}

export function isArray(value: unknown): value is Vector | Matrix {
  return value instanceof AlgaeArray;
}

/** An array of the class, labels and symmetry of another, with new elements and no further members. */
export function like<T extends ElementType>(model: Vector, type: T, store: Store): Vector<T>;
export function like<T extends ElementType>(model: Matrix, type: T, store: Store): Matrix<T>;
export function like<T extends ElementType>(model: Vector | Matrix, type: T, store: Store): Vector<T> | Matrix<T>;
export function like(model: Vector | Matrix, type: ElementType, store: Store): Vector | Matrix {
  return model instanceof Vector ? new Vector(type, store, model.eid) : new Matrix(type, store, model);
}

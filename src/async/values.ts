// Arguments and results as trees of plain data, which can be posted to a thread or written to a queue.

import { catalogue, hasTrait, pathsOfFunctions } from "../core/catalogue.js";
import { ndarray } from "../core/construct.js";
import { type Data, type DType, dtypeOfData } from "../core/dtype.js";
import { badArgument, failure } from "../core/errors.js";
import { NDArray } from "../core/ndarray.js";
import { runAs } from "../core/publish.js";
import { readArray } from "../core/read-arrays.js";
import type { Shape } from "../core/shape.js";
import { type SparseDType, SparseMatrix } from "../core/sparse-matrix.js";
import { allocateData } from "../core/storage.js";
import { isFormula } from "../formula/recognize.js";
import { CLASSES } from "./travellers.js";

export type Packed =
  | undefined
  | null
  | number
  | boolean
  | string
  | Data
  | Packed[]
  | { kind: "array"; data: Data; shape: Shape; dtype: DType }
  | {
      kind: "sparse";
      columnStarts: Int32Array;
      rowIndices: Int32Array;
      data: Data<SparseDType>;
      shape: readonly [number, number];
      dtype: SparseDType;
    }
  | { kind: "function"; path: string }
  | { kind: "formula"; json: Packed }
  | { kind: "object"; className?: string; entries: [string, Packed][] };

const DEEPEST_NESTING = 80;

/** Below this size, posting copies a buffer faster than it moves one. */
const WORTH_MOVING_BYTES = 2 ** 12;

const givenUp = new WeakSet<ArrayBufferLike>();

const dataOf = (x: NDArray | SparseMatrix | Data): Data[] =>
  x instanceof SparseMatrix ? [x.columnStarts, x.rowIndices, x.data] : [x instanceof NDArray ? x.data : x];

/**
 * Lets the next call that takes `x` move its memory to the worker instead of copying it. `x` is unusable from
 * the moment of that call.
 * A view of part of a buffer is still copied.
 *
 * @param x A typed array, an `NDArray` or a `SparseMatrix`.
 * @returns `x` itself.
 * @see {@link createPool}
 * @example
 * const samples = Float64Array.of(1, 1, 1, 1);
 * await fft(transfer(samples)); // => [4, 0, 0, 0]
 * samples.length; // => 0
 */
export function transfer<T extends NDArray | SparseMatrix | Data>(x: T): T {
  if (!(x instanceof NDArray || x instanceof SparseMatrix || dtypeOfData(x))) {
    throw runAs("transfer", () => badArgument("x", "an array or a typed array", x));
  }
  for (const data of dataOf(x)) givenUp.add(data.buffer);
  return x;
}

export const isShared = (data: Data): boolean => data.buffer instanceof SharedArrayBuffer;

export class Packer {
  /** The buffers that the packed values own, and that posting should move. */
  readonly moved = new Set<ArrayBuffer>();
  #holdsCallersMemory = false;

  /** @param ownsValues False for a caller's values, which are copied so that later changes do not reach the call. */
  constructor(private readonly ownsValues: boolean) {}

  #data<T extends Data>(data: T): T {
    if (isShared(data)) return data;
    const isWhole = data.byteLength === data.buffer.byteLength && data.length > 0;
    const isGivenUp = isWhole && (givenUp.delete(data.buffer) || this.moved.has(data.buffer as ArrayBuffer));
    this.#holdsCallersMemory ||= isGivenUp;
    let owned: Data = data;
    if (!isGivenUp && !(isWhole && this.ownsValues)) {
      owned = allocateData(dtypeOfData(data) ?? "uint8", data.length);
      if (data.length > 0) owned.set(data);
    }
    if (isGivenUp || owned.byteLength >= WORTH_MOVING_BYTES) this.moved.add(owned.buffer as ArrayBuffer);
    return owned as T;
  }

  /** Takes from the caller, at once, the buffers that it gave up, so that it cannot write to them while the call waits. */
  take(values: Packed[]): { values: Packed[]; moved: ArrayBuffer[] } {
    const packed = { values, moved: [...this.moved] };
    if (!this.#holdsCallersMemory) return packed;
    try {
      return structuredClone(packed, { transfer: packed.moved });
    } catch {
      // Some memory cannot move, such as WebAssembly's.
      return structuredClone(packed);
    }
  }

  pack(value: unknown, depth = 0): Packed {
    if (value == null || typeof value === "number" || typeof value === "boolean" || typeof value === "string")
      return value;
    if (depth > DEEPEST_NESTING) throw failure("ARGUMENT", "an argument is nested too deep, or holds itself");
    if (value instanceof NDArray) {
      const { data, shape, dtype } = readArray("an argument", value);
      return { kind: "array", data: this.#data(data), shape, dtype };
    }
    if (Array.isArray(value)) {
      // Such a list costs its maker nothing, however long it is.
      if (value.findIndex((_, k) => !(k in value)) >= 0)
        throw badArgument("an argument", "a list without holes", value);
      return value.map((item) => this.pack(item, depth + 1));
    }
    if (dtypeOfData(value)) return this.#data(value as Data);
    if (value instanceof SparseMatrix) {
      const { shape, dtype } = value;
      const columnStarts = this.#data(value.columnStarts);
      const rowIndices = this.#data(value.rowIndices);
      return { kind: "sparse", columnStarts, rowIndices, data: this.#data(value.data), shape, dtype };
    }
    if (isFormula(value)) return { kind: "formula", json: this.pack(value.toJSON(), depth + 1) };
    if (typeof value === "function") return packFunction(value);
    if (typeof value !== "object" || ArrayBuffer.isView(value))
      throw badArgument("an argument", "a value that can go to a worker", value);
    const className = [...CLASSES].find(([, prototype]) => Object.getPrototypeOf(value) === prototype)?.[0];
    return {
      kind: "object",
      className,
      entries: Object.entries(value).map(([key, item]) => [key, this.pack(item, depth + 1)]),
    };
  }
}

function packFunction(value: object): Packed {
  const path = pathsOfFunctions().get(value);
  if (path !== undefined && !hasTrait(path, "onCaller")) return { kind: "function", path };
  throw failure(
    "ARGUMENT",
    "a callback cannot go to a worker; pass a compiled formula, one of Octavo's numerical functions or a matrix, or call the synchronous function",
  );
}

/** A numerical function by its path. A message from a queue can name nothing else. */
export function workerFunction(path: string): (...args: unknown[]) => unknown {
  const member = catalogue().get(path)?.call;
  if (!member || hasTrait(path, "onCaller")) throw badArgument("the call", "a numerical function", path);
  return member;
}

export function unpack(value: Packed): unknown {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return value.map(unpack);
  switch (value.kind) {
    case "array":
      return ndarray(value.data, value.shape, value.dtype);
    case "sparse":
      return new SparseMatrix(value.columnStarts, value.rowIndices, value.data, value.shape, value.dtype);
    case "function":
      return workerFunction(value.path);
    case "formula":
      return catalogue().get("calc.compile")?.call(unpack(value.json));
    case "object": {
      const fields = Object.fromEntries(value.entries.map(([key, item]) => [key, unpack(item)]));
      return Object.setPrototypeOf(fields, CLASSES.get(value.className ?? "") ?? Object.prototype);
    }
    default:
      throw failure("FORMAT", "a message holds an unknown kind of value");
  }
}

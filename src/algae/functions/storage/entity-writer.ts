import { Buffer } from "node:buffer";
import { failure } from "../../../core/errors.js";
import { consecutive } from "../../../core/numbers.js";
import { allocateData } from "../../../core/storage.js";
import {
  AlgaeFunction,
  bare,
  classOfValue,
  extraMembers,
  forEachNonzero,
  isArray,
  Matrix,
  readBlock,
  type Store,
  storedValues,
  Table,
  TextStore,
  toVector,
  transposeStore,
  type Value,
  type Vector,
  vectorOfScalars,
} from "../../values/index.js";
import { bytesFrom } from "../io/numbers.js";
import { CLASSES, DEEPEST_NESTING, DENSITIES, ILKS, SIGNATURE, SYMMETRIES, TYPES, VERSION } from "./entity-format.js";

/** Up to this size a table's tree is shaped by the order of insertion, as the original's is. Larger ones are balanced. */
const MOST_UNBALANCED = 256;

interface Nonzeros {
  /** Where each column's entries start, and the row of each, counting from 1. */
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  readonly values: Store;
}

/** The nonzeros by columns: all of them, or those below the diagonal. */
function nonzerosOf(store: Store, count: number, onlyBelow: boolean): Nonzeros {
  const starts = allocateData("int32", store.shape[1] + 1).fill(1);
  const rows = consecutive(count);
  const offsets = consecutive(count);
  let found = 0;
  forEachNonzero(store, (row, column, offset) => {
    if (onlyBelow && row <= column) return;
    rows[found] = row + 1;
    offsets[found] = offset;
    starts[column + 1] = ++found + 1;
  });
  for (let j = 1; j < starts.length; j++) starts[j] = Math.max(starts[j], starts[j - 1]);
  const stored = store instanceof TextStore ? new TextStore(store.data, [store.data.length, 1]) : storedValues(store);
  return { starts, rows, values: readBlock(stored, offsets, null) };
}

class EntityWriter {
  readonly pieces: Uint8Array[] = [];
  /** The number of each record with a body that a later one may refer back to. */
  private readonly records = new Map<object, number>();
  private count = 0;

  private integers(...numbers: number[]): void {
    const bytes = Buffer.allocUnsafe(4 * numbers.length);
    numbers.forEach((n, k) => bytes.writeInt32BE(n, 4 * k));
    this.pieces.push(bytes);
  }

  private text(bytes: string): void {
    this.integers(bytes.length);
    this.pieces.push(Buffer.from(bytes, "latin1"));
  }

  private isPresent(condition: unknown): boolean {
    this.integers(condition ? 1 : 0);
    return Boolean(condition);
  }

  private values(type: Vector["type"], store: Store): void {
    if (store instanceof TextStore) for (const text of store.data) this.text(text);
    else this.pieces.push(bytesFrom(store.data, type === "integer" ? "int32" : "float64", true));
  }

  private optionalValues(type: Vector["type"], store: Store): void {
    if (this.isPresent(store.data.length)) this.values(type, store);
  }

  private optionalPositions(positions: Int32Array | null): void {
    if (this.isPresent(positions?.length) && positions) this.pieces.push(bytesFrom(positions, "int32", true));
  }

  private optionalRecord(value: Value, depth: number): void {
    if (this.isPresent(value !== null)) this.record(value, depth + 1);
  }

  private vector(x: Vector, depth: number): void {
    const { nn } = x;
    this.integers(TYPES.indexOf(x.type), DENSITIES.indexOf(x.density), x.ne, nn);
    const sparse = x.density === "dense" ? null : nonzerosOf(x.store, nn, false);
    this.optionalValues(x.type, sparse?.values ?? x.store);
    this.optionalPositions(sparse?.rows ?? null);
    this.optionalRecord(x.eid, depth);
  }

  private matrix(x: Matrix, depth: number): void {
    const { nn, type, density } = x;
    this.integers(TYPES.indexOf(type), DENSITIES.indexOf(density), SYMMETRIES.indexOf(x.symmetry), x.nr, x.nc, nn);
    const isUpper = density === "sparse_upper";
    const byRows = density === "dense" ? null : nonzerosOf(transposeStore(x.store), nn, isUpper);
    this.optionalValues(type, byRows?.values ?? x.store);
    const diagonal = Array.from({ length: isUpper ? x.nr : 0 }, (_, k) => x.at(k, k));
    this.optionalValues(type, vectorOfScalars(type, diagonal).store);
    this.optionalPositions(nn > 0 && byRows ? byRows.starts : null);
    this.optionalPositions(byRows?.rows ?? null);
    this.optionalRecord(x.rid, depth);
    this.optionalRecord(x.cid, depth);
  }

  private tree(table: Table, names: readonly string[], isBalanced: boolean, depth: number): void {
    if (!this.isPresent(names.length)) return;
    const root = names[isBalanced ? names.length >> 1 : 0];
    this.text(root);
    this.optionalRecord(table.get(root), depth);
    this.tree(
      table,
      names.filter((name) => name < root),
      isBalanced,
      depth,
    );
    this.tree(
      table,
      names.filter((name) => name > root),
      isBalanced,
      depth,
    );
  }

  private function({ code, members }: AlgaeFunction, depth: number): void {
    if (code.source === undefined && code.name === "") throw failure("FORMAT", "cannot store a JavaScript function");
    this.integers(ILKS.indexOf(code.source === undefined ? "builtin" : "source"));
    this.optionalRecord(members, depth);
    if (code.source === undefined) {
      const mayBeNull = (2 ** Math.min(code.most, 31) - 2 ** code.required) | 0;
      this.integers(code.required, Number.isFinite(code.most) ? code.most : -1, mayBeNull);
    }
    this.text(code.source ?? code.name);
  }

  record(value: Value, depth: number): void {
    if (depth > DEEPEST_NESTING) throw failure("LIMIT", `a value is nested more than ${DEEPEST_NESTING} deep`);
    const canBeShared = isArray(value) || value instanceof Table || value instanceof AlgaeFunction;
    const earlier = canBeShared ? this.records.get(value) : undefined;
    this.pieces.push(Buffer.from(SIGNATURE + String.fromCharCode(VERSION), "latin1"));
    this.integers(earlier ?? 0);
    if (earlier) return;
    this.count++;
    if (canBeShared) this.records.set(value, this.count);
    const x = bare(value);
    this.integers(CLASSES.indexOf(classOfValue(x) as (typeof CLASSES)[number]));
    if (x instanceof AlgaeFunction) this.function(x, depth);
    else if (x instanceof Table) {
      const isBalanced = x.size > MOST_UNBALANCED;
      this.integers(x.size);
      this.tree(x, isBalanced ? x.names() : [...x.entries.keys()], isBalanced, depth);
    } else {
      if (x instanceof Matrix) this.matrix(x, depth);
      else if (isArray(x)) this.vector(x, depth);
      else {
        const { type, store } = toVector("x", x);
        this.integers(TYPES.indexOf(type));
        this.values(type, store);
      }
      this.optionalRecord(extraMembers(value), depth);
    }
  }
}

/** The record of a value that is not NULL. */
export function encodeEntity(value: Value): Buffer {
  const writer = new EntityWriter();
  writer.record(value, 0);
  return Buffer.concat(writer.pieces);
}

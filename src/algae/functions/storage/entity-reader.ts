import type { Buffer } from "node:buffer";
import { assemble } from "../../../array/sparse/triplets.js";
import { failure, type OctavoError } from "../../../core/errors.js";
import { NDArray, requireListable } from "../../../core/ndarray.js";
import { consecutive } from "../../../core/numbers.js";
import { warn } from "../../../core/warnings.js";
import { requireBacked } from "../../../io/source.js";
import type { Reader } from "../../language/host/streams.js";
import type { Session } from "../../language/session.js";
import {
  beforeZeroByte,
  compact,
  type DenseStore,
  describe,
  type ElementType,
  joinStores,
  Matrix,
  type Size,
  type Store,
  storedAt,
  storeOf,
  Table,
  TextStore,
  transposeStore,
  type Value,
  Vector,
  withMembers,
  withSparsity,
  zeroStore,
} from "../../values/index.js";
import { numbersFrom } from "../io/numbers.js";
import { CLASSES, DEEPEST_NESTING, DENSITIES, ILKS, SIGNATURE, SYMMETRIES, TYPES, VERSION } from "./entity-format.js";
import { startsNode, startsRecord } from "./landmarks.js";

export const damaged = (detail: string): OctavoError => failure("FORMAT", `the file is damaged: ${detail}`);

export function takeExactly(input: Reader, count: number): Buffer {
  const bytes = input.take(count);
  if (bytes.length < count) throw damaged("it ends too soon");
  return bytes;
}

/** Elements in given places, counting from 0. */
interface Entries {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly values: Store;
}

function sparseStoreOf(parts: readonly Entries[], size: Size): Store {
  const joined = (key: "rows" | "columns"): Int32Array => {
    const all = consecutive(parts.reduce((sum, part) => sum + part[key].length, 0));
    parts.reduce((offset, part) => {
      all.set(part[key], offset);
      return offset + part[key].length;
    }, 0);
    return all;
  };
  const rows = joined("rows");
  const columns = joined("columns");
  const values = joinStores(
    parts.map((part) => part.values),
    0,
  );
  requireBacked(size, rows.length, values instanceof TextStore ? size[0] * size[1] : size[1]);
  if (!(values instanceof TextStore))
    return storeOf(assemble({ rows, columns, values: values as DenseStore }, size, "last"));
  const texts = zeroStore("character", size) as TextStore;
  values.data.forEach((text, k) => {
    texts.data[rows[k] + columns[k] * size[0]] = text;
  });
  return withSparsity(texts, true);
}

/** Stands for a function in the original's byte code, which is private to it. */
const BYTE_CODE = new Table();

class EntityReader {
  private readonly input: Reader;
  private readonly session: Session;
  /** The records in the order in which they began. One that has not ended is NULL. */
  private readonly records: Value[] = [];
  private depth = 0;
  /** True once byte code has been met. It has no length, so from then on each node of a table must be searched for. */
  private isAdrift = false;

  constructor(input: Reader, session: Session) {
    this.input = input;
    this.session = session;
  }

  private integer(): number {
    return takeExactly(this.input, 4).readInt32BE();
  }

  private count(): number {
    const count = this.integer();
    if (count < 0) throw damaged(`it holds a size of ${count}`);
    return count;
  }

  private code<T>(meanings: readonly (T | undefined)[]): T {
    const meaning = meanings[this.integer()];
    if (meaning === undefined) throw damaged("it holds an unknown code");
    return meaning;
  }

  private isPresent(): boolean {
    return this.code([false, true]);
  }

  private text(): string {
    return beforeZeroByte(takeExactly(this.input, this.count()).toString("latin1"));
  }

  private values(type: ElementType, size: Size): Store {
    const count = size[0] * size[1];
    if (type === "character") {
      requireListable(count);
      const texts: string[] = [];
      while (texts.length < count) texts.push(this.text());
      return new TextStore(texts, size);
    }
    const bytes = takeExactly(this.input, count * { integer: 4, real: 8, complex: 16 }[type]);
    return new NDArray(
      numbersFrom(bytes, type === "integer" ? "int32" : "float64", true),
      size,
      type === "complex" ? "complex128" : "float64",
    );
  }

  private optionalValues(type: ElementType, size: Size): Store {
    if (!this.isPresent() && size[0] * size[1] > 0) throw damaged("an array has no elements");
    return this.values(type, size);
  }

  /** Positions from 1 to `most`, counted from 0. */
  private positions(count: number, most: number): Int32Array {
    const positions = Int32Array.from(numbersFrom(takeExactly(this.input, 4 * count), "int32", true));
    if (positions.some((position) => position < 1 || position > most)) throw damaged("a position is out of range");
    return positions.map((position) => position - 1);
  }

  private optionalPositions(count: number, most: number, isNeeded: boolean): Int32Array {
    const isPresent = this.isPresent();
    if (!isPresent && isNeeded) throw damaged("a sparse array has no positions");
    return this.positions(isPresent ? count : 0, most);
  }

  private optionalRecord(): Value {
    return this.isPresent() ? this.record() : null;
  }

  private labels(count: number): Vector | null {
    const labels = this.optionalRecord();
    if (labels === null || (labels instanceof Vector && labels.ne === count)) return labels;
    throw damaged("labels do not fit their array");
  }

  private members(): Table | null {
    const members = this.optionalRecord();
    if (members === null || members instanceof Table) return members;
    throw damaged("members are not a table");
  }

  private scalar(): Value {
    const type = this.code(TYPES);
    return withMembers(storedAt(type, this.values(type, [1, 1]), 0), this.members());
  }

  private vector(): Value {
    const type = this.code(TYPES);
    const isSparse = this.code([false, true]);
    const ne = this.count();
    const nn = this.count();
    if (isSparse ? nn > ne : nn !== ne) throw damaged("a vector's sizes disagree");
    const values = this.optionalValues(type, [nn, 1]);
    const rows = this.optionalPositions(nn, ne, isSparse && nn > 0);
    const store = isSparse ? sparseStoreOf([{ rows, columns: new Int32Array(nn), values }], [ne, 1]) : values;
    return withMembers(compact(new Vector(type, store, this.labels(ne))), this.members());
  }

  /** The row and column of each of the nonzeros, which are stored by rows. */
  private places([nr, nc]: Size, nn: number): [rows: Int32Array, columns: Int32Array] {
    const starts = this.optionalPositions(nr + 1, nn + 1, nn > 0);
    const columns = this.optionalPositions(nn, nc, nn > 0);
    if (nn > 0 && (starts[0] !== 0 || starts[nr] !== nn || starts.some((start, i) => start > starts[i + 1]))) {
      throw damaged("the rows of a sparse matrix are out of order");
    }
    const rows = new Int32Array(nn);
    for (let i = 0; i + 1 < starts.length; i++) rows.fill(i, starts[i], starts[i + 1]);
    return [rows, columns];
  }

  private matrix(): Value {
    const type = this.code(TYPES);
    const density = this.code(DENSITIES);
    const symmetry = this.code(SYMMETRIES);
    const nr = this.count();
    const nc = this.count();
    const nn = this.count();
    const isDense = density === "dense";
    const isUpper = density === "sparse_upper";
    if ((isDense ? nn !== nr * nc : nn > nr * nc) || (symmetry === "general" ? isUpper : nr !== nc)) {
      throw damaged("a matrix's sizes and flags disagree");
    }
    const values = this.optionalValues(type, isDense ? [nr, nc] : [nn, 1]);
    const diagonal = this.values(type, [this.isPresent() ? nr : 0, 1]);
    const [rows, columns] = this.places([nr, nc], isDense ? 0 : nn);
    const parts = [{ rows, columns, values }];
    if (isUpper) {
      const mirrored = transposeStore(transposeStore(values, symmetry === "hermitian"));
      const places = consecutive(diagonal.shape[0]);
      parts.push(
        { rows: columns, columns: rows, values: mirrored },
        { rows: places, columns: places, values: diagonal },
      );
    }
    const store = isDense ? values : sparseStoreOf(parts, [nr, nc]);
    const traits = { rid: this.labels(nr), cid: this.labels(nc), symmetry, bothTriangles: density === "sparse" };
    return withMembers(compact(new Matrix(type, store, traits)), this.members());
  }

  /** The nodes come in pre-order, each followed by the places of its two subtrees. */
  private table(): Value {
    const size = this.count();
    const table = new Table();
    for (let open = 1; this.isAdrift ? table.size < size : open > 0; open--) {
      if (this.isAdrift) this.findNode();
      if (!this.isPresent()) continue;
      table.entries.set(this.text(), this.optionalRecord());
      open += 2;
    }
    if (table.size !== size) throw damaged("a table's size is wrong");
    for (const [name, member] of table.entries) {
      if (member !== BYTE_CODE) continue;
      table.entries.delete(name);
      warn("ARGUMENT", `left out ${describe(name)}, a function in the original's byte code; use its source`);
    }
    return table;
  }

  /** A record on the way belongs to the byte code. It is read, since later references count it. */
  private findNode(): void {
    while (!startsNode(this.input)) {
      if (this.input.peek() < 0) throw damaged("it ends too soon");
      if (startsRecord(this.input)) this.record();
      else this.input.skip(1);
    }
  }

  /** One whole value, which leaves the input at the start of the next. */
  value(): Value {
    const value = this.record();
    while (this.isAdrift && this.input.peek() >= 0 && !startsRecord(this.input)) this.input.skip(1);
    if (value !== BYTE_CODE) return value;
    throw failure("FORMAT", "cannot read a user function in the original's byte code; use its source");
  }

  private function(): Value {
    const ilk = this.code(ILKS);
    const members = this.members();
    if (ilk === "byte code") {
      this.isAdrift = true;
      return BYTE_CODE;
    }
    if (ilk === "source") return withMembers(this.session.functionFrom(this.text()), members);
    takeExactly(this.input, 12);
    const name = this.text();
    const found = this.session.standardFunctions.find(({ code }) => code.name === name);
    if (!found) throw damaged(`there is no standard function ${describe(name)}`);
    return withMembers(found, members);
  }

  private record(): Value {
    const header = this.input.takeText(SIGNATURE.length + 1);
    if (!header.startsWith(SIGNATURE)) throw failure("FORMAT", "expected a file that put wrote");
    if (header.charCodeAt(SIGNATURE.length) > VERSION) throw failure("FORMAT", "the file's format is too new");
    const reference = this.integer();
    if (reference !== 0) {
      const earlier = this.records[reference - 1] ?? null;
      if (earlier === null) throw damaged("a reference leads nowhere");
      return earlier;
    }
    if (++this.depth > DEEPEST_NESTING + 1) throw damaged("it is nested too deeply");
    const number = this.records.push(null) - 1;
    this.records[number] = this[this.code(CLASSES)]();
    this.depth--;
    return this.records[number];
  }
}

/** The value of the next record, or NULL at the end of the input. */
export function decodeEntity(input: Reader, session: Session): Value {
  return input.peek() < 0 ? null : new EntityReader(input, session).value();
}

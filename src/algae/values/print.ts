// Values as Algae's printing statements show them.
import { failure } from "../../core/errors.js";
import type { Matrix, Vector } from "./arrays.js";
import { AlgaeFunction, bare, Entity, Table, type Value } from "./entities.js";
import { scalarText } from "./number-format.js";
import { isZero, type Scalar, typeOfScalar } from "./scalars.js";
import { forEachNonzero, TextStore } from "./store.js";
import { decodeText } from "./text.js";

export interface Layout {
  readonly digits: number;
  /** The width of the terminal. With 0, lines are never broken. */
  readonly width: number;
  /** Prints scalars and NULL without the tab, the newline and the quotes. */
  readonly noWhite?: boolean;
}

/** A sparse matrix can have far more cells than could ever be shown. */
const MOST_PRINTED = 1e8;

type Write = (bytes: string) => void;

const longest = (strings: readonly string[]): number => strings.reduce((most, text) => Math.max(most, text.length), 0);

const isComplexZero = (x: Scalar): boolean => typeOfScalar(x) === "complex" && isZero(x);

function elementText(x: Scalar, digits: number): string {
  return typeof x === "string" ? `"${x}"` : scalarText(x, digits);
}

/** The width of a cell's text. With its two separators it takes two columns more. */
function cellWidth({ type, store }: Vector | Matrix, digits: number): number {
  if (store instanceof TextStore) return longest(store.data) + 2;
  return type === "integer" ? 9 : type === "real" ? digits + 7 : 2 * digits + 19;
}

/** Calls `printBlock` with each range of columns that fits in the room. */
function inBlocks(
  count: number,
  perBlock: number,
  noun: string,
  write: Write,
  printBlock: (start: number, end: number) => void,
): void {
  for (let start = 0; start < count; start += perBlock) {
    const end = Math.min(start + perBlock, count);
    if (count > perBlock) write(`\t${noun} ${start + 1} through ${end} ...\n`);
    printBlock(start, end);
  }
}

function cellsThatFit(width: number, margin: number, cell: number): number {
  return width === 0 ? Infinity : Math.max(1, Math.floor((width - margin) / cell));
}

function printDenseVector(x: Vector, { digits, width }: Layout, write: Write): void {
  const cell = cellWidth(x, digits);
  inBlocks(x.ne, cellsThatFit(width, 10, cell + 2), "Elements", write, (start, end) => {
    write(start === 0 ? "\t( " : "\t  ");
    for (let k = start; k < end; k++) {
      const text = elementText(x.at(k), digits);
      const padded = x.type !== "character" ? text.padStart(cell) : k === end - 1 ? text : text.padEnd(cell);
      write(` ${padded}${k === x.ne - 1 ? " )" : ","}`);
    }
    write("\n");
  });
}

function printMatrix(x: Matrix, { digits, width }: Layout, write: Write, [rows, columns] = [x.nr, x.nc]): void {
  const cell = cellWidth(x, digits);
  const { density } = x;
  const cellText = (row: number, column: number): string => {
    const element = x.at(row, column);
    const isStored = density === "dense" || !isZero(element);
    const text = !isStored ? "." : isComplexZero(element) ? "0  " : elementText(element, digits);
    return x.type === "character" ? text.padEnd(cell) : text.padStart(cell);
  };
  if (rows === 0) return;
  if (rows * columns > MOST_PRINTED) throw failure("LIMIT", `a ${rows}x${columns} matrix is too large to print`);
  inBlocks(columns, cellsThatFit(width, 12, cell + 2), "Columns", write, (start, end) => {
    for (let row = 0; row < rows; row++) {
      write(start === 0 ? "\t[  " : "\t   ");
      for (let column = start; column < end; column++) write(` ${cellText(row, column)} `);
      write(end === columns ? "]\n" : "\n");
    }
  });
}

/** Lays names out in columns, running downward. */
export function printNames(names: readonly string[], width: number, write: Write): void {
  const cell = longest(names) + 2;
  const lines = Math.ceil(names.length / Math.min(cellsThatFit(width, 8, cell), names.length));
  for (let line = 0; line < lines; line++) {
    write("\t");
    for (let k = line; k < names.length; k += lines) write(names[k].padEnd(cell));
    write("\n");
  }
}

function printFunction({ code: { globals } }: AlgaeFunction, width: number, write: Write): void {
  write(globals ? "\t(user function)\n" : "\t(built-in function)\n");
  for (const [use, names] of Object.entries(globals ?? {})) {
    write(`\tglobal variables ${use}:\n`);
    printNames(names.toSorted(), width, write);
  }
}

export function printValue(value: Value, layout: Layout, write: Write): void {
  const x = bare(value);
  const { digits } = layout;
  if (x instanceof Table) printNames(x.names(), layout.width, write);
  else if (x instanceof AlgaeFunction) printFunction(x, layout.width, write);
  else if (!(x instanceof Entity)) {
    const text =
      x === null ? "NULL" : isComplexZero(x) ? "0" : layout.noWhite ? scalarText(x, digits) : elementText(x, digits);
    write(layout.noWhite ? text : `\t${text}\n`);
  } else if (x.class === "matrix") printMatrix(x, layout, write);
  else if (x.density === "dense") printDenseVector(x, layout, write);
  else forEachNonzero(x.store, (k) => write(`\t( ${k + 1} )\t${elementText(x.at(k), digits)}\n`));
}

const PREVIEWED = 10;

/** The first few rows and columns of an array, for `console.log`. */
export function previewText(x: Vector | Matrix, digits: number): string {
  const [rows, columns] = x.store.shape;
  const cut = rows > PREVIEWED || columns > PREVIEWED;
  let text = "";
  if (x.class === "vector") {
    const shown = Array.from({ length: Math.min(rows, PREVIEWED) }, (_, k) => elementText(x.at(k), digits));
    text = `  ( ${[...shown, ...(cut ? ["..."] : [])].join(", ")} )`;
  } else {
    const append = (bytes: string): void => {
      text += bytes.replace("\t", "  ");
    };
    printMatrix(x, { digits, width: 0 }, append, [Math.min(rows, PREVIEWED), Math.min(columns, PREVIEWED)]);
    if (cut) text += "  ...";
  }
  return decodeText(text);
}

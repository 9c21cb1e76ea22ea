// Reads a file, or the part of it that an argument names.

import { concatenate } from "../array/concatenate.js";
import { sliceAlong } from "../array/strided.js";
import { array } from "../core/construct.js";
import type { NDArray } from "../core/ndarray.js";
import { isPlainObject } from "../core/plain-object.js";
import { onWarning } from "../core/warnings.js";
import { type ReadCsvOptions, readCsv, readMat, readMatrixMarket, readNpy, readWav } from "../io/index.js";
import { withSource } from "../io/source.js";
import type { Flags } from "./flags.js";
import { listed, progressOf, quoted, UsageError, warning } from "./messages.js";
import { aboutFile, reading, type Source } from "./sources.js";

export const CSV_FLAGS = {
  delimiter: "text",
  decimal: "text",
  encoding: "text",
  missing: "text",
  "text-columns": "text",
  header: "switch",
  "no-header": "switch",
} as const;

export type CsvFlags = Flags<typeof CSV_FLAGS>;

export interface Table {
  readonly values: NDArray;
  /** Empty if the columns have none. */
  readonly names: readonly string[];
  /** Counted from 1. */
  readonly textColumns: readonly number[];
}

export const unnamed = (values: NDArray): Table => ({ values, names: [], textColumns: [] });

function columnList(text: string | undefined): number[] | undefined {
  if (text === undefined) return undefined;
  if (!/^(none|[1-9]\d*(,[1-9]\d*)*)$/.test(text))
    throw new UsageError(`expected numbers such as 1,3, or none, for --text-columns, got ${quoted(text)}`);
  return text === "none" ? [] : text.split(",").map(Number);
}

export async function readTable({ name, input }: Source, flags: CsvFlags): Promise<Table> {
  const options = {
    delimiter: /^(tab|\\t)$/.test(flags.delimiter ?? "") ? "\t" : flags.delimiter,
    decimal: flags.decimal,
    encoding: flags.encoding,
    header: flags["no-header"] ? false : flags.header,
    missing: flags.missing?.split(","),
    textColumns: columnList(flags["text-columns"]),
    complex: true,
    onProgress: progressOf(name),
  };
  const outer = onWarning(({ message }) => warning(aboutFile(name, message)));
  return readCsv(input, options as ReadCsvOptions).finally(() => onWarning(outer));
}

export const columnLabel = ({ names }: Pick<Table, "names">, column: number): string =>
  `column ${names[column] ? quoted(names[column]) : column + 1}`;

/** A column's place from 0, by its name or its number. */
export function findColumn(names: readonly string[], count: number, wanted: string): number {
  const plain = (name: string) => name.trim().normalize().toLowerCase();
  const placesWhere = (matches: (name: string) => boolean) => names.flatMap((name, k) => (matches(name) ? [k] : []));
  const exact = placesWhere((name) => name === wanted);
  const places = exact.length > 0 ? exact : placesWhere((name) => plain(name) === plain(wanted));
  if (places.length === 1) return places[0];
  if (places.length > 1) throw new Error(`${places.length} columns are named ${quoted(wanted)}; give a number`);
  if (/^[1-9]\d*$/.test(wanted) && Number(wanted) <= count) return Number(wanted) - 1;
  const choices = names.length > 0 ? listed(names) : count === 1 ? "only column 1" : `columns 1 to ${count}`;
  throw new Error(`there is no column ${quoted(wanted)}; it has ${choices}`);
}

export function requireNumbers(table: Table, columns: readonly number[]): void {
  const holdsText = (column: number) => table.textColumns.includes(column + 1);
  const text = columns.find(holdsText);
  if (text === undefined) return;
  const others = Array.from({ length: table.values.shape[1] }, (_, k) => k).filter((k) => !holdsText(k));
  const choices = listed(others.map((k) => table.names[k] || String(k + 1)));
  throw new Error(`${columnLabel(table, text)} holds text, not numbers${choices && `; choose from ${choices}`}`);
}

/** @param part A column, or several between commas. */
function columnsOf(table: Table, part: string | undefined): NDArray {
  const { values, names, textColumns } = table;
  if (part === undefined) {
    requireNumbers(
      table,
      textColumns.map((column) => column - 1),
    );
    return values;
  }
  if (values.shape.length > 2) throw new Error("an array of more than two dimensions has no columns; use index");
  const columns = (names.includes(part) ? [part] : part.split(",")).map((each) =>
    findColumn(names, values.shape[1], each),
  );
  requireNumbers(table, columns);
  return concatenate(
    1,
    columns.map((column) => sliceAlong(values, 1, column, 1)),
  );
}

/** @param part A variable, and then any fields, between dots. A file with one variable needs none. */
function variableOf(variables: unknown, part: string | undefined): unknown {
  const names = isPlainObject(variables) ? Object.keys(variables) : [];
  if (part === undefined && names.length !== 1)
    throw new Error(
      names.length > 0 ? `add a colon and one of its variables: ${listed(names)}` : "it has no variables",
    );
  return (part?.split(".") ?? names).reduce((owner, name) => {
    const own = isPlainObject(owner) ? Object.keys(owner) : [];
    if (isPlainObject(owner) && own.includes(name)) return Reflect.get(owner, name);
    throw new Error(`there is no ${quoted(name)} in it${own.length > 0 ? `; it has ${listed(own)}` : ""}`);
  }, variables);
}

/** A list is an array, with the strings that stand for NaN and the infinities. */
async function readJson({ input }: Source, part: string | undefined): Promise<unknown> {
  const text = (await withSource(input, (bytes) => bytes.read(0, bytes.size))).toString().trimStart();
  const all = JSON.parse(text, (_, value) =>
    typeof value === "string" && /^(NaN|-?Infinity)$/.test(value) ? Number(value) : value,
  );
  const value = part === undefined ? all : variableOf(all, part);
  return Array.isArray(value) ? array(value) : value;
}

export interface Input {
  readonly value: unknown;
  /** The sample rate of a sound. */
  readonly fs?: number;
}

export function readInput(source: Source, part: string | undefined, flags: CsvFlags): Promise<Input> {
  const { name, format, input } = source;
  return reading(name, async () => {
    switch (format) {
      case "wav": {
        const { samples, fs } = await readWav(input, { onProgress: progressOf(name) });
        return { value: columnsOf(unnamed(samples), part), fs };
      }
      case "csv": {
        const value = columnsOf(await readTable(source, flags), part);
        if (value.data.includes(Number.NaN)) warning(`${name}: empty and missing cells are read as NaN`);
        return { value };
      }
      case "npy":
        return { value: columnsOf(unnamed(await readNpy(input)), part) };
      case "mat":
        return { value: variableOf(await readMat(input), part) };
      case "json":
        return { value: await readJson(source, part) };
      case "mtx":
        if (part !== undefined) throw new UsageError(`${name} holds one matrix, so it has no part ${quoted(part)}`);
        return { value: await readMatrixMarket(input) };
    }
  });
}

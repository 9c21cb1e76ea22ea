// Reads a file, or the part of it that an argument names.

import { concatenate } from "../array/concatenate.js";
import { sliceAlong } from "../array/strided.js";
import { NDArray } from "../core/ndarray.js";
import { isPlainObject } from "../core/plain-object.js";
import { onWarning } from "../core/warnings.js";
import { type ReadCsvOptions, readCsv, readMat, readMatrixMarket, readNpy, readNpz, readWav } from "../io/index.js";
import { withSource } from "../io/source.js";
import type { Flags } from "./flags.js";
import { readOutputs, sparseOfListing, startsLikeOutputs } from "./listings.js";
import { listed, progressOf, quoted, UsageError, warning } from "./messages.js";
import { aboutFile, reading, type Source } from "./sources.js";
import { fromJson, parseJson, systemAmong, type Variables, variableOf, withoutRate } from "./variables.js";

export const CSV_FLAGS = {
  delimiter: "text",
  decimal: "text",
  "date-order": "text",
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
  readonly units?: readonly string[];
  /** In seconds. */
  readonly times?: NDArray<"float64">;
  readonly fs?: number;
}

export const unnamed = (values: NDArray): Table => ({ values, names: [], textColumns: [] });

function columnList(text: string | undefined): number[] | undefined {
  if (text === undefined) return undefined;
  if (!/^(none|[1-9]\d*(,[1-9]\d*)*)$/.test(text))
    throw new UsageError(`expected numbers such as 1,3, or none, for --text-columns, got ${quoted(text)}`);
  return text === "none" ? [] : text.split(",").map(Number);
}

const ABOUT_TIMES = /the dateOrder option|its time is NaN/;

/** Runs a read, and names the file in those of its warnings that are not `ignored`. */
function naming<T>(name: string, read: () => Promise<T>, ignored?: RegExp): Promise<T> {
  const outer = onWarning(({ message }) => ignored?.test(message) || warning(aboutFile(name, message)));
  return read().finally(() => onWarning(outer));
}

export async function readTable({ name, input }: Source, flags: CsvFlags, { needsTimes = true } = {}): Promise<Table> {
  const options = {
    delimiter: /^(tab|\\t)$/.test(flags.delimiter ?? "") ? "\t" : flags.delimiter,
    decimal: flags.decimal,
    dateOrder: flags["date-order"],
    encoding: flags.encoding,
    header: flags["no-header"] ? false : flags.header,
    missing: flags.missing?.split(","),
    textColumns: columnList(flags["text-columns"]),
    complex: true,
    onProgress: progressOf(name),
  };
  return naming(name, () => readCsv(input, options as ReadCsvOptions), needsTimes ? undefined : ABOUT_TIMES);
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

export interface Input {
  readonly value?: unknown;
  /** The sample rate, if the file has one. */
  readonly fs?: number;
  /** The parts of a filter, in place of one value. */
  readonly system?: unknown[];
  /** True if the file says that a row is a row. */
  readonly isShaped?: boolean;
}

/** Which files may give the parts of a filter as several arguments. */
export type Spreading = "never" | "variables" | "tables too";

function chosenAmong({ isPiped }: Source, variables: Variables, part: string | undefined, spreading: Spreading): Input {
  const { others, fs } = withoutRate(variables);
  const names = Object.keys(others);
  const system = part === undefined && spreading !== "never" ? systemAmong(names) : undefined;
  if (system) return { system: system.map((name) => fromJson(others[name])) };
  if (part === undefined) return { value: variableOf(names.length === 1 ? others : variables, part), fs };
  const [only] = Object.values(others);
  if (names.length === 1 && only instanceof NDArray && /^[\d,]+$/.test(part) && !names.includes(part))
    return { value: columnsOf(unnamed(only), part), fs };
  // In a stored file of many variables, `fs` may belong to any of them.
  return { value: variableOf(variables, part), fs: isPiped ? fs : undefined };
}

const bytesOf = ({ input }: Source, most = Infinity) =>
  withSource(input, (bytes) => bytes.read(0, Math.min(most, bytes.size)));

/** An object is one value, such as options, unless it is a filter or an array with its rate. */
async function readJson(source: Source, part: string | undefined, spreading: Spreading): Promise<Input> {
  const all = fromJson(parseJson((await bytesOf(source)).toString().trimStart()));
  if (!isPlainObject(all)) return { value: part === undefined ? all : variableOf(all, part) };
  const { others, fs } = withoutRate(all as Variables);
  const values = Object.values(others);
  const isSignal = fs !== undefined && values.length === 1 && (typeof values[0] === "object" || "ans" in others);
  const isSystem = spreading !== "never" && systemAmong(Object.keys(others));
  if (part === undefined && !isSignal && !isSystem) return { value: all };
  const input = chosenAmong(source, all as Variables, part, spreading);
  return { ...input, value: fromJson(input.value) };
}

async function readDelimited(
  source: Source,
  part: string | undefined,
  flags: CsvFlags,
  spreading: Spreading,
): Promise<Input> {
  const mayBeOutputs = startsLikeOutputs((await bytesOf(source, 400)).toString("latin1"));
  const outputs = mayBeOutputs ? await readOutputs(await bytesOf(source)) : undefined;
  if (outputs) return { ...chosenAmong(source, outputs, part, spreading), isShaped: true };
  const table = await readTable(source, flags, { needsTimes: false });
  const matrix = part === undefined ? sparseOfListing(table) : undefined;
  if (matrix) return { value: matrix };
  const system = part === undefined && spreading === "tables too" ? systemAmong(table.names) : undefined;
  if (system) return { system: system.map((name) => columnsOf(table, name)) };
  const value = columnsOf(table, part);
  if (value.data.includes(Number.NaN)) warning(`${source.name}: empty and missing cells are read as NaN`);
  return { value, fs: table.fs };
}

export function readInput(
  source: Source,
  part: string | undefined,
  flags: CsvFlags,
  spreading: Spreading = "never",
): Promise<Input> {
  const { name, format, input } = source;
  return reading(name, async (): Promise<Input> => {
    switch (format) {
      case "wav": {
        const { samples, fs } = await naming(name, () => readWav(input, { onProgress: progressOf(name) }));
        return { value: columnsOf(unnamed(samples), part), fs };
      }
      case "csv":
        return readDelimited(source, part, flags, spreading);
      case "npy":
        return { value: columnsOf(unnamed(await readNpy(input)), part) };
      case "npz":
        return chosenAmong(source, await naming(name, () => readNpz(input)), part, spreading);
      case "mat":
        return chosenAmong(source, await readMat(input), part, spreading);
      case "json":
        return readJson(source, part, spreading);
      case "mtx":
        if (part !== undefined) throw new UsageError(`${name} holds one matrix, so it has no part ${quoted(part)}`);
        return { value: await readMatrixMarket(input) };
    }
  });
}

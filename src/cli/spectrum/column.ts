// A column of a table as a recording: which column, at what rate, and what to do about its gaps.
import { sliceAlong } from "../../array/strided.js";
import { asType, columnOf } from "../../core/convert.js";
import { readReal } from "../../core/read-arrays.js";
import { holdsDateSerials } from "../../io/csv/doubts.js";
import { columnLabel, findColumn, requireNumbers, type Table } from "../inputs.js";
import { warning } from "../messages.js";
import type { Recording } from "./recording.js";

const TIME = /^(t|time|timestamp|datetime|date|elapsed|years?|yr|s|secs?|seconds?|ms|minutes?|hours?|days?)\b/;
const CALENDAR = /^(time|date|year|month|day|hour|minute|second|week|quarter)$/;
const COUNTER = /^(index|idx|id|i|n|no|obs|sample|row|frame|step|x|unnamed)\b|^$/;

/** The units in a time column's name that make a rate in hertz, and their length in seconds. */
const SECONDS: readonly [RegExp, number][] = [
  [/\b(ms|msec|millis|milliseconds?)\b/, 1e-3],
  [/(\bu|µ|μ)s\b|\bmicroseconds?\b/, 1e-6],
  [/\b(ns|nanoseconds?)\b/, 1e-9],
  [/\b(s|secs?|seconds?)\b/, 1],
];

/** Times that were rounded when written still count as even, while each is within this part of a step. */
const JITTER = 0.4;

const wordsOf = (name = "") =>
  name
    .replace(/([a-z])([A-Z])|_/g, "$1 $2")
    .trim()
    .toLowerCase();

const isKnown = (value: number) => !Number.isNaN(value);

/** Undefined unless the values that are there are evenly spaced. */
function stepOf(x: Float64Array): number | undefined {
  const first = x.findIndex(isKnown);
  const last = x.findLastIndex(isKnown);
  const step = (x[last] - x[first]) / (last - first);
  const fits = (value: number, k: number) => Math.abs(value - x[first] - (k - first) * step) < JITTER * Math.abs(step);
  return first >= 0 && x.every((value, k) => !isKnown(value) || fits(value, k)) ? Math.abs(step) : undefined;
}

/** Whether the values run one way, but for the odd step back of a clock that was reset. */
function isMonotonic(x: Float64Array): boolean {
  let ups = 0;
  let downs = 0;
  for (let k = 1; k < x.length; k++) {
    if (x[k] > x[k - 1]) ups++;
    if (x[k] < x[k - 1]) downs++;
  }
  return Math.max(ups, downs) > 20 * Math.min(ups, downs);
}

class Columns {
  readonly all: number[];

  constructor(readonly table: Table) {
    const columns = Array.from({ length: table.values.shape[1] }, (_, k) => k);
    this.all = columns.filter((k) => !table.textColumns.includes(k + 1));
  }

  values(k: number): Float64Array {
    return asType(readReal(columnLabel(this.table, k), sliceAlong(this.table.values, 1, k, 1)), "float64").data;
  }

  words(k: number): string {
    return wordsOf(this.table.names[k]);
  }

  isTime(k: number): boolean {
    return TIME.test(this.words(k)) && isMonotonic(this.values(k));
  }

  /** Whether a column says when or where, rather than what was measured. */
  isAxis(k: number): boolean {
    if (CALENDAR.test(this.words(k)) || this.isTime(k)) return true;
    const isCounter = COUNTER.test(this.words(k));
    if (k === 0 && isCounter) return isMonotonic(this.values(k));
    return (k === 0 || isCounter) && stepOf(this.values(k)) !== undefined;
  }
}

function chooseSignal(name: string, columns: Columns): number {
  const { all, table } = columns;
  if (all.length === 0) throw new Error("it has no column of numbers");
  const filled = all.filter((k) => !columns.values(k).every(Number.isNaN));
  const signals = filled.filter((k) => !columns.isAxis(k));
  const chosen = signals[0] ?? filled.at(-1) ?? all[0];
  if (signals.length === 0 && table.values.shape[1] > 1 && columns.isTime(chosen))
    throw new Error("it has times but no column of measurements; choose one with --column");
  if (signals.length > 1) warning(`${name}: using ${columnLabel(table, chosen)}; --column chooses another`);
  return chosen;
}

/** The rate that a time column gives. Without one, frequencies are in cycles per sample. */
function rateOf(name: string, columns: Columns, signal: number): Pick<Recording, "fs" | "unit"> {
  const others = columns.all.filter((k) => k !== signal);
  const time = others.find((k) => columns.isTime(k)) ?? others.find((k) => k === 0 && columns.isAxis(k));
  if (time === undefined) return { fs: 1, unit: "sample" };
  const step = stepOf(columns.values(time));
  const words = columns.words(time);
  if (step === undefined) {
    const label = columnLabel(columns.table, time);
    warning(`${name}: ${label} is not evenly spaced, so the rows count as equal steps; --fs gives their rate`);
    return { fs: 1, unit: "sample" };
  }
  const seconds = SECONDS.find(([pattern]) => pattern.test(words))?.[1];
  if (seconds) return { fs: 1 / (step * seconds), unit: "s" };
  const isSerial = holdsDateSerials(words, columns.values(time));
  const calendar = isSerial ? "day" : /\b(year|day|hour|minute)s?\b/.exec(words)?.[1];
  const isCounter = step === 1 && !columns.isTime(time);
  return {
    fs: 1 / step,
    unit: calendar ?? (isCounter ? "sample" : `unit of ${columns.table.names[time] || "column 1"}`),
  };
}

/** Drops the missing values at either end, and bridges those between with straight lines. */
function withoutGaps(name: string, label: string, all: Float64Array): Float64Array {
  const x = all.slice(Math.max(all.findIndex(isKnown), 0), all.findLastIndex(isKnown) + 1);
  let last = 0;
  let missing = 0;
  for (let k = 1; k < x.length; k++) {
    if (!isKnown(x[k])) continue;
    for (let j = last + 1; j < k; j++, missing++) x[j] = x[last] + ((x[k] - x[last]) * (j - last)) / (k - last);
    last = k;
  }
  if (2 * missing > x.length) throw new Error(`${label} lacks ${missing} of its ${x.length} values`);
  if (missing > 0) warning(`${name}: ${label} lacks ${missing} of its ${x.length} values, which are interpolated`);
  return x;
}

export function columnRecording(name: string, table: Table, column?: string, fs?: number): Recording {
  const columns = new Columns(table);
  const count = table.values.shape[1];
  const signal = column === undefined ? chooseSignal(name, columns) : findColumn(table.names, count, column);
  requireNumbers(table, [signal]);
  const label = columnLabel(table, signal);
  const samples = withoutGaps(name, label, columns.values(signal));
  return {
    part: count > 1 ? label : "",
    length: samples.length,
    channels: 1,
    ...(fs === undefined ? rateOf(name, columns, signal) : { fs, unit: "s" }),
    blocks: () => [columnOf(samples)],
  };
}

// A column of a table as a recording: which column, at what rate, and what to do about its gaps.
import { sliceAlong } from "../../array/strided.js";
import { asType, columnOf } from "../../core/convert.js";
import { readReal } from "../../core/read-arrays.js";
import { holdsDateSerials } from "../../io/csv/doubts.js";
import { evenStep } from "../../io/csv/timing.js";
import { secondsIn } from "../../io/csv/units.js";
import { columnLabel, findColumn, requireNumbers, type Table } from "../inputs.js";
import { warning } from "../messages.js";
import type { Recording } from "./recording.js";

const TIME = /^(t|time|timestamp|datetime|date|elapsed|years?|yr|s|secs?|seconds?|ms|minutes?|hours?|days?)\b/;
const CALENDAR = /^(time|date|year|month|day|hour|minute|second|week|quarter)$/;
const COUNTER = /^(index|idx|id|i|n|no|obs|record|scan|sample|row|frame|step|x|unnamed)\b|^#?$/;

/** The units in a time column's name that make a rate in hertz, and their length in seconds. */
const SECONDS: readonly [RegExp, number][] = [
  [/\b(ms|msec|millis|milliseconds?)\b/, 1e-3],
  [/(\bu|µ|μ)s\b|\bmicroseconds?\b/, 1e-6],
  [/\b(ns|nanoseconds?)\b/, 1e-9],
  [/\b(s|secs?|seconds?)\b/, 1],
];

const wordsOf = (name = "") =>
  name
    .replace(/([a-z])([A-Z])|_/g, "$1 $2")
    .trim()
    .toLowerCase();

const isKnown = (value: number) => !Number.isNaN(value);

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
    const isNamed = TIME.test(this.words(k)) || (secondsIn(this.table.units?.[k] ?? "") && COUNTER.test(this.words(k)));
    return Boolean(isNamed) && isMonotonic(this.values(k));
  }

  /** Whether a column says when or where, rather than what was measured. */
  isAxis(k: number): boolean {
    if (CALENDAR.test(this.words(k)) || this.isTime(k)) return true;
    const isCounter = COUNTER.test(this.words(k));
    if (k === 0 && isCounter) return isMonotonic(this.values(k));
    return (k === 0 || isCounter) && evenStep(this.values(k)) !== undefined;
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

/** Where the rows lie in time. Without a time column, they are a sample apart. */
interface Timing {
  readonly unit: string;
  readonly fs?: number;
  /** Only where they are uneven. */
  readonly times?: Float64Array;
  readonly label?: string;
}

function timingOf(columns: Columns, signal: number): Timing {
  const { table } = columns;
  const others = columns.all.filter((k) => k !== signal);
  const named = others.find((k) => columns.isTime(k));
  const words = named === undefined ? "" : columns.words(named);
  const isSerial = named !== undefined && holdsDateSerials(words, columns.values(named));
  const calendar = isSerial ? "day" : /\b(year|day|hour|minute)s?\b/.exec(words)?.[1];
  const seconds = SECONDS.find(([pattern]) => pattern.test(words))?.[1];
  // An even column that names its unit gives frequencies in that unit.
  const namesUnit = named !== undefined && (calendar || seconds) && evenStep(columns.values(named));
  if (table.times && !namesUnit)
    return table.fs ? { unit: "s", fs: table.fs } : { unit: "s", times: table.times.data, label: "the time column" };
  const time = named ?? others.find((k) => k === 0 && columns.isAxis(k));
  if (time === undefined) return { fs: 1, unit: "sample" };
  const values = columns.values(time);
  const step = evenStep(values);
  const scale = SECONDS.find(([pattern]) => pattern.test(columns.words(time)))?.[1];
  const ownUnit = step === 1 && named === undefined ? "sample" : `unit of ${table.names[time] || "column 1"}`;
  const unit = scale ? "s" : (calendar ?? ownUnit);
  if (step) return { unit, fs: 1 / (step * (scale ?? 1)) };
  const times = named === undefined ? undefined : values.map((value) => value * (scale ?? 1));
  return { unit, times, label: columnLabel(table, time) };
}

/** Times that repeat more often than this come from a clock that is coarser than the sampling, and say too little. */
const MOST_REPEATS = 0.1;
const MOST_RATE_OVER_MEAN = 8;

/** The samples that have a value and a time. Undefined if the times do not tell them apart. */
function unevenPart(all: Float64Array, times: Float64Array): Pick<Recording, "length" | "fs" | "uneven"> | undefined {
  const isKept = (_: number, k: number) => isKnown(all[k]) && Number.isFinite(times[k]);
  const t = times.filter(isKept);
  const sorted = t.toSorted();
  const steps = sorted
    .subarray(1)
    .map((time, k) => time - sorted[k])
    .sort();
  if (!(steps[Math.floor(MOST_REPEATS * steps.length)] > 0)) return undefined;
  // The usual step, rather than the mean, sets the highest frequency: a few long gaps do not lower it.
  const fs = Math.min(
    1 / steps[steps.length >> 1],
    (MOST_RATE_OVER_MEAN * steps.length) / (sorted[steps.length] - sorted[0]),
  );
  return { length: t.length, fs, uneven: { x: all.filter(isKept), t: t.map((time) => time - sorted[0]) } };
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
  const part = count > 1 ? label : "";
  const timing: Timing = fs === undefined ? timingOf(columns, signal) : { fs, unit: "s" };
  const uneven = timing.times && unevenPart(columns.values(signal), timing.times);
  if (timing.fs === undefined) {
    const method = uneven
      ? "plomb gives the spectrum (Lomb-Scargle); --fs takes the rows as equal steps"
      : "the rows count as equal steps; --fs gives their rate";
    warning(`${name}: ${timing.label} is not evenly spaced, so ${method}`);
  }
  if (uneven) return { part, channels: 1, unit: timing.unit, blocks: () => [], ...uneven };
  const samples = withoutGaps(name, label, columns.values(signal));
  const rate = timing.fs === undefined ? { fs: 1, unit: "sample" } : { fs: timing.fs, unit: timing.unit };
  return { part, length: samples.length, channels: 1, ...rate, blocks: () => [columnOf(samples)] };
}

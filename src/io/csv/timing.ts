// When a table's rows were sampled, from its time column and from what its settings state.
import { allocateData } from "../../core/storage.js";
import { holdsDateSerials } from "./doubts.js";
import { dayNumber, SECONDS_PER_DAY } from "./stamps.js";
import { secondsIn } from "./units.js";

/** Times in seconds, as `origin + elapsed`: the sum alone would round away what parts fast samples. */
export interface Instants {
  readonly origin: number;
  readonly elapsed: Float64Array;
}

export interface Columns {
  readonly names: readonly string[];
  readonly units: readonly string[];
  readonly rows: number;
  readonly count: number;
  values(column: number): Float64Array;
}

/** Times that were rounded when written still count as even, while each is within this part of a step. */
const JITTER = 0.4;

const TIME_NAME =
  /^(x|t|x[-_ ]?(axis|value)|source|(rel(ative)?|elapsed)?[ _]?time(stamp)?|elapsed|zeit|temps|tiempo)(?![a-z\d])/i;
const SERIAL_OF_1970 = 25_569;
const MOST_AXIS_COLUMNS = 3;

const isKnown = (value: number) => !Number.isNaN(value);

function fitsSteps(times: Float64Array, step: number, tolerance: number): boolean {
  const first = times.findIndex(isKnown);
  for (let k = first + 1; k < times.length; k++)
    if (Math.abs(times[k] - times[first] - (k - first) * step) >= tolerance) return false;
  return true;
}

/** Undefined unless the values that are there are evenly spaced. */
export function evenStep(times: Float64Array): number | undefined {
  const first = times.findIndex(isKnown);
  const last = times.findLastIndex(isKnown);
  const step = (times[last] - times[first]) / (last - first);
  const isStep = Number.isFinite(step) && step !== 0;
  return isStep && fitsSteps(times, step, JITTER * Math.abs(step)) ? Math.abs(step) : undefined;
}

/** A clock that is coarser than the sampling repeats itself, and may be off by its own tick. */
function agrees(times: Float64Array, step: number): boolean {
  const rises = times.map((time, k) => time - times[k - 1]);
  const tick = rises.includes(0)
    ? rises.reduce((least, rise) => (rise > 0 ? Math.min(least, rise) : least), Infinity)
    : 0;
  return fitsSteps(times, step, Math.max(JITTER * step, 1.01 * tick));
}

/** Dates written as numbers such as 20240301. */
function compactDates(values: Float64Array): Float64Array | undefined {
  const secondsAt = (date: number) =>
    Number.isInteger(date) && date >= 1e7 && date < 3e7
      ? SECONDS_PER_DAY * dayNumber(Math.floor(date / 1e4), Math.floor(date / 100) % 100, date % 100)
      : NaN;
  return values.every((date) => isKnown(secondsAt(date))) ? values.map(secondsAt) : undefined;
}

/** The first column of numbers that is a time in a known unit. */
function timeColumn(
  { names, units, count, values }: Columns,
  statedStep: number | undefined,
): Float64Array | undefined {
  for (let k = 0; k < Math.min(count, MOST_AXIS_COLUMNS); k++) {
    const name = names[k] ?? "";
    const dates = /^(date|datum|fecha)$/i.test(name) ? compactDates(values(k)) : undefined;
    if (dates) return dates;
    if (holdsDateSerials(name, values(k))) return values(k).map((days) => (days - SERIAL_OF_1970) * SECONDS_PER_DAY);
    const isNamed = TIME_NAME.test(name) || (k === 0 && count > 1 && name === "");
    const scale = secondsIn(units[k] ?? "") ?? (k === 0 ? secondsIn(name) : undefined);
    if (!(isNamed || (k === 0 && scale)) || !(scale || statedStep)) continue;
    const column = values(k);
    // Durations, such as the times of runners, are no time axis.
    const falls = column.reduce((sum, time, row) => sum + (time < column[row - 1] ? 1 : 0), 0);
    if (!column.some(isKnown) || 20 * falls > column.length) continue;
    if (scale) return column.map((time) => time * scale);
    if (statedStep && agrees(column, statedStep)) return column.slice();
  }
  return undefined;
}

/** Without the digits that only the rounding of the times has made. */
function rateOf(step: number, times?: Float64Array): number {
  const size = times ? Math.abs(times.findLast(isKnown) ?? 0) / (step * times.length) : 1;
  const digits = Math.floor(-Math.log10(8 * Number.EPSILON * size));
  return Number((1 / step).toPrecision(Math.max(6, Math.min(12, digits))));
}

/** A stated rate holds unless the rows' own times contradict it. */
export function timingOf(
  columns: Columns,
  stamps: Instants | undefined,
  { step: stated, start = 0 }: { step?: number; start?: number },
): { times?: Float64Array; fs?: number } {
  const numbers = timeColumn(columns, stated);
  // Beside dates that repeat, a column of seconds tells more.
  const prefersStamps = stamps && (!numbers || evenStep(stamps.elapsed) || !evenStep(numbers));
  const elapsed = prefersStamps ? stamps.elapsed : numbers;
  if (!elapsed) {
    if (!stated) return {};
    return { times: allocateData("float64", columns.rows).map((_, k) => start + k * stated), fs: rateOf(stated) };
  }
  const step = stated && agrees(elapsed, stated) ? stated : evenStep(elapsed);
  const times = prefersStamps ? elapsed.map((time) => time + stamps.origin) : elapsed;
  return step ? { times, fs: rateOf(step, step === stated ? undefined : elapsed) } : { times };
}

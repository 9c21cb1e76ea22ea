// Gathers the dates and times of a table's rows.
import { allocateData } from "../../core/storage.js";
import type { RecordScanner } from "../records.js";
import type { Layout } from "./layout.js";
import { type DateOrder, isoStampOf, SECONDS_PER_DAY, type Stamp, stampReader, zoneInName } from "./stamps.js";
import { evenStep, type Instants } from "./timing.js";

/** Each row keeps its day, its day if the month comes second, and its seconds. */
const FIELDS = 3;
const FIRST_CAPACITY = 256;

const countNaN = (values: Float64Array) => values.reduce((count, value) => count + (Number.isNaN(value) ? 1 : 0), 0);

/** How far the times travel in all. The wrong order of day and month makes them leap. */
function travel({ elapsed }: Instants): number {
  return elapsed.reduce((sum, time, k) => sum + (Math.abs(time - elapsed[k - 1]) || 0), 0);
}

export class Clock {
  #fields: Float64Array = allocateData("float64", FIELDS * FIRST_CAPACITY);
  #rows = 0;
  /** The first date that reads in two ways. */
  #swappable: string | undefined;
  #unread: string | undefined;
  #hasTwoOrders = false;
  readonly #zone: number;
  readonly #readStamp: (cell: string) => Stamp | undefined;

  constructor(
    private readonly scanner: RecordScanner,
    private readonly layout: Pick<Layout, "stampColumns" | "names">,
    order: DateOrder | undefined,
  ) {
    this.#readStamp = stampReader(order);
    this.#zone = zoneInName(layout.stampColumns.map((column) => layout.names[column]).join(" "));
  }

  #stampAt(cell: number): Stamp | undefined {
    return this.scanner.parse(cell, isoStampOf) ?? this.#readStamp(this.scanner.text(cell));
  }

  #cite(record: number, cell: number): string {
    return `line ${this.scanner.line(record)}: ${JSON.stringify(this.scanner.text(cell).slice(0, 40))}`;
  }

  add(record: number): void {
    const { stampColumns } = this.layout;
    const cell = this.scanner.firstCell(record) + stampColumns[0];
    const date = this.#stampAt(cell);
    const time = stampColumns.length > 1 ? this.#stampAt(cell - stampColumns[0] + stampColumns[1]) : date;
    const day = date ? (date.day ?? 0) : NaN;
    const swapped = date?.swapped ?? day;
    this.#hasTwoOrders ||= date?.swapped !== undefined;
    if (Math.abs(day - swapped) > 0) this.#swappable ??= this.#cite(record, cell);
    if (!time || (Number.isNaN(day) && Number.isNaN(swapped))) this.#unread ??= this.#cite(record, cell);
    if (FIELDS * this.#rows === this.#fields.length) {
      const held = this.#fields;
      this.#fields = allocateData("float64", 2 * held.length);
      this.#fields.set(held);
    }
    const at = FIELDS * this.#rows++;
    this.#fields[at] = day;
    this.#fields[at + 1] = swapped;
    this.#fields[at + 2] = time ? (time.clock ?? 0) - (time.hasZone ? 0 : this.#zone) : NaN;
  }

  #instants(rows: number, dayField: 0 | 1): Instants {
    const fields = this.#fields;
    const elapsed = allocateData("float64", rows);
    let firstDay = NaN;
    let hasDates = false;
    for (let k = 0; k < rows; k++) {
      const day = fields[FIELDS * k + dayField];
      if (Number.isNaN(firstDay)) firstDay = day;
      if (day) hasDates = true;
      elapsed[k] = (day - firstDay) * SECONDS_PER_DAY + fields[FIELDS * k + 2];
    }
    // A clock without dates that falls back by over half a day has passed midnight.
    for (let k = 0, days = 0, latest = NaN; k < rows && !hasDates; k++) {
      if (elapsed[k] < latest - SECONDS_PER_DAY / 2) days++;
      if (!Number.isNaN(elapsed[k])) latest = elapsed[k];
      elapsed[k] += days * SECONDS_PER_DAY;
    }
    return { origin: firstDay * SECONDS_PER_DAY, elapsed };
  }

  /** The times of the first `rows` rows, with what the user should know of how they were read. */
  finish(rows: number): Instants & { doubts: string[] } {
    const monthFirst = this.#instants(rows, 0);
    const dayFirst = this.#hasTwoOrders ? this.#instants(rows, 1) : monthFirst;
    const lead = this.#hasTwoOrders ? countNaN(monthFirst.elapsed) - countNaN(dayFirst.elapsed) : 0;
    const doubts: string[] = [];
    let isDayFirst = lead > 0;
    if (lead === 0 && this.#swappable) {
      const evenness =
        Number(evenStep(dayFirst.elapsed) !== undefined) - Number(evenStep(monthFirst.elapsed) !== undefined);
      isDayFirst = evenness === 0 ? travel(dayFirst) < travel(monthFirst) : evenness > 0;
      const reading = `the ${isDayFirst ? "day" : "month"} first, but day and month could be swapped`;
      doubts.push(`${this.#swappable} was read with ${reading}; set the dateOrder option to "dmy" or "mdy"`);
    }
    const chosen = isDayFirst ? dayFirst : monthFirst;
    if (chosen.elapsed.some(Number.isNaN))
      doubts.push(
        `${this.#unread ?? "a date does not fit the others' order, so it"} is no date or time; its time is NaN`,
      );
    return { ...chosen, doubts };
  }
}

// Dates and times of day, as tables spell them.

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;

export type DateOrder = (typeof DATE_ORDERS)[number];

/** A cell's date, its time of day, or both. */
export interface Stamp {
  /** Days since 1970. NaN for an impossible date, and undefined for none. */
  readonly day?: number;
  /** The same with day and month swapped, where the spelling allows that. `day` then has the month first. */
  readonly swapped?: number;
  /** Seconds since midnight, in UTC if the cell names a zone. */
  readonly clock?: number;
  readonly hasZone?: boolean;
}

export const SECONDS_PER_DAY = 86_400;

const LONGEST_STAMP = 60;
const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

const ZONE = String.raw`(z|utc|gmt)? ?(?:([-+])(\d\d?):?(\d\d)?)?`;
const CLOCK = new RegExp(
  String.raw`(?:^|[ t_]|, )(\d{1,3}):(\d\d)(?::(\d\d)(?:[.,:](\d+))?)? ?(?:([ap])\.?m\.?)? ?${ZONE}$`,
);
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /;

/** Days since 1970 in the Gregorian calendar, counted in years that start in March. NaN if there is no such date. */
export function dayNumber(year: number, month: number, day: number): number {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  if (!(day >= 1 && day <= MONTH_LENGTHS[month - 1] + (month === 2 && isLeap ? 1 : 0))) return NaN;
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return 365 * years + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 719_469;
}

/** Two digits are a year from 1969 to 2068, as in POSIX. */
const yearOf = (digits: string) => Number(digits) + (digits.length > 2 ? 0 : Number(digits) < 69 ? 2000 : 1900);
const monthOf = (word: string) => MONTHS.indexOf(word.slice(0, 3)) + 1 || Number(word);

function dateOf(text: string, order: DateOrder | undefined): Stamp | undefined {
  const fields =
    /^(\d{1,4}|[a-z]{3,9})([-/. 年]) ?(\d\d?|[a-z]{3,9})(?:st|nd|rd|th)?(?:[-/., 月] ?(\d{1,4})日?)?,?$/.exec(text);
  if (!fields) return undefined;
  const [, first, separator, second, third] = fields;
  const isWord = (field: string) => /^[a-z]/.test(field);
  if ([first, second].some((field) => Number.isNaN(monthOf(field)))) return undefined;
  const startsWithYear = /^\d{4}$/.test(first);
  if (third === undefined)
    return startsWithYear && separator === "-" ? { day: dayNumber(Number(first), monthOf(second), 1) } : undefined;
  if (startsWithYear || (order === "ymd" && third.length <= 2 && !isWord(first)))
    return { day: dayNumber(yearOf(first), monthOf(second), Number(third)) };
  if (third.length % 2 === 1 || (separator === " " && !isWord(first) && !isWord(second))) return undefined;
  const monthFirst = dayNumber(yearOf(third), monthOf(first), Number(second));
  const dayFirst = dayNumber(yearOf(third), monthOf(second), Number(first));
  if (isWord(first) || isWord(second)) return { day: isWord(first) ? monthFirst : dayFirst };
  if (order === "mdy") return { day: monthFirst };
  return order === "dmy" || separator === "." ? { day: dayFirst } : { day: monthFirst, swapped: dayFirst };
}

const offsetOf = (sign = "+", hours = "0", minutes = "0") =>
  (sign === "-" ? -60 : 60) * (60 * Number(hours) + Number(minutes));

/** The seconds by which a zone in a column's name, as in `Date Time, GMT-05:00`, is ahead of UTC. */
export function zoneInName(name: string): number {
  const [, sign, hours, minutes] = /(?:GMT|UTC) ?([-+])(\d\d?):?(\d\d)?/.exec(name) ?? [];
  return offsetOf(sign, hours, minutes);
}

/** Undefined for a cell that is neither a date nor a time. */
export function stampOf(cell: string, readDate = (text: string) => dateOf(text, undefined)): Stamp | undefined {
  if (cell.length > LONGEST_STAMP) return undefined;
  const text = cell.toLowerCase().replace(/\s+/g, " ").replace(/^'/, "").replace(WEEKDAY, "");
  const time = CLOCK.exec(text);
  if (!time) return readDate(text);
  const [, hour, minute, second = "0", fraction = "0", half, zone, sign, zoneHours, zoneMinutes] = time;
  const date: Stamp | undefined = time.index === 0 ? {} : readDate(text.slice(0, time.index));
  if (!date || Number(minute) > 59 || Number(second) > 60) return undefined;
  const hours = half ? (Number(hour) % 12) + (half === "p" ? 12 : 0) : Number(hour);
  const whole = 3600 * hours + 60 * Number(minute) + Number(second) - offsetOf(sign, zoneHours, zoneMinutes);
  return {
    day: date.day,
    swapped: date.swapped,
    clock: whole + Number(`0.${fraction}`),
    hasZone: Boolean(zone || sign),
  };
}

/** Reads the cells of one column. It remembers the last date, which most rows repeat. */
export function stampReader(order: DateOrder | undefined): (cell: string) => Stamp | undefined {
  let last: { text: string; date: Stamp | undefined } | undefined;
  const readDate = (text: string) => {
    if (last?.text !== text) last = { text, date: dateOf(text, order) };
    return last.date;
  };
  return (cell) => stampOf(cell, readDate);
}

const [HYPHEN, POINT, ZERO, COLON, SPACE, LETTER_T, LETTER_Z] = Array.from("-.0: TZ", (text) => text.charCodeAt(0));

function digitsAt(bytes: Uint8Array, from: number, to: number): number {
  let value = 0;
  for (let k = from; k < to; k++) {
    const digit = bytes[k] - ZERO;
    value = digit >= 0 && digit <= 9 ? 10 * value + digit : NaN;
  }
  return value;
}

/** `2024-03-01 12:00:00.5Z` without making a string, since long logs are mostly so. Undefined for other spellings. */
export function isoStampOf(bytes: Uint8Array, at: number, end: number): Stamp | undefined {
  const hasZone = bytes[end - 1] === LETTER_Z;
  const last = hasZone ? end - 1 : end;
  const isIso =
    (last === at + 19 || (last > at + 20 && last <= at + 35 && bytes[at + 19] === POINT)) &&
    bytes[at + 4] === HYPHEN &&
    bytes[at + 7] === HYPHEN &&
    (bytes[at + 10] === SPACE || bytes[at + 10] === LETTER_T) &&
    bytes[at + 13] === COLON &&
    bytes[at + 16] === COLON;
  if (!isIso) return undefined;
  const pair = (offset: number) => digitsAt(bytes, at + offset, at + offset + 2);
  const fraction = digitsAt(bytes, at + 20, last) / 10 ** (last - at - 20);
  const clock = 3600 * pair(11) + 60 * pair(14) + pair(17) + fraction;
  const day = dayNumber(digitsAt(bytes, at, at + 4), pair(5), pair(8));
  return Number.isNaN(clock + day) ? undefined : { day, clock, hasZone };
}

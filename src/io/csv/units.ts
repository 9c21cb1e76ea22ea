// Units of measurement, as the headers of tables spell them.

const PREFIXED = "v|a|w|va|s|m|g|l|n|j|pa|hz|ohms?|Ω|f|h|t|wh|ah|bar|mol|nm|rad|vpp|vrms|vdc|vac|adc|aac|gal|sv|gy|ev";
const WORDS = [
  "(milli|micro|nano|kilo|centi)?(sec(ond)?|volt|amp(ere)?|watt|met(er|re)|gram|newton|pascal|joule|lit(er|re)|strain)s?",
  "[mun]sec|min(ute)?s?|h(ou)?rs?|days?|hertz|kelvin|celsius|fahrenheit|deg(ree)?s?[ _]?[cfk]?|[°º] ?[cfk]?|[ck]|%( ?rh)?",
  "db[a-z]{0,3}|pp[mbt]|psi[ag]?|psu|ntu|rpm|bpm|lux|lx|mph|kph|knots?|ft|in|lbf?|atm|torr|mmhg|counts?|lsb|a\\.u\\.|unitless",
].join("|");
const FACTOR = new RegExp(`^(?:[pnuµμmcdhkg]?(?:${PREFIXED})|${WORDS})(?:\\^?-?[1-4]|[²³])?$`, "iu");

/** What stands in a row of units for a column of dates, counts or plain numbers. */
const PLACEHOLDER = /^(ts|rn|sequence|value|utc|(yy|mm|dd|hh)[-ymdhs/.: t]+)$/i;

const LONGEST_UNIT = 30;

const SECONDS: readonly [RegExp, number][] = [
  [/^(s|secs?|seconds?)$/i, 1],
  [/^(ms|msec|millis|milliseconds?)$/i, 1e-3],
  [/^([uµμ]s(ec)?|microseconds?)$/i, 1e-6],
  [/^(ns|nsec|nanoseconds?)$/i, 1e-9],
  [/^(ps|picoseconds?)$/i, 1e-12],
  [/^(mins?|minutes?)$/i, 60],
  [/^(h|hrs?|hours?)$/i, 3600],
];

/** The length of a unit of time. Undefined for any other text. */
export const secondsIn = (unit: string): number | undefined => SECONDS.find(([pattern]) => pattern.test(unit))?.[1];

export const withoutBrackets = (text: string): string => text.replace(/^\((.*)\)$|^\[(.*)\]$|^-+$/, "$1$2").trim();

/** True for a unit, or a product or quotient of units. A lone t names time more often than it means tonnes. */
export function isUnit(text: string): boolean {
  if (text.length > LONGEST_UNIT || /^t$/i.test(text)) return false;
  const factors = text.replace(/^1\//, "").split(/ ?[/*·] ?| /);
  return FACTOR.test(text) || factors.every((factor) => FACTOR.test(factor));
}

export const isUnitCell = (text: string): boolean => isUnit(withoutBrackets(text)) || PLACEHOLDER.test(text);

/** True for what heads a row of units under the name of its time axis. */
export const isAxisUnit = (text: string): boolean =>
  secondsIn(withoutBrackets(text)) !== undefined || (PLACEHOLDER.test(text) && !/^value$/i.test(text));

/** The unit in a name such as `Time (s)`, `U [mV]`, `Temp, °C (probe 1)`, `t/ms` or `time_ms`. Empty if there is none. */
export function unitInName(name: string): string {
  const start = name.slice(0, 200);
  const bracketed = Array.from(start.matchAll(/[([]([^()[\]]+)[)\]]/g), (match) => match[1].trim());
  const trailing = /(?:, | in |^t(?:ime)?[_/ ])([^(,]+)/i.exec(start)?.[1].trim() ?? "";
  return [...bracketed, trailing].find(isUnit) ?? "";
}

// The settings that an instrument writes above or beside its table.
import { Buffer } from "node:buffer";
import { meaningOfText } from "./cells.js";
import { secondsIn } from "./units.js";

/** The names of the settings that matter, in lower case and without anything but letters and digits. */
const KEYS = {
  interval:
    /^((sampl(e|ing)|scan|log(ging)?|time)(interval|period|step|increment)|interval|increment|delta[xt]|dt|[xt]inc(rement)?|hresolution|sampletime)$/,
  rate: /^((sampl(e|ing)|scan|data|acquisition)(rate|freq(uency)?)|samplespersec(ond)?|rate|fs|abtastrate)$/,
  start: /^(start|[xt]0|xorg|xorigin|xzero|xstart)$/,
  xUnit: /^((horizontal|x|h)units?(label)?)$/,
  yUnit: /^((vertical|y|v)?units?(label)?)$/,
  source: /^(source|tracename|channelname)$/,
  dimension: /^xdimension$/,
  length: /^(recordlength|memorylength)$/,
} as const;

export type Key = keyof typeof KEYS;

export interface Setting {
  readonly key: Key;
  /** As in `Sample rate (kHz)`. */
  readonly unit: string;
  /** The cells after the name, often one for each column. */
  readonly values: readonly string[];
}

const LONGEST_NAME = 60;
const MOST_LINES = 500;
const LONGEST_PREAMBLE = 2 ** 16;
const UNIT_IN_NAME = /[([]([^()[\]]*)[)\]]/;

export function keyOf(name: string): Key | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const letters = name.replace(UNIT_IN_NAME, "").toLowerCase().replace(/[\W_]/g, "");
  return (Object.keys(KEYS) as Key[]).find((key) => KEYS[key].test(letters));
}

/** Reads `name, value...`, `name: value` and `name = value`. */
export function settingOf([first = "", ...rest]: readonly string[]): Setting | undefined {
  const [name, attached] = first.split(/[:=](.*)/s);
  const key = keyOf(name);
  const values = attached?.trim() ? [attached.trim(), ...rest] : rest;
  return key && { key, unit: UNIT_IN_NAME.exec(name)?.[1] ?? "", values };
}

const firstLines = (text: Buffer): string[] =>
  text.toString("latin1", 0, LONGEST_PREAMBLE).split(/\r\n?|\n/, MOST_LINES);

function decoded(latin1: string): string {
  const utf8 = Buffer.from(latin1, "latin1").toString();
  return utf8.includes("\ufffd") ? latin1 : utf8;
}

/** A table of one column, or of columns between blanks, does not show what parts a setting's name from its value. */
function cellsOf(line: string, delimiter: string): string[] {
  const separator = delimiter !== " " && line.includes(delimiter) ? delimiter : /^[^:=]*?([\t;,])/.exec(line)?.[1];
  const cells = separator ? line.split(separator) : /[:=]/.test(line) ? [line] : line.split(/ (?=[-+]?\d)/, 2);
  return cells.map((cell) => cell.replaceAll('"', "").trim());
}

/** The settings in the lines above the data, comments included. */
export function settingsAbove(text: Buffer, firstDataLine: number, delimiter: string): Setting[] {
  return firstLines(text)
    .slice(0, firstDataLine - 1)
    .flatMap((line) => settingOf(cellsOf(decoded(line), delimiter)) ?? []);
}

const END_OF_HEADER = /^"?(\W{0,5}end[ _](of[ _])?header\W{0,5}|\[data\]|data:|waveform data)[\s",;]*$/i;

/** The text with its lines made blank as far as one that says that the header ends there, if there is such a line. */
export function withoutPreamble(text: Buffer): Buffer {
  const lines = firstLines(text);
  const firstNumbers = lines.findIndex((line) => /^[\s",;]*[-+]?[.,]?\d/.test(line));
  const above = lines.slice(0, Math.max(firstNumbers, 0));
  // Where the settings name the channels, and the data leaves their column empty, every line above it is one of them.
  const isIndented =
    /^,\s*[-+\d]/.test(lines[firstNumbers] ?? "") &&
    above.some((line) => settingOf(cellsOf(line, ","))?.key === "source");
  const last = isIndented ? above.length - 1 : above.findLastIndex((line) => END_OF_HEADER.test(line));
  if (last < 0) return text;
  const ends = [...text.toString("latin1", 0, LONGEST_PREAMBLE).matchAll(/\r\n?|\n/g)];
  return Buffer.concat([Buffer.alloc(last, "\n"), text.subarray(ends[last].index)]);
}

/** The delimiter of a LabVIEW measurement file, which follows its signature. */
export const labViewDelimiter = (text: Buffer): string | undefined =>
  /^LabVIEW Measurement([\t,;])/.exec(text.toString("latin1", 0, 20))?.[1];

/** Drops the channel from a value such as `CH1:2.0E-9`. */
export const withoutChannel = (value: string): string => value.replace(/^[a-z]\w*:\s*/i, "");

const PREFIXES: Readonly<Record<string, number>> = { "": 1, k: 1e3, K: 1e3, M: 1e6, G: 1e9, m: 1e-3 };

function perSecond(unit: string): number | undefined {
  const prefix = /^([kmg]?) ?(hz|sps|(s|sa|samples?)\/s(ec)?)?$/i.exec(unit)?.[1];
  return prefix === undefined ? undefined : PREFIXES[prefix];
}

/** A setting's number in seconds or hertz. Undefined if it has another unit, or can be read in two ways. */
function quantityOf({ key, unit, values: [value = "", next = ""] }: Setting): number | undefined {
  const clock = /^(\d+):(\d\d):(\d\d(?:\.\d+)?)$/.exec(value);
  if (clock) return key === "interval" ? 3600 * Number(clock[1]) + 60 * Number(clock[2]) + Number(clock[3]) : undefined;
  const [, digits, attached] = /^([-+]?[\d.,]+(?:e[-+]?\d+)?) ?(\D*)$/i.exec(withoutChannel(value)) ?? [];
  const readings = digits ? meaningOfText(digits) : "text";
  if (typeof readings === "string") return undefined;
  const number = readings["."] ?? readings[","];
  if (digits.includes(",") && number !== (readings[","] ?? number)) return undefined;
  const scaleOf = key === "rate" ? perSecond : secondsIn;
  const named = attached || unit;
  const scale = named ? scaleOf(named) : (scaleOf(next) ?? 1);
  return scale === undefined || number === undefined ? undefined : number * scale;
}

/** What the settings say of when the samples were taken, in seconds. */
export function statedTiming(settings: readonly Setting[]): { step?: number; start?: number } {
  const textOf = (wanted: Key) => settings.find(({ key }) => key === wanted)?.values[0];
  const numberOf = (wanted: Key) =>
    settings.flatMap((setting) => (setting.key === wanted ? (quantityOf(setting) ?? []) : [])).find(Number.isFinite);
  // The steps of a spectrum are not times.
  if (/hz|hertz|freq/i.test(`${textOf("xUnit")} ${textOf("dimension")}`)) return {};
  const step = [numberOf("interval") ?? 0, 1 / (numberOf("rate") ?? 0)].find(
    (x) => x > 0 && x < Infinity && 1 / x < Infinity,
  );
  return { step, start: numberOf("start") };
}

// The names and units of a table's columns, from its header and its settings.
import type { Layout } from "./layout.js";
import { type Key, type Setting, withoutChannel } from "./settings.js";
import { isUnit, unitInName, withoutBrackets } from "./units.js";

/** Every value of one setting: a file gives one for each channel, in one row or in several. */
const valuesOf = (settings: readonly Setting[], wanted: Key): string[] =>
  settings.flatMap(({ key, values }) => (key === wanted ? values.filter(Boolean).map(withoutChannel) : []));

/** Gives the channels their values in turn, and each axis its own. Undefined unless there are as many of them. */
function dealt(isAxis: readonly boolean[], forAxis: string, forChannels: readonly string[]): string[] | undefined {
  if (forChannels.length !== isAxis.filter((axis) => !axis).length) return undefined;
  const left = [...forChannels];
  return isAxis.map((axis) => (axis ? forAxis : (left.shift() ?? "")));
}

/** Which of `count` columns are axes, if the rest are `channels` channels: none, the first, or every other one. */
function axesAmong(count: number, channels: number): boolean[] {
  return Array.from({ length: count }, (_, k) => (count === 2 * channels ? k % 2 === 0 : k === 0 && count > channels));
}

/** LabVIEW puts a channel's unit above its column, or above its own time column. */
function labViewUnits(names: readonly string[], settings: readonly Setting[]): string[] {
  const stated = settings.find(({ key }) => key === "yUnit")?.values ?? [];
  const isTime = /^time$/i.test(valuesOf(settings, "dimension")[0] ?? "time");
  return names.map((name, k) => (name === "X_Value" ? (isTime ? "s" : "") : (stated[k - 1] ?? "")));
}

/** For the columns that are `kept`, counted from 0. */
export function labelsOf(
  layout: Layout,
  kept: readonly number[],
  settings: readonly Setting[],
): { names: string[]; units?: string[] } {
  const sources = valuesOf(settings, "source");
  const yUnits = valuesOf(settings, "yUnit").map(withoutBrackets);
  const [xUnit = ""] = valuesOf(settings, "xUnit");
  const axisName = /hz/i.test(xUnit) ? "Frequency" : "Time";
  const names =
    layout.names.length > 0
      ? kept.map((k) => layout.names[k])
      : ((sources.length > 0 ? dealt(axesAmong(kept.length, sources.length), axisName, sources) : undefined) ?? []);
  const axes = axesAmong(kept.length, yUnits.length || kept.length - 1);
  const stated =
    names[0] === "X_Value"
      ? labViewUnits(names, settings)
      : (dealt(axes, xUnit, yUnits) ?? axes.map((isAxis) => (isAxis && isUnit(xUnit) ? xUnit : "")));
  const units = kept.map((column, k) => layout.units[column] || stated[k] || unitInName(names[k] ?? ""));
  return units.some(Boolean) ? { names, units } : { names };
}
